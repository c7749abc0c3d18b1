"""Starting Qt, or saying what is missing instead of letting it abort."""

from __future__ import annotations

import builtins
import os
import sys
from functools import cache
from typing import TYPE_CHECKING

from cograph_gui.engine.errors import CographError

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
        print(
            f"cograph-gui: Qt could not open the display. Check DISPLAY, and Qt's libraries. {LIBRARIES}",
            file=sys.stderr,
        )
        sys.stderr.flush()
        os._exit(1)


@cache
def application() -> QApplication:
    try:
        from PySide6.QtCore import qInstallMessageHandler
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        raise CographError(f"Qt could not be loaded ({error}). {LIBRARIES}") from None
    if isinstance(running := QApplication.instance(), QApplication):
        return running
    if sys.platform == "linux" and not any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    ):
        raise CographError(NO_DISPLAY)
    # PySide reads the source of every module imported after it, for `__feature__`, which is not used here.
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)
    qInstallMessageHandler(_explain_failure)
    app = QApplication(["cograph-gui"])
    qInstallMessageHandler(None)
    app.setApplicationName("Cograph Lab")
    app.setDesktopFileName("cograph-lab")
    return app


def _pass_on(_kind: object, _context: object, message: str) -> None:
    if not message.startswith("This plugin does not support"):  # the offscreen platform, of every window
        print(message, file=sys.stderr)


def headless_application() -> QApplication:
    if sys.platform == "linux":  # elsewhere there is always a window system, and only it knows the fonts
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    app = application()
    from PySide6.QtCore import qInstallMessageHandler

    qInstallMessageHandler(_pass_on)
    return app
