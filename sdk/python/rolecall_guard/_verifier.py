"""Judges tokens by what it knows of the daemon, and keeps that up to date."""

import threading
from collections import OrderedDict
from dataclasses import replace

from ._daemon import Daemon
from ._feed import Feed
from ._keys import Keys
from ._refusal import Refusal, Refusals
from ._settings import Settings
from ._token import InvalidToken, Token, permissions_of, read_header, verify
from ._waiting import Changes, Steps

_CACHE_SIZE = 10_000


class Verifier:
    """It belongs to one process, since its threads and sockets do."""

    def __init__(self, settings: Settings, refusals: Refusals) -> None:
        self._settings = settings
        self._refusals = refusals
        self.changes = Changes()
        self._daemon = Daemon(settings.base_url)
        self._keys = Keys(settings, self._daemon, self.changes)
        self._feed = Feed(settings, self._daemon, self.changes, self._keys) if settings.api_key else None
        # Verified tokens, so that each costs one signature check however often it is used.
        self._seen: OrderedDict[str, Token] = OrderedDict()
        self._seen_lock = threading.Lock()

    def start(self) -> None:
        threading.Thread(target=self._keys.run, name="rolecall-guard-keys", daemon=True).start()
        if self._feed:
            threading.Thread(target=self._feed.run, name="rolecall-guard-feed", daemon=True).start()

    def close(self) -> None:
        self._daemon.close()
        self.changes.announce()

    def is_start_over(self) -> bool:
        """Reports whether it is ready, or waiting longer would not make it so."""
        feed = self._feed
        return bool(self._keys.by_id) and (feed is None or feed.state.live or feed.state.is_key_refused())

    def insist_on_ready(self) -> None:
        if not self._keys.by_id:
            raise ConnectionError("guard: no signing keys") from self._keys.error
        if self._feed and not (state := self._feed.state).live:
            raise ConnectionError("guard: not following the feed") from state.error

    def verify(self, compact: str) -> Steps[Token]:
        if not compact:
            raise self._refusals.of("missing_token", "the request has no Bearer token")
        token = self._seen.get(compact)
        # A key that has left the JWKS takes its cached tokens with it.
        if token is None or token.is_expired(self._settings) or token.signing_key not in self._keys.by_id:
            token = yield from self._admit(compact)
            with self._seen_lock:
                self._seen[compact] = token
                if len(self._seen) > _CACHE_SIZE:
                    self._seen.popitem(last=False)
        if self._feed:
            yield from self._judge(self._feed, token)
        return token

    def _admit(self, compact: str) -> Steps[Token]:
        """Does the work that is needed once for each token."""
        try:
            header = read_header(compact)
            key = yield from self._keys.find(header.text("kid"))
            token = verify(compact, header, key, self._settings)
        except InvalidToken as reason:
            raise self._refusals.of("invalid_token", str(reason)) from None
        if not token.bits:
            return token
        if self._feed is None:
            raise Refusal(
                "unavailable",
                "a token with permission_bits needs the catalogue from the feed, "
                "and the service's guard has no APIKey to follow it",
            )
        return (yield from self._expand(self._feed, token))

    def _expand(self, feed: Feed, token: Token) -> Steps[Token]:
        # A token can overtake the catalogue that explains it.
        yield lambda: feed.state.error is not None or permissions_of(token.bits, feed.positions) is not None
        held = permissions_of(token.bits, feed.positions)
        if held is None:
            detail = "the feed has not yet sent the catalogue that this token's permission_bits need"
            raise Refusal("unavailable", detail) from feed.state.error
        return replace(token, claims=replace(token.claims, permissions=token.claims.permissions.union(held)))

    def _judge(self, feed: Feed, token: Token) -> Steps[None]:
        """Refuses a token that is revoked, or of which that cannot be known."""
        # Without this wait, a service would accept revoked tokens for a moment after each start.
        yield lambda: feed.state.is_settled()
        state, limit = feed.state, self._settings.fail_closed_after
        if feed.revocations.revokes(token):
            raise self._refusals.of("revoked_token", "the token has been revoked")
        if limit and self._settings.elapsed() - state.heard_at > limit:
            detail = "the revocation feed is lost, and this service accepts no token without it"
            raise Refusal("unavailable", detail) from state.error
