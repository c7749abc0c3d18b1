"""Characteristic polynomials from a plan, by the rule of `pairs.py`, and their factors."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable

from flint import fmpq_poly, fmpz_poly

from cograph_gui.engine.counting.fold_plan import Plan
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.limits import MAX_EXPANDED_ORDER, MAX_FACTORED_DEGREE, MAX_FACTORED_ROWS
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.pairs import beside, lowered

Factors = list[tuple[fmpz_poly, int]]
Pair = tuple[fmpz_poly, fmpz_poly]
Finish = Callable[[list[Pair]], list[fmpz_poly] | None]
"""From the pairs of a plan's roots to the polynomials that they contribute; None if that is impractical."""
_Map = tuple[fmpz_poly, fmpz_poly, fmpz_poly, fmpz_poly]
"""A 2 × 2 matrix that takes a child's (p, q) to its parent's. A first column alone is a pair."""
_ZERO, _ONE = fmpz_poly([]), fmpz_poly([1])
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def _unconnected(roots: list[Pair]) -> list[fmpz_poly]:
    return [p for p, _ in roots]


def characteristic_polynomial(
    plan: Plan, finish: Callable[[list[Pair]], list[fmpz_poly]] = _unconnected
) -> fmpz_poly:
    """det(xI − M), or an integer multiple of it where the masses are not 1: see `monic`."""
    if plan.order > MAX_EXPANDED_ORDER:
        raise LimitError(f"The polynomial is written out for up to {MAX_EXPANDED_ORDER:,} vertices.")

    def visit(twins: int, diagonal: int, mass: int, offset: int, chains: list[list[_Map]]) -> list[_Map]:
        """A subtree's (p, q), as a chain of maps that is not yet multiplied out."""
        chains.sort(key=len)
        chain = chains.pop() if chains else []
        parts = [*map(_collapse, chains), *([_leaves(twins, diagonal, mass)] if twins else [])]
        while len(parts) > 1:  # a queue makes the product balanced
            parts.append(beside(parts.pop(0), parts.pop(0)))
        p, q = lowered(parts[0], -offset)
        b, d = lowered((_ZERO, parts[0][0]), -offset) if chain else (_ZERO, _ZERO)
        chain.append((p, b, q, d))
        return chain

    roots = finish([_collapse(chain) for chain in plan.fold("Multiplying", visit)])
    linear = [(fmpz_poly(list(coefficients)), power) for coefficients, power in _of_twins(plan).items()]
    return expand(linear + [(p, 1) for p in roots])


def _leaves(twins: int, diagonal: int, mass: int) -> Pair:
    """The pair of a row's leaves, less the factors that `_of_twins` counts."""
    return (fmpz_poly([-diagonal, mass]), fmpz_poly([twins])) if twins else (_ONE, _ZERO)


def _of_twins(plan: Plan) -> Counter[tuple[int, ...]]:
    """The linear factors that each twin after a row's first splits off, by their coefficients."""
    found: Counter[tuple[int, ...]] = Counter()
    for twins, _, diagonal, mass, _ in plan.rows():
        if twins > 1:
            found[-diagonal, mass] += twins - 1
    return found


def _collapse(chain: list[_Map]) -> Pair:
    """Multiply neighbours, round after round. One by one, a deep tree would cost a long product a level."""
    while len(chain) > 1:
        if len(chain) > 64:
            report("Multiplying", 0)
        pairs = zip(chain[1::2], chain[::2], strict=False)
        products = [
            (a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h)
            for (a, b, c, d), (e, f, g, h) in pairs
        ]
        chain = products + chain[2 * len(products) :]
    return chain[0][0], chain[0][2]


def monic(polynomial: fmpz_poly) -> fmpq_poly:
    """The multiple of it whose leading coefficient is 1, as a characteristic polynomial's is."""
    return fmpq_poly(polynomial) / polynomial.leading_coefficient()


def expand(factors: Factors) -> fmpz_poly:
    """The product of factors, each raised to its power."""
    result = _ONE
    for factor, power in factors:
        result *= factor**power
    return result


