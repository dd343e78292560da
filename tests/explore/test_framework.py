"""The base of the explorers, tried on a toy: buttons, clicks, messages and the frame."""

import io
import json

import numpy as np
import pytest
from PIL import Image

import modspec as ms
from modspec.explore._framework import Explorer, NoPicture, slider
from modspec.plot import marks, panels

pytestmark = pytest.mark.filterwarnings("error")


class Toy(Explorer):
    """A red node at height h, a node beyond the limits, and four eigenvalues."""

    description = "A toy."
    suggestions = {"High": {"h": 9}, "Wide": {"k": 3}}
    draws = 0

    def __init__(self):
        super().__init__({"h": slider("h", 5, 0, 9), "k": slider("k", 1, 1, 3)}, panels=2)

    def _draw(self, axes):
        h, k = (control.value for control in self.controls.values())
        self.draws += 1
        if not h:
            raise NoPicture("Raise h.")
        panels.dots(axes[0], [3, 11], [h, h], "#FF0000", size=8)
        marks.nodes(axes[0], [3, 11], [h, h])
        axes[0].set(xlim=(0, 10), ylim=(0, 10))
        panels.spectrum(axes[1], np.array([4.0, -3, 2, 1]), k)
        return f"h = {h}, k = {k}"

    def _node_facts(self):
        return {"name": [1.23456789, "far"], "degree": np.array([1.23456789, 2])}


def from_browser(explorer, **message):
    explorer.image._handle_custom_msg(message, [])


def picture(png):
    return np.asarray(Image.open(io.BytesIO(png)))


@pytest.mark.parametrize("h", [1, 9])
@pytest.mark.parametrize("scale", [1, 2])
def test_a_mark_lies_on_its_drawn_point(h, scale):
    png, frame = Toy().set(h=h).frame(scale)
    y, x = np.nonzero((picture(png) == (255, 0, 0)).all(axis=2))
    centre = (np.array([x.mean(), y.mean()]) + 0.5) / scale
    assert frame["marks"][0]["at"][:2] == pytest.approx(centre, abs=1.1)


def test_a_point_beyond_the_limits_cannot_be_pointed_at():
    assert max(Toy().image.frame["marks"][0]["at"][2:]) < -50


def test_numbers_in_a_tooltip_are_rounded_and_names_are_not():
    assert Toy().tooltip(0) == "1.23456789\ndegree: 1.235"


def test_a_button_starts_from_the_opening_settings_and_draws_once():
    toy = Toy().set(k=2)
    high, wide, reset = toy._buttons.children
    for button, message in (
        (high, "h = 9, k = 1"),
        (wide, "h = 5, k = 3"),
        (reset, "h = 5, k = 1"),
    ):
        before = toy.draws
        button.click()
        assert (toy.message, toy.draws) == (message, before + 1)


def test_reset_returns_to_the_settings_at_which_the_buttons_were_made():
    toy = Toy().set(h=2).suggest({"Other": {"h": 7}})
    assert toy.press("Other").press("Reset").message == "h = 2, k = 1"


def test_an_eigenvalue_sets_k_only_within_the_range_of_the_slider():
    toy = Toy()
    assert toy.image.frame["marks"][1]["sets"] == [{"k": 1}, {"k": 2}, {"k": 3}, None]
    assert toy.click("Eigenvalue 2 of M").message == "h = 5, k = 2"
    from_browser(toy, set={"k": 4})
    assert toy.message == "h = 5, k = 2"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda toy: toy.press("Low"), "High"),
        (lambda toy: toy.suggest({"Reset": {}}), "taken"),
        (lambda toy: toy.suggest({"Low": {"height": 1}}), "no control 'height'"),
        (lambda toy: toy.click(0), "does nothing"),
        (lambda toy: toy.tooltip("far"), "position"),
    ],
)
def test_a_mistake_is_refused_with_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call(Toy())


def test_a_sharper_picture_takes_no_new_computation_and_lasts_until_the_next_move():
    toy = Toy()
    usual = picture(toy.image.value)
    from_browser(toy, sharpen=True)
    assert picture(toy.image.value).shape == (2 * len(usual), 2 * usual.shape[1], 3)
    assert toy.draws == 1
    assert np.array_equal(picture(toy.set().image.value), usual)


def test_without_a_picture_nothing_can_be_pointed_at():
    frame = Toy().set(h=0).image.frame
    assert (frame["marks"], frame["nodes"], frame["description"]) == ([], {}, "Raise h.")


def test_the_still_picture_is_described():
    _, metadata = Toy()._repr_mimebundle_()
    assert metadata["image/png"]["alt"] == "A toy. Still picture, with h = 5, k = 1. h = 5, k = 1"


@pytest.mark.parametrize("name", ms.explore.__all__)
def test_every_explorer_is_described_and_has_marks_on_what_it_draws(name):
    explorer = getattr(ms.explore, name)()
    for button in ["Reset", *explorer.suggestions]:
        png, frame = explorer.press(button).frame()
        assert json.loads(json.dumps(frame, allow_nan=False)) == frame
        assert len(frame["description"].split()) > 10
        assert frame["marks"] or frame["description"] == explorer.message
        inked = picture(png).min(axis=2) < 235
        for layer in frame["marks"]:
            if layer["shape"] == "points":
                for x, y in np.reshape(layer["at"], (-1, 2)).astype(int):
                    assert x < 0 or inked[y - 3 : y + 4, x - 3 : x + 4].any(), (button, x, y)
    assert explorer.press("Reset").image.frame["marks"]
