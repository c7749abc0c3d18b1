"""Neighbours in a Python dict, as Sage and networkx print it, or in a list of lists. Never evaluated."""

from __future__ import annotations

import re
from dataclasses import replace

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.formats.notations.nesting import (
    Chain,
    Group,
    Item,
    Setting,
    misplaced,
    name_of,
    parse,
    spelled,
)
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.console import surrounding_notes
from cograph_gui.formats.text.headings import names_ends
from cograph_gui.formats.text.spelling import composed
from cograph_gui.formats.text.verdict import Foreign, Verdict
from cograph_gui.formats.text.weights import number_in

_WRAPPER = r"[ \t]*+(?:\w++\s*:?=\s*)?(?:[\w.]++\(\s*)*+"
_KEY = r"""(?:'(?:[^'\\\n]|\\.)*+'\s*+|"(?:[^"\\\n]|\\.)*+"\s*+|[^{}\[\]:\n]++)"""
_OPENING = re.compile(rf"(?m)^{_WRAPPER}(\{{)\s*+(?:\#.*\s*+)*+{_KEY}:\s*[\[{{(]")
_EMPTY = re.compile(rf"\s*+{_WRAPPER}(\{{)\s*\}}[)\s]*")


_LISTS = re.compile(rf"\s*+{_WRAPPER}(\[)(?:\s*+\[[\d\s,]*+\]\s*+,?)++\s*\][);\s]*")
_PARTS = {"nodes", "vertices", "edges", "links", "columns", "index", "data", "V", "E"}


def _items(text: str, group: Group) -> list[Item]:
    if group.spaced:
        raise misplaced(text, group, group, "expected a number or a quoted name, and then a comma.")
    return group.items


def _name(text: str, item: Item, within: Group) -> str:
    """A vertex's name. Words joined by hyphens are one name here, as in YAML, unless they are all numbers."""
    if isinstance(item, Chain) and all(isinstance(each, str) for each in item.items):
        name = "-".join(map(str, item.items))
        if (
            not name.replace("-", "").isdecimal()
            and name in text[max(item.at - len(name), 0) : item.at + len(name)]
        ):
            return name
    return name_of(text, item, within)


def _is_weighted(pair: list[Item], key: str, keys: set[str]) -> bool:
    """Whether a tuple in the list of `key` is a neighbour and a weight, and not the name of a vertex."""
    if len(pair) != 2 or key.startswith("(") or f"({pair[0]}, {pair[1]})" in keys:
        return False
    return not keys.isdisjoint(map(str, pair)) or str(pair[0]).isdecimal() == key.isdecimal()


def read(text: str, verdict: Verdict) -> Snapshot:
    """The graph. Sage lists an edge from one end or from both, so only a digraph has directions to drop."""
    if lists := _LISTS.fullmatch(text):
        return _by_place(text, lists.start(1), verdict)
    if (first := _OPENING.search(text, 0, 10_000) or _EMPTY.fullmatch(text)) is None:
        raise Foreign("There is no dict of neighbours here.")
    verdict.claim()
    whole, rows = parse(text, first.start(1)), list[tuple[str, Group]]()
    for entry in _items(text, whole):
        if not (isinstance(entry, Setting) and isinstance(entry.value, Group)) or entry.value.call:
            raise misplaced(text, entry, whole, "expected a vertex, a colon and a list of its neighbours.")
        rows.append((_name(text, entry.key, whole), entry.value))
    builder = GraphBuilder(mutual=True, one_sided="Di" not in text[: whole.at], zero_is_gap=True)
    keys = {key for key, _ in rows}
    for key, around in rows:
        tail = builder.vertex(key)
        for each in _items(text, around):
            item, weight = each, None
            if isinstance(each, Setting):
                item, weight = each.key, spelled(text, each.value)
            elif isinstance(each, Group) and _is_weighted(_items(text, each), key, keys):
                item, weight = each.items[0], spelled(text, each.items[1])
                if number_in(weight) is None or (weight in keys and str(item) not in keys and len(keys) > 1):
                    raise misplaced(
                        text, around, whole, "expected each neighbour first, and then its weight."
                    )
            builder.edge(tail, builder.vertex(_name(text, item, around)), True, weight)
    snapshot = builder.finish()
    notes, lengths = surrounding_notes(text, whole.at, whole.end), {len(each.items) for _, each in rows}
    if len(keys) > 2 and lengths == {len(keys)} and len(builder.written) == 1 and builder.has_loop:
        if not builder.symmetric:
            verdict.veto(
                misplaced(text, whole, whole, "these seem to be the rows of a matrix. Leave out the keys.")
            )
    elif len(keys) > 1 and not {builder.index[composed(key)] for key in keys} & set(builder.heads):
        if (len(lengths) == 1 and not builder.tidy) or names_ends(list(keys)) or len(keys & _PARTS) > 1:
            problem = "its keys name columns or parts, and not vertices. Save the edges as CSV."
            verdict.veto(misplaced(text, whole, whole, problem))
        elif len(lengths) == 1 and len(keys) < 4 and min(lengths) > 1:
            notes.append("The keys were read as vertices, and not as the names of columns.")
    verdict.confirm()
    return replace(snapshot, notes=(*notes, *snapshot.notes))


def _by_place(text: str, at: int, verdict: Verdict) -> Snapshot:
    """Read a list of lists in which list number i has the neighbours of vertex i.

    Such lists can look like pairs, so every edge must be listed from both ends. GAP's `Digraph(…)` is
    exempt, since it says what it is.
    """
    rows = [row.replace(",", " ").split() for row in re.findall(r"\[([\d\s,]*)\]", text[at + 1 :])]
    builder, in_gap = GraphBuilder(mutual=True), re.search(r"\bDigraph\(", text[:at]) is not None
    builder.number_vertices(len(rows), int(not any("0" in row for row in rows)))
    try:
        for tail, row in enumerate(rows):
            for head in row:
                builder.edge(tail, builder.by_number(head), True)
    except CographError:
        raise Foreign("These are no lists of neighbours.") from None
    builder.notes += surrounding_notes(text, at, text.rindex("]") + 1)
    snapshot = builder.finish()
    if not (in_gap or (builder.symmetric and builder.tidy and builder.tails)):
        raise Foreign("These are no lists of neighbours.")
    if not in_gap and len(rows) == 3 == snapshot.content.edge_count:
        raise Foreign("A triangle is the same as pairs.")
    verdict.confirm()
    return snapshot
