"""Exercises of notebook 03: from σ to an algorithm."""

from typing import Any

import numpy as np

import modspec as ms

from ..network import Floats, Integers
from . import _inputs
from ._kinds import Code, Exercise, Value


def scaled_rows(M: Floats, mu: Floats, k: int) -> Floats:
    lam, U = np.linalg.eigh(M)
    return U[:, np.argsort(-np.abs(lam))[:k]] / np.sqrt(mu)[:, None]


def three_groups(A: Floats) -> Integers:
    from sklearn.cluster import KMeans

    lam, U = np.linalg.eigh(ms.modularity_matrix(A, "degree"))
    rows = U[:, np.argsort(-np.abs(lam))[:2]] / np.sqrt(A.sum(axis=1))[:, None]
    starts = [KMeans(3, n_init=1, random_state=s).fit_predict(rows) for s in range(10)]
    return max(starts, key=lambda labels: ms.sigma(A, labels, "degree"))


def _matrix_measure_and_k(rng: np.random.Generator) -> tuple[Floats, Floats, int]:
    n = _inputs.size(rng)
    return _inputs.symmetric(rng, n), _inputs.measure(rng, n), int(rng.integers(1, n))


def _three_uneven_blocks(rng: np.random.Generator) -> tuple[Floats]:
    """Scaled rows fall on just three points, but unscaled ones are strung out along rays.

    Blocks 1 and 2 weigh the same, so only the second eigenvector, a negative one, parts them.
    """
    B = np.array([[0.9, 0.1, 0.1], [0.1, 0.1, 0.3], [0.1, 0.3, 0.1]])
    n = int(rng.integers(24, 36))
    blocks, theta = _inputs.labels(rng, n, 3), 1000 ** rng.random(n)
    theta /= np.bincount(blocks, theta)[blocks]
    return (B[np.ix_(blocks, blocks)] * np.outer(theta, theta) * 1000,)


def _grouping(labels: Any) -> Any:
    """Which nodes share a group; with other than three groups, only their number matters."""
    labels = np.asarray(labels)
    groups = len(np.unique(labels))
    return labels[:, None] == labels if groups == 3 else groups


