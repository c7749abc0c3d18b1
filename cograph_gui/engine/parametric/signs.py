"""Where a polynomial in r is negative or zero, among all the integers from a start on. Exact."""

from __future__ import annotations

from itertools import pairwise

from flint import fmpq_poly

from cograph_gui.engine.progress import report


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


def first_fraction(polynomial: fmpq_poly, start: int) -> int | None:
    """The least integer r ≥ start at which it is not a whole number, if there is one.

    If it is whole at degree + 1 integers in a row, so are all its differences, and so is it everywhere.
    """
    return next((r for r in range(start, start + polynomial.degree() + 1) if polynomial(r).q != 1), None)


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
