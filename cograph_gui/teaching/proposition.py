"""A family's theorem in words: typeset for the window and the terminal, and as a LaTeX proposition."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from flint import fmpq_mpoly

from cograph_gui.drawing.typeset.formula import Text
from cograph_gui.drawing.typeset.notation import prose
from cograph_gui.engine.graphs.kinds import JOIN, LEAF
from cograph_gui.engine.limits import MAX_MEMBERS
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.parametric.counts import coefficients, spelled
from cograph_gui.engine.parametric.inertia import Factor
from cograph_gui.engine.parametric.theorem import Theorem, has_energy, irreducible
from cograph_gui.engine.parametric.writing import graph, in_letters, in_x, raised, ratio

_WIDEST_MATRIX = 90
"""Characters of TeX in a row of the quotient matrix that still fit across a page."""


def statement(theorem: Theorem) -> list[Text]:
    """The graph, its spectrum, its inertia and energy, and for the adjacency matrix the `verdict`."""
    lines = (
        _opening(theorem) + ".",
        f"Its {_label(theorem)}eigenvalues are {_eigenvalues(theorem.factors)}.",
        f"{_inertia(theorem)} {_energy(theorem)}".strip(),
        verdict(theorem),
    )
    return [prose(line) for line in lines if line]


def caveats(theorem: Theorem) -> list[Text]:
    """What a reader of the bare formulas must also be told."""
    lines = []
    if theorem.exceptions or theorem.inertia is None or theorem.inertia_from > theorem.start:
        lines.append(_inertia(theorem))
    if theorem.energy is None or theorem.energy_from > theorem.start:
        lines.append(_energy(theorem))
    if not theorem.borderenergetic:
        lines.append(verdict(theorem))
    return [prose(line) for line in lines if line]


def _label(theorem: Theorem, for_tex: bool = False) -> str:
    """The matrix as a word before “eigenvalues”, with its space. The adjacency matrix needs none."""
    matrix = theorem.matrix
    if for_tex and matrix.alpha is not None:
        return rf"$A_\alpha$ ($\alpha = {matrix.alpha}$) "
    return "" if matrix == Matrix.ADJACENCY else matrix.label.replace("ć", r"\'c" if for_tex else "ć") + " "


def _range(theorem: Theorem, start: int) -> str:
    return rf"${', '.join(theorem.pattern.letters)} \ge {start}$"


def _late(theorem: Theorem, start: int) -> str:
    """The words for a formula that holds only from a later start."""
    letter, *others = theorem.pattern.letters
    if start == theorem.start:
        return ""
    return f" for {_range(theorem, start)}" if others else f" from ${letter} = {start}$ on"


def _listed(items: Sequence[str], comma: str = ", ") -> str:
    return items[0] if len(items) == 1 else f"{comma.join(items[:-1])} and {items[-1]}"


def _opening(theorem: Theorem) -> str:
    order, each = theorem.pattern.order, "all integers" if theorem.pattern.letters[1:] else "every integer"
    size = f"{'' if 'n' in theorem.pattern.letters else 'n = '}{in_letters(order)}"
    return (
        f"For {each} {_range(theorem, theorem.start)}, the graph ${graph(theorem.pattern)}$ "
        f"has ${size}$ {'vertex' if order == 1 else 'vertices'}"
    )


def _complete_energy(theorem: Theorem) -> str:
    """2n − 2, unless n is a parameter."""
    return in_letters(2 * theorem.pattern.order - 2) if "n" in theorem.pattern.letters else "2n - 2"


def _eigenvalues(factors: Sequence[Factor]) -> str:
    items = []
    for polynomial, multiplicity in factors:
        constant, *higher = coefficients(polynomial)
        value = f"${ratio(-constant, *higher)}$" if len(higher) == 1 else f"the roots of ${in_x(polynomial)}$"
        times = "twice" if multiplicity == 2 else f"${in_letters(multiplicity)}$ times"
        items.append(value if multiplicity == 1 else f"{value} ({times})")
    return _listed(items)


def _inertia(theorem: Theorem) -> str:
    if theorem.inertia is None:
        return "Its inertia is not decided: no one formula was proved for all values."
    formula = f"$(n_+, n_0, n_-) = ({', '.join(map(in_letters, theorem.inertia))})$"
    letter = theorem.pattern.letters[0]
    others = [f"$({', '.join(map(str, n))})$ at ${letter} = {r}$" for r, n in theorem.exceptions.items()]
    but = f", but {_listed(others)}" if others else _late(theorem, theorem.inertia_from)
    return f"Its inertia is {formula}{but}."


def _energy(theorem: Theorem) -> str:
    if theorem.energy is not None:
        return f"Its energy is ${in_letters(theorem.energy)}${_late(theorem, theorem.energy_from)}."
    if not has_energy(theorem.matrix):
        return ""
    if not theorem.mixed:
        return "Its energy is not decided as a formula, because the signs of some roots were not settled."
    mixed = theorem.mixed[0].polynomial
    which = f"${in_x(mixed)}$" if len(mixed) < 8 else f"its factor of degree {mixed.degrees()[0]}"
    return f"Its energy is not decided as a formula, because {which} has roots of both signs."


def verdict(theorem: Theorem) -> str:
    """Whether it is borderenergetic, in TeX's notation. Empty unless the matrix is the adjacency matrix."""
    letter, *others = theorem.pattern.letters
    if theorem.borderenergetic:
        return f"Borderenergetic: proved for {'all' if others else 'every'} {_range(theorem, theorem.start)}."
    if theorem.failure is not None:
        return f"Not always borderenergetic: it first fails {_failure(theorem)}."
    if theorem.matrix != Matrix.ADJACENCY:
        return ""
    last = theorem.start + MAX_MEMBERS - 1
    tried = "for the first members" if others else f"up to ${letter} = {last}$"
    return f"Borderenergetic {tried}, and unproved either way beyond."


