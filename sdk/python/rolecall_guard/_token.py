"""Reads and verifies an access token."""

import base64
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timezone

import jwt

from ._claims import Claims
from ._json import Fields
from ._settings import Settings

# None of these signs with a shared secret, so a public key can never be taken for one.
ALGORITHMS = ("ES256", "EdDSA", "RS256")
_MAX_TOKEN_LENGTH = 1 << 20
_BASE64URL = re.compile(r"[A-Za-z0-9_-]*")
_MALFORMED = "the token is not a signed JWT"


class InvalidToken(Exception):
    """Says why a token is no good, in words that its bearer may see."""


@dataclass(frozen=True)
class SigningKey:
    id: str
    algorithm: str
    jwk: jwt.PyJWK


@dataclass(frozen=True, kw_only=True)
class Token:
    """A verified token: its claims, and what only the guard needs of it."""

    claims: Claims
    signing_key: str
    issuer: str
    audience: tuple[str, ...]
    expiry: int
    rev: int
    bits: bytes
    step_up: tuple[str, ...]

    def is_expired(self, settings: Settings) -> bool:
        return settings.now() >= self.expiry and not (self.expiry == 0 and settings.allow_non_expiring)


def read_header(compact: str) -> Fields:
    """Returns the header of what has the form and type of an access token."""
    try:
        if len(compact) > _MAX_TOKEN_LENGTH:
            raise ValueError("too long")
        first, _, _ = (_decode(part) for part in compact.split(".", 2))
        header = Fields.parse(first)
        header.text("kid")
        if header.text("alg") not in ALGORITHMS:
            raise ValueError("another algorithm")
    except ValueError:
        raise InvalidToken(_MALFORMED) from None
    kind = header.members.get("typ")
    if not isinstance(kind, str) or kind.lower().removeprefix("application/") != "at+jwt":
        raise InvalidToken("the token is not an access token")
    return header


def verify(compact: str, header: Fields, key: SigningKey | None, settings: Settings) -> Token:
    """Checks signature, issuer, audience and expiry. It ignores iat, so that a slow clock refuses no new token."""
    if key is None:
        raise InvalidToken("the token was signed with an unknown key")
    try:
        # Older releases of PyJWT ignore critical extensions, none of which is understood here.
        if "crit" in header.members:
            raise ValueError("a critical extension")
        # The key says which algorithm it is for. The token has no say in that.
        payload = jwt.PyJWS().decode_complete(compact, key.jwk.key, algorithms=[key.algorithm])["payload"]
    except (jwt.PyJWTError, ValueError, TypeError, RecursionError):
        raise InvalidToken("the token's signature is wrong") from None
    try:
        token = _read_payload(Fields.parse(payload), key.id)
    except (ValueError, OverflowError, OSError):
        raise InvalidToken(_MALFORMED) from None
    if not token.claims.subject:
        raise InvalidToken(_MALFORMED)
    if token.issuer != settings.issuer:
        raise InvalidToken("the token is from another issuer")
    if settings.audience not in token.audience:
        raise InvalidToken("the token is for another audience")
    if token.is_expired(settings):
        raise InvalidToken("the token has expired")
    return token


def permissions_of(bits: bytes, positions: Sequence[str]) -> list[str] | None:
    """Returns the permissions that the bits stand for, or None if one is beyond the catalogue."""
    count = int.from_bytes(bits, "little").bit_length()
    if count > len(positions):
        return None
    return [positions[i] for i in range(count) if bits[i // 8] & (1 << i % 8)]


def _decode(text: str) -> bytes:
    # Python's own decoder passes over characters that do not belong.
    if not _BASE64URL.fullmatch(text):
        raise ValueError("not base64url")
    return base64.urlsafe_b64decode(text + "=" * (-len(text) % 4))


def _time_of(seconds: int) -> datetime | None:
    return datetime.fromtimestamp(seconds, timezone.utc) if seconds else None


def _read_payload(payload: Fields, signing_key: str) -> Token:
    claims = Claims(
        subject=payload.text("sub"),
        account=payload.text("account"),
        tenant=payload.text("tenant"),
        tenant_slug=payload.text("tenant_slug"),
        roles=payload.texts("roles"),
        permissions=frozenset(payload.texts("permissions")),
        email=payload.text("email"),
        name=payload.text("name"),
        app=payload.text("app"),
        client_id=payload.text("client_id"),
        session_id=payload.text("sid"),
        api_key_id=payload.text("key"),
        token_id=payload.text("jti"),
        expires_at=_time_of(payload.integer("exp")),
        acr=payload.text("acr"),
        auth_time=_time_of(payload.integer("auth_time")),
        attributes=payload.members.get("attributes"),
    )
    audience = payload.members.get("aud")
    return Token(
        claims=claims,
        signing_key=signing_key,
        issuer=payload.text("iss"),
        audience=(audience,) if isinstance(audience, str) else payload.texts("aud"),
        expiry=payload.integer("exp"),
        rev=payload.integer("rev"),
        bits=_decode(payload.text("permission_bits")),
        step_up=payload.texts("step_up"),
    )
