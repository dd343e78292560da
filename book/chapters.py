"""From a saved notebook to a chapter, for a reader who has no kernel."""

import ast
import html
import re
from collections.abc import Callable
from urllib.parse import quote, urlsplit

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell, new_notebook, new_output

# A proof that the notebook leaves in sight: from "**Proof.**" to "∎".
OPEN_PROOF = re.compile(r"^(\*\*?)(Proof\b[^*\n]*?)\.?\1\s+(.*?∎)$", re.DOTALL | re.MULTILINE)
FOLD = re.compile(r"(<details.*?</details>)", re.DOTALL)
SUMMARY = re.compile(r"<summary>.*?</summary>", re.DOTALL)


def title(notebook: NotebookNode) -> str:
    """The first top-level heading."""
    text = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    if not (heading := re.search(r"^# +(.+)", text, re.MULTILINE)):
        raise ValueError(f"A notebook has no title such as '# Title'. It begins: {text[:60]!r}")
    return heading[1].strip()


def chapter(
    notebook: NotebookNode,
    buttons: str,
    relink: Callable[[str], str],
    picture: Callable[[int, NotebookNode], str],
) -> NotebookNode:
    """The notebook as the book shows it, with the HTML of ``buttons`` under its title.

    ``relink`` is applied to all Markdown. ``picture`` gives the HTML for an output that is an
    image, from the cell's position and the output.
    """
    cells: list[NotebookNode] = []
    for position, cell in enumerate(notebook.cells):
        if "notebook-only" in cell.metadata.get("tags", []):
            continue
        if cell.cell_type == "markdown":
            cells.append(new_markdown_cell(relink(with_folded_proofs(cell.source))))
        elif folds := _hint_and_solution(cell):
            cells[-1:] = _exercise(cells[-1], cell, relink(folds))
        else:
            shown = [
                new_output("display_data", {"text/html": picture(position, output)})
                if "image/png" in output.get("data", {})
                else output
                for output in cell.get("outputs", [])
            ]
            cells.append(NotebookNode(cell, outputs=shown))
    first = next(cell for cell in cells if cell.cell_type == "markdown")
    first.source = re.sub(r"(?m)^# .+", lambda h: f"{h[0]}\n\n{buttons}\n", first.source, count=1)
    return new_notebook(cells=cells, metadata=notebook.metadata)


def buttons(name: str, repository: str) -> str:
    """Links that download the notebook and, given a repository's address, open it in Binder."""
    links = [f'<a href="notebooks/{name}" download>Download the notebook</a>']
    if repository:
        links.append(
            f'<a href="{html.escape(binder_address(repository, name))}">Open in Binder</a>'
        )
    return f'<p class="actions">{" ".join(links)}</p>'


def binder_address(repository: str, name: str) -> str:
    """Where Binder opens a notebook from the default branch of a repository."""
    url = urlsplit(repository)
    path = url.path.strip("/").removesuffix(".git")
    on_github = url.hostname in ("github.com", "www.github.com")
    if url.scheme != "https" or url.username or not path or (on_github and path.count("/") != 1):
        raise ValueError(
            "The repository must be the address of a public one, without a branch or a user "
            "name, such as https://github.com/OWNER/NAME."
        )
    source = f"gh/{quote(path)}" if on_github else f"git/{quote(repository, safe='')}"
    return f"https://mybinder.org/v2/{source}/HEAD?urlpath=lab/tree/notebooks/{name}"


def with_folded_proofs(text: str) -> str:
    """Each proof in a fold of its own. One that the notebook leaves in sight starts open."""
    opened = r'<details class="proof" open>\n<summary>\2</summary>\n\n\3\n\n</details>'
    pieces = FOLD.split(text)
    pieces[::2] = [OPEN_PROOF.sub(opened, piece) for piece in pieces[::2]]
    return SUMMARY.sub(_summary, "".join(pieces))


def _summary(summary: re.Match[str]) -> str:
    # Markdown passes HTML through, so MathJax must be shown where the formulas are.
    text = re.sub(r"\$(.+?)\$", r'<span class="math">\\(\1\\)</span>', summary[0])
    return re.sub(r" ?\(click to \w+\)", "", text)


def _hint_and_solution(cell: NotebookNode) -> str:
    """The folds in the output of `check`, without the verdict on the blank answer above them."""
    if not any(map(_is_check, _statements(cell.source))):
        return ""
    text = "".join(output.get("data", {}).get("text/markdown", "") for output in cell.outputs)
    return "\n\n".join(FOLD.findall(text))


def _exercise(before: NotebookNode, cell: NotebookNode, folds: str) -> list[NotebookNode]:
    """The cell before, ending in a box with the question, any code to start from, and the folds."""
    prose = before.source if before.cell_type == "markdown" else ""
    start = max((found.start() for found in re.finditer(r"(?m)^\*\*Exercise", prose)), default=None)
    lead, question = (prose, "") if start is None else (prose[:start], prose[start:])
    code = _starting_code(cell.source)
    box = ['<div class="exercise">', question, code and f"```python\n{code}\n```", folds, "</div>"]
    text = new_markdown_cell("\n\n".join(filter(None, [lead, *box])))
    return [text] if prose else [before, text]


def _starting_code(source: str) -> str:
    """The cell without its `check`, or nothing if all that is left is blanks to fill in."""
    statements = _statements(source)
    if all(_is_check(statement) or _is_blank(statement) for statement in statements):
        return ""
    lines = source.splitlines()
    for check in filter(_is_check, reversed(statements)):
        del lines[check.lineno - 1 : check.end_lineno]
    return "\n".join(lines).strip()


def _statements(source: str) -> list[ast.stmt]:
    try:
        return ast.parse(source).body
    except SyntaxError:  # IPython's own syntax, such as ms.detect??
        return []


def _is_check(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and ast.unparse(statement).startswith("check(")


def _is_blank(statement: ast.stmt) -> bool:
    if not isinstance(statement, ast.Assign):
        return False
    return bool(re.fullmatch(r"(\.\.\.|[\[\](), ])+", ast.unparse(statement.value)))
