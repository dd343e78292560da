"""What the two block-model explorers share: sliders laid out as the matrix B, and presets."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import combinations_with_replacement

import ipywidgets as widgets
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath, text_to_path
from matplotlib.ticker import NullLocator
from matplotlib.transforms import Affine2D

from ..network import Floats, Integers
from ..plot.style import FONT, INK, label
from ..sbm import BlockModel
from ._framework import MEASURES, WIDTH, Explorer, NoPicture, menu, row, slider

MOST_BLOCKS = 4
#: Positions of the sliders, by name.
Preset = Mapping[str, float]

_CUSTOM = "custom"
_SUBSCRIPTS = str.maketrans("123456789", "₁₂₃₄₅₆₇₈₉")
# The readouts of ipywidgets are too wide for five sliders in a row, and only CSS can narrow them.
_STYLE = """<style>
.modspec-blocks .widget-slider .widget-readout { min-width: 2.6em; flex: none; }
.modspec-blocks .widget-slider .widget-label { margin-right: 2px; }
.modspec-blocks .widget-dropdown { margin-right: 14px; }
.modspec-blocks .widget-button { width: 110px; }
.modspec-blocks .modspec-cell { padding: 0 4px 0 8px; border-radius: 4px; background: #8881; }
.modspec-blocks .modspec-diagonal { background: #8883; }
.modspec-blocks .modspec-note { text-align: center; color: var(--jp-ui-font-color2, grey); }
</style>"""


def preset(B: Sequence[Sequence[float]], sizes: Sequence[int], **others: float) -> Preset:
    """The slider positions of a model, and of any other sliders that go with it."""
    entries = {_entry(a, b): B[a][b] for a, b in _upper_triangle(len(B))}
    return {"blocks": len(B), **entries, **{f"n{a + 1}": n for a, n in enumerate(sizes)}, **others}


class BlockExplorer(Explorer):
    """An explorer with a slider for each entry of B and each block size. ``model`` reads them."""

    def __init__(
        self,
        presets: Mapping[str, Preset],
        start: str,
        largest_block: int,
        extras: Mapping[str, widgets.Widget] | None = None,
        buttons: Sequence[widgets.Widget] = (),
    ) -> None:
        self._presets = presets
        bar = {
            "preset": menu("preset", start, [*presets, _CUSTOM], width=185),
            "blocks": slider("blocks", MOST_BLOCKS, 1, MOST_BLOCKS, width=185),
            **(extras or {}),
            "measure": menu("measure", "unit", MEASURES, width=185),
        }
        self._sliders = _SliderGrid(largest_block)
        self.controls = bar | self._sliders.sliders
        self._adjust("preset")
        top = row(*bar.values(), *buttons)
        super().__init__(self.controls, panels=3, arrangement=[top, self._sliders])
        self.add_class("modspec-blocks")

    @property
    def model(self) -> BlockModel:
        """The block model that the sliders describe."""
        blocks = range(self.controls["blocks"].value)
        B = [[self.controls[_entry(a, b)].value for b in blocks] for a in blocks]
        return BlockModel(np.round(B, 12), [self.controls[f"n{a + 1}"].value for a in blocks])

    def _model_with_edges(self) -> BlockModel:
        model = self.model
        if not model.B.any():
            raise NoPicture(
                "B is all zero, so there is no edge and no modularity matrix. Raise an entry of B."
            )
        return model

    def _adjust(self, name: str) -> None:
        choice = self.controls["preset"]
        if name == "preset":
            for key, value in self._presets.get(choice.value, {}).items():
                self.controls[key].value = value
        elif name == "blocks" or name in self._sliders.sliders:
            choice.value = _CUSTOM
        self._sliders.show(self.controls["blocks"].value)

    def _settings(self) -> str:
        model = self.model
        others = [f"k = {self.controls['k'].value}"] if "k" in self.controls else []
        words = [f"sizes = {model.sizes.tolist()}", f"measure = {self.controls['measure'].value}"]
        B = str(model.B.tolist()).replace(", ", ",\N{NO-BREAK SPACE}")
        return ", ".join([*others, *words, f"B\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{B}"])


class _SliderGrid(widgets.GridBox):
    """The upper triangle of B as sliders, with the block sizes in a column beside it."""

    def __init__(self, largest_block: int) -> None:
        self.sliders: dict[str, widgets.Widget] = {}
        #: Each cell, with the last block that it concerns.
        self._cells: list[tuple[widgets.Widget, int]] = []
        for a, b in _upper_triangle(MOST_BLOCKS):
            cell = self._slider(_entry(a, b), 0.5 if a == b else 0.1, 0, 1, step=0.01)
            self._cells.append((_placed(cell, f"{a + 2} / {b + 1}"), b))
            if a == b:
                cell.add_class("modspec-diagonal")
            else:
                mirror = f"b{b + 1}{a + 1} = {_entry(a, b)}".translate(_SUBSCRIPTS)
                self._cells.append((_placed(_note(mirror), f"{b + 2} / {a + 1}"), b))
        for a in range(MOST_BLOCKS):
            cell = self._slider(f"n{a + 1}", 20, 1, largest_block, step=1)
            self._cells.append((_placed(cell, f"{a + 2} / -2"), a))
        headings = [
            _placed(_note(f"{_STYLE}edge probabilities B"), f"1 / 1 / 2 / span {MOST_BLOCKS}"),
            _placed(_note("block sizes"), "1 / -2"),
        ]
        layout = {
            "grid_template_columns": f"repeat({MOST_BLOCKS}, minmax(135px, 1fr)) 12px 170px",
            "grid_template_rows": f"repeat({MOST_BLOCKS + 1}, 28px)",
            "grid_gap": "3px",
            "max_width": f"{WIDTH}px",
            "margin": "0 0 6px 0",
        }
        super().__init__([*headings, *(cell for cell, _ in self._cells)], layout=layout)

    def show(self, blocks: int) -> None:
        """Hide the cells of unused blocks. They keep their room, so the page does not jump."""
        for cell, block in self._cells:
            cell.layout.visibility = "visible" if block < blocks else "hidden"

    def _slider(self, name: str, value: float, low: int, high: int, step: float) -> widgets.Widget:
        self.sliders[name] = slider(name.translate(_SUBSCRIPTS), value, low, high, step)
        return self.sliders[name].add_class("modspec-cell")


def block_frame(ax: Axes, sizes: Integers, title: str, xlabel: str, margin: float = 0) -> None:
    """Outline and number the blocks of a matrix drawn on the unit square.

    The numbers are drawn as data, since ticks that moved would have the axes redrawn.
    """
    edges = np.r_[0, sizes.cumsum()] / sizes.sum()
    along, across = np.tile([0, 1, np.nan], len(edges)), np.repeat(edges, 3)
    ax.plot(np.r_[along, across], np.r_[across, along], color=INK, linewidth=0.6, clip_on=False)
    wide = np.flatnonzero(np.diff(edges) > 0.035)
    places = [((edges[a] + edges[a + 1]) / 2, 1.055) for a in wide]
    numerals(ax, [str(a + 1) for a in wide], places, [INK])
    ax.set(xlim=(-margin, 1), ylim=(1, -margin), frame_on=False)
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_locator(NullLocator())
    ax.xaxis.labelpad = 16
    label(ax, title, xlabel)


def numerals(
    ax: Axes, texts: Sequence[str], places: Sequence[tuple[float, float]], colours: Sequence[str]
) -> None:
    """Numbers centred on points, as one artist, which is far quicker than a Text for each."""
    outlines = []
    for text in texts:
        glyphs, widths = zip(*map(_glyph, text), strict=True)
        starts = np.cumsum([0, *widths[:-1]]) - sum(widths) / 2
        vertices = [g.vertices + (x, -0.36 * FONT) for g, x in zip(glyphs, starts, strict=True)]
        outlines.append(Path(np.concatenate(vertices), np.concatenate([g.codes for g in glyphs])))
    drawn = PathCollection(outlines, offsets=places, offset_transform=ax.transData, snap=False)
    points = Affine2D().scale(1 / 72) + ax.figure.dpi_scale_trans
    drawn.set(transform=points, facecolor=colours, linewidth=0, clip_on=False)
    ax.add_collection(drawn, autolim=False)


@cache
def _glyph(character: str) -> tuple[Path, float]:
    font = FontProperties(size=FONT)
    width, _, _ = text_to_path.get_text_width_height_descent(character, font, ismath=False)
    return TextPath((0, 0), character, prop=font), width


def eigenvalue_limit(values: Floats, measure: str, least: float) -> float:
    """An axis limit that seldom changes; under the unit measure it doubles from ``least``."""
    if measure != "unit":
        return 1.1
    return float(least * 2 ** np.ceil(np.log2(max(1, 1.05 * np.abs(values).max() / least))))


def listed(values: Floats) -> str:
    """Numbers to three digits, for a readout."""
    return ", ".join(f"{value:.3g}" for value in values).replace("-", "−") or "none"


def _entry(a: int, b: int) -> str:
    return f"b{min(a, b) + 1}{max(a, b) + 1}"


def _upper_triangle(blocks: int) -> list[tuple[int, int]]:
    return list(combinations_with_replacement(range(blocks), 2))


def _note(text: str) -> widgets.Widget:
    return widgets.HTML(text).add_class("modspec-note")


def _placed(cell: widgets.Widget, area: str) -> widgets.Widget:
    cell.layout = widgets.Layout(grid_area=area, width="auto", margin="0")
    return cell
