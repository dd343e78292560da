"""Exercises of notebook 01: modularity."""

from typing import Any

import networkx as nx
import numpy as np

from ..modularities import modularity, modularity_matrix
from ..network import Floats
from . import _inputs
from ._kinds import Code, Example, Exercise, Value


def gain(A: Floats, C: list[int], i: int) -> float:
    d = A.sum(axis=1)
    M_hat = A - np.outer(d, d) / d.sum()
    return 2 * M_hat[i, C].sum() + M_hat[i, i]


def q_limits(A: Floats, mu: Floats) -> tuple[float, float]:
    d = A.sum(axis=1)
    M = (A - np.outer(d, d) / d.sum()) / np.sqrt(np.outer(mu, mu))
    values = np.linalg.eigvalsh(M)
    return values[0], values[-1]


def _set_and_outsider(rng: np.random.Generator) -> tuple[Floats, list[int], int]:
    A = _inputs.adjacency(rng, loops=True)
    i, *C = rng.permutation(len(A))[: rng.integers(2, 7)].tolist()
    return A, C, i


def _graph_and_measure(rng: np.random.Generator) -> tuple[Floats, Floats]:
    A = _inputs.adjacency(rng, loops=True)
    return A, _inputs.measure(rng, len(A))


def _counterexample_flaw(answer: Any) -> str | None:
    edges, nodes = answer
    graph, C = nx.Graph([(i, j) for i, j in edges]), set(nodes)
    if not C or not C.issubset(graph):
        return "C must hold at least one node, and only nodes that occur in your edges."
    if not nx.is_connected(graph):
        return "Your graph is not connected."
    if graph.subgraph(C).number_of_edges():
        return "Your C has an inner edge."
    if all(i in C or j in C for i, j in graph.edges):
        return "Every edge crosses from C to its complement, so C has exactly half of the volume."
    return None


