"""The import preview: its rows, its controls, and the graph that it promises."""

import threading
from itertools import product

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QRadioButton

from cograph_gui.engine.graphs.graph import graph_of
from cograph_gui.formats import reading
from cograph_gui.formats.text.guess import Guess
from cograph_gui.ui.files.table_layout import Layout
from tests.formats.files.test_workbook import xlsx
from tests.ui.driver import click, press, rows, texts
from tests.ui.files.test_reading_as import LONG, paste


def edges(lab):
    graph = graph_of(lab.session.snapshot.content)
    return {"-".join(sorted((graph.names[u], graph.names[v]))) for u, v in zip(*graph.ends, strict=True)}


def preview(lab, text):
    paste(lab, text)
    if not lab.dialogs:
        lab.menu("File", "Read as…")


def marks(lab):
    grid = lab["previewRows"]
    return [" ".join(grid.verticalHeaderItem(row).text().split()) for row in range(grid.rowCount())]


def caption(lab):
    return lab["previewCaption"].text()


def pick(lab, name, text):
    """From the open list, so that the entries on the way are not chosen too."""
    box = lab[name]
    box.showPopup()
    box.view().setCurrentIndex(box.model().index(box.findText(text), 0))
    press(box.view(), "Return")
    lab.settle()


def test_a_plain_file_opens_at_once_and_read_as_marks_its_guess(launch, tmp_path):
    (path := tmp_path / "club.csv").write_text("Who knows whom\n\nfrom,to,weight\nAnn,Bo,2\nBo,Cy,-1\n")
    lab = launch(path)
    assert not lab.dialogs
    lab.menu("File", "Read as…")
    assert marks(lab) == ["left out 1", "header 3", "4", "5"]
    assert rows(lab["previewRows"])[2] == ["Ann", "Bo", "2"] and lab["delimiterBox"].currentText() == "Comma"
    assert [lab[f"columnBox{n}"].currentText() for n in (1, 2, 3)] == ["Source", "Target", "Weight"]
    assert {"Ann", "Bo", "Cy"} <= set(texts(lab["previewPicture"])) and "Dropped" in caption(lab)
    lab.press("weightsCheck")
    assert {"2", "−1"} <= set(texts(lab["previewPicture"])) and "Dropped" not in caption(lab)
    lab.press("readButton")
    assert lab.session.snapshot.weighted and edges(lab) == {"Ann-Bo", "Bo-Cy"}


def test_each_control_changes_the_reading_and_the_command_line_is_told_the_same(lab):
    text = "list of calls\nwhen~who~whom\nmon~a~b\ntue~b~c\nwed~c~d\nthat~is~all\n"
    preview(lab, text)
    pick(lab, "formatBox", "Edge list")
    pick(lab, "delimiterBox", "Other…")
    QTest.keyClicks(lab["delimiterEdit"], "~")
    lab.settle()
    lab.type("skipRows", "1", enter=False)
    lab.type("footerRows", "1", enter=False)
    if not lab["headerCheck"].isChecked():
        lab.press("headerCheck")
    pick(lab, "columnBox1", "Left out")
    assert "Choose the column that holds the source" in caption(lab) and not lab["readButton"].isEnabled()
    pick(lab, "columnBox3", "Source")
    assert marks(lab) == ["left out 1", "header 2", "3", "4", "5", "left out 6"]
    assert "4 vertices, 3 edges" in caption(lab)
    flag = lab["readAsStatus"].text().split('"')[1]
    assert sorted(reading.read_pasted(text, flag).graph(0).content.names) == list("abcd")
    lab.press("readButton")
    assert edges(lab) == {"a-b", "b-c", "c-d"}
    lab.menu("File", "Read as…")
    assert lab["delimiterEdit"].text() == "~" and lab["footerRows"].value() == 1


