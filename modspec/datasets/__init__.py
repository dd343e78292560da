"""Real networks with their names, known classes and citations."""

from __future__ import annotations

from ..network import Network as _Network
from ._catalogue import CATALOGUE as _CATALOGUE

__all__ = ["available", "load", "names"]


def names() -> list[str]:
    """The names that ``load`` knows."""
    return list(_CATALOGUE)


def load(name: str) -> _Network:
    """The network of this name."""
    entry = _CATALOGUE[name]
    network = entry.build()
    network.title, network.citation = entry.title, entry.citation
    return network


def available(name: str) -> bool:
    """Whether ``load`` needs no download."""
    return name in _CATALOGUE
