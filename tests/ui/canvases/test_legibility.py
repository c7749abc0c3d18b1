"""No text overlaps other text or is cut off, whatever the size of the graph."""

import re
from itertools import combinations

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QLabel

from cograph_gui.drawing.figure import Box, Disc, Operator, around, overlap
from tests.oracle import deep_expression, random_expression
from tests.ui.driver import click, styled, texts

SEEDS = 2


def assert_legible(figure):
    labels = figure.labels()
    assert figure.shapes and [label for label in labels if not figure.shows(label.rect)] == []
    assert [(a, b) for a, b in combinations(labels, 2) if overlap(a.rect, b.rect)] == []


def assert_unclipped(window):
    for label in window.findChildren(QLabel):
        if label.text() and not label.visibleRegion().isEmpty():
            needed = label.heightForWidth(label.width()) if label.wordWrap() else label.sizeHint().height()
            assert label.visibleRegion().boundingRect().height() >= needed, label.text()
            assert label.wordWrap() or label.width() >= label.sizeHint().width(), label.text()


def with_long_names(expression):
    return re.sub(r"v(\d+)", lambda found: f"Student_{int(found[1]):02}", expression)


def assert_named(figure, names):
    """Each name is whole, and no label or node covers another."""
    assert_legible(figure)
    assert set(names) <= {label.text for label in figure.labels()}
    nodes = [
        shape.rect if isinstance(shape, Box) else around(shape.x, shape.y, 0.7 * shape.radius)
        for shape in figure.shapes
        if isinstance(shape, Operator) or (isinstance(shape, Box | Disc) and shape.style in VERTEX_STYLES)
    ]
    nodes = [(left + 1, top + 1, right - 1, bottom - 1) for left, top, right, bottom in nodes]
    assert [(a, b) for a, b in combinations(nodes, 2) if overlap(a, b)] == []


VERTEX_STYLES = "vertex", "marked", "leaving", "faded"
CLASSROOM = {
    "5K5": "5K5",
    "G(6)": "7K2 * K8",
    "threshold 20": deep_expression(19),
    "threshold 40": deep_expression(39),
    "threshold with long names": with_long_names(
        "(" * 39 + "v1" + "".join(f" {'+*'[i % 2]} v{i})" for i in range(2, 41))
    ),
    **{f"random {n}, {seed}": random_expression(n, seed) for n in (27, 40) for seed in range(SEEDS)},
    **{
        f"long names {n}, {seed}": with_long_names(random_expression(n, seed))
        for n in (9, 27, 40)
        for seed in range(SEEDS)
    },
}


@pytest.mark.slow
@pytest.mark.parametrize("case", CLASSROOM)
def test_up_to_forty_vertices_each_has_its_name_at_rest_at_every_step_and_in_pictures(launch, case):
    lab = launch(CLASSROOM[case])
    lab.window.resize(1366, 748)  # what a title bar leaves of 768
    lab.settle()
    names = list(lab.session.snapshot.content.names)
    for view in (lab.tree, lab.graph):
        assert_named(view.figure(), names)
        assert_named(view.still(), names)
    for step in range(1, lab.session.playback.length + 1):
        lab["playbackSlider"].setValue(step)
        assert_named(lab.tree.figure(), lab.tree.frame.forest.names)
        assert {"α =", "β ="} <= {text.strip() for text in texts(lab.tree)}
    assert_named(lab.graph.figure(), names)
    assert_named(lab.tree.still(), names)


def test_a_picture_grows_to_hold_names_that_the_screen_cuts_or_folds(launch):
    lab = launch(re.sub(r"v(\d+)", r"A_name_too_long_for_any_screen_\1", random_expression(90, 1)))
    names = list(lab.session.snapshot.content.names)
    for view in (lab.tree, lab.graph):
        assert not set(names) <= set(texts(view))
        assert_named(view.still(), names)


@pytest.mark.slow
def test_the_view_follows_the_pair_while_zoomed_in(launch):
    lab = launch(random_expression(40, 1))
    lab.keys(lab.tree, *"++++")
    for step in range(1, 39):
        lab["playbackSlider"].setValue(step)
        assert {*lab.tree.frame.pair, "α =", "β ="} <= {text.strip() for text in texts(lab.tree)}
        assert all(lab.tree.rect().contains(lab.tree.position_of(name)) for name in lab.tree.frame.pair)


def test_a_large_join_is_one_band_until_every_edge_is_asked_for(launch):
    small, lab = launch(), launch("7K2 * K8")
    assert len(small.graph.shape.curves) == 29 and not small["everyEdge"].isVisible()
    for lines, bands in ((7 + 28, 1), (7 + 28 + 14 * 8, 0), (7 + 28, 1)):
        assert (len(lab.graph.shape.curves), len(styled(lab.graph.figure(), "ribbon"))) == (lines, 2 * bands)
        click(lab["everyEdge"], QPoint(8, 8))  # the second ribbon is in the legend


@pytest.mark.parametrize(
    "source", ["20K5 * 10K10 * 100K1", random_expression(300, 1)], ids=["regular", "random"]
)
def test_hundreds_of_vertices_are_dots_that_stand_apart_and_zooming_names_them(launch, source):
    lab = launch(source)
    dots = [around(dot.x, dot.y, dot.radius) for dot in styled(lab.graph.figure(), "dot")]
    assert len(dots) == 300 and all(map(lab.graph.figure().shows, dots))
    assert not any(overlap(a, b) for a, b in combinations(dots, 2))
    lab.keys(lab.graph, *"+++++")
    assert len(set(texts(lab.graph)) & set(lab.graph.points())) > 3
    assert_legible(lab.graph.figure())


@pytest.mark.slow
@pytest.mark.parametrize("deep", [False, True])
@pytest.mark.parametrize("order", [1, 9, 40, 200])
def test_the_window_is_legible_at_every_stage_of_the_playback(launch, order, deep):
    lab = launch(deep_expression(order - 1) if deep else random_expression(order, order))
    lab.type("shiftEdit", "2/7")
    for step in (0, 1, order // 2, order):
        lab["playbackSlider"].setValue(step)
        lab.settle()
        for view in (lab.tree, lab.graph):
            assert_legible(view.figure())
        if 0 < step < order - 1:
            assert set(lab.tree.frame.pair) <= set(texts(lab.tree))
        assert_unclipped(lab.window)
    lab.keys(lab.tree, "Ctrl+2")
    assert_legible(lab["numberLine"].figure())
    assert_unclipped(lab.window)
    assert (lab.window.width(), lab.window.height()) == (1366, 768)


@pytest.mark.slow
@pytest.mark.parametrize("size", [(1024, 768), (3840, 2160)])
def test_a_presentation_is_legible_and_its_text_grows_with_the_display(lab, size):
    lab.keys(lab.tree, "F5")
    show = lab["presentation"]
    show.showNormal()
    show.resize(*size)
    for _ in range(9):
        lab.keys(show.tree, "Right")
        for view in (show.tree, show.graph, show.caption):
            assert_legible(view.figure())
            assert 12 * view.unit > size[1] / 42
