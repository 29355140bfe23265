"""Keeps the daemon's public keys."""

import contextlib
import math
import threading

import jwt

from ._daemon import Daemon
from ._json import Fields
from ._refusal import Refusal
from ._settings import Settings, log
from ._token import ALGORITHMS, SigningKey
from ._waiting import Changes, Steps, pause_after

_REFRESH_INTERVAL = 60
# Bounds the fetches that anyone can cause by making up key ids.
_REFETCH_INTERVAL = 1


class Keys:
    def __init__(self, settings: Settings, daemon: Daemon, changes: Changes) -> None:
        self._settings = settings
        self._daemon = daemon
        self._changes = changes
        # This is empty until a fetch succeeds. A failed one leaves it as it is, and sets error.
        self.by_id: dict[str, SigningKey] = {}
        self.error: Exception | None = None
        self._lock = threading.RLock()
        # The calls for a fetch so far, and how many of them were made before the last finished fetch began.
        self._asked = 1
        self._answered = 0
        self._refetched_at = -math.inf

    def ask_for_fetch(self) -> None:
        with self._lock:
            self._asked += 1
        self._changes.announce()

    def find(self, key_id: str) -> Steps[SigningKey | None]:
        """Looks a key up. For an unknown one it waits for a fetch, if one is under way or allowed."""
        with self._lock:
            now = self._settings.elapsed()
            if key_id not in self.by_id and self._answered > 0 and now - self._refetched_at >= _REFETCH_INTERVAL:
                self._refetched_at = now
                self.ask_for_fetch()
            asked = self._asked
        yield lambda: key_id in self.by_id or self._answered >= asked
        if not self.by_id:
            raise Refusal("unavailable", "the issuer's signing keys have not been fetched yet") from self.error
        return self.by_id.get(key_id)

    def run(self) -> None:
        failures = 0
        while not self._daemon.closed:
            asked = self._asked
            try:
                self.by_id = self._fetch()
                self.error = None
                failures = 0
            except Exception as error:
                if failures == 0 and not self._daemon.closed:
                    log.warning("guard: cannot fetch the signing keys; going on with those it has: %s", error)
                self.error = error
                failures += 1
            self._answered = asked
            self._changes.announce()
            pause = pause_after(failures - 1) if failures else _REFRESH_INTERVAL
            self._changes.until(lambda: self._asked > self._answered or self._daemon.closed, pause)

    def _fetch(self) -> dict[str, SigningKey]:
        # A proxy's copy may lack the very key that this fetch is for.
        published = self._daemon.document("/.well-known/jwks.json", {"Cache-Control": "no-cache"}).members.get("keys")
        keys = {}
        for jwk in published if isinstance(published, list) else []:
            # Keys of no use are passed over, so that a new kind of key breaks no old service.
            with contextlib.suppress(jwt.PyJWTError, ValueError, TypeError, KeyError):
                key = _import_key(Fields(jwk))
                keys[key.id] = key
        if not keys:
            raise ValueError("the JWKS holds no public signing key")
        return keys


def _import_key(jwk: Fields) -> SigningKey:
    algorithm = jwk.text("alg")
    if algorithm not in ALGORITHMS or jwk.text("use") == "enc" or "d" in jwk.members:
        raise ValueError("not a public signing key")
    key = jwt.PyJWK(jwk.members, algorithm)  # type: ignore[no-untyped-call]  # PyJWT 2.6 has no types for it.
    return SigningKey(jwk.text("kid"), algorithm, key)
