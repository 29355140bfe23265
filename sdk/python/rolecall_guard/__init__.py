"""Lets a Python service accept Rolecall's access tokens and require permissions.

Make one `Guard`, and give it to the functions of `rolecall_guard.asgi` or `rolecall_guard.wsgi`.
"""

from ._claims import Claims
from ._guard import Guard
from ._refusal import Refusal
from ._requirements import Requirements

__all__ = ["Claims", "Guard", "Refusal", "Requirements"]
