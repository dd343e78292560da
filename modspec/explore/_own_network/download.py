"""A button that hands a result to the browser through the kernel's own connection."""

from __future__ import annotations

import io
import tempfile
import zipfile
from pathlib import Path

import anywidget
import traitlets

from ...results import Detection


class DownloadButton(anywidget.AnyWidget):
    """Downloads the export of the detection on offer, as a zip file that is made when asked for."""

    _esm = Path(__file__).with_name("download.js").read_text(encoding="utf-8")
    disabled = traitlets.Bool(True).tag(sync=True)

    def __init__(self) -> None:
        super().__init__()
        self._found: Detection | None = None
        self.on_msg(lambda _, request, __: self._answer(request))

    def offer(self, found: Detection | None) -> None:
        """Set what a press downloads. With None, the button is disabled."""
        self._found, self.disabled = found, found is None

    def _answer(self, request: dict[str, float]) -> None:
        if self._found is not None:
            name, content = zipped(self._found)
            self.send({"view": request["view"], "name": name}, [content])

    def __repr__(self) -> str:
        return "<DownloadButton>"


def zipped(found: Detection) -> tuple[str, bytes]:
    """The name and the content of a zip file of `Detection.export`."""
    content = io.BytesIO()
    with tempfile.TemporaryDirectory() as scratch:
        folder = found.export(scratch)
        with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
            for file in sorted(folder.iterdir()):
                archive.write(file, file.name)
    return f"{folder.name}.zip", content.getvalue()
