"""Exercises of notebook 06: the block model."""

from typing import Any

import numpy as np

from ..inflation import inflate as _inflate
from ..network import Floats, Integers
from . import _inputs
from ._kinds import Code, Example, Exercise, Value


def inflate(B: Floats, A: Floats, sizes: Integers) -> Floats:
    block = np.repeat(np.arange(len(B)), sizes)
    return B[block][:, block] * A


def small_eigenvalues(T: Floats, w: Floats, sizes: Integers) -> Floats:
    pieces = np.split(w, np.cumsum(sizes)[:-1])
    N = np.diag([np.linalg.norm(piece) for piece in pieces])
    return np.linalg.eigvalsh(N @ T @ N)


def _factors(rng: np.random.Generator) -> tuple[Floats, Floats, Integers]:
    g = _inputs.size(rng, 2, 4)
    sizes = rng.permutation(g + 1)[:g] + 1
    return _nonzero(rng, g), _nonzero(rng, sizes.sum()), sizes


def _nonzero(rng: np.random.Generator, n: int) -> Floats:
    return rng.choice([-1, 1], (n, n)) * rng.uniform(0.2, 3, (n, n)).round(1)


def _rank_one_factors(rng: np.random.Generator) -> tuple[Floats, Floats, Integers]:
    _, A, sizes = _factors(rng)
    return _inputs.symmetric(rng, len(sizes)), A[0], sizes


def _scaled(T: Floats, factors: Any) -> Floats:
    return np.linalg.eigvalsh(T * np.outer(factors, factors))


def _flaw_of_dense_anti_community(answer: Any) -> str | None:
    B = np.array(answer, dtype=float)
    if B.shape != (2, 2) or B[0, 1] != B[1, 0] or not ((B >= 0) & (B <= 1)).all():
        return "B must be a symmetric 2 × 2 matrix with entries from 0 to 1."
    if B[0, 0] <= B[0, 1]:
        return "Block 1 must be denser inside than outward: make b11 larger than b12."
    determinant = B[0, 0] * B[1, 1] - B[0, 1] ** 2
    if abs(determinant) < 1e-12:
        return "This B has rank 1, so its modularity matrix is zero. You are on the borderline."
    if determinant > 0:
        return "The eigenvalue is positive, so both blocks are communities. Try moving b22."
    return None


