"""Every colour and size, light and dark."""

from __future__ import annotations

from dataclasses import dataclass, replace

SHADES = 5


@dataclass(frozen=True)
class Theme:
    dark: bool
    paper: str
    window: str
    border: str
    ink: str
    muted: str
    line: str
    dimmed: str
    faint: str
    tint: str
    ribbon: str
    join: str
    accent: str
    accent_tint: str
    mark: str
    mark_tint: str
    path: str
    path_tint: str
    positive: str
    zero: str
    negative: str
    danger: str
    danger_tint: str

    def of_sign(self, sign: int) -> str:
        return getattr(self, SIGN_NAME[sign])

    def colour(self, name: str) -> str:
        """A field, or for a name such as positive_2, that many of `SHADES` steps from the paper towards it.

        The deepest shade goes only half the way, so that ink can still be read on it.
        """
        base, _, step = name.rpartition("_")
        if not step.isdigit():
            return getattr(self, name)
        share = int(step) / (2 * SHADES)
        channels = zip(bytes.fromhex(self.paper[1:]), bytes.fromhex(getattr(self, base)[1:]), strict=True)
        return "#" + bytes(round(a + share * (b - a)) for a, b in channels).hex()


LIGHT = Theme(
    dark=False, paper="#fffefb", window="#f3f1ec", border="#d9d5cc", ink="#1f2328", muted="#5d636b",
    line="#767d87", dimmed="#9298a1", faint="#d5d6d8", tint="#e6e9ef", ribbon="#9fb0c6", join="#2f4468",
    accent="#6242c4", accent_tint="#e9e3fb",
    mark="#a86a00", mark_tint="#ffe9a8", positive="#0a62ae", zero="#565c64", negative="#b8470b",
    danger="#b3123f", danger_tint="#fde3e9", path="#17766b", path_tint="#dcf1ec",
)  # fmt: skip
DARK = Theme(
    dark=True, paper="#191b20", window="#23262c", border="#3b3f48", ink="#e9e9e6", muted="#a6acb5",
    line="#8d95a1", dimmed="#777e89", faint="#3d424b", tint="#343a46", ribbon="#62748f", join="#b4c6e4",
    accent="#b7a2ff", accent_tint="#3b3361",
    mark="#f5c34b", mark_tint="#5a4714", positive="#6db8ff", zero="#b9bec6", negative="#ff9e5e",
    danger="#ff8aa6", danger_tint="#532230", path="#62cdbd", path_tint="#1c403c",
)  # fmt: skip
PRINT = replace(LIGHT, paper="#ffffff")
LIGHT_CONTRAST = replace(
    PRINT, ink="#000000", muted="#2c2f33", line="#24272b", faint="#b9bcc0", zero="#24272b",
    positive="#004c91", negative="#9c3400", mark="#7d4e00", mark_tint="#ffdd66",
)  # fmt: skip
DARK_CONTRAST = replace(DARK, paper="#000000", ink="#ffffff", muted="#dfe2e6", line="#dfe2e6", zero="#e6e8eb")

SIGN_NAME = {1: "positive", 0: "zero", -1: "negative"}
SIGN_SYMBOL = {1: "+", 0: "0", -1: "−"}

TEXT, SMALL_TEXT, LARGE_TEXT, HUGE_TEXT = 13, 12, 16, 26
NODE_RADIUS, DOT_RADIUS = 15.0, 6.0
MARGIN = 16.0


@dataclass(frozen=True)
class Style:
    """Colours are names for `Theme.colour`. For text, the stroke is its colour."""

    stroke: str = ""
    fill: str = ""
    width: float = 1.4
    dashed: bool = False
    size: int = TEXT
    bold: bool = False


