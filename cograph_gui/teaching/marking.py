"""Checking a student's answers exactly, with a hint aimed at the likely slip."""

from __future__ import annotations

from typing import NamedTuple

from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.typeset.notation import joined, listed, number, prose
from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.diagonalize.rules import Case, Step, reduce_pair
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.graphs.kinds import JOIN, UNION
from cograph_gui.engine.numbers import Interval, Rational, counted, parse_number, short
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.teaching.exercises import Exercise
from cograph_gui.teaching.sentences import meaning
from cograph_gui.teaching.traces.cotree_trace import CotreeTrace
from cograph_gui.teaching.traces.step_sentences import CONDITIONS, case_title


class Mark(NamedTuple):
    correct: bool
    message: str


class Attempt:
    """A student's own run, through whichever valid pairs they pick."""

    def __init__(self, exercise: Exercise) -> None:
        self.run = Run(matrix_of(exercise.tree), exercise.snapshot.x)
        self.position = 0
        self._helped: set[int] = set()

    @property
    def finished(self) -> bool:
        return self.position == len(self.run)

    def picture(self) -> Frame:
        return CotreeTrace(self.run).picture_after(self.position)

    def answer(self, k: str, l: str, case: Case, d_k: str, d_l: str) -> Mark:
        try:
            run = self.run.branch(self.position, k, l)
            given = parse_number(d_k), parse_number(d_l)
        except CographError as error:
            return Mark(False, str(error))
        if hint := _hint(run, self.position, case, given):
            self._helped.add(self.position)
            return Mark(False, hint)
        self.run, self.position = run, self.position + 1
        return Mark(True, "Correct." if self.finished else "Correct. Now pick the next pair.")

    def reveal(self) -> str:
        """Take the next step for the student."""
        self._helped.add(self.position)
        self.position += 1
        told = CotreeTrace(self.run).explanation(self.position)
        return prose("#title: #sums.", title=told.title, sums=joined(" and ", told.arithmetic))

    @property
    def unaided(self) -> bool:
        """Whether every step so far was right at the first try."""
        return not self._helped

    def summary(self) -> str:
        """What a finished run has shown, how it went, and which rules to look at again."""
        run, steps = self.run, len(self.run)
        lines = [
            prose(
                "The diagonal is #values. Its signs say: #signs.",
                values=listed(", ", map(number, run.diagonal)),
                signs=meaning(run.tally(steps), run.x),
            ),
            f"Right at the first try: {steps - len(self._helped)} of {counted(steps, 'step')}.",
        ]
        if cases := sorted({Case(run[position].case) for position in self._helped}):
            lines.append(prose("Look again at: #cases.", cases=joined("; ", map(case_title, cases))))
        return joined("\n", lines)


def _mirrored(run: Run, position: int) -> Step | None:
    """The step that results if the leaves start at −x instead of x, which is a common mistake."""
    try:
        return Run(run.matrix, -run.x, run.chosen)[position]
    except CographError:
        return None


def _hint(run: Run, position: int, case: Case, given: tuple[Rational, Rational]) -> str:
    step = run[position]
    right, alpha, beta = (step.d_k, step.d_l), step.alpha, step.beta
    kind, other = (JOIN, UNION) if Case(step.case).under_join else (UNION, JOIN)
    parent, wrong = ("join", "union") if kind == JOIN else ("union", "join")
    if case.under_join != (kind == JOIN) or right != given == reduce_pair(other, alpha, beta)[1:]:
        return (
            f"That is the {wrong} rule, but this pair's parent is a {parent}: "
            f"use one of the three rules for a {parent}."
        )
    mirror = _mirrored(run, position)
    if (
        mirror
        and right != given == (mirror.d_k, mirror.d_l)
        and given != (-step.d_k, -step.d_l) != right[::-1]
    ):
        return (
            f"You started from −x. Every leaf starts at x = {short(run.x)}; "
            "it is the point counted around that is −x."
        )
    if case is not step.case:
        return (
            f"Case {case} needs {CONDITIONS[case]}. "
            f"Here α = {short(alpha)} and β = {short(beta)}, so α + β = {short(alpha + beta)}."
        )
    if given == right:
        return ""
    if given in (right[::-1], reduce_pair(kind, beta, alpha)[1:]):
        return "k and l are swapped: α and d(k) belong to the first vertex, β and d(l) to the second."
    faults = [name for name, a, b in zip(("d(k)", "d(l)"), given, right, strict=True) if a != b]
    if tuple(map(abs, given)) == tuple(map(abs, right)):
        reminder = (
            f" Leaves start at x = {short(run.x)}, not at −x."
            if mirror and given == (mirror.d_k, mirror.d_l)
            else ""
        )
        return f"Check the sign of {' and '.join(faults)}.{reminder}"
    return (
        f"The case is right. Work out {' and '.join(faults)} again, "
        f"with α = {short(alpha)} and β = {short(beta)}."
    )


def mark_inertia(exercise: Exercise, given: Inertia) -> Mark:
    right = exercise.inertia
    if given == right:
        return Mark(True, "Correct.")
    if sum(given) != sum(right):
        return Mark(False, f"The three counts must add up to the {sum(right)} vertices.")
    if given == right[::-1]:
        return Mark(False, "Check the signs: positive and negative are swapped.")
    if given.negative != right.negative:
        return Mark(False, "Recount the negative ones: each join gives one fewer than it has children.")
    return Mark(
        False,
        "The negative count is right. Zeros come from isolated vertices, "
        "and from t − 1 at a union with t leaves.",
    )


def mark_count(exercise: Exercise, given: int) -> Mark:
    span, solver = exercise.snapshot.interval, Solver(exercise.tree)
    assert span.low is not None and span.high is not None
    if given == exercise.count:
        return Mark(True, "Correct.")
    if given in (
        solver.count_in(Interval(span.low, span.high, a, b)) for a in (False, True) for b in (False, True)
    ):
        return Mark(
            False, "Look at the ends: an eigenvalue lies on one, and it counts only at a square bracket."
        )
    advice = (
        "To count around a point a, run Diagonalize with x = −a: "
        f"here x = {short(-span.low)} and x = {short(-span.high)}."
    )
    mirrored = solver.count_in(Interval(-span.high, -span.low, span.high_closed, span.low_closed))
    return Mark(False, ("You used x for −x. " if given == mirrored else "Not yet. ") + advice)


def mark_cograph(exercise: Exercise, given: bool) -> Mark:
    p4 = exercise.snapshot.settled().p4
    if given != bool(p4):
        return Mark(True, "Correct.")
    if p4:
        return Mark(False, f"Look for an induced path on four vertices that starts at {p4[0]}.")
    return Mark(
        False,
        "A path counts only if its four vertices have no other edge among them. "
        "Try removing twins, one at a time, until one vertex is left.",
    )
