"""The service that the Go tests hold to sdk/cases.yaml, for ASGI and for WSGI.

pkg/internal/test/e2e/sdk/host_test.go describes its routes.
"""

import asyncio
import json
from collections.abc import Callable, Iterable
from datetime import datetime
from typing import TypedDict, TypeVar
from wsgiref.types import StartResponse, WSGIEnvironment

from starlette.requests import Request
from starlette.responses import Response
from starlette.types import Receive, Scope, Send

from rolecall_guard import Claims, Guard, Requirements, asgi, wsgi

R = TypeVar("R")


class Holds(TypedDict):
    permission: str
    params: dict[str, str]


class Route(TypedDict, total=False):
    tenant: str
    all_of: list[str]
    any_of: list[str]
    mfa: bool
    max_age: int
    holds: Holds


class Host:
    guard: Guard | None = None
    route: Route = {}
    now = 0.0

    def control(self, path: str, data: bytes) -> tuple[int, bytes]:
        body = json.loads(data)
        try:
            if path == "/control/setup":
                if self.guard:
                    self.guard.close()
                config = body["config"]
                limit = config.pop("fail_closed_after", None)
                self.guard = Guard(**config, fail_closed_after_seconds=limit, now=lambda: self.now)
                self.route = body["route"]
            elif path == "/control/clock":
                self.now = body
            elif self.guard:
                self.guard.ready(body)
        except (ValueError, ConnectionError) as error:
            return 409, str(error).encode()
        return 204, b""

    def requirements(self, path_of: Callable[[R], str]) -> Requirements[R]:
        route, holds = self.route, self.route.get("holds")

        def tenant(request: R, claims: Claims) -> str:
            if route.get("tenant") == "failing":
                raise OSError("the database is down")
            return claims.tenant if route.get("tenant") == "token" else path_of(request).split("/")[2]

        return Requirements(
            tenant=tenant,
            all_of=route.get("all_of"),
            any_of=route.get("any_of"),
            mfa=route.get("mfa", False),
            max_age_seconds=route.get("max_age"),
            allow=lambda _, claims: holds is None or claims.has(holds["permission"], holds["params"]),
        )


host = Host()


def shown(claims: Claims) -> bytes:
    def seconds(moment: datetime | None) -> int:
        return int(moment.timestamp()) if moment else 0

    return json.dumps(
        {
            "sub": claims.subject,
            "account": claims.account,
            "tenant": claims.tenant,
            "tenant_slug": claims.tenant_slug,
            "roles": claims.roles,
            "permissions": sorted(claims.permissions),
            "email": claims.email,
            "name": claims.name,
            "app": claims.app,
            "client_id": claims.client_id,
            "sid": claims.session_id,
            "key": claims.api_key_id,
            "jti": claims.token_id,
            "exp": seconds(claims.expires_at),
            "acr": claims.acr,
            "auth_time": seconds(claims.auth_time),
            "attributes": claims.attributes,
        }
    ).encode()


async def asgi_app(scope: Scope, receive: Receive, send: Send) -> None:
    async def pings(scope: Scope, receive: Receive, send: Send) -> None:
        await Response(shown(asgi.claims_of(scope)))(scope, receive, send)

    if host.guard is None or scope["path"].startswith("/control/"):
        status, body = await asyncio.to_thread(host.control, scope["path"], await Request(scope, receive).body())
        await Response(body, status)(scope, receive, send)
        return
    requirements: Requirements[Scope] = host.requirements(lambda scope: str(scope["path"]))
    route = asgi.protect(host.guard, requirements, pings)
    if not scope["path"].endswith("/pings"):
        route = Response(status_code=404)
    await asgi.serve_metadata(host.guard, route)(scope, receive, send)


def wsgi_app(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    def pings(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        start_response("200 OK", [])
        return [shown(wsgi.claims_of(environ))]

    def not_found(_: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        start_response("404 Not Found", [])
        return []

    path = environ["PATH_INFO"]
    if host.guard is None or path.startswith("/control/"):
        status, body = host.control(path, environ["wsgi.input"].read())
        start_response(f"{status} Control", [])
        return [body]
    requirements: Requirements[WSGIEnvironment] = host.requirements(lambda environ: str(environ["PATH_INFO"]))
    route = wsgi.protect(host.guard, requirements, pings) if path.endswith("/pings") else not_found
    return wsgi.serve_metadata(host.guard, route)(environ, start_response)
