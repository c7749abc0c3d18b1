"""Saves, exports and autosaves: each is finished or reported, and none destroys another's work."""

import errno
import json
import os
import shutil
import threading

import pytest

from cograph_gui.engine.progress import report
from cograph_gui.formats import writing
from tests.oracle import DATA
from tests.ui.driver import click, fill, press


def tree(path):
    return json.loads(path.read_text("utf-8"))["tree"]


def autosaves(home):
    return {file: tree(file) for file in home.glob("autosave/*/*.cograph")}


def question(lab):
    [box] = lab.dialogs
    return box.text()


def saved_as(lab, pick_file, name, expression):
    lab.type("expressionEdit", expression)
    path = pick_file(name)
    lab.trigger("actionSaveAs")
    return path


@pytest.mark.slow
def test_each_document_keeps_one_autosave_of_its_own(lab, home, qtbot):
    lab.keys(lab.tree, "C", "Ctrl+Z", "Ctrl+N")
    lab.type("expressionEdit", "later")
    qtbot.waitUntil(lambda: len(autosaves(home)) == 1)
    before = autosaves(home)
    lab.trigger("actionPreviousDocument")
    lab.type("expressionEdit", "earlier")
    qtbot.waitUntil(lambda: len(autosaves(home)) == 2)
    assert before.items() <= autosaves(home).items()
    lab.keys(lab.tree, "Ctrl+Z")
    qtbot.waitUntil(lambda: autosaves(home) == before)


@pytest.mark.slow
@pytest.mark.parametrize("damage", [b"", b"{", b'{"format": "cograph-lab", "version": 99}', b"\xff\x00"])
def test_a_damaged_autosave_is_set_aside_and_the_others_are_recovered(launch, home, damage):
    (folder := home / "autosave" / "dead").mkdir(parents=True)
    (folder / "0.cograph").write_bytes(damage)
    for number, sample in enumerate(("version-1-tree.cograph", "version-1-graph.cograph"), 1):
        shutil.copy(DATA / sample, folder / f"{number}.cograph")
    lab = launch()
    lab.press_text("Recover")
    [aside] = home.glob("unreadable/*")
    assert [document.modified for document in lab.session.documents] == [True, True]
    assert aside.read_bytes() == damage and str(aside) in lab["recoveryText"].text()
    assert len(list(home.glob("autosave/*/*.cograph"))) == 2


@pytest.mark.slow
@pytest.mark.parametrize("field", ["shiftEdit", "intervalHighEdit"])
@pytest.mark.parametrize("number", ["1e-9999/30", "1e9999/1e-9999", "9" * 10_000], ids=lambda text: text[:14])
def test_any_number_that_is_accepted_is_saved_and_reopens(launch, pick_file, field, number):
    lab = launch("K2")
    lab[field].setText(number)
    lab.keys(lab[field], "Return")
    lab.press("shiftUp")
    path = pick_file("long.cograph")
    lab.trigger("actionSave")
    again = launch(path)
    assert not again.banner and again[field].text() == lab[field].text() != "0"


def test_save_asks_before_it_replaces_what_another_window_wrote(lab, launch, pick_file):
    path = saved_as(lab, pick_file, "shared.cograph", "first")
    other = launch(path)
    other.type("expressionEdit", "theirs")
    other.trigger("actionSave")
    lab.type("expressionEdit", "mine")
    lab.trigger("actionSave")
    assert "changed by another" in question(lab)
    lab.press_text("Cancel")
    assert tree(path) == ["theirs"] and lab.window.isWindowModified()
    lab.trigger("actionSave")
    lab.press_text("Replace")
    assert tree(path) == ["mine"] and not lab.window.isWindowModified()


def test_a_read_only_file_is_not_replaced_and_another_name_is_offered(lab, pick_file):
    path = saved_as(lab, pick_file, "locked.cograph", "first")
    path.chmod(0o444)
    lab.type("expressionEdit", "second")
    lab.trigger("actionSave")
    assert "read-only" in question(lab)
    copy = pick_file("copy.cograph")
    lab.press_text("Save as…")
    assert (tree(path), tree(copy)) == (["first"], ["second"])
    pick_file("locked.g6").write_text("A_")
    path.with_suffix(".g6").chmod(0o444)
    lab.trigger("actionExportTheGraph")
    assert "read-only" in lab.banner and path.with_suffix(".g6").read_text() == "A_"


@pytest.mark.parametrize(
    ("edited", "tabs"), [(False, [("second", False)]), (True, [("third", True), ("second", False)])]
)
def test_save_as_onto_an_open_file_asks_and_leaves_one_tab_for_it(lab, pick_file, edited, tabs):
    path = saved_as(lab, pick_file, "open.cograph", "first")
    if edited:
        lab.type("expressionEdit", "third")
    lab.trigger("actionNew")
    saved_as(lab, pick_file, "open.cograph", "second")
    assert "another tab" in question(lab) and tree(path) == ["first"]
    lab.press_text("Replace")
    assert [(each.snapshot.content.names[0], each.modified) for each in lab.session.documents] == tabs
    assert [each.path for each in lab.session.documents].count(path) == 1


