"""Lessons and runs as web pages, in a real browser. `browse` fails a test whose page makes any request."""

import networkx as nx
import pytest

from cograph_gui import playback
from cograph_gui.cli import main
from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.graph import from_networkx
from cograph_gui.engine.numbers import Rational, parse_number
from cograph_gui.teaching.lesson_handout import export_lesson
from cograph_gui.teaching.lessons import VIEWS, Lesson, Page, read_lesson, shipped_lessons
from cograph_gui.teaching.questions import Question

HOSTILE = "</script><img src=x>"
PHONE = {"width": 390, "height": 760, "has_touch": True, "is_mobile": True}


@pytest.fixture
def exported(qapp, tmp_path):
    def exported(lesson):
        path = tmp_path / f"{lesson}.html"
        assert main(["lesson", str(lesson), str(path)]) == 0
        return path

    return exported


def title(page):
    return page.locator("h2:visible").inner_text()


def said(page):
    return " ".join(page.locator("main").inner_text().split())


def swipe(page, start, end):
    touch = page.context.new_cdp_session(page)
    for kind, points in (("Start", [start]), ("Move", [end]), ("End", [])):
        fingers = [{"x": x, "y": y} for x, y in points]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": fingers})


@pytest.mark.slow
def test_a_lesson_steps_by_click_and_by_key_and_keeps_its_place(browse, exported):
    page = browse(exported(3))
    assert title(page) == "The six cases" and page.get_by_role("button", name="Back").is_disabled()
    for _ in range(2):
        page.get_by_role("button", name="Next").click()
    assert title(page) == "The tree closes up" and "last leaf" not in said(page)
    for key in ("ArrowRight", "Space"):
        page.keyboard.press(key)
    assert title(page) == "The tree closes up" and "last leaf" in said(page)
    page.keyboard.press("PageDown")
    assert "Case 1a" in said(page) and "Subtract row" not in said(page)
    page.keyboard.press("ArrowRight")
    page.reload()
    assert "Subtract row" in said(page) and page.locator("svg:visible").count() == 1
    for _ in range(2):
        page.keyboard.press("ArrowLeft")
    assert "last leaf" in said(page)
    page.get_by_label("Go to a page").select_option(index=20)
    assert title(page) == "All six"
    page.keyboard.press("End")
    assert title(page) == "Summary" and page.get_by_role("button", name="Next").is_disabled()


def test_a_swipe_turns_the_page_but_not_one_that_scrolls(browse, exported):
    page = browse(exported(4), **PHONE)
    swipe(page, (300, 300), (100, 310))
    assert title(page) == "Nine vertices"
    swipe(page, (200, 500), (140, 200))
    assert title(page) == "Nine vertices"
    swipe(page, (100, 300), (300, 300))
    assert title(page) == "The worked example"
    page.get_by_label("Go to a page").select_option(index=7)
    before = page.url
    swipe(page, (300, 300), (100, 300))
    assert title(page) == "The algorithm" and page.url == before


def test_a_choice_may_be_tried_again_and_the_reason_comes_with_the_right_one(browse, exported):
    page = browse(exported(1))
    page.get_by_label("Go to a page").select_option(index=5)
    choices = page.locator(".choice:visible")
    choices.nth(0).click()
    assert "It is not A. Try again." in said(page) and "Answer" not in said(page)
    choices.nth(1).click()
    assert "✓ Right" in said(page) and "at a join" in said(page) and choices.nth(0).is_disabled()
    page.keyboard.press("ArrowLeft")
    assert "Answer" not in said(page) and "Right" not in said(page)
    page.get_by_role("button", name="Show answer").click()
    assert "at a join" in said(page) and "Right" not in said(page)


@pytest.mark.slow
def test_a_number_is_marked_as_the_window_marks_it(browse, qapp, tmp_path):
    question = Question("Well?", "Because.", number=Rational(-3, 2))
    pages = (Page("Ask", "", Snapshot(), view="text", question=question), Page("End", "", Snapshot()))
    export_lesson(Lesson("One", pages), path := tmp_path / "one.html")
    page = browse(path)
    replies = ["-3/2", "−1.5", " - 6 / 4 ", "3/-2", "-1,5", "-15e-1", "-.15E+1", "-0.3/0.2", "-1.50", "3/2"]
    replies += ["-1.5000000000000000001", "-1,500", "", "1/0", "-3/2/1", "x", "-", "-1.5.", "0x10", HOSTILE]
    for reply in replies:
        try:
            expected = "✓ Right" if parse_number(reply) == question.number else "It is not"
        except CographError:
            expected = "Type a number"
        page.get_by_label("Your answer").fill(reply)
        page.keyboard.press("Enter")
        assert page.get_by_role("status").inner_text().startswith(expected), reply
        assert ("Because." in said(page)) == (expected == "✓ Right") and title(page) == "Ask"
        page.keyboard.press("PageUp")


