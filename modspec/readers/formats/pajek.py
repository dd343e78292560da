"""Pajek networks (.net) and projects (.paj)."""

from __future__ import annotations

import io
import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..options import Options, choose
from ..problems import GET_AGAIN, ZERO, FileProblem, check_size, counted, shown
from ..records import Records, numbered
from ..text.decoding import unescaped
from ..text.numerals import parse_weight

_HEADING = re.compile(rb"(?m)^[ \t]*\*[ \t]*([A-Za-z]+)(.*)\n?")
_LINKS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")
_VERTEX = re.compile(r"""(\S+)\s*(?:"(.*?)"(?=\s|$)|'(.*?)'(?=\s|$)|(.*))""")
# Words that may follow an edge or a label in place of a number, and say how to draw it.
_DRAWING = re.compile(
    r"(?i)[cpwsal]|ap|l[aprc]|lphi|fos|font|[hak][12]|ic|b[cw]|[xy]_fact"
    r"|ellipse|box|diamond|triangle|cross|empty|\[.*"
)
#: The source, target, weight and line of each edge.
_Links = Iterator[tuple[int, int, float, int]]


@dataclass
class _Section:
    kind: str
    argument: str
    line: int
    body: bytes

    def lines(self) -> Iterator[tuple[int, str]]:
        for line, raw in enumerate(io.BytesIO(self.body), self.line + 1):
            text = raw.decode().strip()
            if text and text[0] not in "%#":
                yield line, text


def read_pajek(data: bytes, options: Options, notes: list[str]) -> Records:
    """One network of the file, with its nodes in the order of their numbers."""
    networks = _networks(data, notes)
    if not networks:
        raise FileProblem("it has no *Vertices line of a network; give a Pajek .net or .paj file.")
    titles = [title for title, _ in networks]
    if len(set(titles)) < len(titles) or "" in titles:
        titles = numbered(len(titles))
    vertices, *sections = networks[titles.index(choose(titles, options.member, "networks"))][1]
    n, first_mode = _declared_counts(vertices)
    names = _labels(vertices, n)
    if not sections:
        raise FileProblem(f"it is cut short, with no *Edges or *Arcs section; {GET_AGAIN}")

    ends, weights, lines = array("i"), array("d"), array("i")
    for section in sections:
        if section.kind == "matrix":
            links = _matrix(section, n, first_mode)
        else:
            links = _rows(section, n, weighted=options.weight is not False)
        for source, target, weight, line in links:
            ends.extend((source, target))
            weights.append(weight)
            lines.append(line)
    _check_last_line(sections[-1])
    if first_mode:
        notes.append(f"Two-mode: the first {counted(first_mode, 'node')} form one side.")
    relations = {part.argument.split()[0] for part in sections if part.argument.startswith(":")}
    if len(relations) > 1:
        notes.append(f"Merged {len(relations)} relations into one network.")
    pairs = np.array(ends)
    return Records(names, pairs[::2], pairs[1::2], np.array(weights), lines.__getitem__)


def _sections(data: bytes) -> Iterator[_Section]:
    headings = list(_HEADING.finditer(data))
    line, counted_to = 1, 0
    for number, heading in enumerate(headings, 1):
        line += data.count(b"\n", counted_to, heading.start())
        counted_to = heading.start()
        end = headings[number].start() if number < len(headings) else len(data)
        kind, argument = heading[1].decode().lower(), heading[2].decode().strip()
        yield _Section(kind, argument, line, data[heading.end() : end])


def _networks(data: bytes, notes: list[str]) -> list[tuple[str, list[_Section]]]:
    """The title and sections of each network; partitions have *Vertices lines of their own."""
    networks: list[tuple[str, list[_Section]]] = []
    title, previous, skipped = "", "", []
    for section in _sections(data):
        if section.kind == "network":
            title = section.argument.strip('"')
        elif section.kind in _OTHER_OBJECTS:
            skipped.append(section.kind)
        elif section.kind == "vertices":
            if previous not in _OTHER_OBJECTS:
                networks.append((title, [section]))
                title = ""
        elif section.kind not in _LINKS:
            raise FileProblem(
                f"*{section.kind} is not a section that can be read; keep *Vertices, *Edges, "
                "*Arcs, *Edgeslist, *Arcslist and *Matrix.",
                section.line,
            )
        elif not networks:
            raise FileProblem("edges come before any *Vertices line; add one.", section.line)
        else:
            networks[-1][1].append(section)
        previous = section.kind
    if skipped:
        kinds = (counted(skipped.count(kind), kind) for kind in dict.fromkeys(skipped))
        notes.append(f"Left out {' and '.join(kinds)}.")
    return networks


