"""Figures. Each function returns a matplotlib Figure, which shows as the last line of a cell.

Communities are drawn in cool colours, anti-communities in warm ones, and background in grey.
To put several plots in a row, make axes with `figure` and pass each as ``ax``.

>>> import networkx as nx
>>> import modspec as ms
>>> ms.plot.summary(ms.detect(nx.barbell_graph(5, 0), k=1))
<Figure: Eigenvalues of M; Rows of the embedding; A, by group>
"""

from .charts import bounds, curves, histogram, matrices, scores
from .geometry import planes, projection
from .networks import adjacency, confusion, embedding, graph, spectrum, summary
from .style import described, figure

__all__ = [
    "adjacency",
    "bounds",
    "confusion",
    "curves",
    "described",
    "embedding",
    "figure",
    "graph",
    "histogram",
    "matrices",
    "planes",
    "projection",
    "scores",
    "spectrum",
    "summary",
]
