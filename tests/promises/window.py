"""What a script sees of the window, through its stable object names and the words on it."""

import os
import shutil
import sys
import time
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from PySide6 import QtGui, QtWidgets
from PySide6.QtCore import QEvent, QObject, Qt, QThread, QTimer
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QDockWidget, QLabel, QMenu, QTabBar

from cograph_gui.app import create_window

from .calls import OBJECTS

DATA = Path(__file__).resolve().parents[1] / "data"
TEXTS = f"{OBJECTS['QLineEdit']} {OBJECTS['QLabel']}".split()
HOST = QApplication.instance() or QApplication([])  # one that `app.main` makes would end with it


def part(window, name):
    return window.findChild(QObject, name)


def wait(ready):
    deadline = time.monotonic() + 20
    QApplication.processEvents()
    while not ready():
        assert time.monotonic() < deadline, "the window never got there"
        time.sleep(0.005)
        QApplication.processEvents()


def state(window):
    wait(lambda: not window.busy)
    slider = part(window, "playbackSlider")
    return {name: part(window, name).text() for name in TEXTS} | {
        "slider": [slider.minimum(), slider.value(), slider.maximum()],
        "showing": [
            name for name in ("playbackPanel", "spectrumPanel", "graphView") if in_front(window, name)
        ],
        "dark": window.palette().window().color().lightness() < 128,
    }


def in_front(window, name):
    widget = part(window, name)
    return not (widget.viewport() if name == "graphView" else widget).visibleRegion().isEmpty()


def buttons(window, text):
    found = window.findChildren(QAbstractButton)
    return [button for button in found if button.isVisible() and button.text().replace("&", "") == text]


def discard(window):
    window.hide()
    wait(lambda: not window.busy)
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@contextmanager
def opened(*arguments, **keywords):
    window = create_window(*arguments, **keywords)
    assert not window.isVisible()
    window.show()
    state(window)
    yield window
    discard(window)


def main_windows():
    return {w for w in QApplication.topLevelWidgets() if w.inherits("QMainWindow") and w.isVisible()}


@contextmanager
def watched(line):
    """Notes what the window that `cograph-gui` starts is showing, and then ends the command."""
    seen, earlier = {}, main_windows()

    def look():
        if QThread.currentThread().loopLevel():
            timer.stop()
            sys.excepthook = sys.__excepthook__
            try:
                [window] = main_windows() - earlier
                seen.update(state(window), **({"size": window.size().toTuple()} if "--size" in line else {}))
                discard(window)
            finally:
                QApplication.exit(0)

    timer = QTimer(interval=10, timeout=look)
    timer.start()
    yield seen
    timer.stop()


def object_names():
    with opened() as window:
        return {
            name: isinstance(part(window, name), getattr(QtWidgets, kind, None) or getattr(QtGui, kind))
            for kind, names in OBJECTS.items()
            for name in names.split()
        }


def scripting():
    with opened(source="K3") as window:
        seen = {"start": state(window)}
        for name, text in zip(TEXTS, ("a * (b + c + d)", "-3/2", "-2", "5"), strict=False):
            part(window, name).setFocus()
            part(window, name).selectAll()
            QTest.keyClicks(part(window, name), text)
            QTest.keyClick(part(window, name), Qt.Key.Key_Return)
            seen[name] = state(window)
            if name == "expressionEdit":
                for action in ("actionUndo", "actionRedo"):
                    part(window, action).trigger()
                    seen[action] = state(window)
        part(window, "playbackSlider").setValue(2)
        seen["playbackSlider"] = state(window)
        part(window, "actionPresent").trigger()
        seen["actionPresent"] = any(
            w.isVisible() and w.isFullScreen() for w in QApplication.topLevelWidgets()
        )
        return seen


def lesson(sample):
    """Each page's state, its three texts, which all start with "Sample", and whether it waits."""
    with opened(str(DATA / sample)) as window:
        pages = []
        while onward := buttons(window, "Next") + buttons(window, "Finish"):
            shown = state(window)
            texts = [label.text() for label in window.findChildren(QLabel) if label.isVisible()]
            words = sorted(t[t.index("Sample") :] for t in texts if "Sample" in t)
            pages.append(shown | {"words": words, "waits": not onward[0].isEnabled()})
            (buttons(window, "Skip") or onward)[0].click()
            state(window)
        return pages


def home():
    (folder := Path(os.environ["COGRAPH_LAB_HOME"])).mkdir()
    return folder


def settings(sample):
    shutil.copy(DATA / sample, home() / "settings.ini")
    Path("week-1.cograph").write_bytes(Path("cograph.in").read_bytes())
    with opened() as window:
        for menu in window.findChildren(QMenu):
            if "recent" in menu.title().replace("&", "").lower():
                menu.aboutToShow.emit()
        actions = {action.text().replace("&", ""): action for action in window.findChildren(QAction)}
        [dock] = [d for d in window.findChildren(QDockWidget) if part(d, "inertiaPanel")]
        return {
            "dark": state(window)["dark"],
            "reduced motion": actions["Reduced motion"].isChecked(),
            "recent": any("week-1.cograph" in text for text in actions),
            "inertia is docked": window.dockWidgetArea(dock).name,
            "height": window.height(),
        }


def autosave(sample):
    shutil.copytree(DATA / sample, home() / "autosave")
    with opened() as window:
        buttons(window, "Recover")[0].click()
        state(window)
        tabs, documents = window.findChild(QTabBar, "documentTabs"), []
        for index in range(tabs.count()):
            tabs.setCurrentIndex(index)
            if (shown := state(window)) and window.isWindowModified():
                documents.append(shown | {"title": window.windowTitle().partition("[*]")[0]})
        return documents + drafts(window)


def drafts(window):
    """The words of each recovered lesson, page by page, as its author sees them. All start with "Sample"."""
    found = []
    for author in QApplication.topLevelWidgets():
        if author.isVisible() and author is not window and (pages := author.findChild(QtWidgets.QListWidget)):
            words = set()
            for row in range(pages.count()):
                pages.setCurrentRow(row)
                state(window)
                words |= {field.text() for field in author.findChildren(QtWidgets.QLineEdit)}
                words |= {field.toPlainText() for field in author.findChildren(QtWidgets.QPlainTextEdit)}
            found.append({"pages": pages.count(), "words": sorted(w for w in words if "Sample" in w)})
    return found


VISITS = {
    "window object names": object_names,
    "window driven by a script": scripting,
} | {
    f"sample {sample}": partial(visit, sample)
    for visit, samples in (
        (lesson, ("version-1.lesson", "version-2.lesson")),
        (settings, ("version-1-settings.ini", "afde4ad-settings.ini")),
        (autosave, ("version-1-autosave", "afde4ad-autosave")),
    )
    for sample in samples
}
