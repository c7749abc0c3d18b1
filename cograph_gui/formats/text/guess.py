"""How a table is laid out. Guessing gives one of these values, and a strict reader takes it."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from cograph_gui.engine.errors import CographError, excerpt

DELIMITERS = {"space": "", "tab": "\t", "comma": ",", "semicolon": ";", "bar": "|"}
SPLITTERS = ("none", "list", "punctuation")
"""Other ways to find the cells: one for each character, as in `a: b, c`, or between any marks."""

_LIST = "(count,)?neighbours(,weight)?(,end)?"
_SHAPES = {
    "edges": ("source,target,weight", "((source|target|weight|sign|type|number|skip),?)+"),
    "sized": ("source,target", f"source,target(,weight)?|{_LIST}"),
    "matrix": ("entries", "(skip,)*(name,)?entries(,skip)*"),
    "neighbours": ("vertex,neighbours", f"(vertex,)?{_LIST}"),
}
ROLES = {format: tuple(dict.fromkeys(re.findall("[a-z]+", shape))) for format, (_, shape) in _SHAPES.items()}
"""What a column may mean, in each of the formats that are tables."""


@dataclass(frozen=True)
class Guess:
    """As text it is what `--format` takes: `matrix delimiter=comma skip=1 header columns=name,entries`."""

    format: str
    delimiter: str = ""
    """One of `DELIMITERS` or `SPLITTERS`, or a single character. If empty, it is found from the text."""
    skip: int = 0
    """How many rows above the table are left out. Empty rows and comments never count."""
    header: bool = False
    """Whether the next row names the columns."""
    columns: tuple[str, ...] = ()
    """What each column means. `entries` and `neighbours` stand for as many columns as there are."""
    footer: int = 0
    """How many rows at the end are left out."""

    def __post_init__(self) -> None:
        if self.format not in _SHAPES:
            raise CographError(f"Only a table has a layout: {', '.join(_SHAPES)}.")
        usual, shape = _SHAPES[self.format]
        object.__setattr__(self, "columns", tuple(self.columns or usual.split(",")))
        roles = [role for role in self.columns if role != "skip"]
        whole = self.format != "edges" or {"source", "target"} <= set(roles)
        if not (whole and len(set(roles)) == len(roles) and re.fullmatch(shape, ",".join(self.columns))):
            known = ", ".join(ROLES[self.format])
            raise CographError(f"These columns do not fit together. The usual are {usual}, out of: {known}.")
        if len(self.delimiter) > 1 and self.delimiter not in (*DELIMITERS, *SPLITTERS):
            raise CographError(f"The delimiter is one of: {', '.join([*DELIMITERS, *SPLITTERS])}.")

    def __str__(self) -> str:
        given = [f"{key}={value}" for key in ("delimiter", "skip", "footer") if (value := getattr(self, key))]
        return " ".join([self.format, *given, *["header"] * self.header, f"columns={','.join(self.columns)}"])

    @classmethod
    def parse(cls, text: str) -> Guess:
        """The inverse of `str`. Whatever is not mentioned has its usual value."""
        format, *parts = text.split()
        fields: dict[str, Any] = {}
        for part in parts:
            key, _, value = part.partition("=")
            if not re.fullmatch("header|(skip|footer)=[0-9]{1,6}|(delimiter|columns)=.+", part):
                options = "delimiter=NAME, skip=N, header, columns=ROLES and footer=N"
                raise CographError(f"{excerpt(part)} is no part of a layout. There are {options}.")
            fields[key] = (
                value.split(",") if key == "columns" else int(value) if key in "skip footer" else value
            )
        fields["header"] = "header" in fields
        return cls(format, **fields)

    @property
    def remark(self) -> str:
        """Words such as " with a header", to follow the format's name and tell this layout from others."""
        marks = {"name": "named rows", "weight": "weights", "count": "a count first", "end": "end marks"}
        found = ["a header"] * self.header + [marks[role] for role in self.columns if role in marks]
        found += ["its first rows left out"] * bool(self.skip) + ["its last row left out"] * bool(self.footer)
        return " with " + " and ".join(found) if found else ""
