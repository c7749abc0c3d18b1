"""What each press of a run shows, as pictures and sentences that a page can arrange as it likes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.figures.graph_figure import whole_graph
from cograph_gui.drawing.figures.table_figure import table_figure
from cograph_gui.drawing.figures.tree_figure import whole_tree
from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.layouts.graph_layout import Drawing
from cograph_gui.drawing.typeset.notation import joined, prose
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.limits import MAX_HANDOUT_ORDER
from cograph_gui.engine.progress import report
from cograph_gui.teaching.sentences import Explanation, meaning, shifted
from cograph_gui.teaching.sharing import descriptions
from cograph_gui.teaching.traces.trace import Trace
from cograph_gui.teaching.why.slides import slides

_BESIDE_WORDS = 440
_GRAPH_MARGINS = 90
"""About what `whole_graph` adds to the width that it is given."""


class Room(NamedTuple):
    """The size to lay pictures out for. One grows past it rather than leave out a name."""

    width: float
    height: float

    @property
    def narrow(self) -> bool:
        """Whether pictures go under each other, and not side by side."""
        return self.width < 520


class Picture(NamedTuple):
    figure: Figure
    description: str
    small: bool = False
    """Whether it is so small that a screen should magnify it."""


class Moment(NamedTuple):
    """What one key press shows. A `passing` moment adds little to the next, and is left out on paper."""

    pictures: tuple[Picture, ...] = ()
    title: str = ""
    lines: tuple[str, ...] = ()
    passing: bool = False
    opening: str = ""
    """A sentence that comes before the pictures."""


def step_picture(frame: Frame, graph: Drawing | None, width: float, height: float) -> Figure:
    """The frame on the graph if there is one, or else on its tree. It grows past the size if it must."""
    if graph is None:
        return whole_tree(frame, width, height)
    drawn = whole_graph(graph, width - _GRAPH_MARGINS, height - 8, frame).cropped()
    return drawn.centred(max(width, drawn.width), drawn.height + 4)


def check_order(order: int) -> None:
    if order > MAX_HANDOUT_ORDER:
        raise LimitError(
            f"A whole run is exported for up to {MAX_HANDOUT_ORDER} vertices. "
            "Export single steps, or use `cograph steps`."
        )


def told_steps(trace: Trace) -> Iterator[tuple[Frame, Explanation]]:
    """The pictures and words of a run: one for each step, with its new values, and a last one for the
    result.
    """
    check_order(trace.order)
    for number in range(1, len(trace) + 1):
        report("Drawing steps", number / len(trace))
        told = trace.explanation(number)
        yield (
            trace.picture(number),
            told._replace(
                title=joined(" ", (f"Step {number}.", told.title)),
                outcome=told.outcome if number < len(trace) else "",
            ),
        )
    signs = meaning(trace.tally(len(trace)), trace.x)
    result = prose(
        "The diagonal is congruent to #m, so by Sylvester's law: #signs.", m=shifted(trace.kind), signs=signs
    )
    yield trace.picture_after(len(trace)), Explanation("Result", result)


def frame_picture(frame: Frame, graph: Drawing | None, room: Room) -> Picture:
    said = descriptions.of_tree(frame) if graph is None else f"The graph.{descriptions.of_values(frame)}"
    return Picture(step_picture(frame, graph, min(room.width, _BESIDE_WORDS), room.height), said)


def why_moments(trace: Trace, number: int, numbers: bool, room: Room) -> list[Moment]:
    """The moments of a step's derivation.

    If two matrices do not fit side by side, each shows only the new one.
    """
    shown = slides(trace, number, numbers)
    whole = max(slide.figure.width for slide in shown) <= 1.05 * room.width
    moments = []
    for slide in shown:
        figure, lines = (slide.figure, ()) if whole else (slide.result, slide.lines)
        picture = Picture(figure, descriptions.of_labels("The matrix", slide.result))
        if whole and slide.lines:
            picture = picture._replace(description=f"{picture.description}. {'. '.join(slide.lines)}")
        moments.append(Moment((picture,), slide.title, (slide.sentence, *lines)))
    return moments


def rules_moment(trace: Trace, position: int = 0) -> Moment:
    """The table, with the rule that led to a position marked."""
    rules = trace.rules
    table = table_figure(rules.headings, rules.rows, trace.rules_in_use(position), 5)
    return Moment((Picture(table, rules.spoken),), "", (rules.closing,), opening=rules.opening)
