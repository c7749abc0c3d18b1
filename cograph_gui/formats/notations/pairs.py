"""Edges as pairs: `a-b, b-c`, tuples, sets and lists, V = {…} with E = {…}, and calls such as Graph[…]."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import excerpt
from cograph_gui.engine.limits import check_vertices, vertex_count
from cograph_gui.engine.progress import STRIDE, report
from cograph_gui.formats.notations.nesting import (
    LINK,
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
from cograph_gui.formats.text.console import keeps_the_graph
from cograph_gui.formats.text.decoding import error_on
from cograph_gui.formats.text.verdict import Foreign, Verdict
from cograph_gui.formats.text.weights import number_in

_HEAD = 2000
_MARK = re.compile(rf"[(\[{{]|[\w'\"’”]\s*(?:{LINK})\s*[\w'\"‘“]")
_SURELY = re.compile(
    r"<->|irectedEdge|[\uf3d4\uf3d5]|\bE(?:\(\w\))?\s*=|[(\[{]\s*\\?[(\[{]|\A\s*\(\s*\w+\s*,\s*\w+\s*\)\s*,"
)
_VERTICES, _EDGES = ("v", "vertices", "nodes", "n"), ("e", "edges")
_EDGE_CALLS = ("", "UndirectedEdge", "DirectedEdge", "Edge", "frozenset")
_STANDARD_GRAPH = re.compile(r"\d*[KPCW]_?[0-9₀-₉n]+")
_MAGMA = re.compile(r"\bGraph<(\s*\d+\s*)\|([^<>\[]*)>")
MATLAB_GRAPH = re.compile(r"graph\(\s*\[[\d\s,]*\]\s*,")
_NUMBERED = re.compile(r"(\D*)([0-9]{1,9})")


def read(text: str, verdict: Verdict) -> Snapshot:
    """The graph of these edges."""
    text = _MAGMA.sub(r"Graph(\1,{\2})", text) if "Graph<" in text[:_HEAD] else text
    if MATLAB_GRAPH.search(text, 0, _HEAD):  # there, [5 -6] is two numbers
        text = re.sub(r"(?<=\d) +(?=-\d)", ", ", text)
    head = re.sub("#.*", "", text[:_HEAD])
    if not _MARK.search(head) and len(head) > len(text[:_HEAD]) // 2:
        verdict.veto(Foreign("There are no pairs here."))
    if marked := _SURELY.search(head) is not None:
        verdict.claim()
    reader = _Reader(text, verdict)
    reader.read(parse(text))
    builder = reader.builder
    if reader.weights:
        if len(reader.weights) != len(builder.tails) or len(builder.written) > 1:
            raise error_on(1, "the list of weights needs one weight for each edge.")
        builder.weigh(reader.weights)
    if not (builder.tails or builder.declared):
        verdict.veto(Foreign("There are no edges here."))
    if len(builder.tails) == 2 and builder.index.keys() & {"nan", "NaN", "inf"}:
        verdict.veto(Foreign("These are the entries of a matrix."))
    numbers = [int(name) for name in builder.index if name.isdecimal() and len(name) < 19]
    if len(numbers) == len(builder.index) and reader.start is not None:
        check_vertices(max(numbers, default=0))
        builder.vertices(list(map(str, range(reader.start, max(numbers, default=0)))))
    elif reader.may_have_gaps and len(numbers) == len(builder.index) < max(numbers, default=0) + (
        0 in numbers
    ):
        builder.notes.append(
            "Numbers that no edge uses are no vertices here, as in Sage. In igraph they are."
        )
    if reader.alone or (len(builder.tails) == 1 and not marked):
        builder.note_strays()
    snapshot = builder.finish()
    if not marked and not builder.tidy:
        verdict.loosen()
    elif marked:
        verdict.confirm()
    return snapshot


def _are_names(item: Item) -> bool:
    return isinstance(item, Group) and all(each is None or isinstance(each, str) for each in item.items)


def _is_edge_call(call: str) -> bool:
    return call in _EDGE_CALLS or call.endswith(".add_edge")


def _mentions(items: list[Item], name: str) -> bool:
    return any(
        _mentions(each.items, name) if isinstance(each, Group | Chain) else each == name for each in items
    )


def _vertices_up_to(order: str, edges: list[Item], within: Group, from_zero: bool) -> Group:
    """The vertices of a graph that gives only its order, as in `Graph(3, …)`.

    They count from 0 if an edge names 0, and from 1 if an edge names the order. Otherwise `from_zero`
    decides.
    """
    from_zero = _mentions(edges, "0") or (from_zero and not _mentions(edges, order))
    return Group(within.at, "(", "range" if from_zero else "Range", [order])


def _zipped(group: Group) -> list[Item] | None:
    """The edges of MATLAB's graph(s, t, w), which lists their first ends, their second, and any weights."""
    lists = [each.items for each in group.items if isinstance(each, Group) and _are_names(each)]
    if group.call not in ("graph", "digraph") or not 2 <= len(lists) == len(group.items) <= 3:
        return None
    if len(set(map(len, lists))) > 1:
        return None
    call = "DirectedEdge" * (group.call == "digraph")
    return [Group(group.at, "(", call, list(edge)) for edge in zip(*lists, strict=True)]


