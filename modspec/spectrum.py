"""Eigenpairs in order of modulus, and the ratio rule that picks how many to keep."""

from __future__ import annotations

import inspect
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from ._support import checks
from ._support.memory import room_for_vectors
from .network import Floats, Integers

#: An operator up to this order is diagonalised whole, which is quick and finds every multiplicity.
DENSE_LIMIT = 800
#: The ratio rule looks at this many ratios.
RATIOS = 20
#: Moduli that differ by less than this share of the largest one count as equal.
TIE = 1e-9


class EmbeddingWarning(UserWarning):
    """The spectrum does not determine an embedding of the dimension asked for."""


def dominant_eigenpairs(M: Any, k: int | None = None, *, seed: int = 0) -> tuple[Floats, Floats]:
    """The k eigenvalues of largest modulus of a symmetric M, and their unit eigenvectors.

    M is a matrix or a LinearOperator; ``k=None`` asks for all eigenpairs. Of two eigenvalues ±λ
    the positive one comes first, and the largest entry of each eigenvector is made positive.

    Examples
    --------
    >>> values, vectors = dominant_eigenpairs([[1, 0, 0], [0, -3, 0], [0, 0, 2]], 2)
    >>> values
    array([-3.,  2.])
    """
    M = checks.symmetric_or_operator(M, "M")
    n = M.shape[0]
    k = n if k is None else checks.integer(k, "k", 1, n, "the order of M")
    with room_for_vectors(f"Finding {k:,} eigenvectors of length {n:,}", n, k):
        if isinstance(M, np.ndarray):
            values, vectors = np.linalg.eigh(M)
        elif n <= DENSE_LIMIT or 2 * k >= n:
            values, vectors = np.linalg.eigh(M @ np.eye(n))
        else:
            values, vectors = _lanczos(M, k, checks.generator(seed))
        keep = modulus_order(values)[:k]
        return values[keep], fix_signs(vectors[:, keep])


def ratio_rule(eigenvalues: ArrayLike) -> int:
    """The k from 1 to 20 with the largest ratio |λ_k| / |λ_k+1|; of equal ones, the first.

    Examples
    --------
    >>> ratio_rule([-9.0, 8.0, 2.0, -1.9, 1.8])
    2
    """
    values = checks.numbers(eigenvalues, "eigenvalues")
    if values.ndim != 1 or len(values) < 2:
        raise ValueError(f"eigenvalues must list two numbers or more, got shape {values.shape}.")
    leading = ratios(values)[:RATIOS]
    return int(np.argmax(leading >= leading.max() * (1 - TIE))) + 1


def usable_k(values: Floats, k: int) -> int:
    """k, or the rank if that is less. Warns if the first k eigenvalues do not single out a span."""
    moduli = np.abs(values)
    rank = int((moduli > TIE * moduli[0]).sum())
    if k > rank:
        warn_of_k(f"M has rank {rank}, so k = {rank} is used in place of k = {k}.")
    elif k < len(moduli) and moduli[k - 1] - moduli[k] <= TIE * moduli[0]:
        warn_of_k(
            f"k = {k} splits a tie: eigenvalues {k} and {k + 1} both have modulus "
            f"{moduli[k]:.6g}, so other groups are as good as these. Choose k at a gap."
        )
    return min(k, rank)


def warn_of_k(problem: str) -> None:
    """Give an `EmbeddingWarning` that points at the line which called the library."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("modspec."):
        level, frame = level + 1, frame.f_back
    warnings.warn(problem, EmbeddingWarning, stacklevel=level)


def ratios(eigenvalues: Floats) -> Floats:
    """|λ_i| / |λ_i+1| by falling modulus. Up to rounding, x/0 is infinite and 0/0 is 1."""
    moduli = np.sort(np.abs(eigenvalues))[::-1]
    nonzero = moduli > TIE * moduli[0]
    fallback = np.where(nonzero[:-1], np.inf, 1.0)
    return np.divide(moduli[:-1], moduli[1:], out=fallback, where=nonzero[1:])


def modulus_order(values: Floats) -> Integers:
    """Indices by falling modulus; where rounding alone would decide, positive values go first."""
    moduli = np.abs(values)
    return np.argsort(-(moduli + (values > 0) * 1e-12 * moduli.max(initial=0)), kind="stable")


def fix_signs(vectors: Floats) -> Floats:
    """Make the first entry of largest modulus in each column positive."""
    moduli = np.abs(vectors)
    largest = np.argmax(moduli >= (1 - 1e-6) * moduli.max(axis=0), axis=0)
    return vectors * np.sign(vectors[largest, np.arange(vectors.shape[1])])


def _lanczos(M: LinearOperator, k: int, rng: np.random.Generator) -> tuple[Floats, Floats]:
    n = M.shape[0]
    # The start must be random: the natural choice 1 is a null vector of M.
    start = rng.standard_normal(n)
    if not (M @ start).any():
        return np.zeros(k), np.eye(n, k)
    for basis in (max(2 * k + 1, 30), max(8 * k, 160)):
        try:
            return eigsh(M, k, which="LM", v0=start, ncv=min(n, basis), maxiter=1000, tol=1e-12)
        except ArpackError:
            continue
    raise ValueError(
        f"The {k} dominant eigenvalues are too close to their neighbours to be told apart, as in "
        "a long ring or a lattice, so they single out no groups; try another k or measure."
    )
