"""Communities and anti-communities from the spectrum of the modularity matrix.

The method and its theory are those of Fasino and Tudisco, arXiv:1709.06887.
"""

from importlib import import_module as _import_module
from importlib.metadata import version as _version
from typing import TYPE_CHECKING as _TYPE_CHECKING

from . import bounds
from .angles import matrix_angle, principal_angles, procrustes
from .detection import EmbeddingWarning, detect, partitions
from .inflation import inflate, inflated_eigenpairs
from .modularities import (
    measure_vectors,
    modularity,
    modularity_matrix,
    modularity_operator,
    normalized_modularity,
    sigma,
)
from .network import Network
from .results import Detection, Module
from .sbm import BlockModel
from .spectrum import dominant_eigenpairs, ratio_rule

if _TYPE_CHECKING:
    from . import datasets, exercises, explore, plot
    from .readers import from_edges, read_network
    from .robust import detect_robust

__version__ = _version("modspec")

__all__ = [
    "BlockModel",
    "Detection",
    "EmbeddingWarning",
    "Module",
    "Network",
    "bounds",
    "datasets",
    "detect",
    "detect_robust",
    "dominant_eigenpairs",
    "exercises",
    "explore",
    "from_edges",
    "inflate",
    "inflated_eigenpairs",
    "matrix_angle",
    "measure_vectors",
    "modularity",
    "modularity_matrix",
    "modularity_operator",
    "normalized_modularity",
    "partitions",
    "plot",
    "principal_angles",
    "procrustes",
    "ratio_rule",
    "read_network",
    "sigma",
]

# Loaded on first use, so that the mathematics does not wait for pandas or matplotlib.
_LAZY_MODULES = ("datasets", "exercises", "explore", "plot")
_LAZY_FUNCTIONS = {"from_edges": "readers", "read_network": "readers", "detect_robust": "robust"}


def __getattr__(name: str) -> object:
    if name in _LAZY_MODULES:
        return _import_module(f".{name}", __name__)
    if name in _LAZY_FUNCTIONS:
        return getattr(_import_module(f".{_LAZY_FUNCTIONS[name]}", __name__), name)
    raise AttributeError(f"module 'modspec' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
