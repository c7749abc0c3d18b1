"""Using the window as a person would: by mouse and key events, reading only what is shown."""

import time

import networkx as nx
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QAction, QContextMenuEvent, QKeySequence, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QGraphicsView, QMenu, QWidget

LEFT, PLAIN, SHIFT = (
    Qt.MouseButton.LeftButton,
    Qt.KeyboardModifier.NoModifier,
    Qt.KeyboardModifier.ShiftModifier,
)


def surface(widget):
    return widget.viewport() if hasattr(widget, "viewport") else widget


def move(widget, point, buttons=Qt.MouseButton.NoButton, modifiers=PLAIN):
    target = surface(widget)
    where = QPointF(point), QPointF(target.mapToGlobal(point))
    QApplication.sendEvent(
        target, QMouseEvent(QEvent.Type.MouseMove, *where, Qt.MouseButton.NoButton, buttons, modifiers)
    )


def click(widget, point=None, modifiers=PLAIN):
    QTest.mouseClick(surface(widget), LEFT, modifiers, point or surface(widget).rect().center())


def double_click(widget, point):
    click(widget, point)
    QTest.mouseDClick(surface(widget), LEFT, PLAIN, point)
    QTest.mouseRelease(surface(widget), LEFT, PLAIN, point)


def drag(widget, start, end, midway=None, modifiers=PLAIN):
    """`midway` is called with the button still down."""
    QTest.mousePress(surface(widget), LEFT, modifiers, start)
    for point in ((start + end) / 2, end):
        move(widget, point, LEFT, modifiers)
    if midway:
        midway()
    QTest.mouseRelease(surface(widget), LEFT, modifiers, end)


def press(widget, *sequences):
    """Keys, with no wait for what they set off."""
    for sequence in sequences:
        QTest.keySequence(widget, QKeySequence(sequence))


def fill(field, text, commit=True):
    """Replace a field's text, with no wait for what that sets off."""
    field.selectAll()
    QTest.keyClick(field, Qt.Key.Key_Delete)
    QTest.keyClicks(field, text) if text.isascii() else field.insert(text)
    if commit:
        QTest.keyClick(field, Qt.Key.Key_Return)


def rows(table):
    model = table.model()
    return [[model.index(r, c).data() for c in range(model.columnCount())] for r in range(model.rowCount())]


def cell(table, row, column=0):
    table.scrollTo(index := table.model().index(row, column))
    return table.visualRect(index).center()


def texts(view):
    return [label.text for label in view.figure().labels()]


def styled(figure, style):
    return [shape for shape in figure.shapes if getattr(shape, "style", "") == style]


class Driver:
    def __init__(self, window):
        self.window, self.session = window, window.session
        self.tree, self.graph = (
            window.findChild(QGraphicsView, name) for name in ("cotreeView", "graphView")
        )

    def __getitem__(self, name):
        found = self.window.findChildren(QWidget, name)
        assert found, f"no widget is called {name}"
        return next((widget for widget in found if widget.isVisible()), found[-1])

    def settle(self):
        deadline = time.monotonic() + 180
        for _ in range(2):
            QApplication.processEvents()
            while self.window.busy:
                assert time.monotonic() < deadline, "the window is still busy"
                time.sleep(0.005)  # QTest.qWait would keep the interpreter from the jobs
                QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def focus(self, widget):
        widget.window().activateWindow()
        QApplication.processEvents()
        widget.setFocus()

    def press(self, name):
        button = self[name]
        assert button.isVisible() and button.isEnabled(), f"{name} cannot be pressed"
        click(button, QPoint(8, button.height() // 2))
        self.settle()

    def press_text(self, text):
        [button] = [
            b
            for b in self.window.findChildren(QAbstractButton)
            if b.text().replace("&", "") == text and b.isVisible()
        ]
        click(button)
        self.settle()

    def keys(self, widget, *sequences):
        self.focus(widget)
        press(widget, *sequences)
        self.settle()

    def type(self, name, text, enter=True):
        self.focus(self[name])
        fill(self[name], text, enter)
        self.settle()

    def choose(self, name, text):
        """Pick an entry of a combo box with the arrow keys."""
        box = self[name]
        self.focus(box)
        if box.findText(text) < 0 <= box.findText("More…"):
            QTest.keyClick(box, Qt.Key.Key_End)
            box.hidePopup()
        wanted = box.findText(text)
        for _ in range(abs(gap := wanted - box.currentIndex())):
            QTest.keyClick(box, Qt.Key.Key_Down if gap > 0 else Qt.Key.Key_Up)
        self.settle()
        assert box.currentText() == text

    def trigger(self, name):
        action = self.window.findChild(QAction, name)
        assert action.isEnabled(), f"{name} is disabled"
        action.trigger()
        self.settle()

    def menu(self, *path):
        """Go down the menus by their titles, and trigger the last."""
        menu = self.window.menuBar()
        for title in path:
            [action] = [a for a in menu.actions() if a.text().replace("&", "").endswith(title)]
            if menu := action.menu():
                menu.aboutToShow.emit()
        action.trigger()
        self.settle()

    def context_menu(self, view, point, title):
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, view.viewport().mapToGlobal(point))
        QApplication.sendEvent(view.viewport(), event)
        [menu] = [menu for menu in view.findChildren(QMenu) if menu.isVisible()]
        [action] = [a for a in menu.actions() if a.text().replace("&", "") == title]
        click(menu, menu.actionGeometry(action).center())
        self.settle()

    def from_palette(self, item, point, midway=None):
        source = self[f"palette{item}"]
        drag(
            source,
            source.rect().center(),
            source.mapFromGlobal(self.tree.viewport().mapToGlobal(point)),
            midway,
        )
        self.settle()

    def select(self, view, *keys):
        self.keys(view, "Esc")
        for key in keys:
            click(view, view.position_of(key), SHIFT)

    def node_over(self, *names):
        """The key of the lowest node above these vertices."""
        forest = self.session.snapshot.forest
        nodes = [forest.find(name) for name in names]
        return forest.key(forest.common_ancestor(nodes))

    @property
    def dialogs(self):
        return [dialog for dialog in self.window.findChildren(QDialog) if dialog.isVisible()]

    @property
    def expression(self):
        return self["expressionEdit"].text()

    @property
    def inertia(self):
        return tuple(int(self[f"inertia{name}"].text()) for name in ("Positive", "Zero", "Negative"))

    @property
    def banner(self):
        return self["bannerText"].text() if self["bannerText"].isVisible() else ""

    def drawn_graph(self):
        names, graph = self.graph.shape.drawing.names, nx.Graph()
        graph.add_nodes_from(names)
        graph.add_edges_from((names[u], names[v]) for u, v in self.graph.shape.curves)
        for band in self.graph.shape.drawing.bands:
            graph.add_edges_from((names[u], names[v]) for u, v in band.edges())
        return graph
