"""The menu bar and the toolbar."""

from __future__ import annotations

from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QDialog, QMenu, QToolButton

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.teaching.examples import Example, examples
from cograph_gui.teaching.lessons import lesson_title, shipped_lessons
from cograph_gui.ui.files.exporting import COPIED_FIGURES, COPIED_GRAPHS, FIGURES, STEP_KINDS
from cograph_gui.ui.shell.document_tabs import DocumentTabs
from cograph_gui.ui.widgets.actions import Entry, Keys, action, fill, late_menu, toggle
from cograph_gui.ui.widgets.boxes import holder, row
from cograph_gui.ui.widgets.controls import literal, named, tool
from cograph_gui.ui.widgets.look import THEMES

if TYPE_CHECKING:
    from cograph_gui.ui.shell.window import MainWindow


def _dialog(window: MainWindow, text: str, where: str, *keys: str) -> QAction:
    """`where` is module.Class under `dialogs`. It loads on first use, to keep the start quick."""

    def show() -> None:
        module, name = where.rsplit(".", 1)
        kind = getattr(import_module(f"cograph_gui.ui.{module}"), name)
        dialog = next(
            (d for d in window.findChildren(QDialog) if type(d) is kind and d.isVisible()), None
        ) or kind(window)
        dialog.show()
        dialog.raise_()
        dialog.activateWindow()

    return action(window, text, show, *keys)


def _submenu(window: MainWindow, title: str, *entries: Entry) -> QMenu:
    return fill(QMenu(title, window), *entries)


def _examples(window: MainWindow) -> QMenu:
    def show(example: Example) -> None:
        window.session.open(example.snapshot().warmed(), example.title)
        window.docks.show_view("playback")

    menu, group = QMenu("&Examples", window), "Graphs"
    for example in examples():
        if example.group != group:
            menu.addSeparator()
        group = example.group
        menu.addAction(action(window, literal(example.title), partial(show, example)))
    return menu


def _file(window: MainWindow, samples: QMenu) -> list[Entry]:
    session, saver, exporter = window.session, window.saver, window.exporter

    def recent(menu: QMenu) -> None:
        for path in window.preferences.recent:
            menu.addAction(literal(f"{path.name}  ({path.parent})"), partial(window.opener.open_path, path))
        if menu.isEmpty():
            menu.addAction("Nothing yet").setEnabled(False)

    return [
        action(window, "&New", lambda: session.open(Snapshot(), "Untitled"), Keys.New),
        action(window, "&Open…", window.opener.ask, Keys.Open),
        late_menu(QMenu("Open &recent", window), recent),
        samples,
        None,
        action(window, "&Save", saver.save, Keys.Save),
        action(window, "Save &as…", partial(saver.save, True), Keys.SaveAs, "Ctrl+Shift+S"),
        action(window, "E&xport the graph…", exporter.save_graph, "Ctrl+E"),
        _submenu(
            window,
            "Save a &figure",
            *(
                action(
                    window,
                    f"{what.capitalize()}…",
                    partial(exporter.save_figure, what),
                    name=f"actionSave{what.title().replace(' ', '')}",
                )
                for what in FIGURES
            ),
        ),
        _submenu(
            window,
            "Save the s&teps as",
            *(action(window, f"{kind}…", partial(exporter.save_steps, kind)) for kind in STEP_KINDS),
        ),
        None,
        action(window, "&Close", lambda: saver.close(session.document), Keys.Close, "Ctrl+W"),
        action(window, "&Quit", window.close, Keys.Quit, "Ctrl+Q"),
    ]


def _edit(window: MainWindow) -> list[Entry]:
    edits, exporter = window.edits, window.exporter

    def formats(what: str, menu: QMenu) -> None:
        for kind in COPIED_FIGURES:
            menu.addAction(kind, partial(exporter.copy_figure, what, kind))

    def type_expression() -> None:
        window.expression.field.setFocus()
        window.expression.field.selectAll()

    return [
        edits.undo,
        edits.redo,
        None,
        *edits.clipboard,
        None,
        _submenu(
            window,
            "Cop&y as",
            *(
                action(window, title, partial(exporter.copy_graph, name), name=f"actionCopy{name.title()}")
                for name, title in COPIED_GRAPHS.items()
            ),
        ),
        _submenu(
            window,
            "Copy a &figure",
            *(late_menu(QMenu(what.capitalize(), window), partial(formats, what)) for what in FIGURES),
        ),
        action(window, "Type an &expression", type_expression, "Ctrl+L"),
    ]


def _graph(window: MainWindow) -> list[Entry]:
    return [
        _dialog(window, "&Families…", "explore.families.Families", "Ctrl+G"),
        _dialog(window, "Family with a p&arameter…", "explore.parametric.Parametric"),
        _dialog(window, "Ce&nsus…", "explore.browser.Census"),
        _dialog(window, "Co&mpare documents…", "explore.compare.Compare"),
        _dialog(window, "&G(r) beside Kn", "explore.compare.BorderComparison"),
        None,
        *window.edits.structure,
    ]


