"""MATLAB files up to version 7."""

from __future__ import annotations

import io
import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import sparse
from scipy.io import loadmat, whosmat

from ..options import Options
from ..problems import FileProblem, check_size, library_errors
from ..records import Records
from .arrays import read_arrays
from .matlab_tags import check_variables


def read_matlab(data: bytes, options: Options, notes: list[str]) -> Records:
    """The file's only matrix, or the one with a usual name such as SuiteSparse's Problem.A."""
    if data.startswith((b"MATLAB 7.3", b"\x89HDF")):
        raise FileProblem(
            "it is a MATLAB 7.3 (HDF5) file. Load it in MATLAB and save it again with "
            "save('network.mat', 'A', '-v7')."
        )
    with library_errors("MATLAB"):
        if data.startswith(b"MATLAB"):
            check_variables(data)
        for _, shape, kind in whosmat(io.BytesIO(data)):
            check_size(nodes=max(shape, default=0), entries=math.prod(shape) * (kind != "sparse"))
        variables = loadmat(io.BytesIO(data), spmatrix=False)
        arrays = dict(found for item in variables.items() for found in _arrays(*item))
    return read_arrays(arrays, 1, options, notes)


def _arrays(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """A variable, or the fields of a structure."""
    if isinstance(value, np.ndarray) and value.dtype.names and value.size == 1:
        for field in value.dtype.names:
            yield from _arrays(f"{name}.{field}", value.flat[0][field])
    elif (sparse.issparse(value) or isinstance(value, np.ndarray)) and not name.startswith("__"):
        yield name, value
