"""Exercises of notebook 02: matrix angles."""

from typing import Any

import numpy as np

from ..network import Floats
from ..spectrum import dominant_eigenpairs
from . import _inputs
from ._kinds import Code, Example, Exercise, Value


def best_cosines(M: Floats) -> Floats:
    squares = np.sort(np.linalg.eigvalsh(M) ** 2)[::-1]
    return np.sqrt(squares.cumsum() / squares.sum())


def best_turn(M: Floats, X: Floats) -> Floats:
    _, Z = np.linalg.eigh(X.T @ M @ X)
    return X @ Z


def _root_shares(parts: Floats) -> Floats:
    return np.sqrt(parts.cumsum() / parts.sum())


def _matrix_and_columns(rng: np.random.Generator) -> tuple[Floats, Floats]:
    # With two columns Z may be symmetric, and then its transpose would pass.
    k = int(rng.integers(3, 5))
    n = k + int(rng.integers(1, 4))
    return _inputs.symmetric(rng, n), _inputs.orthonormal(rng, n, k)


def _flaw_as_counterexample(answer: Any) -> str | None:
    K = np.asarray(answer, dtype=float)
    if K.shape != (3, 3) or not np.isfinite(K).all():
        return "Give a 3 × 3 matrix of numbers, as a list of three rows."
    K = K / (np.abs(K).max() or 1)
    X = np.array([[0.6, 0], [0.8, 0], [0, 1]])
    if not np.allclose(K, K.T):
        return "Your matrix is not symmetric."
    if np.linalg.matrix_rank(K, tol=1e-9) > 2:
        return "Your matrix does refute the printed test, but it has rank 3. Lower the rank."
    if np.allclose(K, X @ X.T @ K @ X @ X.T):
        return "Your matrix lies in K(X): it equals its own projection."
    return None


