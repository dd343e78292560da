"""Exercises of notebook 04: Hoffman–Wielandt and Paper Theorem 4.1."""

from typing import Any

import numpy as np

from ..angles import matrix_angle
from ..modularities import measure_vectors, modularity_matrix
from ..network import Floats
from ..spectrum import dominant_eigenpairs
from . import _inputs
from ._kinds import Code, Example, Exercise, Value


def nearest_with_spectrum(A: Floats, values: Floats) -> Floats:
    _, U = np.linalg.eigh(A)  # by increasing value
    return U @ np.diag(np.sort(values)) @ U.T


def _matrix_and_spectrum(rng: np.random.Generator) -> tuple[Floats, Floats]:
    """The values have both signs, or pairing them by modulus could pass."""
    n = _inputs.size(rng)
    values = rng.uniform(0.5, 6, n).round(1) * (-1) ** np.arange(n)
    return _inputs.symmetric(rng, n), rng.permutation(values)


def _rebuilt(U: Floats, values: Floats) -> Floats:
    return U * values @ U.T


def _flaw_as_counterexample(answer: Any) -> str | None:
    nodes = set(answer)
    if not nodes or not nodes <= {0, 1, 2, 3}:
        return "Give a list of one or more of the nodes 0, 1, 2 and 3."
    path = np.eye(4, k=1) + np.eye(4, k=-1)
    M = modularity_matrix(path)
    X = measure_vectors(path, [0 if node in nodes else -1 for node in range(4)])
    ratio = (X.T @ M @ X).item() / dominant_eigenpairs(M, 1)[0].item()
    s = matrix_angle(M, X).sin
    if abs(ratio - 1) > s + 1e-9:
        return None
    return (
        f"For this set q/λ₁ = {round(ratio, 3) + 0:.3f} lies between {1 - s:.3f} and {1 + s:.3f}, "
        "as the printed remark says. Look for a set whose q differs from λ₁ in sign."
    )


