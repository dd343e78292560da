"""Numbers drawn as outlines, for panels that show many and change with every move."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath, text_to_path
from matplotlib.transforms import Affine2D

from ..plot.style import FONT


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
    drawn.set(transform=points, facecolor=colours, linewidth=0, clip_on=False, zorder=3)
    ax.add_collection(drawn, autolim=False)


@cache
def _glyph(character: str) -> tuple[Path, float]:
    font = FontProperties(size=FONT)
    width, _, _ = text_to_path.get_text_width_height_descent(character, font, ismath=False)
    return TextPath((0, 0), character, prop=font), width