def test_a_name_and_a_lecturers_words_stay_text_in_every_view(browse, qapp, tmp_path):
    graph = nx.complete_graph([HOSTILE, 'b" onload="alert(1)', "<!--"])
    snapshot, question = (
        Snapshot(from_networkx(graph)).settled(),
        Question(*[HOSTILE] * 2, (HOSTILE,) * 2, "A"),
    )
    pages = [Page(HOSTILE, HOSTILE, snapshot, 1, view, until={"step": 2}) for view in VIEWS]
    pages.append(Page(HOSTILE, HOSTILE, snapshot, view="text", show=("graph", "diagonal"), question=question))
    export_lesson(Lesson(HOSTILE, tuple(pages)), lesson := tmp_path / "lesson.html")
    playback(graph, why=True).save(run := tmp_path / "run.html")
    for path in (lesson, run):
        page = browse(path)
        assert page.locator("img, [onload]").count() == 0 and page.locator("script").count() == 2
        assert HOSTILE in page.locator("svg:visible").first.text_content() and HOSTILE in page.title()
        page.keyboard.press("End")
        assert page.get_by_role("button", name="Next").is_disabled()


EACH_PRESS = """() => {
  const faults = [], next = document.getElementById("next");
  for (;;) {
    const page = document.querySelector(".page:not(.away)"), name = page.querySelector("h2").textContent;
    if (document.documentElement.scrollWidth > 390) faults.push(`${name}: too wide`);
    for (const figure of page.querySelectorAll("svg")) {
      const scale = figure.getBoundingClientRect().width / figure.viewBox.baseVal.width;
      if (scale && scale < 0.75) faults.push(`${name}: shrunk to ${scale}`);
      if (figure.getAttribute("aria-label").length < 20) faults.push(`${name}: not described`);
    }
    if (next.disabled) return [name, faults];
    next.click();
  }
}"""


@pytest.mark.slow
@pytest.mark.parametrize("number", range(1, len(shipped_lessons()) + 1))
def test_a_shipped_lesson_is_small_and_fits_a_phone_at_every_press(browse, exported, number):
    path = exported(number)
    assert path.stat().st_size < 2_000_000
    page = browse(path, **PHONE)
    assert page.locator(".page").count() == len(read_lesson(shipped_lessons()[number - 1]).pages)
    assert page.evaluate(EACH_PRESS) == ["Summary", []]


def test_it_follows_the_readers_theme_and_prints_whole_and_light(browse, exported):
    page = browse(exported(2), dark=True)
    red = "Number(getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0])"
    assert page.evaluate(red) < 60
    page.emulate_media(media="print")
    assert page.evaluate(red) > 240 and page.locator(".page:visible").count() == 14
    words = said(page)
    assert words.index("Summary") < words.index("Only the signs are kept") and "largest dimension" in words


@pytest.mark.slow
def test_a_run_shows_each_step_and_with_why_each_derivation(browse, qapp, tmp_path):
    arguments = ["export", "(a + b) * c", str(path := tmp_path / "run.html"), "--what", "steps", "--x", "1"]
    assert main(arguments) == 0
    page, titles = browse(path), []
    for _ in range(4):
        page.keyboard.press("ArrowRight")
        titles.append(title(page).partition(":")[0])
    assert titles == ["Step 1. Case 2a", "Step 2. Case 1a", "Result", "The rules"]
    page.keyboard.press("ArrowLeft")
    assert "The diagonal: a has 2, b has −1/2, c has 1" in page.locator("svg:visible").get_attribute(
        "aria-label"
    )
    assert main([*arguments, "--why"]) == 0
    derived = [text for text in browse(path).locator("h2").all_text_contents() if text.startswith("Why?")]
    assert [text[5:12] for text in derived] == ["Case 2a", "Case 1a"]


@pytest.mark.slow
def test_several_runs_in_one_notebook_page_step_apart(browse, qapp, tmp_path):
    run = playback("a * b * c")
    cells = [each._repr_html_() for each in (run, run, playback("P4", 2, any_graph=True))]
    (path := tmp_path / "notebook.html").write_text(f"<meta charset=utf-8>{''.join(cells)}", encoding="utf-8")
    page = browse(path)
    frames = [page.frame_locator("iframe").nth(index) for index in range(3)]
    for frame, presses in zip(frames, (2, 0, 1), strict=True):
        for _ in range(presses):
            frame.get_by_role("button", name="Next").click()
    assert [title(frame)[:6] for frame in frames] == ["Step 2", "Start:", "Step 1"]
