"""Approximate eigenpairs of a large modularity matrix, from few products with it.

ARPACK refines every eigenvalue that it is asked for, which takes hundreds of products for those
in the bulk. The bare Lanczos process lets its caller stop as soon as enough is known.
"""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeAlias

import numpy as np
from scipy import sparse
from scipy.linalg import eigh_tridiagonal, get_blas_funcs

from ..network import Floats
from ..spectrum import modulus_order

Product: TypeAlias = Callable[[Floats], Floats]


class Lanczos:
    """An orthonormal basis of v, Mv, M²v, … for a random v, in which M is tridiagonal.

    The basis is kept orthogonal to the rows of ``avoid``, and holds the last ``room`` vectors.
    Two suffice for the extreme Ritz values; the other values and the vectors need all.
    """

    def __init__(
        self,
        product: Product,
        start: Floats,
        room: int,
        rng: np.random.Generator,
        avoid: Floats | None = None,
    ) -> None:
        self._product, self._rng, self._room = product, rng, room
        self._first = 0 if avoid is None else len(avoid)
        self._basis = np.empty((self._first + room, len(start)), start.dtype)
        if avoid is not None:
            self._basis[: self._first] = avoid
        self._diagonal: list[float] = []
        self._beside: list[float] = []
        self._next = self._orthogonal(start)

    @property
    def steps(self) -> int:
        """The number of products so far."""
        return len(self._diagonal)

    def step(self) -> None:
        """Add a vector to the basis."""
        if self._beside and not self._beside[-1]:
            # The basis spans an invariant subspace, so the rest must be reached from a new start.
            fresh = self._rng.standard_normal(len(self._next)).astype(self._next.dtype)
            self._next = self._orthogonal(self._orthogonal(fresh))
        row, previous = (self._first + (self.steps - back) % self._room for back in (0, 1))
        v = np.divide(self._next, np.linalg.norm(self._next), out=self._basis[row])
        image = self._product(v)
        length = np.linalg.norm(image)
        # In place, since for a large graph new arrays cost as much as the arithmetic.
        add = get_blas_funcs("axpy", [v])
        if self._beside:
            image = add(self._basis[previous], image, a=-self._beside[-1])
        self._diagonal.append(float(v @ image))
        self._next = self._orthogonal(add(v, image, a=-self._diagonal[-1]))
        left = float(np.linalg.norm(self._next))
        self._beside.append(left if left > 1000 * np.finfo(v.dtype).eps * length else 0.0)

    def values(self) -> tuple[Floats, Floats]:
        """Ritz values by falling modulus, and residuals: M has an eigenvalue that near to each."""
        values, small = self._small_eigenpairs()
        return values, self._beside[-1] * np.abs(small[-1])

    def vectors(self, k: int) -> Floats:
        """The first k Ritz vectors, as rows."""
        small = self._small_eigenpairs()[1][:, :k].astype(self._basis.dtype)
        return small.T @ self._basis[self._first : self._first + self.steps]

    def share_beyond(self, modulus: float) -> float:
        """The most that the unit start can hold of an eigenvector with at least this modulus.

        The next basis vector is p(M) times the start, with p(λ) = Π (λ − Ritz value) / Π β, and
        has length 1. So the share is at most 1/|p(λ)|, which falls beyond the Ritz values.
        """
        distances = np.abs(np.subtract.outer([modulus, -modulus], self.values()[0]))
        return float((self._beside / distances).prod(axis=1).max())

    def _small_eigenpairs(self) -> tuple[Floats, Floats]:
        values, small = eigh_tridiagonal(self._diagonal, self._beside[:-1])
        order = modulus_order(values)
        return values[order], small[:, order]

    def _orthogonal(self, x: Floats) -> Floats:
        known = self._basis[: self._first + self.steps]
        along = (known @ x) @ known
        return np.subtract(x, along, out=along)


def single_precision(
    A: sparse.csr_array, p: Floats, mu: Floats, pool: ThreadPoolExecutor, parts: int
) -> tuple[Product, float]:
    """The product with M / unit in single precision, by bands of rows in parallel; and the unit."""
    n, scale = len(p), 1 / np.sqrt(mu)
    # Both factors are brought to at most 1, as single precision has a narrow range.
    heaviest, widest = A.data.max(), scale.max()
    s, u = (scale / widest).astype(np.float32), (p / np.sqrt(heaviest)).astype(np.float32)
    index = np.int32 if A.nnz < 2**31 else np.int64
    cuts = [0, *np.searchsorted(A.indptr, np.arange(1, parts) * A.nnz // parts), n]
    # Without weights, all bands share one short array of ones, which stays in the cache.
    unweighted = A.data.min() == heaviest
    ones = np.ones(np.diff(A.indptr[cuts]).max() * unweighted, np.float32)

    def band(top: int, bottom: int) -> sparse.csr_array:
        entries = slice(A.indptr[top], A.indptr[bottom])
        count = entries.stop - entries.start
        weights = ones[:count] if unweighted else (A.data[entries] / heaviest).astype(np.float32)
        starts = (A.indptr[top : bottom + 1] - entries.start).astype(index)
        columns = A.indices[entries].astype(index, copy=False)
        rows = sparse.csr_array((bottom - top, n), dtype=np.float32)
        # Set afterwards, because the constructor copies a short slice of a long array.
        rows.data, rows.indices, rows.indptr = weights, columns, starts
        return rows

    bands = list(pool.map(band, cuts[:-1], cuts[1:]))

    def product(x: Floats) -> Floats:
        y, image = s * x, np.empty(n, np.float32)
        overlap = u @ y

        def fill(rows: sparse.csr_array, top: int, bottom: int) -> None:
            part = rows @ y
            part -= overlap * u[top:bottom]
            np.multiply(s[top:bottom], part, out=image[top:bottom])

        list(pool.map(fill, bands, cuts[:-1], cuts[1:]))
        return image

    return product, float(heaviest * widest**2)
