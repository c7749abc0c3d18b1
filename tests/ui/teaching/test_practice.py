import csv
import re
from itertools import combinations

import networkx as nx
import pytest
from PySide6.QtCore import QPoint

from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.teaching.exercises import sibling_pairs
from cograph_gui.teaching.traces.step_sentences import RULE_NAMES
from tests.oracle import dense_count_in, dense_inertia, graph_by_definition
from tests.ui.driver import click, texts


def solve(lab, slip=False):
    practice = lab["practice"]
    run = Run(matrix_of(practice.exercise.tree), practice.exercise.snapshot.x)
    for number, step in enumerate(run):
        for vertex in (step.k, step.l):
            click(practice.tree, practice.tree.position_of(run.tree.names[vertex]))
        lab.choose("answerCase", RULE_NAMES[step.case])
        lab.type("answerDl", str(step.d_l), enter=False)
        if slip and number == 0:
            lab.type("answerDk", str(step.d_k + 7))
            assert "Work out d(k) again" in lab["exerciseFeedback"].text()
        lab.type("answerDk", str(step.d_k))
        assert lab["exerciseFeedback"].text().startswith("Correct")
    return run


def test_practice_starts_easy_beside_the_rules_which_can_be_hidden(lab):
    lab.trigger("actionPractice")
    assert lab["exerciseDifficulty"].currentText() == "easy" and lab["practice"].exercise.tree.order <= 4
    assert lab["practiceRules"].isVisible()
    assert {"1a", "1b", "1c", "2a", "2b", "2c"} <= set(texts(lab["practiceRules"]))
    assert lab["answerCase"].itemText(0) == lab["exerciseCase"].itemText(1) == "1a: join, α + β ≠ 2"
    lab.press("showRules")
    lab.press("nextExerciseButton")
    assert not lab["practiceRules"].isVisible()


