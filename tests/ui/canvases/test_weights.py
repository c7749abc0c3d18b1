"""Weights on the graph's canvas: taking them up, seeing them, editing them, and never losing them."""

import pytest
from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

from cograph_gui.document.snapshot import Snapshot, WeightOffer
from cograph_gui.engine.graphs.weighted import WeightedGraph
from tests.ui.driver import click, double_click, drag, fill, move, press, styled, texts

TRIANGLE = {"ab": "1", "bc": "-1", "ac": "3/2", "aa": "2"}


def graph_with(weights, names="abc", mirrored=False):
    entries = [(names.index(u), names.index(v), weight) for (u, v), weight in weights.items()]
    return WeightedGraph.from_entries(tuple(names), entries, mirrored)


def weights(lab):
    graph = lab.session.snapshot.content
    return {"".join(sorted((graph.names[u], graph.names[v]))): str(w) for u, v, w in graph.entries()}


def numbers(lab):
    return sorted(each.text for each in lab.graph.figure().labels() if each.style.endswith("weight"))


def enter(lab, text):
    assert lab["weightEdit"].isVisible() and lab.window.focusWidget() is lab["weightEdit"]
    fill(lab["weightEdit"], text)
    lab.settle()


@pytest.fixture
def signed(lab):
    lab.session.open(Snapshot(graph_with(TRIANGLE)), "signed")
    lab.focus(lab.graph)
    lab.settle()
    return lab


def test_a_plain_document_shows_nothing_of_weights_until_an_edge_is_given_one(lab):
    lab.type("expressionEdit", "a * (b + c)")
    assert not numbers(lab) and not lab["useWeightsButton"].isVisible()
    lab.context_menu(lab.graph, lab.graph.position_between("a", "b"), "Set weight…")
    assert lab["weightEdit"].text() == "1"
    enter(lab, "0.1")
    assert weights(lab) == {"ab": "1/10", "ac": "1"} and numbers(lab) == ["0.1", "1"]
    assert lab["summaryLabel"].text().startswith("weighted") and "cograph" not in lab["summaryLabel"].text()
    assert not lab["repairButton"].isVisible() and "Weighted graph" in lab.window.windowTitle()
    double_click(lab.graph, lab.graph.position_between("a", "b"))
    enter(lab, "1")
    assert lab.expression == "a ⊗ (b ∪ c)" and not numbers(lab)


def test_negative_weights_are_double_lines_and_diagonal_entries_are_at_their_vertices(signed):
    assert numbers(signed) == ["1", "2", "3/2", "−1"] and "A double line is negative." in texts(signed.graph)
    assert len(styled(signed.graph.figure(), "negative edge")[0].lines) == 2
    loop = signed.graph.position_between("a", "a")
    assert 20 < (loop - signed.graph.position_of("a")).manhattanLength() < 70
    move(signed.graph, loop)
    assert "a has the diagonal entry 2" in signed.graph.toolTip()
    double_click(signed.graph, loop)
    enter(signed, "-3/2")
    assert weights(signed) == TRIANGLE | {"aa": "-3/2"}
    signed.keys(signed.graph, "Ctrl+Z")
    assert weights(signed) == TRIANGLE


def test_weights_are_edited_from_the_keyboard_and_zero_deletes(signed):
    signed.select(signed.graph, "b")
    signed.keys(signed.graph, "W")
    assert signed["weightEdit"].text() == "0"
    enter(signed, "1e-30")
    signed.select(signed.graph, "a", "c")
    signed.keys(signed.graph, "W")
    enter(signed, "0")
    click(signed.graph, signed.graph.position_between("b", "c"))
    signed.keys(signed.graph, "Return")
    enter(signed, "−7")
    assert weights(signed) == {"ab": "1", "bc": "-7", "aa": "2", "bb": f"1/{10**30}"}
    assert not signed.drawn_graph().has_edge("a", "c")


@pytest.mark.parametrize(
    "text, reason",
    [("two", "not a number"), ("", "Type a number"), ("1/0", "by zero"), ("sqrt(2)", "rational")],
)
def test_bad_text_is_explained_and_changes_nothing(signed, text, reason):
    double_click(signed.graph, signed.graph.position_between("b", "c"))
    enter(signed, text)
    assert signed["weightEdit"].isVisible() and reason in signed["weightCaption"].text()
    signed.focus(signed.tree)
    assert reason in signed.banner and signed.session.document.history.count() == 0


def test_escape_cancels_and_another_command_enters_what_is_typed(signed):
    for last, wanted in (("Esc", "-1"), ("", "5")):
        double_click(signed.graph, signed.graph.position_between("b", "c"))
        fill(signed["weightEdit"], "5", commit=False)
        press(signed["weightEdit"], last) if last else signed.session.settled()
        signed.settle()
        assert weights(signed)["bc"] == wanted and not signed.graph.findChildren(type(signed["summaryLabel"]))


