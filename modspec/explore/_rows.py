"""The rows of the embedding, as noise and background move them."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ..network import Floats, Integers
from ..plot import marks, panels
from ..plot.style import BLUE, COOL, GREY, INK, RED, label, legend, round_up
from ..spectrum import TIE, modulus_order
from ._framework import Explorer, NoPicture, hidden_seed, k_slider, redraw_button, row, slider

_SET_SIZE, _MOST_BACKGROUND = 20, 100
_MOST_NODES = 2 * _SET_SIZE + _MOST_BACKGROUND
_BASE_DENSITY = 0.5
_SHOWN_EIGENVALUES = 12


def rows() -> Explorer:
    """Two sets of 20 nodes on a background: see the rows of U₁ for the unit measure.

    Pairs have weight 1 inside set 1, ``density`` inside set 2, and 0.5 everywhere else. ``noise``
    moves each weight towards 0 or 1, reaching a random graph with those probabilities at 1.
    The widget's ``adjacency``, ``labels`` (−1 for background) and ``embedding`` are those on show.
    """
    return RowsExplorer()


class RowsExplorer(Explorer):
    """See `rows`."""

    description = (
        "The weights of a network with two planted sets, the eigenvalues of M, and the rows of U₁ "
        "as points in a plane, marked by set."
    )
    suggestions = {
        "Large background": {"noise": 0.0, "background": 100},
        "No background": {"noise": 0.0, "background": 0},
        "Two communities": {"noise": 0.0, "background": 100, "density": 1.0},
        "One set only": {"density": 0.5},
        "Large k": {"k": 5},
        "Break it": {"noise": 1.0, "background": 100},
    }

    adjacency: Floats
    labels: Integers
    embedding: Floats | None

    def __init__(self) -> None:
        sliders = {
            "noise": slider("noise", 0.3, 0.0, 1.0, 0.05),
            "background": slider("background", 60, 0, _MOST_BACKGROUND, 5),
            "density": slider("density", 0.0, 0.0, 1.0, 0.05),
        }
        seed, k = hidden_seed(), k_slider(2, _SHOWN_EIGENVALUES)
        arrangement = [row(*sliders.values()), row(k, redraw_button(seed))]
        super().__init__(sliders | {"seed": seed, "k": k}, 3, arrangement)

    def book_grid(self) -> dict[str, list[Any]]:
        return {
            "noise": [0.0, 0.15, 0.3, 0.6, 1.0],
            "background": [0, 10, 30, 60, 100],
            "density": [0.0, 0.25, 0.5, 0.75, 1.0],
            "k": [1, 2, 3, 5],
        }

    def _node_facts(self) -> dict[str, Any]:
        return {
            "name": range(len(self.labels)),
            "group": np.array(["set 1", "set 2", "background"])[self.labels],
            "degree": self.adjacency.sum(axis=1),
        }

    def _draw(self, axes: list[Axes]) -> str:
        chosen = {name: control.value for name, control in self.controls.items()}
        self.labels = np.repeat([0, 1, -1], [_SET_SIZE, _SET_SIZE, chosen["background"]])
        self.adjacency = _weights(self.labels, chosen["density"], chosen["noise"], chosen["seed"])
        d = self.adjacency.sum(axis=1)
        values, vectors = np.linalg.eigh(self.adjacency - np.outer(d, d) / d.sum())
        leading = modulus_order(values)[:_SHOWN_EIGENVALUES]
        moduli = np.abs(values[modulus_order(values)])
        k = min(chosen["k"], int((moduli > TIE * d.max()).sum()))
        if not k:
            self.embedding = None
            raise NoPicture(
                "Every weight is just what the degrees predict, so M = 0 and there are no rows "
                "to draw. Move any slider."
            )
        self.embedding = vectors[:, leading[:k]]

        X = (self.labels[:, None] == [0, 1]) / np.sqrt(_SET_SIZE)
        turned = _turned_towards(X, self.embedding)
        _draw_weights(axes[0], self.adjacency)
        panels.spectrum(axes[1], values[leading], k)
        axes[1].set_ylim(-15, 15)
        _draw_rows(axes[2], turned, self.labels, chosen["density"])
        lines = [_geometry(self.embedding, self.labels)]
        if k < chosen["k"]:
            lines.append(f"M has rank {k}, so k = {k} is used.")
        if moduli[k - 1] - moduli[k] <= TIE * moduli[0]:
            lines.append(f"k = {k} splits a tie, so other rows are as good as these.")
        if k > 2:
            lines.append(f"The picture shows two of the {k} coordinates; these numbers use all.")
        return "\n".join(lines)


def _weights(labels: Integers, density: float, noise: float, seed: int) -> Floats:
    n = len(labels)
    ideal = np.full((n, n), _BASE_DENSITY)
    for g, inner in enumerate([1.0, density]):
        ideal[np.ix_(labels == g, labels == g)] = inner
    # Drawn at full size, so that a pair keeps its luck while the background grows.
    luck = np.random.default_rng(seed).random((_MOST_NODES, _MOST_NODES))[:n, :n]
    upper = np.triu(luck < ideal, 1)
    return (1 - noise) * ideal + noise * (upper | upper.T)


def _turned_towards(X: Floats, U: Floats) -> Floats:
    """U turned to lie nearest X, so that the picture does not flip with an eigenvector's sign."""
    target = X.copy()
    # Without background a mirror image is as near; this nudge settles which one is drawn.
    target[0] += 1e-6
    P, _, Rt = np.linalg.svd(U.T @ target, full_matrices=False)
    return U @ P @ Rt


