"""The nodes that the method misplaces in a sample, beside the bound of Theorem 12G."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from ..bounds import Bound, misclassification
from ..bounds.guarantee import misplaced
from ..modularities import modularity_matrix
from ..network import Floats, Integers
from ..plot import marks, panels
from ..plot.style import GREY, INK, SERIES, label, legend, round_up
from ..results import Detection
from ..sbm import BlockModel
from ._block_panels import boxes
from ._block_samples import SampledExplorer, in_order_of_blocks
from ._blocks import preset
from ._framework import Explorer, Facts, Grid, menu, slider
from ._numerals import numerals

_MOST_NODES = 600
_BOUND, _SILENT = SERIES[1], (GREY, 0.25)
#: The limits of the middle panel.
_MOST_RATIO, _MOST_BETA = 0.5, 3
_CIRCLE = np.append(np.exp(2j * np.pi * np.linspace(0, 1, 49)), np.nan)
_PRESETS = {
    "communities": preset([[0.85, 0.15], [0.15, 0.85]], [5, 5], "share", n=120),
    "bipartite": preset([[0, 0.7], [0.7, 0]], [6, 4], "share", n=160),
    "mixed": preset(
        [[0.9, 0.1, 0.1], [0.1, 0.05, 0.9], [0.1, 0.9, 0.05]], [4, 3, 3], "share", n=400
    ),
}


def guarantee(*, preset: str = "communities") -> Explorer:
    """Set B, the relative block sizes and n; see the misplaced nodes beside the bound on them.

    ``preset`` is "communities", "bipartite" or "mixed". The widget's ``model`` is the BlockModel
    on show and ``network`` its sample. If the sample can be split, ``found`` is the Detection
    and ``bound`` the result of `bounds.misclassification`.
    """
    n = slider("n", 120, 20, _MOST_NODES, step=10, width=215, name="number of nodes")
    select = menu("select", "inertia", ["inertia", "sigma"], width=150)
    return GuaranteeExplorer(preset, {"n": n, "select": select})


class GuaranteeExplorer(SampledExplorer):
    """See `guarantee`."""

    description = (
        "The rows of U₁ with a disc around each ideal point; β against the ratio of noise to "
        "signal, shaded where the theorem is silent; and the misplaced nodes beside their bound."
    )
    bound: Bound | None = None
    presets, block_range, largest_block = _PRESETS, (2, 3), _MOST_NODES
    size_name, size_meaning, largest_size = "share", "relative size", 9
    suggestions = {
        "More edges": {"preset": "communities", "b11": 1, "b12": 0.3, "b22": 1},
        "Fewer edges": {"preset": "communities", "b11": 0.7, "b12": 0, "b22": 0.7},
        "Too few nodes": {"preset": "communities", "n": 60},
        "Small block": {"preset": "communities", "share1": 9, "share2": 1},
        "Three blocks": {"preset": "mixed"},
        "Break it": {"preset": "communities", "b11": 0.55, "b12": 0.45, "b22": 0.55},
    }

    def book_grid(self) -> Grid:
        grid = self._grid_of_model([0, 0.15, 0.3, 0.5, 0.7, 0.85, 1], [1, 3, 5, 9])
        return {"n": [20, 60, 120, 200, 400, 600], **grid, "seed": range(3)}

    def _sizes(self) -> Integers:
        shares = super()._sizes()
        ends = self.controls["n"].value * shares.cumsum() // shares.sum()
        return np.diff(ends, prepend=0)

    def _draw(self, axes: list[Axes]) -> str:
        self.bound, k = None, self.controls["blocks"].value - 1
        model, found = self._run(k, select=self.controls["select"].value)
        self.bound = bound = misclassification(self.network, model, found.labels)
        self._wrong = misplaced(found.labels, model.labels)
        E = modularity_matrix(self.network) - model.expected_modularity()
        noise = np.abs(np.linalg.eigvalsh(E)).max()
        signal = np.abs(np.r_[model.eigenpairs()[0], np.zeros(k)])[k - 1]
        count, n = int(self._wrong.sum()), len(model.labels)
        allowed = None if bound.silent else int(bound.rhs * model.sizes.max())
        _draw_rows(axes[0], found, model, self._wrong)
        _draw_beta(axes[1], k, noise / signal if signal else np.inf)
        _draw_counts(axes[2], count, allowed, n)
        promise = "the theorem is silent" if bound.silent else f"the theorem allows {allowed}"
        return (
            f"Misplaced nodes: {count} of {n}; {promise}.\n{bound}\n"
            f"Block sizes {', '.join(map(str, model.sizes))}. "
            f"Signal {signal:.3g}, noise ε = {noise:.3g}."
        )

    def _node_facts(self) -> Facts:
        return {**super()._node_facts(), "misplaced": np.where(self._wrong, "yes", "no").tolist()}


def _ideal_points(sizes: Integers) -> Floats:
    """A row of Ū for each block, in a basis that depends on the sizes alone and so holds still."""
    root = np.sqrt(sizes)
    basis, triangle = np.linalg.qr(np.c_[root, np.eye(len(sizes))[:, :-1]])
    return (basis * np.sign(np.diag(triangle)))[:, 1:] / root[:, None]


def _draw_rows(ax: Axes, found: Detection, model: BlockModel, wrong: NDArray[np.bool_]) -> None:
    n, k = len(model.labels), len(model.sizes) - 1
    centres, U1 = _ideal_points(model.sizes), np.pad(found.embedding, ((0, 0), (0, k - found.k)))
    # Times √n, so that the discs keep their place as n grows.
    rows = np.sqrt(n) * U1 @ _turn(U1, centres[model.labels])
    centres, radii = np.sqrt(n) * centres, np.sqrt(n / (2 * model.sizes))
    reach = max((np.abs(centres).max(axis=1) + radii).max(), np.abs(rows).max())
    limit = np.ceil(reach - 0.4) + 0.5
    if k == 1:  # a disc is an interval, and the nodes are spread out upward
        x, y = rows[:, 0], (np.arange(n) + 0.5) / n
        ends = np.r_[0, model.sizes.cumsum()] / n
        corners = np.c_[centres[:, 0] - radii, centres[:, 0] + radii, ends[:-1], ends[1:]]
        boxes(ax, corners, facecolors="none", edgecolors=GREY)
        ax.set(xlim=(-limit, limit), ylim=(-0.02, 1.02), aspect="auto")
    else:
        x, y = rows.T
        discs = ((centres @ [1, 1j])[:, None] + radii[:, None] * _CIRCLE).ravel()
        panels.line(ax, discs.real, discs.imag, color=GREY, linewidth=1)
        ax.set(xlim=(-limit, limit), ylim=(-limit, limit), aspect="equal")
    for nodes, colour, marker in in_order_of_blocks(found).members():
        panels.dots(ax, x[nodes], y[nodes], colour, marker, size=3.5)
    panels.line(ax, x[wrong], y[wrong], ls="", marker="x", color=INK, markersize=5, mew=0.7)
    marks.nodes(ax, x, y)
    label(ax, "Rows of U₁", "√n × coordinate 1", "node / n" if k == 1 else "√n × coordinate 2")
    legend(ax, [("disc of a block", GREY, "-"), ("misplaced", INK, "x")])


def _turn(U1: Floats, ideal: Floats) -> Floats:
    """The orthogonal matrix that brings U1 nearest to the ideal rows, even if U1 lacks a column."""
    P, _, Rt = np.linalg.svd(U1.T @ ideal)
    return P @ Rt


def _beta(k: int, ratio: Any) -> Any:
    return 2 * (1 + np.sqrt(2)) ** 2 * k * (ratio / (1 - ratio)) ** 2


def _draw_beta(ax: Axes, k: int, ratio: float) -> None:
    edge = 1 / (1 + (2 + np.sqrt(2)) * np.sqrt(k))  # where β = 1
    boxes(ax, [(edge, _MOST_RATIO, 0, _MOST_BETA)], facecolors=_SILENT, linewidths=0)
    ratios = np.linspace(0, _MOST_RATIO, 60)
    panels.line(ax, ratios, _beta(k, ratios), color=_BOUND)
    panels.line(ax, [0, edge], [1, 1], color=GREY, linewidth=0.8, linestyle=":")
    beta = _beta(k, ratio) if ratio < 1 else np.inf
    # A sample beyond the limits is an arrow at the edge, pointing to where it lies.
    x, y = min(ratio, 0.97 * _MOST_RATIO), min(beta, 0.96 * _MOST_BETA)
    panels.dots(ax, x, y, INK, ">" if x < ratio else "^" if y < beta else "o", size=8)
    about = f"This sample\nnoise / signal: {marks.number(ratio)}\nβ: {marks.number(beta)}"
    marks.points(ax, x, y, [about.replace("inf", "∞")])
    ax.set(xlim=(0, _MOST_RATIO), ylim=(0, _MOST_BETA))
    label(ax, "Where the theorem applies", "noise ε / signal", "β")
    entries = [("β", _BOUND, "-"), ("this sample", INK, "o"), ("silent", GREY, "s")]
    legend(ax, entries, columns=3)


def _draw_counts(ax: Axes, count: int, allowed: int | None, n: int) -> None:
    top = round_up(0.75 * n)
    promise = "silent" if allowed is None else str(allowed)
    height, colour = (top, _SILENT) if allowed is None else (allowed, _BOUND)
    boxes(ax, [(-0.3, 0.3, 0, count), (0.7, 1.3, 0, height)], facecolors=[INK, colour], lw=0)
    heights = np.array([count, top / 2 if allowed is None else allowed]) + 0.05 * top
    numerals(ax, [str(count), promise], list(enumerate(heights.clip(max=0.95 * top))), [INK])
    marks.cells(ax, [-0.5, 0.5, 1.5], [0, top], [f"True count\n{count}", f"Bound\n{promise}"])
    ax.set(xlim=(-0.6, 1.6), ylim=(0, top))
    if not ax.get_title():
        ax.set_xticks([0, 1], ["true count", "Theorem 12G"])
    label(ax, "Misplaced nodes", "", "nodes")
