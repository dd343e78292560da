"""The small matrix of a block model beside the inflated one."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ..network import Floats, Integers
from ..plot import marks, panels
from ..plot.style import BLUE, DIVERGING, GREY, INK, RED, label, legend
from ..sbm import BlockModel
from ..spectrum import modulus_order
from ._block_panels import block_frame, boxes, eigenvalue_limit, listed
from ._blocks import BlockExplorer, preset
from ._framework import MEASURES, Explorer, Grid, NoPicture, menu
from ._numerals import numerals

_SHOWN = 10
_PRESETS = {
    "mixed": preset([[0.6, 0.1, 0.1], [0.1, 0.05, 0.5], [0.1, 0.5, 0.05]], [30, 20, 10]),
    "communities": preset((0.1 + 0.5 * np.eye(4)).tolist(), [15] * 4),
    "bipartite": preset([[0, 0.5], [0.5, 0]], [30, 30]),
    "no structure": preset([[0.81, 0.36], [0.36, 0.16]], [30, 30]),
}


def block_model(*, preset: str = "mixed") -> Explorer:
    """Set every entry of B and every block size; see the small matrix, M̄ and their eigenvalues.

    ``preset`` is "mixed", "communities", "bipartite" or "no structure".
    The widget's ``model`` is the BlockModel on show.
    """
    return BlockModelExplorer(preset, {"measure": menu("measure", "unit", MEASURES, width=185)})


class BlockModelExplorer(BlockExplorer):
    """See `block_model`."""

    description = (
        "The small matrix S and the modularity matrix M̄ of a block model, in colours, and the "
        "eigenvalues of both by falling modulus."
    )
    presets = _PRESETS
    suggestions = {
        "Lower b₂₃": {"preset": "mixed", "b23": 0.05},
        "Triple eigenvalue": {"preset": "communities"},
        "Small bipartite": {"preset": "bipartite", "n1": 10, "n2": 10},
        "Count the nodes": {"preset": "mixed", "n1": 4, "n2": 3, "n3": 3},
        "Break it": {"preset": "no structure"},
    }

    def book_grid(self) -> Grid:
        grid = self._grid_of_model([0, 0.05, 0.3, 0.6, 0.9], [4, 10, 30, 50])
        return grid | {"measure": ["unit", "degree"]}

    def _draw(self, axes: list[Axes]) -> str:
        model, measure = self._model_with_edges(), self.controls["measure"].value
        linked = model.B.any(axis=1)
        if measure == "degree" and not linked.all():
            raise NoPicture(
                f"Block {linked.argmin() + 1} has no edge, so the degree measure would divide by "
                "zero. Raise an entry in its row of B, or choose another measure."
            )
        # Rounded, or the noise in a zero matrix would be drawn in full colour.
        S = model.small_matrix(measure).round(12)
        M = model.expected_modularity(measure).round(14)
        small, large = (_by_modulus(matrix) for matrix in (S, M))
        _draw_small(axes[0], S)
        _draw_inflated(axes[1], M, model.sizes)
        _mark_blocks(axes[0], axes[1], model, S, M)
        _draw_eigenvalues(axes[2], small, large, measure)
        lines = [
            f"{name} is {len(values)} × {len(values)}. Nonzero eigenvalues: "
            f"{listed(values[values != 0])}. Zero eigenvalues: {(values == 0).sum()}."
            for name, values in (("S", small), ("M̄", large))
        ]
        if not small.any():
            return "\n".join([*lines, "M̄ is zero: the degrees alone explain every probability."])
        cosine = np.linalg.norm(np.diag(S)) / np.linalg.norm(S)
        return "\n".join(
            [*lines, f"The diagonal of S holds the q of each block; cos(M̄, H(X)) = {cosine:.3f}."]
        )


def _by_modulus(matrix: Floats) -> Floats:
    values = np.linalg.eigvalsh(matrix).round(9) + 0
    return values[modulus_order(values)]


def _paint(ax: Axes, values: Floats, sizes: Integers) -> None:
    """A rectangle on the unit square for each pair of blocks, in the colour of its value."""
    edges = np.r_[0, sizes.cumsum()] / sizes.sum()
    corners = [(*edges[b : b + 2], *edges[a : a + 2]) for a, b in np.ndindex(values.shape)]
    colours = DIVERGING(0.5 + 0.45 * values.ravel() / max(np.abs(values).max(), 1e-9))
    boxes(ax, corners, facecolors=colours, linewidths=0)


def _draw_small(ax: Axes, S: Floats) -> None:
    _paint(ax, S, np.ones(len(S), dtype=int))
    limit = np.abs(S).max()
    entries = S.round(1 if limit >= 10 else 2).ravel() + 0
    numerals(
        ax,
        [f"{value:g}".replace("-", "−") for value in entries],
        [((b + 0.5) / len(S), (a + 0.5) / len(S)) for a, b in np.ndindex(S.shape)],
        ["white" if abs(value) > 0.8 * limit else INK for value in entries],
    )
    block_frame(ax, np.ones(len(S), dtype=int), "The small matrix S", "a column for each block")


def _draw_inflated(ax: Axes, M: Floats, sizes: Integers) -> None:
    last = sizes.cumsum() - 1
    _paint(ax, M[last][:, last], sizes)
    if len(M) <= 24:
        along, across = np.tile([0, 1, np.nan], len(M)), np.repeat(np.arange(len(M)) / len(M), 3)
        panels.line(ax, np.r_[along, across], np.r_[across, along], color="white", linewidth=0.5)
    block_frame(ax, sizes, "Inflated: M̄ = S ⊠ wwᵀ", "a column for each node, by block")
    legend(ax, [("positive", BLUE, "s"), ("negative", RED, "s")])


def _mark_blocks(small: Axes, inflated: Axes, model: BlockModel, S: Floats, M: Floats) -> None:
    """Let an entry of S and its rectangle of M̄ tell their values, and light up together."""
    edges = np.r_[0, model.sizes.cumsum()]
    labels = [
        f"Blocks {a + 1} and {b + 1}\nentry of B: {marks.number(model.B.item(a, b))}\n"
        f"entry of S: {marks.number(S.item(a, b))}\n"
        f"entries of M̄: {marks.number(M[edges[a], edges[b]])}"
        for a, b in np.ndindex(S.shape)
    ]
    for ax, cuts in ((small, np.linspace(0, 1, len(edges))), (inflated, edges / len(M))):
        marks.cells(ax, cuts, cuts, labels)


def _draw_eigenvalues(ax: Axes, small: Floats, large: Floats, measure: str) -> None:
    shown = large[:_SHOWN]
    rank = np.arange(1, len(shown) + 1)
    panels.line(ax, [0, _SHOWN + 1], [0, 0], color=GREY, linewidth=0.6)
    for sign, colour in ((1, BLUE), (-1, RED), (0, GREY)):
        chosen = np.sign(shown) == sign
        panels.dots(ax, rank[chosen], shown[chosen], colour, size=6)
    panels.line(ax, rank[: len(small)], small, ls="", marker="o", color=INK, ms=11, mfc="none")
    marks.eigenvalues(ax, rank, shown, shown, of="M̄")
    limit = eigenvalue_limit(large, measure, least=16)
    ax.set(xlim=(0.2, _SHOWN + 0.8), ylim=(-limit, limit), xticks=range(1, _SHOWN + 1))
    label(ax, "Eigenvalues of both", "rank i by modulus", "eigenvalue λᵢ")
    legend(ax, [("of S", INK, "$◯$"), ("of M̄, the first ten", GREY, "o")])
