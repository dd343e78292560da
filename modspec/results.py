"""What a detection returns: numbered modules, their kinds, and ways to write them out."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass, field
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ._support.export import checked_source, new_folder, write_table
from .network import Floats, Integers, Network

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd

COMMUNITY, ANTI_COMMUNITY, BACKGROUND = "community", "anti-community", "background"
ISOLATED = "isolated"
_VERSION = version("modspec")


@dataclass(frozen=True)
class Module:
    """A group of nodes with its modularity Q, its normalized modularity q, and its kind."""

    nodes: list[Any] = field(repr=False)
    size: int
    Q: float
    q: float
    kind: str


@dataclass(frozen=True, eq=False, repr=False)
class Detection:
    """The groups found in a network, numbered by falling |q|, and what they were found from.

    Attributes
    ----------
    k
        The number of eigenpairs used; there are k + 1 groups. 0 means that there is no structure.
    labels
        The group of each node, or −1 for an isolated node.
    eigenvalues
        The k eigenvalues used, by falling modulus.
    embedding
        Their eigenvectors as n × k columns, with row i scaled by 1/√μ(i); zero if i is isolated.
    modules
        The groups: ``modules[g]`` holds the nodes with label g.
    spectrum
        All the leading eigenvalues that were computed, of which ``eigenvalues`` are the first.
    network
        The graph, as a Network.
    settings
        How the result was made: method, k, measure, seed, version, and the other options used.
        k is the one asked for, so it is None where the method chose it.
    confidence
        From `detect_robust`, each node's probability of being in its group. None from `detect`.
    score_by_k
        From `detect_robust`, the score of the best fit at each k tried. Empty from `detect`.
    """

    k: int
    labels: Integers
    eigenvalues: Floats
    embedding: Floats
    modules: list[Module]
    spectrum: Floats
    network: Network
    settings: dict[str, Any] = field(default_factory=dict)
    confidence: Floats | None = None
    score_by_k: dict[int, float] = field(default_factory=dict)

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A pickle of format 1 lacks these fields.
        vars(self).update({"settings": {}, "confidence": None, "score_by_k": {}} | state)

    @property
    def inertia(self) -> float:
        """The sum of squared distances from each row of the embedding to its group's mean."""
        linked = self.labels >= 0
        return inertia(self.embedding[linked], self.labels[linked])

    @property
    def sigma(self) -> float:
        """σ = Σ q² over the groups."""
        return sum(module.q**2 for module in self.modules)

    def table(self) -> pd.DataFrame:
        """A row for each group: its size, Q, q and kind."""
        import pandas as pd

        rows = [(module.size, module.Q, module.q, module.kind) for module in self.modules]
        return pd.DataFrame(rows, columns=["size", "Q", "q", "kind"]).rename_axis("group")

    def node_table(self, *, confidence: bool = False) -> pd.DataFrame:
        """A row for each node: its name, its group, that group's kind and, if asked, confidence."""
        from ._support.text_frame import TextFrame

        columns = self._columns(confidence)
        table = TextFrame(list(zip(*columns.values(), strict=True)), columns=list(columns))
        if table["node"].dtype.kind == "f":  # one name 0.5 would turn every whole one into a float
            table["node"] = np.array(self.network.names, dtype=object)
        return table

    def to_csv(self, path: str | os.PathLike[str], *, confidence: bool = False) -> None:
        """Write `node_table` for a spreadsheet, as UTF-8 with a byte-order mark.

        A name that a spreadsheet would run as a formula gets an apostrophe in front.
        """
        write_table(path, self._columns(confidence))

    def export(
        self, folder: str | os.PathLike[str] = ".", *, source: str | os.PathLike[str] | None = None
    ) -> Path:
        """Write the result in a new folder within ``folder``, and return the new one.

        It is named after the network's title, which for a file is the file's name: calls.csv
        gives calls-results, then calls-results-2, and so on. It holds

        - nodes.csv: as from `to_csv`, with the confidence and the known class if there are any;
        - groups.csv: the `table` of the groups;
        - settings.json: the source, its size, the reader's notes, and `settings`.

        ``source`` is the file that the result is meant to be of. If it is of another, nothing is
        written. A network without a title takes this name.
        """
        net = self.network
        name = checked_source(net.title, source)
        nodes = self._columns(self.confidence is not None)
        if net.classes is not None:
            nodes["class"] = net.classes.tolist()
        record = {"source": name, "citation": net.citation, "notes": net.notes}
        counts = {"nodes": net.n_nodes, "edges": net.n_edges, "groups": len(self.modules)}
        # repr is for a seed that is a random generator.
        text = json.dumps(
            record | counts | self.settings, indent=2, ensure_ascii=False, default=repr
        )
        made = new_folder(folder, name)
        write_table(made / "nodes.csv", nodes)
        write_table(made / "groups.csv", self.table().reset_index().to_dict("list"))
        (made / "settings.json").write_text(f"{text}\n", "utf-8", "backslashreplace")
        return made

    def to_networkx(self) -> nx.Graph:
        """The network with ``group`` and ``kind`` on each node, ready for nx.write_gexf."""
        graph = self.network.to_networkx()
        for name, group, kind in zip(*self._columns().values(), strict=True):
            graph.nodes[name].update(group=group, kind=kind)
        return graph

    def _columns(self, confidence: bool = False) -> dict[str, list[Any]]:
        kind_of = {-1: ISOLATED} | {g: module.kind for g, module in enumerate(self.modules)}
        groups = self.labels.tolist()
        columns = {
            "node": self.network.names,
            "group": groups,
            "kind": [kind_of[g] for g in groups],
        }
        if confidence:
            if self.confidence is None:
                raise ValueError(
                    "This result has no confidence, which only detect_robust gives; "
                    "use detect_robust, or leave out confidence=True."
                )
            columns["confidence"] = self.confidence.tolist()
        return columns

    def _caption(self) -> str:
        caption = f"k = {self.k}" if self.k else "k = 0: no structure"
        if isolated := int((self.labels < 0).sum()):
            caption += f"; isolated nodes left out: {isolated}"
        return caption

    def __repr__(self) -> str:
        return f"{self._caption()}\n{self.table().to_string(float_format=_digits)}"

    def _repr_html_(self) -> str:
        return f"<p>{self._caption()}</p>\n{self.table().to_html(float_format=_digits, border=0)}"