EXERCISES = [
    Value(
        id="04-both-sides",
        solution=[5.0, 25.0],
        mistakes=[
            ([13, 25], "The pairs are wrong. Take moduli first, and then sort both lists."),
            ([73, 25], "The order is right, but drop the signs: singular values are moduli."),
            ([5, 21], "A − B has two entries off its diagonal. Count both."),
            ([5**0.5, 5], "Both sides are sums of squares. Take no square root."),
        ],
        hint=r"""
            $B$ has trace $1$ and determinant $-6$, which gives its eigenvalues. Take moduli, and
            sort each list before you subtract.
            """,
        explanation=r"""
            The singular values of $A$ are $5$ and $1$. The eigenvalues of $B$ are $3$ and $-2$, so
            its singular values are $3$ and $2$. The left side is $(5 - 3)^2 + (1 - 2)^2 = 5$.
            The entries of $A - B$ are $-4$, $-2$, $-2$ and $-1$, so the right side is $25$.
            It is the squared Frobenius norm. The operator norm gives the same here, but only
            because $A - B$ has rank one.
            """,
    ),
    Value(
        id="04-second-claim",
        solution=[2.0, 24.375],
        mistakes=[
            ([10, 24.375], "Number the sets by falling |q| before you pair them with eigenvalues."),
            ([2, 27.625], "You used c² on the right. The claim has s² = 1 − c²."),
            ([2, 30], "On the right, add up only the first k squared eigenvalues."),
            ([2, 52 * (30 / 64) ** 0.5], "You used s on the right. The claim has s²."),
        ],
        hint=r"Find $s^2$ from $\sigma = c^2 \lVert M \rVert_F^2$ and R7.",
        explanation=r"""
            In order of modulus $q_1 = 5$ and $q_2 = -3$, so $D = (6 - 5)^2 + (4 - 3)^2 = 2$.
            Next, $\sigma = 34$ and $\lVert M \rVert_F^2 = 36 + 16 + 4 + 4 + 4 = 64$, so
            $s^2 = 30/64$. The right side is $\tfrac{30}{64}(36 + 16) = 24.375$. Here each
            $q_i$ happens to have the sign of its $\lambda_i$; in general, take moduli first.
            """,
    ),
    Example(
        id="04-signs-differ",
        flaw=_flaw_as_counterexample,
        solution=[0, 1],
        mistakes=[
            ([0, 2], "differs from λ₁ in sign"),
            ([1, 2], "differs from λ₁ in sign"),
            ([0, 1, 2, 3], "as the printed remark says"),
            ([3, 4], "nodes 0, 1, 2 and 3"),
        ],
        hint=r"""
            Since $s \le 1$, the interval $[1 - s, 1 + s]$ holds no negative number. A path is
            bipartite: which sign do you expect of $\lambda_1$?
            """,
        explanation=r"""
            The dominant eigenvalue is $\lambda_1 \approx -1.618$; it belongs to the split into
            alternate nodes. But $C = \{0, 1\}$ is a weak community: $Q = 2 - 3^2/6 = \tfrac12$ and
            $q = \tfrac14$. So $q/\lambda_1 \approx -0.155 < 0$, while $1 - s \approx 0.009$.
            The ratio of the moduli, $0.155$, does lie in the interval. The mirror image
            $\{2, 3\}$ is the only other answer.
            """,
    ),
    Exercise(
        id="04-signed-version",
        hint="Add $tI$ to both matrices, with $t$ so large that no eigenvalue is negative.",
        explanation=r"""
            Choose $t \ge 0$ with $t \ge -\alpha_n$ and $t \ge -\beta_n$. If $Au = \alpha u$ then
            $(A + tI)u = (\alpha + t)u$, so $A + tI$ has the eigenvalues $\alpha_i + t$. These are
            nonnegative and in falling order, so by R6 they are its singular values. Likewise
            $s_i(B + tI) = \beta_i + t$. Now apply Paper Theorem 1.1 to $A + tI$ and $B + tI$. On
            the left $t$ cancels in each difference, and on the right $tI$ cancels. ∎
            """,
    ),
    Code(
        id="04-nearest-with-spectrum",
        solution=nearest_with_spectrum,
        inputs=_matrix_and_spectrum,
        mistakes=[
            (
                lambda A, values: _rebuilt(np.linalg.eigh(A)[1], values),
                "The spectrum is right, but a nearer matrix has it too. Sort the values first.",
            ),
            (
                lambda A, values: _rebuilt(np.linalg.eigh(A)[1], np.sort(values)[::-1]),
                "That is the farthest such matrix. eigh puts the smallest eigenvalue first.",
            ),
            (
                lambda A, values: _rebuilt(
                    dominant_eigenpairs(A)[1], values[np.argsort(-np.abs(values))]
                ),
                "You paired by modulus. Signed eigenvalues must be paired by value.",
            ),
            (
                lambda A, values: _rebuilt(np.linalg.eigh(A)[1].T, np.sort(values)),
                "The transposes are swapped: eigh returns the eigenvectors as columns.",
            ),
        ],
        hint="Exercise 4.4 says how near $B$ can be at best. Which eigenvectors give equality?",
        explanation=r"""
            By Exercise 4.4, any such $B$ has
            $\lVert A - B \rVert_F^2 \ge \sum_i (\alpha_i - \beta_i)^2$, with both lists sorted by
            value. Give $B$ the eigenvectors of $A$, in that order. Then $A - B$ has the eigenvalues
            $\alpha_i - \beta_i$, and by R7 equality holds.
            """,
    ),
    Exercise(
        id="04-which-theorem",
        hint=r"""
            Find $\lVert E \rVert_2$ and $\lVert E \rVert_F$ in each case; for random signs, try
            `np.linalg.norm(E, 2)` at several $n$. Then let each theorem bound both the largest move
            and the sum of the squared moves.
            """,
        explanation=r"""
            Weyl bounds the largest move by $\lVert E \rVert_2$, and so the sum of squares by
            $n \lVert E \rVert_2^2$. Hoffman–Wielandt bounds the sum by $\lVert E \rVert_F^2$, and
            so the largest move by $\lVert E \rVert_F$.

            **One edge.** The nonzero eigenvalues of $E$ are $\pm 1$. For the largest move the
            bounds are $1$ (Weyl) and $\sqrt2$. For the sum they are $n$ (Weyl) and $2$. Only
            Hoffman–Wielandt shows that most eigenvalues hardly move.

            **Random signs.** Now $\lVert E \rVert_F = n$, and experiment gives
            $\lVert E \rVert_2 \approx 2\sqrt n$. For the largest move the bounds are $2\sqrt n$
            (Weyl) and $n$. For the sum they are $4n^2$ (Weyl) and $n^2$. Only Weyl shows that an
            eigenvalue of order $n$ changes by a small fraction of its size.

            So Weyl is the better bound on one move, and Hoffman–Wielandt on the sum, since
            $\lVert E \rVert_2 \le \lVert E \rVert_F \le \sqrt n \, \lVert E \rVert_2$.
            """,
    ),
]
