"""Each derivation ends in the rule's result, and does on its small matrix what is done on the real one."""

from itertools import combinations

import pytest
from flint import fmpq

from cograph_gui.drawing.figure import Box, overlap
from cograph_gui.drawing.typeset.formula import plain
from cograph_gui.drawing.typeset.notation import tex
from cograph_gui.teaching.pseudocode import algorithm_figure, lit_lines, operations_so_far, pseudocode
from cograph_gui.teaching.why.derivation import derive
from cograph_gui.teaching.why.quotients import Quotient
from cograph_gui.teaching.why.slides import first_of_each_case, slides, whole_slide
from tests.oracle import WORKED
from tests.teaching.runs import NAMES, one_of_each, trace

ALL_CASES = {"1a", "1b", "1c", "2a", "2b", "2c", "3a", "3b", "pivot"}


def valued(entry, **letters):
    for letter, value in letters.items():
        entry = entry.where(letter, Quotient.of(value))
    return entry.value


def test_the_runs_reach_every_case_with_and_without_a_weight():
    def cases(names):
        return {run.case(number) for name in names for run, number in one_of_each(name)}

    assert cases(["adjacency"]) == cases(NAMES[1:]) == ALL_CASES


@pytest.mark.parametrize("matrix", NAMES)
def test_the_letters_end_in_the_rule_as_it_is_printed_and_as_it_is_computed(matrix):
    for run, number in one_of_each(matrix):
        if run.case(number) != "pivot":
            step, rows = run.step(number), derive(run, number).rows
            [rule] = [run.book[row] for row in run.rules_in_use(number)]
            assert [plain(rows[i][i].formula) for i in (0, 1)] == [plain(tex(rule.d_k)), plain(tex(rule.d_l))]
            letters = {"α": step.alpha, "β": step.beta, "w": step.w}
            assert [valued(rows[i][i], **letters) for i in (0, 1)] == [step.d_k, step.d_l]
            assert not any(rows[0][1:]) and bool(rows[1][2]) != step.case.removes_both


@pytest.mark.parametrize("matrix", NAMES)
def test_the_numbers_are_those_of_the_real_matrix_before_and_after(matrix):
    for run, number in one_of_each(matrix):
        step, congruence, work = run.step(number), run.congruence(), derive(run, number, numbers=True)
        assert len(work.stages) == len(derive(run, number).stages)
        after, before = map(congruence.matrix, congruence.around_step(number))
        if run.case(number) == "pivot":
            blocks = [[run.names.index(plain(label)) for label in work.labels]]
        else:  # every other vertex in turn stands for the dots
            others = [v for v in range(run.order) if v not in (step.k, step.l)]
            blocks = [[step.k, step.l, other] for other in others]
        for block in blocks:
            letters = {"r": before[step.l][block[-1]], "B": before[block[-1]][block[-1]]}
            for stage, real in ((work.stages[0], before), (work.stages[-1], after)):
                small = [[valued(entry, **letters) for entry in row] for row in stage.entries]
                assert small == [[real[i][j] for j in block] for i in block]


@pytest.mark.parametrize("matrix", NAMES)
def test_a_pivot_in_letters_gives_its_numbers(matrix):
    for run, number in one_of_each(matrix):
        if run.case(number) == "pivot":
            general, numeric = derive(run, number), derive(run, number, numbers=True)
            pairs = zip(sum(general.stages[0].entries, ()), sum(numeric.stages[0].entries, ()), strict=True)
            letters = {plain(letter.formula): value.value for letter, value in pairs if letter.value is None}
            assert [[valued(entry, **letters) for entry in row] for row in general.rows] == [
                [entry.value for entry in row] for row in numeric.rows
            ]


def test_case_1a_reads_as_in_the_paper(qapp):
    shown = slides(trace(WORKED), 2)
    assert {slide.title for slide in shown} == {"Case 1a: join, α + β ≠ 2"}
    assert [line for slide in shown for line in slide.lines] == [
        "R(k) ← R(k) − R(l)",
        "C(k) ← C(k) − C(l)",
        "The new value of k is (α − 1) − (1 − β) = α + β − 2",
        "R(l) ← R(l) − (1 − β)/(α + β − 2)\u2009R(k), and on columns",
        "The new value of l is β − (1 − β)²/(α + β − 2) = (β(α + β − 2) − (1 − β)²)/(α + β − 2)"
        " = (αβ − 1)/(α + β − 2)",
        "d(k) = α + β − 2",
        "d(l) = (αβ − 1)/(α + β − 2)",
    ]
    marked = [
        [s for s in slide.figure.shapes if isinstance(s, Box) and s.style == "changed"] for slide in shown
    ]
    assert list(map(len, marked)) == [2, 3, 3, 3, 1]


@pytest.mark.slow
@pytest.mark.parametrize("matrix", ["adjacency", "normalized", "seidel", "weighted laplacian"])
def test_no_words_overlap_or_leave_a_slide_and_the_slides_of_a_step_have_one_size(qapp, matrix):
    long = trace('"a very long name indeed" * b * c', fmpq(10**30 + 1, 7), matrix)
    for run, number in (*one_of_each(matrix), (long, 0), (long, 1), (long, 2)):
        for numbers in (False, True):
            shown = slides(run, number, numbers)
            figures = [whole_slide(shown, index) for index in range(len(shown))]
            assert len({(figure.width, figure.height) for figure in figures}) == 1
            for figure in (*figures, algorithm_figure(run, number)):
                assert all(figure.shows(label.rect) for label in figure.labels())
                assert not [(a, b) for a, b in combinations(figure.labels(), 2) if overlap(a.rect, b.rect)]


def test_each_case_is_derived_where_it_first_occurs():
    assert list(first_of_each_case(trace(WORKED))) == [1, 2, 5]


@pytest.mark.parametrize("matrix", ["adjacency", "laplacian"])
def test_the_lit_line_is_that_of_the_step(matrix):
    for run, number in one_of_each(matrix):
        lines = pseudocode(run)
        lit = sorted(lit_lines(run, lines, number, False))
        assert run.case(number) in lines[lit[0]].tag and lit[1:] == [len(lines) - 1] * (number == len(run))


def test_the_operations_grow_with_n_and_not_with_its_square():
    assert operations_so_far(trace(WORKED), 8) == 1 + 5 * 5 + 2 * 3
    assert operations_so_far(trace("K300"), 299) == 5 * 299
