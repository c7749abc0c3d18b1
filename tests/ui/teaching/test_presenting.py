import re
from itertools import combinations
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint

from cograph_gui.drawing.figure import Math, overlap
from cograph_gui.drawing.theme import STYLES
from cograph_gui.drawing.typeset.formula import Fraction, flattened
from cograph_gui.teaching.lessons import TEXT_VIEWS, VIEWS, read_lesson, shipped_lessons
from cograph_gui.teaching.sharing.moments import Room
from cograph_gui.teaching.sharing.page_moments import page_moments
from cograph_gui.ui.widgets.figure_view import FigureView
from tests.oracle import dense_inertia
from tests.ui.driver import drag, move, press, texts
from tests.ui.teaching.test_lesson_bar import start


@pytest.fixture
def show(lab):
    lab.keys(lab.tree, "F5")
    return lab["presentation"]


@pytest.mark.slow
def test_presenting_steps_by_every_key_and_escape_restores_the_window(lab):
    before = lab.window.geometry(), lab.window.saveState(), lab.tree.size()
    lab.keys(lab.tree, "F5")
    show, positions = lab["presentation"], []
    assert show.isFullScreen()
    for key in ("Right", "Space", "PgDown", "PgUp", "Left", "End"):
        lab.keys(show.tree, key)
        positions.append(lab["playbackSlider"].value())
    assert positions == [1, 2, 3, 2, 1, 8]
    assert {"positive: 3", "zero: 1", "negative: 5"} <= set(texts(show.tree))
    lab.keys(show.tree, "Esc")
    assert not lab.dialogs and (lab.window.geometry(), lab.window.saveState(), lab.tree.size()) == before
    lab.keys(lab.tree, "F7", "C")
    assert lab.inertia == dense_inertia(lab.drawn_graph()) != (3, 1, 5)


def test_b_blanks_and_the_spotlight_follows_the_pointer(lab, show):
    def brightness(x, y):
        return show.grab().toImage().pixelColor(x, y).lightness()

    lab.keys(show.tree, "B")
    assert brightness(5, 5) == 0
    lab.keys(show.tree, "Right", "S")
    move(show.tree, QPoint(10, 10))
    assert (
        brightness(5, 5) == 255 > 2 * brightness(show.width() - 5, 5) and lab["playbackSlider"].value() == 0
    )


def test_ask_the_room_holds_back_the_case_and_the_result(lab, show):
    lab.keys(show.tree, "A", "Right")
    assert "Which case" in " ".join(texts(show.caption)) and not any(
        "2b" in text or "d(v1)" in text for text in texts(show.caption)
    )
    lab.keys(show.tree, "Right")
    assert any(text.startswith("Case 2b") for text in texts(show.caption))


def test_editing_works_while_presenting(lab, show):
    drag(show.graph, show.graph.position_of("v1"), show.graph.position_of("v2"))
    lab.select(show.tree)  # Esc with nothing selected leaves
    assert lab.drawn_graph().has_edge("v1", "v2") and not lab.dialogs


@pytest.fixture
def projector(lab, show):
    show.showNormal()
    show.resize(1024, 768)
    lab.settle()
    return show


def key(lab, show, *keys):
    """To whatever has the focus, as a clicker sends them."""
    for each in keys:
        lab.keys(show.focusWidget() or show, each)


def views(show):
    return [view for view in show.findChildren(FigureView) if view.isVisible()]


def words(show):
    return " ".join(text for view in views(show) for text in texts(view))


def assert_legible(show, size=(1024, 768)):
    assert (show.width(), show.height()) == size
    for view in views(show):
        figure = view.figure()
        for label in figure.labels():
            assert figure.shows(label.rect), label.text
            assert STYLES[label.style].size * view.unit >= 16, label.text
        for one, other in combinations(figure.labels(), 2):
            assert not overlap(one.rect, other.rect), (one.text, other.text)


def assert_shows_its_page(page, states):
    """`states` has the words of each press on the page."""
    squeezed = ["".join(state.split()) for state in states]
    for paragraph in page.paragraphs():
        assert "".join(paragraph.split()) in squeezed[-1 if page.view in TEXT_VIEWS else 0]
    if page.question:
        ask, _, answer = (str(part).replace(" ", "") for part in page.question.typeset())
        assert ask in squeezed[-2] and answer not in squeezed[-2] and answer in squeezed[-1]
    if page.view not in TEXT_VIEWS and (case := re.search(r"case (\d\w)", page.title)):
        assert all(set(re.findall(r"Case (\d\w)", state)) == {case[1]} for state in states)
    if page.view == "bisection":
        assert len(states) <= 6 and ["0.38" in state for state in states] == [False] * (len(states) - 1) + [
            True
        ]
    if page.title == "Twins cancel":
        assert "←" not in states[0] and "←" in states[1]
    assert not re.search("Your turn|✓|…|root . of", " ".join(states))


