"""What a detection returns: numbered modules, their kinds, and ways to write them out."""

from __future__ import annotations

import csv
import os
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from .network import Floats, Integers, Network

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd

COMMUNITY, ANTI_COMMUNITY, BACKGROUND = "community", "anti-community", "background"
ISOLATED = "isolated"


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
    """

    k: int
    labels: Integers
    eigenvalues: Floats
    embedding: Floats
    modules: list[Module]
    spectrum: Floats
    network: Network

    @property
    def sigma(self) -> float:
        """σ = Σ q² over the groups."""
        return sum(module.q**2 for module in self.modules)

    def table(self) -> pd.DataFrame:
        """A row for each group: its size, Q, q and kind."""
        import pandas as pd

        rows = [(module.size, module.Q, module.q, module.kind) for module in self.modules]
        return pd.DataFrame(rows, columns=["size", "Q", "q", "kind"]).rename_axis("group")

    def node_table(self) -> pd.DataFrame:
        """A row for each node: its name, its group and that group's kind."""
        from ._support.text_frame import TextFrame

        table = TextFrame(self._node_rows(), columns=["node", "group", "kind"])
        if table["node"].dtype.kind == "f":  # one name 0.5 would turn every whole one into a float
            table["node"] = np.array(self.network.names, dtype=object)
        return table

    def to_csv(self, path: str | os.PathLike[str]) -> None:
        """Write `node_table` for a spreadsheet, as UTF-8 with a byte-order mark.

        A name that a spreadsheet would run as a formula gets an apostrophe in front.
        """
        with open(path, "w", newline="", encoding="utf-8-sig") as file:
            # Quotes keep a name in one cell where the spreadsheet splits at semicolons too.
            writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
            writer.writerow(["node", "group", "kind"])
            writer.writerows((_inert(name), *rest) for name, *rest in self._node_rows())

    def to_networkx(self) -> nx.Graph:
        """The network with ``group`` and ``kind`` on each node, ready for nx.write_gexf."""
        graph = self.network.to_networkx()
        for name, group, kind in self._node_rows():
            graph.nodes[name].update(group=group, kind=kind)
        return graph

    def _node_rows(self) -> list[tuple[Any, int, str]]:
        kind_of = {-1: ISOLATED} | {g: module.kind for g, module in enumerate(self.modules)}
        pairs = zip(self.network.names, self.labels.tolist(), strict=True)
        return [(name, group, kind_of[group]) for name, group in pairs]

    def _caption(self) -> str:
        caption = f"k = {self.k}" if self.k else "k = 0: no structure"
        if isolated := int((self.labels < 0).sum()):
            caption += f"; isolated nodes left out: {isolated}"
        return caption

    def __repr__(self) -> str:
        return f"{self._caption()}\n{self.table().to_string(float_format=_digits)}"

    def _repr_html_(self) -> str:
        return f"<p>{self._caption()}</p>\n{self.table().to_html(float_format=_digits, border=0)}"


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
) -> Detection:
    """The Detection in which nodes ``linked`` have degrees d, groups 0, 1, … and these rows."""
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
    return Detection(k, labels, spectrum[:k], embedding, modules, spectrum, network)


def _digits(value: float) -> str:
    return f"{value:.3f}" if value == 0 or abs(value) >= 0.001 else f"{value:.2e}"


def _inert(name: Any) -> Any:
    if isinstance(name, int | float):
        return name
    text = str(name)
    risky = text.startswith(("\t", "\r")) or text.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{text}" if risky else text
