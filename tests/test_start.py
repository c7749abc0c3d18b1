"""Starting the program as a process: screenshots, missing pieces, crashes, and a wheel away
from the checkout.
"""

import os
import subprocess
import sys
import zipfile
from importlib.util import find_spec

import pytest
from PIL import Image

from tests.oracle import ROOT

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")


def python(*arguments, cwd=ROOT, **environment):
    bare = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")}
    return subprocess.run(
        [sys.executable, *map(str, arguments)],
        cwd=cwd,
        env=bare | environment,
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )


def test_a_screenshot_needs_no_display_and_leaves_nothing_behind(tmp_path, home):
    pictures = []
    for step in (0, 3):
        result = python(
            "-m", "cograph_gui", "--screenshot", tmp_path / "s.png", "--size", "1200x700", "--step", step
        )
        assert (result.returncode, result.stderr) == (0, "")
        with Image.open(tmp_path / "s.png") as picture:
            assert picture.size == (1200, 700)
            pictures.append(picture.tobytes())
    assert pictures[0] != pictures[1] and not home.exists()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["(a +"], "Column"), (["nothing.g6"], "nothing.g6"), (["--step", "99"], "no step 99")],
)
def test_a_screenshot_of_unusable_input_fails_with_one_line(tmp_path, arguments, cause):
    result = python("-m", "cograph_gui", *arguments, "--screenshot", tmp_path / "s.png")
    assert (result.returncode, len(result.stderr.splitlines())) == (1, 1) and cause in result.stderr
    assert not (tmp_path / "s.png").exists()


@linux_only
def test_without_a_display_it_says_what_to_do():
    result = python("-m", "cograph_gui")
    assert result.returncode == 1 and "no display" in result.stderr and "--screenshot" in result.stderr


def test_without_a_qt_plugin_or_library_it_says_what_to_install():
    broken = (
        "import sys; sys.modules['PySide6.QtWidgets'] = None; "
        "from cograph_gui.app import main; sys.exit(main([]))"
    )
    for result in (python("-m", "cograph_gui", QT_QPA_PLATFORM="absent"), python("-c", broken)):
        assert result.returncode == 1 and "apt install" in result.stderr and "Traceback" not in result.stderr


CRASH = """
import sys
from pathlib import Path
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QMainWindow
from cograph_gui.app import main
from cograph_gui.host.qt_start import application

def look():
    [window] = [w for w in app.topLevelWidgets() if isinstance(w, QMainWindow)]
    print(window.banner.text.text())
    window.session.document.path = Path(sys.argv[1])
    window.saver.save()
    print(sorted({"numba", "numpy", "networkx"} & set(sys.modules)))
    window.close()

app = application()
QTimer.singleShot(0, lambda: 1 / 0)
QTimer.singleShot(0, look)
sys.exit(main([]))
"""


def test_an_unexpected_exception_is_shown_and_logged_and_saving_still_works(tmp_path, home):
    result = python("-c", CRASH, tmp_path / "kept.cograph", QT_QPA_PLATFORM="offscreen")
    message, heavy_modules = result.stdout.splitlines()
    assert result.returncode == 0 and "ZeroDivisionError" in message and heavy_modules == "[]"
    assert (
        "Traceback" in (home / "errors.log").read_text() and "v9" in (tmp_path / "kept.cograph").read_text()
    )


FROM_WHEEL = """
import cograph_gui
from cograph_gui.app import create_window
from cograph_gui.host.qt_start import application
from cograph_gui.teaching.lessons import shipped_lessons

app = application(headless=True)
window = create_window()
icon = window.windowIcon().pixmap(32).width()
print(cograph_gui.__file__, len(shipped_lessons()), icon, *window.session.analysis.inertia.value, sep="|")
"""


def test_the_wheel_runs_away_from_the_checkout_with_its_resources(tmp_path):
    assert python("-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path).returncode == 0
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    shipped = {path.name for path in (tmp_path / "site/cograph_gui/_resources").iterdir()}
    assert shipped == {path.name for path in (ROOT / "resources").iterdir()} - {"packaging"}
    result = python("-c", FROM_WHEEL, cwd=tmp_path, PYTHONPATH=str(tmp_path / "site"))
    where, *facts = result.stdout.strip().split("|")
    assert where.startswith(str(tmp_path / "site")) and facts == ["8", "32", "3", "1", "5"]


FIRST_SCREEN = """
import sys
from cograph_gui.app import create_window
from cograph_gui.host.qt_start import application

app = application(headless=True)
window = create_window()
window.show()
window.grab()
print(*(name.removeprefix("cograph_gui.") for name in sys.modules))
"""
NOT_FOR_THE_FIRST_SCREEN = """
    api cli drawing.output.painted_files drawing.output.tikz engine.census engine.graphs.families
    engine.parametric formats.catalogue formats.detection formats.reading formats.tables formats.writing
    teaching.handouts ui.explore ui.files.format_choice ui.panels.bisection ui.panels.spectrum_contents
"""


def test_the_first_screen_imports_nothing_that_can_wait():
    waiting = NOT_FOR_THE_FIRST_SCREEN.split()
    assert all(find_spec(f"cograph_gui.{name}") for name in waiting)
    loaded = python("-c", FIRST_SCREEN).stdout.split()
    assert "ui.shell.window" in loaded and not set(waiting) & set(loaded)
