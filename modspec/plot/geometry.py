"""Drawings to scale of the two kinds of angle in `modspec.angles`."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from .._support import checks
from ..angles import matrix_angle, principal_angles
from ..network import Floats
from .descriptions import describe
from .panels import dots
from .style import FONT, GREY, INK, SERIES, figure, label

_FIRST, _SECOND = SERIES[1], SERIES[2]
#: Where the shared line, the level direction across it and the upward one land on the page.
_VIEW = np.array([[-0.62, 1.0, 0.0], [0.40, 0.10, 1.0]])


def projection(M: ArrayLike, X: ArrayLike, space: str = "H") -> Figure:
    """The right triangle of 0, M and the projection P of M, as in `matrix_angle`.

    >>> projection([[3, 2], [2, 0]], [1, 0])
    <Figure: M and its projection on H(X)>
    """
    angle = matrix_angle(M, X, space)
    c, s, square = angle.cos, angle.sin, np.sum(np.square(M))
    theta = np.arctan2(s, c)
    picture, (ax,) = figure(height=2.9)
    ax.plot([-0.25, 1.3], [0, 0], color=GREY, linewidth=1)
    ax.plot([0, c], [0, s], color=INK)
    ax.plot([0, c], [0, 0], color=_FIRST, linewidth=2.5)
    ax.plot([c, c], [0, s], color=_SECOND, linestyle="--")
    corner = min(0.05, c / 2, s / 2)
    ax.plot([c - corner, c - corner, c], [0, corner, corner], color=INK, linewidth=0.8)
    arc = np.linspace(0, theta, 30)
    ax.plot(0.2 * c * np.cos(arc), 0.2 * c * np.sin(arc), color=INK, linewidth=0.8)
    dots(ax, [0, c, c], [0, 0, s], INK, size=6)
    _write(ax, (-0.04, 0.05), "0")
    _write(ax, (c + 0.05, 0.05), "P")
    _write(ax, (c + 0.05, s + 0.05), "M")
    _write(ax, (1.3, 0.05), f"the subspace {space}(X)", ha="right")
    _write(ax, (c / 2 - 0.05, s / 2 + 0.06), f"‖M‖² = {square:.4g}", ha="right")
    _write(ax, (c / 2, -0.07), f"‖P‖² = {square * c**2:.4g}", color=_FIRST)
    _write(ax, (c + 0.04, max(s / 2, 0.14)), f"‖M − P‖² = {square * s**2:.4g}", "left", _SECOND)
    _write(ax, (0.22 * c, 0.1 * s), f"{np.degrees(theta):.0f}°", ha="left")
    ax.set(xlim=(-0.3, 1.35), ylim=(-0.14, max(s, 0.3) + 0.12), aspect="equal")
    ax.set_axis_off()
    label(ax, f"M and its projection on {space}(X)")
    describe(
        ax,
        "a right triangle with the corners 0, M and P, and its right angle at P. Its squared sides "
        f"are {square:.4g} = {square * c**2:.4g} + {square * s**2:.4g}",
    )
    return picture


def planes(X: ArrayLike, Y: ArrayLike) -> Figure:
    """The ranges of two 3 × 2 matrices and their principal angles, seen along the shared line.

    >>> planes([[1, 0], [0, 1], [0, 0]], [[1, 0], [0, 1], [0, 1]])
    <Figure: Two planes and their principal angles>
    """
    X, Y = checks.columns(X, "X"), checks.columns(Y, "Y")
    if any(basis.shape != (3, 2) or np.linalg.matrix_rank(basis) < 2 for basis in (X, Y)):
        raise ValueError("X and Y must span planes in space; give each as 3 × 2, of rank 2.")
    theta = principal_angles(X, Y)[1]
    shared, level, up = _VIEW.T
    tilted = np.cos(theta) * level + np.sin(theta) * up
    picture, (ax,) = figure(height=3.3)
    for across, colour, name in ((level, _FIRST, "X"), (tilted, _SECOND, "Y")):
        corners = np.array([[1, 1], [1, -1], [-1, -1], [-1, 1]]) @ [1.15 * shared, 1.15 * across]
        ax.fill(*corners.T, color=colour, alpha=0.16, linewidth=0)
        ax.plot(*corners[[0, 1, 2, 3, 0]].T, color=colour, linewidth=0.8)
        _arrow(ax, across, colour)
        _write(ax, 1.3 * across, f"{name.lower()}₂", color=colour)
        _write(ax, corners[3] + [0.06, 0], f"range of {name}", "left", colour)
    ax.plot(*np.outer(shared, [-1.15, 1.15]), color=INK, linewidth=0.8)
    _arrow(ax, -shared, INK)
    _write(ax, -1.15 * shared + [0.08, -0.12], "x₁ = y₁, so θ₁ = 0°", ha="left")
    arc = np.linspace(0, theta, 30)
    between = np.outer(level, np.cos(arc)) + np.outer(up, np.sin(arc))
    ax.plot(*0.5 * between, color=INK, linewidth=0.8)
    _write(ax, 0.55 * between[:, 15], f"θ₂ = {np.degrees(theta):.0f}°", ha="left")
    ax.set(xlim=(-2.1, 2.7), aspect="equal")
    ax.set_axis_off()
    label(ax, "Two planes and their principal angles")
    describe(
        ax,
        "the planes share a line, along which their angle is 0°. Their directions perpendicular to "
        f"that line make an angle of {np.degrees(theta):.0f}°",
    )
    return picture


def _arrow(ax: Axes, tip: Floats, colour: str) -> None:
    style = {"arrowstyle": "-|>", "color": colour, "linewidth": 1.6, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", tuple(tip), (0, 0), arrowprops=style)


def _write(ax: Axes, at: Any, text: str, ha: str = "center", color: str = INK) -> None:
    ax.text(at[0], at[1], text, ha=ha, va="center", color=color, fontsize=FONT)
