"""From a path to the bytes of one file, through any compression."""

from __future__ import annotations

import bz2
import gzip
import io
import lzma
import os
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any

from .options import choose
from .problems import GET_AGAIN, FileProblem, MissingFileError, check_size

_STREAMS: dict[bytes, Callable[..., Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d1AY": bz2.open,
    rb"\xfd7zXZ": lzma.open,
}
_TAR, _ZIP = re.compile(rb"(?s).{257}ustar[\0 ][0 ]"), (b"PK\x03\x04", b"PK\x05\x06")
_MAX_LAYERS = 3
# What travels with a network in an archive, and is never one.
_COMPANION = re.compile(
    r"(?i)(^|/)(readme|licen[cs]e|citation|(meta|ent|rel)\.(?!...$))[^/]*$|\.(clu|vec|per|md|pdf)$"
)
_DAMAGE = (EOFError, OSError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)
_HIDDEN = re.compile(r"(^|/)(__MACOSX/|\.[^/]*$|Thumbs\.db$)|/$")


def existing_file(path: str | os.PathLike[str]) -> Path:
    """The path, if it leads to a file."""
    if not isinstance(path, str | os.PathLike):
        raise ValueError(
            f"path must be a file's path, got {type(path).__name__}; save the content to a file, "
            "or use ms.from_edges for a DataFrame."
        )
    file = Path(os.path.expanduser(path))
    if os.path.isdir(file):
        raise ValueError(f"{path}: it is a folder; give the path of one file in it.")
    if not os.path.isfile(file):
        remedy = (
            "download it first, and give its path"
            if "://" in str(path)
            else "check the spelling, and that the path starts from the notebook's folder"
        )
        raise MissingFileError(f"{path}: there is no such file; {remedy}.")
    return file


def unpack(path: Path, member: str | None, notes: list[str]) -> tuple[bytes, str, str | None]:
    """The content, its own file name, and what is left of ``member`` to pick inside it."""
    check_size(unpacked=path.stat().st_size)
    data, name = path.read_bytes(), path.name
    try:
        for _ in range(_MAX_LAYERS + 1):
            opener = next((how for magic, how in _STREAMS.items() if re.match(magic, data)), None)
            if opener:
                data = _inflate(opener, data)
                name = re.sub(r"(?i)\.(gz|bz2|xz)$", "", name)
            elif (is_tar := _TAR.match(data)) or (data.startswith(_ZIP) and not zip_format(data)):
                data, name, member = (_from_tar if is_tar else _from_zip)(data, member)
                notes.append(f"Took {name!r} from the archive.")
            else:
                return data, name, member
    except FileProblem:
        raise
    except (*_DAMAGE, ValueError):
        raise FileProblem(f"the archive is cut short or damaged; {GET_AGAIN}") from None
    except RuntimeError:
        raise FileProblem(
            "the archive has a password or an unusual compression; unpack it first."
        ) from None
    raise FileProblem("it holds archives within archives; unpack it first.")


def _inflate(opener: Callable[..., Any], packed: bytes) -> bytes:
    # Measured in a first pass, so that a file beyond the limit never fills the memory.
    size = 0
    with opener(io.BytesIO(packed)) as stream:
        for block in iter(partial(stream.read, 2**22), b""):
            size += len(block)
            check_size(unpacked=size)
        stream.seek(0)
        return stream.read(size)


def zip_format(data: bytes) -> str | None:
    """The format of a zip archive that is one file to its user, and is left packed."""
    if not data.startswith(_ZIP):
        return None
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names, size = archive.namelist(), sum(part.file_size for part in archive.infolist())
    arrays = names and all(name.endswith(".npy") for name in names)
    if kind := "xlsx" if "xl/workbook.xml" in names else "npy" if arrays else None:
        check_size(unpacked=size)
    elif "[Content_Types].xml" in names or {"mimetype", "content.xml"} <= set(names):
        raise FileProblem("it is an office file, and no .xlsx workbook; save the sheet as CSV.")
    return kind


def _from_zip(packed: bytes, member: str | None) -> tuple[bytes, str, str | None]:
    with zipfile.ZipFile(io.BytesIO(packed)) as archive:
        name, member = _pick(archive.namelist(), member)
        check_size(unpacked=(size := archive.getinfo(name).file_size))
        with archive.open(name) as stream:
            return stream.read(size + 1), name, member


def _from_tar(packed: bytes, member: str | None) -> tuple[bytes, str, str | None]:
    with tarfile.open(fileobj=io.BytesIO(packed), mode="r:") as archive:
        files = {file.name: file for file in archive if file.isfile()}  # No links or devices.
        if packed[archive.offset : archive.offset + 512] != bytes(512):  # The mark of the end.
            raise EOFError
        name, member = _pick(list(files), member)
        check_size(unpacked=files[name].size)
        return (archive.extractfile(files[name]) or io.BytesIO()).read(), name, member


def _pick(names: list[str], member: str | None) -> tuple[str, str | None]:
    names = [name for name in names if not _HIDDEN.search(name)]
    networks = [name for name in names if not _COMPANION.search(name)] or names
    if member is not None:
        for spell in (str, lambda name: PurePosixPath(name).name):
            found = [name for name in names if f"{member}/".startswith(f"{spell(name)}/")]
            if len(found) == 1:
                return found[0], member[len(spell(found[0])) + 1 :] or None
        if len(networks) == 1:
            return networks[0], member
    return choose(networks, member, "files"), None
