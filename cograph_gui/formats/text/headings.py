"""What the heading of a column says that it holds."""

from __future__ import annotations

import re

from cograph_gui.formats.text.weights import WEIGHTS

_HEADING = re.compile(
    rf"""(?P<source>(source|src|from|tail|start|origin)(node|vertex|id|name)*|(node|vertex|id|end|name)(1|a|u)|var1
        |von|quelle|orige[mn]|origine|источник|起点)
    |(?P<target>(target|tgt|dst|dest|destination|to|head|end)(node|vertex|id|name)*
        |(node|vertex|id|end|name)(2|b|v)|var2|nach|ziel|destino|destinazione|cible|цель|终点)
    |(?P<weight>(edge)?({"|".join(WEIGHTS)})) | (?P<sign>sign) | (?P<type>type)
    |(?P<vertex>(node|vertex)s?(id|name)?|id|name|label)
    |(?P<skip>edge(id)?|key|index|no|nr|time(stamp|set)?|date|year|unnamed0)""",
    re.VERBOSE,
)
_OF_A_VERTEX = re.compile(r"(?i)label|name|group|colou?r|class|category|community|type|size|degree|x|lat\w*")


def role_of(heading: str) -> str:
    """`source`, `target`, `weight`, `sign`, `type`, `vertex`, `skip` for an id or a time, or else nothing."""
    match = _HEADING.fullmatch(re.sub(r"[\W_]", "", heading[:100].lower()))
    return match.lastgroup or "" if match else ""


def names_ends(cells: list[str]) -> bool:
    """Whether the row names a source and a target. It may hold a unit in brackets, but no piece of code."""
    is_code = any(cell.count("[") != cell.count("]") or "{" in cell or "}" in cell for cell in cells[:50])
    return not is_code and {"source", "target"} <= set(map(role_of, cells[:50]))


def describes_vertices(head: list[str], columns: list[list[str]]) -> bool:
    """Whether each row is one vertex, followed by something about it that is no neighbour."""
    first = next(i for i, cell in enumerate(head) if cell)
    if role_of(head[first]) != "vertex" or len(head) < first + 2:
        return False
    (name, other), (keys, values) = head[first : first + 2], columns[first : first + 2]
    unrelated = set(keys).isdisjoint(values) or (name.lower() == "id" and len(head) > first + 2)
    return len(set(keys)) == len(keys) and (unrelated or _OF_A_VERTEX.fullmatch(other) is not None)
