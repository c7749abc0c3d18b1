"""Exact answers as SymPy's objects. SymPy is optional, and is loaded only here."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import Any

from cograph_gui.api.results import Eigenvalue, Family, Spectrum
from cograph_gui.engine.errors import CographError


def to_sympy(answer: Eigenvalue | Spectrum | Family | list[int | Fraction]) -> Any:
    """An exact answer in SymPy, which must be installed.

    An `Eigenvalue` becomes a number, and a `Spectrum` a dictionary of multiplicities.
    The list that `charpoly` gives becomes a `Poly` in x, and a `Family` its factored polynomial.
    Raises `CographError` for an eigenvalue with no closed form, and `TypeError` for anything else.

    >>> from cograph_gui import charpoly, spectrum
    >>> to_sympy(spectrum("P3"))
    {-sqrt(2): 1, 0: 1, sqrt(2): 1}
    >>> to_sympy(charpoly("K3")).as_expr().factor()
    (x - 2)*(x + 1)**2
    """
    import sympy

    def parsed(text: str) -> Any:
        """The text is the program's own: digits, single letters, brackets and operators."""
        text = re.sub(r"√([0-9]+)", r"sqrt(\1)", re.sub(r"(?<=[0-9])√", "*√", text))
        return sympy.sympify(text)

    if isinstance(answer, Spectrum):
        return {to_sympy(row): row.multiplicity for row in answer.eigenvalues}
    if isinstance(answer, Family):
        return sympy.Mul(*(parsed(each["factor"]) ** parsed(each["multiplicity"]) for each in answer.factors))
    if isinstance(answer, list):
        return sympy.Poly([sympy.Rational(c.numerator, c.denominator) for c in answer], sympy.Symbol("x"))
    if not isinstance(answer, Eigenvalue):
        raise TypeError(
            f"Expected an eigenvalue, a spectrum, a family or coefficients, not {type(answer).__name__}."
        )
    if answer.exact is None:
        raise CographError(f"No closed form is known for the eigenvalue {answer.value}. It has only bounds.")
    if root := re.fullmatch(r"root ([0-9]+) of (.*)", answer.exact):
        return sympy.CRootOf(parsed(root[2]), int(root[1]) - 1)
    return parsed(answer.exact)
