"""Exercises of notebook 10: where the method fails, and what mends it."""

import numpy as np

from ..modularities import modularity_matrix
from ..network import Floats
from . import _inputs
from ._kinds import Code, Exercise, Value


def count_outliers(A: Floats) -> int:
    d = A.sum(axis=1)
    tau = d.mean()
    M = (A - np.outer(d, d) / d.sum()) / np.sqrt(np.outer(d + tau, d + tau))
    return int((np.abs(np.linalg.eigvalsh(M)) > 1 / np.sqrt(tau + 1)).sum())


def _close_call(rng: np.random.Generator) -> tuple[Floats]:
    """A graph with an eigenvalue so near the edge that a slightly wrong τ changes the count."""
    n, core = _inputs.size(rng, 6, 80), rng.choice([0, 0, 0.6])

    def margin(A: Floats) -> float:
        nearest = abs(abs(_spectrum(A)) - _edge(A)).min()
        return nearest if nearest > 1e-9 else np.inf  # rounding must not decide

    return (min((_band(rng, n, core) for _ in range(8)), key=margin),)


def _band(rng: np.random.Generator, n: int, core: float) -> Floats:
    """A path with short chords. A clique on the share ``core`` of it makes the degrees uneven."""
    chords = sum(np.eye(n, k=step) for step in rng.choice([2, 3, 5], 2, replace=False))
    upper = np.eye(n, k=1) + chords * (rng.random((n, n)) < 0.6)
    inside = rng.random(n) < core
    upper = np.maximum(upper, np.triu(np.outer(inside, inside), 1))
    return upper + upper.T


def _count_with(A: Floats, expected: Floats | float) -> int:
    """The count, if the null model is ``expected``."""
    mu = A.sum(axis=1) + A.sum() / len(A)
    M = (A - expected) / np.sqrt(np.outer(mu, mu))
    return int((abs(np.linalg.eigvalsh(M)) > _edge(A)).sum())


def _spectrum(A: Floats, measure: str = "regularized") -> Floats:
    return np.linalg.eigvalsh(modularity_matrix(A, measure))


def _edge(A: Floats) -> float:
    return 1 / np.sqrt(A.sum() / len(A) + 1)


EXERCISES = [
    Value(
        id="10-star",
        solution=[8.0, (64 / (72 * 9)) ** 0.5],
        mistakes=[
            ([8, 1], "That is the degree measure, τ = 0. Add τ = 8 to every degree."),
            ([8, 64 / (72 * 9)], "The second number lacks its square root."),
            ([8, 8 / 72**0.5], "The leaves have a measure too: 1 + τ each."),
            (
                [8, 1 / 3],
                "That is the bound of Proposition 10B. The star stays just below it.",
            ),
        ],
        hint=r"Every nonzero entry of $W^{-1/2}AW^{-1/2}$ is the same number. Which?",
        explanation=r"""
            Under the unit measure the eigenvalue is $\sqrt{64} = 8$. Under $\mu = d + 8$ the centre
            has measure 72 and each leaf 9, so the whole matrix is divided by $\sqrt{72 \cdot 9}$,
            and the eigenvalue is $8/\sqrt{648} \approx 0.314$. That is just inside the bound
            $1/\sqrt 9$ of Proposition 10B. The answer is `[8, 0.314]`.
            """,
    ),
    Value(
        id="10-clique",
        solution=[2, 0.5, 0.4],
        mistakes=[
            ([1, 7**-0.5, 0.4], "Five nodes with one edge each take only five of the ten edges."),
            (
                [4, 2.5**-0.5, 0.4],
                "Each edge goes to one of its ends only, so ℓ is below the degree.",
            ),
            ([2, 7**-0.5, 0.4], "That bound is for ℓ = 1. Divide τ by ℓ."),
            ([2, 0.25, 0.4], "The bound lacks its square root."),
            ([2, 0.5, 0.5], "The bound is not reached. Find the largest eigenvalue of A first."),
            ([2, 0.5, 1], "That is the value for τ = 0. Each node has the measure d + τ."),
        ],
        hint="Count the edges. Then put the nodes on a circle, and share the edges out evenly.",
        explanation=r"""
            There are ten edges for five nodes, so $\ell \ge 2$. Put the nodes on a circle, and give
            each its edges to the next two: $\ell = 2$ will do. The bound is
            $1/\sqrt{1 + 6/2} = 0.5$. Every node has the measure $4 + 6$, and the largest eigenvalue
            of $A$ is 4, so the true value is $0.4$. The answer is `[2, 0.5, 0.4]`.

            The value is above $1/\sqrt{\tau + 1} \approx 0.378$, the bound for trees. So even a
            small clique can make an eigenvalue outside the bulk.
            """,
    ),
    Code(
        id="10-outliers",
        solution=count_outliers,
        inputs=_close_call,
        mistakes=[
            (
                lambda A: (_spectrum(A) > _edge(A)).sum(),
                "You counted only the positive end. Anti-communities show at the negative one.",
            ),
            (
                lambda A: (abs(_spectrum(A)) > _edge(A) ** 2).sum(),
                "The edge lacks its square root: it is 1/√(τ + 1).",
            ),
            (
                lambda A: (abs(_spectrum(A, "unit")) > _edge(A)).sum(),
                "That edge belongs to the regularized measure, and your M has the unit measure.",
            ),
            (
                lambda A: (abs(_spectrum(A, "degree")) > _edge(A)).sum(),
                "That edge belongs to the regularized measure: scale by d + τ, not by d.",
            ),
            (
                lambda A: (abs(_spectrum(A)) > np.sqrt(len(A) / A.sum())).sum(),
                "Your edge is 1/√τ. It should be 1/√(τ + 1).",
            ),
            (lambda A: _count_with(A, 0), "Subtract the null model ddᵀ/vol before you scale."),
            (
                lambda A: _count_with(A, A.mean()),
                "Your null model is the same for every pair. It should be ddᵀ/vol.",
            ),
            (
                lambda A: _count_with(A, A.sum(axis=1)[:, None] * A.sum(axis=1) / (2 * A.sum())),
                "Your null model is half of ddᵀ/vol. The sum of the degrees is already vol.",
            ),
        ],
        hint=r"""`ms.modularity_matrix(A, "regularized")` takes the mean degree as $\tau$.""",
        explanation=r"""
            Scale by $\mu = d + \tau$, and count at both ends. An eigenvalue of the bulk may stray
            just past the edge in a finite network, and a weak signal may stay inside it. On
            `football` the count is 9, where its 12 classes would call for 11. So treat the count
            as a first guess at $k$.
            """,
    ),
    Exercise(
        id="10-break-it",
        hint="""
            The model takes edges to be independent once the groups are known. Try a network in
            which they are not, such as `nx.random_geometric_graph(500, 0.08, seed=0)`.
            """,
        explanation="""
            Scatter points evenly in a square, and link those that are close. No group was planted,
            yet `detect_robust` reports many communities: patches of the square. A block model does
            explain these edges better than the degrees alone do, but the true cause is distance,
            which has no borders. Even a perfect grid, `nx.grid_2d_graph(15, 15)`, is cut up.

            So "k > 0" means *more structure than a random graph with these degrees*, and not
            *natural groups*. A spectrum that falls off smoothly, with no gap, is the warning sign.
            Two more ways to fail: more than 21 true groups, which is as far as the choice of k
            looks, and a signal below the threshold of notebook 13.
            """,
    ),
]
