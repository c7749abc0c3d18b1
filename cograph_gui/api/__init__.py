"""The Python API. It needs no Qt.

A *graph* is a networkx graph, an expression, a graph6 string or a `Cotree`. A *number* is an int,
a Fraction or text such as "-3/2"; a float means the decimal it prints as, so 0.1 is 1/10.
A graph that is not a cograph raises `NotACographError`, unless the caller passes `any_graph=True`.

Weights, signs and loops are dropped with a `CographWarning`, unless `weight` names the edge attribute that
holds them. The functions that take `weight` also take a symmetric NumPy, SciPy sparse or SymPy matrix.
"""

from __future__ import annotations

import operator
import os
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from cograph_gui.api.inputs import CographWarning, GraphLike, content_of, from_snapshot, subject, vertices
from cograph_gui.api.searching import Extremal, census, cospectral_classes, extremal
from cograph_gui.engine.counting.counts import Counts, Inertia
from cograph_gui.engine.diagonalize.choice import run_of, steps_of
from cograph_gui.engine.errors import CographError, LimitError, NotACographError
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.graphs import graph as graphs
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.peeling import remainder_of
from cograph_gui.engine.graphs.recognition import cotree_of
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, Rational, rational, real
from cograph_gui.engine.spectra.polynomial import monic
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.engine.spectra.spectrum import DEFAULT_PLACES
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.formats.reading import read_file, unasked

if TYPE_CHECKING:
    import networkx as nx

__all__ = [
    "CographError", "CographWarning", "Cotree", "Counts", "Eigenvalue", "Extremal", "Family", "Inertia",
    "LimitError",
    "NotACographError", "Spectrum", "Step", "census", "charpoly", "core", "cospectral_classes", "cotree",
    "count", "count_interval", "diagonal", "expression", "extremal", "family", "find_p4", "inertia",
    "is_cograph", "read", "spectrum", "steps", "to_networkx",
]  # fmt: skip

Number: TypeAlias = int | float | Fraction | str


class Step(NamedTuple):
    """One step of Diagonalize: the case, the siblings k and l, and their values before and after."""

    case: str
    k: Hashable
    l: Hashable
    alpha: Fraction
    beta: Fraction
    d_k: Fraction
    d_l: Fraction


class Eigenvalue(NamedTuple):
    """`multiplicity` eigenvalues in [low, high], all of which round to `value`.

    `exact` is a closed form, if known.
    """

    value: str
    multiplicity: int
    exact: str | None
    low: Fraction
    high: Fraction


@dataclass(frozen=True)
class Spectrum:
    """`energy` holds bounds on Σ|λ − t/n|, with t the trace: for the adjacency matrix, Σ|λ|.

    `borderenergetic` and `integral` are None if they are proved neither way.
    """

    eigenvalues: tuple[Eigenvalue, ...]
    energy: tuple[Fraction, Fraction]
    borderenergetic: bool | None
    integral: bool | None


@dataclass(frozen=True)
class Family:
    """What is proved of a family. The first five fields and `parameters` are the keys of `cograph family`."""

    order: str
    factors: list[dict[str, str]]
    inertia: dict[str, Any] | None
    energy: str | None
    borderenergetic: bool | None
    first_failure: int | None
    statement: str = field(repr=False)
    latex: str = field(repr=False)
    parameters: list[str] = field(default_factory=list)


def _fraction(value: Rational) -> Fraction:
    return Fraction(int(value.p), int(value.q))


def cotree(graph: GraphLike) -> Cotree:
    """The cotree in normal form, or `NotACographError`. Pass it on to ask many questions of one graph."""
    return cotree_of(content_of(graph))


def find_p4(graph: GraphLike) -> tuple[Hashable, ...] | None:
    """Four vertices that induce a path, in path order; None for a cograph."""
    try:
        cotree(graph)
    except NotACographError as error:
        return tuple(vertices(graph, error.p4))
    return None


def is_cograph(graph: GraphLike) -> bool:
    """Whether no four vertices induce a path."""
    return find_p4(graph) is None


def to_networkx(graph: GraphLike) -> nx.Graph:
    """A simple networkx graph whose nodes are the vertex names."""
    return graphs.to_networkx(content_of(graph))


def expression(graph: GraphLike) -> str:
    """An expression that reads back as this cograph, with + for union and * for join."""
    return write_expression(cotree(graph), plain=True)


def read(
    path: str | os.PathLike[str], format: str | None = None, *, weight: str | None = None
) -> Iterator[nx.Graph]:
    """Each graph in a file. `G.graph["notes"]` says what had to be dropped.

    Given `weight`, the file's weights and loops are kept, as Fractions in the edge attribute of that name.
    """
    source = unasked(lambda: read_file(Path(path), format), weight is not None)
    for index in range(len(source)):
        snapshot = from_snapshot(source.graph(index), weight)
        graph, names = graphs.to_networkx(content := snapshot.content), content.names
        if isinstance(content, WeightedGraph):
            entries = ((names[u], names[v], _fraction(value)) for u, v, value in content.entries())
            graph.add_weighted_edges_from(entries, weight or "weight")
        graph.graph["notes"] = list(snapshot.notes)
        yield graph


