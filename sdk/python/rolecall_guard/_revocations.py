"""Decides whether a later change has revoked a token, by journal positions and never by times."""

import math
from collections.abc import Callable, Sequence
from itertools import chain
from typing import NamedTuple

from ._json import Fields
from ._token import Token

# The fields of a revocation, the most selective first, each with the values of a token that it is held against.
_MATCHERS: dict[str, Callable[[Token], Sequence[str]]] = {
    "sid": lambda token: [token.claims.session_id],
    "key": lambda token: [token.claims.api_key_id],
    "sub": lambda token: [token.claims.subject],
    "tenant": lambda token: [token.claims.tenant or "-"],
    "app": lambda token: [token.claims.app],
    "role": lambda token: token.claims.roles,
    "kid": lambda token: [token.signing_key],
    "account": lambda token: [token.claims.account],
}


class _Revocation(NamedTuple):
    # The value of each of the matchers. An empty one matches anything.
    match: tuple[str, ...]
    rev: float
    # When the last token that it can hit expires.
    until: float


class Revocations:
    """The live revocations. Each is filed under its most selective value, so a token meets only those that may hit it.

    One thread writes, and replaces a list rather than changing it. So requests read without a lock.
    """

    def __init__(self) -> None:
        self._filed: dict[str, list[_Revocation]] = {}

    def add(self, event: Fields, until: float) -> None:
        match = tuple(event.text(name) for name in _MATCHERS)
        # Whoever stole a signing key can write any rev, so withdrawing one ignores the order.
        rev = math.inf if event.text("kid") else event.integer("rev")
        anchor = next(filter(None, match), "")
        others = []
        for earlier in self._filed.get(anchor, ()):
            if earlier.match == match:
                rev, until = max(rev, earlier.rev), max(until, earlier.until)
            else:
                others.append(earlier)
        self._filed[anchor] = [*others, _Revocation(match, rev, until)]

    def revokes(self, token: Token) -> bool:
        held = [values_of(token) for values_of in _MATCHERS.values()]
        return any(
            token.rev < rev and all(not wanted or wanted in values for wanted, values in zip(match, held))
            # The empty anchor holds the revocation that hits every token.
            for anchor in chain([""], *held)
            for match, rev, _ in self._filed.get(anchor, ())
        )

    def forget(self, now: float) -> None:
        """Drops those whose tokens have all expired."""
        self._filed = {
            anchor: live
            for anchor, filed in self._filed.items()
            if (live := [revocation for revocation in filed if revocation.until >= now])
        }
