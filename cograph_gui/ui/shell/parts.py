"""What the main window is made of, as the menus see it."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtWidgets import QMainWindow

from cograph_gui.model.preferences import Preferences
from cograph_gui.model.session import Session
from cograph_gui.ui.canvases.edit_actions import EditActions
from cograph_gui.ui.files.closing import Closer
from cograph_gui.ui.files.exporting import Exporter
from cograph_gui.ui.files.opening import Opener
from cograph_gui.ui.files.reopening import LastFiles
from cograph_gui.ui.files.saving import Saver
from cograph_gui.ui.panels.expression_bar import ExpressionBar
from cograph_gui.ui.panels.stage import Stage
from cograph_gui.ui.shell.docks import Docks
from cograph_gui.ui.teaching.lesson_bar import LessonBar
from cograph_gui.ui.widgets.notices import Progress


class Parts(NamedTuple):
    window: QMainWindow
    session: Session
    preferences: Preferences
    expression: ExpressionBar
    stage: Stage
    docks: Docks
    lesson: LessonBar
    opener: Opener
    last_files: LastFiles
    saver: Saver
    closer: Closer
    exporter: Exporter
    edits: EditActions
    progress: Progress
    present: Callable[..., object]
    start_tour: Callable[[], object]
