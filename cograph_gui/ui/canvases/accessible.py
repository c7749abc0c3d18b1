"""What a canvas tells a screen reader: it is a list, and each node that it shows is an item."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache, partial
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, QPoint, QRect, QSize
from PySide6.QtGui import QAccessible, QAccessibleEvent, QAccessibleInterface, QWindow
from PySide6.QtWidgets import QAccessibleWidget, QGraphicsView
from shiboken6 import isValid

from cograph_gui.drawing.figure import Point
from cograph_gui.drawing.frames import Emphasis, Frame
from cograph_gui.engine.graphs.cotree import Key
from cograph_gui.engine.numbers import pretty

_MOST_LISTED = 12
_alive: list[QAccessibleInterface] = []
"""Qt keeps bare pointers to these and deletes them itself, so Python must not do so first."""


class Spoken(NamedTuple):
    """A node's name; its parent or its neighbours; and the value that it carries, if any."""

    name: str
    relations: str
    value: str = ""


def listed(names: list[str]) -> str:
    """The first few, and how many more there are."""
    rest = len(names) - _MOST_LISTED
    return ", ".join(names[:_MOST_LISTED]) + f" and {rest:,} more" * (rest > 0)


def spoken_value(frame: Frame | None, name: str) -> str:
    """The value of a vertex in a run, or what the step does to it."""
    if frame is None or name not in frame.values:
        return ""
    if (change := frame.changes.get(name) or frame.reached.get(name)) is None:
        return pretty(frame.values[name]) + ", final" * (name in frame.finals)
    new = "" if change.new is None else f" becomes {pretty(change.new)}{', final' * change.final}"
    return f"{change.symbol} = " * bool(change.symbol) + pretty(change.old) + new


class SpeakingView(QGraphicsView):
    """The part of a canvas that a screen reader sees. Nothing is worked out until one asks."""

    emphasis: Emphasis

    def __init__(self) -> None:
        _install()
        super().__init__()
        self.cursor_key: Key | None = None
        """The node that the arrow keys came to last."""

    def points(self) -> Mapping[Key, Point]:
        raise NotImplementedError

    def position_of(self, key: Key) -> QPoint:
        raise NotImplementedError

    def spoken(self, key: Key) -> Spoken:
        raise NotImplementedError

    def current_key(self) -> Key | None:
        """The selected node that has the keyboard's focus."""
        chosen = [key for key in self.points() if key in self.emphasis.selected]
        return self.cursor_key if self.cursor_key in chosen else next(iter(chosen), None)

    def announce(self) -> None:
        """Have the current node read out."""
        if QAccessible.isActive() and self.hasFocus():
            whole = QAccessible.queryAccessibleInterface(self)
            QAccessible.updateAccessibility(QAccessibleEvent(whole.focusChild(), QAccessible.Event.Focus))


class _Node(QAccessibleInterface):
    def __init__(self, view: SpeakingView, key: Key) -> None:
        super().__init__()
        self._view, self.key = view, key

    def isValid(self) -> bool:
        return isValid(self._view) and self.key in self._view.points()

    def object(self) -> Any:
        return None

    def window(self) -> QWindow:
        return self._view.window().windowHandle()

    def parent(self) -> QAccessibleInterface:
        return QAccessible.queryAccessibleInterface(self._view)

    def childCount(self) -> int:
        return 0

    def child(self, index: int) -> Any:
        return None

    def childAt(self, x: int, y: int) -> Any:
        return None

    def indexOfChild(self, child: QAccessibleInterface) -> int:
        return -1

    def role(self) -> QAccessible.Role:
        return QAccessible.Role.ListItem

    def text(self, kind: QAccessible.Text) -> str:
        """The description repeats the value, since readers do not speak the value of a list's item."""
        if not self.isValid():
            return ""
        name, relations, value = self._view.spoken(self.key)
        return {
            QAccessible.Text.Name: name,
            QAccessible.Text.Description: relations + f". Value {value}" * bool(value),
            QAccessible.Text.Value: value,
        }.get(kind, "")

    def setText(self, kind: QAccessible.Text, text: str) -> None:
        """A vertex is renamed with F2."""

    def rect(self) -> QRect:
        if not self.isValid():
            return QRect()
        centre = self._view.viewport().mapToGlobal(self._view.position_of(self.key))
        return QRect(centre - QPoint(12, 12), QSize(25, 25))

    def state(self) -> QAccessible.State:
        state: Any = QAccessible.State()
        if self.isValid():
            view, state.focusable, state.selectable = self._view, True, True
            state.selected = self.key in view.emphasis.selected
            state.focused = view.hasFocus() and self.key == view.current_key()
            state.offscreen = not view.rect().contains(view.position_of(self.key))
        else:
            state.invalid = True
        return state


class _Whole(QAccessibleWidget):
    """Its nodes come first, and then its own widgets, such as the field that renames a vertex."""

    def __init__(self, view: SpeakingView) -> None:
        super().__init__(view, QAccessible.Role.List)
        self._view, self._ids = view, dict[Key, int]()
        view.destroyed.connect(partial(_forget, self._ids, ()))

    def _node(self, key: Key) -> QAccessibleInterface:
        if key not in self._ids:
            _forget(self._ids, self._view.points())
            _alive.append(node := _Node(self._view, key))
            self._ids[key] = QAccessible.registerAccessibleInterface(node)
        return QAccessible.accessibleInterface(self._ids[key])

    def _widgets(self) -> list[QObject]:
        view = self._view
        return [w for w in view.children() if w.isWidgetType() and w.property("visible") and w.objectName()
                and not w.objectName().startswith("qt_")]  # fmt: skip

    def childCount(self) -> int:
        return len(self._view.points()) + len(self._widgets())

    def child(self, index: int) -> Any:
        keys, widgets = list(self._view.points()), self._widgets()
        if not 0 <= index < len(keys) + len(widgets):
            return None
        if index < len(keys):
            return self._node(keys[index])
        return QAccessible.queryAccessibleInterface(widgets[index - len(keys)])

    def indexOfChild(self, child: QAccessibleInterface) -> int:
        children = [*self._view.points(), *self._widgets()]
        wanted = child.key if isinstance(child, _Node) else child.object()
        return children.index(wanted) if wanted in children else -1

    def focusChild(self) -> QAccessibleInterface:
        key = self._view.current_key()
        return self if key is None else self._node(key)


def _forget(ids: dict[Key, int], kept: Any, *_: object) -> None:
    for key in [key for key in ids if key not in kept]:
        QAccessible.deleteAccessibleInterface(ids.pop(key))


def _interface(_: str, target: QObject) -> QAccessibleInterface | None:
    if not isinstance(target, SpeakingView):
        return None
    _alive[:] = [*filter(isValid, _alive), whole := _Whole(target)]
    return whole


@cache
def _install() -> None:
    QAccessible.installFactory(_interface)
