"""The frames that the book holds are those that the explorer shows in a notebook."""

import gzip
import io
import json

import pytest
from PIL import Image, ImageChops

from book import frames
from modspec.explore._framework import Explorer, menu, slider
from modspec.plot import panels


class Sum(Explorer):
    description = "A dot at the height a + b."
    suggestions = {"High": {"a": 7, "sign": "minus"}}

    def __init__(self):
        controls = {name: slider(name, 0, 0, 9) for name in ("a", "b", "idle")}
        super().__init__(controls | {"sign": menu("sign", "plus", ["plus", "minus"])}, panels=1)

    def book_grid(self):
        return {"a": [2, 0], "b": [0, 1, 99], "idle": [0, 1]}

    def _draw(self, axes):
        a, b, sign = (self.controls[name].value for name in ("a", "b", "sign"))
        panels.dots(axes[0], 0.5, (a + b) / 10, "black")
        return f"{a} {sign} {b}"


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book") / "frames"
    frames.write_frames(Sum(), folder)
    return folder, json.loads((folder / "settings.json").read_text("utf-8"))


def test_each_button_has_the_grid_with_its_own_values_and_nothing_idle(written):
    offered = {s["name"]: {c["key"]: c["values"] for c in s["controls"]} for s in written[1]}
    assert offered == {"Reset": {"a": [0, 2], "b": [0, 1]}, "High": {"a": [0, 2, 7], "b": [0, 1]}}
    assert [s["frames"][0]["at"] for s in written[1]] == [[0, 0], [2, 0]]
    assert [len(s["frames"]) for s in written[1]] == [4, 6]


def test_the_note_names_what_is_fixed(written):
    assert "idle = 0, sign = minus" in written[1][1]["note"]


def test_each_frame_is_that_of_its_settings(written):
    folder, settings = written
    for setting in settings:
        for frame in setting["frames"]:
            positions = zip(setting["controls"], frame["at"], strict=True)
            explorer = Sum().press(setting["name"])
            png, rest = explorer.set(**{c["key"]: c["values"][i] for c, i in positions}).frame(
                frames.SCALE
            )
            stored = folder / frame["file"]
            assert json.loads(gzip.decompress(stored.with_suffix(".frame").read_bytes())) == rest
            with Image.open(stored.with_suffix(".webp")) as picture:
                difference = ImageChops.difference(picture, Image.open(io.BytesIO(png)))
            assert max(difference.tobytes()) <= 4  # half a step between 32 levels
