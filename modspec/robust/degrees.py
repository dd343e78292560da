"""What the degree of a node says about its group.

Degree correction usually takes the degrees as given, and so cannot see that a core is better
linked than its periphery. Here a node of group a has a Poisson number of neighbours with mean
c_a θ, where c_a belongs to the group and θ comes from one distribution for the whole network:

    P(a, degree) = π_a Σ_t share_t · Poisson(degree; c_a θ_t)

The shares of a grid of θ are fitted freely. They gather at θ = 1 for the plain block model and
spread out where there are hubs, so that hubs alone are no reason for a group.
"""

from __future__ import annotations

import numpy as np
from scipy.special import gammaln

from ..network import Floats, Integers

# Neighbouring θ differ by this much in logarithm. Each is blurred by a gamma distribution of this
# shape, which makes the Poisson a negative binomial and leaves no gaps between large degrees.
_STEP, _SHAPE = 0.125, 150


class DegreeModel:
    """P(group, degree), for nodes with the given numbers of neighbours."""

    def __init__(self, neighbours: Integers) -> None:
        self._degrees, self._column = _degree_classes(neighbours)
        mean = self._degrees[self._column].mean()
        low, high = (np.log(self._degrees[[0, -1]] / mean) / _STEP).astype(int)
        self.theta = np.exp(_STEP * np.arange(low - 4, high + 5))
        self.shares = np.full(len(self.theta), 1 / len(self.theta))
        self._linked: Floats | None = None

    def refit(self, beliefs: Floats) -> Floats:
        """Fit π, c and the shares to the beliefs by EM; return P(a | degree of i) at [a, i]."""
        counts = np.array([np.bincount(self._column, row) for row in beliefs]) + 1e-12
        sizes = counts.sum(axis=1)
        # Isolated nodes are never seen, so all is conditional on having a neighbour.
        c = counts @ self._degrees / sizes * (1 if self._linked is None else self._linked)
        table, linked = self._probabilities(np.outer(np.maximum(c, 0.01), self.theta))
        rows = table.reshape(-1, len(self.theta))
        for _ in range(100 if self._linked is None else 10):
            seen = counts.ravel() / (rows @ self.shares) @ rows
            self.shares *= seen / (sizes / (linked @ self.shares) @ linked)
            self.shares = self.shares / self.shares.sum() + 1e-12
        self._linked = linked @ self.shares
        joint = (sizes / sizes.sum() / self._linked)[:, None] * (table @ self.shares)
        return (joint / joint.sum(axis=0)).take(self._column, axis=1)

    def _probabilities(self, means: Floats) -> tuple[Floats, Floats]:
        """P(degree | a, θ_t) at [a, degree, t], and P(degree > 0 | a, θ_t) at [a, t]."""
        d, p = self._degrees[:, None], means / (means + _SHAPE)
        none = _SHAPE * np.log1p(-p)
        ways = gammaln(d + _SHAPE) - gammaln(d + 1) - gammaln(_SHAPE)
        logs = ways + d * np.log(p)[:, None] + none[:, None]
        return np.exp(np.maximum(logs, -200)), -np.expm1(none)


class Crowding:
    """The Chung–Lu graph without loops or double edges, in which P(i ~ j) = min(1, x_i x_j).

    A Poisson model expects several edges between two hubs, and loops at each. A real graph has at
    most one and none, which makes its hubs look like an anti-community even if it is random.
    """

    def __init__(self, neighbours: Integers) -> None:
        self._degrees, self._column = _degree_classes(neighbours)
        nodes = np.bincount(self._column)
        x = self._degrees / np.sqrt(self._degrees @ nodes)
        for _ in range(100):
            self._P = np.minimum(1, np.outer(x, x))
            x *= np.sqrt(self._degrees / (self._P @ nodes - self._P.diagonal()))

    def omega(self, beliefs: Floats) -> Floats:
        """The edges of this graph between each two groups, over those of the Poisson model."""
        counts = np.array([np.bincount(self._column, row) for row in beliefs])
        loops = (beliefs * self._P.diagonal()[self._column]) @ beliefs.T
        between = np.maximum(counts @ self._P @ counts.T - loops, 0)
        volumes = between.sum(axis=1) + 1e-30
        return np.maximum(between * volumes.sum() / np.outer(volumes, volumes), 1e-3)


def _degree_classes(neighbours: Integers) -> tuple[Floats, Integers]:
    """The distinct degrees, with those within about 3% taken as one, and each node's among them."""
    column = np.unique((30 * np.log(np.maximum(neighbours, 1))).round(), return_inverse=True)[1]
    return np.bincount(column, np.maximum(neighbours, 1)) / np.bincount(column), column