def factorization(plan: Plan, finish: Finish = _unconnected) -> Factors | None:
    """The irreducible factors, or None where that is impractical.

    What children have in common splits off on the way up, so twins and repeated subtrees cost
    nothing, and only the degree of what remains is limited.
    """
    if len(plan) > MAX_FACTORED_ROWS:
        return None
    places: dict[tuple[int, ...], int] = {}  # equal subtrees are worked out once
    found: list[tuple[Pair, list[tuple[int, ...]]]] = []
    pieces: Counter[tuple[int, ...]] = Counter()

    def visit(twins: int, diagonal: int, mass: int, offset: int, children: list[int]) -> int:
        key = (twins, diagonal, mass, offset, *sorted(children))
        if (place := places.setdefault(key, len(found))) == len(found):
            pair, common = _reduced_sum(
                _leaves(twins, diagonal, mass), (found[child][0] for child in children)
            )
            found.append((lowered(pair, -offset), common))
        for piece in found[place][1]:
            pieces[piece] += 1
        return place

    try:
        last = finish([found[place][0] for place in plan.fold("Factoring", visit)])
    except _TooLong:
        return None
    if last is None:
        return None
    pieces.update(map(_key, last))
    return irreducible((fmpz_poly(list(piece)), power) for piece, power in (pieces + _of_twins(plan)).items())


class _TooLong(Exception):
    """What is left after cancelling has too high a degree to be factored."""


def _reduced_sum(pair: Pair, others: Iterable[Pair]) -> tuple[Pair, list[tuple[int, ...]]]:
    """These pairs beside each other, less the factors that cancel from q/p; and those factors.

    Each q/p has simple poles with positive residues, so only what two denominators share can cancel.
    """
    cancelled = []
    for other in others:
        common, pair = pair[0].gcd(other[0]), beside(pair, other)
        if common.degree() > 0:
            pair = pair[0] // common, pair[1] // common
            cancelled.append(_key(common))
        if pair[0].degree() > MAX_FACTORED_DEGREE:
            raise _TooLong
    return pair, cancelled


def _key(polynomial: fmpz_poly) -> tuple[int, ...]:
    return tuple(map(int, polynomial.coeffs()))


def irreducible(pieces: Iterable[tuple[fmpz_poly, int]]) -> Factors:
    """The distinct irreducible factors of a product, by degree."""
    powers: Counter[tuple[int, ...]] = Counter()
    for piece, power in pieces:
        for factor, times in piece.factor()[1]:
            powers[_key(factor)] += power * times
    return [
        (fmpz_poly(list(key)), powers[key]) for key in sorted(powers, key=lambda k: (len(k), k != (0, 1), k))
    ]


def _power(base: str, exponent: int, plain: bool) -> str:
    if exponent == 1:
        return base
    return f"{base}^{exponent}" if plain else base + str(exponent).translate(_SUPERSCRIPTS)


def polynomial_text(polynomial: fmpz_poly | fmpq_poly, plain: bool = False) -> str:
    """x³ − 2x + 1, or if `plain`, x^3 - 2*x + 1 for other programs to read."""
    terms = []
    for exponent, coefficient in reversed(list(enumerate(fmpq_poly(polynomial).coeffs()))):
        if coefficient != 0:
            parts = [str(abs(coefficient))] if abs(coefficient) != 1 or not exponent else []
            if exponent and not plain and coefficient.q != 1:
                parts = [f"({parts[0]})"]
            parts += [_power("x", exponent, plain)] if exponent else []
            terms += ["+" if coefficient > 0 else "-" if plain else "−", ("*" if plain else "").join(parts)]
    return " ".join(terms[1:])


def factored_text(factors: Factors, plain: bool = False) -> str:
    """(x + 1)² (x − 2/3), or if `plain`, (x + 1)^2*(x - 2/3). Each factor is made monic."""
    texts = ((polynomial_text(monic(factor), plain), power) for factor, power in factors)
    parts = (_power(text if text == "x" else f"({text})", power, plain) for text, power in texts)
    return ("*" if plain else " ").join(parts) or "1"
