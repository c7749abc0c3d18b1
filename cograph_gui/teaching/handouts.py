"""A whole run as a handout, a contact sheet, Beamer slides, an animated GIF or a web page."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import count, starmap
from pathlib import Path

from cograph_gui.drawing.figure import CENTRE, LEFT, Figure, Label, Math, Point, elided
from cograph_gui.drawing.figures.graph_figure import whole_graph
from cograph_gui.drawing.figures.table_figure import table_figure
from cograph_gui.drawing.figures.tree_figure import tree_figure
from cograph_gui.drawing.figures.tree_placement import place_tree
from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.layouts.graph_layout import Drawing
from cograph_gui.drawing.output import painted_files, tikz
from cograph_gui.drawing.output.latex import PREAMBLE, escape, written
from cograph_gui.drawing.output.painted_files import to_image
from cograph_gui.drawing.output.saving import save_figure
from cograph_gui.drawing.output.widths import least_width
from cograph_gui.drawing.theme import PRINT
from cograph_gui.drawing.typeset.formula import formula_of
from cograph_gui.drawing.typeset.notation import joined, subscripted
from cograph_gui.engine.graphs.cotree import Key
from cograph_gui.host.disk import write_file
from cograph_gui.teaching.sentences import Explanation, Rules
from cograph_gui.teaching.sharing.moments import step_picture, told_steps
from cograph_gui.teaching.sharing.web_pages import run_html
from cograph_gui.teaching.traces.trace import Trace
from cograph_gui.teaching.why.slides import Slide, first_of_each_case, slides

PAGE_WIDTH, PAGE_HEIGHT, PAGE_MARGIN = 794, 1123, 48
"""A4, at 96 pixels to the inch."""
_FIRST_ROW, _ROW_HEIGHT, _FOOT = 108, 324, 42
Positions = Mapping[str, Point] | None
"""Where the user has put the vertices, which matters if the steps are shown on the graph."""
_BESIDE_WORDS, _ABOVE_WORDS, _WHOLE_SLIDE = (326, 286), (574, 206), (574, 286)
"""The room for a picture on a Beamer slide of 16:9, in pixels."""
_MOST_ENLARGED = 1.15


def new_page(title: str, subtitle: str) -> Figure:
    page = Figure(PAGE_WIDTH, PAGE_HEIGHT)
    page.add(Math(PAGE_MARGIN, 52, formula_of(title), "title", LEFT))
    fitted = elided(subtitle, "hint", PAGE_WIDTH - 2 * PAGE_MARGIN)
    page.add(Math(PAGE_MARGIN, 84, formula_of(subtitle if fitted == subtitle else fitted), "hint", LEFT))
    return page


def _write(figure: Figure, x: float, y: float, width: float, told: Explanation, align: float = LEFT) -> float:
    y = figure.paragraph(x, y, width, told.title, "heading", align) + 4
    for line in told.lines:
        y = figure.paragraph(x, y, width, line, "body", align) + 4
    return y


def _row(frame: Frame, told: Explanation, graph: Drawing | None) -> Figure:
    """A step's words beside its picture, or under a picture whose names need more room."""
    picture, row = step_picture(frame, graph, 410, _ROW_HEIGHT - 8), Figure(PAGE_WIDTH, _ROW_HEIGHT)
    if picture.width <= 410:
        row.height = max(picture.height + 8, _write(row, 450, 18, PAGE_WIDTH - PAGE_MARGIN - 450, told))
    else:
        picture = step_picture(frame, graph, PAGE_WIDTH - 2 * (PAGE_MARGIN - 16), _ROW_HEIGHT)
        row.width = picture.width + 2 * (PAGE_MARGIN - 16)
        row.height = _write(row, PAGE_MARGIN, picture.height + 8, PAGE_WIDTH - 2 * PAGE_MARGIN, told) + 6
    row.line((PAGE_MARGIN, 0), (row.width - PAGE_MARGIN, 0), "axis")
    row.embed(picture, PAGE_MARGIN - 16, 4)
    return row


def _derivations(trace: Trace, why: bool) -> dict[int, list[Slide]]:
    """By step number, the derivation to show after each step whose case is new.

    Key 0 has the introduction.
    """
    return {number: slides(trace, number) for number in (0, *first_of_each_case(trace))} if why else {}


