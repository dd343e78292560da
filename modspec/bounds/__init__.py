"""Both sides of each inequality in the course.

`perturbation` has the classical theorems on two nearby matrices, `families` has section 4 of the
paper (arXiv:1709.06887), and `guarantee` counts the nodes that the method can misplace.
"""

import sys as _sys

from .._support.inequality import Bound
from .families import alignment, eigenspace, eigenvalue_closeness, eigenvalue_dominance
from .guarantee import misclassification
from .perturbation import davis_kahan, eckart_young, hoffman_wielandt, weyl

__all__ = [
    "Bound",
    "alignment",
    "davis_kahan",
    "eckart_young",
    "eigenspace",
    "eigenvalue_closeness",
    "eigenvalue_dominance",
    "hoffman_wielandt",
    "misclassification",
    "weyl",
]

# Pickles of format 1 look for Bound under this name.
_sys.modules["modspec.inequality"] = _sys.modules[Bound.__module__]
