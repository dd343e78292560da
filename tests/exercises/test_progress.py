"""``modspec progress``. The stored files are the exercise cells of two notebooks, as version 0.1.0
ran and saved them; they end in .json so that nbval leaves them alone."""

import re
import shutil
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

import modspec as ms
from modspec import cli
from modspec.exercises import check, ids

RELEASED = Path(__file__).with_name("saved_by_0.1.0")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "modspec-course").mkdir()
    return tmp_path / "modspec-course"


@pytest.fixture
def released(folder):
    for path in RELEASED.iterdir():
        shutil.copy(path, folder / f"{path.stem}.ipynb")
    return folder


@pytest.fixture
def progress(capsys):
    def run(*words):
        capsys.readouterr()
        assert cli.main(["progress", *words]) == 0
        return capsys.readouterr().out

    return run


def counts(report, name):
    return [int(n) for n in re.search(rf"^{name}\S*((?: +\d+){{4}})", report, re.M)[1].split()]


def listed(report, state):
    lines = re.findall(rf"^  {state}: (.*(?:\n    .*)*)", report, re.M)
    return set(re.findall(r"[\w-]+", " ".join(lines)))


def result(feedback):
    return new_output("execute_result", {"text/plain": repr(feedback)})


def printed(*texts):
    return new_output("stream", text="".join(f"{text}\n" for text in texts))


def test_a_fresh_copy_is_untouched(folder, progress):
    cli.main(["copy", str(folder)])
    report = progress()
    written = sum(check(name).status == "written" for name in ids())
    assert counts(report, "All") == [0, 0, len(ids()) - written, written]
    assert not re.search(r"^\d\d_.*no saved copy", report, re.M)


def test_notebooks_saved_by_the_release_count(released, progress):
    report = progress()
    assert listed(report, "passed") == {"01-resolution", "10-star", "10-belief"}
    assert listed(report, "tried") == {"01-gain", "10-omega"}
    assert listed(report, "tried, no verdict") == {"01-weighted-path"}
    assert {"01-counterexample", "01-q-limits", "10-outliers"} <= listed(report, "untouched")
    assert counts(report, "01")[:2] == [1, 2]
    assert re.search(r"^02.*no saved copy", report, re.M)


def test_a_moved_exercise_counts_for_its_present_notebook(released, progress, monkeypatch):
    tour, modularity = (ms.exercises._exercises_of(number) for number in ("00", "01"))
    moved = next(exercise for exercise in modularity if exercise.id == "01-resolution")
    monkeypatch.setattr("modspec.exercises._00_tour.EXERCISES", [*tour, moved])
    monkeypatch.setattr("modspec.exercises._01_modularity.EXERCISES", modularity[:1])
    report = progress()
    assert (counts(report, "00")[0], counts(report, "01")[0]) == (1, 0)


def test_a_renamed_copy_counts_once_beside_a_fresh_one(released, progress):
    before = counts(progress(), "All")
    shutil.copy(released / "01_modularity.ipynb", released / "01_modularity (1).ipynb")
    (released / "01_modularity.ipynb").rename(released / "mine.ipynb")
    cli.main(["copy", str(released)])
    assert counts(progress(), "All") == before


def test_cleared_outputs_pass_nothing_but_keep_the_attempts(released, progress):
    for path in released.iterdir():
        notebook = nbformat.read(path, 4)
        for cell in notebook.cells:
            cell.outputs = []
        nbformat.write(notebook, path)
    assert counts(progress(), "All")[:2] == [0, 6]


RIGHT, WRONG = check("01-resolution", 2 / 7), check("01-gain", lambda *_: 0)
BOTH = "print(check('01-gain', gain))\nms.exercises.check(\n    '01-resolution', 2 / 7)"


@pytest.mark.parametrize(
    ("source", "outputs", "passed", "tried"),
    [
        (BOTH, [printed(WRONG), result(RIGHT)], 1, 1),
        (BOTH, [printed("✗ my own note", WRONG), result(RIGHT)], 1, 1),
        ("check('01-gain', f)\ncheck('01-resolution', 2 / 7)", [result(RIGHT)], 1, 1),
        ("# check('01-gain', f)\n%time check('01-resolution', 2 / 7)", [result(RIGHT)], 1, 0),
        ("print('✓ done')\nf = check('01-resolution', 1)", [printed("✓ done")], 0, 1),
        ("gamma = ...\ncheck('01-resolution', gamma)", [], 0, 0),
        ("gamma = 2 /\ncheck('01-resolution', gamma)", [], 0, 1),
        ("check('01-ceiling')", [result(check("01-ceiling"))], 0, 0),
        ("check('99-unknown', 1)", [result(RIGHT)], 0, 0),
    ],
)
def test_a_verdict_goes_to_its_own_exercise(source, outputs, passed, tried, folder, progress):
    cells = [new_markdown_cell("check('01-q-limits', 1)"), new_code_cell(source, outputs=outputs)]
    nbformat.write(new_notebook(cells=cells), folder / "work.ipynb")
    report = progress()
    assert counts(report, "All")[:2] == [passed, tried]
    assert listed(report, "passed") <= {"01-resolution"}


def test_nothing_is_run_or_changed(folder, progress):
    cell = new_code_cell("open('ran', 'w')\ncheck('01-resolution', 2 / 7)")
    nbformat.write(new_notebook(cells=[cell]), folder / "work.ipynb")
    before = (folder / "work.ipynb").read_bytes()
    assert counts(progress(), "All")[0] == 0
    assert not list(folder.parent.rglob("ran")) and (folder / "work.ipynb").read_bytes() == before


@pytest.mark.parametrize("text", [b"", b"{", b"[]", b"{}", b'{"cells": [1]}', b"\xff\xfe\xfd"])
def test_a_damaged_file_is_named_and_the_rest_count(text, released, progress):
    (released / "00_tour.ipynb").write_bytes(text)
    (released / "folder.ipynb").mkdir()
    report = progress()
    assert "Skipped 00_tour.ipynb" in report and "Skipped folder.ipynb" in report
    assert counts(report, "All")[0] == 3


def test_the_folder_is_found_from_beside_it_and_from_inside(released, progress, monkeypatch):
    beside = counts(progress(), "All")
    monkeypatch.chdir(released)
    assert counts(progress(), "All") == counts(progress(str(released)), "All") == beside


@pytest.mark.parametrize(
    ("words", "cause"), [([], "no notebooks"), (["gone"], "does not exist"), ([__file__], "a file")]
)
def test_without_notebooks_the_remedy_is_given(words, cause, folder, capsys):
    assert cli.main(["progress", *words]) == 1
    said = capsys.readouterr().err
    assert cause in said and "modspec progress DIR" in said
