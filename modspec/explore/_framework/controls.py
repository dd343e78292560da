"""Sliders, menus and buttons, all plain ipywidgets."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import ipywidgets as widgets
import traitlets

from .canvas import WIDTH

MEASURES = ("unit", "degree", "regularized")


def slider(
    description: str,
    value: float,
    low: float,
    high: float,
    step: float = 1,
    width: int = 290,
    name: str | None = None,
) -> widgets.Widget:
    """A slider that reports while it is dragged; of whole numbers if ``step`` is an int.

    ``name`` says in full what a short label stands for, to a pointer and to a screen reader.
    """
    kind = widgets.IntSlider if isinstance(step, int) else widgets.FloatSlider
    look = _look(width) | {"description": description, "tooltip": name}
    return kind(value, min=low, max=high, step=step, **look)


def k_slider(value: int, high: int, low: int = 1, width: int = 290) -> widgets.Widget:
    """The slider for k."""
    return slider("k", value, low, high, width=width, name="number of eigenvectors")


def menu(description: str, value: str, options: Sequence[str], width: int = 220) -> widgets.Widget:
    """A drop-down menu."""
    if value not in options:
        raise ValueError(f"{description} must be one of {list(options)}, got {value!r}.")
    return widgets.Dropdown(options=options, value=value, description=description, **_look(width))


def redraw_button(seed: widgets.Widget) -> widgets.Widget:
    """A button that advances ``seed``, a control made by `hidden_seed`."""
    button = widgets.Button(description="Draw again", tooltip="Make new random draws")
    button.layout.width = "auto"
    button.on_click(lambda _: setattr(seed, "value", seed.value + 1))
    return button


def hidden_seed() -> widgets.Widget:
    """The control that holds an explorer's seed, so that draws stay fixed while sliders move."""
    return widgets.IntText(0, description="seed", layout={"display": "none"})


class _Hidden(widgets.Box):
    value = traitlets.Any()


def hidden(value: Any) -> widgets.Widget:
    """A control that is never shown, for what clicks change. Its value must be immutable."""
    return _Hidden(value=value, layout={"display": "none"})


def row(*children: widgets.Widget) -> widgets.Widget:
    """Controls side by side, wrapping in a narrow window."""
    return widgets.HBox(children, layout={"flex_flow": "row wrap", "max_width": f"{WIDTH}px"})


def refusal(name: str, control: widgets.Widget, value: Any) -> str:
    """Why a control cannot take a value, or "" if it can."""
    if hasattr(control, "options") and value not in control.options:
        return f"{name} must be one of {list(control.options)}, got {value!r}."
    if hasattr(control, "min") and not control.min <= value <= control.max:
        return f"{name} must be from {control.min} to {control.max}, got {value!r}."
    return ""


def _look(width: int) -> dict[str, Any]:
    layout = {"width": f"{width}px", "max_width": "98%"}
    return {"style": {"description_width": "initial"}, "layout": layout}
