import numpy as np
import pytest
from scipy.spatial.distance import pdist

import modspec as ms


@pytest.mark.parametrize(("background", "k"), [(0, 1), (20, 2), (100, 2)])
def test_without_noise_the_rows_have_the_inner_products_of_the_theory(background, k):
    explorer = ms.explore.rows().set(noise=0, background=background)
    rows, together = explorer.embedding, explorer.labels[:, None] == explorer.labels
    assert rows.shape == (40 + background, k)
    assert np.allclose(rows @ rows.T, together / together.sum(axis=1) - 1 / len(rows))
    assert f"{np.degrees(np.arccos(-20 / (20 + background))):.0f}° apart" in explorer.message
    assert ("rank 1" in explorer.message) == (k == 1)


def test_the_rows_are_those_that_detect_clusters():
    explorer = ms.explore.rows().set(noise=0.6)
    expected = ms.detect(explorer.adjacency, k=2).embedding
    assert np.allclose(explorer.embedding @ explorer.embedding.T, expected @ expected.T)


def test_full_noise_is_a_simple_graph_that_only_the_seed_redraws():
    explorer = ms.explore.rows().set(noise=1)
    A = explorer.adjacency
    assert set(A.flat) == {0, 1}
    assert not A.diagonal().any()
    assert np.array_equal(explorer.set(background=100).adjacency[: len(A), : len(A)], A)
    assert not np.array_equal(explorer.set(background=60, seed=1).adjacency, A)


def test_a_zero_matrix_gives_a_sentence():
    explorer = ms.explore.rows().set(noise=0, background=0, density=0.25)
    assert "M = 0" in explorer.message
    assert explorer.embedding is None


def distances(explorer):
    """Between the centres of set 1, set 2 and the background; and from rows to their own centre."""
    centres = np.array([explorer.embedding[explorer.labels == g].mean(axis=0) for g in (0, 1, -1)])
    spread = np.sqrt(np.mean(np.sum((explorer.embedding - centres[explorer.labels]) ** 2, axis=1)))
    return pdist(centres), spread


def dominant(explorer, count):
    return sorted(np.linalg.eigvalsh(ms.modularity_matrix(explorer.adjacency)), key=abs)[-count:]


def test_large_background():
    explorer = ms.explore.rows().press("Large background")
    assert distances(explorer)[1] == pytest.approx(0)
    assert f"centre is {np.sqrt(1 / 100 - 1 / 140):.3f} from" in explorer.message


def test_no_background():
    explorer = ms.explore.rows()
    assert "180°" not in explorer.message
    assert "180°" in explorer.press("No background").message
    assert dominant(explorer, 2)[0] == pytest.approx(0, abs=1e-9)


def test_two_communities():
    explorer = ms.explore.rows().press("Large background")
    rows, signs = explorer.embedding, sorted(np.sign(dominant(explorer, 2)))
    explorer.press("Two communities")
    assert (signs, sorted(np.sign(dominant(explorer, 2)))) == ([-1, 1], [1, 1])
    assert np.allclose(pdist(explorer.embedding), pdist(rows))


def test_one_set_only():
    (*_, second_to_background), spread = distances(ms.explore.rows().press("One set only"))
    assert second_to_background < spread / 2


def test_large_k():
    explorer = ms.explore.rows().press("Large k")
    (between, wide), shape = distances(explorer), explorer.embedding.shape
    assert f"Rows lie {wide:.3f}" in explorer.message
    same_between, narrow = distances(explorer.click("Eigenvalue 2 of M"))
    assert (shape, explorer.embedding.shape) == ((100, 5), (100, 2))
    assert wide > 3 * narrow
    assert np.allclose(between, same_between, rtol=0.05)


def test_break_it():
    explorer = ms.explore.rows().press("Break it")
    third, _, first = np.abs(dominant(explorer, 3))
    between, spread = distances(explorer)
    assert first < 1.1 * third
    assert between.min() < 2 * spread


def test_a_row_tells_its_node():
    explorer = ms.explore.rows().set(noise=0)
    assert explorer.tooltip(25).splitlines() == ["25", "group: set 2", "degree: 40"]
