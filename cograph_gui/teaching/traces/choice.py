"""Which trace a document gets. This is the only place outside the traces that names one."""

from __future__ import annotations

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.teaching.traces.cotree_trace import CotreeTrace
from cograph_gui.teaching.traces.trace import Trace


def trace_of(snapshot: Snapshot) -> Trace:
    """The diagonalization of the snapshot's M + xI: the paper's for a cograph, and else by pruning."""
    matrix = snapshot.graph_matrix()
    if isinstance(matrix.subject, Cotree):
        return CotreeTrace(Run(matrix, snapshot.x))
    from cograph_gui.engine.diagonalize.graph_run import GraphRun
    from cograph_gui.teaching.traces.graph_trace import GraphTrace

    return GraphTrace(GraphRun(matrix, snapshot.x))
