"""A whole run as a handout, a contact sheet, Beamer slides or an animated GIF."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from cograph_gui.drawing.figure import CENTRE, LEFT, Figure, Label, Math, Point, elided
from cograph_gui.drawing.figures.graph_figure import whole_graph
from cograph_gui.drawing.figures.table_figure import table_figure
from cograph_gui.drawing.figures.tree_figure import tree_figure, whole_tree
from cograph_gui.drawing.figures.tree_placement import place_tree
from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.layouts.graph_layout import Drawing
from cograph_gui.drawing.output import painted_files, tikz
from cograph_gui.drawing.output.latex import PREAMBLE, escape, written
from cograph_gui.drawing.output.painted_files import to_image
from cograph_gui.drawing.output.saving import save_figure
from cograph_gui.drawing.theme import PRINT
from cograph_gui.drawing.typeset.formula import formula_of
from cograph_gui.drawing.typeset.notation import joined, prose, subscripted
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.graphs.cotree import Key
from cograph_gui.engine.limits import MAX_HANDOUT_ORDER
from cograph_gui.engine.progress import report
from cograph_gui.host.disk import write_file
from cograph_gui.teaching.sentences import Explanation, Rules, meaning
from cograph_gui.teaching.traces.trace import Trace

PAGE_WIDTH, PAGE_HEIGHT, PAGE_MARGIN = 794, 1123, 48
"""A4, at 96 pixels to the inch."""
_FIRST_ROW, _ROW_HEIGHT, _FOOT = 108, 324, 42
Positions = Mapping[str, Point] | None
"""Where the user has put the vertices, which matters if the steps are shown on the graph."""
_GRAPH_MARGINS = 90
"""About what `whole_graph` adds to the width that it is given."""


def _picture(frame: Frame, graph: Drawing | None, width: float, height: float) -> Figure:
    """The frame on the graph if there is one, or else on its tree. It grows past the size if it must."""
    if graph is None:
        return whole_tree(frame, width, height)
    drawn = whole_graph(graph, width - _GRAPH_MARGINS, height - 8, frame).cropped()
    return drawn.centred(max(width, drawn.width), drawn.height + 4)


def _moments(trace: Trace) -> Iterator[tuple[Frame, Explanation]]:
    """Each step is pictured as it finds the tree and with its new values; the last picture is the result."""
    if trace.order > MAX_HANDOUT_ORDER:
        raise LimitError(
            f"A whole run is exported for up to {MAX_HANDOUT_ORDER} vertices. "
            "Export single steps, or use `cograph steps`."
        )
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
    result = prose("The diagonal is congruent to $A + xI$, so by Sylvester's law: #signs.", signs=signs)
    yield trace.picture_after(len(trace)), Explanation("Result", result)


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
    picture, row = _picture(frame, graph, 410, _ROW_HEIGHT - 8), Figure(PAGE_WIDTH, _ROW_HEIGHT)
    if picture.width <= 410:
        row.height = max(picture.height + 8, _write(row, 450, 18, PAGE_WIDTH - PAGE_MARGIN - 450, told))
    else:
        picture = _picture(frame, graph, PAGE_WIDTH - 2 * (PAGE_MARGIN - 16), _ROW_HEIGHT)
        row.width = picture.width + 2 * (PAGE_MARGIN - 16)
        row.height = _write(row, PAGE_MARGIN, picture.height + 8, PAGE_WIDTH - 2 * PAGE_MARGIN, told) + 6
    row.line((PAGE_MARGIN, 0), (row.width - PAGE_MARGIN, 0), "axis")
    row.embed(picture, PAGE_MARGIN - 16, 4)
    return row


def _add_rules(page: Figure, top: float, rules: Rules) -> float:
    """Returns where they end."""
    width, table = PAGE_WIDTH - 2 * PAGE_MARGIN, table_figure(rules.headings, rules.rows, (), 5)
    top = page.paragraph(PAGE_MARGIN, top + 8, width, rules.opening, "body") + 8
    page.embed(table, (PAGE_WIDTH - table.width) / 2, top)
    return page.paragraph(PAGE_MARGIN, top + table.height + 8, width, rules.closing, "body")


def handout(trace: Trace, positions: Positions = None) -> list[Figure]:
    """The rules, and then the steps. The paper is larger than A4 only if one picture needs that."""
    graph = trace.graph_drawing(positions or {})
    rows = [_row(*moment, graph) for moment in _moments(trace)]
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


def contact_sheet(trace: Trace, positions: Positions = None) -> Figure:
    sheet, graph = Figure(PAGE_WIDTH, 1), trace.graph_drawing(positions or {})
    for moment in _moments(trace):
        sheet.embed(row := _row(*moment, graph), 0, sheet.height)
        sheet.width, sheet.height = max(sheet.width, row.width), sheet.height + row.height
    return sheet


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


def _fitted(figure: Figure) -> str:
    """The size of a picture on a slide: the column's width, unless that would make it too tall."""
    return "{\\linewidth}{!}" if figure.height <= 0.8 * figure.width else "{!}{0.78\\textheight}"


