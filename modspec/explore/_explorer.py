"""What all explorers share: controls above, a picture of fixed size, and a readout below."""

from __future__ import annotations

import html
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import ipywidgets as widgets
from matplotlib.axes import Axes

from ..detection import EmbeddingWarning
from ._canvas import HEIGHT, WIDTH, Canvas, captioned, sentence

MEASURES = ("unit", "degree", "regularized")


class NoPicture(Exception):
    """Raised by ``_draw`` with a plain sentence on why these settings give no picture."""


class Explorer(widgets.VBox):
    """A picture that follows its controls.

    Attributes
    ----------
    controls
        The sliders and menus, by name.
    image
        The widget that holds the picture.
    message
        The text under the picture, or the reason why there is no picture.
    """

    def __init__(
        self,
        controls: dict[str, widgets.Widget],
        panels: int,
        arrangement: Sequence[widgets.Widget] | None = None,
    ) -> None:
        self.controls = controls
        self.message = ""
        self._canvas = Canvas(panels)
        self._held = False
        fit = {"max_width": "100%", "object_fit": "contain", "flex": "none", "margin": "0"}
        self.image = widgets.Image(format="png", width=WIDTH, height=HEIGHT, layout=fit)
        box = {"height": "5.2em", "max_width": f"{WIDTH}px", "overflow": "auto", "flex": "none"}
        self._readout = widgets.HTML(layout=box)
        super().__init__([*(arrangement or [row(*controls.values())]), self.image, self._readout])
        for name, control in controls.items():
            control.observe(lambda _, name=name: self._moved(name), names="value")
        self._redraw()

    def set(self, **settings: Any) -> Explorer:
        """Move controls by name, in the order given, and redraw once."""
        with self._one_redraw():
            for name, value in settings.items():
                self._move(name, value)
        return self

    def _draw(self, axes: list[Axes]) -> str:
        """Compute from the controls, draw on the axes, set their limits, and return the readout."""
        raise NotImplementedError

    def _adjust(self, name: str) -> None:
        """Bring other controls in line after the named one has moved, as a preset does."""

    def _settings(self) -> str:
        """The positions of the controls in words, for the still picture."""
        shown = [c for c in self.controls.values() if c.layout.display != "none"]
        values = [f"{c.value:g}" if isinstance(c.value, float) else c.value for c in shown]
        return ", ".join(f"{c.description} = {v}" for c, v in zip(shown, values, strict=True))

    def _move(self, name: str, value: Any) -> None:
        if name not in self.controls:
            raise ValueError(f"There is no control {name!r}; choose from {list(self.controls)}.")
        control = self.controls[name]
        if hasattr(control, "options") and value not in control.options:
            raise ValueError(f"{name} must be one of {list(control.options)}, got {value!r}.")
        if hasattr(control, "min") and not control.min <= value <= control.max:
            raise ValueError(f"{name} must be from {control.min} to {control.max}, got {value!r}.")
        control.value = value
        if self._held:
            self._adjust(name)

    def _moved(self, name: str) -> None:
        if not self._held:
            with self._one_redraw():
                self._adjust(name)

    @contextmanager
    def _one_redraw(self) -> Iterator[None]:
        outermost, self._held = not self._held, True
        try:
            yield
        finally:
            if outermost:
                self._held = False
                self._redraw()

    def _redraw(self) -> None:
        self._canvas.clear()
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", EmbeddingWarning)
                text = self._draw(self._canvas.axes)
        except NoPicture as reason:
            self.message, self.image.value = str(reason), sentence(str(reason))
        else:
            # A tie is part of the lesson, so it is told in the readout; other warnings go on.
            notes = [str(w.message) for w in caught if w.category is EmbeddingWarning]
            self.message = "\n".join([text, *dict.fromkeys(notes)])
            self.image.value = self._canvas.render()
        for w in caught:
            if w.category is not EmbeddingWarning:
                warnings.warn_explicit(w.message, w.category, w.filename, w.lineno)
        # The class keeps MathJax away from dollar signs in a node's name.
        self._readout.value = (
            '<div class="mathjax_ignore tex2jax_ignore" style="line-height: 1.3; white-space: '
            f'pre-line">{html.escape(self.message)}</div>'
        )

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: run this cell in JupyterLab to move its controls>"

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        # The still picture stands in for the widget wherever there is no kernel.
        heading = f"Still picture; run the cell to move the controls. {self._settings()}"
        still = captioned(self.image.value, [heading, *self.message.splitlines()])
        return super()._repr_mimebundle_(**kwargs) | {"text/plain": repr(self), "image/png": still}


def slider(
    description: str, value: float, low: float, high: float, step: float = 1, width: int = 290
) -> widgets.Widget:
    """A slider that reports while it is dragged; of whole numbers if ``step`` is an int."""
    kind = widgets.IntSlider if isinstance(step, int) else widgets.FloatSlider
    return kind(value, min=low, max=high, step=step, description=description, **_look(width))


def menu(description: str, value: str, options: Sequence[str], width: int = 220) -> widgets.Widget:
    """A drop-down menu."""
    if value not in options:
        raise ValueError(f"{description} must be one of {list(options)}, got {value!r}.")
    return widgets.Dropdown(options=options, value=value, description=description, **_look(width))


def redraw_button(seed: widgets.Widget) -> widgets.Widget:
    """A button that advances ``seed``, a control made by `hidden_seed`."""
    button = widgets.Button(description="Draw again", tooltip="Make new random draws")
    button.on_click(lambda _: setattr(seed, "value", seed.value + 1))
    return button


def hidden_seed() -> widgets.Widget:
    """The control that holds an explorer's seed, so that draws stay fixed while sliders move."""
    return widgets.IntText(0, description="seed", layout={"display": "none"})


def row(*children: widgets.Widget) -> widgets.Widget:
    """Controls side by side, wrapping in a narrow window."""
    return widgets.HBox(children, layout={"flex_flow": "row wrap", "max_width": f"{WIDTH}px"})


def _look(width: int) -> dict[str, Any]:
    return {"style": {"description_width": "initial"}, "layout": {"width": f"{width}px"}}
