"""Notebook 07 as a student meets it: in JupyterLab, with a mouse."""

import shutil
from pathlib import Path

import pytest
from live_lab import ERRORS, PATIENCE_MS, drag, find_chromium, opened, run_all
from playwright.sync_api import expect

import modspec as ms

NOTEBOOK = Path(__file__).parents[2] / "notebooks" / "07_samples.ipynb"
DRAGS = [("b12", "b₁₂", 0.6), ("n3", "n₃", 0.8), ("k", "k", 0.2)]
PIXELS = """async image => {
    await image.decode();
    const canvas = document.createElement("canvas");
    [canvas.width, canvas.height] = [image.naturalWidth, image.naturalHeight];
    canvas.getContext("2d").drawImage(image, 0, 0);
    return canvas.toDataURL();
}"""
WATCH_HEIGHT = """widget => {
    window.heights = new Set([widget.offsetHeight]);
    new ResizeObserver(() => heights.add(widget.offsetHeight)).observe(widget);
}"""


@pytest.mark.skipif(
    not find_chromium(), reason="needs Chromium: install it, or set MODSPEC_CHROMIUM to its path"
)
def test_the_picture_follows_a_slider_while_it_is_dragged(tmp_path):
    # A twin in this process says what the page must come to show, so nothing waits on a clock.
    twin = ms.explore.sample()
    with opened(Path(shutil.copy(NOTEBOOK, tmp_path))) as page:
        run_all(page)
        widget = page.locator(".modspec-blocks")

        def picture_once_caught_up():
            expect(widget).to_contain_text(twin.message, timeout=PATIENCE_MS)
            return widget.locator("img").evaluate(PIXELS)

        pictures = [picture_once_caught_up()]
        widget.evaluate(WATCH_HEIGHT)
        for name, description, share in DRAGS:
            before = twin.message
            assert twin.set(**{name: drag(page, description, share)}).message != before
            pictures.append(picture_once_caught_up())
            assert widget.locator(".noUi-active").count() == 1, "the handle is still held"
            page.mouse.up()

        assert len(set(pictures)) == len(DRAGS) + 1
        assert len(page.evaluate("[...heights]")) == 1
        assert page.locator(ERRORS).all_inner_texts() == []
        assert page.locator("mjx-merror").all_inner_texts() == []
