"""A node set that grows one node at a time, with its modularities Q and q."""

from __future__ import annotations

from typing import Any

import networkx as nx
import numpy as np
from matplotlib.axes import Axes

from .. import datasets
from ..modularities import modularity_matrix, node_measure
from ..network import Floats, Integers, Network
from ..plot import panels
from ..plot.style import BLUE, GREY, INK, RED, label, legend, round_up
from ._framework import MEASURES, Explorer, NoPicture, menu, row, slider

_NETWORKS = ("karate", "davis", "dolphins")
_AIMS = {"raise Q": 1, "lower Q": -1}
_SET_LEGEND = [("C, Q > 0", BLUE, "o"), ("C, Q < 0", RED, "o"), ("outside", GREY, "o")]


def node_set() -> Explorer:
    """Grow a set C from one node, always adding the node that raises or lowers Q the most.

    The widget's ``nodes``, ``Q`` and ``q`` belong to the set on show; q is None if it is empty.
    """
    return NodeSetExplorer()


class NodeSetExplorer(Explorer):
    """See `node_set`."""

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
            "size": slider("size", 5, 0, n),
            "start": slider("start", 16, 0, n - 1),
            "resolution": slider("resolution", 1.0, 0.0, 2.0, 0.1),
        }
        super().__init__(menus | sliders, 3, [row(*menus.values()), row(*sliders.values())])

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
        if name == "network":
            n = self._drawing(self.controls["network"].value)[0].n_nodes
            self.controls["size"].max, self.controls["start"].max = n, n - 1

    def _draw(self, axes: list[Axes]) -> str:
        chosen = {name: control.value for name, control in self.controls.items()}
        net, points, edges = self._drawing(chosen["network"])
        size, gamma, d = chosen["size"], chosen["resolution"], net.degrees
        if not size:
            self.nodes, self.Q, self.q = [], 0.0, None
            raise NoPicture("The empty set has Q = 0, and its q would be 0/0. Raise the size.")
        M = modularity_matrix(net, null_model=chosen["null_model"], resolution=gamma)
        sign = _AIMS[chosen["aim"]]
        order, Q = _grow(M, chosen["start"], sign)
        mu = node_measure(d, chosen["measure"])[order].cumsum()
        q, C = Q / mu, order[:size]
        self.nodes = [net.names[i] for i in C]
        self.Q, self.q = float(Q[size - 1]), float(q[size - 1])

        colour = BLUE if self.Q > 0 else RED if self.Q < 0 else INK
        _draw_set(axes[0], points, edges, order, size, colour)
        _draw_growth(axes[1], Q, size, colour, "Modularity", "Q(C)", least=d.sum() / 4)
        _draw_growth(axes[2], q, size, colour, "Normalized modularity", "q(C)", least=0)
        # The floor is a theorem about the Chung–Lu model at resolution 1 only.
        floor = chosen["null_model"] == "chung-lu" and np.isclose(gamma, 1)
        if floor:
            axes[1].plot([0, len(d)], [-d.sum() / 4] * 2, color=INK, linestyle=":", linewidth=1)
        legend(axes[1], [("−vol/4", INK, ":")] if floor else [])

        inner = net.adjacency.toarray()[np.ix_(C, C)].sum()
        return (
            f"Grown from node {self.nodes[0]} to size {size}; last added: {self.nodes[-1]}.\n"
            f"Q = {inner:g} inside − {abs(inner - self.Q):.2f} expected = {self.Q:.2f}, "
            f"and q = Q / {mu[size - 1]:.4g} = {self.q:.3f}.\n"
            f"Along this path Q is {'highest' if sign > 0 else 'lowest'} at size "
            f"{_first_peak(sign * Q) + 1}, and q at size {_first_peak(sign * q) + 1}."
        )


def _grow(M: Floats, start: int, sign: int) -> tuple[Integers, Floats]:
    """The nodes in the order of greedy growth, and Q after each has joined."""
    order, steps, gains = [start], [M[start, start]], sign * M.diagonal()
    while len(order) < len(M):
        gains = gains + 2 * sign * M[order[-1]]
        gains[order[-1]] = -np.inf
        order.append(_first_peak(gains))
        steps.append(sign * gains[order[-1]])
    return np.array(order), np.cumsum(steps).round(10) + 0


def _first_peak(values: Floats) -> int:
    """The first position of the maximum, with rounding not allowed to break a tie."""
    return int(np.argmax(values >= values.max() - 1e-9))


def _draw_set(
    ax: Axes, points: Floats, edges: Floats, order: Integers, size: int, colour: str
) -> None:
    ax.plot(*edges.T, color="#CCCCCC", linewidth=0.6)
    for nodes, shade, width in ((order[size:], GREY, 5), (order[:size], colour, 8)):
        panels.dots(ax, points[nodes, 0], points[nodes, 1], shade, size=width)
    ax.set(xlim=(-1.1, 1.1), ylim=(-1.1, 1.1))
    ax.set_axis_off()
    label(ax, "The set C")
    legend(ax, _SET_LEGEND, columns=3)


def _draw_growth(
    ax: Axes, values: Floats, size: int, colour: str, title: str, symbol: str, least: float
) -> None:
    """``values`` against the size, on an axis that reaches at least ±``least``."""
    n, limit = len(values), round_up(max(least, np.abs(values).max()))
    ax.plot([0, n], [0, 0], color=GREY, linewidth=0.6)
    ax.plot(np.arange(1, n + 1), values, color=INK, linewidth=1.2)
    panels.dots(ax, [size], [values[size - 1]], colour, size=9)
    ax.set(xlim=(0, 1.04 * n), ylim=(-limit, limit))
    label(ax, title, "size of C", symbol)
