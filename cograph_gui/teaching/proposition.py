"""A family's theorem in words: typeset for the window and the terminal, and as a LaTeX proposition."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from cograph_gui.drawing.typeset.formula import Text
from cograph_gui.drawing.typeset.notation import prose
from cograph_gui.engine.graphs.kinds import JOIN, LEAF
from cograph_gui.engine.limits import MAX_MEMBERS
from cograph_gui.engine.parametric.pattern import ONE, Pattern, Repeat, coefficients
from cograph_gui.engine.parametric.theorem import Factor, Theorem, irreducible
from cograph_gui.engine.parametric.writing import graph, in_r, in_x, raised

_WIDEST_MATRIX = 90
"""Characters of TeX in a row of the quotient matrix that still fit across a page."""


def statement(theorem: Theorem) -> list[Text]:
    """The graph, its spectrum, its inertia and energy, and last the verdict on borderenergetic."""
    lines = (
        _opening(theorem) + ".",
        f"Its eigenvalues are {_eigenvalues(theorem.factors)}.",
        f"{_inertia(theorem)} {_energy(theorem)}",
        _verdict(theorem),
    )
    return [prose(line) for line in lines]


def caveats(theorem: Theorem) -> list[Text]:
    """What a reader of the bare formulas must also be told."""
    lines = [_inertia(theorem)] if theorem.exceptions else []
    if theorem.energy is None or theorem.energy_from > theorem.start:
        lines.append(_energy(theorem))
    if not theorem.borderenergetic:
        lines.append(_verdict(theorem))
    return [prose(line) for line in lines]


def _listed(items: Sequence[str], comma: str = ", ") -> str:
    return items[0] if len(items) == 1 else f"{comma.join(items[:-1])} and {items[-1]}"


def _opening(theorem: Theorem) -> str:
    order = theorem.pattern.order
    return (
        rf"For every integer $r \ge {theorem.start}$, the graph ${graph(theorem.pattern)}$ "
        f"has $n = {in_r(order)}$ {'vertex' if order == 1 else 'vertices'}"
    )


def _eigenvalues(factors: Sequence[Factor]) -> str:
    items = []
    for polynomial, multiplicity in factors:
        constant, *higher = coefficients(polynomial)
        value = f"${in_r(-constant)}$" if len(higher) == 1 else f"the roots of ${in_x(polynomial)}$"
        times = "twice" if multiplicity == 2 else f"${in_r(multiplicity)}$ times"
        items.append(value if multiplicity == 1 else f"{value} ({times})")
    return _listed(items)


def _inertia(theorem: Theorem) -> str:
    formula = f"$(n_+, n_0, n_-) = ({', '.join(map(in_r, theorem.inertia))})$"
    others = [f"$({', '.join(map(str, counts))})$ at $r = {r}$" for r, counts in theorem.exceptions.items()]
    return f"Its inertia is {formula}{f', but {_listed(others)}' if others else ''}."


def _energy(theorem: Theorem) -> str:
    if theorem.energy is None:
        mixed = theorem.mixed[0].polynomial
        which = f"${in_x(mixed)}$" if len(mixed) < 8 else f"its factor of degree {mixed.degrees()[0]}"
        return f"Its energy is not decided as a formula, because {which} has roots of both signs."
    late = rf" from $r = {theorem.energy_from}$ on" if theorem.energy_from > theorem.start else ""
    return f"Its energy is ${in_r(theorem.energy)}${late}."


def _verdict(theorem: Theorem) -> str:
    if theorem.borderenergetic:
        return rf"Borderenergetic: proved for every $r \ge {theorem.start}$."
    if theorem.failure is None:
        return (
            f"Borderenergetic up to $r = {theorem.start + MAX_MEMBERS - 1}$, and unproved either way beyond."
        )
    return f"Not always borderenergetic: it first fails {_failure(theorem)}."


def _failure(theorem: Theorem) -> str:
    assert theorem.failure is not None
    r, complete, energy = theorem.failure
    if complete:
        return f"at $r = {r}$, where the graph is complete"
    wanted = 2 * theorem.pattern.order(r) - 2
    found = "irrational" if energy is None else f"${energy}$"
    return f"at $r = {r}$, where the energy is {found} and $2n - 2 = {wanted}$"


def latex(theorem: Theorem) -> str:
    """A proposition and its proof, with the quotient matrix and polynomial that a referee can check."""
    lines = [
        r"% Needs \usepackage{amsthm} and \newtheorem{proposition}{Proposition}.",
        r"\begin{proposition}\sloppy",
        *_claims(theorem),
        r"\end{proposition}",
        "",
        r"\begin{proof}\sloppy",
        *_quotient(theorem.pattern),
        *_copies(theorem.pattern.repeats),
        *_conclusions(theorem),
        r"\end{proof}",
    ]
    return "\n".join(lines) + "\n"


def _displayed(formula: str) -> str:
    """Centred like a display, but free to break over lines."""
    return rf"\begin{{center}}${formula}$\end{{center}}"


def _product(factors: Iterable[Factor]) -> str:
    return r"\allowbreak ".join(raised(*factor) for factor in factors)


def _claims(theorem: Theorem) -> Iterator[str]:
    yield _opening(theorem) + " and the characteristic polynomial"
    yield _displayed(_product(theorem.factors) + ".")
    if r"^{\otimes" in (expression := graph(theorem.pattern)):
        yield r"Here $\otimes$ is the join, and $H^{\otimes t}$ the join of $t$ copies of $H$."
    elif r"\otimes" in expression:
        yield r"Here $\otimes$ is the join."
    yield _inertia(theorem)
    if theorem.energy is not None:
        yield _energy(theorem)
    if theorem.borderenergetic:
        yield "It is borderenergetic: it has the energy $2n - 2$ of $K_n$ without being complete."
    elif theorem.failure is not None:
        yield f"It first fails to be borderenergetic {_failure(theorem)}."


def _quotient(pattern: Pattern) -> Iterator[str]:
    sizes = _listed([f"${in_r(size)}$" for size in pattern.sizes])
    classes = "one class of size" if len(pattern.sizes) == 1 else "classes of sizes"
    yield "Group the vertices that come from one term of the expression."
    yield f"This gives an equitable partition into {classes} {sizes},"
    rows = [[in_r(entry) for entry in row] for row in pattern.quotient]
    if sum(3 + max(map(len, column)) for column in zip(*rows, strict=True)) <= _WIDEST_MATRIX:
        yield "with the quotient matrix"
        yield rf"\[ B = \left(\begin{{array}}{{{'c' * len(rows)}}}"
        yield " \\\\\n".join("  " + " & ".join(row) for row in rows)
        yield r"\end{array}\right). \]"
    else:
        yield "whose quotient matrix we call $B$."
    yield "The eigenvalues whose eigenvectors are constant on each class are the roots of"
    spread, factors = in_x(pattern.p), irreducible([(pattern.p, ONE)])
    factored = f" = {_product(factors)}" if len(factors) > 1 or factors[0].multiplicity != 1 else ""
    yield _displayed(rf"\det(xI - B) = {spread}{factored}.")


def _copies(repeats: Sequence[Repeat]) -> Iterator[str]:
    if not repeats:
        return
    yield "The other eigenvectors live on $t$ copies of a subgraph $H$, and sum to zero over the copies."
    yield "With $B_H$ the quotient matrix of $H$, such copies contribute $\\det(xI - B_H)^{t-1}$"
    yield r"in a union, and $\det(xI - B_H + S_H)^{t-1}$ in a join,"
    yield "where each row of $S_H$ lists the sizes of the classes of $H$. Here:"
    yield r"\begin{itemize}"
    for repeat in repeats:
        copies = "vertices" if repeat.child.kind == LEAF else f"copies of ${graph(repeat.child)}$"
        often = "" if repeat.times == 1 else f", which occurs ${in_r(repeat.times)}$ times,"
        how = "join" if repeat.kind == JOIN else "union"
        factor = raised(repeat.factor, repeat.power)
        yield rf"  \item the {how} of ${in_r(repeat.copies)}$ {copies}{often} gives ${factor}$."
    yield r"\end{itemize}"


def _conclusions(theorem: Theorem) -> Iterator[str]:
    yield "All roots are real, so Descartes' rule of signs gives the signs of each factor's roots exactly,"
    yield "and with them the inertia."
    if theorem.energy is not None:
        yield "No factor has roots of both signs, so the energy is read from the sums of their roots."
    elif theorem.failure is not None and theorem.failure.energy is None:
        yield "The energy of a graph is rational only if no irreducible factor has roots of both signs."
    if theorem.borderenergetic:
        missing = in_r(theorem.pattern.non_edges)
        yield f"The graph is never complete, as its number of non-adjacent pairs is ${missing}$."