def _role(key: Item) -> str:
    """Which part of the graph a setting such as V = … or V(G) = … gives."""
    return (key.call if isinstance(key, Group) else str(key)).lower()


class _Reader:
    def __init__(self, text: str, verdict: Verdict) -> None:
        self.text, self.verdict, self.builder = text, verdict, GraphBuilder()
        self.alone, self.may_have_gaps = 0, False
        self.start: int | None = None
        """The first vertex, in a program where every number up to the highest is one."""
        self.weights: list[str] = []
        """Those that an option lists, in the order of the edges."""

    def read(self, group: Group) -> None:
        """Find the vertices and edges inside assignments, calls and one pair of brackets, and add them."""
        items = (zipped := _zipped(group)) or group.items
        settings = {_role(item.key): item.value for item in items if isinstance(item, Setting)}
        if "" in settings:
            raise misplaced(
                self.text, items[0], group, "a dict with edges as keys is not read. List the edges."
            )
        if len(settings) < sum(isinstance(item, Setting) for item in items):
            raise misplaced(self.text, items[-1], group, "something is set twice, and one graph can be read.")
        if group.call and items and isinstance(items[0], Group):  # Mathematica's options are rules
            for rule in items:
                if isinstance(rule, Chain) and rule.items[0] == "EdgeWeight":
                    self.weigh(rule.items[-1], group)
            items = list(filter(lambda item: not isinstance(item, Chain), items))
        plain: list[Item] = [item for item in items if not isinstance(item, Setting)]
        vertices = next((settings.pop(key) for key in _VERTICES if key in settings), None)
        plain += [settings.pop(key) for key in _EDGES if key in settings]
        if not group.call:  # G = (V, E) says nothing, and G = … holds the graph
            named = [v for v in settings.values() if not (isinstance(v, Group) and v.items == ["V", "E"])]
            if named and (plain or len(named) > 1):
                raise misplaced(self.text, named[0], group, "this is neither V = {…} nor E = {…}.")
            plain += named
        elif vertices is None and zipped:
            self.start = 1
        elif vertices is None and group.call.endswith("Graph") and group.bracket == "(":
            if group.call.startswith("ig") or "directed" in settings:
                self.start = 0
            self.may_have_gaps = group.call == "Graph"
        if isinstance(given := settings.get("edge_attrs"), Group):  # igraph's
            settings |= {_role(item.key): item.value for item in given.items if isinstance(item, Setting)}
        for key in settings.keys() & {"weight", "weights", "sign"}:
            self.weigh(settings[key], group)
        as_igraph = vertices is not None and bool(group.call)
        if vertices is None and len(plain) == 2 and self.are_vertices_and_edges(*plain):
            vertices = plain.pop(0)
        if isinstance(vertices, str) and vertices.isdecimal():
            vertices = _vertices_up_to(vertices, plain, group, as_igraph)
        if vertices is not None:
            self.declare(vertices, group)
        only, outermost = plain[0] if len(plain) == 1 else None, group.call or not group.bracket
        if isinstance(only, Group) and not _is_edge_call(only.call):
            if not keeps_the_graph(only.call):
                raise misplaced(
                    self.text, only, group, f"{excerpt(only.call)} is not run here. Paste its result."
                )
            self.read(only)
        elif isinstance(only, Group) and (outermost or vertices is not None) and not self.is_one_edge(only):
            self.read(only)
        else:
            self.edges(plain, group)

    def weigh(self, weights: Item, within: Group) -> None:
        if not (isinstance(weights, Group) and _are_names(weights)):
            raise misplaced(self.text, weights, within, "expected a list with one weight for each edge.")
        self.weights = list(map(str, weights.items))

    def is_one_edge(self, group: Group) -> bool:
        juxtaposed = any(isinstance(name, str) and self.split(name) for name in group.items[:2])
        return bool(group.items) and _are_names(group) and not juxtaposed

    @staticmethod
    def are_vertices_and_edges(first: Item, second: Item) -> bool:
        if not isinstance(second, Group) or any(isinstance(item, str) for item in second.items):
            return False
        return _are_names(first) or (isinstance(first, str) and first.isdecimal())

    def declare(self, item: Item, within: Group) -> None:
        for name in self.vertex_names(item, within):
            self.builder.declared.add(self.builder.vertex(name))

    def vertex_names(self, item: Item, within: Group) -> Iterator[str]:
        if not isinstance(item, Group) or item.call not in ("", "Range", "range"):
            raise misplaced(self.text, item, within, "expected the vertices in brackets, such as {1, 2, 3}.")
        if item.call:
            bounds = [vertex_count(end) for end in item.items if isinstance(end, str) and end.isdecimal()]
            if not 1 <= len(bounds) == len(item.items) <= 2:
                raise misplaced(self.text, item, within, "a range takes one or two whole numbers.")
            from_one = item.call == "Range"
            yield from map(
                str, range(bounds[0] if len(bounds) == 2 else int(from_one), bounds[-1] + from_one)
            )
            return
        if item.spaced and "," in self.text[item.at : self.text.find("}", item.at)]:
            raise misplaced(self.text, item, within, "a comma is missing between two vertices.")
        for index, each in enumerate(item.items):
            yield from [self.name(each, item)] if each is not None else self.between(item, index)

    def between(self, group: Group, index: int) -> Iterator[str]:
        """The names that an ellipsis stands for, as in v1, …, v6."""
        low, high = (
            _NUMBERED.fullmatch(str(each)) for each in [None, *group.items, None][index : index + 3 : 2]
        )
        earlier = _NUMBERED.fullmatch(str(group.items[index - 2])) if index > 1 else None
        if not (low and high and low[1] == high[1]) or (earlier and int(earlier[2]) + 1 != int(low[2])):
            raise misplaced(self.text, group, group, "“…” must count in ones, as in 1, …, 6.")
        check_vertices(int(high[2]) - int(low[2]))
        return (f"{low[1]}{number}" for number in range(int(low[2]) + 1, int(high[2])))

    def name(self, item: Item, within: Group) -> str:
        return name_of(self.text, item, within)

    def split(self, word: str) -> list[str]:
        """Split a word such as `ab`, in E = {ab, bc}, into two declared vertices, if there is
        just one way.
        """
        index = self.builder.index
        if not self.builder.declared or word in index or len(word) > 40:
            return []
        cuts = [cut for cut in range(1, len(word)) if word[:cut] in index and word[cut:] in index]
        return [word[: cuts[0]], word[cuts[0] :]] if len(cuts) == 1 else []

    def edges(self, items: list[Item], within: Group) -> None:
        builder = self.builder
        strict = within.bracket or within.spaced or builder.declared  # else a lone name is an isolated vertex
        for count, item in enumerate(items):
            if count % STRIDE == 0:
                report("Reading", count / len(items))
            if isinstance(item, Chain):
                ends = [self.name(end, within) for end in item.items]
                if len(items) == 1 and _STANDARD_GRAPH.fullmatch(ends[0]):
                    problem = "taking an edge or a vertex from a graph is not read. Delete it in the window."
                    self.verdict.veto(misplaced(self.text, item, within, problem))
                for tail, head in pairwise(map(builder.vertex, ends)):
                    builder.edge(tail, head, item.directed)
            elif isinstance(item, Group):
                self.pair(item)
            elif isinstance(item, str) and (ends := self.split(item)):
                builder.edge(builder.vertex(ends[0]), builder.vertex(ends[1]))
            elif isinstance(item, str) and not (strict or item in builder.index):
                builder.vertex(item)
                self.alone += 1
                self.verdict.loosen()
                if self.alone > len(builder.tails) + 3:
                    self.verdict.veto(misplaced(self.text, item, within, "these are names, and not edges."))
            else:
                shown = excerpt(item) if isinstance(item, str) else "“…”"
                raise misplaced(
                    self.text, item, within, f"expected an edge such as (1, 2), but found {shown}."
                )

    def pair(self, group: Group) -> None:
        """Add the edge between two vertices. In a tuple, a weight or a dict of attributes may follow them."""
        ends, extra = group.items[:2], group.items[2:]
        weight = None
        if not _is_edge_call(group.call):
            raise misplaced(
                self.text, group, group, f"{excerpt(group.call)} is not run here. Paste its result."
            )
        if len(extra) == 1 and isinstance(data := extra[0], Setting):  # G.add_edge(1, 2, weight=3)
            weight = f"{{{data.key}: {spelled(self.text, data.value)}}}"
        elif len(extra) == 1 and isinstance(data, Group) and (data.bracket == "{" or data.call):
            weight = spelled(self.text, data)
        elif len(extra) == 1 and group.bracket == "(" and not group.spaced and isinstance(data, str):
            if (weight := spelled(self.text, data)) is not None and number_in(weight) is None:
                self.verdict.loosen()
        elif extra or len(ends) < 2:
            problem = f"an edge has two vertices, and these brackets hold {len(group.items)}."
            raise misplaced(self.text, group, group, problem)
        tail, head = (self.builder.vertex(self.name(end, group)) for end in ends)
        self.builder.edge(tail, head, group.call == "DirectedEdge", weight)
