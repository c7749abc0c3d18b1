"""A student fills in the page and saves a file, and the teacher marks it."""

import csv
import json
import random
import re

import pytest

from cograph_gui.cli import main
from cograph_gui.teaching.answer_files import _text
from cograph_gui.teaching.scoring import _number
from tests.teaching import handed_in

HOSTILE = "</script><img src=x>"
KEY = "7TMG-FS4P-ST4W"


@pytest.fixture
def sheet(qapp, tmp_path):
    """Exports a page, and gives it with the versions in its key."""

    def sheet(graph="K1 * (K2 + K1)", *more):
        path = tmp_path / "week 3.html"
        assert main(["export", graph, str(path), "--what", "worksheet", "--key", KEY, *more]) == 0
        return path, handed_in.versions_in(tmp_path / "week 3-key.json")

    return sheet


def enter(part, entries):
    for name, value in entries.items():
        field = part.locator(f"[name={name}]")
        is_list = name in ("k", "l", "case", "cograph", "a", "b", "c", "d")
        field.select_option(value) if is_list else field.fill(value)


def fill_in(page, answers):
    page.get_by_label("Your name").fill(answers["name"])
    page.get_by_label("Version").select_option(str(answers["number"]))
    for section, reply in zip(page.locator("section").all(), answers["answers"], strict=True):
        for index, row in enumerate(reply.get("steps", ())):
            enter(section.locator("tbody tr").nth(index), row)
        enter(section, {} if "steps" in reply else reply)


def save(page, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name="Save my answers").click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


@pytest.mark.slow
def test_a_perfect_sheet_one_with_other_pairs_and_one_with_a_slip(sheet, browse, tmp_path, capsys):
    path, versions = sheet("K1 * (K2 + K1)", "--versions", "3", "--difficulty", "1")
    students = [
        handed_in.answers(versions[0], HOSTILE),
        handed_in.answers(versions[0], "=1+1", choose=max),
        handed_in.answers(versions[2], "Žofie", slip_at=2),
    ]
    assert students[0]["answers"][1] != students[1]["answers"][1]
    students[2]["answers"][0] = students[0]["answers"][0]  # so that there is just one slip
    files = []
    for student, width in zip(students, (1366, 390, 1366), strict=True):
        fill_in(page := browse(path, width), student)
        files.append(save(page, tmp_path / "class"))
        assert "incomplete" not in page.get_by_role("status").inner_text() and not page.locator("img").count()
        assert page.evaluate("document.documentElement.scrollWidth") == width
    key, table = tmp_path / "week 3-key.json", tmp_path / "marks.csv"
    assert main(["mark", str(key), *map(str, files), "--csv", str(table)]) == 0
    rows = list(csv.DictReader(table.read_text("utf-8-sig").splitlines()))
    assert [(row["name"], row["version"], int(row["out_of"]) - int(row["score"])) for row in rows] == [
        (HOSTILE, "1", 0),
        ("'=1+1", "1", 0),
        ("Žofie", "3", 1),
    ]
    assert "Exercise 2, step 2: d(" in capsys.readouterr().out


@pytest.mark.slow
def test_a_reload_or_another_version_loses_nothing_until_it_is_cleared(sheet, browse, tmp_path):
    path, versions = sheet("K2", "--versions", "2", "--difficulty", "1")
    fill_in(page := browse(path), handed_in.answers(versions[1]))
    before = save(page, tmp_path).read_text()
    page.get_by_label("Version").select_option("1")
    assert page.get_by_label("Positive").input_value() == ""
    page.get_by_label("Version").select_option("2")
    page.reload()
    assert save(page, tmp_path).read_text() == before
    page.once("dialog", lambda question: question.accept())
    page.get_by_role("button", name="Clear").click()
    page.reload()
    assert page.get_by_label("Your name").input_value() == page.get_by_label("Positive").input_value() == ""


def test_saving_asks_for_a_name_and_points_out_what_is_incomplete(sheet, browse, tmp_path):
    page = browse(sheet("K2", "--exercises", "interval")[0])
    page.get_by_role("button", name="Save my answers").click()
    assert "Enter your name" in page.get_by_role("status").inner_text()
    page.keyboard.type("Ann")
    page.get_by_label("Eigenvalues", exact=True).fill("1")
    assert save(page, tmp_path).name == "week-3-Ann.json"
    assert page.get_by_role("status").inner_text().endswith("Still incomplete: Exercise 1.")


