"""Time the explorers beside what `interact` does, in the kernel and in a browser.

    python benchmarks/explorers.py [--kernel-only] [NAME ...]

The peer makes the same computation and draws the same panels on a new pyplot figure.

1. In the kernel: each visible slider is stepped through its range once, in CPU time. The peer's
   figure is saved as the inline backend saves it.
2. In JupyterLab and Chromium: from a key press on the first slider until the new picture has been
   painted. The peer is a real `interact` in the next cell. Their moves take turns.
   The last row, `no_work`, draws nothing, and so shows what JupyterLab and the browser take.
3. Pointing at a network of 5,000 nodes, beside the same sweep of the pointer over plain text.
"""

from __future__ import annotations

import argparse
import io
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import cycle
from pathlib import Path
from statistics import median
from typing import Any

import ipywidgets as widgets
import matplotlib.pyplot as plt
import numpy as np
from threadpoolctl import threadpool_limits

import modspec as ms
from modspec.explore._framework import NoPicture
from modspec.explore._framework.canvas import DPI, WIDTH

HERE = Path(__file__).resolve().parent
POSITIONS, TIMED_MOVES, KEY_PRESSES, SWEEP = 14, 28, 12, 200
KERNEL_TARGET, FELT_TARGET = 7, 5
LARGE = "ms.BlockModel(0.001 + 0.01 * np.eye(4), [1250] * 4).sample(seed=0)"

# Replaces the cells after the first, so that the page holds no more widgets than a lesson does.
RUN = """async sources => {
    const { cells } = jupyterapp.shell.currentWidget.model;
    sources.forEach((source, i) => cells.get(i + 1).sharedModel.setSource(source));
    await jupyterapp.commands.execute("notebook:run-all-cells");
}"""
# Leaves in `painted` the time from the next key press until a new picture is on the screen.
WATCH = """widget => {
    let start;
    addEventListener("keydown", event => start = event.timeStamp, { once: true, capture: true });
    const old = widget.querySelector("img");
    const shown = old.src;
    window.painted = new Promise(resolve => {
        const observer = new MutationObserver(async () => {
            const image = widget.querySelector("img");
            if (!image || (image === old && image.src === shown)) return;
            observer.disconnect();
            await image.decode();
            requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
        });
        observer.observe(widget, { subtree: true, childList: true, attributeFilter: ["src"] });
        setTimeout(() => resolve(null), 10000);  // a move that changes nothing
    });
}"""
# Moves the pointer once for each frame of the screen, and times the handler and the frames.
POINT = """async (element, moves) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    const [handling, frames] = [[], []];
    let last = await new Promise(requestAnimationFrame);
    for (let i = 0; i < moves; i++) {
        const at = { clientX: x + width * (0.4 + 0.55 * i / moves), clientY: y + 0.4 * height };
        const start = performance.now();
        element.dispatchEvent(new PointerEvent("pointermove", { ...at, bubbles: true }));
        handling.push(performance.now() - start);
        const now = await new Promise(requestAnimationFrame);
        frames.push(now - last);
        last = now;
    }
    return [handling, frames];
}"""


def visible_sliders(explorer: Any) -> dict[str, Any]:
    return {
        name: control
        for name, control in explorer.controls.items()
        if hasattr(control, "min") and not control.disabled
        if control.layout.display != "none" and control.layout.visibility != "hidden"
    }


def positions(slider: Any) -> list[float]:
    """Values from one end of a slider to the other, on its own steps."""
    steps = round((slider.max - slider.min) / slider.step)
    chosen = np.unique(np.linspace(0, steps, POSITIONS).round().astype(int)).tolist()
    return [min(slider.max, slider.min + i * slider.step) for i in chosen]


def new_pyplot_figure(explorer: Any) -> Any:
    figure = plt.figure(figsize=(WIDTH / DPI, explorer._canvas.height / DPI), dpi=DPI)
    with suppress(NoPicture), warnings.catch_warnings(action="ignore"):
        explorer._draw(explorer._canvas.lay_out(figure))
    return figure


def save_new_figure(explorer: Any) -> None:
    figure = new_pyplot_figure(explorer)
    figure.savefig(io.BytesIO(), format="png", bbox_inches="tight")
    plt.close(figure)


def interact_like(explorer: Any) -> None:
    """Show `interact` on an explorer's first slider, with the explorer's own drawing held back."""
    explorer._held = True
    name, slider = next(iter(visible_sliders(explorer).items()))

    def draw(value: float) -> None:
        new_pyplot_figure(explorer.set(**{name: value}))
        plt.show()

    widgets.interact(draw, value=copy_of(slider))


def no_work(explorer: Any) -> Any:
    """A slider that swaps pictures drawn beforehand: the least that any widget can take."""
    name, slider = next(iter(visible_sliders(explorer).items()))
    own = copy_of(slider)
    pictures = {k: explorer.set(**{name: k}).image.value for k in range(own.min, own.max + 1)}
    image = widgets.Image(value=pictures[own.value])
    own.observe(lambda change: setattr(image, "value", pictures[change.new]), "value")
    return widgets.VBox([own, image])


