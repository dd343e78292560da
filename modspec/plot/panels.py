"""Panels drawn on given axes: the parts of which both figures and explorers are made."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgb
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from scipy import sparse

from .._support.inequality import Bound
from ..network import Floats, Integers
from ..spectrum import ratios as modulus_ratios
from . import marks
from .descriptions import describe, some
from .groups import KIND_LEGEND, Groups
from .style import BLUE, DIVERGING, FONT, GREY, INK, RED, SERIES, label, legend, round_up

_PATTERN_PIXELS = 180
_MOST_MARKED_ENTRIES = 400
_NAME_STYLE: dict[str, Any] = {
    "ha": "center",
    "va": "center_baseline",
    "size": FONT - 1,
    "parse_math": False,
}


class _QuickLine(Line2D):
    def set_clip_path(self, *_: Any, **__: Any) -> None:
        # Clipping to the axes' own box is the same, and saves building a new box for each line.
        self.set_clip_box(self.axes.bbox if self.axes else None)


def line(ax: Axes, x: Any, y: Any, **style: Any) -> None:
    """A line that leaves the limits alone, which makes it quicker than ``plot``."""
    ax.add_artist(_QuickLine(np.atleast_1d(x), np.atleast_1d(y), **style))


def dots(ax: Axes, x: Any, y: Any, colour: str, marker: str = "o", size: float = 4) -> None:
    """Markers of one colour; far quicker than ``scatter``."""
    if np.size(x):
        line(
            ax, x, y, linestyle="", marker=marker, color=colour, markersize=size, markeredgewidth=0
        )


def spectrum(ax: Axes, values: Floats, k: int, title: str = "Eigenvalues of M") -> None:
    """Eigenvalues by falling modulus, the first k in the colour of their sign."""
    index = np.arange(1, len(values) + 1)
    used = index <= k
    line(ax, [0, len(values) + 1], [0, 0], color=GREY, linewidth=0.6)
    dots(ax, index[~used], values[~used], GREY, size=4 if len(values) < 60 else 2.5)
    for chosen, colour, marker in ((values > 0, BLUE, "^"), (values < 0, RED, "v")):
        dots(ax, index[used & chosen], values[used & chosen], colour, marker, size=7)
    limit = round_up(np.abs(values).max(initial=0))
    ax.set(xlim=(-0.02 * len(values), 1.02 * len(values) + 0.6), ylim=(-limit, limit))
    ax.locator_params(axis="x", integer=True)
    label(ax, title, "rank i by modulus", "eigenvalue λᵢ")
    legend(ax, [("used, +", BLUE, "^"), ("used, −", RED, "v"), ("left out", GREY, "o")], columns=3)
    marks.eigenvalues(ax, index, values, values, of=title.partition(" of ")[2] or "M")
    leading = some(map(marks.number, values[:4].round(10)))
    describe(ax, f"{len(values)} values by falling modulus, starting {leading}, with {k} marked")


def ratios(ax: Axes, values: Floats, k: int) -> None:
    """The ratios |λ_i| / |λ_i+1|, with that of k marked. An infinite one reaches the top."""
    ratio = modulus_ratios(values)
    top = 1 + round_up(ratio[np.isfinite(ratio)].max(initial=1) - 1)
    index = np.arange(1, len(ratio) + 1)
    colours = [INK if i == k else GREY for i in index]
    ax.vlines(index, 1, np.minimum(ratio, top), colors=colours, linewidth=4)
    for i in index[np.isinf(ratio)]:
        ax.text(i + 0.25, top, "∞", va="top", fontsize=FONT + 2)
    ax.set(xlim=(0, len(ratio) + 1), ylim=(1, top))
    ax.locator_params(axis="x", integer=True)
    label(ax, "Ratios of neighbours", "rank i by modulus", "|λᵢ| / |λᵢ₊₁|")
    legend(ax, [("i = k", INK, "s")] if k else [])
    ranks = index.tolist()
    labels = [f"Ratio {i}\n|λᵢ| / |λᵢ₊₁| = {marks.number(ratio[i - 1])}" for i in ranks]
    keys, sets = [f"Eigenvalue {i} of M" for i in ranks], [{"k": i} for i in ranks]
    marks.cells(ax, np.arange(len(ratio) + 1) + 0.5, [1, top], labels, keys=keys, sets=sets)
    tallest = f", tallest at i = {ratio.argmax() + 1}" if len(ratio) else ""
    describe(ax, f"a bar for the ratio of each modulus to the next{tallest}")


def embedding(
    ax: Axes,
    rows: Floats,
    groups: Groups,
    title: str = "Rows of the embedding",
    coordinates: tuple[int, int] = (1, 2),
    most: int = 0,
) -> None:
    """Two coordinates of each row. A single one is drawn against the node's position.

    The legend names up to ``most`` groups. With 0 it names the kinds, and so never changes.
    """
    flat = rows.shape[1] == 1
    x = rows[:, 0 if flat else coordinates[0] - 1]
    y = np.arange(len(rows)) if flat else rows[:, coordinates[1] - 1]
    for nodes, colour, marker in groups.members():
        size = 6.5 if len(nodes) < 8 else 4.5 if len(rows) < 600 else 2.5
        dots(ax, x[nodes], y[nodes], colour, marker, size)
    wide, high = round_up(np.abs(x).max()), round_up(np.abs(y).max())
    ax.set(xlim=(-wide, wide), ylim=(-0.04 * len(y), 1.04 * len(y)) if flat else (-high, high))
    names = ["coordinate 1", "node"] if flat else [f"coordinate {c}" for c in coordinates]
    label(ax, title, *names)
    legend(ax, groups.legend(most) if most else KIND_LEGEND)
    marks.nodes(ax, x, y, groups.nodes)
    describe(ax, f"{len(x)} nodes as points, {names[1]} against {names[0]}{groups.in_words()}")


def pattern(ax: Axes, A: sparse.csr_array, groups: Groups, title: str = "A, by group") -> None:
    """The nonzero entries of A, reordered by group, with each group's own block in its colour."""
    n = A.shape[0]
    order = np.argsort(np.where(groups.labels < 0, n, groups.labels), kind="stable")
    pixels = min(n, _PATTERN_PIXELS, int(min(ax.bbox.size) / 1.04))
    pixel = np.empty(n, dtype=int)
    pixel[order] = np.arange(n) * pixels // n
    cell = np.repeat(pixel, np.diff(A.indptr)) * pixels + pixel[A.indices]
    counts = np.bincount(cell, minlength=pixels**2).reshape(pixels, pixels)
    # Pixels cover unequal numbers of nodes, which would otherwise show as a plaid.
    share = counts / np.outer(np.bincount(pixel), np.bincount(pixel))
    # Where a pixel covers many entries, darkness shows how many, or a large graph would be a blot.
    darkness = np.minimum(share / np.percentile(share[share > 0], 90), 1) if A.nnz else share
    ink, paper = np.full((pixels, pixels, 3), 0.25), np.ones((pixels, pixels, 3))
    start, edge, strips = 0, -0.022 * n, []
    colours: list[str] = []
    for g, (_, colour, _) in enumerate(groups.entries):
        nodes = groups.labels == g
        if nodes.any():
            block = slice(pixel[nodes].min(), pixel[nodes].max() + 1)
            ink[block, block] = to_rgb(colour)
            paper[block, block] = 0.82 + 0.18 * np.array(to_rgb(colour))
            stop = start + nodes.sum()
            strips += [[(start, edge), (stop, edge)], [(edge, start), (edge, stop)]]
            start, colours = stop, [*colours, colour, colour]
    ax.add_collection(LineCollection(strips, colors=colours, linewidths=4), autolim=False)
    rgb = paper + darkness[..., None] * (ink - paper)
    ax.imshow((255 * rgb).astype(np.uint8), extent=(0, n, n, 0), interpolation="nearest")
    ax.set(xlim=(-0.04 * n, n), ylim=(n, -0.04 * n))
    ax.locator_params(integer=True)
    label(ax, title, "node", "node")
    marks.rows(ax, groups.nodes[order])
    describe(ax, f"the {A.nnz} nonzero entries of a {n} × {n} matrix{groups.in_words()}")


