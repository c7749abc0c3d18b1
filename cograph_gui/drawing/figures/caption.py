"""The strip under a presentation: the step's sentence, and the running tallies."""

from __future__ import annotations

from collections.abc import Sequence

from cograph_gui.drawing.figure import LEFT, RIGHT, Figure, Label, elided, wrapped
from cograph_gui.drawing.theme import MARGIN, SIGN_NAME, SIGN_SYMBOL
from cograph_gui.engine.counting.counts import Inertia

CAPTION_HEIGHT = 138
_LINES = 4


def caption_figure(
    title: str, lines: Sequence[str], tally: Inertia | None, aside: str, width: float
) -> Figure:
    figure, right = Figure(width, CAPTION_HEIGHT), width - MARGIN
    figure.line((MARGIN, 1), (right, 1), "axis")
    room = right - MARGIN
    for row, (sign, count) in enumerate(zip(SIGN_NAME, tally or (), strict=False)):
        label = Label(
            right, 54 + 30 * row, f"({SIGN_SYMBOL[sign]}) {count:,}", f"large {SIGN_NAME[sign]}", RIGHT
        )
        figure.add(label)
        room = min(room, label.rect[0] - 2 * MARGIN)
    figure.add(Label(MARGIN, 21, elided(title, "title", right - MARGIN), "title", LEFT))
    text = "\n".join(lines)
    style = next((style for style in ("large", "body") if len(wrapped(text, style, room)) <= _LINES), "name")
    shown = wrapped(text, style, room)[: _LINES + (style == "name")]
    bottom = figure.paragraph(MARGIN, 39, room, "\n".join(shown[: _LINES - 1] if aside else shown), style)
    if aside:
        figure.add(
            Label(
                MARGIN,
                max(bottom + 10, CAPTION_HEIGHT - 16),
                elided(aside, "accent text", room),
                "accent text",
                LEFT,
            )
        )
    return figure
