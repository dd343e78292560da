"""What can be pointed at in a panel. A mark draws nothing; an explorer sends it to the browser.

Positions are in data coordinates. A label is plain text, and its first line is the mark's name.
Marks with the same key, by default that name, light up together.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

#: For each mark, the controls that a click on it sets.
Sets = Sequence[Mapping[str, Any]]


class Marks(Artist):
    """Marks of one shape. As an artist they belong to their axes, and go when those are cleared.

    ``corners`` has a row of points for each mark: one for a point, the two ends of a segment, or
    opposite corners of a cell. The shape "rows" has one pair of corners, for the whole matrix.
    """

    def __init__(self, ax: Axes, shape: str, corners: ArrayLike, **about: Any) -> None:
        super().__init__()
        self.shape, self.corners, self.about = shape, np.asarray(corners, dtype=float), about
        self.set_visible(False)
        ax.add_artist(self)


def nodes(ax: Axes, x: ArrayLike, y: ArrayLike, nodes: ArrayLike | None = None) -> None:
    """Nodes drawn as points. ``nodes`` are their positions in the network; by default 0, 1, …"""
    corners = _as_points(x, y)
    Marks(ax, "points", corners, nodes=np.arange(len(corners)) if nodes is None else nodes)


def rows(ax: Axes, nodes: ArrayLike, start: float = 0, stop: float | None = None) -> None:
    """A matrix with a row and a column for each of these nodes, from ``start`` to ``stop``."""
    stop = start + np.size(nodes) if stop is None else stop
    Marks(ax, "rows", [[(start, start), (stop, stop)]], nodes=nodes)


def eigenvalues(
    ax: Axes,
    x: ArrayLike,
    y: ArrayLike,
    values: ArrayLike,
    of: str = "M",
    ranks: Sequence[int] | None = None,
) -> None:
    """Eigenvalues drawn as points, in the order of their ranks. A click sets k to the rank."""
    values = np.asarray(values)
    ranks = range(1, len(values) + 1) if ranks is None else [int(i) for i in ranks]
    noise = 1e-12 * np.abs(values).max(initial=0)
    labels = [
        f"Eigenvalue {i} of {of}\nrank: {i}\nvalue: {number(value if abs(value) > noise else 0)}"
        for i, value in zip(ranks, values.tolist(), strict=True)
    ]
    points(ax, x, y, labels, sets=[{"k": i} for i in ranks])


def points(ax: Axes, x: ArrayLike, y: ArrayLike, labels: Sequence[str], **options: Any) -> None:
    """Labelled points. The options are ``keys``, and either ``sets`` or ``click``.

    With ``sets`` a click sets controls. With ``click``, a sentence on what a click does, the
    explorer is told the key.
    """
    _labelled(ax, "points", _as_points(x, y), labels, **options)


def segments(
    ax: Axes, starts: ArrayLike, ends: ArrayLike, labels: Sequence[str], **options: Any
) -> None:
    """Labelled straight lines, such as edges. The options are those of `points`."""
    corners = np.stack([np.reshape(starts, (-1, 2)), np.reshape(ends, (-1, 2))], axis=1)
    _labelled(ax, "segments", corners, labels, **options)


def cells(
    ax: Axes, x_edges: ArrayLike, y_edges: ArrayLike, labels: Sequence[str], **options: Any
) -> None:
    """The rectangles of a grid, labelled row by row. The options are those of `points`."""
    grid = np.stack(np.meshgrid(x_edges, y_edges), axis=-1)
    corners = np.stack([grid[:-1, :-1], grid[1:, 1:]], axis=2).reshape(-1, 2, 2)
    _labelled(ax, "cells", corners, labels, **options)


def number(value: float) -> str:
    """A number to four digits, for a label."""
    return (f"{value:.0f}" if abs(value) >= 1000 else f"{value + 0:.4g}").replace("-", "−")


def _as_points(x: ArrayLike, y: ArrayLike) -> np.ndarray:
    return np.column_stack([np.ravel(x), np.ravel(y)])[:, None]


def _labelled(
    ax: Axes,
    shape: str,
    corners: np.ndarray,
    labels: Sequence[str],
    *,
    keys: Sequence[str] | None = None,
    sets: Sets | None = None,
    click: str = "",
) -> None:
    keys = [label.partition("\n")[0] for label in labels] if keys is None else keys
    for name, given in (("labels", labels), ("keys", keys), ("sets", sets or labels)):
        if len(given) != len(corners):
            raise ValueError(
                f"{name} has {len(given)} entries; give one for each of {len(corners)}."
            )
    Marks(ax, shape, corners, labels=list(labels), keys=list(keys), sets=sets, click=click)
