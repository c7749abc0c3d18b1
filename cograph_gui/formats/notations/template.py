"""Expressions with a parameter, such as `(r+1)K2 * K{r+2}`: one member, or the pattern of them all."""

from __future__ import annotations

from collections import Counter
from functools import cache, lru_cache, partial

from flint import fmpq_poly

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.cotree import Cotree, Forest
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.limits import MAX_FAMILY_COUNTS, check_vertices
from cograph_gui.engine.numbers import pretty
from cograph_gui.engine.parametric.pattern import RING, VERTEX, NoTheorem, Pattern, coefficients, combined
from cograph_gui.engine.parametric.signs import first_fraction, first_negative, nonnegative_from
from cograph_gui.formats.notations.expression_counts import Count, NoPolynomial
from cograph_gui.formats.notations.expression_graph import Builder, small_cograph
from cograph_gui.formats.notations.expression_syntax import Syntax, typed_syntax


@lru_cache(maxsize=1)
def _syntax(template: str) -> Syntax:
    syntax = typed_syntax(template, parameters=True)
    if others := set(syntax.parameters) - {"r"}:
        raise CographError(f"{excerpt(min(others))} is not arithmetic in r.")
    return syntax


def _unusable(count: Count, r: int) -> str:
    value = pretty(count.polynomial(RING, {"r": r}).leading_coefficient())
    return f"At r = {pretty(r)}, {excerpt(count.text)} is {value}; it must be a whole number of at least 1."


def _value(r: int, count: Count) -> int:
    value = count.polynomial(RING, {"r": r}).leading_coefficient()
    if value.q != 1 or value < 1:
        raise CographError(_unusable(count, r))
    check_vertices(int(value))
    return int(value)


def member(template: str, r: int) -> Cotree | Graph:
    """The family's graph at one value of r: its cotree, if it has one."""
    builder = Builder(_syntax(template), partial(_value, r))
    builder.check()
    return Snapshot(builder.graph()).settled().subject


def read_pattern(template: str, start: int) -> Pattern:
    """The pattern of all members from r = `start` on, or `NoTheorem`."""
    syntax = _syntax(template)
    sizes = [size for piece in syntax.pieces.values() for size in piece.sizes]
    counts = _checked([c for c in (*syntax.counts.values(), *sizes) if isinstance(c, Count)], start)

    @cache
    def joined(kind: int, parts: tuple[tuple[Pattern, int | Count], ...]) -> Pattern:
        return combined(kind, [(p, fmpq_poly([t]) if isinstance(t, int) else counts[t]) for p, t in parts])

    def plain(tree: Forest, node: int, children: list[Pattern | None]) -> Pattern | None:
        parts = Counter(child for child in children if child is not None)
        return joined(tree.kinds[node], tuple(parts.items())) if parts else None

    def interior(node: int, children: list[Pattern | None]) -> Pattern | None:
        kind = syntax.shape.kinds[node]
        if piece := syntax.pieces.get(node):
            sizes = [fmpq_poly([size]) if isinstance(size, int) else counts[size] for size in piece.sizes]
            fixed = [int(size[0]) if size.degree() == 0 and size[0] < 9 else 0 for size in sizes]
            if not (tree := small_cograph(piece.name, fixed, kind)):
                raise NoTheorem("it has a path, a cycle or a named graph that is not a cograph")
            return tree.fold(lambda _: VERTEX, partial(plain, tree))[0]
        if node in syntax.counts and children[0] is not None:
            return joined(kind, ((children[0], syntax.counts[node]),))
        return plain(syntax.shape, node, children)

    [pattern] = syntax.shape.fold(lambda _: VERTEX, interior)
    if pattern is None:
        raise CographError("The graphs of this family have no vertices.")
    return pattern


def _checked(written: list[Count], start: int) -> dict[Count, fmpq_poly]:
    """Each count as a polynomial, which is a whole number of at least 1 for every r ≥ start."""
    if len(written) > MAX_FAMILY_COUNTS:
        raise NoTheorem(f"it has more than {MAX_FAMILY_COUNTS} sizes and numbers of copies")
    try:
        counts = {c: (coefficients(c.polynomial(RING)) or [fmpq_poly()])[0] for c in written}
    except NoPolynomial as error:
        raise NoTheorem(str(error)) from None
    fractions = [(r, c) for c, t in counts.items() if (r := first_fraction(t, start)) is not None]
    small = [(r, c) for c, t in counts.items() if (r := first_negative(t - 1, start)) is not None]
    if fractions or small:
        r, count = min(fractions + small, key=lambda fault: fault[0])
        starts = [nonnegative_from(t - 1, start) for t in counts.values()]
        if fractions or None in starts:
            raise CographError(_unusable(count, r))
        raise CographError(f"{_unusable(count, r)} Start from r = {max(s for s in starts if s is not None)}.")
    return counts
