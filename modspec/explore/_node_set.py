"""A node set, grown or clicked together, with its modularities Q and q."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets as widgets
import networkx as nx
import numpy as np
from matplotlib.axes import Axes

from .. import datasets
from .._support import checks
from ..modularities import modularity_matrix, node_measure
from ..network import Floats, Integers, Network
from ..plot import marks, panels
from ..plot.descriptions import some
from ..plot.style import BLUE, FONT, GREY, INK, RED, label, legend, round_up
from ._framework import MEASURES, Explorer, hidden, menu, node_facts, row, slider

_NETWORKS = ("karate", "davis", "dolphins")
_AIMS = {"raise Q": 1, "lower Q": -1}
_SET_LEGEND = [("C, Q > 0", BLUE, "o"), ("C, Q < 0", RED, "o"), ("outside", GREY, "o")]


def node_set() -> Explorer:
    """Grow a set C from one node, always adding the node that raises or lowers Q the most.

    A click moves a node in or out of C. The control ``chosen`` then holds the positions of C's
    nodes, and the growth continues from them until ``start`` or the network changes.
    The widget's ``nodes``, ``Q`` and ``q`` belong to the set on show; q is None if it is empty.
    """
    return NodeSetExplorer()


class NodeSetExplorer(Explorer):
    """See `node_set`."""

    description = (
        "A network with a set C of nodes marked, and the modularities Q and q of C after each of "
        "its nodes has joined."
    )
    suggestions = {
        "Everyone": {"size": 34},
        "Hubs": {"aim": "lower Q", "start": 0, "size": 12},
        "The lower bound": {"network": "davis", "aim": "lower Q", "start": 25, "size": 14},
        "Break the search": {"network": "davis", "aim": "lower Q", "start": 0, "size": 15},
        "Break the symmetry": {"resolution": 0.2, "size": 34},
    }
    node_click = "Click to move it in or out of C"

    nodes: list[Any]
    Q: float
    q: float | None

    def __init__(self) -> None:
        self._drawings: dict[str, tuple[Network, Floats, Floats]] = {}
        n = self._drawing(_NETWORKS[0])[0].n_nodes
        menus = {
            "network": menu("network", _NETWORKS[0], _NETWORKS, width=200),
            "aim": menu("aim", "raise Q", list(_AIMS), width=170),
            "measure": menu("measure", "unit", MEASURES),
            "null_model": menu("null model", "chung-lu", ("chung-lu", "erdos-renyi")),
        }
        sliders = {
            "size": slider("size", 5, 0, n, width=260),
            "start": slider("start", 16, 0, n - 1, width=190),
            "resolution": slider("resolution", 1.0, 0.0, 2.0, 0.1, width=270),
        }
        size, start, resolution = sliders.values()
        # The node's name stands in place of the slider's number.
        start.readout, self._start_name = False, widgets.Label(layout={"width": "150px"})
        arrangement = [row(*menus.values()), row(size, start, self._start_name, resolution)]
        controls = menus | sliders | {"chosen": hidden(())}
        super().__init__(controls, [1.7, 1, 1], arrangement, below=66)

    def book_grid(self) -> dict[str, list[Any]]:
        n = self.controls["size"].max
        return {
            "size": [1, 3, 5, 6, 9, 12, 17, 24, n],
            "measure": list(MEASURES),
            "resolution": [0.2, 0.6, 1.0, 1.5, 2.0],
        }

    def _drawing(self, name: str) -> tuple[Network, Floats, Floats]:
        """The network, a point for each node, and its edges as one line broken by NaN."""
        if name not in self._drawings:
            net = datasets.load(name)
            layout = nx.kamada_kawai_layout(nx.from_scipy_sparse_array(net.adjacency), weight=None)
            points = panels.fitted(np.array([layout[i] for i in range(net.n_nodes)]))
            i, j = np.nonzero(np.triu(net.adjacency.toarray()))
            edges = np.stack([points[i], points[j], np.full((len(i), 2), np.nan)], axis=1)
            self._drawings[name] = net, points, edges.reshape(-1, 2)
        return self._drawings[name]

    def _adjust(self, name: str) -> None:
        size, start, chosen = (self.controls[key] for key in ("size", "start", "chosen"))
        if name in ("network", "start"):
            chosen.value = ()
            n = self._drawing(self.controls["network"].value)[0].n_nodes
            size.max, start.max = n, n - 1
        elif name == "chosen" and chosen.value:
            size.value, start.value = len(chosen.value), chosen.value[0]

    def _move(self, name: str, value: Any) -> None:
        if name == "chosen":
            last = self.controls["start"].max
            value = tuple(
                dict.fromkeys(checks.integer(i, "node", 0, last, "a position") for i in value)
            )
        super()._move(name, value)

    def _clicked(self, key: int) -> None:
        chosen = [i for i in self._members if i != key] + [key] * (key not in self._members)
        self.set(chosen=chosen, size=len(chosen))

    def _node_facts(self) -> Mapping[str, Sequence[Any]]:
        net = self._drawing(self.controls["network"].value)[0]
        group = ["in C" if i in self._members else "outside C" for i in range(net.n_nodes)]
        return node_facts(net, group=group)

    def _draw(self, axes: list[Axes]) -> str:
        now = {name: control.value for name, control in self.controls.items()}
        net, points, edges = self._drawing(now["network"])
        size, gamma, d, sign = now["size"], now["resolution"], net.degrees, _AIMS[now["aim"]]
        M = modularity_matrix(net, null_model=now["null_model"], resolution=gamma)
        order, Q = _grow(M, now["chosen"] or (now["start"],), sign)
        mu = node_measure(d, now["measure"])[order].cumsum()
        q, C = Q / mu, order[:size]
        self._members: list[int] = C.tolist()
        self.nodes = [net.names[i] for i in C]
        self.Q, self.q = (float(Q[size - 1]), float(q[size - 1])) if size else (0.0, None)
        self._start_name.value = first = str(net.names[order[0]])

        colour = BLUE if self.Q > 0 else RED if self.Q < 0 else INK
        _draw_set(axes[0], points, edges, order, size, colour)
        _draw_start(axes[0], points[order[0]], f"start: {first}")
        _draw_growth(axes[1], Q, self.nodes, colour, "Modularity", "Q(C)", least=d.sum() / 4)
        _draw_growth(axes[2], q, self.nodes, colour, "Normalized modularity", "q(C)", least=0)
        # Proposition 1B is about the Chung–Lu model at resolution 1 only.
        bounded = now["null_model"] == "chung-lu" and np.isclose(gamma, 1)
        if bounded:
            panels.line(axes[1], [0, len(d)], [-d.sum() / 4] * 2, color=INK, ls=":", linewidth=1)
        legend(axes[1], [("−vol/4", INK, ":")] if bounded else [])
        if not size:
            return (
                "The empty set has Q = 0, and its q would be 0/0. Click a node, or raise the size."
            )

        inner = net.adjacency.toarray()[np.ix_(C, C)].sum()
        peak_Q, peak_q = (_first_peak(sign * values[:size]) + 1 for values in (Q, q))
        numbers = (
            f"Q = {inner:g} inside − {abs(inner - self.Q):.2f} expected = {self.Q:.2f}, "
            f"and q = Q / {mu[size - 1]:.4g} = {self.q:.3f}.\n"
            f"So far Q is {'highest' if sign > 0 else 'lowest'} at size {peak_Q}, "
            f"and q at size {peak_q}."
        ).replace("-", "−")
        return f"C has size {size}, and holds {some(self.nodes, most=6)}.\n{numbers}"


def _grow(M: Floats, first: Sequence[int], sign: int) -> tuple[Integers, Floats]:
    """The ``first`` nodes and then the others in greedy order, with Q after each has joined."""
    order, steps, gains = [], [], sign * M.diagonal()
    for place in range(len(M)):
        node = first[place] if place < len(first) else _first_peak(gains)
        order.append(node)
        steps.append(sign * gains[node])
        gains = gains + 2 * sign * M[node]
        gains[node] = -np.inf
    return np.array(order), np.cumsum(steps).round(10) + 0


def _first_peak(values: Floats) -> int:
    """The first position of the maximum, with rounding not allowed to break a tie."""
    return int(np.argmax(values >= values.max() - 1e-9))


def _draw_set(
    ax: Axes, points: Floats, edges: Floats, order: Integers, size: int, colour: str
) -> None:
    panels.line(ax, edges[:, 0], edges[:, 1], color="#CCCCCC", linewidth=0.6)
    for nodes, shade, width in ((order[size:], GREY, 6), (order[:size], colour, 9)):
        panels.dots(ax, points[nodes, 0], points[nodes, 1], shade, size=width)
    marks.nodes(ax, points[:, 0], points[:, 1])
    ax.set(xlim=(-1.1, 1.1), ylim=(-1.1, 1.1))
    ax.set_axis_off()
    label(ax, "The set C")
    legend(ax, _SET_LEGEND, columns=3)


def _draw_start(ax: Axes, point: Floats, name: str) -> None:
    """A ring round the first node, and its name on the side that has more room."""
    x, y = point
    panels.line(ax, x, y, marker="o", markersize=13, fillstyle="none", color=INK)
    side, shift = ("left", 0.09) if x < 0 else ("right", -0.09)
    box = {"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 1}
    ax.text(x + shift, y, name, ha=side, va="center", size=FONT - 1, color=INK, bbox=box)


def _draw_growth(
    ax: Axes, path: Floats, nodes: list[Any], colour: str, title: str, symbol: str, least: float
) -> None:
    """The path as far as ``nodes`` go, on an axis that fits all of it and reaches ±``least``."""
    n, limit = len(path), round_up(max(least, np.abs(path).max()))
    # The rest of the path would answer the prediction of notebook 01.
    sizes, values = np.arange(1, len(nodes) + 1), path[: len(nodes)]
    panels.line(ax, [0, n], [0, 0], color=GREY, linewidth=0.6)
    panels.line(ax, sizes, values, color=INK, linewidth=1.2)
    panels.dots(ax, sizes[-1:], values[-1:], colour, size=9)
    labels = [
        f"Size {size}\nlast added: {node}\n{symbol}: {marks.number(value)}"
        for size, node, value in zip(sizes, nodes, values, strict=True)
    ]
    marks.points(ax, sizes, values, labels)
    ax.set(xlim=(0, 1.04 * n), ylim=(-limit, limit))
    label(ax, title, "size of C", symbol)
