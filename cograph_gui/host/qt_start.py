"""Starting Qt, or saying what is missing instead of letting it abort."""

from __future__ import annotations

import builtins
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from typing import TYPE_CHECKING

from cograph_gui.engine.errors import CographError
from cograph_gui.host.crash_log import complain

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

LIBRARIES = (
    "On Debian or Ubuntu: sudo apt install libegl1 libgl1 libfontconfig1 libdbus-1-3 libglib2.0-0 "
    "libxkbcommon-x11-0 libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0 fonts-dejavu-core"
)
NO_DISPLAY = (
    "There is no display. Run this from a desktop session or through `ssh -X`. "
    "Without one, use --screenshot FILE.png or the `cograph` command."
)


def _explain_failure(kind: object, _context: object, message: str) -> None:
    if "no Qt platform plugin could be initialized" in message:
        complain(f"Qt could not open the display. Check DISPLAY, and Qt's libraries. {LIBRARIES}")
        os._exit(1)


def _pass_on(_kind: object, _context: object, message: str) -> None:
    if not message.startswith("This plugin does not support"):  # the offscreen platform, of every window
        print(message, file=sys.stderr)


def _load_qt() -> type[QApplication]:
    usual = builtins.__import__
    try:
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        raise CographError(f"Qt could not be loaded ({error}). {LIBRARIES}") from None
    # PySide hooks every later import to read its source, for `__feature__`, which is not used here.
    builtins.__import__ = usual
    return QApplication


def _with_file_events(kind: type[QApplication]) -> type[QApplication]:
    """macOS hands over a double-clicked file as an event to the application, and not as an argument.

    An event filter would do too, but would send every event of every widget through Python.
    """
    from pathlib import Path

    from PySide6.QtCore import QEvent, Signal
    from PySide6.QtGui import QFileOpenEvent

    class Application(kind):  # type: ignore[misc, valid-type]
        file_opened = Signal(object)

        def event(self, event: QEvent) -> bool:
            if isinstance(event, QFileOpenEvent) and event.file():
                self.file_opened.emit(Path(event.file()))
                return True
            return bool(super().event(event))

    return Application


def application(headless: bool = False) -> QApplication:
    """The running application, or a new one. A `headless` one needs no display."""
    kind, arguments = _load_qt(), ["cograph-gui", "-style", "fusion"]
    if isinstance(running := kind.instance(), kind):
        return running
    if sys.platform == "linux":  # elsewhere there is always a window system, and only it knows the fonts
        if headless:
            arguments += ["-platform", "offscreen"]
        elif not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
            raise CographError(NO_DISPLAY)
    elif sys.platform == "darwin":
        kind = _with_file_events(kind)
    with _messages_to(_explain_failure):
        app = kind(arguments)
    vars(app)["has_fusion"] = True  # asking Qt for its style would add 5 ms to the start
    app.setApplicationName("Cograph Lab")
    app.setDesktopFileName("cograph-lab")
    return app


@contextmanager
def _messages_to(handler: Callable[[object, object, str], None]) -> Iterator[None]:
    from PySide6.QtCore import qInstallMessageHandler

    usual = qInstallMessageHandler(handler)
    try:
        yield
    finally:
        qInstallMessageHandler(usual)  # type: ignore[arg-type]


@contextmanager
def borrowed_application(headless: bool = False, to_the_end: bool = False) -> Iterator[QApplication]:
    """An application for the block. One made for it ends with it, so that the host can make its own.

    `to_the_end` says that the process ends after the block, so there is nothing to tidy.
    """
    ours = _load_qt().instance() is None
    app = application(headless)
    try:
        with _messages_to(_pass_on) if headless else nullcontext():
            yield app
    finally:
        if ours and not to_the_end:
            app.shutdown()
