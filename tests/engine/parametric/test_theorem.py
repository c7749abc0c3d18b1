import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from flint import fmpq_mat, fmpq_poly

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.limits import MAX_FAMILY_DEPTH
from cograph_gui.engine.parametric import signs
from cograph_gui.engine.parametric.counts import coefficients
from cograph_gui.engine.parametric.pattern import NoTheorem
from cograph_gui.engine.parametric.theorem import prove
from cograph_gui.engine.parametric.writing import graph, plain
from cograph_gui.formats.notations.template import member, read_pattern
from cograph_gui.teaching.examples import family_examples
from cograph_gui.teaching.proposition import statement
from tests import oracle

COUNTS = ["r", "r", "r+1", "2r-1", "r(r+1)/2", "(r-2)^2+1", "(2r-5)^2", "2", "3", "5"]


def theorem_of(template, start=1):
    return prove(read_pattern(template, start), start)


def random_template(rng, depth):
    shapes = ["K{#}", "K{#,#}", "(#)K1", "K1", "P3", "C4"]
    if depth:
        shapes = ["(@ + @)", "(@ * @)", "(@ * @)", "~(@)", "(@)^c", "(#)(@)", "join(@, @, K1)", "2J(@, K1)"]
    return "".join(
        rng.choice(COUNTS) if c == "#" else random_template(rng, rng.randrange(depth)) if c == "@" else c
        for c in rng.choice(shapes)
    )


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(120))
def test_a_random_family_agrees_with_its_members_dense_matrices(seed):
    rng = random.Random(seed)
    while member(template := random_template(rng, 3), 4).order > 70:
        pass
    theorem = theorem_of(template)
    pattern, verdicts = theorem.pattern, []
    for r in range(1, 5):
        found = oracle.graph_by_definition(member(template, r))
        polynomial, n = oracle.dense(found).charpoly(), len(found)
        product = fmpq_poly([1])
        for factor in theorem.factors:
            product *= factor.at(r) ** int(factor.multiplicity(r))
        assert (product, pattern.order(r)) == (polynomial, n), template
        quotient = fmpq_mat([[entry(r) for entry in row] for row in theorem.quotient.rows])
        assert quotient.charpoly() == fmpq_poly([c(r) for c in coefficients(theorem.quotient.p)])
        inertia = theorem.exceptions.get(r, tuple(count(r) for count in theorem.inertia))
        assert inertia == oracle.polynomial_count(polynomial, 0)[::-1]
        energy = np.abs(np.linalg.eigvalsh(nx.to_numpy_array(found))).sum()
        if theorem.energy is not None and r >= theorem.energy_from:
            assert float(theorem.energy(r)) == pytest.approx(energy)
        verdicts.append(abs(energy - 2 * n + 2) < 1e-9 and 2 * found.size() < n * (n - 1))
        written = (
            oracle.graph_by_definition(member(graph(pattern), r)) if "^{\\o" not in graph(pattern) else found
        )
        assert oracle.dense(written).charpoly() == polynomial
    assert theorem.borderenergetic is all(verdicts)
    assert all(verdicts) or theorem.failure.values == (verdicts.index(False) + 1,)


@pytest.mark.parametrize("example", family_examples(), ids=lambda example: example.template)
def test_the_shipped_families_are_proved_borderenergetic(example):
    theorem = theorem_of(example.template)
    assert theorem.borderenergetic is True and theorem.energy == 2 * theorem.pattern.order - 2


@pytest.mark.parametrize(
    "template",
    [
        "(r+1)K2 * K{r+2}",
        r"$G_r = (r+1)K_2 \otimes K_{r+2}$",
        r"\overline{\overline{(r+1)K_2} \cup \overline{K}_{r+2}}",
        "(r + 1)K₂ ∨ Kᵣ₊₂",
        "(K2 + rK2) * Kr * K2",
        "~(~(r+1)K2 + (r+2)K1)",
    ],
)
def test_the_papers_theorem_comes_out_however_it_is_written(template):
    theorem = theorem_of(template)
    assert [(plain(factor), plain(times)) for factor, times in theorem.factors] == [
        ("x - 2*r - 3", "1"),
        ("x - 1", "r"),
        ("x + 1", "2*r + 2"),
        ("x + r + 1", "1"),
    ]
    assert list(map(plain, theorem.inertia)) == ["r + 1", "0", "2*r + 3"] and not theorem.exceptions
    assert member(template, 3).edge_count == 4 + 10 + 40


def test_a_threshold_string_may_have_powers_in_r():
    assert member("0^r 1^{r+1} 0 1^2", 3).same_as(oracle.cotree("0^3 1^4 0 1^2"))
    assert list(map(plain, theorem_of("0^r 1^{r+1} 0 1^2").inertia)) == ["2", "r - 1", "r + 3"]


