"""The controls of the block-model explorers: sliders laid out as the matrix B, and presets."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations_with_replacement
from typing import Any

import ipywidgets as widgets
import numpy as np

from ..network import Integers
from ..sbm import BlockModel
from ._framework import WIDTH, Explorer, NoPicture, menu, row, slider

#: Positions of the sliders, by name.
Preset = Mapping[str, float]

_CUSTOM = "custom"
_SUBSCRIPTS = str.maketrans("123456789", "₁₂₃₄₅₆₇₈₉")
_ROW = 22
# Only CSS can make the sliders of ipywidgets small enough for five in a row and four rows.
_STYLE = f"""<style>
.modspec-blocks .widget-slider .widget-readout {{ min-width: 2.6em; flex: none; }}
.modspec-blocks .modspec-cell .widget-label {{ margin-right: 4px; }}
.modspec-blocks .widget-gridbox {{ --jp-widgets-inline-height: {_ROW}px; }}
.modspec-blocks .modspec-cell {{ padding: 0 4px 0 8px; border-radius: 4px; background: #8881; }}
.modspec-blocks .modspec-diagonal {{ background: #8883; }}
.modspec-blocks .modspec-note {{ text-align: center; color: var(--jp-ui-font-color2, grey); }}
</style>"""


def preset(
    B: Sequence[Sequence[float]], sizes: Sequence[int], size_name: str = "n", **others: float
) -> Preset:
    """The slider positions of a model, and of any other sliders that go with it."""
    entries = {_entry(a, b): B[a][b] for a, b in _upper_triangle(len(B))}
    named_sizes = {f"{size_name}{a + 1}": size for a, size in enumerate(sizes)}
    return {"blocks": len(B), **entries, **named_sizes, **others}


class BlockExplorer(Explorer):
    """An explorer with a slider for each entry of B and each block size. ``model`` reads them."""

    presets: Mapping[str, Preset]
    #: The ends of the slider for the number of blocks.
    block_range = (1, 4)
    #: The sliders beside B: what they are called, what that means, and their upper end.
    size_name, size_meaning, largest_size = "n", "size", 50
    #: Pixels under the axes.
    legend_room = 66

    def __init__(
        self,
        start: str,
        extras: Mapping[str, widgets.Widget],
        buttons: Sequence[widgets.Widget] = (),
    ) -> None:
        least, most = self.block_range
        bar = {
            "preset": menu("preset", start, [*self.presets, _CUSTOM], width=185),
            "blocks": slider("blocks", most, least, most, width=170, name="number of blocks"),
            **extras,
        }
        self._sliders = _SliderGrid(most, self.size_name, self.size_meaning, self.largest_size)
        self.controls = bar | self._sliders.sliders
        self._adjust("preset")
        arrangement = [row(*bar.values(), *buttons), self._sliders]
        height = 370 - most * (_ROW + 2)
        super().__init__(self.controls, 3, arrangement, height=height, below=self.legend_room)
        self.add_class("modspec-blocks")

    @property
    def model(self) -> BlockModel:
        """The block model that the sliders describe."""
        blocks = range(self.controls["blocks"].value)
        B = [[self.controls[_entry(a, b)].value for b in blocks] for a in blocks]
        return BlockModel(np.round(B, 12), self._sizes())

    def _sizes(self) -> Integers:
        blocks = range(self.controls["blocks"].value)
        return np.array([self.controls[f"{self.size_name}{a + 1}"].value for a in blocks])

    def _grid_of_model(self, entries: Sequence[float], sizes: Sequence[int]) -> dict[str, Any]:
        """For the book: these values for each visible slider of B and of the sizes."""
        blocks = self.controls["blocks"].value
        grid: dict[str, Any] = {_entry(a, b): entries for a, b in _upper_triangle(blocks)}
        return grid | {f"{self.size_name}{a + 1}": sizes for a in range(blocks)}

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
            for key, value in self.presets.get(choice.value, {}).items():
                self.controls[key].value = value
        elif name == "blocks" or name in self._sliders.sliders:
            choice.value = _CUSTOM
        self._sliders.show(self.controls["blocks"].value)

    def _settings(self) -> str:
        model = self.model
        named = [name for name in ("k", "measure", "select") if name in self.controls]
        words = [f"{name} = {self.controls[name].value}" for name in named]
        B = f"B = {model.B.tolist()}".replace(" ", "\N{NO-BREAK SPACE}")
        return ", ".join([*words, f"sizes = {model.sizes.tolist()}", B])


class _SliderGrid(widgets.GridBox):
    """The upper triangle of B as sliders, with the block sizes in a column beside it."""

    def __init__(self, blocks: int, size_name: str, size_meaning: str, largest: int) -> None:
        self.sliders: dict[str, widgets.Widget] = {}
        #: Each cell, with the last block that it concerns.
        self._cells: list[tuple[widgets.Widget, int]] = []
        for a, b in _upper_triangle(blocks):
            where = f"inside block {a + 1}" if a == b else f"between blocks {a + 1} and {b + 1}"
            start = 0.5 if a == b else 0.1
            cell = self._slider(_entry(a, b), f"edge probability {where}", start, 0, 1, 0.01)
            self._cells.append((_placed(cell, f"{a + 1} / {b + 1}"), b))
            if a == b:
                cell.add_class("modspec-diagonal")
            else:
                mirror = f"b{b + 1}{a + 1} = {_entry(a, b)}".translate(_SUBSCRIPTS)
                self._cells.append((_placed(_note(mirror), f"{b + 1} / {a + 1}"), b))
        for a in range(blocks):
            meaning = f"{size_meaning} of block {a + 1}"
            cell = self._slider(
                f"{size_name}{a + 1}", meaning, min(20, largest // 2), 1, largest, 1
            )
            self._cells.append((_placed(cell, f"{a + 1} / -2"), a))
        layout = {
            "grid_template_columns": f"repeat({blocks}, minmax(135px, 1fr)) 12px 185px",
            "grid_template_rows": f"repeat({blocks}, {_ROW}px)",
            "grid_gap": "2px",
            "max_width": f"{WIDTH}px",
            "margin": "2px 0",
        }
        style = widgets.HTML(_STYLE, layout={"display": "none"})
        super().__init__([style, *(cell for cell, _ in self._cells)], layout=layout)

    def show(self, blocks: int) -> None:
        """Hide the cells of unused blocks. They keep their room, so the page does not jump."""
        for cell, block in self._cells:
            cell.layout.visibility = "visible" if block < blocks else "hidden"

    def _slider(
        self, key: str, meaning: str, value: float, low: int, high: int, step: float
    ) -> widgets.Widget:
        shown = key.translate(_SUBSCRIPTS)
        self.sliders[key] = slider(shown, value, low, high, step, name=meaning)
        return self.sliders[key].add_class("modspec-cell")


def _entry(a: int, b: int) -> str:
    return f"b{min(a, b) + 1}{max(a, b) + 1}"


def _upper_triangle(blocks: int) -> list[tuple[int, int]]:
    return list(combinations_with_replacement(range(blocks), 2))


def _note(text: str) -> widgets.Widget:
    return widgets.HTML(text).add_class("modspec-note")


def _placed(cell: widgets.Widget, area: str) -> widgets.Widget:
    cell.layout = widgets.Layout(grid_area=area, width="auto", margin="0")
    return cell
