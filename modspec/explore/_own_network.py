"""The paper's method on a file that the student uploads."""

from __future__ import annotations

import html
import os
import tempfile
import warnings
from pathlib import Path
from typing import Any

import ipywidgets as widgets
from matplotlib.axes import Axes

from .. import datasets
from ..detection import EmbeddingWarning, detect
from ..network import Graph, Network, as_network
from ..plot import panels
from ..plot.groups import KIND_LEGEND, Groups
from ..plot.style import FONT, INK, label, legend
from ..readers import read_network
from ..results import Detection
from ..spectrum import RATIOS
from ._framework import MEASURES, WIDTH, Explorer, NoPicture, menu, row, slider
from ._network import describe

#: With more linked nodes than this, clustering is too slow to follow the slider.
LIVE_NODES = 500
_BUTTON = "Find groups"
_FIT = {"width": "auto"}


def own_network(
    graph: Graph | str | os.PathLike[str] | None = None,
    k: int | None = None,
    measure: str = "regularized",
) -> Explorer:
    """Upload a network file, and choose k and the measure from its spectrum.

    ``graph`` is what to show first: a file's path, any graph, or by default the dolphins.
    ``k`` starts at the ratio rule's choice unless given, and goes there after each upload.

    The widget's ``network`` is the Network on show, and ``found`` its Detection. Above 500 nodes
    the slider only marks the spectrum, and ``found`` is None until "Find groups" is pressed;
    ``find_groups()`` presses it if need be, and returns ``found``. ``reread(...)`` reads the last
    upload again, with options of `modspec.read_network`.
    """
    if graph is None:
        graph = datasets.load("dolphins")
    elif isinstance(graph, str | os.PathLike):
        graph = read_network(graph)
    return OwnNetworkExplorer(as_network(graph), k, measure)


