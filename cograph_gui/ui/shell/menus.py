"""The menu bar and the toolbar."""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError
from cograph_gui.model.document import UNTITLED
from cograph_gui.teaching.examples import Example, examples
from cograph_gui.teaching.lessons import lesson_title, shipped_lessons
from cograph_gui.ui.boards.catalogue import KEYS, TITLES
from cograph_gui.ui.files.exporting import COPIED_FIGURES, COPIED_GRAPHS, FIGURES, STEP_KINDS
from cograph_gui.ui.shell import tool_windows
from cograph_gui.ui.shell.document_tabs import DocumentTabs
from cograph_gui.ui.shell.parts import Parts
from cograph_gui.ui.shell.text_size import size_actions
from cograph_gui.ui.widgets.actions import (
    Entry,
    Keys,
    action,
    alt_digit,
    fill,
    keep_keys_to_their_widgets,
    late_menu,
    toggle,
)
from cograph_gui.ui.widgets.boxes import holder, row
from cograph_gui.ui.widgets.controls import drop_down, literal, named, tool
from cograph_gui.ui.widgets.look import THEMES, fix_size


def _dialog(parts: Parts, text: str, show: Callable[[Parts], object], *keys: str) -> QAction:
    return action(parts.window, text, partial(show, parts), *keys)


def _submenu(parts: Parts, title: str, *entries: Entry) -> QMenu:
    return fill(QMenu(title, parts.window), *entries)


def _examples(parts: Parts) -> QMenu:
    def show(example: Example) -> None:
        parts.session.open(example.snapshot().warmed(), example.title, example=True)
        parts.docks.show_view("playback")

    menu, group = QMenu("&Examples", parts.window), "Graphs"
    for example in examples():
        if example.group != group:
            menu.addSeparator()
        group = example.group
        menu.addAction(action(parts.window, literal(example.title), partial(show, example)))
    return fill(menu, None, _dialog(parts, "Standard graphs and families…", tool_windows.families))


def _file(parts: Parts, samples: QMenu) -> list[Entry]:
    session, saver, exporter = parts.session, parts.saver, parts.exporter

    def new() -> None:
        session.open(Snapshot(), UNTITLED, beside=session.snapshot.content.order > 0)
        parts.stage.tree.setFocus()

    return [
        action(parts.window, "&New", new, Keys.New),
        # Scripts press this key and answer Qt's dialog for one file, so several need an entry of their own.
        action(parts.window, "&Open…", parts.opener.ask, Keys.Open),
        action(parts.window, "Open se&veral…", parts.opener.ask_for_several, "Ctrl+Shift+O"),
        late_menu(QMenu("Open &recent", parts.window), parts.last_files.fill),
        action(parts.window, "Rea&d as…", parts.opener.read_again, name="actionReadAs"),
        samples,
        None,
        action(parts.window, "&Save", saver.save, Keys.Save),
        action(parts.window, "Save &as…", partial(saver.save, True), Keys.SaveAs, "Ctrl+Shift+S"),
        action(
            parts.window,
            "E&xport the graph as data…",
            exporter.save_graph,
            "Ctrl+E",
            name="actionExportTheGraph",
        ),
        _submenu(
            parts,
            "Save a &picture",
            *(
                action(
                    parts.window,
                    f"{what.capitalize()}…",
                    partial(exporter.save_figure, what),
                    name=f"actionSave{what.title().replace(' ', '')}",
                )
                for what in FIGURES
            ),
            None,
            _dialog(parts, "For a given &width…", tool_windows.fitted_picture),
        ),
        _submenu(
            parts,
            "Save the s&teps as",
            *(action(parts.window, f"{kind}…", partial(exporter.save_steps, kind)) for kind in STEP_KINDS),
            None,
            *(
                action(
                    parts.window, f"{kind}, with each rule derived…", partial(exporter.save_steps, kind, True)
                )
                for kind in ("Web page", "PDF handout", "Beamer slides")
            ),
        ),
        None,
        action(parts.window, "&Close", lambda: parts.closer.close(session.document), Keys.Close, "Ctrl+W"),
        action(parts.window, "&Quit", parts.window.close, Keys.Quit, "Ctrl+Q"),
    ]


