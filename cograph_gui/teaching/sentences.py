"""The sentences that explain results, shared by the window, the command line and the exports."""

from __future__ import annotations

from itertools import groupby
from typing import NamedTuple

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.typeset.formula import Fenced, Formula, Symbol
from cograph_gui.drawing.typeset.notation import equals, joined, listed, name, number, prose, tex
from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.diagonalize.congruence import Congruence
from cograph_gui.engine.diagonalize.theorems import Structure
from cograph_gui.engine.graph_matrix import GraphMatrix
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, Rational, counted, pretty, typed
from cograph_gui.engine.spectra.spectrum import Spectrum, certain_decimal, outward
from cograph_gui.engine.surds import Real

_MOST_OPERATIONS = 7
"""A caption lists this many row operations, counting those that differ only in their row as one."""


class Explanation(NamedTuple):
    """The words for one moment of a trace. Each string may be a `Text`, with mathematics to typeset."""

    title: str
    situation: str
    arithmetic: tuple[str, ...] = ()
    outcome: str = ""

    @property
    def lines(self) -> list[str]:
        return [line for line in (self.situation, *self.arithmetic, self.outcome) if line]


class Rules(NamedTuple):
    """An algorithm as a table with a row for each rule, and a sentence on how it begins and how it ends."""

    opening: str
    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    closing: str

    @property
    def spoken(self) -> str:
        """The table as a screen reader should say it."""
        rows = (", ".join(map(" ".join, zip(self.headings, row, strict=True))) for row in self.rows)
        return f"{self.opening} {'. '.join(rows)}. {self.closing}"


def _end(value: Real) -> Formula:
    """A decimal stays one, so that the ends of a narrow interval are not rounded to the same number."""
    text = typed(value) if value.height_bits() < 64 else ""
    return Symbol(pretty(text)) if "." in text and len(text) <= 14 else number(value, 9)


def span(interval: Interval) -> Formula:
    low = tex(r"-\infty") if interval.low is None else _end(interval.low)
    high = tex(r"\infty") if interval.high is None else _end(interval.high)
    return Fenced(interval.brackets[0], tex("#low, #high", low=low, high=high), interval.brackets[1])


def size_sentence(snapshot: Snapshot, kind: str = "") -> str:
    """The status line for a graph: what kind it is, and its numbers of vertices and edges.

    `kind` describes a graph that is not a cograph, as in "tree".
    """
    content = snapshot.content
    if content.order == 0:
        return "no vertices yet"
    if snapshot.weighted:
        kind = f"weighted · {kind}" if kind else "weighted"
    return sized(content.order, content.edge_count, "cograph" if snapshot.has_tree else kind)


def sized(order: int, edge_count: int, kind: str = "") -> str:
    """The text of `size_sentence`, given just the numbers."""
    return (
        f"{kind or 'not a cograph'} · {counted(order, 'vertex', 'vertices')} · {counted(edge_count, 'edge')}"
    )


def verdict(value: bool | None, adjective: str) -> str:
    return (
        f"{adjective}: could not be decided" if value is None else adjective if value else f"not {adjective}"
    )


def spectrum_sentence(spectrum: Spectrum) -> str:
    title, integral = (
        f"{spectrum.matrix.label[0].upper()}{spectrum.matrix.label[1:]} matrix",
        verdict(spectrum.integral, "integral"),
    )
    border = verdict(spectrum.borderenergetic, "borderenergetic")
    return f"{title} · {energy_phrase(spectrum)} · {border} · {integral}"


def energy_phrase(spectrum: Spectrum) -> str:
    low, high = spectrum.energy
    energy = "energy" if spectrum.matrix.name == "adjacency" else f"{spectrum.matrix.label} energy"
    if spectrum.survey:
        return f"{energy} in {outward(low, high, 0)}"
    return (
        f"{energy} = {low}"
        if low == high
        else f"{energy} ≈ {certain_decimal(low, high, min(6, spectrum.places))}"
    )


def shifted(kind: Matrix) -> str:
    """A + xI, or the same with another matrix's letter."""
    return prose("$#m + xI$", m=tex(kind.symbol))


def worked_on(matrix: GraphMatrix) -> str:
    """The matrix that row operations start from. One with square roots is first scaled by the degrees."""
    plain = shifted(matrix.kind)
    return prose("$D^{1/2}(#m)D^{1/2}$", m=plain) if matrix.rescaled else plain


def operations_sentence(congruence: Congruence, done: int, since: int, start: str) -> str:
    """The row operations after `since`, up to `done`. `start` names the matrix that they begin with."""
    moves: list[str] = []
    for (source, factor), alike in groupby(congruence.operations[since:done], lambda each: each[2:]):
        targets = [name(congruence.names[each.target][:12]) for each in alike]
        times = "" if abs(factor) == 1 else "#factor ·"
        moves.append(
            prose(
                f"$R(#k) ← R(#k) {'-' if factor < 0 else '+'} {times} R(#l)$"
                + " for $i$ = #all" * (len(targets) > 1),
                k=targets[0] if len(targets) == 1 else tex("i"),
                l=name(congruence.names[source][:12]),
                factor=number(abs(factor), 9),
                all=listed(", ", targets),
            )
        )
    if len(moves) > _MOST_OPERATIONS:
        moves[_MOST_OPERATIONS - 1 :] = [f"{len(moves) - _MOST_OPERATIONS + 1} more like these"]
    if not moves and congruence.only_core:
        return "The core alone, with the values that pruning leaves it"
    if not moves:
        return prose("#m, with $x #x$", m=start, x=equals(congruence.x, 9))
    filled = done > congruence.before_core and congruence.fill(congruence.matrix(done))
    return prose(
        "#moves, and on columns" + (". Dashed entries are fill" if filled else ""),
        moves=joined("; ", moves),
    )


def structure_sentence(facts: Structure, kind: Matrix) -> str:
    """A line of invariants, such as the largest clique. The rank is shown only for the adjacency matrix."""
    rank = f"A has rank {facts.rank:,} · " if kind == Matrix.ADJACENCY else ""
    return (
        f"{verdict(facts.connected, 'connected')} · {verdict(facts.threshold, 'threshold')} · {rank}"
        f"largest clique {facts.clique:,} · largest independent set {facts.independence:,}"
    )


def meaning(signs: Inertia, x: Rational) -> str:
    """What the signs of the diagonal of M + xI say about the point −x."""
    return prose(
        f"{counted(signs.positive, 'eigenvalue')} above #point; "
        f"{signs.zero:,} equal; {signs.negative:,} below",
        point=number(-x, 9),
    )
