"""A kept figure that redraws its data, and its axes only when they have changed."""

from __future__ import annotations

import io
import struct
import textwrap
import zlib
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator
from PIL import Image

from ..plot.style import FONT, INK, add_panels

WIDTH, HEIGHT, DPI = 900, 320, 100
_KEPT_BACKGROUNDS = 12


class Canvas:
    """A row of axes of fixed size. Call `clear`, draw on `axes`, then call `render`."""

    def __init__(self, panels: int) -> None:
        self._figure = Figure((WIDTH / DPI, HEIGHT / DPI), dpi=DPI, facecolor="white")
        self._agg = FigureCanvasAgg(self._figure)
        self.axes = lay_out(self._figure, panels)
        self._backgrounds: dict[str, Any] = {}

    def clear(self) -> None:
        """Remove the data, and keep ticks, labels and legends."""
        for ax in self.axes:
            for artist in _data_artists(ax):
                artist.remove()
            ax.containers.clear()

    def render(self) -> bytes:
        """The picture as a PNG."""
        artists = [artist for ax in self.axes for artist in _data_artists(ax)]
        key = repr([_decoration(ax) for ax in self.axes])
        if key in self._backgrounds:
            self._agg.restore_region(self._backgrounds[key])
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
            self._backgrounds[key] = self._agg.copy_from_bbox(self._figure.bbox)
        for artist in artists:
            self._figure.draw_artist(artist)
        return _png(Image.fromarray(np.asarray(self._agg.buffer_rgba())), effort=1)


def lay_out(figure: Figure, panels: int) -> list[Axes]:
    """Axes at fixed places, with room for labels and a legend of three lines under each."""
    gap = 72 * panels / (WIDTH - 75 - 72 * (panels - 1))
    figure.subplots_adjust(left=63 / WIDTH, right=1 - 12 / WIDTH, bottom=0.3, top=0.91, wspace=gap)
    axes = add_panels(figure, panels)
    for ax in axes:
        # Otherwise every new artist has the limits worked out again.
        ax.set_autoscale_on(False)
    return axes


def sentence(text: str) -> bytes:
    """A PNG of the picture's size that holds only text."""
    return _png(_text_image(textwrap.fill(text, 80), HEIGHT, FONT + 3), effort=1)


def captioned(png: bytes, paragraphs: list[str]) -> bytes:
    """The picture with text under it."""
    lines = [line for paragraph in paragraphs for line in textwrap.wrap(paragraph, 125)]
    caption = _text_image("\n".join(lines), 12 + 17 * len(lines), FONT)
    whole = Image.new("RGB", (WIDTH, HEIGHT + caption.height), "white")
    whole.paste(Image.open(io.BytesIO(png)))
    whole.paste(caption, (0, HEIGHT))
    return _png(whole, effort=6)


def _text_image(text: str, height: int, size: float) -> Image.Image:
    figure = Figure((WIDTH / DPI, height / DPI), dpi=DPI, facecolor="white")
    figure.text(0.5, 0.5, text, ha="center", va="center", size=size, color=INK, parse_math=False)
    agg = FigureCanvasAgg(figure)
    agg.draw()
    return Image.fromarray(np.array(agg.buffer_rgba()))


def _png(image: Image.Image, effort: int) -> bytes:
    """A PNG without row filters: Pillow always tries them, which triples its time for no gain."""
    rows = np.asarray(image.convert("RGB")).reshape(image.height, -1)
    chunks = (
        b"IHDR" + struct.pack(">IIBBBBB", image.width, image.height, 8, 2, 0, 0, 0),
        b"IDAT" + zlib.compress(np.pad(rows, ((0, 0), (1, 0))).tobytes(), effort),
        b"IEND",
    )
    framed = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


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
