"""MATLAB files up to version 7."""

from __future__ import annotations

import io
import math
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import sparse
from scipy.io import loadmat, whosmat

from ..options import Options, choose
from ..problems import GET_AGAIN, FileProblem, check_size
from ..records import Records, matrix_records, numbered_sides
from .matlab_tags import check_variables

_USUAL_NAME = re.compile(r"(?i)(Problem\.)?A|adj(acency)?(_?matrix)?|network")


def read_matlab(data: bytes, options: Options, notes: list[str]) -> Records:
    """The file's only matrix, or the one with a usual name such as SuiteSparse's Problem.A."""
    options.refuse_weight_name("a MATLAB file")
    if data.startswith((b"MATLAB 7.3", b"\x89HDF")):
        raise FileProblem(
            "it is a MATLAB 7.3 (HDF5) file. Load it in MATLAB and save it again with "
            "save('network.mat', 'A', '-v7')."
        )
    matrices = _load(data)
    if options.member is None:
        matrices = {name: matrix for name, matrix in matrices.items() if min(matrix.shape) > 1}
    if not matrices:
        raise FileProblem("it holds no matrix of numbers; save the adjacency matrix in it.")
    names = list(matrices)
    usual = [name for name in names if _USUAL_NAME.fullmatch(name)]
    member = options.member or (usual[0] if len(usual) == 1 else None)
    name = names[choose(names, member, "matrices")]
    matrix = matrices[name]
    height, width = matrix.shape
    check_size(nodes=height if height == width else height + width)
    if matrix.dtype.kind == "c":
        raise FileProblem(f"{name} is complex; save real weights, such as abs({name}).")
    others = f" of {len(names)}; member= picks another" if names[1:] else ""
    notes.append(f"Took the {height} × {width} matrix {name!r}{others}.")
    _refuse_edge_list(matrix, name)
    matrix = matrix.astype(matrix.dtype.newbyteorder("="), copy=False)
    return matrix_records(matrix, *numbered_sides(matrix.shape), notes)


def _refuse_edge_list(matrix: Any, name: str) -> None:
    height, width = matrix.shape
    if not sparse.issparse(matrix) and width in (2, 3) and height > width:
        ends = matrix[:, :2]
        if ends.min() >= 1 and ends.max() > 1 and not (ends % 1).any():
            raise FileProblem(
                f"{name} may be a list of edges or a bipartite matrix. Save a list with "
                f"writematrix({name}, 'edges.csv'), or a matrix as sparse({name})."
            )


def _load(data: bytes) -> dict[str, Any]:
    try:
        if data.startswith(b"MATLAB"):
            check_variables(data)
        for _, shape, kind in whosmat(io.BytesIO(data)):
            check_size(nodes=max(shape, default=0), entries=math.prod(shape) * (kind != "sparse"))
        variables = loadmat(io.BytesIO(data), spmatrix=False)
        return dict(found for item in variables.items() for found in _matrices(*item))
    except FileProblem:
        raise
    except Exception:  # SciPy reports damage by a dozen kinds of exception.
        raise FileProblem(f"it is cut short, damaged or no MATLAB file; {GET_AGAIN}") from None


def _matrices(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    if sparse.issparse(value):
        if value.format == "csc":
            value.check_format()
        yield name, value
    elif isinstance(value, np.ndarray) and not name.startswith("__"):
        if value.dtype.names and value.size == 1:
            for field in value.dtype.names:
                yield from _matrices(f"{name}.{field}", value.flat[0][field])
        elif value.dtype.kind in "biufc" and value.ndim == 2:
            yield name, value
