"""The guard, as a service sees it."""

import time
from collections.abc import Callable, Sequence

from ._claims import Claims
from ._decider import Decider, claims_from
from ._settings import Settings, insist


class Guard:
    """Verifies the tokens of one issuer for one audience, inside the service.

    Threads and event loops can share one. In each process, its first use starts the threads that fetch the keys and
    follow the feed, so it can be made before a server forks.
    """

    def __init__(
        self,
        issuer: str,
        *,
        audience: str | None = None,
        base_url: str | None = None,
        api_key: str | None = None,
        fail_closed_after_seconds: float | None = None,
        allow_non_expiring: bool = False,
        resource: str | None = None,
        scopes: Sequence[str] = (),
        now: Callable[[], float] | None = None,
    ) -> None:
        """Checks the configuration, and raises ValueError if it is wrong.

        issuer: The daemon's public_url. A token's iss must equal it.
        audience: Must be in a token's aud. The default is resource, and without that issuer.
        base_url: Where the service reaches the daemon, if that is not at issuer.
        api_key: A key of the system tenant that holds feed.read. Without it, a revoked token is good until it expires.
        fail_closed_after_seconds: Answers 503 while the feed has not been heard for this long, which is at least 3.
        allow_non_expiring: Accepts the tokens of an app whose access_ttl is 0. This needs api_key.
        resource: The service's own URL, as in the daemon's resources. Challenges then name its metadata (RFC 9728).
        scopes: The permissions that a client of the resource should ask for at first.
        now: The clock, in seconds since 1970.
        """
        insist(not isinstance(scopes, str), "scopes must be a list")
        issuer = issuer.rstrip("/")
        settings = Settings(
            issuer=issuer,
            audience=audience or resource or issuer,
            base_url=(base_url or issuer).rstrip("/"),
            api_key=api_key or "",
            fail_closed_after=fail_closed_after_seconds or 0,
            allow_non_expiring=allow_non_expiring is True,
            resource=resource or "",
            scopes=tuple(scopes),
            now=now or time.time,
            elapsed=now or time.monotonic,
        )
        self._decider = Decider(settings)

    def ready(self, timeout_seconds: float = 30) -> None:
        """Waits for the keys and the feed.

        It raises ConnectionError when the time is up, or at once if the daemon refuses the API key.
        """
        verifier = self._decider.process.verifier()
        verifier.changes.until(verifier.is_start_over, timeout_seconds)
        verifier.insist_on_ready()

    async def ready_async(self, timeout_seconds: float = 30) -> None:
        """Is `ready` for an asyncio event loop."""
        verifier = self._decider.process.verifier()
        await verifier.changes.until_async(verifier.is_start_over, timeout_seconds)
        verifier.insist_on_ready()

    def verify(self, token: str) -> Claims:
        """Returns the claims of a good token, or raises a Refusal. It checks neither tenant nor permissions."""
        return claims_from(self._decider.verify(token))

    async def verify_async(self, token: str) -> Claims:
        """Is `verify` for an asyncio event loop."""
        return claims_from(await self._decider.verify_async(token))

    def close(self) -> None:
        """Stops the threads of this process, in which the guard then goes on as if the daemon were down."""
        self._decider.process.verifier(start=False).close()
