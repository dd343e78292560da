"""Two planted communities with uneven degrees, and where the dominant eigenvector goes."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ..detection import detect
from ..modularities import modularity_matrix, node_measure
from ..network import Floats, Network
from ..plot import panels
from ..plot.style import COOL, GREY, INK, label, legend
from ..results import Detection
from ..sbm import BlockModel
from ..spectrum import modulus_order
from ._framework import MEASURES, Explorer, hidden_seed, menu, redraw_button, row, slider
from ._network import agreement, describe

_SIZE = 90
_PATTERN = np.array([[7, 1], [1, 7]]) / 4
_SHOWN = 15
_BLOCKS = [("block 1", COOL[0], "o"), ("block 2", COOL[2], "s")]


def hubs() -> Explorer:
    """Spread the degrees of two communities, or thin their edges; see which measure finds them.

    The widget's ``network`` is the largest component of the sample, and ``found`` its Detection.
    """
    return HubsExplorer()


class HubsExplorer(Explorer):
    """See `hubs`."""

    network: Network
    found: Detection

    def __init__(self) -> None:
        controls = {
            "spread": slider("spread", 1.0, 1, 16, 0.5, width=240),
            "degree": slider("usual degree", 5.0, 2, 12, 0.5, width=270),
            "measure": menu("measure", "unit", MEASURES, width=180),
            "seed": hidden_seed(),
        }
        super().__init__(controls, 3, [row(*controls.values(), redraw_button(controls["seed"]))])

    def _draw(self, axes: list[Axes]) -> str:
        spread, degree, measure, seed = (control.value for control in self.controls.values())
        self.network = net = _sample(spread, degree, seed)
        self.found = found = detect(net, 1, measure)
        values = np.linalg.eigvalsh(modularity_matrix(net, measure))
        row_of, d = found.embedding[:, 0], net.degrees
        u = row_of * np.sqrt(node_measure(d, measure, None))

        panels.spectrum(axes[0], values[modulus_order(values)][:_SHOWN], 1)
        limit = {"unit": 20, "degree": 1.1, "regularized": 0.7}[measure]
        axes[0].set_ylim(-limit, limit)
        _draw_rows(axes[1], row_of, d, np.asarray(net.classes))
        _draw_concentration(axes[2], u)
        return (
            f"The largest component has {net.n_nodes} nodes, with degrees up to {d.max():.0f}. "
            f"{describe(found)}\n{agreement(found)}"
        )


def _sample(spread: float, degree: float, seed: int) -> Network:
    """Node r of each block has the weight max(1, spread / r²), so spreading only adds edges."""
    theta = np.tile(np.maximum(1, spread / np.arange(1, _SIZE + 1) ** 2), 2)
    model = BlockModel(_PATTERN * degree / len(theta), [_SIZE] * 2, theta)
    coins = np.random.default_rng(seed).random((len(theta),) * 2)
    upper = np.triu(coins < model.expected_adjacency(), 1)
    return Network(upper | upper.T, classes=model.labels).largest_component()


def _draw_rows(ax: Axes, rows: Floats, degrees: Floats, blocks: Floats) -> None:
    # The sign is free; fixing it by the blocks keeps the picture from flipping.
    x = rows / np.abs(rows).max() * (1 if np.sign(rows) @ (2 * blocks - 1) >= 0 else -1)
    for block, (_, colour, marker) in enumerate(_BLOCKS):
        panels.dots(ax, x[blocks == block], np.log10(degrees[blocks == block]), colour, marker)
    ax.set(xlim=(-1.1, 1.1), ylim=(-0.1, 2.3))
    ax.set_yticks([0, 1, 2], ["1", "10", "100"])
    label(ax, "Rows, by planted block", "coordinate (largest = 1)", "degree")
    legend(ax, _BLOCKS)


def _draw_concentration(ax: Axes, u: Floats) -> None:
    shares = np.r_[0, np.sort(u**2)[::-1].cumsum()]
    panels.line(ax, [0, 1], [0, 1], color=GREY, linestyle="--", linewidth=1)
    panels.line(ax, np.linspace(0, 1, len(shares)), shares, color=INK)
    ax.set(xlim=(-0.02, 1.02), ylim=(0, 1.03))
    label(ax, "Where u₁ lives", "share of nodes, largest entries first", "share of ‖u₁‖²")
    legend(ax, [("u₁", INK, "-"), ("spread evenly", GREY, "--")])
