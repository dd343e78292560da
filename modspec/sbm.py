"""The stochastic block model, with or without degree correction (section 5 of the paper).

Nodes i and j, in blocks a and b, are linked with probability θ_i θ_j b_ab. Let t_a be the sum of θ
over block a, δ = Bt and ν = tᵀδ. Then node i has mean degree θ_i δ_a, and

    Ā = B ⊠ θθᵀ,      M̄ = (B − δδᵀ/ν) ⊠ wwᵀ,      w = θ / √μ.

By Paper Lemma 5.3 the nonzero eigenvalues of M̄ are those of N (B − δδᵀ/ν) N, where the diagonal N
holds the lengths of the blocks of w. With θ = 1 this is Paper Theorem 5.4 for μ = 1, and Paper
Remark 5.5 for μ = d.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ._fast.sampling import BYTES_PER_EDGE, expected_edges, sample_adjacency
from ._support import checks
from ._support.memory import room_for, room_for_matrix
from .inflation import block_lengths, inflate, inflated_eigenpairs
from .modularities import Measure, node_measure
from .network import Floats, Network

_NO_MATRIX = "Use eigenpairs or small_matrix, which need no n × n matrix."


class BlockModel:
    """A random graph whose edge probabilities depend on the blocks of the two ends.

    Parameters
    ----------
    B
        A symmetric matrix of probabilities, with a row for each block.
    sizes
        The number of nodes in each block. Blocks take the nodes 0, 1, 2, … in turn.
    theta
        A positive weight for each node, used as given; by default 1. Where θ_i θ_j b_ab is above
        1, samples always have the edge, but the means keep the product: see `capped`.

    Examples
    --------
    >>> model = BlockModel([[0.8, 0.1], [0.1, 0.8]], sizes=[50, 50])
    >>> model.eigenpairs()[0].round(6)
    array([35.])
    >>> model.sample(seed=0).n_nodes
    100
    """

    def __init__(self, B: ArrayLike, sizes: ArrayLike, theta: ArrayLike | None = None) -> None:
        self.B = checks.symmetric(B, "B")
        outside = np.argwhere((self.B < 0) | (self.B > 1))
        if len(outside):
            a, b = outside[0]
            raise ValueError(
                f"B must hold probabilities, but B[{a}, {b}] = {self.B[a, b]:g}; "
                "keep every entry between 0 and 1."
            )
        self.sizes = checks.block_sizes(sizes, len(self.B))
        n = int(self.sizes.sum())
        with room_for(f"A model of {n:,} nodes", 16.0 * n, "Choose smaller sizes."):
            #: The block of each node.
            self.labels = np.repeat(np.arange(len(self.B)), self.sizes)
            self.theta = np.ones(n) if theta is None else checks.node_weights(theta, "theta", n)

    @property
    def capped(self) -> bool:
        """Whether some θ_i θ_j b_ab is above 1, so that samples fall short of the means."""
        largest = np.maximum.reduceat(self.theta, self.sizes.cumsum() - self.sizes)
        return bool((self.B * np.outer(largest, largest) > 1).any())

    def sample(self, seed: int = 0, *, loops: bool = False) -> Network:
        """A random network, with the blocks as its classes, in O(nodes + edges) time and memory."""
        rng = checks.generator(seed)
        edges = expected_edges(self.B, self.labels, self.theta)
        remedy = "Lower B or the sizes, or use eigenpairs, which needs no sample."
        with room_for(f"A sample of about {edges:,.0f} edges", BYTES_PER_EDGE * edges, remedy):
            A = sample_adjacency(self.B, self.labels, self.theta, loops, rng)
            return Network(A, classes=self.labels)

    def expected_adjacency(self) -> Floats:
        """Ā = B ⊠ θθᵀ. Samples share its diagonal only when they are drawn with loops."""
        with room_for_matrix("Ā", len(self.labels), _NO_MATRIX):
            return inflate(self.B, np.outer(self.theta, self.theta), self.sizes)

    def expected_modularity(self, measure: Measure = "unit", *, tau: float | None = None) -> Floats:
        """M̄ = Z ⊠ wwᵀ, the modularity matrix of Ā. It is near the mean of M, but not equal."""
        Z, w = self._factors(measure, tau)
        with room_for_matrix("M̄", len(self.labels), _NO_MATRIX):
            return inflate(Z, np.outer(w, w), self.sizes)

    def small_matrix(self, measure: Measure = "unit", *, tau: float | None = None) -> Floats:
        """S = N Z N, which has a row for each block and the same nonzero eigenvalues as M̄.

        M̄ is the modularity matrix of the mean adjacency matrix Ā. Z is B less what the null model
        expects, and the diagonal matrix N weighs each block: N_aa = √(size of block a) under the
        unit measure without θ.
        """
        theta, block = self.theta, self.labels  # θ_i scales node i's degree, and is 1 by default
        t = np.bincount(block, theta)  # the sum of θ over each block: its size, if θ = 1
        delta = self.B @ t  # node i of block a has mean degree θ_i δ_a
        nu = t @ delta  # the volume of Ā
        mu = self._measure(theta * delta[block], measure, tau)
        Z = self.B - np.outer(delta, delta) / nu
        N = np.sqrt(np.bincount(block, theta**2 / mu))  # the diagonal of N
        return Z * np.outer(N, N)

    def eigenpairs(
        self, measure: Measure = "unit", *, tau: float | None = None
    ) -> tuple[Floats, Floats]:
        """The nonzero eigenvalues of M̄ by modulus, and unit eigenvectors, from the small matrix."""
        Z, w = self._factors(measure, tau)
        values, vectors = inflated_eigenpairs(Z, w, self.sizes)
        # Rounding in Z is relative to B, and may be all that there is of Z.
        lengths = block_lengths(w, self.sizes, len(Z))
        nonzero = np.abs(values) > 1e-12 * np.linalg.norm(self.B * np.outer(lengths, lengths))
        return values[nonzero], vectors[:, nonzero]

    def _factors(self, measure: Measure, tau: float | None) -> tuple[Floats, Floats]:
        """Z and w with M̄ = Z ⊠ wwᵀ, in the letters of `small_matrix`."""
        t = np.bincount(self.labels, self.theta)
        delta = self.B @ t
        mu = self._measure(self.theta * delta[self.labels], measure, tau)
        return self.B - np.outer(delta, delta) / (t @ delta), self.theta / np.sqrt(mu)

    def _measure(self, mean_degrees: Floats, measure: Measure, tau: float | None) -> Floats:
        if not self.B.any():
            raise ValueError(
                "B is all zero, so the model has no edge and no modularity; make an entry positive."
            )
        return node_measure(mean_degrees, measure, tau)

    def __repr__(self) -> str:
        correction = ", degree-corrected" if (self.theta != 1).any() else ""
        correction += ", some probabilities capped at 1" if self.capped else ""
        return f"BlockModel(B={self.B.round(6).tolist()}, sizes={self.sizes.tolist()}{correction})"
