import numpy as np
import pytest
from pytest import approx
from scipy.spatial.distance import pdist

import modspec as ms
from modspec.explore._guarantee import _ideal_points


def count(explorer):
    """The misplaced nodes of two equal blocks."""
    wrong = (explorer.found.labels != explorer.model.labels).sum()
    return min(wrong, len(explorer.model.labels) - wrong)


def test_it_opens_where_the_theorem_speaks_and_shows_both_counts():
    explorer = ms.explore.guarantee()
    M, model = ms.modularity_matrix(explorer.network), explorer.model
    noise = np.linalg.norm(M - model.expected_modularity(), 2)
    beta = 2 * (1 + 2**0.5) ** 2 * (noise / (60 * 0.7 - noise)) ** 2
    assert explorer.bound.rhs == approx(beta)
    assert f"0 of 120; the theorem allows {int(60 * beta)}." in explorer.message
    assert f"β: {beta:.4g}" in explorer.tooltip("This sample")
    assert explorer.tooltip("Bound") == f"Bound\n{int(60 * beta)}"


@pytest.mark.parametrize("button", ["More edges", "Fewer edges"])
def test_shifting_every_entry_either_way_lowers_beta_in_most_samples(button):
    opening, shifted = ms.explore.guarantee(), ms.explore.guarantee().press(button)
    assert abs(shifted.model.B - opening.model.B) == approx(np.full((2, 2), 0.15))
    lower = [shifted.set(seed=s).bound.rhs < opening.set(seed=s).bound.rhs for s in range(5)]
    assert lower[0]
    assert sum(lower) >= 4


def test_with_too_few_nodes_it_is_silent_although_none_is_misplaced():
    explorer = ms.explore.guarantee().press("Too few nodes")
    assert (count(explorer), explorer.bound.rhs) == (0, np.inf)
    assert explorer.tooltip("Bound") == "Bound\nsilent"
    assert explorer.set(n=200).bound.informative


def test_a_small_block_weakens_the_signal_until_it_is_silent():
    explorer = ms.explore.guarantee().press("Small block")
    assert explorer.model.sizes.tolist() == [108, 12]
    assert explorer.model.eigenpairs()[0][0] < 42 / 2
    assert "not below 1" in explorer.bound.silent


def test_it_covers_a_community_and_two_anti_communities():
    explorer = ms.explore.guarantee().press("Three blocks")
    assert sorted(m.kind for m in explorer.found.modules) == ["anti-community"] * 2 + ["community"]
    assert explorer.bound.informative


def test_a_weak_contrast_misplaces_many_nodes_and_names_them():
    explorer = ms.explore.guarantee().press("Break it")
    assert "is not below the signal" in explorer.message
    assert f"Misplaced nodes: {count(explorer)} of 120" in explorer.message
    assert sum("misplaced: yes" in explorer.tooltip(i) for i in range(120)) == count(explorer) > 20


def test_the_sizes_follow_the_shares_and_add_up_to_n():
    explorer = ms.explore.guarantee().set(blocks=3, n=20, share1=1, share2=9, share3=9)
    assert explorer.model.sizes.tolist() == [1, 9, 10]
    assert explorer.set(n=190).model.sizes.tolist() == [10, 90, 90]


def test_the_menu_chooses_the_rule():
    assert ms.explore.guarantee().set(select="sigma").found.settings["select"] == "sigma"


def test_the_discs_are_centred_on_the_ideal_points():
    model = ms.BlockModel([[0.6, 0.1, 0.1], [0.1, 0.05, 0.5], [0.1, 0.5, 0.05]], [3, 5, 9])
    drawn, U_bar = _ideal_points(model.sizes)[model.labels], model.eigenpairs()[1]
    assert pdist(drawn) == approx(pdist(U_bar))
    assert drawn.sum(axis=0) == approx([0, 0])


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"b11": 0, "b12": 0, "b22": 0}, "B is all zero"),
        ({"b11": 0.5, "b12": 0.5, "b22": 0.5}, "B is singular"),
        ({"b12": 0, "b22": 0}, "B is singular"),
        ({"b11": 0, "b12": 1, "b22": 0, "blocks": 3, "b13": 1, "b23": 0, "b33": 0}, "rank 1"),
    ],
)
def test_degenerate_settings_get_a_sentence(settings, words):
    assert words in ms.explore.guarantee().set(**settings).message


def test_the_book_can_move_B_the_sizes_and_n():
    assert {"b11", "b12", "b22", "share1", "share2", "n"} <= set(ms.explore.guarantee().book_grid())
