"""What `cograph export` draws."""

from __future__ import annotations

from pathlib import Path

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.figures.graph_figure import pattern_figure, whole_graph
from cograph_gui.drawing.figures.matrix_figure import still_matrix
from cograph_gui.drawing.figures.number_line import number_line, whole
from cograph_gui.drawing.figures.tree_figure import whole_tree
from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.layouts.graph_layout import adjacency_cells, draw_graph, drawable
from cograph_gui.drawing.output.saving import save_figure
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.decomposition import decomposition_of
from cograph_gui.engine.limits import SURVEY_FROM
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.teaching import worksheet
from cograph_gui.teaching.handouts import save_steps, why_sheet
from cograph_gui.teaching.line_slides import gap_marks
from cograph_gui.teaching.traces.choice import trace_of
from cograph_gui.teaching.worksheet import save_worksheet


def _figure(snapshot: Snapshot, what: str, step: int | None, why: bool) -> Figure:
    order = snapshot.content.order
    if what == "spectrum":
        found = Solver(snapshot.subject, snapshot.matrix).spectrum(survey_from=SURVEY_FROM)
        return number_line(found, whole(found), 760, 150, gap_marks(snapshot.settled()))
    frame = None
    if step is not None or what == "matrix":
        trace = trace_of(snapshot)
        if not 0 <= (step := step or 0) <= len(trace):
            raise CographError(f"There is no step {step}: this run has {len(trace):,}.")
        if why:
            return why_sheet(trace, step)
        if what == "matrix":
            congruence = trace.congruence()
            return still_matrix(congruence, *congruence.around_step(step))
        frame = trace.picture(step)
    if what == "graph":
        side = min(900, 300 + 14 * order)
        if not drawable(snapshot.content):
            return pattern_figure(adjacency_cells(snapshot.content), side, side)
        return whole_graph(draw_graph(snapshot.content, snapshot.positions), side, side, frame, snapshot.p4)
    subject = snapshot.subject
    tree = subject if isinstance(subject, Cotree) else decomposition_of(subject)
    depth = max(tree.descent.depths)
    frame = frame or Frame(tree, pruned=tree is not subject)
    return whole_tree(frame, min(1900, 200 + 44 * order), min(1400, 280 + 60 * depth))


def export_file(
    snapshot: Snapshot, path: Path, what: str, step: int | None, plan: worksheet.Plan, why: bool = False
) -> list[Path]:
    """What `cograph export` does with a settled snapshot. Returns the files written."""
    if snapshot.content.order == 0:
        raise CographError("The graph has no vertices, so there is nothing to draw.")
    if why and what != "steps":
        raise CographError("--why adds the derivations to the steps, so it needs --what steps.")
    if what == "worksheet":
        return save_worksheet(plan, snapshot, path)
    if what == "steps" and step is None:
        save_steps(trace_of(snapshot), path, snapshot.positions, why)
    else:
        save_figure(_figure(snapshot, what, step, why), path)
    return [path]
