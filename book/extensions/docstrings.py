"""Docstrings are written for `?`. Keep reStructuredText from reading their formulas as markup."""

import re

from sphinx.application import Sphinx

# Code in backticks is matched first, so that it passes untouched.
CODE_OR_MARKUP = re.compile(r"(``.+?``|`[^`]+`)|([|*\\]|(?<=\w)_(?!\w))", re.DOTALL)


def escaped(paragraph: str) -> str:
    """A paragraph in which bars, stars, backslashes and trailing underscores are plain text."""
    prose, prompt, example = paragraph.partition(">>>")
    return CODE_OR_MARKUP.sub(lambda found: found[1] or f"\\{found[2]}", prose) + prompt + example


def escape(app: Sphinx, kind: str, name: str, item: object, options: object, lines: list) -> None:
    lines[:] = "\n\n".join(map(escaped, "\n".join(lines).split("\n\n"))).split("\n")


def setup(app: Sphinx) -> None:
    # Before napoleon, which adds markup of its own.
    app.connect("autodoc-process-docstring", escape, priority=100)