def _edit(parts: Parts) -> list[Entry]:
    edits, exporter = parts.edits, parts.exporter

    def formats(what: str, menu: QMenu) -> None:
        for kind in COPIED_FIGURES:
            menu.addAction(kind, partial(exporter.copy_figure, what, kind))

    def type_expression() -> None:
        parts.expression.field.setFocus()
        parts.expression.field.selectAll()

    return [
        edits.undo,
        edits.redo,
        None,
        *edits.clipboard,
        None,
        _submenu(
            parts,
            "Cop&y as",
            *(
                action(
                    parts.window, title, partial(exporter.copy_graph, name), name=f"actionCopy{name.title()}"
                )
                for name, title in COPIED_GRAPHS.items()
            ),
        ),
        _submenu(
            parts,
            "Copy a p&icture",
            *(late_menu(QMenu(what.capitalize(), parts.window), partial(formats, what)) for what in FIGURES),
        ),
        action(parts.window, "Type an &expression", type_expression, "Ctrl+L"),
    ]


def _explore(parts: Parts) -> list[Entry]:
    return [
        _dialog(parts, "&Families…", tool_windows.families, "Ctrl+G"),
        _dialog(parts, "Ce&nsus…", tool_windows.census),
        _dialog(parts, "Co&mpare documents…", tool_windows.compare),
        _dialog(parts, "&G(r) beside Kn", tool_windows.border_comparison),
    ]


def _stage_views(parts: Parts) -> QMenu:
    stage, group = parts.stage, QActionGroup(parts.window)
    titles = {"playback": "Cotree and graph", **TITLES}
    for view, title in titles.items():
        show = partial(stage.show_view, view)
        entry = group.addAction(
            action(parts.window, title, show, alt_digit(KEYS[view]), name=f"actionStage{view.title()}")
        )
        entry.setCheckable(True)
        entry.setChecked(view == stage.view)
    stage.view_changed.connect(lambda: group.actions()[list(titles).index(stage.view)].setChecked(True))
    return _submenu(parts, "Lar&ge view", *group.actions())


def _view(parts: Parts) -> list[Entry]:
    session, preferences, playback = parts.session, parts.preferences, parts.session.playback
    themes = QActionGroup(parts.window)

    def choose(name: str, _checked: bool) -> None:
        preferences.put("theme", name)

    for name in THEMES:
        chosen = preferences.text("theme", THEMES[0]) == name
        themes.addAction(toggle(parts.window, name.title(), partial(choose, name), chosen))

    def turn(by: int) -> None:
        session.switch(
            session.documents[(session.documents.index(session.document) + by) % len(session.documents)]
        )

    return [
        *size_actions(parts.window, preferences),
        None,
        *parts.edits.zoom,
        None,
        *(
            action(parts.window, f"&{view.title()}", partial(parts.docks.show_view, view), f"Ctrl+{number}")
            for number, view in enumerate(("playback", "spectrum", "matrix", "formulas"), 1)
        ),
        _stage_views(parts),
        None,
        action(parts.window, "Pre&vious step", playback.back, "F7"),
        action(parts.window, "&Next step", playback.next, "F8"),
        action(parts.window, "Play or p&ause", playback.toggle, "F6"),
        None,
        action(parts.window, "Next document", partial(turn, 1), "Ctrl+PgDown", Keys.NextChild),
        action(parts.window, "Previous document", partial(turn, -1), "Ctrl+PgUp", Keys.PreviousChild),
        None,
        _submenu(parts, "&Theme", *themes.actions()),
        toggle(
            parts.window,
            "Re&duced motion",
            partial(preferences.put, "reduced_motion"),
            preferences.flag("reduced_motion"),
        ),
        action(parts.window, "&Reset the layout", parts.docks.reset),
    ]


def _list_lessons(menu: QMenu, use: Callable[[Path, str], object]) -> None:
    for number, path in enumerate(shipped_lessons(), 1):
        try:
            title = lesson_title(path)
        except CographError:
            title = path.name
        menu.addAction(f"&{number}  {literal(title)}", partial(use, path, title))
    menu.addSeparator()