def drawing(
    ax: Axes,
    A: sparse.csr_array,
    points: Floats,
    groups: Groups,
    names: Sequence[Any] | None = None,
    title: str = "",
) -> None:
    """Nodes at ``points`` in [−1, 1]² with their edges, and any names that are not None."""
    n = len(points)
    upper = sparse.triu(A, k=1, format="coo")
    opacity = float(np.clip(9 / np.sqrt(upper.nnz + 1), 0.04, 0.8))
    segments = list(np.stack([points[upper.row], points[upper.col]], axis=1))
    width = 1.2 if n < 20 else 0.6
    ax.add_collection(LineCollection(segments, colors="#555555", alpha=opacity, linewidths=width))
    inside = names is not None and n <= 40 and all(len(str(name)) <= 2 for name in names)
    size = (17 if n < 20 else 13) if inside else float(np.clip(70 / np.sqrt(n), 2.5, 10))
    for nodes, colour, marker in groups.members():
        x, y = points[nodes].T
        dots(ax, x, y, colour, marker if not inside or marker == "s" else "o", size)
    named = [
        (p, str(name)) for p, name in zip(points, names or (), strict=False) if name is not None
    ]
    if inside:
        for (x, y), name in named:
            ax.text(x, y, name, color="white", **_NAME_STYLE)
    else:
        _name_beside(ax, named)
    ax.set(xlim=(-1.15, 1.15), ylim=(-1.15, 1.15))
    ax.set_axis_off()
    label(ax, title)
    marks.nodes(ax, points[:, 0], points[:, 1], groups.nodes)
    describe(ax, f"a drawing of {n} nodes and {upper.nnz} edges{groups.in_words()}")


