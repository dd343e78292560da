"""Excel workbooks. A sheet becomes CSV text, so that the same rules apply to both."""

from __future__ import annotations

import csv
import io
import re
import warnings
from typing import Any

from ..options import choose
from ..problems import FileProblem, check_size, library_errors

_REMARKS = re.compile(r"(?i)read ?me|notes?|about|info")


def sheet_as_csv(data: bytes, member: str | None, notes: list[str]) -> bytes:
    """One sheet, with a line for each of its rows and commas between the cells."""
    with (
        library_errors("Excel", "save the sheet as CSV."),
        warnings.catch_warnings(action="ignore"),
    ):
        sheets = _sheets(data, computed=False)
        filled = [title for title, sheet in sheets.items() if any(map(any, sheet.values))]
        visible = [title for title in filled if member or sheets[title].sheet_state == "visible"]
        meant = [title for title in visible if member or not _REMARKS.fullmatch(title)]
        title = choose(meant or visible, member, "sheets")
        rows = list(sheets[title].values)
        formulas = [
            (i, j) for i, row in enumerate(rows) for j, x in enumerate(row) if _is_formula(x)
        ]
        if formulas:
            rows = list(_sheets(data, computed=True)[title].values)
            if all(rows[i][j] is None for i, j in formulas):
                raise FileProblem("its formulas have no values yet; open and save it in Excel.")
    notes.append(f"Took the sheet {title!r}.")
    width = max((j + 1 for row in rows for j, x in enumerate(row) if x is not None), default=0)
    check_size(entries=width * len(rows))
    text = io.StringIO()
    csv.writer(text).writerows([*row, *[None] * width][:width] for row in rows)
    return text.getvalue().encode()


def _sheets(data: bytes, computed: bool) -> dict[str, Any]:
    from openpyxl import load_workbook  # Slow to import, and seldom needed.

    sheets = load_workbook(io.BytesIO(data), read_only=True, data_only=computed).worksheets
    for sheet in sheets:
        sheet.reset_dimensions()  # Some programs declare too few rows.
    return {sheet.title: sheet for sheet in sheets}


def _is_formula(cell: Any) -> bool:
    return str(getattr(cell, "text", cell)).startswith("=")