def _why_rows(shown: Sequence[Slide]) -> Iterator[Figure]:
    """A derivation down the page: each matrix beside its words, or above them if it is wide."""
    room, widest = PAGE_WIDTH - 2 * PAGE_MARGIN, max((slide.result.width for slide in shown), default=0)
    for index, slide in enumerate(shown):
        row, top = Figure(max(PAGE_WIDTH, widest + 2 * PAGE_MARGIN), 0), 4.0
        if not index or slide.title != shown[index - 1].title:
            title = slide.title if slide.title.startswith("Why") else joined(" ", ("Why?", slide.title))
            top = row.paragraph(PAGE_MARGIN, 10, room, title, "heading") + 4
        row.embed(slide.result, PAGE_MARGIN, top)
        bottom = top + slide.result.height
        left, y = (PAGE_MARGIN + widest + 24, top + 18) if widest < 0.55 * room else (PAGE_MARGIN, bottom + 6)
        for line in (slide.sentence, *slide.lines):
            y = row.paragraph(left, y, PAGE_WIDTH - PAGE_MARGIN - left, line, "body") + 4
        row.height = max(bottom, y) + 10
        yield row


def _rows(trace: Trace, positions: Positions, why: bool) -> list[Figure]:
    graph, moments = trace.graph_drawing(positions or {}), list(told_steps(trace))
    derived = _derivations(trace, why)
    rows = list(_why_rows(derived.get(0, ())))
    for number, moment in enumerate(moments, 1):
        rows += [_row(*moment, graph), *_why_rows(derived.get(number, ()))]
    return rows


def _stacked(rows: Iterable[Figure]) -> Figure:
    sheet = Figure(PAGE_WIDTH, 1)
    for row in rows:
        sheet.embed(row, 0, sheet.height)
        sheet.width, sheet.height = max(sheet.width, row.width), sheet.height + row.height
    return sheet


def why_sheet(trace: Trace, number: int) -> Figure:
    """The derivation of one step."""
    return _stacked(_why_rows(slides(trace, number)))


def _add_rules(page: Figure, top: float, rules: Rules) -> float:
    """Draw the table of rules, and return the y below it."""
    width, table = PAGE_WIDTH - 2 * PAGE_MARGIN, table_figure(rules.headings, rules.rows, (), 5)
    top = page.paragraph(PAGE_MARGIN, top + 8, width, rules.opening, "body") + 8
    page.embed(table, (PAGE_WIDTH - table.width) / 2, top)
    return page.paragraph(PAGE_MARGIN, top + table.height + 8, width, rules.closing, "body")


def handout(trace: Trace, positions: Positions = None, why: bool = False) -> list[Figure]:
    """The rules, and then the steps. The paper is larger than A4 only if one picture needs that."""
    rows = _rows(trace, positions, why)
    width = max(row.width for row in rows)
    height = max(PAGE_HEIGHT, *(_FIRST_ROW + row.height + _FOOT for row in rows))
    subject = subscripted(trace.subject())
    pages = [new_page(trace.title(), subject)]
    top = max(_FIRST_ROW + _ROW_HEIGHT, _add_rules(pages[0], _FIRST_ROW, trace.rules))
    for row in rows:
        if top + row.height + _FOOT > height:
            pages.append(new_page(trace.title(), subject))
            top = _FIRST_ROW
        pages[-1].embed(row, 0, top)
        top += row.height
    for number, page in enumerate(pages, 1):
        page.width, page.height = width, height
        page.add(Label(width / 2, height - 28, str(number), "note"))
    return pages


def contact_sheet(trace: Trace, positions: Positions = None, why: bool = False) -> Figure:
    return _stacked(_rows(trace, positions, why))


def _rules_frame(rules: Rules) -> str:
    headings, *rows = (" & ".join(map(written, row)) for row in (rules.headings, *rules.rows))
    gap, size = ("1.2ex", "small") if len(rows) <= 6 else ("0.5ex", "footnotesize")
    body = f" \\\\[{gap}]\n".join(rows)
    return (
        f"\n\\begin{{frame}}{{The rules}}\n\\{size} {written(rules.opening)}\n\\begin{{center}}\n"
        f"\\begin{{tabular}}{{{'l' * len(rules.headings)}}}\n"
        f"{headings} \\\\ \\hline\\noalign{{\\smallskip}}\n{body}\n"
        f"\\end{{tabular}}\n\\end{{center}}\n{written(rules.closing)}\n\\end{{frame}}\n"
    )


