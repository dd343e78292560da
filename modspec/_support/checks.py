"""Checks on arguments other than graphs, kept here so that the formulas stay bare."""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, aslinearoperator

from ..network import Floats, Integers, check_order
from .gate import check_unmasked
from .operators import Symmetric


def numbers(value: Any, name: str) -> Floats:
    """A new array of finite real numbers."""
    check_unmasked(value, name)
    try:
        array = np.asarray(value.toarray() if sparse.issparse(value) else value)
        if array.dtype.kind == "c":
            raise TypeError
        array = array.astype(float)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(
            f"{name} must be an array of real numbers, got a {type(value).__name__} that is not "
            "one; pass a NumPy array or nested lists of equal length."
        ) from None
    if not np.isfinite(array).all():
        raise ValueError(f"{name} holds NaN, None or infinity; give finite numbers only.")
    if (largest := max(array.max(initial=0), -array.min(initial=0))) > 1e150:
        raise ValueError(f"{name} holds {largest:g}, too large to be squared; scale it down.")
    return array


def number(value: Any, name: str) -> float:
    """A finite number that is not negative."""
    array = numbers(value, name)
    if array.ndim or array < 0:
        raise ValueError(f"{name} must be one number, 0 or more, got {value!r}.")
    return float(array)


def integer(value: Any, name: str, low: int, high: int, reason: str) -> int:
    """A whole number from low to high; ``reason`` explains the upper limit."""
    whole = isinstance(value, int | np.integer) and not isinstance(value, bool)
    if not whole or not low <= value <= high:
        raise ValueError(
            f"{name} must be a whole number from {low} to {high} ({reason}), got {value!r}."
        )
    return int(value)


def dimension(k: Any, n: int) -> int | None:
    """k, if it is None or leaves one of n linked nodes for each of k + 1 groups."""
    if k is None:
        return None
    if n == 1:
        raise ValueError(
            "graph has a single linked node, which cannot be split; give a graph with an edge "
            "between two nodes."
        )
    return integer(k, "k", 1, n - 1, f"k + 1 groups from {n} linked nodes; None chooses k")


def choice(value: Any, name: str, options: tuple[str, ...]) -> str:
    """One of a few words."""
    if not isinstance(value, str) or value not in options:
        raise ValueError(f"{name} must be {' or '.join(map(repr, options))}, got {value!r}.")
    return value


def generator(seed: Any) -> np.random.Generator:
    """The random generator for a seed."""
    try:
        return np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise ValueError(f"seed must be a whole number, 0 or more, got {seed!r}.") from None


def square(value: Any, name: str) -> Floats:
    """A square matrix."""
    matrix = numbers(value, name)
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1] or not matrix.size:
        raise ValueError(f"{name} must be a square matrix, got shape {matrix.shape}.")
    return matrix


def symmetric(value: Any, name: str) -> Floats:
    """A matrix that is symmetric up to rounding, made exactly so."""
    matrix = square(value, name)
    skew = np.abs(matrix - matrix.T)
    if skew.max() > 1e-9 * np.abs(matrix).max():
        i, j = np.unravel_index(skew.argmax(), skew.shape)
        raise ValueError(
            f"{name} must be symmetric, but {name}[{i}, {j}] = {matrix[i, j]:g} and "
            f"{name}[{j}, {i}] = {matrix[j, i]:g}; correct one, or pass ({name} + {name}.T) / 2."
        )
    return (matrix + matrix.T) / 2


def symmetric_or_operator(value: Any, name: str) -> Floats | LinearOperator:
    """As `symmetric`, except that a sparse matrix or an operator is never made dense."""
    if not (sparse.issparse(value) or isinstance(value, LinearOperator)):
        return symmetric(value, name)
    n = value.shape[0]
    if value.shape != (n, n) or not n or np.dtype(value.dtype).kind == "c":
        raise ValueError(
            f"{name} must be square and real, got shape {value.shape} and type {value.dtype}."
        )
    if sparse.issparse(value):
        value = sparse.csr_array(value, dtype=float)
        valid = abs(value - value.T).max() <= 1e-9 * abs(value).max() < np.inf
    elif isinstance(value, Symmetric):
        return value
    else:
        # An operator shows only its products: yᵀMx = xᵀMy for generic x, y only if M = Mᵀ.
        x, y = np.random.default_rng(0).uniform(-1, 1, (2, n))
        Mx, My = value @ x, value @ y
        scale = np.abs(Mx).sum() + np.abs(My).sum()
        valid = scale < np.inf and abs(y @ Mx - x @ My) <= 1e-6 * scale
    if not valid:
        raise ValueError(f"{name} must be finite and symmetric; pass ({name} + {name}.T) / 2.")
    return aslinearoperator(value)


