"""Exercises of notebook 12: the guarantee."""

import numpy as np
from scipy.optimize import linear_sum_assignment

from ..network import Floats, Integers
from . import _inputs
from ._kinds import Code, Exercise, Value


def projection(A: Floats) -> Floats:
    d = A.sum(axis=1)
    return np.eye(len(A)) - np.outer(np.ones(len(A)), d) / d.sum()


def misplaced_shares(groups: Integers, blocks: Integers) -> float:
    from itertools import permutations

    g = blocks.max() + 1
    return min(
        sum(np.mean(groups[blocks == a] != group_of[a]) for a in range(g))
        for group_of in permutations(range(g))
    )


def _groups_and_blocks(rng: np.random.Generator) -> tuple[Integers, Integers]:
    g = _inputs.size(rng, 2, 4)
    n = _inputs.size(rng, g + 3, 20)
    return _inputs.labels(rng, n, g), _inputs.labels(rng, n, g)


def _counts(groups: Integers, blocks: Integers) -> Floats:
    """How many nodes of each block (row) are in each group (column)."""
    one_hot = np.eye(blocks.max() + 1)
    return one_hot[blocks].T @ one_hot[groups]


def _shares(groups: Integers, blocks: Integers) -> Floats:
    return _counts(groups, blocks) / np.bincount(blocks)[:, None]


def _share_of_all_nodes(groups: Integers, blocks: Integers) -> float:
    counts = _counts(groups, blocks)
    return 1 - counts[linear_sum_assignment(counts, maximize=True)].sum() / len(blocks)


