"""Starts the window."""

from __future__ import annotations

import gc
import os
import re
import signal
import sys
import threading
import time
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from cograph_gui.engine.errors import CographError
from cograph_gui.host.citation import add_version_flag
from cograph_gui.host.crash_log import complain, log_exception
from cograph_gui.host.qt_start import application, borrowed_application
from cograph_gui.host.streams import usable_streams

if TYPE_CHECKING:
    from cograph_gui.ui.shell.window import MainWindow

__all__ = ["create_window", "main"]

_TITLE_BAR = 40
_PATIENCE = 2.0
"""Seconds to wait for the input before the window appears. A larger one goes on loading behind it."""
_SETTLED = 1500
"""Milliseconds from the start until the window is surely painted, and warming up may begin."""


def _window(source: str | None, remember: bool = True, theme: str = "", weights: bool = False) -> MainWindow:
    from cograph_gui.teaching.examples import examples
    from cograph_gui.ui.shell.window import MainWindow

    window = MainWindow(remember, theme)
    if source is None:
        window.session.open(examples()[0].snapshot(), examples()[0].title, example=True)
    else:
        window.opener.open_argument(source, _PATIENCE, weights)
    return window


def create_window(source: str | None = None) -> MainWindow:
    """The main window, not yet shown, on a file, graph6 string or expression, or on the worked example.

    A QApplication must exist. Input that cannot be read is reported in the window.
    """
    return _window(source)


def _size(text: str) -> tuple[int, int]:
    if not (match := re.fullmatch(r"([1-9][0-9]{2,3})[x×X]([1-9][0-9]{2,3})", text)):
        raise ArgumentTypeError("write it as 1366x768, with each side from 100 to 9999")
    return int(match[1]), int(match[2])


def _parser() -> ArgumentParser:
    parser = ArgumentParser("cograph-gui", description="Cograph Lab: locate the eigenvalues of cographs.")
    parser.add_argument("input", nargs="?", metavar="INPUT", help="a file, a graph6 string or an expression")
    add_version_flag(parser)
    parser.add_argument("--weights", action="store_true", help="keep the input's weights, signs and loops")
    parser.add_argument("--screenshot", type=Path, metavar="FILE.png", help="save the window and exit")
    parser.add_argument("--size", type=_size, metavar="1366x768", help="the size of the window")
    parser.add_argument("--step", type=int, metavar="N", help="go to this step of the playback")
    parser.add_argument("--theme", choices=["light", "dark"], default="", help="instead of the saved setting")
    parser.add_argument(
        "--view",
        choices=["playback", "spectrum", "matrix", "formulas", "why", "algorithm"],
        help="bring this to the front",
    )
    return parser


def _settle(window: MainWindow) -> None:
    for _ in range(2):
        application().processEvents()
        while window.busy:
            time.sleep(0.01)
            application().processEvents()


def _arrange(window: MainWindow, options: Namespace) -> None:
    if options.size:
        window.resize(*options.size)
    window.show()
    if options.view:
        window.docks.show_view(options.view)
    if options.step is not None:
        _settle(window)
        playback = window.session.playback
        if not 0 <= options.step <= playback.length and not window.opener.problem:
            raise CographError(f"There is no step {options.step}: this run has {playback.length:,}.")
        playback.seek(options.step)


def _screenshot(options: Namespace) -> int:
    from cograph_gui.drawing.output.painted_files import image_bytes
    from cograph_gui.host.disk import write_file

    if options.screenshot.suffix.lower() not in (".png", ".jpg", ".jpeg"):
        raise CographError(
            f"A screenshot is saved as .png or .jpg, and {options.screenshot.name} is neither."
        )
    window = _window(options.input, remember=False, theme=options.theme, weights=options.weights)
    window.preferences.put("reduced_motion", True)
    try:
        _arrange(window, options)
        _settle(window)
        if window.opener.problem:
            raise CographError(window.opener.problem)
        kind = "PNG" if options.screenshot.suffix.lower() == ".png" else "JPG"
        write_file(options.screenshot, image_bytes(window.grab().toImage(), kind))
    finally:
        window.close()
    return 0


@contextmanager
def _tuned_interpreter() -> Iterator[Callable[[], None]]:
    """Settings that favour the window, all put back afterwards. Call what it yields once start-up is over.

    Start-up makes no garbage, and what it makes need never be scanned. Later, a full collection stops
    every thread for long once reading a large file has loaded numba, so it is made rare. And a repaint
    takes the interpreter back many times, so an edit or a write must hand it over promptly; but at 0.1 ms
    or less, two of them can keep the window waiting for a tenth of a second.
    """
    with ExitStack() as undo:
        undo.callback(gc.enable if gc.isenabled() else gc.disable)
        undo.callback(gc.set_threshold, *gc.get_threshold())
        undo.callback(sys.setswitchinterval, sys.getswitchinterval() + 5e-7)  # it rounds microseconds down
        undo.callback(setattr, sys, "excepthook", sys.excepthook)
        gc.disable()
        gc.set_threshold(5000, 10, 500)
        sys.setswitchinterval(0.0002)

        def started() -> None:
            if (interrupt := signal.signal(signal.SIGINT, signal.SIG_DFL)) is not None:
                undo.callback(signal.signal, signal.SIGINT, interrupt)
            if not gc.get_freeze_count():
                gc.freeze()
                undo.callback(gc.unfreeze)
            gc.enable()

        yield started


def _warm_up_soon(window: MainWindow) -> None:
    from PySide6.QtCore import QTimer

    def start() -> None:
        from cograph_gui import warm_up

        warm_up.start()

    QTimer.singleShot(_SETTLED, window, start)


def _run(options: Namespace, own_process: bool) -> int:
    with _tuned_interpreter() as started:
        window = _window(options.input, theme=options.theme, weights=options.weights)
        sys.excepthook = lambda _kind, error, _trace: window.session.complained.emit(
            f"{log_exception(error)} You can still save your work."
        )
        room = window.screen().availableSize()
        if not options.size and (
            window.width() >= room.width() or window.height() + _TITLE_BAR > room.height()
        ):
            window.resize(window.size().boundedTo(room * 0.9))
            window.showMaximized()
        try:
            _arrange(window, options)
        except CographError:
            window.close()
            raise
        if options.input is None:
            window.greet()
        if own_process:
            _warm_up_soon(window)
        started()
        return application().exec()


def _stop_starting(*_: object) -> None:
    """Ctrl+C before the window is up. An exception would be swallowed by Qt, or garbled by an import."""
    with suppress(OSError):
        os.write(2, b"cograph-gui: Stopped.\n")
    os._exit(130)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the window, and return the exit status. Given `arguments`, it leaves the process as it was."""
    if arguments is None and sys.argv[1:] == ["--warm-up"]:
        from cograph_gui import warm_up

        return warm_up.main()
    if arguments is None and sys.argv[1:] == ["--worker"]:
        from cograph_gui.model.work import serving

        serving.main()
    if arguments is None:
        # On a busy machine, the threads of BLAS can spin for minutes.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, _stop_starting)
    with usable_streams():
        options = _parser().parse_args(arguments)
        try:
            with borrowed_application(bool(options.screenshot), to_the_end=arguments is None):
                status = _screenshot(options) if options.screenshot else _run(options, arguments is None)
        except CographError as error:
            complain(str(error))
            status = 1
        if arguments is None and any(thread.name == "cograph-job" for thread in threading.enumerate()):
            sys.stderr.flush()
            os._exit(status)  # an abandoned job may be deep in compiled code, and must not outlive Qt
    return status