class OwnNetworkExplorer(Explorer):
    """See `own_network`. ``report`` says what the reader did, or why it refused a file."""

    found: Detection | None = None

    def __init__(self, net: Network, k: int | None, measure: str) -> None:
        if k is not None and k not in range(1, RATIOS + 1):
            raise ValueError(f"k must be from 1 to {RATIOS}, or None to choose it; got {k!r}.")
        controls = {
            "k": slider("k", k or 1, 1, RATIOS),
            "measure": menu("measure", measure, MEASURES),
        }
        # By default Jupyter drops a longer message before the kernel can see it, let alone explain.
        self.upload = widgets.FileUpload(description="Upload (10 MB on Binder)", layout=_FIT)
        self.upload.observe(lambda _: self.reread() if self.upload.value else None, names="value")
        self._button = widgets.Button(description=_BUTTON)
        self._button.on_click(lambda _: self._press())
        self._report_box = widgets.HTML(layout={"max_width": f"{WIDTH}px"})
        self._take(net)
        if k is None:
            controls["k"].value = self._rule_k(measure)
        top = row(self.upload, *controls.values(), self._button)
        super().__init__(controls, panels=3, arrangement=[top, self._report_box])

    def reread(self, **options: Any) -> None:
        """Read the last upload with these options. If that fails, what is on show stays."""
        if not self.upload.value:
            raise ValueError("Nothing has been uploaded yet; press Upload first.")
        name, content = (self.upload.value[0][key] for key in ("name", "content"))
        self._tell(f"Reading {name} …")
        try:
            net = _read_upload(name, content, options)
        except ValueError as error:
            self._tell(f"Not read. {error}\nStill on show: {self.network}", problem=True)
            return
        with self._one_redraw():
            self._take(net)
            self.controls["k"].value = self._rule_k(self.controls["measure"].value)

    def find_groups(self) -> Detection:
        """The groups at the current k and measure, computed now if they wait for the button."""
        if self.found is None:
            self._press()
        if self.found is None:
            raise ValueError(self.message)
        return self.found

    def _press(self) -> None:
        self._run(self.controls["k"].value, self.controls["measure"].value)
        self._redraw()

    def _take(self, net: Network) -> None:
        self.network, self.found = net, None
        self._linked = net.degrees > 0
        self._live = self._linked.sum() <= LIVE_NODES
        self._runs: dict[tuple[int | None, str], tuple[Detection | None, str]] = {}
        self._button.layout.display = "none" if self._live else None
        self._tell(repr(net))

    def _tell(self, report: str, problem: bool = False) -> None:
        self.report = report
        style = "line-height: 1.3; white-space: pre-line; overflow-wrap: anywhere"
        if problem:
            style += "; border-left: 4px solid var(--jp-error-color1, red); padding-left: 6px"
        self._report_box.value = (
            f'<div class="mathjax_ignore tex2jax_ignore" style="{style}">'
            f"{html.escape(report)}</div>"
        )

    def _run(self, k: int | None, measure: str) -> tuple[Detection | None, str]:
        """A detection and its warnings, or None and the reason. Slow ones are made only once."""
        if (k, measure) in self._runs:
            return self._runs[k, measure]
        self._button.description = _BUTTON if self._live else "Working …"
        try:
            outcome = _detect(self.network, k, measure)
        finally:
            self._button.description = _BUTTON
        if k is None or not self._live:
            self._runs[k, measure] = outcome
        if k is None and outcome[0] and not self._live:
            self._runs[outcome[0].k, measure] = outcome
        return outcome

    def _rule_k(self, measure: str) -> int:
        by_rule, _ = self._run(None, measure)
        return max(1, by_rule.k) if by_rule else 1

    def _draw(self, axes: list[Axes]) -> str:
        k, measure = self.controls["k"].value, self.controls["measure"].value
        self.found = None
        by_rule, remark = self._run(None, measure)
        if by_rule is None:
            raise NoPicture(remark)
        if self._live or (k, measure) in self._runs:
            self.found, remark = self._run(k, measure)
            if self.found is None:
                raise NoPicture(remark)
        # For a very large network, a run computes only as many eigenvalues as its k needs.
        values = max(by_rule.spectrum, (self.found or by_rule).spectrum, key=len)
        panels.spectrum(axes[0], values, k)
        panels.ratios(axes[1], values, k)
        rule = f"The ratio rule would take k = {by_rule.k}."
        if self.found is None:
            _ask_for_button(axes[2])
            if k >= len(values):
                rule += f" Only {len(values)} eigenvalues have been computed so far."
            return f"This network is large, so press “{_BUTTON}” once k is chosen.\n{rule}"
        A, groups = self.network.adjacency, Groups.found(self.found)
        if not self._linked.all():
            A = A[self._linked][:, self._linked]
        axes[2].set_axis_on()
        panels.pattern(axes[2], A, groups.among(self._linked))
        legend(axes[2], KIND_LEGEND)
        return f"{describe(self.found)}\n{rule} {remark}".strip()


def _read_upload(name: str, content: memoryview, options: dict[str, Any]) -> Network:
    # The reader wants a file, and its messages and some formats go by the file's name.
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, Path(name).name)
        try:
            path.write_bytes(content)
        except OSError as error:
            raise ValueError(f"{name}: {error.strerror}; rename it, or give its path.") from None
        return as_network(read_network(path, **options))


def _detect(net: Network, k: int | None, measure: str) -> tuple[Detection | None, str]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", EmbeddingWarning)
        try:
            found = detect(net, k, measure, progress=False)
        except ValueError as error:
            return None, str(error)
    return found, " ".join(str(warning.message) for warning in caught)


def _ask_for_button(ax: Axes) -> None:
    ax.set_axis_off()
    ax.set(xlim=(-1, 1), ylim=(-1, 1))
    ax.text(0, 0, f"Press “{_BUTTON}”", ha="center", color=INK, size=FONT + 1)
    label(ax, "A, by group")
    legend(ax, [])
