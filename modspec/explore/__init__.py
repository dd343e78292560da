"""Live pictures. Each function works with no arguments and returns a widget.

Move the controls with the mouse, or from code with ``widget.set(name=value)``.
"""

from importlib import import_module as _import_module

__all__ = [
    "angles",
    "block_model",
    "eigenspaces",
    "eigenvalues",
    "hubs",
    "network",
    "node_set",
    "own_network",
    "rows",
    "sample",
]


def __getattr__(name: str) -> object:
    if name in __all__:
        return getattr(_import_module(f"._{name}", __name__), name)
    raise AttributeError(name)
