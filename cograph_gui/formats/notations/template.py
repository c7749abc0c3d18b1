"""Expressions with parameters, such as `K{p} * qK2`: one member, or the pattern of them all."""

from __future__ import annotations

from collections import Counter
from functools import cache, lru_cache, partial
from itertools import islice

from flint import fmpq_mpoly

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.cotree import Cotree, Forest
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.limits import MAX_FAMILY_CASES, MAX_FAMILY_COUNTS, check_vertices
from cograph_gui.engine.numbers import MINUS, Rational, pretty
from cograph_gui.engine.parametric import signs
from cograph_gui.engine.parametric.counts import Values, all_values, ring_of, spelled, univariate
from cograph_gui.engine.parametric.pattern import NoTheorem, Pattern, combined, vertex
from cograph_gui.formats.notations.expression_counts import Count, NoPolynomial
from cograph_gui.formats.notations.expression_graph import Builder, small_cograph
from cograph_gui.formats.notations.expression_syntax import typed_syntax

_syntax = lru_cache(maxsize=1)(partial(typed_syntax, parameters=True))  # a table asks for many members


def parameters_of(template: str) -> tuple[str, ...]:
    """Its letters, in alphabetical order. A template that has none counts as one in r."""
    return _syntax(template).parameters or ("r",)


def _at(count: Count, letters: tuple[str, ...], values: Values) -> Rational:
    return count.polynomial(ring_of(letters), dict(zip(letters, values, strict=True))).leading_coefficient()


def _unusable(count: Count, letters: tuple[str, ...], values: Values) -> str:
    where, value = spelled(letters, values).replace("-", MINUS), pretty(_at(count, letters, values))
    return f"At {where}, {excerpt(count.text)} is {value}; it must be a whole number of at least 1."


def member(template: str, *values: int) -> Cotree | Graph:
    """The family's graph at a value of each parameter, in alphabetical order: its cotree, if it has one."""
    letters = parameters_of(template)

    def whole(count: Count) -> int:
        if (value := _at(count, letters, values)).q != 1 or value < 1:
            raise CographError(_unusable(count, letters, values))
        check_vertices(int(value))
        return int(value)

    builder = Builder(_syntax(template), whole)
    builder.check()
    return Snapshot(builder.graph()).settled().subject


def read_pattern(template: str, start: int) -> Pattern:
    """The pattern of all members whose parameters are at least `start`, or `NoTheorem`."""
    syntax, letters = _syntax(template), parameters_of(template)
    written = [*syntax.counts.values(), *(size for piece in syntax.pieces.values() for size in piece.sizes)]
    counts = _checked([count for count in written if isinstance(count, Count)], letters, start)
    leaf = vertex(ring := ring_of(letters))

    def polynomial(count: int | Count) -> fmpq_mpoly:
        return ring.constant(count) if isinstance(count, int) else counts[count]

    @cache
    def joined(kind: int, parts: tuple[tuple[Pattern, int | Count], ...]) -> Pattern:
        return combined(kind, [(part, polynomial(copies)) for part, copies in parts])

    def plain(tree: Forest, node: int, children: list[Pattern | None]) -> Pattern | None:
        parts = Counter(child for child in children if child is not None)
        return joined(tree.kinds[node], tuple(parts.items())) if parts else None

    def interior(node: int, children: list[Pattern | None]) -> Pattern | None:
        kind = syntax.shape.kinds[node]
        if piece := syntax.pieces.get(node):
            if not (tree := small_cograph(piece.name, list(map(polynomial, piece.sizes)), kind)):
                raise NoTheorem(
                    "it has a path, a cycle or a named graph, and is not written as a cograph", letters
                )
            return tree.fold(lambda _: leaf, partial(plain, tree))[0]
        if node in syntax.counts and children[0] is not None:
            return joined(kind, ((children[0], syntax.counts[node]),))
        return plain(syntax.shape, node, children)

    [pattern] = syntax.shape.fold(lambda _: leaf, interior)
    if pattern is None:
        raise CographError("The graphs of this family have no vertices.")
    return pattern


def _checked(written: list[Count], letters: tuple[str, ...], start: int) -> dict[Count, fmpq_mpoly]:
    """Each count as a polynomial, proved to be a whole number of at least 1 from the start on."""
    if len(written) > MAX_FAMILY_COUNTS:
        raise NoTheorem(f"it has more than {MAX_FAMILY_COUNTS} sizes and numbers of copies", letters)
    try:
        counts = {count: count.polynomial(ring_of(letters)) for count in written}
    except NoPolynomial as error:
        raise NoTheorem(str(error), letters) from None
    doubtful = {count: t - 1 for count, t in counts.items() if not signs.never_negative(t - 1, start)}
    fractions = [(at, count) for count, t in counts.items() if (at := signs.first_fraction(t, start))]
    small: list[tuple[Values, Count]]
    if len(letters) == 1:
        small = [((signs.first_negative(univariate(t), start) or 0,), count) for count, t in doubtful.items()]
        starts = [signs.nonnegative_from(univariate(t), start) for t in doubtful.values()]
    else:
        near = list(islice(all_values(len(letters), start), MAX_FAMILY_CASES))
        small = [(at, count) for count, t in doubtful.items() for at in near if t(*at) < 0]
        later = range(start, start + 20)
        starts = [next((s for s in later if signs.never_negative(t, s)), None) for t in doubtful.values()]
    if faults := fractions + small:
        values, count = min(faults, key=lambda fault: sum(fault[0]))
        problem = _unusable(count, letters, values)
        if fractions or None in starts:
            raise CographError(problem)
        raise CographError(f"{problem} Start from {' = '.join(letters)} = {max(s or 0 for s in starts)}.")
    if doubtful:
        raise NoTheorem(
            f"the count {excerpt(next(iter(doubtful)).text)} was not shown to be at least 1", letters
        )
    return counts
