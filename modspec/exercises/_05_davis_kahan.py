"""Exercises of notebook 05: principal angles and Davis–Kahan."""

from typing import Any

import numpy as np

from ..angles import principal_angles, procrustes
from ..network import Floats
from ..spectrum import dominant_eigenpairs
from ._kinds import Code, Example, Exercise, Value


def distance(F: Floats, G: Floats) -> float:
    X, Y = np.linalg.qr(F)[0], np.linalg.qr(G)[0]
    cosines = np.linalg.svd(X.T @ Y, compute_uv=False)
    return np.sqrt(2 * np.sum(1 - cosines))


def _two_bases(rng: np.random.Generator) -> tuple[Floats, Floats]:
    """With n ≥ 2k no principal angle is forced to be 0, so each one counts in the distance."""
    k = int(rng.integers(2, 5))
    F, G = rng.standard_normal((2, 2 * k + int(rng.integers(3)), k)).round(1)
    return F, G


def _flaw_as_swap(answer: Any) -> str | None:
    pair = np.asarray(answer, dtype=float)
    if pair.shape != (2, 2, 2) or not np.isfinite(pair).all():
        return "Give a list [A, B] of two 2 × 2 matrices of numbers."
    if not np.allclose(pair, pair.mT, rtol=0, atol=1e-12):
        return "Both matrices must be symmetric."
    change = np.linalg.norm(pair[0] - pair[1], 2)
    if change > 0.1 + 1e-9:
        return f"The operator norm of A − B is {change:.3g}, which is more than 0.1."
    values, vectors = zip(*(dominant_eigenpairs(M) for M in pair), strict=True)
    if any(abs(first - second) < 1 - 1e-9 for first, second in values):
        return "The two eigenvalues of each matrix must differ by at least 1. Think of signs."
    if any(abs(first) - abs(second) < 1e-12 * abs(first) for first, second in values):
        return "One matrix has two equal moduli, so neither eigenvector is dominant. Break the tie."
    if abs(vectors[0][:, 0] @ vectors[1][:, 0]) > 1e-3:
        return "The dominant eigenvectors are not perpendicular. Let the two moduli change places."
    return None


_TILT = np.arccos(3**-0.5)

