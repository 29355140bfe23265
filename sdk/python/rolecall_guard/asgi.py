"""The guard for ASGI applications, such as those of Starlette and FastAPI. Nothing here blocks the event loop."""

from collections.abc import Awaitable, Callable, MutableMapping
from typing import Any

from ._claims import Claims
from ._guard import Guard
from ._refusal import Answer, Refusal
from ._requirements import Requirements

__all__ = ["authorize", "claims_of", "protect", "serve_metadata"]

# ASGI gives its values no common type, and frameworks declare them so.
_Scope = MutableMapping[str, Any]
_Message = MutableMapping[str, Any]
_Receive = Callable[[], Awaitable[_Message]]
_Send = Callable[[_Message], Awaitable[None]]
_App = Callable[[_Scope, _Receive, _Send], Awaitable[None]]

_CLAIMS = "rolecall_guard.claims"


async def authorize(guard: Guard, scope: _Scope, requirements: Requirements[_Scope]) -> Claims:
    """Decides on the request of one route. It returns the claims, or raises a Refusal for the application to send."""
    headers = [value.decode("latin-1") for name, value in scope["headers"] if name.lower() == b"authorization"]
    return await guard._decider.authorize_async(scope, headers, requirements)


def protect(guard: Guard, requirements: Requirements[_Scope], app: _App) -> _App:
    """Wraps an application, which then sees only the requests and WebSocket handshakes that are allowed."""

    async def protected(scope: _Scope, receive: _Receive, send: _Send) -> None:
        if scope["type"] == "lifespan":
            await app(scope, receive, send)
            return
        try:
            claims = await authorize(guard, scope, requirements)
        except Refusal as refusal:
            if scope["type"] == "websocket":
                # Before the handshake is accepted, this answers 403.
                await send({"type": "websocket.close", "code": 1008})
            else:
                await _send(send, refusal)
            return
        await app({**scope, _CLAIMS: claims}, receive, send)

    return protected


def claims_of(scope: _Scope) -> Claims:
    """Returns the claims of a request that has passed `protect`, and raises LookupError for any other."""
    claims = scope.get(_CLAIMS)
    if not isinstance(claims, Claims):
        raise LookupError("guard: this request has not passed protect()")
    return claims


def serve_metadata(guard: Guard, app: _App) -> _App:
    """Wraps a whole application, and serves the metadata of the guard's resource (RFC 9728) beside it."""

    async def serving(scope: _Scope, receive: _Receive, send: _Send) -> None:
        if scope["type"] == "http" and (answer := guard._decider.metadata_answer(scope["method"], scope["path"])):
            await _send(send, answer)
        else:
            await app(scope, receive, send)

    return serving


async def _send(send: _Send, answer: Answer | Refusal) -> None:
    headers = [(name.lower().encode(), value.encode()) for name, value in answer.headers.items()]
    await send({"type": "http.response.start", "status": answer.status, "headers": headers})
    await send({"type": "http.response.body", "body": answer.body})