EXERCISES = [
    Value(
        id="03-sigma",
        solution=[0.5, 1 / 6],
        mistakes=[
            ([2, 2 / 3], "σ adds the squares of q, not of Q. Divide by the size of each set."),
            ([1, 1 / 3], "Square each q before you add."),
            ([0.5, 6**-0.5], "That is the cosine. The exercise asks for its square."),
            ([0.5, 0.5 / 3**0.5], "Divide σ by the square of the Frobenius norm."),
            ([0.5, 1 / 8], "Divide σ by the squared norm of M, not by that of A."),
        ],
        hint=r"Every degree is 1, so $M$ has only two different entries. Use Proposition 3A.",
        explanation=r"""
            Here $\mathrm{vol} = 4$, so each set has $Q = 2 - 4/4 = 1$ and $q = 1/2$, which gives
            $\sigma = \tfrac14 + \tfrac14 = \tfrac12$, equal to $q$ only by coincidence.
            Four entries of $M$ are $3/4$ and twelve are $-1/4$, so
            $\lVert M \rVert_F^2 = 3$ and the squared cosine is $1/6$. Even perfect communities can
            leave a small cosine.
            """,
    ),
    Value(
        id="03-ratio-rule",
        solution=[3, 4],
        mistakes=[
            ([3, 3], "Your k is right, but k eigenvectors separate more than k groups."),
            ([1, 2], "Sort by modulus, then compare neighbours by ratio and not by difference."),
            ([2, 3], "Order the eigenvalues by modulus first, negative ones included."),
            ([4, 5], "k counts the eigenvalues before the gap."),
        ],
        hint="Drop the signs, sort downward, and divide each number by the next.",
        explanation="""
            The moduli are $12, 7, 5, 2, 1.6, 1.5$, and their ratios are about
            $1.71, 1.4, 2.5, 1.25, 1.07$. The third is the largest, so $k = 3$ and there are four
            groups.
            """,
    ),
    Value(
        id="03-lengths",
        solution=[0.2, 0.1, 0.05**0.5],
        mistakes=[
            ([0.04, 0.01, 0.05], "Those are squared lengths. Take the square roots."),
            ([0.2, 0.1, 0.1], "The two rows are orthogonal, not parallel: use Pythagoras."),
            ([0.2, 0.1, 0.3], "The two rows are orthogonal, not opposite: use Pythagoras."),
            ([0.2, 0.05, (1 / 400 + 1 / 225) ** 0.5], "Divide by the square root of the degree."),
        ],
        hint=r"Use Proposition 3C with $\mu(i) = d_i$ and $\mu(C) = \mathrm{vol}(C)$.",
        explanation=r"""
            Row $i$ has length $\sqrt{4/100} = 0.2$, and after division by $\sqrt 4$ it has length
            $0.1$. The scaled row $j$ has length $1/\sqrt{25} = 0.2$, whatever its degree. The two
            are orthogonal, so their distance is $\sqrt{0.01 + 0.04} = 0.224$.
            """,
    ),
    Code(
        id="03-scaled-rows",
        solution=scaled_rows,
        inputs=_matrix_measure_and_k,
        invariant=lambda rows: np.asarray(rows) @ np.asarray(rows).T,
        mistakes=[
            (
                lambda M, mu, k: np.linalg.eigh(M)[1][:, -k:] / np.sqrt(mu)[:, None],
                "You took the largest eigenvalues by value, and so miss the anti-communities.",
            ),
            (
                lambda M, mu, k: scaled_rows(M / np.sqrt(np.outer(mu, mu)), mu, k),
                "M is already scaled for the measure. Scale only the rows of its eigenvectors.",
            ),
            (
                lambda M, mu, k: scaled_rows(M, np.ones(len(M)), k),
                "The eigenvectors are right, but the rows are not scaled yet.",
            ),
            (
                lambda M, mu, k: scaled_rows(M, mu**2, k),
                "A square root is missing: divide row i by the root of mu[i].",
            ),
            (
                lambda M, mu, k: scaled_rows(M, 1 / mu, k),
                "Divide by the root of mu; you have multiplied by it.",
            ),
        ],
        hint="`v[:, None]` makes a vector into a column, so that dividing by it scales the rows.",
        explanation=r"""
            Choose the columns by modulus, then divide row $i$ by $\sqrt{\mu(i)}$. The result is
            $W^{-1/2}U_1$, which `ms.detect` returns as `embedding`.
            """,
    ),
    Code(
        id="03-three-groups",
        solution=three_groups,
        inputs=_three_uneven_blocks,
        invariant=_grouping,
        # k-means goes wrong differently on each run, so no listed mistake could match a student's.
        advice=(
            "These are not the planted groups. Build M with the degree measure, take two "
            "eigenvectors by modulus, and divide each row by the square root of its degree."
        ),
        mistakes=[
            (
                lambda A: np.arange(len(A)) % 2,
                "You have made two groups. Take two eigenvectors, and ask k-means for three.",
            ),
            (
                lambda A: np.arange(len(A)) % 4,
                "You have made four groups. Three groups need k = 2.",
            ),
        ],
        hint="The measure enters three times: in $M$, in the rows, and in the score.",
        explanation=r"""
            Three groups need $k = 2$. Build $M$ with the degree measure, divide row $i$ by
            $\sqrt{d_i}$, and compare the starts by the $\sigma$ of the same measure. (These graphs
            have no noise, so the least inertia gives the same groups.) Without the scaling, the
            nodes of low degree all lie near the origin, whatever their group.
            """,
    ),
    Exercise(
        id="03-never-one",
        hint=r"Write $M = \sum_a q(C_a)\chi_a\chi_a^T$, and multiply by $W^{1/2}\mathbf{1}$.",
        explanation=r"""
            Suppose that the cosine is 1. Then $M$ equals its projection,
            $M = \sum_a q(C_a)\chi_a\chi_a^T$. Since
            $\chi_a^T W^{1/2}\mathbf{1} = \mu(C_a)/\sqrt{\mu(C_a)} = \sqrt{\mu(C_a)}$, we get

            $$0 = M W^{1/2}\mathbf{1} = \sum_a q(C_a) \sqrt{\mu(C_a)}\,\chi_a.$$

            The $\chi_a$ are orthonormal, and so independent: every coefficient is 0. As
            $\mu(C_a) > 0$, every $q(C_a)$ is 0, and so $M = 0$, against our assumption. ∎

            So under this null model no family attains a cosine of 1. The larger
            space $\mathcal K(X)$ can hold $M$ exactly, as notebook 06 shows.
            """,
    ),
    Exercise(
        id="03-choosing-k",
        hint="Loop over `ms.detect(net, k)`, and look at the tables as well as at `.sigma`.",
        explanation=r"""
            Run `for k in range(1, 7): print(ms.detect(net, k))`. With $k = 1$ there are only two
            groups, so two of the three planted ones must share. With $k = 2$ all three appear.
            Further eigenvectors belong to the many small eigenvalues and carry only noise,
            along which $k$-means cuts the background into arbitrary pieces. The library even calls
            most of them anti-communities, though nothing was planted there.

            The score rises at every step, so it would choose the largest $k$ on offer. The bound
            of Proposition 3B rises with every eigenvalue, signal or noise, and even pieces cut from
            noise have some $q^2$ to add. A gap in the spectrum is a better guide, since it shows
            whether an eigenvalue is larger than those of the noise.
            """,
    ),
]
