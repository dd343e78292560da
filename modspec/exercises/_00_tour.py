"""Exercises of notebook 00: the tour."""

import numpy as np

from ..network import Floats
from . import _inputs
from ._kinds import Code, Value


def by_modulus(M: Floats) -> Floats:
    values = np.linalg.eigvalsh(M)
    return values[np.argsort(-np.abs(values))]


EXERCISES = [
    Value(
        id="00-eigenvalues",
        solution=[-3.0, 1.0],
        mistakes=[
            ([1, -3], "Those are the eigenvalues, but sorted by value and not by modulus."),
            ([3, 1], "Those are the moduli. Keep the sign of each eigenvalue."),
            ([3, -1], "Check the signs: the eigenvalues must add up to the trace, −2."),
        ],
        hint="Multiply the matrix by $(1, 1)^T$ and by $(1, -1)^T$.",
        explanation=r"""
            The matrix maps $(1, 1)^T$ to itself and $(1, -1)^T$ to $(-3, 3)^T$, so its eigenvalues
            are $1$ and $-3$. Since $\lvert -3 \rvert > \lvert 1 \rvert$, the answer is `[-3, 1]`.
            """,
    ),
    Code(
        id="00-by-modulus",
        solution=by_modulus,
        inputs=lambda rng: (_inputs.symmetric(rng),),
        mistakes=[
            (np.linalg.eigvalsh, "These are sorted by value, smallest first, and not by modulus."),
            (lambda M: np.linalg.eigvalsh(M)[::-1], "These are sorted by value, not by modulus."),
            (lambda M: np.abs(by_modulus(M)), "The order is right, but the signs are lost."),
            (lambda M: by_modulus(M)[::-1], "Reverse the order: the largest modulus comes first."),
        ],
        hint="`np.argsort(-np.abs(values))` lists the positions in the order that you want.",
        explanation="""
            `eigvalsh` returns the eigenvalues in increasing order. Sort their *positions* by
            modulus and index with those, so that the signs are kept.
            """,
    ),
]
