"""The window says how an input was read, and can read it in another way."""

import threading

import pytest
from PySide6.QtWidgets import QApplication

from cograph_gui.formats import reading
from tests.oracle import DATA
from tests.ui.driver import click, press

LONG = "".join(f"hub v{i}\n" for i in range(4000))


def paste(lab, text):
    QApplication.clipboard().setText(text)
    lab.keys(lab.graph, "Ctrl+V")


def test_a_paste_says_how_it_was_read_and_another_format_replaces_it(lab):
    paste(lab, "1 2 3\n2 3\n3")
    assert lab.banner == "Read as neighbour lists: 3 vertices, 3 edges."
    lab.press_text("Read as…")
    lab.choose("formatBox", "GML")
    assert "GML" in lab["previewCaption"].text() and not lab["readButton"].isEnabled()
    lab.choose("formatBox", "Edge list")
    assert (
        lab["previewCaption"]
        .text()
        .startswith("Read as an edge list: 3 vertices, 2 edges. Dropped the weight")
    )
    lab.press("readButton")
    assert lab.banner.startswith("Read as an edge list") and lab.inertia == (1, 1, 1)
    assert len(lab.session.documents) == 1


def test_a_file_is_read_again_in_another_encoding_and_an_edited_reading_is_kept(launch, tmp_path):
    (path := tmp_path / "towns.csv").write_bytes("Łódź,Kraków\nKraków,Gdańsk\n".encode("cp1250"))
    lab = launch(path)
    assert "Windows-1252" in lab.banner and "Łódź" not in lab.expression
    lab.type("expressionEdit", "K3")
    lab.menu("File", "Read as…")
    lab.choose("encodingBox", "Central European (Windows-1250)")
    lab.press("readButton")
    assert "Łódź" in lab.expression and "Windows-1252" not in lab.banner
    assert len(lab.session.documents) == 2


def test_pasted_text_with_garbled_accents_is_mended_by_its_encoding(lab):
    paste(lab, "Zoë,José\nJosé,Ann".encode().decode("cp1252"))
    lab.press_text("Read as…")
    lab.choose("encodingBox", "UTF-8")
    lab.press("readButton")
    assert set(lab.session.snapshot.content.names) == {"Zoë", "José", "Ann"}


def test_a_refused_paste_can_still_be_read_in_a_named_format(lab):
    before = lab.expression
    paste(lab, "x=1 x=2\nx=2 x=3")
    assert "nearest to" in lab.banner and lab.expression == before
    lab.press_text("Read as…")
    lab.choose("formatBox", "Edge list")
    lab.press("readButton")
    assert set(lab.session.snapshot.content.names) == {"x=1", "x=2", "x=3"}


def test_only_a_printed_expression_is_remarked_on(empty):
    paste(empty, "a ⊗ b")
    assert empty.banner == ""
    paste(empty, r"K_2 \nabla 3K_1")
    assert empty.banner == "Read as an expression: 5 vertices, 7 edges."


def test_with_nothing_read_the_menu_says_what_it_is_for(empty):
    empty.menu("File", "Read as…")
    assert "Open a file or paste" in empty.banner and not empty.dialogs


def test_a_long_paste_is_read_off_the_gui_thread_and_the_next_paste_waits(lab, held_jobs, monkeypatch):
    threads, usual = [], reading.read_pasted
    monkeypatch.setattr(
        reading, "read_pasted", lambda *a: threads.append(threading.current_thread()) or usual(*a)
    )
    lab.focus(lab.graph)
    with held_jobs:
        for text in (LONG, "a-b, b-c"):
            QApplication.clipboard().setText(text)
            press(lab.graph, "Ctrl+V")
    lab.settle()
    assert threads[0] is not threading.main_thread()
    assert [document.snapshot.content.order for document in lab.session.documents][-2:] == [4001, 3]


@pytest.mark.slow
def test_a_long_paste_can_be_stopped_and_taken_up_again(lab, held_jobs, qtbot):
    before = lab.expression
    lab.focus(lab.graph)
    with held_jobs:
        QApplication.clipboard().setText(LONG)
        press(lab.graph, "Ctrl+V")
        qtbot.waitUntil(lab["stopButton"].isVisible)
        assert lab["stopButton"].text() == "Stop “Paste”"
        click(lab["stopButton"])
    lab.settle()
    assert "Cancelled" in lab.banner and lab.expression == before
    lab.press_text("Read as…")
    lab.press("readButton")
    assert lab.session.snapshot.content.order == 4001


def test_the_flag_opens_a_file_with_its_weights(launch):
    lab = launch()
    lab.window.opener.open_argument(str(DATA / "misread" / "sign.csv"), 2.0, weights=True)
    lab.settle()
    assert lab.session.snapshot.weighted and lab.inertia == (2, 0, 1) and "Dropped" not in lab.banner
