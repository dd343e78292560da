"""Exercises of notebook 08: real networks."""

from typing import Any

import numpy as np
from sklearn.metrics import adjusted_rand_score

from ..network import Floats, Integers
from . import _inputs
from ._kinds import Code, Example, Exercise, Value


def purity(table: Integers) -> float:
    return table.max(axis=0).sum() / table.sum()


def edge_table(A: Floats, labels: Integers) -> Floats:
    Z = np.eye(labels.max() + 1)[labels]
    ends = Z.T @ A @ Z
    return ends - np.diag(np.diag(ends)) / 2


def _not_contrary(groups: Any) -> str | None:
    if np.shape(groups) != (6,):
        return "Give a list of six group numbers, one for each node."
    index = round(adjusted_rand_score(list("xxxyyy"), groups), 3) + 0
    if index > 0:
        return f"The index is {index:g}, better than guessing. Part the nodes that share a class."
    if index < -0.3:
        return None
    parted = len(set(groups[:3])) == len(set(groups[3:])) == 3
    advice = "Let more pairs share a group" if parted else "Group only nodes of different classes"
    return f"The index is {index:g}, not yet below −0.3. {advice}."


def _contingency_table(rng: np.random.Generator) -> tuple[Integers]:
    """Wide or tall, with no empty class or group, and with counts small enough to tie."""
    rows, columns = _inputs.size(rng, 2, 6), _inputs.size(rng, 2, 6)
    table = rng.integers(0, 5, (rows, columns))
    table[np.arange(rows), rng.integers(columns, size=rows)] += 1
    table[rng.integers(rows, size=columns), np.arange(columns)] += 1
    return (table,)


def _grouped_graph(rng: np.random.Generator) -> tuple[Floats, Integers]:
    A = _inputs.adjacency(rng, weighted=False)
    return A, _inputs.labels(rng, len(A), int(rng.integers(2, 5)))


def _edge_ends(A: Floats, labels: Integers) -> Floats:
    edges = edge_table(A, labels)
    return edges + np.diag(np.diag(edges))


