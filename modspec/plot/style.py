"""The look that all figures share: colours, the figure class, limits and legends."""

from __future__ import annotations

import io
from collections.abc import Sequence
from typing import Any, cast

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator
from PIL import Image

from .descriptions import description

# Cool means community and warm anti-community, throughout. The hues are from the palettes of
# Okabe and Ito and of Paul Tol, which survive colour blindness; markers tell groups apart as well.
BLUE, RED, GREY, INK = "#0072B2", "#D55E00", "#999999", "#222222"
COOL = (BLUE, "#56B4E9", "#009E73", "#332288")
WARM = (RED, "#E69F00", "#882255", "#CC79A7")
NEUTRAL = (GREY, "#666666", "#BBBBBB")
#: For series that are neither communities nor anti-communities.
SERIES = (INK, "#009E73", "#AA4499", "#E69F00", "#56B4E9", GREY)
MARKERS = "os^DvP<X>*h"
DIVERGING = LinearSegmentedColormap.from_list("modspec", [RED, "white", BLUE])
FONT = 9

#: A legend entry: text, colour, and a marker such as "o" or a line style such as "--".
Entry = tuple[str, str, str]


class Picture(Figure):
    """A figure that shows itself in a notebook. pyplot never sees it, so it cannot pile up."""

    #: What the figure shows; if empty, its panels say.
    description = ""

    def __repr__(self) -> str:
        titles = dict.fromkeys(ax.get_title() for ax in self.axes if ax.get_title())
        return f"<Figure: {'; '.join(titles)}>"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return _bundle(self, self.description or description(self))


def described(figure: Figure, text: str) -> Figure:
    """The figure, with a description of what it shows for a reader who cannot see it.

    Any matplotlib figure will do. Make this call the last line of the cell.
    """
    if not isinstance(figure, Figure):
        raise ValueError(f"figure is a {type(figure).__name__}; pass a Figure, such as ax.figure.")
    if not isinstance(text, str) or not text.strip():
        raise ValueError(f"text must say in words what the figure shows, got {text!r}.")
    if isinstance(figure, Picture):
        figure.description = text
    else:
        import matplotlib.pyplot as plt

        # Left open, pyplot would show the figure a second time, without the description.
        plt.close(figure)
        vars(figure)["_repr_mimebundle_"] = lambda **_: _bundle(figure, text, bbox_inches="tight")
    return figure


def _bundle(figure: Figure, alt: str, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
    png = io.BytesIO()
    figure.savefig(png, format="png", dpi=130, metadata={"Software": None}, **options)
    shown = {"width": round(Image.open(png).width / 1.3), "alt": alt, "invert_in_dark": True}
    return {"image/png": png.getvalue(), "text/plain": repr(figure)}, {"image/png": shown}


def figure(panels: int = 1, *, width: float = 0, height: float = 3.4) -> tuple[Picture, list[Axes]]:
    """An empty figure in the style of the course, and its row of axes. Sizes are in inches."""
    picture = Picture((width or min(9, 1.6 + 3.4 * panels), height))
    picture.set_layout_engine("constrained", wspace=0.06, w_pad=0.06, h_pad=0.06)
    FigureCanvasAgg(picture)
    return picture, add_panels(picture, panels)


def add_panels(picture: Figure, panels: int) -> list[Axes]:
    """A row of styled axes."""
    axes = list(picture.subplots(1, panels, squeeze=False)[0])
    for ax in axes:
        ax.spines[["top", "right"]].set_visible(False)
        ax.tick_params(labelsize=FONT - 1)
        for axis in (ax.xaxis, ax.yaxis):
            axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
            axis.label.set_fontsize(FONT)
            axis.get_offset_text().set_fontsize(FONT - 1)
    return axes


def label(ax: Axes, title: str, xlabel: str = "", ylabel: str = "") -> None:
    """Title and axis labels, as plain text."""
    # In an explorer they seldom change, and setting them takes time.
    if (ax.get_title(), ax.get_xlabel(), ax.get_ylabel()) == (title, xlabel, ylabel):
        return
    ax.set_title(title, fontsize=FONT + 1, parse_math=False)
    ax.set_xlabel(xlabel, parse_math=False)
    ax.set_ylabel(ylabel, parse_math=False)


def round_up(value: float) -> float:
    """A round limit a little above ``value``, so that axes hold still while data move."""
    if not 0 < value < np.inf:
        return 1.0
    decade = 10 ** np.floor(np.log10(1.05 * value))
    return float(next(s * decade for s in (1.5, 2, 3, 5, 7, 10) if s * decade >= 1.05 * value))


def legend(ax: Axes, entries: Sequence[Entry], columns: int = 2, drop: float = 30) -> None:
    """A legend ``drop`` points under the axes, where it hides nothing. Kept if unchanged."""
    current = ax.get_legend()
    if current is not None:
        if current.get_gid() == repr(entries):
            return
        current.remove()
    if not entries:
        return
    handles = [
        Line2D([], [], color=colour, linestyle=cast(Any, mark))
        if mark in ("-", "--", ":", "-.")
        else Line2D([], [], color=colour, marker=mark, markersize=5, linestyle="")
        for _, colour, mark in entries
    ]
    box = ax.legend(
        handles,
        ["entry"] * len(entries),
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        borderaxespad=drop / (FONT - 1),
        ncols=columns,
        fontsize=FONT - 1,
        frameon=False,
        handlelength=1.6,
        handletextpad=0.3,
        columnspacing=0.8,
        labelspacing=0.25,
    )
    # Set afterwards, because matplotlib drops a label that starts with _ and typesets one with $.
    for text, (words, _, _) in zip(box.get_texts(), entries, strict=True):
        text.set(text=words, parse_math=False)
    box.set_gid(repr(entries))
