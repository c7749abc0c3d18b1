"""The rules for any graph, and each step of a run on one, in words and numbers."""

from __future__ import annotations

from itertools import islice

from cograph_gui.drawing.typeset.notation import equals, joined, number, prose
from cograph_gui.engine.diagonalize.elimination import Pivot
from cograph_gui.engine.diagonalize.graph_run import GraphRun
from cograph_gui.engine.diagonalize.rules import Case, GraphCase
from cograph_gui.engine.numbers import counted
from cograph_gui.teaching.sentences import Explanation, Rules, meaning
from cograph_gui.teaching.traces.step_sentences import TWIN_RULES, Rule, arithmetic, operand, short_name

_RULES: dict[Case | GraphCase, Rule] = {
    **{case: TWIN_RULES[case] for case in Case},
    GraphCase.PENDANT_A: Rule("$α ≠ 0$", "α", r"β - \frac{1}{α}", "", r"#b - \frac{1}{#pivot}"),
    GraphCase.PENDANT_B: Rule("$α = 0$", "2", r"-\frac{1}{2}"),
}
_MOST_WORKED = 2
"""A pivot's sentence works out this many of the values that it changes."""


def _relation(case: Case | GraphCase) -> str:
    if isinstance(case, GraphCase):
        return "pendant"
    return "adjacent twins" if case.under_join else "non-adjacent twins"


RULES = Rules(
    prose(
        "Give every vertex the value $x$. Then take twins $k$ and $l$, adjacent (⊗) or not (∪), "
        "or a pendant vertex $k$ and its neighbour $l$, with values $α$ and $β$:"
    ),
    ("case", "for", "if", prose("$d(k)$"), prose("$d(l)$"), "final"),
    (
        *(
            (
                case.value,
                ("twins ⊗" if case.under_join else "twins ∪") if isinstance(case, Case) else "pendant",
                *map(prose, (rule.condition, f"${rule.d_k}$", f"${rule.d_l}$")),
                prose("$k, l$" if case.removes_both else "$k$"),
            )
            for case, rule in _RULES.items()
        ),
        ("pivot", "the core", "no rule applies", prose("$α$"), "", prose("$k$")),
    ),
    "A vertex with a final value leaves, and an isolated one keeps its value. "
    "A pivot clears its row by ordinary elimination. Count the signs.",
)


def rules_in_use(run: GraphRun, position: int) -> set[int]:
    """The row of `RULES` that led to a position."""
    return {[*_RULES, GraphCase.PIVOT].index(run[position - 1].case)} if position else set()


def question(run: GraphRun, number: int) -> Explanation:
    """Step `number` before its case and result are known."""
    case, k, l, alpha, beta, *_ = run[number - 1]
    title = "Which case is it, and what are the new values?"
    if case is GraphCase.PIVOT:
        title = "What does this pivot change?"
        opening = "No twins or pendants are left. " if number == run.core_position + 1 else ""
        source = opening + (
            "The pivot is #k, with $α #alpha$."
            if k == l
            else "Every value in the core is $0$, so the row of #l is added to that of #k to make a pivot."
        )
    elif isinstance(case, GraphCase):
        source = "#k is pendant: its only neighbour is #l. They have $α #alpha$ and $β #beta$."
    else:
        source = f"#k and #l are {_relation(case)}, with $α #alpha$ and $β #beta$."
    first, second = short_name(run.names[k]), short_name(run.names[l])
    return Explanation(title, prose(source, k=first, l=second, alpha=equals(alpha), beta=equals(beta)))


def explain(run: GraphRun, position: int) -> Explanation:
    """The step that led to a position, with its numbers filled in."""
    if position == 0:
        return Explanation(
            prose("Start: every vertex has the value $x #x$", x=equals(run.x)),
            prose(
                "Each step takes twins $k$ and $l$, or a pendant vertex $k$ and its neighbour $l$. "
                "What has neither is the core, and needs ordinary elimination."
            ),
        )
    step, pivot = run[position - 1], run.pivot(position)
    if pivot is not None:
        title, worked = "Pivot: ordinary elimination in the core", _pivot_arithmetic(run, pivot)
    else:
        rule = _RULES[step.case]
        title = prose(f"Case {step.case}: {_relation(step.case)}, {rule.condition.replace(', ', ' and ')}")
        worked = arithmetic(rule, step, run.names)
    return Explanation(title, question(run, position).situation, worked, _outcome(run, position))


def _pivot_arithmetic(run: GraphRun, pivot: Pivot) -> tuple[str, ...]:
    """The pivot's own value, and then what each vertex in its row loses."""
    step = pivot.step
    losses = {i: factor * factor * step.d_k for i, source, factor in pivot.moves if source == step.k}
    own = "$d(#k) #value$"
    if pivot.values:
        own += ". Each entry $m$ in its row takes $m^2/d(#k)$ from a value:"
    lines: list[str] = [
        prose(
            "$d(#i) = #old - #loss #value$",
            i=short_name(run.names[i]), old=number(new + losses[i], 9),
            loss=operand(losses[i]), value=equals(new),
        )
        for i, new in islice(pivot.values.items(), _MOST_WORKED)
    ]  # fmt: skip
    if len(pivot.values) > _MOST_WORKED:
        lines.append(f"and {len(pivot.values) - _MOST_WORKED} more")
    first = prose(own, k=short_name(run.names[step.k]), value=equals(step.d_k))
    return (first, joined(", ", lines)) if lines else (first,)


def _outcome(run: GraphRun, position: int) -> str:
    step, pivot = run[position - 1], run.pivot(position)
    if position == len(run):
        kept = ""
        if len(run.isolated) == 1:
            kept = "#last is isolated and keeps its value. "
        elif run.isolated:
            kept = f"{len(run.isolated):,} isolated vertices keep their values. "
        last = short_name(run.names[run.isolated[0] if run.isolated else step.k])
        return prose(kept + "Done: #signs.", last=last, signs=meaning(run.tally(position), run.x))
    source = "#k and #l both leave the graph." if step.case.removes_both else "#k leaves the graph."
    if pivot is not None and pivot.fill:
        pairs = counted(len(pivot.fill), "pair")
        source += f" Fill appears for {pairs} of vertices."
    return prose(source, k=short_name(run.names[step.k]), l=short_name(run.names[step.l]))
