"""The explorers of the built book, in Chromium, without a kernel."""

import gzip
import json
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

import modspec as ms
from book.explorers import recipes
from book.front import Idea

NOTEBOOKS = sorted((Path(__file__).parents[2] / "notebooks").glob("[0-9][0-9]_*.ipynb"))
expect.set_options(timeout=60_000)


def picture(figure):
    return figure.locator(".modspec-pane img").first


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_every_control_and_button_of_a_chapter_works(visit, site, path):
    with visit(f"{path.stem}.html") as page:
        figures = page.locator(".live").all()
        assert len(figures) == len(recipes(nbformat.read(path, 4))) > 0
        for figure in figures:
            if not (folder := figure.get_attribute("data-frames")):
                assert not all(map(ms.datasets.available, ms.datasets.names()))
                expect(figure.locator(".still img")).to_be_visible()
                continue
            settings = json.loads((site / folder / "settings.json").read_text("utf-8"))
            opening = picture(figure).get_attribute("src")
            assert picture(figure).get_attribute("alt")
            assert len(settings) > 1, "The explorer has no settings to try."
            for setting in reversed(settings):
                figure.get_by_role("button", name=setting["name"], exact=True).press("Enter")
                file = page.url.replace(
                    f"{path.stem}.html", f"{folder}/{setting['frames'][0]['file']}"
                )
                expect(picture(figure)).to_have_attribute("src", f"{file}.webp")
            for control in figure.locator(".controls :is(input, select, button)").all():
                assert changes_the_picture(control, figure), control.get_attribute("aria-label")
                figure.get_by_role("button", name="Reset").click()
                expect(picture(figure)).to_have_attribute("src", opening)


def changes_the_picture(control, figure):
    before = picture(figure).get_attribute("src")
    is_button = control.evaluate("control => control.tagName") == "BUTTON"
    for key in ["Enter"] if is_button else ["Home", "End"]:
        control.press(key)
        expect(figure).to_have_attribute("aria-busy", "false")
        if picture(figure).get_attribute("src") != before:
            return True
    return False


def test_a_slider_shows_the_frame_of_its_value_and_loads_no_other(visit):
    with visit("index.html") as page:
        figure, slider = page.locator(".live"), page.get_by_role("slider", name="edges within")
        before = picture(figure).screenshot()
        slider.press("Home")
        expect(slider).to_have_attribute("aria-valuetext", "0")
        expect(figure.get_by_role("status")).to_have_text(Idea().set(within=0).message)
        assert picture(figure).screenshot() != before
        loaded = page.evaluate("performance.getEntriesByType('resource').map(entry => entry.name)")
        assert sum(name.endswith(".frame") for name in loaded) == 2


def test_a_name_shows_under_the_pointer(visit, site):
    with visit("00_tour.html") as page:
        figure = page.locator(".live").first
        name = Path(picture(figure).get_attribute("src")).with_suffix(".frame").name
        packed = site / figure.get_attribute("data-frames") / name
        frame = json.loads(gzip.decompress(packed.read_bytes()))
        layer = next(m for m in frame["marks"] if m["shape"] == "points" and "nodes" in m)
        x, y, node = max(zip(layer["at"][::2], layer["at"][1::2], layer["nodes"], strict=True))
        pane = figure.locator(".modspec-pane")
        scale = pane.bounding_box()["width"] / frame["width"]
        pane.hover(position={"x": scale * x, "y": scale * y})
        expect(figure.get_by_role("tooltip")).to_contain_text(frame["nodes"]["name"][node])


def test_a_frame_that_does_not_load_is_reported_and_tried_again(visit):
    with visit("index.html") as page:
        slider, alert = page.get_by_role("slider"), page.locator(".live [role=alert]")
        slider.wait_for()
        page.route("**/*.frame", lambda route: route.abort(), times=1)
        slider.press("Home")
        expect(alert).to_contain_text("could not be loaded")
        slider.press("End")
        slider.press("Home")
        expect(page.get_by_role("status")).to_have_text(Idea().set(within=0).message)
        expect(alert).to_be_empty()
