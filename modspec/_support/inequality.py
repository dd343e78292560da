"""An inequality with its numbers filled in, and how it shows itself."""

from __future__ import annotations

import math
from typing import SupportsFloat

_ROUNDING = 1e-10


class Bound:
    """The inequality ``lhs <= rhs``.

    Attributes
    ----------
    name, lhs, rhs
        The theorem and the values of its two sides.
    from_below
        False if rhs is an upper bound on lhs; True if lhs is a lower bound on rhs.
    trivial
        The bound on the same quantity that is known without the theorem.
    silent
        Which assumption fails, where a theorem that has several does not apply; otherwise "".
    """

    silent = ""  # for a pickle of format 1, which lacks it

    def __init__(
        self,
        name: str,
        *,
        lhs: SupportsFloat,
        rhs: SupportsFloat,
        trivial: SupportsFloat,
        formulas: tuple[str, str],
        scale: SupportsFloat = 1.0,
        from_below: bool = False,
        silent: str = "",
    ) -> None:
        self.name, self.from_below, self.silent = name, from_below, silent
        self.lhs, self.rhs, self.trivial = float(lhs), float(rhs), float(trivial)
        self._formulas = formulas
        self._scale = float(scale)

    @property
    def holds(self) -> bool:
        """Whether lhs ≤ rhs, up to rounding in the numbers that the sides were computed from."""
        return self.lhs <= self.rhs + _ROUNDING * self._scale

    @property
    def informative(self) -> bool:
        """Whether the theorem says more here than the trivial bound does."""
        gain = self.lhs - self.trivial if self.from_below else self.trivial - self.rhs
        return gain > _ROUNDING * self._scale

    def _number(self, value: float) -> str:
        if math.isinf(value):
            return "∞"
        if abs(value) <= 1e-13 * self._scale:
            return "0"
        return f"{value:.0f}" if 1e3 <= abs(value) < 1e9 else f"{value:.4g}"

    def _verdict(self) -> str:
        if self.silent:
            return f"silent: {self.silent}"
        trivial = f"the trivial {'lower ' * self.from_below}bound {self._number(self.trivial)}"
        return f"beats {trivial}" if self.informative else f"no better than {trivial}"

    def __repr__(self) -> str:
        sides = f"{self._number(self.lhs)} {'≤' if self.holds else '>'} {self._number(self.rhs)}"
        return f"{self.name}: {sides} ({self._verdict()})"

    def _repr_latex_(self) -> str:
        lhs, rhs = (self._number(side).replace("∞", r"\infty") for side in (self.lhs, self.rhs))
        left, right = self._formulas
        relation = r"\le" if self.holds else ">"
        return (
            rf"$\displaystyle \underbrace{{{left}}}_{{\textstyle {_power(lhs)}}} \;{relation}\; "
            rf"\underbrace{{{right}}}_{{\textstyle {_power(rhs)}}} \qquad "
            rf"\begin{{array}}{{l}} \text{{{self.name}}} \\ \text{{{self._verdict()}}} "
            r"\end{array}$"
        )


def quotient(numerator: float, denominator: float, zero: float) -> float:
    """A right side: infinite if the denominator is at most ``zero``, which allows for rounding."""
    return numerator / denominator if denominator > zero else math.inf


def _power(number: str) -> str:
    mantissa, _, exponent = number.partition("e")
    return rf"{mantissa} \cdot 10^{{{int(exponent)}}}" if exponent else number
