"""How far the eigenvalues move when a symmetric matrix is perturbed."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ..network import Floats, Integers
from ..plot import marks
from ..plot.panels import dots, line
from ..plot.style import GREY, INK, SERIES, label, legend
from ._framework import Explorer, hidden_seed, menu, redraw_button, row, slider

_SPECTRUM = (6.0, -5.0, 4.0, -3.0, 2.0, -1.0)
_SIZES = np.linspace(0, 5, 101)
_REACH = max(_SPECTRUM) + _SIZES[-1]
_PAIRINGS = ("moduli", "signed, by value", "signed, by modulus")


def eigenvalues() -> Explorer:
    """Perturb a diagonal A into B = A + E; see the paired eigenvalues and Hoffman–Wielandt.

    The widget's ``A`` and ``B`` are the matrices on show. Its ``sides`` are the sum of squared
    differences under the chosen pairing, and ‖A − B‖_F².
    """
    return EigenvaluesExplorer()


class EigenvaluesExplorer(Explorer):
    """See `eigenvalues`."""

    description = (
        "The six eigenvalues of B = A + E as E grows, their pairing with those of A, and both "
        "sides of the Hoffman–Wielandt inequality."
    )
    suggestions = {
        "On the diagonal": {"off_diagonal": 0.0, "size": 1.0},
        "Off the diagonal": {"off_diagonal": 1.0, "size": 1.0},
        "Sorting helps": {"off_diagonal": 0.0, "size": 5.0},
        "Keep the signs": {"pairing": "signed, by value"},
        "Break it": {"pairing": "signed, by modulus"},
    }

    A: Floats
    B: Floats
    sides: tuple[float, float]

    def __init__(self) -> None:
        size = slider("size of E", 3.0, 0.0, _SIZES[-1], 0.05, width=400)
        share = slider("share off the diagonal", 0.5, 0.0, 1.0, 0.05, width=400)
        pairing, seed = menu("pairing", _PAIRINGS[0], _PAIRINGS), hidden_seed()
        controls = {"size": size, "off_diagonal": share, "pairing": pairing, "seed": seed}
        super().__init__(controls, 3, [row(size, share), row(pairing, redraw_button(seed))])

    def book_grid(self) -> dict[str, list[Any]]:
        return {
            "size": [0.0, 0.5, 1.0, 2.0, 3.0, 4.0, 5.0],
            "off_diagonal": [0.0, 0.25, 0.5, 0.75, 1.0],
            "pairing": list(_PAIRINGS),
            "seed": [0, 1, 2],
        }

    def _draw(self, axes: list[Axes]) -> str:
        size, share, pairing, seed = (control.value for control in self.controls.values())
        direction = _direction(share, seed)
        self.A = np.diag(_SPECTRUM)
        self.B = self.A + size * direction
        paths = np.linalg.eigvalsh(self.A + _SIZES[:, None, None] * direction)
        values = np.linalg.eigvalsh(self.B)
        before, after = _listed(paths[0], pairing), _listed(values, pairing)
        lhs, rhs = self.sides = float(np.sum((before - after) ** 2)), size**2

        _draw_paths(axes[0], paths, size, values)
        _draw_pairs(axes[1], paths[0], values, pairing)
        _draw_sides(axes[2], np.sum((_listed(paths, pairing) - before) ** 2, axis=1), size, lhs)

        excess = round(lhs - rhs, 9)
        relation = "<" if excess < 0 else ">" if excess > 0 else "="
        failure = " The inequality fails for this pairing." if excess > 0 else ""
        return (
            f"Sum of squared differences: {lhs:.2f} {relation} {rhs:.2f}, "
            f"the squared Frobenius norm of E.{failure}\n"
            f"Weyl, pairing by value: the largest move is {np.abs(values - paths[0]).max():.2f} ≤ "
            f"{np.linalg.norm(self.B - self.A, 2):.2f}, the operator norm of E."
        )


def _direction(off_diagonal: float, seed: int) -> Floats:
    """A random symmetric matrix of norm 1, with this share of its square off the diagonal."""
    G = np.random.default_rng(seed).standard_normal((len(_SPECTRUM),) * 2)
    on, off = np.diag(np.diag(G)), np.triu(G, 1) + np.triu(G, 1).T
    parts = ((1 - off_diagonal, on), (off_diagonal, off))
    return np.sum([np.sqrt(share) * part / np.linalg.norm(part) for share, part in parts], axis=0)


def _order(ascending: Floats, pairing: str) -> Integers:
    """For each row of eigenvalues, their positions in the order in which they are paired."""
    return np.argsort(-ascending if pairing == "signed, by value" else -np.abs(ascending), axis=-1)


def _listed(ascending: Floats, pairing: str) -> Floats:
    """Each row of eigenvalues in the form and the order in which they are paired."""
    listed = np.take_along_axis(ascending, _order(ascending, pairing), axis=-1)
    return np.abs(listed) if pairing == "moduli" else listed


def _ranks(values: Floats) -> list[int]:
    """The rank of each eigenvalue by modulus, from 1."""
    return (np.argsort(_order(values, "moduli")) + 1).tolist()


def _draw_paths(ax: Axes, paths: Floats, size: float, values: Floats) -> None:
    # One line broken by NaN is quicker to draw than six.
    broken = np.vstack([paths, np.full(len(values), np.nan)])
    line(ax, np.tile(np.r_[_SIZES, np.nan], len(values)), broken.T.ravel(), color=GREY)
    dots(ax, np.full(len(values), size), values, INK, size=6)
    marks.eigenvalues(ax, np.full(len(values), size), values, values, "B", _ranks(values))
    ax.set(xlim=(-0.15, _SIZES[-1] + 0.15), ylim=(-_REACH, _REACH))
    label(ax, "Eigenvalues of B = A + E", "size of E (Frobenius norm)", "eigenvalue")


def _draw_pairs(ax: Axes, of_A: Floats, of_B: Floats, pairing: str) -> None:
    before, after, signed = _listed(of_A, pairing), _listed(of_B, pairing), pairing != "moduli"
    place = np.arange(1, len(before) + 1)
    for name, values, heights in (("A", of_A, before), ("B", of_B, after)):
        paired = values[_order(values, pairing)]
        marks.eigenvalues(ax, place, heights, paired, name, _ranks(paired))
    links = np.c_[before, after, np.full(len(before), np.nan)]
    line(ax, place.repeat(3), links.ravel(), color=INK, linewidth=1.2)
    dots(ax, place, before, GREY, "s", size=8)
    dots(ax, place, after, INK, size=6)
    ax.set(xlim=(0.4, len(before) + 0.6), ylim=(-_REACH if signed else -0.3, _REACH))
    label(ax, "The pairs", "place in the sorted list", "eigenvalue" if signed else "modulus")
    legend(ax, [("of A", GREY, "s"), ("of B", INK, "o")])


def _draw_sides(ax: Axes, sums: Floats, size: float, now: float) -> None:
    top = 1.6 * _SIZES[-1] ** 2
    line(ax, _SIZES, _SIZES**2, color=SERIES[1], linestyle="--")
    line(ax, _SIZES, sums, color=INK)
    dots(ax, [size, size], [now, size**2], INK, size=6)
    labels = [f"Left side\nvalue: {now:.2f}", f"Right side\nvalue: {size**2:.2f}"]
    marks.points(ax, [size, size], [now, size**2], labels)
    ax.set(xlim=(-0.15, _SIZES[-1] + 0.15), ylim=(-0.02 * top, 1.03 * top))
    label(ax, "Both sides", "size of E (Frobenius norm)", "sum of squares")
    legend(ax, [("of the differences", INK, "-"), ("of the entries of E", SERIES[1], "--")], 1)
