"""What only Python can get wrong. What all guards share is in sdk/cases.yaml."""

import asyncio
import json
import threading
import time
import unittest
import warnings
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import jwt
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat, PublicFormat
from jwt.utils import base64url_encode
from starlette.types import Message, Receive, Scope, Send

from rolecall_guard import Claims, Guard, Refusal, Requirements, asgi, wsgi

KEY = Ed25519PrivateKey.generate()
PRIVATE_PEM = KEY.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()).decode()
PUBLIC_X = base64url_encode(KEY.public_key().public_bytes(Encoding.Raw, PublicFormat.Raw)).decode()
JWKS = json.dumps({"keys": [{"kty": "OKP", "crv": "Ed25519", "alg": "EdDSA", "kid": "one", "x": PUBLIC_X}]}).encode()


def acme(request: object, claims: Claims) -> str:
    return "acme"


async def never(request: object, claims: Claims) -> bool:
    return False


class GuardTest(unittest.IsolatedAsyncioTestCase):
    def setUp(self) -> None:
        self.may_answer = may_answer = threading.Event()
        may_answer.set()

        class KeysHandler(BaseHTTPRequestHandler):
            def do_GET(self) -> None:
                may_answer.wait()
                self.wfile.write(b"HTTP/1.0 200 OK\r\n\r\n" + JWKS)

        server = ThreadingHTTPServer(("127.0.0.1", 0), KeysHandler)
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        issuer = f"http://127.0.0.1:{server.server_port}"
        self.guard = Guard(issuer)
        self.addCleanup(self.guard.close)
        payload = {"iss": issuer, "aud": issuer, "exp": int(time.time()) + 3600, "sub": "pat", "tenant": "acme"}
        headers = {"kid": "one", "typ": "at+jwt"}
        self.token = jwt.encode({**payload, "attributes": {"desk": 1}}, PRIVATE_PEM, "EdDSA", headers)
        self.headers = [(b"authorization", f"Bearer {self.token}".encode())]

    async def test_the_event_loop_runs_while_a_request_waits_for_the_keys(self) -> None:
        self.may_answer.clear()
        # The keys only come if the loop gets to this callback.
        asyncio.get_running_loop().call_soon(self.may_answer.set)
        claims = await asgi.authorize(self.guard, {"headers": self.headers}, Requirements(tenant=acme))
        self.assertEqual(claims.subject, "pat")

    async def test_async_requirements_are_awaited(self) -> None:
        async def look_up(scope: Scope, claims: Claims) -> str:
            return "acme"

        with self.assertRaises(Refusal) as raised:
            await asgi.authorize(self.guard, {"headers": self.headers}, Requirements(tenant=look_up, allow=never))
        self.assertEqual(raised.exception.code, "insufficient_scope")

    def test_an_async_requirement_allows_nothing_under_wsgi(self) -> None:
        environ = {"HTTP_AUTHORIZATION": f"Bearer {self.token}"}
        with warnings.catch_warnings(), self.assertRaisesRegex(Refusal, "does not allow"):
            warnings.simplefilter("ignore", RuntimeWarning)
            wsgi.authorize(self.guard, environ, Requirements(tenant=acme, allow=never))

    async def test_a_websocket_needs_a_token_and_lifespan_does_not(self) -> None:
        sent: list[str] = []

        async def app(scope: Scope, receive: Receive, send: Send) -> None:
            await send({"type": "reached"})

        async def send(message: Message) -> None:
            sent.append(message["type"])

        async def receive() -> Message:
            raise AssertionError("the guard must leave the messages to the application")

        protected = asgi.protect(self.guard, Requirements(tenant=acme), app)
        await protected({"type": "websocket", "headers": []}, receive, send)
        await protected({"type": "websocket", "headers": self.headers}, receive, send)
        await protected({"type": "lifespan"}, receive, send)
        self.assertEqual(sent, ["websocket.close", "reached", "reached"])

    def test_requirements_that_would_check_less_than_they_seem_to_are_refused(self) -> None:
        for permissions in "read", list[str]():
            with self.assertRaises(ValueError):
                Requirements(tenant=acme, all_of=permissions)
            with self.assertRaises(ValueError):
                Requirements(tenant=acme, any_of=permissions)

    def test_a_request_that_has_not_passed_the_guard_has_no_claims(self) -> None:
        self.assertRaises(LookupError, asgi.claims_of, {})
        self.assertRaises(LookupError, wsgi.claims_of, {})

    async def test_changing_the_claims_of_one_request_does_not_change_those_of_the_next(self) -> None:
        attributes = (await self.guard.verify_async(self.token)).attributes
        assert isinstance(attributes, dict)
        attributes["desk"] = 2
        self.assertEqual(self.guard.verify(self.token).attributes, {"desk": 1})

    def test_a_deeply_nested_header_is_refused(self) -> None:
        with self.assertRaisesRegex(Refusal, "not a signed JWT"):
            self.guard.verify(base64url_encode(b"[" * 100_000).decode() + "..")

    async def test_close_ends_the_threads(self) -> None:
        await self.guard.ready_async()
        threads = [thread for thread in threading.enumerate() if thread.name.startswith("rolecall-guard")]
        self.assertTrue(threads)
        self.guard.close()
        for thread in threads:
            thread.join(30)
            self.assertFalse(thread.is_alive())
