"""The choice between the paper's method and the robust one."""

from __future__ import annotations

import ipywidgets as widgets

from ..detection import detect
from ..network import Network
from ..results import Detection
from ..robust import detect_robust
from ._framework import menu

METHODS = ("detect", "detect_robust")


def method_menu(method: str = "detect") -> widgets.Widget:
    """A menu of the two methods."""
    return menu("method", method, METHODS, width=190)


def takes_a_measure(method: str) -> bool:
    """Whether the method has a choice of measure."""
    return method == "detect"


def measure_used(method: str, measure: str) -> str:
    """The measure of the spectrum that a method works from."""
    return measure if takes_a_measure(method) else "regularized"


def run_method(method: str, net: Network, k: int | None, measure: str) -> Detection:
    """The groups that a method finds. `detect_robust` has no choice of measure."""
    if method == "detect_robust":
        return detect_robust(net, k, progress=False)
    return detect(net, k, measure, progress=False)