def inertia(points: Floats, labels: Integers) -> float:
    """What k-means lowers: the sum of squared distances from each point to its group's mean."""
    sizes = np.maximum(np.bincount(labels), 1)
    return float(sum(((x - (np.bincount(labels, x) / sizes)[labels]) ** 2).sum() for x in points.T))


def kinds(q: Floats, sizes: Integers) -> list[str]:
    """Name groups by the sign of q, unless q is too weak to matter.

    A group is background if its |q| is at most a twentieth of the largest |q|. The most numerous
    group gains some modularity merely by being what the modules leave, so it is also background
    if its |q| is under a fifth of the largest |q| of its own sign.

    Examples
    --------
    >>> kinds(np.array([0.4, 4.6, -1.5]), np.array([1000, 90, 50]))
    ['background', 'community', 'anti-community']
    """
    strength = np.abs(q)
    weak = strength <= strength.max() / 20
    largest = int(np.argmax(sizes))
    rivals = strength[np.sign(q) == np.sign(q[largest])]
    weak[largest] |= strength[largest] < rivals.max() / 5 or len(q) == 1
    return np.where(weak, BACKGROUND, np.where(q > 0, COMMUNITY, ANTI_COMMUNITY)).tolist()


def assemble(
    network: Network,
    linked: Integers,
    d: Floats,
    groups: Integers,
    modularities: tuple[Floats, Floats],
    spectrum: Floats,
    rows: Floats,
    settings: dict[str, Any] | None = None,
    confidence: Floats | None = None,
    score_by_k: dict[int, float] | None = None,
) -> Detection:
    """The Detection in which nodes ``linked`` have degrees d, groups 0, 1, … and these rows.

    ``confidence`` too is of the linked nodes. An isolated node is surely in no group, so it gets 1.
    """
    # Against its group's volume, a Q this small is rounding, and its sign means nothing.
    rounding = 1e-12 * np.bincount(groups, d)
    Q, q = (np.where(np.abs(modularities[0]) > rounding, x, 0.0) for x in modularities)
    members = [linked[groups == g] for g in range(len(q))]
    kind = kinds(q, np.bincount(groups))
    strength = (np.abs(q) / (np.abs(q).max() or 1.0)).round(9)
    labels = np.full(network.n_nodes, -1)
    modules = []
    for label, g in enumerate(sorted(range(len(q)), key=lambda g: (-strength[g], members[g][0]))):
        labels[members[g]] = label
        nodes = list(map(network.names.__getitem__, memoryview(members[g])))
        modules.append(Module(nodes, len(nodes), float(Q[g]), float(q[g]), kind[g]))
    k = rows.shape[1]
    embedding = np.zeros((network.n_nodes, k))
    embedding[linked] = rows
    if confidence is not None:
        confidence, of_linked = np.ones(network.n_nodes), confidence
        confidence[linked] = of_linked
    plain = {
        key: x.item() if isinstance(x, np.generic) else x for key, x in (settings or {}).items()
    }
    extras = plain | {"version": _VERSION}, confidence, score_by_k or {}
    return Detection(k, labels, spectrum[:k], embedding, modules, spectrum, network, *extras)


def _digits(value: float) -> str:
    return f"{value:.3f}" if value == 0 or abs(value) >= 0.001 else f"{value:.2e}"
