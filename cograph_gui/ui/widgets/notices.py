"""Messages that stay out of the way: a banner for news, and a progress bar for slow work."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QProgressBar, QPushButton, QWidget

from cograph_gui.engine.compilation import FIRST_TIME
from cograph_gui.model.work.jobs import QueryRunner, query_runners_of
from cograph_gui.model.work.queues import Queue
from cograph_gui.ui.widgets.boxes import row
from cograph_gui.ui.widgets.controls import label, literal, named, push, restyle, surface, tool
from cograph_gui.ui.widgets.terms import explain_terms

_STOPPABLE_AFTER = 1.0
"""Seconds."""
_GOOD_NEWS_LASTS = 6000
"""Milliseconds."""


class Banner(QWidget):
    dismissed = Signal()
    offered = Signal(list)
    """The captions of the buttons that it shows from now on."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.text = named(label(wrap=True), name, "Message")
        explain_terms(self.text)
        self._buttons = row()
        self.setLayout(
            row(
                (self.text, 1),
                self._buttons,
                tool("×", "Dismiss this message", self.dismiss),
                margins=(10, 4),
            )
        )
        surface(self, "notice").hide()
        self.expiry = QTimer(self, interval=_GOOD_NEWS_LASTS)
        self.expiry.timeout.connect(self._expire)

    def tell(
        self, text: str, choices: Mapping[str, Callable[[], object]] | None = None, role: str = "notice"
    ) -> None:
        self.dismiss()
        for button in self.findChildren(QPushButton):
            button.hide()
            button.deleteLater()
        for caption, action in (choices or {}).items():
            self._buttons.addWidget(push(caption, action))
        self.text.setText(text if len(text) < 600 else text[:600] + "…")
        restyle(self, "role", role)
        self.show()
        self.offered.emit(list(choices or {}))

    def reassure(self, text: str) -> None:
        """Good news, which goes by itself."""
        self.tell(text)
        self.expiry.start()

    def _expire(self) -> None:
        if not QGuiApplication.mouseButtons():  # or the canvases would move under a drag
            self.dismiss()

    def complain(self, problem: object) -> None:
        self.tell(str(problem), role="alert")

    def dismiss(self) -> None:
        self.expiry.stop()
        if not self.isHidden():
            self.hide()
            self.offered.emit([])
            self.dismissed.emit()


class Alarms(Banner):
    """All that could not be written, the latest first. Each stays until it is written or dismissed."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._standing: dict[object, str] = {}

    def note(self, subject: object, problem: str) -> None:
        """With no `problem`, take back what was said of this subject."""
        standing = {} if self.isHidden() else self._standing
        standing.pop(subject, None)
        self._standing = {subject: problem} | standing if problem else standing
        if self._standing:
            self.complain("\n".join(self._standing.values()))
        else:
            self.dismiss()


class Progress(QWidget):
    """Appears once any work of its owner has lasted a moment.

    Cancel ends queries, which can be asked again. An edit or a write ends only by its own button,
    which names it and appears once it has taken long.
    """

    def __init__(self, owner: QObject) -> None:
        super().__init__()
        self._owner = owner
        self._runners: list[QueryRunner] = []
        self._queues: Callable[[], Sequence[Queue]] = tuple
        self._stoppable: Queue | None = None
        self._stage, self._bar = label(role="muted"), QProgressBar(textVisible=False)
        self._bar.setFixedSize(140, 12)
        self._bar.setAccessibleName("Progress")
        self._stop = named(tool("", "Stop", self._stop_queue, "framed"), "stopButton", "Stop")
        self._cancel = named(
            tool("Cancel", "Cancel this calculation", self.cancel, "framed"), "cancelButton", "Cancel"
        )
        policy = self._cancel.sizePolicy()
        policy.setRetainSizeWhenHidden(True)  # so that Stop never slides under a click meant for Cancel
        self._cancel.setSizePolicy(policy)
        self.setLayout(row(self._stage, self._bar, self._stop, self._cancel))
        self.hide()
        self._timer = QTimer(self, interval=150)
        self._timer.timeout.connect(self._poll)

    def watch(self, queues: Callable[[], Sequence[Queue]] = tuple) -> None:
        """Follow the runners that the owner has by now, and these queues, whose changes must call `wake`."""
        self._runners, self._queues = query_runners_of(self._owner), queues
        for runner in self._runners:
            runner.busy_changed.connect(self.wake)

    def wake(self) -> None:
        if not (
            any(runner.busy for runner in self._runners) or any(queue.pending for queue in self._queues())
        ):
            self._timer.stop()
            self.hide()
        elif not self._timer.isActive():
            self._timer.start()

    def _poll(self) -> None:
        queue = next((each for each in self._queues() if each.runner.busy), None)
        runners = [runner for runner in self._runners if runner.busy]
        compiling = (each for each in runners if each.progress[0] == FIRST_TIME)  # the others wait behind it
        if runner := queue.runner if queue else next(compiling, runners[0] if runners else None):
            stage, fraction = runner.progress
            behind = len(queue.labels) - 1 if queue else 0
            self._stage.setText(f"{stage}… {behind:,} more waiting" if behind > 0 else f"{stage}…")
            self._bar.setMaximum(100 if fraction else 0)
            self._bar.setValue(int(100 * fraction))
        self._stoppable = queue if queue and queue.labels and queue.runner.age > _STOPPABLE_AFTER else None
        if self._stoppable:
            self._stop.setText(literal(f"Stop “{self._stoppable.labels[0][:24]}”"))
        self._stop.setVisible(self._stoppable is not None)
        self._cancel.setVisible(bool(runners))
        self.setVisible(runner is not None)

    def _stop_queue(self) -> None:
        if (
            self._stoppable in self._queues()
            and self._stoppable
            and self._stoppable.runner.age > _STOPPABLE_AFTER
        ):
            self._stoppable.stop()

    def cancel(self) -> None:
        for runner in self._runners:
            runner.cancel()
