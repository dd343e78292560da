"""The score that compares block models, whatever their numbers of groups."""

from __future__ import annotations

import numpy as np
from scipy.special import gammaln, xlogy

from ..network import Floats
from .counts import Counts
from .degrees import Crowding
from .propagation import Fit

#: Before any edge is seen, each further group is less likely by this much in logarithm.
GROUP_COST = 1.5
# The shapes of a gamma distribution, from values that are mostly near 0 to values that are alike.
_SHAPES = 2.0 ** np.arange(-5, 6)[:, None]


class Score:
    """A fit's gain in log-likelihood over a single group, less what chance would gain."""

    def __init__(self, graph: Counts) -> None:
        self._m, self._crowding = len(graph.w), Crowding(graph.neighbours)

    def __call__(self, fit: Fit) -> float:
        k, m = len(fit.beliefs) - 1, self._m
        edges = fit.between * 2 * m / fit.between.sum()
        expected = np.outer(edges.sum(axis=1), edges.sum(axis=1)) / (2 * m) + 1e-9
        pairs = ~np.tri(k + 1, dtype=bool)
        inside = omega_cost(edges.diagonal() / 2, expected.diagonal() / 2)
        across = omega_cost(edges[pairs], expected[pairs])
        # Any other parameter costs ½ log m, as in the Bayesian information criterion: there are
        # k sizes, and k mean degrees if they are worth that much.
        price = k * np.log1p(m) / 2
        others = price + min(price, fit.degree_evidence)
        # The mere lack of loops and double edges is no evidence of groups.
        crowding = max((fit.between * np.log(self._crowding.omega(fit.beliefs))).sum() / 2, 0)
        return float(fit.log_likelihood - inside - across - others - k * GROUP_COST - crowding)


def omega_cost(edges: Floats, expected: Floats) -> float:
    """How much the log-likelihood of some blocks falls if their ω are averaged over, not fitted.

    A block has a Poisson number of ``edges`` with mean ω · ``expected``. The ω come from one gamma
    distribution of unknown shape, so they cost little if they are alike or nearly all 0.
    """
    a, b = _SHAPES, _SHAPES * (expected.sum() + 0.5) / (edges.sum() + 0.5)
    fitted = xlogy(edges, edges / expected) - edges
    averaged = gammaln(a + edges) - gammaln(a) + a * np.log(b) - (a + edges) * np.log(b + expected)
    return float(fitted.sum() - np.logaddexp.reduce(averaged.sum(axis=1)) + np.log(len(a)))
