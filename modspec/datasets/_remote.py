"""The networks that are built from downloaded files. Their hashes fix every detail of layout."""

from __future__ import annotations

import re
import zipfile
from collections import Counter
from pathlib import Path
from string import ascii_lowercase

import numpy as np
from scipy import sparse

from ..network import Network

# Yeast.clu numbers the functional classes from 1, in the order of the letters TMUCFPGDOERBA.
_YEAST_CLASSES = (
    "transcription",
    "other metabolism",
    "uncharacterized",
    "cellular fate and organization",
    "protein fate",
    "translation",
    "amino acid metabolism",
    "genome maintenance",
    "cellular organization",
    "energy production",
    "stress and defense",
    "transcriptional control",
    "transport and sensing",
)
# The orbital of the outer electron, by its code from 0 in helium-ground-truth-l.txt.
_HELIUM_ORBITALS = "dfghikps"


def ecoli(edges: Path) -> Network:
    """The proteins, named by their genes."""
    return Network(_read(edges))


def ecoli_butland(edges: Path) -> Network:
    """The largest component, which is nearly the network of the paper's Table 2."""
    return Network(_read(edges)).largest_component()


def helium(lines: Path, orbitals: Path) -> Network:
    """The states, named by configuration, term and J, as in "1s.2p 3P* J=2"."""
    text = lines.read_text("ascii")
    states = re.findall(r'"(.*)\|(.*)\|(.*)"', text)
    ends = np.array(re.findall(r"^(\d+) (\d+)$", text, re.MULTILINE), dtype=np.int32) - 1
    listed = sparse.coo_array((np.ones(len(ends)), tuple(ends.T)), shape=(len(states),) * 2)
    return Network(
        listed + listed.T > 0,
        [f"{configuration} {term} J={J}" for configuration, term, J in states],
        [_HELIUM_ORBITALS[int(code)] for code in orbitals.read_text("ascii").split()],
    )


def small_world(archive: Path) -> Network:
    """The papers, named by first author and year, with a, b, … where that is not enough."""
    authors = re.findall(r'"(.*?)(?: \.)?"', _member(archive, "SmallW.net"))
    years = _partition(archive, "SmallPY.clu")
    papers = [f"{author} {year}" for author, year in zip(authors, years, strict=True)]
    totals = Counter(papers)
    letters = {paper: iter(ascii_lowercase) for paper in totals}
    names = [paper + next(letters[paper]) if totals[paper] > 1 else paper for paper in papers]
    return Network(_read(archive, "SmallW.net"), names)


def yeast(archive: Path) -> Network:
    """The proteins, with their functional classes."""
    classes = [_YEAST_CLASSES[code - 1] for code in _partition(archive, "Yeast.clu")]
    return Network(_read(archive, "YeastS.net"), classes=classes)


def _read(path: Path, member: str | None = None) -> Network:
    # Imported here, so that the offline networks do not wait for pandas.
    from ..readers import read_network

    return read_network(path, member=member)


def _member(archive: Path, name: str) -> str:
    with zipfile.ZipFile(archive) as files:
        return files.read(name).decode("latin-1")


def _partition(archive: Path, name: str) -> list[int]:
    """A Pajek .clu file: one number for each node, below headings and comments."""
    return [int(line) for line in _member(archive, name).splitlines() if line.strip().isdigit()]
