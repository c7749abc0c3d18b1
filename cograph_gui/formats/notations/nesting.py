"""Names, links and brackets, as sets, tuples, lists and calls are written in most languages."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import TypeAlias

from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.formats.text.decoding import error_at
from cograph_gui.formats.text.tokens import Tokens

LINK = r"<->|-->?|->|[-–—−→↔\uf3d4\uf3d5]|\\\[(?:Und|D)irectedEdge\]"
_WORD = (
    r"(?:(?:(?<=[(\[{,:=])|(?<=[,:=]\ ))[-+](?=\.?\d))?"
    r"(?:\d++(?:(?:\.\d+)?[eE][-+]\d+|/\d+|\.(?=[,)\]}]))|(?:[\w\u0300-\u036f]++|\.(?=\w))++)"
)
_TOKEN = re.compile(
    rf"""(?P<entry>\w++:\ \[\w++(?:,\ \w++)*+\](?=[,}}]))
    | (?P<plain>\(\w++,\ ?\w++\)|\[\w++(?:,\ ?\w++)*+\]) | (?P<call>[^\W\d][\w.]*+[(\[])
    | (?P<also>(?<=[\w)\]}}$,]\ )and(?=\ [\w$(\[{{\\])) | (?P<empty>∅|\\emptyset|\\varnothing)
    | (?P<word>{_WORD}(?:(?<=_)\{{\w+\}})?'*+)
    | (?P<comma>[,;\n]) | (?P<open>\\?\{{|[(\[]) | (?P<close>\\?\}}|[)\]]) | (?P<link>{LINK})
    | (?P<dots>\.\.\.?|…|\\[lc]?dots) | (?P<assign>:?=|:(?!\s*\Z))
    | (?P<string>'(?:[^'\\\n]++|\\.)*+'|"(?:[^"\\\n]++|\\.)*+"|[‘“][^’”\n]*[’”])
    | (?P<skip>\#.*|\$|\\(?:left|right|q?quad|[,; ])|\.(?=\s*$)|:) | (?P<other>\S)""",
    re.VERBOSE | re.MULTILINE,
)
_ESCAPE = re.compile(r"\\(?:(x[0-9a-f]{2}|u[0-9a-fA-F]{4}|U000[0-9a-f]{5})|(.))")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_DEEPEST = 12


@dataclass(slots=True)
class Group:
    """What stands between two brackets, and the name of the function if they are a call's."""

    at: int
    bracket: str = ""
    call: str = ""
    items: list[Item] = field(default_factory=list)
    spaced: bool = False
    """Whether some item has only a space between it and its neighbour."""
    end: int = 0


@dataclass(slots=True)
class Chain:
    """Items joined by links, as in a - b - c."""

    at: int
    items: list[Item]
    directed: bool


@dataclass(slots=True)
class Setting:
    """key = value, or key: value."""

    at: int
    key: Item
    value: Item


Item: TypeAlias = "str | Group | Chain | Setting | None"
"""One item in a group: a name, a `Group`, a `Chain`, a `Setting`, or None for an ellipsis."""


def parse(text: str, start: int | None = None) -> Group:
    """The whole text as a group with no brackets, or the group whose bracket is at `start`. O(length)."""
    tokens = Tokens(_TOKEN, text)
    with tokens.located():
        if start is None:
            return _group(tokens, Group(0), 0)
        tokens.end = start + 1
        return _group(tokens, Group(start, text[start]), 1)


def spelled(text: str, item: Item) -> str | None:
    """A weight or a dict of attributes, as the text has it."""
    if isinstance(item, Group) and item.bracket != "[":
        return text[item.at : item.end]
    if not isinstance(item, str):
        raise misplaced(text, item, Group(0), "expected a number for a weight.")
    return None if item == "None" else item


def name_of(text: str, item: Item, within: Group) -> str:
    """The name of a vertex, which may be a tuple."""
    if isinstance(item, str):
        return item
    if isinstance(item, Group) and item.bracket == "(" and not (item.call or item.spaced) and item.items:
        return f"({', '.join(name_of(text, each, item) for each in item.items)})"
    raise misplaced(text, item, within, "expected a number or a quoted name for a vertex.")


def _group(tokens: Tokens, group: Group, depth: int) -> Group:
    items, apart, joint = group.items, True, ""
    for kind, text in tokens:
        item: Item
        if kind == "word":
            item = text.replace("{", "").replace("}", "") if "{" in text else text
        elif kind == "plain":  # most of a long list, so it is one token
            item = Group(
                tokens.start, text[0], "", [*text[1:-1].replace(" ", "").split(",")], False, tokens.end
            )
        elif kind == "entry":  # likewise, of a long dict
            key, _, rest = text[:-1].partition(": [")
            item = Setting(
                tokens.start, key, Group(tokens.start, "[", "", [*rest.split(", ")], False, tokens.end)
            )
        elif kind == "also":  # a comma, unless it is itself the end of an edge
            if not (joint or depth):
                apart = True
                continue
            item = text
        elif kind == "empty":
            item = Group(tokens.start, "{")
        elif kind == "string":
            item = _unescaped(text[1:-1]) if "\\" in text else text[1:-1]
        elif kind in ("open", "call"):
            if depth == _DEEPEST:
                raise CographError("the brackets are nested too deeply for a list of edges.")
            item = _group(
                tokens, Group(tokens.start, text[-1], text[:-1] if kind == "call" else ""), depth + 1
            )
        elif kind == "dots":
            items.append(None)
            apart = True
            continue
        elif kind == "comma" and (not joint or text == "\n"):
            apart = True
            continue
        elif kind in ("link", "assign") and items and not joint and (depth or not apart):
            joint = text
            continue
        elif kind == "close" and not joint and text[-1] == _CLOSERS.get(group.bracket):
            group.end = tokens.end
            return group
        elif text in "'\"" and text not in tokens.text[tokens.end :]:
            raise CographError("a quotation mark is never closed. Is the text truncated?")
        else:
            raise CographError(f"{excerpt(text)} is out of place: expected a number or a quoted name.")
        if joint:
            items[-1] = _joined(items[-1], joint, item, tokens.start)
        else:
            if not apart and isinstance(items[-1], str) and not depth:
                raise CographError(f"expected a comma or a link after {excerpt(items[-1])}.")
            group.spaced |= not apart
            items.append(item)
        apart, joint = False, ""
    if depth or joint:
        raise CographError("the text ends in the middle of an edge or a bracket: it is truncated.")
    return group


def _unescaped(text: str) -> str:
    """Decode JSON's escapes: \u00c9 for É, and a pair of surrogates for a rarer character."""
    halves = _ESCAPE.sub(lambda match: match[2] or chr(int(match[1][1:], 16)), text)
    return halves.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _joined(left: Item, joint: str, right: Item, at: int) -> Item:
    if isinstance(left, Setting) and not isinstance(left.value, Setting):
        left.value = _joined(left.value, joint, right, at)
        return left
    if joint in ("=", ":=", ":"):
        return Setting(at, left, right)
    if not isinstance(left, Chain):
        left = Chain(at, [left], joint in ("->", "-->", "→", "\uf3d5", "\\[DirectedEdge]"))
    left.items.append(right)
    return left


def misplaced(text: str, item: Item, within: Group, problem: str) -> CographError:
    """An error at an item, or at its group if it is a bare name."""
    if isinstance(item, str):
        return error_at(text, max(text.find(item, within.at), within.at), problem)
    return error_at(text, (item or within).at, problem)