@pytest.mark.slow
@pytest.mark.parametrize("size", [(1024, 768), (1920, 1080)], ids=str)
def test_the_whole_plan_of_the_lecture_runs_by_the_clicker_alone(lab, projector, monkeypatch, size):
    projector.resize(*size)
    monkeypatch.setattr("cograph_gui.ui.teaching.race._LARGEST_TREE", 600)
    plan = (Path(__file__).parents[3] / "docs" / "teaching.md").read_text(encoding="utf-8")
    titles = re.findall(r"(?m)^\| \d+ \| \d+ \|[^|]*\| \*([^*]+)\*", plan)
    lessons = [read_lesson(path) for path in shipped_lessons()]
    assert [*titles, "Beyond cographs"] == [lesson.title for lesson in lessons]
    lab.menu("Teach", "Lessons", titles[0])
    seen, shown = {}, set()
    for _ in range(400):
        assert_legible(projector, size)
        reading, place = lab.window.lessons.current, texts(projector.foot)[-1]
        seen.setdefault(place, []).append(words(projector))
        shown.add(projector.view)
        assert projector.view == reading.page.view
        if (page := reading.page).view == "playback" and page.show:
            assert [projector.tree.isVisible(), projector.graph.isVisible()] == [
                part in page.show for part in ("cotree", "graph")
            ]
        if len(seen[place]) == 1:
            assert (lab.session.playback.position, lab.session.snapshot.x) == (page.step, page.snapshot.x)
        if "That was the last page" in words(projector):
            break
        key(lab, projector, "PgDown")
    pages = [
        (f"{lesson.title} · {number} of {len(lesson.pages)}", page)
        for lesson in lessons
        for number, page in enumerate(lesson.pages, 1)
    ]
    assert list(seen) == [place for place, _ in pages] and len(lab.session.documents) == 1
    for place, page in pages:
        assert_shows_its_page(page, seen[place])
    for place, page in pages[:-1]:  # a web page takes the same presses
        presses = page.presses + 1 if page.view in TEXT_VIEWS else len([*page_moments(page, Room(720, 340))])
        assert presses == len(seen[place]) or page.view == "race", place
    assert shown == set(VIEWS)
    everything = " ".join(slide for slides in seen.values() for slide in slides)
    for expected in (
        "Case 2c: union",
        "3K2 ⊗ K4 energy = 18",
        "λ₇ ≈ 0.38013",
        "evidence of an induced P₄",
        "Case 3b: pendant",
        "Dashed entries are fill",
        "not cospectral · equienergetic",
    ):
        assert expected in everything
    key(lab, projector, "8")
    assert re.search(r"At [\d,]+ vertices", words(projector)) and not projector.page.isVisible()
    assert_legible(projector, size)


def retraced(lab, show, last):
    """Go on to the slide with these words, and back. Returns the number of presses each way."""
    key(lab, show, "S", "S")  # any key takes the hint away
    there = []
    while last not in words(show):
        assert len(there) < 50, f"no slide says {last}"
        there.append(words(show))
        key(lab, show, "PgDown")
    for slide in reversed(there):
        key(lab, show, "PgUp")
        assert words(show) == slide
    return len(there)


@pytest.mark.slow
def test_going_back_retraces_the_slides_as_far_as_the_lesson_before(lab, projector):
    start(lab, "The worked example")
    assert retraced(lab, projector, "4 of 4") == 12
    lab.menu("Teach", "Lessons", "The six cases")
    assert retraced(lab, projector, "8 of 23") == 15
    key(lab, projector, "PgUp")
    assert "Sylvester's law · 14 of 14" in words(projector)


def test_a_page_of_text_comes_back_at_the_next_press_and_goes_with_its_lesson(lab, projector):
    lab.menu("Teach", "Lessons", "The six cases")
    key(lab, projector, *["PgDown"] * 11, "1")
    assert projector.tree.isVisible()
    key(lab, projector, "PgUp")
    assert "is the pivot" in words(projector) and not projector.tree.isVisible()
    lab.press("lessonLeave")
    assert projector.tree.isVisible() and projector.graph.isVisible()


def test_each_view_has_a_key_and_the_clicker_steps_it(lab, projector):
    for keys, expected in (
        (["2"], "3 eigenvalues above 0"),
        (["3", "Right"], "R(v1) ← R(v1) − R(v2)"),
        (["4"], "negative eigenvalues"),
        (["5", "-", "Right"], "λ₉ lies between 0 and 16"),
        (["6", "Right"], "Case 1a"),
        (["7"], "K₉"),
        (["1", "Right"], "v5 and v6 are siblings"),
    ):
        key(lab, projector, *keys)
        assert expected in words(projector)
        assert projector.tree.isVisible() == (keys[0] in "14")
        assert_legible(projector)
    assert lab.tree.isVisible()


def test_presenting_begins_with_what_is_on_the_stage_and_follows_it(lab):
    lab.keys(lab.tree, "Alt+2")
    lab.keys(lab.window, "F5")
    assert "largest root of p" in words(lab["presentation"])
    lab.keys(lab.window, "Alt+7")
    assert "not cospectral" in words(lab["presentation"])


def test_a_presented_step_has_stacked_fractions(lab, projector):
    key(lab, projector, "Right", "Right")
    formulas = [shape.formula for shape in projector.caption.figure().labels() if isinstance(shape, Math)]
    assert sum(isinstance(part, Fraction) for formula in formulas for part in flattened(formula)) == 3


def test_a_hurried_clicker_skips_no_page(lab, projector):
    start(lab, "The six cases")
    press(projector.tree, *["PgDown"] * 4)
    lab.settle()
    assert texts(projector.page)[0] == "Case 2b" and "Case 2b: union" in words(projector)


def test_a_hurried_clicker_skips_no_paragraph_and_no_answer(lab, projector):
    lab.menu("Teach", "Lessons", "The six cases")
    press(projector, *["PgDown"] * 13)
    lab.settle()
    assert "What is d(l)?" in words(projector) and "Answer" not in words(projector)
