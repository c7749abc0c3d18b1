"""What a screen reader says in place of a picture."""

from __future__ import annotations

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.frames import Frame
from cograph_gui.engine.diagonalize.congruence import Congruence
from cograph_gui.engine.graphs.graph import graph_of
from cograph_gui.engine.limits import SURVEY_FROM
from cograph_gui.engine.numbers import short
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.teaching.sentences import size_sentence

_MOST_LISTED = 40


def of_labels(what: str, figure: Figure) -> str:
    """Describe a picture that is mostly text, by listing its labels."""
    return f"{what}: {', '.join(label.text for label in figure.labels())}"


def of_values(frame: Frame) -> str:
    """The values that the vertices carry at a moment of a run, if they carry any."""
    values = ", ".join(f"{name} has {short(value)}" for name, value in frame.values.items())
    return values and f" {'The diagonal' if frame.finished else 'Values'}: {values}."


def of_tree(frame: Frame) -> str:
    if frame.pruned or frame.forest.order > _MOST_LISTED:
        return f"A tree with {frame.forest.order:,} leaves.{of_values(frame)}"
    return f"The cotree of {write_expression(frame.forest.normal, names=True)}.{of_values(frame)}"


def of_graph(snapshot: Snapshot) -> str:
    said = f"The graph: {size_sentence(snapshot)}."
    if not 0 < snapshot.content.edge_count <= _MOST_LISTED:
        return said
    graph = graph_of(snapshot.content)
    return f"{said} Edges: {', '.join(f'{graph.names[u]} to {graph.names[v]}' for u, v in graph.edges())}."


def of_spectrum(snapshot: Snapshot) -> str:
    rows = Solver(snapshot.subject, snapshot.matrix).spectrum(survey_from=SURVEY_FROM).rows
    if len(rows) > _MOST_LISTED:
        return f"A number line with {snapshot.content.order:,} eigenvalues."
    values = (row.value(3) + f" ({row.multiplicity:,} times)" * (row.multiplicity > 1) for row in rows)
    return f"A number line with the eigenvalues {', '.join(values)}."


def of_matrix(congruence: Congruence, done: int) -> str:
    rows = zip(congruence.names, congruence.matrix(done), strict=True)
    return "The matrix. " + " ".join(f"Row {name}: {', '.join(map(short, row))}." for name, row in rows)
