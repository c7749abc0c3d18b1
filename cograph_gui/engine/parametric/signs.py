"""Where a polynomial is negative or zero, among all the integers from a start on.

For one parameter that is decided exactly. For several, a sign is either proved or left open.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice, pairwise
from math import comb

from flint import fmpq_mpoly, fmpq_poly

from cograph_gui.engine.numbers import sign
from cograph_gui.engine.parametric.counts import Values, all_values, univariate
from cograph_gui.engine.progress import report


def _shifted_signs(polynomial: fmpq_mpoly, lows: Sequence[int]) -> set[int]:
    """The signs of its coefficients, once each parameter is counted from its least value."""
    shifts = (letter + low for letter, low in zip(polynomial.context().gens(), lows, strict=True))
    return set(map(sign, polynomial.compose(*shifts).coeffs()))


def strict_sign(polynomial: fmpq_mpoly, lows: Sequence[int]) -> int:
    """1 or −1 if it is proved to have that sign for all real values from these on, and otherwise 0."""
    first = sign(polynomial(*lows))
    return first if _shifted_signs(polynomial, lows) == {first} else 0


def never_negative(polynomial: fmpq_mpoly, start: int) -> bool:
    """Whether it is proved to be at least 0 from the start on; in several parameters, for all reals."""
    if (parameters := polynomial.context().nvars()) == 1:
        return first_negative(univariate(polynomial), start) is None
    return -1 not in _shifted_signs(polynomial, [start] * parameters)


def first_negative(polynomial: fmpq_poly, start: int) -> int | None:
    """The least integer r ≥ start at which it is negative, if there is one."""
    return start if polynomial(start) < 0 else next(iter(_crossings(polynomial, start)), None)


def nonnegative_from(polynomial: fmpq_poly, start: int) -> int | None:
    """The least integer r ≥ start from which it is never negative. None if it ends up negative."""
    if polynomial.leading_coefficient() < 0:
        return None
    return max(_crossings(polynomial, start), default=start)


def integer_roots(polynomial: fmpq_poly, start: int) -> list[int]:
    """The integers r ≥ start at which a polynomial other than 0 vanishes, ascending."""
    return sorted(int(root.p) for root, _ in polynomial.roots() if root.q == 1 and root >= start)


def first_fraction(polynomial: fmpq_mpoly, start: int) -> Values | None:
    """The first integers from the start on at which it is not a whole number, if there are any.

    If it is whole at all that exceed the start by at most its degree in total, so are all its differences
    there, and so is it everywhere.
    """
    if all(c.q == 1 for c in polynomial.coeffs()):
        return None
    parameters = polynomial.context().nvars()
    near = islice(all_values(parameters, start), comb(polynomial.total_degree() + parameters, parameters))
    return next((values for values in near if polynomial(*values).q != 1), None)


def _crossings(polynomial: fmpq_poly, start: int) -> list[int]:
    """The integers r > start such that it is negative at just one of r − 1 and r.

    A polynomial is monotone between the crossings of its difference p(r + 1) − p(r), so each such
    stretch is settled by bisection, however long it is.
    """
    shifted = polynomial(fmpq_poly([start, 1]))
    end = 2 + shifted.numer().height_bits()  # no root is as large as 2^end, by Cauchy's bound
    differences = []
    while any(coefficient < 0 for coefficient in shifted.coeffs()) and shifted.degree() > 0:
        differences.append(shifted)
        shifted = shifted(fmpq_poly([1, 1])) - shifted
    crossings: list[int] = []
    for done, difference in enumerate(reversed(differences)):
        report("Finding signs", done / len(differences))
        stretches = pairwise([0, *crossings, 1 << end])
        crossings = [_bisect(difference, a, b) for a, b in stretches if _crosses(difference, a, b)]
    return [start + crossing for crossing in crossings]


def _crosses(polynomial: fmpq_poly, low: int, high: int) -> bool:
    return (polynomial(low) < 0) != (polynomial(high) < 0)


def _bisect(polynomial: fmpq_poly, low: int, high: int) -> int:
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if _crosses(polynomial, low, middle) else (middle, high)
    return high
