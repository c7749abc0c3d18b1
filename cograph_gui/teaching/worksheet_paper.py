"""Worksheets and their answers for printing, as pages or as LaTeX."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from cograph_gui.drawing.figure import LEFT, RIGHT, Figure, Label, Lines, Math, fitting_style, text_width
from cograph_gui.drawing.output import painted_files, tikz
from cograph_gui.drawing.output.latex import PREAMBLE, escape, written
from cograph_gui.drawing.output.saving import FIGURE_FORMATS
from cograph_gui.drawing.typeset.formula import formula_of
from cograph_gui.drawing.typeset.notation import joined, prose
from cograph_gui.engine.progress import report
from cograph_gui.teaching.exercise_figures import answer_figure, question_figure
from cograph_gui.teaching.exercises import Exercise, Heading, Task, Version
from cograph_gui.teaching.handouts import PAGE_HEIGHT, PAGE_MARGIN, PAGE_WIDTH

ORDER_OF_PAIRS = prose(
    "In a run of Diagonalize, always take the deepest ∪ or ⊗, and the leftmost if several are as deep. "
    "Its first leaf from the left is $k$, and its second is $l$. A node with one child left gives way to "
    "that child. A table may have more rows than you need."
)
_TEXT_WIDTH = PAGE_WIDTH - 2 * PAGE_MARGIN
_INDENT = 24
_ITEM_WIDTH = 645
"""What LaTeX leaves to an item of a list, on A4 with margins of 15 mm."""
_SPACE_WIDTH, _ROW = 300, 31
_COLUMNS = {"step": 0.12, "$k$": 0.14, "$l$": 0.14, "case": 0.16, "$d(k)$": 0.22, "$d(l)$": 0.22}
_BLANKS = {
    Task.INERTIA: ("Positive:", "Zero:", "Negative:"),
    Task.INTERVAL: ("Eigenvalues in the interval:",),
    Task.COGRAPH: ("Yes or no:", "Its cotree, or the four vertices:"),
}


def _blank(figure: Figure, left: float, right: float, y: float, words: str) -> None:
    figure.add(Label(left, y, words, "body", LEFT))
    figure.line((left + text_width(words, "body") + 6, y + 7), (right, y + 7), "thin edge")


def _steps_table(rows: int, width: float) -> Figure:
    top, left = 24, 0.0
    table = Figure(width, top + _ROW * rows + 1)
    rules: list[tuple[float, ...]] = [(0, y, width, y) for y in range(top, int(table.height), _ROW)]
    for heading, share in _COLUMNS.items():
        table.add(Math(left + share * width / 2, top / 2, formula_of(prose(heading)), "name"))
        rules += [(left, 4, left, table.height - 1)] * bool(left)
        left += share * width
    table.add(*(Label(0.06 * width, top + (i + 0.5) * _ROW, str(i + 1), "note") for i in range(rows)))
    table.add(Lines(rules, "thin edge"))
    return table


def _space_to_write(exercise: Exercise, width: float) -> Figure:
    if exercise.task is Task.STEPS:  # as many rows as any run could take, so that they give nothing away
        return _steps_table(exercise.tree.order - 1, width)
    blanks = _BLANKS[exercise.task]
    space = Figure(width, _ROW * len(blanks) + 8)
    for row, words in enumerate(blanks):
        if words is blanks[-1] and exercise.task is Task.COGRAPH:  # the rest is room for a drawing
            space.add(Label(0, 20 + _ROW * row, words, "body", LEFT))
        else:
            _blank(space, 0, min(width, 270), 20 + _ROW * row, words)
    return space


def _work_area(exercise: Exercise) -> Figure:
    """The picture, with space for the answer beside it, or under it if the picture is wide."""
    picture = question_figure(exercise)
    left = max(picture.width + 12, _ITEM_WIDTH - _SPACE_WIDTH - 30)
    left, top = (left, 0.0) if left + _SPACE_WIDTH - 30 <= _ITEM_WIDTH else (0, picture.height)
    space = _space_to_write(exercise, min(_ITEM_WIDTH - left, 420))
    area = Figure(max(_ITEM_WIDTH, picture.width), max(picture.height, top + space.height))
    area.embed(picture, 0, 0)
    area.embed(space, left, top)
    return area


def _has_run(exercises: list[Exercise]) -> bool:
    return any(exercise.task is Task.STEPS for exercise in exercises)


def _label(version: int, recipe: str) -> str:
    return f"Answers, version {version}" if recipe else f"Version {version}"


def _new_page(heading: Heading, version: int, recipe: str) -> tuple[Figure, float]:
    """Start a page with the heading, which every page repeats. Also returns where the heading ends."""
    page, right = Figure(PAGE_WIDTH, PAGE_HEIGHT), PAGE_WIDTH - PAGE_MARGIN
    page.add(label := Label(right, 54, _label(version, recipe), "large", RIGHT))
    room = label.rect[0] - PAGE_MARGIN - 20
    style = fitting_style(heading.title, room, 34, ("title", "heading"))
    y = page.paragraph(PAGE_MARGIN, 38 if style == "title" else 43, room, heading.title, style)
    if recipe:
        words = joined("\n", filter(None, (heading.date, recipe)))
        return page, page.paragraph(PAGE_MARGIN, y + 4, _TEXT_WIDTH, words, "hint") + 14
    if not heading.date:
        _blank(page, right - 200, right, y + 26, "Date:")
    else:
        y = page.paragraph(PAGE_MARGIN, y, _TEXT_WIDTH, heading.date, "hint")
    _blank(page, PAGE_MARGIN, right - 230, y + 26, "Name:")
    return page, y + 50


def _block(number: int, exercise: Exercise, answered: bool) -> Figure:
    block, width = Figure(_TEXT_WIDTH, 0), _TEXT_WIDTH - _INDENT
    block.paragraph(0, 0, 2 * _INDENT, f"{number}.", "body")
    left = _INDENT + 8 * (number > 9)
    y = block.paragraph(left, 0, _TEXT_WIDTH - left, exercise.prompt, "body") + 4
    if answered:
        y = block.paragraph(left, y, width, joined("\n", exercise.solution()), "name")
    if picture := answer_figure(exercise) if answered else _work_area(exercise):
        block.embed(picture, _INDENT, y)
        block.width, y = max(_TEXT_WIDTH, _INDENT + picture.width), y + picture.height
    block.height = y
    return block


def pages(sheets: list[Version], heading: Heading, recipe: str = "") -> list[Figure]:
    """The questions, or with the `recipe` that set them, the answers. Each version begins a page."""
    result: list[Figure] = []
    width = float(PAGE_WIDTH)
    for done, (version, exercises) in enumerate(sheets):
        report("Drawing the versions", done / len(sheets))
        page, y = _new_page(heading, version, recipe)
        result.append(page)
        if _has_run(exercises) and not recipe:
            y = page.paragraph(PAGE_MARGIN, y, _TEXT_WIDTH, ORDER_OF_PAIRS, "note") + 12
        for number, exercise in enumerate(exercises, 1):
            block = _block(number, exercise, bool(recipe))
            if number > 1 and y + block.height > PAGE_HEIGHT - PAGE_MARGIN:
                page, y = _new_page(heading, version, recipe)
                result.append(page)
            page.embed(block, PAGE_MARGIN, y)
            page.height = max(page.height, y + block.height + PAGE_MARGIN)
            y, width = y + block.height + 14, max(width, block.width + 2 * PAGE_MARGIN)
    height = max(page.height for page in result)
    for page in result:  # larger than A4 only if the teacher's own graph needs that
        page.width, page.height = width, height
    return result


def latex(sheets: list[Version], heading: Heading, recipe: str = "") -> str:
    """The worksheets, or their answers, as a LaTeX document that the teacher can edit."""
    figures, body = [], []
    date = f"{escape(heading.date)}\\par\n" * bool(heading.date)
    blanks = "\\bigskip Name: \\rule{9cm}{0.4pt}" + "\\hfill Date: \\rule{4cm}{0.4pt}" * (not date)
    for done, (version, exercises) in enumerate(sheets):
        report("Drawing the versions", done / len(sheets))
        body.append(
            f"\n\\renewcommand{{\\thepage}}{{{_label(version, recipe)}}}\n"  # pages get parted
            f"\\section*{{{escape(heading.title)}\\hfill\\mbox{{\\mdseries {_label(version, recipe)}}}}}\n"
            f"{date}{recipe or blanks}\\par\n"
        )
        if _has_run(exercises) and not recipe:
            body.append(f"\\medskip{{\\small {written(ORDER_OF_PAIRS)}\\par}}\n")
        body.append("\\begin{enumerate}\n")
        for exercise in exercises:
            body.append(f"\\item {written(exercise.prompt)}\\par\\nopagebreak\n")
            if recipe:
                lines = "\\par\\smallskip\n".join(map(written, exercise.solution()))
                body.append(f"\\begin{{solution}}\n{lines}\n\\end{{solution}}\n")
            if picture := answer_figure(exercise) if recipe else _work_area(exercise):
                figures.append(picture)
                body.append(tikz.within_line(picture))
        body.append("\\end{enumerate}\n\\clearpage\n")
    head = (
        f"\\documentclass[a4paper]{{article}}\n{PREAMBLE}"
        "\\usepackage[margin=15mm, footskip=7mm]{geometry}\n"
        "\\setlength{\\parindent}{0pt}\n\\raggedright\n"
    ) + "\\newenvironment{solution}{}{\\par\\nopagebreak}\n" * bool(recipe)
    return "".join([head, tikz.definitions(figures), "\\begin{document}\n", *body, "\\end{document}\n"])


def _as_one_figure(suffix: str, sheets: list[Version], heading: Heading, recipe: str) -> bytes | str:
    drawn = pages(sheets, heading, recipe)
    strip = Figure(drawn[0].width, sum(page.height for page in drawn))
    for number, page in enumerate(drawn):
        strip.embed(page, 0, number * page.height)
    return FIGURE_FORMATS[suffix](strip.cropped())


PAPER_FORMATS: dict[str, Callable[[list[Version], Heading, str], bytes | str]] = {
    ".pdf": lambda sheets, heading, recipe: painted_files.to_pdf(pages(sheets, heading, recipe)),
    ".tex": latex,
    **{suffix: partial(_as_one_figure, suffix) for suffix in (".svg", ".png", ".tikz")},
}
