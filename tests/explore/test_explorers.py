"""Every control of every explorer is driven to both ends."""

import io
import itertools

import ipywidgets as widgets
import matplotlib.pyplot as plt
import numpy as np
import pytest
from PIL import Image

import modspec as ms
from modspec.explore._framework.canvas import WIDTH

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(params=ms.explore.__all__)
def make(request):
    figures = plt.get_fignums()
    yield getattr(ms.explore, request.param)
    assert plt.get_fignums() == figures


def sliders(explorer):
    return {
        name: c
        for name, c in explorer.controls.items()
        if hasattr(c, "continuous_update") and hasattr(c, "min")
    }


def menus(explorer):
    return {name: c for name, c in explorer.controls.items() if hasattr(c, "options")}


def pixels(explorer):
    return np.asarray(Image.open(io.BytesIO(explorer.image.value)))


def assert_shows_something(explorer):
    assert pixels(explorer).shape == (explorer.image.frame["height"], WIDTH, 3)
    assert pixels(explorer).min() < 128
    assert explorer.message
    assert "nan" not in explorer.message.lower().split()


def test_each_slider_to_both_ends(make):
    explorer = make()
    assert isinstance(explorer, widgets.Widget)
    assert sliders(explorer)
    for slider in sliders(explorer).values():
        assert slider.continuous_update
        start, seen = slider.value, {(bytes(explorer.image.value), explorer.message)}
        for value in (slider.min, slider.max, start):
            slider.value = value
            assert_shows_something(explorer)
            seen.add((bytes(explorer.image.value), explorer.message))
        assert (
            len(seen) > 1
            or slider.disabled
            or slider.layout.display == "none"
            or slider.layout.visibility == "hidden"
        )


def test_all_sliders_at_their_ends_under_each_menu_choice(make):
    explorer, rng = make(), np.random.default_rng(0)
    choices = [(menu, option) for menu in menus(explorer).values() for option in menu.options]
    for (menu, option), end in itertools.product(choices or [(None, None)], ["min", "max", "any"]):
        if menu is not None:
            menu.value = option
        with explorer._one_redraw():
            for name, slider in sliders(explorer).items():
                side = rng.choice(["min", "max"]) if end == "any" else end
                explorer.set(**{name: getattr(slider, side)})
        assert_shows_something(explorer)


def test_a_slider_moved_back_restores_the_picture(make):
    explorer = make()
    before = pixels(explorer)
    for slider in sliders(explorer).values():
        start = slider.value
        slider.value = slider.max if start < slider.max else slider.min
        slider.value = start
        assert np.array_equal(pixels(explorer), before), slider.description


def test_explorers_share_no_state(make):
    one, other = make(), make()
    before = pixels(other)
    for slider in sliders(one).values():
        slider.value = slider.max
    assert np.array_equal(pixels(other.set()), before)


def test_a_still_picture_goes_with_the_widget(make):
    bundle, _ = make()._repr_mimebundle_()
    assert "application/vnd.jupyter.widget-view+json" in bundle
    assert Image.open(io.BytesIO(bundle["image/png"])).height > make().image.frame["height"]
    assert bundle["text/plain"] == repr(make())


def test_the_png_holds_what_matplotlib_drew():
    explorer = ms.explore.network()
    assert np.array_equal(
        pixels(explorer), np.asarray(explorer._canvas._agg.buffer_rgba())[..., :3]
    )


def test_the_network_explorer_shows_what_detect_finds():
    explorer = ms.explore.network().set(network="karate", k=2, measure="unit")
    expected = ms.detect(ms.datasets.load("karate"), k=2)
    assert np.array_equal(explorer.found.labels, expected.labels)


def test_k_beyond_the_graph_gives_a_sentence():
    explorer = ms.explore.network(np.ones((3, 3)) - np.eye(3)).set(k=5)
    assert "from 1 to 2" in explorer.message
    assert explorer.found is None


@pytest.mark.parametrize("settings", [{"k": 99}, {"measure": "size"}, {"colour": 1}])
def test_a_setting_out_of_reach_is_refused(settings):
    with pytest.raises(ValueError, match=next(iter(settings))):
        ms.explore.network().set(**settings)
