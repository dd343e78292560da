"""The explorers under a mouse, a finger and the keyboard, in one JupyterLab on a small laptop.

A twin of each explorer in this process says where things are drawn and what the page must come to
show, so nothing waits on a clock.
"""

import io
import re
from contextlib import contextmanager

import networkx as nx
import numpy as np
import pytest
from live_lab import ERRORS, drag, find_chromium, opened, run_all, set_theme, write_notebook
from PIL import Image
from playwright.sync_api import expect

import modspec as ms
from modspec.explore._framework.frame import find

pytestmark = pytest.mark.skipif(
    not find_chromium(), reason="needs Chromium: install it, or set MODSPEC_CHROMIUM to its path"
)

NAMES = ["<img src=x>", "$x$", "<b>bold</b>", "Zoë", "Ann", "Anna"]
CELLS = {
    **{name: f"ms.explore.{name}()" for name in ms.explore.__all__},
    "names": f"ms.explore.network(ms.Network(1 - np.eye(6) - np.eye(6)[::-1], {NAMES}))",
    "still": "ms.plot.summary(ms.detect(ms.datasets.load('karate')))",
}
SETUP = """
import os, time, numpy as np, modspec as ms
shown = {}

def wait_for_the_test():
    open("busy", "w").close()
    while not os.path.exists("go"):
        time.sleep(0.05)
"""
KERNEL = "jupyterapp.shell.currentWidget.sessionContext.session.kernel"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lab")


@pytest.fixture(scope="module")
def page(folder):
    cells = [SETUP, *(f"shown.setdefault({name!r}, {call})" for name, call in CELLS.items())]
    with opened(write_notebook(folder / "all.ipynb", cells), 1366, 640, has_touch=True) as page:
        run_all(page)
        yield page
        assert page.locator(ERRORS).all_inner_texts() == []


class Shown:
    """An explorer on the page, at its opening settings, and its twin."""

    def __init__(self, page, name):
        self.page, self.twin = page, eval(CELLS[name])
        self.widget = page.locator(".modspec-explorer").nth(list(CELLS).index(name))
        self.tooltip = self.widget.get_by_role("tooltip")
        self.search = self.widget.get_by_role("searchbox")
        self.pane = self.widget.locator(".modspec-pane")
        self.press("Reset")

    def press(self, button):
        self.widget.get_by_role("button", name=button, exact=True).click()
        self.follows(self.twin.press(button))

    def follows(self, twin):
        expect(self.widget.get_by_role("status")).to_have_text(twin.message)

    def at(self, x, y):
        """A place in the frame, as Playwright's argument for the pane."""
        scale = self.pane.bounding_box()["width"] / self.twin.image.frame["width"]
        return {"position": {"x": scale * x, "y": scale * y}}

    def on(self, key):
        """The middle of the first mark with this key."""
        layer, i = find(self.twin.image.frame, key)
        corners = np.reshape(layer["at"], (-1, 1 if layer["shape"] == "points" else 2, 2))
        return self.at(*corners[i].mean(axis=0))

    def tells(self, *lines):
        for line in lines:
            expect(self.tooltip).to_contain_text(line)


def in_kernel(page, code):
    run = f"async code => (await {KERNEL}.requestExecute({{ code }}).done).content"
    reply = page.evaluate(run, code)
    assert reply["status"] == "ok", reply.get("evalue")


@contextmanager
def kernel_held(page, folder):
    """Keep `wait_for_the_test` waiting; yields a function that waits until it has been called."""

    def until_busy():
        while not (folder / "busy").exists():
            page.wait_for_timeout(50)

    for name in ("busy", "go"):
        (folder / name).unlink(missing_ok=True)
    try:
        yield until_busy
    finally:
        (folder / "go").touch()


@pytest.mark.parametrize("gesture", ["hover", "tap"])
def test_a_node_of_a_drawing_tells_what_it_is(page, gesture):
    shown, karate = Shown(page, "node_set"), ms.datasets.load("karate")
    getattr(shown.pane, gesture)(**shown.on(33))
    degree = nx.karate_club_graph().degree[33]
    expect(shown.tooltip).to_have_text(re.compile(f"^Node {karate.names[33]}\\sgroup: "))
    shown.tells(f"degree: {degree}", f"known class: {karate.classes[33]}")
    if gesture == "tap":
        shown.follows(shown.twin.click(33))
        shown.tells("group: in C")


