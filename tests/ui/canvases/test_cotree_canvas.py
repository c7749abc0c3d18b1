import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.ui.driver import cell, click, double_click, drag, move, styled, texts

WORKED = "((v1 ∪ v2) ⊗ v3 ∪ v4) ⊗ (v5 ⊗ v6 ⊗ v7 ∪ v8) ⊗ v9"


def test_the_worked_example_is_built_by_drag_and_drop_alone(empty):
    def drop(item, parent=None):
        before = set(empty.tree.points())
        empty.from_palette(item, QPoint(200, 200) if parent is None else empty.tree.position_of(parent))
        [new] = set(empty.tree.points()) - before
        return new

    assert "Drag a ⊗ or ∪ here" in texts(empty.tree)[0]
    root = drop("Join")
    left = drop("Union", root)
    inner = drop("Join", left)
    pair = drop("Union", inner)
    for parent in (pair, pair, inner, left):
        drop("Vertex", parent)
    right = drop("Union", root)
    triangle = drop("Join", right)
    for parent in (triangle, triangle, triangle, right, root):
        drop("Vertex", parent)
    assert (empty.inertia, empty.expression) == ((3, 1, 5), WORKED)


def test_a_subtree_moves_to_the_parent_that_lights_up_and_undo_returns_it(launch):
    lab = launch("(a + b) * (c + d)")
    lit = []
    target = lab.tree.position_of(lab.node_over("c", "d"))
    drag(
        lab.tree, lab.tree.position_of("a"), target, lambda: lit.extend(styled(lab.tree.overlay(), "target"))
    )
    assert [(round(disc.x), round(disc.y)) for disc in lit] == [(target.x(), target.y())]
    assert lab.expression == "b ⊗ (c ∪ d ∪ a)"
    lab.keys(lab.tree, "Ctrl+Z")
    assert lab.expression == "(a ∪ b) ⊗ (c ∪ d)"


def test_a_drop_beside_a_sibling_reorders(launch):
    lab = launch("a * b * c")
    drag(lab.tree, lab.tree.position_of("c"), lab.tree.position_of("a") - QPoint(28, 0))
    assert lab.expression == "c ⊗ a ⊗ b"


def test_an_impossible_drop_is_refused_with_the_reason(lab):
    tree = lab.tree
    drag(tree, tree.position_of(lab.node_over("v1", "v4")), tree.position_of(lab.node_over("v1", "v2")))
    assert (lab.banner, lab.expression) == ("A subtree cannot go inside itself.", WORKED)
    lab.settle()
    lab.from_palette("Vertex", tree.position_of("v9"))
    assert lab.banner.startswith("A vertex cannot have children") and lab.expression == WORKED


def test_escape_cancels_a_drag_from_the_tree_or_the_palette(lab):
    target = lab.tree.position_of(lab.node_over("v1", "v2"))

    def escape():
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Escape)

    lab.focus(lab.tree)
    drag(lab.tree, lab.tree.position_of("v9"), target, escape)
    lab.from_palette("Vertex", target, escape)
    assert lab.expression == WORKED and not lab.session.history.canUndo()


def test_a_double_click_switches_a_node_and_renames_a_vertex(launch):
    lab = launch("a * b")
    double_click(lab.tree, lab.tree.position_of(lab.node_over("a", "b")))
    assert (lab.expression, lab.inertia) == ("a ∪ b", (0, 2, 0))
    double_click(lab.tree, lab.tree.position_of("a"))
    lab.type("nameEdit", "<b>")
    assert lab.expression == '"<b>" ∪ b' and "<b>" in lab.drawn_graph()
    double_click(lab.tree, lab.tree.position_of("b"))
    lab.type("nameEdit", "<b>")
    assert "already a vertex called “<b>”" in lab.banner
    move(lab.tree, lab.tree.position_of("<b>"))
    assert "&lt;b&gt;" in lab.tree.toolTip()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("selected", "key", "expected"),
    [
        ("a", "Del", "b ⊗ c"),
        ("a", "D", "(a ∪ v1 ∪ b) ⊗ c"),
        ("a", "Shift+D", "(a ⊗ v1 ∪ b) ⊗ c"),
        ("ab", "J", "a ⊗ b ⊗ c"),
        ("bc", "U", "(b ∪ c) ⊗ a"),
        ("c", "[", "c ⊗ (a ∪ b)"),
        ("c", "Ctrl+D", "(a ∪ b) ⊗ c ⊗ v1"),
        ("", "C", "a ⊗ b ∪ c"),
        ("", "V", "(a ∪ b) ⊗ c ⊗ v1"),
    ],
)
def test_each_key_edits_the_selection_as_one_undo_step(launch, selected, key, expected):
    lab = launch("(a + b) * c")
    lab.select(lab.tree, *selected)
    lab.keys(lab.tree, key)
    assert lab.expression == expected
    lab.keys(lab.tree, "Ctrl+Z")
    assert lab.expression == "(a ∪ b) ⊗ c"


