"""Finding a remote file on this computer, or downloading it, and checking its hash."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

import pooch

_TIMEOUT_SECONDS = 20


@dataclass(frozen=True)
class RemoteFile:
    """A file's name on this computer, its address, and the hash of its contents."""

    name: str
    url: str
    sha256: str

    def is_local(self) -> bool:
        """Whether `path` would answer without a download."""
        return self._provided() is not None or self._is_at(_cache() / self.name)

    def path(self) -> Path:
        """The file in MODSPEC_DATA, or else in the cache, where it is downloaded if need be."""
        if provided := self._provided():
            if not self._is_at(provided):
                raise ValueError(
                    f"{provided} is not the expected file: its SHA-256 hash should be "
                    f"{self.sha256}. Replace it with {self.url}, or move it out of MODSPEC_DATA."
                )
            return provided
        cached = _cache() / self.name
        if not self._is_at(cached):
            self._download(cached)
        return cached

    def _provided(self) -> Path | None:
        folder = os.environ.get("MODSPEC_DATA")
        path = Path(folder).expanduser() / self.name if folder else None
        return path if path and path.is_file() else None

    def _is_at(self, path: Path) -> bool:
        return path.is_file() and pooch.file_hash(str(path)) == self.sha256

    def _download(self, target: Path) -> None:
        # A Pooch moves the file into place only once its hash is right.
        store = pooch.Pooch(
            target.parent, "", {self.name: f"sha256:{self.sha256}"}, {self.name: self.url}
        )
        try:
            store.fetch(self.name, downloader=pooch.HTTPDownloader(timeout=_TIMEOUT_SECONDS))
        except (OSError, ValueError) as error:
            raise OSError(
                f"Could not download {self.name}: {_cause(error)}. Try again, or get\n"
                f"    {self.url}\n"
                f"by other means and save it as\n"
                f"    {target}\n"
                f"or as {self.name} in a folder that the variable MODSPEC_DATA names."
            ) from None
        # It began as a private temporary file, and an instructor will pass it on to a class.
        target.chmod(0o644)


def _cache() -> Path:
    return Path(pooch.os_cache("modspec"))


def _cause(error: Exception) -> str:
    """What went wrong, in fewer words than requests uses."""
    if (response := getattr(error, "response", None)) is not None:
        return f"the server answered {response.status_code} {response.reason}"
    if not isinstance(error, OSError):
        return "what arrived has the wrong hash, and was discarded"
    if error.errno is not None or isinstance(error, PermissionError):
        return f"it cannot be written to the cache ({error.strerror or 'permission denied'})"
    return "the server cannot be reached, or the transfer broke off"
