"""Lines that start with # or %: comments, a header, or edges between hashtags."""

from __future__ import annotations

import re
from collections import Counter

from ..options import Options
from ..problems import FileProblem, counted, shown
from .decoding import line_at
from .tables import split
from .titles import is_column_word, named_ends, paired_ends

_MARKED_LINE = re.compile(rb"(?m)^[ \t]*[#%].*")


def without_comments(
    data: bytes, sep: str, lines: list[str], options: Options, notes: list[str]
) -> bytes:
    """Blank out the comments, judging each by the first ``lines`` that are surely rows."""
    last_mark = max(data.rfind(b"#"), data.rfind(b"%"))
    if last_mark < 0:
        return data
    end = data.find(b"\n", last_mark) + 1 or len(data)
    top, mark = data[:end], re.escape(sep.encode())
    rows = [split(line, sep) for line in lines] or [[""]]
    width = Counter(map(len, reversed(rows))).most_common(1)[0][0]
    numbered = all(row[0].isdecimal() for row in rows[len(rows) // 2 :])
    marked_names = not options.comments and _has_marked_names(top, sep, width)
    may_hold_header = options.header is not False and not named_ends(rows[0])
    unmarked = re.search(rb"(?m)^[ \t]*[^#%%\s][^%b\n]*+[ %b]++." % (mark, mark), data)
    table_start = unmarked.start() if unmarked else 0
    last_above = len(data[:table_start].rstrip())
    tally: Counter[str] = Counter()

    def replace(match: re.Match[bytes]) -> bytes:
        text, above = match[0].decode().strip(), match.start() < table_start
        if may_hold_header and match.start() < last_above <= match.end():
            words = split(text.lstrip("#% "), sep)
            paired = paired_ends(words) == (0, 1) and is_column_word(words[0])
            if width - len(words) in (0, sep == "\t") and (named_ends(words) or paired):
                return text.lstrip("#% ").encode()
        fits = _could_be_row(text, sep, width)
        if fits and marked_names:
            tally["edges"] += 1
            return match[0]
        if fits and not (options.comments or _is_surely_comment(text, above, numbered)):
            raise FileProblem(
                f"{shown(text)} may be a comment, or an edge whose first name starts with "
                f"{text[0]}; pass comments=True to skip such lines, or else comments=False.",
                line_at(data, match.start()),
            )
        tally["comments"] += fits or not above
        return b""

    top = _MARKED_LINE.sub(replace, top)
    if sep == " " and b'"' not in top:
        top = re.sub(rb" # .*", b"", top)
    for kind, count in (+tally).items():
        notes.append(f"Took {counted(count, 'line')} starting with # or % for {kind}.")
    return top + memoryview(data)[end:]


def _could_be_row(text: str, sep: str, width: int) -> bool:
    fields = split(text, sep)
    if len(fields) != width or width < 2 or not fields[1]:
        return False
    prose = re.match(r"[#%]\W", text) and (sep == " " or f"{sep} " in text)
    return not prose


def _is_surely_comment(text: str, above: bool, numbered: bool) -> bool:
    # Among numbered nodes no name starts with a mark, but a spreadsheet's #DIV/0! does.
    return (above and text[1] == " ") or (numbered and not re.match(r"#[A-Z/0]{3,}[!?]|#N/A", text))


def _has_marked_names(data: bytes, sep: str, width: int) -> bool:
    """Whether some row has such a name in second place, where it cannot start a comment."""
    for match in re.finditer(rb'%b *"?[#%%].*' % re.escape(sep.encode()), data):
        text = data[data.rfind(b"\n", 0, match.start()) + 1 : match.end()].decode().strip()
        if _could_be_row(text, sep, width) and split(text, sep)[1][0] in "#%":
            return True
    return False