def test_a_full_disk_gives_a_message_that_stays_and_loses_nothing(lab, pick_file, home, monkeypatch, qtbot):
    def full(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr("cograph_gui.model.autosave.RETRY_MS", 100)
    path = saved_as(lab, pick_file, "work.cograph", "first")
    lab.type("expressionEdit", "second")
    qtbot.waitUntil(lambda: list(autosaves(home).values()) == [["second"]])
    with monkeypatch.context() as disk:
        disk.setattr(os, "fsync", full)
        lab.type("expressionEdit", "third")
        qtbot.waitUntil(lambda: "Autosave did not finish" in lab.banner)
        lab.trigger("actionSave")
        lab.keys(lab.tree, "Ctrl+A")
        assert lab.banner.startswith("Not saved.") and "No space left" in lab.banner
        assert tree(path) == ["first"] and list(autosaves(home).values()) == [["second"]]
        assert lab.window.isWindowModified() and not list(path.parent.rglob("*.tmp"))
    qtbot.waitUntil(lambda: list(autosaves(home).values()) == [["third"]])
    lab.trigger("actionSave")
    assert tree(path) == ["third"] and not lab.banner


@pytest.fixture
def slow_graph6(monkeypatch):
    """Writing graph6 stalls, with its partial file open, until the event is set."""
    go = threading.Event()
    usual = writing.WRITERS["graph6"]

    def write(snapshot):
        while not go.wait(0.005):
            report("Writing", 0)
        return usual.write(snapshot)

    monkeypatch.setitem(writing.WRITERS, "graph6", writing.Writer("graph6", (".g6",), write, False, True))
    yield go
    go.set()


@pytest.mark.parametrize(("answer", "files"), [("Finish, then quit", ["out.g6"]), ("Stop and quit", [])])
def test_quitting_during_an_export_asks_and_leaves_no_partial_file(
    lab, pick_file, slow_graph6, qtbot, answer, files
):
    path = pick_file("out.g6")
    lab.focus(lab.tree)
    press(lab.tree, "Ctrl+E")
    qtbot.waitUntil(lambda: bool(list(path.parent.glob(".out.g6.*"))))
    lab.window.close()
    assert "out.g6" in question(lab)
    click(next(button for button in lab.dialogs[0].buttons() if button.text() == answer))
    if files:
        assert lab.window.isVisible()
        slow_graph6.set()
    lab.settle()
    assert not lab.window.isVisible() and [file.name for file in path.parent.glob("*out.g6*")] == files


def test_an_export_that_fails_while_quitting_is_asked_about_keeps_the_window(lab, pick_file, held_jobs):
    pick_file("no such folder/out.g6")
    lab.focus(lab.tree)
    with held_jobs:
        press(lab.tree, "Ctrl+E")
        lab.window.close()
    lab.settle()
    lab.press_text("Finish, then quit")
    assert lab.window.isVisible() and "out.g6 was not saved" in lab.banner


def test_a_list_goes_on_being_saved_when_its_window_closes(launch, pick_file, slow_graph6):
    (path := pick_file("list.g6")).write_text("Bw\nC~\n")
    lab, out = launch(path), pick_file("out.g6")
    click(lab["saveListButton"])
    lab["listBrowser"].close()
    slow_graph6.set()
    lab.settle()
    assert out.read_text() == path.read_text() and lab.banner == "Saved out.g6."


def test_a_second_export_waits_for_the_first(lab, pick_file, held_jobs):
    lab.focus(lab.tree)
    with held_jobs:
        fill(lab["expressionEdit"], "K400")
        for name in ("one.expr", "two.expr"):
            folder = pick_file(name).parent
            press(lab.tree, "Ctrl+E")
    lab.settle()
    assert [file.read_text() for file in folder.glob("*.expr")] == ["K400\n"] * 2


def test_closing_waits_for_a_pending_edit_and_then_asks_about_it(lab, held_jobs):
    with held_jobs:
        fill(lab["expressionEdit"], "K400")
        lab.window.close()
    lab.settle()
    assert lab.window.isVisible() and "Save the changes" in question(lab)
    lab.press_text("Cancel")


def test_files_opened_one_after_another_all_open(lab, pick_file, held_jobs):
    lab.focus(lab.tree)
    with held_jobs:
        for name in ("a.g6", "b.g6"):
            pick_file(name).write_text("Bw")
            press(lab.tree, "Ctrl+O")
    lab.settle()
    assert [document.title for document in lab.session.documents] == ["a.g6", "b.g6"]


def test_saving_one_document_does_not_hide_that_another_was_not_saved(lab, pick_file):
    lab.type("expressionEdit", "first")
    pick_file("no such folder/first.cograph")
    lab.trigger("actionSave")
    lab.trigger("actionNew")
    saved_as(lab, pick_file, "second.cograph", "second")
    assert "Not saved" in lab.banner and "first.cograph" in lab.banner
    lab.trigger("actionPreviousDocument")
    pick_file("first.cograph")
    lab.trigger("actionSave")
    assert not lab.banner


def test_one_failed_write_does_not_hide_another(lab, pick_file):
    for name in ("first.g6", "second.g6"):
        pick_file(f"no such folder/{name}")
        lab.trigger("actionExportTheGraph")
    assert "first.g6" in lab.banner and "second.g6" in lab.banner
