"""A figure as a TikZ picture with named styles, tidy enough to edit."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from cograph_gui.drawing.figure import (
    CENTRE,
    LEFT,
    Box,
    Disc,
    Figure,
    Label,
    Lines,
    Math,
    Operator,
    Pattern,
    Shape,
)
from cograph_gui.drawing.output.latex import PREAMBLE, escape, inline
from cograph_gui.drawing.output.widths import POINTS_A_PIXEL
from cograph_gui.drawing.theme import PRINT, STYLES


def definitions(figures: Iterable[Figure]) -> str:
    """The colours and styles that these figures use."""
    shapes = [shape for figure in figures for shape in figure.strokes()]
    texts = {shape.style for shape in shapes if isinstance(shape, Label | Math)}
    names = sorted(
        {"glyph", *("zero fill" if isinstance(shape, Pattern) else shape.style for shape in shapes)}
    )
    colours = sorted(
        {colour for name in names for colour in (STYLES[name].stroke, STYLES[name].fill) if colour}
    )
    lines = [
        f"\\definecolor{{{_colour(name)}}}{{HTML}}{{{PRINT.colour(name)[1:].upper()}}}%" for name in colours
    ]
    lines.append("\\tikzset{")
    for name in names:
        style = STYLES[name]
        if name in texts:
            size = f"{style.size * POINTS_A_PIXEL:g}"
            face = f"\\sffamily\\fontsize{{{size}}}{{{size}}}" + (
                "\\bfseries" if style.bold else "\\selectfont"
            )
            options = [f"text={_colour(style.stroke)}", f"font={face}", "inner sep=0pt"]
        else:
            options = [
                f"draw={_colour(style.stroke)}",
                f"line width={style.width * POINTS_A_PIXEL:.2g}pt",
            ] * bool(style.stroke)
            options += [f"fill={_colour(style.fill)}"] * bool(style.fill) + ["dashed"] * style.dashed
        lines.append(f"  cg {name}/.style={{{', '.join(options)}}},")
    lines += [
        "  pics/cg cup/.style={code={\\path[cg glyph, "
        "scale=#1] (-.38,-.46) -- (-.38,.1) arc (180:0:.38) -- (.38,-.46);}},",
        "}%",  # a line's end would be a space in the text
    ]
    return "\n".join(lines) + "\n"


def _colour(name: str) -> str:
    return "cg" + name.title().replace("_", "")


def _number(value: float) -> str:
    return f"{round(max(-9000, min(9000, value)), 1):g}"  # TeX's dimensions end at 16,383 points


def _at(x: float, y: float) -> str:
    return f"({_number(x)},{_number(y)})"


def _commands(shape: Shape) -> Iterator[str]:
    if isinstance(shape, Pattern):
        left, top, right, _ = shape.rect
        cell = (right - left) / shape.side
        for row in range(shape.side):
            for run in re.finditer(rb"[^\0]+", shape.cells[row * shape.side : (row + 1) * shape.side]):
                corners = (
                    _at(left + cell * run.start(), top + cell * row),
                    _at(left + cell * run.end(), top + cell * (row + 1)),
                )
                yield "\\path[cg zero fill] {} rectangle {};".format(*corners)
        return
    path = f"\\path[cg {shape.style}]"
    if isinstance(shape, Lines):
        for x1, y1, x2, y2, *bend in shape.lines:
            controls = [
                _at((x + 2 * bend[0]) / 3, (y + 2 * bend[1]) / 3) for x, y in ((x1, y1), (x2, y2)) if bend
            ]
            link = f".. controls {' and '.join(controls)} .." if bend else "--"
            yield f"{path} {_at(x1, y1)} {link} {_at(x2, y2)};"
    elif isinstance(shape, Box):
        rounding = f"[rounded corners={shape.corner * POINTS_A_PIXEL:.2g}pt]" if shape.corner else ""
        yield f"{path}{rounding} {_at(*shape.rect[:2])} rectangle {_at(*shape.rect[2:])};"
    elif isinstance(shape, Disc | Operator):
        radius = _number(shape.radius)
        glyph = f" pic {{cg cup={radius}}}" if isinstance(shape, Operator) else ""
        yield f"{path} {_at(shape.x, shape.y)} circle ({radius}){glyph};"
    else:
        anchor = "base" if shape.align == CENTRE else "base west" if shape.align == LEFT else "base east"
        baseline = shape.y + STYLES[shape.style].size * 0.33
        text = inline(shape.formula) if isinstance(shape, Math) else escape(shape.text)
        yield f"\\node[cg {shape.style}, anchor={anchor}] at {_at(shape.x, baseline)} {{{text}}};"


def picture(figure: Figure) -> str:
    return (
        f"\\begin{{tikzpicture}}[x={POINTS_A_PIXEL}pt, y=-{POINTS_A_PIXEL}pt]\n"
        f"  \\clip (0,0) rectangle {_at(figure.width, figure.height)};\n"
        + "".join(f"  {command}\n" for shape in figure.strokes() for command in _commands(shape))
        + "\\end{tikzpicture}\n"
    )


def _points(pixels: float) -> str:
    return f"{float(_number(pixels)) * POINTS_A_PIXEL:g}pt"


def scaled(figure: Figure, scale: float) -> str:
    drawn = picture(figure).rstrip()
    return drawn if scale == 1 else f"\\scalebox{{{scale - 5e-5:.4f}}}{{%\n{drawn}}}"


def within_line(figure: Figure) -> str:
    """At its own size, or shrunk to the line if that is shorter."""
    width = _points(figure.width)
    fitted = f"\\ifdim\\linewidth<{width} \\linewidth\\else {width}\\fi"
    return f"\\noindent\\resizebox{{{fitted}}}{{!}}{{%\n{picture(figure).rstrip()}}}%\n"


def fragment(figure: Figure, scale: float | None = None) -> str:
    """For pasting into a document that loads tikz. Unless a scale is given, it never overflows the line."""
    drawn = within_line(figure) if scale is None else f"\\noindent{scaled(figure, scale)}%\n"
    return definitions([figure]) + drawn


def document(figure: Figure, scale: float = 1) -> str:
    """One page, of the figure's size."""
    width, height = _points(scale * figure.width), _points(scale * figure.height + 2)
    return (
        f"\\documentclass{{article}}\n{PREAMBLE}"
        f"\\usepackage[paperwidth={width}, paperheight={height}, margin=0pt]{{geometry}}\n"
        f"\\pagestyle{{empty}}\n{definitions([figure])}\\begin{{document}}\n"
        f"\\noindent\n{scaled(figure, scale)}\n\\end{{document}}\n"
    )
