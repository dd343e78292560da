"""Figures of a network and of what was found in it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from .._support import checks
from ..network import Floats, Graph, Network, check_order
from ..results import Detection
from ..spectrum import RATIOS, modulus_order
from . import panels
from .charts import single_panel
from .descriptions import describe, some
from .groups import Groups, sortable
from .style import FONT, INK, figure, label, legend

_SPRING_LIMIT = 500


def spectrum(source: Detection | ArrayLike, k: int | None = None) -> Figure:
    """The leading eigenvalues and their ratios, of a Detection or from a list of eigenvalues.

    The first k are marked; by default those that the detection used.
    """
    if isinstance(source, Detection):
        values, k = source.spectrum, source.k if k is None else k
    else:
        values = checks.numbers(source, "source")
    if values.ndim != 1 or len(values) < 2:
        raise ValueError(
            f"source must hold two eigenvalues or more, got shape {values.shape}; "
            "pass ms.detect(graph) or np.linalg.eigvalsh(M)."
        )
    if k is not None:
        k = checks.integer(k, "k", 0, len(values), "the number of eigenvalues")
    values = values[modulus_order(values)][: max(RATIOS, k or 0) + 1]
    picture, (left, right) = figure(2, height=3.2)
    panels.spectrum(left, values, k or 0)
    panels.ratios(right, values, k or 0)
    return picture


def embedding(
    source: Detection | ArrayLike,
    labels: ArrayLike | None = None,
    *,
    coordinates: tuple[int, int] = (1, 2),
    title: str = "Rows of the embedding",
    ax: Axes | None = None,
) -> Figure:
    """The rows of a Detection's embedding, or of an n × k array, coloured by group or by labels.

    ``coordinates`` count from 1, as the eigenvectors do.
    """
    if isinstance(source, Detection):
        if not source.k:
            raise ValueError("source found no structure, so it has no embedding; give it a k.")
        _, groups = _grouped(source, labels)
        linked = source.labels >= 0
        rows, groups = source.embedding[linked], groups.among(linked)
    else:
        rows = checks.columns(source, "source")
        groups = Groups.given(labels, len(rows))
    if np.shape(coordinates) != (2,):
        raise ValueError(f"coordinates must be a pair such as (1, 2), got {coordinates!r}.")
    for coordinate in coordinates:
        checks.integer(coordinate, "coordinates", 1, max(2, rows.shape[1]), "one for each column")
    picture, ax = single_panel(ax, height=3.9)
    panels.embedding(ax, rows, groups, title, coordinates, most=14)
    return picture


def adjacency(
    source: Detection | Graph,
    labels: ArrayLike | None = None,
    *,
    title: str | None = None,
    ax: Axes | None = None,
) -> Figure:
    """The sparsity pattern, reordered and coloured by a Detection's groups or by labels."""
    net, groups = _grouped(source, labels)
    picture, ax = single_panel(ax, height=4.2)
    default = "A, by group" if groups.entries else "Adjacency matrix A"
    _pattern(ax, net, groups, default if title is None else title)
    legend(ax, groups.legend(14))
    return picture


def graph(
    source: Detection | Graph,
    labels: ArrayLike | None = None,
    *,
    names: bool | Iterable[Any] | None = None,
    layout: str | ArrayLike | None = None,
    title: str | None = None,
    ax: Axes | None = None,
) -> Figure:
    """A drawing of the network, coloured by a Detection's groups or by labels.

    ``names`` is True, False or the nodes to name; by default short names in a small graph show.
    ``layout`` is "spring" (the default up to 500 nodes), "groups", or a point for each node.
    Isolated nodes are left out unless the layout places them.
    """
    net, groups = _grouped(source, labels)
    if isinstance(layout, dict):
        raise ValueError("layout is a dict; pass [layout[node] for node in net.names].")
    placed = layout is not None and not isinstance(layout, str)
    shown = np.arange(net.n_nodes) if placed else np.flatnonzero(net.degrees)
    if not shown.size:
        raise ValueError("source has no edge to draw; give a graph with at least one edge.")
    A, groups = net.adjacency[shown][:, shown], groups.among(shown)
    if names is None:
        names = len(shown) <= 40 and all(len(str(name)) <= 2 for name in net.names)
    if isinstance(names, bool | np.bool_):
        named = set(range(net.n_nodes if names else 0))
    else:
        named = set(net.positions(names))
    texts = [net.names[i] if i in named else None for i in shown]
    picture, ax = single_panel(ax, height=2.6 if len(shown) < 15 else 4.4)
    title = net.title if title is None else title
    panels.drawing(ax, A, _points(A, groups, layout), groups, texts, title)
    legend(ax, groups.legend(15), columns=3, drop=0)
    return picture


