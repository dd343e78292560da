"""Exercises of notebook 09: the paper's experiments. No check needs a download."""

from typing import Any

import numpy as np

from ..network import Floats, Integers
from . import _inputs
from ._kinds import Code, Example, Exercise, Value

_POINTS = np.array([0.0, 1, 10, 11, 20, 21])


def inertia(rows: Floats, labels: Integers) -> float:
    means = np.array([rows[labels == g].mean(axis=0) for g in range(labels.max() + 1)])
    return ((rows - means[labels]) ** 2).sum()


def _labelled_rows(rng: np.random.Generator) -> tuple[Floats, Integers]:
    groups = _inputs.size(rng, 2, 5)
    n = groups + _inputs.size(rng, 2, 10)
    return rng.normal(size=(n, _inputs.size(rng, 2, 4))).round(1), _inputs.labels(rng, n, groups)


def _offsets(rows: Floats, labels: Integers) -> Floats:
    return rows - np.array([rows[labels == g].mean(axis=0) for g in labels])


def _not_stuck(groups: Any) -> str | None:
    if np.shape(groups) != (6,) or len(set(groups)) != 3:
        return "Give six group numbers, one for each point, and use exactly three groups."
    labels = np.unique(groups, return_inverse=True)[1]
    means = np.bincount(labels, _POINTS) / np.bincount(labels)
    for point, own in zip(_POINTS, means[labels], strict=True):
        if abs(point - own) > np.abs(point - means).min() + 1e-9:
            return f"k-means would move on: the point {point:g} is nearer to another group's mean."
    if inertia(_POINTS, labels) < 2:
        return "That is at rest, but it is the best clustering. Find a worse one."
    return None


