"""The inflation product B ⊠ A, which scales block (i, j) of A by the entry b_ij."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ._support import checks
from .network import Floats
from .spectrum import dominant_eigenpairs, fix_signs


def inflate(B: ArrayLike, A: ArrayLike, sizes: ArrayLike) -> Floats:
    """B ⊠ A for two square matrices, or for two vectors, where A has blocks of the given sizes.

    Examples
    --------
    >>> inflate([[1, 2], [2, 3]], np.ones((3, 3)), sizes=[2, 1])
    array([[1., 1., 2.],
           [1., 1., 2.],
           [2., 2., 3.]])
    >>> inflate([10, -1], [1, 2, 3], sizes=[2, 1])
    array([10., 20., -3.])
    """
    B, A = checks.numbers(B, "B"), checks.numbers(A, "A")
    if B.ndim != 1:
        B = checks.square(B, "B")
    block = np.repeat(np.arange(len(B)), checks.block_sizes(sizes, len(B)))
    if A.shape != (len(block),) * B.ndim:
        raise ValueError(
            f"A must have shape {(len(block),) * B.ndim} to match B and sizes, got {A.shape}; "
            "give two matrices or two vectors, and sizes that add up to the length of A."
        )
    return (B[block] if B.ndim == 1 else B[np.ix_(block, block)]) * A


def inflated_eigenpairs(B: ArrayLike, w: ArrayLike, sizes: ArrayLike) -> tuple[Floats, Floats]:
    """Paper Lemma 5.3: the eigenpairs of B ⊠ wwᵀ that come from a symmetric B, by modulus.

    If every block of w has length 1, an eigenpair (λ, v) of B gives the eigenpair (λ, v ⊠ w).
    For other lengths, on the diagonal of N, the same holds of NBN and the normalised blocks.
    All other eigenvalues are zero.

    Examples
    --------
    >>> values, vectors = inflated_eigenpairs([[2, 0], [0, -3]], [0.6, 0.8, 1], sizes=[2, 1])
    >>> values
    array([-3.,  2.])
    >>> vectors[:, 1].round(6) + 0
    array([0.6, 0.8, 0. ])
    """
    B, w = checks.symmetric(B, "B"), checks.numbers(w, "w")
    lengths = block_lengths(w, sizes, len(B))
    values, V = dominant_eigenpairs(B * np.outer(lengths, lengths))
    return values, fix_signs(np.column_stack([inflate(v / lengths, w, sizes) for v in V.T]))


def block_lengths(w: Floats, sizes: ArrayLike, blocks: int) -> Floats:
    """The Euclidean length of each block of w."""
    sizes = checks.block_sizes(sizes, blocks)
    if w.shape != (sizes.sum(),):
        raise ValueError(f"w must be a vector of length sum(sizes) = {sizes.sum()}, got {w.shape}.")
    lengths = np.sqrt(np.add.reduceat(w**2, sizes.cumsum() - sizes))
    if not lengths.all():
        raise ValueError(f"w is zero on block {lengths.argmin()}; give each block a nonzero entry.")
    return lengths
