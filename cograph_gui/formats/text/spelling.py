"""Vertex names as people spell them: which are the same, which only look it, and which are no names."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence

from cograph_gui.engine.errors import excerpt

_LISTED = 4
_PADDED = re.compile(r"\n0[0-9]")
_INVISIBLE = re.compile(r"[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_SERIAL = re.compile(r"([^\W\d]{1,12})[-. ]?[0-9]+")
_NOTATION = re.compile(
    r"\A[\W_]*\Z|\A[(\[{<|⎡-⎦$]|[:,;]\Z|[=^~\\|<>{}∪∨∇⊗▽→↔]|--|\w: \w|\s[*+]\s|\w(?:\*|(?<!\d[eE])\+)\w"
)


def composed(name: str) -> str:
    """With each accent joined to its letter, so that the two ways to spell é are one name."""
    return name if name.isascii() else unicodedata.normalize("NFC", name)


def listed(items: Sequence[str]) -> str:
    """The first few, and how many more there are."""
    more = f" and {len(items) - _LISTED:,} more" if len(items) > _LISTED else ""
    return ", ".join(items[:_LISTED]) + more


def lookalike_notes(names: Sequence[str]) -> list[str]:
    """A note on names that differ only in case, width, invisibles, leading zeros, or a final . or .0."""
    whole = "\n" + "\n".join(names) + "\n"
    padded = _PADDED.search(whole) is not None
    if whole.isascii() and not padded and "." not in whole and whole in (whole.lower(), whole.upper()):
        return []
    keys = [unicodedata.normalize("NFKC", name).casefold() for name in names]
    keys = [_INVISIBLE.sub("", key) for key in keys] if _INVISIBLE.search(whole) else keys
    keys = [key.removesuffix(".0").removesuffix(".") for key in keys] if "." in whole else keys
    if padded and len(set(map(len, keys))) > 1:
        keys = [key.lstrip("0") if key.isdecimal() else key for key in keys]
    if len(set(keys)) == len(keys):
        return []
    groups: dict[str, list[str]] = {}
    for key, name in zip(keys, names, strict=True):
        groups.setdefault(key, []).append(name)
    alike = [" and ".join(map(excerpt, group[:_LISTED])) for group in groups.values() if len(group) > 1]
    return [f"These names look alike, and were kept as different vertices: {listed(alike)}."]


def style_of(name: str) -> str | None:
    """The pattern of a name: "" for a number or a letter, "v" for v12, and None for an ordinary word."""
    if (len(name.rstrip("'")) == 1 and name[0].isalnum()) or name.removeprefix("-").isdecimal():
        return ""
    return serial[1] if (serial := _SERIAL.fullmatch(name)) else None


def pieces_of_notation(names: Iterable[str]) -> list[str]:
    """The names that hold operators or loose brackets, and so are likelier to be part of another notation."""
    return [
        name
        for name in names
        if not name.isalnum()
        and (
            _NOTATION.search(name) or name.count("(") != name.count(")") or name.count("[") != name.count("]")
        )
    ]
