"""Figures of matrices, bounds and series of numbers."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import cycle
from typing import cast

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from .._support import checks
from .._support.inequality import Bound
from . import panels
from .descriptions import describe, some
from .style import FONT, GREY, INK, MARKERS, SERIES, Entry, figure, label, legend


def matrices(named: Mapping[str, ArrayLike], *, same_scale: bool = True) -> Figure:
    """Matrices side by side under their titles: blue where positive and red where negative."""
    _check_named(named, "named", '{"M": M}')
    arrays = {title: checks.columns(M, title) for title, M in named.items()}
    limit = max(np.abs(M).max() for M in arrays.values()) if same_scale else None
    picture, axes = figure(len(arrays), height=3.2 if len(arrays) < 3 else 2.8)
    for ax, (title, M) in zip(axes, arrays.items(), strict=True):
        image = panels.matrix(ax, M, title, limit)
        if M.shape[0] > 2 * M.shape[1]:
            ax.set_aspect("auto")
        if not same_scale or ax is axes[-1]:
            bar = picture.colorbar(image, ax=ax, shrink=0.8).ax
            bar.tick_params(labelsize=FONT - 1)
            if min(each.min() for each in (arrays.values() if same_scale else [M])) >= 0:
                bar.set_ylim(bottom=0)
    return picture


def bounds(*inequalities: Bound) -> Figure:
    """For each inequality, the true value beside the theorem's bound and the trivial one."""
    if not inequalities or not all(isinstance(each, Bound) for each in inequalities):
        raise ValueError("inequalities must be results of ms.bounds, each as its own argument.")
    picture, axes = figure(len(inequalities), height=2.8)
    for ax, inequality in zip(axes, inequalities, strict=True):
        panels.bound(ax, inequality)
    return picture


def curves(
    x: ArrayLike,
    series: Mapping[str, ArrayLike],
    xlabel: str,
    ylabel: str,
    *,
    title: str = "",
    marks: Mapping[str, float] | None = None,
    ax: Axes | None = None,
) -> Figure:
    """Named series against x; a single number is a level line. ``marks`` names values of x."""
    if not hasattr(series, "items"):
        raise ValueError(f"series is a {type(series).__name__}; name it, as in {{'y': y}}.")
    picture, ax = single_panel(ax)
    x = checks.numbers(x, "x")
    entries: list[Entry] = []
    styles = zip(cycle(SERIES), cycle(["-", "--", "-.", ":"]), cycle(MARKERS))
    for (name, y), (colour, line, marker) in zip(series.items(), styles, strict=False):
        if np.shape(y) not in ((), x.shape):
            raise ValueError(
                f"series {name!r} has shape {np.shape(y)} and x {x.shape}; give a value for each x."
            )
        marker = marker if np.ndim(y) and len(x) <= 25 else ""
        ax.plot(x, np.broadcast_to(y, x.shape), color=colour, linestyle=line, marker=marker, ms=4)
        entries.append((name, colour, line))
    ax.locator_params(axis="y", nbins=8)
    legend(ax, entries + _vertical_marks(ax, marks))
    label(ax, title, xlabel, ylabel)
    return picture


def histogram(
    values: ArrayLike,
    xlabel: str,
    *,
    title: str = "",
    marks: Mapping[str, ArrayLike] | None = None,
    bins: int = 40,
    ax: Axes | None = None,
) -> Figure:
    """A histogram, with a tick for each value so that outliers show. ``marks`` names values."""
    picture, ax = single_panel(ax)
    values = checks.numbers(values, "values").ravel()
    whole = values.size and (values % 1 == 0).all() and np.ptp(values) < bins
    edges = np.arange(values.min() - 0.5, values.max() + 1).tolist() if whole else bins
    counts, _, _ = ax.hist(values, bins=edges, color=GREY)
    ax.locator_params(nbins=7)
    ax.plot(values, np.full(len(values), -0.04 * np.max(counts)), "|", color=SERIES[0], ms=7)
    legend(ax, _vertical_marks(ax, marks))
    label(ax, title, xlabel, "count")
    span = f", from {values.min():.3g} to {values.max():.3g}" if values.size else ""
    describe(ax, f"a histogram of {values.size} values of {xlabel}{span}")
    return picture


def scores(table: Mapping[str, Mapping[str, float]], *, title: str = "") -> Figure:
    """Scores from 0 to 1 as a shaded table, from ``table[row][column]``. A row's best is bold."""
    _check_named(table, "table", 'frame.to_dict("index")')
    columns = list(next(iter(table.values())))
    if any(set(row.keys()) != set(columns) for row in table.values()):
        raise ValueError(f"table has rows with different columns; give every row {columns}.")
    values = checks.numbers([[row[c] for c in columns] for row in table.values()], "table")
    picture, (ax,) = figure(width=2 + 1.15 * len(columns), height=0.9 + 0.3 * len(table))
    ax.imshow(values, cmap="Greys", vmin=0, vmax=1.3, aspect="auto")
    shown = values.round(2) + 0
    for (i, j), value in np.ndenumerate(shown):
        look = {"size": FONT, "weight": "bold" if value == shown[i].max() else "normal"}
        colour = "white" if value > 0.7 else INK
        ax.text(j, i, f"{value:.2f}".replace("-", "−"), look, ha="center", va="center", c=colour)
    ax.set_xticks(range(len(columns)), columns, parse_math=False)
    ax.set_yticks(range(len(table)), list(table), parse_math=False)
    label(ax, title)
    best = (f"{name}: {columns[row.argmax()]}" for name, row in zip(table, shown, strict=True))
    describe(ax, f"a table of scores for {some(columns)}. The best in each row is {some(best, 20)}")
    return picture


def single_panel(ax: Axes | None, height: float = 3.4) -> tuple[Figure, Axes]:
    """The given axes and their figure, or new ones."""
    if ax is not None:
        return cast(Figure, ax.figure), ax
    picture, (ax,) = figure(height=height)
    return picture, ax


def _check_named(value: object, argument: str, example: str) -> None:
    if not isinstance(value, Mapping) or not value:
        raise ValueError(f"{argument} must be a dict with an entry or more, such as {example}.")


def _vertical_marks(ax: Axes, marks: Mapping[str, ArrayLike] | None) -> list[Entry]:
    entries = []
    styles = zip(cycle(SERIES[2:4] + SERIES[1:2]), cycle([":", "--", "-."]))
    for (name, positions), (colour, line) in zip((marks or {}).items(), styles, strict=False):
        for position in np.atleast_1d(positions):
            ax.axvline(position, color=colour, linestyle=line, linewidth=1.3)
        entries.append((name, colour, line))
    return entries
