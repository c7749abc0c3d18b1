"""Polynomials and patterns as text: `plain` for other programs, the rest in TeX's notation."""

from __future__ import annotations

from collections.abc import Iterable
from math import lcm
from typing import Any

from flint import fmpq_mpoly

from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.graphs.kinds import JOIN, LEAF
from cograph_gui.engine.parametric.counts import coefficients, letters_of
from cograph_gui.engine.parametric.pattern import Pattern
from cograph_gui.engine.parametric.theorem import Theorem

_MOST_WRITTEN_OUT = 3


def _sum(terms: Iterable[tuple[bool, str]]) -> str:
    """Terms, each with whether it is subtracted."""
    text = "".join(f" {'-' if negative else '+'} {term}" for negative, term in terms)
    return ("-" if text.startswith(" -") else "") + text[3:] or "0"


def plain(polynomial: fmpq_mpoly) -> str:
    """Written out with * and ^.

    >>> from cograph_gui.engine.parametric.counts import ring_of
    >>> p, q = ring_of("pq").gens()
    >>> plain((3 * p**2 + p * q) / 2 - 1)
    '3*p^2/2 + p*q/2 - 1'
    """
    terms = []
    for powers, c in polynomial.terms():
        pairs = sorted(zip(letters_of(polynomial), powers, strict=True), key=lambda pair: pair[0] == "x")
        letters = [f"{letter}^{n}" if n > 1 else letter for letter, n in pairs if n]
        number = [str(abs(c.p))] if abs(c.p) != 1 or not letters else []
        terms.append((c < 0, "*".join(number + letters) + (f"/{c.q}" if c.q > 1 else "")))
    return _sum(terms)


def _monic(factor: fmpq_mpoly) -> str:
    lead = coefficients(factor)[-1]
    return plain(factor) if lead == 1 else f"({plain(factor)})/({plain(lead)})"


def formulas(theorem: Theorem) -> dict[str, Any]:
    """A theorem for other programs. The inertia and the energy are given only if they hold from the start."""
    inertia: dict[str, Any] | None = None
    letters, order = theorem.pattern.letters, theorem.pattern.order
    if theorem.inertia is not None and theorem.inertia_from == theorem.start:
        inertia = dict(zip(Inertia._fields, map(plain, theorem.inertia), strict=True))
        if theorem.exceptions:
            inertia["exceptions"] = [{letters[0]: r, **n._asdict()} for r, n in theorem.exceptions.items()]
    energy = theorem.energy if theorem.energy_from == theorem.start else None
    constant = letters == ("r",) and all(size.is_constant() for size in theorem.pattern.sizes)
    return {
        "order": plain(order),
        "factors": [{"factor": _monic(factor), "multiplicity": plain(t)} for factor, t in theorem.factors],
        "inertia": inertia,
        "energy": None if energy is None else plain(energy),
        "borderenergetic": theorem.borderenergetic,
        "parameters": [] if constant else list(letters),
    }


def _denominator(polynomial: fmpq_mpoly) -> int:
    return lcm(*(int(c.q) for c in polynomial.coeffs()))


def _on_one_line(count: fmpq_mpoly) -> str:
    top = in_letters(count * (bottom := _denominator(count)))
    return top if bottom == 1 else f"{_grouped(top)}/{bottom}"


def power(base: str, exponent: fmpq_mpoly | int) -> str:
    """A base that needs no more brackets, to a power."""
    if exponent == 1:
        return base
    return f"{base}^{{{_on_one_line(exponent) if isinstance(exponent, fmpq_mpoly) else exponent}}}"


def in_letters(polynomial: fmpq_mpoly) -> str:
    """A polynomial in the parameters, multiplied out or factored, whichever is shorter."""
    if (bottom := _denominator(polynomial)) != 1:
        return ratio(polynomial * bottom, bottom * polynomial**0)
    spread = _spread(polynomial)
    if polynomial.total_degree() < 2:
        return spread
    content, factors = polynomial.factor()
    pieces = sorted(power(_grouped(_spread(piece)), times) for piece, times in factors)
    product = "".join(sorted(pieces, key=lambda piece: (piece[0] == "(", len(piece))))
    factored = _sum([(content < 0, f"{abs(content) if abs(content) != 1 else ''}{product}")])
    return min(spread, factored, key=len)


def ratio(top: fmpq_mpoly, bottom: fmpq_mpoly) -> str:
    """One polynomial in the parameters over another."""
    if bottom == 1:
        return in_letters(top)
    negative = top.leading_coefficient() < 0
    return _sum([(negative, rf"\frac{{{in_letters(-top if negative else top)}}}{{{in_letters(bottom)}}}")])


def _spread(polynomial: fmpq_mpoly) -> str:
    letters = letters_of(polynomial)
    return _sum(
        (
            c < 0,
            _times(str(abs(c)), "".join(power(*each) for each in zip(letters, n, strict=True) if each[1])),
        )
        for n, c in polynomial.terms()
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
    """A polynomial in x whose coefficients are polynomials in the parameters."""
    terms = []
    for n, c in reversed(list(enumerate(coefficients(polynomial)))):
        if c == 0:
            continue
        negative = c.leading_coefficient() < 0
        if n:
            terms.append((negative, _times(in_letters(-c if negative else c), power("x", n))))
        else:
            terms.append((negative, in_letters(c).removeprefix("-")))
    return _sum(terms)


def raised(polynomial: fmpq_mpoly, exponent: fmpq_mpoly) -> str:
    """A polynomial in x as one factor of a product."""
    return power(_grouped(in_x(polynomial)), exponent)


def graph(pattern: Pattern) -> str:
    r"""The expression of a pattern. A join of t copies of H that cannot be written out is H^{\otimes t}.

    It recurses, as a pattern's depth is limited.
    """
    if pattern.kind == LEAF:
        return "K_{1}"
    if pattern.kind != JOIN:
        return r" \cup ".join(
            _times(in_letters(copies), _operand(child)) for child, copies in pattern.children
        )
    parts = []
    for child, copies in pattern.children:
        if child.kind == LEAF:
            parts.append(f"K_{{{_on_one_line(copies)}}}")
        elif copies.is_constant() and copies.leading_coefficient() <= _MOST_WRITTEN_OUT:
            parts += [_operand(child)] * int(copies.leading_coefficient())
        else:
            parts.append(rf"({graph(child)})^{{\otimes {_grouped(_on_one_line(copies))}}}")
    return r" \otimes ".join(parts)


def _operand(pattern: Pattern) -> str:
    """In brackets, unless it is a clique or so many copies of one graph."""
    is_clique = pattern.depth < 2 and len(pattern.children) < 2
    are_copies = pattern.kind != JOIN and len(pattern.children) == 1
    return graph(pattern) if is_clique or are_copies else f"({graph(pattern)})"
