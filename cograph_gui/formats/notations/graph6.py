"""McKay's graph6, sparse6 and (reading only) digraph6: six bits a character, one graph a line."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, LimitError, excerpt
from cograph_gui.engine.graphs.graph import Graph, graph_of
from cograph_gui.engine.graphs.names import NumberedNames
from cograph_gui.engine.limits import MAX_BITSET_ORDER, MAX_FILE_BYTES, check_edges, check_vertices
from cograph_gui.engine.progress import report
from cograph_gui.formats.notations.graph6_line import body_length, is_graph6, split_line
from cograph_gui.formats.text.builder import GraphBuilder

_BLOCK = 6 << 18


def _bits(body: str) -> np.ndarray:
    return np.unpackbits((np.frombuffer(body.encode(), np.uint8) - 63)[:, None], axis=1)[:, 2:].ravel()


def _ones(body: str) -> np.ndarray:
    found, total = [np.empty(0, np.int64)], 0
    for start in range(0, len(body), _BLOCK):
        found.append(np.flatnonzero(_bits(body[start : start + _BLOCK])) + 6 * start)
        check_edges(total := total + len(found[-1]))
    return np.concatenate(found)


def without_increments(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """With each line of incremental sparse6 written out in full.

    Such a line starts with “;”, and lists the edges to add to the graph before it, or to take away.
    """
    result: list[tuple[int, str]] = []
    before, size = "", 0
    for number, line in lines:
        if re.fullmatch(";[?-~]*", line.strip()) and is_graph6(before) and "&" not in before:
            graph = graph_of(read_line(before).content)
            change = Graph.from_ends(graph.names, *_sparse_ends(graph.order, line.strip()[1:]))
            line = write_sparse6(Graph(graph.names, np.setxor1d(graph.codes, change.codes, True)))
            if (size := size + len(line)) > MAX_FILE_BYTES:
                raise LimitError(f"Written out in full, this list would pass {MAX_FILE_BYTES >> 20} MiB.")
            report("Reading", len(result) / len(lines))
        result.append((number, before := line))
    return result


def read_line(line: str) -> Snapshot:
    """One graph, from its line."""
    if line.lstrip().startswith(";"):
        raise CographError("this line is a change to the graph before it, which could not be read.")
    if (parts := split_line(line)) is None:
        stray = re.search(r"[^?-~]", line.strip().lstrip(":&"))
        raise CographError(
            f"{excerpt(stray[0])} cannot appear in graph6." if stray else "the graph6 line is truncated."
        )
    marker, order, body = parts
    check_vertices(order)
    if marker != ":" and len(body) != (expected := body_length(marker, order)):
        raise CographError(
            f"graph6 for {order:,} vertices needs {expected:,} characters after the size, not {len(body):,}: "
            "the line is truncated or damaged."
        )
    if not marker:
        ones, columns = _ones(body), np.arange(order + 1)
        starts = columns * (columns - 1) // 2
        ones = ones[ones < starts[-1]]
        heads = np.searchsorted(starts, ones, "right") - 1
        return Snapshot(Graph.from_ends(NumberedNames(order, "", 0), ones - starts[heads], heads))
    builder = GraphBuilder()
    builder.number_vertices(order, 0)
    if marker == "&":
        ones = _ones(body)
        builder.arcs(*np.divmod(ones[ones < order * order], order or 1), True)
    else:
        builder.arcs(*_sparse_ends(order, body), False)
    return builder.finish()


def as_bitsets(lines: list[str]) -> Iterator[tuple[list[int], np.ndarray]]:
    """For each small order, the places of its graphs among the lines, and their rows for `bitsets.py`.

    Only bare, faultless graph6 and sparse6 is taken, with no loop or repeated edge. The other
     lines are for `read_line`.
    """
    by_frame: dict[tuple[str, int], list[int]] = {}
    for place, line in enumerate(lines):
        if line.isascii():
            by_frame.setdefault((line[: 1 + line.startswith(":")], len(line)), []).append(place)
    for (head, length), alike in by_frame.items():
        if len(head) == 2 and 4 <= (order := ord(head[1]) - 63) <= MAX_BITSET_ORDER and length < order**2:
            faultless, rows = _sparse_rows(order, [lines[place] for place in alike])
            yield np.compress(faultless, alike).tolist(), rows[:, faultless]
    for order in range(4, MAX_BITSET_ORDER + 1):
        if not (places := by_frame.get((_size(order), 1 + body_length("", order)))):
            continue
        text = "".join([lines[place] for place in places]).encode()
        sixes = (np.frombuffer(text, np.uint8) - 63).reshape(len(places), -1)[:, 1:]
        faultless = np.asarray((sixes < 64).all(axis=1))
        sixes = sixes[faultless].T.astype(np.uint32, order="C")
        rows = np.zeros((order, sixes.shape[1]), np.uint32)
        for bit, (u, v) in enumerate((i, j) for j in range(order) for i in range(j)):
            adjacent = sixes[bit // 6] >> (5 - bit % 6) & 1
            rows[u] |= adjacent << v
            rows[v] |= adjacent << u
        yield np.compress(faultless, places).tolist(), rows


def _sparse_rows(order: int, lines: list[str]) -> tuple[np.ndarray, np.ndarray]:
    """`_sparse_ends` for lines of one length at once: which of them are faultless, and their bitsets."""
    sixes = (np.frombuffer("".join(lines).encode(), np.uint8) - 63).reshape(len(lines), -1)[:, 2:]
    bits, size = np.unpackbits(sixes[:, :, None], axis=2)[:, :, 2:].reshape(len(lines), -1), _width(order) + 1
    faultless, each = np.asarray((sixes < 64).all(axis=1)), np.arange(len(lines))
    rows, v = np.zeros((order + 1, len(lines)), np.uint32), np.zeros(len(lines), np.int64)
    for start in range(0, bits.shape[1] - size + 1, size):
        x = bits[:, start + 1 : start + size] @ (1 << np.arange(size - 2, -1, -1))
        v = np.minimum(v + bits[:, start], order)
        edge = (x <= v) & (v < order)
        x = np.minimum(x, order)
        faultless &= ~(edge & ((x == v) | (rows[v, each] >> x & 1 == 1)))
        rows[v, each] |= (edge << x).astype(np.uint32)
        rows[x, each] |= (edge << v).astype(np.uint32)
        v = np.maximum(v, x)
    return faultless, rows[:order]


def _width(order: int) -> int:
    return max(1, (order - 1).bit_length())


def _sparse_ends(order: int, body: str) -> tuple[np.ndarray, np.ndarray]:
    """Each record (b, x) adds b to the current vertex v, then either moves v up to x or gives
    the edge {x, v}.
    """
    size = _width(order) + 1
    check_edges(6 * len(body) // size - order - 6)
    bits = _bits(body)
    records = bits[: len(bits) // size * size].reshape(-1, size)
    x = np.zeros(len(records), np.int64)
    for column in range(1, size):
        x = 2 * x + records[:, column]
    steps = np.cumsum(records[:, 0], dtype=np.int64)
    v = steps + np.maximum.accumulate(np.concatenate([[0], x - steps]))[:-1]
    kept = (x <= v) & (v < order)
    return x[kept], v[kept]


def _size(order: int) -> str:
    shifts = (0,) if order < 63 else range(12 if order < 258048 else 30, -1, -6)
    return "~" * (len(shifts) // 3) + "".join(chr(63 + (order >> shift & 63)) for shift in shifts)


def write_graph6(graph: Graph) -> str:
    if (length := body_length("", graph.order)) > MAX_FILE_BYTES:
        raise LimitError(f"graph6 for this many vertices would pass {MAX_FILE_BYTES >> 20} MiB. Use sparse6.")
    tails, heads = graph.ends
    places, body = heads * (heads - 1) // 2 + tails, np.full(length, 63, np.uint8)
    np.add.at(body, places // 6, (32 >> places % 6).astype(np.uint8))
    return _size(graph.order) + body.tobytes().decode()


def write_sparse6(graph: Graph) -> str:
    width, (tails, heads) = _width(graph.order), graph.ends
    by_head = np.sort(heads << 32 | tails)
    tails, heads = by_head & 0xFFFFFFFF, by_head >> 32
    rise = np.diff(heads, prepend=0)
    jumps = np.flatnonzero(rise > 1)
    records = np.insert(tails | (rise == 1).astype(np.int64) << width, jumps, heads[jumps] | 1 << width)
    bits = np.column_stack(
        [(records >> shift & 1).astype(np.uint8) for shift in range(width, -1, -1)]
    ).ravel()
    padding = np.ones(-len(bits) % 6, np.uint8)
    # All ones would read as a loop at the last vertex in this one case.
    if graph.order == 1 << width and len(padding) > width and len(heads) and heads[-1] == graph.order - 2:
        padding[0] = 0
    body = (np.packbits(np.concatenate([bits, padding]).reshape(-1, 6), axis=1) >> 2) + 63
    return ":" + _size(graph.order) + body.tobytes().decode()
