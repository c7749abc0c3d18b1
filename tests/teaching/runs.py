"""Seeded runs under every matrix, among which every case occurs."""

from dataclasses import replace
from functools import cache

from flint import fmpq

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.graphs.weighted import WeightedGraph
from cograph_gui.engine.matrices import MATRICES, Matrix
from cograph_gui.formats.reading import read_text
from cograph_gui.teaching.traces.choice import trace_of

GRAPHS = ("(a + b) * c * (d + e * f)", "(a * b + c + d) * e", "P5", "C5", "K1 * (P4 + 2K1)", "(a + b) * c")
SHIFTS = [fmpq(p, 2) for p in range(-12, 7)] + [fmpq(4, 3), fmpq(-1, 3)]


WEIGHTED = (
    "a b -3/2, a c 2, b c 2, c d -1, a a 1",
    "a c 1/2, b c 1/2, a d -2, b d -2, c d 3, c e 1, b b 2",
    "a b 2, b c -1, c d 1/2, d e 1, e a -3, a f 2, c c 1",
)
"""Two vertices and the weight between them, for the names that begin with “weighted”."""


def _weighted(text):
    entries = [entry.split() for entry in text.split(", ")]
    names = sorted({name for entry in entries for name in entry[:2]})
    return Snapshot(WeightedGraph.from_entries(names, [(*map(names.index, pair), w) for *pair, w in entries]))


def trace(text, x=0, matrix="adjacency"):
    snapshot = (_weighted(text) if text in WEIGHTED else read_text(text).graph(0)).settled()
    matrix = matrix.removeprefix("weighted ")
    return trace_of(replace(snapshot, x=fmpq(x), matrix=Matrix.named(matrix)))


@cache
def one_of_each(matrix):
    """A trace and a step's number, for each kind of step that these graphs have under the matrix."""
    found = {}
    for text in WEIGHTED if matrix.startswith("weighted") else GRAPHS:
        for x in SHIFTS:
            run = trace(text, x, matrix)
            for number in range(1, len(run) + 1):
                step = run.step(number)
                kind = run.scene, step.case, step.w == 0, step.k == step.l, min(len(run.reached(number)), 3)
                found.setdefault(kind, (run, number))
    return list(found.values())


NAMES = [str(matrix) for matrix in MATRICES]
NAMES += [f"weighted {name}" for name in ("adjacency", "laplacian", "randic", "alpha=1/3")]
