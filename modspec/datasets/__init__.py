"""Real networks with their names, known classes and citations.

Ten work offline. The others (ecoli, ecoli_butland, helium, small_world and yeast) are looked for in
the folder that the variable MODSPEC_DATA names, then in the user's cache, and are otherwise
downloaded there.
"""

from difflib import get_close_matches as _close_matches
from pathlib import Path as _Path

from ..network import Network as _Network
from . import _catalogue

__all__ = ["available", "fetch", "load", "names"]


def names() -> list[str]:
    """The names that `load` knows: first the ten offline networks, then the five downloaded ones.

    Examples
    --------
    >>> names()[:3]
    ['adjnoun', 'celegans', 'davis']
    """
    return list(_catalogue.CATALOGUE)


def load(name: str) -> _Network:
    """The network of this name, with its ``title``, its ``citation`` and any known ``classes``.

    Raises
    ------
    OSError
        If a download fails. The message says which file to get and where to put it.
    ValueError
        If the name is unknown, or a file in MODSPEC_DATA has the wrong hash.

    Examples
    --------
    >>> load("karate")
    Karate club: 34 nodes, 78 edges, 1 component, 2 known classes
    """
    entry = _entry(name)
    network = entry.build(*fetch(name))
    network.title, network.citation = entry.title, entry.citation
    return network


def available(name: str) -> bool:
    """Whether `load` needs no download.

    Examples
    --------
    >>> available("football")
    True
    """
    return all(file.is_local() for file in _entry(name).files)


def fetch(name: str | None = None) -> list[_Path]:
    """Download what is missing of one network, or of all, and return the paths of the files.

    An offline network has no such files. The errors are those of `load`.

    Examples
    --------
    >>> fetch("dolphins")
    []
    """
    chosen = names() if name is None else [name]
    return [file.path() for each in chosen for file in _entry(each).files]


def _entry(name: str) -> _catalogue.Entry:
    if isinstance(name, str) and name in _catalogue.CATALOGUE:
        return _catalogue.CATALOGUE[name]
    guess = "".join(f" Did you mean {n!r}?" for n in _close_matches(str(name).lower(), names(), 1))
    raise ValueError(
        f"name must be one of {', '.join(names())}; got {name!r}.{guess} "
        "For a file of your own, use ms.read_network."
    )
