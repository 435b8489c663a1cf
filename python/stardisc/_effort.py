"""How long a call may work, and the line that shows how far it is."""

from __future__ import annotations

import sys
from time import monotonic

from . import _checks

#: A call that ends sooner shows nothing.
_QUIET_SECONDS = 1.0
_SECONDS_BETWEEN_LINES = 0.2
_BAR = 20


class Effort:
    """The engine reads its attributes. Leaving it as a context clears its line."""

    def __init__(self, time: float | None, steps: int | None, seed: int, threads: int | None) -> None:
        self.time = None if time is None else _checks.real("time", time)
        self.steps = None if steps is None else _checks.whole("steps", steps, 1)
        self.seed = _checks.whole("seed", seed, 0, 2**64 - 1)
        self.threads = None if threads is None else _checks.whole("threads", threads, 1, 1024)
        self._start = monotonic()
        self._due = _QUIET_SECONDS
        self._width = 0

    def progress(self, done: float | None) -> None:
        seconds = monotonic() - self._start
        if seconds < self._due or not _is_watched():
            return
        bar = "" if done is None else f"[{'#' * int(_BAR * done):<{_BAR}}] {done:4.0%} "
        line = f"stardisc: {bar}{seconds:.0f} s"
        print(f"\r{line:<{self._width}}", end="", file=sys.stderr, flush=True)
        self._due, self._width = seconds + _SECONDS_BETWEEN_LINES, max(self._width, len(line))

    def __enter__(self) -> Effort:
        return self

    def __exit__(self, *_: object) -> None:
        if self._width:
            print(f"\r{'':<{self._width}}\r", end="", file=sys.stderr, flush=True)


def _is_watched() -> bool:
    return sys.stderr is not None and ("ipykernel" in sys.modules or sys.stderr.isatty())
