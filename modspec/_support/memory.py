"""The one place that turns "too large" into an error with a size and a remedy."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path

# A container, as on Binder, may be given less than its machine has.
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
# Less than this is simply tried.
_SMALL = 100e6


@contextmanager
def room_for(what: str, size: float, remedy: str, *, copies: int = 1) -> Iterator[None]:
    """Run a block that builds ``what``, which takes ``copies`` times ``size`` bytes or more.

    What cannot fit is refused beforehand, since the system might grant the memory and then kill
    the process for using it. Everything else is tried, and a failure is explained in the same way.
    """

    def too_large(shortage: str) -> MemoryError:
        peak = f", and {_amount(copies * size)} while it is built" if copies > 1 else ""
        return MemoryError(
            f"{what} needs at least {_amount(size)} of memory{peak}, but {shortage}. {remedy}"
        )

    if copies * size > _SMALL and copies * size > (limit := capacity()):
        raise too_large(f"this computer has {_amount(limit)}")
    try:
        yield
    except MemoryError as error:
        raise too_large("not enough is free") from error


def room_for_matrix(name: str, n: int, remedy: str) -> AbstractContextManager[None]:
    """`room_for` a dense n × n matrix, which is computed from a second one."""
    return room_for(f"{name}, a dense {n:,} × {n:,} matrix,", 8.0 * n * n, remedy, copies=2)


def room_for_vectors(what: str, n: int, k: int) -> AbstractContextManager[None]:
    """`room_for` k eigenvectors of length n, of which every solver holds four copies or more."""
    return room_for(what, 32.0 * n * k, "Choose a smaller k.")


def capacity() -> int:
    """The most bytes that this process could hold, in memory and swap together."""
    import psutil

    limits = [psutil.virtual_memory().total]
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):  # no such file, or "max" for no limit
            limits.append(int(Path(path).read_text()))
    return min(limits) + psutil.swap_memory().total


def _amount(size: float) -> str:
    unit, scale = ("TB", 1e12) if size >= 1e12 else ("GB", 1e9) if size >= 1e9 else ("MB", 1e6)
    return f"{size / scale:,.{0 if size >= 10 * scale else 1}f} {unit}"
