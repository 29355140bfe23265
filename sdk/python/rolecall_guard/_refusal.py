"""Refusals, with their problem documents and challenges."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from http import HTTPStatus

# Each code's status, and its error in the words of RFC 6750 where it has one.
_CODES = {
    "invalid_request": (400, "invalid_request"),
    "missing_token": (401, ""),
    "invalid_token": (401, "invalid_token"),
    "revoked_token": (401, "invalid_token"),
    "insufficient_user_authentication": (401, "insufficient_user_authentication"),
    "wrong_tenant": (403, "insufficient_scope"),
    "insufficient_scope": (403, "insufficient_scope"),
    "unavailable": (503, ""),
}
# RFC 6750 does not allow these in an attribute.
_UNQUOTABLE = re.compile(r'[^ -~]|["\\]')


@dataclass(frozen=True)
class Answer:
    """A whole HTTP response."""

    status: int
    headers: dict[str, str]
    body: bytes = b""


class Refusal(Exception):
    """Why a request is refused, and the response to send: `status`, `headers` and a problem document as `body`.

    All but its `__cause__` is safe to show to the caller.
    """

    def __init__(self, code: str, detail: str, challenge: str = "") -> None:
        super().__init__(code, detail)
        self.code = code
        self.detail = detail
        self.status = _CODES[code][0]
        self.headers = {"Content-Type": "application/problem+json", "Cache-Control": "no-store"}
        if challenge:
            self.headers["WWW-Authenticate"] = challenge
        problem = {"code": code, "detail": detail, "status": self.status, "title": HTTPStatus(self.status).phrase}
        self.body = json.dumps(problem, separators=(",", ":")).encode()

    def __str__(self) -> str:
        return f"guard: {self.detail}"


@dataclass(frozen=True)
class Refusals:
    """Makes the refusals of one guard, whose settings are part of each challenge."""

    realm: str
    scopes: Sequence[str]
    metadata_url: str

    def of(self, code: str, detail: str, *, scope: Sequence[str] = (), acr: str = "", max_age: int = 0) -> Refusal:
        error = _CODES[code][1]
        if code == "missing_token" or error == "invalid_token":
            scope = self.scopes
        attributes = {
            "realm": self.realm,
            "error": error,
            "error_description": detail if error else "",
            "acr_values": acr,
            "max_age": str(max_age) if max_age else "",
            "scope": " ".join(scope),
            "resource_metadata": "" if code == "invalid_request" else self.metadata_url,
        }
        written = (f'{name}="{_UNQUOTABLE.sub("", value)}"' for name, value in attributes.items() if value)
        return Refusal(code, detail, "Bearer " + ", ".join(written))
