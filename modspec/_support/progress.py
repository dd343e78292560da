"""A line on stderr that shows a long run to be alive."""

from __future__ import annotations

import sys
from time import monotonic

#: Nothing is shown for a matrix with fewer entries, nor before this many seconds have passed.
LARGE, DELAY = 200_000, 3.0


class Progress:
    """Call it at each step with the name of the stage. As a context manager it ends its line."""

    def __init__(self, title: str = "", entries: int = 0, wanted: bool = True) -> None:
        self._title, self._active = title, wanted and entries >= LARGE
        self._start = monotonic()
        self._next = self._start + DELAY
        self._stage, self._step, self._width = "", 0, 0

    def __call__(self, stage: str) -> None:
        self._step = self._step + 1 if stage == self._stage else 1
        self._stage = stage
        if self._active and monotonic() >= self._next:
            self._show(f"{stage}, step {self._step}")

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, error: type[BaseException] | None, *_: object) -> None:
        if self._width:
            self._show("stopped" if error else "done", end="\n")

    def _show(self, text: str, end: str = "") -> None:
        now = monotonic()
        line = f"{self._title}: {text} ({now - self._start:.0f} s)"
        print(f"\r{line:{self._width}}", end=end, file=sys.stderr, flush=True)
        self._next, self._width = now + 0.5, len(line)
