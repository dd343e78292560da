"""What can be wrong with a file, and how large one may be."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

MAX_BYTES = 2**31
MAX_NODES = 20_000_000
#: Records of edges, or cells of a dense matrix.
MAX_ENTRIES = 100_000_000

GET_AGAIN = "download or export it again."
AS_NODES = "For a table of nodes, read the file of its edges, and give it as nodes=."
ZERO = "Write 0 for no edge."
EXPORT = "export the network as GraphML or as a CSV edge list"


class FileProblem(ValueError):
    """A cause and its remedy; ``read_network`` puts the file's name and the line in front."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


class MissingFileError(FileNotFoundError, ValueError):
    """A path that leads nowhere, caught by either of the handlers that a caller would write."""


@contextmanager
def blaming(where: str) -> Iterator[None]:
    """Turn whatever goes wrong with a file into a ValueError that starts with its name."""
    try:
        yield
    except FileProblem as problem:
        line = f", line {problem.line}" if problem.line else ""
        raise ValueError(f"{where}{line}: {problem}") from None
    except OSError as error:
        raise ValueError(f"{where}: {error.strerror}; check that you may read it.") from None
    except MemoryError:
        raise ValueError(f"{where}: it does not fit in memory; read a part of it.") from None


@contextmanager
def library_errors(kind: str, remedy: str = GET_AGAIN) -> Iterator[None]:
    """Other libraries report damage by a dozen kinds of exception."""
    try:
        yield
    except (FileProblem, MemoryError):
        raise
    except Exception:
        raise FileProblem(f"it is cut short, damaged or no {kind} file; {remedy}") from None


def check_size(
    *, nodes: int = 0, entries: int = 0, unpacked: int = 0, line: int | None = None
) -> None:
    """Refuse a size beyond the limits, before any memory is set aside for it."""
    for size, limit, unit in (
        (nodes, MAX_NODES, "nodes"),
        (entries, MAX_ENTRIES, "edges or matrix entries"),
        (unpacked, MAX_BYTES, "bytes after unpacking"),
    ):
        if size > limit:
            raise FileProblem(
                f"too large: {size:,} {unit}, and the limit is {limit:,}. Correct the size if it "
                "is wrong; otherwise read a part, or give ms.Network a SciPy sparse matrix.",
                line,
            )


def shown(value: object) -> str:
    """A piece of the file, quoted and short enough for a message."""
    text = str(value)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def listed(values: Iterable[object]) -> str:
    """The first few values, quoted."""
    items = list(values)
    return ", ".join(map(shown, items[:8])) + (", ..." if len(items) > 8 else "")


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
