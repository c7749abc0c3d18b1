"""What people expect of any desktop program: tables, tabs, files and their folders."""

import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QStandardPaths, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu

from cograph_gui.engine.matrices import MATRICES
from cograph_gui.ui.shell.document_tabs import DocumentTabs
from tests.test_start import python
from tests.ui.driver import SHIFT, cell, click
from tests.ui.shell.test_clutter import new, titles


def open_files(lab, folder, **texts):
    folder.mkdir(exist_ok=True)
    for name, text in texts.items():
        (path := folder / f"{name}.g6").write_text(text)
        lab.window.opener.open_path(path)
        lab.settle()


def test_the_specialist_matrices_wait_behind_more(lab):
    box = lab["matrixBox"]
    assert box.count() == 5 and box.itemText(4) == "More…"
    lab.keys(box, "End")
    assert box.view().isVisible() and box.count() == len(MATRICES)
    assert box.currentText() == "adjacency matrix" and not lab.session.history.canUndo()
    box.hidePopup()


def test_a_student_and_a_lecturer_have_a_menu_each(lab):
    menus = {
        each.text().replace("&", ""): {entry.text().replace("&", "") for entry in each.menu().actions()}
        for each in lab.window.menuBar().actions()
    }
    assert menus["Learn"] == {"Tour", "Lessons", "Practice…", "Glossary"}
    assert menus["Learn"] & menus["Teach"] == {"Lessons"}


def test_several_steps_are_copied_with_their_headers(lab):
    steps = lab["stepList"]
    click(steps, cell(steps, 1))
    click(steps, cell(steps, 3), SHIFT)
    lab.keys(steps, "Ctrl+C")
    lines = [line.split("\t") for line in QApplication.clipboard().text().splitlines()]
    assert [line[0] for line in lines] == ["step", "2", "3", "4"] and lab["playbackSlider"].value() == 2
    lab.keys(steps, "F8")
    assert steps.selected_rows() == [range(2, 3)]


def test_a_fraction_is_plain_in_text_and_marked_as_text_for_a_spreadsheet(lab):
    lab.keys(lab["diagonalTable"], "Ctrl+C")
    assert "v3\t1/2\t" in QApplication.clipboard().text() and "'" not in QApplication.clipboard().text()
    assert "v6\t-3/2\t" in QApplication.clipboard().text()
    lab.type("expressionEdit", '"=1+1" * "<b>" * "-cmd|x" * "Mar 1"')
    lab.keys(lab["diagonalTable"], "Ctrl+C")
    data = QApplication.clipboard().mimeData()
    table = ElementTree.fromstring(data.html()[data.html().index("<table") :])
    as_text = {each.text: "\\@" in each.get("style", "") for each in table.iter("td")}
    assert all(as_text[text] for text in ("=1+1", "<b>", "-cmd|x", "Mar 1", "-3/2")) and not as_text["-2"]
    assert [line.split("\t")[0] for line in data.text().splitlines()[1:]] == [
        "'=1+1",
        "<b>",
        "'-cmd|x",
        "Mar 1",
    ]


def test_a_second_file_opens_beside_the_first_and_the_same_file_does_not(lab, tmp_path):
    open_files(lab, tmp_path, first="Bw", second="C~")
    assert titles(lab) == ["first.g6", "second.g6"]
    open_files(lab, tmp_path, second="A_")
    assert titles(lab) == ["first.g6", "second.g6"] and lab.inertia == (1, 0, 1)
    open_files(lab, tmp_path / "week2", first="A_")
    assert titles(lab)[1:] == ["second.g6", "week2/first.g6"]


@pytest.mark.slow
def test_the_last_files_are_offered_and_can_open_by_themselves(launch, tmp_path):
    def start():
        lab = launch()
        lab.window.preferences.put("toured", True)
        lab.window.greet()
        lab.settle()
        return lab

    lab = start()
    assert not lab.banner
    open_files(lab, tmp_path, first="Bw", gone="A_", last="C~")
    lab.window.close()
    (tmp_path / "gone.g6").unlink()
    lab = start()
    assert lab.banner == "Last time you had first.g6, gone.g6, last.g6 open."
    lab.press_text("Reopen")
    assert titles(lab) == ["first.g6", "last.g6"] and "gone.g6" in lab.banner
    lab.menu("File", "Open recent", "at every start")
    lab.window.close()
    assert titles(start()) == ["first.g6", "last.g6"]


