"""From a worksheet to a table of marks, in the window."""

import csv
import json
from xml.etree import ElementTree

import pytest
from PySide6.QtWidgets import QFileDialog

from tests.teaching import handed_in
from tests.ui.driver import cell, click, rows


def test_a_page_is_set_and_its_answers_are_marked_from_the_menus(lab, pick_file, tmp_path, monkeypatch):
    page = pick_file("week.html")
    lab.trigger("actionWorksheets")
    lab.type("worksheetCourse", "Algebra II", enter=False)
    lab.keys(lab["worksheetSteps"], "Up")
    lab.keys(lab["worksheetInterval"], "Down")
    lab.press("worksheetSavePage")
    assert "<h1>Algebra II</h1>" in page.read_text("utf-8")
    key = (tmp_path / "week-key.json").read_bytes()
    lab.press("worksheetSavePage")
    assert (
        "another name" in lab["worksheetsStatus"].text() and (tmp_path / "week-key.json").read_bytes() == key
    )
    versions = handed_in.versions_in(pick_file("week-key.json"))
    assert [each["kind"] for each in versions[3]["exercises"]] == ["steps", "steps", "inertia", "cograph"]
    (folder := tmp_path / "class").mkdir()
    (folder / "a.json").write_text(json.dumps(handed_in.answers(versions[0], "<b>Ann")))
    (folder / "b.json").write_text(json.dumps(handed_in.answers(versions[3], "=1+1", slip_at=1)))
    (folder / "photo.jpg").write_bytes(b"\xff\xd8")
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(folder))

    lab.trigger("actionMarkAnswers")
    assert not lab["marksSave"].isEnabled()
    lab.press("marksKey")
    lab.press("marksFolder")
    table = lab["marksTable"]
    assert [row[:2] for row in rows(table)] == [["photo.jpg", ""], ["<b>Ann", "1"], ["=1+1", "4"]]
    assert lab["marksStatus"].text() == "Marked 2 files. Not marked: 1."
    click(table.viewport(), cell(table, 2))
    assert "Exercise 2, step 1: " in lab["marksDetails"].toPlainText()
    saved = pick_file("marks.csv")
    lab.press("marksSave")
    *marks, stray = csv.DictReader(saved.read_text("utf-8-sig").splitlines())
    assert [m["file"] for m in (*marks, stray)] == ["a.json", "b.json", "photo.jpg"] and not stray["score"]
    assert [(m["name"], int(m["out_of"]) - int(m["score"])) for m in marks] == [("<b>Ann", 0), ("'=1+1", 2)]

    pick_file("week.html")
    lab.press("marksKey")
    assert "It is a web page" in lab["marksStatus"].text() and not rows(table)


def test_a_picture_of_the_current_step_is_saved_at_a_given_width(lab, pick_file):
    path = pick_file("step.svg")
    lab.window.session.playback.seek(3)
    lab.trigger("actionForAGivenWidth")
    lab.type("fittedWidth", "wide")
    assert "is not a width" in lab["fittedPictureStatus"].text()
    lab.type("fittedWidth", "80mm")
    svg = ElementTree.parse(path).getroot()
    assert float(svg.get("width").removesuffix("mm")) == pytest.approx(80, abs=0.3)
    assert "Final values" in "".join(svg.itertext())
