"""`cograph lesson`: a lesson as a web page or a PDF."""

from __future__ import annotations

import json
import re
from argparse import Namespace
from pathlib import Path

from cograph_gui.cli.terminal import Terminal
from cograph_gui.engine.errors import CographError


def _file(name: str, shipped: list[Path]) -> Path:
    """The lesson's file: a shipped one if the name is a number. Write ./3 for a file that is called 3."""
    if not re.fullmatch(r"[0-9]{1,9}", name):
        return Path(name)
    if not 1 <= int(name) <= len(shipped):
        raise CographError(f"There is no lesson {name}. Give a number from 1 to {len(shipped)}, or a file.")
    return shipped[int(name) - 1]


def lesson(options: Namespace, terminal: Terminal) -> None:
    from cograph_gui.host.qt_start import borrowed_application

    with borrowed_application(headless=True):
        from cograph_gui.teaching.lesson_handout import export_lesson
        from cograph_gui.teaching.lessons import read_lesson, shipped_lessons

        export_lesson(read_lesson(_file(options.input, shipped_lessons())), out := Path(options.out))
    if options.json:
        terminal.say(json.dumps({"written": [str(out)]}))
