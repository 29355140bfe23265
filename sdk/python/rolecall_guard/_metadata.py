"""The protected resource metadata of RFC 9728."""

import json
import re

from ._refusal import Answer
from ._settings import Settings

_PREFIX = "/.well-known/oauth-protected-resource"
# Splits a URL into its origin and path. It allows nothing that a challenge would have to escape.
_RESOURCE = re.compile(r"(https?://[\w.:\[\]-]+)(/[\w.~%!$&'()*+,;=:@/-]*)?", re.ASCII)
_ANY_ORIGIN = {"Access-Control-Allow-Origin": "*"}


class Metadata:
    def __init__(self, settings: Settings) -> None:
        parts = _RESOURCE.fullmatch(settings.resource)
        if not parts:
            raise ValueError(
                "guard: resource must be the service's URL without a query or fragment, "
                "such as https://mcp.example.com/mcp"
            )
        self.path = _PREFIX if parts[2] in (None, "/") else _PREFIX + parts[2]
        self.url = parts[1] + self.path
        document = {
            "resource": settings.resource,
            "authorization_servers": [settings.issuer],
            "bearer_methods_supported": ["header"],
        }
        if settings.scopes:
            document["scopes_supported"] = settings.scopes
        self._document = json.dumps(document).encode()

    def answer(self, method: str) -> Answer:
        if method in ("GET", "HEAD"):
            headers = {**_ANY_ORIGIN, "Content-Type": "application/json", "Cache-Control": "max-age=300"}
            return Answer(200, headers, self._document)
        if method == "OPTIONS":
            # MCP clients send a header of their own, so a browser asks first.
            return Answer(204, {**_ANY_ORIGIN, "Access-Control-Allow-Headers": "*"})
        return Answer(405, {**_ANY_ORIGIN, "Allow": "GET, HEAD, OPTIONS"})
