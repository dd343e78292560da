"""Which reader a file goes to. Its content counts for more than its extension."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import PurePosixPath

from ..options import Options
from ..problems import EXPORT, GET_AGAIN, FileProblem
from ..records import Records
from ..text.decoding import to_utf8
from ..unpacking import zip_format
from .arrays import read_numpy
from .delimited import read_delimited
from .excel import sheet_as_csv
from .gml import read_gml
from .matlab import read_matlab
from .matrix_market import read_matrix_market
from .node_link import read_node_link
from .pajek import read_pajek
from .sif import read_sif
from .xml_graphs import read_xml

# Each format's reader, and the options that apply to it.
_READERS = {
    "gexf": (read_xml, "encoding weight"),
    "gml": (read_gml, "encoding weight"),
    "graphml": (read_xml, "encoding weight"),
    "json": (read_node_link, "encoding weight"),
    "mat": (read_matlab, "member columns weight"),
    "mtx": (read_matrix_market, "encoding decimal"),
    "npy": (read_numpy, "member columns weight"),
    "pajek": (read_pajek, "encoding member"),
    "sif": (read_sif, "encoding header sep comments"),
}
_OPTIONS = ("member", "header", "columns", "weight", "sep", "decimal", "comments", "encoding")
_SIGNATURES = {
    "json": rb'\A\s*(\{\s*("[^"\n]*"\s*:|\}|\Z)|\[\s*[\[{\]])',
    "graphml": rb"\A\s*<(\?xml|!--|!doctype|(\w+:)?(graphml|gexf|svg)[\s>])",
    "mtx": rb"^ *%+ *MatrixMarket",
    "pajek": rb"^[ \t]*\*(vertices[ \t]+\d|(network|partition|vertices|arcs|edges)( |$))",
    "gml": rb'^[ \t]*graph\s*\[|\A\s*creator[ \t]+"',
}
_SIZE_LINE = re.compile(rb"(\s*%.*\n)*+\s*(\d+[ \t]+){2}\d+[ \t]*\n")
_RAW = "download the raw file itself"
_FOREIGN = {
    rb"\s*(<\?xml[^>]*>\s*)?<(!doctype html|html[\s>]|head>|body[\s>])": f"a web page; {_RAW}",
    rb"version https://git-lfs": f"a Git LFS pointer; {_RAW}",
    rb"\s*[45]\d\d:? (not found|forbidden|bad gateway)\s*\Z": f"a web server's error; {_RAW}",
    rb"\s*(strict\s+)?(di)?graph\b[^\n\[,;]*\{": f"a Graphviz file; {EXPORT}",
    rb"\s*dl[\s,]+n[rc]?\s*=": f"a UCINET file; {EXPORT}",
    rb"(c.*\n)*p (edge|col|sp|max) \d": f"a DIMACS file; {EXPORT}",
    rb"#.*\n# GMT ": f"networkx's adjacency list; {EXPORT}",
    rb"\s*\[?\([^(),\n]+,[^()\n]+\),?\n *\(": "Python's tuples; remove the brackets",
    rb"\s*(\d+: .*\n){2}": f"an adjacency list; {EXPORT}",
    rb"\s*nodedef>": f"a GDF file; {EXPORT}",
}


def read_records(data: bytes, name: str, options: Options, notes: list[str]) -> Records:
    """The records of an unpacked file."""
    suffix = PurePosixPath(name).suffix.lower().lstrip(".")
    kind = options.format if options.format in _READERS else _binary_kind(data, suffix)
    if kind == "xlsx":
        options.refuse_unused("a workbook", "sep", "encoding")
        data = sheet_as_csv(data, options.member, notes)
        kind, options = "table", replace(options, member=None, sep=",")
    if kind not in ("mat", "npy"):
        data = to_utf8(data, options.encoding, notes)
    kind = kind or _text_kind(data[: 2**16], suffix, options)
    if kind in _READERS:
        reader, used = _READERS[kind]
        options.refuse_unused("this format", *(o for o in _OPTIONS if o not in used.split()))
        return reader(data, options, notes)
    options.refuse_unused("a file that holds one table", "member")
    if options.format or suffix not in (*_READERS, "net", "paj", "npz", "xml"):
        return read_delimited(data, options, notes)
    try:
        records = read_delimited(data, options, notes)
    except FileProblem as problem:
        message = f"it is not a .{suffix} file, or is cut short. Read as a table instead: {problem}"
        raise FileProblem(message, problem.line) from None
    # Any two words make an edge, so one line is too little to overrule an extension.
    if len(records.sources) < 2:
        raise FileProblem(f"it is not a .{suffix} file, or is cut short; {GET_AGAIN}")
    notes.append(f"The content is a table, although the name ends in .{suffix}.")
    return records


def _binary_kind(data: bytes, suffix: str) -> str | None:
    if re.match(rb"MATLAB \d\.\d MAT|\x89HDF", data) or (suffix == "mat" and b"\0" in data):
        return "mat"
    return "npy" if data.startswith(b"\x93NUMPY") else zip_format(data)


def _text_kind(start: bytes, suffix: str, options: Options) -> str | None:
    kind = next((k for k, sign in _SIGNATURES.items() if re.search(sign, start, re.I | re.M)), None)
    if not kind and suffix == "mtx" and options.format != "matrix" and _SIZE_LINE.match(start):
        kind = "mtx"
    if options.format:  # It says what kind of table the file is, and Matrix Market holds one.
        return kind if kind == "mtx" and options.format != "edges" and not options.columns else None
    for pattern, verdict in _FOREIGN.items():
        if re.match(pattern, start, re.I):
            raise FileProblem(f"it is {verdict}.")
    if not kind and suffix in ("adjlist", "lgl"):
        raise FileProblem(f"it is an adjacency list; {EXPORT}.")
    return kind or ("sif" if suffix == "sif" else None)
