"""Angles between a matrix and a space of matrices, and between two spaces of vectors."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import subspace_angles

from ._support import checks
from .network import Floats


@dataclass(frozen=True, eq=False, repr=False)
class MatrixAngle:
    """The Frobenius projection P of M, with sin = ‖M − P‖ / ‖M‖ and cos = ‖P‖ / ‖M‖."""

    sin: float
    cos: float
    projection: Floats

    def __repr__(self) -> str:
        return f"MatrixAngle(sin={self.sin:.4f}, cos={self.cos:.4f})"


def matrix_angle(M: ArrayLike, X: ArrayLike, space: str = "H") -> MatrixAngle:
    """The angle between a symmetric M and a space built on the orthonormal columns of X.

    H(X) holds the matrices X T Xᵀ with T diagonal, and K(X) those with T symmetric.
    The projection on K(X) has T = XᵀMX, and that on H(X) has its diagonal.

    Examples
    --------
    >>> matrix_angle([[3, 0], [0, 4]], [1, 0])
    MatrixAngle(sin=0.8000, cos=0.6000)
    """
    M = checks.symmetric(M, "M")
    X = checks.orthonormal(X, "X", len(M))
    if space not in ("H", "K"):
        raise ValueError(f"space must be 'H' or 'K', got {space!r}.")
    if not M.any():
        raise ValueError("M is the zero matrix, which makes no angle; give a nonzero matrix.")
    if np.abs(M).max() < 1e-150:
        raise ValueError("M has only entries that are too small to be squared; scale it up.")
    T = X.T @ M @ X
    if space == "H":
        T = np.diag(np.diag(T))
    P = X @ T @ X.T
    sin, cos = (min(1.0, float(np.linalg.norm(side) / np.linalg.norm(M))) for side in (M - P, P))
    return MatrixAngle(sin, cos, P)


def principal_angles(X: ArrayLike, Y: ArrayLike) -> Floats:
    """The principal angles between the ranges of X and Y, in radians, smallest first.

    For orthonormal columns, their cosines are the singular values of XᵀY.

    Examples
    --------
    >>> np.degrees(principal_angles([1, 0], [1, 1])).round(6)
    array([45.])
    """
    X = checks.columns(X, "X")
    Y = checks.columns(Y, "Y", len(X))
    if not (X.any() and Y.any()):
        raise ValueError("X or Y is zero and spans no direction; give nonzero columns.")
    return np.sort(subspace_angles(X, Y))


def procrustes(U: ArrayLike, X: ArrayLike) -> Floats:
    """The orthogonal Z that minimises ‖U − XZ‖_F: if XᵀU = P Σ Rᵀ, then Z = P Rᵀ.

    Examples
    --------
    >>> procrustes([-1, 0], [1, 0])
    array([[-1.]])
    """
    U, X = checks.columns(U, "U"), checks.columns(X, "X")
    checks.same_shape(U, X, "U and X")
    P, _, Rt = np.linalg.svd(X.T @ U)
    return P @ Rt
