"""The picture that sets an exercise, and the one that answers “Is it a cograph?”."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from cograph_gui.drawing.figure import Figure, Point
from cograph_gui.drawing.figures.graph_figure import still_graph, whole_graph
from cograph_gui.drawing.figures.tags import name_tag
from cograph_gui.drawing.figures.tree_figure import still_tree, whole_tree
from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.layouts.graph_layout import draw_graph
from cograph_gui.drawing.layouts.rings import ring
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.teaching.exercises import Exercise, Task


def _positions(exercise: Exercise) -> Mapping[str, Point]:
    """Where to draw the vertices: at the teacher's positions, or else evenly on a ring.

    A layout that followed the edges would hint at the answer.
    """
    content = exercise.snapshot.content
    return exercise.snapshot.positions or dict(zip(content.names, ring(content), strict=True))


def exercise_figure(exercise: Exercise, width: float, height: float) -> Figure:
    """The exercise's picture for the screen, at exactly this size."""
    if exercise.task is Task.COGRAPH:
        return still_graph(exercise.snapshot.content, _positions(exercise), width, height)
    return still_tree(Frame(exercise.tree), width, height)


def _graph(exercise: Exercise, p4: Sequence[str] = ()) -> Figure:
    content = exercise.snapshot.content
    drawing = draw_graph(content, _positions(exercise), every_edge=True)
    return whole_graph(drawing, 340, 120 + 19 * content.order, p4=p4).cropped()


def _tree(tree: Cotree) -> Figure:
    """The cotree with its leaves side by side, since the worksheet orders the pairs from left to right."""
    width = 32 + sum(max(42, name_tag(name, "name", True).width + 22) for name in tree.names)
    height = 50 + min(50 * max(tree.descent.depths), 560)
    return whole_tree(Frame(tree), width, height).cropped()


def question_figure(exercise: Exercise) -> Figure:
    """The exercise's picture for a worksheet, with every name in full."""
    return _graph(exercise) if exercise.task is Task.COGRAPH else _tree(exercise.tree)


def answer_figure(exercise: Exercise) -> Figure | None:
    """The cotree that was asked for, or the graph with its induced path marked."""
    if exercise.task is not Task.COGRAPH:
        return None
    p4 = exercise.snapshot.settled().p4
    return _graph(exercise, p4) if p4 else _tree(exercise.tree)


def description(exercise: Exercise) -> str:
    """The question's picture in words, for a screen reader."""
    if exercise.task is not Task.COGRAPH:
        return f"The cotree {write_expression(exercise.tree)}"
    graph = exercise.snapshot.content
    edges = ", ".join(f"{graph.names[u]} to {graph.names[v]}" for u, v in sorted(graph.edges()))
    return f"A graph on {', '.join(graph.names)}. Its edges: {edges or 'none'}"
