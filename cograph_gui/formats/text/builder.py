"""Collects what a reader finds into a simple graph, and counts everything that had to be dropped."""

from __future__ import annotations

import re
from array import array
from collections import Counter
from collections.abc import Callable, Container, Sequence
from functools import partial
from typing import Any

import numpy as np

from cograph_gui.document.snapshot import Point, Snapshot, WeightOffer
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.graph import Graph, sorted_set
from cograph_gui.engine.graphs.names import NumberedNames, distinct
from cograph_gui.engine.graphs.weighted import WeightedGraph, exact_weight
from cograph_gui.engine.limits import MAX_EDGES, check_edges, check_vertices
from cograph_gui.engine.numbers import counted
from cograph_gui.formats.text.spelling import composed, listed, lookalike_notes, style_of
from cograph_gui.formats.text.strays import strays
from cograph_gui.formats.text.weights import (
    Attributes,
    attributes_in,
    likeliest,
    number_in,
    plain_weight,
    weight_of,
)

INCIDENCE = "this seems to be an incidence matrix, which is not read."
_PRINTED_FLOAT = re.compile(r"-?\d\.\d{17,18}e[-+]\d\d")
_NOBODY = ("NA", "N/A", "NaN", "nan", "None", "none", "NULL", "null", "-")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]+")


