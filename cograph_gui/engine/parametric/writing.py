"""Polynomials in x and r, and patterns, as text: `plain` for other programs, the rest in TeX's notation."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from flint import fmpq_mpoly, fmpq_poly

from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.graphs.kinds import JOIN, LEAF
from cograph_gui.engine.parametric.pattern import Pattern, coefficients, lifted
from cograph_gui.engine.parametric.theorem import Theorem

_MOST_WRITTEN_OUT = 3


def _sum(terms: Iterable[tuple[bool, str]]) -> str:
    """Terms, each with whether it is subtracted."""
    text = "".join(f" {'-' if negative else '+'} {term}" for negative, term in terms)
    return ("-" if text.startswith(" -") else "") + text[3:] or "0"


def plain(polynomial: fmpq_mpoly | fmpq_poly) -> str:
    """Written out with * and ^.

    >>> plain(fmpq_poly([-2, 1, 3], 2))
    '3*r^2/2 + r/2 - 1'
    """
    terms = []
    for powers, c in (lifted(polynomial) if isinstance(polynomial, fmpq_poly) else polynomial).terms():
        letters = [f"{x}^{n}" if n > 1 else x for x, n in zip("xr", powers, strict=True) if n][::-1]
        number = [str(abs(c.p))] if abs(c.p) != 1 or not letters else []
        terms.append((c < 0, "*".join(number + letters) + (f"/{c.q}" if c.q > 1 else "")))
    return _sum(terms)


def formulas(theorem: Theorem) -> dict[str, Any]:
    """A theorem for other programs. The energy is given only if one formula holds from the start."""
    inertia: dict[str, Any] = dict(zip(Inertia._fields, map(plain, theorem.inertia), strict=True))
    if theorem.exceptions:
        inertia["exceptions"] = [{"r": r, **counts._asdict()} for r, counts in theorem.exceptions.items()]
    energy = theorem.energy if theorem.energy_from == theorem.start else None
    return {
        "order": plain(theorem.pattern.order),
        "factors": [
            {"factor": plain(factor), "multiplicity": plain(times)} for factor, times in theorem.factors
        ],
        "inertia": inertia,
        "energy": None if energy is None else plain(energy),
        "borderenergetic": theorem.borderenergetic,
    }


def power(base: str, exponent: fmpq_poly | int) -> str:
    """A base that needs no more brackets, to a power."""
    exponent = fmpq_poly(exponent)
    if exponent == 1:
        return base
    top = in_r(exponent * exponent.denom())
    return f"{base}^{{{top if exponent.denom() == 1 else f'{_grouped(top)}/{exponent.denom()}'}}}"


def in_r(polynomial: fmpq_poly) -> str:
    r"""A polynomial in r, multiplied out or factored, whichever is shorter.

    >>> in_r(fmpq_poly([0, 1, 1], 2))
    '\\frac{r(r + 1)}{2}'
    """
    if (bottom := polynomial.denom()) != 1:
        negative = polynomial.leading_coefficient() < 0
        return _sum(
            [(negative, rf"\frac{{{in_r(polynomial * (-bottom if negative else bottom))}}}{{{bottom}}}")]
        )
    spread = _spread(polynomial)
    if polynomial.degree() < 2:
        return spread
    content, factors = polynomial.numer().factor()
    pieces = sorted(power(_grouped(_spread(fmpq_poly(piece))), times) for piece, times in factors)
    product = "".join(sorted(pieces, key=lambda piece: (piece[0] == "(", len(piece))))
    factored = _sum([(content < 0, f"{abs(content) if abs(content) != 1 else ''}{product}")])
    return min(spread, factored, key=len)


def _spread(polynomial: fmpq_poly) -> str:
    return _sum(
        (c < 0, _times(str(abs(c)), power("r", n) if n else ""))
        for n, c in reversed(list(enumerate(polynomial.coeffs())))
        if c
    )


def _grouped(text: str) -> str:
    """In brackets, if it is a sum."""
    depth = 0
    for character in text:
        depth += (character in "({") - (character in ")}")
        if character in "+-" and not depth:
            return f"({text})"
    return text


def _times(coefficient: str, rest: str) -> str:
    if not rest:
        return coefficient
    return rest if coefficient == "1" else _grouped(coefficient) + rest


def in_x(polynomial: fmpq_mpoly) -> str:
    """A polynomial in x whose coefficients are polynomials in r."""
    terms = []
    for n, c in reversed(list(enumerate(coefficients(polynomial)))):
        if c == 0:
            continue
        negative = c.leading_coefficient() < 0
        if n:
            terms.append((negative, _times(in_r(-c if negative else c), power("x", n))))
        else:
            terms.append((negative, in_r(c).removeprefix("-")))
    return _sum(terms)


def raised(polynomial: fmpq_mpoly, exponent: fmpq_poly) -> str:
    """A polynomial in x as one factor of a product."""
    return power(_grouped(in_x(polynomial)), exponent)


def graph(pattern: Pattern) -> str:
    r"""The expression of a pattern. A join of t copies of H that cannot be written out is H^{\otimes t}.

    It recurses, as a pattern's depth is limited.
    """
    if pattern.kind == LEAF:
        return "K_{1}"
    if pattern.kind != JOIN:
        return r" \cup ".join(_times(in_r(copies), _operand(child)) for child, copies in pattern.children)
    parts = []
    for child, copies in pattern.children:
        if child.kind == LEAF:
            parts.append(f"K_{{{power('', copies)[2:-1] or 1}}}")
        elif copies.degree() == 0 and copies[0] <= _MOST_WRITTEN_OUT:
            parts += [_operand(child)] * int(copies[0])
        else:
            parts.append(rf"({graph(child)})^{{\otimes {_grouped(power('', copies)[2:-1])}}}")
    return r" \otimes ".join(parts)


def _operand(pattern: Pattern) -> str:
    """In brackets, unless it is a clique or so many copies of one graph."""
    is_clique = pattern.depth < 2 and len(pattern.children) < 2
    are_copies = pattern.kind != JOIN and len(pattern.children) == 1
    return graph(pattern) if is_clique or are_copies else f"({graph(pattern)})"
