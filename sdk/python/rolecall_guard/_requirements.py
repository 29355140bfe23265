"""What a route requires."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from ._claims import Claims
from ._refusal import Refusals
from ._settings import insist
from ._token import Token

R = TypeVar("R", contravariant=True)

_MFA_ACR = "urn:rolecall:acr:mfa"
_FACTOR_ACRS = (_MFA_ACR, "urn:rolecall:acr:passkey")


@dataclass(frozen=True, kw_only=True)
class Requirements(Generic[R]):
    """What a route requires of a request, which is an ASGI scope or a WSGI environ. All that is given must be met.

    Under ASGI, `tenant` and `allow` run in the event loop, and may be async.
    """

    tenant: Callable[[R, Claims], str | None | Awaitable[str | None]]
    """Returns the id or slug of the tenant whose resource is asked for. None answers 403, and an exception 503.

    A route that names no tenant returns `claims.tenant`, and keeps to that tenant's data.
    """
    all_of: Sequence[str] | None = None
    """The token must hold every one of these permissions."""
    any_of: Sequence[str] | None = None
    """The token must hold at least one of these permissions."""
    mfa: bool = False
    """A user must have signed in with a second factor. A service account passes."""
    max_age_seconds: int | None = None
    """A user must have signed in no longer ago than this. A service account passes."""
    allow: Callable[[R, Claims], bool | Awaitable[bool]] | None = None
    """The service's own test. It only sees a request that has met all the others."""

    def __post_init__(self) -> None:
        insist(callable(self.tenant), "tenant must be a function of the request and the claims")
        for name, given in ("all_of", self.all_of), ("any_of", self.any_of):
            # A string would be read letter by letter, and a generator would be empty from the second request on.
            is_list = isinstance(given, Sequence) and not isinstance(given, str) and len(given) > 0
            insist(given is None or is_list, f"{name} must be a list of at least one permission")


def meet(token: Token, requirements: Requirements[R], now: float, refusals: Refusals) -> None:
    """Refuses a token that falls short.

    It asks for a new sign-in once, with all that this has to show, and only if that would help.
    """
    claims, all_of, any_of = token.claims, requirements.all_of or (), requirements.any_of or ()

    def could_hold(permission: str) -> bool:
        return claims.has(permission) or permission in token.step_up

    lacking = [permission for permission in all_of if not claims.has(permission)]
    if not all(map(could_hold, lacking)):
        raise refusals.of("insufficient_scope", f"the token lacks the permission {lacking[0]}", scope=all_of)
    if any_of and not any(map(could_hold, any_of)):
        detail = f"the token holds none of the permissions {', '.join(any_of)}"
        raise refusals.of("insufficient_scope", detail, scope=any_of)

    is_person = claims.account != "service"
    is_withheld = lacking or (any_of and claims.permissions.isdisjoint(any_of))
    acr = _MFA_ACR if is_withheld or (requirements.mfa and is_person and claims.acr not in _FACTOR_ACRS) else ""
    max_age = 0
    if is_person and requirements.max_age_seconds is not None:
        limit = max(int(requirements.max_age_seconds), 1)
        if claims.auth_time is None or int(now) - claims.auth_time.timestamp() > limit:
            max_age = limit
    if acr or max_age:
        detail = "the request needs " + ("a sign-in with a second factor" if acr else "a more recent sign-in")
        raise refusals.of("insufficient_user_authentication", detail, acr=acr, max_age=max_age)
