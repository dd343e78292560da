"""The sizes and tags of a MATLAB file, checked before SciPy reads it."""

from __future__ import annotations

import struct
import zlib
from collections.abc import Iterator

from ..problems import check_size

_HEADER_BYTES = 128
_MATRIX, _COMPRESSED = 14, 15
_SPARSE, _FLAT_CLASSES, _LAST_CLASS = 5, range(4, 16), 18
_PLAIN_TYPES = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}


def check_variables(data: bytes) -> None:
    """SciPy trusts the tags of a file, and a damaged one can take Python down with it."""
    tag = struct.Struct("<II" if data[126:_HEADER_BYTES] == b"IM" else ">II")
    total = 0
    for kind, body in _elements(memoryview(data)[_HEADER_BYTES:], tag):
        if kind == _COMPRESSED:
            _, size = tag.unpack(zlib.decompressobj().decompress(body[:1024], tag.size))
            check_size(unpacked=(total := total + size))
            body = memoryview(zlib.decompressobj().decompress(body, size + 2 * tag.size))
        _check_tags(body, tag)


def _check_tags(body: memoryview, tag: struct.Struct) -> None:
    elements = list(_elements(body, tag))
    for kind, inner in elements:
        if kind == _MATRIX:
            _check_tags(inner, tag)
        elif kind not in _PLAIN_TYPES:
            raise ValueError(f"unknown type {kind}")
    if elements and elements[0][0] != _MATRIX:
        flags, _ = tag.unpack(elements[0][1])
        array_class, is_complex = flags & 0xFF, bool(flags & 0x800)
        # Flags, shape and name; then indices if it is sparse, values, and any imaginary parts.
        needed = 3 + 2 * (array_class == _SPARSE) + 1 + is_complex
        plain = sum(kind != _MATRIX for kind, _ in elements)
        if not 1 <= array_class <= _LAST_CLASS:
            raise ValueError(f"unknown class {array_class}")
        if array_class in _FLAT_CLASSES and not plain == len(elements) >= needed:
            raise ValueError("an array lacks a part")


def _elements(body: memoryview, tag: struct.Struct) -> Iterator[tuple[int, memoryview]]:
    offset = 0
    while offset + tag.size <= len(body):
        kind, size = tag.unpack_from(body, offset)
        if kind >> 16:  # A small element has its size and its data within the tag.
            kind, size = kind & 0xFFFF, 0
        start = offset + tag.size
        if start + size > len(body):
            raise ValueError("an element is longer than what holds it")
        yield kind, body[start : start + size]
        offset = start + size + (0 if kind == _COMPRESSED else -size % 8)
