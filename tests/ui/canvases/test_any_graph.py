"""The window on a graph that is not a cograph: its status, its decomposition, and steps on the graph."""

import json
import math
import os
import re
from itertools import combinations

import networkx as nx
import pytest
from flint import fmpq
from PIL import Image
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figure import Disc, Lines, overlap
from cograph_gui.drawing.theme import STYLES
from cograph_gui.engine.graphs.graph import from_networkx, to_networkx
from cograph_gui.formats.reading import read_file
from tests.any_graphs import are_twins, core_order, grown
from tests.oracle import PUBLIC, dense_count, dense_inertia, edge_set, needs_public
from tests.ui.driver import click, drag, move, rows, styled, texts

EXPECTED = json.loads((PUBLIC / "expected.json").read_text()) if PUBLIC.is_dir() else []
TAILED = nx.Graph(["ab", "bc", "cd", "de", "ea", "bf", "fg", "fh"])


def show(lab, graph, x=0):
    lab.session.open(Snapshot(from_networkx(graph), x=fmpq(x)).warmed(), "Graph")
    lab.settle()
    return lab


def numbered(graph):
    return nx.relabel_nodes(graph, lambda vertex: f"v{vertex + 1}")


def at(view, point):
    """The vertex at a point."""
    [name] = [name for name, place in view.points().items() if math.dist(place, point) < 0.5]
    return name


def vertex_styles(view):
    found = {}
    for shape in view.figure().shapes:
        if isinstance(shape, Disc):
            found[at(view, shape[:2])] = shape.style
    return found


def edge_styles(view):
    return {
        frozenset((at(view, line[:2]), at(view, line[2:4]))): shape.style
        for shape in view.figure().shapes
        if isinstance(shape, Lines) and shape.style.endswith("edge")
        for line in shape.lines
        if line[0] != 10  # the sample in the legend
    }


def left_in_picture(view):
    """The graph of what is not faded."""
    graph = nx.Graph(tuple(edge) for edge, style in edge_styles(view).items() if style != "faded edge")
    graph.add_nodes_from(name for name, style in vertex_styles(view).items() if style != "faded")
    return graph


def words(view):
    return " ".join(texts(view))


def diagonal_signs(lab):
    return tuple(map([row[2] for row in rows(lab["diagonalTable"])].count, "−0+"))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("typed", "status"),
    [("P6", "tree"), ("P4 + K2", "forest"), ("P4 + K3", "distance-hereditary"), ("C5", "not a cograph")],
)
def test_the_status_says_what_it_is_and_every_panel_answers_without_alarm(lab, typed, status):
    calm = lab["summaryLabel"].property("role")
    lab.type("expressionEdit", typed)
    graph = lab.drawn_graph()
    assert (
        lab["summaryLabel"].text().startswith(f"{status} · ") and lab["summaryLabel"].property("role") == calm
    )
    assert lab.inertia == dense_inertia(graph) and diagonal_signs(lab) == dense_count(graph, 0)
    assert lab["intervalCount"].text().isdigit() and lab["playbackSlider"].maximum() > 0
    assert lab["repairButton"].isVisible() and len(styled(lab.graph.figure(), "on path")) == 4
    assert lab["treeTitle"].text().startswith("Decomposition") and not lab.banner
    lab.keys(lab.graph, "Ctrl+2")
    assert sum(int(row[1]) for row in rows(lab["spectrumTable"])) == len(graph)
    for view in (lab.tree, lab.graph, lab.window.docks.spectrum.line):
        assert all(STYLES[shape.style].stroke != "danger" for shape in view.figure().shapes)
    lab.trigger("actionUndo")
    assert lab["treeTitle"].text() == "Cotree" and lab["summaryLabel"].text().startswith("cograph")


def check_public_file(lab, expected):
    """Of a list it takes a few, evenly spaced, unless COGRAPH_LISTED asks for more."""
    source, most = read_file(PUBLIC / expected["file"]), int(os.environ.get("COGRAPH_LISTED", "8"))
    bad = expected.get("bad_lines", ())
    good = [index for index in range(len(source)) if not bad or source.lines[index][0] not in bad]
    for index in good[:: math.ceil(len(good) / most)]:
        lab.session.open(snapshot := source.graph(index).warmed(), expected["file"])
        lab.settle()
        assert lab.inertia == dense_inertia(to_networkx(snapshot.content)), (expected["file"], index)
        assert lab.tree.points() and not lab["diagonalNote"].text()


