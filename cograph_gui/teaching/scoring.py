"""The marks for a student's answer to one exercise of a worksheet, and the first slip in it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterator
from itertools import permutations, product
from typing import NamedTuple

from cograph_gui.engine.diagonalize.rules import Case, Reduction, reduce_pair
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.kinds import JOIN, UNION
from cograph_gui.engine.limits import MAX_ENTRY
from cograph_gui.engine.numbers import Rational, counted, parse_point, short
from cograph_gui.teaching.answer_files import SIGNS, Entries, Question, Reply

_UNANSWERED = "Not answered."
_STEP_FIELDS = "k", "l", "case", "d_k", "d_l"
Pair = tuple[str, str]


class Score(NamedTuple):
    marks: int
    out_of: int
    slip: str = ""
    """What was wrong first, and why."""
    step: int = 0
    """In a run, the row of the table that has this slip."""


def score(question: Question, reply: Reply) -> Score:
    if question.kind == "steps":
        return _run(question, reply.steps)
    return (_cograph if question.kind == "cograph" else _counts)(question, reply.entries)


def _number(text: str) -> Rational | None:
    """The value of any spelling of a rational, such as -1,5 or −(3/2) or ½."""
    if re.search(r"\d\s*[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]", text):  # normalising would run the digits together
        return None
    try:
        value = parse_point(unicodedata.normalize("NFKC", text).replace("⁄", "/"), 2 * MAX_ENTRY)
    except CographError:
        return None
    return value if isinstance(value, Rational) else None


class _Student:
    """Follows a student's run, and after a mistake goes on from what they wrote.

    A vertex can have several `values`: the one written, and the one that should have been. So the next step
    is marked right whether the mistake was in the arithmetic or only in copying it down.
    """

    def __init__(self, question: Question) -> None:
        self.neighbours = question.neighbours
        self.values = {name: [question.x] for name in question.neighbours}
        """For each vertex still on the tree, the values that are accepted for it."""
        self._meant: dict[str, str] = {}
        """After a misnamed vertex: for each removed name that the student still uses, the
        vertex they mean.
        """

    def _witness(self, k: str, l: str) -> str | None:
        """A remaining vertex that is adjacent to just one of k and l, which proves that they
        are not twins.
        """
        differences = (self.neighbours[k] ^ self.neighbours[l]) - {k, l}
        return next((name for name in self.values if name in differences), None)

    def _why_no_pair(self, k: str, l: str) -> str:
        if k not in self.neighbours or l not in self.neighbours:
            return "The pair is missing."
        if k == l:
            return f"A pair needs two different vertices, and {k} was picked twice."
        if gone := [name for name in (k, l) if name not in self.values]:
            return f"{gone[0]} has left the tree, and its value is final."
        if (witness := self._witness(k, l)) is None:
            return ""
        near, far = (k, l) if witness in self.neighbours[k] else (l, k)
        return f"{k} and {l} are not siblings: {witness} is adjacent to {near} but not to {far}."

    def _results(self, k: str, l: str) -> list[Reduction]:
        kind = JOIN if l in self.neighbours[k] else UNION
        return [reduce_pair(kind, alpha, beta) for alpha, beta in product(self.values[k], self.values[l])]

    def _intended(self, k: str, l: str, given: tuple[object, ...], later: Collection[str]) -> Iterator[Pair]:
        """The valid pairs that give these values, for a step whose only slip may be a vertex's name."""
        for a, b in permutations(self.values, 2):
            fits = (a == k or b == l) and a not in later and self._witness(a, b) is None
            if fits and any(result[1:] == given for result in self._results(a, b)):
                yield a, b

    def take(self, row: Entries, later: Collection[str]) -> str:
        """Follow one step, and say what is wrong with it. `later` has the vertices of the steps to come."""
        k, l = (self._meant.get(name, name) for name in (row.get("k", ""), row.get("l", "")))
        given = _number(row.get("d_k", "")), _number(row.get("d_l", ""))
        if slip := self._why_no_pair(k, l):
            if intended := next(self._intended(k, l, given, later), None):
                if l in self.neighbours and l not in self.values:
                    self._meant[l] = intended[1]
                k, l = intended
            else:
                for name in {k, l} & self.neighbours.keys() - self.values.keys():
                    self.values[name] = [Rational(0)]  # the student has it on the tree still
                if k == l or not {k, l} <= self.values.keys():
                    return slip
        results = self._results(k, l)
        if not slip and (row.get("case"), *given) not in results:
            slip = self._why_wrong(k, l, row, given, results[0])
        written = [] if given[1] is None else [given[1]]
        self.values[l] = list(dict.fromkeys(written + [result.d_l for result in results] * bool(slip)))[:3]
        del self.values[k]
        said_both = row.get("case", "").endswith("c")
        if ((said_both or results[0].case.removes_both) and l not in later) if slip else said_both:
            del self.values[l]
        return slip

    def _why_wrong(
        self, k: str, l: str, row: Entries, given: tuple[Rational | None, ...], right: Reduction
    ) -> str:
        alpha, beta, joined = self.values[k][0], self.values[l][0], l in self.neighbours[k]
        case, cause = row.get("case", ""), ""
        faults = [i for i in (0, 1) if given[i] != right[1 + i]]
        if case not in tuple(Case):
            cause = "The case is missing."
        elif Case(case).under_join != joined:
            cause = f"Case {case} is for a {'union' if joined else 'join'}."
        elif case != right.case:
            cause = f"It is not case {case}."
        else:
            what, text = f"d({(k, l)[faults[0]]})", row.get(("d_k", "d_l")[faults[0]], "")
            value, wanted = given[faults[0]], (right.d_k, right.d_l)[faults[0]]
            if value is None:
                cause = f"{excerpt(text)} is not a number." if text else f"{what} is missing."
            elif given == (right.d_l, right.d_k):
                cause = "The two values are swapped."
            elif value == -wanted:
                cause = f"{what} has the wrong sign."
            elif re.search("[.,]", text) and abs(value - wanted) < Rational(1, 100):
                cause = f"{what} is rounded, and must be exact."
            else:
                cause = f"{what} is not {short(value, 20)}."
        return (
            f"{cause} Under a {'join' if joined else 'union'}, with α = {short(alpha, 20)} and "
            f"β = {short(beta, 20)}, case {right.case} gives d({k}) = {short(right.d_k, 20)} and "
            f"d({l}) = {short(right.d_l, 20)}."
        )


