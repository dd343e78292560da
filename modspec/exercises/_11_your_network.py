"""Exercises of notebook 11: your own network."""

import numpy as np

from ..network import Floats, Integers
from . import _inputs
from ._kinds import Code, Exercise, Value


def loyalty(A: Floats, labels: Integers) -> Floats:
    together = labels[:, None] == labels
    return (A * together).sum(axis=1) / A.sum(axis=1)


def best_overlap(first: Integers, second: Integers) -> Floats:
    both = np.eye(first.max() + 1)[first].T @ np.eye(second.max() + 1)[second]
    either = np.bincount(first)[:, None] + np.bincount(second) - both
    return (both / either).max(axis=1)


def _grouped_weights(rng: np.random.Generator) -> tuple[Floats, Integers]:
    A = _inputs.adjacency(rng)
    return A, _inputs.labels(rng, len(A), _inputs.size(rng, 2, min(len(A) - 1, 6)))


def _with_loops_times(factor: int, A: Floats) -> Floats:
    return A + (factor - 1) * np.diag(np.diag(A))


def _two_labellings(rng: np.random.Generator) -> tuple[Integers, Integers]:
    """Groups of uneven sizes, so that the largest intersection is often not the best overlap."""
    n = _inputs.size(rng, 6, 40)
    first, second = (_inputs.labels(rng, n, int(rng.integers(2, 7))) for _ in range(2))
    second = np.where(rng.random(n) < 0.3, second[0], second)
    return first, np.unique(second, return_inverse=True)[1]


def _overlap_with_most_shared(first: Integers, second: Integers) -> list[float]:
    groups = [first == g for g in range(first.max() + 1)]
    pairs = [(C, second == np.bincount(second[C]).argmax()) for C in groups]
    return [(C & D).sum() / (C | D).sum() for C, D in pairs]


def _largest_share(first: Integers, second: Integers) -> list[float]:
    parts = [second[first == g] for g in range(first.max() + 1)]
    return [np.bincount(part).max() / len(part) for part in parts]


EXERCISES = [
    Value(
        id="11-degrees",
        solution=[7, 10, 8],
        mistakes=[
            ([7, 10, 13], "A loop is its own mirror image, so symmetrizing does not double it."),
            ([7, 10, 3], "The loop stays, as a diagonal entry of A, and counts once in d = A1."),
            ([4, 7, 8], "The weights from a to b and from b to a differ, so they are added."),
            ([3, 7, 5], "Those are the weights going out. Add the matrix to its transpose."),
            ([1, 2, 2], "A degree adds up the weights of the edges. It does not count them."),
        ],
        hint="Add up repeated records. Is the result symmetric? Then see to the loop.",
        explanation="""
            The two records from a to b add up to 3, and the one back is 4. That is not symmetric,
            so we add the transpose: a–b weighs 7 and b–c weighs 3. The loop keeps its weight 5.
            The row sums are 7, then 7 + 3 = 10, then 3 + 5 = 8.
            """,
    ),
    Value(
        id="11-read-a-spectrum",
        solution=[3, 4],
        mistakes=[
            ([1, 2], "Order by modulus, and compare ratios: the largest difference may mislead."),
            ([2, 3], "The negative eigenvalue counts too. Order by modulus, not by value."),
            ([4, 5], "Do not count the positive eigenvalues. Compare the ratios of the moduli."),
            ([3, 3], "k is right, but k eigenvectors give k + 1 groups."),
        ],
        hint="Drop the signs, sort, and divide each number by the next.",
        explanation="""
            The moduli are 20, 12, 9, 3, 2.8, 2.5, with ratios 1.67, 1.33, 3, 1.07, 1.12. The third
            is the largest, so $k = 3$ and there are four groups. One of the three eigenvalues is
            negative, so look for an anti-community among them.
            """,
    ),
    Code(
        id="11-loyalty",
        solution=loyalty,
        inputs=_grouped_weights,
        mistakes=[
            (lambda A, labels: loyalty(A > 0, labels), "You counted edges. Add up their weights."),
            (lambda A, labels: 1 - loyalty(A, labels), "That is the share that leaves the group."),
            (
                lambda A, labels: loyalty(A, labels) * A.sum(axis=1),
                "That is the weight inside the group. Divide it by the node's degree.",
            ),
            (
                lambda A, labels: loyalty(_with_loops_times(0, A), labels),
                "You left out the loops. aᵢᵢ counts in the degree, and for the node's own group.",
            ),
            (
                lambda A, labels: loyalty(A, labels) - np.diag(A) / A.sum(axis=1),
                "A node is in its own group, so its loop aᵢᵢ belongs in the numerator too.",
            ),
            (
                lambda A, labels: loyalty(_with_loops_times(2, A), labels),
                "You counted each loop twice, as networkx does. In d = A1 it counts once.",
            ),
        ],
        hint="`labels[:, None] == labels` is True where two nodes share a group.",
        explanation="""
            Keep the entries of $A$ whose two nodes share a group, add up each row, and divide by
            the degree. To list the least loyal books, put the result in
            `pd.Series(..., index=net.names)` and call `.nsmallest(5)`. In an anti-community it is
            the other way round: a typical member has a loyalty near 0.
            """,
    ),
    Code(
        id="11-overlap",
        solution=best_overlap,
        inputs=_two_labellings,
        mistakes=[
            (_largest_share, "Divide by the size of the union, or one huge group would match all."),
            (
                _overlap_with_most_shared,
                "The group that shares most nodes need not have the largest overlap. Try them all.",
            ),
            (
                lambda first, second: best_overlap(second, first),
                "Give one number for each group of the first labelling, not of the second.",
            ),
        ],
        hint="With `C = first == g` and `D = second == h`, count `C & D` and `C | D`.",
        explanation="""
            `both[g, h]` counts the nodes that are in both groups, as the table of step 5 does.
            The union of two groups has the sum of their sizes, less these nodes, which were
            counted twice. Unlike one score for the whole partition, this tells you which groups
            to trust: report those whose overlap is near 1.
            """,
    ),
    Exercise(
        id="11-report",
        hint="Take the headings of this notebook in turn, and write two sentences under each.",
        explanation="""
            A report on the example might run like this.

            **Data.** V. Krebs linked 105 books on American politics that were often bought
            together. There are 441 edges, no weights and one component.

            **Choices.** I took the regularized measure and $k = 1$, since one positive eigenvalue
            stands apart and its ratio is the largest.

            **Result.** There are two communities, of 52 and 53 books, and no anti-community. One
            holds all the liberal books, and the other 46 of the 49 conservative ones.

            **Checks.** The degree measure moves three books, and the unit measure one.
            `ms.detect_robust` divides the books more finely, but its first split makes most of
            the gain in its score.

            **Limits.** The links show what was bought together, and not what the buyers believe.
            The 13 neutral books fall on both sides, so a book's group does not prove its leaning.
            """,
    ),
]