def same_shape(first: Floats, second: Floats, names: str) -> None:
    """Refuse two arrays of different shapes."""
    if first.shape != second.shape:
        raise ValueError(f"{names} must have one shape, got {first.shape} and {second.shape}.")


def columns(value: Any, name: str, rows: int | None = None) -> Floats:
    """A matrix with a column or more; a vector counts as one column."""
    matrix = numbers(value, name)
    if matrix.ndim == 1:
        matrix = matrix[:, None]
    if matrix.ndim != 2 or not matrix.size or rows not in (None, len(matrix)):
        raise ValueError(
            f"{name} must be a matrix with {rows or 'some'} rows and at least one column, "
            f"got shape {matrix.shape}; put each vector in a column."
        )
    return matrix


def orthonormal(value: Any, name: str, rows: int) -> Floats:
    """A matrix with orthonormal columns."""
    matrix = columns(value, name, rows)
    excess = matrix.T @ matrix - np.eye(matrix.shape[1])
    error = np.abs(excess).max()
    if error > 1e-6:
        raise ValueError(
            f"{name} must have orthonormal columns, but {name}.T @ {name} is {error:.2g} away "
            "from the identity; build it from disjoint sets with ms.measure_vectors, "
            "or with np.linalg.qr."
        )
    # One Newton step removes single-precision error, which would make a tight bound fail.
    return matrix if error < 1e-12 else matrix - matrix @ excess / 2


def node_weights(value: Any, name: str, n: int) -> Floats:
    """One positive number for each of n nodes."""
    weights = numbers(value, name)
    if weights.shape != (n,):
        raise ValueError(
            f"{name} has shape {weights.shape}; give one weight for each of {n} nodes."
        )
    if weights.min() <= 0:
        raise ValueError(
            f"{name} is {weights.min():g} at position {weights.argmin()}; "
            "make every weight positive."
        )
    if weights.min() < 1e-70 or weights.max() > 1e70:
        raise ValueError(
            f"{name} runs from {weights.min():g} to {weights.max():g}, whose powers floating "
            "point cannot hold; bring the weights nearer to 1."
        )
    return weights


def block_sizes(value: Any, blocks: int) -> Integers:
    """One positive whole number for each block."""
    sizes = numbers(value, "sizes")
    if sizes.shape != (blocks,) or ((sizes < 1) | (sizes > 2**53) | (sizes % 1 > 0)).any():
        raise ValueError(
            f"sizes must be {blocks} positive whole numbers, one for each row of B, got {value!r}."
        )
    return sizes.astype(np.int64)


def labels(value: Any, names: list[Any]) -> Integers:
    """The set of each node, renumbered 0, 1, … in ascending order, or -1 for none."""
    n = len(names)
    check_order(value, "labels", names)
    check_unmasked(value, "labels")
    if isinstance(value, dict):
        raise ValueError("labels is a dict; pass [labels.get(node, -1) for node in net.names].")
    try:
        array = np.asarray(value)
        if array.dtype == object:
            array = np.asarray(array.tolist())
    except ValueError:
        array = np.asarray(value, dtype=object)
    if array.shape != (n,) or any(isinstance(entry, set | frozenset) for entry in array[:1]):
        raise ValueError(
            f"labels must hold one number for each of the {n} nodes, got shape {array.shape}. "
            "Sets may not overlap: give each node the number of its one set, or -1 for none."
        )
    if array.dtype.kind not in "biuf" or not np.isfinite(array).all() or (array % 1).any():
        raise ValueError(
            f"labels must be whole numbers, got {array[:3].tolist()} and so on; "
            "number named classes with np.unique(classes, return_inverse=True)[1]."
        )
    if array.min() < -1 or array.max() < 0:
        raise ValueError(
            f"labels runs from {array.min()} to {array.max()}; number the sets from 0, "
            "mark nodes outside them with -1, and put at least one node in a set."
        )
    inside, numbered = array >= 0, np.full(n, -1)
    numbered[inside] = np.unique(array[inside], return_inverse=True)[1]
    return numbered