def test_a_rubber_band_selects_and_cut_and_paste_carry_an_expression(launch):
    lab = launch("(a * b) + (c * d * e)")
    drag(lab.tree, lab.tree.position_of("a") - QPoint(25, 25), lab.tree.position_of("b") + QPoint(25, 25))
    lab.keys(lab.tree, "Ctrl+X")
    assert (QApplication.clipboard().text(), lab.expression) == ("a ⊗ b", "c ⊗ d ⊗ e")
    lab.select(lab.tree, "e")
    lab.keys(lab.tree, "Ctrl+V")
    assert lab.expression == "c ⊗ d ⊗ e ⊗ a ⊗ b"


def test_a_draft_stays_as_built_until_tidy(launch):
    lab = launch("a * b")
    lab.from_palette("Complete", lab.tree.position_of(lab.node_over("a", "b")))
    assert (len(lab.tree.points()), lab.inertia) == (7, (1, 0, 4))
    lab.context_menu(lab.tree, QPoint(5, 5), "Tidy")
    assert (len(lab.tree.points()), lab.inertia) == (6, (1, 0, 4))


def test_the_keyboard_alone_reaches_a_vertex_and_edits_it(launch):
    lab = launch("a * b")
    lab.keys(lab.tree, "Down", "Down", "Right", "F2")
    lab.type("nameEdit", "z")
    assert lab.expression == "a ⊗ z"


def test_selection_is_linked_across_the_tree_the_graph_and_the_diagonal(launch):
    lab = launch("(a + b) * c + d")
    move(lab.tree, lab.tree.position_of(lab.node_over("a", "c")))
    [edges] = styled(lab.graph.figure(), "lit edge")
    assert (len(edges.lines), len(styled(lab.graph.figure(), "lit"))) == (2, 3)
    move(lab.tree, QPoint(2, 2))
    lab.select(lab.graph, "b", "d")
    [ancestor] = styled(lab.tree.figure(), "lit")
    assert (ancestor.x, ancestor.y) == lab.tree.points()[lab.node_over("b", "d")]
    table = lab["diagonalTable"]
    assert [index.row() for index in table.selectionModel().selectedRows()] == [1, 3]
    click(table, cell(table, 2))
    for view in (lab.tree, lab.graph):
        assert [(disc.x, disc.y) for disc in styled(view.figure(), "selected")] == [view.points()["c"]]


def test_zoom_pan_and_fit(lab):
    for view in (lab.tree, lab.graph):
        start = dict(view.points())
        gap = (view.position_of("v1") - view.position_of("v9")).manhattanLength()
        lab.keys(view, "+")
        assert (view.position_of("v1") - view.position_of("v9")).manhattanLength() > 1.3 * gap
        before = view.position_of("v1")
        drag(view, QPoint(4, 4), QPoint(54, 24), modifiers=Qt.KeyboardModifier.AltModifier)
        assert view.position_of("v1") - before == QPoint(50, 20)
        lab.keys(view, "0")
        assert view.points() == start


@pytest.mark.slow
def test_a_large_tree_is_folded_and_opens_on_demand(launch):
    lab = launch("K100000 + 3K500")
    folded = next(spot for spot in lab.tree.placement.spots if spot.hidden == 500)
    before = len(lab.tree.points())
    double_click(lab.tree, lab.tree.position_of(folded.key))
    assert before < len(lab.tree.points()) < 100
    assert lab.inertia == (4, 0, 101_496) and "adjacency pattern" in " ".join(texts(lab.graph))
