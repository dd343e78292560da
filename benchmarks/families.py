"""Planted networks with known groups, and null networks with none."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

import modspec as ms


@dataclass(frozen=True)
class Family:
    """A block model whose B is ``pattern`` scaled to a mean degree, or as it stands for None."""

    pattern: ArrayLike
    sizes: tuple[int, ...]
    degree: float | None
    hubs: bool = False

    def sample(self, seed: int) -> ms.Network:
        """A network with its blocks as classes. Hubs are node weights min(1 + Lomax(2), 40)."""
        n, B = sum(self.sizes), np.array(self.pattern, dtype=float)
        theta = np.ones(n)
        if self.hubs:
            theta = np.minimum(1 + np.random.default_rng([seed, 1]).pareto(2, n), 40)
            theta /= theta.mean()
        if self.degree is not None:
            B *= self.degree * n / (self.sizes @ B @ self.sizes)
        return ms.BlockModel(B, self.sizes, theta).sample(seed)

    def describe(self) -> str:
        """The size and density in a few words."""
        words = f"{sum(self.sizes)} nodes in {len(self.sizes)} groups, degree {self.degree:.0f}"
        return words + ", hubs" * self.hubs


def two_valued(groups: int, inside: float, between: float) -> np.ndarray:
    """The pattern with one value on the diagonal and another off it."""
    return np.where(np.eye(groups, dtype=bool), inside, between)


def mixed(n: int) -> Family:
    """Two communities and two anti-communities, with n nodes and 10 n edges."""
    return Family(MIX, (n // 4,) * 4, 20)


def _modules_in_background() -> np.ndarray:
    B = np.full((5, 5), 0.006)
    B[1, 1], B[2, 2], B[3, 4], B[4, 3] = 0.15, 0.25, 0.35, 0.35
    return B


MIX = [[8, 1, 1, 1], [1, 8, 1, 1], [1, 1, 0.3, 8], [1, 1, 8, 0.3]]

SIX = {
    "mixed-dense": mixed(1000),
    "mixed-sparse": Family(MIX, (1000,) * 4, 6),
    "mixed-hubs": Family(MIX, (750,) * 4, 10, hubs=True),
    "background": Family(_modules_in_background(), (1000, 90, 60, 50, 35), None),
    "tripartite": Family(two_valued(3, 0.1, 1), (600, 400, 200), 10),
    "communities": Family(two_valued(4, 8, 1), (800, 600, 400, 200), 10, hubs=True),
}
#: Groups that differ much in mean degree, which plain degree correction cannot use.
UNEVEN = {
    "uneven-bipartite": Family(two_valued(2, 0.1, 1), (1600, 200), 6),
    "core-periphery": Family([[10, 3], [3, 0.5]], (300, 1200), 8),
}
MANY = {
    "42 equal groups": Family(two_valued(42, 60, 1), (24,) * 42, 20),
    "42 uneven groups, hubs": Family(two_valued(42, 30, 1), tuple(range(4, 46)), 30, hubs=True),
}
#: Two groups can be detected at degree 4 only if an inner edge is over 3 times as likely.
FAINT = {
    f"two groups, {ratio} to 1": Family(two_valued(2, ratio, 1), (1000, 1000), 4)
    for ratio in (2, 3.5, 5)
}
NULL = {
    f"{name}, n={n}, degree {degree}": Family([[1]], (n,), degree, hubs)
    for name, hubs in (("Erdos-Renyi", False), ("Chung-Lu", True))
    for n, degree in ((100, 8), (1000, 3), (3000, 10))
}


def random_family(seed: int) -> Family:
    """A family that nobody chose: 2 to 7 uneven groups, each tied to itself or to another."""
    rng = np.random.default_rng([seed, 2])
    groups = int(rng.integers(2, 8))
    sizes = rng.uniform(1, 5, groups)
    sizes *= rng.choice([400, 1000, 2500]) / sizes.sum()
    pattern, waiting = np.ones((groups, groups)), list(range(groups))
    while waiting:
        a = waiting.pop()
        b = waiting.pop() if waiting and rng.random() < 0.5 else a
        pattern[a, b] = pattern[b, a] = rng.uniform(5, 14)
    family = Family(pattern, tuple(sizes.astype(int).tolist()), rng.uniform(7, 22))
    return replace(family, hubs=bool(rng.random() < 0.5))