def _geometry(points: Floats, labels: Integers) -> str:
    centres = {g: points[labels == g].mean(axis=0) for g in np.unique(labels)}
    lengths = {g: np.linalg.norm(centre) for g, centre in centres.items()}
    scatter = np.sqrt(sum(((points[labels == g] - c) ** 2).sum() for g, c in centres.items()))
    cosine = np.clip(centres[0] @ centres[1] / (lengths[0] * lengths[1]), -1, 1)
    background = f"The background's centre is {lengths[-1]:.3f} from it." if -1 in lengths else ""
    return (
        f"The centres of the two sets are {np.degrees(np.arccos(cosine)):.0f}° apart, seen from "
        f"the origin. {background or 'There is no background.'}\n"
        f"Rows lie {scatter / np.sqrt(len(points)):.3f} from their own centre (root mean square)."
    )


def _draw_weights(ax: Axes, A: Floats) -> None:
    grey = np.repeat((240 - 210 * A).astype(np.uint8)[..., None], 3, axis=2)
    ax.imshow(grey, extent=(0, len(A), len(A), 0), interpolation="nearest")
    marks.rows(ax, np.arange(len(A)))
    ax.set(xlim=(0, _MOST_NODES), ylim=(_MOST_NODES, 0))
    label(ax, "The weights in A", "node", "node")
    legend(ax, [("1", "#1E1E1E", "s"), ("0.5", "#878787", "s"), ("0", "#F0F0F0", "s")], columns=3)


def _draw_rows(ax: Axes, points: Floats, labels: Integers, density: float) -> None:
    second = RED if density < _BASE_DENSITY else COOL[2]
    entries = [("set 1", BLUE, "o"), ("set 2", second, "s"), ("background", GREY, "^")]
    for g in (-1, 0, 1):
        _, colour, marker = entries[g]
        panels.dots(ax, points[labels == g, 0], points[labels == g, 1], colour, marker, 5)
    marks.nodes(ax, points[:, 0], points[:, 1])
    arm = 1 / np.sqrt(_SET_SIZE)
    panels.line(ax, [arm, 0, 0], [0, 0, arm], color=INK, linestyle=":", linewidth=1, marker="+")
    limit = round_up(max(0.25, np.abs(points).max()))
    ax.set(xlim=(-limit, limit), ylim=(-limit, limit), aspect="equal")
    label(ax, "Rows of U₁, turned", "coordinate 1", "coordinate 2")
    legend(ax, [*entries, ("rows of X", INK, "+")])
