import numpy as np
import pytest

import modspec as ms


def test_every_slider_is_read_back_in_its_place():
    explorer, rng = ms.explore.block_model().set(blocks=4), np.random.default_rng(0)
    upper = np.triu(rng.integers(101, size=(4, 4))) / 100
    entries = {f"b{a + 1}{b + 1}": upper[a, b] for a in range(4) for b in range(a, 4)}
    explorer.set(**entries, n1=3, n2=5, n3=7, n4=2)
    assert np.allclose(explorer.model.B, upper + np.triu(upper, 1).T)
    assert explorer.model.sizes.tolist() == [3, 5, 7, 2]


def test_the_star_has_the_eigenvalue_worked_by_hand():
    explorer = ms.explore.block_model().set(blocks=2, b11=0, b12=1, b22=0, n1=1, n2=4)
    assert explorer.message.count("Nonzero eigenvalues: −2.5.") == 2
    assert "Zero eigenvalues: 4." in explorer.message
    assert explorer.set(measure="degree").message.count("Nonzero eigenvalues: −1.") == 2


def test_the_cosine_is_that_of_the_large_matrix():
    explorer = ms.explore.block_model()
    A = explorer.model.expected_adjacency()
    angle = ms.matrix_angle(ms.modularity_matrix(A), ms.measure_vectors(A, explorer.model.labels))
    assert f"{angle.cos:.3f}" in explorer.message


def test_unused_sliders_are_hidden_but_keep_their_room_and_their_values():
    explorer = ms.explore.block_model().set(blocks=2)
    shown = {name for name, c in explorer.controls.items() if c.layout.visibility != "hidden"}
    assert shown == {"preset", "blocks", "measure", "b11", "b12", "b22", "n1", "n2"}
    assert all(c.layout.display != "none" for c in explorer.controls.values())
    assert explorer.set(blocks=3).model.B[1, 2] == 0.5


def test_a_preset_can_be_chosen_again_after_a_move():
    explorer = ms.explore.block_model(preset="bipartite")
    explorer.controls["b11"].value = 0.9
    assert explorer.controls["preset"].value == "custom"
    explorer.controls["preset"].value = "bipartite"
    assert explorer.model.B.tolist() == [[0, 0.5], [0.5, 0]]
    assert explorer.controls["preset"].value == "bipartite"


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"preset": "bipartite", "b12": 0}, "B is all zero"),
        ({"b13": 0, "b23": 0, "b33": 0, "measure": "degree"}, "Block 3 has no edge"),
        ({"preset": "no structure"}, "M̄ is zero"),
        ({"blocks": 1, "n1": 1}, "M̄ is zero"),
    ],
)
def test_degenerate_models_get_a_sentence(settings, words):
    assert words in ms.explore.block_model().set(**settings).message


def eigenvalues(explorer):
    model, measure = explorer.model, explorer.controls["measure"].value
    values = np.linalg.eigvalsh(ms.modularity_matrix(model.expected_adjacency(), measure))
    return values[np.abs(values) > 1e-9]


def test_lowering_b23_takes_the_negative_eigenvalue_to_zero_and_just_beyond():
    explorer = ms.explore.block_model()
    assert np.sign(eigenvalues(explorer)).tolist() == [-1, 1]
    assert np.sign(eigenvalues(explorer.press("Lower b₂₃"))).tolist() == [1]
    assert 0 < eigenvalues(explorer.set(b23=0))[0] < 1


def test_one_of_a_triple_eigenvalue_leaves_when_a_size_moves():
    explorer = ms.explore.block_model().press("Triple eigenvalue")
    assert eigenvalues(explorer) == pytest.approx([7.5] * 3)
    for size in (10, 20):
        assert np.isclose(eigenvalues(explorer.set(n1=size)), 7.5).sum() == 2


def test_a_bipartite_eigenvalue_grows_with_the_sizes_but_not_under_the_degree_measure():
    explorer = ms.explore.block_model().press("Small bipartite")
    assert eigenvalues(explorer) == pytest.approx([-5])
    assert eigenvalues(explorer.set(n1=40, n2=40)) == pytest.approx([-20])
    assert eigenvalues(explorer.set(measure="degree")) == pytest.approx([-1])


def test_ten_nodes_can_be_counted():
    assert "M̄ is 10 × 10" in ms.explore.block_model().press("Count the nodes").message


def test_blocks_that_differ_only_in_degree_have_no_eigenvalue():
    explorer = ms.explore.block_model().press("Break it")
    assert explorer.model.B[0, 0] > 4 * explorer.model.B[1, 1]
    assert len(eigenvalues(explorer)) == 0


def test_a_block_tells_its_entries_and_an_eigenvalue_its_value():
    explorer = ms.explore.block_model().set(blocks=2, b11=0, b12=1, b22=0, n1=1, n2=4)
    assert explorer.tooltip("Blocks 1 and 2").splitlines()[1:] == [
        "entry of B: 1",
        "entry of S: 1",
        "entries of M̄: 0.5",
    ]
    assert "value: −2.5" in explorer.tooltip("Eigenvalue 1 of M̄")


def test_the_book_can_move_the_visible_entries_of_B_and_the_sizes():
    grid = ms.explore.block_model(preset="bipartite").book_grid()
    assert set(grid) == {"b11", "b12", "b22", "n1", "n2", "measure"}
