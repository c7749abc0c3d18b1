"""The version, and how to cite the program and the paper."""

import pytest
from PySide6.QtWidgets import QApplication

from cograph_gui import __version__, app, cli
from cograph_gui.host.citation import PAPER, PROGRAM
from tests.oracle import ROOT
from tests.ui.driver import Driver


@pytest.mark.parametrize("main", [app.main, cli.main])
def test_the_version_has_the_first_line_to_itself_and_the_citations_follow(main, capsys):
    with pytest.raises(SystemExit) as ended:
        main(["--version"])
    first, *rest = capsys.readouterr().out.splitlines()
    assert (ended.value.code, first) == (0, f"Cograph Lab {__version__}") and {PROGRAM, PAPER} < set(rest)


def test_about_shows_the_citations_and_copies_them(qtbot):
    lab = Driver(app.create_window())
    lab.window.show()
    lab.trigger("actionAbout")
    assert f"version {__version__}" in lab["aboutText"].text() and PAPER in lab["aboutText"].text()
    lab.press_text("Copy the citations")
    assert QApplication.clipboard().text().splitlines() == [PROGRAM, PAPER]
    assert lab.window.close()


def test_the_readme_gives_the_same_citations():
    readme = " ".join((ROOT / "README.md").read_text("utf-8").replace("*", "").split())
    assert PROGRAM in readme and PAPER in readme
