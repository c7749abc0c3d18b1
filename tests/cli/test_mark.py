"""`cograph mark`, on files such as a class hands in."""

import csv
import json
import shutil
from pathlib import Path

import pytest

from cograph_gui.cli import main
from cograph_gui.engine.limits import MAX_ANSWER_BYTES
from tests.teaching import handed_in

DATA = Path(__file__).parents[1] / "data"
KEY = DATA / "version-1-worksheet-key.json"


@pytest.fixture
def folder(tmp_path):
    (path := tmp_path / "class").mkdir()
    return path


@pytest.fixture
def hand_in(folder):
    def hand_in(file, name="Ann", version=0, change=None, **how):
        saved = handed_in.answers(handed_in.versions_in(KEY)[version], name, **how) | (change or {})
        (folder / file).parent.mkdir(exist_ok=True)
        (folder / file).write_text(json.dumps(saved))
        return folder / file

    return hand_in


def mark(capsys, *arguments):
    status = main(["mark", *map(str, arguments), "--json"])
    out, err = capsys.readouterr()
    return status, [json.loads(line) for line in out.splitlines()], err.splitlines()


def test_the_samples_of_the_first_format_are_marked_as_they_were(capsys):
    status, [row], _ = mark(capsys, KEY, DATA / "version-1-answers.json")
    assert (status, row["name"], row["version"], row["out_of"] - row["score"]) == (0, "Žofie Novák", 2, 1)
    assert [each["step"] for each in row["exercises"]] == [None, 2, None, None, None]


def test_every_file_that_cannot_be_marked_is_named_and_the_rest_are_marked(capsys, folder, hand_in):
    good = hand_in("ann.json")
    hand_in("bo/deep.json", "Bo", 1, slip_at=1)
    shutil.copy(good, folder / "ann (1).json")
    shutil.copy(KEY, folder / "key.json")
    (folder / ".DS_Store").write_bytes(b"\0")
    for name, data in {
        "cut.json": good.read_bytes()[:200], "photo.jpg": b"\xff\xd8\xff", "empty.json": b"",
        "nested.json": b"[" * 50_000, "big.json": b" " * MAX_ANSWER_BYTES + b"{}", "all.zip": b"PK\3\4",
    }.items():  # fmt: skip
        (folder / name).write_bytes(data)
    for name, change in {
        "other.json": {"sheet": "0" * 16}, "ninth.json": {"number": 9}, "later.json": {"version": 2},
        "few.json": {"answers": [{}]}, "typed.json": {"answers": [{"steps": [{"k": 1}]}] * 5},
        "long.json": {"name": "x" * 999},
    }.items():  # fmt: skip
        hand_in(name, change=change)
    status, rows, errors = mark(capsys, KEY, folder, good, folder / "absent.json")
    assert status == 1 and [(r["name"], r["out_of"] - r["score"]) for r in rows] == [("Ann", 0), ("Bo", 2)]
    reasons = {
        "ann (1).json": "duplicate of", "key.json": "the key of a worksheet", "cut.json": "cut short",
        "photo.jpg": "not a file of answers", "empty.json": "not a file", "nested.json": "not a file",
        "big.json": "KiB", "all.zip": "unpack", "other.json": "another worksheet", "ninth.json": "another",
        "later.json": "later release", "few.json": "damaged", "typed.json": "damaged", "long.json": "limit",
        "absent.json": "no such file",
    }  # fmt: skip
    assert len(errors) == len(reasons)
    for name, reason in reasons.items():
        assert any(f"{folder / name} was not marked" in line and reason in line for line in errors), name


def test_two_tries_under_one_name_are_both_marked_and_pointed_out(capsys, folder, hand_in):
    hand_in("first.json", slip_at=1)
    hand_in("second.json", "ANN")
    _, rows, errors = mark(capsys, KEY, folder)
    assert "second.json" in rows[0]["notes"][0] and "first.json" in rows[1]["notes"][0] and len(errors) == 2


def test_the_csv_has_a_row_for_each_student_and_runs_no_formula(capsys, folder, hand_in):
    names = ["=1+1", "@SUM(A1)", 'O"Neil, Žofie', "two\nlines\x1b[2J\ud800"]
    for number, name in enumerate(names):
        hand_in(f"{number}.json", name, slip_at=number)
    for _ in range(2):  # the second time, the table lies among the answers
        status, rows, _ = mark(capsys, KEY, folder, "--csv", folder / "marks.csv")
    with (folder / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
        table = list(csv.DictReader(file))
    assert status == 0
    assert [row["name"] for row in table] == ["'=1+1", "'@SUM(A1)", names[2], "two lines [2J"]
    for row, fields in zip(table, rows, strict=True):
        assert all(row[key] == str(fields[key]) for key in ("file", "version", "score", "out_of"))
        assert sum(int(row[f"exercise_{n}"]) for n in range(1, 6)) == fields["score"]
    assert (table[0]["percent"], table[0]["feedback"]) == ("100", "")
    assert table[1]["feedback"].startswith("Exercise 1, step 1: ")


def test_a_wrong_or_altered_key_is_refused_and_no_file_is_replaced(capsys, tmp_path, hand_in):
    good, altered, table = hand_in("ann.json"), tmp_path / "altered.json", tmp_path / "marks.csv"
    altered.write_text(KEY.read_text("utf-8").replace('"x": "0"', '"x": "1"'), "utf-8")
    table.write_text("last week")
    before = good.read_text()
    for arguments, words in (
        ((good, KEY, "--csv", table), "It is a file of answers"),
        ((altered, good, "--csv", table), "damaged"),
        ((KEY, altered, "--csv", table), "No file was marked"),
        ((KEY, altered, "--csv", good), "would replace ann.json"),
    ):
        status, rows, errors = mark(capsys, *arguments)
        assert (status, rows) == (1, []) and words in errors[-1]
    assert (table.read_text(), good.read_text()) == ("last week", before)


def test_the_csv_names_unmarked_files_and_gives_them_no_score(capsys, folder, hand_in, monkeypatch):
    (folder / "cut.json").write_bytes(hand_in("ann.json").read_bytes()[:200])
    monkeypatch.chdir(folder.parent)
    status, rows, _ = mark(capsys, KEY, "class", "--csv", "marks.csv")
    ann, cut = csv.DictReader(Path("marks.csv").read_text("utf-8-sig").splitlines())
    assert (status, len(rows), ann["percent"]) == (1, 1, "100") and None not in cut.values()
    assert {key: value for key, value in cut.items() if value} == {
        "file": str(Path("class", "cut.json")),
        "note": "Not marked. It is cut short or damaged.",
    }


def test_an_export_never_replaces_the_key_of_another_worksheet(qapp, capsys, tmp_path):
    page, key, code = tmp_path / "x.html", tmp_path / "x-key.json", ("--key", "7TMG-FS4P-ST4W")

    def export(graph, versions, *more):
        return main(["export", graph, str(page), "--what", "worksheet", "--versions", versions, *more])

    assert export("K3", "2", *code) == export("K3", "2", *code) == 0
    before = page.read_bytes(), key.read_bytes()
    for arguments in (("K3", "2"), ("K2", "2", *code), ("K3", "1", *code)):
        assert export(*arguments) == 1 and (page.read_bytes(), key.read_bytes()) == before
        error = capsys.readouterr().err
        assert "another name" in error and "--key" in error
    assert export("K3", "3", *code) == 0 and len(handed_in.versions_in(key)) == 3
    key.write_text("notes")
    assert export("K3", "3", *code) == 1 and key.read_text() == "notes"