def test_two_layouts_of_one_format_are_both_shown_and_either_opens(lab):
    paste(lab, "0 1 2 3\n1 0 1 0\n2 1 0 1\n3 0 1 0")
    first, second = lab["formatChoice"].findChildren(QRadioButton)
    seen = {}
    for radio in (second, first):
        lab.press(radio.objectName())
        seen[lab["headerCheck"].isChecked(), lab["nameCheck"].isChecked()] = radio
        assert radio.text().partition(": ")[2] in caption(lab)
    assert set(seen) == {(True, True), (False, False)}
    lab.press(seen[True, True].objectName())
    lab.press("nameCheck")
    assert not first.isChecked() and not second.isChecked()
    assert "3 by 4" in caption(lab) and not lab["readButton"].isEnabled()
    lab.press("nameCheck")
    lab.press("readButton")
    assert edges(lab) == {"1-2", "2-3"} and not lab.dialogs


def test_cancel_keeps_the_document_and_the_text_that_was_asked_about(lab):
    before = lab.session.snapshot
    paste(lab, "0 1\n1 0\n")
    lab.press("showEdges")
    lab.press("cancelReadButton")
    assert lab.session.snapshot is before and not lab.dialogs
    lab.menu("File", "Read as…")
    lab.press("readAsMatrix")
    assert edges(lab) == {"1-2"}


def test_a_workbook_s_other_sheet_is_chosen(launch, tmp_path):
    sheets = [["from", "to"], ["a", "b"], ["b", "c"]], [["from", "to"], ["x", "y"]]
    (path := tmp_path / "week.xlsx").write_bytes(xlsx(*sheets))
    lab = launch(path)
    lab.menu("File", "Read as…")
    assert lab["sheetBox"].currentText() == "S0" and not lab["encodingBox"].isVisible()
    pick(lab, "sheetBox", "S1")
    assert rows(lab["previewRows"]) == [["from", "to"], ["x", "y"]]
    lab.press("readButton")
    assert edges(lab) == {"x-y"}


def test_cells_stay_text_and_follow_the_encoding(lab):
    name = "<img src=x><b>Zoë &amp;</b>"
    preview(lab, f"source,target\n{name},b\n".encode().decode("cp1252"))
    pick(lab, "encodingBox", "UTF-8")
    item = lab["previewRows"].item(1, 0)
    assert item.text() == name and "<img" not in item.toolTip() and "&lt;img" in item.toolTip()


def test_a_text_that_is_no_table_shows_its_lines_and_no_layout(lab):
    preview(lab, "graph {\n a -- b\n}")
    assert rows(lab["previewRows"]) == [["graph {"], [" a -- b"], ["}"]]
    assert not lab["delimiterBox"].isVisible() and not lab["weightsCheck"].isEnabled()


@pytest.mark.slow
def test_a_long_table_shows_its_ends_and_changes_do_not_wait_for_the_reader(lab, held_jobs, monkeypatch):
    preview(lab, LONG)
    threads, usual = [], reading.read_pasted
    monkeypatch.setattr(
        reading, "read_pasted", lambda *a: threads.append(threading.current_thread()) or usual(*a)
    )
    with held_jobs:
        press(lab["footerRows"], "Up", "Up", "Up")
        press(lab["skipRows"], "Up")
        assert texts(lab["previewPicture"]) == ["Reading…"]
    lab.settle()
    assert len(threads) == 1 and threads[0] is not threading.main_thread()
    assert "3,996 edges" in caption(lab) and len(marks(lab)) < 50
    assert marks(lab)[-5:] == ["⋮", "3997", "left out 3998", "left out 3999", "left out 4000"]
    click(lab["readButton"])
    lab.settle()
    assert lab.session.snapshot.content.order == 3997


@pytest.mark.parametrize(
    ("format", "optional"),
    [
        ("matrix", ["name"]),
        ("neighbours", ["vertex", "count", "weight", "end"]),
        ("sized", ["neighbours", "count", "weight", "end"]),
    ],
)
def test_any_boxes_that_are_ticked_make_a_layout_that_the_reader_takes(format, optional):
    for clicks in product(optional, repeat=4):
        layout = Layout.of(Guess(format))
        for role in clicks:
            layout = layout.with_role(role, wanted := role not in layout.columns)
            assert (role in layout.guess().columns) == wanted or "neighbours" not in layout.columns
