"""Numbers written with a decimal point or a decimal comma."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

import numpy as np

from ...network import Floats
from ..problems import FileProblem, shown

_NUMBER = re.compile(r"[-−+]?(\d[\d.,]*|[.,]\d+)([eE][-+]?\d+)?")
DATE = re.compile(r"\d+([-/. ])(\d\d?|[A-Z][a-z]{2})\1\d+([ T].*)?|\d\d?:\d\d.*")
_GROUPED = {
    ".": r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$",
    ",": r"[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$",
}
#: How a matrix says that a cell has no value.
MISSING = {"NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None", ".", "-", "–", "—"}
GAPS = MISSING | {""}
_IGNORE = "Correct the line, or pass weight=False to ignore all weights."
_DOUBTFUL = r"(?m)^[1-9]\d{0,2}[%s]\d{3}$"


def is_number(word: str) -> bool:
    """Whether a word is written as a number, in either convention."""
    return bool(_NUMBER.fullmatch(word))


def is_cell(word: str) -> bool:
    """Whether a word fits into the body of a matrix."""
    return word in GAPS or is_number(word)


def are_names(words: Sequence[str]) -> bool:
    """Whether most words are text. NA and the like may be either, and do not count."""
    return sum(-1 if is_cell(word) else 1 for word in words if word not in MISSING) > 0


def count_up(words: list[str]) -> bool:
    """Whether the words are 0, 1, 2, ... or 1, 2, 3, ..., as the numbers of rows are."""
    return any(words == [str(i + start) for i in range(len(words))] for start in (0, 1))


def rough_value(word: str) -> float:
    """A value good enough to judge a table's layout by; a blank is 0 and text is NaN."""
    try:
        return float(word.replace(",", ".").replace("−", "-") or 0)
    except ValueError:
        return np.nan


def pack(words: Sequence[str]) -> str:
    """Words as the lines of one string, which takes a fraction of their memory."""
    text = "\n".join(words).replace("−", "-")  # The minus sign of typeset tables.
    if text.count("\n") >= len(words):
        text = "\n".join(word.replace("\n", " ") for word in words)
    # Spaces may pad a number, or group its thousands.
    return re.sub(r"(?m)(?<! ) +$|(?<=\d) (?=\d{3}\b)", "", text) if " " in text else text


def parse_weights(
    blocks: list[str],
    decimal: str | None,
    sep: str,
    line_of: Callable[[int], int | None],
    remedy: str = _IGNORE,
) -> Floats:
    """The numbers in packed blocks of words, all read by one convention."""
    decimal = decimal or _decimal_mark(blocks, sep, line_of)
    parts, done = [np.empty(0)], 0
    for block in blocks:
        words = _with_points(block, decimal).split("\n")
        try:
            parts.append(np.array(words, dtype=float))
        except ValueError:
            bad = next(i for i, word in enumerate(words) if _fails(word))
            word = block.split("\n")[bad]
            cause = f"the weight {shown(word)} is not a number" if word else "a weight is missing"
            raise FileProblem(f"{cause}. {remedy}", line_of(done + bad)) from None
        done += len(words)
    return np.concatenate(parts)


def _fails(word: str) -> bool:
    try:
        float(word)
    except ValueError:
        return True
    return False


def _with_points(block: str, decimal: str | None) -> str:
    for mark, thousands in ((".", ","), (",", ".")):
        if decimal in (mark, None) and thousands in block:
            # Splitting at a captured pattern leaves the grouped numbers at the odd places.
            pieces = re.split(f"(?m)^({_GROUPED[mark]})", block)
            pieces[1::2] = [piece.replace(thousands, "") for piece in pieces[1::2]]
            block = "".join(pieces)
    # Python would read 1_2 as twelve.
    return (block if decimal == "." else block.replace(",", ".")).replace("_", "?")


def _decimal_mark(blocks: list[str], sep: str, line_of: Callable[[int], int | None]) -> str | None:
    """The mark that the numbers prove, or None if each of them speaks for itself."""
    if sep != ";" and not any("," in block for block in blocks):
        return "."
    proven = []
    for mark, other in (".,", ",."):
        proof = re.compile(
            rf"(?m)^(?!{_GROUPED[other]})[-+\d]*[{mark}]\d"
            rf"|^(?={_GROUPED[mark]})\d+[{other}]\d+[.,]"
        )
        if any(map(proof.search, blocks)):
            proven.append(mark)
    if len(proven) == 1:
        return proven[0]
    # Semicolons are what spreadsheets write where the comma is the decimal mark.
    by_custom = sep == ";" and not proven
    done = 0
    for block in blocks:
        if doubtful := re.search(_DOUBTFUL % ("." if by_custom else ".,"), block):
            value = doubtful[0]
            raise FileProblem(
                f"the weight {value} may be {value.replace(',', '.')} or "
                f"{re.sub('[.,]', '', value)}; pass decimal='.' or decimal=','.",
                line_of(done + block.count("\n", 0, doubtful.start())),
            )
        done += block.count("\n") + 1
    return "," if by_custom else None


def parse_weight(word: str, line: int | None, remedy: str = _IGNORE) -> float:
    """One weight in a format whose numbers have no marks for thousands."""
    if word and "_" not in word and not _fails(word):
        return float(word)
    return float(parse_weights([pack([word.strip()])], None, " ", lambda _: line, remedy)[0])
