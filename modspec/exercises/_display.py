"""How feedback, hints and solutions show in a notebook."""

from __future__ import annotations

import inspect
import re
from dataclasses import dataclass

from ._kinds import BLANK, CORRECT, INCORRECT, WRITTEN, Exercise

_MARKS = {CORRECT: "✓", INCORRECT: "✗", BLANK: "○", WRITTEN: "✎"}


class Markdown(str):
    """Text that a notebook typesets."""

    def _repr_markdown_(self) -> str:
        return str(self)


@dataclass(frozen=True, repr=False)
class Feedback:
    """The verdict on an answer. In a notebook the hint and the solution lie folded under it.

    ``status`` is "correct", "incorrect", "not attempted", or "written" for a proof or an open
    question, which no program judges.
    """

    status: str
    message: str
    _exercise: Exercise

    @property
    def passed(self) -> bool:
        """Whether the answer is right."""
        return self.status == CORRECT

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"{_MARKS[self.status]} {self.message}"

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
        return "\n\n".join([f"**{_MARKS[self.status]} {_plain(self.message)}**", *folded])


def _plain(message: str) -> str:
    """The message may quote the student's own values, which must not turn into markup."""
    text = re.sub(r"[&<>*_`\[\]\\~]", lambda mark: f"&#{ord(mark[0])};", " ".join(message.split()))
    # Alone in an element, a dollar sign cannot open a formula.
    return text.replace("$", "<span>&#36;</span>")
