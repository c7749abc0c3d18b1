"""What each press of a lesson's page shows, for every view. It follows what a clicker does in the window."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figures.graph_figure import still_graph, whole_graph
from cograph_gui.drawing.figures.matrix_figure import still_matrix
from cograph_gui.drawing.figures.sums_figure import sums_figure
from cograph_gui.drawing.figures.tree_figure import still_tree, whole_tree
from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.layouts.graph_layout import draw_graph
from cograph_gui.drawing.typeset.notation import prose
from cograph_gui.engine.diagonalize.theorems import structure
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.cotree import flat
from cograph_gui.engine.graphs.kinds import JOIN
from cograph_gui.engine.limits import MAX_HANDOUT_ORDER, MAX_STORED_DIGITS
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Interval
from cograph_gui.engine.progress import report
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.teaching.bisection_slides import bisection_progress
from cograph_gui.teaching.comparing import compare, spectra_figure, verdicts
from cograph_gui.teaching.lessons import TEXT_VIEWS, WATCHED_PROBES, Page
from cograph_gui.teaching.line_slides import line_slide
from cograph_gui.teaching.pseudocode import algorithm_figure
from cograph_gui.teaching.sentences import operations_sentence
from cograph_gui.teaching.sharing import descriptions
from cograph_gui.teaching.sharing.moments import (
    Moment,
    Picture,
    Room,
    check_order,
    frame_picture,
    rules_moment,
    why_moments,
)
from cograph_gui.teaching.text_slides import bare_picture, diagonal_figure
from cograph_gui.teaching.traces.choice import trace_of
from cograph_gui.teaching.traces.trace import Trace

_BESIDE_TEXT, _FORMULAS_WIDTH = Room(300, 250), 330


def page_moments(page: Page, room: Room) -> Iterator[Moment]:
    """The moments of a lesson's page: its steps in turn, and then the x or the interval that it waits for.

    A page of text has one moment, which holds its pictures.
    """
    if not page.snapshot.content.order and page.view != "race":
        yield Moment()
        return
    page = replace(page, snapshot=page.snapshot.settled())
    view = _text if page.view in TEXT_VIEWS else _VIEWS[page.view]
    yield from view(page, room)
    goal = replace(page.snapshot, x=page.last_x)
    if "interval" in page.until:
        goal = replace(goal, interval=Interval.parse(page.until["interval"], MAX_STORED_DIGITS))
    changed = goal.x != page.snapshot.x or (
        page.view == "spectrum" and goal.interval != page.snapshot.interval
    )
    if changed and view is not _text:
        yield list(view(replace(page, snapshot=goal, step=page.last_step), room))[-1]


def _run(page: Page) -> tuple[Trace, range]:
    """The run, and the positions in it that the page goes through."""
    check_order(page.snapshot.content.order)
    trace = trace_of(page.snapshot)
    return trace, range(min(page.step, len(trace)), min(page.last_step, len(trace)) + 1)


def _text(page: Page, room: Room) -> Iterator[Moment]:
    snapshot, pictures = page.snapshot, []
    if (figure := bare_picture(page, *_BESIDE_TEXT)) is not None:
        tree = snapshot.forest if "cotree" in (page.show or ()) else None
        said = descriptions.of_tree(Frame(tree)) if tree else descriptions.of_graph(snapshot)
        pictures.append(Picture(figure.cropped(), said))
    if "diagonal" in (page.show or ()):
        figure = diagonal_figure(snapshot, max(room.width, 44 * snapshot.content.order))
        pictures.append(Picture(figure, descriptions.of_labels("The diagonal", figure)))
    yield Moment(tuple(pictures))


def _bare_tree(snapshot: Snapshot, room: Room) -> Picture:
    assert snapshot.forest is not None
    draw = whole_tree if snapshot.content.order <= MAX_HANDOUT_ORDER else still_tree
    return Picture(draw(frame := Frame(snapshot.forest), *room).cropped(), descriptions.of_tree(frame))


def _bare_graph(snapshot: Snapshot, room: Room) -> Picture:
    if snapshot.content.order > MAX_HANDOUT_ORDER:
        figure = still_graph(snapshot.content, snapshot.positions, *room)
    else:
        drawing = draw_graph(snapshot.content, snapshot.positions)
        figure = whole_graph(drawing, room.width - 50, room.height - 30, None, snapshot.p4).cropped()
    return Picture(figure, descriptions.of_graph(snapshot))


def _playback(page: Page, room: Room) -> Iterator[Moment]:
    snapshot, parts = page.snapshot, page.show or ("cotree", "graph")
    tree = "cotree" in parts and snapshot.has_tree
    graph = "graph" in parts or not tree
    if tree and graph:
        room = Room(room.width, 0.8 * room.height) if room.narrow else Room(room.width / 2, room.height)
    if not page.step:
        bare = [draw(snapshot, room) for draw, wanted in ((_bare_tree, tree), (_bare_graph, graph)) if wanted]
        yield Moment(tuple(bare))
    if not page.last_step:
        return
    trace, positions = _run(page)
    drawings = [None] * tree + [draw_graph(snapshot.content, snapshot.positions)] * graph
    for position in positions[not page.step :]:
        frame, told = trace.picture(position), trace.explanation(position)
        pictures = tuple(frame_picture(frame, drawing, room) for drawing in drawings)
        signs = "So far: {} positive, {} zero and {} negative.".format(*trace.tally(position))
        yield Moment(pictures, told.title, (*told.lines, *[signs] * (not tree and position < len(trace))))


def _matrix(page: Page, room: Room) -> Iterator[Moment]:
    trace, positions = _run(page)
    congruence = trace.congruence()
    first, since = congruence.around_step(positions[0])
    for done in range(first, congruence.done_at[positions[-1]] + 1):
        figure = still_matrix(congruence, done, since)
        picture = Picture(figure, descriptions.of_matrix(congruence, done), figure.width <= room.width / 1.5)
        yield Moment((picture,), "", (operations_sentence(congruence, done, since, trace.worked_on),))
        since = done


def _spectrum(page: Page, room: Room) -> Iterator[Moment]:
    shifts = page.show is None or "shift" in page.show or page.before is not None
    height = 400 if page.show is None else 300 if shifts else 230
    figure = line_slide(page.snapshot, page.show, page.before, room.width, height, page.towards)
    said = descriptions.of_labels(f"{descriptions.of_spectrum(page.snapshot)} Its labels", figure)
    yield Moment((Picture(figure, said),))


def _formulas(page: Page, room: Room) -> Iterator[Moment]:
    snapshot = page.snapshot
    if not snapshot.has_tree or snapshot.matrix != Matrix.ADJACENCY:
        yield Moment(lines=("The formulas hold for the adjacency matrix of a cograph only.",))
        return
    sums = sums_figure(structure(snapshot.cotree()), _FORMULAS_WIDTH, True)
    beside = room.width if room.narrow else room.width - _FORMULAS_WIDTH - 30
    yield Moment(
        (_bare_tree(snapshot, Room(beside, 0.8 * room.height)), Picture(sums.figure, str(sums.text)))
    )


def _bisection(page: Page, room: Room) -> Iterator[Moment]:
    presses = bisection_progress(page.snapshot, page.eigenvalue, WATCHED_PROBES)
    for index, progress in enumerate(presses):
        known, reason = progress.words()
        picture = Picture(progress.picture(max(room.width, 450), 240), f"The brackets so far. {known}")
        yield Moment((picture,), known, (reason,), passing=index not in (1, len(presses) - 1))


def _rules(page: Page, room: Room) -> Iterator[Moment]:
    trace, positions = _run(page)
    for position in positions:
        moment, told = rules_moment(trace, position), trace.explanation(position)
        yield moment._replace(title=told.title, lines=tuple(told.lines), opening="") if position else moment


def _comparison(page: Page, room: Room) -> Iterator[Moment]:
    snapshot = page.snapshot
    found = compare(snapshot, Snapshot(flat(JOIN, snapshot.content.order)), snapshot.matrix)
    name = write_expression(snapshot.cotree(), names=False) if snapshot.has_tree else "This graph"
    figure = spectra_figure(found, (name, None), room.width, 300)
    said = descriptions.of_labels(
        f"{descriptions.of_spectrum(snapshot)} Below is the complete graph's", figure
    )
    yield Moment((Picture(figure, said),), "", (verdicts(found),))


def _why(page: Page, room: Room) -> Iterator[Moment]:
    trace, positions = _run(page)
    for position in positions:
        yield from why_moments(trace, position, "numbers" in (page.show or ()), room)


def _algorithm(page: Page, room: Room) -> Iterator[Moment]:
    trace, positions = _run(page)
    presses = [(position, held) for position in positions for held in (False, True)][:-1]
    for press in presses:
        figure = algorithm_figure(trace, *press)
        picture = Picture(figure, descriptions.of_labels("The algorithm", figure))
        yield Moment((picture,), passing=press != presses[-1])


def _race(page: Page, room: Room) -> Iterator[Moment]:
    live = prose(
        "The race is timed live, so it is not on this page. In Cograph Lab, Teach ▸ Race times the exact "
        "count and a solver that writes the matrix down, on random cographs, as $n$ doubles."
    )
    yield Moment(lines=(live,))


_VIEWS: dict[str, Callable[[Page, Room], Iterator[Moment]]] = {
    "playback": _playback,
    "matrix": _matrix,
    "spectrum": _spectrum,
    "formulas": _formulas,
    "bisection": _bisection,
    "rules": _rules,
    "comparison": _comparison,
    "why": _why,
    "algorithm": _algorithm,
    "race": _race,
}


def lesson_moments(pages: Sequence[Page], room: Room) -> Iterator[list[Moment]]:
    """The moments of each page of a lesson. An error names the page."""
    for number, page in enumerate(pages, 1):
        report("Drawing pages", number / len(pages))
        try:
            yield list(page_moments(page, room))
        except CographError as error:
            raise CographError(f"Page {number}: {error}") from None
