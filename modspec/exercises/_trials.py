"""Running a student's function on one input, and describing what came of it."""

from __future__ import annotations

import copy
import inspect
import linecache
import textwrap
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._answers import is_blank

_LONGEST_VALUE = 2000


@dataclass(frozen=True)
class Trial:
    """One call of a student's function: what it was given, and what it returned or raised."""

    name: str
    arguments: dict[str, Any]
    expected: Any
    received: Any = None
    error: Exception | None = None

    @classmethod
    def of(cls, function: Callable[..., Any], arguments: dict[str, Any], expected: Any) -> Trial:
        """Call the function, and keep any exception."""
        name = getattr(function, "__name__", "")
        name = name if name.isidentifier() else "your_function"
        try:
            return cls(name, arguments, expected, call(function, arguments))
        except Exception as error:
            return cls(name, arguments, expected, error=error)

    @property
    def unfinished(self) -> bool:
        """Whether the function ran into a blank that is still to fill in."""
        if self.error is None:
            return is_blank(self.received)
        return isinstance(self.error, NotImplementedError) or "ellipsis" in str(self.error)

    def __str__(self) -> str:
        results = {"expected": self.expected}
        if self.error is None:
            results["received"] = self.received
        look_alike = _shown(self.expected, 4) == _shown(self.received, 4)
        lines = [_labelled(f"{name} = ", value, 4) for name, value in self.arguments.items()]
        for name, value in results.items():
            lines.append(_labelled(f"{name}: ", value, 10 if look_alike else 4))
        return "\n".join(lines)


def call(function: Callable[..., Any], arguments: dict[str, Any]) -> Any:
    """Call a function on copies, which it is free to change."""
    with np.errstate(all="ignore"):
        return function(*copy.deepcopy(list(arguments.values())))


def size(arguments: dict[str, Any]) -> int:
    """How many numbers an input holds."""

    def count(value: Any) -> int:
        if isinstance(value, list | tuple):
            return sum(map(count, value))
        return int(np.size(value))

    return count(list(arguments.values()))


def what_was_raised(error: Exception, function: Callable[..., Any]) -> str:
    """The exception, with the last line of the student's own code that it passed through."""
    frames = [
        (frame, number)
        for frame, number in traceback.walk_tb(error.__traceback__)
        if frame.f_globals is not globals()
    ]
    # All cells of a notebook share their globals, and no library does.
    outermost = frames[0][0].f_globals if frames else None
    notebook = getattr(inspect.unwrap(function), "__globals__", outermost)
    own = [(frame.f_code, number) for frame, number in frames if frame.f_globals is notebook]
    place = ""
    if own:
        code, number = own[-1]
        line = linecache.getline(code.co_filename, number).strip()
        place = f" in line {number}, in {code.co_name}" + (f" ({line})" if line else "")
    return f"Your function raised {type(error).__name__}{place}: {error!s:.400}"


def _labelled(label: str, value: Any, digits: int) -> str:
    return label + textwrap.indent(_shown(value, digits), " " * len(label)).lstrip()


def _shown(value: Any, digits: int) -> str:
    if isinstance(value, list | tuple):
        parts = [_shown(part, digits) for part in value]
        between = ",\n" if any("\n" in part for part in parts) else ", "
        text = f"[{textwrap.indent(between.join(parts), ' ').lstrip()}]"
    elif isinstance(value, np.ndarray | np.number | float):
        text = np.array2string(
            np.asarray(value),
            max_line_width=100,
            separator=", ",
            threshold=200,
            formatter={"float_kind": _number_format(value, digits)},
        )
    else:
        text = repr(value)
    return text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]} ..."


def _number_format(array: Any, digits: int) -> Callable[[Any], str]:
    """Significant digits without trailing zeros, in columns of one width."""
    entries = np.asarray(array)
    if entries.dtype.kind != "f":
        return str
    noise = 1e-12 * np.abs(entries[np.isfinite(entries)]).max(initial=0)

    def text(x: Any) -> str:
        return "0" if abs(x) <= noise else f"{x:.{digits + 1}g}"

    width = max(map(len, map(text, entries.flat)), default=0) if entries.ndim > 1 else 0
    return lambda x: text(x).rjust(width)
