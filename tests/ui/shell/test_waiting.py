"""The window says so when a large job has to wait for the compiler."""

import threading

import pytest
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from cograph_gui.engine.compilation import FIRST_TIME
from cograph_gui.engine.progress import report
from cograph_gui.model.work.jobs import query_runners_of
from cograph_gui.ui.files import opening


@pytest.fixture
def compiled():
    yield (done := threading.Event())
    done.set()


def says_so(window):
    return any(each.isVisible() and FIRST_TIME in each.text() for each in window.findChildren(QLabel))


def test_it_says_so_whichever_of_the_waiting_jobs_is_compiling(lab, qtbot, compiled):
    first, *_, last = query_runners_of(lab.window)
    first.start_on_thread(compiled.wait, bool, bool)
    last.start_on_thread(lambda: report(FIRST_TIME, 0) or compiled.wait(), bool, bool)
    qtbot.waitUntil(lambda: says_so(lab.window))
    compiled.set()
    qtbot.waitUntil(lambda: not says_so(lab.window))


def test_it_says_so_for_a_short_paste_that_makes_a_large_graph(lab, qtbot, monkeypatch, compiled):
    def slowly(given, read=opening._first):
        found = read(given)
        report(FIRST_TIME, 0)
        compiled.wait()
        return found

    monkeypatch.setattr(opening, "_first", slowly)
    QApplication.clipboard().setText("500K2")
    lab.focus(lab.tree)
    QTest.keySequence(lab.tree, QKeySequence(QKeySequence.StandardKey.Paste))
    qtbot.waitUntil(lambda: says_so(lab.window))
    compiled.set()
    lab.settle()
    assert not says_so(lab.window)