@pytest.mark.slow
@pytest.mark.parametrize(
    "chosen, keys, wanted",
    [
        ("b", ["Del"], {"ac": "3/2", "aa": "2"}),
        ("a", ["D"], TRIANGLE | {"bv1": "1", "cv1": "3/2", "v1v1": "2"}),
        ("c", ["Shift+D"], TRIANGLE | {"bv1": "-1", "av1": "3/2", "cv1": "1"}),
        ("ac", ["Ctrl+D"], TRIANGLE | {"v1v2": "3/2", "v1v1": "2"}),
        ("ac", ["Ctrl+X", "Ctrl+V"], {"ac": "3/2", "aa": "2"}),
        ("bc", ["Ctrl+C", "Ctrl+V"], TRIANGLE | {"v1v2": "-1"}),
        ("abc", ["E"], TRIANGLE),
        ("bc", ["Shift+E", "E"], TRIANGLE | {"bc": "1"}),
        ("a", ["V", "Alt+Left", "U", "T", "R"], TRIANGLE),
    ],
)
def test_edits_keep_the_weights(signed, chosen, keys, wanted):
    signed.select(signed.graph, *chosen)
    signed.keys(signed.graph, *keys)
    assert weights(signed) == wanted and not signed.banner and len(signed.session.documents) == 1


def test_renaming_moving_and_the_palette_keep_them_too(signed):
    double_click(signed.graph, signed.graph.position_of("a"))
    signed.type("nameEdit", "z")
    drag(signed.graph, start := signed.graph.position_of("b"), start * 0.8)
    signed.press("paletteComplete")
    kept = {"bz": "1", "bc": "-1", "cz": "3/2", "zz": "2"}
    assert weights(signed) == kept | dict.fromkeys(["v1v2", "v1v3", "v2v3"], "1")


def test_a_copy_brings_its_weights_into_a_plain_document(signed):
    signed.keys(signed.graph, "Ctrl+C", "Ctrl+N")
    signed.type("expressionEdit", "x * y")
    signed.keys(signed.graph, "Ctrl+V")
    assert weights(signed) == TRIANGLE | {"xy": "1"}
    QGuiApplication.clipboard().setMimeData(data := QMimeData())
    data.setText("p * q")
    signed.keys(signed.graph, "Ctrl+V")
    assert weights(signed) == TRIANGLE | {"xy": "1", "pq": "1"}


def test_what_has_no_meaning_with_weights_is_refused_with_the_reason(signed):
    signed.keys(signed.graph, "C")
    assert "weights has no complement" in signed.banner
    signed.press("paletteJoin")
    assert "weights has no cotree" in signed.banner and weights(signed) == TRIANGLE


def test_weights_go_only_when_asked_or_with_a_word(signed):
    signed.menu("Graph", "Weights", "Drop the weights")
    assert signed.expression == "a ⊗ b ⊗ c" and not numbers(signed)
    signed.keys(signed.graph, "Ctrl+Z")
    assert weights(signed) == TRIANGLE
    signed.type("expressionEdit", "K3")
    assert "replaced a graph with weights" in signed.banner


def offered(lab, graph):
    offer = WeightOffer(graph, ("Dropped 1 loop.",))
    lab.session.open(Snapshot(graph_with(TRIANGLE).pattern, notes=offer.notes, offer=offer).warmed(), "file")
    lab.settle()


def test_weights_on_offer_are_one_click_away_until_the_graph_is_edited(lab):
    offered(lab, lambda: graph_with(TRIANGLE))
    assert "Use weights" in lab.banner and "1 loop" in lab.banner and not numbers(lab)
    lab.keys(lab.graph, "V")
    assert "weights cannot be used" in lab.banner and not lab["useWeightsButton"].isVisible()
    lab.keys(lab.graph, "Ctrl+Z")
    lab.press("useWeightsButton")
    assert weights(lab) == TRIANGLE and not lab.banner and not lab["useWeightsButton"].isVisible()
    lab.keys(lab.graph, "Ctrl+Z")
    assert lab.expression == "a ⊗ b ⊗ c" and lab["useWeightsButton"].isVisible()


def test_weights_that_cannot_be_used_say_why_and_nothing_is_lost(lab):
    offered(lab, lambda: graph_with({"ab": 1, "ba": 2}, mirrored=True))
    before = lab.session.snapshot
    lab.press("useWeightsButton")
    assert "not symmetric" in lab.banner and lab.session.snapshot is before


def test_a_dense_graph_shows_the_weights_at_the_pointer(lab):
    names = "abcdefghijklmnop"
    lab.session.open(Snapshot(graph_with({u + v: 2 for u in names for v in names if u < v}, names)), "dense")
    lab.settle()
    assert not numbers(lab) and "Point at a vertex for its weights." in texts(lab.graph)
    move(lab.graph, lab.graph.position_of("a"))
    assert numbers(lab) == ["2"] * 15
