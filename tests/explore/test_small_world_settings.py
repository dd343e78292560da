"""The buttons that notebook 09 gives to the explorer `network`, and what its notes say of them."""

from pathlib import Path

import nbformat
import pytest

import modspec as ms

PAIR = ["MILGRAM S 1967", "Watts DJ 1998"]


@pytest.fixture
def explorer(require_dataset):
    path = Path(__file__).parents[2] / "notebooks" / "09_experiments.ipynb"
    (cell,) = [c for c in nbformat.read(path, as_version=4).cells if "ms.explore." in c.source]
    names = {"ms": ms, "small_world": require_dataset("small_world").largest_component()}
    exec(cell.source, names)
    return names["explorer"]


def test_one_eigenvector_finds_three_hubs(explorer):
    found = explorer.press("k = 1").found
    hubs = {found.network.names[i] for i in found.network.degrees.argsort()[-3:]}
    assert set(found.modules[0].nodes) == hubs


def test_pointing_shows_that_milgram_parts_from_watts(explorer):
    positions = [int(i) for i in explorer.found.network.positions(PAIR)]
    assert all("group: 0 (anti-community)" in explorer.tooltip(i) for i in positions)
    explorer.press("k = 3")
    assert [module.nodes for module in explorer.found.modules[:2]] == [[name] for name in PAIR]
    for group, (name, i) in enumerate(zip(PAIR, positions, strict=True)):
        assert explorer.tooltip(i).startswith(f"{name}\ngroup: {group} (anti-community)")


def test_four_eigenvectors_find_a_third_community(explorer):
    assert [m.kind for m in explorer.press("k = 4").found.modules].count("community") == 3


def test_the_degree_measure_gives_each_literature_a_hub(explorer):
    table_1, found = explorer.found, explorer.press("Degree measure").found
    assert found.eigenvalues[0] > 0
    assert set(found.labels[found.network.positions(PAIR)]) == {0, 1}
    for group in (1, 2):
        assert abs(found.labels[table_1.labels == group].mean() - 0.5) > 0.4
