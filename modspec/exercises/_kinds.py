"""The kinds of exercise, and how each judges an answer."""

from __future__ import annotations

import ast
import copy
import inspect
import re
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, cast

import numpy as np

from ._answers import (
    NEAR,
    advice_on_quotes,
    close,
    error,
    form,
    is_blank,
    is_near,
    is_right,
    misses_whole_numbers,
)
from ._trials import Trial, call, size, what_was_raised

CORRECT, INCORRECT, BLANK, WRITTEN = "correct", "incorrect", "not attempted", "written"
_TRIALS = 24


class Judgement(NamedTuple):
    """The status of an answer, a sentence for the student, and the call on which code failed."""

    status: str
    message: str
    failure: Trial | None = None


_NOT_ATTEMPTED = Judgement(BLANK, "Not attempted yet.")
_CORRECT = Judgement(CORRECT, "Correct.")


@dataclass(frozen=True, kw_only=True)
class Exercise:
    """A proof or an open question: a hint and a model answer, in Markdown, but nothing to check."""

    id: str
    hint: str
    explanation: str

    def assess(self, answer: Any, rng: np.random.Generator) -> Judgement:
        """Judge an answer, without raising."""
        return Judgement(WRITTEN, "Write your answer first, then compare it with the model answer.")

    def worked_solution(self) -> str:
        """The solution in Markdown."""
        return inspect.cleandoc(self.explanation)


@dataclass(frozen=True, kw_only=True)
class Value(Exercise):
    """The answer is a number, an array or a word. ``mistakes`` pairs wrong ones with advice."""

    solution: Any
    mistakes: Sequence[tuple[Any, str]]
    #: Relative; wide enough for an answer worked by hand to three digits. However wide it is, a
    #: whole number must be exact, and an answer that is nearer to one of the mistakes fails.
    tolerance: float = 5e-3

    def assess(self, answer: Any, rng: np.random.Generator) -> Judgement:
        if is_blank(answer):
            return _NOT_ATTEMPTED
        mistake = self._mistake(answer)
        if not mistake and is_right(answer, self.solution, self.tolerance):
            return _CORRECT
        return Judgement(INCORRECT, advice_on_quotes(answer) or mistake or self._fault(answer))

    def _mistake(self, answer: Any) -> str | None:
        """The advice for the nearest listed mistake, unless the solution is as near."""
        candidates = [(self.solution, None), *self.mistakes]
        nearest, advice = min(candidates, key=lambda pair: error(answer, pair[0]))
        return advice if is_near(answer, nearest) else None

    def _fault(self, answer: Any) -> str:
        if is_near(answer, self.solution):
            if misses_whole_numbers(answer, self.solution):
                return "Close, but the exact value is a whole number. Check how you rounded."
            return (
                "Close, but not precise enough. Give a fraction or more digits (three at least), "
                "and round only at the end."
            )
        if form(answer) != form(self.solution):
            return f"The answer should be {form(self.solution)}, not {form(answer)}."
        if form(answer).startswith("a sequence") and len(answer) > 1:
            for number, pair in enumerate(zip(answer, self.solution, strict=True), start=1):
                if not is_near(*pair):
                    return f"Part {number} of your answer is the first that is off."
        return "That is not the answer."


@dataclass(frozen=True, kw_only=True)
class Example(Exercise):
    """Any answer with a property is right. ``flaw`` says what an answer lacks, or returns None."""

    flaw: Callable[[Any], str | None]
    solution: Any
    #: Wrong answers, each with words that ``flaw`` must use about it.
    mistakes: Sequence[tuple[Any, str]]

    def assess(self, answer: Any, rng: np.random.Generator) -> Judgement:
        if is_blank(answer):
            return _NOT_ATTEMPTED
        quotes = advice_on_quotes(answer)
        try:
            flaw = self.flaw(copy.deepcopy(answer))
        except Exception as raised:
            unreadable = f"Your answer is not of the form asked for: {raised}"
            return Judgement(INCORRECT, quotes or unreadable)
        if not flaw:
            return _CORRECT
        # Both, since text may be rightly meant as the name of a node or a group.
        return Judgement(INCORRECT, f"{flaw} {quotes}" if quotes else flaw)


@dataclass(frozen=True, kw_only=True)
class Code(Exercise):
    """The answer is a function, tried on draws of ``inputs``. ``mistakes`` holds wrong functions.

    The student is shown the smallest draw that fails, so ``inputs`` should vary in size.
    """

    solution: Callable[..., Any]
    inputs: Callable[[np.random.Generator], tuple[Any, ...]]
    mistakes: Sequence[tuple[Callable[..., Any], str]]
    #: Maps a result to what must agree, where it is free up to signs or a numbering.
    invariant: Callable[[Any], Any] = lambda result: result
    #: For a wrong result that matches none of the mistakes.
    advice: str = ""

    def assess(self, answer: Any, rng: np.random.Generator) -> Judgement:
        if is_blank(answer):
            return _NOT_ATTEMPTED
        if not callable(answer):
            remedy = "Pass the function itself: its name, without quotes or parentheses."
            return Judgement(INCORRECT, remedy)
        trials = [Trial.of(answer, *case) for case in self.cases(rng)]
        if all(trial.received is None and trial.error is None for trial in trials):
            return Judgement(BLANK, "Not attempted yet: the function returns nothing.")
        if all(trial.unfinished for trial in trials):
            return _NOT_ATTEMPTED
        failed = [trial for trial in trials if not self._agrees(trial, trial.expected)]
        if not failed:
            return Judgement(CORRECT, f"Correct on {len(trials)} inputs.")
        return Judgement(INCORRECT, self._fault(answer, trials, failed), failed[0])

    def cases(self, rng: np.random.Generator) -> list[tuple[dict[str, Any], Any]]:
        """Named arguments, the smallest first, each with the result of the solution."""
        names = inspect.signature(self.solution).parameters
        drawn = [dict(zip(names, self.inputs(rng), strict=False)) for _ in range(_TRIALS)]
        cases = [(given, call(self.solution, given)) for given in sorted(drawn, key=size)]
        # A very small draw can leave the result undefined (0/0), and NaN is close to nothing.
        return [(given, result) for given, result in cases if close(result, result, 0)]

    def _fault(self, answer: Any, trials: list[Trial], failed: list[Trial]) -> str:
        smallest = failed[0]
        if smallest.error is not None:
            return what_was_raised(smallest.error, answer)
        if quotes := advice_on_quotes(smallest.received):
            return quotes
        for wrong, advice in self.mistakes:
            if all(self._repeats(trial, wrong) for trial in trials):
                return advice
        if all(self._agrees(trial, trial.expected, NEAR) for trial in failed):
            return "Close, but not precise enough. Do not round, and look for a small missing term."
        wanted, got = form(smallest.expected), form(smallest.received)
        if wanted != got and error(smallest.received, smallest.expected) == np.inf:
            return f"Your function should return {wanted}, not {got}."
        return self.advice or f"Wrong on {len(failed)} of {len(trials)} inputs."

    def _repeats(self, trial: Trial, mistake: Callable[..., Any]) -> bool:
        """Whether the student's result is the mistake's, wherever the mistake has a result."""
        theirs = Trial.of(mistake, trial.arguments, None)
        if theirs.error is not None or not close(theirs.received, theirs.received, 0):
            return not self._agrees(trial, trial.expected)
        return self._agrees(trial, theirs.received)

    def _agrees(self, trial: Trial, expected: Any, tolerance: float = 1e-6) -> bool:
        try:
            return trial.error is None and close(
                self.invariant(trial.received), self.invariant(expected), tolerance
            )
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
