"""The networks that need no download: those in the data folder, and networkx's."""

from __future__ import annotations

import gzip
from importlib.resources import files

import networkx as nx
import numpy as np
from scipy import sparse

from ..network import Network


def packaged(name: str) -> Network:
    """A network of the data folder, as scripts/convert_networks.py wrote it."""
    nodes = _columns(f"{name}.nodes.tsv.gz")
    edges = _columns(f"{name}.edges.tsv.gz")
    ends = np.array([edges["source"], edges["target"]], dtype=np.int32)
    weights = np.array(edges["weight"], dtype=float)
    upper = sparse.coo_array((weights, tuple(ends)), shape=(len(nodes["name"]),) * 2)
    return Network(upper + sparse.triu(upper, k=1).T, nodes["name"], nodes.get("class"))


def _columns(file_name: str) -> dict[str, tuple[str, ...]]:
    text = gzip.decompress((files(__package__) / "data" / file_name).read_bytes()).decode()
    header, *rows = (line.split("\t") for line in text.splitlines())
    return dict(zip(header, zip(*rows, strict=True), strict=True))


def karate() -> Network:
    """Zachary's club without the weights that networkx attaches."""
    graph = nx.karate_club_graph()
    clubs = [club for _, club in graph.nodes(data="club")]
    return Network(nx.to_scipy_sparse_array(graph, weight=None), list(graph), clubs)


def davis() -> Network:
    """The women and the events that they attended."""
    graph = nx.davis_southern_women_graph()
    women = set(graph.graph["top"])
    return Network(graph, classes=["woman" if node in women else "event" for node in graph])


def les_miserables() -> Network:
    """The characters, weighted by the chapters that they share."""
    return Network(nx.les_miserables_graph())
