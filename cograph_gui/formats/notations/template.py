"""Expressions with a parameter, such as `(r+1)K2 * K{r+2}`: one member, or the pattern of them all.

Both put numbers in place of the counts, and hand the rest to the parser of plain expressions.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import cache

from flint import fmpq_poly

from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.cotree import Cotree, Forest
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.engine.limits import MAX_FAMILY_COUNTS, MAX_FAMILY_SAMPLE, Outgrown, capped, check_vertices
from cograph_gui.engine.numbers import pretty
from cograph_gui.engine.parametric.pattern import VERTEX, NoTheorem, Pattern, R, combined
from cograph_gui.engine.parametric.signs import first_fraction, first_negative, nonnegative_from
from cograph_gui.engine.progress import report
from cograph_gui.formats.notations.expression import parse_expression, read_expression
from cograph_gui.formats.notations.template_counts import evaluated, has_long_path, with_counts

_WRITTEN_OUT = 4
"""A constant count up to this is left as it is, which keeps P3 and C4 whole."""


def _unusable(count: str, r: int) -> str:
    value = pretty(evaluated(count, fmpq_poly([r]))[0])
    return (
        f"At r = {pretty(r)}, {excerpt(count.strip())} is {value}; it must be a whole number of at least 1."
    )


def _value(count: str, r: int) -> int:
    value = evaluated(count, fmpq_poly([r]))[0]
    if value.q != 1 or value < 1:
        raise CographError(_unusable(count, r))
    check_vertices(int(value))
    return int(value)


def substitute(template: str, r: int) -> str:
    """The plain expression for one value of r."""
    return with_counts(template, lambda count: _value(count, r))


def member(template: str, r: int) -> Cotree | Graph:
    """The family's graph at one value of r: its cotree, if it has one."""
    return read_expression(substitute(template, r)).settled().subject


def read_pattern(template: str, start: int) -> Pattern:
    """The pattern of all members from r = `start` on, or `NoTheorem`.

    The expression is parsed with 2 for every count, and again with 3 for each count in turn. The two
    trees differ only where a third copy begins, which shows the count's nodes.
    """
    counts = _counts(template, start)
    if has_long_path(template):
        raise NoTheorem("it has a path or a cycle that is not a cograph")
    marked = [at for at, count in enumerate(counts) if count.degree() > 0 or count[0] > _WRITTEN_OUT]
    if len(marked) > MAX_FAMILY_COUNTS:
        raise NoTheorem(f"it has more than {MAX_FAMILY_COUNTS} sizes and numbers of copies")

    def sample(tripled: int | None) -> Forest:
        report("Reading", 0)
        numbers = (2 + (at == tripled) if at in marked else int(count[0]) for at, count in enumerate(counts))
        try:
            with capped(MAX_FAMILY_SAMPLE):
                return parse_expression(with_counts(template, lambda _: next(numbers)))
        except Outgrown:
            raise NoTheorem("its counts are nested too deeply") from None

    tree = sample(None)
    return _folded(tree, {node: at for at in marked for node in _nodes_of_count(tree, sample(at))}, counts)


def _counts(template: str, start: int) -> list[fmpq_poly]:
    """Each count as a polynomial, checked for every r ≥ start."""
    texts: list[str] = []

    def noted(count: str) -> int:
        texts.append(count)
        return 1

    with_counts(template, noted)
    counts = [evaluated(text, R) for text in texts]
    fractions = [(first_fraction(count, start), text) for count, text in zip(counts, texts, strict=True)]
    small = [(first_negative(count - 1, start), text) for count, text in zip(counts, texts, strict=True)]
    if faults := [(r, text) for r, text in fractions + small if r is not None]:
        r, text = min(faults)
        starts = [nonnegative_from(count - 1, start) for count in counts]
        if None in starts or any(r is not None for r, _ in fractions):
            raise CographError(_unusable(text, r))
        raise CographError(f"{_unusable(text, r)} Start from r = {max(s for s in starts if s is not None)}.")
    return counts


def _nodes_of_count(two: Forest, three: Forest) -> Iterator[int]:
    ahead = 0
    for node, arity in enumerate(two.arity):
        if three.arity[node + ahead] != arity:
            ahead += two.links.sizes[node - 1]
            yield node


def _folded(tree: Forest, marks: dict[int, int], counts: list[fmpq_poly]) -> Pattern:
    """The pattern of a tree in which each marked node has two children for the count of that number."""

    @cache
    def repeated(kind: int, part: Pattern, mark: int) -> Pattern:
        return combined(kind, [(part, counts[mark])])

    @cache
    def plain(kind: int, parts: tuple[tuple[Pattern, int], ...]) -> Pattern:
        return combined(kind, [(part, fmpq_poly([copies])) for part, copies in parts])

    def interior(node: int, children: list[Pattern | None]) -> Pattern | None:
        parts = [child for child in children if child is not None]
        if not parts:
            return None
        if node in marks:
            return repeated(tree.kinds[node], parts[0], marks[node])
        return plain(tree.kinds[node], tuple(Counter(parts).items()))

    [pattern] = tree.fold(lambda _: VERTEX, interior)
    if pattern is None:
        raise CographError("The graphs of this family have no vertices.")
    return pattern