def _failure(theorem: Theorem) -> str:
    assert theorem.failure is not None
    values, complete, energy = theorem.failure
    where = "$" + spelled(theorem.pattern.letters, values).replace(", ", "$, $") + "$"
    if complete:
        return f"at {where}, where the graph is complete"
    wanted = 2 * theorem.pattern.order(*values) - 2
    found = "irrational" if energy is None else f"${energy}$"
    return f"at {where}, where the energy is {found} and ${_complete_energy(theorem)} = {wanted}$"


def latex(theorem: Theorem) -> str:
    """A proposition and its proof, with the quotient matrix and polynomial that a referee can check."""
    lines = [
        r"% Needs \usepackage{amsthm} and \newtheorem{proposition}{Proposition}.",
        r"\begin{proposition}\sloppy",
        *_claims(theorem),
        r"\end{proposition}",
        "",
        r"\begin{proof}\sloppy",
        *_quotient(theorem),
        *_copies(theorem),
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
    scaled = "" if theorem.matrix.scale else ", up to a constant factor,"
    yield f"{_opening(theorem)} and{scaled} the {_label(theorem, for_tex=True)}characteristic polynomial"
    yield _displayed(_product(theorem.factors) + ".")
    if r"^{\otimes" in (expression := graph(theorem.pattern)):
        yield r"Here $\otimes$ is the join, and $H^{\otimes t}$ the join of $t$ copies of $H$."
    elif r"\otimes" in expression:
        yield r"Here $\otimes$ is the join."
    if theorem.inertia is not None:
        yield _inertia(theorem)
    if theorem.energy is not None:
        yield _energy(theorem)
    if theorem.borderenergetic:
        complete = "a complete graph of its order" if "n" in theorem.pattern.letters else "$K_n$"
        energy = _complete_energy(theorem)
        yield f"It is borderenergetic: it has the energy ${energy}$ of {complete} without being complete."
    elif theorem.failure is not None:
        yield f"It first fails to be borderenergetic {_failure(theorem)}."


def _each(polynomials: Iterable[fmpq_mpoly]) -> str:
    return _listed([f"${in_letters(polynomial)}$" for polynomial in polynomials])


def _quotient(theorem: Theorem) -> Iterator[str]:
    quotient, matrix = theorem.quotient, theorem.matrix
    sizes = _each(quotient.sizes)
    classes = "one class of size" if len(quotient.sizes) == 1 else "classes of sizes"
    if not matrix.scale:
        whole = "Laplacian" if matrix.per_degree else "adjacency matrix"
        yield f"The eigenvalues are the roots of $\\det(xD - M)$, where $M$ is the {whole},"
        yield "and $D$ has the degrees on its diagonal, with $1$ for an isolated vertex."
    yield "Group the vertices that come from one term of the expression."
    yield f"This gives an equitable partition into {classes} {sizes},"
    rows = [[in_letters(entry) for entry in row] for row in quotient.rows]
    if sum(3 + max(map(len, column)) for column in zip(*rows, strict=True)) <= _WIDEST_MATRIX:
        yield "with the quotient matrix"
        yield rf"\[ B = \left(\begin{{array}}{{{'c' * len(rows)}}}"
        yield " \\\\\n".join("  " + " & ".join(row) for row in rows)
        yield r"\end{array}\right). \]"
    else:
        yield "whose quotient matrix we call $B$."
    if not matrix.scale:
        yield f"On these classes $D$ is {_each(quotient.masses)}."
    yield "The eigenvalues whose eigenvectors are constant on each class are the roots of"
    spread, factors = in_x(quotient.p), irreducible([(quotient.p, theorem.pattern.order**0)])
    factored = f" = {_product(factors)}" if len(factors) > 1 or factors[0].multiplicity != 1 else ""
    yield _displayed(rf"\det(xI - B) = {spread}{factored}." if matrix.scale else rf"\det(xD - B) = {spread}.")


def _copies(theorem: Theorem) -> Iterator[str]:
    if not (repeats := theorem.quotient.repeats):
        return
    t = "T" if "t" in theorem.pattern.letters else "t"
    yield f"The other eigenvectors live on ${t}$ copies of a subgraph $H$, and sum to zero over the copies."
    if theorem.matrix == Matrix.ADJACENCY:
        yield rf"With $B_H$ the quotient matrix of $H$, such copies contribute $\det(xI - B_H)^{{{t}-1}}$"
        yield rf"in a union, and $\det(xI - B_H + S_H)^{{{t}-1}}$ in a join,"
    else:
        yield r"With $B_H$ the quotient of the block of one copy, and $\omega$ the entry between two copies,"
        masses = "I" if theorem.matrix.scale else "D"
        yield rf"they contribute $\det(x{masses} - B_H + \omega S_H)^{{{t}-1}}$,"
    yield "where each row of $S_H$ lists the sizes of the classes of $H$. Here:"
    yield r"\begin{itemize}"
    for repeat in repeats:
        copies = "vertices" if repeat.child.kind == LEAF else f"copies of ${graph(repeat.child)}$"
        often = "" if repeat.times == 1 else f", which occurs ${in_letters(repeat.times)}$ times,"
        how = "join" if repeat.kind == JOIN else "union"
        factor = raised(repeat.factor, repeat.power)
        yield rf"  \item the {how} of ${in_letters(repeat.copies)}$ {copies}{often} gives ${factor}$."
    yield r"\end{itemize}"


def _conclusions(theorem: Theorem) -> Iterator[str]:
    if theorem.inertia is not None:
        rule = "Descartes' rule of signs"
        yield f"All roots are real, so {rule} gives the signs of each factor's roots exactly,"
        yield "and with them the inertia."
        if theorem.pattern.letters[1:]:
            yield "With small values taken apart, a factor's first and last coefficients keep their signs,"
            yield "so no root changes sign."
    if theorem.energy is not None:
        yield "No factor has roots of both signs, so the energy is read from the sums of their roots."
    elif theorem.failure is not None and theorem.failure.energy is None:
        yield "The energy of a graph is rational only if no irreducible factor has roots of both signs."
    if theorem.borderenergetic:
        missing = in_letters(theorem.pattern.non_edges)
        yield f"The graph is never complete, as its number of non-adjacent pairs is ${missing}$."