@pytest.mark.slow
def test_an_edit_retitles_only_its_own_tab_and_that_one_is_whole(lab, monkeypatch):
    new(lab, *(f"alpha{n} * (beta + gamma) * K{n}" for n in range(2, 12)))
    assert "…" in titles(lab)[1] and len(titles(lab)[1]) > 13
    changed, usual = [], DocumentTabs.setTabText
    monkeypatch.setattr(DocumentTabs, "setTabText", lambda *given: (changed.append(given[1]), usual(*given)))
    lab.type("expressionEdit", "alpha * (beta + gamma) * delta")
    assert changed == [10] and titles(lab)[10] == "alpha ⊗ (beta ∪ gamma) ⊗ delta •"


def test_dialogs_open_beside_the_document_or_in_documents(lab, tmp_path, monkeypatch):
    asked = []
    for method in ("getSaveFileName", "getOpenFileName"):
        monkeypatch.setattr(QFileDialog, method, lambda *given: (asked.append(Path(given[2])), ("", ""))[1])
    monkeypatch.setattr(QStandardPaths, "writableLocation", lambda _: str(tmp_path))
    lab.trigger("actionSave")
    open_files(lab, folder := tmp_path / "week 1", first="Bw")
    for name in ("actionSave", "actionExportTheGraph", "actionOpen"):
        lab.trigger(name)
    lab["diagonalTable"].save()
    assert asked[0].parent == tmp_path
    assert asked[1:] == [folder / "first", folder / "first", folder, folder / "table"]


def test_on_macos_the_menu_bar_has_no_key_of_a_canvas_and_none_that_types(launch, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "darwin")
        lab = launch("K3")
    menus = [each.menu() for each in lab.window.menuBar().actions()]
    entries = [
        entry for menu in menus for each in (menu, *menu.findChildren(QMenu)) for entry in each.actions()
    ]
    assert not [
        e for e in entries if e.shortcuts() and e.shortcutContext() == Qt.ShortcutContext.WidgetShortcut
    ]
    assert lab.window.findChild(QAction, "actionStageSpectrum").shortcut().toString() == "Ctrl+Alt+2"
    [rename] = [each for each in entries if each.text().startswith("Re&name")]
    assert not rename.isEnabled()
    lab.select(lab.tree, "v1")
    assert rename.isEnabled()
    lab.keys(lab.tree, "Esc", "C")
    assert lab.inertia == (0, 3, 0)
    lab.menu("Graph", "Complement   C")
    assert lab.inertia == (1, 0, 2)


FILE_EVENT = """
import sys
from PySide6.QtGui import QFileOpenEvent
from cograph_gui.app import create_window
from cograph_gui.host.qt_start import application

usual, sys.platform = sys.platform, "darwin"
app = application()
sys.platform = usual
window = create_window()
app.sendEvent(app, QFileOpenEvent(sys.argv[1]))
while window.busy:
    app.processEvents()
print(window.session.document.title)
"""


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="it plays at being macOS")
def test_on_macos_a_double_clicked_file_opens(tmp_path):
    (path := tmp_path / "clicked.g6").write_text("Bw")
    assert python("-c", FILE_EVENT, path, QT_QPA_PLATFORM="offscreen").stdout == "clicked.g6\n"


COPY_AND_END = """
from cograph_gui.app import create_window
from cograph_gui.host.qt_start import application

app = application(headless=True)
window = create_window()
window.{}
print(app.clipboard().text()[:6])
"""


@pytest.mark.slow
@pytest.mark.parametrize("copying", ["docks.diagonal.table.copy()", "exporter.copy_figure('cotree', 'TikZ')"])
def test_the_program_ends_cleanly_after_copying(copying):
    result = python("-c", COPY_AND_END.format(copying))
    assert result.returncode == 0 and result.stdout.strip()
