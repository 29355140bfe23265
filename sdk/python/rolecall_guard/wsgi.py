"""The guard for WSGI applications, such as those of Flask and Django."""

from collections.abc import Iterable
from http import HTTPStatus
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from ._claims import Claims
from ._guard import Guard
from ._refusal import Answer, Refusal
from ._requirements import Requirements

__all__ = ["authorize", "claims_of", "protect", "serve_metadata"]

_CLAIMS = "rolecall_guard.claims"


def authorize(guard: Guard, environ: WSGIEnvironment, requirements: Requirements[WSGIEnvironment]) -> Claims:
    """Decides on the request of one route. It returns the claims, or raises a Refusal for the application to send."""
    return guard._decider.authorize(environ, [environ.get("HTTP_AUTHORIZATION", "")], requirements)


def protect(guard: Guard, requirements: Requirements[WSGIEnvironment], app: WSGIApplication) -> WSGIApplication:
    """Wraps an application, which then sees only the requests that are allowed."""

    def protected(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        try:
            environ[_CLAIMS] = authorize(guard, environ, requirements)
        except Refusal as refusal:
            return _send(environ, start_response, refusal)
        return app(environ, start_response)

    return protected


def claims_of(environ: WSGIEnvironment) -> Claims:
    """Returns the claims of a request that has passed `protect`, and raises LookupError for any other."""
    claims = environ.get(_CLAIMS)
    if not isinstance(claims, Claims):
        raise LookupError("guard: this request has not passed protect()")
    return claims


def serve_metadata(guard: Guard, app: WSGIApplication) -> WSGIApplication:
    """Wraps a whole application, and serves the metadata of the guard's resource (RFC 9728) beside it."""

    def serving(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        # WSGI gives the bytes of a path as Latin-1.
        path = (environ.get("SCRIPT_NAME", "") + environ.get("PATH_INFO", "")).encode("latin-1")
        answer = guard._decider.metadata_answer(environ["REQUEST_METHOD"], path.decode(errors="replace"))
        return _send(environ, start_response, answer) if answer else app(environ, start_response)

    return serving


def _send(environ: WSGIEnvironment, start_response: StartResponse, answer: Answer | Refusal) -> Iterable[bytes]:
    start_response(f"{answer.status} {HTTPStatus(answer.status).phrase}", list(answer.headers.items()))
    # Not every server leaves the body out by itself.
    return [] if environ["REQUEST_METHOD"] == "HEAD" else [answer.body]
