"""Exercises of notebook 07: from the mean to a sample."""

import numpy as np

from ..network import Floats, Integers
from . import _inputs
from ._kinds import Code, Exercise, Value


def estimate_B(A: Floats, labels: Integers) -> Floats:
    members = np.eye(labels.max() + 1)[labels]
    sizes = members.sum(axis=0)
    return members.T @ A @ members / (np.outer(sizes, sizes) - np.diag(sizes))


def misplaced(U: Floats, labels: Integers) -> Floats:
    shares = np.array([np.mean((u > 0) != (labels == 1)) for u in U.T])
    return np.minimum(shares, 1 - shares)


def _labelled_graph(rng: np.random.Generator) -> tuple[Floats, Integers]:
    g = _inputs.size(rng, 2, 4)
    A = _inputs.adjacency(rng, weighted=False, least=2 * g)
    # A block needs two nodes to have an inner pair.
    return A, rng.permutation(np.r_[np.arange(g), _inputs.labels(rng, len(A) - g, g)])


def _edge_counts(A: Floats, labels: Integers) -> Floats:
    members = np.eye(labels.max() + 1)[labels]
    return members.T @ A @ members


def _noisy_vectors(rng: np.random.Generator) -> tuple[Floats, Integers]:
    shape = _inputs.size(rng, 5, 30), _inputs.size(rng, 1, 4)
    labels = _inputs.labels(rng, shape[0], 2)
    signs = (2 * labels[:, None] - 1) * rng.choice([-1, 1], shape, p=[0.25, 0.75])
    return signs * rng.uniform(0.1, 1, shape).round(1) * rng.choice([-1, 1], shape[1]), labels


