"""Which reader a file goes to. Its content counts for more than its extension."""

from __future__ import annotations

import re
from pathlib import PurePosixPath

from ..options import Options
from ..problems import GET_AGAIN, FileProblem
from ..records import Records
from ..text.decoding import to_utf8
from .delimited import read_delimited
from .gml import read_gml
from .matlab import read_matlab
from .matrix_market import read_matrix_market
from .pajek import read_pajek
from .sif import read_sif
from .xml_graphs import read_xml

_SIGNATURES = {
    "graphml": rb"\A\s*<(\?xml|!--|!doctype|(\w+:)?(graphml|gexf|svg)[\s>])",
    "mtx": rb"^ *%+ *MatrixMarket",
    "pajek": rb"^[ \t]*\*(vertices[ \t]+\d|(network|partition|vertices|arcs|edges)( |$))",
    "gml": rb'^[ \t]*graph\s*\[|\A\s*creator[ \t]+"',
}
_RAW = "download the raw file itself"
_EXPORT = "export GraphML or a CSV edge list"
_FOREIGN = {
    rb"\s*(<\?xml[^>]*>\s*)?<(!doctype html|html[\s>]|head>|body[\s>])": f"a web page; {_RAW}",
    rb"version https://git-lfs": f"a Git LFS pointer; {_RAW}",
    rb"\s*[45]\d\d:? (not found|forbidden|bad gateway)\s*\Z": f"a web server's error; {_RAW}",
    rb'\s*(\{\s*("[^"\n]*"\s*:|\}|\Z)|\[\s*[\[{\]])': f"JSON; {_EXPORT}",
    rb"\s*(strict\s+)?(di)?graph\b[^\n\[,;]*\{": f"a Graphviz file; {_EXPORT}",
    rb"\s*dl[\s,]+n[rc]?\s*=": f"a UCINET file; {_EXPORT}",
    rb"(c.*\n)*p (edge|col|sp|max) \d": f"a DIMACS file; {_EXPORT}",
    rb"#.*\n# GMT ": f"networkx's adjacency list; {_EXPORT}",
    rb"\s*\[?\([^(),\n]+,[^()\n]+\),?\n *\(": "Python's tuples; remove the brackets",
    rb"\s*(\d+: .*\n){2}": f"an adjacency list; {_EXPORT}",
    rb"\s*nodedef>": f"a GDF file; {_EXPORT}",
}
_READERS = {
    "gexf": read_xml,
    "gml": read_gml,
    "graphml": read_xml,
    "mtx": read_matrix_market,
    "pajek": read_pajek,
    "sif": read_sif,
}
_TABLE_OPTIONS = ("header", "columns", "sep", "decimal", "comments")
_APPLICABLE = {
    "mtx": ("decimal",),
    "pajek": ("member",),
    "sif": ("header", "sep", "comments"),
}


def read_records(data: bytes, name: str, options: Options, notes: list[str]) -> Records:
    """The records of an unpacked file."""
    suffix = PurePosixPath(name).suffix.lower().lstrip(".")
    is_matlab = re.match(rb"MATLAB \d\.\d MAT|\x89HDF", data) or (suffix == "mat" and b"\0" in data)
    if options.format == "mat" or (is_matlab and not options.format):
        options.refuse_unused("a MATLAB file", *_TABLE_OPTIONS, "encoding")
        return read_matlab(data, options, notes)

    data = to_utf8(data, options.encoding, notes)
    kind = options.format or _kind_of_text(data[: 2**16], suffix)
    if kind in _READERS:
        unused = {*_TABLE_OPTIONS, "member"}.difference(_APPLICABLE.get(kind, ()))
        options.refuse_unused("a file of this format", *sorted(unused))
        return _READERS[kind](data, options, notes)
    options.refuse_unused("a file that holds one table", "member")
    if options.format or suffix not in (*_READERS, "net", "paj", "mat", "xml"):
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


def _kind_of_text(start: bytes, suffix: str) -> str | None:
    for pattern, verdict in _FOREIGN.items():
        if re.match(pattern, start, re.I):
            raise FileProblem(f"it is {verdict}.")
    for kind, pattern in _SIGNATURES.items():
        if re.search(pattern, start, re.I | re.M):
            return kind
    if suffix in ("adjlist", "lgl"):
        raise FileProblem(f"it is an adjacency list; {_EXPORT}.")
    if suffix == "mtx" and re.match(rb"(\s*%.*\n)*+\s*\d+[ \t]+\d+[ \t]+\d+[ \t]*\n", start):
        return "mtx"
    return "sif" if suffix == "sif" else None