@pytest.mark.slow
@needs_public
def test_every_public_graph_shows_its_inertia(lab):
    assert len(EXPECTED) > 30
    for expected in EXPECTED:
        check_public_file(lab, expected)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("graph", "x"),
    [
        (nx.random_labeled_tree(10, seed=3), 0),
        (grown(11, 2, nx.path_graph(4)), 1),
        (grown(10, 5, nx.path_graph(4), (1, 2, 2)), -1),
        (grown(11, 3, nx.cycle_graph(5)), 1),
        (nx.cycle_graph(6), 0),
        (nx.petersen_graph(), 2),
    ],
)
def test_each_vertex_that_a_step_names_is_in_the_picture_in_that_relation(lab, graph, x):
    show(lab, graph := numbered(graph), x)
    for _ in range(lab["playbackSlider"].maximum()):
        lab.press("playbackNext")
        title, text = lab["stepTitle"].text(), lab["stepText"].text()
        text = text.translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789"))
        left, marks, figure = left_in_picture(lab.graph), vertex_styles(lab.graph), lab.graph.figure()
        named = list(dict.fromkeys(re.findall(r"v\d+", text)))
        assert named and set(named) <= set(left) & set(lab.tree.points())
        k, *others = named
        if title.startswith("Pivot"):
            k = next(name for name, style in marks.items() if style == "leaving")
            assert k in named and all(left.has_edge(k, v) for v in named if v != k and f"d({v})" in text)
        else:
            assert edge_set(left) == edge_set(graph.subgraph(left))
            l = others[0]
            both = "both leave" in text or ("Done" in text and marks[l] == "leaving")
            assert (marks[k], marks[l]) == ("leaving", "leaving" if both else "marked")
            if "pendant" in title:
                assert list(left[k]) == [l]
            else:
                assert are_twins(left, k, l) and left.has_edge(k, l) == ("non-adjacent" not in title)
            assert "β" in words(lab.graph)
        for lone in re.findall(r"(v\d+) is isolated", text):
            assert all(marks[v] == "leaving" for v in left[lone])
        assert "α" in words(lab.graph) and "final" in texts(lab.graph)
        assert all(figure.shows(label.rect) for label in figure.labels())
        assert not any(overlap(a.rect, b.rect) for a, b in combinations(figure.labels(), 2))
        lit = [box.rect for box in styled(lab["rulesTable"].figure(), "changed")]
        cases = [label for label in lab["rulesTable"].figure().labels() if overlap(label.rect, lit[0])]
        assert cases[0].text in title.lower() and {"3a", "3b"} <= set(texts(lab["rulesTable"]))


def test_a_step_writes_the_old_and_new_values_beside_their_own_vertices(lab):
    show(lab, numbered(nx.path_graph(5)), 2).press("playbackNext")

    def under(name):
        x, y = lab.graph.points()[name]
        near = [
            label for label in lab.graph.figure().labels() if abs(label.x - x) < 30 and abs(label.y - y) > 9
        ]
        return "".join(label.text for label in near).replace(" ", "")

    assert [under(f"v{i}") for i in (1, 2, 3)] == ["α=22final", "β=23/2", "2"]
    lab.press("playbackNext")
    assert under("v1") == "+2" and vertex_styles(lab.graph)["v1"] == "faded"


def test_in_a_crowd_of_dots_the_pair_still_has_its_names(lab):
    show(lab, nx.random_labeled_tree(100, seed=1), 3)
    for step in (1, 45, 61, 90):
        lab["playbackSlider"].setValue(step)
        assert set(lab.session.playback.trace.pair(step)) <= set(texts(lab.graph))


def test_the_pair_is_chosen_by_clicks_on_the_graph(lab):
    show(lab, TAILED, 2).press("choosePairButton")

    def pick(*names):
        for name in names:
            click(lab.graph, lab.graph.position_of(name))

    assert "pendant" in lab["stepNote"].text()
    pick("a", "c")
    assert "not twins" in lab["stepNote"].text() and lab["playbackSlider"].value() == 0
    pick("h", "g")
    assert lab["stepTitle"].text().startswith("Case 2a") and vertex_styles(lab.graph)["h"] == "leaving"
    pick("h")
    assert "has left the graph" in lab["stepNote"].text()
    pick("f", "g", "f", "b")
    assert [row[1] for row in rows(lab["stepList"])[:4]] == ["2a", "3a", "3a", "pivot"]
    assert "Only the core is left" in lab["stepNote"].text()
    lab.press("playbackLast")
    assert diagonal_signs(lab) == dense_count(TAILED, -2) and "same" in lab["stepNote"].text()


def test_asking_the_room_while_presenting_shows_the_pair_and_holds_back_the_result(lab):
    show(lab, nx.cycle_graph("abcde"), 2).keys(lab.tree, "F5")
    stage = lab["presentation"]
    lab.keys(stage.graph, "A", "Right")
    assert "α" in words(stage.graph) and not {"final", "3/2"} & set(texts(stage.graph))
    assert not styled(stage.graph.figure(), "new fill edge") and stage.graph.width() > stage.tree.width()
    lab.keys(stage.graph, "Right")
    assert {"final", "3/2"} <= set(texts(stage.graph))
    assert edge_styles(stage.graph)[frozenset("be")] == "new fill edge"


