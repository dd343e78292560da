"""From bytes in any usual encoding to UTF-8 with plain line ends."""

from __future__ import annotations

import codecs
import html
import re
import unicodedata
from html.entities import html5

from ..problems import EXPORT, GET_AGAIN, FileProblem, shown

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_FOREIGN = {
    rb"%PDF-": f"a PDF document; {EXPORT}",
    rb"\xd0\xcf\x11\xe0": "an old Excel or other office file; save the sheet as CSV or .xlsx",
    rb"\{\\rtf": "a rich-text document; save it as plain text",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": f"a picture; {EXPORT}",
    rb"7z\xbc\xaf|Rar!\x1a": "a 7z or rar archive; unpack it first",
}


def to_utf8(data: bytes, encoding: str | None, notes: list[str]) -> bytes:
    """The text of a file, without a byte-order mark and with every line end a line feed."""
    for magic, verdict in _FOREIGN.items():
        if re.match(magic, data):
            raise FileProblem(f"it is {verdict}.")
    encoding = encoding or _marked_encoding(data)
    if encoding:
        try:
            data = data.decode(encoding).encode()
        except (UnicodeError, LookupError):
            raise FileProblem(
                f"it is not valid {encoding} text, or is cut short. Pass the right encoding=, "
                f"or {GET_AGAIN}"
            ) from None
    data = data.rstrip(b"\x1a")  # DOS marks the end of a file.
    if b"\0" in data or re.search(rb"[\x01-\x08\x0e-\x19]", data[:4096]):
        raise FileProblem(f"it holds binary data, not text; {EXPORT}.")
    if b"\r" in data:
        data = re.sub(rb"\r\r\n", b"\n", data).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if not data.isascii():
        try:
            data.decode()
        except UnicodeDecodeError as error:
            data = _from_code_page(data, error.start, notes)
        data = _one_spelling(data.replace(codecs.BOM_UTF8, b""), notes)
    if data.startswith(b"```"):  # Pasted from a page or a chat.
        data = re.sub(rb"(?m)^```.*", b"", data)
    if not data or data.isspace():
        raise FileProblem(f"the file is empty; {GET_AGAIN}")
    return data


def line_at(data: bytes, offset: int) -> int:
    """The number of the line that holds a byte."""
    return data.count(b"\n", 0, offset) + 1


def unescaped(label: str) -> str:
    """A label with its character references spelt out. R&D, without a semicolon, is none."""
    pieces = re.split(r"(&#?\w{1,30};)", label)
    pieces[1::2] = [html.unescape(p) if p[1] == "#" else html5.get(p[1:], p) for p in pieces[1::2]]
    return "".join(pieces)


def _one_spelling(data: bytes, notes: list[str]) -> bytes:
    """Names that look the same on any screen must be one node."""
    plain = unicodedata.normalize("NFC", data.decode()).replace("\xa0", " ").replace("\u202f", " ")
    if (respelt := plain.encode()) != data:
        notes.append("Joined accents to their letters, and made no-break spaces plain.")
    return respelt


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # In UTF-16 without a mark, every other byte of digits and Latin letters is zero.
    even, odd = data[:400:2], data[1:400:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 20:
            return encoding
    declared = re.match(rb"""\s*<\?xml[^>]{0,99}encoding=["']([\w.-]+)""", data)
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    return None


def _from_code_page(data: bytes, offset: int, notes: list[str]) -> bytes:
    """Western text in Windows-1252, the only code page that can be assumed with any safety."""
    line = line_at(data, offset)
    text = data.decode("cp1252", errors="replace")
    word = re.split(r"\W", text[:offset][-20:])[-1] + text[offset]
    word += re.split(r"\W", text[offset + 1 : offset + 20])[0]
    # Other alphabets come out as runs of accents, and other code pages as signs within words.
    if re.search(r"\ufffd|[^\x00-\x7f]{4}|[ÂÃ][\x80-\xbf]|[a-z][³¹¿¥£‡„ˆ‰‹›¤][a-z]", text):
        raise FileProblem(
            f"{shown(word)} is not UTF-8, and the file as a whole is not Windows-1252. Save it "
            "as UTF-8, or name its code page, as in encoding='cp1250' or encoding='cp1251'.",
            line,
        )
    notes.append(
        f"Not UTF-8, so read as Windows-1252: line {line} has {shown(word)}. "
        "If that is misspelt, pass encoding=."
    )
    return text.encode()