EXERCISES = [
    Value(
        id="01-weighted-path",
        solution=[1.1, 0.55, 1.1 / 7],
        mistakes=[
            ([-1.9, -0.95, -1.9 / 7], "Count the inner edge from both of its ends."),
            ([0.55, 0.275, 0.55 / 7], "All three are half the size: count ends, not edges."),
            ([0.5, 0.25, 1 / 6], "Use the weights: a degree is the total weight at a node."),
            ([-3.8, -1.9, -3.8 / 7], "vol is the sum of the degrees: twice the total weight."),
            ([1.1, 0.55, 0.11], "The degree measure divides by vol(C), not by the whole volume."),
        ],
        hint=r"Write down the four weighted degrees, then $\mathrm{vol}$ and $\mathrm{vol}(C)$.",
        explanation=r"""
            The degrees are $3, 4, 2, 1$, so $\mathrm{vol} = 10$ and $\mathrm{vol}(C) = 7$. The
            inner edge counts from both ends: $e(C) = 6$. Thus $Q(C) = 6 - 49/10 = 1.1$. Dividing by
            $|C| = 2$ gives $0.55$, and dividing by $\mathrm{vol}(C) = 7$ gives $0.157$.
            """,
    ),
    Value(
        id="01-resolution",
        solution=2 / 7,
        mistakes=[
            (12 / 7, "There the triangles have Q = 0. But Q(V) is 0 only at resolution 1."),
            (1 / 7, "Count each edge from both of its ends."),
            (16 / 21, "That compares one triangle with V. Add the modularities of both."),
        ],
        hint=r"$Q(C) = e(C) - \gamma\,\mathrm{vol}(C)^2/\mathrm{vol}$. Apply this to $V$ as well.",
        explanation=r"""
            Each triangle has $Q = 6 - 3.5\gamma$, and $Q(V) = 14 - 14\gamma$. So we need
            $12 - 7\gamma = 14 - 14\gamma$, which gives $\gamma = 2/7$. At any higher resolution
            the split scores more, and at any lower one the graph is better left whole.
            """,
    ),
    Example(
        id="01-counterexample",
        flaw=_counterexample_flaw,
        solution=([(0, 1), (1, 2)], [0]),
        mistakes=[
            (([(0, 1), (1, 2)], [1]), "exactly half"),
            (([(0, 1), (1, 2)], [0, 1]), "inner edge"),
            (([(0, 1), (2, 3)], [0]), "not connected"),
            (([(0, 1), (1, 2)], [3]), "only nodes that occur"),
        ],
        hint="By the proof of Proposition 1B, the complement needs an inner edge. Three nodes do.",
        explanation=r"""
            Take `edges = [(0, 1), (1, 2)]` and `C = [0]`. This set has no inner edge, but its
            volume is 1 out of 4. Its modularity is $-1/4$, well above the lower bound $-1$, because
            the edge 1–2 lies inside the complement.
            """,
    ),
    Code(
        id="01-gain",
        solution=gain,
        inputs=_set_and_outsider,
        mistakes=[
            (
                lambda A, C, i: modularity_matrix(A)[i, [*C, i]].sum(),
                "The block of the set gains a row and a column, so the links to C count twice.",
            ),
            (
                lambda A, C, i: 2 * modularity_matrix(A)[i, C].sum(),
                "The diagonal entry of node i is missing. It is not zero, even without a loop.",
            ),
            (
                lambda A, C, i: gain(A, C, i) - A[i, i],
                "The loop at node i is missing. Its weight A[i, i] joins e(C) too.",
            ),
            (
                lambda A, C, i: gain(A, C, i) + A[i, i],
                "You have counted the loop at node i twice. A loop counts once in e(C).",
            ),
            (
                lambda A, C, i: gain(A - np.diag(np.diag(A)), C, i),
                "Keep the diagonal of A: a loop counts once in the degree, and once in e(C).",
            ),
            (
                lambda A, C, i: gain(np.sign(A), C, i),
                "Use the weights in A. You have counted every edge as 1.",
            ),
            (
                lambda A, C, i: 2 * modularity_matrix(A)[i, [*C, i]].sum(),
                "The new row and column share their diagonal entry, so count it only once.",
            ),
            (
                lambda A, C, i: modularity(A, [*C, i]),
                "That is Q of the larger set. Return the change in Q.",
            ),
        ],
        hint=r"Which entries of $\widehat M$ join the block of $C$ when node $i$ joins the set?",
        explanation=r"""
            The block gains a row, a column and the diagonal entry where they meet. By symmetry the
            row and the column have the same sum, so

            $$Q(C \cup \{i\}) - Q(C) = 2 \sum_{j \in C} \widehat m_{ij} + \widehat m_{ii}.$$

            The last term is $a_{ii} - d_i^2/\mathrm{vol}$, where $a_{ii}$ is the loop at node $i$.
            """,
    ),
    Code(
        id="01-q-limits",
        solution=q_limits,
        inputs=_graph_and_measure,
        mistakes=[
            (
                lambda A, mu: q_limits(A, np.ones(len(A))),
                "These limits are for the unit measure. Scale the matrix by mu first.",
            ),
            (
                lambda A, mu: q_limits(A, mu**2),
                "A square root is missing: divide entry (i, j) by the root of mu[i] * mu[j].",
            ),
            (
                lambda A, mu: q_limits(A - np.diag(np.diag(A)), mu),
                "Keep the diagonal of A: loops count in the degrees and in M.",
            ),
            (
                lambda A, mu: np.abs(q_limits(A, mu)).max() * np.array([-1, 1]),
                "Those limits hold, but one is too wide. Use the smallest and largest eigenvalue.",
            ),
            (lambda A, mu: q_limits(A, mu)[::-1], "Return the lower limit first."),
        ],
        hint="Form $M$ for this measure. `np.linalg.eigvalsh` lists eigenvalues in rising order.",
        explanation=r"""
            $q(C) = \chi_C^T M \chi_C$ for a unit vector $\chi_C$, so the extreme eigenvalues of $M$
            enclose it. One eigenvalue problem has told us something about all $2^n - 1$ sets.
            """,
    ),
    Exercise(
        id="01-ceiling",
        hint=r"Replace $e(C)$ by $\mathrm{vol}(C) - \mathrm{cut}(C)$, and complete a square.",
        explanation=r"""
            Write $v = \mathrm{vol}(C)$. Since $e(C) = v - \mathrm{cut}(C)$,

            $$Q(C) = v - \frac{v^2}{\mathrm{vol}} - \mathrm{cut}(C).$$

            Completing the square turns this into

            $$\mathrm{vol}/4 - (v - \mathrm{vol}/2)^2/\mathrm{vol} - \mathrm{cut}(C).$$

            Neither of the two terms subtracted can be negative, so $Q(C) \le \mathrm{vol}/4$.
            Equality holds exactly when both vanish: $C$ has half of the volume, and no edge leaves
            it. So a connected graph never reaches the upper bound. ∎
            """,
    ),
    Exercise(
        id="01-far-away",
        hint=r"Only one number in the formula for $Q$ changes: now $\mathrm{vol} = 14 + 2m$.",
        explanation=r"""
            With $\mathrm{vol} = 14 + 2m$, the six nodes have $Q = 14 - 196/\mathrm{vol}$, and the
            two triangles have $12 - 98/\mathrm{vol}$ between them. The union wins as soon as
            $\mathrm{vol} > 49$, that is, from $m = 18$. Edges far away have merged two clear
            groups, since in a large network even one bridge is more than chance would give. This
            is the *resolution limit* of modularity (Fortunato and Barthélemy, 2007).

            Under the unit measure a triangle has $q = 2 - 49/(3\,\mathrm{vol})$, and the union has
            $q = 7/3 - 98/(3\,\mathrm{vol})$. Set against *one* triangle, the union again wins from
            $m = 18$. But the two triangles *together* score nearly $4$ in a large network, against
            $7/3$, and their sum is the larger for every $m$. A sum of normalized modularities
            rewards each good set, however small, so here it is the one to trust. Notebook 03
            builds its score from $q$.
            """,
    ),
]
