"""The saved notebooks read well without a kernel. nbval checks what they compute."""

import re
import runpy
from pathlib import Path

import nbformat
import pytest

import modspec as ms

ROOT = Path(__file__).parents[2]
COURSE = {
    path.name: nbformat.read(path, as_version=4)
    for path in sorted(ROOT.glob("notebooks/[0-9][0-9]_*.ipynb"))
}
INDEX = "index_of_results.ipynb"
SHIPPED = COURSE | {INDEX: nbformat.read(ROOT / "notebooks" / INDEX, as_version=4)}
RESULT = r"(?:Lemma|Proposition|Theorem|Corollary)"
each_notebook = pytest.mark.parametrize("name", COURSE)


def cells(name, kind):
    return [cell for cell in SHIPPED[name].cells if cell.cell_type == kind]


def text(name, kind):
    return "\n\n".join(cell.source for cell in cells(name, kind))


def outputs(name):
    return [output for cell in cells(name, "code") for output in cell.outputs]


def test_the_notebooks_are_numbered_without_a_gap():
    assert [name[:2] for name in COURSE] == [f"{number:02}" for number in range(len(COURSE))]


@each_notebook
def test_it_was_run_from_top_to_bottom(name):
    # nbval passes a cell that was never run, without comparing anything.
    counts = [cell.execution_count for cell in cells(name, "code")]
    assert counts == list(range(1, len(counts) + 1))
    assert not [o for o in outputs(name) if o.output_type == "error" or o.get("name") == "stderr"]


@each_notebook
def test_nbval_is_told_to_ignore_nothing(name):
    assert "NBVAL" not in text(name, "code")
    assert not [tag for cell in cells(name, "code") for tag in cell.metadata.get("tags", [])]


@each_notebook
def test_a_still_picture_stands_for_each_explorer(name):
    shown = [output.data for output in outputs(name) if "data" in output]
    stills = [data for data in shown if "move its controls" in data.get("text/plain", "")]
    assert stills
    assert all("image/png" in data for data in stills)
    assert not [kind for data in shown for kind in data if "widget" in kind]
    assert "widgets" not in COURSE[name].metadata


def test_every_explorer_is_in_a_notebook():
    used = {e for name in COURSE for e in re.findall(r"explore\.(\w+)\(", text(name, "code"))}
    assert used == set(ms.explore.__all__)


@each_notebook
def test_no_output_names_a_folder_of_the_computer_that_ran_it(name):
    shown = [o.get("text") or o.data.get("text/plain", "") for o in outputs(name)]
    assert not re.findall(r"(?<![\w.:/<])/\w+/\w+|\b[A-Z]:\\\w+", "\n".join(shown))


@pytest.mark.parametrize("name", SHIPPED)
def test_its_links_lead_somewhere(name):
    for file, anchor in re.findall(r"\]\((?!https://)([^#)]*)#?([^)]*)\)", text(name, "markdown")):
        # Students get the notebooks alone, so a link to any other file would break.
        assert (file or name) in SHIPPED
        headings = re.findall(r"^#+ (.*)", text(file or name, "markdown"), re.MULTILINE)
        assert not anchor or anchor in [heading.replace(" ", "-") for heading in headings]


def test_each_notebook_links_to_the_next_and_the_tour_to_all():
    names = list(COURSE)
    for name, following in zip(names, names[1:], strict=False):
        assert f"]({following})" in text(name, "markdown")
        assert f"]({following})" in text(names[0], "markdown")


@each_notebook
def test_each_exercise_is_set_once_in_its_notebook_and_left_blank(name):
    checked = re.findall(r"""check\(\s*["'](\d\d-[\w-]+)""", text(name, "code"))
    assert checked == ms.exercises.ids(name[:2])
    for cell in cells(name, "code"):
        if re.search(r"\bcheck\(", cell.source):
            assert cell.outputs[-1].data["text/plain"].startswith(("○", "✎"))


def test_there_are_enough_exercises():
    assert min(len(ms.exercises.ids(name[:2])) for name in COURSE if name[:2] != "00") >= 4


@each_notebook
def test_it_says_what_to_do_about_a_name_error_before_its_first_code(name):
    note = COURSE[name].cells[1]
    assert "NameError" in note.source
    assert note.metadata.tags == ["notebook-only"]


@each_notebook
def test_every_picture_has_a_description(name):
    for output in outputs(name):
        if "image/png" in output.get("data", {}):
            assert len(output.metadata.get("image/png", {}).get("alt", "")) > 20, output.data[
                "text/plain"
            ]


def test_the_index_of_results_is_current():
    current = runpy.run_path(ROOT / "scripts" / "index_results.py")["index"]()
    assert SHIPPED[INDEX].cells == current.cells, "run python scripts/index_results.py"


@each_notebook
def test_every_result_that_it_cites_is_in_the_index(name):
    prose = text(name, "markdown")
    assert not re.findall(rf"(?<!Paper ){RESULT}s? \d\.\d", prose), "say Paper Lemma 5.1"
    for cited in re.findall(rf"{RESULT} \d+[A-Z]\b", prose):
        assert f"[{cited}]" in text(INDEX, "markdown")
