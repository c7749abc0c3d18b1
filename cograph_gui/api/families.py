"""A theorem about a whole family of cographs."""

from __future__ import annotations

import operator

from cograph_gui.api.results import Family
from cograph_gui.engine.matrices import Matrix


def family(template: str, start: int = 1, matrix: str = "adjacency") -> Family:
    """The characteristic polynomial of a whole family of cographs, factored, and what follows from it.

    The template is an expression whose sizes and numbers of copies are polynomials in small letters other
    than x. The result holds when each letter is an integer of at least `start`. Its `inertia` and `energy`
    are None unless a formula is proved for all those values.

    Raises `CographError` if a count is no polynomial or falls below 1, if a member is no cograph, or if a
    member lacks the matrix.

    >>> found = family("K{p} * qK1", matrix="laplacian")
    >>> found.parameters, [(each["factor"], each["multiplicity"]) for each in found.factors]
    (['p', 'q'], [('x - p - q', 'p'), ('x - p', 'q - 1'), ('x', '1')])
    """
    from cograph_gui.engine.parametric.theorem import prove
    from cograph_gui.engine.parametric.writing import formulas
    from cograph_gui.formats.notations.template import read_pattern
    from cograph_gui.teaching.proposition import latex, statement

    theorem = prove(read_pattern(template, start := operator.index(start)), start, Matrix.named(matrix))
    values = theorem.failure.values if theorem.failure else ()
    first_failure = values[0] if len(values) == 1 else None
    words = "\n".join(statement(theorem))
    return Family(**formulas(theorem), first_failure=first_failure, statement=words, latex=latex(theorem))
