"""The angles between a 3 × 3 matrix and the spaces H(X) and K(X), as X turns and tilts."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ..network import Floats
from ..plot.panels import dots
from ..plot.style import FONT, GREY, INK, SERIES, label, legend
from ._framework import Explorer, row, slider

_LAMBDA_1 = 4.0
_H, _K = SERIES[1], SERIES[2]
#: Where u_1, u_2 and u_3 land on the page: a parallel projection from above and to one side.
_VIEW = np.array([[0.88, 0.48, 0.0], [-0.22, 0.40, 0.89]])
_GAP = np.full((3, 1), np.nan)


def angles() -> Explorer:
    """Turn two orthonormal columns within their plane, or tilt the plane; watch both cosines.

    M is Diag(λ_1, λ_2, λ_3), so its eigenvectors are the coordinate axes.
    The widget's ``M`` and ``X`` are the matrices on show, and ``cosines`` is (for H, for K).
    """
    return AnglesExplorer()


class AnglesExplorer(Explorer):
    """See `angles`."""

    M: Floats
    X: Floats
    cosines: tuple[float, float]

    def __init__(self) -> None:
        moves = {
            "turn": slider("turn (°)", 20, 0, 180, width=400),
            "tilt": slider("tilt (°)", 25, 0, 90, width=400),
        }
        matrix = {
            "second": slider("λ₂", -2.0, -_LAMBDA_1, _LAMBDA_1, 0.25, width=400),
            "ratio": slider("λ₃ / λ₂", -0.5, -1.0, 1.0, 0.05, width=400),
        }
        super().__init__(moves | matrix, 3, [row(*moves.values()), row(*matrix.values())])

    def _draw(self, axes: list[Axes]) -> str:
        turn, tilt, second, ratio = (control.value for control in self.controls.values())
        lam = np.array([_LAMBDA_1, second, ratio * second]) + 0.0
        self.M, self.X = np.diag(lam), _frames(turn, tilt)
        cos_H, cos_K = _cosines(self.M, self.X)
        self.cosines = float(cos_H), float(cos_K)
        best = float(np.linalg.norm(lam[:2]) / np.linalg.norm(lam))

        _sketch(axes[0], self.X)
        turns, tilts = np.linspace(0, 180, 181), np.linspace(0, 90, 46)
        self._sweep(axes[1], turns, _frames(turns, tilt), turn, best)
        self._sweep(axes[2], tilts, _frames(turn, tilts), tilt, best)
        label(axes[1], "Turning X within its plane", "turn (degrees)", "cosine")
        label(axes[2], "Tilting the plane", "tilt (degrees)", "cosine")

        (t11, t12), (_, t22) = (self.X.T @ self.M @ self.X).round(2) + 0.0
        tied = np.isclose(abs(lam[1]), abs(lam[2]))
        tie = " Since |λ₂| = |λ₃|, more than one plane is best." if tied else ""
        return (
            f"cos(M, H(X)) = {cos_H:.3f} and cos(M, K(X)) = {cos_K:.3f}; "
            f"no X gives more than {best:.3f}.\n"
            f"XᵀMX has {t11:.2f} and {t22:.2f} on its diagonal, and {t12:.2f} off it.\n"
            f"The eigenvalues of M are {lam[0]:g}, {lam[1]:g} and {lam[2]:.3g}.{tie}"
        ).replace("-", "−")

    def _sweep(self, ax: Axes, degrees: Floats, frames: Floats, now: int, best: float) -> None:
        """Both cosines along one slider, with dots at its present position."""
        cos_H, cos_K = _cosines(self.M, frames)
        ax.plot(degrees[[0, -1]], [best, best], color=INK, linestyle=":", linewidth=1)
        ax.plot(degrees, cos_H, color=_H)
        ax.plot(degrees, cos_K, color=_K, linestyle="--")
        dots(ax, [now, now], self.cosines, INK, size=6)
        ax.set(xlim=(-0.03 * degrees[-1], 1.03 * degrees[-1]), ylim=(-0.03, 1.05))
        legend(ax, [("H(X)", _H, "-"), ("K(X)", _K, "--"), ("best", INK, ":")], columns=3)


def _frames(turn: ArrayLike, tilt: ArrayLike) -> Floats:
    """[u_1, u_2] tilted about u_1 and turned within its plane; one X for each angle in degrees."""
    turn, tilt = np.broadcast_arrays(np.radians(turn), np.radians(tilt))
    along = np.stack([np.cos(turn), -np.sin(turn)], axis=-1)
    across = np.stack([np.sin(turn), np.cos(turn)], axis=-1)
    return np.stack([along, across * np.cos(tilt)[..., None], across * np.sin(tilt)[..., None]], -2)


def _cosines(M: Floats, X: Floats) -> tuple[Floats, Floats]:
    """The cosines of `matrix_angle` for H and for K, for a whole stack of X at once."""
    squares = (X.mT @ M @ X) ** 2 / (M**2).sum()
    return np.sqrt(np.einsum("...ii", squares)), np.sqrt(squares.sum(axis=(-2, -1)))


def _sketch(ax: Axes, X: Floats) -> None:
    """The unit discs in the range of X and in the dominant plane, with their bases."""
    around = np.linspace(0, 2 * np.pi, 49)
    circle = np.array([np.cos(around), np.sin(around)])
    tips = np.diag([1.25, 1.8, 1.2])
    spokes = [np.c_[np.zeros(3), tip, _GAP] for tip in tips]
    ax.plot(*_VIEW @ np.hstack([*spokes, np.eye(3, 2) @ circle]), color=GREY, linewidth=1)
    ax.plot(*_VIEW @ X @ circle, color=_K, linestyle="--")
    ax.plot(*_VIEW @ np.c_[X[:, 0], np.zeros(3), X[:, 1]], "o-", color=_H, markevery=[0, 2], ms=5)
    for name, (x, y) in zip(("u₁", "u₂", "u₃"), 1.12 * tips @ _VIEW.T, strict=True):
        ax.text(x, y, name, ha="center", va="center", fontsize=FONT, color=INK)
    ax.set(xlim=(-1.25, 1.45), ylim=(-1.0, 1.4))
    ax.set_axis_off()
    label(ax, "X among the eigenvectors")
    planes = [("range of X", _K, "--"), ("plane of u₁ and u₂", GREY, "-")]
    legend(ax, [("columns of X", _H, "-"), *planes], columns=1, drop=12)
