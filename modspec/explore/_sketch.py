"""A small graph drawn by hand, with its M, eigenvalues, groups and Hoffman–Wielandt bound."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations, product
from typing import Any, Self

import numpy as np
from matplotlib.axes import Axes

from .._support import checks
from .._support.inequality import Bound
from ..angles import matrix_angle
from ..bounds import hoffman_wielandt
from ..detection import detect
from ..modularities import measure_vectors, modularity_matrix
from ..network import Floats
from ..plot import marks
from ..plot.groups import KIND_LEGEND, Groups
from ..plot.panels import dots, line
from ..plot.style import BLUE, DIVERGING, GREY, INK, RED, SERIES, label, legend, round_up
from ..results import ISOLATED, Detection
from ..spectrum import dominant_eigenpairs
from ._framework import Explorer, hidden, k_slider, node_facts, row
from ._numerals import numerals

Edges = tuple[tuple[int, int], ...]

_N = 8
_PAIRS: Edges = tuple(combinations(range(_N), 2))
_CLIQUES: Edges = tuple((i, j) for i, j in _PAIRS if (i < 4) == (j < 4))
_ANGLES = 2 * np.pi * (np.arange(_N) + 0.5) / _N
_POINTS = np.c_[-np.sin(_ANGLES), np.cos(_ANGLES)]
_UNDEFINED = np.full((_N, _N, 3), 225, dtype=np.uint8)
_CLICK = "Click to switch this edge on or off"


def sketch() -> Explorer:
    """Switch the edges of a graph of eight nodes on and off, and see what follows from them.

    Click a pair of nodes or its entry of M. By keyboard, search for a pair such as 0-5 and press
    Enter. In code, call ``toggle(0, 5)`` or ``set(edges=[(0, 1), (1, 2)])``.

    The widget holds ``adjacency``, ``M``, the Detection ``found`` for the unit measure, the
    projection ``H`` of M on H(X) for its groups, and the Hoffman–Wielandt ``bound`` for M and H.
    All but the first are None if there is no edge.

    Examples
    --------
    >>> sketch().toggle(3, 4).bound
    Hoffman–Wielandt: 7.5 ≤ 10.5 (beats the trivial bound 19.5)
    """
    return SketchExplorer()


class SketchExplorer(Explorer):
    """See `sketch`."""

    description = (
        "A graph of eight nodes coloured by group, its modularity matrix M, the moduli of the "
        "eigenvalues of M beside those of its projection H, and both sides of Hoffman–Wielandt."
    )
    suggestions = {
        "Two cliques": {"edges": _CLIQUES},
        "Bipartite": {"edges": tuple(product(range(4), range(4, _N)))},
        "A ring": {"edges": tuple((i, (i + 1) % _N) for i in range(_N)), "k": 2},
        "No edges": {"edges": ()},
    }

    adjacency: Floats
    M: Floats | None
    H: Floats | None
    found: Detection | None
    bound: Bound | None

    def __init__(self) -> None:
        k, edges = k_slider(1, _N - 1), hidden(_checked([*_CLIQUES, (3, 4)]))
        super().__init__({"k": k, "edges": edges}, [1.5, 1.25, 1.2, 0.5], [row(k)], below=76)

    def toggle(self, i: int, j: int) -> Self:
        """Add the edge between two nodes, or remove it if it is there."""
        return self.set(edges={*_checked(self.controls["edges"].value)} ^ {*_checked([(i, j)])})

    def book_grid(self) -> dict[str, list[Any]]:
        return {"k": [1, 2, 3, 4]}

    def _move(self, name: str, value: Any) -> None:
        super()._move(name, _checked(value) if name == "edges" else value)

    def _clicked(self, key: str) -> None:
        i, j = map(int, key.split("-"))
        if i != j:
            self.toggle(i, j)

    def _node_facts(self) -> dict[str, Any]:
        if self.found is None or self.M is None:
            return {"name": range(_N), "group": [ISOLATED] * _N, "degree": [0] * _N}
        return {**node_facts(self.found), "diagonal of M": self.M.diagonal()}

    def _groups(self) -> Groups:
        return Groups.given(None, _N) if self.found is None else Groups.found(self.found)

    def _draw(self, axes: list[Axes]) -> str:
        self.adjacency = A = np.zeros((_N, _N))
        for i, j in self.controls["edges"].value:
            A[i, j] = A[j, i] = 1
        self.M = self.H = self.found = self.bound = None
        lam: Floats = np.empty(0)
        q = lam
        text = "There is no edge, so vol = 0 and M is not defined. Click a pair of nodes."
        if A.any():
            linked = int(A.any(axis=1).sum())
            self.found = detect(A, min(self.controls["k"].value, linked - 1))
            self.M = modularity_matrix(A)
            self.H = matrix_angle(self.M, measure_vectors(A, self.found.labels)).projection
            self.bound = hoffman_wielandt(self.M, self.H)
            lam, q = dominant_eigenpairs(self.M)[0], dominant_eigenpairs(self.H)[0]
            text = _readout(self.found, self.bound, self.controls["k"].value, linked)

        tips = {pair: _tooltip(A, self.M, *pair) for pair in product(range(_N), repeat=2)}
        _draw_graph(axes[0], A, self._groups(), [tips[pair] for pair in _PAIRS])
        _draw_matrix(axes[1], self.M, list(tips.values()))
        _draw_moduli(axes[2], lam, q, 0 if self.found is None else self.found.k)
        _draw_sides(axes[3], self.bound)
        return text


def _checked(edges: Iterable[Iterable[int]]) -> Edges:
    """Each edge once, as (i, j) with i < j, in order."""
    try:
        pairs = [(i, j) for i, j in edges]
    except (TypeError, ValueError):
        raise ValueError(f"edges must be pairs of nodes, as in [(0, 1)]; got {edges!r}.") from None
    ends = [sorted(checks.integer(i, "node", 0, _N - 1, "there are 8") for i in p) for p in pairs]
    if any(i == j for i, j in ends):
        raise ValueError("The sketch has no loops; join two different nodes.")
    return tuple(sorted({(i, j) for i, j in ends}))


def _readout(found: Detection, bound: Bound, k: int, linked: int) -> str:
    groups = [
        f"{{{', '.join(map(str, sorted(module.nodes)))}}}: {marks.number(round(module.q, 10))}"
        for module in found.modules
    ]
    lines = [f"Groups and their q: {'; '.join(groups)}.", f"For M and H, {bound}."]
    if linked < _N:
        lines[0] += " Isolated nodes are in no group."
    if k >= linked:
        lines.append(f"Only {linked} nodes have an edge, so k is at most {linked - 1}.")
    return "\n".join(lines)


def _key(i: int, j: int) -> str:
    return f"{min(i, j)}-{max(i, j)}"


def _tooltip(A: Floats, M: Floats | None, i: int, j: int) -> str:
    entry = "" if M is None else f"\nentry of M: {marks.number(round(M[i, j], 10))}"
    return f"{_key(i, j)}\nedge: {'on' if A[i, j] else 'off'}{entry}"


def _draw_graph(ax: Axes, A: Floats, groups: Groups, tooltips: list[str]) -> None:
    i, j = np.transpose(_PAIRS)
    pairs = np.stack([_POINTS[i], _POINTS[j], np.full((len(i), 2), np.nan)], axis=1)
    for chosen, colour, width in ((A[i, j] == 0, "#D5D5D5", 0.7), (A[i, j] == 1, INK, 1.6)):
        x, y = pairs[chosen].reshape(-1, 2).T
        line(ax, x, y, color=colour, linewidth=width)
    for nodes, colour, marker in groups.members():
        dots(ax, _POINTS[nodes, 0], _POINTS[nodes, 1], colour, "s" if marker == "s" else "o", 14)
    numerals(ax, [str(node) for node in range(_N)], _POINTS.tolist(), ["white"])
    marks.nodes(ax, _POINTS[:, 0], _POINTS[:, 1])
    marks.segments(ax, _POINTS[i], _POINTS[j], tooltips, click=_CLICK)
    ax.set(xlim=(-1.06, 1.06), ylim=(-1.06, 1.06), aspect="equal")
    ax.set_axis_off()
    label(ax, "The graph and its groups")
    legend(ax, KIND_LEGEND, drop=12)


def _draw_matrix(ax: Axes, M: Floats | None, tooltips: list[str]) -> None:
    # Colours given as bytes spare the slow resampling of floats.
    colours = _UNDEFINED if M is None else DIVERGING((M + 1) / 2, bytes=True)[..., :3]
    ax.imshow(colours, interpolation="nearest")
    borders = np.arange(_N + 1) - 0.5
    along, across = np.tile([-1, _N, np.nan], _N - 1), borders[1:-1].repeat(3)
    line(ax, np.r_[along, across], np.r_[across, along], color="white", linewidth=0.7)
    marks.cells(ax, borders, borders, tooltips, click=_CLICK)
    marks.nodes(ax, np.arange(_N), np.arange(_N))
    ax.set(xlim=borders[[0, -1]], ylim=borders[[-1, 0]])
    if not ax.get_title():
        ax.set(xticks=range(_N), yticks=range(_N))
    label(ax, "M", "node", "node")
    legend(ax, [("positive", BLUE, "s"), ("negative", RED, "s")])


def _draw_moduli(ax: Axes, lam: Floats, q: Floats, k: int) -> None:
    """The two lists that Hoffman–Wielandt pairs, with a line after the k eigenvalues in use."""
    rank = np.arange(1, len(lam) + 1)
    links = np.c_[np.abs(lam), np.abs(q), np.full(len(lam), np.nan)]
    top = round_up(np.abs(lam).max(initial=4))
    line(ax, rank.repeat(3), links.ravel(), color=INK, linewidth=1)
    line(ax, [k + 0.5] * 2, [0, top * bool(k)], color=GREY, linewidth=0.8)
    dots(ax, rank, np.abs(q), GREY, "s", size=6)
    for chosen, colour, marker in ((lam > 1e-9, BLUE, "^"), (lam < -1e-9, RED, "v")):
        dots(ax, rank[chosen], np.abs(lam[chosen]), colour, marker, size=7)
    for name, values in (("M", lam), ("H", q)):
        marks.eigenvalues(ax, rank, np.abs(values), values, name)
    ax.set(xlim=(0.4, _N + 0.6), ylim=(-0.04 * top, top))
    label(ax, "Eigenvalues, cut after k", "rank i by modulus", "modulus")
    legend(ax, [("M, +", BLUE, "^"), ("M, −", RED, "v"), ("H", GREY, "s")], columns=3)


def _draw_sides(ax: Axes, bound: Bound | None) -> None:
    if bound is not None:
        for x, (side, colour) in enumerate([(bound.lhs, INK), (bound.rhs, SERIES[1])]):
            line(ax, [x, x], [0, side], color=colour, linewidth=15, solid_capstyle="butt")
        labels = [
            f"Left side\nsquared differences of the moduli: {marks.number(round(bound.lhs, 10))}",
            f"Right side\nsquared entries of M − H: {marks.number(bound.rhs)}",
        ]
        marks.segments(ax, [(0, 0), (1, 0)], [(0, bound.lhs), (1, bound.rhs)], labels)
    ax.set(xlim=(-0.6, 1.6), ylim=(0, round_up(max(16, bound.rhs if bound else 0))))
    if not ax.get_title():
        ax.set_xticks([0, 1], ["left", "right"])
    label(ax, "The bound", "side", "sum of squares")
