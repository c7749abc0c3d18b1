"""Seeded runs under every matrix, among which every case occurs."""

from dataclasses import replace
from functools import cache

from flint import fmpq

from cograph_gui.engine.matrices import MATRICES, Matrix
from cograph_gui.formats.reading import read_text
from cograph_gui.teaching.traces.choice import trace_of

GRAPHS = ("(a + b) * c * (d + e * f)", "(a * b + c + d) * e", "P5", "C5", "K1 * (P4 + 2K1)", "(a + b) * c")
SHIFTS = [fmpq(p, 2) for p in range(-12, 7)] + [fmpq(4, 3), fmpq(-1, 3)]


def trace(text, x=0, matrix="adjacency"):
    snapshot = read_text(text).graph(0).settled()
    return trace_of(replace(snapshot, x=fmpq(x), matrix=Matrix.named(matrix)))


@cache
def one_of_each(matrix):
    """A trace and a step's number, for each kind of step that these graphs have under the matrix."""
    found = {}
    for text in GRAPHS:
        for x in SHIFTS:
            run = trace(text, x, matrix)
            for number in range(1, len(run) + 1):
                step = run.step(number)
                kind = run.scene, step.case, step.w == 0, step.k == step.l, min(len(run.reached(number)), 3)
                found.setdefault(kind, (run, number))
    return list(found.values())


NAMES = [str(matrix) for matrix in MATRICES]
