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


def outliers(explorer):
    p = explorer.model.expected_adjacency()
    edge = 2 * np.sqrt((p * (1 - p)).sum(axis=1).max())
    values = np.linalg.eigvalsh(ms.modularity_matrix(explorer.network))
    return values[np.abs(values) > 1.1 * edge]


def score(explorer):
    return adjusted_rand_score(explorer.model.labels, explorer.found.labels)


def test_raising_b12_sinks_the_larger_positive_outlier_and_lifts_the_smaller():
    explorer = ms.explore.sample()
    negative, smaller, _ = outliers(explorer)
    first, second = explorer.found.embedding[[0, 35], 0]
    assert first * second < 0
    after = outliers(explorer.press("Raise b₁₂"))
    assert after[0] == pytest.approx(negative, abs=0.1)
    assert len(after) == 2
    assert after[1] > smaller + 5
    merged = np.maximum(explorer.model.labels, 1)
    assert adjusted_rand_score(merged, explorer.set(k=2).found.labels) == 1


def test_without_contrast_there_is_no_outlier_but_two_groups():
    explorer = ms.explore.sample().press("No contrast")
    assert (explorer.model.B == 0.3).all()
    assert (len(outliers(explorer)), len(explorer.found.modules)) == (0, 2)
    assert np.sign(outliers(explorer.set(b11=0, b22=0))).tolist() == [-1]
    assert np.sign(outliers(explorer.set(b11=0.6, b22=0.6))).tolist() == [1]


def test_with_background_a_few_nodes_are_misplaced():
    explorer = ms.explore.sample().press("Background")
    assert len({module.kind for module in explorer.found.modules}) == 3
    assert 0.8 < score(explorer) < 1
    values = ms.dominant_eigenpairs(ms.modularity_matrix(explorer.network), 3)[0]
    assert 1 < abs(values[1] / values[2]) < abs(values[0] / values[2]) < 1.5


def test_a_community_of_five_has_no_outlier():
    explorer = ms.explore.sample().press("Too small to see")
    assert explorer.model.sizes[2] == 5
    assert (len(explorer.model.eigenpairs()[0]), len(outliers(explorer))) == (2, 1)


def test_too_large_a_k_cuts_up_blocks():
    explorer = ms.explore.sample().press("Break it")
    assert (explorer.found.k, len(outliers(explorer))) == (5, 2)
    assert score(explorer) < 0.8 < score(explorer.set(k=2))


def test_an_eigenvalue_tells_its_value_and_a_click_sets_k():
    explorer = ms.explore.sample()
    fifth = ms.dominant_eigenpairs(ms.modularity_matrix(explorer.network), 5)[0][-1]
    assert f"{abs(fifth):.4g}" in explorer.tooltip("Eigenvalue 5 of M")
    assert explorer.click("Eigenvalue 5 of M").found.k == 5
    assert "22.75" in explorer.tooltip("Eigenvalue 1 of M̄")


def test_a_node_tells_its_block_and_degree_in_both_panels():
    explorer = ms.explore.sample()
    assert f"degree: {edges(explorer)[70].sum():.0f}" in explorer.tooltip(70)
    assert "known class: block 3" in explorer.tooltip(70)
    assert sum(70 in layer.get("nodes", []) for layer in explorer.image.frame["marks"]) == 2


def test_the_book_can_move_B_the_sizes_and_k():
    assert {"b11", "b34", "n1", "n4", "k"} <= set(ms.explore.sample().book_grid())
