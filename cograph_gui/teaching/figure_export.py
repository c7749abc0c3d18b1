"""A figure of a document for a file: at its natural size, or laid out for a width on paper."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from pathlib import Path

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.figures.graph_figure import pattern_figure, whole_graph
from cograph_gui.drawing.figures.matrix_figure import matrix_figure, still_matrix
from cograph_gui.drawing.figures.number_line import number_line, whole
from cograph_gui.drawing.figures.tree_figure import whole_tree
from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.layouts.graph_layout import adjacency_cells, draw_graph, drawable
from cograph_gui.drawing.output.saving import save_at_width, save_figure
from cograph_gui.drawing.output.widths import (
    PIXELS_A_CM,
    TEXT_WIDTH,
    TIGHT_MARGIN,
    first_that_fits,
    least_width,
)
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.decomposition import decomposition_of
from cograph_gui.engine.limits import SURVEY_FROM
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.teaching.line_slides import gap_marks
from cograph_gui.teaching.traces.choice import trace_of
from cograph_gui.teaching.traces.trace import Trace

Layouts = Callable[[float], Iterator[Figure]]
"""Gives ever narrower layouts for a width. For an infinite width, the first has the natural size."""
_LOW, _FEW_VERTICES = 320, 20
"""A figure of this height fits under the title of a slide, and has room for so many vertices."""


def run_with_step(snapshot: Snapshot, step: int, trace: Trace | None = None) -> Trace:
    trace = trace_of(snapshot) if trace is None else trace
    if not 0 <= step <= len(trace):
        raise CographError(f"There is no step {step}: this run has {len(trace):,}.")
    return trace


def _spectrum(snapshot: Snapshot) -> Layouts:
    found = Solver(snapshot.subject, snapshot.matrix).spectrum(survey_from=SURVEY_FROM)
    marks = gap_marks(snapshot.settled())

    def layouts(width: float) -> Iterator[Figure]:
        yield number_line(found, whole(found), 760 if math.isinf(width) else width - 4, 150, marks)

    return layouts


def _matrix(trace: Trace, step: int) -> Layouts:
    congruence = trace.congruence()
    moment, order = congruence.around_step(step), len(congruence.names)

    def layouts(width: float) -> Iterator[Figure]:
        yield (natural := still_matrix(congruence, *moment))
        yield matrix_figure(congruence, *moment, width, natural.height)
        yield matrix_figure(congruence, *moment, width, 36 + 22 * order)

    return layouts


def _graph(snapshot: Snapshot, frame: Frame | None) -> Layouts:
    natural = min(900, 300 + 14 * snapshot.content.order)

    def layouts(width: float) -> Iterator[Figure]:
        side = min(natural, width)
        if not drawable(snapshot.content):
            yield pattern_figure(adjacency_cells(snapshot.content), side, side)
            return
        drawing = draw_graph(snapshot.content, snapshot.positions)
        low = snapshot.content.order <= _FEW_VERTICES and math.isfinite(width)
        for share in (1, 0.93, 0.86, 0.8, 0.7, 0.6):  # names and values stand outside the size asked for
            yield whole_graph(drawing, share * side, min(side, _LOW) if low else side, frame, snapshot.p4)

    return layouts


def _tree(snapshot: Snapshot, frame: Frame | None) -> Layouts:
    subject = snapshot.subject
    tree = subject if isinstance(subject, Cotree) else decomposition_of(subject)
    shown, depth = frame or Frame(tree, pruned=tree is not subject), max(tree.descent.depths)

    def layouts(width: float) -> Iterator[Figure]:
        natural, height = min(1900, 200 + 44 * subject.order), min(1400, 280 + 60 * depth)
        if math.isinf(width):
            yield whole_tree(shown, natural, height)
        low = min(70 + 50 * depth + 170 * bool(frame), max(_LOW, 0.7 * width))
        for room in (min(low, height), height, height + 20 * subject.order):  # what is narrow must be tall
            yield whole_tree(shown, min(natural, width), room)

    return layouts


def _layouts(snapshot: Snapshot, what: str, step: int | None, trace: Trace | None) -> Layouts:
    if what == "spectrum":
        return _spectrum(snapshot)
    if what == "matrix":
        return _matrix(run_with_step(snapshot, step or 0, trace), step or 0)
    frame = None if step is None else run_with_step(snapshot, step, trace).picture(step)
    return (_graph if what == "graph" else _tree)(snapshot, frame)


def export_figure(
    snapshot: Snapshot,
    path: Path,
    what: str,
    step: int | None,
    width: float | None,
    trace: Trace | None = None,
) -> list[str]:
    """Save the "cotree", "graph", "matrix" or "spectrum" of a settled snapshot. Returns notes for the user.

    With a `width` in pixels, the figure has just that width and type of at least 8 pt, or is refused.
    Without one, TikZ is laid out for an article's text width, and other formats take their natural size.
    """
    if snapshot.content.order == 0:
        raise CographError("The graph has no vertices, so there is nothing to draw.")
    layouts = _layouts(snapshot, what, step, trace)
    if width is None and path.suffix.lower() not in (".tex", ".tikz"):
        save_figure(next(layouts(math.inf)), path)
        return []
    figure = first_that_fits(layouts(width or TEXT_WIDTH), width or TEXT_WIDTH)
    needs = f"{math.ceil(10 * least_width(figure) / PIXELS_A_CM) / 10:g} cm"
    if width is None:
        if path.suffix.lower() == ".tikz":  # it follows the line of whatever document takes it in
            save_figure(figure, path, TIGHT_MARGIN)
        else:
            save_at_width(figure, path, min(figure.width, TEXT_WIDTH))
        small = (
            f"To fit the text width, the type is smaller than 8 pt. For 8 pt, it needs a width of {needs}."
        )
        return [small] * (least_width(figure) > TEXT_WIDTH)
    if least_width(figure) > width:
        raise CographError(f"With type of at least 8 pt, this figure needs a width of {needs}.")
    save_at_width(figure, path, width)
    return []