class GraphBuilder:
    """Collects the vertices, edges and weights that a reader finds, and makes the graph and its notes.

    With `mutual`, the file lists an undirected edge as two arcs, as a matrix does. With `one_sided` too, one
    of the arcs is enough. With `zero_is_gap`, the weight 0 means no edge, unless every weight is 0.
    """

    def __init__(self, mutual: bool = False, one_sided: bool = False, zero_is_gap: bool = False) -> None:
        self.mutual, self.one_sided, self.zero_is_gap = mutual, one_sided, zero_is_gap
        self.index: dict[str, int] = {}
        self.declared: set[int] = set()
        self.alone: list[tuple[int, str]] = []
        """The line and the name of each table row that holds just one vertex."""
        self.numbered: NumberedNames | None = None
        self.labels: dict[int, str] = {}
        self.positions: dict[int, Point] = {}
        self.tails, self.heads, self.directed = array("i"), array("i"), bytearray()
        self._which = array("i")
        self.written: dict[str | Attributes, int] = {"": 0}
        """Each distinct weight as the file spells it, with a number by which the arcs refer to it."""
        self.weights = 0
        """Set by `finish`: how many arcs have a weight other than 1."""
        self.other_weights: dict[str, Callable[[], WeightedGraph]] = {}
        """For each attribute or column of numbers that is left out, the graph with those weights."""
        self.refusal = ""
        """Why the weights cannot be used, if the file says so itself."""
        self.dropped: Counter[str] = Counter()
        self.notes: list[str] = []
        self.tidy = False
        """Set by `finish`: there was no loop, and every edge came once, or every edge once from each end."""
        self.lopsided = 0
        """Set by `finish`: how many edges came from one end only, when others came from both."""
        self.symmetric = False
        """Set by `finish`: every edge came from both ends, with the same weight."""

    def number_vertices(self, count: int, start: int = 1) -> None:
        check_vertices(count)
        self.numbered = NumberedNames(count, "", start)

    def vertex(self, key: str) -> int:
        if (vertex := self.index.get(key)) is None:
            vertex = self.index.setdefault(composed(key), len(self.index))
            check_vertices(vertex + 1)
        return vertex

    def vertices(self, keys: list[str]) -> np.ndarray:
        """`vertex` for many keys at once, which must be ASCII."""
        next_numbers = iter(self.index.__len__, None)
        found = np.fromiter(map(self.index.setdefault, keys, next_numbers), np.int32, len(keys))
        check_vertices(len(self.index))
        return found

    def declare(self, key: str) -> int:
        """Add a vertex, in a format that lists each vertex once."""
        if (vertex := self.vertex(key)) in self.declared:
            raise CographError(f"two vertices have the id {excerpt(key)}.")
        self.declared.add(vertex)
        return vertex

    def by_number(self, text: str) -> int:
        assert self.numbered is not None
        if not (text.isascii() and text.isdigit() and len(text) < 12 and int(text) in self.numbered.numbers):
            raise CographError(
                f"{excerpt(text)} is not one of the {counted(len(self.numbered), 'vertex', 'vertices')}."
            )
        return int(text) - self.numbered.numbers.start

    def label(self, vertex: int, label: object) -> None:
        if label is not None and str(label).strip():
            self.labels[vertex] = composed(str(label).strip())

    def place(self, vertex: int, x: object, y: object, y_up: bool = False) -> None:
        a, b = number_in(x), number_in(y)
        if a is not None and b is not None and max(abs(a), abs(b)) < 1e12:
            self.positions[vertex] = a, -b if y_up else b

    def edge(
        self, tail: int, head: int, directed: bool = False, weight: str | Attributes | None = None
    ) -> None:
        if weight:
            if len(self._which) < len(self.tails):
                self.weigh([])
            self._which.append(self.written.setdefault(weight, len(self.written)))
        self.tails.append(tail)
        self.heads.append(head)
        self.directed.append(directed)
        if len(self.tails) > MAX_EDGES:
            check_edges(len(self.tails) // (2 if self.mutual else 1))

    def arcs(self, tails: np.ndarray, heads: np.ndarray, directed: bool) -> None:
        self.tails.frombytes(tails.astype(np.int32).tobytes())
        self.heads.frombytes(heads.astype(np.int32).tobytes())
        self.directed += bytes([directed]) * len(tails)

    def weigh(self, weights: list[str]) -> None:
        """Give these weights to the latest arcs, which have none yet."""
        self._which.frombytes(bytes(4 * (len(self.tails) - len(weights) - len(self._which))))
        self._which.extend(map(self.written.setdefault, weights, iter(self.written.__len__, None)))

    @property
    def is_partly_weighted(self) -> bool:
        """After `finish`: whether some arcs were given a weight, and others none."""
        return bool(self._which) and 0 in self._which

    @property
    def has_loop(self) -> bool:
        """Whether an arc ends where it begins."""
        return bool(np.equal(self.tails, self.heads).any())

    @property
    def is_incidence(self) -> bool:
        """After `finish`: whether each column of a matrix, or each row, marks the two ends of an edge."""
        order = len(self.numbered or ())
        marks = (np.bincount(ends, minlength=order) for ends in (self.tails, self.heads))
        units = all(abs(number_in(weight or 1) or 0) == 1 for weight in self.written)
        return order > 2 and units and not self.symmetric and any((each == 2).all() for each in marks)

    def matrix_row(self, tail: int, cells: Sequence[str], heads: Sequence[int]) -> None:
        for head, cell in zip(heads, cells, strict=False):
            if cell != "0" and cell:
                if (value := number_in(cell)) is None and (
                    cell in "+-" or not (value := number_in(plain_weight(cell)))
                ):
                    try:
                        exact_weight(cell)
                    except CographError as error:
                        raise CographError(
                            f"the entry in row {tail + 1}, column {head + 1} {error}"
                        ) from None
                if value != 0:
                    self.edge(tail, head, True, None if cell == "1" else cell)

    def note_strays(self, meant: Container[str] = (), ends: bool = True, only_unlike: bool = False) -> None:
        """Add a note on vertices that may be stray words, such as a title, except those in `meant`."""
        keys, arcs = list(self.index), (np.asarray(self.tails, np.int64), np.asarray(self.heads, np.int64))
        doubtful = dict.fromkeys(
            [*strays(keys, *arcs, ends, only_unlike), *filter(self.index.__contains__, _NOBODY)]
        )
        if found := [name for name in doubtful if name not in meant]:
            self.notes.append(
                f"Read as vertices, but perhaps stray words: {listed(list(map(excerpt, found)))}."
            )
        elif ends and len(keys) == 2 and len(self.tails) == 1 and set(map(style_of, keys)) == {None}:
            self.notes.append(f"Read as one edge, between {excerpt(keys[0])} and {excerpt(keys[1])}.")

    def finish(self) -> Snapshot:
        """The graph and its notes, with the offer of its weights and loops."""
        names = self._names()
        if self._which:
            self.weigh([])
        which, written = np.array(self._which, np.int32), self._weights(names)
        values = np.array([_roughly(weight) for weight in written])[which]
        kept = values != 0 if self.zero_is_gap and values.any() and not values.all() else slice(None)
        tails, heads = (np.asarray(ends, np.int64)[kept] for ends in (self.tails, self.heads))
        if zeros := len(self.tails) - len(tails):
            self.notes.append(f"Left out {counted(zeros, 'pair')} with the weight 0, which means no edge.")
        graph, self.weights = Graph.from_ends(names, tails, heads), int((values[kept] != 1).sum())
        if self.mutual and self.weights and graph.edge_count == graph.order * (graph.order - 1) // 2 > 3:
            self._note_blanks(values[kept][tails != heads])
        losses = self._losses(graph, tails, heads, np.frombuffer(self.directed, bool)[kept], values[kept])
        self.notes += [f"Dropped {loss}." for loss in losses.values()]
        dropped = tuple(f"Dropped {losses[what]}." for what in ("weight", "sign", "loop") if what in losses)
        lopsided = self.mutual and not self.one_sided and "direction" in losses
        offer = None
        if dropped or zeros or lopsided or self.refusal or self.other_weights:
            offer = WeightOffer(
                self._offer(names, written), dropped, self._remarks(written), self.other_weights
            )
        spread = len(set(self.positions.values())) > 1 or len(names) == 1
        positions = {names[vertex]: point for vertex, point in self.positions.items()} if spread else {}
        return Snapshot(graph, positions, notes=tuple(self.notes), offer=offer)

    def _weights(self, names: Sequence[str]) -> list[str]:
        """Each of `written` as a bare number. Other attributes that hold numbers are noted, and offered."""
        if all(isinstance(each, str) and each[:1] != "{" for each in self.written):
            written = [plain_weight(str(each) or "1") for each in self.written]
        else:
            found = [attributes_in(each) if each else {} for each in self.written]
            chosen = likeliest(keys := dict.fromkeys(key for each in found for key in each))
            for key in (key for key in keys if key not in (chosen, "sign")):
                self.other_weights[key] = self._offer(names, [weight_of(each, key) for each in found])
            written = [weight_of(each, chosen) for each in found]
        self.notes += [f"Left out the numbers under {excerpt(key)}." for key in list(self.other_weights)[:4]]
        return written

    def _note_blanks(self, values: np.ndarray) -> None:
        """Add a note if a matrix of costs seems to use −1, 999 or the like to mean no edge."""
        for mark in (-1, 999, 9999, 99999, 1e9):
            others = values[values != mark]
            if len(values) - len(others) > 2 and (others > 0).all() and (others != 1).any():
                self.notes.append(
                    f"Each {mark:.0f} was read as an edge. If it means no edge, write 0 instead."
                )

    def _offer(self, names: Sequence[str], written: list[str]) -> Callable[[], WeightedGraph]:
        mirrored = self.mutual and not self.one_sided and all(self.directed)
        return partial(_weighted, names, self.tails, self.heads, self._which, written, mirrored, self.refusal)

    def _remarks(self, written: list[str]) -> tuple[str, ...]:
        if self.other_weights and not self.weights:
            return ("Every weight is 1. To use a column or an attribute, call it weight.",)
        for text in filter(_PRINTED_FLOAT.fullmatch, written[:1000]):
            if exact_weight(text) != exact_weight(short := number_in(text)):
                return (f"{text} is taken exactly, and not as {short}. In NumPy, save with fmt='%s'.",)
        return ()

    def _names(self) -> Sequence[str]:
        if self.numbered is not None and not self.labels:
            return self.numbered
        keys = self.index if self.numbered is None else self.numbered
        labels = [_UNPRINTABLE.sub(" ", self.labels.get(v, key)).strip() or "?" for v, key in enumerate(keys)]
        names = distinct(labels)
        if renamed := sum(a != b for a, b in zip(labels, names, strict=True)):
            self.notes.append(f"Numbered {counted(renamed, 'repeated name')} to keep the vertices apart.")
        self.notes += lookalike_notes(names)
        if self.declared and (missing := len(names) - len(self.declared)):
            self.notes.append(f"Added {counted(missing, 'vertex', 'vertices')} that only an edge mentions.")
        return names

    def _losses(
        self, graph: Graph, tails: np.ndarray, heads: np.ndarray, directed: np.ndarray, values: np.ndarray
    ) -> dict[str, str]:
        """What a simple graph cannot keep, by its kind."""
        proper = tails != heads
        is_arc = directed & proper
        directions, repeats = int(is_arc.sum()), int(proper.sum()) - graph.edge_count
        listings = repeats + graph.edge_count
        if listings == 2 * graph.edge_count:
            self.symmetric = len(sorted_set((tails << 32 | heads)[proper])) == listings
        self.tidy = listings == len(tails) and (self.symmetric or not repeats)
        if self.symmetric and self.weights:
            self.symmetric = np.array_equal(
                values[np.lexsort((tails, heads))], values[np.lexsort((heads, tails))]
            )
        if directions:
            arcs = len(sorted_set((tails << 32 | heads)[is_arc]))
            both_ways = arcs - Graph.from_ends(graph.names, tails[is_arc], heads[is_arc]).edge_count
            if self.mutual:
                directions, repeats = arcs - 2 * both_ways, repeats - both_ways
            if self.one_sided:
                self.lopsided, directions = directions if both_ways else 0, 0
        marks = {"direction": directions}
        if self.weights:
            odd = proper & (values != 1)
            count = Graph.from_ends(graph.names, tails[odd], heads[odd]).edge_count
            marks["sign" if (values[odd] == -1).all() else "weight"] = count
        parts = {"loop": len(tails) - listings, "repeated edge": repeats, **self.dropped}
        losses = {what: f"the {what} of {counted(count, 'edge')}" for what, count in marks.items() if count}
        return losses | {what: counted(count, what) for what, count in parts.items() if count}


def _weighted(
    names: Sequence[str], tails: Any, heads: Any, which: Any, written: list[str], mirrored: bool, refusal: str
) -> WeightedGraph:
    if refusal:
        raise CographError(refusal)
    return WeightedGraph.from_arcs(names, tails, heads, which or np.zeros(len(tails), int), written, mirrored)


def _roughly(weight: str) -> float:
    """A float that is 1 only if the weight is exactly 1, and infinite for what is no number."""
    value = number_in(weight)
    if value == 1 and not re.fullmatch(r"\+?1([.,]0*)?([eE][-+]?0+)?", weight.strip()):
        return 1 + 1e-15
    return np.inf if value is None else value