def test_a_click_on_a_rule_chooses_it_and_the_prompt_keeps_up(lab):
    lab.trigger("actionPractice")
    practice, rules = lab["practice"], lab["practiceRules"]
    for name in sibling_pairs(practice.exercise.tree)[0]:
        click(practice.tree, practice.tree.position_of(name))
    assert "choose the rule" in lab["exerciseFeedback"].text()
    for case in ("2b", "1a"):
        [row] = [label for label in rules.figure().labels() if label.text == case]
        click(rules, QPoint(rules.width() // 2, round(row.y * rules.unit)))
        assert lab["answerCase"].currentText().startswith(case)


def test_a_slip_gets_a_hint_and_the_summary_names_its_rule(lab):
    lab.trigger("actionPractice")
    run = solve(lab, slip=True)
    summary = lab["exerciseSummary"].text()
    assert lab["exerciseSummary"].isVisible() and not lab["checkButton"].isVisible()
    assert f"first try: {len(run) - 1} of {len(run)}" in summary
    assert f"Look again at: Case {run[0].case}" in summary
    assert lab["practiceStatus"].text() == "1 exercise finished."


def test_enter_goes_on_and_three_clean_runs_suggest_the_next_level(lab):
    lab.trigger("actionPractice")
    for _ in range(3):
        assert "medium" not in lab["practiceStatus"].text()
        solve(lab)
        assert "Look again" not in lab["exerciseSummary"].text()
        lab.keys(lab["practice"].focusWidget(), "Return")
        assert lab["checkButton"].isVisible()
    assert lab["practiceStatus"].text() == "3 exercises finished, 3 without help. You are ready for “medium”."


def test_practice_asks_the_other_three_questions(lab):
    lab.trigger("actionPractice")
    practice = lab["practice"]
    lab.choose("exerciseTask", "Give the inertia")
    inertia = dense_inertia(graph_by_definition(practice.exercise.tree))
    for name, count in zip(("Positive", "Zero", "Negative"), inertia, strict=True):
        lab.type(f"answer{name}", str(count), enter=name == "Negative")
    assert lab["exerciseFeedback"].text() == "Correct."
    lab.choose("exerciseTask", "Count in this interval")
    lab.press("revealButton")
    count = dense_count_in(graph_by_definition(practice.exercise.tree), practice.exercise.snapshot.interval)
    assert lab["exerciseSummary"].text().startswith(f"{count} eigenvalue")
    lab.choose("exerciseTask", "Cograph or not")
    wrong, right = ("answerYes", "answerNo")[:: 1 if practice.exercise.snapshot.settled().p4 else -1]
    for answer in (wrong, right):
        lab.press(answer)
        lab.press("checkButton")
        assert (lab["exerciseFeedback"].text() == "Correct.") == (answer == right)
    assert lab["practiceStatus"].text() == "3 exercises finished, 1 without help."


def test_new_worksheets_cannot_be_looked_up_but_their_key_sets_them_again(lab, pick_file):
    def save(name):
        path = pick_file(f"{name}.tex")
        lab.press("worksheetSave")
        return path.read_text(), path.with_name(f"{name}-key.tex").read_text()

    lab.trigger("actionWorksheets")
    (sheet, answers), (other, _) = save("first"), save("second")
    key = re.search(r"key ([-\w]{14})", answers)[1]
    assert sheet != other and key not in sheet
    lab.choose("worksheetOrigin", "an earlier key")
    lab.type("worksheetKey", key[:-1])
    assert "is not the key" in lab["worksheetsStatus"].text()
    lab.type("worksheetKey", key.lower(), enter=False)
    assert save("again") == (sheet, answers)


def test_worksheets_and_the_steps_are_saved_from_the_menus(lab, pick_file):
    path = pick_file("sheet.pdf")
    lab.trigger("actionWorksheets")
    lab.press("worksheetSave")
    assert path.read_bytes()[:4] == path.with_name("sheet-key.pdf").read_bytes()[:4] == b"%PDF"
    path = pick_file("slides.tex")
    lab.trigger("actionBeamerSlides")
    assert path.read_text().count("\\begin{frame}") >= 9


@pytest.mark.slow
def test_no_tree_comes_twice_even_after_a_restart(launch):
    graphs = []
    for _ in range(2):
        lab = launch()
        lab.trigger("actionPractice")
        for turn in range(4):
            if turn:
                lab.press("nextExerciseButton")
            graphs.append(graph_by_definition(lab["practice"].exercise.tree))
        lab.window.close()
    assert not any(nx.is_isomorphic(*pair) for pair in combinations(graphs, 2))
    lab = launch()
    lab.trigger("actionPractice")
    for _ in range(6):  # past the last of the easy trees
        before = graph_by_definition(lab["practice"].exercise.tree)
        lab.press("nextExerciseButton")
        assert not nx.is_isomorphic(before, graph_by_definition(lab["practice"].exercise.tree))
    lab["exerciseSeed"].setValue(1)
    lab.choose("exerciseDifficulty", "medium")
    lab.choose("exerciseDifficulty", "easy")
    assert nx.utils.graphs_equal(graph_by_definition(lab["practice"].exercise.tree), graphs[0])


@pytest.mark.slow
def test_results_last_between_runs_and_can_be_saved_or_forgotten(launch, pick_file):
    lab = launch()
    lab.trigger("actionPractice")
    solve(lab)
    lab.choose("exerciseTask", "Give the inertia")
    lab.press("revealButton")
    lab.window.close()
    lab = launch()
    lab.trigger("actionPractice")
    assert lab["practiceStatus"].text() == "2 exercises finished, 1 without help."
    assert lab["exerciseTask"].currentText() == "Give the inertia"
    path = pick_file("results.csv")
    lab.press("saveResultsButton")
    rows = csv.DictReader(path.read_text("utf-8-sig").splitlines())
    assert [(row["exercise"], row["without help"]) for row in rows] == [
        ("Diagonalize step by step", "yes"),
        ("Give the inertia", "no"),
    ]
    lab.press("startOverButton")
    lab.press_text("Forget them")
    lab["practice"].close()
    lab.trigger("actionPractice")
    assert not lab["practiceStatus"].text() and not lab["saveResultsButton"].isVisible()


@pytest.mark.slow
@pytest.mark.parametrize(
    "stored", ["{", "[1, 2]", "[[[1]], []]", "[[[0, 0, [], 0, 0, {}]], []]", "[[], [1e999]]"]
)
def test_a_damaged_record_does_not_keep_practice_from_opening(lab, stored):
    lab.window.preferences.put("practice", stored)
    lab.trigger("actionPractice")
    assert lab["checkButton"].isVisible()
