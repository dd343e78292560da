"""A graph prepared for a Poisson model: no loops, and weights that can be read as counts."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..modularities import null_vector

# Edges times groups in a batch: so few that intermediate results stay in the processor's cache.
_BATCH = 1 << 16


class Counts:
    """The edges of a graph, with weights whose variance is about their mean.

    A weight w first becomes log(1 + w / (3 · median)): nearly proportional to w for usual weights,
    while heavy edges cannot outvote the rest. Outliers, above both the 99th percentile and 30
    medians, are cut back to that level. All weights are then divided by their dispersion,
    ‖A − ddᵀ/vol‖² / vol off the diagonal. Without weights, each edge counts 1 / (1 − density).

    Attributes
    ----------
    A, d, neighbours
        The new adjacency matrix, its row sums, and the number of entries in each row.
    ends, w
        Each edge once: its two ends as a column, and its weight.
    echo
        The share of the squared weights that the null model leaves unexplained, near 1 if the graph
        is sparse. Only this share of what a node tells a neighbour comes back to it as an echo.
    """

    def __init__(self, A: sparse.csr_array) -> None:
        A = A - sparse.diags_array(A.diagonal(), format="csr")
        if not A.nnz:
            raise ValueError(
                "graph has only loops, which say nothing about groups; "
                "give a graph with an edge between two different nodes."
            )
        median, high = np.quantile(A.data, [0.5, 0.99])
        relative = np.clip(np.minimum(A.data, max(high, 30 * median)) / (3 * median), 1e-9, 1e9)
        # Rounded, so that the last digits of a common factor leave no trace.
        A.data = np.log1p(relative, out=relative).astype(np.float32).astype(float)

        p, squares = null_vector(A.sum(axis=1)), A.data @ A.data
        unexplained = squares - 2 * p @ (A @ p) + (p @ p) ** 2 - (p**4).sum()
        # Without a floor, a few gaps in a nearly complete graph would pass for strong evidence.
        self.echo = float(max(unexplained / squares, 0.02 if np.ptp(A.data) else 0.25))
        A.data *= A.data.sum() / (self.echo * squares)

        self.A, self.d, self.neighbours = A, A.sum(axis=1), np.diff(A.indptr)
        upper = sparse.triu(A, k=1, format="coo")
        self.ends, self.w = np.array([upper.row, upper.col]), upper.data.astype(np.float32)

    def batches(self, groups: int) -> list[slice]:
        """Slices that cover all edges."""
        size = _BATCH // min(groups, 64)
        return [slice(e, e + size) for e in range(0, len(self.w), size)]
