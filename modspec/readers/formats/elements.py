"""Nodes and edges with attributes, as GML, GraphML and GEXF list them."""

from __future__ import annotations

from array import array
from collections import defaultdict

import numpy as np

from ..options import Options
from ..problems import MAX_ENTRIES, FileProblem, check_size, counted, listed, shown
from ..records import Records
from ..text.numerals import is_number, parse_weight

#: In place of the several values that GEXF gives an attribute at different times.
TIMED = "changing with time"


class Elements:
    """Collects elements in any order, since an edge may come before its nodes."""

    def __init__(self, options: Options) -> None:
        if options.weight is not False and isinstance(options.weight, int):
            raise FileProblem("weight= must name an attribute in this format, or be False.")
        self._asked, self._class_key = options.weight, options.classes
        self._classes: list[str] = []
        self._node_keys: dict[str, str] = {}
        self._keys = [options.weight.lower()] if options.weight else ["weight", "value"]
        self._ids: dict[str, int] = {}
        self._labels: dict[int, str] = {}
        self._ends, self._lines = array("i"), array("i")
        self._values: dict[str, dict[int, str]] = defaultdict(dict)
        self._numeric: dict[str, None] = {}

    def add_node(self, node: str | None, attributes: dict[str, str], line: int) -> None:
        """A node goes by its label or name, or else by its id."""
        if node is None:
            raise FileProblem("a node has no id; give it one.", line)
        number = self._ids.setdefault(node, len(self._ids))
        if number in self._labels:
            raise FileProblem(f"two nodes have the id {shown(node)}; give each its own.", line)
        label = attributes.get("label") or attributes.get("name") or ""
        self._labels[number] = label.strip() or attributes.get("id", node)
        if self._class_key is not None:
            self._classes.append(attributes.get(str(self._class_key).lower(), "").strip())
            self._node_keys |= attributes

    def add_edge(
        self, source: str | None, target: str | None, attributes: dict[str, str], line: int
    ) -> None:
        if source is None or target is None:
            raise FileProblem("an edge lacks its source or its target; give both.", line)
        for key, value in attributes.items():
            if key in self._keys:
                self._values[key][len(self._lines)] = value
            elif key not in self._numeric and is_number(value):
                self._numeric[key] = None
        self._ends.extend([self._ids.setdefault(end, len(self._ids)) for end in (source, target)])
        self._lines.append(line)
        if len(self._lines) > MAX_ENTRIES:
            check_size(entries=len(self._lines), line=line)

    def records(self, notes: list[str]) -> Records:
        """The edges, with the nodes in the order in which the file declares them."""
        position = np.full(len(self._ids), -1, dtype=np.int32)
        position[list(self._labels)] = np.arange(len(self._labels))
        ends = position[np.array(self._ends, dtype=np.int32)]
        if (ends < 0).any():
            first = int(ends.argmin())
            raise FileProblem(
                f"an edge uses the node {shown(list(self._ids)[self._ends[first]])}, which is not "
                "declared; add the node or remove the edge.",
                self._lines[first // 2],
            )
        names = list(self._labels.values())
        records = Records(names, ends[::2], ends[1::2], None, self._lines.__getitem__)
        if self._class_key is not None:
            if not any(self._classes) or TIMED in self._classes:
                raise FileProblem(
                    f"the nodes have no fixed attribute {self._class_key!r}; "
                    f"give classes= one of {listed(k for k in self._node_keys if k != '#id')}."
                )
            records.classes = self._classes
        if self._asked is not False:
            self._add_weights(records, notes)
        return records

    def _add_weights(self, records: Records, notes: list[str]) -> None:
        key = next((key for key in self._keys if key in self._values), None)
        own = ("id", "key", "source", "target")
        others = [name for name in self._numeric if name.lstrip("#") not in own]
        if key is None:
            hint = f"edges have the numbers {listed(others)}" if others else "edges have no numbers"
            if self._asked:
                raise FileProblem(f"no edge has the attribute {self._asked!r}; {hint}.")
            if others:
                notes.append(f"No weights; {hint}, of which weight= picks one.")
            return
        records.weights = np.ones(len(self._lines))
        for edge, value in self._values[key].items():
            records.weights[edge] = parse_weight(value, self._lines[edge])
        missing = len(self._lines) - len(self._values[key])
        rest = f", and 1 for {counted(missing, 'edge')} without it" if missing else ""
        notes.append(f"Weights from the attribute {key!r}{rest}.")