STYLES = {
    "edge": Style("line"),
    "thin edge": Style("line", width=0.6),
    "negative edge": Style("negative", width=1.1),
    "thin negative edge": Style("negative", width=0.5),
    "faded edge": Style("faint", width=1),
    "lit edge": Style("accent", width=2.4),
    "thin lit edge": Style("accent", width=0.9),
    "marked edge": Style("mark", width=2.8),
    "stem edge": Style("ink", width=2.8),
    "shared edge": Style("mark", width=1.4),
    "path edge": Style("path", width=3),
    "fill edge": Style("accent", width=1.2, dashed=True),
    "new fill edge": Style("accent", width=2.4, dashed=True),
    "marked fill edge": Style("mark", width=2.4, dashed=True),
    "leader": Style("mark", width=1),
    "guide": Style("accent", width=2, dashed=True),
    "addition": Style("accent", width=3, dashed=True),
    "target": Style("accent", width=3),
    "refusing": Style("danger", width=3),
    "removal": Style("danger", width=4, dashed=True),
    "selected edge": Style("accent", width=4.5),
    "ring": Style("accent", width=1.2),
    "on handle": Style("paper", width=1.8),
    "rule": Style("border", width=1),
    "axis": Style("line", width=1.2),
    "stem": Style("ink", width=1.4),
    "glyph": Style("ink", width=1.7),
    "join glyph": Style("paper", width=1.6),
    "small join glyph": Style("paper", width=1),
    "vertex": Style("ink", "paper"),
    "dot": Style("paper", "ink", 1),
    "union": Style("line", "tint", 1.2),
    "join": Style("join", "join", 1.2),
    "folded": Style("line", "tint", 1.2),
    "faded": Style("faint", "paper"),
    "lit": Style("accent", "accent_tint", 2),
    "selected": Style("accent", "accent_tint", 3),
    "marked": Style("mark", "mark_tint", 3),
    "on path": Style("path", "path_tint", 2),
    "core": Style("ink", "window", 1.2),
    "lit core": Style("accent", "window", 2),
    "fill entry": Style("accent", "accent_tint", 1.2, dashed=True),
    "callout": Style("mark", "paper", 1),
    "leaving": Style("mark", "mark_tint", 2, dashed=True),
    "stack": Style("dimmed", "tint", 0.8),
    "arrow": Style("muted", width=1.2),
    "region": Style("dimmed", width=1.1),
    "faded region": Style("faint", width=1),
    "hub": Style("join", "join", 1.2),
    **{
        f"{state}{weight}ribbon": Style(colour, width=width)
        for state, colour in (("", "ribbon"), ("lit ", "accent"), ("faded ", "tint"))
        for weight, width in (("", 7), ("thin ", 3.5))
    },
    "patch": Style(fill="ribbon"),
    "lit patch": Style(fill="accent"),
    "faded patch": Style(fill="tint"),
    "band": Style("accent", width=1, dashed=True),
    "shade": Style(fill="tint"),
    "span": Style(fill="accent_tint"),
    "changed": Style(fill="mark_tint"),
    "handle": Style("paper", "accent", 1),
    "bracket": Style("accent", width=1.5),
    "former": Style("dimmed", "paper", 1.2),
    "probe": Style("paper", "mark", 1),
    "bubble": Style("border", "window", 1),
    "alert": Style("danger", "danger_tint", 1),
    "name": Style("ink"),
    "small name": Style("ink", size=SMALL_TEXT),
    "note": Style("muted", size=SMALL_TEXT),
    "tiny name": Style("ink", size=10),
    "faded name": Style("line"),
    "faded small name": Style("line", size=SMALL_TEXT),
    "faded tiny name": Style("line", size=10),
    "faded text": Style("line", size=SMALL_TEXT),
    "weight": Style("ink"),
    "negative weight": Style("negative"),
    "faded weight": Style("line"),
    "hint": Style("muted", size=14),
    "body": Style("ink", size=14),
    "praise": Style("accent", size=14, bold=True),
    "slip": Style("danger", size=14),
    "large": Style("ink", size=LARGE_TEXT),
    "heading": Style("ink", size=LARGE_TEXT, bold=True),
    "title": Style("ink", size=22, bold=True),
    "statement": Style("ink", size=20),
    "cover": Style("ink", size=34, bold=True),
    "accent text": Style("accent", size=SMALL_TEXT, bold=True),
    "task": Style("accent", size=14, bold=True),
    "marked text": Style("mark", size=SMALL_TEXT, bold=True),
    "path text": Style("path", bold=True),
    **{name: Style(name, bold=True) for name in SIGN_NAME.values()},
    **{f"large {name}": Style(name, size=18, bold=True) for name in SIGN_NAME.values()},
    **{
        f"{name} entry {step}": Style(name, f"{name}_{step}", 1.2 + 0.3 * step)
        for name in ("positive", "negative")
        for step in range(1, SHADES + 1)
    },
    "zero entry": Style("dimmed", "paper", 1),
    "ground": Style(fill="paper"),
    **{f"{name} fill": Style(name, name, 0.5) for name in SIGN_NAME.values()},
}
STYLES |= {
    f"solid {name}": replace(STYLES[name], fill=STYLES[name].stroke) for name in ("lit", "selected", "marked")
}
