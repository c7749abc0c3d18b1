"""The canvases as a screen reader finds them, and as the keyboard alone works them."""

import gc

from PySide6.QtGui import QAccessible

from tests.oracle import cotree, dense_inertia, edge_set, graph_by_definition
from tests.ui.driver import styled

NAME, DESCRIPTION, VALUE = QAccessible.Text.Name, QAccessible.Text.Description, QAccessible.Text.Value


def items(view):
    whole = QAccessible.queryAccessibleInterface(view)
    children = [whole.child(index) for index in range(whole.childCount())]
    assert [whole.indexOfChild(child) for child in children] == list(range(len(children)))
    return {child.text(NAME): child for child in children if child.role() == QAccessible.Role.ListItem}


def focused(view):
    return QAccessible.queryAccessibleInterface(view).focusChild().text(NAME)


def test_the_cotree_lists_its_nodes_with_their_parents(launch):
    lab = launch("a * (b + c)")
    assert {name: item.text(DESCRIPTION) for name, item in items(lab.tree).items()} == {
        "join of a, b, c": "Root. Children: a, a union",
        "a": "Parent: join of a, b, c",
        "union of b, c": "Parent: join of a, b, c. Children: b, c",
        "b": "Parent: union of b, c",
        "c": "Parent: union of b, c",
    }
    item = items(lab.tree)["b"]
    assert item.rect().contains(lab.tree.viewport().mapToGlobal(lab.tree.position_of("b")))
    assert item.parent().text(NAME) == "Cotree"


def test_the_graph_lists_neighbours_also_behind_a_band(launch):
    lab = launch(source := "3K2 * (K3 + K4) + K{1,2}")
    assert lab.graph.shape.drawing.bands
    graph = graph_by_definition(cotree(source))
    heard = {
        n: set(item.text(DESCRIPTION).split(": ")[1].split(", ")) for n, item in items(lab.graph).items()
    }
    assert heard == {name: set(graph[name]) for name in graph}


def test_weights_are_spoken(launch):
    lab = launch("a * b + c")
    lab.select(lab.graph, "a", "b")
    lab.keys(lab.graph, "W")
    lab.type("weightEdit", "3/2")
    heard = [item.text(DESCRIPTION) for item in items(lab.graph).values()]
    assert heard == ["Neighbours: b with weight 3/2", "Neighbours: a with weight 3/2", "No neighbours"]


def test_items_follow_edits(launch):
    lab = launch("a * (b + c)")
    gone = items(lab.graph)["c"]
    lab.select(lab.graph, "c")
    assert gone.state().selected and focused(lab.graph) == "c"
    lab.keys(lab.graph, "Del")
    gc.collect()
    assert not gone.isValid()
    lab.keys(lab.graph, "V")
    assert set(items(lab.graph)) == {"a", "b", "v1"}


def test_a_cotree_is_built_and_played_back_by_keys_alone(empty):
    lab, tree = empty, empty.tree
    lab.keys(tree, "Shift+J", "Shift+U", "V", "V", "Up", "Shift+U", "V", "V", "V")
    wanted = graph_by_definition(cotree("(v1 + v2) * (v3 + v4 + v5)"))
    assert edge_set(lab.drawn_graph()) == edge_set(wanted) and lab.inertia == dense_inertia(wanted)
    for key, name in (("Left", "union of v1, v2"), ("Down", "v1"), ("Right", "v2"), ("Right", "v3")):
        lab.keys(tree, key)
        assert focused(tree) == name
    lab.keys(tree, "Ctrl+X", "Down", "Down", "Ctrl+V")  # it moves to the first union
    assert items(tree)["v3"].text(DESCRIPTION) == "Parent: union of v1, v2, v3"
    lab.keys(tree, "F8")
    assert {items(tree)[name].text(VALUE) for name in tree.frame.pair} == {
        "α = 0 becomes 0, final",
        "β = 0 becomes 0",
    }
    lab.keys(tree, *["F8"] * 5)
    values = [item.text(VALUE) for item in items(lab.graph).values()]
    assert tree.frame.finished and sum(value == "0, final" for value in values) == 3


def test_the_arrows_open_what_is_folded_and_bring_it_into_view(launch):
    lab = launch("K200")
    shown = len(lab.tree.points())
    lab.keys(lab.tree, "Down", "Down", *["Right"] * (shown + 2))
    [name] = lab.session.selection.keys
    assert int(name[1:]) > shown and lab.tree.rect().contains(lab.tree.position_of(name))


def test_the_selection_and_each_step_are_announced_while_a_reader_listens(launch, monkeypatch):
    lab, heard = launch("a * (b + c)"), []

    def listen(event):
        said = event.type() == QAccessible.Event.Announcement
        heard.append(event.message() if said else event.accessibleInterface().text(NAME))

    monkeypatch.setattr(QAccessible, "isActive", lambda: True)
    monkeypatch.setattr(QAccessible, "updateAccessibility", listen)
    lab.keys(lab.tree, "Down", "Down", "F8")
    assert heard[:2] == ["join of a, b, c", "a"] and len(heard) == 3
    assert heard[2].startswith("Case 2b") and "b and c are siblings" in heard[2]


def test_tab_reaches_the_cotree_and_an_outline_shows_it(lab):
    lab.focus(lab["expressionEdit"])
    outlined = []
    for _ in range(14):
        lab.keys(lab.window.focusWidget(), "Tab")
        outlined.append(bool(styled(lab.tree.overlay(), "ring")))
        assert outlined[-1] == lab.tree.hasFocus()
    assert outlined.count(True) == 1
