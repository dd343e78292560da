"""A DataFrame for users' own text."""

from __future__ import annotations

import pandas as pd


class TextFrame(pd.DataFrame):
    """A DataFrame in which a notebook does not typeset what stands between dollar signs."""

    @property
    def _constructor(self) -> type[TextFrame]:
        return TextFrame

    def _repr_html_(self) -> str | None:
        table = super()._repr_html_()
        return table and f'<div class="mathjax_ignore tex2jax_ignore">{table}</div>'