@pytest.mark.parametrize("gesture", ["hover", "tap"])
def test_a_node_lights_up_in_embedding_and_matrix_while_the_kernel_is_busy(page, folder, gesture):
    shown = Shown(page, "network")
    found, (_, points, matrix) = shown.twin.found, shown.twin.image.frame["marks"]
    net, (left, top, right, bottom) = found.network, matrix["at"]

    def places(node):
        share = (matrix["nodes"].index(node) + 0.5) / net.n_nodes
        diagonal = left + share * (right - left), top + share * (bottom - top)
        return np.array([points["at"][2 * node : 2 * node + 2], diagonal])

    with kernel_held(page, folder) as until_busy:
        page.evaluate(f"void {KERNEL}.requestExecute({{ code: 'wait_for_the_test()' }})")
        until_busy()
        for panel, node in enumerate([found.embedding.argmax(), found.embedding.argmin()]):
            getattr(shown.pane, gesture)(**shown.at(*places(node)[panel]))
            group = found.labels[node]
            expect(shown.tooltip).to_have_text(
                f"{net.names[node]} group: {group} ({found.modules[group].kind}) "
                f"degree: {net.degrees[node]:g} known class: {net.classes[node]}"
            )
            rings = shown.widget.locator(".modspec-lit circle")
            lit = rings.evaluate_all("all => all.map(c => [c.cx, c.cy].map(v => v.baseVal.value))")
            assert np.array(lit) == pytest.approx(places(node), abs=0.1)


def test_the_tooltip_hides_none_of_what_it_lights(page):
    shown = Shown(page, "sample")
    for node in range(0, 130, 16):
        shown.search.fill(str(node))
        shown.tells(f"Node {node} group: ")
        box = shown.tooltip.bounding_box()
        rings = [ring.bounding_box() for ring in shown.widget.locator(".modspec-lit circle").all()]
        assert len(rings) == 2
        for ring in rings:
            x, y = ring["x"] + ring["width"] / 2, ring["y"] + ring["height"] / 2
            assert not (0 < x - box["x"] < box["width"] and 0 < y - box["y"] < box["height"])


def test_the_tooltip_leaves_with_the_mouse(page):
    shown = Shown(page, "node_set")
    shown.pane.hover(**shown.on(0))
    expect(shown.tooltip).to_be_visible()
    shown.search.hover()
    expect(shown.tooltip).to_be_hidden()
    expect(shown.widget.locator(".modspec-lit *")).to_have_count(0)


def test_an_eigenvalue_tells_its_rank_and_a_click_sets_k(page):
    shown = Shown(page, "network")
    values = np.linalg.eigvalsh(ms.modularity_matrix(shown.twin.found.network, "degree"))
    third = sorted(values, key=abs)[-3]
    shown.pane.hover(**shown.on("Eigenvalue 3 of M"))
    shown.tells("rank: 3", f"value: {third:.4g}".replace("-", "−"), "Click to set k = 3")
    shown.pane.click(**shown.on("Eigenvalue 3 of M"))
    shown.follows(shown.twin.set(k=3))
    expect(shown.widget.locator(".widget-readout")).to_have_text("3")


def test_a_block_tells_its_entries_and_lights_up_in_both_matrices(page):
    shown = Shown(page, "block_model")
    shown.pane.hover(**shown.on("Blocks 2 and 3"))
    entry = shown.twin.model.small_matrix()[1, 2]
    shown.tells("Blocks 2 and 3", "entry of B: 0.5", f"entry of S: {entry:.4g}")
    expect(shown.widget.locator(".modspec-lit path")).to_have_count(2)


@pytest.mark.parametrize(("name", "key"), [("node_set", 33), ("sketch", "0-7")])
def test_a_click_switches_on_and_another_off(page, name, key):
    shown = Shown(page, name)
    for _ in range(2):
        before = shown.twin.message
        shown.pane.click(**shown.on(key))
        assert shown.twin.click(key).message != before
        shown.follows(shown.twin)


def test_the_keyboard_finds_steps_and_clicks(page):
    shown = Shown(page, "sketch")
    shown.search.fill("0-")
    for key, name in [("ArrowDown", "0-2"), ("ArrowUp", "0-1")]:
        page.keyboard.press(key)
        shown.tells(name, "edge: on")
    page.keyboard.press("Enter")
    shown.follows(shown.twin.toggle(0, 1))
    shown.tells("0-1", "edge: off")
    page.keyboard.press("Escape")
    expect(shown.tooltip).to_be_hidden()


def test_typing_a_name_sets_off_no_shortcut_of_the_notebook(page):
    shown = Shown(page, "names")
    shown.search.click()
    page.keyboard.type("abddxm")
    expect(shown.search).to_have_value("abddxm")
    expect(shown.widget).to_contain_text("No such name")
    expect(page.locator(".jp-CodeCell")).to_have_count(1 + len(CELLS))