def test_a_complete_member_is_not_borderenergetic_though_it_has_the_energy():
    theorem = theorem_of("Kr")
    assert plain(theorem.energy) == "2*r - 2" and theorem.failure == ((1,), True, 0)
    assert theorem.exceptions == {1: (0, 1, 0)} and not theorem_of("Kr", 2).exceptions
    far = "((r-1000000)^2+1)K2 * K{(r-1000000)^2+2}"
    assert theorem_of(far).failure[:2] == ((1_000_000,), True)
    assert theorem_of(far, 1_000_001).borderenergetic is True


def test_a_first_member_may_pass_and_a_later_one_fail():
    assert theorem_of("2K2 * K{r+2}").failure == ((2,), False, None)


def test_a_factor_with_roots_of_both_signs_leaves_the_energy_open():
    theorem = theorem_of("K{r, r+1}")
    assert theorem.energy is None and [plain(factor) for factor, _ in theorem.mixed] == ["x^2 - r^2 - r"]


def test_an_energy_formula_says_from_where_it_holds():
    theorem = theorem_of("K{1, (2r-1001)^2}")  # the eigenvalues ±(2r − 1001) change places
    assert (plain(theorem.energy), theorem.energy_from) == ("4*r - 2002", 501)
    assert theorem.exceptions == {}


@pytest.mark.parametrize(
    ("template", "message"),
    [
        ("K{r-3} * 2K1", r"At r = 1, “r-3” is −2; .* Start from r = 4\.$"),
        ("K{(r-7)^2}", r"At r = 7, .* is 0; .* Start from r = 8\.$"),
        ("K{10^30-r}", rf"At r = {10**30}, .* is 0; it must be a whole number of at least 1\.$"),
        ("K{(r+1)/2}", r"At r = 2, .* is 3/2; it must be a whole number of at least 1\.$"),
        ("K{r/0}", "divides by zero"),
        ("K{r!}", "not arithmetic"),
        ("K{r} +", "expression ends"),
        ("join()", "no vertices"),
    ],
)
def test_a_template_that_is_no_graph_at_some_r_names_that_r(template, message):
    with pytest.raises(CographError, match=message) as caught:
        read_pattern(template, 1)
    assert not isinstance(caught.value, NoTheorem)


@pytest.mark.parametrize(
    "template",
    [
        "K{2^r}",
        "2^rK2 * K1",
        "K{r^r}",
        "K{12/r}",
        "P{r}",
        "C{r+2}",
        "rP6",
        "C5 * Kr",
        "K{r^900}",
        pytest.param("1^r " * 500, id="500 counts"),
        "r~" * 40 + "K2",
    ],
)
def test_what_cannot_be_decided_says_so(template):
    with pytest.raises(NoTheorem, match="cannot be decided for every r"):
        read_pattern(template, 1)


@pytest.mark.parametrize("template", ["K{r}5", "Kᵣ1", "K(r)0", r"\overline{K}_{r}₂", "K2(r)(K1)", "K{r},2"])
def test_a_count_does_not_run_into_a_digit_beside_it(template):
    for read in (member, read_pattern):
        with pytest.raises(CographError):
            read(template, 1)


def test_the_deepest_family_that_is_proved_can_be_stated():
    runs = ["0^{r(r^2+1)/2}", *["1^2", "0"] * MAX_FAMILY_DEPTH]
    assert "((r³ + r)/2)K₁" in statement(theorem_of(" ".join(runs[:MAX_FAMILY_DEPTH]), 2))[0]
    with pytest.raises(NoTheorem, match="depth"):
        theorem_of(" ".join(runs[: MAX_FAMILY_DEPTH + 1]), 2)


def test_a_large_constant_is_not_written_out():
    assert plain(theorem_of("K1000000000000 * 1000000000000(rK1 + K2)").pattern.order) == (
        "1000000000000*r + 3000000000000"
    )


@pytest.mark.parametrize("seed", range(60))
def test_signs_from_a_start_agree_with_trying_each_integer(seed):
    rng = random.Random(seed)
    polynomial = fmpq_poly([rng.choice([-1, 1])])
    for _ in range(rng.randrange(6)):
        polynomial *= fmpq_poly([-rng.randrange(-10, 40), 2])
    polynomial += rng.choice([0, 0, 1, -30])
    start = rng.randrange(-3, 10)
    negative = [r for r in range(start, 99) if Fraction(str(polynomial(r))) < 0]
    assert signs.first_negative(polynomial, start) == next(iter(negative), None)
    assert signs.nonnegative_from(polynomial, start) == (
        None if 98 in negative else max(negative, default=start - 1) + 1
    )
