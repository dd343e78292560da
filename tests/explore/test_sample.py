import ipywidgets as widgets
import numpy as np
import pytest
from sklearn.metrics import adjusted_rand_score

import modspec as ms


def edges(explorer):
    return explorer.network.adjacency.toarray()


@pytest.mark.parametrize(
    ("preset", "kinds"),
    [
        ("communities", ["community"] * 3),
        ("bipartite", ["anti-community"] * 2),
        ("mixed", ["anti-community"] * 2 + ["community"] * 2),
        ("background", ["anti-community", "background", "community"]),
    ],
)
def test_each_preset_shows_what_it_is_named_for(preset, kinds):
    explorer = ms.explore.sample(preset=preset)
    assert sorted(module.kind for module in explorer.found.modules) == kinds
    assert adjusted_rand_score(explorer.model.labels, explorer.found.labels) > 0.8


def test_the_sample_follows_the_model_and_the_eigenvalues_follow_the_sample():
    explorer = ms.explore.sample(preset="bipartite").set(b11=0.6, b22=0.1, n1=80, n2=70, k=2)
    A = edges(explorer)
    densities = [A[:80, :80].mean(), A[:80, 80:].mean(), A[80:, 80:].mean()]
    assert densities == pytest.approx([0.6, 0.3, 0.1], abs=0.03)
    assert not A.diagonal().any()
    values = np.linalg.eigvalsh(A - np.outer(A.sum(0), A.sum(0)) / A.sum())
    assert explorer.found.eigenvalues == pytest.approx(sorted(values, key=abs)[:-3:-1])


def test_raising_an_entry_only_adds_edges_between_its_two_blocks():
    explorer = ms.explore.sample()
    before = edges(explorer)
    change = edges(explorer.set(b12=0.3)) - before
    assert change.min() == 0
    assert change.sum() == 2 * change[:35, 35:70].sum() > 0


def test_growing_a_block_keeps_the_old_nodes_edges():
    explorer = ms.explore.sample()
    before = edges(explorer)
    old = np.r_[:35, 40:135]
    assert np.array_equal(edges(explorer.set(n1=40))[np.ix_(old, old)], before)


def test_the_button_draws_again():
    explorer = ms.explore.sample()
    before = edges(explorer)
    (button,) = (w for w in explorer.children[0].children if isinstance(w, widgets.Button))
    button.click()
    assert not np.array_equal(edges(explorer), before)


@pytest.mark.parametrize(
    ("settings", "words", "found"),
    [
        ({"b12": 0}, "B is all zero", False),
        ({"blocks": 1, "b11": 1, "n1": 1}, "no edge", False),
        ({"b12": 1, "n1": 1, "n2": 2, "k": 3}, "above the rank of M.", False),
        ({"b12": 1, "k": 3}, "M has rank 1", True),
        ({"k": 3}, "above the rank of M̄", True),
        ({"b11": 0.5, "b12": 0, "measure": "degree"}, "Those of M̄: none", True),
    ],
)
def test_degenerate_settings_get_a_sentence(settings, words, found):
    explorer = ms.explore.sample(preset="bipartite").set(**settings)
    assert words in explorer.message
    assert (explorer.found is not None) == found


@pytest.mark.parametrize(
    ("settings", "signs"),
    [
        ({}, [-1, 1, 1]),
        ({"b12": 0.7}, [-1, 1]),
        ({"preset": "bipartite"}, [-1]),
        ({"preset": "bipartite", "b11": 0.3, "b22": 0.3}, []),
        ({"preset": "bipartite", "b11": 0.6, "b22": 0.6}, [1]),
        ({"preset": "communities", "n3": 5}, [1]),
    ],
)
def test_the_settings_of_notebook_07_have_the_outliers_that_it_promises(settings, signs):
    explorer = ms.explore.sample().set(**settings)
    p = explorer.model.expected_adjacency()
    edge = 2 * np.sqrt((p * (1 - p)).sum(axis=1).max())
    values = np.linalg.eigvalsh(ms.modularity_matrix(explorer.network))
    assert np.sign(values[np.abs(values) > 1.2 * edge]).tolist() == signs
