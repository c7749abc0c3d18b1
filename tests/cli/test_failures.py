"""Ctrl+C, a full disk and too little memory each end a command with one line, and lose nothing."""

import os
import signal
import subprocess
import sys
import time

import pytest
from PIL import Image
from PySide6.QtGui import QImage

from cograph_gui.cli import main
from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.output import painted_files
from tests.oracle import ROOT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it sends signals and writes to /dev/full")

COMMAND = "import sys\nfrom cograph_gui.cli import main\n{}\nsys.exit(main())"
STUCK = """
import os
from cograph_gui.engine.spectra.solver import Solver
Solver.polynomial = Solver.factors = lambda _: os.write(1, b"%d\\n" % os.getpid()) and 7 ** 7 ** 11
"""
AFRESH = "from cograph_gui.host import supervision; supervision._FORKS = False"


def start(setup, *arguments, code=COMMAND, **options):
    return subprocess.Popen(
        [sys.executable, "-c", code.format(setup), *map(str, arguments)],
        cwd=ROOT,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options,
    )


def finish(process, input=None):
    return *process.communicate(input, timeout=60), process.returncode


@pytest.mark.parametrize("send", [os.kill, os.killpg])
def test_ctrl_c_ends_a_call_that_holds_the_interpreter(send):
    process = start(STUCK, "charpoly", "C1000", "--any")
    assert int(process.stdout.readline()) != process.pid
    time.sleep(0.05)
    send(process.pid, signal.SIGINT)
    assert finish(process) == ("", "cograph: Stopped.\n", 130)


def test_a_calculation_that_is_killed_is_reported():
    process = start(STUCK, "charpoly", "C1000", "--any")
    os.kill(int(process.stdout.readline()), signal.SIGKILL)
    _, said, status = finish(process)
    assert status == 1 and said.count("\n") == 1 and "memory" in said


def test_a_small_command_starts_no_process():
    output, said, status = finish(start("import os; del os.fork", "spectrum", "2K2 * K3"))
    assert (said, status) == ("", 0) and output


@pytest.mark.parametrize("setup", ["", AFRESH])
@pytest.mark.parametrize("piped", [False, True])
def test_a_list_that_moves_to_a_child_says_everything_once(tmp_path, capsys, setup, piped):
    (file := tmp_path / "list.g6").write_text(text := "Bw\n!\n" + "g" + "?" * 130 + "\nBw\n!\n")
    status, (output, said) = main(["count", str(file), "--at", "0"]), capsys.readouterr()
    process = start(setup, "count", "-" if piped else file, "--at", "0", stdin=subprocess.PIPE)
    assert finish(process, text) == (output, said, status) and "40" in output and status == 1


@pytest.mark.parametrize(
    ("module", "library", "line"),
    [("cli", "flint", "cograph: Stopped.\n"), ("app", "PySide6", "cograph-gui: Stopped.\n")],
)
def test_ctrl_c_during_the_start_is_one_line(module, library, line):
    code = f"""
import os, signal, sys
class Interrupter:
    def find_spec(self, name, *_):
        if name == "{library}":
            os.kill(os.getpid(), signal.SIGINT)
sys.meta_path.insert(0, Interrupter())
from cograph_gui.{module} import main
sys.exit(main())
"""
    assert finish(start("", *["info"][: module == "cli"], "K3", code=code)) == ("", line, 130)


@pytest.mark.parametrize("arguments", [["info", "K3"], ["steps", "K5000"], ["census", "9"], ["--help"]])
def test_a_full_disk_on_standard_output_is_one_line(arguments, home, monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    with open("/dev/full", "w") as full:
        _, said, status = finish(start("", *arguments, stdout=full))
    assert (said, status) == ("cograph: Cannot write the output: No space left on device.\n", 1)
    assert not home.exists()


def test_a_picture_has_a_bounded_number_of_pixels(qapp):
    for width, height in ((9000, 7000), (90_000, 50)):
        image = painted_files.to_image(Figure(width, height), scale=3)
        assert image.width() * image.height() < 41_000_000 and image.width() <= 32_767
        assert image.width() / image.height() == pytest.approx(width / height, rel=0.1)


@pytest.mark.parametrize("failing", ["isNull", "save"])
def test_a_picture_that_cannot_be_made_leaves_the_old_file(qapp, tmp_path, capsys, monkeypatch, failing):
    file = tmp_path / "keep.png"
    assert main(["export", "K3", str(file)]) == 0
    Image.open(file).verify()
    old, broken = file.read_bytes(), type("Broken", (QImage,), {failing: lambda *_: failing == "isNull"})
    monkeypatch.setattr(painted_files, "QImage", broken)
    assert main(["export", "K4", str(file)]) == 1 and "not enough memory" in capsys.readouterr().err
    assert file.read_bytes() == old
