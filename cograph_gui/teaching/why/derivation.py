"""Each rule derived, by doing its row operations on a small matrix of letters or of one step's numbers.

Nothing here knows a rule's result. Each factor is the one that clears an entry or sets a value, and
the results are read off the last matrix.
"""

from __future__ import annotations

from collections.abc import Sequence

from cograph_gui.drawing.typeset.formula import Formula
from cograph_gui.drawing.typeset.notation import prose, tex
from cograph_gui.engine.diagonalize.rules import GraphCase, Step
from cograph_gui.engine.numbers import Rational
from cograph_gui.teaching.traces.step_sentences import short_name
from cograph_gui.teaching.traces.trace import Trace
from cograph_gui.teaching.why.quotients import Quotient
from cograph_gui.teaching.why.working import OTHERS, Working, is_equal_to

K, L, REST = 0, 1, 2
_ZERO, _ONE, _TWO, _R = Quotient.of(0), Quotient.of(1), Quotient.of(2), Quotient.of("r")
_BLOCK_LEFT = (
    "Only the block of #k and #l is left to do. A multiple of row #k turns the value of #l into $#value$: "
    "the row operation does half of that, and the column operation the other half."
)


def derive(trace: Trace, number: int, numbers: bool = False) -> Working:
    """The stages of a step, in letters or with its own `numbers`. There are equally many either way."""
    step = trace.step(number)
    if step.case is GraphCase.PIVOT:
        return _pivot(trace, number, numbers)
    alpha, beta = map(Quotient.of, (step.alpha, step.beta) if numbers else "αβ")
    known = numbers or trace.as_in_paper or (step.w == 0 and step.case.removes_both)
    w, pendant = Quotient.of(step.w if known else "w"), isinstance(step.case, GraphCase)
    if step.case is GraphCase.PENDANT_B:
        alpha = _ZERO
    shared = _ZERO if pendant else _R
    labels = _labels(trace, (step.k, step.l), "kl", numbers)
    work = Working([[alpha, w, shared], [w, beta, _R], [shared, _R, OTHERS]], "kl", [*labels, None])
    (_pendant if pendant else _twins)(work, step)
    if step.case.removes_both:
        _conclude(
            work, (K, L), (K, L),
            "Both rows are now $0$ off the diagonal, so #k and #l leave with final values, "
            "one positive and one negative. The rest of the matrix is as it was.",
        )  # fmt: skip
    else:
        _conclude(
            work, (K,), (K, L),
            "Row #k is now $0$ off the diagonal, so its value is final, and #k leaves. "
            "What remains is the same matrix without #k, in which #l has the value $d(#l)$.",
        )  # fmt: skip
    return work


def _labels(trace: Trace, vertices: Sequence[int], letters: str, numbers: bool) -> list[Formula]:
    return [
        short_name(trace.names[v]) if numbers else tex(a) for v, a in zip(vertices, letters, strict=False)
    ]


def _conclude(work: Working, final: Sequence[int], told: Sequence[int], sentence: str) -> None:
    rows, labels = work.rows, work.labels
    results = [
        prose("$d(#v) #value$", v=labels[row] or "", value=is_equal_to(rows[row][row])) for row in told
    ]
    work.look(work.say(sentence), [(row, row) for row in final], results)


def _twins(work: Working, step: Step) -> None:
    say, w = work.say, work.rows[K][L]
    work.look(
        say(
            "The dots are all the other vertices. Twins have the same row $r$ of entries with them. "
            "The values of #k and #l are on the diagonal, with $#w$ between them.",
            w=w,
        ),
        [(K, REST), (L, REST)],
    )
    work.subtract(
        K, L,
        say("Subtract row #l from row #k. The shared entries $r$ cancel, however many there are."),
        "Do the same with the columns. The matrix is symmetric again, and it has as many "
        "positive, zero and negative eigenvalues as it had at the start.",
    )  # fmt: skip
    if step.case.endswith("a"):
        _clear_below(work)
    elif step.case.endswith("b"):
        sentence = (
            "In this case $α = β = #w$, so all of row #k is $0$ already, and there is nothing to clear."
        )
        work.assume(say("$α = β = #w$", w=w), say(sentence, w=w), [(K, K), (K, L)], α=w, β=w)
    else:
        work.assume(
            say("$α + β = #twice$", twice=_TWO * w),
            say(
                "In this case $α + β = #twice$, so the value of #k is $0$, and we cannot divide by it. "
                "But $β ≠ #w$, so the entry $#beside$ beside it is not $0$. We use that instead.",
                twice=_TWO * w, w=w, beside=work.rows[K][L],
            ),
            [(K, K)],
            α=_TWO * w - Quotient.of("β"),
        )  # fmt: skip
        _cut_off(work)
        if step.w != 0:
            work.make(L, _ONE, K, say(_BLOCK_LEFT, value=_ONE))
        sentence = "The value of #l is not $0$, so a multiple of row #l clears the entry $#entry$ above it."
        work.clear(K, L, L, say(sentence, entry=work.rows[K][L]))


