"""How far noise turns a dominant plane, and what two theorems say about it."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from numpy.linalg import norm

from .. import bounds
from .._support.inequality import Bound
from ..network import Floats
from ..plot.panels import dots
from ..plot.style import BLUE, GREY, INK, RED, SERIES, label, legend
from ._framework import Explorer, NoPicture, hidden_seed, redraw_button, row, slider

_N, _K = 16, 2
_NOISES = np.linspace(0, 1, 26)
_NOISE_LABEL = "noise (operator norm of E)"


def eigenspaces() -> Explorer:
    """Set the gap of a diagonal A and the noise E; see truth, bound and trivial bound.

    Both theorems compare the dominant plane of M = A + E with X, the dominant plane of A.
    The widget holds ``A``, ``M`` and ``X``, and the Bounds ``davis_kahan`` and ``alignment``,
    which are None where there is no gap.
    """
    return EigenspacesExplorer()


class EigenspacesExplorer(Explorer):
    """See `eigenspaces`."""

    A: Floats
    M: Floats
    davis_kahan: Bound | None = None
    alignment: Bound | None = None

    def __init__(self) -> None:
        self.X = np.eye(_N, _K)
        self._swept: dict[tuple[float, int], Floats] = {}
        gap = slider("gap", 0.8, 0.0, 1.0, 0.02, width=340)
        noise, seed = slider("noise", 0.2, 0.0, 1.0, 0.02, width=340), hidden_seed()
        controls = {"gap": gap, "noise": noise, "seed": seed}
        super().__init__(controls, 3, [row(gap, noise, redraw_button(seed))])

    def _draw(self, axes: list[Axes]) -> str:
        gap, noise, seed = (control.value for control in self.controls.values())
        G = np.random.default_rng(seed).standard_normal((_N, _N))
        direction = (G + G.T) / norm(G + G.T, 2)
        self.A = np.diag(np.r_[1.2, -1, gap - 1, np.zeros(_N - 3)])
        self.M = self.A + noise * direction
        if gap < 1e-6:
            self.davis_kahan = self.alignment = None
            raise NoPicture(
                "With no gap, the second and third eigenvalues of A are equal, so A has no single "
                "dominant plane to compare with. Move the gap above 0."
            )
        self.davis_kahan = bounds.davis_kahan(self.A, self.M, _K)
        self.alignment = bounds.alignment(self.M, self.X)
        if (gap, seed) not in self._swept:
            self._swept = {(gap, seed): _sweep(self.A, direction)}
        sine, distance = self._swept[gap, seed]

        _draw_moduli(axes[0], np.diag(self.A), np.linalg.eigvalsh(self.M))
        _draw_bound(axes[1], sine, noise, self.davis_kahan, "sine of the largest angle")
        _draw_bound(axes[2], distance, noise, self.alignment, "distance from U₁ to XZ")
        angle = np.degrees(np.arcsin(min(1, self.davis_kahan.lhs)))
        return f"The largest principal angle is {angle:.0f}°.\n{self.davis_kahan}\n{self.alignment}"


def _sweep(A: Floats, direction: Floats) -> Floats:
    """Both sides of `bounds.davis_kahan` and of `bounds.alignment`, for all noises at once."""
    M = A + _NOISES[:, None, None] * direction
    values, vectors = np.linalg.eigh(M)
    order = np.argsort(-np.abs(values), axis=1)
    moduli = np.take_along_axis(np.abs(values), order, axis=1)
    # X is the first columns of I, so XᵀU_1 is the first rows of U_1.
    overlap = np.take_along_axis(vectors[:, :_K], order[:, None, :_K], axis=2)
    cosines = np.minimum(np.linalg.svd(overlap, compute_uv=False), 1)
    delta = abs(A[_K - 1, _K - 1]) - moduli[:, _K]
    q = M[:, range(_K), range(_K)]
    left_out = np.maximum((moduli**2).sum(axis=1) - (q**2).sum(axis=1), 0)
    sine = [np.sqrt(1 - cosines[:, -1] ** 2), _NOISES / np.maximum(delta, 1e-3)]
    distance = [np.sqrt(2 * (1 - cosines).sum(axis=1)), np.sqrt(2 * left_out) / moduli[:, _K - 1]]
    return np.array([sine, distance])


def _draw_moduli(ax: Axes, clean: Floats, noisy: Floats) -> None:
    rank = np.arange(1, _N + 1)
    noisy = noisy[np.argsort(-np.abs(noisy))]
    dots(ax, rank, np.abs(clean), GREY, "s", size=6)
    for chosen, colour, marker in ((noisy > 1e-12, BLUE, "^"), (noisy < -1e-12, RED, "v")):
        dots(ax, rank[chosen], np.abs(noisy[chosen]), colour, marker, size=6)
    ax.set(xlim=(0, _N + 1), ylim=(-0.06, 2.25))
    label(ax, "Eigenvalues; k = 2", "rank i by modulus", "modulus |λᵢ|")
    legend(ax, [("A", GREY, "s"), ("M, +", BLUE, "^"), ("M, −", RED, "v")], columns=3)


def _draw_bound(ax: Axes, sides: Floats, noise: float, now: Bound, quantity: str) -> None:
    top = 1.5 * now.trivial
    ax.plot([0, 1], [now.trivial] * 2, color=GREY, linestyle=":")
    ax.plot(_NOISES, sides[1], color=SERIES[1], linestyle="--")
    ax.plot(_NOISES, sides[0], color=INK)
    dots(ax, [noise, noise], [now.lhs, min(now.rhs, 2 * top)], INK, size=6)
    ax.set(xlim=(-0.03, 1.03), ylim=(-0.025 * top, top))
    label(ax, now.name, _NOISE_LABEL, quantity)
    legend(ax, [("truth", INK, "-"), ("bound", SERIES[1], "--"), ("trivial", GREY, ":")], columns=3)
