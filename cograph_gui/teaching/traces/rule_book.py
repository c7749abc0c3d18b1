"""The rules as they are written: the paper's for the adjacency matrix, and with a weight w for any other."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from cograph_gui.drawing.typeset.notation import prose
from cograph_gui.engine.diagonalize.rules import Step
from cograph_gui.teaching.sentences import Rules


class Rule(NamedTuple):
    """One rule as it is written.

    `worked_k` and `worked_l` are the formulas for the new values, with blanks for a step's numbers.
    """

    cases: str
    condition: str
    d_k: str
    d_l: str
    cost: int
    """The additions, subtractions, multiplications and divisions that its test and its values take."""
    worked_k: str = ""
    worked_l: str = ""

    @property
    def removes_both(self) -> bool:
        return self.cases.endswith(("c", "3b"))

    @property
    def pendant(self) -> bool:
        return self.cases.startswith("3")

    @property
    def in_words(self) -> str:
        """The condition, for a sentence."""
        return prose(self.condition.replace(", ", " and "))


PAPER = (
    Rule("1a", "$α + β ≠ 2$", "α + β - 2", r"\frac{αβ - 1}{α + β - 2}", 5,
         "#a + #b - 2", r"\frac{#a · #b - 1}{#pivot}"),
    Rule("1b", "$α = β = 1$", "0", "1", 2),
    Rule("1c", "$α + β = 2$, $β ≠ 1$", "-(1 - β)^2", "1", 4, "-(1 - #b)^2"),
    Rule("2a", "$α + β ≠ 0$", "α + β", r"\frac{αβ}{α + β}", 3, "#a + #b", r"\frac{#a · #b}{#pivot}"),
    Rule("2b", "$α = β = 0$", "0", "0", 1),
    Rule("2c", "$α + β = 0$, $β ≠ 0$", "-β", "β", 1),
    Rule("3a", "$α ≠ 0$", "α", r"β - \frac{1}{α}", 2, "", r"#b - \frac{1}{#pivot}"),
    Rule("3b", "$α = 0$", "2", r"-\frac{1}{2}", 0),
)  # fmt: skip
WEIGHTED = (
    Rule("1a, 2a", "$α + β ≠ 2w$", "α + β - 2w", r"\frac{αβ - w^2}{α + β - 2w}", 7,
         "#a + #b - 2 · #w", r"\frac{#a · #b - #base^2}{#pivot}"),
    Rule("1b, 2b", "$α = β = w$", "0", "w", 3),
    Rule("1c, 2c", "$α + β = 2w ≠ 0$, $β ≠ w$", "-(w - β)^2", "1", 5, "-(#w - #b)^2"),
    Rule("1c, 2c", "$α + β = 2w = 0$, $β ≠ 0$", "-β", "β", 3),
    Rule("3a", "$α ≠ 0$", "α", r"β - \frac{w^2}{α}", 3, "", r"#b - \frac{#base^2}{#pivot}"),
    Rule("3b", "$α = 0$", "2", r"-\frac{w^2}{2}", 2, "", r"-\frac{#base^2}{2}"),
)  # fmt: skip


def rules_of(as_in_paper: bool, on_tree: bool) -> tuple[Rule, ...]:
    """The rules that apply to this kind of run.

    A cotree needs no rules for pendant vertices. On a graph with general entries, the two forms of case c
    are called 1c (w ≠ 0) and 2c (w = 0).
    """
    book = PAPER if as_in_paper else WEIGHTED
    if on_tree:
        return tuple(rule for rule in book if not rule.pendant)
    return (
        book
        if as_in_paper
        else (*book[:2], book[2]._replace(cases="1c"), book[3]._replace(cases="2c"), *book[4:])
    )


def row_of(step: Step, book: tuple[Rule, ...]) -> int:
    """Which of these rules a step takes. A pivot comes after them all."""
    rows = [row for row, rule in enumerate(book) if step.case in rule.cases]
    return rows[-(step.w == 0)] if rows else len(book)


def _applies_to(rule: Rule, as_in_paper: bool, on_tree: bool) -> str:
    if not as_in_paper:
        return "pendant" if rule.pendant else "twins"
    return (("join", "union") if on_tree else ("twins ⊗", "twins ∪", "pendant"))[int(rule.cases[0]) - 1]


@cache
def rules_table(as_in_paper: bool, on_tree: bool) -> Rules:
    """The whole algorithm, on a cotree or on any graph."""
    start = "the value $x$" if as_in_paper else "its entry on the diagonal as its value"
    values = "with values $α$ and $β$" + ("" if as_in_paper else ", and the entry $w$ between them")
    book = rules_of(as_in_paper, on_tree)
    varied = as_in_paper or not on_tree  # on a cotree, every rule with a w is for any two siblings
    rows = [
        (
            rule.cases + " (w = 0)" * (rule is WEIGHTED[3]),
            *[_applies_to(rule, as_in_paper, on_tree)] * varied,
            *map(prose, (rule.condition, f"${rule.d_k}$", f"${rule.d_l}$")),
            prose("$k, l$" if rule.removes_both else "$k$"),
        )
        for rule in book
    ]
    if on_tree:
        opening = f"Give every leaf {start}. Then take two sibling leaves $k$ and $l$, {values}:"
        closing = "A leaf with a final value leaves the tree, and a last leaf keeps its value."
        second, digits = "under", "The digit is 1 under a join, and 2 under a union. "
    else:
        kinds = ", adjacent (⊗) or not (∪)" * as_in_paper
        opening = (
            f"Give every vertex {start}. Then take twins $k$ and $l${kinds}, "
            f"or a pendant vertex $k$ and its neighbour $l$, {values}:"
        )
        closing = (
            "A vertex with a final value leaves, and an isolated one keeps its value. "
            "A pivot clears its row by ordinary elimination."
        )
        second, digits = (
            "for",
            "The digit is 1 for twins with $w ≠ 0$, 2 for other twins, and 3 for a pendant. ",
        )
        rows.append(("pivot", "the core", "no rule applies", prose("$α$"), "", prose("$k$")))
    return Rules(
        prose(opening),
        ("case", *[second] * varied, "if", prose("$d(k)$"), prose("$d(l)$"), "final"),
        tuple(rows),
        prose(f"{'' if as_in_paper else digits}{closing} Count the signs."),
    )
