"""A figure as an SVG element for a web page. It names styles, and the page's CSS gives them their colours."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from html import escape

from cograph_gui.drawing.figure import (
    CENTRE,
    RIGHT,
    Box,
    Disc,
    Figure,
    Label,
    Lines,
    Math,
    Operator,
    Pattern,
    Shape,
    face,
    text_width,
)
from cograph_gui.drawing.theme import DARK, LIGHT, PRINT, STYLES, Theme
from cograph_gui.drawing.typeset.layout import BASELINE, Face, run_width


def inline_svg(figure: Figure, description: str) -> str:
    """A screen reader says the `description` in place of the picture."""
    width, height = _number(figure.width), _number(figure.height)
    shapes = "".join(element for shape in figure.strokes() for element in _elements(shape))
    return (
        f'<svg class="figure" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        f'role="img" aria-label="{escape(description)}">{shapes}</svg>'
    )


@cache
def theme_css() -> str:
    """Every colour of the theme as a variable, such as --ink, and a class for each style of a shape."""
    colours = {name for name, value in vars(LIGHT).items() if isinstance(value, str)}
    colours |= {colour for style in STYLES.values() for colour in (style.stroke, style.fill) if colour}

    def variables(theme: Theme) -> str:
        return ":root{" + ";".join(f"--{name}:{theme.colour(name)}" for name in sorted(colours)) + "}"

    rules = [
        variables(LIGHT),
        f"@media screen and (prefers-color-scheme:dark){{{variables(DARK)}}}",
        f"@media print{{{variables(PRINT)}}}",
    ]
    for name, style in STYLES.items():
        settings = [
            f"color:var(--{style.stroke});stroke:currentColor" if style.stroke else "stroke:none",
            f"fill:var(--{style.fill})" if style.fill else "fill:none",
            f"stroke-width:{style.width:g}",
            f"font-size:{style.size}px",
            *["font-weight:700"] * style.bold,
            *[f"stroke-dasharray:{4 * style.width:g} {2 * style.width:g}"] * style.dashed,
        ]
        rules.append(f".{_class(name)}{{{';'.join(settings)}}}")
    return "\n".join(rules) + "\n"


def _class(style: str) -> str:
    return "cg-" + style.replace(" ", "-")


def _number(value: float) -> str:
    return f"{round(value, 1) + 0:g}"


def _numbers(*values: float) -> str:
    return " ".join(map(_number, values))


def _path(style: str, data: str) -> str:
    return f'<path class="{_class(style)}" d="{data}"/>'


def _elements(shape: Shape) -> Iterator[str]:
    match shape:
        case Lines(lines, style):
            moves = (
                f"M{_numbers(x1, y1)}{'Q' if bend else 'L'}{_numbers(*bend, x2, y2)}"
                for x1, y1, x2, y2, *bend in lines
            )
            yield _path(style, "".join(moves))
        case Box((left, top, right, bottom), style, corner):
            yield (
                f'<rect class="{_class(style)}" x="{_number(left)}" y="{_number(top)}" '
                f'width="{_number(right - left)}" height="{_number(bottom - top)}" rx="{_number(corner)}"/>'
            )
        case Disc() | Operator():
            x, y, radius = map(_number, shape[:3])
            yield f'<circle class="{_class(shape.style)}" cx="{x}" cy="{y}" r="{radius}"/>'
            if isinstance(shape, Operator):
                yield _path("glyph" if shape.radius > 7 else "thin edge", _cup(shape))
        case Label(x, y, text, style, align):
            anchor = {CENTRE: ' text-anchor="middle"', RIGHT: ' text-anchor="end"'}.get(align, "")
            place = f'class="{_class(style)}"{anchor}'
            yield _text(place, x, y + BASELINE * STYLES[style].size, text, text_width(text, style))
        case Math():
            yield f'<g class="{_class(shape.style)}">{"".join(_formula(shape))}</g>'
        case Pattern():
            yield _path("zero fill", "".join(_cells(shape)))


def _text(attributes: str, x: float, y: float, text: str, width: float) -> str:
    """The reader's font may not be ours, so a longer text is held to the width that was measured."""
    held = f' textLength="{_number(width)}" lengthAdjust="spacingAndGlyphs"' if len(text) > 3 else ""
    start = f'<text x="{_number(x)}" y="{_number(y)}"{held} {attributes}'.rstrip()
    return f"{start}>{escape(text, quote=False)}</text>"


def _formula(shape: Math) -> Iterator[str]:
    setting, usual = shape.setting, face(shape.style)
    left, baseline = shape.x - setting.width * shape.align, shape.baseline
    for run in setting.runs:
        yield _text(_differences(run.face, usual), left + run.x, baseline + run.y, run.text, run_width(run))
    for points, width, curved in setting.strokes:
        first, *rest = (_numbers(left + x, baseline + y) for x, y in points)
        yield f'<path d="M{first}{"Q" if curved else "L"}{" ".join(rest)}" stroke-width="{_number(width)}"/>'


def _differences(own: Face, usual: Face) -> str:
    return " ".join(
        [f'font-size="{own.size}"'] * (own.size != usual.size)
        + ['font-weight="700"'] * (own.bold and not usual.bold)
        + ['font-style="italic"'] * own.italic
    )


def _cup(node: Operator) -> str:
    x, y, half = node.x, node.y, 0.38 * node.radius
    top, bend = y - 1.2 * half, y + 0.25 * half
    arc = f"A{_numbers(half, half)} 0 0 0 {_numbers(x + half, bend)}"
    return f"M{_numbers(x - half, top)}V{_number(bend)}{arc}V{_number(top)}"


def _cells(pattern: Pattern) -> Iterator[str]:
    (left, top, right, _), side, cells = pattern
    cell = (right - left) / side
    for row in range(side):
        for run in re.finditer(rb"[^\0]+", cells[row * side : (row + 1) * side]):
            start, end = (_number(left + cell * column) for column in run.span())
            yield f"M{start} {_number(top + cell * row)}H{end}v{cell:.2f}H{start}z"
