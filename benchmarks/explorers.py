"""Time each explorer's moves beside drawing the same panels as a new pyplot figure.

    python benchmarks/explorers.py [NAME ...]

Each visible slider is stepped through its range once. The peer does what `interact` does for a
move: the same computation and drawing on a new pyplot figure, saved as the inline backend saves it.
"""

from __future__ import annotations

import io
import statistics
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

import modspec as ms
from modspec.explore._framework import NoPicture
from modspec.explore._framework.canvas import DPI, WIDTH

POSITIONS = 14
TARGET = 7


def positions(slider: Any) -> list[float]:
    """Values from one end of a slider to the other, on its own steps."""
    steps = round((slider.max - slider.min) / slider.step)
    chosen = np.unique(np.linspace(0, steps, POSITIONS).round().astype(int)).tolist()
    return [min(slider.max, slider.min + i * slider.step) for i in chosen]


def new_pyplot_figure(explorer: Any) -> None:
    figure = plt.figure(figsize=(WIDTH / DPI, explorer._canvas.height / DPI), dpi=DPI)
    with suppress(NoPicture), warnings.catch_warnings(action="ignore"):
        explorer._draw(explorer._canvas.lay_out(figure))
    figure.savefig(io.BytesIO(), format="png", bbox_inches="tight")
    plt.close(figure)


def milliseconds(action: Callable[..., object], *arguments: object) -> float:
    start = time.perf_counter()
    action(*arguments)
    return 1000 * (time.perf_counter() - start)


def timed_moves(explorer: Any) -> Iterator[tuple[float, float]]:
    for slider in explorer.controls.values():
        hidden = slider.layout.display == "none" or slider.layout.visibility == "hidden"
        if hidden or not hasattr(slider, "min") or slider.disabled:
            continue
        start = slider.value
        for value in positions(slider):
            if value != slider.value:
                move = milliseconds(setattr, slider, "value", value)
                yield move, milliseconds(new_pyplot_figure, explorer)
        slider.value = start


def main(names: list[str]) -> None:
    plt.switch_backend("agg")
    print("| Explorer | Moves | Median ms | 90th percentile ms | New pyplot figure ms | Ratio |")
    print("|:--|--:|--:|--:|--:|--:|")
    for name in names or ms.explore.__all__:
        moves, peer = zip(*timed_moves(getattr(ms.explore, name)()), strict=True)
        ours, theirs = statistics.median(moves), statistics.median(peer)
        verdict = "" if theirs / ours >= TARGET else f" (under {TARGET})"
        print(
            f"| `{name}` | {len(moves)} | {ours:.0f} | {np.percentile(moves, 90):.0f} "
            f"| {theirs:.0f} | {theirs / ours:.1f}{verdict} |",
            flush=True,
        )


if __name__ == "__main__":
    main(sys.argv[1:])
