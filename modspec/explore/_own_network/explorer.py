"""The controls, the panels and the readout of `own_network`."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import Any

import ipywidgets as widgets
import numpy as np
from matplotlib.axes import Axes

from ... import datasets
from ...network import Graph, Network, as_network
from ...plot import marks, panels
from ...plot.groups import KIND_LEGEND, Groups
from ...plot.style import FONT, GREY, INK, label, legend, round_up
from ...readers import read_network
from ...results import Detection
from ...spectrum import RATIOS
from .._framework import MEASURES, Explorer, Facts, Grid, NoPicture, k_slider, menu, row
from .._methods import measure_used, method_menu, takes_a_measure
from .._network import agreement, describe
from .download import DownloadButton
from .runs import Request, Runs
from .uploads import Uploads

#: With more nodes than this, their names would slow down every frame, and are not sent.
NAMED_NODES = 50_000
_FIND, _CHOOSE = "Find groups", "Choose k"


def own_network(
    graph: Graph | str | os.PathLike[str] | None = None,
    k: int | None = None,
    measure: str = "regularized",
    *,
    method: str = "detect",
) -> Explorer:
    """Upload a network and a table of its nodes, choose k and a method, and download the result.

    ``graph`` is what to show first: a file's path, any graph, or by default the dolphins.
    ``k`` starts at the method's own choice unless given, and goes there after each upload of edges.
    ``method`` is "detect" or "detect_robust", which has no choice of measure.

    The widget's ``network`` is the Network on show, and ``found`` its Detection. Above 500 nodes,
    and for `detect_robust` above 1000 edges, the slider only marks the spectrum, and ``found`` is
    None until "Find groups" is pressed; ``find_groups()`` presses it if need be, and returns
    ``found``. ``reread(...)`` reads the uploads again, with options of `modspec.read_network`.
    """
    if graph is None:
        graph = datasets.load("dolphins")
    elif isinstance(graph, str | os.PathLike):
        graph = read_network(graph)
    return OwnNetworkExplorer(as_network(graph), k, measure, method)


class OwnNetworkExplorer(Explorer):
    """See `own_network`."""

    description = (
        "Three panels: the leading eigenvalues of M with the first k marked; their ratios or, for "
        "detect_robust, the score of its fit at each k; and the adjacency matrix ordered by group."
    )
    found: Detection | None = None

    def __init__(self, net: Network, k: int | None, measure: str, method: str) -> None:
        if k is not None and k not in range(1, RATIOS + 1):
            raise ValueError(f"k must be from 1 to {RATIOS}, or None to choose it; got {k!r}.")
        self.controls = {
            "k": k_slider(k or 1, RATIOS, width=250),
            "measure": menu("measure", measure, MEASURES, width=190),
            "method": method_menu(method),
        }
        self.network, self._runs = net, Runs(net)
        self._uploads = files = Uploads(net, self._show)
        self.upload, self._download = files.edges, DownloadButton()
        self._choose = _slow_button(_CHOOSE, "Let the method choose k", self._choose_k)
        self._find = _slow_button(_FIND, "Run the method at this k", self._run)
        if k is None:
            self.controls["k"].value = self._quickly_chosen_k()
        self._adjust("method")
        arrangement = [
            row(files.edges, files.table, files.classes, self._download),
            files.report_box,
            row(*self.controls.values(), self._choose, self._find),
        ]
        super().__init__(self.controls, panels=3, arrangement=arrangement, height=280, below=82)

    @property
    def report(self) -> str:
        """What the reader did, or why it refused a file."""
        return self._uploads.report

    def reread(self, **options: Any) -> None:
        """Read the uploads with these options. If that fails, what is on show stays."""
        self._uploads.reread(**options)

    def find_groups(self) -> Detection:
        """The groups at the current settings, computed now if they wait for the button."""
        if self.found is None:
            self._run()
        if self.found is None:
            raise ValueError(self.message)
        return self.found

    def book_grid(self) -> Grid:
        """Small values of k under each measure, with the method on show."""
        live = self._runs.is_live(self._request().method)
        return {"k": list(range(1, 11)), "measure": MEASURES} if live else {}

    def _request(self) -> Request:
        k, measure, method = (control.value for control in self.controls.values())
        return Request(method, k, measure_used(method, measure))

    def _own_choice(self) -> Request:
        return self._request()._replace(k=None)

    def _by_ratio_rule(self) -> Request:
        return self._own_choice()._replace(method="detect")

    def _quickly_chosen_k(self) -> int:
        """The method's own choice or, while that waits for its button, the ratio rule's."""
        chosen = self._runs.if_ready(self._own_choice()).found
        chosen = chosen or self._runs.run(self._by_ratio_rule()).found
        return max(1, chosen.k) if chosen else 1

    def _run(self) -> None:
        self._runs.run(self._request())
        self._redraw()

    def _choose_k(self) -> None:
        self._runs.run(self._own_choice())
        self.set(k=self._quickly_chosen_k())

    def _show(self, net: Network, has_new_edges: bool) -> None:
        with self._one_redraw():
            self.network = net
            self._runs = Runs(net) if has_new_edges else self._runs.with_table(net)
            if has_new_edges:
                self.controls["k"].value = self._quickly_chosen_k()
                # Reset must not return to the k of another network.
                self._opening = {name: control.value for name, control in self.controls.items()}

    def _adjust(self, name: str) -> None:
        self.controls["measure"].disabled = not takes_a_measure(self.controls["method"].value)

    def _redraw(self) -> None:
        super()._redraw()
        self._download.offer(self.found)
        self._find.layout.display = "none" if self._runs.is_live(self._request().method) else None

    def _node_facts(self) -> Facts:
        return super()._node_facts() if self.network.n_nodes <= NAMED_NODES else {}

    def _draw(self, axes: list[Axes]) -> str:
        request, k, self.found = self._request(), self.controls["k"].value, None
        by_rule, remark = self._runs.run(self._by_ratio_rule())
        if by_rule is None:
            raise NoPicture(remark)
        chosen = self._runs.if_ready(self._own_choice()).found
        self.found, remark = self._runs.if_ready(request)
        if self.found is None and remark:
            raise NoPicture(remark)
        values = by_rule.spectrum
        if self.found and request.method == "detect":
            # For a very large network, a run computes only as many eigenvalues as its k needs.
            values = max(values, self.found.spectrum, key=len)
        panels.spectrum(axes[0], values, k)
        if chosen and chosen.score_by_k:
            _draw_scores(axes[1], chosen.score_by_k, k)
        else:
            panels.ratios(axes[1], values, k)
        advice = _advice_on_k(request.method, chosen)
        if self.found is None:
            _ask_for_button(axes[2])
            if k >= len(values):
                advice += f" Only {len(values)} eigenvalues have been computed so far."
            return f"This run may be slow, so press “{_FIND}” once k is chosen.\n{advice}"
        _draw_groups(axes[2], self.found)
        remarks = [advice, _robust_remark(self.found), remark]
        if self.network.n_nodes > NAMED_NODES:
            remarks.append(f"Above {NAMED_NODES:,} nodes, pointing and search name no node.")
        lines = [describe(self.found), " ".join(filter(None, remarks)), agreement(self.found)]
        return "\n".join(filter(None, lines))


def _slow_button(name: str, tooltip: str, action: Callable[[], None]) -> widgets.Widget:
    button = widgets.Button(description=name, tooltip=tooltip, layout={"width": "96px"})

    def work(_: object) -> None:
        button.description = "Working …"
        try:
            action()
        finally:
            button.description = name

    button.on_click(work)
    return button


def _advice_on_k(method: str, chosen: Detection | None) -> str:
    if chosen is None:
        return f"Press “{_CHOOSE}” to let {method} choose k."
    if method == "detect":
        return f"The ratio rule would take k = {chosen.k}."
    if chosen.k == 0:
        return f"{method} would take k = 0, no structure, so any groups may be noise."
    return f"{method} would take k = {chosen.k}."


def _robust_remark(found: Detection) -> str:
    if found.confidence is None:
        return ""
    mean = found.confidence[found.labels >= 0].mean()
    return f"Mean confidence: {mean:.2f}. Its q is that of the unit measure."


def _draw_groups(ax: Axes, found: Detection) -> None:
    A, linked = found.network.adjacency, found.labels >= 0
    ax.set_axis_on()
    panels.pattern(
        ax, A if linked.all() else A[linked][:, linked], Groups.found(found).among(linked)
    )
    legend(ax, KIND_LEGEND)


def _draw_scores(ax: Axes, score_by_k: dict[int, float], k: int) -> None:
    tried, scores = np.array(list(score_by_k)), np.array(list(score_by_k.values()))
    panels.line(ax, tried, scores, color=GREY, marker="o", markersize=4)
    panels.dots(ax, tried[tried == k], scores[tried == k], INK, "s", size=7)
    top = round_up(np.abs(scores).max())
    ax.set(xlim=(-0.5, tried.max() + 0.5), ylim=(min(1.1 * scores.min(), 0) - 0.04 * top, top))
    ax.locator_params(axis="x", integer=True, min_n_ticks=1)
    label(ax, "Score of the best fit", "k", "score")
    legend(ax, [("this k", INK, "s")])
    labels = [f"k = {i}\nscore: {marks.number(score)}" for i, score in score_by_k.items()]
    marks.points(ax, tried, scores, labels, sets=[{"k": i} for i in tried.tolist()])


def _ask_for_button(ax: Axes) -> None:
    ax.set_axis_off()
    ax.set(xlim=(-1, 1), ylim=(-1, 1))
    ax.text(0, 0, f"Press “{_FIND}”", ha="center", color=INK, size=FONT + 1)
    label(ax, "A, by group")
    legend(ax, [])