EXERCISES = [
    Value(
        id="02-two-cosines",
        solution=[17 / 27, 21 / 27],
        mistakes=[
            ([17 / 27, 19 / 27], "The entry off the diagonal of XᵀMX occurs twice. Count both."),
            ([(17 / 27) ** 0.5, (21 / 27) ** 0.5], "Those are the cosines. Give their squares."),
            ([21 / 27, 17 / 27], "Swap them: H(X) lies inside K(X), so its cosine is the smaller."),
            ([65 / 27, 73 / 27], "A cosine cannot exceed 1. Keep the factor 1/√2 in x₁."),
        ],
        hint=r"Work out the $2 \times 2$ matrix $X^TMX$, and add up the squared entries of $M$.",
        explanation=r"""
            We have $x_1^TMx_1 = (1 + 2 + 2 + 3)/2 = 4$, $x_2^TMx_2 = -1$ and
            $x_1^TMx_2 = (2 + 0)/\sqrt2 = \sqrt2$, while $\lVert M \rVert_F^2 = 27$.
            $\mathcal H(X)$ keeps the diagonal of $X^TMX$, whose squares add up to $17$.
            $\mathcal K(X)$ keeps the two entries $\sqrt2$ as well, which makes $21$.
            The answer is `[17 / 27, 21 / 27]`.
            """,
    ),
    Value(
        id="02-nearest-rank-two",
        solution=14**0.5,
        mistakes=[
            (41**0.5, "You kept the two largest values. Keep the two largest moduli."),
            (14, "That is the squared distance. Take its square root."),
            (52**0.5, "That is the norm of what is kept. The distance is that of what is dropped."),
            (3, "That is the distance in the operator norm. The Frobenius norm counts all three."),
        ],
        hint="Sort by modulus first. Which three eigenvalues does Paper Theorem 1.2 drop?",
        explanation=r"""
            By modulus the order is $-6, 4, 3, 2, -1$. The nearest matrix of rank two keeps $-6$ and
            $4$, and lies at the distance $\sqrt{9 + 4 + 1} = \sqrt{14}$.
            """,
    ),
    Example(
        id="02-outside-k",
        flaw=_flaw_as_counterexample,
        solution=[[1, 0, 0], [0, 0, 0], [0, 0, 0]],
        mistakes=[
            (np.eye(3), "rank 3"),
            ([[0, 0, 0], [0, 0, 0], [0, 0, 1]], "lies in K(X)"),
            ([[0, 1, 0], [0, 0, 0], [0, 0, 0]], "not symmetric"),
        ],
        hint="Every column of $XTX^T$ lies in the range of $X$. Choose a column that does not.",
        explanation=r"""
            For any symmetric $K$ we have $(X^TKX)^T = X^TK^TX = X^TKX$, so the printed test lets
            every symmetric matrix through. Take $K = yy^T$ with $y = (1, 0, 0)^T$, which has rank
            one. Its first column is $y$. But the columns of a matrix in $\mathcal K(X)$ lie in the
            range of $X$, where the first two entries of any vector are in the ratio $3 : 4$.
            """,
    ),
    Code(
        id="02-best-cosines",
        solution=best_cosines,
        inputs=lambda rng: (_inputs.symmetric(rng),),
        mistakes=[
            (
                lambda M: best_cosines(M) ** 2,
                "These are squared cosines: a square root is missing.",
            ),
            (
                lambda M: _root_shares(np.linalg.eigvalsh(M)[::-1] ** 2),
                "You took the eigenvalues by falling value. Take them by falling modulus.",
            ),
            (
                lambda M: _root_shares(np.linalg.eigvalsh(M) ** 2),
                "eigvalsh sorts by value, smallest first. Sort by falling modulus.",
            ),
            (
                lambda M: _root_shares(np.linalg.svd(M, compute_uv=False)),
                "Square the eigenvalues before you add them up.",
            ),
        ],
        hint="Paper Theorem 1.3 needs only the eigenvalues. `np.cumsum` gives the partial sums.",
        explanation=r"""
            The best squared cosine is the share of the $k$ largest $\lambda_i^2$ in the sum of all.
            Sorting the squares is the same as sorting by modulus.
            """,
    ),
    Code(
        id="02-best-turn",
        solution=best_turn,
        inputs=_matrix_and_columns,
        # The sum of y³yᵀ over the columns y ignores their signs and their order.
        invariant=lambda Y: [np.asarray(Y) ** power @ np.transpose(Y) for power in (1, 3)],
        mistakes=[
            (lambda M, X: X, "That is X itself. Turn it until XᵀMX becomes diagonal."),
            (
                lambda M, X: dominant_eigenpairs(M, X.shape[1])[1],
                "Those are eigenvectors of M, which leave the range of X. Diagonalize XᵀMX.",
            ),
            (
                lambda M, X: X @ np.linalg.eigh(X.T @ M @ X)[1].T,
                "You turned X the wrong way: eigh returns the eigenvectors as columns, not rows.",
            ),
            (
                lambda M, X: np.linalg.eigh(X.T @ M @ X)[1],
                "That is the small matrix Z that does the turning. Return XZ.",
            ),
        ],
        hint="The two cosines agree when $Y^TMY$ is diagonal. Try $Y = XZ$, and think of R3.",
        explanation=r"""
            By R3, $X^TMX = Z D Z^T$ with $Z$ orthogonal and $D$ diagonal. Then $Y = XZ$ has
            orthonormal columns and the range of $X$, and $Y^TMY = D$. Nothing lies off the
            diagonal, so the projections on $\mathcal H(Y)$ and on $\mathcal K(Y) = \mathcal K(X)$
            are the same.
            """,
    ),
    Exercise(
        id="02-columns-are-eigenvectors",
        hint=r"""
            Put $q_i = x_i^TMx_i$ and expand $\lVert Mx_i - q_ix_i \rVert^2$. Add up over $i$, and
            use Lemma 2E.
            """,
        explanation=r"""
            Put $q_i = x_i^TMx_i$. Since $x_i$ is a unit vector,
            $\lVert Mx_i - q_ix_i \rVert^2 = \lVert Mx_i \rVert^2 - 2q_i^2 + q_i^2$. Adding up,

            $$\sum_i \lVert Mx_i - q_ix_i \rVert^2 = \lVert MX \rVert_F^2 - \sum_i q_i^2.$$

            By Lemma 2E, $\lVert MX \rVert_F^2 \le \lambda_1^2 + \dots + \lambda_k^2$.
            At a maximum, Paper Theorem 1.3 says that $\sum_i q_i^2 = \lVert P_H \rVert_F^2$ equals
            that same sum. So the right side is at most $0$. The left side is a sum of squares, so
            each of its terms is $0$, and $Mx_i = q_ix_i$. No gap was needed. ∎
            """,
    ),
    Exercise(
        id="02-small-cosine",
        hint=r"""
            Give `ms.modularity_matrix(ms.datasets.load("adjnoun"), "degree")` to `best_cosines`.
            Then ask how many eigenvalues share the rest of $\lVert M \rVert_F^2$.
            """,
        explanation=r"""
            With $k = 1$ the best cosine is only about $0.2$: the dominant eigenvalue holds about
            4% of $\lVert M \rVert_F^2$. The rest records which particular words happen to
            be neighbours, and is spread over more than a hundred eigenvalues, each of them smaller.

            The cosine sets $\lambda_1^2$ against the *sum* of all the other squares. To single out
            $u_1$, it need only exceed *each* of them. So an eigenvector can be reliable although
            the cosine is small. Notebook 05 returns to this point.
            """,
    ),
]
