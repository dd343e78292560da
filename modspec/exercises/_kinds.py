"""The kinds of exercise, and how each judges an answer."""

from __future__ import annotations

import ast
import copy
import inspect
import re
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

CORRECT, INCORRECT, BLANK, WRITTEN = "correct", "incorrect", "not attempted", "written"
Verdict = tuple[str, str]
_NOT_ATTEMPTED: Verdict = (BLANK, "Not attempted yet.")
_TRIALS = 8


@dataclass(frozen=True, kw_only=True)
class Exercise:
    """A proof or an open question: a hint and a model answer, in Markdown, but nothing to check."""

    id: str
    hint: str
    explanation: str

    def judge(self, answer: Any, rng: np.random.Generator) -> Verdict:
        """The status of an answer, and a sentence for the student."""
        return WRITTEN, "Write your answer first, then compare it with the model answer."

    def worked_solution(self) -> str:
        """The solution in Markdown."""
        return inspect.cleandoc(self.explanation)


@dataclass(frozen=True, kw_only=True)
class Value(Exercise):
    """The answer is a number, an array or a word. ``mistakes`` pairs wrong ones with advice."""

    solution: Any
    mistakes: Sequence[tuple[Any, str]]
    #: Relative; wide enough for an answer worked by hand to three digits.
    tolerance: float = 5e-3

    def judge(self, answer: Any, rng: np.random.Generator) -> Verdict:
        if is_blank(answer):
            return _NOT_ATTEMPTED
        if close(answer, self.solution, self.tolerance):
            return CORRECT, "Correct."
        for wrong, advice in self.mistakes:
            if close(answer, wrong, self.tolerance):
                return INCORRECT, advice
        if form(answer) != form(self.solution):
            return INCORRECT, f"The answer should be {form(self.solution)}, not {form(answer)}."
        if isinstance(self.solution, list | tuple) and len(answer) > 1:
            pairs = enumerate(zip(answer, self.solution, strict=True), start=1)
            first = next((i for i, pair in pairs if not close(*pair, self.tolerance)), 1)
            return INCORRECT, f"Part {first} of your answer is the first that is off."
        return INCORRECT, "That is not the answer. If you rounded, keep three digits or more."


@dataclass(frozen=True, kw_only=True)
class Example(Exercise):
    """Any answer with a property is right. ``flaw`` says what an answer lacks, or returns None."""

    flaw: Callable[[Any], str | None]
    solution: Any
    #: Wrong answers, each with words that ``flaw`` must use about it.
    mistakes: Sequence[tuple[Any, str]]

    def judge(self, answer: Any, rng: np.random.Generator) -> Verdict:
        if is_blank(answer):
            return _NOT_ATTEMPTED
        try:
            flaw = self.flaw(copy.deepcopy(answer))
        except Exception as error:
            return INCORRECT, f"Your answer is not of the form asked for: {error}"
        return (INCORRECT, flaw) if flaw else (CORRECT, "Correct.")


