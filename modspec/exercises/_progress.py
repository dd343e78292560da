"""``modspec progress``: a table of the exercises, from the verdicts in saved notebooks."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from pathlib import Path

from . import _exercises_of, _notebooks
from ._kinds import Exercise
from ._saved import PASSED, STATES, TRIED, UNCHECKED, UNTOUCHED, checks_in

_COLUMNS = {"passed": [PASSED], "tried": [TRIED, UNCHECKED], "untouched": [UNTOUCHED]}
_LEGEND = (
    "No program judges the written exercises, so they count neither as passed nor as untouched.\n"
    "Only saved verdicts count: run your checks, and save the notebook."
)


def report(folder: Path, course: Sequence[Path]) -> str:
    """What is passed, tried and untouched in a student's folder, for each notebook of the course.

    Every notebook in the folder is read, whatever its name, and an exercise's best state counts.
    """
    states, problems = _read(folder, course)
    names = {path.name[:2]: path.stem for path in course}
    width = max(map(len, ["Notebook", *names.values()]))
    headings = [*_COLUMNS, "written"]

    def row(name: str, cells: Sequence[object]) -> str:
        return name.ljust(width) + "".join(f"{cell:>11}" for cell in cells)

    table, details, counts = [row("Notebook", headings)], [], []
    for number in _notebooks():
        exercises = _exercises_of(number)
        judged = [exercise.id for exercise in exercises if type(exercise) is not Exercise]
        found = {name: states.get(name, UNTOUCHED) for name in judged}
        counts.append([sum(state in c for state in found.values()) for c in _COLUMNS.values()])
        counts[-1].append(len(exercises) - len(judged))
        name = names.get(number, number)
        absent = not any(exercise.id in states for exercise in exercises)
        table.append(row(name, counts[-1]) + "  (no saved copy)" * absent)
        if set(found.values()) - {UNTOUCHED}:
            details.append(_by_state(name, found))
    table.append(row("All", [sum(column) for column in zip(*counts, strict=True)]))
    return "\n\n".join([f"Exercises in {folder}", "\n".join(table), *details, _LEGEND, *problems])


def _read(folder: Path, course: Sequence[Path]) -> tuple[dict[str, str], list[str]]:
    """The best state of each exercise, and a sentence on each file that cannot be read."""
    remedy = "Name the folder that holds your notebooks: modspec progress DIR"
    if not folder.is_dir():
        cause = "is a file" if folder.exists() else "does not exist"
        raise OSError(f"{folder} {cause}. {remedy}")
    # iterdir reports a folder that is closed to us, where glob would find it empty.
    paths = sorted(p for p in folder.iterdir() if p.suffix == ".ipynb" and p.name[0] != ".")
    if not paths:
        raise OSError(f"There are no notebooks in {folder}. {remedy}")

    handed_out = {check.source for path in course for check in checks_in(path)}
    states: dict[str, str] = {}
    problems = []
    for path in paths:
        try:
            checks = checks_in(path)
        except (OSError, ValueError) as error:
            cause = str(getattr(error, "strerror", error))
            problems.append(f"Skipped {path.name}, which cannot be read: {cause}.")
            continue
        for exercise, state, source in checks:
            if state == UNCHECKED and source in handed_out:
                state = UNTOUCHED  # The code in this cell is ours.
            states[exercise] = max(state, states.get(exercise, UNTOUCHED), key=STATES.index)
    return states, problems


def _by_state(notebook: str, found: dict[str, str]) -> str:
    lines = [notebook]
    for state in reversed(STATES):
        if ids := [name for name in found if found[name] == state]:
            text = f"  {state}: {', '.join(ids)}"
            lines += textwrap.wrap(text, 80, subsequent_indent="    ", break_on_hyphens=False)
    return "\n".join(lines)