def _lesson_exports(parts: Parts) -> QMenu:
    def lessons(menu: QMenu) -> None:
        from cograph_gui.ui.teaching.lesson_export import export_for_students, export_lesson_file

        if lesson := parts.lesson.current:
            export = partial(export_for_students, parts.window, lesson.title, lambda: lesson)
            menu.addAction("&The open lesson", export)
            menu.addSeparator()
        _list_lessons(menu, partial(export_lesson_file, parts.window))
        menu.addAction("From a &file…", partial(export_lesson_file, parts.window, None))

    return late_menu(QMenu("E&xport a lesson", parts.window), lessons)


def _lessons(parts: Parts) -> QMenu:
    def lessons(menu: QMenu) -> None:
        _list_lessons(menu, lambda path, _: parts.lesson.open(path))
        menu.addAction("&Open a lesson…", parts.lesson.ask)

    return late_menu(QMenu("&Lessons", parts.window), lessons)


def _learn(parts: Parts, tour: QAction, glossary: QAction) -> list[Entry]:
    """What a student uses. What a lecturer shows or prepares is under Teach."""
    return [tour, _lessons(parts), _dialog(parts, "&Practice…", tool_windows.practice), glossary]


def _teach(parts: Parts) -> list[Entry]:
    playback = parts.session.playback

    def displays(menu: QMenu) -> None:
        for number, screen in enumerate(parts.window.screen().virtualSiblings(), 1):
            title = f"{screen.name() or number}: {screen.size().width()} × {screen.size().height()}"
            menu.addAction(literal(title), partial(parts.present, screen))

    asking = toggle(parts.window, "&Ask the room", playback.set_asking, False)
    playback.changed.connect(lambda: asking.setChecked(playback.asking))
    return [
        action(parts.window, "&Present", parts.present, "F5"),
        late_menu(QMenu("Present &on", parts.window), displays),
        _lessons(parts),
        asking,
        _dialog(parts, "Ra&ce…", tool_windows.race),
        None,
        _dialog(parts, "Write a l&esson…", tool_windows.lesson_author),
        _lesson_exports(parts),
        _dialog(parts, "&Worksheets…", tool_windows.worksheets),
        _dialog(parts, "&Mark answers…", tool_windows.marks),
    ]


def build_menus(parts: Parts) -> None:
    samples = _examples(parts)
    file, teach = _file(parts, samples), _teach(parts)
    tour, glossary = (
        action(parts.window, "&Tour", parts.start_tour),
        _dialog(parts, "Gl&ossary", tool_windows.glossary),
    )
    help_entries = [
        action(
            parts.window,
            "&Search the help…",
            partial(tool_windows.help_on_focus, parts),
            "F1",
            name="actionHelp",
        ),
        _dialog(parts, "&Gestures and shortcuts", tool_windows.gestures),
        glossary,
        tour,
        _dialog(parts, "&About", tool_windows.about),
    ]
    for title, entries in (
        ("&File", file), ("&Edit", _edit(parts)), ("&Graph", parts.edits.structure),
        ("&View", _view(parts)), ("&Learn", _learn(parts, tour, glossary)), ("E&xplore", _explore(parts)),
        ("&Teach", teach), ("&Help", help_entries),
    ):  # fmt: skip
        parts.window.menuBar().addMenu(menu := _submenu(parts, title, *entries))
        if sys.platform == "darwin":
            keep_keys_to_their_widgets(menu)
    _toolbar(parts, samples, {e.objectName(): e for e in (*file, *teach) if isinstance(e, QAction)})


def _toolbar(parts: Parts, samples: QMenu, actions: dict[str, QAction]) -> None:
    bar = parts.window.addToolBar("Toolbar")
    bar.setObjectName("toolbar")
    bar.setMovable(False)
    bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
    parts.window.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
    actions["actionOpenSeveral"].setIconText("Open")
    bar.addActions([actions[f"action{name}"] for name in ("New", "OpenSeveral", "Save")])
    bar.addSeparator()
    bar.addActions([parts.edits.undo, parts.edits.redo])
    bar.addSeparator()
    button = named(tool("Examples ▾", "Open an example"), "examplesButton", "Examples")
    bar.addWidget(drop_down(button, samples))
    bar.addSeparator()
    bar.addAction(actions["actionPresent"])
    tabs = DocumentTabs(parts.session)
    tabs.close_requested.connect(parts.closer.close)
    rest = holder(row(16, (tabs, 100), None, parts.progress))
    fix_size(rest, height=28)
    bar.addWidget(rest)
