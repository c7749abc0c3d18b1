import re
from fractions import Fraction

import pytest

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.diagonalize.rules import Case
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.graphs.graph import to_networkx
from cograph_gui.engine.numbers import Interval, Rational
from cograph_gui.teaching.exercises import Exercise, Task, make_exercise
from cograph_gui.teaching.marking import Attempt, mark_count, mark_inertia
from cograph_gui.teaching.worksheet import Plan, versions
from cograph_gui.teaching.worksheet_keys import new_key, parse_key
from tests.oracle import (
    WORKED,
    cotree,
    dense_count,
    dense_count_in,
    dense_inertia,
    edge_set,
    graph_by_definition,
    is_induced_path,
)


def numbers(text):
    return [Fraction(number.replace("−", "-")) for number in re.findall(r"−?[0-9]+(?:/[0-9]+)?", text)]


@pytest.mark.slow
@pytest.mark.parametrize("difficulty", [1, 2, 3])
def test_the_answer_keys_of_200_seeds_agree_with_dense_computation(difficulty):
    for _, (steps, inertia, interval, cograph) in versions(Plan(200, 1, difficulty)):
        graph, x = graph_by_definition(steps.tree), Fraction(str(steps.snapshot.x))
        *_, diagonal, sentence = map(numbers, steps.solution())
        below, equal, above = dense_count(graph, -x)
        assert sentence == [above, -x, equal, below]
        assert (sum(d < 0 for d in diagonal), diagonal.count(0)) == (below, equal)
        assert max(max(abs(d.numerator), d.denominator) for d in diagonal) <= 24
        assert tuple(numbers(inertia.solution()[0])) == dense_inertia(graph_by_definition(inertia.tree))
        assert numbers(interval.solution()[0]) == [
            dense_count_in(graph_by_definition(interval.tree), interval.snapshot.interval)
        ]
        graph, (verdict, reason) = to_networkx(cograph.snapshot.content), cograph.solution()[0].split(": ")
        if verdict == "Yes":
            assert edge_set(graph_by_definition(cotree(reason[:-1]))) == edge_set(graph)
        else:
            assert is_induced_path(graph, re.findall(r"v[0-9]+", reason))


@pytest.mark.slow
@pytest.mark.parametrize("difficulty", [1, 2, 3])
@pytest.mark.parametrize("case", list(Case))
def test_an_exercise_includes_the_chosen_case_and_follows_its_seed(case, difficulty):
    for seed in range(5):
        first, second = (make_exercise(Task.STEPS, seed, difficulty, case) for _ in range(2))
        assert first.solution() == second.solution()
        assert case in [step.case for step in Run(matrix_of(first.tree), first.snapshot.x)]


def test_a_version_from_a_key_is_not_the_practice_exercise_of_its_number():
    def solutions(plan):
        return [[exercise.solution() for exercise in exercises] for _, exercises in versions(plan)]

    keyed = Plan(10, key="2222-2222-2222")
    assert solutions(keyed) == solutions(keyed) != solutions(Plan(10))
    assert all(a != b for a, b in zip(solutions(keyed), solutions(Plan(10, seed=1)), strict=True))


def test_a_key_is_read_in_any_case_and_spacing_and_any_one_slip_is_refused():
    key = new_key()
    assert parse_key(f" {key.lower().replace('-', ' ')} ") == key
    letters = key.replace("-", "")
    slips = {letters[:i] + other + letters[i + 1 :] for i in range(12) for other in ("", "7", "K", "O")}
    swaps = {letters[:i] + letters[i + 1] + letters[i] + letters[i + 2 :] for i in range(11)}
    for wrong in (slips | swaps) - {letters}:
        with pytest.raises(CographError, match="not the key"):
            parse_key(wrong)


def attempt(expression, x):
    return Attempt(Exercise(Task.STEPS, Snapshot(cotree(expression), x=Rational(x))))


def test_any_valid_pair_and_any_spelling_of_a_number_is_accepted():
    work = attempt(WORKED, 0)
    assert work.answer("v7", "v5", Case.JOIN_A, "-4/2", "0.5").correct
    assert not work.answer("v5", "v6", Case.JOIN_A, "-1.5", "0.6666666667").correct
    assert work.answer("v5", "v6", Case.JOIN_A, "−1.5", "2/3").correct


@pytest.mark.parametrize(
    ("answer", "hint"),
    [
        (("a", "b", Case.JOIN_A, "-4", "2"), "sign of d(k)"),
        (("a", "b", Case.JOIN_A, "2", "4"), "swapped"),
        (("a", "b", Case.JOIN_A, "6", "3/2"), "union rule"),
        (("a", "b", Case.UNION_A, "4", "2"), "union rule"),
        (("a", "b", Case.JOIN_A, "-8", "-1"), "started from −x"),
        (("a", "b", Case.JOIN_C, "4", "2"), "needs α + β = 2"),
        (("a", "c", Case.JOIN_A, "4", "2"), "not siblings"),
        (("a", "b", Case.JOIN_A, "1/0", "2"), "zero"),
    ],
)
def test_a_wrong_step_gets_a_hint_aimed_at_the_slip(answer, hint):
    mark = attempt("a * b + c", 3).answer(*answer)
    assert not mark.correct and hint in mark.message


def test_wrong_counts_get_hints_too():
    exercise = Exercise(Task.INTERVAL, Snapshot(cotree(WORKED), interval=Interval.parse("(-1, 0]")))
    assert "square bracket" in mark_count(exercise, 3).message
    assert "swapped" in mark_inertia(exercise, Inertia(5, 1, 3)).message
    assert "add up to the 9" in mark_inertia(exercise, Inertia(1, 1, 1)).message