def _run(question: Question, table: list[Entries]) -> Score:
    """A run on n vertices is worth n − 1 marks, whichever pairs are taken.

    Each wrong step costs one, and so does each step that is still to be taken at the end.
    """
    rows = [(number, row) for number, row in enumerate(table, 1) if any(map(row.get, _STEP_FIELDS))]
    student, out_of = _Student(question), len(question.neighbours) - 1
    slips, idle = [], 0
    for place, (number, row) in enumerate(rows):
        before = len(student.values)
        later = {each.get(field, "") for _, each in rows[place + 1 :] for field in "kl"}
        if slip := student.take(row, later):
            slips.append((slip, number))
            idle += len(student.values) == before
    missing = max(0, len(student.values) - 1 - idle)  # a wrong step that moved nothing is not charged twice
    marks = max(0, out_of - len(slips) - missing) if len(slips) < len(rows) else 0
    if missing and rows:
        slips.append((f"The run stops with {len(student.values)} vertices on the tree.", rows[-1][0] + 1))
    return Score(marks, out_of, *(slips[0] if slips else (_UNANSWERED if missing else "", 0)))


def _counts(question: Question, entries: Entries) -> Score:
    """One mark for an inertia, or for the count in an interval."""
    inertia = question.kind == "inertia"
    texts = [entries.get(field, "") for field in (SIGNS if inertia else ("count",))]
    if tuple(map(_number, texts)) == question.counts:
        return Score(1, 1)
    if not any(texts):
        return Score(0, 1, _UNANSWERED)
    right = (
        "There are {} positive, {} zero and {} negative".format(*question.counts)
        if inertia
        else f"The interval holds {counted(question.counts[0], 'eigenvalue')}"
    )
    return Score(0, 1, f"{right}, and the answer was {', '.join(map(excerpt, texts))}.")


def _cograph(question: Question, entries: Entries) -> Score:
    """One mark for yes or no, and one for any cotree or induced path that proves it."""
    verdict = entries.get("cograph", "")
    if verdict not in ("yes", "no"):
        return Score(0, 2, _UNANSWERED)
    if question.p4 and verdict == "yes":
        return Score(0, 2, f"It is not a cograph: {' – '.join(question.p4)} is an induced path.")
    if not question.p4 and verdict == "no":
        return Score(0, 2, "It is a cograph: no four vertices induce a path.")
    if question.p4:
        slip = _why_no_path(question, [entries.get(field, "") for field in "abcd"])
    else:
        slip = _why_not_its_cotree(question, entries.get("cotree", ""))
    return Score(1 if slip else 2, 2, slip)


def _why_no_path(question: Question, names: list[str]) -> str:
    """Why these four vertices, in any order, do not induce a path; or "" if they do."""
    if len(four := set(names) & question.neighbours.keys()) < 4:
        return "Four different vertices that induce a path are missing."
    if sorted(len(question.neighbours[name] & four) for name in four) == [1, 1, 2, 2]:
        return ""
    return f"{', '.join(names)} do not induce a path, but {' – '.join(question.p4)} is one."


def _why_not_its_cotree(question: Question, text: str) -> str:
    from cograph_gui.formats.notations.expression import parse_expression

    if not text:
        return "The cotree is missing."
    text = re.sub(r"(?i)\bv_?(?:\{(\d+)\}|(\d+))", r"v\1\2", unicodedata.normalize("NFKC", text))
    # Checked first, since a count such as 1000000K2 would be built.
    if stray := [word for word in re.findall(r"\w*\d\w*", text) if word not in question.neighbours]:
        return f"The cotree has {excerpt(stray[0])}, which is not a vertex."
    try:
        tree = parse_expression(text).normal
    except CographError as error:
        return f"The cotree cannot be read. {error}"
    if odd := sorted(question.neighbours.keys() ^ set(tree.names)):
        return f"The cotree must have each vertex once and no other: see {odd[0]}."
    joined = {frozenset((tree.names[u], tree.names[v])) for u, v in tree.edges()}
    for u, v in permutations(question.neighbours, 2):
        if (adjacent := v in question.neighbours[u]) != (frozenset((u, v)) in joined):
            where = (
                "in the graph, but not in the cotree" if adjacent else "in the cotree, but not in the graph"
            )
            return f"{u} and {v} are adjacent {where}."
    return ""
