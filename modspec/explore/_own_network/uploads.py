"""From an uploaded file of edges, and one of nodes, to a network."""

from __future__ import annotations

import html
import re
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import ipywidgets as widgets

from ...network import Network, as_network
from ...readers import read_network
from ...readers.node_tables import node_columns, with_node_table
from ...readers.options import Options
from .._framework import WIDTH, menu

#: The options of the edges that apply to a node table too.
_SHARED = {"sep", "encoding"}
_NO_COLUMN = "(choose a column)"
_REPORT_STYLE = (
    "font-size: 12px; line-height: 1.25; max-height: 5em; overflow: auto; overflow-wrap: anywhere"
)
_PROBLEM_STYLE = "; border-left: 4px solid var(--jp-error-color1, red); padding-left: 6px"


class Table(NamedTuple):
    """An uploaded node table, the sheet or member of it that is meant, and its class column."""

    file: Any
    part: str = ""
    column: Any = None


class Uploads:
    """Two upload buttons, the menu of class columns, and the reader's report.

    ``show(network, has_new_edges)`` is called with each network that is read. A file that is
    refused changes nothing but the report.
    """

    def __init__(self, net: Network, show: Callable[[Network, bool], None]) -> None:
        # By default Jupyter drops a longer message before the kernel can see it, let alone explain.
        self.edges = _upload_button("Upload edges (10 MB on Binder)", self._edges_arrived)
        self.table = _upload_button("Upload node table", self._table_arrived)
        self.classes = menu("classes", _NO_COLUMN, [_NO_COLUMN], width=230)
        self.classes.observe(lambda _: self._column_chosen(), names="value")
        self.report_box = widgets.HTML(layout={"max_width": f"{WIDTH}px"})
        self._show, self._network, self._without_table = show, net, net
        #: The options of the last reading, for a node table to share.
        self._options: dict[str, Any] = {}
        #: The table that is in use, and its columns.
        self._table: Table | None = None
        self._columns: list[Any] = []
        self._fill_menu()
        self._tell(repr(net))

    def reread(self, **options: Any) -> None:
        """Read the uploads with these options of `read_network`."""
        table = self._table_asked_for(options)
        if table:
            options = {name: options[name] for name in options.keys() - {"nodes", "classes"}}
        if self.edges.value and (options or not table):
            if not self._read_edges(options):
                return
        elif not table or options.keys() - _SHARED:
            raise ValueError("No edges have been uploaded yet; press Upload first.")
        self._options |= options
        if table:
            self._read_table(table)

    def _table_asked_for(self, options: dict[str, Any]) -> Table | None:
        """The uploaded table as the options want it, unless ``nodes`` names another file."""
        if not self.table.value:
            return None
        file = self.table.value[0]
        table = self._table if self._table and self._table.file is file else Table(file)
        name, _, part = str(options.get("nodes", file["name"])).partition("/")
        wanted = Table(file, part or table.part, options.get("classes", table.column))
        return wanted if name == file["name"] else None

    def _edges_arrived(self) -> None:
        # Where names are numbers, the last network's table would match this one by accident.
        self.table.value = ()
        self._read_edges({})

    def _table_arrived(self) -> None:
        self._read_table(Table(self.table.value[0]))

    def _column_chosen(self) -> None:
        if self._table and not self.classes.disabled:
            column = self.classes.value if self.classes.index else None
            self._read_table(self._table._replace(column=column))

    def _read_edges(self, options: dict[str, Any]) -> bool:
        try:
            with self._on_disk(self.edges.value[0]) as path:
                net = as_network(read_network(path, **options))
        except ValueError as error:
            self._refuse(error)
            return False
        self._without_table, self._options, self._table, self._columns = net, options, None, []
        self._take(net, has_new_edges=True)
        return True

    def _read_table(self, table: Table) -> None:
        shared = {name: self._options.get(name) for name in _SHARED}
        try:
            with self._on_disk(table.file) as path:
                options = Options(classes=table.column, **shared)
                net = with_node_table(self._without_table, path / table.part, path, options)
                self._table, self._columns = table, _columns(path, self._without_table)
        except ValueError as error:
            self._refuse(error)
        else:
            self._take(net, has_new_edges=False)

    def _fill_menu(self) -> None:
        """List the table's columns. Meanwhile the menu is disabled, so that nothing is read."""
        chosen = self._table.column if self._table else None
        listed = dict.fromkeys([_NO_COLUMN, *self._columns, *[chosen] * (chosen is not None)])
        self.classes.disabled = True
        self.classes.options = [(f"column {c}" if type(c) is int else str(c), c) for c in listed]
        self.classes.value = _NO_COLUMN if chosen is None else chosen
        self.classes.disabled = len(listed) == 1
        self.classes.layout.display = "none" if self.classes.disabled else None

    def _take(self, net: Network, has_new_edges: bool) -> None:
        self._network = net
        self._fill_menu()
        self._tell(repr(net))
        self._show(net, has_new_edges)

    def _refuse(self, error: ValueError) -> None:
        self._fill_menu()
        names_an_option = re.search(r"\b[a-z]+=", str(error))
        how = " Options go in a new cell: explorer.reread(…)." if names_an_option else ""
        self._tell(f"Not read. {error}{how}\nStill on show: {self._network}", problem=True)

    def _tell(self, report: str, problem: bool = False) -> None:
        self.report = report
        # The notes run on as one paragraph, to leave the room to the picture.
        text = html.escape(report).replace("\n- ", ". ", 1).replace("\n- ", " ")
        style = _REPORT_STYLE + _PROBLEM_STYLE * problem
        self.report_box.value = (
            f'<div class="modspec-report mathjax_ignore tex2jax_ignore" '
            f'style="{style}; white-space: pre-line">{text}</div>'
        )

    @contextmanager
    def _on_disk(self, file: Any) -> Iterator[Path]:
        """The reader wants a file, and its messages and some formats go by the file's name."""
        self._tell(f"Reading {file['name']} …")
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, Path(file["name"]).name)
            try:
                path.write_bytes(file["content"])
                yield path
            except OSError as error:
                raise ValueError(
                    f"{path.name}: {error.strerror}; rename it, or give its path."
                ) from None
            except ValueError as error:
                raise ValueError(str(error).replace(f"{path.parent.as_posix()}/", "")) from None


def _columns(table: Path, net: Network) -> list[Any]:
    """The titles of a table's columns, or their positions if its first row is a node."""
    try:
        titles = node_columns(table)
    except ValueError:  # It was read with options, and its class column is named in the same way.
        return []
    return list(range(len(titles))) if set(titles) & set(map(str, net.names)) else titles


def _upload_button(description: str, arrived: Callable[[], None]) -> widgets.Widget:
    button = widgets.FileUpload(description=description, layout={"width": "auto"})
    button.observe(lambda _: arrived() if button.value else None, names="value")
    return button