def summary(found: Detection) -> Figure:
    """Spectrum, embedding and reordered sparsity pattern, side by side."""
    _check_detection(found)
    picture, axes = figure(3, height=3.5)
    draw_summary(axes, found, found.spectrum)
    return picture


def draw_summary(axes: list[Axes], found: Detection, values: Floats) -> None:
    """The three panels of `summary`, with ``values`` as the spectrum."""
    groups, linked = Groups.found(found), found.labels >= 0
    rows = found.embedding[linked] if found.k else np.zeros((linked.sum(), 1))
    panels.spectrum(axes[0], values, found.k)
    panels.embedding(axes[1], rows, groups.among(linked))
    _pattern(axes[2], found.network, groups, "A, by group")


def confusion(
    found: Detection,
    classes: ArrayLike | None = None,
    *,
    title: str = "Known classes against groups",
    ax: Axes | None = None,
) -> Figure:
    """How many nodes of each class fell in each group; by default the network's own classes."""
    _check_detection(found)
    classes = found.network.classes if classes is None else classes
    if classes is None:
        raise ValueError("classes must give the class of each node; this network has none to use.")
    check_order(classes, "classes", found.network.names)
    known = sortable(classes, "classes", len(found.labels))
    linked = found.labels >= 0
    names, row = np.unique(known[linked], return_inverse=True)
    counts = np.zeros((len(names), len(found.modules)), dtype=int)
    np.add.at(counts, (row, found.labels[linked]), 1)
    # Classes in the order of their main group, so that agreement shows as a diagonal.
    order = np.argsort(counts.argmax(axis=1), kind="stable")
    picture, ax = single_panel(ax, height=1.5 + 0.24 * len(names))
    ax.imshow(counts[order], cmap="Greys", vmin=0, aspect="auto")
    for (i, j), count in np.ndenumerate(counts[order]):
        colour = "white" if count > counts.max() / 2 else INK
        ax.text(j, i, str(count or ""), ha="center", va="center", color=colour, fontsize=FONT - 1)
    ax.set_xticks(range(counts.shape[1]))
    ax.set_yticks(range(len(names)), [str(name) for name in names[order]], parse_math=False)
    label(ax, title, "group found", "known class")
    mostly = (
        f"{counts[i].max()} of {counts[i].sum()} in {names[i]} lie in group {counts[i].argmax()}"
        for i in order
    )
    describe(ax, f"a table of counts of nodes; {some(mostly)}")
    return picture


def _check_detection(found: object) -> None:
    if not isinstance(found, Detection):
        raise ValueError(f"found is a {type(found).__name__}; pass the result of ms.detect(graph).")


def _grouped(source: Detection | Graph, labels: ArrayLike | None) -> tuple[Network, Groups]:
    if isinstance(source, Detection):
        if labels is None:
            return source.network, Groups.found(source)
        source = source.network
    net = source if isinstance(source, Network) else Network(source)
    return net, Groups.given(labels, net.n_nodes, net)


def _pattern(ax: Axes, net: Network, groups: Groups, title: str) -> None:
    shown = (net.degrees > 0) | (groups.labels >= 0) | (not groups.entries)
    A = net.adjacency if shown.all() else net.adjacency[shown][:, shown]
    panels.pattern(ax, A, groups.among(shown), title)


def _points(A: Any, groups: Groups, layout: str | ArrayLike | None) -> Floats:
    n = A.shape[0]
    if layout is None:
        layout = "spring" if n <= _SPRING_LIMIT else "groups"
    if not isinstance(layout, str):
        points = checks.numbers(layout, "layout")
        if points.shape == (n, 2):
            return panels.fitted(points)
    elif layout == "groups":
        return panels.group_layout(groups.labels)
    elif layout == "spring":
        G = nx.from_scipy_sparse_array(A)
        spring = nx.spring_layout(G, weight=None, seed=1)
        if nx.is_connected(G):
            # Springs between all pairs open up the crowded centre.
            spring = nx.kamada_kawai_layout(G, pos=spring, weight=None)
        return panels.fitted(np.array([spring[i] for i in range(n)]))
    raise ValueError(f"layout must be 'spring', 'groups' or {n} points (x, y), got {layout!r}.")