def _declared_counts(vertices: _Section) -> tuple[int, int]:
    counts = re.match(r"(\d{1,30})(?:\s+(\d{1,30}))?(?!\S)", vertices.argument)
    if not counts or int(counts[2] or 0) > int(counts[1]):
        raise FileProblem(
            f"*Vertices is followed by {shown(vertices.argument)}; write the number of nodes "
            "and, in a two-mode network, how many of them are of the first mode.",
            vertices.line,
        )
    check_size(nodes=int(counts[1]), line=vertices.line)
    return int(counts[1]), int(counts[2] or 0)


def _labels(vertices: _Section, n: int) -> list[str]:
    names, seen = numbered(n), set()
    for line, text in vertices.lines():
        number, double, single, bare = _VERTEX.findall(text)[0]
        node = _node(number, n, line)
        if node in seen:
            raise FileProblem(f"node {number} is listed twice; give each its own number.", line)
        if bare.startswith('"'):
            raise FileProblem("a label's quote is never closed; close it.", line)
        seen.add(node)
        names[node] = unescaped(double or single or _unquoted_label(bare)).strip() or names[node]
    return names


def _unquoted_label(text: str) -> str:
    words = text.split()
    for position, word in enumerate(words[1:], 1):
        if re.match(r"[-+.]?\d", word) or (_DRAWING.fullmatch(word) and word.islower()):
            return " ".join(words[:position])
    return text


def _node(word: str, n: int, line: int) -> int:
    if not (word.isdecimal() and len(word) < 30):
        raise FileProblem(f"{shown(word)} is not a node's number; correct the line.", line)
    if not 1 <= (number := int(word)) <= n:
        raise FileProblem(
            f"node {word} is beyond the declared count: Pajek numbers the nodes from 1 to {n}. "
            "Correct the number or the *Vertices line.",
            line,
        )
    return number - 1


def _rows(section: _Section, n: int, weighted: bool) -> _Links:
    for line, text in section.lines():
        words = text.split()
        if section.kind.endswith("list"):
            source, *targets = (_node(word, n, line) for word in words)
            yield from ((source, target, 1.0, line) for target in targets)
            continue
        if words[0].endswith(":"):  # The number of the edge's relation.
            del words[0]
        if len(words) < 2:
            raise FileProblem("an edge is cut short; give both of its nodes.", line)
        weight = 1.0
        if weighted and len(words) > 2:
            try:
                weight = float(words[2])
            except ValueError:
                drawing = words[2][0] in "[%" or (len(words) > 3 and _DRAWING.fullmatch(words[2]))
                weight = 1.0 if drawing else parse_weight(words[2], line)
        yield _node(words[0], n, line), _node(words[1], n, line), weight, line


def _check_last_line(section: _Section) -> None:
    """Pajek declares no count of edges, so a cut shows only where it falls within a line."""
    *above, last = (len(line.split()) for line in section.body.rsplit(b"\n", 4)[-4:])
    if section.kind in ("arcs", "edges") and last == 2 and len(above) > 1 and min(above) > 2:
        raise FileProblem(
            "the last edge has no weight and no line end, so the file seems cut short; "
            f"end the line, or {GET_AGAIN}",
            section.line + section.body.count(b"\n") + 1,
        )


def _matrix(section: _Section, n: int, first_mode: int) -> _Links:
    height, width = first_mode or n, n - first_mode
    check_size(entries=height * width, line=section.line)
    cell = 0
    for line, text in section.lines():
        for word in text.split():
            if cell < height * width and word != "0" and (weight := parse_weight(word, line, ZERO)):
                yield cell // width, first_mode + cell % width, weight, line
            cell += 1
    if cell != height * width:
        raise FileProblem(
            f"the matrix is {'cut short' if cell < height * width else 'too long'}: it has {cell} "
            f"entries, not {height} × {width}. Correct it or the *Vertices line.",
            section.line,
        )
