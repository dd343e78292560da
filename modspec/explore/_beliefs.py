"""Belief propagation on two sparse blocks, on either side of the Kesten–Stigum threshold."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray
from scipy import sparse

from ..network import Floats, Network
from ..plot import marks, panels
from ..plot.style import GREY, INK, SERIES, label, legend
from ._framework import (
    Explorer,
    Facts,
    Grid,
    hidden_seed,
    menu,
    node_facts,
    redraw_button,
    row,
    slider,
)

_SIZE = 600
_SWEEPS = 50
_MOST_DEGREE = 8
_BLOCKS = [("block 1", SERIES[0], "o"), ("block 2", SERIES[1], "s")]
_CURVES = [("share right", SERIES[2], "-"), ("mean confidence", INK, "--")]


def beliefs() -> Explorer:
    """Run belief propagation on two sparse blocks; compare its confidence with its success.

    The widget's ``network`` is the largest component of the sample, and ``belief`` holds each
    node's probability of being in group 1.
    """
    return BeliefsExplorer()


class BeliefsExplorer(Explorer):
    """See `beliefs`."""

    description = (
        "The model's place beside the Kesten–Stigum threshold, each node's belief, and the share "
        "of right nodes and the mean confidence after each sweep."
    )
    suggestions = {
        "Three sweeps": {"sweeps": 3},
        "Weak bias": {"beta": 0.4},
        "Weak bias, more edges": {"beta": 0.4, "c": 8},
        "Negative bias": {"beta": -0.8},
        "Echo": {"echo": "kept"},
    }
    network: Network
    belief: Floats

    def __init__(self) -> None:
        # Moving through the sweeps needs no new run.
        self._run, seed = lru_cache(maxsize=1)(_run), hidden_seed()
        controls = {
            "c": slider("mean degree c", 3.0, 2, _MOST_DEGREE, 0.5, width=280),
            "beta": slider("bias β", 0.8, -0.9, 0.9, 0.05, width=260),
            "sweeps": slider("sweeps", _SWEEPS, 0, _SWEEPS, width=260),
            "echo": menu("recipient's vote", "left out", ["left out", "kept"], width=220),
        }
        c, beta, sweeps, echo = controls.values()
        arrangement = [row(c, beta, sweeps), row(echo, redraw_button(seed))]
        super().__init__(controls | {"seed": seed}, 3, arrangement, height=290, below=66)

    def book_grid(self) -> Grid:
        return {
            "c": [2, 3, 4, 6, 8],
            "beta": [-0.8, -0.4, 0, 0.4, 0.6, 0.8],
            "sweeps": [0, 3, 10, 20, _SWEEPS],
            "echo": ["left out", "kept"],
        }

    def _node_facts(self) -> Facts:
        return node_facts(
            self.network,
            group=np.where(self.belief >= 0.5, "1", "2").tolist(),
            degree=self.network.degrees.astype(int).tolist(),
            confidence=[f"{p:.2f}" for p in np.maximum(self.belief, 1 - self.belief)],
        )

    def _draw(self, axes: list[Axes]) -> str:
        c, beta, sweeps, echo, seed = (control.value for control in self.controls.values())
        self.network, x = self._run(c, beta, echo == "kept", seed)
        self.belief = (1 + x[sweeps]) / 2
        first = np.asarray(self.network.classes) == "block 1"
        right, confidence = ((x >= 0) == first).mean(axis=1), (1 + np.abs(x).mean(axis=1)) / 2

        _draw_threshold(axes[0], c, beta)
        _draw_beliefs(axes[1], self.belief, first)
        _draw_progress(axes[2], right[: sweeps + 1], confidence[: sweeps + 1])
        strength = round(c * beta**2, 9)
        side = "above" if strength > 1 else "at" if strength == 1 else "below"
        return (
            f"cβ² = {strength:.2f}, {side} the threshold. "
            f"The largest component has {len(first)} nodes.\n"
            f"After sweep {sweeps}, the share right is {right[sweeps]:.2f} "
            f"and the mean confidence is {confidence[sweeps]:.2f}."
        )


def _run(c: float, beta: float, echo: bool, seed: int) -> tuple[Network, Floats]:
    """A sample, and x = ψ(1) − ψ(2) of each node after each sweep."""
    rng = np.random.default_rng(seed)
    net = _sample(c, beta, rng)
    start = rng.normal(0, 0.1, 2 * _SIZE)[np.array(net.names)]
    x = _propagate(net, beta, start, echo)
    # The numbering of the groups is free; take the one that agrees with the blocks in the end.
    agreement = np.mean((x[-1] >= 0) == (np.asarray(net.classes) == "block 1"))
    return net, x if agreement >= 0.5 else -x


def _sample(c: float, beta: float, rng: np.random.Generator) -> Network:
    """The first edges of a fixed list, so that c only adds edges and β only moves their ends."""
    first, second, coin = rng.random((_MOST_DEGREE * _SIZE, 3))[: round(c * _SIZE)].T
    i = (2 * _SIZE * first).astype(int)
    j = (_SIZE * second).astype(int) + _SIZE * ((i >= _SIZE) == (coin < (1 + beta) / 2))
    listed = sparse.coo_array((i != j, (i, j)), shape=(2 * _SIZE,) * 2)
    blocks = np.repeat([name for name, _, _ in _BLOCKS], _SIZE)
    return Network(listed + listed.T > 0, classes=blocks).largest_component()


def _propagate(net: Network, beta: float, start: Floats, echo: bool) -> Floats:
    """The sweeps of notebook 13, in half log-odds: the vote of a message x adds artanh(βx)."""
    i, j = net.adjacency.nonzero()
    back, d = np.lexsort((i, j)), net.degrees
    odds, message = [start], np.tanh(start)[i]
    for _ in range(_SWEEPS):
        votes = np.arctanh(beta * message)
        odds.append(np.bincount(j, votes) - beta * d * message.mean())
        message = np.tanh(odds[-1][i] - (0 if echo else votes[back]))
    return np.tanh(odds)


def _draw_threshold(ax: Axes, c: float, beta: float) -> None:
    degrees = np.linspace(1.5, _MOST_DEGREE + 0.5, 30)
    for sign in (1, -1):
        panels.line(ax, sign / np.sqrt(degrees), degrees, color=GREY, linestyle="--")
    panels.dots(ax, beta, c, INK, size=8)
    models = [{"c": float(y), "beta": x / 5} for y in range(2, 9) for x in range(-4, 5)]
    labels = [
        f"c = {m['c']:g}, β = {marks.number(m['beta'])}\ncβ² = {m['c'] * m['beta'] ** 2:.2f}"
        for m in models
    ]
    marks.cells(ax, np.linspace(-0.9, 0.9, 10), np.arange(1.5, 9), labels, sets=models)
    ax.set(xlim=(-1, 1), ylim=(degrees[0], degrees[-1]))
    label(ax, "Detectable outside the curves", "bias β", "mean degree c")
    legend(ax, [("this model", INK, "o"), ("cβ² = 1", GREY, "--")])


def _draw_beliefs(ax: Axes, belief: Floats, first: NDArray[np.bool_]) -> None:
    height = np.arange(len(belief)) / len(belief)
    for block, (_, colour, marker) in zip((first, ~first), _BLOCKS, strict=True):
        panels.dots(ax, belief[block], height[block], colour, marker, size=2.5)
    marks.nodes(ax, belief, height)
    ax.set(xlim=(-0.04, 1.04), ylim=(-0.03, 1.03))
    ax.set_yticks([])
    label(ax, "Beliefs", "belief in group 1", "node")
    legend(ax, _BLOCKS)


def _draw_progress(ax: Axes, right: Floats, confidence: Floats) -> None:
    sweeps = np.arange(len(right))
    for y, (_, colour, style) in zip((right, confidence), _CURVES, strict=True):
        panels.line(ax, sweeps, y, color=colour, linestyle=style, marker="o", markevery=[-1], ms=4)
    labels = [
        f"Sweep {t}\nshare right: {right[t]:.2f}\nmean confidence: {confidence[t]:.2f}"
        for t in sweeps
    ]
    marks.points(ax, sweeps, right, labels, sets=[{"sweeps": t} for t in range(len(right))])
    ax.set(xlim=(-2, _SWEEPS + 2), ylim=(0.42, 1.02))
    label(ax, "Sweep by sweep", "sweep", "share of nodes")
    legend(ax, _CURVES)
