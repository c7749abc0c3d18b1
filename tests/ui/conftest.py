import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QFileDialog

from cograph_gui.app import create_window
from tests.ui.driver import Driver


@pytest.fixture
def launch(qtbot):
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
        for document in window.session.documents:
            document.history.setClean()
        window.close()
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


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
        return path

    return pick