def _name_beside(ax: Axes, named: list[tuple[Floats, str]]) -> None:
    """Put each name in the nearest free place above or below its node, with a line to it."""
    taken: list[tuple[float, float, float]] = []
    for (x, y), name in named:
        half_width = 0.018 * len(name) + 0.02
        centre = float(np.clip(x, half_width - 1.15, 1.15 - half_width))
        free = (
            y + lift
            for lift in (0.1, -0.1, 0.2, -0.2, 0.3, -0.3, 0.4, -0.4)
            if all(
                abs(y + lift - v) > 0.09 or abs(centre - u) > half_width + w for u, v, w in taken
            )
        )
        height = next(free, y + 0.1)
        taken.append((centre, height, half_width))
        line(ax, [x, centre], [y, height], color=INK, linewidth=0.7)
        box = {"facecolor": "white", "alpha": 0.85, "linewidth": 0, "pad": 0.8}
        ax.text(centre, height, name, color=INK, bbox=box, **_NAME_STYLE)


def matrix(
    ax: Axes, M: Floats, title: str, limit: float | None = None, numbers: bool | None = None
) -> AxesImage:
    """Entries as colours, blue if positive and red if negative; in a small matrix, as numbers."""
    limit = limit or np.abs(M).max() or 1.0
    image = ax.imshow(M, cmap=DIVERGING, vmin=-limit, vmax=limit, interpolation="nearest")
    if max(M.shape) <= 8 if numbers is None else numbers:
        for (i, j), value in np.ndenumerate(M):
            digits = 0 if abs(value) >= 100 else 1 if abs(value) >= 10 else 2
            text = f"{round(float(value), digits) + 0:g}".replace("-", "−")
            colour = "white" if abs(value) > 0.7 * limit else INK
            size = FONT - 1 if max(M.shape) <= 6 else FONT - 2.5
            ax.text(j, i, text, ha="center", va="center", fontsize=size, color=colour)
    ax.set(xlim=(-0.5, M.shape[1] - 0.5), ylim=(M.shape[0] - 0.5, -0.5))
    ax.locator_params(integer=True, min_n_ticks=1)
    label(ax, title, "column", "row")
    low, high = (marks.number(round(float(value), 10)) for value in (M.min(), M.max()))
    describe(
        ax, f"a {M.shape[0]} × {M.shape[1]} matrix in colours, with entries from {low} to {high}"
    )
    if M.size <= _MOST_MARKED_ENTRIES:
        labels = [
            f"Entry ({i}, {j}) of {title}\nvalue: {marks.number(round(float(value), 10))}"
            for (i, j), value in np.ndenumerate(M)
        ]
        marks.cells(ax, np.arange(M.shape[1] + 1) - 0.5, np.arange(len(M) + 1) - 0.5, labels)
    return image


