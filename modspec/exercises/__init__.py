"""Checks, hints and worked solutions for the exercises of the course.

An exercise has a permanent id, such as "00-eigenvalues", that begins with its notebook's number.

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

    A function is tried on several random inputs, which are new each time unless ``seed`` is given.
    """
    found = _find(exercise)
    return Feedback(*found.judge(answer, _checks.generator(seed)), found)


def hint(exercise: str) -> str:
    """A nudge in the right direction."""
    return _Markdown(_inspect.cleandoc(_find(exercise).hint))


def solution(exercise: str) -> str:
    """The worked solution, or the model answer to a proof."""
    return _Markdown(_find(exercise).worked_solution())


def ids() -> list[str]:
    """The ids of all exercises, in the order of the course."""
    return [exercise.id for number in _notebooks() for exercise in _exercises_of(number)]


def _notebooks() -> dict[str, str]:
    """The module with each notebook's exercises, by the notebook's number."""
    modules = sorted(module.name for module in _pkgutil.iter_modules(__path__))
    return {name[1:3]: name for name in modules if name[1:3].isdigit()}


def _exercises_of(number: str) -> list[_Exercise]:
    return _import_module(f".{_notebooks()[number]}", __name__).EXERCISES


def _find(exercise: str) -> _Exercise:
    number = str(exercise)[:2]
    for candidate in _exercises_of(number) if number in _notebooks() else ():
        if candidate.id == exercise:
            return candidate
    nearest = _difflib.get_close_matches(str(exercise), ids(), n=1)
    remedy = f"did you mean {nearest[0]!r}?" if nearest else "ms.exercises.ids() lists them."
    raise ValueError(f"There is no exercise {exercise!r}; {remedy}")
