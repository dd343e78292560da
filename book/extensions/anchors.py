"""Give a notebook's headings the anchors that Jupyter gives them, so that links work in both."""

from docutils import nodes
from sphinx.application import Sphinx


def add_jupyter_anchors(app: Sphinx, doctree: nodes.document) -> None:
    page = app.env.docname
    if app.env.doc2path(page).suffix != ".ipynb":
        return
    targets = app.env.metadata[page].setdefault("myst_slugs", {})
    for section in doctree.findall(nodes.section):
        heading = section[0].astext()
        anchor = heading.replace(" ", "-")
        if anchor not in targets:
            targets[anchor] = (section.line, section["ids"][0], heading)
            section["ids"].append(anchor)


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", add_jupyter_anchors)
