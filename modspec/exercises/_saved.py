"""Finding the checks in a saved notebook, and their verdicts, without running any of it."""

from __future__ import annotations

import ast
import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ._display import MARKS
from ._kinds import CORRECT, INCORRECT

#: From the least to the most advanced.
STATES = UNTOUCHED, UNCHECKED, TRIED, PASSED = "untouched", "tried, no verdict", "tried", "passed"
_STATE_OF_MARK = {MARKS[CORRECT]: PASSED, MARKS[INCORRECT]: TRIED}
# A tick that the student prints is no verdict.
_VERDICT = re.compile(f"^(?!{MARKS[CORRECT]} (?!Correct))([{''.join(MARKS.values())}]) ", re.M)
_CALL = re.compile(r"""\bcheck\(\s*(?:exercise\s*=\s*)?["'](\d\d-[\w-]+)["']""")


class Check(NamedTuple):
    """A call of ``check``: its exercise's id, how far it has got, and the code of its cell."""

    exercise: str
    state: str
    source: str


def checks_in(path: Path) -> list[Check]:
    """The checks in a notebook. Raises ValueError if the file is not a notebook."""
    contents = path.read_bytes()
    try:
        cells = json.loads(contents)["cells"]
        return [check for cell in cells if cell["cell_type"] == "code" for check in _checks(cell)]
    except (ValueError, KeyError, TypeError, AttributeError):
        raise ValueError("it is damaged, or not a notebook") from None


def _checks(cell: dict[str, Any]) -> Iterator[Check]:
    source = "".join(cell["source"])
    calls = _CALL.findall(re.sub(r"(?m)#.*", "", source))
    if not calls:
        return
    marks = _marks(cell.get("outputs", []), calls)
    without_verdict = UNTOUCHED if _is_blank(source) else UNCHECKED
    for exercise in calls:
        yield Check(exercise, _STATE_OF_MARK.get(marks.get(exercise, ""), without_verdict), source)


def _marks(outputs: list[dict[str, Any]], calls: list[str]) -> dict[str, str]:
    """The mark of each exercise's last verdict. A verdict does not name its exercise."""
    marks, is_result = [], False
    for output in outputs:
        if output["output_type"] == "stream":
            marks += _VERDICT.findall("".join(output["text"]))
        elif verdict := _VERDICT.match("".join(output.get("data", {}).get("text/plain", ""))):
            marks.append(verdict[1])
            is_result = output["output_type"] == "execute_result"
    if len(marks) == len(calls):
        return dict(zip(calls, marks, strict=True))
    # A cell shows the value of its last line only.
    return {calls[-1]: marks[-1]} if marks and (is_result or len(set(calls)) == 1) else {}


def _is_blank(source: str) -> bool:
    """Whether a cell holds nothing but its check and the blanks, such as ``x = [..., ...]``."""

    def blank(node: ast.AST | None) -> bool:
        match node:
            case ast.Module(body=parts) | ast.FunctionDef(body=parts):
                return all(map(blank, parts))
            case ast.List(elts=items) | ast.Tuple(elts=items):
                return all(map(blank, items))
            case ast.Assign(value=value) | ast.Return(value=value) | ast.Expr(value=value):
                return blank(value)
            case ast.Call(args=[_, *answers]) if _CALL.search(ast.unparse(node)):
                parts_of_answer = (part for answer in answers for part in ast.walk(answer))
                return all(blank(p) for p in parts_of_answer if isinstance(p, ast.Constant))
        return isinstance(node, ast.Constant) and node.value is ...

    try:
        return blank(ast.parse(source))
    except (SyntaxError, ValueError):
        return False
