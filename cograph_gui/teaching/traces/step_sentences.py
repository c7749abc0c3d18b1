"""The six rules, and each step of a run on a cotree, in words and numbers."""

from __future__ import annotations

from cograph_gui.engine.diagonalize.rules import Case
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.numbers import Rational, short
from cograph_gui.teaching.sentences import Explanation, meaning

PSEUDOCODE = (
    "give every leaf the value x; then, for each pair:",
    "1a ⊗ α+β ≠ 2:  α+β−2, (αβ−1)/(α+β−2)",
    "1b ⊗ α = β = 1:  0, 1",
    "1c ⊗ α+β = 2, β ≠ 1:  −(1−β)², 1; both leave",
    "2a ∪ α+β ≠ 0:  α+β, αβ/(α+β)",
    "2b ∪ α = β = 0:  0, 0",
    "2c ∪ α+β = 0, β ≠ 0:  −β, β; both leave",
    "a last leaf keeps its value; count the signs",
)
CONDITIONS = {
    Case.JOIN_A: "α + β ≠ 2",
    Case.JOIN_B: "α = β = 1",
    Case.JOIN_C: "α + β = 2 and β ≠ 1",
    Case.UNION_A: "α + β ≠ 0",
    Case.UNION_B: "α = β = 0",
    Case.UNION_C: "α + β = 0 and β ≠ 0",
}


def case_title(case: Case) -> str:
    return f"Case {case}: {'join' if case.under_join else 'union'}, {CONDITIONS[case]}"


def _operand(value: Rational) -> str:
    text = short(value)
    return f"({text})" if value < 0 or value.q != 1 or text[0] == "≈" else text


def _equals(value: Rational) -> str:
    text = short(value, 15)
    return f"≈ {text[1:]}" if text[0] == "≈" else f"= {text}"


def _name(run: Run, vertex: int) -> str:
    name = run.tree.names[vertex]
    return name if len(name) <= 16 else name[:15] + "…"


def question(run: Run, number: int) -> Explanation:
    """Step `number` before its case and result are known."""
    case, k, l, alpha, beta, _, _ = run[number - 1]
    return Explanation(
        "Which case is it, and what are the new values?",
        f"{_name(run, k)} and {_name(run, l)} are siblings under a {'join' if case.under_join else 'union'}, "
        f"with α {_equals(alpha)} and β {_equals(beta)}.",
    )


def explain(run: Run, position: int) -> Explanation:
    """The step that led to a position, with its numbers filled in."""
    if position == 0:
        if run.tree.order == 1:
            return Explanation(
                "One vertex needs no steps", f"Its value x {_equals(run.x)} is already the diagonal."
            )
        return Explanation(
            f"Start: every leaf has the value x {_equals(run.x)}",
            "Each step takes two sibling leaves k and l, "
            "with values α and β, and gives them new values d(k) and d(l).",
        )
    case, k, l, alpha, beta, d_k, d_l = run[position - 1]
    a, b = _operand(alpha), _operand(beta)
    sums = {
        Case.JOIN_A: (
            f"= α + β − 2 = {a} + {b} − 2 ",
            f"= (αβ − 1)/(α + β − 2) = ({a}·{b} − 1)/{_operand(d_k)} ",
        ),
        Case.JOIN_C: (f"= −(1 − β)² = −(1 − {b})² ", ""),
        Case.UNION_A: (f"= α + β = {a} + {b} ", f"= αβ/(α + β) = {a}·{b}/{_operand(d_k)} "),
        Case.UNION_C: ("= −β ", "= β "),
    }.get(case, ("", ""))
    first, second = _name(run, k), _name(run, l)
    outcome = (
        f"{first} and {second} both leave the tree." if case.removes_both else f"{first} leaves the tree."
    )
    if position == len(run):
        outcome = f"Done: {meaning(run.tally(position), run.x)}."
    arithmetic = f"d({first}) {sums[0]}{_equals(d_k)}", f"d({second}) {sums[1]}{_equals(d_l)}"
    return Explanation(case_title(case), question(run, position).situation, arithmetic, outcome)


def pseudocode_lines(run: Run, position: int) -> set[int]:
    lit = {1 + list(Case).index(run[position - 1].case) if position else 0}
    return lit | {len(PSEUDOCODE) - 1} if position == len(run) else lit
