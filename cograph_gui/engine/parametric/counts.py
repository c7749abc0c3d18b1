"""Polynomials in a family's parameters, and conversion to and from those that also have the variable x."""

from __future__ import annotations

import copyreg
from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement, count
from typing import Any

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

Values = tuple[int, ...]
"""A value for each parameter, in alphabetical order."""


def ring_of(letters: Sequence[str]) -> fmpq_mpoly_ctx:
    """The polynomials in these parameters. A family that has none counts as one in r."""
    return fmpq_mpoly_ctx.get(tuple(letters) or ("r",), "deglex")


def letters_of(polynomial: fmpq_mpoly) -> tuple[str, ...]:
    """The variables of its ring."""
    return tuple(polynomial.context().names())


def lifted(polynomial: fmpq_mpoly) -> fmpq_mpoly:
    """A polynomial in the parameters, as one in x and the parameters."""
    ring = fmpq_mpoly_ctx.get(("x", *letters_of(polynomial)), "lex")
    return ring.from_dict({(0, *powers): c for powers, c in polynomial.terms()})


def coefficients(polynomial: fmpq_mpoly) -> list[fmpq_mpoly]:
    """The polynomials in the parameters that multiply 1, x, x², …"""
    found: list[dict[Values, Any]] = [{} for _ in range(polynomial.degrees()[0] + 1)]
    for (in_x, *powers), c in polynomial.terms():
        found[in_x][tuple(powers)] = c
    return list(map(ring_of(letters_of(polynomial)[1:]).from_dict, found))


def univariate(polynomial: fmpq_mpoly) -> fmpq_poly:
    """A polynomial in one parameter, as FLINT's type for those. Several parameters are set equal."""
    found = fmpq_poly()
    for powers, c in polynomial.terms():
        found[sum(powers)] += c
    return found


def all_values(parameters: int, start: int) -> Iterator[Values]:
    """Every tuple of integers that are at least `start`, in order of increasing sum."""
    for total in count():
        for raised in combinations_with_replacement(range(parameters), total):
            yield tuple(start + raised.count(place) for place in range(parameters))


def spelled(letters: Sequence[str], values: Values) -> str:
    """The values of the parameters as text, such as “p = 1, q = 2”."""
    return ", ".join(f"{letter} = {value}" for letter, value in zip(letters, values, strict=True))


def _rebuilt(letters: tuple[str, ...], ordering: Any, terms: dict[Any, Any]) -> fmpq_mpoly:
    return fmpq_mpoly_ctx.get(letters, ordering).from_dict(terms)


# FLINT cannot pickle these polynomials, and a theorem must be able to leave a worker process.
copyreg.pickle(fmpq_mpoly, lambda p: (_rebuilt, (letters_of(p), p.context().ordering().value, p.to_dict())))
