"""The decision on a request, which both adapters share."""

import contextlib
import copy
import inspect
import math
import re
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar
from urllib.parse import unquote

from ._claims import Claims
from ._metadata import Metadata
from ._process import PerProcess
from ._refusal import Answer, Refusal, Refusals
from ._requirements import Requirements, meet
from ._settings import Settings, log
from ._token import Token

R = TypeVar("R")

# Keeps a fault that fails every request from flooding the log.
_COMPLAINT_INTERVAL = 10
# Finds a second header in a value that was joined with commas, as WSGI servers join them.
_SECOND_CREDENTIALS = re.compile(r",[ \t]*[A-Za-z]+ ")


class Decider:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._metadata = Metadata(settings) if settings.resource else None
        self._refusals = Refusals(settings.audience, settings.scopes, self._metadata.url if self._metadata else "")
        self._complained_at = -math.inf
        self.process = PerProcess(settings, self._refusals)

    def metadata_answer(self, method: str, decoded_path: str) -> Answer | None:
        if self._metadata and decoded_path == unquote(self._metadata.path):
            return self._metadata.answer(method)
        return None

    def verify(self, compact: str) -> Token:
        verifier = self.process.verifier()
        with self._complaining():
            return verifier.changes.finish(verifier.verify(compact))

    async def verify_async(self, compact: str) -> Token:
        verifier = self.process.verifier()
        with self._complaining():
            return await verifier.changes.finish_async(verifier.verify(compact))

    def authorize(self, request: R, authorization: Sequence[str], requirements: Requirements[R]) -> Claims:
        token = self.verify(self._bearer(authorization))
        claims = claims_from(token)
        with self._looking_up_tenant():
            tenant = requirements.tenant(request, claims)
        self._meet(token, tenant, requirements)
        self._obey(requirements.allow is None or requirements.allow(request, claims))
        return claims

    async def authorize_async(self, request: R, authorization: Sequence[str], requirements: Requirements[R]) -> Claims:
        token = await self.verify_async(self._bearer(authorization))
        claims = claims_from(token)
        with self._looking_up_tenant():
            tenant = await _result_of(requirements.tenant(request, claims))
        self._meet(token, tenant, requirements)
        self._obey(requirements.allow is None or await _result_of(requirements.allow(request, claims)))
        return claims

    def _bearer(self, authorization: Sequence[str]) -> str:
        header, *others = authorization or [""]
        # A proxy in front may have judged another header than the first.
        if others or _SECOND_CREDENTIALS.search(header):
            raise self._refusals.of("invalid_request", "the request has several Authorization headers")
        scheme, _, token = header.partition(" ")
        return token.strip() if scheme.lower() == "bearer" else ""

    def _meet(self, token: Token, tenant: object, requirements: Requirements[R]) -> None:
        if not isinstance(tenant, str) or not token.claims.in_tenant(tenant):
            raise self._refusals.of("wrong_tenant", "the token is not for the tenant of this resource")
        meet(token, requirements, self._settings.now(), self._refusals)

    def _obey(self, verdict: object) -> None:
        # A coroutine that nobody awaits is truthy too.
        if verdict is not True:
            raise self._refusals.of("insufficient_scope", "the token does not allow this request")

    @contextlib.contextmanager
    def _looking_up_tenant(self) -> Iterator[None]:
        with self._complaining():
            try:
                yield
            except Exception as error:
                raise Refusal("unavailable", "the tenant of this resource could not be looked up") from error

    @contextlib.contextmanager
    def _complaining(self) -> Iterator[None]:
        """Logs a refusal that is no fault of the caller."""
        try:
            yield
        except Refusal as refusal:
            if refusal.code == "unavailable" and time.monotonic() - self._complained_at >= _COMPLAINT_INTERVAL:
                self._complained_at = time.monotonic()
                cause = f": {refusal.__cause__!r}" if refusal.__cause__ else ""
                log.error("guard: refusing requests with 503: %s%s", refusal.detail, cause)
            raise


def claims_from(token: Token) -> Claims:
    """The cache shares a token's claims, and the attributes are all that a service could change in them."""
    claims = token.claims
    return claims if claims.attributes is None else replace(claims, attributes=copy.deepcopy(claims.attributes))


async def _result_of(value: object) -> object:
    return await value if inspect.isawaitable(value) else value
