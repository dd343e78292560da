import numpy as np
import pytest
from cases import random_symmetric
from numpy.testing import assert_allclose

import modspec as ms


def test_equal_blocks_give_the_kronecker_product():
    rng = np.random.default_rng(0)
    B, Z = rng.random((3, 3)), rng.random((2, 2))
    assert_allclose(ms.inflate(B, np.tile(Z, (3, 3)), [2, 2, 2]), np.kron(B, Z))
    assert_allclose(ms.inflate(B[0], np.tile(Z[0], 3), [2, 2, 2]), np.kron(B[0], Z[0]))


@pytest.mark.parametrize("seed", range(10))
def test_lemma_5_3(seed):
    rng = np.random.default_rng(seed)
    sizes = rng.integers(1, 6, rng.integers(1, 5))
    B, blocks = random_symmetric(rng, len(sizes)), [rng.standard_normal(n) for n in sizes]
    for w in (np.concatenate(blocks), np.concatenate([b / np.linalg.norm(b) for b in blocks])):
        values, Z = ms.inflated_eigenpairs(B, w, sizes)
        assert_allclose(Z.T @ Z, np.eye(len(B)), atol=1e-12)
        assert_allclose(Z * values @ Z.T, ms.inflate(B, np.outer(w, w), sizes), atol=1e-11)
    assert_allclose(np.sort(values), np.linalg.eigvalsh(B))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ms.inflate(np.eye(2), np.eye(3), [1, 1]), "add up"),
        (lambda: ms.inflate([1, 2], np.eye(2), [1, 1]), "two matrices or two vectors"),
        (lambda: ms.inflate(np.eye(2), np.eye(2), [2, 0]), "positive whole"),
        (lambda: ms.inflated_eigenpairs(np.eye(2), [1, 0], [1, 1]), "zero on block 1"),
    ],
)
def test_bad_arguments_are_refused_with_their_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
