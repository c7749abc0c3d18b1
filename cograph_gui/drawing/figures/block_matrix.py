"""A small matrix of formulas as a book sets it, and the little graph that it describes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, combinations, pairwise

from cograph_gui.drawing.figure import LEFT, RIGHT, Box, Disc, Figure, Lines, Math, math_size
from cograph_gui.drawing.typeset.formula import Formula, plain, words

Cell = tuple[int, int]
Block = Sequence[Sequence[Formula | None]]
"""None is drawn as dots."""
_HEAD, _LEAST_WIDTH, _LEAST_HEIGHT, _PADDING = 24, 44, 36, 16


def _dots(figure: Figure, x: float, y: float, across: int, down: int) -> None:
    figure.add(*(Disc(x + 5 * i * across, y + 5 * i * down, 1, "zero fill") for i in (-1, 0, 1)))


class Grid:
    """Rows and columns with room for each of several matrices, so that no entry moves between them."""

    def __init__(self, labels: Sequence[Formula | None], blocks: Iterable[Block]) -> None:
        self._labels = labels
        named = [math_size(label, "hint")[0] if label else 0 for label in labels]
        widths, heights = (
            [max(_LEAST_WIDTH, each + 8) for each in named],
            [float(_LEAST_HEIGHT)] * len(labels),
        )
        for block in blocks:
            for i, row in enumerate(block):
                for j, entry in enumerate(row):
                    width, height = math_size(entry, "large") if entry else (0, 0)
                    widths[j], heights[i] = max(widths[j], width + _PADDING), max(heights[i], height + 12)
        self._xs = list(accumulate(widths, initial=max(named) + 16))
        self._ys = list(accumulate(heights, initial=float(_HEAD)))
        self.width, self.height = self._xs[-1] + 8, self._ys[-1] + 4
        self.columns, self.rows = ([(a + b) / 2 for a, b in pairwise(ends)] for ends in (self._xs, self._ys))
        self.middle = (self._ys[0] + self._ys[-1]) / 2
        """The height at which an arrow points at it."""

    def figure(self, block: Block, boxes: Mapping[Cell, str], shaded_from: int | None = None) -> Figure:
        """`boxes` has the style of each marked entry. The block from row `shaded_from` on is shaded."""
        figure, xs, ys = Figure(self.width, self.height), self._xs, self._ys
        if shaded_from is not None and shaded_from < len(block):
            figure.add(Box((xs[shaded_from] + 2, ys[shaded_from] + 2, xs[-1] - 2, ys[-1] - 2), "shade", 4))
        for (i, j), style in sorted(boxes.items()):
            figure.add(Box((xs[j] + 2, ys[i] + 2, xs[j + 1] - 2, ys[i + 1] - 2), style, 4))
        for edge, inward in ((xs[0] - 4, 6), (xs[-1] + 4, -6)):
            tips = [(edge, y, edge + inward, y) for y in (ys[0], ys[-1])]
            figure.add(Lines([(edge, ys[0], edge, ys[-1]), *tips], "stem"))
        columns, rows = self.columns, self.rows
        for label, x, y in zip(self._labels, columns, rows, strict=True):
            if label is None:
                _dots(figure, x, _HEAD / 2, 1, 0)
                _dots(figure, xs[0] - 16, y, 0, 1)
            else:
                figure.add(Math(x, _HEAD / 2 - 2, label, "hint"), Math(xs[0] - 13, y, label, "hint", RIGHT))
        for y, row in zip(rows, block, strict=True):
            for x, entry in zip(columns, row, strict=True):
                if entry is None:
                    _dots(figure, x, y, 1, 1)
                else:
                    figure.add(Math(x, y, entry, "large"))
        return figure


def arrow(figure: Figure, left: float, right: float, y: float, above: Formula, below: Formula) -> None:
    """From one matrix to the next, with what is done written on it."""
    figure.add(
        Lines([(left, y, right, y), (right - 7, y - 4, right, y), (right - 7, y + 4, right, y)], "stem")
    )
    label = Math((left + right) / 2, 0, above, "body")
    figure.add(label._replace(y=y - 6 - label.rect[3]))
    if plain(below):
        figure.add(Math((left + right) / 2, y + 14, below, "note"))


def sketch(labels: Sequence[Formula | None], block: Block, height: float) -> Figure:
    """The graph of a matrix of up to three rows: its values beside the vertices, its entries on the edges."""
    radius = 16
    names = [label or words("the others") for label in labels]
    halves = [max(radius, math_size(name, "body")[0] / 2 + 8) for name in names]
    values = [math_size(block[i][i] or words(""), "large")[0] for i in range(len(names))]
    left = max(half + value for half, value in zip(halves[:2], values, strict=False)) + 12
    reach = 2 * max(halves[:2]) + 58 + halves[-1]
    places = [(left, radius + 14), (left, height - radius - 2), (left + reach, height / 2 + 6)]
    figure = Figure(places[2][0] + halves[-1] + values[-1] + 12 if len(names) == 3 else left + 60, height)
    for i, j in combinations(range(len(names)), 2):
        if (entry := block[i][j]) is not None and plain(entry) != "0":
            (x1, y1), (x2, y2) = places[i], places[j]
            figure.line(places[i], places[j], "edge" if labels[j] else "thin ribbon")
            label = Math((x1 + x2) / 2, (y1 + y2) / 2, entry, "large")
            lift = (math_size(entry, "large")[1] / 2 + 9) * (1 if i else -1)
            figure.add(label._replace(x=x1 - 8, align=RIGHT) if j == 1 else label._replace(y=label.y + lift))
    for i, (name, half, (x, y)) in enumerate(zip(names, halves, places, strict=False)):
        tall = radius if labels[i] else 1.7 * radius
        figure.add(Box((x - half, y - tall, x + half, y + tall), "vertex" if labels[i] else "folded", radius))
        figure.add(Math(x, y, name, "body"))
        if (value := block[i][i]) is not None:
            side = 1 if i == 2 else -1
            figure.add(Math(x + side * (half + 7), y, value, "large", LEFT if i == 2 else RIGHT))
    return figure


def shift_sketch(names: Sequence[Formula], point: Formula, shift: Formula) -> Figure:
    """Some eigenvalues on a line with a `point` marked, and under it the same moved until that is at 0."""
    figure, start, by = Figure(560, 160), 270, 64
    for row, (name, mark) in enumerate(zip(names, (point, words("0")), strict=True)):
        y, middle = 44 + 72 * row, start + by * row
        figure.line((90, y), (550, y), "axis")
        figure.line((middle, y - 13), (middle, y + 13), "stem")
        figure.add(Math(74, y, name, "large", RIGHT), Math(middle, y + (26 if row else -26), mark, "large"))
        for gap, style in (
            (-140, "negative"),
            (-70, "negative"),
            (0, "zero"),
            (85, "positive"),
            (185, "positive"),
        ):
            figure.add(Disc(middle + gap, y, 6, f"{style} fill"))
            if row:
                x1, y1, x2, y2 = middle + gap - by + 8, y - 63, middle + gap - 8, y - 9
                figure.add(
                    Lines([(x1, y1, x2, y2), (x2 - 8, y2 - 3, x2, y2), (x2 - 2, y2 - 8, x2, y2)], "arrow")
                )
    figure.add(Math(90, 142, words("a sketch of any five eigenvalues"), "note", LEFT))
    figure.add(Math(start + 185 + by / 2 + 14, 72, shift, "large", LEFT))
    return figure
