"""Networks from the files that people have, and from tables of edges."""

from .files import read_network
from .frames import from_edges

__all__ = ["from_edges", "read_network"]
