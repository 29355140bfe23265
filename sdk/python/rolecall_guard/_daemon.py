"""The guard's requests. They follow no redirect, which could take the API key to another host."""

import contextlib
import socket
import threading
import time
from collections.abc import Iterator
from http.client import HTTPConnection, HTTPResponse, HTTPSConnection
from urllib.parse import urlencode, urlsplit

from ._json import Fields

# The daemon is given up on once it has sent nothing for this long, which is several of the feed's heartbeats.
_MAX_SILENCE = 7
_MAX_DOCUMENT_SIZE = 4 << 20
_DOCUMENT_TIMEOUT = 10


class BadStatus(Exception):
    def __init__(self, path: str, status: int) -> None:
        super().__init__(f"{path} answered {status}")
        self.status = status


class Daemon:
    def __init__(self, base_url: str) -> None:
        self.closed = False
        self._url = urlsplit(base_url)
        self._lock = threading.Lock()
        self._sockets: set[socket.socket] = set()

    def close(self) -> None:
        """Ends the requests that are under way, and allows no more."""
        with self._lock:
            self.closed = True
            for open_socket in self._sockets:
                with contextlib.suppress(OSError):
                    open_socket.shutdown(socket.SHUT_RDWR)

    @contextlib.contextmanager
    def open(self, path: str, headers: dict[str, str], form: dict[str, str] | None = None) -> Iterator[HTTPResponse]:
        """Gives the response to a request. Any status but 200 raises BadStatus."""
        with self._connect() as connection:
            if form is None:
                connection.request("GET", self._url.path + path, headers=headers)
            else:
                headers = {**headers, "Content-Type": "application/x-www-form-urlencoded"}
                connection.request("POST", self._url.path + path, urlencode(form), headers)
            with connection.getresponse() as response:
                if response.status != 200:
                    raise BadStatus(path, response.status)
                yield response

    def document(self, path: str, headers: dict[str, str], form: dict[str, str] | None = None) -> Fields:
        """Returns a JSON object, within a limit on size and time."""
        deadline = time.monotonic() + _DOCUMENT_TIMEOUT
        data = bytearray()
        with self.open(path, headers, form) as response:
            for piece in pieces_of(response):
                data += piece
                if len(data) > _MAX_DOCUMENT_SIZE or time.monotonic() > deadline:
                    raise ValueError(f"the answer to {path} is too large or too slow")
        return Fields.parse(data)

    @contextlib.contextmanager
    def _connect(self) -> Iterator[HTTPConnection]:
        kind = HTTPSConnection if self._url.scheme == "https" else HTTPConnection
        with contextlib.closing(kind(self._url.netloc, timeout=_MAX_SILENCE)) as connection:
            connection.connect()
            open_socket = connection.sock
            with self._lock:
                if self.closed:
                    raise ConnectionAbortedError("the guard is closed")
                self._sockets.add(open_socket)
            try:
                yield connection
            finally:
                with self._lock:
                    self._sockets.remove(open_socket)


def pieces_of(response: HTTPResponse) -> Iterator[bytes]:
    """Yields a body as it arrives."""
    return iter(lambda: response.read1(1 << 16), b"")
