"""Small pieces of drawing that the block-model explorers share."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.ticker import NullLocator
from numpy.typing import ArrayLike

from ..network import Floats, Integers
from ..plot import panels
from ..plot.style import INK, label
from ._numerals import numerals


def block_frame(ax: Axes, sizes: Integers, title: str, xlabel: str, margin: float = 0) -> None:
    """Outline and number the blocks of a matrix drawn on the unit square.

    The numbers are drawn as data, since ticks that moved would have the axes redrawn.
    """
    edges = np.r_[0, sizes.cumsum()] / sizes.sum()
    along, across = np.tile([0, 1, np.nan], len(edges)), np.repeat(edges, 3)
    panels.line(ax, np.r_[along, across], np.r_[across, along], color=INK, lw=0.6, clip_on=False)
    wide = np.flatnonzero(np.diff(edges) > 0.035)
    places = [((edges[a] + edges[a + 1]) / 2, 1.065) for a in wide]
    numerals(ax, [str(a + 1) for a in wide], places, [INK])
    if ax.get_title():  # the axes are set up already
        return
    ax.set(xlim=(-margin, 1), ylim=(1, -margin), frame_on=False, aspect="equal")
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_locator(NullLocator())
    ax.xaxis.labelpad = 16
    label(ax, title, xlabel)


def boxes(ax: Axes, corners: ArrayLike, **style: Any) -> None:
    """Rectangles from rows (left, right, bottom, top), as one artist."""
    left, right, bottom, top = np.transpose(corners)
    outlines = np.transpose([[left, right, right, left], [bottom, bottom, top, top]])
    ax.add_collection(PolyCollection(list(outlines), **style), autolim=False)


def eigenvalue_limit(values: Floats, measure: str, least: float) -> float:
    """An axis limit that seldom changes; under the unit measure it doubles from ``least``."""
    if measure != "unit":
        return 1.1
    return float(least * 2 ** np.ceil(np.log2(max(1, 1.05 * np.abs(values).max() / least))))


def listed(values: Floats) -> str:
    """Numbers to three digits, for a readout."""
    return ", ".join(f"{value:.3g}" for value in values).replace("-", "−") or "none"
