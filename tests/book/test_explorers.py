"""A chapter's explorer comes from the notebook's own code."""

import pooch
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

import modspec as ms
from book.explorers import draw, made, recipes
from book.front import Idea


def recipe(above, cell):
    saved = new_output("execute_result", {"text/plain": repr(ms.explore.network("karate"))})
    cells = [new_markdown_cell("# Title"), *map(new_code_cell, ["import modspec as ms", *above])]
    found = recipes(new_notebook(cells=[*cells, new_code_cell(cell, outputs=[saved])]))
    assert list(found) == [len(cells)]
    return found[len(cells)]


def test_the_explorer_has_the_arguments_and_buttons_of_its_cell():
    above = ["name = 'dolphins'", "ms.detect??", "settings = {}", "settings['Two'] = {'k': 2}"]
    explorer = made(recipe(above, "e = ms.explore.network(name, k=3).suggest(settings)\ne"))
    assert (explorer.controls["network"].value, explorer.found.k) == ("dolphins", 3)
    assert explorer.suggestions == {"Two": {"k": 2}}


def test_cells_that_it_does_not_need_are_not_run():
    assert made(recipe(["slow = 1 / 0"], "ms.explore.network('karate', k=2)")).found.k == 2


def test_a_missing_network_is_named_and_not_downloaded(tmp_path, monkeypatch):
    monkeypatch.setattr(ms.datasets, "available", lambda name: name != "yeast")
    monkeypatch.delattr(pooch, "retrieve")
    cells = ("import modspec as ms", "ms.explore.network(ms.datasets.load('yeast'))")
    assert draw(cells, tmp_path / "frames") == "yeast"
    assert list(tmp_path.iterdir()) == []


def test_the_front_figure_shows_what_its_buttons_say():
    figure = Idea()
    for button, claim in [
        ("Communities", "are communities"),
        ("Anti-communities", "are anti-communities"),
        ("No structure", "does not stand out"),
    ]:
        assert claim in figure.press(button).message
        assert ("40 of 40" in figure.message) == (button != "No structure")
