"""Families in one to three letters, for every matrix, against the dense matrices of their members."""

import random
from itertools import product

import networkx as nx
import numpy as np
import pytest
import sympy
from flint import fmpq_mat, fmpq_poly

import cograph_gui
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.matrices import MATRICES, Matrix
from cograph_gui.engine.parametric.counts import coefficients
from cograph_gui.engine.parametric.theorem import prove
from cograph_gui.formats.notations.template import member, parameters_of, read_pattern
from cograph_gui.teaching import proposition
from tests import oracle

COUNTS = [
    ["r", "r+1", "2r-1", "(r-2)^2+1", "(2r-5)^2", "2"],
    ["p", "q", "q", "p+q", "2p-1", "pq", "q(q+1)/2", "3"],
    ["a", "b", "c", "a+1", "b+c", "2"],
]


def theorem_of(template, matrix="adjacency", start=1):
    return prove(read_pattern(template, start), start, Matrix.named(matrix))


def random_template(rng, counts, depth):
    shapes = (
        ["(@ + @)", "(@ * @)", "(@ * @)", "~(@)", "(#)(@)"]
        if depth
        else ["K{#}", "K{#,#}", "(#)K1", "K1", "P3"]
    )
    return "".join(
        rng.choice(counts)
        if c == "#"
        else random_template(rng, counts, rng.randrange(depth))
        if c == "@"
        else c
        for c in rng.choice(shapes)
    )


def check_member(theorem, template, values):
    graph = oracle.graph_by_definition(member(template, *values))
    dense = oracle.dense(graph, theorem.matrix)
    polynomial, found = dense.charpoly(), fmpq_poly([1])
    for factor in theorem.factors:
        found *= factor.at(*values) ** int(factor.multiplicity(*values))
    assert (found, theorem.pattern.non_edges(*values)) == (polynomial, nx.complement(graph).size())
    _, masses, rows, p, _, _ = theorem.quotient
    shown = fmpq_mat(
        [[e(*values) / mass(*values) for e in row] for mass, row in zip(masses, rows, strict=True)]
    )
    claimed = fmpq_poly([c(*values) for c in coefficients(p)])
    assert shown.charpoly() * claimed.leading_coefficient() == claimed
    if theorem.inertia is not None and min(values) >= theorem.inertia_from:
        inertia = theorem.exceptions.get(values[0], tuple(count(*values) for count in theorem.inertia))
        assert inertia == oracle.polynomial_count(polynomial, 0)[::-1]
    if theorem.energy is not None and min(values) >= theorem.energy_from:
        eigenvalues = np.linalg.eigvalsh(np.array(dense.tolist(), float))
        assert float(theorem.energy(*values)) == pytest.approx(np.abs(eigenvalues).sum())


@pytest.mark.parametrize("matrix", [*map(str, MATRICES), "alpha=1/3"])
def test_random_families_agree_with_their_members_dense_matrices(matrix):
    rng, proved, inertias = random.Random(matrix), 0, 0
    while proved < 12:
        template = random_template(rng, COUNTS[proved % 3], 3)
        letters = len(parameters_of(template))
        if member(template, *[2] * letters).order > 14:
            continue
        try:
            theorem = theorem_of(template, matrix)
        except CographError as error:
            assert matrix.startswith(("dist", "ecc", "norm", "rand")) and "matrix needs" in str(error)
            continue
        proved, inertias = proved + 1, inertias + (theorem.inertia is not None)
        assert proposition.statement(theorem) and proposition.latex(theorem)
        for values in product(range(1, {1: 6, 2: 4, 3: 3}[letters]), repeat=letters):
            if theorem.pattern.order(*values) <= 20:  # the oracle is slow
                check_member(theorem, template, values)
    assert inertias >= 6


@pytest.mark.parametrize("matrix", ["signless", "normalized", "alpha=1/3"])
def test_the_text_of_the_factors_multiplies_to_the_polynomial(matrix):
    found, values = cograph_gui.family("K{p} * (qK2 + K{p+q})", matrix=matrix), {"p": 2, "q": 3}
    powers = (sympy.sympify(f"({each['factor']})^({each['multiplicity']})") for each in found.factors)
    terms = sympy.Poly(sympy.prod(power.subs(values) for power in powers)).all_coeffs()
    dense = oracle.dense(oracle.graph_by_definition(oracle.cotree("K2 * (3K2 + K5)")), Matrix.named(matrix))
    assert list(map(str, terms[::-1])) == list(map(str, dense.charpoly().coeffs()))


def test_an_inertia_that_depends_on_which_letter_is_larger_is_not_claimed():
    # The determinant of the distance quotient of K{p,q} is 3pq − 4p − 4q + 4, which changes sign at (2, 2).
    assert cograph_gui.family("K{p,q}", matrix="distance").inertia is None
    found = cograph_gui.family("K{p,q}", 3, "distance").inertia
    assert found == {"positive": "2", "zero": "0", "negative": "p + q - 2"}
    assert "not decided" in cograph_gui.family("K{p} * qK1", matrix="alpha=1/3").statement


def test_a_lone_letter_lists_the_members_whose_inertia_differs():
    assert cograph_gui.family("K{n}", matrix="signless").inertia["exceptions"] == [
        {"n": 1, "positive": 0, "zero": 1, "negative": 0},
        {"n": 2, "positive": 1, "zero": 1, "negative": 0},
    ]


def test_borderenergetic_is_proved_or_refuted_in_several_letters():
    assert theorem_of("(p+q)K2 * K{p+q+1}").borderenergetic is True
    assert theorem_of("(p+1)K2 * K{q+2}").failure == ((2, 1), False, None)


@pytest.mark.parametrize(
    ("template", "matrix", "message"),
    [
        ("K{p-q}", "adjacency", r"At p = 1, q = 1, “p-q” is 0; .* at least 1\.$"),
        ("K{p+q-3}", "adjacency", "Start from p = q = 2"),
        ("K{(p+q)/2}", "adjacency", "At p = 2, q = 1, .* is 3/2"),
        ("K{(p-q)^2+1}", "adjacency", "not shown to be at least 1"),
        ("K{p^q}", "adjacency", "not a polynomial in p, q"),
        ("K{(a+b+c+d+e+f)^50}", "adjacency", "degree"),
        ("K{p} + K{q}", "distance", "connected"),
        ("~p(K{q} * 2K1)^c^c", "eccentricity", "connected"),
        ("K{p} * qK1", "eccentricity", "adjacent to all others"),
        ("K{p} + K{q}", "randic", "isolated"),
    ],
)
def test_what_is_not_proved_for_all_values_is_refused_with_its_reason(template, matrix, message):
    with pytest.raises(CographError, match=message):
        theorem_of(template, matrix)