def test_a_browser_that_stores_nothing_says_so_and_still_saves(sheet, browse, tmp_path):
    path, [version] = sheet("K2", "--exercises", "none")
    page = browse(path)
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full'); }; }")
    fill_in(page, answers := handed_in.answers(version))
    assert page.get_by_text("does not let the page keep").is_visible()
    assert json.loads(save(page, tmp_path).read_text()) == answers


def test_the_teachers_text_stays_text(sheet, browse, tmp_path, capsys):
    path, [version] = sheet(
        f'"{HOSTILE}" * " a  b"', "--course", HOSTILE, "--date", HOSTILE, "--exercises", "none"
    )
    fill_in(page := browse(path), handed_in.answers(version))
    assert page.inner_text("h1") == HOSTILE and not page.locator("img").count()
    assert HOSTILE in page.locator("svg text").all_text_contents()
    assert main(["mark", str(tmp_path / "week 3-key.json"), str(save(page, tmp_path))]) == 0
    assert capsys.readouterr().out.endswith("1 of 1\n")


def test_the_page_holds_neither_the_key_nor_an_answer(sheet, monkeypatch):
    path, versions = sheet("K3", "--versions", "8")
    text = path.read_text("utf-8")
    assert KEY not in text and KEY.replace("-", "") not in text
    assert {bool(version["exercises"][-1]["path"]) for version in versions} == {True, False}
    graphs = re.findall(r'<section data-kind="cograph".*?</section>', text)
    places = {tuple(re.findall(r"<circle.*?>", graph)) for graph in graphs}
    assert len(places) == len(set(map(len, places)))  # one arrangement for each number of vertices
    for answer in ("inertia", "count", "solution"):
        monkeypatch.delattr(f"cograph_gui.teaching.exercises.Exercise.{answer}")
    monkeypatch.setattr("cograph_gui.teaching.worksheet.key_text", lambda *_: '{"versions": []}')
    assert sheet("K3", "--versions", "8")[0].read_text("utf-8") == text


def test_an_entry_that_is_no_number_is_pointed_out_at_once_and_on_saving(sheet, browse, tmp_path):
    page = browse(sheet("K2", "--exercises", "none")[0])
    page.get_by_label("Your name").fill("Ann")
    field, warning = page.get_by_label("Step 1, d(k)"), page.locator("section .unread")
    field.fill("-3/")
    assert not warning.inner_text()  # it is still being typed
    field.fill("-1 1/2")
    assert "“-1 1/2”" in warning.inner_text() and field.get_attribute("aria-invalid") == "true"
    page.reload()
    assert "“-1 1/2”" in warning.inner_text()
    field.fill("-3/")
    save(page, tmp_path)
    status = page.get_by_role("status")
    assert "“-3/”" in warning.inner_text() and "Not a number in: Exercise 1." in status.inner_text()
    assert "downloads" in status.inner_text() and "downloads" not in status.locator(".problem").inner_text()
    field.fill("−1,5")
    assert not warning.inner_text() and field.get_attribute("aria-invalid") == "false"


def test_the_page_and_the_marker_agree_on_what_is_a_number(sheet, browse):
    pieces = [
        *"0011223/-−–+.,  ()e½²３*x$×^{}[]\u00a0\u200b",
        "000",
        "999",
        r"\frac",
        r"\left",
        "(1/2)",
        "**",
    ]
    pick = random.Random(3)
    texts = ["".join(pick.choices(pieces, k=pick.randint(1, 6))) for _ in range(20_000)]
    texts += [
        "-1½",
        "-1. 5",
        "1,500",
        "1/(1-1)",
        "sqrt(4)",
        "√2",
        "√-4",
        "4^(1/2)",
        r"-\dfrac{3}{2}",
        "1/2(3)",
    ]
    page = browse(sheet("K2", "--exercises", "none")[0])
    wanted = [_number(_text(text)) is not None for text in texts]
    found = page.evaluate("texts => texts.map(isNumber)", texts)
    assert [text for text, a, b in zip(texts, wanted, found, strict=True) if a != b] == []
    assert 1000 < sum(wanted) < 19_000
