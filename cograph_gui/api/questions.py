"""Counts, steps, spectra, eigenvectors and polynomials of one graph or matrix."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from fractions import Fraction
from typing import Any, TypeAlias

from cograph_gui.api.inputs import GraphLike, subject, vertices
from cograph_gui.api.results import Eigenvalue, Eigenvector, Spectrum, Step, fraction
from cograph_gui.engine.counting.counts import Counts, Inertia
from cograph_gui.engine.diagonalize.choice import run_of, steps_of
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval, Rational, parse_end, rational_point, real, to_float
from cograph_gui.engine.spectra import spectrum as engine
from cograph_gui.engine.spectra.eigenvectors import Eigenspaces
from cograph_gui.engine.spectra.polynomial import monic
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.engine.surds import Real

Number: TypeAlias = int | float | Fraction | str
_CLOSED = {"both": (True, True), "left": (True, False), "right": (False, True), "neither": (False, False)}


def _counter(graph: GraphLike, matrix: str, any_graph: bool, weight: str | None) -> Solver:
    """The solver for a count.

    It skips recognition if it can, since pruning counts a cograph just as quickly.
    """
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
    """The numbers of eigenvalues below, equal to and above a point, exactly. On a cograph it is linear.

    `graph` is a networkx graph, an expression, graph6 or other text, a `Cotree`, or a symmetric NumPy, SciPy
    sparse or SymPy matrix. `at` is an int, a Fraction, a float (which means the decimal it prints as), or
    text such as "2-2/7" or "sqrt(2)". `matrix` names a matrix of the graph, such as "laplacian". `weight`
    names the edge attribute that holds weights; without it they are dropped, with a `CographWarning`.

    Raises `NotACographError` for a graph that is not a cograph, unless `any_graph` or `weight` is given;
    `LimitError` past a limit; and `CographError` for other input that cannot be used.

    >>> count("3K2 * K4", -1)
    Counts(below=1, equal=6, above=3)
    >>> count("C8", "sqrt(2)", any_graph=True)
    Counts(below=5, equal=2, above=1)
    """
    return _counter(graph, matrix, any_graph, weight).count(real(at))


def inertia(
    graph: GraphLike, matrix: str = "adjacency", *, any_graph: bool = False, weight: str | None = None
) -> Inertia:
    """The numbers of positive, zero and negative eigenvalues. It takes and raises what `count` does.

    >>> inertia("K{3,4}")
    Inertia(positive=1, zero=5, negative=1)
    """
    return count(graph, 0, matrix, any_graph=any_graph, weight=weight).signs


def count_interval(
    graph: GraphLike,
    interval: str | tuple[Number, Number],
    matrix: str = "adjacency",
    *,
    any_graph: bool = False,
    weight: str | None = None,
    closed: str | None = None,
) -> int:
    """The number of eigenvalues in an interval, with their multiplicities.

    The interval is text such as "(-1, 0]" or "[2, inf)". Or it is a pair of numbers, and `closed` says which
    ends belong to it: "both", "left", "right" or "neither". Otherwise it takes and raises what `count` does.

    >>> count_interval("C4", "(0, 2]"), count_interval("C4", (0, 2), closed="both")
    (1, 3)
    """
    return _counter(graph, matrix, any_graph, weight).count_in(_interval(interval, closed))


def _interval(given: str | tuple[Number, Number], closed: str | None) -> Interval:
    if isinstance(given, str):
        if closed is not None:
            raise CographError("The brackets already say which ends are closed, so leave `closed` out.")
        return Interval.parse(given)
    low, high = given
    if closed not in _CLOSED:
        raise CographError(
            f'Which ends of ({low}, {high}) are closed? Pass closed="both", "left", "right" or "neither", '
            f'or write the interval as text, such as "({low}, {high}]".'
        )
    return Interval(parse_end(str(low), -1), parse_end(str(high), 1), *_CLOSED[closed])


def steps(
    graph: GraphLike,
    x: Number = 0,
    matrix: str = "adjacency",
    *,
    any_graph: bool = False,
    weight: str | None = None,
) -> Iterator[Step]:
    """The steps of Diagonalize(T, x), one at a time; or those that take any other graph apart.

    x must be rational. Otherwise it takes and raises what `count` does.

    >>> [(step.case, step.k, str(step.d_k)) for step in steps("a * (b + c)", x=1)]
    [('2a', 'b', '2'), ('1a', 'a', '-1/2')]
    """
    held = matrix_of(subject(graph, any_graph, weight), Matrix.named(matrix))
    nodes, run = vertices(graph, held.names), steps_of(held, held.start(rational_point(x)))
    return (Step(case.value, nodes[k], nodes[l], *map(fraction, values)) for case, k, l, *values, _ in run)


def diagonal(
    graph: GraphLike,
    x: Number = 0,
    matrix: str = "adjacency",
    *,
    any_graph: bool = False,
    weight: str | None = None,
) -> dict[Hashable, Fraction]:
    """Each vertex's value in a diagonal matrix that is congruent to M + xI.

    Its signs count the eigenvalues above, at and below −x. It takes and raises what `steps` does.

    >>> diagonal("a * b", x="1/2")
    {'a': Fraction(-1, 1), 'b': Fraction(3, 4)}
    """
    run = run_of(matrix_of(subject(graph, any_graph, weight), Matrix.named(matrix)), rational_point(x))
    return dict(zip(vertices(graph, run.names), map(fraction, run.diagonal), strict=True))


def charpoly(
    graph: GraphLike, matrix: str = "adjacency", *, any_graph: bool = False, weight: str | None = None
) -> list[int | Fraction]:
    """The coefficients of det(xI − M), highest power first. One that is not an integer is a Fraction.

    It takes and raises what `count` does. `to_sympy` makes a polynomial of the list.

    >>> charpoly("K3")
    [1, 0, -3, -2]
    """
    polynomial = Solver(subject(graph, any_graph, weight), Matrix.named(matrix)).polynomial()
    return [int(c.p) if c.q == 1 else fraction(c) for c in reversed(monic(polynomial).coeffs())]


def _eigenvalue(row: engine.Eigenvalue, digits: int) -> Eigenvalue:
    return Eigenvalue(
        row.value(digits), row.multiplicity, row.exact(True), fraction(row.low), fraction(row.high)
    )


def spectrum(
    graph: GraphLike,
    digits: int | str = engine.DEFAULT_PLACES,
    matrix: str = "adjacency",
    *,
    any_graph: bool = False,
    weight: str | None = None,
) -> Spectrum:
    """Every eigenvalue, ascending, correctly rounded to `digits` decimal places; and the energy.

    The name of a matrix may stand in place of `digits`, as it does in `inertia`. Otherwise it takes and
    raises what `count` does.

    >>> import numpy as np
    >>> np.asarray(spectrum("K3", "laplacian"))
    array([0., 3., 3.])
    >>> spectrum("P3", digits=3).eigenvalues[-1][:3]
    ('1.414', 1, '√2')
    """
    if isinstance(digits, str):
        if matrix != "adjacency":
            raise CographError(f"Two matrices are named, {digits} and {matrix}. The digits must be a number.")
        return spectrum(graph, matrix=digits, any_graph=any_graph, weight=weight)
    found = Solver(subject(graph, any_graph, weight), Matrix.named(matrix)).spectrum(digits)
    rows, (low, high) = tuple(_eigenvalue(row, digits) for row in found.rows), found.energy
    return Spectrum(rows, (fraction(low), fraction(high)), found.borderenergetic, found.integral)


def eigenvectors(
    graph: GraphLike, matrix: str = "adjacency", *, any_graph: bool = False, weight: str | None = None
) -> list[Eigenvector]:
    """A basis of n eigenvectors, by ascending eigenvalue. Those of one eigenvalue need not be orthogonal.

    A vector with rational entries is exact, and in the smallest integers. Any other is in floats.
    Raises `LimitError` past 600 vertices. Otherwise it takes and raises what `count` does.

    >>> [(v.eigenvalue.value, list(map(int, v.entries.values()))) for v in eigenvectors("K3")]
    [('-1', [1, -1, 0]), ('-1', [1, 0, -1]), ('2', [1, 1, 1])]
    """
    spaces = Eigenspaces(held := subject(graph, any_graph, weight), kind := Matrix.named(matrix))
    nodes, found = (
        dict(zip(held.names, vertices(graph, held.names), strict=True)),
        Solver(held, kind).spectrum(),
    )
    basis = []
    for space in (spaces.of(found, row) for row in range(len(found.rows))):
        value = _eigenvalue(space.value, found.places)
        for vector in space.vectors:
            exact = all(isinstance(entry, Rational) for entry in vector.entries.values())
            number: Callable[[Any], Fraction | float] = fraction if exact else _float
            entries = {node: number(vector.entries.get(name, Rational(0))) for name, node in nodes.items()}
            basis.append(Eigenvector(value, entries, exact))
    return basis


def _float(entry: Real | float) -> float:
    return entry if isinstance(entry, float) else to_float(entry)
