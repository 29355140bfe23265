"""Follows the daemon's feed, and holds what it has said."""

import math
import re
import time
from email.utils import mktime_tz, parsedate_tz
from typing import NamedTuple, NoReturn

from ._daemon import BadStatus, Daemon, pieces_of
from ._events import events_of
from ._json import Fields
from ._keys import Keys
from ._revocations import Revocations
from ._settings import Settings, log
from ._waiting import MIN_PAUSE, Changes, pause_after

# How often dead revocations are dropped, and how long they are kept to spare.
_FORGET_INTERVAL = 60


class KeyRefused(Exception):
    def __init__(self, answer: BadStatus) -> None:
        super().__init__(
            f"the daemon refused the API key, which must be of the system tenant and hold feed.read: {answer}"
        )


class FeedState(NamedTuple):
    """It is replaced as a whole, so that a request never sees half of a change."""

    # True from a connection's first synced event to its end, and error says why it ended.
    live: bool = False
    error: Exception | None = None
    heard_at: float = -math.inf

    def is_settled(self) -> bool:
        """Reports whether the first attempt to connect is over, for better or worse."""
        return self.live or self.error is not None

    def is_key_refused(self) -> bool:
        return isinstance(self.error, KeyRefused)


class Feed:
    def __init__(self, settings: Settings, daemon: Daemon, changes: Changes, keys: Keys) -> None:
        self._settings = settings
        self._daemon = daemon
        self._changes = changes
        self._keys = keys
        self.state = FeedState()
        self.revocations = Revocations()
        # The permission of each bit.
        self.positions: tuple[str, ...] = ()
        # The position up to which everything has been applied.
        self._rev = 0
        self._token = ""
        self._failures = 0
        self._forgot_at = -math.inf

    def run(self) -> None:
        while not self._daemon.closed:
            began = time.monotonic()
            try:
                self._connect()
            except Exception as error:
                # The daemon ends a healthy stream whenever the guard's token expires. That is
                # no news and calls for no pause, unless the stream had only just begun.
                pause = began + MIN_PAUSE - time.monotonic() if self.state.live else self._failed(error)
                self.state = self.state._replace(live=False, error=error)
            self._changes.announce()
            self._changes.until(lambda: self._daemon.closed, pause)

    def _failed(self, error: Exception) -> float:
        """Logs a failure if it is news, and returns how long to pause."""
        is_news = self._failures == 0 or isinstance(error, KeyRefused) != self.state.is_key_refused()
        if is_news and not self._daemon.closed:
            log.error("guard: cannot follow the feed, so new revocations are not seen: %s", error)
        self._failures += 1
        return pause_after(self._failures - 1)

    def _connect(self) -> NoReturn:
        """Reads one connection to its end, and raises why it ended."""
        had_token = bool(self._token)
        self._token = self._token or self._exchange_key()
        try:
            self._read()
        except BadStatus as answer:
            # After a 403 too, since only a new token holds a permission that has been given since.
            if answer.status in (401, 403):
                self._token = ""
            if answer.status == 403:
                raise KeyRefused(answer) from None
            if answer.status != 401 or not had_token:
                raise
        self._connect()

    def _exchange_key(self) -> str:
        # A key that was read from a file often ends in a line break.
        form = {"grant_type": "client_credentials", "client_secret": self._settings.api_key.strip()}
        try:
            token = self._daemon.document("/oauth/token", {}, form).text("access_token")
        except BadStatus as answer:
            if 400 <= answer.status <= 403:
                raise KeyRefused(answer) from None
            raise
        # An error about a header that cannot be sent would quote it in the log.
        if not re.fullmatch("[!-~]+", token):
            raise ValueError("the key exchange gave no usable token")
        return token

    def _read(self) -> NoReturn:
        headers = {"Authorization": f"Bearer {self._token}", "Accept": "text/event-stream"}
        if self._rev:
            headers["Last-Event-ID"] = str(self._rev)
        with self._daemon.open("/v1/feed", headers) as response:
            # Tokens live longer here by as much as this machine's clock is behind the daemon's.
            date = parsedate_tz(response.headers.get("Date", ""))
            clock_lag = max(0, mktime_tz(date) - self._settings.now()) if date else 0
            # Events of other names are from a newer daemon.
            for name, data in events_of(pieces_of(response)):
                if name == b"catalogue":
                    self.positions = Fields.parse(data).texts("positions")
                    self._changes.announce()
                elif name == b"revocation":
                    self._apply_revocation(Fields.parse(data), clock_lag)
                elif name == b"synced":
                    self._apply_synced(Fields.parse(data))
        raise EOFError("the daemon ended the feed")

    def _apply_revocation(self, event: Fields, clock_lag: float) -> None:
        life = event.integer("expires_in") or math.inf
        self.revocations.add(event, self._settings.now() + life + clock_lag + _FORGET_INTERVAL)
        # The key that replaces a withdrawn one signs at once.
        if event.text("kid") in self._keys.by_id:
            self._keys.ask_for_fetch()

    def _apply_synced(self, event: Fields) -> None:
        self._rev = event.integer("rev")
        heard_at = self._settings.elapsed()
        if heard_at - self._forgot_at >= _FORGET_INTERVAL:
            self.revocations.forget(self._settings.now())
            self._forgot_at = heard_at
        if self._failures:
            log.info("guard: following the feed again")
        self._failures = 0
        self.state = FeedState(live=True, heard_at=heard_at)
        self._changes.announce()
