"""Two planted communities with uneven degrees, and which nodes hold each eigenvector."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ..detection import detect
from ..modularities import modularity_matrix, node_measure
from ..network import Floats, Network
from ..plot import marks, panels
from ..plot.style import COOL, GREY, INK, label, legend
from ..results import Detection
from ..sbm import BlockModel
from ..spectrum import modulus_order
from ._framework import (
    MEASURES,
    Explorer,
    Facts,
    Grid,
    hidden_seed,
    k_slider,
    menu,
    node_facts,
    redraw_button,
    row,
    slider,
)
from ._network import agreement, describe

_SIZE = 90
_PATTERN = np.array([[7, 1], [1, 7]]) / 4
_SHOWN = 8
#: The marks grow at these degrees.
_LARGER_FROM, _MARK_SIZES = [3, 12, 25], [2.5, 4, 7, 11]
_BLOCKS = [("block 1", COOL[0], "o"), ("block 2", COOL[2], "s")]


def hubs() -> Explorer:
    """Spread the degrees of two communities, or thin their edges; see which measure finds them.

    The widget's ``network`` is the largest component of the sample, and ``found`` its Detection.
    """
    return HubsExplorer()


class HubsExplorer(Explorer):
    """See `hubs`."""

    description = (
        "For two planted communities: the leading eigenvalues, each node's coordinate along the "
        "k-th eigenvector, and how few nodes hold most of that eigenvector."
    )
    suggestions = {
        "Hubs": {"spread": 16},
        "Hubs, k = 2": {"spread": 16, "k": 2},
        "Hubs, degree measure": {"spread": 16, "measure": "degree"},
        "Few edges": {"spread": 16, "degree": 2, "measure": "degree"},
        "Few edges, regularized": {"spread": 16, "degree": 2, "measure": "regularized"},
    }
    network: Network
    found: Detection

    def __init__(self) -> None:
        controls = {
            "spread": slider("spread", 1.0, 1, 16, 0.5, width=260),
            "degree": slider("usual degree", 5.0, 2, 12, 0.5, width=290),
            "measure": menu("measure", "unit", MEASURES, width=180),
            "seed": hidden_seed(),
            "k": k_slider(1, _SHOWN, width=220),
        }
        spread, degree, measure, seed, k = controls.values()
        arrangement = [row(spread, degree, k), row(measure, redraw_button(seed))]
        super().__init__(controls, 3, arrangement, height=290, below=66)

    def book_grid(self) -> Grid:
        return {
            "spread": [1, 4, 8, 12, 16],
            "degree": [2, 3, 5, 8, 12],
            "measure": list(MEASURES),
            "k": [1, 2, 3],
        }

    def _node_facts(self) -> Facts:
        blocks = [_BLOCKS[node // _SIZE][0] for node in self.network.names]
        return node_facts(self.found, **{"known class": blocks})

    def _draw(self, axes: list[Axes]) -> str:
        spread, degree, measure, seed, k = (control.value for control in self.controls.values())
        self.network = net = _sample(spread, degree, seed)
        self.found = found = detect(net, k, measure)
        values = np.linalg.eigvalsh(modularity_matrix(net, measure))
        row_of, d = found.embedding[:, -1], net.degrees
        u = row_of * np.sqrt(node_measure(d, measure, None))

        panels.spectrum(axes[0], values[modulus_order(values)][:_SHOWN], k)
        limit = {"unit": 20, "degree": 1.1, "regularized": 0.7}[measure]
        axes[0].set_ylim(-limit, limit)
        _draw_rows(axes[1], row_of, net)
        _draw_concentration(axes[2], u)
        return (
            f"The largest component has {net.n_nodes} nodes, with degrees up to {d.max():.0f}.\n"
            f"{describe(found)}\n{agreement(found)}"
        )


def _sample(spread: float, degree: float, seed: int) -> Network:
    """Node r of each block has the weight max(1, spread / r²), so spreading only adds edges."""
    theta = np.tile(np.maximum(1, spread / np.arange(1, _SIZE + 1) ** 2), 2)
    model = BlockModel(_PATTERN * degree / len(theta), [_SIZE] * 2, theta)
    coins = np.random.default_rng(seed).random((len(theta),) * 2)
    upper = np.triu(coins < model.expected_adjacency(), 1)
    return Network(upper | upper.T, classes=model.labels).largest_component()


def _draw_rows(ax: Axes, rows: Floats, net: Network) -> None:
    blocks, rank = np.divmod(net.names, _SIZE)
    # The sign is free; fixing it by the blocks keeps the picture from flipping.
    x = rows / np.abs(rows).max() * (1 if np.sign(rows) @ (2 * blocks - 1) >= 0 else -1)
    # Each node has a height of its own, and the stride keeps the hubs, ranked first, far apart.
    y = 1.1 * blocks + (25 + 37 * rank) % _SIZE / _SIZE
    tier = np.digitize(net.degrees, _LARGER_FROM)
    for t, size in enumerate(_MARK_SIZES):
        for block, (_, colour, marker) in enumerate(_BLOCKS):
            chosen = (blocks == block) & (tier == t)
            panels.dots(ax, x[chosen], y[chosen], colour, marker, size)
    marks.nodes(ax, x, y)
    ax.set(xlim=(-1.1, 1.1), ylim=(-0.08, 2.18))
    ax.set_yticks([])
    label(ax, "Coordinate k of each row", "coordinate (largest = 1)", "node")
    legend(ax, _BLOCKS)


def _draw_concentration(ax: Axes, u: Floats) -> None:
    shares = np.r_[0, np.sort(u**2)[::-1].cumsum()]
    panels.line(ax, [0, 1], [0, 1], color=GREY, linestyle="--", linewidth=1)
    panels.line(ax, np.linspace(0, 1, len(shares)), shares, color=INK)
    ax.set(xlim=(-0.02, 1.02), ylim=(0, 1.03))
    label(ax, "Localization of uₖ", "share of nodes, largest entries first", "share of ‖uₖ‖²")
    legend(ax, [("uₖ", INK, "-"), ("spread evenly", GREY, "--")])
