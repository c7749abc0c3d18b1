"""A derivation as a plain list of figures with sentences, for the window, lessons, handouts and pages."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from cograph_gui.drawing.figure import CENTRE, LEFT, RIGHT, Figure, Label, Math, math_size, text_height
from cograph_gui.drawing.figures.block_matrix import Block, Grid, arrow, shift_sketch, sketch
from cograph_gui.drawing.typeset.formula import formula_of
from cograph_gui.drawing.typeset.notation import joined, prose, tex
from cograph_gui.teaching.sentences import shifted
from cograph_gui.teaching.traces.trace import Trace
from cograph_gui.teaching.why.derivation import derive
from cograph_gui.teaching.why.working import OTHERS, Stage

_LEAST_WIDTH, _LEAST_ARROW, _GAP, _SKETCH = 640, 130, 12, 130
_OPENING = 166
"""The height of the two figures before the first step."""


class Slide(NamedTuple):
    """What one key press shows.

    The `figure` has the matrices and the arithmetic, and the `sentence` explains.
    """

    title: str
    figure: Figure
    sentence: str
    result: Figure
    """The last matrix of the figure alone, for a page on which the one before stands above it."""
    lines: tuple[str, ...] = ()
    """What the figure says beside its matrices: the operation, and the sums."""


def slides(trace: Trace, number: int, numbers: bool = False) -> list[Slide]:
    """The slides that derive step `number`, in letters or with its own `numbers`.

    Number 0 gives the introduction, on why the signs of the diagonal count eigenvalues.

    The figures are all of one size, and the first shows the matrix before any operation.
    """
    if number == 0:
        return [_shift(trace), _congruence(trace)]
    work = derive(trace, number, numbers)
    stages, blocks = work.stages, [_block(stage) for stage in work.stages]
    grid = Grid(work.labels, blocks)
    said = [formula_of(text) for stage in stages for text in stage.arrow[:1]]
    remarks = [formula_of(text) for stage in stages for text in stage.arrow[1:]]
    span = _GAP + max(
        [
            _LEAST_ARROW,
            *(math_size(each, "body")[0] for each in said),
            *(math_size(each, "note")[0] for each in remarks),
        ]
    )
    sums = [math_size(formula_of(text), "large") for stage in stages[:-1] for text in stage.sums]
    width = max(_LEAST_WIDTH, 2 * grid.width + span + 2 * _GAP, *(wide for wide, _ in sums))
    height = grid.height + max((tall + _GAP + 4 for _, tall in sums), default=0)
    made = []
    for index, (stage, block) in enumerate(zip(stages, blocks, strict=True)):
        figure, last = Figure(width, max(height, _SKETCH)), index == len(stages) - 1
        matrix = grid.figure(
            block, dict.fromkeys(stage.marked, "changed"), len(stage.marked) if last else None
        )
        if stage.arrow:
            before = grid.figure(blocks[index - 1], dict.fromkeys(stage.used, "span"))
            _side_by_side(figure, span + 2 * _GAP, before, matrix)
            above, below = map(formula_of, (*stage.arrow, "")[:2])
            arrow(figure, (width - span) / 2, (width + span) / 2, grid.middle, above, below)
        elif last:
            _side_by_side(figure, 48, matrix, _results(stage, grid))
        elif index == 0:
            _side_by_side(figure, 56, sketch(work.labels, block, max(grid.height, _SKETCH)), matrix)
        else:
            _side_by_side(figure, 0, matrix)
        if stage.sums and not last:
            figure.add(
                Math(width / 2, (grid.height + _GAP + height) / 2 - 2, formula_of(stage.sums[0]), "large")
            )
        lines = (joined(", ", stage.arrow), *stage.sums) if stage.used else stage.sums
        made.append(Slide(trace.heading(number), figure, stage.sentence, matrix, lines))
    return made


def _block(stage: Stage) -> Block:
    return [[None if entry == OTHERS else entry.formula for entry in row] for row in stage.entries]


def _side_by_side(figure: Figure, gap: float, *parts: Figure) -> None:
    x = (figure.width - sum(part.width for part in parts) - gap * (len(parts) - 1)) / 2
    for part in parts:
        figure.embed(part, x, 0)
        x += part.width + gap


def _results(stage: Stage, grid: Grid) -> Figure:
    """The new values, each at the height of its row."""
    lines = [
        Math(0, y, formula_of(text), "large", LEFT) for y, text in zip(grid.rows, stage.sums, strict=False)
    ]
    return Figure(max(line.rect[2] for line in lines), grid.height, [*lines])


def _shift(trace: Trace) -> Slide:
    letter = tex(trace.kind.symbol)
    picture = shift_sketch((letter, formula_of(shifted(trace.kind))), tex("-x"), tex("+x"))
    sentence = prose(
        "If $#m v = λv$, then $(#m + xI)v = (λ + x)v$. So adding $xI$ moves every eigenvalue by $x$, "
        "and those above $-x$ become the positive ones.",
        m=letter,
    )
    return Slide(prose("Why $x$ counts at $-x$"), picture.centred(_LEAST_WIDTH, _OPENING), sentence, picture)


def _congruence(trace: Trace) -> Slide:
    star, zero = tex("*"), tex("0")
    full: Block = [[star, star, star], [star, star, star], [star, star, None]]
    diagonal: Block = [[tex("d_1"), zero, zero], [zero, tex("d_2"), zero], [zero, zero, None]]
    grid, span = Grid([tex("1"), tex("2"), None], (full, diagonal)), 190
    figure = Figure(_LEAST_WIDTH, _OPENING)
    marked = {(i, i): "changed" for i in range(3)}
    _side_by_side(figure, span + 2 * _GAP, grid.figure(full, {}), grid.figure(diagonal, marked))
    middle, words = figure.width / 2, map(formula_of, ("row operations", "and the same on columns"))
    arrow(figure, middle - span / 2, middle + span / 2, grid.middle, *words)
    for side, name in ((-1, trace.worked_on), (1, "a diagonal matrix")):
        figure.add(
            Math(
                middle + side * (span / 2 + _GAP + grid.width / 2) + 8,
                grid.height + 16,
                formula_of(name),
                "large",
            )
        )
    sentence = (
        "A row operation with the same on columns changes the eigenvalues, but not their signs "
        "(Sylvester's law). The eigenvalues of a diagonal matrix are its entries, so we count those."
    )
    return Slide("Why the signs of a diagonal count eigenvalues", figure, sentence, figure.cropped())


def first_of_each_case(trace: Trace) -> Iterator[int]:
    """The numbers of the steps in which a derivation occurs for the first time."""
    seen = set()
    for number in range(1, len(trace) + 1):
        step = trace.step(number)
        if (kind := (step.case, step.k == step.l, step.w == 0 and step.case.removes_both)) not in seen:
            seen.add(kind)
            yield number


def whole_slide(shown: list[Slide], index: int, titled: bool = True) -> Figure:
    """One of the slides with its sentence under it, at a size that suits them all."""
    title, picture, sentence, _, _ = shown[index]
    figure, room = Figure(picture.width + 2 * _GAP, 0), min(picture.width, 680)
    top = figure.paragraph(figure.width / 2, 6, room, title, "heading", CENTRE) + 8 if titled else 4
    if titled and len(shown) > 1:
        figure.add(Label(figure.width - _GAP, 17, f"{index + 1} of {len(shown)}", "note", RIGHT))
    figure.embed(picture, _GAP, top)
    top += picture.height + 10
    figure.paragraph(figure.width / 2, top, room, sentence, "large", CENTRE)
    figure.height = top + max(text_height(slide.sentence, "large", room) for slide in shown) + 6
    return figure


def spoken(slide: Slide) -> str:
    """All of a slide's words and entries, for a screen reader."""
    return str(
        joined(
            " ", (f"{slide.title}.", slide.sentence, ", ".join(each.text for each in slide.figure.labels()))
        )
    )