def _clear_below(work: Working) -> None:
    sentence = (
        "The value of #k is not $0$, so a multiple of row #k clears the entry $#entry$ below it. "
        "That changes the value of #l, but nothing among the other vertices."
    )
    work.clear(L, K, K, work.say(sentence, entry=work.rows[L][K]))


def _cut_off(work: Working) -> None:
    sentence = (
        "Row #k has only one entry that is not $0$, so a multiple of it clears $r$ from each other row "
        "and changes nothing else. That cuts #l off from all the other vertices."
    )
    work.clear(REST, L, K, work.say(sentence))


def _pendant(work: Working, step: Step) -> None:
    say = work.say
    work.look(
        say(
            "The dots stand for all the other vertices, and $r$ for their entries with #l. "
            "Since #k is pendant, its own entries with them are all $0$."
        ),
        [(K, REST)],
    )
    if step.case is GraphCase.PENDANT_A:
        _clear_below(work)
        return
    _cut_off(work)
    work.make(L, _ZERO, K, say(_BLOCK_LEFT, value=_ZERO))
    work.make(
        K, _TWO, L, say("To divide by the value of #k, we first use row #l to turn it from $0$ into $2$.")
    )
    _clear_below(work)


def _pivot(trace: Trace, number: int, numbers: bool) -> Working:
    """Derive a pivot step, on the rows of k and up to two of its neighbours."""
    step, reached = trace.step(number), trace.reached(number)
    borrows = step.l != step.k
    vertices = list(dict.fromkeys((step.k, step.l, *reached)))[:3]
    letters, size = "kli" if borrows else "kij", len(vertices)
    general: Sequence[Sequence[Rational | int | str]] = (
        ((0, "w", "r"), ("w", 0, "s"), ("r", "s", 0)) if borrows else ("αrs", "rβt", "stγ")
    )
    rows = [row[:size] for row in (trace.entries(number, vertices) if numbers else general)[:size]]
    work = Working(
        [list(map(Quotient.of, row)) for row in rows], letters, _labels(trace, vertices, letters, numbers)
    )
    say, opening = work.say, "No twins or pendants are left, so we use ordinary elimination. "
    if size == 1:
        work.look(say("#k has no entry left with any other vertex, so there is nothing to clear."), [(K, K)])
    elif borrows:
        work.look(opening + "But every value is 0, and we cannot divide by 0.", [(K, K)])
        sentence = "So add row #l to row #k. The value of #k gets their entry twice, and can be the pivot."
        work.make(K, _TWO * work.rows[K][L], L, say(sentence))
    else:
        work.look(say(opening + "The value of #k is not $0$, and is called the pivot."), [(K, K)])
    for row, letter in enumerate(letters[1:size], 1):
        sentence = f"A multiple of row #k clears the first entry of row #{letter}."
        if row == 1 and size == 3:
            sentence += (
                f" Unlike a rule for twins, this also changes the entry between #{letter} and #{letters[2]}."
            )
        work.clear(row, K, K, say(sentence))
    more = "Every other row is cleared in the same way. " * (len(reached) >= size)
    fill = " An entry that was $0$ may no longer be: that is fill, which the other rules avoid." * (size == 3)
    _conclude(
        work,
        (K,),
        range(size),
        f"{more}Row #k is $0$ off the diagonal, so its value is final, and #k leaves.{fill}",
    )
    return work
