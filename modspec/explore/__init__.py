"""Live pictures. Each function works with no arguments and returns a widget.

Move the controls with the mouse, or from code with ``widget.set(name=value)``.
"""

from ._angles import angles
from ._beliefs import beliefs
from ._block_model import block_model
from ._eigenspaces import eigenspaces
from ._eigenvalues import eigenvalues
from ._guarantee import guarantee
from ._hubs import hubs
from ._network import network
from ._node_set import node_set
from ._own_network import own_network
from ._rows import rows
from ._sample import sample
from ._sketch import sketch

__all__ = [
    "angles",
    "beliefs",
    "block_model",
    "eigenspaces",
    "eigenvalues",
    "guarantee",
    "hubs",
    "network",
    "node_set",
    "own_network",
    "rows",
    "sample",
    "sketch",
]
