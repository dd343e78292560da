"""A random network from a block model, and what the paper's method recovers from it."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb

from ..detection import detect, linked_part
from ..modularities import modularity_matrix
from ..network import Floats, Network
from ..plot import panels
from ..plot.groups import Groups
from ..plot.style import BLUE, GREY, INK, RED, label, legend
from ..results import Detection
from ..sbm import BlockModel
from ._blocks import MOST_BLOCKS, BlockExplorer, block_frame, eigenvalue_limit, listed, preset
from ._framework import Explorer, NoPicture, hidden_seed, redraw_button, slider
from ._network import agreement

_LARGEST_BLOCK = 80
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


class SampleExplorer(BlockExplorer):
    """See `sample`."""

    network: Network
    found: Detection | None = None

    def __init__(self, start: str) -> None:
        self._uniforms: dict[int, Floats] = {}
        extras = {"k": slider("k", 1, 1, 6, width=150), "seed": hidden_seed()}
        super().__init__(_PRESETS, start, _LARGEST_BLOCK, extras, [redraw_button(extras["seed"])])

    def _draw(self, axes: list[Axes]) -> str:
        k, measure = self.controls["k"].value, self.controls["measure"].value
        self.network, self.found = self._sampled(self.model), None
        model = self._model_with_edges()
        linked = np.count_nonzero(self.network.degrees)
        if not linked:
            raise NoPicture("This sample has no edge. Raise an entry of B or a block size.")
        if k >= linked:
            raise NoPicture(
                f"Only {linked} nodes have an edge, so k = {k} is above the rank of M. "
                "Lower k, or raise an entry of B or a block size."
            )
        self.found = found = detect(self.network, k, measure)
        values = np.linalg.eigvalsh(modularity_matrix(linked_part(self.network)[1], measure))
        alive = model.B.any(axis=1)
        ideal, _ = BlockModel(model.B[alive][:, alive], model.sizes[alive]).eigenpairs(measure)
        groups = _in_order_of_blocks(found)
        _draw_spectrum(axes[0], values, found.eigenvalues, ideal, measure)
        _draw_embedding(axes[1], found, groups, model)
        _draw_recovery(axes[2], self.network, groups, model)
        summary = f"Eigenvalues used: {listed(found.eigenvalues)}. Those of M̄: {listed(ideal)}."
        if found.k > len(ideal):
            summary += f" k is above the rank of M̄, {len(ideal)}: the rest is noise."
        return "\n".join([summary, _sizes_by_kind(found), agreement(found)])

    def _sampled(self, model: BlockModel) -> Network:
        """Each possible pair owns a fixed uniform number, and is linked if that is below b_ab."""
        seed = self.controls["seed"].value
        if seed not in self._uniforms:
            shape = (MOST_BLOCKS * _LARGEST_BLOCK,) * 2
            self._uniforms = {seed: np.random.default_rng(seed).random(shape)}
        seats = np.flatnonzero(np.arange(_LARGEST_BLOCK) < model.sizes[:, None])
        upper = np.triu(self._uniforms[seed][seats][:, seats] < model.expected_adjacency(), 1)
        return Network(upper | upper.T, classes=model.labels)


def _sizes_by_kind(found: Detection) -> str:
    sizes: dict[str, list[str]] = {}
    for module in found.modules:
        sizes.setdefault(module.kind, []).append(str(module.size))
    parts = [f"{kind} {', '.join(numbers)}" for kind, numbers in sizes.items()]
    return f"Sizes of the groups found: {'; '.join(parts)}."


def _in_order_of_blocks(found: Detection) -> Groups:
    """The groups by position and not by |q|, so that they keep their colours as sliders move."""
    order = np.argsort([np.mean(module.nodes) for module in found.modules], kind="stable")
    labels = np.where(found.labels < 0, -1, np.argsort(order)[found.labels])
    kinds = [found.modules[g].kind for g in order]
    return Groups.of_kinds(labels, kinds, kinds)


def _draw_spectrum(ax: Axes, values: Floats, used: Floats, ideal: Floats, measure: str) -> None:
    limit = eigenvalue_limit(np.r_[values, ideal], measure, least=30)
    counts, edges = np.histogram(values, _BINS, (-limit, limit))
    heights = np.r_[0, np.repeat(counts / counts.max(), 2), 0]
    ax.fill(np.repeat(edges, 2), heights, color=GREY, linewidth=0)
    for chosen, colour, marker in ((used > 0, BLUE, "^"), (used < 0, RED, "v")):
        panels.dots(ax, used[chosen], np.full(chosen.sum(), -0.08), colour, marker, size=7)
    ax.plot(ideal, np.full(len(ideal), -0.2), "|", color=INK, markersize=8, markeredgewidth=1.5)
    ax.set(xlim=(-limit, limit), ylim=(-0.29, 1.05), yticks=[0, 0.5, 1])
    label(ax, "Eigenvalues of M", "eigenvalue", "relative count")
    legend(ax, [("used, +", BLUE, "^"), ("used, −", RED, "v"), ("of M̄", INK, "|")], columns=3)


def _draw_embedding(ax: Axes, found: Detection, groups: Groups, model: BlockModel) -> None:
    linked = found.labels >= 0
    rows = found.embedding * np.where(_BEARING[model.labels] @ found.embedding < 0, -1, 1)
    panels.embedding(ax, rows[linked], groups.among(linked))


def _draw_recovery(ax: Axes, net: Network, groups: Groups, model: BlockModel) -> None:
    """A in the order of the blocks, with a strip on two sides in the colours of the groups."""
    palette = np.array([to_rgb(colour) for _, colour, _ in groups.entries] + [(1, 1, 1)])
    colours = palette[groups.labels]
    n, strip = len(colours), max(1, round(_STRIP * len(colours)))
    together = (groups.labels[:, None] == groups.labels)[..., None]
    ink, paper = np.where(together, colours, 0.3), np.where(together, 0.85 + 0.15 * colours, 1)
    image = np.ones((n + strip, n + strip, 3))
    image[strip:, strip:] = np.where(net.adjacency.toarray()[..., None], ink, paper)
    image[:strip, strip:], image[strip:, :strip] = colours, colours[:, None]
    extent = (-strip / n, 1, 1, -strip / n)
    ax.imshow((255 * image).astype(np.uint8), extent=extent, interpolation="nearest")
    block_frame(ax, model.sizes, "Recovery: A and the groups", "nodes, by planted block", _STRIP)
    legend(ax, [("strips: the group found for each node", INK, " ")])