def core(graph: GraphLike, *, weight: str | None = None) -> int:
    """The number of vertices that twins and pendants do not remove: 0 for a distance-hereditary graph."""
    found = subject(graph, True, weight, recognise=False)
    return 0 if isinstance(found, Cotree) else remainder_of(found).core


def _counter(graph: GraphLike, matrix: str, any_graph: bool, weight: str | None) -> Solver:
    """Pruning counts a cograph as quickly as its cotree does, so there is no need to look for one."""
    kind = Matrix.named(matrix)
    return Solver(subject(graph, any_graph, weight, recognise=not kind.has_pendant_rule), kind)


def count(
    graph: GraphLike,
    at: Number,
    matrix: str = "adjacency",
    *,
    any_graph: bool = False,
    weight: str | None = None,
) -> Counts:
    """The numbers of eigenvalues below, equal to and above a point, which may be a surd such as "sqrt(2)"."""
    return _counter(graph, matrix, any_graph, weight).count(real(at))


def inertia(
    graph: GraphLike, matrix: str = "adjacency", *, any_graph: bool = False, weight: str | None = None
) -> Inertia:
    """The numbers of positive, zero and negative eigenvalues."""
    return count(graph, 0, matrix, any_graph=any_graph, weight=weight).signs


def count_interval(
    graph: GraphLike,
    interval: str,
    matrix: str = "adjacency",
    *,
    any_graph: bool = False,
    weight: str | None = None,
) -> int:
    """The number of eigenvalues in an interval such as "(-1, 0]" or "[2, inf)"."""
    return _counter(graph, matrix, any_graph, weight).count_in(Interval.parse(interval))


def steps(
    graph: GraphLike,
    x: Number = 0,
    matrix: str = "adjacency",
    *,
    any_graph: bool = False,
    weight: str | None = None,
) -> Iterator[Step]:
    """The steps of Diagonalize(T, x), one at a time; or those that take any other graph apart."""
    held = matrix_of(subject(graph, any_graph, weight), Matrix.named(matrix))
    nodes, run = vertices(graph, held.names), steps_of(held, held.start(rational(x)))
    return (Step(case.value, nodes[k], nodes[l], *map(_fraction, values)) for case, k, l, *values, _ in run)


def diagonal(
    graph: GraphLike,
    x: Number = 0,
    matrix: str = "adjacency",
    *,
    any_graph: bool = False,
    weight: str | None = None,
) -> dict[Hashable, Fraction]:
    """A diagonal congruent to M + xI. Its signs count the eigenvalues above, at and below −x."""
    run = run_of(matrix_of(subject(graph, any_graph, weight), Matrix.named(matrix)), rational(x))
    return dict(zip(vertices(graph, run.names), map(_fraction, run.diagonal), strict=True))


def charpoly(
    graph: GraphLike, matrix: str = "adjacency", *, any_graph: bool = False, weight: str | None = None
) -> list[int | Fraction]:
    """The coefficients of det(xI − M), highest power first. One that is not an integer is a Fraction."""
    polynomial = Solver(subject(graph, any_graph, weight), Matrix.named(matrix)).polynomial()
    return [int(c.p) if c.q == 1 else _fraction(c) for c in reversed(monic(polynomial).coeffs())]


def spectrum(
    graph: GraphLike,
    digits: int = DEFAULT_PLACES,
    matrix: str = "adjacency",
    *,
    any_graph: bool = False,
    weight: str | None = None,
) -> Spectrum:
    """Every eigenvalue, ascending, correctly rounded to `digits` decimal places."""
    found = Solver(subject(graph, any_graph, weight), Matrix.named(matrix)).spectrum(digits)
    rows = tuple(
        Eigenvalue(
            row.value(digits), row.multiplicity, row.exact(True), _fraction(row.low), _fraction(row.high)
        )
        for row in found.rows
    )
    low, high = found.energy
    return Spectrum(rows, (_fraction(low), _fraction(high)), found.borderenergetic, found.integral)


def family(template: str, start: int = 1, matrix: str = "adjacency") -> Family:
    """The characteristic polynomial of a whole family of cographs, factored, and what follows from it.

    The template is an expression whose sizes and numbers of copies are polynomials in small letters other
    than x. The result holds when each letter is an integer of at least `start`. Its `inertia` and `energy`
    are None unless a formula is proved for all those values.

    Raises `CographError` if a count is no polynomial or falls below 1, if a member is no cograph, or if a
    member lacks the matrix.

    >>> found = family("K{p} * qK1", matrix="laplacian")
    >>> found.parameters, [(each["factor"], each["multiplicity"]) for each in found.factors]
    (['p', 'q'], [('x - p - q', 'p'), ('x - p', 'q - 1'), ('x', '1')])
    """
    from cograph_gui.engine.parametric.theorem import prove
    from cograph_gui.engine.parametric.writing import formulas
    from cograph_gui.formats.notations.template import read_pattern
    from cograph_gui.teaching.proposition import latex, statement

    theorem = prove(read_pattern(template, start := operator.index(start)), start, Matrix.named(matrix))
    values = theorem.failure.values if theorem.failure else ()
    first_failure = values[0] if len(values) == 1 else None
    words = "\n".join(statement(theorem))
    return Family(**formulas(theorem), first_failure=first_failure, statement=words, latex=latex(theorem))