def bound(ax: Axes, inequality: Bound, title: str | None = None) -> None:
    """The true value, the theorem's bound and the trivial bound as bars. ↑ marks a cut bar."""
    sides = [inequality.lhs, inequality.rhs]
    heights = np.array([*(sides[::-1] if inequality.from_below else sides), inequality.trivial])
    top = round_up(1.1 * max(heights[0], heights[2], min(heights[1], 2 * heights[2])))
    shown = np.minimum(heights, 0.91 * top)
    ax.vlines(range(3), 0, shown, colors=[INK, SERIES[1], GREY], linewidth=28)
    for x, (height, y) in enumerate(zip(heights, shown, strict=True)):
        number = "∞" if np.isinf(height) else f"{height:.0f}" if height > 999 else f"{height:.3g}"
        number = "0" if height < 1e-9 * top else number + " ↑" * bool(height > y)
        ax.text(x, y + 0.015 * top, number, ha="center", fontsize=FONT - 1)
    ax.set(xlim=(-0.6, 2.6), ylim=(0, top))
    names = ["true value", "theorem", "trivial"]
    ax.set_xticks(range(3), names)
    bars = [f"{name}: {marks.number(h)}" for name, h in zip(names, heights.round(10), strict=True)]
    marks.cells(ax, np.arange(4) - 0.5, [0, top], bars)
    describe(ax, f"three bars; {some(bars)}")
    side = "lower" if inequality.from_below else "upper"
    label(ax, inequality.name if title is None else title, f"a value and two {side} bounds", "size")


def group_layout(labels: Integers) -> Floats:
    """Each group as a disc of its own, with the discs on a circle."""
    values, sizes = np.unique(labels, return_counts=True)
    radii = np.sqrt(sizes / sizes.max()) + 0.08
    angles = 2 * np.pi * (radii.cumsum() - radii / 2) / radii.sum()
    ring = 0 if len(values) == 1 else max(1.6, 0.45 * radii.sum())
    points = np.zeros(len(labels), dtype=complex)
    for value, size, radius, angle in zip(values, sizes, radii, angles, strict=True):
        i = np.arange(size)
        # Steps of the golden angle fill a disc evenly, as the seeds of a sunflower do.
        disc = radius * np.sqrt((i + 0.5) / size) * np.exp(1j * np.pi * (3 - np.sqrt(5)) * i)
        points[labels == value] = ring * np.exp(1j * (angle + np.pi / 2)) + disc
    return fitted(np.column_stack([points.real, points.imag]))


def fitted(points: Floats) -> Floats:
    """Points moved and scaled into [−1, 1]²."""
    centred = points - (points.max(axis=0) + points.min(axis=0)) / 2
    extent = np.abs(centred).max(axis=0)
    return centred / np.where(extent > 1e-9, extent, 1)
