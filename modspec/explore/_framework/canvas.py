"""A kept figure that redraws its data, and its axes only when they have changed."""

from __future__ import annotations

import io
import textwrap
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator
from PIL import Image

from ...plot.style import FONT, INK, add_panels

#: The usual size of the picture in CSS pixels, and the pixels to an inch at that size.
WIDTH, HEIGHT, DPI = 900, 320, 100
#: The room around the axes, in pixels. That to the left of each holds its ticks and label.
_LEFT, _RIGHT, _ABOVE, _BETWEEN = 63, 12, 29, 72
_KEPT_BACKGROUNDS = 12


class Canvas:
    """A row of axes of fixed size. Call `clear`, draw on `axes`, then call `render`.

    ``panels`` is their number or their relative widths. ``below`` is the room under them.
    """

    def __init__(self, panels: int | Sequence[float], height: int, below: int) -> None:
        self.height, self._below = height, below
        self._shares = np.ones(panels) if isinstance(panels, int) else np.array(panels)
        self._figure = _blank(height)
        self._agg = FigureCanvasAgg(self._figure)
        self.axes = self.lay_out(self._figure)
        #: Where the picture can be cut into its panels, in pixels from the left.
        self.cuts = [0, *(round(ax.bbox.x0) - _LEFT + 3 for ax in self.axes[1:]), WIDTH]
        self._backgrounds: dict[str, Any] = {}

    def lay_out(self, figure: Figure) -> list[Axes]:
        """Add the axes to a figure, at fixed places."""
        room = WIDTH - _LEFT - _RIGHT - _BETWEEN * (len(self._shares) - 1)
        steps = room * self._shares / self._shares.sum() + _BETWEEN
        bottom, tall = self._below / self.height, 1 - (self._below + _ABOVE) / self.height
        axes = add_panels(figure, len(self._shares))
        for ax, (left, right) in zip(axes, pairwise(_LEFT + np.r_[0, steps.cumsum()]), strict=True):
            ax.set_position((left / WIDTH, bottom, (right - _BETWEEN - left) / WIDTH, tall))
            ax.set_in_layout(True)
            # Otherwise every new artist has the limits worked out again.
            ax.set_autoscale_on(False)
        return axes

    def clear(self) -> None:
        """Remove the data and the marks, and keep ticks, labels and legends."""
        for ax in self.axes:
            for artist in _data_artists(ax):
                artist.remove()
            ax.containers.clear()

    def render(self, scale: float = 1) -> bytes:
        """The picture as a PNG, with ``scale`` pixels to a CSS pixel each way."""
        self._figure.set_dpi(scale * DPI)
        try:
            self._paint(repr([scale, *map(_decoration, self.axes)]))
            return _png(_pixels(self._agg))
        finally:
            self._figure.set_dpi(DPI)

    def _paint(self, look: str) -> None:
        artists = [a for ax in self.axes for a in _data_artists(ax) if a.get_visible()]
        if look in self._backgrounds:
            self._agg.restore_region(self._backgrounds[look])
            for ax in self.axes:
                ax.apply_aspect()
        else:
            for artist in artists:
                artist.set_visible(False)
            self._agg.draw()
            for artist in artists:
                artist.set_visible(True)
            if len(self._backgrounds) == _KEPT_BACKGROUNDS:
                del self._backgrounds[next(iter(self._backgrounds))]
            self._backgrounds[look] = self._agg.copy_from_bbox(self._figure.bbox)
        for artist in artists:
            self._figure.draw_artist(artist)


def sentence(text: str, height: int, scale: float = 1) -> bytes:
    """A PNG of the picture's size that holds only text."""
    return _png(_text_image(textwrap.fill(text, 80), height, FONT + 3, scale))


def captioned(png: bytes, paragraphs: list[str]) -> bytes:
    """The picture with text under it."""
    lines = [line for paragraph in paragraphs for line in textwrap.wrap(paragraph, 125)]
    caption = _text_image("\n".join(lines), 12 + 17 * len(lines), FONT)
    picture = Image.open(io.BytesIO(png))
    whole = Image.new("RGB", (WIDTH, picture.height + caption.height), "white")
    whole.paste(picture)
    whole.paste(caption, (0, picture.height))
    return _png(whole, effort=6)


def _blank(height: int, scale: float = 1) -> Figure:
    # The thousandth keeps rounding from taking a row of pixels off.
    return Figure((WIDTH / DPI, (height + 1e-3) / DPI), dpi=scale * DPI, facecolor="white")


def _text_image(text: str, height: int, size: float, scale: float = 1) -> Image.Image:
    figure = _blank(height, scale)
    figure.text(0.5, 0.5, text, ha="center", va="center", size=size, color=INK, parse_math=False)
    agg = FigureCanvasAgg(figure)
    agg.draw()
    return _pixels(agg)


def _pixels(agg: FigureCanvasAgg) -> Image.Image:
    return Image.fromarray(np.asarray(agg.buffer_rgba())).convert("RGB")


def _png(image: Image.Image, effort: int = 1) -> bytes:
    file = io.BytesIO()
    image.save(file, "png", compress_level=effort)
    return file.getvalue()


def _data_artists(ax: Axes) -> list[Artist]:
    artists = [*ax.images, *ax.patches, *ax.collections, *ax.lines, *ax.texts, *ax.artists]
    return sorted(artists, key=lambda artist: artist.get_zorder())


def _decoration(ax: Axes) -> list[Any]:
    """All that decides how the axes look without their data."""
    legend = ax.get_legend()
    looks: list[Any] = [ax.get_title(), ax.axison, ax.get_aspect(), legend and legend.get_gid()]
    for axis in (ax.xaxis, ax.yaxis):
        looks += [tuple(axis.get_view_interval()), axis.get_scale(), axis.get_label_text()]
        if isinstance(locator := axis.get_major_locator(), FixedLocator):
            ticks = list(locator())
            looks += [ticks, axis.get_major_formatter().format_ticks(ticks)]
    return looks
