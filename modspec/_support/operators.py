"""A LinearOperator that is known to be symmetric."""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator


class Symmetric(LinearOperator):
    """The operator that a formula gives, marked as symmetric.

    The mark spares it a numerical test, which fails where the operator is zero but for rounding.
    """

    def __init__(self, formula: LinearOperator) -> None:
        super().__init__(float, formula.shape)
        self.formula = formula

    def _matmat(self, X: Any) -> Any:
        return self.formula.matmat(X.toarray() if sparse.issparse(X) else np.asarray(X))

    def _adjoint(self) -> Symmetric:
        return self

    _transpose = _adjoint
