"""Node-link JSON, as networkx and D3 write it."""

from __future__ import annotations

import json
from typing import Any

from ..options import Options
from ..problems import EXPORT, GET_AGAIN, FileProblem
from ..records import Records
from .elements import Elements


def read_node_link(data: bytes, options: Options, notes: list[str]) -> Records:
    """The links name their nodes by id or, in older files, by position."""
    try:
        graph = json.loads(data)
        nodes = list(map(_attributes, graph["nodes"]))
        links = list(map(_attributes, graph.get("links") or graph.get("edges") or []))
    except (ValueError, RecursionError) as error:
        line = getattr(error, "lineno", None)
        raise FileProblem(f"the JSON is cut short or broken; {GET_AGAIN}", line) from None
    except (AttributeError, KeyError, TypeError):
        nodes = links = []
    if not nodes or not graph.keys() & {"links", "edges"}:
        raise FileProblem(f"it is JSON, but not with lists of 'nodes' and 'links'; {EXPORT}.")
    ids, positions = (
        [node.get("id", node.get("key")) for node in nodes],
        list(map(str, range(len(nodes)))),
    )
    ends = {link.get(end) for link in links for end in ("source", "target")}
    if not (all(ids) and ends <= set(ids)) and ends <= set(positions):
        notes.append("The links give their nodes by position.")
        ids = list(positions)
    elements = Elements(options)
    for key, node in zip(ids, nodes, strict=True):
        elements.add_node(key or node.get("name"), node, 0)
    for link in links:
        elements.add_edge(link.get("source"), link.get("target"), link, 0)
    return elements.records(notes)


def _attributes(item: Any) -> dict[str, str]:
    """The values of a node or link as text. Gephi keeps most of them one level down."""
    nested = item.get("attributes")
    values = (nested if isinstance(nested, dict) else {}) | item
    return {key.lower(): str(value) for key, value in values.items() if value is not None}
