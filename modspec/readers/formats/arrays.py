"""NumPy's .npy and .npz, SciPy's .npz, and the choice of one array out of several."""

from __future__ import annotations

import io
import re
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from ..options import Options, choose
from ..problems import FileProblem, check_size, library_errors
from ..records import Records, matrix_records, numbered_sides
from .delimited import read_delimited

_USUAL_NAME = re.compile(r"(?i)(Problem\.)?A|adj(acency)?(_?matrix)?|network")


def read_numpy(data: bytes, options: Options, notes: list[str]) -> Records:
    """Arrays of Python objects are never loaded, since unpickling them can run any code."""
    arrays = {}
    with library_errors("NumPy"):
        if data.startswith(b"\x93NUMPY"):
            if b"'|O'" not in data[: data.index(b"\n", 10)]:
                arrays["A"] = np.load(io.BytesIO(data), allow_pickle=False)
        elif {"format", "shape"} <= set(stored := np.load(io.BytesIO(data), allow_pickle=False)):
            arrays["A"] = sparse.load_npz(io.BytesIO(data))
        else:
            for name in stored:
                with suppress(ValueError):
                    arrays[name] = stored[name]
    return read_arrays(arrays, 0, options, notes)


def read_arrays(arrays: dict[str, Any], first: int, options: Options, notes: list[str]) -> Records:
    """The only matrix, or the one with a usual name; ``first`` is the number of the first node."""
    names = [name for name, A in arrays.items() if A.ndim == 2 and A.dtype.kind in "biufc"]
    names = [name for name in names if options.member or min(arrays[name].shape) > 1]
    if not names:
        raise FileProblem(
            "it holds no matrix of numbers (pickled objects are never opened); "
            "save the adjacency matrix in it."
        )
    usual = [name for name in names if _USUAL_NAME.fullmatch(name)]
    name = choose(names, options.member or (usual[0] if len(usual) == 1 else None), "matrices")
    A = arrays[name]
    height, width = A.shape
    check_size(nodes=height if height == width else height + width, entries=A.size)
    if A.dtype.kind == "c":
        raise FileProblem(f"{name} is complex; save real weights, such as abs({name}).")
    with library_errors("matrix"):  # SciPy trusts the indices, and stray ones can crash Python.
        getattr(A, "check_format", bool)()
    others = f" of {len(names)}; member= picks another" if names[1:] else ""
    notes.append(f"Took the {height} × {width} matrix {name!r}{others}.")
    A = A.astype(float, copy=False) if A.dtype.char == "e" or not A.dtype.isnative else A

    if options.format in (None, "mat", "edges") and not sparse.issparse(A):
        edges = A.T if height == 2 < width and not first else A  # PyTorch's order.
        ends = edges[:, :2]
        if options.format == "edges":
            text = pd.DataFrame(edges).to_csv(header=False, index=False, float_format="%.17g")
            return read_delimited(text.encode(), replace(options, header=False, sep=","), notes)
        narrow = edges.shape[1] < min(4, len(edges))
        if narrow and ends.min() >= first and ends.max() > 1 and not (ends % 1).any():
            raise FileProblem(
                f"{name} may be a list of edges or a bipartite matrix; "
                "pass format='edges' or format='bipartite'."
            )
    options.refuse_unused("a matrix", "columns", "weight")
    rows, columns = numbered_sides(A.shape, options)
    return matrix_records(A, rows if first or columns else range(height), columns, notes)
