"""Which colour, marker and name each group of nodes is drawn with."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._support.gate import check_unmasked
from ..modularities import group_modularities, null_vector
from ..network import Integers, Network, check_order
from ..results import ANTI_COMMUNITY, BACKGROUND, COMMUNITY, Detection, kinds
from .descriptions import some
from .style import COOL, GREY, MARKERS, NEUTRAL, SERIES, WARM, Entry

_PALETTES = {COMMUNITY: COOL, ANTI_COMMUNITY: WARM, BACKGROUND: NEUTRAL, "": SERIES}
KIND_LEGEND = [(kind, colours[0], "o") for kind, colours in _PALETTES.items() if kind]


@dataclass(frozen=True)
class Groups:
    """Labels 0, 1, … (−1 for none), with the name, colour and marker of each group.

    ``subset`` holds the nodes' positions in their network, if they are not all of it.
    """

    labels: Integers
    entries: list[Entry]
    subset: Integers | None = None

    @property
    def nodes(self) -> Integers:
        """The position of each node in its network."""
        return np.arange(len(self.labels)) if self.subset is None else self.subset

    def among(self, chosen: NDArray[Any]) -> Groups:
        """The same groups on some of the nodes, chosen by a mask or by position."""
        return Groups(self.labels[chosen], self.entries, self.nodes[chosen])

    def in_words(self) -> str:
        """The groups and their sizes, as the end of a description."""
        sizes = np.bincount(self.labels + 1, minlength=len(self.entries) + 1)[1:]
        parts = [f"{name} of size {n}" for (name, _, _), n in zip(self.entries, sizes, strict=True)]
        return f", coloured by group ({some(parts)})" if parts else ""

    @classmethod
    def of_kinds(cls, labels: Integers, names: list[str], group_kinds: list[str]) -> Groups:
        """Groups coloured by kind; the kind "" stands for none in particular."""
        seen: Counter[str] = Counter()
        entries = []
        for g, (name, kind) in enumerate(zip(names, group_kinds, strict=True)):
            palette = _PALETTES[kind]
            entries.append((name, palette[seen[kind] % len(palette)], MARKERS[g % len(MARKERS)]))
            seen[kind] += 1
        return cls(labels, entries)

    @classmethod
    def found(cls, detection: Detection) -> Groups:
        """The groups of a detection."""
        group_kinds = [module.kind for module in detection.modules]
        names = [f"{g}: {kind}" for g, kind in enumerate(group_kinds)]
        return cls.of_kinds(detection.labels, names, group_kinds)

    @classmethod
    def given(cls, labels: Any, n: int, network: Network | None = None) -> Groups:
        """Groups from numbers or class names. With a network, the sign of q gives their colours."""
        if labels is None:
            return cls(np.full(n, -1), [])
        if network is not None:
            check_order(labels, "labels", network.names)
        labels = sortable(labels, "labels", n)
        numeric = labels.dtype.kind in "iuf"
        inside = labels >= 0 if numeric else np.ones(n, dtype=bool)
        values, numbers = np.unique(labels[inside], return_inverse=True)
        numbered = np.full(n, -1)
        numbered[inside] = numbers
        names = [f"set {value}" if numeric else str(value) for value in values]
        if network is None or not network.adjacency.nnz or not names:
            return cls.of_kinds(numbered, names, [""] * len(names))
        p = null_vector(network.degrees)
        _, q = group_modularities(network.adjacency, p, np.ones(n), numbered)
        if len(q) == 1:
            return cls.of_kinds(numbered, names, [_kind_by_sign(q[0])])
        return cls.of_kinds(numbered, names, kinds(q.round(12), np.bincount(numbers)))

    def members(self) -> list[tuple[Integers, str, str]]:
        """Nodes, colour and marker of each group, largest first so that small ones lie on top."""
        styles = [(GREY, "o")] + [(colour, marker) for _, colour, marker in self.entries]
        groups = [(np.flatnonzero(self.labels == g), *s) for g, s in enumerate(styles, start=-1)]
        return sorted((group for group in groups if group[0].size), key=lambda g: -g[0].size)

    def legend(self, most: int) -> list[Entry]:
        """Legend entries, cut short where there are more than ``most``."""
        if len(self.entries) <= most:
            return self.entries
        return [*self.entries[: most - 1], (f"and {len(self.entries) - most + 1} more", GREY, " ")]


def sortable(classes: Any, argument: str, n: int) -> NDArray[Any]:
    """A class for each of n nodes. A mixture, such as words and None, is read as text."""
    check_unmasked(classes, argument)
    array = np.asarray(classes)
    if array.shape != (n,):
        raise ValueError(f"{argument} has shape {array.shape}; list one for each of {n} nodes.")
    if array.dtype == object and all(isinstance(entry, Real) for entry in array):
        return np.array(array.tolist())
    return np.array([str(entry) for entry in array]) if array.dtype == object else array


def _kind_by_sign(q: float) -> str:
    return BACKGROUND if abs(q) < 1e-12 else COMMUNITY if q > 0 else ANTI_COMMUNITY
