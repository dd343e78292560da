"""The small matrix of a block model beside the inflated one."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ..network import Floats, Integers
from ..plot import panels
from ..plot.style import BLUE, DIVERGING, GREY, INK, RED, label, legend
from ..spectrum import modulus_order
from ._blocks import BlockExplorer, block_frame, eigenvalue_limit, listed, numerals, preset
from ._framework import Explorer, NoPicture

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
    return BlockModelExplorer(_PRESETS, preset, largest_block=50)


class BlockModelExplorer(BlockExplorer):
    """See `block_model`."""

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


def _paint(ax: Axes, M: Floats) -> None:
    limit = max(np.abs(M).max(), 1e-9)
    colours = DIVERGING(0.5 + 0.45 * M / limit, bytes=True)
    ax.imshow(colours, extent=(0, 1, 1, 0), interpolation="nearest")


def _draw_small(ax: Axes, S: Floats) -> None:
    _paint(ax, S)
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
    _paint(ax, M)
    if len(M) <= 24:
        along, across = np.tile([0, 1, np.nan], len(M)), np.repeat(np.arange(len(M)) / len(M), 3)
        ax.plot(np.r_[along, across], np.r_[across, along], color="white", linewidth=0.5)
    block_frame(ax, sizes, "Inflated: M̄ = S ⊠ wwᵀ", "a column for each node, by block")
    legend(ax, [("positive", BLUE, "s"), ("negative", RED, "s")])


def _draw_eigenvalues(ax: Axes, small: Floats, large: Floats, measure: str) -> None:
    shown = large[:_SHOWN]
    rank = np.arange(1, len(shown) + 1)
    ax.plot([0, _SHOWN + 1], [0, 0], color=GREY, linewidth=0.6)
    for sign, colour in ((1, BLUE), (-1, RED), (0, GREY)):
        chosen = np.sign(shown) == sign
        panels.dots(ax, rank[chosen], shown[chosen], colour, size=6)
    ax.plot(rank[: len(small)], small, "o", color=INK, markersize=11, markerfacecolor="none")
    limit = eigenvalue_limit(large, measure, least=16)
    ax.set(xlim=(0.2, _SHOWN + 0.8), ylim=(-limit, limit), xticks=range(1, _SHOWN + 1))
    label(ax, "Eigenvalues of both", "rank i by modulus", "eigenvalue λᵢ")
    legend(ax, [("of S", INK, "$◯$"), ("of M̄, the first ten", GREY, "o")])