def test_a_step_in_motion_comes_to_rest_and_may_be_interrupted(launch, qtbot):
    lab = show(launch(motion=True), TAILED, 2)
    lab.keys(lab.graph, "F8", "F8")
    lab.graph.motion.setCurrentTime(100)
    assert "α" not in words(lab.graph) and styled(lab.graph.figure(), "leaving")
    qtbot.waitUntil(lambda: "final" in texts(lab.graph))
    lab.keys(lab.graph, "F8")
    lab.type("expressionEdit", "P4")
    assert len(styled(lab.graph.figure(), "on path")) == 4
    assert "α" not in words(lab.graph) and not lab.banner


@pytest.mark.parametrize(
    "graph", [TAILED, nx.karate_club_graph(), nx.disjoint_union(TAILED, nx.path_graph(3))]
)
def test_the_box_holds_one_node_for_each_vertex_of_the_core(lab, graph):
    show(lab, graph)
    [box] = styled(lab.tree.figure(), "core")
    inside = [
        key for key, (x, y) in lab.tree.points().items() if overlap(box.rect, (x - 1, y - 1, x + 1, y + 1))
    ]
    assert len(inside) - 1 == core_order(graph) and f"core of {core_order(graph)}" in texts(lab.tree)
    assert set(map(str, graph)) <= set(texts(lab.tree))


def test_the_decomposition_is_linked_to_the_selection_and_cannot_be_edited(lab):
    show(lab, TAILED)
    before, forest = lab.session.snapshot, lab.tree.frame.forest
    node = forest.key(forest.common_ancestor([forest.find(name) for name in "fgh"]))
    move(lab.tree, lab.tree.position_of(node))
    assert {name for name, style in vertex_styles(lab.graph).items() if style == "lit"} == set("fgh")
    click(lab.tree, lab.tree.position_of(node))
    assert {name for name, style in vertex_styles(lab.graph).items() if style == "selected"} == set("fgh")
    click(lab.graph, lab.graph.position_of("d"))
    assert [at(lab.tree, disc[:2]) for disc in styled(lab.tree.figure(), "selected")] == ["d"]
    drag(lab.tree, lab.tree.position_of("g"), lab.tree.position_of("d"))
    assert "edit the graph" in lab.banner and lab.session.snapshot is before
    lab.from_palette("Vertex", lab.tree.position_of(node))
    assert nx.number_of_isolates(lab.drawn_graph()) == 1


def test_the_matrix_marks_the_fill_of_a_core_however_large_the_graph(lab):
    graph = nx.cycle_graph(5)
    nx.add_path(graph, [0, *range(5, 60)])
    show(lab, graph, 3)
    click(lab["stageTabs"], lab["stageTabs"].tabRect(1).center())
    view = lab["matrixPanel"].view
    assert "core alone" in lab["matrixCaption"].text() and not styled(view.figure(), "fill entry")
    lab.press("matrixNext")
    assert lab["playbackSlider"].value() == 56 and len(styled(view.figure(), "fill entry")) == 2
    assert "fill" in lab["matrixCaption"].text()
    lab.press("playbackLast")
    assert not styled(view.figure(), "fill entry")


def test_the_steps_of_a_cograph_show_no_fill_and_no_values_on_the_graph(lab):
    lab.type("shiftEdit", "2")
    click(lab["stageTabs"], lab["stageTabs"].tabRect(1).center())
    while lab["matrixNext"].isEnabled():
        lab.press("matrixNext")
        assert not styled(lab["matrixPanel"].view.figure(), "fill entry")
    assert len(texts(lab.graph)) == 9 and len(texts(lab["rulesTable"])) == 7 * 6


def test_a_graph_drawn_by_hand_keeps_still_as_it_becomes_a_tree_and_then_a_cycle(empty):
    spots = [QPoint(60, 80), QPoint(180, 50), QPoint(320, 110), QPoint(280, 290), QPoint(90, 260)]
    for spot in spots:
        click(empty.graph, spot)
    for u, v in nx.cycle_graph(empty.graph.points()).edges:
        drag(empty.graph, empty.graph.position_of(u), empty.graph.position_of(v))
        empty.settle()
        assert [empty.graph.position_of(f"v{i}") for i in range(1, 6)] == spots
    assert empty["summaryLabel"].text().startswith("not a cograph") and "core of 5" in texts(empty.tree)


