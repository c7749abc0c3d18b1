"""The answers of the command line's questions about one graph, as JSON fields and as text for people."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import TYPE_CHECKING, Any, cast

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.diagonalize.choice import steps_of
from cograph_gui.engine.errors import NotACographError, p4_sentence
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.limits import BATCH_FROM_GRAPHS
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational, counted, pretty, typed
from cograph_gui.engine.spectra.polynomial import factored_text, monic, polynomial_text
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.formats.text.source import Source
from cograph_gui.teaching.sentences import size_sentence, sized, verdict

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph
    from cograph_gui.engine.graphs.pruning import Remainder
    from cograph_gui.engine.graphs.weighted import WeightedGraph

_BATCH = 1 << 15
_INERTIA = "inertia: {:,} positive, {:,} zero, {:,} negative"

Report = tuple[dict[str, Any], Iterable[str]]
"""An answer as JSON fields and as text, of which only one is printed.

A field that is an iterator is streamed, and one that is callable is called only when it is printed.
"""


def subject(snapshot: Snapshot, options: Namespace) -> Cotree | Graph:
    """The cotree; or, with --any, a graph that has none."""
    settled = snapshot if snapshot.p4 else snapshot.settled()
    if not (settled.has_tree or settled.weighted or options.any):
        raise NotACographError(settled.p4, "--any")
    return settled.subject


def info(snapshot: Snapshot, options: Namespace) -> Report:
    if snapshot.weighted:
        return _info_with_weights(cast("WeightedGraph", snapshot.content), options)
    settled = snapshot.settled()
    if not isinstance(tree := settled.subject, Cotree):
        from cograph_gui.engine.graphs.peeling import remainder_of

        return _info_without_cotree(settled.p4, remainder_of(tree))
    inertia = Solver(tree).count(Rational(0)).signs
    fields = {
        "vertices": tree.order,
        "edges": settled.content.edge_count,
        "cograph": True,
        "expression": (text := write_expression(tree, plain=True)),
        "inertia": inertia._asdict(),
        "core": 0,
    }
    return fields, [
        size_sentence(settled),
        f"expression: {text if len(text) < 2000 else text[:2000] + '… (whole with --json)'}",
        _INERTIA.format(*inertia),
    ]


def _info_with_weights(graph: WeightedGraph, options: Namespace) -> Report:
    """`info` for a weighted graph.

    `cograph` describes its edges alone; the core and inertia use the weights.
    """
    from cograph_gui.engine.graphs.pruning import pruning_of

    fields, lines = info(Snapshot(graph.pattern), options)
    first, second, _ = lines
    fields |= {"weighted": True, "core": (core := len(pruning_of(graph).core))}
    last = (
        f"With its weights, twins and pendant vertices leave {f'a core of {core:,}' if core else 'no core'}."
    )
    if fields["cograph"]:
        fields["inertia"] = (inertia := Solver(graph).count(Rational(0)).signs)._asdict()
        last = _INERTIA.format(*inertia)
    return fields, [f"weighted · {first}", second, last]


def _info_without_cotree(p4: Sequence[str], remainder: Remainder) -> Report:
    order, edge_count, core, _ = remainder
    left = f"a {remainder.description}" if core else f"no core ({remainder.description})"
    return {"vertices": order, "edges": edge_count, "cograph": False, "p4": list(p4), "core": core}, [
        sized(order, edge_count),
        p4_sentence(p4),
        f"Twins and pendant vertices leave {left}. Pass --any to the other commands.",
    ]


def info_in_batches(source: Source) -> Iterator[Report | None]:
    """`info` for each graph of a long graph6 list, or None for one that must be read by itself."""
    if source.format != "graph6" or len(source) < BATCH_FROM_GRAPHS:
        return
    from cograph_gui.engine.graphs.bitsets import obstructions
    from cograph_gui.formats.notations.graph6 import as_bitsets, read_line

    if source.parse is not read_line:  # each graph has notes
        return
    worded = lru_cache(4 * _BATCH)(lambda p4, remainder: _info_without_cotree([*map(str, p4)], remainder))
    for start in range(0, len(source), _BATCH):
        lines = [line for _, line in source.lines[start : start + _BATCH]]
        reports: list[Report | None] = [None] * len(lines)
        for places, rows in as_bitsets(lines):
            for place, found in zip(places, obstructions(rows), strict=True):
                reports[place] = worded(*found) if found else None
        yield from reports


def _of(matrix: Matrix) -> str:
    return "" if matrix == Matrix.ADJACENCY else f" ({matrix.label} matrix)"


def count(snapshot: Snapshot, options: Namespace) -> Report:
    counts = Solver(subject(snapshot, options), options.matrix).count(options.at)
    text = (
        f"{counts.below:,} below {pretty(typed(options.at))}, {counts.equal:,} equal, {counts.above:,} above"
    )
    return counts._asdict(), [text + _of(options.matrix)]


def interval(snapshot: Snapshot, options: Namespace) -> Report:
    found = Solver(subject(snapshot, options), options.matrix).count_in(options.interval)
    return {"count": found}, [
        f"{counted(found, 'eigenvalue')} in {pretty(options.interval)}{_of(options.matrix)}"
    ]


def steps(snapshot: Snapshot, options: Namespace) -> Report:
    matrix = matrix_of(subject(snapshot, options), options.matrix)
    values, names = matrix.start(snapshot.x if options.x is None else options.x), matrix.names
    run = steps_of(matrix, values)
    rows = (
        {key: str(value) for key, value in step._asdict().items()} | {"k": names[step.k], "l": names[step.l]}
        for step in run
    )

    def lines() -> Iterator[str]:
        for number, row in enumerate(rows, 1):
            alpha, beta, d_k, d_l = (pretty(row[key]) for key in ("alpha", "beta", "d_k", "d_l"))
            if row["case"] == "pivot":
                helped = "" if row["k"] == row["l"] else f", after adding the row of {row['l']}"
                yield f"{number:3}. pivot: d({row['k']}) = {d_k}{helped}"
                continue
            w = f"w = {pretty(row['w'])}, " * (matrix.weighted or matrix.kind != Matrix.ADJACENCY)
            yield (
                f"{number:3}. case {row['case']}: {w}α = {alpha}, "
                f"β = {beta}; d({row['k']}) = {d_k}, d({row['l']}) = {d_l}"
            )
        yield "diagonal: " + ", ".join(
            f"{name} = {pretty(value)}" for name, value in zip(names, values, strict=True)
        )

    return {"steps": rows, "diagonal": lambda: dict(zip(names, map(str, values), strict=True))}, lines()


def spectrum(snapshot: Snapshot, options: Namespace) -> Report:
    found = Solver(subject(snapshot, options), options.matrix).spectrum(places := options.digits)
    (low, high), times = found.energy, "multiplicity" if found.has_multiplicities else "count"
    rows = (
        {
            "value": row.value(places),
            "multiplicity": row.multiplicity,
            "exact": row.exact(True),
            "bounds": [str(row.low), str(row.high)],
        }
        for row in found.rows
    )
    fields = {
        "eigenvalues": rows,
        "matrix": options.matrix.name,
        "integral": found.integral,
        "energy": found.energy_text(),
        "borderenergetic": found.borderenergetic,
        "energy_bounds": [str(low), str(high)],
    }
    lines: Iterable[str] = chain(
        [f"{options.matrix.label} eigenvalue, {times}, exact form"],
        (
            f"{pretty(row.value(places)):>{places + 8}}  ×{row.multiplicity:<6,} {row.describe(places)}"
            for row in found.rows
        ),
        [
            f"energy {low} exactly" if low == high else f"energy in {found.energy_bounds()}",
            verdict(found.borderenergetic, "borderenergetic"),
        ],
    )
    return fields, lines


def charpoly(snapshot: Snapshot, options: Namespace) -> Report:
    solver = Solver(subject(snapshot, options), options.matrix)
    polynomial, factors = monic(solver.polynomial()), solver.factors()
    fields = {
        "coefficients": [int(c.p) if c.q == 1 else str(c) for c in reversed(polynomial.coeffs())],
        "factored": None if factors is None else factored_text(factors, plain=True),
    }
    return fields, [
        polynomial_text(polynomial),
        "(too large to factor)" if factors is None else f"= {factored_text(factors)}",
    ]


REPORTS: dict[str, Callable[[Snapshot, Namespace], Report]] = {
    report.__name__: report for report in (info, count, interval, steps, spectrum, charpoly)
}
