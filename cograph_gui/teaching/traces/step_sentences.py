"""The six rules, and each step of a run on a cotree, in words and numbers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from cograph_gui.drawing.typeset.formula import Fenced, Formula
from cograph_gui.drawing.typeset.notation import equals, name, number, prose
from cograph_gui.engine.diagonalize.rules import Case, Step
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.numbers import Rational, short
from cograph_gui.teaching.sentences import Explanation, Rules, meaning


class Rule(NamedTuple):
    """`worked_k` and `worked_l` are the new values with blanks for numbers, where there is a sum to do."""

    condition: str
    d_k: str
    d_l: str
    worked_k: str = ""
    worked_l: str = ""


TWIN_RULES = {
    Case.JOIN_A: Rule(
        "$α + β ≠ 2$", "α + β - 2", r"\frac{αβ - 1}{α + β - 2}", "#a + #b - 2", r"\frac{#a · #b - 1}{#pivot}"
    ),
    Case.JOIN_B: Rule("$α = β = 1$", "0", "1"),
    Case.JOIN_C: Rule("$α + β = 2$, $β ≠ 1$", "-(1 - β)^2", "1", "-(1 - #b)^2"),
    Case.UNION_A: Rule("$α + β ≠ 0$", "α + β", r"\frac{αβ}{α + β}", "#a + #b", r"\frac{#a · #b}{#pivot}"),
    Case.UNION_B: Rule("$α = β = 0$", "0", "0"),
    Case.UNION_C: Rule("$α + β = 0$, $β ≠ 0$", "-β", "β"),
}
CONDITIONS = {case: prose(rule.condition.replace(", ", " and ")) for case, rule in TWIN_RULES.items()}


def _parent(case: Case) -> str:
    return "join" if case.under_join else "union"


RULE_NAMES = {case: f"{case}: {_parent(case)}, {CONDITIONS[case]}" for case in TWIN_RULES}
"""For lists of choices, where “1a” alone would say nothing."""

RULES = Rules(
    prose(
        "Give every leaf the value $x$. Then take two sibling leaves $k$ and $l$, with values $α$ and $β$:"
    ),
    ("case", "under", "if", prose("$d(k)$"), prose("$d(l)$"), "final"),
    tuple(
        (
            case.value,
            _parent(case),
            *map(prose, (rule.condition, f"${rule.d_k}$", f"${rule.d_l}$")),
            prose("$k, l$" if case.removes_both else "$k$"),
        )
        for case, rule in TWIN_RULES.items()
    ),
    "A leaf with a final value leaves the tree, and a last leaf keeps its value. Count the signs.",
)


def case_title(case: Case) -> str:
    return prose(f"Case {case}: {_parent(case)}, #condition", condition=CONDITIONS[case])


def operand(value: Rational) -> Formula:
    return Fenced("(", number(value, 9), ")") if value < 0 or short(value)[0] == "≈" else number(value, 9)


def short_name(text: str) -> Formula:
    """A vertex's name, cut to fit a formula."""
    return name(text if len(text) <= 16 else text[:15] + "…")


def _name(run: Run, vertex: int) -> Formula:
    return short_name(run.names[vertex])


def arithmetic(rule: Rule, step: Step, names: Sequence[str]) -> tuple[str, str]:
    """How the rule gives d(k) and d(l), with the step's numbers filled in."""
    numbers = {"a": operand(step.alpha), "b": operand(step.beta), "pivot": number(step.d_k, 9)}

    def worked_out(vertex: int, general: str, worked: str, value: Rational) -> str:
        sides = ["d(#vertex)", *(side for side in (general, worked) if set(side) & set("αβ#"))]
        return prose(
            f"${' = '.join(sides)} #value$", vertex=short_name(names[vertex]), value=equals(value), **numbers
        )

    return (
        worked_out(step.k, rule.d_k, rule.worked_k, step.d_k),
        worked_out(step.l, rule.d_l, rule.worked_l, step.d_l),
    )


def question(run: Run, number: int) -> Explanation:
    """Step `number` before its case and result are known."""
    case, k, l, alpha, beta, *_ = run[number - 1]
    return Explanation(
        "Which case is it, and what are the new values?",
        prose(
            f"#k and #l are siblings under a {_parent(Case(case))}, with $α #alpha$ and $β #beta$.",
            k=_name(run, k), l=_name(run, l), alpha=equals(alpha), beta=equals(beta),
        ),
    )  # fmt: skip


def explain(run: Run, position: int) -> Explanation:
    """The step that led to a position, with its numbers filled in."""
    if position == 0:
        if run.tree.order == 1:
            return Explanation(
                "One vertex needs no steps",
                prose("Its value $x #x$ is already the diagonal.", x=equals(run.x)),
            )
        return Explanation(
            prose("Start: every leaf gets the value $x #x$", x=equals(run.x)),
            prose(
                "Each step takes two sibling leaves $k$ and $l$, "
                "with values $α$ and $β$, and gives them new values $d(k)$ and $d(l)$."
            ),
        )
    step = run[position - 1]
    case, k, l = Case(step.case), step.k, step.l
    if position == len(run):
        outcome = prose("Done: #signs.", signs=meaning(run.tally(position), run.x))
    else:
        leavers = "#k and #l both leave" if case.removes_both else "#k leaves"
        outcome = prose(f"{leavers} the tree.", k=_name(run, k), l=_name(run, l))
    worked = arithmetic(TWIN_RULES[case], step, run.names)
    return Explanation(case_title(case), question(run, position).situation, worked, outcome)


def rules_in_use(run: Run, position: int) -> set[int]:
    return {list(TWIN_RULES).index(Case(run[position - 1].case))} if position else set()
