"""Write an explorer's frames, for static/explorer.js to choose among.

settings.json   for the opening setting and each button: its name, its controls, a note on the
                other controls, and its frames, each with the position of every control
NAME.webp       a frame's picture
NAME.frame      the rest of the frame, as gzipped JSON
"""

import gzip
import hashlib
import io
import json
from collections.abc import Iterator
from math import prod
from pathlib import Path
from typing import Any

from PIL import Image

from modspec.explore._framework.explorer import RESET, Explorer

from .grids import points
from .pictures import webp

#: The most frames around the opening setting, and around each button.
OPENING_BUDGET, BUTTON_BUDGET = 180, 45
#: Pixels to a CSS pixel, each way.
SCALE = 1.5
#: Rounding red, green and blue to 32 levels each cannot be seen, and saves a quarter of the bytes.
LEVELS = [round(round(value * 31 / 255) * 255 / 31) for value in range(256)]


def write_frames(explorer: Explorer, folder: Path) -> None:
    """Write the frames and settings.json in ``folder``."""
    folder.mkdir(parents=True)
    recorder = Recorder(explorer, folder)
    settings = [recorder.setting(name) for name in [RESET, *explorer.suggestions]]
    (folder / "settings.json").write_text(json.dumps(settings, default=_plain), "utf-8")


class Recorder:
    """Moves an explorer's controls, and writes each different frame once."""

    def __init__(self, explorer: Explorer, folder: Path) -> None:
        self.explorer, self.folder = explorer, folder
        #: By the values of all the controls: the frame's name, or None if they cannot be reached.
        self.files: dict[tuple[Any, ...], str | None] = {}

    def setting(self, button: str) -> dict[str, Any]:
        """The controls and frames that the book offers once this button has been pressed."""
        self.button, self.start = button, _values(self.explorer.press(button))
        self._file({})
        fixed = {key: _shown(control) for key, control in self.explorer.controls.items()}
        grid = self._working_grid()
        lengths = [len(values) for values in grid.values()]
        here = tuple(values.index(self.start[key]) for key, values in grid.items())
        for point in points(lengths, here, OPENING_BUDGET if button == RESET else BUTTON_BUDGET):
            self._file({key: grid[key][i] for key, i in zip(grid, point, strict=True)})
        frames = sorted(self._frames_on(grid), key=lambda frame: frame["at"] != here)
        note = _note([fixed[key] for key in fixed if key not in grid], len(frames) < prod(lengths))
        controls = [_control(key, self.explorer.controls[key], grid[key]) for key in grid]
        return {"name": button, "controls": controls, "note": note, "frames": frames}

    def _working_grid(self) -> dict[str, list[Any]]:
        """The explorer's grid with the present values added, less what would do nothing."""
        grid = {}
        for key, listed in dict(self.explorer.book_grid()).items():
            values = list(dict.fromkeys([*listed, self.start[key]]))
            if all(isinstance(value, int | float) for value in values):
                values.sort()
            files = {value: file for value in values if (file := self._file({key: value}))}
            if len(set(files.values())) > 1:
                grid[key] = list(files)
        return grid

    def _frames_on(self, grid: dict[str, list[Any]]) -> Iterator[dict[str, Any]]:
        """The frames that lie on the grid, among them those drawn for earlier buttons."""
        for state, file in self.files.items():
            at = dict(zip(self.start, state, strict=True))
            if file and all(at[key] in grid.get(key, [self.start[key]]) for key in at):
                yield {"at": tuple(grid[key].index(at[key]) for key in grid), "file": file}

    def _file(self, settings: dict[str, Any]) -> str | None:
        """The name of the frame at these settings, which is drawn if it is new."""
        state = tuple((self.start | settings).values())
        if state not in self.files:
            moves = {key: value for key, value in settings.items() if value != self.start[key]}
            with self.explorer._one_redraw():
                if self.explorer.press(self.button)._can_set(moves):
                    self.explorer.set(**moves)
            reached = settings.items() <= _values(self.explorer).items()
            self.files[state] = self._write() if reached else None
        return self.files[state]

    def _write(self) -> str:
        png, frame = self.explorer.frame(SCALE)
        text = json.dumps(frame, separators=(",", ":"), allow_nan=False).encode()
        name = hashlib.sha256(png + text).hexdigest()[:12]
        picture = Image.open(io.BytesIO(png)).point(3 * LEVELS)
        (self.folder / f"{name}.webp").write_bytes(webp(picture))
        (self.folder / f"{name}.frame").write_bytes(gzip.compress(text, 6, mtime=0))
        return name


def _values(explorer: Explorer) -> dict[str, Any]:
    return {key: control.value for key, control in explorer.controls.items()}


def _control(key: str, control: Any, values: list[Any]) -> dict[str, Any]:
    label = getattr(control, "description", "") or key
    return {
        "key": key,
        "kind": "seed" if key == "seed" else "slider" if hasattr(control, "min") else "menu",
        "label": label,
        "name": ": ".join(filter(None, [label, control.tooltip])),
        "values": values,
        "texts": [_text(value) for value in values],
    }


def _shown(control: Any) -> str:
    """A visible slider or menu and its value, in words."""
    visible = control.layout.display != "none" and isinstance(control.value, str | int | float)
    return f"{control.description} = {_text(control.value)}" if visible else ""


def _note(fixed: list[str], partial: bool) -> str:
    sentences = [
        any(fixed) and f"Fixed here: {', '.join(filter(None, fixed))}.",
        partial and "Not every combination is stored, so one control may move another back.",
        "The notebook has all the controls and all their values.",
    ]
    return " ".join(sentence for sentence in sentences if sentence)


def _text(value: Any) -> str:
    return f"{value:g}".replace("-", "−") if isinstance(value, int | float) else str(value)


def _plain(value: Any) -> Any:
    """A NumPy number as Python's."""
    return value.item()