@pytest.mark.slow
def test_figures_and_steps_are_saved_with_the_marks_on_the_graph(lab, pick_file):
    show(lab, TAILED, 2).press("playbackNext")
    for what, expected in (("Graph", "final"), ("Cotree", "core")):
        path = pick_file(f"{what}.tikz")
        lab.trigger(f"actionSave{what}")
        assert expected in path.read_text("utf-8")
    saved = {}
    for kind, name in (("PDF handout", "run.pdf"), ("Beamer slides", "run.tex"), ("Animated GIF", "run.gif")):
        saved[kind] = pick_file(name)
        lab.menu("File", "Save the steps as", f"{kind}…")
    slides = saved["Beamer slides"].read_text("utf-8")
    assert (
        slides.count("\\begin{frame}") == 8 + 2 and "cg new fill edge" in slides and "cg core" not in slides
    )
    assert (
        saved["PDF handout"].read_bytes().startswith(b"%PDF")
        and Image.open(saved["Animated GIF"]).n_frames == 17
    )


@pytest.mark.slow
def test_large_graphs_leave_the_window_free_and_say_what_is_not_shown(lab, held_jobs):
    tree = Snapshot(from_networkx(nx.random_labeled_tree(6000, seed=1))).warmed()
    with held_jobs:
        lab.session.open(tree, "Tree")
        assert "Looking for" in words(lab.tree) and lab["summaryLabel"].text().startswith("not a cograph")
    lab.settle()
    lab.press("playbackNext")
    assert lab["summaryLabel"].text().startswith("tree") and sum(lab.inertia) == 6000
    assert "up to 5,000" in lab["stepNote"].text() and "induced P4" in words(lab.graph)
    folded = next(spot for spot in lab.tree.placement.spots if spot.hidden > 20 and spot.kind > 0)
    click(lab.tree, lab.tree.position_of(folded.key))
    assert any(spot.parent and spot.parent.key == folded.key for spot in lab.tree.placement.spots)
    lab.type("expressionEdit", "C1001")
    assert lab["summaryLabel"].text().startswith("not a cograph") and "core of 1,001" in texts(lab.tree)
    assert all("up to 1,000" in lab[name].text() for name in ("diagonalNote", "stepText"))
    assert lab.inertia == (501, 0, 500)
    assert not lab.banner


def test_the_edges_offered_for_a_p4_in_a_line_bend_round_its_vertices(lab):
    lab.type("expressionEdit", "P6")
    move(lab.graph, lab.graph.position_of("v2"))
    level = lab.graph.points()["v1"][1]
    offered = [curve for shape in styled(lab.graph.overlay(), "band") for curve in shape.lines]
    assert len(offered) == 3 and all(abs(curve[5] - level) > 50 for curve in offered)


def test_a_large_matrix_scrolls_to_the_pivot(lab):
    show(lab, nx.cycle_graph(30), 3)
    click(lab["stageTabs"], lab["stageTabs"].tabRect(1).center())
    lab["playbackSlider"].setValue(20)
    lab.settle()
    view = lab["matrixPanel"].view
    left, top, *_ = styled(view.figure(), "changed")[0].rect
    assert view.visibleRegion().contains(QPoint(int(left) + 5, int(top) + 5))


def test_the_words_under_a_p4_explain_themselves_and_keep_clear_of_the_vertices(lab):
    lab.type("expressionEdit", "P4")
    [legend] = [label for label in lab.graph.figure().labels() if "induced P4" in label.text]
    move(lab.graph, QPoint(round(legend.rect[2]) - 20, round(legend.y)))
    assert "just these three edges" in lab.graph.toolTip()
    drag(lab.graph, lab.graph.position_of("v1"), QPoint(60, round(legend.y)))
    lab.settle()
    [moved] = [label for label in lab.graph.figure().labels() if "induced P4" in label.text]
    assert abs(moved.y - lab.graph.position_of("v1").y()) > 30


@pytest.mark.parametrize(("key", "chosen"), [("Ctrl+C", ""), ("Ctrl+C", "abcdh"), ("Ctrl+X", "abcdh")])
def test_a_part_that_has_no_expression_is_copied_as_its_edges(launch, key, chosen):
    lab = launch(", ".join(map("-".join, TAILED.edges)))
    lab.select(lab.graph, *chosen)
    lab.keys(lab.graph, key)
    assert QApplication.clipboard().text().startswith("source,target\n")
    assert set(lab.drawn_graph()) == set(TAILED) - set(chosen if key == "Ctrl+X" else "")
    lab.keys(lab.graph, "Ctrl+V")
    wanted, pasted = TAILED.subgraph(chosen or TAILED), lab.drawn_graph()
    assert (set(pasted), edge_set(pasted)) == (set(wanted), edge_set(wanted))
