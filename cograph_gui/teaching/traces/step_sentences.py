"""The arithmetic of a step with its numbers filled in, and the names of the paper's six cases."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from typing import TYPE_CHECKING

from cograph_gui.drawing.typeset.formula import Fenced, Formula
from cograph_gui.drawing.typeset.notation import equals, joined, name, number, prose
from cograph_gui.engine.diagonalize.rules import Case, Step
from cograph_gui.engine.numbers import Rational, short
from cograph_gui.teaching.traces.rule_book import PAPER, Rule, rules_table

if TYPE_CHECKING:
    from cograph_gui.engine.diagonalize.elimination import Pivot

_MOST_WORKED = 2
"""A pivot's sentence works out this many of the values that it changes."""


def parent(case: Case) -> str:
    return "join" if case.under_join else "union"


RULES = rules_table(as_in_paper=True, on_tree=True)
CONDITIONS = {case: rule.in_words for case, rule in zip(Case, PAPER, strict=False)}
RULE_NAMES = {case: f"{case}: {parent(case)}, {CONDITIONS[case]}" for case in Case}
"""For lists of choices, where “1a” alone would say nothing."""


def case_title(case: Case) -> str:
    return prose(f"Case {case}: {parent(case)}, #condition", condition=CONDITIONS[case])


def operand(value: Rational) -> Formula:
    return Fenced("(", number(value, 9), ")") if value < 0 or short(value)[0] == "≈" else number(value, 9)


def short_name(text: str) -> Formula:
    """A vertex's name, cut to fit a formula."""
    return name(text if len(text) <= 16 else text[:15] + "…")


def arithmetic(rule: Rule, step: Step, names: Sequence[str]) -> tuple[str, ...]:
    """How the rule gives d(k) and d(l), with the step's numbers filled in."""
    numbers = {
        "a": operand(step.alpha),
        "b": operand(step.beta),
        "w": operand(step.w),
        "base": operand(step.w) if step.w.q == 1 else Fenced("(", number(step.w, 9), ")"),
        "pivot": number(step.d_k, 9),
    }

    def worked_out(vertex: int, general: str, worked: str, value: Rational) -> str:
        sides = ["d(#vertex)", *(side for side in (general, worked) if set(side) & set("αβw#"))]
        return prose(
            f"${' = '.join(sides)} #value$", vertex=short_name(names[vertex]), value=equals(value), **numbers
        )

    return (
        worked_out(step.k, rule.d_k, rule.worked_k, step.d_k),
        worked_out(step.l, rule.d_l, rule.worked_l, step.d_l),
    )


def pivot_arithmetic(pivot: Pivot, names: Sequence[str]) -> tuple[str, ...]:
    """The arithmetic of a pivot step: the pivot's value, and then the new value of each neighbour."""
    step = pivot.step
    entries = {i: -factor * step.d_k for i, source, factor in pivot.moves if source == step.k}
    own = "$d(#k) #value$"
    if pivot.values:
        own += ". Clearing an entry $m$ under it lowers that row's value by $m^2/d(#k)$:"
    losses = {i: entries[i] ** 2 / step.d_k for i in islice(pivot.values, _MOST_WORKED)}
    lines: list[str] = [
        prose(
            "$d(#i) = #old - #loss #value$",
            i=short_name(names[i]), old=number(pivot.values[i] + loss, 9),
            loss=operand(loss), value=equals(pivot.values[i]),
        )
        for i, loss in losses.items()
    ]  # fmt: skip
    if len(pivot.values) > _MOST_WORKED:
        lines.append(f"and {len(pivot.values) - _MOST_WORKED} more")
    first = prose(own, k=short_name(names[step.k]), value=equals(step.d_k))
    return (first, joined(", ", lines)) if lines else (first,)
