"""The angles between a 3 × 3 matrix and the spaces H(X) and K(X), as X turns and tilts."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ..network import Floats, Integers
from ..plot import marks
from ..plot.panels import dots, line
from ..plot.style import FONT, GREY, INK, SERIES, label, legend
from ._framework import Explorer, menu, row, slider

_LAMBDA_1 = 4.0
_H, _K = SERIES[1], SERIES[2]
#: Where u_1, u_2 and u_3 land on the page: a parallel projection from above and to one side.
_VIEW = np.array([[0.88, 0.48, 0.0], [-0.22, 0.40, 0.89]])
_TIPS = np.diag([1.25, 1.8, 1.2])
_BREAK = np.full((3, 1), np.nan)
_BEST = {"turn": 0, "tilt": 0, "curves": "shown"}


def angles() -> Explorer:
    """Turn two orthonormal columns within their plane, or tilt the plane; watch both cosines.

    M is Diag(λ_1, λ_2, λ_3), so its eigenvectors are the coordinate axes. With ``curves``
    shown, each cosine is drawn along the whole of each slider.
    The widget's ``M`` and ``X`` are the matrices on show, and ``cosines`` is (for H, for K).
    """
    return AnglesExplorer()


class AnglesExplorer(Explorer):
    """See `angles`."""

    description = (
        "The two columns of X and their plane among the eigenvectors of a 3 × 3 matrix, and the "
        "cosines for H(X) and K(X) against the turn and against the tilt."
    )
    suggestions = {
        "The best X": _BEST,
        "Opposites cancel": _BEST | {"second": -4.0, "turn": 45},
        "Equal eigenvalues": _BEST | {"second": 4.0, "turn": 45},
        "Break it": _BEST | {"ratio": 1.0, "tilt": 25},
    }

    M: Floats
    X: Floats
    cosines: tuple[float, float]

    def __init__(self) -> None:
        moves = {
            "turn": slider("turn (°)", 20, 0, 180, width=350),
            "tilt": slider("tilt (°)", 25, 0, 90, width=350),
        }
        matrix = {
            "second": slider(
                "λ₂", -2.0, -_LAMBDA_1, _LAMBDA_1, 0.25, width=350, name="second eigenvalue"
            ),
            "ratio": slider(
                "λ₃ / λ₂", -0.5, -1.0, 1.0, 0.05, 350, name="third eigenvalue over second"
            ),
        }
        # Hidden at first, because the curves answer the prediction of notebook 02.
        curves = menu("curves", "hidden", ("hidden", "shown"), width=160)
        arrangement = [row(*moves.values(), curves), row(*matrix.values())]
        super().__init__(moves | matrix | {"curves": curves}, 3, arrangement)

    def book_grid(self) -> dict[str, list[Any]]:
        return {
            "turn": [0, 20, 45, 70, 90, 135, 180],
            "tilt": [0, 25, 45, 70, 90],
            "second": [-4.0, -2.0, 1.0, 2.0, 4.0],
            "ratio": [-1.0, -0.5, 0.0, 0.5, 1.0],
            "curves": ["hidden", "shown"],
        }

    def _draw(self, axes: list[Axes]) -> str:
        turn, tilt, second, ratio, _ = (control.value for control in self.controls.values())
        lam = np.array([_LAMBDA_1, second, ratio * second]) + 0.0
        self.M, self.X = np.diag(lam), _frames(turn, tilt)
        cos_H, cos_K = _cosines(self.M, self.X)
        self.cosines = float(cos_H), float(cos_K)
        best = float(np.linalg.norm(lam[:2]) / np.linalg.norm(lam))

        _draw_planes(axes[0], self.X)
        _mark_vectors(axes[0], self.X, lam)
        turns, tilts = np.arange(181), np.arange(91)
        self._sweep(axes[1], "turn", turns, _frames(turns, tilt), best)
        self._sweep(axes[2], "tilt", tilts, _frames(turn, tilts), best)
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

    def _sweep(self, ax: Axes, move: str, degrees: Integers, frames: Floats, best: float) -> None:
        """Both cosines along one slider, with dots at its present position."""
        now, shown = self.controls[move].value, self.controls["curves"].value == "shown"
        line(ax, degrees[[0, -1]], [best, best], color=INK, linestyle=":", linewidth=1)
        marked = sorted({now, *degrees[::5].tolist()}) if shown else [now]
        styles = [("K", _K, "--", "s"), ("H", _H, "-", "o")]
        for (space, colour, dash, marker), cos in zip(
            styles, _cosines(self.M, frames)[::-1], strict=True
        ):
            if shown:
                line(ax, degrees, cos, color=colour, linestyle=dash)
            dots(ax, now, cos[now], colour, marker, size=7)
            labels = [f"{space}(X) at {move} {at}°\ncosine: {cos[at]:.3f}" for at in marked]
            sets = [{move: at} for at in marked] if shown else None
            marks.points(ax, marked, cos[marked], labels, sets=sets)
        ax.set(xlim=(-0.03 * degrees[-1], 1.03 * degrees[-1]), ylim=(-0.03, 1.05))
        legend(ax, [("H(X)", _H, "o"), ("K(X)", _K, "s"), ("best", INK, ":")], columns=3)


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


def _mark_vectors(ax: Axes, X: Floats, lam: Floats) -> None:
    x, y = 1.12 * _VIEW @ _TIPS
    marks.eigenvalues(ax, x, y, lam)
    labels = [
        f"Column {i} of X\nentries: {', '.join(map(marks.number, x.round(3)))}\n"
        f"xᵀMx: {marks.number(round(lam @ x**2, 10))}"
        for i, x in enumerate(X.T, start=1)
    ]
    marks.points(ax, _VIEW[0] @ X, _VIEW[1] @ X, labels)


def _draw_planes(ax: Axes, X: Floats) -> None:
    """The unit discs in the range of X and in the dominant plane, with their bases."""
    around = np.linspace(0, 2 * np.pi, 49)
    circle = np.array([np.cos(around), np.sin(around)])
    spokes = [np.c_[np.zeros(3), tip, _BREAK] for tip in _TIPS]
    line(ax, *_VIEW @ np.hstack([*spokes, np.eye(3, 2) @ circle]), color=GREY, linewidth=1)
    line(ax, *_VIEW @ X @ circle, color=_K, linestyle="--")
    columns = np.c_[X[:, 0], np.zeros(3), X[:, 1]]
    line(ax, *_VIEW @ columns, color=_H, marker="o", markevery=[0, 2], markersize=5)
    for name, (x, y) in zip(("u₁", "u₂", "u₃"), 1.12 * _TIPS @ _VIEW.T, strict=True):
        ax.text(x, y, name, ha="center", va="center", fontsize=FONT, color=INK)
    ax.set(xlim=(-1.25, 1.45), ylim=(-1.0, 1.4))
    ax.set_axis_off()
    label(ax, "X among the eigenvectors")
    planes = [("range of X", _K, "--"), ("plane of u₁ and u₂", GREY, "-")]
    legend(ax, [("columns of X", _H, "-"), *planes], columns=1, drop=12)
