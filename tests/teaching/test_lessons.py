import json
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import pytest

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.diagonalize.theorems import structure
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.formats.files.native import to_data
from cograph_gui.formats.notations.template import member
from cograph_gui.teaching.examples import family_examples
from cograph_gui.teaching.lessons import read_lesson, shipped_lessons, write_lesson
from cograph_gui.teaching.text_slides import text_slides

DATA = Path(__file__).parents[1] / "data"
OLDER = sorted((DATA / "afde4ad-lessons").iterdir())


@pytest.mark.parametrize("path", [*shipped_lessons(), *OLDER], ids=lambda path: path.stem)
def test_a_lesson_is_written_back_as_it_was_read_in_the_oldest_version_that_holds_it(tmp_path, path):
    def contents(path):
        return [
            {
                key: to_data(value) if isinstance(value, Snapshot) else value
                for key, value in vars(page).items()
            }
            for page in read_lesson(path).pages
        ]

    write_lesson(read_lesson(path), copy := tmp_path / "copy.lesson")
    assert contents(copy) == contents(path)
    assert json.loads(copy.read_bytes())["version"] == (2 if path in OLDER else 3)


def test_the_sample_of_version_3_opens_whole():
    title, text, choice, number, open_one, line, why, tree = read_lesson(DATA / "version-3.lesson").pages
    assert (title.view, title.typeset()[1], title.presses) == ("title", "Sample of bold words.", 0)
    assert (text.paragraphs(), text.presses) == (["Sample of {G\u0305, ℝ}.", "(0, 1; 1, 0)"], 1)
    assert choice.question.typeset() == ("Sample question?", ("One", "2"), "Answer: B. Sample reason.")
    assert [number.question.is_right(reply) for reply in ("−1.5", "-6/4", "3/2")] == [True, True, False]
    assert open_one.question.typeset()[2] == "Sample reason." and open_one.presses == 1
    assert (line.before.content.order, why.show, tree.show) == (3, ("numbers",), ("cotree",))


def test_a_page_of_text_fills_press_by_press_and_nothing_moves(qapp):
    _, text, choice, *_ = read_lesson(DATA / "version-3.lesson").pages
    page = replace(text, question=choice.question)
    slides = [figure.labels() for figure in text_slides(page, 740, 520)]
    news = [[label.text for label in now if label not in before] for before, now in pairwise(slides)]
    assert news == [
        ["(0, 1; 1, 0)"],
        ["Sample question?", "A", "One", "B", "2"],
        ["Answer: B. Sample reason."],
    ]
    assert all(label in now for before, now in pairwise(slides) for label in before)


def test_a_dollar_in_a_version_1_lesson_stays_a_dollar_when_it_is_saved_again(tmp_path):
    data, words = json.loads((DATA / "version-1.lesson").read_bytes()), r"$5, $x_1$ and \$"
    data["pages"][0] |= {"title": words, "text": words, "task": words}
    (path := tmp_path / "old.lesson").write_text(json.dumps(data))
    for _ in range(2):
        assert read_lesson(path).pages[0].typeset() == (words, words, f"Your turn: {words}")
        write_lesson(read_lesson(path), path)


def test_the_sample_of_version_2_opens_whole():
    first, second = read_lesson(DATA / "version-2.lesson").pages
    assert first.typeset() == ("Sample of K₃", "Sample text: λ₃ > 3/2, for $5.", "Your turn: Set x = 1.")
    assert (first.view, first.eigenvalue, first.until, second.view) == ("bisection", 3, {"x": "1"}, "rules")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"until": {"run": "rm"}}, "cannot wait for"),
        ({"view": "web"}, "view"),
        ({"document": {"tree": ["a +"]}}, "Page 1"),
        ({"text": 3}, "text"),
        ({"text": "It costs $5."}, "Page 1: A . opens a formula"),
        ({"task": r"$\input{notes}$"}, "Page 1: .*not among the commands"),
        ({"eigenvalue": 5}, "eigenvalue"),
        ({"show": ["energy"]}, "playback cannot show.*Use cotree, graph"),
        ({"show": "graph"}, "show"),
        ({"view": "text", "show": ["cotree", "graph"]}, "either"),
        ({"view": "text", "show": ["cotree"], "document": {"expression": "P4"}}, "no cotree"),
        ({"view": "text", "text": "$a\n\nb$"}, "opens a formula"),
        ({"view": "text", "show": ["diagonal"], "document": {"tree": ["K13"]}}, "1 to 12 vertices"),
        ({"before": {"tree": ["a"]}}, "belongs on a page"),
        ({"question": {"ask": "?", "reason": ""}}, "belongs on a page"),
        *(
            ({"view": "text", "question": {"ask": "?", "reason": ""} | fault}, f"Page 1: .*{cause}")
            for fault, cause in (
                ({"ask": None}, "ask"),
                ({"reason": "$"}, "opens a formula"),
                ({"choices": ["a"], "right": "A"}, "2 to 6"),
                ({"choices": ["a", "b"], "right": "C"}, "A, B"),
                ({"choices": ["a", "b"], "right": "AB"}, "A, B"),
                ({"choices": ["a", "b"], "right": "A", "number": "1"}, "either"),
                ({"number": "many"}, "many"),
            )
        ),
    ],
)
def test_a_damaged_lesson_names_its_page_and_cause(tmp_path, change, cause):
    data = json.loads(OLDER[0].read_bytes()) | {"version": 3}
    data["pages"][0] |= change
    (tmp_path / "bad.lesson").write_text(json.dumps(data))
    with pytest.raises(CographError, match=cause):
        read_lesson(tmp_path / "bad.lesson")


@pytest.mark.parametrize("family", family_examples(), ids=lambda family: family.template)
def test_each_shipped_family_has_depth_three_and_is_borderenergetic_up_to_50(family):
    for r in range(1, 51):
        tree = member(family.template, r)
        assert Solver(tree).spectrum().borderenergetic is True and structure(tree).depth == 3


def test_a_page_of_text_shows_the_diagonal_of_its_document(qapp):
    page = replace(read_lesson(DATA / "version-3.lesson").pages[1], text="", show=("diagonal",))
    [slide] = text_slides(page, 740, 520)
    assert [label.text for label in slide.labels()[1:]] == [
        *("a", "−2", "b", "−3/2", "c", "2/3"),
        *("positive: 1", "zero: 0", "negative: 2"),
    ]
