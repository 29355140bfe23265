"""Gives each process a verifier of its own, so that a guard survives a server that forks."""

import os

from ._refusal import Refusals
from ._settings import Settings
from ._verifier import Verifier

_forks = 0


def _count_fork() -> None:
    global _forks
    _forks += 1


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_count_fork)


def _this_process() -> tuple[int, int]:
    # A server that forks in C may run no hook, and a process can get the id of an ancestor that has ended.
    return os.getpid(), _forks


class PerProcess:
    """A child inherits no thread, so its parent's verifier would never see another revocation there."""

    def __init__(self, settings: Settings, refusals: Refusals) -> None:
        self._settings = settings
        self._refusals = refusals
        self._verifiers: dict[tuple[int, int], Verifier] = {}

    def verifier(self, *, start: bool = True) -> Verifier:
        process = _this_process()
        if process not in self._verifiers:
            new = Verifier(self._settings, self._refusals)
            # This takes no lock, which a fork could leave locked for ever.
            if self._verifiers.setdefault(process, new) is new and start:
                try:
                    new.start()
                except RuntimeError:
                    # Without its threads it would see no revocation, so the next request tries again.
                    del self._verifiers[process]
                    new.close()
                    raise
        return self._verifiers[process]
