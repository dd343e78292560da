"""What a figure shows, in words, for a reader who cannot see it."""

from __future__ import annotations

from collections.abc import Iterable
from weakref import WeakKeyDictionary

from matplotlib.axes import Axes
from matplotlib.figure import Figure

_SAID: WeakKeyDictionary[Axes, str] = WeakKeyDictionary()


def describe(ax: Axes, text: str) -> None:
    """Say what a panel shows. Its title is put in front, and its legend behind."""
    _SAID[ax] = text


def description(figure: Figure) -> str:
    """The panels of a figure, from left to right."""
    panels = [_panel(ax) for ax in figure.axes if ax.get_label() != "<colorbar>"]
    return " ".join(filter(None, panels)) or "A figure without a title."


def some(items: Iterable[object], most: int = 8) -> str:
    """A list in words, cut short where it is long."""
    words = [str(item) for item in items]
    return ", ".join(words[:most]) + (f" and {len(words) - most} more" if words[most:] else "")


def _panel(ax: Axes) -> str:
    axes = " against ".join(filter(None, [ax.get_ylabel(), ax.get_xlabel()]))
    sentences = [": ".join(filter(None, [ax.get_title(), _SAID.get(ax, axes)]))]
    if legend := ax.get_legend():
        sentences.append(f"Legend: {'; '.join(text.get_text() for text in legend.get_texts())}")
    return " ".join(f"{sentence.rstrip('.')}." for sentence in sentences if sentence)
