"""Photograph an explorer in JupyterLab, for the README. Needs Chromium."""

import io
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageOps
from playwright.sync_api import expect

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "tests"))
from live_lab import opened, run_all, write_notebook  # noqa: E402

CELL = "import modspec as ms; ms.explore.network()"

with tempfile.TemporaryDirectory() as folder:
    path = write_notebook(Path(folder) / "explorer.ipynb", [CELL])
    with opened(path, device_scale_factor=2) as page:
        run_all(page)
        widget = page.locator(".modspec-explorer")
        expect(widget.locator("img")).to_have_js_property("naturalWidth", 1800)
        widget.get_by_role("searchbox").fill("friend")
        box, picture = widget.bounding_box(), widget.locator("img").bounding_box()
        png = page.screenshot(clip=box | {"width": picture["width"] + 1})

framed = ImageOps.expand(Image.open(io.BytesIO(png)), border=12, fill="white")
framed.save(ROOT / "docs" / "explorer.png", optimize=True)
