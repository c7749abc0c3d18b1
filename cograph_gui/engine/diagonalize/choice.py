"""Which algorithm diagonalizes a matrix: the paper's on a cotree, and pruning on any other graph."""

from __future__ import annotations

from collections.abc import Iterator

from cograph_gui.engine.diagonalize.algorithm import diagonalize
from cograph_gui.engine.diagonalize.record import Record
from cograph_gui.engine.diagonalize.rules import Step
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.graph_matrix import CotreeMatrix, GraphMatrix
from cograph_gui.engine.numbers import Rational


def steps_of(matrix: GraphMatrix, values: list[Rational]) -> Iterator[Step]:
    """Each step in turn, updating `values` from the start to the diagonal. Any `LimitError` comes first."""
    if isinstance(matrix, CotreeMatrix):
        return diagonalize(matrix, values)
    from cograph_gui.engine.diagonalize.graph_algorithm import GraphAlgorithm  # it loads numpy

    return GraphAlgorithm(matrix, values).checked()


def run_of(matrix: GraphMatrix, x: Rational) -> Record:
    """A whole run, with every step kept."""
    if isinstance(matrix, CotreeMatrix):
        return Run(matrix, x)
    from cograph_gui.engine.diagonalize.graph_run import GraphRun

    return GraphRun(matrix, x)
