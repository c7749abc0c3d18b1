import random
from collections import Counter

import pytest
from flint import fmpq, fmpq_mat
from hypothesis import given
from hypothesis import strategies as st

from cograph_gui.engine.diagonalize.congruence import Congruence
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.numbers import parse_number
from tests import oracle
from tests.oracle import WORKED, cotree, cotrees, graph_by_definition, rationals


@pytest.mark.parametrize("trace", oracle.golden("traces"), ids=lambda t: f"{t['expression']} at {t['x']}")
def test_golden_traces_are_reproduced(trace):
    tree = cotree(trace["expression"])
    run = Run(matrix_of(tree), parse_number(trace["x"]))
    steps = [step._replace(k=tree.names[step.k], l=tree.names[step.l]) for step in run]
    expected = [step | {"w": "1" if step["case"][0] == "1" else "0"} for step in trace["steps"]]
    assert [{key: str(value) for key, value in step._asdict().items()} for step in steps] == expected
    assert dict(zip(tree.names, map(str, run.diagonal), strict=True)) == trace["diagonal"]


@given(cotrees(), rationals())
def test_the_signs_of_the_diagonal_count_the_eigenvalues_around_minus_x(tree, x):
    run = Run(matrix_of(tree), x)
    expected = oracle.dense_count(graph_by_definition(tree), -x)
    assert run.tally(len(run)) == expected[::-1]
    assert (sum(d < 0 for d in run.diagonal), run.diagonal.count(fmpq(0))) == expected[:2]


def test_each_pair_is_the_first_of_the_deepest_leftmost_node_even_after_a_node_vanishes():
    rare = Counter()
    for seed in range(1500):
        run = Run(
            matrix_of(cotree(oracle.random_expression(14, seed))),
            fmpq(*[(-1, 1), (2, 1), (-1, 2), (1, 2)][seed % 4]),
        )
        if not any(step.case.removes_both for step in run):
            continue
        for position, step in enumerate(run):
            tree = run.tree_at(position)
            interior = [node for node, kind in enumerate(tree.kinds) if kind]
            deepest = max(interior, key=lambda node: (tree.descent.depths[node], -node))
            assert [tree.key(c) for c in tree.children(deepest)[:2]] == [run.tree.names[v] for v in step[1:3]]
            rare[step.case] += step.case.removes_both and tree.arity[deepest] == 2
    assert rare["1c"] > 10 and rare["2c"] > 10


@given(cotrees(), rationals(), st.integers(0, 999))
def test_any_choice_of_siblings_gives_the_same_signs(tree, x, seed):
    rng, run, position = random.Random(seed), Run(matrix_of(tree), x), 0
    expected = run.tally(len(run))
    while position < len(run):
        now = run.tree_at(position)
        families = [[now.key(c) for c in now.children(n) if not now.kinds[c]] for n in range(len(now.kinds))]
        run = run.branch(position, *rng.sample(rng.choice([f for f in families if len(f) > 1]), 2))
        position += 1
    assert run.tally(len(run)) == expected
    assert run.values_at(len(run)) == run.diagonal


def test_a_wrong_pair_is_explained_by_a_vertex_that_tells_them_apart():
    run = Run(matrix_of(cotree(WORKED)), fmpq(0))
    with pytest.raises(CographError, match="v2 is adjacent to v3 but not to v1"):
        run.branch(0, "v1", "v3")
    with pytest.raises(CographError, match="v1 has left the tree"):
        run.branch(1, "v1", "v2")


def check_congruence(run):
    congruence, n = Congruence(run), run.tree.order
    identity = fmpq_mat(n, n, [int(i == j) for i in range(n) for j in range(n)])
    start, product = oracle.dense(graph_by_definition(run.tree)) + identity * run.x, identity
    for done, operation in enumerate(congruence.operations, 1):
        elementary = fmpq_mat(identity)
        elementary[operation.source, operation.target] = operation.factor
        product *= elementary
        assert fmpq_mat(congruence.matrix(done)) == product.transpose() * start * product
    last = congruence.matrix(len(congruence.operations))
    assert last == [[run.diagonal[i] if i == j else 0 for j in range(n)] for i in range(n)]


@given(cotrees(9), rationals())
def test_each_matrix_is_congruent_to_the_first_and_the_last_is_the_diagonal(tree, x):
    check_congruence(Run(matrix_of(tree), x))


@pytest.mark.parametrize("trace", oracle.golden("traces"))
def test_the_operations_of_the_rare_cases_end_diagonal_too(trace):
    check_congruence(Run(matrix_of(cotree(trace["expression"])), parse_number(trace["x"])))


def test_values_that_outgrow_memory_are_refused_by_name(monkeypatch):
    monkeypatch.setattr("cograph_gui.engine.diagonalize.record.MAX_KEPT_BITS", 100_000)
    with pytest.raises(LimitError, match="too long"):
        Run(matrix_of(cotree(oracle.deep_expression(3000))), fmpq(1, 3))
