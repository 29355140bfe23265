"""What a service learns from a token."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from urllib.parse import quote


@dataclass(frozen=True, kw_only=True)
class Claims:
    """What a verified token says about its bearer. A string that the token lacks is empty."""

    subject: str
    """The id of the account."""
    account: str
    """The kind of account: "user" or "service"."""
    tenant: str
    """The id of the one tenant that the token covers. Store this, not the slug."""
    tenant_slug: str
    roles: tuple[str, ...]
    permissions: frozenset[str]
    """All that the token holds, whichever format it carries them in."""
    email: str
    name: str
    app: str
    """The app that the token was issued for."""
    client_id: str
    session_id: str
    api_key_id: str
    token_id: str
    expires_at: datetime | None
    """None for a token that never expires."""
    acr: str
    """How strong a user's sign-in was, such as "urn:rolecall:acr:mfa"."""
    auth_time: datetime | None
    """When the user signed in."""
    attributes: object
    """The values that the app requires of its users, or None."""

    def has(self, permission: str, params: Mapping[str, str] | None = None) -> bool:
        """Reports whether the token holds exactly this permission, with exactly these parameters if it takes any."""
        for key, value in sorted((params or {}).items()):
            permission += f";{key}={quote(value, safe='', errors='surrogatepass')}"
        return permission in self.permissions

    def in_tenant(self, id_or_slug: str) -> bool:
        """Reports whether the token is for the tenant with this id or slug."""
        return id_or_slug != "" and id_or_slug in (self.tenant, self.tenant_slug)
