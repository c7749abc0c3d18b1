"""One matrix of one graph, as a single object.

Counts, spectra, polynomials, steps and pictures all take it.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from cograph_gui.engine.graph_matrix.base import GraphMatrix
from cograph_gui.engine.graph_matrix.of_cotree import CotreeMatrix
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.matrices import Matrix

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph


def matrix_of(subject: Cotree | Graph, kind: Matrix = Matrix.ADJACENCY) -> GraphMatrix:
    """Make the `GraphMatrix` of this kind for a graph.

    Raises `CographError` if the graph has no such matrix.
    """
    if isinstance(subject, Cotree):
        return CotreeMatrix(subject, kind)
    from cograph_gui.engine.graph_matrix.of_edges import FullMatrix, SparseMatrix  # these load numpy
    from cograph_gui.engine.graph_matrix.of_weights import WeightedMatrix

    if subject.weighted:
        return WeightedMatrix(subject, kind)
    return (SparseMatrix if kind.has_pendant_rule else FullMatrix)(subject, kind)
