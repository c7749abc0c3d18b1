"""A whole run as a handout, a contact sheet, Beamer slides or an animated GIF."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterator
from pathlib import Path

from cograph_gui.drawing.figure import CENTRE, LEFT, Figure, Label, Math, elided
from cograph_gui.drawing.figures.table_figure import table_figure
from cograph_gui.drawing.figures.tree_figure import Placement, place_tree, still_tree, tree_figure
from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.output import painter, tikz
from cograph_gui.drawing.output.latex import PREAMBLE, escape, written
from cograph_gui.drawing.output.painter import to_image
from cograph_gui.drawing.output.saving import save_figure
from cograph_gui.drawing.theme import PRINT
from cograph_gui.drawing.typeset.formula import formula_of
from cograph_gui.drawing.typeset.notation import joined, prose
from cograph_gui.engine.errors import LimitError
from cograph_gui.engine.limits import MAX_HANDOUT_ORDER
from cograph_gui.engine.progress import report
from cograph_gui.host.disk import write_file
from cograph_gui.teaching.sentences import Explanation, Rules, meaning
from cograph_gui.teaching.traces.trace import Trace

PAGE_WIDTH, PAGE_HEIGHT, PAGE_MARGIN = 794, 1123, 48
"""A4, at 96 pixels to the inch."""


def _moments(trace: Trace) -> Iterator[tuple[Frame, Explanation]]:
    """Each step is pictured as it begins, with its pair marked; the last picture is the result."""
    if trace.order > MAX_HANDOUT_ORDER:
        raise LimitError(
            f"A whole run is exported for up to {MAX_HANDOUT_ORDER} vertices. "
            "Export single steps, or use `cograph steps`."
        )
    for number in range(1, len(trace) + 1):
        report("Drawing steps", number / len(trace))
        told = trace.explanation(number)
        yield (
            trace.picture_before(number),
            told._replace(
                title=joined(" ", (f"Step {number}.", told.title)),
                outcome=told.outcome if number < len(trace) else "",
            ),
        )
    signs = meaning(trace.tally(len(trace)), trace.x)
    result = prose("The diagonal is congruent to $A + xI$, so by Sylvester's law: #signs.", signs=signs)
    yield trace.picture_after(len(trace)), Explanation("Result", result)


def _title(trace: Trace) -> str:
    return prose("Diagonalize$(T, #x)$", x=trace.x)


def new_page(title: str, subtitle: str, footer: str = "") -> Figure:
    page = Figure(PAGE_WIDTH, PAGE_HEIGHT)
    page.add(Math(PAGE_MARGIN, 52, formula_of(title), "title", LEFT))
    page.add(Label(PAGE_MARGIN, 84, elided(subtitle, "hint", PAGE_WIDTH - 2 * PAGE_MARGIN), "hint", LEFT))
    page.add(Label(PAGE_WIDTH / 2, PAGE_HEIGHT - 28, footer, "note"))
    return page


def _write(figure: Figure, x: float, y: float, width: float, told: Explanation, align: float = LEFT) -> None:
    y = figure.paragraph(x, y, width, told.title, "heading", align) + 4
    for line in told.lines:
        y = figure.paragraph(x, y, width, line, "body", align) + 4


def _add_row(page: Figure, top: float, height: float, frame: Frame, told: Explanation) -> None:
    page.line((PAGE_MARGIN, top), (PAGE_WIDTH - PAGE_MARGIN, top), "axis")
    page.embed(still_tree(frame, 410, height - 8), PAGE_MARGIN - 16, top + 4)
    _write(page, 450, top + 18, PAGE_WIDTH - PAGE_MARGIN - 450, told)


def _add_rules(page: Figure, top: float, rules: Rules) -> None:
    width, table = PAGE_WIDTH - 2 * PAGE_MARGIN, table_figure(rules.headings, rules.rows, (), 5)
    top = page.paragraph(PAGE_MARGIN, top + 8, width, rules.opening, "body") + 8
    page.embed(table, (PAGE_WIDTH - table.width) / 2, top)
    page.paragraph(PAGE_MARGIN, top + table.height + 8, width, rules.closing, "body")


def handout(trace: Trace) -> list[Figure]:
    """Three rows to a page: the rules, and then the steps."""
    pages = [new_page(_title(trace), trace.subject(), "1")]
    _add_rules(pages[0], 108, trace.rules)
    for index, moment in enumerate(_moments(trace), 1):
        if index % 3 == 0:
            pages.append(new_page(_title(trace), trace.subject(), str(len(pages) + 1)))
        _add_row(pages[-1], 108 + index % 3 * 324, 324, *moment)
    return pages


def contact_sheet(trace: Trace) -> Figure:
    sheet = Figure(PAGE_WIDTH, 324 * (len(trace) + 1))
    for index, moment in enumerate(_moments(trace)):
        _add_row(sheet, 324 * index + 1, 324, *moment)
    return sheet


def _rules_frame(rules: Rules) -> str:
    headings, *rows = (" & ".join(map(written, row)) for row in (rules.headings, *rules.rows))
    body = " \\\\[1.2ex]\n".join(rows)
    return (
        f"\n\\begin{{frame}}{{The rules}}\n\\small {written(rules.opening)}\n\\begin{{center}}\n"
        f"\\begin{{tabular}}{{{'l' * len(rules.headings)}}}\n"
        f"{headings} \\\\ \\hline\\noalign{{\\smallskip}}\n{body}\n"
        f"\\end{{tabular}}\n\\end{{center}}\n{written(rules.closing)}\n\\end{{frame}}\n"
    )


def beamer(trace: Trace) -> str:
    slides = [(still_tree(frame, 520, 330), told) for frame, told in _moments(trace)]
    parts = [
        f"\\documentclass[aspectratio=169]{{beamer}}\n"
        f"{PREAMBLE}\\setbeamertemplate{{navigation symbols}}{{}}\n",
        tikz.definitions(figure for figure, _ in slides),
        f"\\title{{{written(_title(trace))}}}\n\\subtitle{{{escape(trace.subject()[:160])}}}\n\\date{{}}\n",
        "\\begin{document}\n\\frame{\\titlepage}\n",
        _rules_frame(trace.rules),
    ]
    for figure, told in slides:
        text = "\\par\\medskip\n".join(map(written, told.lines))
        parts.append(
            f"\n\\begin{{frame}}{{{written(told.title)}}}\n\\begin{{columns}}\n\\column{{0.58\\textwidth}}\n"
            f"\\resizebox{{\\linewidth}}{{!}}{{%\n{tikz.picture(figure)}}}\n"
            f"\\column{{0.44\\textwidth}}\n\\small\\raggedright {text}\n\\end{{columns}}\n\\end{{frame}}\n"
        )
    return "".join([*parts, "\\end{document}\n"])


def animated_gif(trace: Trace) -> bytes:
    from PIL import Image

    width, height, tweens = 720, 380, 6 if len(trace) <= 30 else 0
    images, durations = [], []

    def add(frame: Frame, placement: Placement, told: Explanation, duration: int) -> None:
        figure = Figure(width, height + 200)
        figure.embed(tree_figure(frame, placement), 0, 0)
        _write(figure, width / 2, height + 10, width - 32, told, CENTRE)
        image = to_image(figure, PRINT, 1)
        pixels = Image.frombytes(
            "RGB", (image.width(), image.height()), bytes(image.constBits()), "raw", "BGRX"
        )
        images.append(pixels.quantize(128, Image.Quantize.FASTOCTREE))
        durations.append(duration)

    for number, (frame, told) in enumerate(_moments(trace), 1):
        start = place_tree(frame, width, height)
        add(frame, start, told, 4000 if frame.finished else 2200)
        if number < len(trace):
            end = place_tree(after := trace.picture_after(number), width, height)
            for tween in range(1, tweens + 1):
                add(
                    after, end.moved_from(start.points(), tween / tweens), told, 60 if tween < tweens else 700
                )
    buffer = io.BytesIO()
    images[0].save(buffer, "GIF", save_all=True, append_images=images[1:], duration=durations, loop=0)
    return buffer.getvalue()


_STEP_FORMATS: dict[str, Callable[[Trace], bytes | str]] = {
    ".pdf": lambda trace: painter.to_pdf(handout(trace)),
    ".tex": beamer,
    ".gif": animated_gif,
}


def save_steps(trace: Trace, path: Path) -> None:
    if make := _STEP_FORMATS.get(path.suffix.lower()):
        write_file(path, make(trace))
    else:
        save_figure(contact_sheet(trace), path)
