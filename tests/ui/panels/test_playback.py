import pytest
from PySide6.QtCore import QPoint

from cograph_gui.engine.diagonalize.rules import Case
from tests.ui.driver import cell, click, rows, styled, texts


def test_the_buttons_the_slider_and_the_list_all_move_the_playback(lab):
    slider = lab["playbackSlider"]
    assert (slider.minimum(), slider.maximum()) == (0, 8)
    seen = []
    for name in ("Next", "Next", "Back", "Last", "First"):
        lab.press(f"playback{name}")
        seen.append(slider.value())
    click(slider, QPoint(slider.width() // 2, slider.height() // 2))
    seen.append(lab["playbackCounter"].text())
    click(lab["stepList"], cell(lab["stepList"], 2))
    assert [*seen, slider.value()] == [1, 2, 1, 8, 0, "4 / 8", 3]


def test_a_step_shows_its_case_its_arithmetic_the_pair_and_the_final_values(lab):
    lab.keys(lab.tree, "F8", "F8", "F8")
    assert lab["stepTitle"].text() == "Case 1a: join, α + β ≠ 2"
    assert "d(v6) = (αβ − 1)/(α + β − 2) = (0·0 − 1)/(−2) = 1/2" in lab["stepText"].text()
    assert [spot.key for spot in lab.tree.placement.finals] == ["v1", "v2", "v5"]
    assert {"positive: 0", "zero: 1", "negative: 2", "1/2"} <= set(texts(lab.tree))
    for name, style in (("v5", "leaving"), ("v6", "marked")):
        assert [(disc.x, disc.y) for disc in styled(lab.graph.figure(), style)] == [lab.graph.points()[name]]
    rules = lab["rulesTable"].figure()
    [lit] = styled(rules, "changed")
    assert [cell.text for cell in rules.labels() if lit.rect[1] < cell.y < lit.rect[3]] == [
        "1a", "join", "α + β ≠ 2", "α + β − 2", "(αβ − 1)/(α + β − 2)", "k",
    ]  # fmt: skip
    assert texts(lab["rulesTable"])[:6] == ["case", "under", "if", "d(k)", "d(l)", "final"]


def test_play_runs_to_the_end_and_stops(lab, qtbot):
    lab.type("expressionEdit", "K3")
    lab.choose("playbackSpeed", "4×")
    lab.press("playbackPlay")
    qtbot.waitUntil(lambda: lab["playbackSlider"].value() == 2)
    assert not lab.session.playback.playing and "Done" in lab["stepText"].text()


def test_the_tree_closes_up_on_the_way_to_the_next_step_which_then_shows_its_pair_and_its_result(launch):
    lab = launch(motion=True)
    lab["playbackSlider"].setValue(1)
    lab.tree.motion.stop()
    lab.press("playbackNext")
    motion, heights, shown = lab.tree.motion, [], []
    for share in (0.05, 0.3, 0.7, 0.999):
        motion.setCurrentTime(int(share * motion.duration()))
        heights += [label.y for label in lab.tree.figure().labels() if label.text == "v1"]
        shown.append((any(text.strip() == "α =" for text in texts(lab.tree)), "final" in texts(lab.tree)))
    assert len(heights) == 4 and heights[0] < heights[1] < heights[2] == heights[3]
    assert shown == [(False, False), (False, False), (True, False), (True, True)]


def test_choosing_the_pairs_explains_a_wrong_pick_and_ends_with_the_same_inertia(lab):
    usual = rows(lab["diagonalTable"])
    lab.press("choosePairButton")
    for name in ("v1", "v9"):
        click(lab.tree, lab.tree.position_of(name))
    assert "not siblings" in lab["stepNote"].text() and lab["playbackSlider"].value() == 0
    for name in ("v7", "v5"):
        click(lab.tree, lab.tree.position_of(name))
    assert "v7 and v5 are siblings" in lab["stepText"].text()
    lab.press("playbackLast")
    assert rows(lab["diagonalTable"]) != usual
    assert "differs" in lab["stepNote"].text() and "inertia (3, 1, 5) is the same" in lab["stepNote"].text()


def test_the_matrix_steps_through_its_operations_and_ends_diagonal(launch):
    lab = launch("K3")
    lab.keys(lab.tree, "Ctrl+3")
    view = lab["matrixPanel"].view
    lab.press("matrixNext")
    assert styled(view.figure(), "changed") and lab["playbackSlider"].value() == 1
    while lab["matrixNext"].isEnabled():
        lab.press("matrixNext")
    entries = sorted(
        (label.y, label.x, label.text) for label in view.figure().labels() if label.text[0] != "v"
    )
    assert [text for _, _, text in entries] == ["−2", "0", "0", "0", "−3/2", "0", "0", "0", "2/3"]
    lab.type("expressionEdit", "K90")
    assert "vertices" in " ".join(texts(view))


@pytest.mark.slow
@pytest.mark.parametrize("case", list(Case))
def test_the_examples_menu_has_an_instance_of_each_case(lab, case):
    [action] = [a for a in lab["examplesButton"].menu().actions() if a.text().startswith(f"Case {case}")]
    action.trigger()
    assert case in [row[1] for row in rows(lab["stepList"])]
