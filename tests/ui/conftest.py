import threading

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QFileDialog

from cograph_gui.app import create_window
from cograph_gui.model.work import jobs, workers
from cograph_gui.ui.widgets.look import prepare_application
from tests.ui.driver import Driver


@pytest.fixture(autouse=True)
def shared_workers(monkeypatch):
    """A window's workers are left for the next test's window, which saves starting them."""
    usual = workers.dismiss
    monkeypatch.setattr(workers, "dismiss", lambda: None)
    return usual


@pytest.fixture
def launch(qtbot, shared_workers):
    """Opens windows, with motion reduced unless asked for, and throws them away afterwards."""
    windows = []

    def launch(source=None, motion=False):
        windows.append(window := create_window(source and str(source)))
        window.preferences.put("reduced_motion", not motion)
        window.resize(1366, 768)
        window.show()
        qtbot.waitExposed(window)
        driver = Driver(window)
        driver.settle()
        return driver

    yield launch
    for window in windows:
        window.session.drafts.clear()
        for document in window.session.documents:
            document.shelf.clear()
            document.edits.stop()
            document.mark_stored(document.snapshot)
        window.close()
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    prepare_application()  # the size of text is the whole application's


@pytest.fixture
def lab(launch):
    return launch()


@pytest.fixture
def empty(lab):
    lab.trigger("actionNew")
    return lab


@pytest.fixture
def pick_file(monkeypatch, tmp_path):
    """Answers the next file dialogs with a path in the test's folder."""

    def pick(name):
        path = tmp_path / name
        for method in ("getSaveFileName", "getOpenFileName"):
            monkeypatch.setattr(QFileDialog, method, lambda *_: (str(path), ""))
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], ""))
        return path

    return pick


@pytest.fixture
def held_jobs(monkeypatch):
    """Inside `with held_jobs`, no work on a thread gets anywhere, as on a very slow machine."""

    class Gate(threading.Event):
        def __enter__(self):
            self.clear()

        def __exit__(self, *_):
            self.set()

    gate, usual = Gate(), jobs.outcome_of
    gate.set()

    def held(work):
        if threading.current_thread() is not threading.main_thread():
            gate.wait()
        return usual(work)

    monkeypatch.setattr(jobs, "outcome_of", held)
    return gate
