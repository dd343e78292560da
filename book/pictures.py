"""The still pictures that the notebooks saved, as files and HTML."""

import base64
import hashlib
import html
import io
from pathlib import Path

from nbformat import NotebookNode
from PIL import Image

FOLDER = "_pictures"


def still(output: NotebookNode, site: Path) -> str:
    """Write an output's image under ``site``, and return the HTML that shows it."""
    png = base64.b64decode(output.data["image/png"])
    about = output.metadata.get("image/png", {})
    name = f"{FOLDER}/{hashlib.sha256(png).hexdigest()[:16]}.png"
    (site / FOLDER).mkdir(exist_ok=True)
    (site / name).write_bytes(png)
    across, down = Image.open(io.BytesIO(png)).size
    width = about.get("width", across)
    return (
        f'<div class="still"><img src="{name}" alt="{html.escape(about.get("alt", ""))}" '
        f'width="{width}" height="{round(down * width / across)}" loading="lazy"></div>'
    )
