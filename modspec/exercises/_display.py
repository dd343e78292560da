"""How feedback, hints and solutions show in a notebook."""

from __future__ import annotations

import copy
import html
import inspect
import re
from dataclasses import dataclass, field
from typing import Any

from ._kinds import BLANK, CORRECT, INCORRECT, WRITTEN, Exercise
from ._trials import Trial

#: ``modspec progress`` reads these from saved notebooks, so they are permanent.
MARKS = {CORRECT: "✓", INCORRECT: "✗", BLANK: "○", WRITTEN: "✎"}


class Markdown(str):
    """Text that a notebook typesets."""

    def _repr_markdown_(self) -> str:
        return str(self)


@dataclass(frozen=True, repr=False)
class Feedback:
    """The verdict on an answer. In a notebook the hint and the solution lie folded under it.

    ``status`` is "correct", "incorrect", "not attempted", or "written" for a proof or an open
    question, which no program judges.

    If a function fails, ``failing_input`` holds the arguments of the smallest input that it fails
    on, with the ``expected`` result and the one ``received``, or the ``error`` that was raised.
    Otherwise all four are None.
    """

    status: str
    message: str
    _exercise: Exercise
    _failure: Trial | None = field(default=None, compare=False)

    @property
    def passed(self) -> bool:
        """Whether the answer is right."""
        return self.status == CORRECT

    @property
    def failing_input(self) -> tuple[Any, ...] | None:
        """Arguments for ``your_function(*feedback.failing_input)``: a fresh copy each time."""
        return copy.deepcopy(tuple(self._failure.arguments.values())) if self._failure else None

    @property
    def expected(self) -> Any:
        """A right result for the failing input."""
        return self._failure.expected if self._failure else None

    @property
    def received(self) -> Any:
        """What the function returned for the failing input."""
        return self._failure.received if self._failure else None

    @property
    def error(self) -> Exception | None:
        """What the function raised; ``raise feedback.error`` shows the whole traceback."""
        return self._failure.error if self._failure else None

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return "\n".join([f"{MARKS[self.status]} {self.message}", *self._failure_report()])

    def _failure_report(self) -> list[str]:
        if self._failure is None:
            return []
        name = self._failure.name
        again = f'{name}(*check("{self._exercise.id}", {name}).failing_input)'
        return [f"The smallest input on which it fails:\n{self._failure}\nTo repeat it: {again}"]

    def _repr_markdown_(self) -> str:
        folds = {
            "Hint": inspect.cleandoc(self._exercise.hint),
            "Model answer" if self.status == WRITTEN else "Worked solution": (
                self._exercise.worked_solution()
            ),
        }
        folded = [
            f"<details>\n<summary>{title}</summary>\n\n{text}\n\n</details>"
            for title, text in folds.items()
        ]
        verdict = f"**{MARKS[self.status]} {_plain(self.message)}**"
        return "\n\n".join([verdict, *map(_preformatted, self._failure_report()), *folded])


def _preformatted(text: str) -> str:
    return f"<pre>{html.escape(text).replace('$', '&#36;')}</pre>"


def _plain(message: str) -> str:
    """The message may quote the student's own values, which must not turn into markup."""
    text = re.sub(r"[&<>*_`\[\]\\~]", lambda mark: f"&#{ord(mark[0])};", " ".join(message.split()))
    # Alone in an element, a dollar sign cannot open a formula.
    return text.replace("$", "<span>&#36;</span>")
