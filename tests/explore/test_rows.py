import numpy as np
import pytest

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
