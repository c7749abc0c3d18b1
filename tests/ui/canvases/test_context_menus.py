"""A context menu has what applies to the thing clicked, and no more."""

from PySide6.QtCore import QPoint
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication, QMenu

CORNER = QPoint(5, 5)
REMOVAL = ["Cut", "Copy", "Delete"]
TWINS = ["Add duplicate", "Add coduplicate"]


def offered(view, point=None):
    reason = QContextMenuEvent.Reason.Mouse if point else QContextMenuEvent.Reason.Keyboard
    QApplication.sendEvent(view.viewport(), QContextMenuEvent(reason, point or CORNER, point or CORNER))
    [menu] = [menu for menu in view.findChildren(QMenu) if menu.isVisible()]
    titles = [action.text().replace("&", "") for action in menu.actions() if not action.isSeparator()]
    menu.close()
    assert len(titles) <= 9
    return titles


def test_in_the_cotree(lab):
    tree, wraps = lab.tree, ["Wrap in union", "Wrap in join"]
    assert offered(tree, tree.position_of("v1")) == ["Rename", *TWINS, *wraps, *REMOVAL]
    node = offered(tree, tree.position_of(lab.node_over("v1", "v2")))
    assert node[0] == "Switch kind" and "Rename" not in node and offered(tree) == node
    lab.select(tree, "v1", "v2")
    assert offered(tree, tree.position_of("v1")) == [*wraps, *REMOVAL]
    paper = offered(tree, CORNER)
    assert {"Add vertex", "Tidy", "Save the picture…"} <= set(paper) and not set(REMOVAL) & set(paper)
    assert not lab.session.selection.keys  # so Complement means the whole graph


def test_in_the_graph(launch):
    lab = launch("P4")
    graph = lab.graph
    assert offered(graph, graph.position_of("v1")) == ["Rename", *TWINS, *REMOVAL]
    lab.keys(graph, "Esc")
    edge = offered(graph, graph.position_between("v1", "v2"))
    assert edge == ["Delete edge v1 – v2", "Set weight…"] == offered(graph)
    lab.select(graph, "v1", "v3")
    assert offered(graph) == ["Join the selection", "Disconnect the selection", *REMOVAL]
    assert {"Repair…", "Remove this P4"} <= set(offered(graph, CORNER))
