"""What a chapter keeps, drops and folds of its notebook."""

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from book.chapters import binder_address, buttons, chapter, title, with_folded_proofs
from modspec.exercises import check


def sources(*cells):
    notebook = new_notebook(cells=[new_markdown_cell("# Title\n\nText."), *cells])
    made = chapter(notebook, "BUTTONS", str, lambda position, output: f"picture {position}")
    return [cell.source for cell in made.cells]


def exercise(code):
    shown = {"text/markdown": check("00-eigenvalues", ...)._repr_markdown_()}
    return new_code_cell(code, outputs=[new_output("execute_result", shown)])


def test_buttons_follow_the_title_and_cells_for_the_notebook_are_dropped():
    only = new_markdown_cell("Run the cells.", metadata={"tags": ["notebook-only"]})
    first, second = sources(only, new_code_cell("ms.detect??"))
    assert first.split() == ["#", "Title", "BUTTONS", "Text."]
    assert second == "ms.detect??"


def test_an_exercise_keeps_its_folds_and_loses_its_blanks_and_verdict():
    question = new_markdown_cell("## Exercises\n\n**Exercise 1.1.** Why?")
    _, box = sources(question, exercise('x = [..., ...]\ncheck("00-eigenvalues", x)'))
    assert box.startswith("## Exercises")
    assert '<div class="exercise">\n\n**Exercise 1.1.** Why?\n\n<details>' in box
    assert box.count("<details>") == 2
    assert "attempted" not in box


@pytest.mark.parametrize("given", ["def f(M):\n    return ...", "A = np.eye(2)\nx = ..."])
def test_an_exercise_keeps_the_code_that_it_starts_from(given):
    _, box = sources(new_markdown_cell("**Exercise 1.1.**"), exercise(f'{given}\ncheck(\n"a")'))
    assert f"```python\n{given}\n```" in box


def test_each_proof_gets_one_fold():
    folded = (
        "<details>\n<summary>Proof of $x$ (click to open)</summary>\n\n*Proof.* c ∎\n</details>"
    )
    text = with_folded_proofs(f"**Proof.** a\n\nb ∎\n\nbetween\n\n{folded}\n\n*Proof of 2.* d ∎")
    assert text.count("<details") == text.count("</details>") == 3
    assert "<summary>Proof</summary>\n\na\n\nb ∎\n\n</details>\n\nbetween" in text
    assert r'<summary>Proof of <span class="math">\(x\)</span></summary>' in text
    assert "<summary>Proof of 2</summary>" in text


def test_a_notebook_needs_a_title():
    with pytest.raises(ValueError, match="no title"):
        title(new_notebook(cells=[new_code_cell("# A comment")]))


def test_binder_is_offered_only_with_a_repository():
    assert "Binder" not in buttons("00_a.ipynb", "")
    assert "Open in Binder" in buttons("00_a.ipynb", "https://github.com/OWNER/NAME")


@pytest.mark.parametrize(
    ("repository", "source"),
    [
        ("https://github.com/OWNER/NAME/", "gh/OWNER/NAME"),
        ("https://github.com/OWNER/NAME.git", "gh/OWNER/NAME"),
        ("https://example.org/a/b", "git/https%3A%2F%2Fexample.org%2Fa%2Fb"),
    ],
)
def test_binder_address(repository, source):
    assert binder_address(repository, "00_a.ipynb") == (
        f"https://mybinder.org/v2/{source}/HEAD?urlpath=lab/tree/notebooks/00_a.ipynb"
    )


@pytest.mark.parametrize(
    "repository",
    ["OWNER/NAME", "https://github.com/OWNER/NAME/tree/main", "https://me:word@example.org/a/b"],
)
def test_an_address_that_binder_cannot_use_is_refused(repository):
    with pytest.raises(ValueError, match="OWNER/NAME"):
        binder_address(repository, "00_a.ipynb")
