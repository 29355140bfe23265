"""Splits a stream into server-sent events."""

from collections.abc import Iterable, Iterator

# Leaves room for the catalogue of the largest policy.
_MAX_EVENT_SIZE = 64 << 20


def events_of(stream: Iterable[bytes]) -> Iterator[tuple[bytes, bytearray]]:
    """Yields the name and data of each event, and drops one that was cut short."""
    name, data = b"", bytearray()
    for line in _lines_of(stream):
        field, _, value = line.partition(b":")
        if not line:
            if data:
                yield name, data
            name, data = b"", bytearray()
        elif field == b"event":
            name = value.strip()
        elif field == b"data":
            _extend(data, value + b"\n")


def _lines_of(stream: Iterable[bytes]) -> Iterator[bytes]:
    unfinished = bytearray()
    for piece in stream:
        # Only the new piece is searched, so a long line costs no more than its length.
        first, *others = piece.split(b"\n")
        _extend(unfinished, first)
        for following in others:
            yield bytes(unfinished).removesuffix(b"\r")
            unfinished = bytearray(following)


def _extend(buffer: bytearray, more: bytes) -> None:
    if len(buffer) + len(more) > _MAX_EVENT_SIZE:
        raise ValueError("an event of the feed is larger than 64 MiB")
    buffer.extend(more)