def _view(window: MainWindow) -> list[Entry]:
    session, preferences, playback = window.session, window.preferences, window.session.playback
    themes = QActionGroup(window)

    def choose(name: str, _checked: bool) -> None:
        preferences.put("theme", name)

    for name in THEMES:
        chosen = preferences.text("theme", THEMES[0]) == name
        themes.addAction(toggle(window, name.title(), partial(choose, name), chosen))

    def turn(by: int) -> None:
        session.switch(
            session.documents[(session.documents.index(session.document) + by) % len(session.documents)]
        )

    return [
        *window.edits.zoom,
        None,
        *(
            action(window, f"&{view.title()}", partial(window.docks.show_view, view), f"Ctrl+{number}")
            for number, view in enumerate(("playback", "spectrum", "matrix", "formulas"), 1)
        ),
        None,
        action(window, "Pre&vious step", playback.back, "F7"),
        action(window, "&Next step", playback.next, "F8"),
        action(window, "Play or p&ause", playback.toggle, "F6"),
        None,
        action(window, "Next document", partial(turn, 1), Keys.NextChild),
        action(window, "Previous document", partial(turn, -1), Keys.PreviousChild),
        None,
        _submenu(window, "&Theme", *themes.actions()),
        toggle(
            window,
            "Re&duced motion",
            partial(preferences.put, "reduced_motion"),
            preferences.flag("reduced_motion"),
        ),
        action(window, "&Reset the layout", window.docks.reset),
    ]


def _teach(window: MainWindow) -> list[Entry]:
    playback = window.session.playback

    def displays(menu: QMenu) -> None:
        for number, screen in enumerate(window.screen().virtualSiblings(), 1):
            title = f"{screen.name() or number}: {screen.size().width()} × {screen.size().height()}"
            menu.addAction(literal(title), partial(window.present, screen))

    def lessons(menu: QMenu) -> None:
        for number, path in enumerate(shipped_lessons(), 1):
            try:
                title = lesson_title(path)
            except CographError:
                title = path.name
            menu.addAction(f"&{number}  {literal(title)}", partial(window.lesson.open, path))
        menu.addSeparator()
        menu.addAction("&Open a lesson…", window.lesson.ask)

    asking = toggle(window, "&Ask the room", playback.set_asking, False)
    playback.changed.connect(lambda: asking.setChecked(playback.asking))
    return [
        action(window, "&Present", window.present, "F5"),
        late_menu(QMenu("Present &on", window), displays),
        asking,
        None,
        late_menu(QMenu("&Lessons", window), lessons),
        _dialog(window, "Write a l&esson…", "teaching.lesson_author.LessonAuthor"),
        None,
        _dialog(window, "P&ractice…", "teaching.practice.Practice"),
        _dialog(window, "&Worksheets…", "teaching.worksheets.Worksheets"),
        _dialog(window, "Ra&ce…", "teaching.race.Race"),
    ]


def build_menus(window: MainWindow) -> list[QMenu]:
    samples = _examples(window)
    file, teach = _file(window, samples), _teach(window)
    help_entries = [
        _dialog(window, "&Gestures and shortcuts", "shell.help.Help", "F1"),
        action(window, "&Tour", window.start_tour),
        _dialog(window, "&About", "shell.help.About"),
    ]
    menus = []
    for title, entries in (
        ("&File", file), ("&Edit", _edit(window)), ("&Graph", _graph(window)),
        ("&View", _view(window)), ("&Teach", teach), ("&Help", help_entries),
    ):  # fmt: skip
        menus.append(_submenu(window, title, *entries))
        window.menuBar().addMenu(menus[-1])
    _toolbar(window, samples, {e.objectName(): e for e in (*file, *teach) if isinstance(e, QAction)})
    return menus


def _toolbar(window: MainWindow, samples: QMenu, actions: dict[str, QAction]) -> None:
    bar = window.addToolBar("Toolbar")
    bar.setObjectName("toolbar")
    bar.setMovable(False)
    bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
    window.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
    actions["actionOpen"].setIconText("Open")
    bar.addActions([actions[f"action{name}"] for name in ("New", "Open", "Save")])
    bar.addSeparator()
    bar.addActions([window.edits.undo, window.edits.redo])
    bar.addSeparator()
    button = named(tool("Examples ▾", "Open an example"), "examplesButton", "Examples")
    button.setMenu(samples)
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    bar.addWidget(button)
    bar.addSeparator()
    bar.addAction(actions["actionPresent"])
    tabs = DocumentTabs(window.session)
    tabs.close_requested.connect(window.saver.close)
    rest = holder(row(16, tabs, None, window.progress))
    rest.setFixedHeight(28)
    bar.addWidget(rest)