def _heading(text: str) -> str:
    """For the title slide. The file's properties, which cannot hold mathematics, get what ASCII can say."""
    ascii_only = text.replace("−", "-").replace("∪", "+").replace("⊗", "*").encode("ascii", "ignore").decode()
    return f"\\texorpdfstring{{{written(text)}}}{{{escape(ascii_only)}}}"


def beamer(trace: Trace, positions: Positions = None) -> str:
    graph = trace.graph_drawing(positions or {})
    size = (380, 290) if graph else (490, 360)  # a slide scales it, so a smaller picture has larger type
    slides = [(_picture(frame, graph, *size), told) for frame, told in _moments(trace)]
    parts = [
        f"\\documentclass[aspectratio=169]{{beamer}}\n"
        f"{PREAMBLE}\\setbeamertemplate{{navigation symbols}}{{}}\n",
        tikz.definitions(figure for figure, _ in slides),
        f"\\title{{{_heading(trace.title())}}}\n\\date{{}}\n",
        f"\\subtitle{{{_heading(subscripted(trace.subject()[:160]))}}}\n",
        "\\begin{document}\n\\frame{\\titlepage}\n",
        _rules_frame(trace.rules),
    ]
    for figure, told in slides:
        text = "\\par\\medskip\n".join(map(written, told.lines))
        parts.append(
            f"\n\\begin{{frame}}{{{written(told.title)}}}\n\\begin{{columns}}\n\\column{{0.53\\textwidth}}\n"
            f"\\resizebox{_fitted(figure)}{{%\n{tikz.picture(figure)}}}\n"
            f"\\column{{0.52\\textwidth}}\n\\small\\raggedright {text}\n\\end{{columns}}\n\\end{{frame}}\n"
        )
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
    """All at the size of the largest, so that the vertices keep still."""
    height = max(whole_graph(graph, 1.25 * 380, 380, frame).height for frame, _ in moments)
    for number, (frame, told) in enumerate(moments, 1):
        if number <= len(trace) <= 30:
            yield whole_graph(graph, 1.25 * height, height, trace.picture_before(number)), _SILENT, 600
        yield whole_graph(graph, 1.25 * height, height, frame), told, 4000 if frame.finished else 2600


def animated_gif(trace: Trace, positions: Positions = None) -> bytes:
    from PIL import Image

    moments, graph = list(_moments(trace)), trace.graph_drawing(positions or {})
    scenes = list(_graph_scenes(trace, moments, graph) if graph else _tree_scenes(trace, moments))
    width, height = max(scene[0].width for scene in scenes), max(scene[0].height for scene in scenes)
    below = max(_write(Figure(0, 0), 0, 16, width - 32, told) for _, told in moments)
    images, durations = [], [duration for _, _, duration in scenes]
    for picture, told, _ in scenes:
        figure = Figure(width, height + below)
        figure.embed(picture, 0, 0)
        _write(figure, width / 2, height + 10, width - 32, told, CENTRE)
        image = to_image(figure, PRINT, 1)
        pixels = Image.frombytes(
            "RGB", (image.width(), image.height()), bytes(image.constBits()), "raw", "BGRX"
        )
        images.append(pixels.quantize(128, Image.Quantize.FASTOCTREE))
    buffer = io.BytesIO()
    images[0].save(buffer, "GIF", save_all=True, append_images=images[1:], duration=durations, loop=0)
    return buffer.getvalue()


_STEP_FORMATS: dict[str, Callable[[Trace, Positions], bytes | str]] = {
    ".pdf": lambda trace, positions: painted_files.to_pdf(handout(trace, positions)),
    ".tex": beamer,
    ".gif": animated_gif,
}


def save_steps(trace: Trace, path: Path, positions: Positions = None) -> None:
    if make := _STEP_FORMATS.get(path.suffix.lower()):
        write_file(path, make(trace, positions))
    else:
        save_figure(contact_sheet(trace, positions), path)