def copy_of(slider: Any) -> Any:
    return type(slider)(slider.value, min=slider.min, max=slider.max, step=slider.step)


def milliseconds(action: Callable[..., object], *arguments: object) -> float:
    start = time.process_time()
    action(*arguments)
    return 1000 * (time.process_time() - start)


def kernel_moves(explorer: Any) -> Iterator[tuple[float, float]]:
    sliders = visible_sliders(explorer).values()
    # The peer is slow, so where there are many sliders only every few moves are timed.
    timed = cycle([True] + [False] * ((len(sliders) * POSITIONS - 1) // TIMED_MOVES))
    for slider in sliders:
        for value in positions(slider):
            if value != slider.value:
                move = milliseconds(setattr, slider, "value", value)
                if next(timed):
                    yield move, milliseconds(save_new_figure, explorer)
        explorer.press("Reset")


def felt_moves(page: Any, ours: str, name: str) -> Iterator[tuple[float, float]]:
    page.evaluate(RUN, [ours, f"interact_like(ms.explore.{name}())"])
    slider = next(iter(visible_sliders(getattr(ms.explore, name)()).values()))
    steps, at = (round((end - slider.min) / slider.step) for end in (slider.max, slider.value))
    pair = [page.locator(".jp-Cell-outputArea").nth(cell) for cell in (1, 2)]

    def felt(widget: Any, key: str) -> float | None:
        widget.locator("img").scroll_into_view_if_needed()
        widget.locator(".noUi-handle:visible").first.focus()
        page.wait_for_timeout(300)
        widget.evaluate(WATCH)
        page.keyboard.press(key)
        return page.evaluate("painted")

    step = 1 if at < steps / 2 else -1
    for _ in range(KEY_PRESSES):
        step = step if 0 <= at + step <= steps else -step
        at += step
        first, second = (felt(widget, "ArrowRight" if step > 0 else "ArrowLeft") for widget in pair)
        if first and second:
            yield first, second


def compare(peer: str, target: int, moves: dict[str, Iterator[tuple[float, float]]]) -> None:
    print(f"\n| Explorer | Moves | Median ms | 90th percentile ms | {peer} ms | Ratio |")
    print("|:--|--:|--:|--:|--:|--:|")
    for name, pairs in moves.items():
        ours, theirs = zip(*pairs, strict=True)
        ratio = median(theirs) / median(ours)
        verdict = "" if ratio >= target else f" (under {target})"
        print(
            f"| `{name}` | {len(ours)} | {median(ours):.0f} | {np.percentile(ours, 90):.0f} "
            f"| {median(theirs):.0f} | {ratio:.1f}{verdict} |",
            flush=True,
        )


def pointing(explorer: Any) -> None:
    print("\n| Pointer over | Handler, median ms | Frame, median ms | Frame, 95th percentile ms |")
    print("|:--|--:|--:|--:|")
    explorer.locator("img").scroll_into_view_if_needed()
    for what, part in (("5,000 nodes", ".modspec-pane"), ("plain text", ".modspec-readout")):
        handling, frames = explorer.locator(part).evaluate(POINT, SWEEP)
        times = median(handling), median(frames), np.percentile(frames, 95)
        print(f"| {what} | " + " | ".join(f"{ms:.1f}" for ms in times) + " |")


def in_the_browser(names: list[str]) -> None:
    sys.path.insert(0, str(HERE.parent / "tests"))
    from live_lab import find_chromium, opened, run_all, write_notebook

    if not find_chromium():
        print("\nThe rest needs Chromium: install it, or set MODSPEC_CHROMIUM to its path.")
        return
    setup = (
        f"import sys; sys.path.insert(0, {str(HERE)!r})\n"
        "import numpy as np, modspec as ms; from explorers import interact_like, no_work"
    )
    with (
        tempfile.TemporaryDirectory() as folder,
        opened(write_notebook(Path(folder, "moves.ipynb"), [setup, "0", "0"])) as page,
    ):
        run_all(page)
        moves = {name: felt_moves(page, f"ms.explore.{name}()", name) for name in names}
        moves["no_work"] = felt_moves(page, "no_work(ms.explore.network())", "network")
        compare("`interact`", FELT_TARGET, moves)
        page.evaluate(RUN, [f"ms.explore.network({LARGE}, k=3)", "0"])
        pointing(page.locator(".modspec-explorer"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("names", metavar="NAME", nargs="*", help="by default every explorer")
    parser.add_argument("--kernel-only", action="store_true")
    arguments = parser.parse_args()
    plt.switch_backend("agg")
    names = arguments.names or ms.explore.__all__
    moves = {name: kernel_moves(getattr(ms.explore, name)()) for name in names}
    # Threads that wait for work would count as CPU time.
    with threadpool_limits(1):
        compare("New pyplot figure", KERNEL_TARGET, moves)
    if not arguments.kernel_only:
        in_the_browser(names)


if __name__ == "__main__":
    main()
