"""Collects what a reader finds into a simple graph, and counts everything that had to be dropped."""

from __future__ import annotations

import re
from array import array
from collections import Counter
from collections.abc import Container, Sequence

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
from cograph_gui.formats.text.weights import number_in, plain_weight

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]+")


class GraphBuilder:
    """With `mutual`, the file lists an undirected edge as two arcs, as a matrix does."""

    def __init__(self, mutual: bool = False) -> None:
        self.mutual = mutual
        self.index: dict[str, int] = {}
        self.declared: set[int] = set()
        self.numbered: NumberedNames | None = None
        self.labels: dict[int, str] = {}
        self.positions: dict[int, Point] = {}
        self.tails, self.heads, self.directed = array("i"), array("i"), bytearray()
        self.written, self._which = {"": 0}, array("i")
        """Each distinct weight as the file has it, and which of them each arc has. Last ones may lack."""
        self.weights = 0
        """Set by `finish`: how many arcs have a weight other than 1."""
        self.refusal = ""
        """Why the weights cannot be used, if the file says so itself."""
        self.dropped: Counter[str] = Counter()
        self.notes: list[str] = []
        self.tidy = False
        """Set by `finish`: there was no loop, and every edge came once, or every edge once from each end."""
        self.lopsided = 0
        """Set by `finish`: how many edges came from one end only, when others came from both."""
        self.symmetric = False
        """Set by `finish`: every edge came from both ends."""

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
        """A vertex in a format that lists each one once."""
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

    def edge(self, tail: int, head: int, directed: bool = False, weight: str | None = None) -> None:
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

    def matrix_row(self, tail: int, cells: Sequence[str], heads: Sequence[int]) -> None:
        for head, cell in zip(heads, cells, strict=False):
            if cell != "0" and cell:
                if (value := number_in(cell)) is None:
                    try:
                        exact_weight(cell)
                    except CographError as error:
                        raise CographError(
                            f"the entry in row {tail + 1}, column {head + 1} {error}"
                        ) from None
                if value != 0:
                    self.edge(tail, head, True, None if cell == "1" else cell)

    def note_strays(self, meant: Container[str] = (), ends: bool = True, only_unlike: bool = False) -> None:
        """Where any word is a vertex, a stray word is one too. Note what may be such, unless `meant`."""
        keys, arcs = list(self.index), (np.asarray(self.tails, np.int64), np.asarray(self.heads, np.int64))
        if found := [name for name in strays(keys, *arcs, ends, only_unlike) if name not in meant]:
            self.notes.append(
                f"Read as vertices, but perhaps stray words: {listed(list(map(excerpt, found)))}."
            )
        elif ends and len(keys) == 2 and len(self.tails) == 1 and set(map(style_of, keys)) == {None}:
            self.notes.append(f"Read as one edge, between {excerpt(keys[0])} and {excerpt(keys[1])}.")

    def finish(self, one_sided: bool = False) -> Snapshot:
        """The graph and its notes. With `one_sided`, an arc is an edge that is listed from that end."""
        names = self._names()
        graph = Graph.from_ends(names, self.tails, self.heads)
        offer = self._count_losses(graph, one_sided)
        spread = len(set(self.positions.values())) > 1 or len(names) == 1
        positions = {names[vertex]: point for vertex, point in self.positions.items()} if spread else {}
        return Snapshot(graph, positions, notes=tuple(self.notes), offer=offer)

    def weights_agree(self) -> bool:
        """After `finish`: whether the arcs are a symmetric matrix, as far as floats can tell."""
        if not (self.symmetric and self.weights):
            return self.symmetric
        self.weigh([])
        values = np.array([number_in(weight) or 1 for weight in self.written])[np.asarray(self._which)]
        ends = np.asarray(self.tails), np.asarray(self.heads)
        return np.array_equal(values[np.lexsort(ends)], values[np.lexsort(ends[::-1])])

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

    def _count_losses(self, graph: Graph, one_sided: bool) -> WeightOffer | None:
        """Note what a simple graph cannot keep, and offer the weights and loops among that."""
        tails, heads = np.asarray(self.tails, np.int64), np.asarray(self.heads, np.int64)
        proper = tails != heads
        is_arc = np.frombuffer(self.directed, bool) & proper
        directions, repeats = int(is_arc.sum()), int(proper.sum()) - graph.edge_count
        listings = repeats + graph.edge_count
        if listings == 2 * graph.edge_count:
            self.symmetric = len(sorted_set((tails << 32 | heads)[proper])) == listings
        self.tidy = listings == len(tails) and (self.symmetric or not repeats)
        if directions:
            arcs = len(sorted_set((tails << 32 | heads)[is_arc]))
            both_ways = arcs - Graph.from_ends(graph.names, tails[is_arc], heads[is_arc]).edge_count
            if self.mutual:
                directions, repeats = arcs - 2 * both_ways, repeats - both_ways
            if one_sided:
                self.lopsided, directions = directions if both_ways else 0, 0
        which = np.array(self._which, np.int32)
        written = ["1", *map(plain_weight, list(self.written)[1:])]
        self.weights = int(np.array([not _is_one(weight) for weight in written])[which].sum())
        losses = [
            f"the direction of {counted(directions, 'edge')}" * bool(directions),
            f"the weight of {counted(self.weights, 'edge')}" * bool(self.weights),
        ]
        counts = {"loop": len(tails) - int(proper.sum()), "repeated edge": repeats, **self.dropped}
        losses += [counted(count, what) * bool(count) for what, count in counts.items()]
        notes = [loss and f"Dropped {loss}." for loss in losses]
        self.notes += filter(None, notes)
        mirrored = self.mutual and not one_sided and all(self.directed)
        if not (self.weights or counts["loop"] or self.refusal or (mirrored and directions)):
            return None
        names, arcs, refusal = graph.names, (self.tails, self.heads), self.refusal

        def weighted() -> WeightedGraph:
            if refusal:
                raise CographError(refusal)
            each = np.pad(which, (0, len(arcs[0]) - len(which)))
            return WeightedGraph.from_arcs(names, *arcs, each, written, mirrored)

        return WeightOffer(weighted, tuple(filter(None, notes[1:3])))


def _is_one(weight: str) -> bool:
    """Exactly: 1.00000000000000000001 is another weight, though no float shows it."""
    try:
        return number_in(weight) == 1 and exact_weight(weight) == 1
    except CographError:
        return False
