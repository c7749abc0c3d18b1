"""Exercises from a seed and a difficulty. Their fractions stay small enough to do by hand."""

from __future__ import annotations

import random
from dataclasses import dataclass
from enum import StrEnum
from itertools import combinations
from typing import NamedTuple

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.typeset.notation import equals, listed, name, number, prose
from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.diagonalize.rules import Case
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.families import random_cotree
from cograph_gui.engine.graphs.kinds import LEAF
from cograph_gui.engine.numbers import Interval, Rational, counted
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.teaching.sentences import meaning, span

DIFFICULTIES = ("easy", "medium", "hard")
_ORDERS = {1: (3, 4), 2: (5, 6), 3: (7, 8)}
_LARGEST_TERM = {1: 6, 2: 12, 3: 24}
_SHIFTS = [Rational(x) for x in (0, 1, -1, 2, -2, 3)] + [Rational(1, 2), Rational(-1, 2), Rational(3, 2)]


class Task(StrEnum):
    STEPS = "Diagonalize step by step"
    INERTIA = "Give the inertia"
    INTERVAL = "Count in this interval"
    COGRAPH = "Cograph or not"

    @property
    def word(self) -> str:
        """What this kind is called on the command line and in files."""
        return self.name.lower()


@dataclass(frozen=True)
class Exercise:
    task: Task
    snapshot: Snapshot

    @property
    def tree(self) -> Cotree:
        return self.snapshot.cotree()

    @property
    def inertia(self) -> Inertia:
        return Solver(self.tree).count(Rational(0)).signs

    @property
    def count(self) -> int:
        return Solver(self.tree).count_in(self.snapshot.interval)

    @property
    def prompt(self) -> str:
        return {
            Task.STEPS: prose(
                "Run Diagonalize with $x #x$. For each step give the pair, the case and both new values.",
                x=equals(self.snapshot.x, 9),
            ),
            Task.INERTIA: "How many positive, zero and negative eigenvalues has "
            "the adjacency matrix of this cograph?",
            Task.INTERVAL: prose(
                "How many eigenvalues of the adjacency matrix of this cograph lie in #span?",
                span=span(self.snapshot.interval),
            ),
            Task.COGRAPH: "Is this graph a cograph? Give its cotree, or four vertices that induce a path.",
        }[self.task]

    def solution(self) -> list[str]:
        if self.task is Task.INERTIA:
            return ["{} positive, {} zero, {} negative.".format(*self.inertia)]
        if self.task is Task.INTERVAL:
            return [f"{counted(self.count, 'eigenvalue')}."]
        if self.task is Task.COGRAPH:
            p4 = self.snapshot.settled().p4
            if not p4:
                return [f"Yes: {write_expression(self.tree)}."]
            return [prose("No: #path is an induced path.", path=listed(" – ", map(name, p4)))]
        run = Run(matrix_of(self.tree), self.snapshot.x)
        names = [name(text) for text in run.tree.names]
        return [
            *(
                prose(
                    f"Case {s.case}: $d(#k) #d_k$, $d(#l) #d_l$.",
                    k=names[s.k], l=names[s.l], d_k=equals(s.d_k), d_l=equals(s.d_l),
                )
                for s in run
            ),
            prose("Diagonal: #values.", values=listed(", ", map(number, run.diagonal))),
            prose(
                "#signs. Other pairs give other values and the same counts.",
                signs=meaning(run.tally(len(run)), run.x),
            ),
        ]  # fmt: skip


Version = tuple[int, list[Exercise]]
"""The number of one version of a worksheet, and its exercises."""


class Heading(NamedTuple):
    """What the teacher puts at the top of a worksheet."""

    course: str = ""
    date: str = ""

    @property
    def title(self) -> str:
        return " ".join(self.course.split()) or "Eigenvalues of cographs"


def sibling_pairs(tree: Cotree) -> list[tuple[str, str]]:
    families = (
        [str(tree.key(c)) for c in tree.children(node) if tree.kinds[c] == LEAF]
        for node in range(len(tree.kinds))
    )
    return [pair for family in families for pair in combinations(family, 2)]


def _small(run: Run, difficulty: int) -> bool:
    return all(max(abs(v.p), v.q) <= _LARGEST_TERM[difficulty] for step in run for v in (step.d_k, step.d_l))


def _always_meets(run: Run, case: Case) -> bool:
    """Whether the case comes up whichever pairs the student picks."""
    waiting, seen = [(run, 0)], set()
    while waiting:
        run, position = waiting.pop()
        if position == len(run):
            return False
        tree, values = run.tree_at(position), dict(zip(run.tree.names, run.values_at(position), strict=True))
        if (
            state := (tree.kinds, tree.arity.tobytes(), *(str(values[name]) for name in tree.names))
        ) not in seen:
            seen.add(state)
            branches = (run.branch(position, *pair) for pair in sibling_pairs(tree))
            waiting += [(branch, position + 1) for branch in branches if branch[position].case is not case]
    return True


def make_exercise(task: Task, seed: int | str, difficulty: int = 2, case: Case | None = None) -> Exercise:
    """Make an exercise from a seed, with the same result on every machine.

    If a `case` is given, a run of Diagonalize meets it, whichever pairs the student picks.
    """
    rng = random.Random(f"{task.name} {seed} {difficulty} {case if task is Task.STEPS else ''}")
    while True:
        tree = random_cotree(
            rng.randint(*_ORDERS[difficulty]) + (task is not Task.STEPS), rng.getrandbits(32)
        )
        shifts = _SHIFTS[: 9 if case or difficulty == 3 else 3 + difficulty]
        if len(tree.kinds) - tree.order < min(difficulty + 1, 3) - bool(case):
            continue
        if task is Task.COGRAPH:
            return Exercise(task, _drawn(tree, rng))
        x, other = rng.sample(shifts, 2) if task is not Task.INERTIA else (Rational(0),) * 2
        run = Run(matrix_of(tree), x)
        if not _small(run, difficulty):
            continue
        if task is Task.INTERVAL:
            closed = (rng.random() < 0.5, rng.random() < 0.5) if difficulty > 1 else (False, True)
            if _small(Run(matrix_of(tree), other), difficulty):
                return Exercise(
                    task, Snapshot(tree, interval=Interval(min(-x, -other), max(-x, -other), *closed))
                )
        elif (
            task is Task.INERTIA
            or case is None
            or (any(s.case is case for s in run) and _always_meets(run, case))
        ):
            return Exercise(task, Snapshot(tree, x=x))


def _drawn(tree: Cotree, rng: random.Random) -> Snapshot:
    """A graph for “Is it a cograph?”: this cograph with its vertices shuffled.

    Half the time, one edge is added or deleted so that it has an induced P4.
    """
    from cograph_gui.engine.graphs.graph import Graph

    place = rng.sample(range(tree.order), tree.order)
    edges = {(min(place[u], place[v]), max(place[u], place[v])) for u, v in tree.edges()}
    pairs = list(combinations(range(tree.order), 2))
    for pair in rng.sample(pairs, len(pairs)) if rng.random() < 0.5 else ():
        if (spoilt := Snapshot(Graph.from_pairs(tree.names, edges ^ {pair}))).settled().p4:
            return spoilt
    return Snapshot(Graph.from_pairs(tree.names, edges))