EXERCISES = [
    Value(
        id="07-threshold",
        solution=74,
        mistakes=[
            (75, "That is b(1 − b) at the mean b = 0.25. Average the two variances instead."),
            (296, "You compared the signal with the edge, 2ρ. The threshold is at ρ."),
            (18.5, "The signal is n(b_in − b_out)/2: each block has only n/2 nodes."),
            (100, "A coin of probability b has variance b(1 − b). Only for small b is that b."),
            (37, "That is the size of one block; n counts the nodes of both."),
        ],
        hint=r"Write $\bar\lambda^2 = \rho^2$ in terms of $n$, and cancel one factor $n$.",
        explanation=r"""
            The signal is $\bar\lambda = n(0.2 - 0.3)/2 = -0.05\,n$. The mean variance is
            $v = (0.16 + 0.21)/2 = 0.185$. So $\bar\lambda^2 = nv$ reads $0.0025\,n = 0.185$, and
            $n = 74$. The sign plays no part. At so small a size the threshold is blurred, and you
            would want several times as many nodes.
            """,
    ),
    Value(
        id="07-outlier",
        solution=[-20.0, 0.75],
        mistakes=[
            ([-25, 0.84], "Noise pushes an outlier outward, so the signal is smaller than 25."),
            ([20, 0.75], "Keep the sign: this outlier is at the negative end."),
            ([-5, -3], "That root is below the threshold, where there is no outlier."),
            ([-5, 0], "That root is below the threshold, where there is no outlier."),
            ([-20, 0.75**0.5], "That is the cosine. The question asks for its square."),
        ],
        hint=r"The edge is $2\rho$. Then $\bar\lambda + \rho^2/\bar\lambda = -25$ is a quadratic.",
        explanation=r"""
            The edge gives $\rho = 10$. Then $\bar\lambda + 100/\bar\lambda = -25$ has the roots
            $-20$ and $-5$, and only the first has $\lvert\bar\lambda\rvert > \rho$. The overlap is
            $1 - 100/400$, so the answer is `[-20, 0.75]`. So the spectrum alone estimates how
            accurate the eigenvector is, with no known classes to compare it with.
            """,
    ),
    Code(
        id="07-estimate",
        solution=estimate_B,
        inputs=_labelled_graph,
        mistakes=[
            (
                lambda A, z: _edge_counts(A, z) / np.outer(np.bincount(z), np.bincount(z)),
                "The diagonal is too small: without loops, a block has n(n − 1) ordered pairs.",
            ),
            (_edge_counts, "Those are counts. Divide each by the number of pairs."),
            (
                lambda A, z: estimate_B(A, z) * (1 + np.eye(z.max() + 1)),
                "The diagonal is doubled: the sum of a block of A counts each inner edge twice.",
            ),
            (
                lambda A, z: estimate_B(A, z) / (1 + np.eye(z.max() + 1)),
                "The diagonal is halved: if an inner edge counts once, so must an inner pair.",
            ),
        ],
        hint="""
            Sum each block of `A`, and divide by the number of its entries that could have been 1.
            """,
        explanation=r"""
            Block $(a, b)$ of $A$ has $n_a n_b$ entries. In a diagonal block, $n_a$ of them are
            bound to be zero. An inner edge appears twice, but so does an inner pair, so the twos
            cancel. With the groups that `ms.detect` finds as labels, this fits a block model to
            a network whose blocks nobody knows.
            """,
    ),
    Code(
        id="07-misplaced",
        solution=misplaced,
        inputs=_noisy_vectors,
        mistakes=[
            (
                lambda U, z: np.mean((U > 0) != (z[:, None] == 1), axis=0),
                "Right for one sign of u only. Try both ways of naming the sides; keep the better.",
            ),
            (
                lambda U, z: np.mean((U > 0) != (z[:, None] == 0), axis=0),
                "Right for one sign of u only. Try both ways of naming the sides; keep the better.",
            ),
            (
                lambda U, z: misplaced(U - np.median(U, axis=0), z),
                "Split at zero, and not at the median: the blocks need not have the same size.",
            ),
            (lambda U, z: 1 - misplaced(U, z), "Those are the shares that are placed correctly."),
            (lambda U, z: len(U) * misplaced(U, z), "Those are counts. Divide them by n."),
        ],
        hint="If $u$ misplaces a share $p$ of the nodes, what share does $-u$ misplace?",
        explanation="""
            The sign of an eigenvector means nothing, so $u$ and $-u$ must score alike. They
            misplace the shares $p$ and $1 - p$, and we take the smaller. Guessing scores about 1/2.
            """,
    ),
    Exercise(
        id="07-share",
        hint=r"""
            The sine is the distance from $\bar u$ to the line through $u$. How much does one
            misplaced node add to the square of that distance?
            """,
        explanation=r"""
            Choose the sign of $u$ so that $\gamma = u^T\bar u \ge 0$. Since both are unit vectors,

            $$\lVert \bar u - \gamma u \rVert^2 = 1 - 2\gamma^2 + \gamma^2 = \sin^2\phi.$$

            If node $i$ is misplaced, then $\gamma u_i$ is zero or has the opposite sign to
            $\bar u_i = \pm 1/\sqrt n$, and so $(\bar u_i - \gamma u_i)^2 \ge 1/n$. The other nodes
            add nothing negative to the sum of squares. Hence the number of misplaced nodes, divided
            by $n$, is at most $\sin^2\phi$. ∎
            """,
    ),
    Exercise(
        id="07-small-clique",
        hint=r"""
            Find the eigenvalue of $\bar M$ for a clique of $m$ nodes, and compare it with $\rho$.
            Then use `ms.BlockModel([[1, 0.5], [0.5, 0.5]], [m, n - m])`.
            """,
        explanation=r"""
            For $m$ much smaller than $n$, the null model expects about $\tfrac12$ everywhere, so
            $\bar M$ is about $\tfrac12$ on the clique and 0 elsewhere: $\bar\lambda \approx m/2$.
            Nearly every pair has variance $\tfrac14$, so $\rho \approx \sqrt n/2$. The threshold is
            $m \approx \sqrt n$, which is 30 nodes among 900.

            ```python
            for m in [15, 30, 45, 60, 90]:
                net = ms.BlockModel([[1, 0.5], [0.5, 0.5]], [m, 900 - m]).sample(seed=0)
                u = ms.dominant_eigenpairs(ms.modularity_matrix(net), 1)[1][:, 0]
                print(m, np.mean(np.argsort(-np.abs(u))[:m] < m).round(2))
            ```

            This prints the share of the clique among the $m$ largest entries of $u$. It is small
            for 15 and 30 nodes, and near 1 from 45 on. In a larger network a clique needs more
            nodes to be found, but a smaller share of them.
            """,
    ),
]
