"""Exercises of notebook 10: where the method fails, and what mends it."""

import numpy as np

from ..modularities import modularity_matrix
from ..network import Floats, Integers
from ..sbm import BlockModel
from . import _inputs
from ._kinds import Code, Exercise, Value


def count_outliers(A: Floats) -> int:
    d = A.sum(axis=1)
    tau = d.mean()
    M = (A - np.outer(d, d) / d.sum()) / np.sqrt(np.outer(d + tau, d + tau))
    return int((np.abs(np.linalg.eigvalsh(M)) > 1 / np.sqrt(tau + 1)).sum())


def estimate_omega(A: Floats, labels: Integers) -> Floats:
    members = np.eye(labels.max() + 1)[labels]
    m = members.T @ A @ members
    kappa = m.sum(axis=1)
    return kappa.sum() * m / np.outer(kappa, kappa)


def _mixed_graph(rng: np.random.Generator) -> tuple[Floats]:
    """Two blocks that favour each other, and up to three communities."""
    blocks = int(rng.integers(3, 6))
    B = 0.04 + 0.6 * np.eye(blocks)[[1, 0, *range(2, blocks)]]
    net = BlockModel(B, [20] * blocks).sample(int(rng.integers(2**31)))
    return (net.largest_component().adjacency.toarray(),)


def _spectrum(A: Floats, measure: str = "regularized") -> Floats:
    return np.linalg.eigvalsh(modularity_matrix(A, measure))


def _edge(A: Floats) -> float:
    return 1 / np.sqrt(A.sum() / len(A) + 1)


def _labelled_graph(rng: np.random.Generator) -> tuple[Floats, Integers]:
    A = _inputs.adjacency(rng)
    return A, _inputs.labels(rng, len(A), 3)


def _with_sizes(A: Floats, labels: Integers) -> Floats:
    members, sizes = np.eye(3)[labels], np.bincount(labels)
    return members.T @ A @ members / np.outer(sizes, sizes)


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
        id="10-belief",
        solution=1 / 6,
        mistakes=[
            (5 / 6, "These groups avoid themselves, so a neighbour in group 1 speaks for group 2."),
            (
                0.375,
                "Multiply the votes for each group, then scale the two products to sum 1.",
            ),
            (0.75, "Each message must pass through ω before it counts as a vote."),
            (1.0, "You multiplied the messages themselves. Pass each through ω first."),
            (0.1, "The second neighbour is not sure of its group, so its vote is weaker."),
            (0.2, "Those are the odds. Scale the two products so that they add up to 1."),
        ],
        hint=r"A message $\psi$ casts the votes $\omega\psi$, one for each group.",
        explanation=r"""
            The messages cast the votes $(0.5, 1.5)$, $(0.75, 1.25)$ and $(1, 1)$. The products
            are $0.375$ and $1.875$, so the belief in group 1 is $0.375/2.25 = 1/6$. The neighbour
            who knows nothing changes nothing.
            """,
    ),
    Code(
        id="10-outliers",
        solution=count_outliers,
        inputs=_mixed_graph,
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
        ],
        hint=r"""`ms.modularity_matrix(A, "regularized")` takes the mean degree as $\tau$.""",
        explanation=r"""
            Scale by $\mu = d + \tau$, and count at both ends. An eigenvalue of the bulk may stray
            just past the edge in a finite network, and a weak signal may stay inside it. On
            `football` the count is 9, where its 12 classes would call for 11. So treat the count
            as a first guess at $k$.
            """,
    ),
    Code(
        id="10-omega",
        solution=estimate_omega,
        inputs=_labelled_graph,
        mistakes=[
            (
                lambda A, labels: estimate_omega(A, labels) / A.sum(),
                "A factor vol is missing: chance expects κ_a κ_b / vol, and you divide by that.",
            ),
            (
                lambda A, labels: estimate_omega(A, labels) / 2,
                "vol is the sum of the degrees, which is twice the weight of the edges.",
            ),
            (
                lambda A, labels: estimate_omega(A, labels) * (1 - np.eye(3) / 2),
                "An inner edge counts twice in m_aa, once from each end.",
            ),
            (_with_sizes, "That is B of the plain block model. Compare with volumes, not sizes."),
        ],
        hint=r"With the $\mathbf{1}_{C_a}$ as the columns of $Z$, the $m_{ab}$ are $Z^TAZ$.",
        explanation=r"""
            The row sums of $m$ are the volumes $\kappa_a$, and these add up to $\mathrm{vol}$. A
            diagonal entry above 1 marks a community, and one below 1 an anti-community. The other
            entries tell what $Q$ cannot: where an anti-community sends its edges.
            """,
    ),
    Exercise(
        id="10-likelihood",
        hint=r"""
            Let $e_{ij}$ be 1 if $i$ and $j$ share a group and 0 if not. Write both
            $\omega_{g_ig_j}$ and its logarithm as a constant plus a multiple of $e_{ij}$.
            """,
        explanation=r"""
            Let $e_{ij}$ be 1 if $g_i = g_j$ and 0 otherwise, and put
            $\beta = \log(\omega_{\mathrm{in}}/\omega_{\mathrm{out}}) \ne 0$. Then

            $$\log\omega_{g_ig_j} = \log\omega_{\mathrm{out}} + \beta e_{ij}, \qquad
            \omega_{g_ig_j} = \omega_{\mathrm{out}} + \beta\gamma e_{ij}, \qquad
            \gamma = \frac{\omega_{\mathrm{in}} - \omega_{\mathrm{out}}}{\beta} > 0.$$

            The terms without $e_{ij}$ do not depend on the partition. The rest of $L$ is

            $$\frac\beta2\sum_{i,j}e_{ij}\Bigl(a_{ij} - \gamma\frac{d_id_j}{\mathrm{vol}}\Bigr)
            = \frac\beta2\sum_a Q_\gamma(C_a). \qquad ∎$$

            For communities $\beta > 0$, and the likeliest partition has the largest total
            modularity $Q_\gamma$. For anti-communities $\beta < 0$, and it has the smallest. A
            network with both needs more than two values of $\omega$, which is why maximising
            modularity cannot find both. The equivalence is due to Newman, Physical Review E 94,
            052315 (2016).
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
            looks, and a signal below the threshold of notebook 07.
            """,
    ),
]
