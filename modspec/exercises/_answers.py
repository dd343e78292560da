"""Reading a student's answer, and comparing it with another."""

from __future__ import annotations

import numbers
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

_ARITHMETIC = re.compile(r"(?:[\d\s.,+\-−*/^%√()\[\]{}$\\¼-¾⅐-⅞]|[dt]?frac|sqrt|np|math|pi|e)+")
#: An answer within this relative error is called close, though it does not pass.
NEAR = 0.02


def is_blank(answer: Any) -> bool:
    """Whether an answer, or a part of it, is still None or ``...``."""
    return any(part is None or part is ... for part in _leaves(answer))


def advice_on_quotes(answer: Any) -> str | None:
    """What to tell a student who has put a number or a fraction in quotes, at any depth."""
    for part in _leaves(answer):
        if isinstance(part, str) and _ARITHMETIC.fullmatch(part) and any(map(str.isnumeric, part)):
            return (
                f'In quotes, "{part:.40}" is text and not a number. '
                "Leave out the quotes: Python works out a fraction such as 3 / 8 by itself."
            )
    return None


def form(answer: Any) -> str:
    """What sort of thing an answer is, in words."""
    if answer is None:
        return "None"
    if isinstance(answer, str):
        return "a word in quotes"
    if isinstance(answer, numbers.Number | np.bool_) or getattr(answer, "shape", None) == ():
        return "a single number"
    if isinstance(answer, list | tuple) or getattr(answer, "ndim", None) == 1:
        return f"a sequence of {len(answer)} item{'s' * (len(answer) != 1)}"
    if isinstance(answer, np.ndarray):
        return f"an array of shape {answer.shape}"
    return f"a {type(answer).__name__}"


def error(answer: Any, expected: Any) -> float:
    """The largest relative error of an entry; infinite if a word, a count or the form differs."""
    try:
        return max((_error(*pair) for pair in _pairs(answer, expected)), default=0.0)
    except (TypeError, ValueError, OverflowError):
        return np.inf


def close(answer: Any, expected: Any, tolerance: float) -> bool:
    """Whether two answers agree: numbers to a relative tolerance, words in any letter case."""
    return error(answer, expected) <= tolerance


def is_right(answer: Any, expected: Any, tolerance: float) -> bool:
    """As ``close``, but a whole number on either side must be met exactly."""
    return close(answer, expected, tolerance) and not any(
        _error(got, want) and (_is_whole(got) or _is_whole(want))
        for got, want in _pairs(answer, expected)
    )


def is_near(answer: Any, expected: Any) -> bool:
    """Whether rounding, at the end or along the way, could explain every difference."""
    return error(answer, expected) < np.inf and all(
        _is_near(*pair) for pair in _pairs(answer, expected)
    )


def misses_whole_numbers(answer: Any, expected: Any) -> bool:
    """Whether an answer of the right form is off only where a whole number is expected."""
    return all(got == want or _is_whole(want) for got, want in _pairs(answer, expected))


def _leaves(answer: Any) -> Iterator[Any]:
    if isinstance(answer, np.ndarray) and answer.dtype.kind in "OU":
        answer = answer.tolist()
    if isinstance(answer, dict):
        answer = list(answer.values())
    if isinstance(answer, list | tuple | set):
        for part in answer:
            yield from _leaves(part)
    else:
        yield answer


def _pairs(answer: Any, expected: Any) -> Iterator[tuple[Any, Any]]:
    """The matching entries of two answers. Raises ValueError or TypeError if their forms differ."""
    if isinstance(expected, str):
        yield str(answer).strip().lower() if isinstance(answer, str) else None, expected.lower()
    elif isinstance(expected, set):
        yield set(answer), expected
    elif isinstance(expected, list | tuple):
        if isinstance(answer, str | set | dict):
            raise TypeError
        for pair in zip(answer, expected, strict=True):
            yield from _pairs(*pair)
    else:
        # Complex, so that an imaginary part counts as an error and is not dropped.
        got, want = np.asarray(answer, dtype=complex), np.asarray(expected, dtype=float)
        if got.shape != want.shape:
            raise ValueError
        largest = np.abs(want[np.isfinite(want)]).max(initial=1)
        with np.errstate(invalid="ignore"):
            same = np.abs(got - want) <= min(1e-7 * largest, 1e-3)  # up to floating point
        yield from zip(np.where(same, want, got).flat, want.flat, strict=True)


def _error(got: Any, want: Any) -> float:
    if got == want:
        return 0.0
    if isinstance(want, str | set) or want == 0 or not (np.isfinite(got) and np.isfinite(want)):
        return np.inf
    if _is_whole(got) and _is_whole(want):
        return np.inf
    return abs(got - want) / abs(want)


def _is_whole(number: Any) -> bool:
    # Beyond 10¹², floating point is too coarse to tell.
    return abs(number) < 1e12 and abs(number - round(number.real)) < 1e-9


def _is_near(got: Any, want: Any) -> bool:
    if got == want:
        return True
    if _is_whole(want):
        return _error(got, want) <= NEAR
    # One digit is too little evidence where it makes a whole number, as 4 does for √14.
    digits = [2] if _is_whole(got) else [1, 2]
    units = 10.0 ** (np.floor(np.log10(abs(want))) + 1 - np.array(digits))
    shortened = np.r_[np.round(want / units) * units, np.trunc(want / units[-1]) * units[-1]]
    return _error(got, want) <= NEAR or bool(np.isclose(got, shortened, atol=0).any())
