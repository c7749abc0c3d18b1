"""Which trace a document gets. This is the only place outside the traces that names one."""

from __future__ import annotations

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.teaching.traces.cotree_trace import CotreeTrace
from cograph_gui.teaching.traces.trace import Trace


def trace_of(snapshot: Snapshot) -> Trace:
    """The diagonalization of the snapshot's A + xI: the paper's for a cograph, and else by pruning."""
    subject = (snapshot if snapshot.p4 else snapshot.settled()).subject
    if isinstance(subject, Cotree):
        return CotreeTrace(Run(matrix_of(subject), snapshot.x))
    from cograph_gui.engine.diagonalize.graph_run import GraphRun
    from cograph_gui.teaching.traces.graph_trace import GraphTrace

    return GraphTrace(GraphRun(matrix_of(subject), snapshot.x))
