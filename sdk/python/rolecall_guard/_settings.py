"""The checked configuration of a guard."""

import logging
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from urllib.parse import urlsplit

log = logging.getLogger("rolecall_guard")

# This is longer than the feed's heartbeat, so that a healthy feed never counts as lost.
_MIN_FAIL_CLOSED = 3
_SCOPE = re.compile(r"[!#-\[\]-~]+")


@dataclass(frozen=True, kw_only=True)
class Settings:
    issuer: str
    audience: str
    base_url: str
    api_key: str = field(repr=False)
    fail_closed_after: float
    allow_non_expiring: bool
    resource: str
    scopes: tuple[str, ...]
    now: Callable[[], float]
    # Setting the machine's clock back must not make a lost feed look fresh, so intervals have a clock of their own.
    elapsed: Callable[[], float]

    def __post_init__(self) -> None:
        for name, url in ("issuer", self.issuer), ("base_url", self.base_url):
            insist(_is_http_url(url), f"{name} must be the daemon's URL, such as https://auth.example.com")
        if not self.api_key:
            insist(not self.allow_non_expiring, "allow_non_expiring needs the feed, so it needs an api_key")
            insist(not self.fail_closed_after, "fail_closed_after_seconds needs the feed, so it needs an api_key")
        insist(not self.api_key.isspace(), "api_key is blank")
        insist(
            self.fail_closed_after == 0 or self.fail_closed_after >= _MIN_FAIL_CLOSED,
            f"fail_closed_after_seconds must be 0 or at least {_MIN_FAIL_CLOSED}",
        )
        insist(all(_SCOPE.fullmatch(scope) for scope in self.scopes), "scopes must list permissions")
        insist(bool(self.resource) or not self.scopes, "scopes are those of a resource, which is not set")


def _is_http_url(url: str) -> bool:
    parts = urlsplit(url)
    return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0


def insist(holds: bool, message: str) -> None:
    if not holds:
        raise ValueError(f"guard: {message}")