def test_names_are_found_and_stay_text(page):
    shown = Shown(page, "names")
    for query, name in [*zip(NAMES, NAMES, strict=True), ("zoe", "Zoë"), ("nna", "Anna")]:
        shown.search.fill(query)
        expect(shown.tooltip).to_have_text(re.compile(f"^{re.escape(name)}\\sgroup: "))
        expect(shown.widget.locator("img[src=x], b, mjx-container")).to_have_count(0)


def test_a_button_moves_the_sliders_and_reset_moves_them_back(page):
    shown = Shown(page, "rows")
    for button, noise in [("Break it", "1.00"), ("Reset", "0.30")]:
        shown.press(button)
        expect(shown.widget.locator(".widget-readout").first).to_have_text(noise)


def test_a_fast_drag_builds_no_backlog(page, folder):
    shown = Shown(page, "angles")
    hold = "def hold(change): moves.append(change.new); wait_for_the_test()"
    in_kernel(page, f"moves = []\n{hold}\nshown['angles'].controls['turn'].observe(hold, 'value')")
    with kernel_held(page, folder) as until_busy:
        turn = drag(page, "turn (°)", 0.9, steps=30)
        page.mouse.up()
        until_busy()
    shown.follows(shown.twin.set(turn=int(turn)))
    # The move that the kernel was busy with, and the last one.
    in_kernel(page, "assert len(moves) == 2, moves")


def test_a_dense_screen_gets_twice_the_pixels_at_rest(page):
    shown, screen = Shown(page, "eigenvalues"), page.context.new_cdp_session(page)
    image = shown.pane.locator("img")
    expect(image).to_have_js_property("naturalWidth", 900)
    size = image.bounding_box()["width"]
    metrics = page.viewport_size | {"mobile": False}
    screen.send("Emulation.setDeviceMetricsOverride", metrics | {"deviceScaleFactor": 2})
    try:
        shown.press("Break it")
        expect(image).to_have_js_property("naturalWidth", 1800)
        assert image.bounding_box()["width"] == size
    finally:
        screen.send("Emulation.setDeviceMetricsOverride", metrics | {"deviceScaleFactor": 1})


def test_a_narrow_window_stacks_the_panels_and_a_tap_still_finds_its_node(page):
    shown, laptop = Shown(page, "network"), page.viewport_size
    frame, node = shown.twin.image.frame, int(shown.twin.found.embedding.argmax())
    (_, left, right, _), (x, y) = frame["cuts"], frame["marks"][1]["at"][2 * node : 2 * node + 2]
    page.set_viewport_size(laptop | {"width": 860})
    try:
        expect(shown.pane).to_have_count(3)
        scale = shown.pane.nth(1).bounding_box()["width"] / (right - left)
        shown.pane.nth(1).tap(position={"x": scale * (x - left), "y": scale * y})
        shown.tells(f"{frame['nodes']['name'][node]} group: ")
    finally:
        page.set_viewport_size(laptop)
    expect(shown.pane).to_have_count(1)


def test_every_slider_keeps_a_name_when_its_range_changes(page):
    Shown(page, "node_set").press("The lower bound")
    sliders = page.get_by_role("slider")
    assert sliders.count() > 2 * len(ms.explore.__all__)
    expect(page.get_by_role("slider", name=re.compile(r"\S"))).to_have_count(sliders.count())
    expect(page.get_by_role("slider", name="edge probability inside block 1")).to_have_count(3)


@pytest.mark.parametrize("name", ms.explore.__all__)
def test_an_explorer_fits_the_window_and_its_picture_is_described(page, name):
    widget = page.locator(".modspec-explorer").nth(list(CELLS).index(name))
    widget.scroll_into_view_if_needed()
    room = page.locator(".jp-WindowedPanel-outer").bounding_box()
    assert widget.bounding_box()["height"] <= room["height"]
    for part in (widget, widget.get_by_role("status")):
        hidden = part.evaluate(
            "e => [e.scrollWidth - e.clientWidth, e.scrollHeight - e.clientHeight]"
        )
        assert hidden == [0, 0]
    expect(widget.locator(".modspec-pane img")).to_have_attribute("alt", re.compile(".{40}"))


def test_the_dark_theme_shows_no_white_slab(page):
    still = page.locator(".jp-RenderedImage").get_by_alt_text("34 nodes as points")
    for theme, least, most in [("Light", 200, 255), ("Dark", 0, 60)]:
        set_theme(page, theme)
        for picture in (page.locator(".modspec-explorer").first, still):
            grey = Image.open(io.BytesIO(picture.screenshot())).convert("L")
            assert least < np.mean(grey) < most
