"""A method of detection on a real network."""

from __future__ import annotations

from collections import Counter

import numpy as np
from matplotlib.axes import Axes
from sklearn.metrics import adjusted_rand_score

from .. import datasets
from .._support.by_name import NO_CLASS
from .._support.linked import LinkedPart
from ..modularities import modularity_operator
from ..network import Floats, Graph, Network, as_network
from ..plot.networks import draw_summary
from ..results import Detection
from ..spectrum import RATIOS, dominant_eigenpairs, ratio_rule
from ._framework import MEASURES, Explorer, Grid, NoPicture, k_slider, menu
from ._methods import measure_used, method_menu, run_method, takes_a_measure

_LARGEST_K = 14
_OFFLINE = (
    "adjnoun",
    "karate",
    "davis",
    "dolphins",
    "football",
    "polbooks",
    "serengeti",
    "les_miserables",
    "celegans",
    "polblogs",
)


def network(
    graph: Graph | str = "adjnoun", k: int = 1, measure: str = "degree", *, method: str = "detect"
) -> Explorer:
    """Choose a network, k, the measure and the method; see the spectrum, embedding and groups.

    ``graph`` is the name of a network in `modspec.datasets`, or any graph. ``method`` is "detect"
    or "detect_robust", which always starts from the regularized measure. A click on an eigenvalue
    sets k. The widget's ``found`` is the Detection on show.
    """
    return NetworkExplorer(graph, k, measure, method)


class NetworkExplorer(Explorer):
    """See `network`."""

    description = (
        "Three panels: the leading eigenvalues of M with the first k marked, each node as a point "
        "of the embedding in the colour of its group, and the adjacency matrix ordered by group."
    )
    found: Detection | None = None

    def __init__(self, graph: Graph | str, k: int, measure: str, method: str) -> None:
        net = datasets.load(graph) if isinstance(graph, str) else as_network(graph)
        name = graph if isinstance(graph, str) else net.title or "your graph"
        names = list(dict.fromkeys([*_OFFLINE, name])) if isinstance(graph, str) else [name]
        self._networks = {name: net}
        self._spectra: dict[tuple[str, str], Floats] = {}
        self.controls = {
            "network": menu("network", name, names, width=200),
            "k": k_slider(k, max(_LARGEST_K, k), min(1, k), width=250),
            "measure": menu("measure", measure, MEASURES, width=190),
            "method": method_menu(method),
        }
        self._adjust("method")
        super().__init__(self.controls, panels=3)

    def book_grid(self) -> Grid:
        """Every k under each measure, on the network and with the method on show."""
        return {"k": list(range(1, _LARGEST_K + 1)), "measure": MEASURES}

    def _adjust(self, name: str) -> None:
        self.controls["measure"].disabled = not takes_a_measure(self.controls["method"].value)

    def _draw(self, axes: list[Axes]) -> str:
        name, k, measure, method = (control.value for control in self.controls.values())
        measure = measure_used(method, measure)
        if name not in self._networks:
            self._networks[name] = datasets.load(name)
        net = self._networks[name]
        try:
            self.found = found = run_method(method, net, k, measure)
            if (name, measure) not in self._spectra:
                self._spectra[name, measure] = leading_eigenvalues(net, measure)
        except ValueError as error:
            self.found = None
            raise NoPicture(str(error)) from None
        values = self._spectra[name, measure]
        draw_summary(axes, found, values)
        return "\n".join(filter(None, [describe(found), _remark(found, values), agreement(found)]))


def leading_eigenvalues(net: Network, measure: str) -> Floats:
    """The eigenvalues that `detect` looks at when it chooses k."""
    linked = LinkedPart(net)
    count = min(RATIOS + 1, linked.n_nodes // 2 + 1)
    return dominant_eigenpairs(modularity_operator(linked, measure), count)[0]


def _remark(found: Detection, values: Floats) -> str:
    if found.confidence is not None:
        mean = found.confidence[found.labels >= 0].mean()
        return f"The search started from the regularized measure. Mean confidence: {mean:.2f}."
    return f"The ratio rule would take k = {ratio_rule(values)}." if len(values) > 1 else ""


def describe(found: Detection) -> str:
    """The groups in a sentence."""
    if len(found.modules) <= 4:
        parts = [f"{m.kind} of {m.size} (q = {m.q:.3g})" for m in found.modules]
    else:
        counts = Counter(module.kind for module in found.modules)
        parts = [f"{count} × {kind}" for kind, count in counts.items()]
    return f"Groups: {', '.join(parts)}."


def agreement(found: Detection) -> str:
    """The adjusted Rand index against the known classes in a sentence, if there are any."""
    if found.network.classes is None:
        return ""
    known = (found.labels >= 0) & (found.network.classes.astype(object) != NO_CLASS)
    if not known.any():
        return ""
    _, classes = np.unique(found.network.classes[known], return_inverse=True)
    score = adjusted_rand_score(classes, found.labels[known])
    return (
        f"Agreement with the {classes.max() + 1} known classes: {round(score, 2) + 0:.2f} "
        "(adjusted Rand index: 1 is perfect, 0 is chance)."
    )