EXERCISES = [
    Value(
        id="09-triangle",
        solution=[-1.5, -0.5],
        mistakes=[
            ([-4.5, -1.5], "Each inner edge counts twice, once from each end."),
            ([-9.0, -3.0], "The volume of the graph is twice its number of edges."),
            ([-12.0, -4.0], "Count each edge twice, both inside the set and in the volume."),
            (
                [6 - 568 / 120, 2 - 568 / 360],
                "The null model pairs each node with itself too: square the whole of vol(C).",
            ),
            ([-1.5, -0.05], "Q is right. Under the unit measure, divide by the number of nodes."),
        ],
        hint=r"Find $\mathrm{vol}$ and $\mathrm{vol}(C)$ first. An edge has two ends.",
        explanation=r"""
            Here $\mathrm{vol} = 120$ and $\mathrm{vol}(C) = 30$, and the three inner edges count
            twice. So $Q = 6 - 900/120 = -1.5$ and $q = Q/3 = -0.5$. Even a complete triangle can
            be an anti-community.
            """,
    ),
    Value(
        id="09-between",
        solution=-352.5,
        tolerance=1e-6,
        mistakes=[
            (-705.0, "The cross term appears twice when you expand Q of the union."),
            (-322.5, "Mind the sign: Q of the two-node set is −30."),
            (352.5, "Mind the sign: two communities have fewer edges between them than chance."),
            (-337.5, "The two communities do not cover the graph. Use the third set too."),
            (-352.21, "Start from the whole numbers of Table 1, and do not round your result."),
        ],
        hint=r"A set and its complement have the same $Q$. Expand $Q(C_1 \cup C_3)$.",
        explanation=r"""
            Since $\widehat M \mathbf 1 = 0$, a set and its complement have the same $Q$, and so
            $Q(C_1 \cup C_3) = Q(C_2) = -30$. Call the number that we want $x$. Expanding
            $(\mathbf 1_{C_1} + \mathbf 1_{C_3})^T \widehat M (\mathbf 1_{C_1} + \mathbf 1_{C_3})$
            gives $336 + 339 + 2x = -30$, so $x = -352.5$: about 350 edges fewer than chance.
            """,
    ),
    Example(
        id="09-stuck",
        flaw=_not_stuck,
        solution=[0, 1, 2, 2, 2, 2],
        mistakes=[
            ([0, 0, 1, 1, 2, 2], "it is the best clustering"),
            ([0, 0, 0, 1, 2, 2], "the point 10 is nearer"),
            ([0, 0, 0, 1, 1, 1], "exactly three groups"),
        ],
        hint="What if two of the three centres start in the same close pair?",
        explanation="""
            Take `[0, 1, 2, 2, 2, 2]`. The means are 0, 1 and 15.5. The point 10 is 5.5 from its
            own mean and 9 from the next, so it stays, and so do all the others. The inertia is
            101, where the three close pairs would give 1.5.
            """,
    ),
    Code(
        id="09-inertia",
        solution=inertia,
        inputs=_labelled_rows,
        mistakes=[
            (lambda rows, labels: inertia(rows, labels) / len(rows), "Add up; do not average."),
            (
                lambda rows, labels: inertia(rows, 0 * labels),
                "Measure each row from the mean of its own group, not from the mean of all rows.",
            ),
            (
                lambda rows, labels: np.linalg.norm(_offsets(rows, labels), axis=1).sum(),
                "Square each distance before you add.",
            ),
            (
                lambda rows, labels: sum(
                    rows[labels == g].var() * rows[labels == g].size for g in set(labels)
                ),
                "A group's mean is a point, with a value for each column: use mean(axis=0).",
            ),
            (
                lambda rows, labels: sum(rows[labels == g].var(axis=0).sum() for g in set(labels)),
                "A variance is an average. Multiply it by the size of its group.",
            ),
            (
                lambda rows, labels: np.sqrt(inertia(rows, labels)),
                "The inertia is a sum of squares. Do not take its root.",
            ),
            (
                lambda rows, labels: (_offsets(rows, labels)[labels < labels.max()] ** 2).sum(),
                "The last group is missing: there are labels.max() + 1 groups.",
            ),
            (
                lambda rows, labels: inertia(rows[labels < 3], labels[labels < 3]),
                "There may be more than three groups.",
            ),
            (
                lambda rows, labels: inertia(rows[:, :2], labels),
                "There may be more than two columns.",
            ),
        ],
        hint="`rows[labels == g].mean(axis=0)` is the mean of group `g`.",
        explanation="""
            `means[labels]` has, in row $i$, the mean of the group of node $i$. The squared
            distances add up to the sum of all the squared differences.
            """,
    ),
    Exercise(
        id="09-hubs-must",
        hint=r"With $m$ nodes in $C$, how large can $\mathbf 1_C^T A \mathbf 1_C$ be?",
        explanation=r"""
            Let $C$ have $m$ nodes. Its block of $A$ has a zero diagonal and no entry above 1, so
            $\mathbf 1_C^T A \mathbf 1_C \le m(m - 1)$. By assumption
            $\mathrm{vol}(C) \ge m\sqrt{\mathrm{vol}}$, so
            $\mathrm{vol}(C)^2/\mathrm{vol} \ge m^2$. Hence $Q(C) \le m(m - 1) - m^2 = -m$, and
            $q(C) = Q(C)/m \le -1$. ∎

            In Small World, $\sqrt{\mathrm{vol}} = \sqrt{1988} \approx 44.6$, and the four largest
            degrees all exceed it. Any set of those hubs had to be an anti-community, whoever
            cited whom.
            """,
    ),
    Exercise(
        id="09-without-hubs",
        hint="""
            Let `rest = small_world.subgraph(n for n in small_world.names if n not in pair)`.
            The old labels of its nodes are `found.labels[small_world.positions(rest.names)]`;
            compare them with the new ones by `pd.crosstab`.
            """,
        explanation="""
            Removing the pair takes away 251 of the 994 edges, and leaves 18 papers isolated. The
            leading eigenvalue is now positive, and the ratio rule again takes $k = 2$.

            Of the 213 papers that still have a link, 187 stay with their old community. So the
            two literatures hold together without their hubs. An anti-community appears again,
            now of 8 papers, led by the hubs that were next in line. When hubs are deleted, the next
            largest take their place, so changing the measure is the better remedy.
            """,
    ),
]
