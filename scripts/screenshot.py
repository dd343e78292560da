"""Photograph the block-model explorer in JupyterLab, for the README. Needs Chromium."""

import io
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageOps

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "tests"))
from live_lab import opened, run_all, write_notebook  # noqa: E402

CELL = """import modspec as ms
ms.explore.block_model().set(blocks=4, b12=0.05, b22=0.7, b23=0.1, b34=0.8, b44=0.05, n3=15)"""

with tempfile.TemporaryDirectory() as folder:
    path = write_notebook(Path(folder) / "explorer.ipynb", [CELL])
    with opened(path) as page:
        run_all(page)
        widget = page.locator(".modspec-blocks")
        widget.locator("img").evaluate("image => image.decode()")
        widget.locator(".modspec-pane").hover(position={"x": 215, "y": 135})
        box, picture = widget.bounding_box(), widget.locator("img").bounding_box()
        png = page.screenshot(clip=box | {"width": picture["width"] + 1})

framed = ImageOps.expand(Image.open(io.BytesIO(png)), border=12, fill="white")
framed.save(ROOT / "docs" / "block-model-explorer.png", optimize=True)