EXERCISES = [
    Value(
        id="08-index",
        solution=6 / 13,
        mistakes=[
            (0.75, "That is a plain share of agreements. The index subtracts what chance gives."),
            (12 / 19, "Subtract the chance term Pc·Pg/P, both above and below the line."),
            (6 / 19, "The chance term Pc·Pg/P is subtracted in the denominator too."),
            (3.0, "That is the numerator. Now divide it by (Pc + Pg)/2 − Pc·Pg/P."),
        ],
        hint="The row totals are 4 and 4, and the column totals 3, 2 and 3. Count pairs in each.",
        explanation=r"""
            Eight nodes make $P = 28$ pairs. The row totals give $P_c = 6 + 6 = 12$, the column
            totals $P_g = 3 + 1 + 3 = 7$, and the cells $P_{cg} = 3 + 3 = 6$. Chance gives
            $12 \cdot 7/28 = 3$, so the index is $(6 - 3)/(9.5 - 3) = 6/13 \approx 0.462$.
            """,
    ),
    Example(
        id="08-worse-than-chance",
        flaw=_not_contrary,
        solution=[0, 1, 2, 0, 1, 2],
        mistakes=[
            ([1, 1, 1, 0, 0, 0], "better than guessing"),
            ([0, 1, 0, 1, 0, 1], "only nodes of different classes"),
            ([0, 1, 2, 3, 4, 5], "more pairs"),
            ([0, 1, 2, 0, 1, 3], "more pairs"),
        ],
        hint="Make $P_{cg} = 0$ while keeping $P_g$ as large as you can.",
        explanation=r"""
            Pair each x with a y, as in `[0, 1, 2, 0, 1, 2]`. Then $P_{cg} = 0$, $P_c = 6$ and
            $P_g = 3$. Chance gives $18/15 = 1.2$, so the index is $-1.2/3.3 \approx -0.364$.
            Merely swapping the two labels does nothing, since the index sees only pairs.
            """,
    ),
    Code(
        id="08-purity",
        solution=purity,
        inputs=_contingency_table,
        mistakes=[
            (lambda t: purity(t.T), "You took the best group of each class. Groups are columns."),
            (lambda t: t.max(axis=0).sum(), "That is a count. Divide by the number of nodes."),
            (lambda t: np.trace(t) / t.sum(), "Group numbers are arbitrary: not the diagonal."),
            (
                lambda t: (t.max(axis=0) / t.sum(axis=0)).mean(),
                "You averaged over groups. Every node should count equally.",
            ),
            (
                lambda t: t[t == t.max(axis=0)].sum() / t.sum(),
                "Where two classes tie in a group, it takes only one name. Count one of them.",
            ),
        ],
        hint="In each column, the nodes that are named rightly are those of the largest entry.",
        explanation="""
            Add up the largest entry of each column, and divide by the number of nodes.
            Putting every node in a group of its own has purity 1, so purity rewards a large $k$.
            That grouping has $P_g = P_{cg} = 0$, and its adjusted Rand index is 0, as it deserves.
            """,
    ),
    Code(
        id="08-edge-table",
        solution=edge_table,
        inputs=_grouped_graph,
        mistakes=[
            (_edge_ends, "An inner edge appears twice in its block of A. Halve the diagonal."),
            (
                lambda A, labels: _edge_ends(A, labels) / 2,
                "Halve only the diagonal: an edge between groups appears once in each block.",
            ),
        ],
        hint="`A[labels == g][:, labels == h]` is one block. How often does an edge appear in it?",
        explanation=r"""
            Let column $g$ of $Z$ be the indicator vector of group $g$. Entry $(g, h)$ of $Z^TAZ$
            adds up one block of $A$. A diagonal block holds both $a_{ij}$ and $a_{ji}$, so we
            halve it. In the Serengeti, clear the one loop first: with
            `A = serengeti.adjacency.toarray()`, call `np.fill_diagonal(A, 0)`. Only 5 of the 591
            edges then lie outside the row and column of group 0.
            """,
    ),
    Exercise(
        id="08-bipartite-converse",
        hint=r"""
            The proof of part 1 gives $Ax = -Wx$. At a node where $\lvert x_i \rvert$ is largest,
            what must the neighbours' values be?
            """,
        explanation=r"""
            Write the eigenvector as $W^{1/2}x$. As in part 1 of Proposition 8B, $Ax = -Wx$, so

            $$-x_i = \sum_j \frac{a_{ij}}{d_i}\, x_j \quad \text{for every node } i.$$

            The right side is an average of the neighbours' values, with positive weights. Scale
            $x$ so that its largest modulus is 1, and let $x_i = \pm 1$. An average of numbers in
            $[-1, 1]$ can equal an end of that interval only if all of them do. So every neighbour
            $j$ of $i$ has $x_j = -x_i$.

            These neighbours have modulus 1 too, so the same holds at each of them. The graph is
            connected, so the argument reaches every node. Hence every $x_i$ is $\pm 1$, and every
            edge joins $C = \{i : x_i = 1\}$ to $\bar C$. ∎
            """,
    ),
    Exercise(
        id="08-books",
        hint="Draw `ms.plot.confusion`, compute $q$ for each class, and then try $k = 2$.",
        explanation="""
            The ratio rule takes $k = 1$ and finds two communities, with an index of 0.70. All 43
            liberal books are in one, and 47 of the 49 conservative books in the other. Most of
            the disagreement comes from the 13 neutral books, which split 7 to 6.

            The neutral class is only a weak community: its $q$ is 0.15, against 0.47 and 0.41 for
            the other two. Asking for three groups does not bring it out, either: the new group
            mixes all three classes, and the index falls to 0.67. So neither side is at fault.
            "Neutral" describes what a book says, and the links describe what is bought with it.
            """,
    ),
]