def _heading(text: str) -> str:
    """For the title slide. The file's properties, which cannot hold mathematics, get what ASCII can say."""
    ascii_only = text.replace("−", "-").replace("∪", "+").replace("⊗", "*").encode("ascii", "ignore").decode()
    return f"\\texorpdfstring{{{written(text)}}}{{{escape(ascii_only)}}}"


def _on_slide(figure: Figure, room: Point) -> tuple[str, bool]:
    """A picture scaled to the room, and whether its type then has 8 pt."""
    scale = min(_MOST_ENLARGED, room[0] / figure.width, room[1] / figure.height)
    return tikz.scaled(figure, scale), least_width(figure) <= scale * figure.width


def _frame(title: str, body: str) -> str:
    return f"\n\\begin{{frame}}{{{written(title)}}}\n{body}\n\\end{{frame}}\n"


def _frames(title: str, figure: Figure, lines: Sequence[str]) -> str:
    """The words go beside the picture if that stays legible, else under it, else on the next slide."""
    words = "\\par\\medskip\n".join(map(written, lines))
    picture, legible = _on_slide(figure, _BESIDE_WORDS)
    if legible:
        return _frame(
            title,
            f"\\begin{{columns}}[onlytextwidth]\n\\column{{0.57\\textwidth}}\n\\centering{picture}\n"
            f"\\column{{0.41\\textwidth}}\n\\footnotesize\\raggedright {words}\n\\end{{columns}}",
        )
    picture, legible = _on_slide(figure, _ABOVE_WORDS)
    if legible and len(lines) == 1:
        words = f"\\parbox[t][4em]{{\\linewidth}}{{\\centering {words}}}"
        return _frame(title, f"\\centering{picture}\n\\par\\medskip\\small{words}")
    return _frame(title, f"\\centering{_on_slide(figure, _WHOLE_SLIDE)[0]}") + _frame(title, words)


Shown = tuple[str, Figure, Sequence[str]]
"""The title, picture and words of a slide."""


def _why_slides(shown: Sequence[Slide]) -> list[Shown]:
    """Each operation with its matrices before and after; or where that is too wide, with the second alone."""
    if all(_on_slide(slide.figure, _ABOVE_WORDS)[1] for slide in shown):
        return [(slide.title, slide.figure, [slide.sentence]) for slide in shown]
    return [(slide.title, slide.result, [slide.sentence, *slide.lines]) for slide in shown]


def _slide_picture(frame: Frame, graph: Drawing | None) -> Figure:
    """A step's picture, laid out for half a slide, or for a whole one if it would not be legible."""
    for room in (_BESIDE_WORDS, _WHOLE_SLIDE):
        figure = step_picture(frame, graph, 1.12 * room[0], 1.1 * room[1]).cropped(2)
        if _on_slide(figure, room)[1]:
            break
    return figure


def beamer(trace: Trace, positions: Positions = None, why: bool = False) -> str:
    graph, moments = trace.graph_drawing(positions or {}), list(told_steps(trace))
    derived = _derivations(trace, why)
    shown = _why_slides(derived.get(0, ()))
    for number, (frame, told) in enumerate(moments, 1):
        shown += [
            (told.title, _slide_picture(frame, graph), told.lines),
            *_why_slides(derived.get(number, ())),
        ]
    parts = [
        f"\\documentclass[aspectratio=169]{{beamer}}\n{PREAMBLE}",
        "\\setbeamertemplate{navigation symbols}{}\n",
        "\\setbeamersize{text margin left=4mm, text margin right=4mm}\n",
        tikz.definitions(figure for _, figure, _ in shown),
        f"\\title{{{_heading(trace.title())}}}\n\\date{{}}\n",
        f"\\subtitle{{{_heading(subscripted(trace.subject()[:160]))}}}\n",
        "\\begin{document}\n\\frame{\\titlepage}\n",
        _rules_frame(trace.rules),
        *starmap(_frames, shown),
    ]
    return "".join([*parts, "\\end{document}\n"])


