import pytest
from PySide6.QtCore import QPoint

from tests.oracle import dense_count, dense_inertia
from tests.ui.driver import click, double_click, drag


@pytest.fixture
def tour(lab):
    lab.trigger("actionTour")
    lab.press("tourNext")
    return lab


def ringed(lab, qtbot):
    """The widget in the middle of the ring and that point, which is all that a newcomer has to go on."""
    qtbot.wait(250)
    ring, card = lab["tourRing"], lab["tourTitle"].parent()
    assert ring.isVisible() and lab.window.rect().contains(card.geometry())
    assert not card.geometry().intersects(ring.geometry())
    widget = lab.window.childAt(ring.geometry().center())
    return widget, widget.mapFrom(lab.window, ring.geometry().center())


def done(lab, qtbot):
    lab.settle()
    qtbot.waitUntil(lambda: not lab["tourTask"].isVisible())
    text = lab["tourText"].text()
    lab.press("tourNext")
    return text


@pytest.mark.slow
def test_the_tour_is_done_by_following_its_ring(lab, qtbot):
    before = lab.expression
    lab.trigger("actionTour")
    assert lab.expression == before
    lab.press("tourNext")
    edges = lab.drawn_graph().number_of_edges()
    double_click(*ringed(lab, qtbot))
    said, graph = done(lab, qtbot), lab.drawn_graph()
    assert "New edges" in said and graph.number_of_edges() == edges + 6
    click(*ringed(lab, qtbot))
    assert "{} to the right of 0, {} at 0 and {} to the left".format(*dense_inertia(graph)) in done(
        lab, qtbot
    )
    line, marker = ringed(lab, qtbot)
    drag(line, marker, marker + QPoint(150, 0))
    point = -lab.session.snapshot.x
    below, _, above = dense_count(graph, point)
    assert point > 0 and f"{above} eigenvalue to the right of the marker and {below} to" in done(lab, qtbot)
    click(*ringed(lab, qtbot))
    assert lab["playbackSlider"].value() == 1 and "final" in done(lab, qtbot)
    lab.press_text("Finish")
    assert lab.expression == before and len(lab.session.documents) == 1


def test_show_me_does_each_task(tour, qtbot):
    for _ in range(4):
        assert tour["tourNext"].text() == "Show me"
        tour.press("tourNext")
        done(tour, qtbot)
    assert tour["tourNext"].text() == "Finish"


def test_work_of_ones_own_outlasts_the_tour(tour):
    tour.type("expressionEdit", "K3")
    tour.press("tourSkip")
    assert tour.inertia == (1, 0, 2) and len(tour.session.documents) == 2


def test_the_tour_stays_with_its_own_document(tour, qtbot):
    card = tour["tourTitle"].parent()
    tour.trigger("actionNextDocument")
    assert not card.isVisible() and not tour["tourRing"].isVisible()
    tour.trigger("actionNextDocument")
    assert card.isVisible()
    tour.trigger("actionClose")
    qtbot.waitUntil(lambda: not tour.window.findChildren(type(card)))
