"""A random network from a block model, and what the paper's method recovers from it."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.image import AxesImage
from matplotlib.patches import Polygon

from .._support.linked import LinkedPart
from ..modularities import modularity_matrix
from ..network import Floats, Network
from ..plot import marks, panels
from ..plot.groups import Groups
from ..plot.style import BLUE, GREY, INK, RED, label, legend
from ..results import Detection
from ..sbm import BlockModel
from ..spectrum import modulus_order
from ._block_panels import block_frame, eigenvalue_limit, listed
from ._block_samples import SampledExplorer, in_order_of_blocks
from ._blocks import preset
from ._framework import MEASURES, Explorer, Grid, k_slider, menu
from ._network import agreement

_LARGEST_K = 6
_BINS = 61
_STRIP = 0.06
# Each drawn coordinate gets the sign that agrees with these weights of the blocks. Any unequal
# weights would do: they keep the picture from flipping over while a slider moves.
_BEARING = np.array([1, -0.6, 0.35, -0.2])
_PRESETS = {
    "communities": preset((0.1 + 0.4 * np.eye(3)).tolist(), [45, 40, 35], k=2),
    "bipartite": preset([[0, 0.3], [0.3, 0]], [60, 60], k=1),
    "mixed": preset(
        [
            [0.7, 0.05, 0.15, 0.15],
            [0.05, 0.7, 0.15, 0.15],
            [0.15, 0.15, 0.05, 0.7],
            [0.15, 0.15, 0.7, 0.05],
        ],
        [35, 35, 30, 30],
        k=3,
    ),
    "background": preset([[0.9, 0.4, 0.4], [0.4, 0, 0.4], [0.4, 0.4, 0.4]], [30, 40, 70], k=2),
}


def sample(*, preset: str = "mixed") -> Explorer:
    """Set B, the block sizes and k; see a sample's spectrum, its embedding and what is recovered.

    ``preset`` is "communities", "bipartite", "mixed" or "background". The widget's ``model`` is
    the BlockModel on show, ``network`` its sample, and ``found`` the Detection, if there is one.
    """
    return SampleExplorer(preset)


class SampleExplorer(SampledExplorer):
    """See `sample`."""

    description = (
        "The leading eigenvalues of a sample's M over a histogram of all of them, its nodes as "
        "points, and its adjacency matrix sorted by block and coloured by the groups found."
    )
    presets = _PRESETS
    largest_size = largest_block = 80
    legend_room = 80
    suggestions = {
        "Raise b₁₂": {"preset": "mixed", "b12": 0.7},
        "No contrast": {"preset": "bipartite", "b11": 0.3, "b22": 0.3},
        "Background": {"preset": "background"},
        "Too small to see": {"preset": "communities", "n3": 5},
        "Break it": {"preset": "communities", "k": 5},
    }

    def __init__(self, start: str) -> None:
        k = k_slider(1, _LARGEST_K, width=150)
        super().__init__(start, {"k": k, "measure": menu("measure", "unit", MEASURES, width=185)})

    def book_grid(self) -> Grid:
        grid = self._grid_of_model([0, 0.3, 0.6, 0.9], [5, 20, 60])
        return grid | {"k": range(1, _LARGEST_K + 1), "seed": range(3)}

    def _draw(self, axes: list[Axes]) -> str:
        measure = self.controls["measure"].value
        model, found = self._run(self.controls["k"].value, measure=measure)
        values = np.linalg.eigvalsh(modularity_matrix(LinkedPart(self.network), measure))
        alive = model.B.any(axis=1)
        ideal, _ = BlockModel(model.B[alive][:, alive], model.sizes[alive]).eigenpairs(measure)
        groups = in_order_of_blocks(found)
        _draw_spectrum(axes[0], values, found.k, ideal, measure)
        _draw_embedding(axes[1], found, groups, model)
        _draw_recovery(axes[2], self.network, groups, model)
        summary = f"Eigenvalues used: {listed(found.eigenvalues)}. Those of M̄: {listed(ideal)}."
        if found.k > len(ideal):
            summary += f" k is above the rank of M̄, {len(ideal)}: the rest is noise."
        return "\n".join([summary, _sizes_by_kind(found), agreement(found)])


def _sizes_by_kind(found: Detection) -> str:
    sizes: dict[str, list[str]] = {}
    for module in found.modules:
        sizes.setdefault(module.kind, []).append(str(module.size))
    parts = [f"{kind} {', '.join(numbers)}" for kind, numbers in sizes.items()]
    return f"Sizes of the groups found: {'; '.join(parts)}."


def _draw_spectrum(ax: Axes, values: Floats, k: int, ideal: Floats, measure: str) -> None:
    """A histogram, and over it a line for each leading eigenvalue, so that each can be clicked."""
    limit, floor = eigenvalue_limit(np.r_[values, ideal], measure, least=30), _LARGEST_K + 1
    counts, edges = np.histogram(values, _BINS, (-limit, limit))
    heights = floor - _LARGEST_K * np.r_[0, np.repeat(counts / counts.max(), 2), 0]
    ax.add_artist(Polygon(np.c_[np.repeat(edges, 2), heights], color=GREY, alpha=0.5, linewidth=0))
    leading = values[modulus_order(values)[:_LARGEST_K]]
    rank = np.arange(1, len(leading) + 1)
    panels.dots(ax, leading[k:], rank[k:], INK, size=4)
    for chosen, colour, marker in ((leading > 0, BLUE, "^"), (leading < 0, RED, "v")):
        panels.dots(ax, leading[:k][chosen[:k]], rank[:k][chosen[:k]], colour, marker, size=7)
    marks.eigenvalues(ax, leading, rank, leading)
    below = np.full(len(ideal), floor + 0.45)
    panels.line(ax, ideal, below, ls="", marker="|", color=INK, markersize=8, markeredgewidth=1.5)
    names = [f"Eigenvalue {i} of M̄\nvalue: {marks.number(x)}" for i, x in enumerate(ideal, 1)]
    marks.points(ax, ideal, below, names)
    ax.set(xlim=(-limit, limit), ylim=(floor + 0.9, 0.4))
    if not ax.get_title():
        ax.set_yticks(range(1, floor))
    label(ax, "Eigenvalues of M", "eigenvalue", "rank by modulus")
    entries = [("used", BLUE, "^"), ("next", INK, "."), ("all", GREY, "s"), ("of M̄", INK, "|")]
    legend(ax, entries, columns=4)


def _draw_embedding(ax: Axes, found: Detection, groups: Groups, model: BlockModel) -> None:
    linked = found.labels >= 0
    rows = found.embedding * np.where(_BEARING[model.labels] @ found.embedding < 0, -1, 1)
    panels.embedding(ax, rows[linked], groups.among(linked))


def _draw_recovery(ax: Axes, net: Network, groups: Groups, model: BlockModel) -> None:
    """A in the order of the blocks, with a strip on two sides in the colours of the groups."""
    palette = np.array([to_rgb(colour) for _, colour, _ in groups.entries] + [(1, 1, 1)])
    n = len(groups.labels)
    strip, nodes = max(1, round(_STRIP * n)), groups.labels % len(palette)
    # Four colours for each group: a gap and an edge between groups, and the same inside it.
    white = np.ones_like(palette)
    table = np.concatenate([white, 0.3 * white, 0.85 + 0.15 * palette, palette])
    kind = np.zeros((n + strip, n + strip), dtype=int)
    kind[strip:, strip:] = net.adjacency.toarray() + 2 * (nodes[:, None] == nodes)
    kind[strip:, strip:] = kind[strip:, strip:] * len(palette) + nodes
    kind[:strip, strip:] = 3 * len(palette) + nodes
    kind[strip:, :strip] = kind[:strip, strip:].T
    extent = (-strip / n, 1, 1, -strip / n)
    picture = AxesImage(ax, extent=extent, interpolation="nearest")
    picture.set_data((255 * table).astype(np.uint8).take(kind, axis=0))
    ax.add_image(picture)
    block_frame(ax, model.sizes, "Recovery: A and the groups", "nodes, by planted block", _STRIP)
    marks.rows(ax, range(n), 0, 1)
    legend(ax, [("strips: the group found for each node", INK, " ")])
