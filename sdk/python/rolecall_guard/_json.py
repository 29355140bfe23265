"""Reads JSON that comes from outside."""

import json


class Fields:
    """The members of a JSON object. One that is absent or null is empty, and one of another type is a ValueError."""

    def __init__(self, value: object) -> None:
        if not isinstance(value, dict):
            raise ValueError("not a JSON object")
        self.members: dict[str, object] = value

    @classmethod
    def parse(cls, data: bytes | bytearray) -> "Fields":
        try:
            return cls(json.loads(data.decode(errors="replace")))
        except RecursionError:
            raise ValueError("the JSON is nested too deeply") from None

    def text(self, name: str) -> str:
        value = self._get(name, "")
        if not isinstance(value, str):
            raise ValueError(f"{name} is not a string")
        return value

    def integer(self, name: str) -> int:
        value = self._get(name, 0)
        if not isinstance(value, int) or isinstance(value, bool):
            raise ValueError(f"{name} is not an integer")
        return value

    def texts(self, name: str) -> tuple[str, ...]:
        value = self._get(name, [])
        if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
            raise ValueError(f"{name} is not a list of strings")
        return tuple(value)

    def _get(self, name: str, empty: object) -> object:
        value = self.members.get(name)
        return empty if value is None else value
