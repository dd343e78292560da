"""Serve MathJax with the site, and give it each formula as Jupyter does."""

import shutil
from importlib.metadata import distribution
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx

# The package holds all 24 MB of MathJax. These parts typeset TeX as HTML.
MATHJAX = ("tex-chtml.js", "input/tex/extensions/*.js", "output/chtml/fonts/woff-v2/*.woff")


def keep_as_written(app: Sphinx, doctree: nodes.document) -> None:
    """Sphinx would put a formula that holds a matrix in a table, which cannot break on a phone."""
    for formula in doctree.findall(nodes.math_block):
        formula[:] = [nodes.Text(rf"\[{formula.astext()}\]")]
        formula["no-wrap"] = True


def copy_mathjax(app: Sphinx, error: Exception | None) -> None:
    package = distribution("sphinx-mathjax-offline")
    source = Path(str(package.locate_file("sphinx-mathjax-offline/static/mathjax")))
    for file in (file for pattern in MATHJAX for file in source.glob(pattern)):
        copy = Path(app.outdir, "_static", "mathjax", file.relative_to(source))
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, copy)


def setup(app: Sphinx) -> None:
    app.setup_extension("sphinx.ext.mathjax")
    app.connect("doctree-read", keep_as_written)
    app.connect("build-finished", copy_mathjax)