EXERCISES = [
    Value(
        id="12-tosses",
        solution=1060,
        mistakes=[
            (922, "The share may be too high or too low: keep the factor 2 in front."),
            (2120, "The exponent has a factor 2 as well: it is −2t² / Σc²."),
            (53, "The exponent holds the square of t."),
            (1059, "Round up: with 1059 tosses the bound is still just above 0.01."),
        ],
        hint=r"The share of heads is $\sum_i c_iY_i$ with every $c_i = 1/m$. Find $\sum_i c_i^2$.",
        explanation=r"""
            With $c_i = 1/m$ we have $\sum_i c_i^2 = 1/m$. So for $t = 0.05$, Theorem 12B gives the
            bound $2e^{-0.005\,m}$. This is at most $0.01$ when $m \ge 200 \ln 200 = 1059.7$, so the
            answer is `1060`. The bias of the coin plays no part.
            """,
    ),
    Value(
        id="12-kappa",
        solution=[1.25, 25 / 7],
        mistakes=[
            ([25 / 16, 625 / 49], "Those are the squares of κ. Take the root of the mean square."),
            ([0.8, 0.28], "Divide the other way round: κ is at least 1."),
            ([5**0.5 / 4, 50**0.5 / 14], "That is ‖d‖ / vol. A factor √n is missing."),
        ],
        hint="A star with $m$ leaves has $m + 1$ nodes: one of degree $m$, and $m$ of degree 1.",
        explanation=r"""
            With $m$ leaves, $n = m + 1$, $\lVert d \rVert^2 = m^2 + m$ and $\mathrm{vol} = 2m$. So
            $\kappa = (m + 1)/(2\sqrt m)$, and the answer is `[5/4, 25/7]`. A single hub makes
            $\kappa$ as large as you like, and Lemma 12E then says little.
            """,
    ),
    Value(
        id="12-count",
        solution=[(3 + 2 * 2**0.5) / 100, 17],
        mistakes=[
            ([0.0874, 26], "Three blocks have k = 2."),
            ([0.0291, 8], "A factor 2 is missing: β has a 2 in front, and k = 2."),
            ([0.0373, 11], "Take the nonzero eigenvalue of least modulus, whatever its sign."),
            ([0.0529, 15], "Subtract ε from the modulus of the eigenvalue before you square."),
            ([0.0482, 14], "Take the modulus of the eigenvalue first, and then subtract ε."),
            ([0.0583, 34], "A misplaced node counts 1/(size of its block), and not 1/n."),
            ([0.0583, 5], "The most nodes can be misplaced if all come from the largest block."),
            ([0.0583, 17.5], "The number of misplaced nodes is a whole number, so round down."),
            ([0.0583, 18], "Round down: 18 nodes would add up to more than β."),
        ],
        hint=r"A misplaced node of block $a$ adds $1/n_a$ to the left side. Which adds least?",
        explanation=r"""
            Here $k = 2$ and $\lvert\bar\lambda_2\rvert = 210$, so
            $\beta = 4(1 + \sqrt2)^2 \cdot 10^2/200^2 = 0.0583$. Each misplaced node adds at least
            $1/300$ to the left side, and $300\,\beta = 17.5$. The answer is `[0.0583, 17]`.
            """,
    ),
    Code(
        id="12-projection",
        solution=projection,
        inputs=lambda rng: (_inputs.adjacency(rng),),
        mistakes=[
            (
                lambda A: projection(A).T,
                "That is the transpose. Every row of 1dᵀ is the vector of degrees.",
            ),
            (
                lambda A: np.eye(len(A)) - projection(A),
                "That is 1dᵀ/vol. Subtract it from the identity.",
            ),
            (
                lambda A: np.eye(len(A)) - 1 / len(A),
                "That is right only if all degrees are equal. Use d/vol in place of 1/n.",
            ),
            (
                lambda A: 2 * projection(A) - np.eye(len(A)),
                "The volume is the sum of all degrees; do not halve it.",
            ),
            (
                lambda A: projection(np.sign(A)),
                "A degree adds up the weights of the edges, and does not just count them.",
            ),
            (
                lambda A: projection(A - np.diag(np.diag(A))),
                "A loop counts in its node's degree, since d = A1.",
            ),
        ],
        advice="Start from np.eye(n), and subtract d/vol from each of its rows.",
        hint=r"$\mathbf{1}d^T$ is an outer product: `np.outer`, with the ones first.",
        explanation=r"""
            Since $\Pi^2 = \Pi$, it is a projection. It is not symmetric unless all degrees are
            equal, and that is why its norm $\kappa$ can be above 1.
            """,
    ),
    Code(
        id="12-left-side",
        solution=misplaced_shares,
        inputs=_groups_and_blocks,
        mistakes=[
            (
                lambda groups, blocks: np.sum(1 - np.diag(_shares(groups, blocks))),
                "Groups are numbered arbitrarily. Try every way to match them with the blocks.",
            ),
            (
                lambda groups, blocks: np.sum(1 - _shares(groups, blocks).max(axis=1)),
                "Two blocks may not be matched with the same group.",
            ),
            (
                lambda groups, blocks: misplaced_shares(blocks, groups),
                "Divide by the size of each block, and not by that of each group.",
            ),
            (
                _share_of_all_nodes,
                "That is the share of all nodes. Add up the share of each block instead.",
            ),
        ],
        advice="Try every matching of groups with blocks, and compare their sums of shares.",
        hint="`itertools.permutations(range(g))` lists the ways to give each block its own group.",
        explanation=r"""
            There are $g!$ matchings, which is too many beyond ten blocks or so. The library finds
            the best one quickly with `scipy.optimize.linear_sum_assignment`.
            """,
    ),
    Exercise(
        id="12-trivial",
        hint=r"""
            Number the groups in some way, and then shift all the numbers by $0, 1, \dots, k$,
            wrapping round. How often is a given node placed rightly?
            """,
        explanation=r"""
            Take any numbering and its $g = k + 1$ cyclic shifts. Each node has the number of its
            own block in exactly one of them, and is misplaced in the other $k$. So over all the
            shifts, $m_a$ adds up to $kn_a$, and $\sum_a m_a/n_a$ adds up to $gk$. One of these $g$
            sums is therefore at most $k$. ∎

            If all nodes are in one group, one block is placed rightly and the other $k$ are wholly
            misplaced, under any numbering. So the bound $k$ is attained.
            """,
    ),
    Exercise(
        id="12-approximate",
        hint="The proof of Theorem 12G uses the inertia of the groups in one line. Change it.",
        explanation=r"""
            The inertia of the groups is $\lVert \hat U - U_1 \rVert_F^2$, which by Lemma 12F is at
            most $\gamma\Delta^2$. The triangle inequality then gives
            $\lVert \hat U - \bar UZ \rVert_F \le (\sqrt\gamma + \sqrt2)\,\Delta$. The rest of the
            proof uses only this distance, so it holds with

            $$\beta = 2\,(\sqrt\gamma + \sqrt2)^2\,\Delta^2,$$

            provided that this is below 1. ∎ So a k-means result that is nearly the best has nearly
            the same guarantee.
            """,
    ),
    Exercise(
        id="12-slack",
        hint=r"""
            Each step bounds one quantity by another. Compute both for `net`, and compare the
            ratios. Square a ratio of norms, since $\beta$ holds the squares.
            """,
        explanation=r"""
            ```python
            ratios = {
                "noise": (3 * np.sqrt(n) + 1) / np.linalg.norm(A - A_bar, 2),
                "identity": kappa(A) * kappa(A_bar) * np.linalg.norm(A - A_bar, 2) / epsilon,
                "eigenvectors": np.sqrt(2) * Delta / np.linalg.norm(U1 - ideal),
            }
            print({step: round(float(ratio) ** 2, 1) for step, ratio in ratios.items()})
            ```

            The identity loses almost nothing. The noise bound loses much, since it treats every
            coin as fair and pays for the net, but $\beta$ with the measured $\varepsilon$ avoids
            that loss. Davis–Kahan loses a smaller factor, since it allows for noise that points
            straight at the eigenvectors.

            The count loses most. It allows for all the displacement to fall on a few nodes, each
            moved just far enough to be misplaced. In a sample it is spread evenly, and no node
            moves that far. A sharper theorem has to bound each row of $U_1$ separately.
            """,
    ),
]
