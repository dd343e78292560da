"""The base of all explorers: controls above, settings to try, and a frame that follows them."""

from __future__ import annotations

import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Self

import ipywidgets as widgets
from matplotlib.axes import Axes

from ...detection import EmbeddingWarning
from .canvas import HEIGHT, WIDTH, Canvas, captioned, sentence
from .controls import refusal, row
from .frame import Facts, Frame, FrameView, as_text, find, layers, node_facts

RESET = "Reset"
#: Values of controls, by name.
Settings = Mapping[str, Any]
#: The values that each control takes in the book, by name.
Grid = Mapping[str, Sequence[Any]]


class NoPicture(Exception):
    """Raised by ``_draw`` with a plain sentence on why these settings give no picture."""


class Explorer(widgets.VBox):
    """A picture that follows its controls. A subclass writes `_draw` and ``description``.

    Attributes
    ----------
    controls
        The sliders and menus, by name. They hold all that a student can change.
    suggestions
        The settings to try, by the name on their button.
    image
        The widget that holds the picture; ``image.value`` is the PNG on show.
    message
        The text under the picture, or the reason why there is no picture.
    description
        What the picture shows, for a reader who cannot see it.
    """

    description = ""
    suggestions: Mapping[str, Settings] = {}
    #: What a click on a node does, in a sentence, if `_clicked` takes nodes.
    node_click = ""

    def __init__(
        self,
        controls: dict[str, widgets.Widget],
        panels: int | Sequence[float],
        arrangement: Sequence[widgets.Widget] | None = None,
        *,
        height: int = HEIGHT,
        below: int = 96,
    ) -> None:
        self.controls, self.message, self.image = controls, "", FrameView()
        self._canvas = Canvas(panels, height, below)
        self._held = self._drawn = False
        self._buttons = row().add_class("modspec-suggestions")
        super().__init__([*(arrangement or [row(*controls.values())]), self._buttons, self.image])
        self.add_class("modspec-explorer")
        for name, control in controls.items():
            control.observe(lambda _, name=name: self._moved(name), names="value")
        self.image.on_msg(lambda _, message, __: self._received(message))
        self.suggest(self.suggestions)
        self._redraw()

    def set(self, **settings: Any) -> Self:
        """Move controls by name, in the order given, and redraw once."""
        with self._one_redraw():
            for name, value in settings.items():
                self._move(name, value)
        return self

    def suggest(self, suggestions: Mapping[str, Settings], grid: Grid | None = None) -> Self:
        """Show a button for each named setting, and a Reset that returns to the present ones.

        ``grid`` replaces the values that the controls take in the book.
        """
        if RESET in suggestions:
            raise ValueError(f"The name {RESET!r} is taken; give that setting another.")
        for settings in [*suggestions.values(), grid or {}]:
            for name in settings:
                self._control(name)
        self.suggestions = dict(suggestions)
        self._opening = {name: control.value for name, control in self.controls.items()}
        if grid is not None:
            self.book_grid = lambda: grid  # type: ignore[method-assign]
        names = [*suggestions, RESET]
        buttons = [widgets.Button(description=name, layout={"width": "auto"}) for name in names]
        for button in buttons:
            button.on_click(lambda pressed: self.press(pressed.description))
        self._buttons.children = buttons
        return self

    def press(self, name: str) -> Self:
        """Press a button: return to the opening settings, then apply the named ones."""
        if name not in (names := [*self.suggestions, RESET]):
            raise ValueError(f"There is no button {name!r}; choose from {names}.")
        with self._one_redraw():
            # Twice, because one control can move another, as a preset does.
            for key, value in 2 * list(self._opening.items()):
                if self.controls[key].value != value and self._can_set({key: value}):
                    self._move(key, value)
            return self.set(**self.suggestions.get(name, {}))

    def click(self, key: int | str) -> Self:
        """Do what a click does, on the node at this position or on the mark with this key."""
        layer, i = find(self.image.frame, key)
        if layer.get("sets") and layer["sets"][i]:
            return self.set(**layer["sets"][i])
        if not layer["click"]:
            raise ValueError(f"A click on {key!r} does nothing in this explorer.")
        self._clicked(key)
        return self

    def tooltip(self, key: int | str) -> str:
        """What pointing tells of the node at this position, or of the mark with this key."""
        layer, i = find(self.image.frame, key)
        if "labels" in layer:
            return layer["labels"][i]
        facts = {heading: column[key] for heading, column in self.image.frame["nodes"].items()}
        return "\n".join([facts.pop("name"), *(f"{h}: {fact}" for h, fact in facts.items())])

    def frame(self, scale: float = 1) -> tuple[bytes, Frame]:
        """The picture as a PNG with ``scale`` times the pixels each way, and the rest as JSON."""
        return self._picture(scale), self.image.frame

    def book_grid(self) -> Grid:
        """The controls that the book shows, and the values for which it holds frames."""
        return {}

    def _draw(self, axes: list[Axes]) -> str:
        """Compute from the controls, draw on the axes, set their limits, and return the readout."""
        raise NotImplementedError

    def _adjust(self, name: str) -> None:
        """Bring other controls in line after the named one has moved, as a preset does."""

    def _clicked(self, key: Any) -> None:
        """Answer a click on a node, or on a mark that has a ``click``, by setting controls."""
        raise NotImplementedError

    def _node_facts(self) -> Facts:
        """The columns of the nodes' tooltips."""
        found = getattr(self, "found", None)
        return {} if found is None else node_facts(found)

    def _settings(self) -> str:
        """The positions of the controls in words, for the still picture."""
        shown = [c for c in self.controls.values() if c.layout.display != "none"]
        values = [f"{c.value:g}" if isinstance(c.value, float) else c.value for c in shown]
        return ", ".join(f"{c.description} = {v}" for c, v in zip(shown, values, strict=True))

    def _control(self, name: str) -> widgets.Widget:
        if name not in self.controls:
            raise ValueError(f"There is no control {name!r}; choose from {list(self.controls)}.")
        return self.controls[name]

    def _can_set(self, settings: Settings) -> bool:
        return all(
            name in self.controls and not refusal(name, self.controls[name], value)
            for name, value in settings.items()
        )

    def _move(self, name: str, value: Any) -> None:
        if reason := refusal(name, self._control(name), value):
            raise ValueError(reason)
        self.controls[name].value = value
        self._adjust(name)

    def _moved(self, name: str) -> None:
        if not self._held:
            with self._one_redraw():
                self._adjust(name)

    def _received(self, message: dict[str, Any]) -> None:
        if "set" in message and self._can_set(message["set"]):
            self.set(**message["set"])
        elif "click" in message:
            self._clicked(message["click"])
        elif "sharpen" in message:
            self.image.value = self._picture(scale=2)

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
        self._drawn = False
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", EmbeddingWarning)
                text = self._draw(self._canvas.axes)
        except NoPicture as reason:
            self.message = str(reason)
        else:
            # A tie is part of the lesson, so it is told in the readout; other warnings go on.
            notes = [str(w.message) for w in caught if w.category is EmbeddingWarning]
            self.message, self._drawn = "\n".join([text, *dict.fromkeys(notes)]), True
        for w in caught:
            if w.category is not EmbeddingWarning:
                warnings.warn_explicit(w.message, w.category, w.filename, w.lineno)
        with self.image.hold_sync():
            self.image.value = self._picture()
            self.image.frame = self._marked_frame()

    def _picture(self, scale: float = 1) -> bytes:
        if self._drawn:
            return self._canvas.render(scale)
        return sentence(self.message, self._canvas.height, scale)

    def _marked_frame(self) -> Frame:
        nodes = as_text(self._node_facts()) if self._drawn else {}
        marks = layers(self._canvas, self.node_click, self._can_set) if self._drawn else []
        return {
            "width": WIDTH,
            "height": self._canvas.height,
            "cuts": self._canvas.cuts if self._drawn else [0, WIDTH],
            "message": self.message,
            "description": self.description if self._drawn else self.message,
            "nodes": nodes,
            "marks": [layer for layer in marks if nodes or "nodes" not in layer],
        }

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: run this cell in JupyterLab to move its controls>"

    def _repr_mimebundle_(self, **kwargs: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        # The still picture stands in for the widget wherever there is no kernel.
        caption = [f"Still picture, with {self._settings()}.", *self.message.splitlines()]
        still = {"text/plain": repr(self), "image/png": captioned(self._picture(), caption)}
        alt = " ".join([self.description, *caption]).strip()
        metadata = {"image/png": {"alt": alt, "invert_in_dark": True}}
        return super()._repr_mimebundle_(**kwargs) | still, metadata