EXERCISES = [
    Value(
        id="06-star",
        solution=[-2.5, -1.0, 0.5],
        mistakes=[
            ([-2.125, -1.5, 0.375], "That is Z. Multiply it by N on both sides to get S."),
            ([-4, 0, 0], "N holds the square roots of the sizes, not the sizes themselves."),
            ([-2.5, 0, 0], "The eigenvalue is right. But multiply out: S(1, 1) is not zero."),
            ([2.5, -1, 0.5], "Keep the sign of the eigenvalue: it equals the trace of S."),
        ],
        hint=r"""
            Start from $\delta = (4, 1)^T$. One eigenvalue of $S$ is zero, so the trace gives the
            other.
            """,
        explanation=r"""
            Here $\delta = (4, 1)^T$, $\nu = 1 \cdot 4 + 4 \cdot 1 = 8$ and
            $N = \mathrm{Diag}(1, 2)$, so

            $$Z = \begin{pmatrix} -2 & 1/2 \\ 1/2 & -1/8 \end{pmatrix}, \qquad
            S = \begin{pmatrix} -2 & 1 \\ 1 & -1/2 \end{pmatrix}.$$

            The nonzero eigenvalue is the trace, $-2.5$. And $S\mathbf{1} = (-1, 0.5)^T$ is not
            zero, whereas $SN\mathbf{1} = S(1, 2)^T$ is. The answer is `[-2.5, -1, 0.5]`.
            """,
    ),
    Value(
        id="06-mean",
        solution=-1 / 12,
        mistakes=[
            (0, "That is the entry of the modularity matrix of the mean. Average over the graphs."),
            (-2 / 21, "You divided by 7. The empty graph counts too, with M = 0."),
            (-2 / 3, "That is the sum over the graphs. Each has probability 1/8."),
            (-7 / 16, "A loop adds 1 to its node's degree here, not 2, since d = A1."),
            (1 / 16, "A loop is the entry 1 here, not 2, and it adds 1 to its node's degree."),
        ],
        hint=r"""
            List the eight triples $(a_{11}, a_{12}, a_{22})$. For each, $d_1 = a_{11} + a_{12}$,
            $d_2 = a_{12} + a_{22}$ and $m_{11} = a_{11} - d_1^2/(d_1 + d_2)$.
            """,
        explanation=r"""
            | $a_{11} a_{12} a_{22}$ | 000 | 100 | 001 | 101 | 010 | 110 | 011 | 111 |
            |:--|--:|--:|--:|--:|--:|--:|--:|--:|
            | $m_{11}$ | 0 | 0 | 0 | 1/2 | −1/2 | −1/3 | −1/3 | 0 |

            The eight graphs are equally likely, so the mean is $-\tfrac23 / 8 = -\tfrac1{12}$.
            But $\bar A$ has every entry $\tfrac12$, its degrees are 1 and its volume is 2, so
            $\bar M = 0$. The mean of $M$ is not $\bar M$.
            """,
    ),
    Code(
        id="06-inflate",
        solution=inflate,
        inputs=_factors,
        mistakes=[
            (
                lambda B, A, sizes: inflate(B, np.ones_like(A), sizes),
                "You have spread B over the blocks. Now multiply by A, entry by entry.",
            ),
            (
                lambda B, A, sizes: inflate(B, np.ones_like(A), sizes) @ A,
                "Multiply entry by entry, with *, and not as matrices, with @.",
            ),
            (
                lambda B, A, sizes: np.kron(B, A),
                "np.kron puts a whole copy of A in each block. The result should have A's shape.",
            ),
            (
                lambda B, A, sizes: _inflate(B.T, A, sizes),
                "Rows and columns of B are swapped: it need not be symmetric.",
            ),
        ],
        hint="`np.repeat(np.arange(len(B)), sizes)` gives the block of each node. Index `B` by it.",
        explanation=r"""
            Entry $(i, j)$ of the result is $b_{ab} a_{ij}$, where $a$ and $b$ are the blocks of $i$
            and $j$. So repeat the rows and columns of $B$, and multiply entry by entry.
            """,
    ),
    Code(
        id="06-lengths",
        solution=small_eigenvalues,
        inputs=_rank_one_factors,
        invariant=np.sort,
        mistakes=[
            (
                lambda T, w, sizes: np.linalg.eigvalsh(T),
                "Those are the eigenvalues of T. They are right only if each piece has length 1.",
            ),
            (
                lambda T, w, sizes: _scaled(T, np.sqrt(sizes)),
                "The square roots of the sizes are the lengths only if w is the vector of ones.",
            ),
            (
                lambda T, w, sizes: _scaled(T, np.add.reduceat(w**2, sizes.cumsum() - sizes)),
                "You used the squared lengths of the pieces. Take their square roots.",
            ),
        ],
        hint="""
            Divide each piece of $w$ by its length. What must happen to $T$ for the product to stay
            the same?
            """,
        explanation=r"""
            Let $N$ hold the lengths $\lVert w_a \rVert$ on its diagonal, and let $\tilde w$ have
            the pieces $w_a / \lVert w_a \rVert$. Block $(a, b)$ of $T \boxtimes ww^T$ is
            $\lVert w_a \rVert\, t_{ab}\, \lVert w_b \rVert\; \tilde w_a \tilde w_b^T$, so
            $T \boxtimes ww^T = NTN \boxtimes \tilde w \tilde w^T$. Paper Lemma 5.3 applies
            to that.
            """,
    ),
    Example(
        id="06-dense-anti-community",
        flaw=_flaw_of_dense_anti_community,
        solution=[[0.8, 0.5], [0.5, 0.1]],
        mistakes=[
            ([[0.8, 0.1], [0.1, 0.8]], "both blocks are communities"),
            ([[0.1, 0.8], [0.8, 0.1]], "denser inside than outward"),
            ([[0.8, 0.4], [0.4, 0.2]], "rank 1"),
        ],
        hint="In the explorer, take two blocks with $b_{11} > b_{12}$, and lower $b_{22}$.",
        explanation=r"""
            One answer is `[[0.8, 0.5], [0.5, 0.1]]`, a dense core with a sparse periphery.

            With two blocks, multiplying out gives
            $z_{11} = b_{11} - \delta_1^2/\nu = n_2^2 \det B / \nu$, and likewise
            $z_{22} = n_1^2 \det B / \nu$. The one eigenvalue that can be nonzero is the trace of
            $S$, which is $n_1 z_{11} + n_2 z_{22} = n_1 n_2\, n \det B / \nu$. So it is negative
            exactly when $b_{11} b_{22} < b_{12}^2$, whatever the sizes. The core has many inner
            edges, but fewer than its high degrees would lead us to expect.
            """,
    ),
    Exercise(
        id="06-rank",
        hint=r"""
            Let $m = (n_1, \dots, n_g)^T$, so that $\delta = Bm$. Show that the kernel of $Z$
            consists of the vectors $y + \alpha m$ with $By = 0$.
            """,
        explanation=r"""
            By Paper Theorem 5.4, $\bar M$ has the rank of $S = NZN$, which is that of $Z$ because
            $N$ is invertible. So it is enough to show that the kernel of $Z$ has one dimension more
            than that of $B$. Let $m = (n_1, \dots, n_g)^T$, so that $\delta = Bm$ and $Zm = 0$.

            If $By = 0$, then $\delta^Ty = m^TBy = 0$, and so $Zy = 0$. Hence $Z$ sends every
            $y + \alpha m$ to zero.

            Conversely, let $Zx = 0$ and put $\alpha = \delta^Tx/\nu$. Then
            $Bx = \alpha\delta = \alpha Bm$, so $y = x - \alpha m$ has $By = 0$.

            The kernel of $Z$ is therefore spanned by that of $B$ and by $m$. Finally, $m$ is not in
            the kernel of $B$, since $m^TBm = \nu > 0$. ∎
            """,
    ),
    Exercise(
        id="06-background",
        hint=r"""
            Block 3 has $q = 0$ if its row of $Z$ is zero. Try to give all nodes the same degree.
            """,
        explanation=r"""
            Row 3 of $Z$ is zero when $b_{3b} = \delta_3\delta_b/\nu$ for every $b$: the block links
            just as the null model expects. For instance, take $n_1 = n_2$, $b_{11} = b_{22} = 0.5$
            and $b_{12} = 0.1$, and let every entry of row 3 be their average, $0.3$. Then every
            degree is $0.3\,n$, and $Z$ is $B$ less $0.3$ in every entry.

            Row 3 of $B$ is the mean of the other two, so $B$ has rank 2 and there is just one
            nonzero eigenvalue. Its eigenvector is positive on one community, negative on the other
            and zero on block 3: background lies at the origin. Three groups now sit on one line,
            so $k + 1$ groups from $k$ eigenvalues is a rule that fails when $B$ is singular.
            """,
    ),
]
