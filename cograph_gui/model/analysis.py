"""Everything computed from the document. A result is current, pending or absent, and never stale."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Generic, TypeVar

from PySide6.QtCore import QObject, Signal

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.layouts.graph_layout import Cells, adjacency_cells, drawable
from cograph_gui.engine.compilation import compiler
from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.diagonalize.theorems import Structure, structure
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.graphs import tree_passes
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.limits import MAX_ECHOED_LENGTH, MAX_STEPPED, SURVEY_FROM
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.progress import report
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.engine.spectra.spectrum import DEFAULT_PLACES, Spectrum
from cograph_gui.formats.notations.expression_writer import as_compound, write_compound, write_expression
from cograph_gui.model.solvers import Solvers
from cograph_gui.model.work.effort import PREPARING, has_small_matrix, has_small_spectrum
from cograph_gui.model.work.jobs import QueryRunner
from cograph_gui.teaching.traces.choice import trace_of
from cograph_gui.teaching.traces.trace import Trace

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph
    from cograph_gui.model.decomposition import Decomposed

T = TypeVar("T")

EMPTY = "There are no vertices yet."
NO_COTREE = "A graph with an induced P4 has no cotree."
NO_COTREE_WEIGHTED = "A graph with weights has no cotree."


class Result(QObject, Generic[T]):
    """One computed result: a `value`, or a `problem` that says why there is none.

    While pending it has neither.
    """

    changed = Signal()

    def __init__(self, parent: QObject, wanted: bool = True) -> None:
        super().__init__(parent)
        self.value: T | None = None
        self.problem = ""
        self._runner = QueryRunner(self)
        self._wanted = wanted
        self._viewers: set[int] = set()
        self._key: object = None
        self._waiting: tuple[Callable[[], T], bool] | None = None

    def compute(self, key: object, work: Callable[[], T], now: bool, problem: str = "") -> None:
        """Compute the result again, unless `key` shows that its inputs are unchanged.

        A `problem` is shown instead.
        """
        if key == self._key and not self.problem:
            return
        self._key, self._waiting = key, None if problem else (work, now)
        self._runner.abandon()
        if problem or not (now and self._wanted):
            self._set(None, problem)
        self.want(self._wanted)

    def drop(self) -> None:
        """Stop any work and clear the result, as the current document does not need it."""
        self._key = self._waiting = None
        self._runner.abandon()
        self._set(None)

    def hold(self, held: bool) -> None:
        """Keep the next `compute` from starting until it is wanted."""
        self._wanted = not held

    def watch(self, viewer: QObject, shown: bool) -> None:
        """Note whether a viewer is shown. The result is computed only while one of its viewers is."""
        (self._viewers.add if shown else self._viewers.discard)(id(viewer))
        self.want(bool(self._viewers))

    def want(self, wanted: bool) -> None:
        """Say whether the result is needed. Work that was put off starts once it is."""
        self._wanted = wanted
        if wanted and self._waiting:
            (work, now), self._waiting = self._waiting, None
            self._runner.start(work, self._set, lambda error: self._set(None, str(error)), now)

    def _set(self, value: T | None, problem: str = "") -> None:
        self.value, self.problem = value, problem
        self.changed.emit()


def _echo(snapshot: Snapshot) -> str:
    if compound := as_compound(snapshot.content):
        text = write_compound(compound)
    else:
        tree = snapshot.cotree()
        text = write_expression(tree) if len(tree.kinds) - tree.order <= MAX_ECHOED_LENGTH else ""
    if not 0 < len(text) <= MAX_ECHOED_LENGTH:
        raise LimitError("The expression is too long to show. Type another to replace it.")
    return text


def _trace(snapshot: Snapshot) -> Trace:
    if snapshot.content.order > MAX_STEPPED:
        raise LimitError(f"The diagonal and its steps are kept for up to {MAX_STEPPED:,} vertices.")
    return trace_of(snapshot)


def _decompose(graph: Graph) -> Decomposed:
    from cograph_gui.model.decomposition import decompose  # loaded late, as it brings numpy

    return decompose(graph)


def prepare_worker() -> None:
    """Load this module and the compiled code in a worker, while the window reads a very large graph."""
    from cograph_gui.engine.graphs.families import random_cotree

    report(PREPARING, 0)
    compiler.if_ready(tree_passes.number, cost=1)(tree_passes.zeros(1))
    Solver(random_cotree(1000, 1)).count(Rational(1, 3))


class Analysis(QObject):
    """The results that the panels show, each kept in step with the snapshot last given to `update`."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.expression: Result[str] = Result(self)
        self.inertia: Result[Inertia] = Result(self)
        self.count: Result[int] = Result(self)
        self.signs: Result[Inertia] = Result(self)
        self.trace: Result[Trace] = Result(self)
        self.decomposition: Result[Decomposed] = Result(self)
        self.cells: Result[Cells] = Result(self)
        self.structure: Result[Structure] = Result(self)
        self.spectrum: Result[Spectrum] = Result(self, wanted=False)
        self.places = DEFAULT_PLACES
        self._updating = False
        for result in self._first:
            result.changed.connect(self._release)
        self._snapshot = Snapshot()
        self._solvers = Solvers(self._snapshot)

    @property
    def _first(self) -> tuple[Result, ...]:
        return self.inertia, self.count, self.signs

    @property
    def _later(self) -> tuple[Result, ...]:
        return self.decomposition, self.cells, self.trace, self.structure

    def _release(self) -> None:
        """Start the slower results once the counts are in, so that they do not delay the counts."""
        if not self._updating:
            ready = all(result.value is not None or result.problem for result in self._first)
            for result in self._later:
                result.want(ready or has_small_matrix(self._snapshot))

    def solver(self) -> Callable[[], Solver]:
        """A function that a job can call to get the solver for the document as it is now."""
        return partial(self._solvers, self._snapshot.matrix)

    def set_places(self, places: int) -> None:
        """Work the spectrum out to this many decimal places."""
        self.places = places
        self.update(self._snapshot)

    def update(self, snapshot: Snapshot) -> None:
        """Start again on each result whose inputs differ in this snapshot."""
        content, matrix, x, span = snapshot.content, snapshot.matrix, snapshot.x, snapshot.interval
        if content is not self._snapshot.content:
            self._solvers = Solvers(snapshot)
        self._snapshot, solvers, places = snapshot, self._solvers, self.places
        small = has_small_matrix(snapshot)
        short_x, short_ends = (
            all(v is None or v.height_bits() < 64 for v in group) for group in ([x], [span.low, span.high])
        )
        empty = EMPTY if content.order == 0 else ""
        treeless = empty or (
            "" if snapshot.has_tree else NO_COTREE_WEIGHTED if snapshot.weighted else NO_COTREE
        )
        self._updating = True
        for result in self._later:
            result.hold(not small)
        if isinstance(content, Forest):  # first, as whoever shows another result may look at this one
            self.decomposition.drop()
        else:
            self.decomposition.compute(content, partial(_decompose, content), small)
        self.expression.compute(
            content, partial(_echo, snapshot), small, "" if as_compound(content) else treeless
        )
        self.inertia.compute(
            (content, matrix), lambda: solvers(matrix).count(Rational(0)).signs, small, empty
        )
        self.count.compute(
            (content, matrix, span), lambda: solvers(matrix).count_in(span), small and short_ends, empty
        )
        self.signs.compute(
            (content, matrix, x), lambda: solvers(matrix).count(-x).signs, small and short_x, empty
        )
        self.trace.compute((content, matrix, x), partial(_trace, snapshot), small and short_x, empty)
        self.structure.compute(content, lambda: structure(snapshot.cotree()), small, treeless)
        if drawable(content):
            self.cells.drop()
        else:
            self.cells.compute(content, partial(adjacency_cells, content), small)
        self.spectrum.compute(
            (content, matrix, places),
            lambda: solvers(matrix).spectrum(places, SURVEY_FROM).warmed(),
            has_small_spectrum(snapshot) and places <= 50,
            empty,
        )
        self._updating = False
        self._release()
