"""A frame: a picture, its readout, and the positions and labels of what can be pointed at.

Beside the PNG, the browser gets this as JSON. Lengths are in CSS pixels from the top left.

    width, height   of the picture
    cuts            where to cut it into panels on a narrow screen
    message         the readout
    description     what the picture shows
    nodes           columns of text, with an entry for each node: name, group, degree, …
    marks           a list of layers, each with
        shape       "points", "segments", "cells" or "rows"
        at          x, y for each point; x, y, x, y for each segment or cell, or for all rows
        nodes       the node at each mark; or else keys and labels
        sets        for each mark, the controls that a click sets, or null; or else
        click       what a click does, in a sentence, if the explorer is to be told of it
"""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import anywidget
import numpy as np
import traitlets

from ...network import Network
from ...plot.marks import Marks, number
from ...results import ISOLATED, Detection
from .canvas import Canvas

Frame = dict[str, Any]
#: Columns of the nodes' tooltips, by heading. The column "name" is needed.
Facts = Mapping[str, Sequence[Any]]


class FrameView(anywidget.AnyWidget):
    """Shows a frame in the browser. ``value`` is the PNG on show."""

    _esm = Path(__file__).with_name("frame.js").read_text(encoding="utf-8")
    _css = Path(__file__).with_name("frame.css").read_text(encoding="utf-8")
    value = traitlets.Bytes().tag(sync=True)
    # Sent as one string, or ipywidgets would search every entry for binary data.
    frame: Any = traitlets.Any().tag(sync=True, to_json=lambda frame, _: json.dumps(frame))

    def __repr__(self) -> str:
        return "<FrameView: the picture of an explorer>"


def node_facts(source: Network | Detection, **columns: Sequence[Any]) -> Facts:
    """What is known of each node of a network or a detection. Keywords add or replace columns."""
    net = source.network if isinstance(source, Detection) else source
    facts: dict[str, Any] = {"name": net.names, "group": None, "degree": net.degrees}
    facts["known class"] = net.classes
    if isinstance(source, Detection):
        groups = [f"{g} ({module.kind})" for g, module in enumerate(source.modules)]
        facts["group"] = np.array([*groups, ISOLATED], dtype=object)[source.labels]
        if source.confidence is not None:
            facts["confidence"] = source.confidence.round(2)
    return {heading: column for heading, column in (facts | columns).items() if column is not None}


def as_text(facts: Facts) -> dict[str, list[str]]:
    """The columns as the browser shows them. Names and classes are never rounded."""
    columns = {}
    for heading, column in facts.items():
        values = column.tolist() if isinstance(column, np.ndarray) else column
        exact = heading in ("name", "known class")
        columns[heading] = [
            number(v) if isinstance(v, float) and not exact else str(v) for v in values
        ]
    return columns


def layers(
    canvas: Canvas, node_click: str, can_set: Callable[[Mapping[str, Any]], bool]
) -> list[dict[str, Any]]:
    """The marks on a canvas that has been rendered."""
    found = []
    for ax in canvas.axes:
        (left, bottom), (right, top) = ax.bbox.padded(3).get_points()
        for marks in ax.artists:
            if not isinstance(marks, Marks) or not marks.corners.size:
                continue
            x, y = ax.transData.transform(marks.corners.reshape(-1, 2)).T
            at = np.column_stack([x, canvas.height - y]).round(1)
            if marks.shape == "points":
                # A point beyond the limits is not drawn, so it is put where no pointer reaches.
                at[~((left <= x) & (x <= right) & (bottom <= y) & (y <= top))] = -99
            layer = {"shape": marks.shape, "at": at.ravel().tolist(), **marks.about}
            if "nodes" in layer:
                layer |= {"nodes": np.asarray(layer["nodes"]).tolist(), "click": node_click}
            elif layer["sets"]:
                layer["sets"] = [dict(s) if can_set(s) else None for s in layer["sets"]]
            found.append(layer)
    return found


def find(frame: Frame, key: int | str) -> tuple[dict[str, Any], int]:
    """The first layer that holds a node or a key, and the position there."""
    for layer in frame["marks"]:
        if key in (keys := layer.get("nodes") or layer["keys"]):
            return layer, keys.index(key)
    raise ValueError(f"Nothing in the picture has the key {key!r}; a node's key is its position.")
