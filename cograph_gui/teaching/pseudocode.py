"""The algorithm as pseudocode, with a count of its operations beside the n² entries of the matrix."""

from __future__ import annotations

from cograph_gui.drawing.figure import CENTRE, Figure
from cograph_gui.drawing.figures.listing import Line, diagonal_square, listing
from cograph_gui.drawing.typeset.notation import prose
from cograph_gui.engine.limits import MAX_FOLLOWED
from cograph_gui.engine.numbers import counted
from cograph_gui.teaching.traces.rule_book import Rule
from cograph_gui.teaching.traces.trace import Trace

_SIDE, _SQUARE, _MARGIN, _FOOT = 156, 126, 12, 36
_TAKE = 2
"""The line that takes a pair."""


def _rule_line(rule: Rule, depth: int) -> Line:
    values = f"$d(k) ← {rule.d_k}$", f"$d(l) ← {rule.d_l}$"
    cells = f"if {rule.condition}:", *values, "remove $k, l$" if rule.removes_both else "remove $k$"
    return Line(depth, tuple(map(prose, cells)), rule.cases)


def _branch(trace: Trace, rule: Rule) -> str:
    """The `if` line under which this rule stands, such as “if their parent is a join:”, or "" for none."""
    if rule.pendant:
        return "if $k$ is pendant, with the neighbour $l$:"
    if not trace.as_in_paper:
        return "" if trace.scene == "tree" else "if they are twins:"
    if trace.scene == "tree":
        return f"if their parent is a {'join' if rule.cases[0] == '1' else 'union'}:"
    return f"if they are {'adjacent' if rule.cases[0] == '1' else 'non-adjacent'} twins:"


def pseudocode(trace: Trace) -> list[Line]:
    """The lines. Those with a `tag` are the rows of the trace's rules, in order."""
    on_tree = trace.scene == "tree"
    start = "$x$" if trace.as_in_paper else "its entry on the diagonal of #m"
    reads = "$α ← d(k)$,  $β ← d(l)$" + ("" if trace.as_in_paper else ",  $w ←$their entry")
    opening = (
        (0, f"for every {'leaf' if on_tree else 'vertex'} $v$:  $d(v) ←${start}"),
        (
            0,
            "while the cotree has two or more leaves:"
            if on_tree
            else "while there are twins, or a pendant vertex:",
        ),
        (1, f"take {'two sibling leaves' if on_tree else 'such a pair'} $k$ and $l$;  {reads}"),
    )
    lines, latest = [Line(depth, (prose(text, m=trace.worked_on),)) for depth, text in opening], ""
    for rule in trace.book:
        if (branch := _branch(trace, rule)) != latest:
            lines.append(Line(1, (prose(branch),)))
        lines.append(_rule_line(rule, 1 + bool(latest := branch)))
    if not on_tree:
        lines.append(
            Line(0, (prose("while a core is left:  clear the row of a vertex $k$, and remove $k$"),), "pivot")
        )
    return [*lines, Line(0, (prose("count the positive, zero and negative values $d(v)$"),))]


def lit_lines(trace: Trace, lines: list[Line], position: int, held: bool) -> set[int]:
    """The indices of the lines to highlight at a position.

    `held` means that the next step's pair is shown, but not yet its case.
    """
    rules = [index for index, line in enumerate(lines) if line.tag]
    if held:
        return {rules[-1] if trace.case(position + 1) == "pivot" else _TAKE}
    lit = {rules[row] for row in trace.rules_in_use(position)} or {0}
    return lit | {len(lines) - 1} if position == len(trace) else lit


def operations_so_far(trace: Trace, position: int) -> int:
    """The additions, subtractions, multiplications and divisions of the steps up to a position."""
    return sum(map(trace.cost, range(1, position + 1)))


def _work(trace: Trace, position: int, in_hand: int) -> Figure:
    figure, order, middle = Figure(_SIDE, 0), trace.order, _SIDE / 2

    def say(top: float, total: str, what: str) -> float:
        top = figure.paragraph(middle, top, _SIDE, total, "title" if len(total) < 12 else "heading", CENTRE)
        return figure.paragraph(middle, top, _SIDE, what, "name", CENTRE)

    if order <= MAX_FOLLOWED:
        done = operations_so_far(trace, position)
        top = say(0, f"{done:,}", f"arithmetic operation{'s' * (done != 1)}, in {counted(position, 'step')}")
    else:
        top = say(0, f"{position:,}", "steps so far")
    pair = trace.step(in_hand)[1:3] if in_hand else ()
    figure.embed(diagonal_square(order, pair, _SQUARE), middle - _SQUARE / 2, top + 16)
    never = "entries, but only the diagonal is stored" + " until a core is left" * (trace.scene != "tree")
    figure.height = say(top + _SQUARE + 22, prose("$n^2 = #square$", square=f"{order**2:,}"), never)
    return figure


def algorithm_figure(trace: Trace, position: int, held: bool = False) -> Figure:
    """The pseudocode at a position, with the pair in hand under it and the work so far beside it."""
    lines = pseudocode(trace)
    name = prose("Diagonalize$(T, x)$") if trace.scene == "tree" else prose("Diagonalize$(G, x)$")
    code = listing(name, lines, lit_lines(trace, lines, position, held))
    work = _work(trace, position, position + held)
    height = max(code.height, work.height)
    figure = Figure(code.width + work.width + 4 * _MARGIN, height + _FOOT + 2 * _MARGIN)
    figure.embed(code, _MARGIN, _MARGIN + (height - code.height) / 2)
    figure.embed(work, code.width + 3 * _MARGIN, _MARGIN + (height - work.height) / 2)
    told = trace.question(position + 1) if held else trace.explanation(position)
    remark = (
        told.title if not (position or held) else told.outcome if position == len(trace) else told.situation
    )
    figure.paragraph(_MARGIN + 4, _MARGIN + height + 6, figure.width - 2 * _MARGIN - 8, remark, "body")
    return figure
