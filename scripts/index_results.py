"""Write notebooks/index_of_results.ipynb from the headings of the course's notebooks."""

from __future__ import annotations

import re
from pathlib import Path

import nbformat
from nbformat.v4 import new_markdown_cell, new_notebook

COURSE = Path(__file__).resolve().parents[1] / "notebooks"
INDEX = COURSE / "index_of_results.ipynb"
HEADING = re.compile(
    r"^### ((Paper )?(?:Lemma|Proposition|Theorem|Corollary|Remark) ([\d.A-Z]+)): (.+)$", re.M
)
INTRODUCTION = """# Index of results

Three kinds of things have numbers in this course.

- **Lemma 5A** is a result of the course. It is the first one stated in notebook 05.
- **Paper Lemma 5.1** is a result of [Fasino and Tudisco](https://arxiv.org/abs/1709.06887). It \
keeps the paper's number, so the 5 is a section of the paper and not a notebook.
- **Exercise 5.1** is the first exercise of notebook 05."""


def index() -> nbformat.NotebookNode:
    """The notebook of two tables: our results in the course's order, the paper's in its own."""
    ours, papers = [], {}
    for path in sorted(COURSE.glob("[0-9][0-9]_*.ipynb")):
        cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "markdown"]
        text = "\n".join(cell.source for cell in cells)
        for name, of_paper, number, subject in HEADING.findall(text):
            anchor = f"{name}: {subject}".replace(" ", "-")
            row = f"| [{name}]({path.name}#{anchor}) | {subject[0].upper()}{subject[1:]} "
            row += f"| {path.name[:2]} |"
            if of_paper:
                papers[number] = row
            else:
                ours.append(row)
    texts = {
        "introduction": INTRODUCTION,
        "course": _table("Results of the course", ours),
        "paper": _table("Results of the paper", [papers[number] for number in sorted(papers)]),
    }
    kernel = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
    cells = [new_markdown_cell(text, id=name) for name, text in texts.items()]
    return new_notebook(cells=cells, metadata={"kernelspec": kernel})


def _table(title: str, rows: list[str]) -> str:
    return "\n".join([f"## {title}", "", "| Result | Subject | Notebook |", "|:--|:--|:--|", *rows])


if __name__ == "__main__":
    nbformat.write(index(), INDEX)
    print(f"saved {INDEX.name}")
