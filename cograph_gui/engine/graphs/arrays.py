"""The matrices of NumPy, SciPy and SymPy as weighted graphs. Neither of the last two is imported."""

from __future__ import annotations

from typing import Any

import numpy as np

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.names import NumberedNames
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.limits import check_edges, check_vertices


def is_matrix(value: object) -> bool:
    """Whether `from_matrix` knows its type."""
    return hasattr(value, "shape") and any(hasattr(value, name) for name in ("__array__", "tocoo", "todok"))


def from_matrix(matrix: Any) -> WeightedGraph:
    """The graph of a symmetric matrix, with its diagonal as loops. The vertices are named 0, 1, …"""
    shape = tuple(matrix.shape)
    if len(shape) != 2:
        raise CographError(f"A matrix has two dimensions, and this array has {len(shape)}.")
    if shape[0] != shape[1]:
        raise CographError(f"The matrix is not square: it has {shape[0]:,} rows and {shape[1]:,} columns.")
    check_vertices(shape[0])
    names = NumberedNames(shape[0], "", 0)
    if hasattr(matrix, "tocoo"):
        (listed := matrix.tocoo(copy=True)).sum_duplicates()
        tails, heads, entries = listed.row, listed.col, listed.data
    elif hasattr(matrix, "todok"):
        return WeightedGraph.from_entries(names, ((*at, x) for at, x in matrix.todok().items()), True)
    else:
        if np.ma.is_masked(matrix):
            row, column = np.argwhere(matrix.mask)[0]
            raise CographError(f"The entry in row {row}, column {column} is masked. Give it a value.")
        tails, heads = np.nonzero((matrix := np.asarray(matrix)) != 0)
        entries = matrix[tails, heads]
    check_edges(len(entries) // 2)
    if entries.dtype == object:
        return WeightedGraph.from_entries(names, zip(tails, heads, entries, strict=True), True)
    written, which = np.unique(entries, return_inverse=True)
    return WeightedGraph.from_arcs(names, tails, heads, which, list(written), True)