Scene = tuple[Figure, Explanation, int]
"""A picture of an animation, its words, and the milliseconds for which it stays."""
_SILENT = Explanation("", "")


def _tree_scenes(trace: Trace, moments: list[tuple[Frame, Explanation]]) -> Iterator[Scene]:
    needs = [place_tree(frame, 560, 380, grow=True) for frame, _ in moments]
    width, height = max(need.width for need in needs), max(need.height for need in needs)
    tweens = 5 if len(trace) <= 30 else 0
    start: Mapping[Key, Point] = {}
    for position, (frame, told) in enumerate(moments):
        placement = place_tree(frame, width, height, grow=True)
        for tween in range(1, tweens) if start and not frame.finished else ():
            closing = placement.moved_from(start, tween / tweens)
            yield tree_figure(trace.picture_after(position), closing), _SILENT, 70
        yield tree_figure(frame, placement), told, 4000 if frame.finished else 2600
        start = placement.points()


def _graph_scenes(trace: Trace, moments: list[tuple[Frame, Explanation]], graph: Drawing) -> Iterator[Scene]:
    """The frames of an animation on the graph. All have one size, so that the vertices keep still."""
    height = max(whole_graph(graph, 1.25 * 380, 380, frame).height for frame, _ in moments)
    for number, (frame, told) in enumerate(moments, 1):
        if number <= len(trace) <= 30:
            yield whole_graph(graph, 1.25 * height, height, trace.picture_before(number)), _SILENT, 600
        yield whole_graph(graph, 1.25 * height, height, frame), told, 4000 if frame.finished else 2600


def _with_derivations(scenes: list[Scene], derived: Mapping[int, list[Slide]]) -> Iterator[Scene]:
    tallest = max(picture.height for picture, _, _ in scenes)

    def after(number: int) -> Iterator[Scene]:
        return (
            (each.figure.centred(each.figure.width, tallest), Explanation(each.title, each.sentence), 5000)
            for each in derived.get(number, ())
        )

    yield from after(0)
    numbers = count(1)
    for scene in scenes:
        yield scene
        if scene[1] is not _SILENT:
            yield from after(next(numbers))


def animated_gif(trace: Trace, positions: Positions = None, why: bool = False) -> bytes:
    from PIL import Image

    moments, graph = list(told_steps(trace)), trace.graph_drawing(positions or {})
    scenes = list(_graph_scenes(trace, moments, graph) if graph else _tree_scenes(trace, moments))
    scenes = list(_with_derivations(scenes, _derivations(trace, why)))
    width, height = max(scene[0].width for scene in scenes), max(scene[0].height for scene in scenes)
    below = max(_write(Figure(0, 0), 0, 16, width - 32, told) for _, told, _ in scenes)
    images, durations = [], [duration for _, _, duration in scenes]
    for picture, told, _ in scenes:
        figure = Figure(width, height + below)
        figure.embed(picture, (width - picture.width) / 2, 0)
        _write(figure, width / 2, height + 10, width - 32, told, CENTRE)
        image = to_image(figure, PRINT, 1)
        pixels = Image.frombytes(
            "RGB", (image.width(), image.height()), bytes(image.constBits()), "raw", "BGRX"
        )
        images.append(pixels.quantize(128, Image.Quantize.FASTOCTREE))
    buffer = io.BytesIO()
    images[0].save(buffer, "GIF", save_all=True, append_images=images[1:], duration=durations, loop=0)
    return buffer.getvalue()


_STEP_FORMATS: dict[str, Callable[[Trace, Positions, bool], bytes | str]] = {
    ".pdf": lambda trace, positions, why: painted_files.to_pdf(handout(trace, positions, why)),
    ".tex": beamer,
    ".gif": animated_gif,
    ".html": run_html,
    ".htm": run_html,
}


def save_steps(trace: Trace, path: Path, positions: Positions = None, why: bool = False) -> None:
    """Save a whole run in the format that the extension names. `why` adds a derivation of each case."""
    if make := _STEP_FORMATS.get(path.suffix.lower()):
        write_file(path, make(trace, positions, why))
    else:
        save_figure(contact_sheet(trace, positions, why), path)
