"""Exercises of notebook 13: sparse networks. An id is permanent, so some begin with 10."""

import numpy as np

from ..network import Floats, Integers
from . import _inputs
from ._kinds import Code, Exercise, Value


def estimate_omega(A: Floats, labels: Integers) -> Floats:
    members = np.eye(labels.max() + 1)[labels]
    m = members.T @ A @ members
    kappa = m.sum(axis=1)
    return kappa.sum() * m / np.outer(kappa, kappa)


def linear_sweep(A: Floats, X: Floats, beta: float) -> Floats:
    received = X.sum(axis=0)
    return beta * A * (received[:, None] - X.T)


def _labelled_graph(rng: np.random.Generator) -> tuple[Floats, Integers]:
    A = _inputs.adjacency(rng)
    return A, _inputs.labels(rng, len(A), _inputs.size(rng, 2, 4))


def _with_sizes(A: Floats, labels: Integers) -> Floats:
    members, sizes = np.eye(labels.max() + 1)[labels], np.bincount(labels)
    return members.T @ A @ members / np.outer(sizes, sizes)


def _messages(rng: np.random.Generator) -> tuple[Floats, Floats, float]:
    A = _inputs.adjacency(rng, weighted=False, least=3)
    return A, A * rng.uniform(-1, 1, A.shape).round(1), float(rng.choice([0.5, -0.5, 0.2, -0.8]))


EXERCISES = [
    Value(
        id="10-belief",
        solution=1 / 6,
        mistakes=[
            (
                5 / 6,
                "These groups avoid themselves, so a neighbour in group 1 is evidence for group 2.",
            ),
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
    Value(
        id="13-threshold",
        solution=[6.25, 25 / 9],
        mistakes=[
            ([2.5, 5 / 3], "The threshold has the square of the bias: cβ² = 1."),
            ([1 / 0.49, 25], "The share of inner edges is (1 + β)/2, not β."),
            (
                [25, 100 / 9],
                "The share of inner edges is (1 + β)/2, so β is twice its excess over ½.",
            ),
            ([0.16, 0.36], "Those are the values of β². Solve cβ² = 1 for c."),
        ],
        hint=r"An edge stays inside a block with probability $(1 + \beta)/2$.",
        explanation=r"""
            The biases are $\beta = 0.4$ and $\beta = -0.6$, and the threshold is $c = 1/\beta^2$.
            The answer is `[6.25, 2.78]`. The anti-communities need fewer edges, since only the
            modulus of the bias counts.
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
                lambda A, labels: estimate_omega(A, labels) * (1 - np.eye(labels.max() + 1) / 2),
                "An inner edge counts twice in m_aa, once from each end.",
            ),
            (_with_sizes, "That is B of the plain block model. Compare with volumes, not sizes."),
            (
                lambda A, labels: estimate_omega(A - np.diag(np.diag(A)), labels),
                "Keep the diagonal of A: a loop counts once in m_aa and in the degree.",
            ),
        ],
        hint=r"With the $\mathbf{1}_{C_a}$ as the columns of $Z$, the $m_{ab}$ are $Z^TAZ$.",
        explanation=r"""
            The row sums of $m$ are the volumes $\kappa_a$, and these add up to $\mathrm{vol}$. A
            diagonal entry above 1 marks a community, and one below 1 an anti-community. The other
            entries tell what $Q$ cannot: where an anti-community sends its edges.
            """,
    ),
    Code(
        id="13-linear-sweep",
        solution=linear_sweep,
        inputs=_messages,
        mistakes=[
            (
                lambda A, X, beta: beta * A * X.sum(axis=0)[:, None],
                "The message to l must leave out what l sent.",
            ),
            (
                lambda A, X, beta: beta * A * (X.sum(axis=0)[:, None] - X),
                "Leave out what l sent to i, which is X[l, i], not X[i, l].",
            ),
            (
                lambda A, X, beta: linear_sweep(A, X.T, beta),
                "Node i adds up what it receives, which is column i of X.",
            ),
            (
                lambda A, X, beta: linear_sweep(A, X, beta).T,
                "Your result is transposed: the sender is the row.",
            ),
            (
                lambda A, X, beta: linear_sweep(np.ones_like(A), X, beta),
                "Messages go along edges only. Multiply entry by entry with A.",
            ),
            (lambda A, X, beta: linear_sweep(A, X, 1), "The factor β is missing."),
        ],
        hint="Add up all that node $i$ receives, then take away what came from $l$.",
        explanation=r"""
            Column $i$ of `X` holds all that node $i$ receives, and `X.T[i, l]` is the part from
            $l$. On a tree, repeated sweeps end at zero, because a message never turns back and so
            reaches a leaf. In a large sparse network, a sweep multiplies the part of the messages
            that agrees with the blocks by about $c\beta^2$, which is the threshold again.
            """,
    ),
    Exercise(
        id="10-likelihood",
        hint=r"""
            Add up the terms of $L$ as if every $\omega_{ab}$ were $\omega_{\mathrm{out}}$. Then
            correct the terms with $a = b$.
            """,
        explanation=r"""
            The $m_{ab}$ add up to $\mathrm{vol}$, and so do the $\kappa_a\kappa_b/\mathrm{vol}$.
            If every entry of $\omega$ were $\omega_{\mathrm{out}}$, then $L$ would be
            $\tfrac12\mathrm{vol}\,(\log\omega_{\mathrm{out}} - \omega_{\mathrm{out}})$, which does
            not depend on the partition. Put

            $$s = \log\frac{\omega_{\mathrm{in}}}{\omega_{\mathrm{out}}} \ne 0, \qquad
            \gamma = \frac{\omega_{\mathrm{in}} - \omega_{\mathrm{out}}}{s} > 0.$$

            Correcting the terms with $a = b$ adds

            $$\frac12\sum_a\Bigl(s\,m_{aa} - s\gamma\frac{\kappa_a^2}{\mathrm{vol}}\Bigr)
            = \frac s2\sum_a Q_\gamma(C_a). \qquad ∎$$

            For communities $s > 0$, and the likeliest partition has the largest total
            modularity $Q_\gamma$. For anti-communities $s < 0$, and it has the smallest. A
            network with both needs more than two values of $\omega$, which is why maximising
            modularity cannot find both. The equivalence is due to Newman, Physical Review E 94,
            052315 (2016).
            """,
    ),
    Exercise(
        id="13-revealed",
        hint="""
            Copy `propagate`, and let `told = np.arange(net.n_nodes) % 50 == 0`. Before each sweep,
            set `phi[told] = np.eye(2)[net.classes[told]]`. Score only the other nodes.
            """,
        explanation=r"""
            At $\beta = 0.4$, below the threshold, about 57% of the other nodes come out right,
            however long you run. The evidence from a known node fades with distance, so it helps
            only the nodes near it. This does not contradict Theorem 13D, in which a method sees
            the edges alone.

            At $\beta = 0.75$ about 86% come out right, which is no more than without the known
            nodes. But it takes about 10 sweeps instead of 30, and the groups come out with the
            right numbers. Above the threshold, the sweeps amplify any small agreement with the
            blocks, even that of a random start.
            """,
    ),
]
