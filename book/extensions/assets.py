"""Serve MathJax with the site, and keep what a page loads small."""

import shutil
from importlib.metadata import distribution
from pathlib import Path

from sphinx.application import Sphinx

# The package holds all 24 MB of MathJax. These parts typeset TeX as HTML.
MATHJAX = ("tex-chtml.js", "input/tex/extensions/*.js", "output/chtml/fonts/woff-v2/*.woff")


def finish_static_files(app: Sphinx, error: Exception | None) -> None:
    if error:
        return
    static = Path(app.outdir, "_static")
    package = distribution("sphinx-mathjax-offline")
    source = Path(str(package.locate_file("sphinx-mathjax-offline/static/mathjax")))
    for file in (file for pattern in MATHJAX for file in source.glob(pattern)):
        copy = static / "mathjax" / file.relative_to(source)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, copy)
    # Every page would load 1.5 MB of script for icons that the theme also has as a font.
    (static / "scripts" / "fontawesome.js").write_text("")


def setup(app: Sphinx) -> None:
    app.setup_extension("sphinx.ext.mathjax")
    app.connect("build-finished", finish_static_files)
