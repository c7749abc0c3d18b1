"""A Python dict of neighbour lists, as Sage and networkx print it. Never evaluated."""

from __future__ import annotations

import re

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.formats.notations.nesting import Group, Item, Setting, misplaced, name_of, parse, spelled
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.console import surrounding_notes
from cograph_gui.formats.text.verdict import Foreign, Verdict

_WRAPPER = r"[ \t]*+(?:\w++\s*:?=\s*)?(?:[\w.]++\(\s*)*+"
_OPENING = re.compile(rf"(?m)^{_WRAPPER}(\{{)\s*+(?:\#.*\s*+)*+[^{{}}\[\]:\n]++:\s*[\[{{(]")
_EMPTY = re.compile(rf"\s*+{_WRAPPER}(\{{)\s*\}}[)\s]*")


def _items(text: str, group: Group) -> list[Item]:
    if group.spaced:
        raise misplaced(text, group, group, "expected a number or a quoted name, and then a comma.")
    return group.items


def read(text: str, verdict: Verdict) -> Snapshot:
    """The graph. Sage lists an edge from one end or from both, so only a digraph has directions to drop."""
    if (first := _OPENING.search(text, 0, 10_000) or _EMPTY.fullmatch(text)) is None:
        raise Foreign("There is no dict of neighbours here.")
    verdict.claim()
    whole, builder = parse(text, first.start(1)), GraphBuilder(mutual=True)
    for entry in _items(text, whole):
        if not (isinstance(entry, Setting) and isinstance(around := entry.value, Group)) or around.call:
            raise misplaced(text, entry, whole, "expected a vertex, a colon and a list of its neighbours.")
        tail = builder.vertex(name_of(text, entry.key, whole))
        for item in _items(text, around):
            head, weight = (
                (item.key, spelled(text, item.value)) if isinstance(item, Setting) else (item, None)
            )
            builder.edge(tail, builder.vertex(name_of(text, head, around)), True, weight)
    builder.notes += surrounding_notes(text, whole.at, whole.end)
    verdict.confirm()
    return builder.finish(one_sided="Di" not in text[: first.start(1)])
