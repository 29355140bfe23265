"""Waiting for the guard's threads, from a thread or from an event loop.

A decision that may have to wait is a generator that yields the conditions it waits for. So it is written once, and
`finish` and `finish_async` differ only in how they wait. An event loop needs no thread for that.
"""

import asyncio
import contextlib
import random
import threading
from collections.abc import Callable, Generator, Iterator
from typing import TypeVar, cast

T = TypeVar("T")
Condition = Callable[[], bool]
Steps = Generator[Condition, None, T]

# How long a request waits for something that is on its way from the daemon.
_REQUEST_WAIT = 3.0
MIN_PAUSE = 0.1
_MAX_PAUSE = 3.0


def pause_after(failures: int) -> float:
    """The pause after some failures in a row. Its random half keeps a fleet of services from returning in step."""
    limit = min(MIN_PAUSE * (1 << min(failures, 16)), _MAX_PAUSE)
    return random.uniform(limit / 2, limit)


class Changes:
    """Wakes those who wait for the guard's state to change."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._waiters: dict[Callable[[], object], Condition] = {}

    def announce(self) -> None:
        with self._lock:
            for wake, holds in self._waiters.items():
                if holds():
                    # A waiter's event loop may have been closed under it.
                    with contextlib.suppress(RuntimeError):
                        wake()

    def until(self, holds: Condition, limit: float) -> None:
        """Returns once the condition holds, or after a limit in seconds."""
        woken = threading.Event()
        with self._watching(holds, woken.set):
            if not holds():
                woken.wait(limit)

    async def until_async(self, holds: Condition, limit: float) -> None:
        loop, woken = asyncio.get_running_loop(), asyncio.Event()
        with self._watching(holds, lambda: loop.call_soon_threadsafe(woken.set)), contextlib.suppress(TimeoutError):
            if not holds():
                await asyncio.wait_for(woken.wait(), limit)

    def finish(self, steps: Steps[T]) -> T:
        try:
            while True:
                holds = next(steps)
                if not holds():
                    self.until(holds, _REQUEST_WAIT)
        except StopIteration as end:
            return cast(T, end.value)

    async def finish_async(self, steps: Steps[T]) -> T:
        try:
            while True:
                holds = next(steps)
                if not holds():
                    await self.until_async(holds, _REQUEST_WAIT)
        except StopIteration as end:
            return cast(T, end.value)

    @contextlib.contextmanager
    def _watching(self, holds: Condition, wake: Callable[[], object]) -> Iterator[None]:
        with self._lock:
            self._waiters[wake] = holds
        try:
            yield
        finally:
            with self._lock:
                del self._waiters[wake]
