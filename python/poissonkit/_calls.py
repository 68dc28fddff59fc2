"""Calls into Java that raise Python's exceptions, and that Ctrl-C can stop."""
from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import jpype

from ._errors import translated
from ._jvm import require_own_process

_POLL_MILLISECONDS = 50
_GRACE_MILLISECONDS = 500


class Turns:
    """Lets calls on one plan take turns: among threads, and after one that Ctrl-C abandoned."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._running: Any = None
        self.generation = 0
        """Counts the calls that have overwritten the plan's fields."""

    @contextmanager
    def take(self) -> Iterator[None]:
        """Waits until the plan is idle, and keeps it for the block."""
        require_own_process()
        with self._lock, python_errors():
            self._settle()
            yield

    def wait(self, call: Any) -> Any:
        """The result of a BackgroundCall."""
        self._running = call
        try:
            self._settle()
        except BaseException:
            call.interrupt()
            call.endsWithin(_GRACE_MILLISECONDS)
            raise
        return call.result()

    def _settle(self) -> None:
        while self._running is not None and not self._running.endsWithin(_POLL_MILLISECONDS):
            pass
        self._running = None


@contextmanager
def python_errors() -> Iterator[None]:
    """Turns the exceptions of Java into Python's."""
    try:
        yield
    except jpype.JException as failure:
        raise translated(failure) from None
