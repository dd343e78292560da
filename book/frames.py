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
from pathlib import Path
from typing import Any

from PIL import Image

from modspec.explore._framework.explorer import RESET, Explorer

from .grids import points
from .pictures import webp

#: The most frames around the opening setting, and around each button.
OPENING_BUDGET, BUTTON_BUDGET = 200, 40
#: Pixels to a CSS pixel, each way.
SCALE = 1.5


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
        self.files: dict[str, str | None] = {}

    def setting(self, button: str) -> dict[str, Any]:
        """The controls and frames that the book offers once this button has been pressed."""
        self.button, self.start = button, self._values(self.explorer.press(button))
        grid = self._working_grid()
        here = tuple(values.index(self.start[key]) for key, values in grid.items())
        budget = OPENING_BUDGET if button == RESET else BUTTON_BUDGET
        frames = []
        for point in points([len(values) for values in grid.values()], here, budget):
            if file := self._file({key: grid[key][i] for key, i in zip(grid, point, strict=True)}):
                frames.append({"at": point, "file": file})
        controls = self.explorer.press(button).controls
        offered = [_control(key, controls[key], values) for key, values in grid.items()]
        note = _note([control for key, control in controls.items() if key not in grid])
        return {"name": button, "controls": offered, "note": note, "frames": frames}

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

    def _file(self, settings: dict[str, Any]) -> str | None:
        """The name of the frame at these settings, or None if the controls cannot take them."""
        state = repr(self.start | settings)
        if state not in self.files:
            moves = {key: value for key, value in settings.items() if value != self.start[key]}
            with self.explorer._one_redraw():
                if self.explorer.press(self.button)._can_set(moves):
                    self.explorer.set(**moves)
            reached = settings.items() <= self._values(self.explorer).items()
            self.files[state] = self._write() if reached else None
        return self.files[state]

    def _write(self) -> str:
        png, frame = self.explorer.frame(SCALE)
        text = json.dumps(frame, separators=(",", ":"), allow_nan=False).encode()
        name = hashlib.sha256(png + text).hexdigest()[:12]
        (self.folder / f"{name}.webp").write_bytes(webp(Image.open(io.BytesIO(png))))
        (self.folder / f"{name}.frame").write_bytes(gzip.compress(text, 6, mtime=0))
        return name

    @staticmethod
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


def _note(fixed: list[Any]) -> str:
    shown = [
        c for c in fixed if c.layout.display != "none" and isinstance(c.value, str | int | float)
    ]
    listed = ", ".join(f"{c.description} = {_text(c.value)}" for c in shown)
    rest = "These frames were computed in advance; the notebook has every control and every value."
    return f"Fixed here: {listed}. {rest}" if listed else rest


def _text(value: Any) -> str:
    return f"{value:g}".replace("-", "−") if isinstance(value, int | float) else str(value)


def _plain(value: Any) -> Any:
    """A NumPy number as Python's."""
    return value.item()
