"""Checks, hints and worked solutions for the exercises of the course.

An exercise has a permanent id, such as "00-eigenvalues". It belongs to the notebook whose file
here declares it, which need not be the one that its id begins with.

>>> check("00-eigenvalues", ...)
○ Not attempted yet.
"""

from __future__ import annotations

import difflib as _difflib
import inspect as _inspect
import pkgutil as _pkgutil
from importlib import import_module as _import_module

from .._support import checks as _checks
from ._display import Feedback
from ._display import Markdown as _Markdown
from ._kinds import Exercise as _Exercise

__all__ = ["Feedback", "check", "hint", "ids", "solution"]


def check(exercise: str, answer: object = None, *, seed: int | None = None) -> Feedback:
    """Judge an answer, without raising if it is blank or wrong.

    A function is tried on inputs of several sizes, the same on every run. ``seed`` draws others.
    """
    found = _find(exercise)
    status, message, failure = found.assess(answer, _checks.generator(0 if seed is None else seed))
    return Feedback(status, message, found, failure)


def hint(exercise: str) -> str:
    """A nudge in the right direction."""
    return _Markdown(_inspect.cleandoc(_find(exercise).hint))


def solution(exercise: str) -> str:
    """The worked solution, or the model answer to a proof."""
    return _Markdown(_find(exercise).worked_solution())


def ids(notebook: int | str | None = None) -> list[str]:
    """The ids of all exercises, or of those in the notebook with this number, in course order."""
    numbers = list(_notebooks())
    if notebook is not None:
        number = str(notebook).zfill(2)
        if number not in numbers:
            raise ValueError(
                f"notebook must be a number from 0 to {numbers[-1]}, got {notebook!r}."
            )
        numbers = [number]
    return [exercise.id for number in numbers for exercise in _exercises_of(number)]


def _notebooks() -> dict[str, str]:
    """The module with each notebook's exercises, by the notebook's number."""
    modules = sorted(module.name for module in _pkgutil.iter_modules(__path__))
    return {name[1:3]: name for name in modules if name[1:3].isdigit()}


def _exercises_of(number: str) -> list[_Exercise]:
    return _import_module(f".{_notebooks()[number]}", __name__).EXERCISES


def _find(exercise: str) -> _Exercise:
    # The id's own number comes first, so that one import is usually enough.
    for number in sorted(_notebooks(), key=lambda number: number != str(exercise)[:2]):
        for candidate in _exercises_of(number):
            if candidate.id == exercise:
                return candidate
    nearest = _difflib.get_close_matches(str(exercise), ids(), n=1)
    remedy = f"did you mean {nearest[0]!r}?" if nearest else "ms.exercises.ids() lists them."
    raise ValueError(f"There is no exercise {exercise!r}; {remedy}")
