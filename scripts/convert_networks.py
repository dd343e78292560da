"""Write the networks in modspec/datasets/data from graph-tool's collection.

Run it with a Python that has graph-tool, such as Debian's with python3-graph-tool:

    /usr/bin/python3 scripts/convert_networks.py

Each network becomes two gzipped tables of tab-separated text: NAME.nodes.tsv.gz (name, and class
where known) and NAME.edges.tsv.gz (two rows of the node table, counted from 0, and a weight).
"""

import gzip
import html
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

DATA = Path(__file__).parents[1] / "modspec" / "datasets" / "data"

CONFERENCES = [
    "Atlantic Coast",
    "Big East",
    "Big Ten",
    "Big Twelve",
    "Conference USA",
    "Independents",
    "Mid-American",
    "Mountain West",
    "Pacific Ten",
    "Southeastern",
    "Sun Belt",
    "Western Athletic",
]


class Source(NamedTuple):
    """Where the collection keeps a network, and under which properties."""

    key: str
    legend: dict[Any, str] | None = None
    names: str = "label"
    classes: str = "value"


SOURCES = {
    "adjnoun": Source("adjnoun", {0: "adjective", 1: "noun"}),
    "celegans": Source("celegansneural"),
    "dolphins": Source("dolphins"),
    "football": Source("football", dict(enumerate(CONFERENCES))),
    "polblogs": Source("polblogs", {0: "liberal", 1: "conservative"}),
    "polbooks": Source("polbooks", {"l": "liberal", "n": "neutral", "c": "conservative"}),
    "serengeti": Source(
        "serengeti-foodweb", {group: f"class {group:02}" for group in range(15)}, "name", "group"
    ),
}


def adjacency(graph: Any) -> np.ndarray:
    """The symmetric matrix of a graph, by the rule that ms.read_network follows."""
    A = np.zeros((graph.num_vertices(),) * 2)
    weighted = "value" in graph.ep
    for edge in graph.edges():
        A[int(edge.source()), int(edge.target())] += graph.ep.value[edge] if weighted else 1
    if not weighted:
        return (A + A.T > 0).astype(float)
    return A if np.array_equal(A, A.T) else A + A.T


def node_rows(graph: Any, source: Source) -> list[list[str]]:
    """The node table, with its header."""
    # Some blogs' names kept a trailing space or an entity from the GML file.
    names = [html.unescape(graph.vp[source.names][node]).strip() for node in graph.vertices()]
    if source.legend is None:
        return [["name"], *([name] for name in names)]
    classes = [source.legend[graph.vp[source.classes][node]] for node in graph.vertices()]
    return [["name", "class"], *map(list, zip(names, classes, strict=True))]


def write_table(path: Path, rows: Iterable[Sequence[object]]) -> None:
    """Write rows as gzipped text; with no time stamp, equal tables give equal files."""
    text = "".join("\t".join(map(str, row)) + "\n" for row in rows)
    path.write_bytes(gzip.compress(text.encode(), mtime=0))


def main() -> None:
    from graph_tool import collection

    for name, source in SOURCES.items():
        graph = collection.data[source.key]
        A = adjacency(graph)
        edges = [(i, j, f"{A[i, j]:g}") for i, j in np.argwhere(np.triu(A))]
        write_table(DATA / f"{name}.nodes.tsv.gz", node_rows(graph, source))
        write_table(DATA / f"{name}.edges.tsv.gz", [("source", "target", "weight"), *edges])
        print(f"{name}: {len(A)} nodes, {len(edges)} edges and loops")


if __name__ == "__main__":
    main()