@dataclass(frozen=True, kw_only=True)
class Code(Exercise):
    """The answer is a function, tried on fresh ``inputs``. ``mistakes`` holds wrong functions."""

    solution: Callable[..., Any]
    inputs: Callable[[np.random.Generator], tuple[Any, ...]]
    mistakes: Sequence[tuple[Callable[..., Any], str]]
    #: Maps a result to what must agree, where it is free up to signs or a numbering.
    invariant: Callable[[Any], Any] = lambda result: result

    def judge(self, answer: Any, rng: np.random.Generator) -> Verdict:
        if is_blank(answer):
            return _NOT_ATTEMPTED
        if not callable(answer):
            return INCORRECT, "Pass the function itself: its name, without parentheses."
        trials = [self.inputs(rng) for _ in range(_TRIALS)]
        try:
            results = _run(answer, trials)
        except Exception as error:
            # An error about "ellipsis" comes from computing with a ... that is still to fill in.
            if isinstance(error, NotImplementedError) or "ellipsis" in str(error):
                return _NOT_ATTEMPTED
            return INCORRECT, f"Your function raised {type(error).__name__}: {error}"
        if all(result is None for result in results):
            return BLANK, "Not attempted yet: the function returns nothing."
        if any(is_blank(result) for result in results):
            return _NOT_ATTEMPTED
        expected = _run(self.solution, trials)
        agrees = list(map(self._agree, results, expected))
        if all(agrees):
            return CORRECT, f"Correct on {_TRIALS} fresh inputs."
        for wrong, advice in self.mistakes:
            if all(map(self._agree, results, _run(wrong, trials))):
                return INCORRECT, advice
        first = agrees.index(False)
        return INCORRECT, _difference(results[first], expected[first], agrees.count(False))

    def _agree(self, result: Any, expected: Any) -> bool:
        try:
            return close(self.invariant(result), self.invariant(expected), 1e-6)
        except Exception:
            return False

    def worked_solution(self) -> str:
        # The annotations name types that the student's notebook has not imported.
        source = textwrap.dedent(inspect.getsource(self.solution))
        definition = cast(ast.FunctionDef, ast.parse(source).body[0])
        for argument in definition.args.args:
            argument.annotation = None
        body = re.split(r"\) -> .*:\n", source, maxsplit=1)[1]
        source = f"def {definition.name}({ast.unparse(definition.args)}):\n{body}"
        return f"{super().worked_solution()}\n\n```python\n{source}```"


def is_blank(answer: Any) -> bool:
    """Whether an answer, or a part of it, is still None or ``...``."""
    if isinstance(answer, np.ndarray) and answer.dtype == object:
        answer = answer.tolist()
    if isinstance(answer, dict):
        answer = list(answer.values())
    if isinstance(answer, list | tuple | set):
        return any(is_blank(part) for part in answer)
    return answer is None or answer is ...


def close(answer: Any, expected: Any, tolerance: float) -> bool:
    """Whether two answers agree: numbers to a relative tolerance, words in any letter case."""
    try:
        if isinstance(expected, str):
            return isinstance(answer, str) and answer.strip().lower() == expected.lower()
        if isinstance(expected, set):
            return set(answer) == expected
        if isinstance(expected, list | tuple):
            return all(close(*pair, tolerance) for pair in zip(answer, expected, strict=True))
        got, want = np.asarray(answer, dtype=float), np.asarray(expected, dtype=float)
        if np.asarray(expected).dtype.kind in "biu":
            tolerance = 1e-9
        rounding = 1e-7 * max(1, np.abs(want[np.isfinite(want)]).max(initial=0))
        return got.shape == want.shape and np.allclose(got, want, rtol=tolerance, atol=rounding)
    except (TypeError, ValueError):
        return False


def form(answer: Any) -> str:
    """What sort of thing an answer is, in words."""
    if isinstance(answer, str):
        return "a word in quotes"
    if isinstance(answer, int | float | np.number | np.bool_):
        return "a single number"
    if isinstance(answer, list | tuple) or (isinstance(answer, np.ndarray) and answer.ndim == 1):
        return f"a sequence of {len(answer)} items"
    if isinstance(answer, np.ndarray):
        return f"an array of shape {answer.shape}"
    return f"a {type(answer).__name__}"


def _run(function: Callable[..., Any], trials: list[tuple[Any, ...]]) -> list[Any]:
    with np.errstate(all="ignore"):
        return [function(*copy.deepcopy(arguments)) for arguments in trials]


def _difference(result: Any, expected: Any, failures: int) -> str:
    if form(result) != form(expected):
        return f"Your function should return {form(expected)}, not {form(result)}."
    with np.printoptions(precision=4, threshold=12, edgeitems=2, suppress=True, legacy="1.25"):
        return (
            f"Wrong on {failures} of {_TRIALS} fresh inputs. "
            f"On one it returned {result!s:.200}, where {expected!s:.200} is right."
        )
