"""How far noise turns a dominant subspace, and what two theorems say about it."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.linalg import norm

from .. import bounds
from .._support.inequality import Bound
from ..network import Floats
from ..plot import marks
from ..plot.panels import dots, line
from ..plot.style import BLUE, GREY, INK, RED, SERIES, label, legend
from ._framework import Explorer, NoPicture, hidden_seed, k_slider, menu, redraw_button, row, slider

_N = 16
_NOISES = np.linspace(0, 1, 26)
_NOISE_LABEL = "noise (operator norm of E)"


def eigenspaces() -> Explorer:
    """Set the gap of a diagonal A and the noise E; see truth, bound and trivial bound.

    Both theorems compare the k dominant eigenvectors of M = A + E with X, those of A. ``gap`` lies
    between the second and third moduli of A. With ``curves`` shown, every noise is drawn.
    The widget holds ``A``, ``M`` and ``X``, and the Bounds ``davis_kahan`` and ``alignment``,
    which are None where there is no gap.
    """
    return EigenspacesExplorer()


class EigenspacesExplorer(Explorer):
    """See `eigenspaces`."""

    description = (
        "The moduli of the eigenvalues of A and of M = A + E. For Davis–Kahan and for Paper "
        "Corollary 4.4, the true value, the bound and the trivial bound against the noise."
    )
    suggestions = {
        "No noise": {"noise": 0.0, "curves": "shown"},
        "Much noise": {"gap": 1.0, "noise": 1.0, "curves": "shown"},
        "Small gap": {"gap": 0.1, "curves": "shown"},
        "Break it": {"gap": 0.02, "curves": "shown"},
    }

    A: Floats
    M: Floats
    X: Floats
    davis_kahan: Bound | None = None
    alignment: Bound | None = None

    def __init__(self) -> None:
        self._swept: dict[tuple[float, int, int], Floats] = {}
        gap = slider("gap", 0.8, 0.0, 1.0, 0.02, width=400)
        noise, seed = slider("noise", 0.2, 0.0, 1.0, 0.02, width=400), hidden_seed()
        k = k_slider(2, 3, width=200)
        # Hidden at first, because the curves answer the prediction of notebook 05.
        curves = menu("curves", "hidden", ("hidden", "shown"), width=160)
        controls = {"gap": gap, "noise": noise, "seed": seed, "k": k, "curves": curves}
        arrangement = [row(gap, noise), row(k, curves, redraw_button(seed))]
        super().__init__(controls, 3, arrangement, height=300, below=66)

    def book_grid(self) -> dict[str, list[Any]]:
        return {
            "gap": [0.02, 0.1, 0.4, 0.8, 1.0],
            "noise": [0.0, 0.1, 0.2, 0.4, 0.7, 1.0],
            "seed": [0, 1, 2, 3, 4],
            "k": [1, 2, 3],
            "curves": ["hidden", "shown"],
        }

    def _draw(self, axes: list[Axes]) -> str:
        gap, noise, seed, k, curves = (control.value for control in self.controls.values())
        G = np.random.default_rng(seed).standard_normal((_N, _N))
        direction = (G + G.T) / norm(G + G.T, 2)
        self.A = np.diag(np.r_[1.2, -1, gap - 1, np.zeros(_N - 3)])
        self.M, self.X = self.A + noise * direction, np.eye(_N, k)
        if abs(self.A[k - 1, k - 1]) - abs(self.A[k, k]) < 1e-6:
            self.davis_kahan = self.alignment = None
            raise NoPicture(
                f"Eigenvalues {k} and {k + 1} of A are equal, so A has no single dominant "
                f"{'plane' if k == 2 else 'subspace'} to compare with. Move the gap or k."
            )
        self.davis_kahan = bounds.davis_kahan(self.A, self.M, k)
        self.alignment = bounds.alignment(self.M, self.X)

        _draw_moduli(axes[0], np.diag(self.A), np.linalg.eigvalsh(self.M), k)
        if curves == "shown":
            if (gap, seed, k) not in self._swept:
                self._swept = {(gap, seed, k): _sweep(self.A, direction, k)}
            for ax, (truth, bound) in zip(axes[1:], self._swept[gap, seed, k], strict=True):
                line(ax, _NOISES, bound, color=SERIES[1], linestyle="--")
                line(ax, _NOISES, truth, color=INK)
        _draw_bound(axes[1], noise, self.davis_kahan, "Davis–Kahan", "sine of the largest angle")
        _draw_bound(axes[2], noise, self.alignment, "Paper Corollary 4.4", "distance from U₁ to XZ")
        angle = np.degrees(np.arcsin(min(1, self.davis_kahan.lhs)))
        both = f"{self.davis_kahan}\nPaper {self.alignment}"
        return f"The largest principal angle is {angle:.0f}°.\n{both}"


def _sweep(A: Floats, direction: Floats, k: int) -> Floats:
    """Both sides of `bounds.davis_kahan` and of `bounds.alignment`, for all noises at once."""
    M = A + _NOISES[:, None, None] * direction
    values, vectors = np.linalg.eigh(M)
    order = np.argsort(-np.abs(values), axis=1)
    moduli = np.take_along_axis(np.abs(values), order, axis=1)
    # X is the first columns of I, so XᵀU_1 is the first rows of U_1.
    overlap = np.take_along_axis(vectors[:, :k], order[:, None, :k], axis=2)
    cosines = np.minimum(np.linalg.svd(overlap, compute_uv=False), 1)
    gap = abs(A[k - 1, k - 1]) - moduli[:, k]
    q = M[:, range(k), range(k)]
    left_out = np.maximum((moduli**2).sum(axis=1) - (q**2).sum(axis=1), 0)
    sine = [np.sqrt(1 - cosines[:, -1] ** 2), _NOISES / np.maximum(gap, 1e-3)]
    distance = [np.sqrt(2 * (1 - cosines).sum(axis=1)), np.sqrt(2 * left_out) / moduli[:, k - 1]]
    return np.array([sine, distance])


def _draw_moduli(ax: Axes, clean: Floats, noisy: Floats, k: int) -> None:
    rank = np.arange(1, _N + 1)
    noisy = noisy[np.argsort(-np.abs(noisy))]
    dots(ax, rank, np.abs(clean), GREY, "s", size=6)
    for chosen, colour, marker in ((noisy > 1e-12, BLUE, "^"), (noisy < -1e-12, RED, "v")):
        dots(ax, rank[chosen], np.abs(noisy[chosen]), colour, marker, size=6)
    line(ax, [k + 0.5] * 2, [0, 2.25], color=GREY, linewidth=0.8)
    for name, values in (("A", clean), ("M", noisy)):
        marks.eigenvalues(ax, rank, np.abs(values), values, name)
    ax.set(xlim=(0, _N + 1), ylim=(-0.06, 2.25))
    label(ax, "Eigenvalues, cut after k", "rank i by modulus", "modulus |λᵢ|")
    legend(ax, [("A", GREY, "s"), ("M, +", BLUE, "^"), ("M, −", RED, "v")], columns=3)


def _draw_bound(ax: Axes, noise: float, now: Bound, title: str, quantity: str) -> None:
    top = 1.5 * now.trivial
    heights = [now.lhs, min(now.rhs, 0.97 * top), now.trivial]
    line(ax, [0, 1], [now.trivial] * 2, color=GREY, linestyle=":")
    # A triangle stands for a bound that lies above the panel.
    dots(ax, noise, heights[1], SERIES[1], "^" if now.rhs > heights[1] else "s", size=7)
    dots(ax, noise, now.lhs, INK, size=6)
    values = {"True value": now.lhs, "Bound": now.rhs, "Trivial bound": now.trivial}
    labels = [f"{what}, {title}\nvalue: {value:.3f}" for what, value in values.items()]
    marks.points(ax, [noise] * 3, heights, [text.replace("inf", "∞") for text in labels])
    ax.set(xlim=(-0.03, 1.03), ylim=(-0.025 * top, top))
    label(ax, title, _NOISE_LABEL, quantity)
    legend(ax, [("truth", INK, "o"), ("bound", SERIES[1], "s"), ("trivial", GREY, ":")], columns=3)
