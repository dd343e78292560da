"""The still pictures that the notebooks saved, as files and HTML."""

import base64
import hashlib
import html
import io
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from nbformat import NotebookNode
from nbformat.v4 import new_output
from PIL import Image

FOLDER = "_pictures"
#: In CSS pixels: the narrowest panel, and the narrowest white band between two panels.
PANEL, GUTTER = 210, 12


def still(output: NotebookNode, site: Path) -> str:
    """Write an output's image under ``site``, and return the HTML that shows it."""
    about = output.metadata.get("image/png", {})
    image = Image.open(io.BytesIO(base64.b64decode(output.data["image/png"])))
    scale = image.width / about.get("width", image.width)
    sources = ""
    if len(cuts := cuts_between_panels(image, scale)) > 2:
        narrow = _attributes(stacked(image, cuts), scale, site)
        sources = f'<source media="(max-width: 600px)" srcset={narrow}>'
    # A notebook saved without descriptions still names its figures.
    alt = html.escape(about.get("alt") or output.data.get("text/plain", "").strip("<>"))
    whole = f'<img src={_attributes(image, scale, site)} alt="{alt}" loading="lazy">'
    return f'<picture class="still">{sources}{whole}</picture>'


def explorer(still: str, frames: str | None) -> str:
    """An explorer's still picture, which static/explorer.js replaces if there are ``frames``."""
    attribute = f' data-frames="{frames}"' if frames else ""
    note = '<p class="note">This is a still picture. The notebook has the controls.</p>'
    return f'<div class="live"{attribute}>{still}{note}</div>'


def as_output(shown: Any) -> NotebookNode:
    """The picture that a notebook would save of a figure or an explorer."""
    data, metadata = shown._repr_mimebundle_()
    png = base64.b64encode(data["image/png"]).decode()
    return new_output("display_data", {"image/png": png}, metadata=metadata)


def cuts_between_panels(image: Image.Image, scale: float = 1) -> list[int]:
    """The two sides, and the middle of each white band from top to bottom that parts two panels."""
    inked = np.flatnonzero(np.asarray(image.convert("L")).min(axis=0) < 250).tolist()
    bands = [(right - left, (left + right) // 2) for left, right in pairwise(inked)]
    cuts = [0, image.width]
    for width, middle in sorted(bands, reverse=True):
        if width >= GUTTER * scale and all(abs(middle - cut) >= PANEL * scale for cut in cuts):
            cuts.append(middle)
    return sorted(cuts)


def stacked(image: Image.Image, cuts: list[int]) -> Image.Image:
    """The panels one above another, so that they are legible on a phone."""
    panels = [image.crop((left, 0, right, image.height)) for left, right in pairwise(cuts)]
    width = max(panel.width for panel in panels)
    column = Image.new("RGB", (width, image.height * len(panels)), "white")
    for i, panel in enumerate(panels):
        column.paste(panel, ((width - panel.width) // 2, i * image.height))
    return column


def webp(image: Image.Image) -> bytes:
    """The same pixels in about a third of the bytes of a PNG. More effort gains little."""
    file = io.BytesIO()
    image.save(file, "webp", lossless=True, method=1, quality=25)
    return file.getvalue()


def _attributes(image: Image.Image, scale: float, site: Path) -> str:
    content = webp(image)
    name = f"{FOLDER}/{hashlib.sha256(content).hexdigest()[:16]}.webp"
    (site / FOLDER).mkdir(exist_ok=True)
    (site / name).write_bytes(content)
    return f'"{name}" width="{image.width / scale:.0f}" height="{image.height / scale:.0f}"'
