"""The paper's method on a real network."""

from __future__ import annotations

from collections import Counter

import numpy as np
from matplotlib.axes import Axes
from sklearn.metrics import adjusted_rand_score

from .. import datasets
from ..detection import detect, linked_part
from ..modularities import modularity_operator
from ..network import Floats, Graph, Network, as_network
from ..plot.networks import draw_summary
from ..results import Detection
from ..spectrum import RATIOS, dominant_eigenpairs, ratio_rule
from ._framework import MEASURES, Explorer, NoPicture, menu, slider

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


def network(graph: Graph | str = "adjnoun", k: int = 1, measure: str = "degree") -> Explorer:
    """Choose a network, k and the measure; see the spectrum, the embedding and the groups.

    ``graph`` is the name of a network in `modspec.datasets`, or any graph.
    The widget's ``found`` is the Detection on show.
    """
    return NetworkExplorer(graph, k, measure)


class NetworkExplorer(Explorer):
    """See `network`."""

    found: Detection | None = None

    def __init__(self, graph: Graph | str, k: int, measure: str) -> None:
        net = datasets.load(graph) if isinstance(graph, str) else as_network(graph)
        name = graph if isinstance(graph, str) else net.title or "your graph"
        names = list(dict.fromkeys([*_OFFLINE, name])) if isinstance(graph, str) else [name]
        self._networks = {name: net}
        self._spectra: dict[tuple[str, str], Floats] = {}
        controls = {
            "network": menu("network", name, names),
            "k": slider("k", k, min(1, k), max(_LARGEST_K, k)),
            "measure": menu("measure", measure, MEASURES),
        }
        super().__init__(controls, panels=3)

    def _draw(self, axes: list[Axes]) -> str:
        name, k, measure = (self.controls[key].value for key in ("network", "k", "measure"))
        if name not in self._networks:
            self._networks[name] = datasets.load(name)
        net = self._networks[name]
        try:
            self.found = detect(net, k, measure)
            if (name, measure) not in self._spectra:
                self._spectra[name, measure] = leading_eigenvalues(net, measure)
        except ValueError as error:
            self.found = None
            raise NoPicture(str(error)) from None
        values = self._spectra[name, measure]
        draw_summary(axes, self.found, values)
        choice = f"The ratio rule would take k = {ratio_rule(values)}." if len(values) > 1 else ""
        return "\n".join(filter(None, [describe(self.found), choice, agreement(self.found)]))


def leading_eigenvalues(net: Network, measure: str) -> Floats:
    """The eigenvalues that `detect` looks at when it chooses k."""
    linked, A, _ = linked_part(net)
    count = min(len(linked), RATIOS + 1, len(linked) // 2 + 1)
    return dominant_eigenpairs(modularity_operator(A, measure), count)[0]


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
    linked = found.labels >= 0
    _, classes = np.unique(found.network.classes[linked], return_inverse=True)
    score = adjusted_rand_score(classes, found.labels[linked])
    return (
        f"Agreement with the {classes.max() + 1} known classes: {round(score, 2) + 0:.2f} "
        "(adjusted Rand index: 1 is perfect, 0 is chance)."
    )
