"""How far eigenvalues and eigenvectors move when a matrix A is changed into B.

Eigenvalues are ordered by modulus, |λ_1| ≥ |λ_2| ≥ …, except in `weyl`.
"""

from __future__ import annotations

import numpy as np
from numpy.linalg import eigvalsh, norm
from numpy.typing import ArrayLike
from scipy.linalg import svdvals

from .._support import checks
from .._support.inequality import Bound, quotient
from ..network import Floats
from ..spectrum import TIE, dominant_eigenpairs


def hoffman_wielandt(A: ArrayLike, B: ArrayLike) -> Bound:
    """Paper Theorem 1.1: Σ (s_i(A) − s_i(B))² ≤ ‖A − B‖_F², for singular values in falling order.

    Trivially the left side is at most ‖A‖_F² + ‖B‖_F².

    Examples
    --------
    >>> hoffman_wielandt([[3, 0], [0, 1]], [[1, 0], [0, 2]])
    Hoffman–Wielandt: 1 ≤ 5 (beats the trivial bound 15)
    """
    A, B = checks.columns(A, "A"), checks.columns(B, "B")
    checks.same_shape(A, B, "A and B")
    trivial = norm(A) ** 2 + norm(B) ** 2
    return Bound(
        "Hoffman–Wielandt",
        lhs=np.sum((svdvals(A) - svdvals(B)) ** 2),
        rhs=norm(A - B) ** 2,
        trivial=trivial,
        scale=trivial,
        formulas=(r"\sum_i \big(s_i(A) - s_i(B)\big)^2", r"\|A - B\|_F^2"),
    )


def eckart_young(A: ArrayLike, B: ArrayLike, k: int | None = None) -> Bound:
    """Paper Theorem 1.2: Σ_{i>k} λ_i(A)² ≤ ‖A − B‖_F², for symmetric A and any B of rank at most k.

    By default k is the rank of B. This bounds the right side from below, where 0 is trivial.

    Examples
    --------
    >>> eckart_young([[3, 0], [0, -1]], [[2, 0], [0, 0]])
    Eckart–Young: 1 ≤ 2 (beats the trivial lower bound 0)
    """
    A, B = checks.symmetric(A, "A"), checks.square(B, "B")
    checks.same_shape(A, B, "A and B")
    rank = int(np.linalg.matrix_rank(B, rtol=TIE))
    k = rank if k is None else checks.integer(k, "k", rank, len(A), f"B has rank {rank}")
    return Bound(
        "Eckart–Young",
        lhs=np.sum(svdvals(A)[k:] ** 2),
        rhs=norm(A - B) ** 2,
        trivial=0,
        scale=norm(A) ** 2,
        formulas=(r"\sum_{i>k} \lambda_i^2", r"\|A - B\|_F^2"),
        from_below=True,
    )


def weyl(A: ArrayLike, B: ArrayLike) -> Bound:
    """Weyl: max |α_i − β_i| ≤ ‖A − B‖_2, for the eigenvalues of symmetric A and B sorted by value.

    Trivially the left side is at most the largest distance between any α_i and any β_j.

    Examples
    --------
    >>> weyl([[3, 0], [0, -3]], [[3, 4], [4, -3]])
    Weyl: 2 ≤ 4 (beats the trivial bound 8)
    """
    A, B = _symmetric_pair(A, B)
    alpha, beta = eigvalsh(A), eigvalsh(B)
    return Bound(
        "Weyl",
        lhs=np.abs(alpha - beta).max(),
        rhs=np.abs(eigvalsh(A - B)).max(),
        trivial=max(alpha[-1] - beta[0], beta[-1] - alpha[0]),
        scale=np.abs([alpha, beta]).max(),
        formulas=(r"\max_i |\alpha_i - \beta_i|", r"\|A - B\|_2"),
    )


def davis_kahan(A: ArrayLike, B: ArrayLike, k: int) -> Bound:
    """The sin θ theorem: ‖sin Θ‖_2 ≤ ‖A − B‖_2 / (|λ_k(A)| − |λ_k+1(B)|).

    Θ holds the principal angles between the k dominant eigenvectors of A and those of B.
    Without a positive gap the right side is infinite. Trivially a sine is at most 1.

    Examples
    --------
    >>> davis_kahan([[8, 0], [0, 0]], [[8, 3], [3, 0]], k=1)
    Davis–Kahan: 0.3162 ≤ 0.4286 (beats the trivial bound 1)
    """
    A, B = _symmetric_pair(A, B)
    k = checks.integer(k, "k", 1, len(A) - 1, "an eigenvalue must be left over")
    (alpha, U), (beta, V) = dominant_eigenpairs(A), dominant_eigenpairs(B)
    gap = abs(alpha[k - 1]) - abs(beta[k])
    return Bound(
        "Davis–Kahan",
        lhs=norm(U[:, :k].T @ V[:, k:], 2),
        rhs=quotient(np.abs(eigvalsh(A - B)).max(), gap, zero=TIE * abs(alpha[0])),
        trivial=1,
        formulas=(r"\|\sin\Theta\|_2", r"\frac{\|A - B\|_2}{|\lambda_k(A)| - |\lambda_{k+1}(B)|}"),
    )


def _symmetric_pair(A: ArrayLike, B: ArrayLike) -> tuple[Floats, Floats]:
    A, B = checks.symmetric(A, "A"), checks.symmetric(B, "B")
    checks.same_shape(A, B, "A and B")
    return A, B