EXERCISES = [
    Value(
        id="05-two-planes",
        # As one array, so that a zero angle may carry the rounding error of arccos.
        solution=np.degrees([0, _TILT]),
        mistakes=[
            ([45, 45], "Those are the angles of the two given vectors, which are not orthogonal."),
            ([0, _TILT], "Those are radians. Give degrees."),
            ([0, 90 - np.degrees(_TILT)], "The singular values of XᵀY are cosines, not sines."),
            ([np.degrees(_TILT), 0], "List the smaller angle first."),
        ],
        hint="The sum and the difference of the two vectors are orthogonal. Normalize them.",
        explanation=r"""
            The second plane has the orthonormal basis $y_1 = (1, -1, 0)^T/\sqrt2$ and
            $y_2 = (1, 1, 2)^T/\sqrt6$. The first has $x_1 = y_1$ and $x_2 = (1, 1, 0)^T/\sqrt2$.
            Then $X^TY = \mathrm{Diag}(1, 1/\sqrt3)$, so the angles are $0$ and about $54.74$
            degrees. Two planes through the origin of $\mathbb R^3$ always share a line, so their
            first angle is always $0$.
            """,
    ),
    Value(
        id="05-both-sides",
        solution=[5 / 9, 13 / 16],
        mistakes=[
            ([5 / 9, 17 / 16], "Subtract the squared length of the residual Mχ − qχ as well."),
            ([5 / 9, 13 / 4], "Divide by the square of λ₁."),
            ([4 / 9, 13 / 16], "On the left you have the squared cosine. It is the squared sine."),
        ],
        hint=r"$M\chi$ is the first column of $M$, and $c^2 \lVert M \rVert_F^2 = q^2$.",
        explanation=r"""
            The cosine of the angle between $u_1$ and $\chi$ is $\tfrac23$, so the left side is
            $1 - \tfrac49 = \tfrac59$. With $q = 2$ we get $s^2 \lVert M \rVert_F^2 = 21 - 4 = 17$.
            The residual $M\chi - q\chi = (0, 2, 0)^T$ has squared length $4$. So the right side is
            $(17 - 4)/4^2 = \tfrac{13}{16}$, which beats the trivial bound $1$ only thanks to the
            residual.
            """,
    ),
    Code(
        id="05-distance",
        solution=distance,
        inputs=_two_bases,
        mistakes=[
            (
                lambda F, G: distance(F, G) ** 2,
                "That is the squared distance. Take the square root.",
            ),
            (
                lambda F, G: np.linalg.norm(np.linalg.qr(G)[0] - np.linalg.qr(F)[0]),
                "You compared two arbitrary bases. Turn one by the best Z first.",
            ),
            (
                lambda F, G: np.linalg.norm(G - F @ procrustes(G, F)),
                "The columns of F and G are not orthonormal. Make them so with np.linalg.qr.",
            ),
            (
                lambda F, G: np.sqrt(2 - 2 * np.cos(principal_angles(F, G)[-1])),
                "You used only the largest principal angle. Add up 1 − cos θ over all of them.",
            ),
            (
                lambda F, G: np.sqrt(2) * np.linalg.norm(np.sin(principal_angles(F, G))),
                "That is the upper bound with the sines. The distance itself uses 1 − cos θ.",
            ),
        ],
        hint="`np.linalg.qr(F)[0]` is an orthonormal basis of the range of `F`. You need no $Z$.",
        explanation=r"""
            Once both bases are orthonormal, the singular values of $X^TY$ are the cosines of the
            principal angles, and Lemma 5B gives the distance from those alone.
            """,
    ),
    Example(
        id="05-swap",
        flaw=_flaw_as_swap,
        solution=[[[1.05, 0], [0, -1]], [[1, 0], [0, -1.05]]],
        mistakes=[
            ([[[1.05, 0], [0, 1]], [[1, 0], [0, 1.05]]], "differ by at least 1"),
            ([[[2, 0], [0, 1]], [[1, 0], [0, 2]]], "more than 0.1"),
            ([[[1, 0], [0, -1]], [[1, 0], [0, -1.05]]], "Break the tie"),
            ([[[2, 0], [0, 1]], [[2.05, 0], [0, 1]]], "not perpendicular"),
        ],
        hint="Diagonal matrices will do. Two numbers can be far apart and have close moduli.",
        explanation=r"""
            Take $A = \mathrm{Diag}(1.05, -1)$ and $B = \mathrm{Diag}(1, -1.05)$. No eigenvector has
            moved at all, but the two have changed places in the order by modulus. This is why the
            gap in Theorem 5D is a gap between *moduli*. In a network it happens when a
            community and an anti-community are about equally strong; the remedy is to take both,
            with a larger $k$.
            """,
    ),
    Exercise(
        id="05-gap-of-a",
        hint=r"Treat $\varepsilon \ge g/2$ on its own. Otherwise use Theorem 4B for moduli.",
        explanation=r"""
            If $\varepsilon \ge g/2$, then $2\varepsilon/g \ge 1$, and no sine exceeds $1$.
            Otherwise Weyl's Theorem 4B for moduli gives
            $\lvert \lambda_{k+1}(B) \rvert \le \lvert \lambda_{k+1}(A) \rvert + \varepsilon$.
            Hence $\mathrm{gap} \ge g - \varepsilon > g/2 > 0$. So Theorem 5D applies, and
            $\sin\theta_k \le \varepsilon/\mathrm{gap} \le 2\varepsilon/g$. ∎
            """,
    ),
    Exercise(
        id="05-how-clean",
        hint=r"""
            Square both sides of "bound $<$ trivial bound". Then copy the first two code cells,
            change the `0.01` in `chances`, and watch `ms.bounds.alignment(...).informative`.
            """,
        explanation=r"""
            Squaring $\sqrt2\, s \lVert M \rVert_F / \lvert \lambda_k \rvert < \sqrt{2k}$ gives
            $s^2 \lVert M \rVert_F^2 < k \lambda_k^2$. The squared norm of what $\mathcal H(X)$
            leaves out must be less than $k$ times the smallest squared eigenvalue kept.

            With probability $p$ between cliques, each of the $240 \cdot 220$ entries between them
            adds about $p(1 - p)$ to the left side. Meanwhile $\lambda_k$ is somewhat under
            $20(0.95 - p)$, so the right side is roughly $3000$. The bound passes the trivial
            one near $p = 0.04$. Yet at $p = 0.2$ the true distance is still under $2$, and
            `ms.detect` with `k=11` still finds the cliques. The corollary is a guarantee, and the
            method works far beyond it.
            """,
    ),
]
