"""Characteristic polynomials from the cotree, and their factors.

A subtree with matrix M carries p = det(xI − M) and q = p · 1ᵀ(xI − M)⁻¹1. Under a node of weight
w, each child's p gains w · q, the fractions q/p add, and the sum's p loses w · q again. With
w = 1 and 0 these are the join and union rules of the adjacency matrix.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable

from flint import fmpq_poly, fmpz_poly

from cograph_gui.engine.counting.fold_plan import Plan
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.limits import MAX_EXPANDED_ORDER, MAX_FACTORED_DEGREE, MAX_FACTORED_ROWS
from cograph_gui.engine.progress import report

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
    stack: list[list[_Map]] = []  # each entry is a subtree's (p, q), as a chain not yet multiplied out
    repeated: Counter[tuple[int, int]] = Counter()
    for row, (twins, branches, diagonal, mass, offset) in enumerate(plan.rows()):
        if row % 64 == 63:
            report("Multiplying", row / len(plan))
        chains = sorted((stack.pop() for _ in range(branches)), key=len)
        longest = chains.pop() if chains else []
        parts = [_collapse(chain) for chain in chains]
        if twins:
            parts.append((fmpz_poly([-diagonal, mass]), fmpz_poly([twins])))
            repeated[-diagonal, mass] += twins - 1
        while len(parts) > 1:  # a queue makes the product balanced
            (p1, q1), (p2, q2) = parts.pop(0), parts.pop(0)
            parts.append((p1 * p2, q1 * p2 + p1 * q2))
        p, q = parts[0]
        longest.append((p - offset * q, -offset * p, q, p) if longest else (p - offset * q, _ZERO, q, _ZERO))
        stack.append(longest)
    linear = [(fmpz_poly(list(coefficients)), power) for coefficients, power in repeated.items()]
    return expand(linear + [(p, 1) for p in finish([_collapse(chain) for chain in stack])])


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
    stack: list[int] = []
    pieces: Counter[tuple[int, ...]] = Counter()
    for row, (twins, branches, diagonal, mass, offset) in enumerate(plan.rows()):
        if row % 64 == 63:
            report("Factoring", row / len(plan))
        children = sorted(stack.pop() for _ in range(branches))
        if (place := places.setdefault((twins, diagonal, mass, offset, *children), len(found))) == len(found):
            leaves = (fmpz_poly([-diagonal, mass]), fmpz_poly([twins])) if twins else (_ONE, _ZERO)
            if (total := _reduced_sum(leaves, (found[child][0] for child in children))) is None:
                return None
            (p, q), common = total
            found.append(((p - offset * q, q), common))
        if twins > 1:
            pieces[-diagonal, mass] += twins - 1
        for piece in found[place][1]:
            pieces[piece] += 1
        stack.append(place)
    if (last := finish([found[place][0] for place in stack])) is None:
        return None
    pieces.update(map(_key, last))
    return irreducible((fmpz_poly(list(piece)), power) for piece, power in pieces.items() if power)


def _reduced_sum(first: Pair, others: Iterable[Pair]) -> tuple[Pair, list[tuple[int, ...]]] | None:
    """The sum of fractions q/p, and the factors that cancel from it; None if its degree grows too high.

    Each has simple poles with positive residues, so only what two denominators share can cancel.
    """
    (p, q), cancelled = first, []
    for other_p, other_q in others:
        if (common := p.gcd(other_p)).degree() > 0:
            p = p // common
            p, q = p * other_p, q * (other_p // common) + p * other_q
            cancelled.append(_key(common))
        else:
            p, q = p * other_p, q * other_p + p * other_q
        if p.degree() > MAX_FACTORED_DEGREE:
            return None
    return (p, q), cancelled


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
