import pytest
from PySide6.QtCore import QEvent, QPoint
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QApplication, QLabel, QToolTip

from cograph_gui.engine.numbers import Interval
from cograph_gui.teaching.glossary import GLOSSARY
from tests.oracle import dense_count, dense_count_in


def test_the_point_and_x_are_linked_both_ways(lab):
    lab.type("pointEdit", "1")
    below, equal, above = dense_count(lab.drawn_graph(), 1)
    assert lab["shiftEdit"].text() == "-1"
    assert lab["diagonalSentence"].text().endswith(f"above 1; {equal} equal; {below} below")
    assert lab["diagonalSentence"].text().startswith(f"{above} eigenvalue")
    lab.keys(lab["pointEdit"], "Up")
    assert (lab["pointEdit"].text(), lab["shiftEdit"].text()) == ("2", "-2")
    lab.type("pointEdit", "two")
    assert "not a number" in lab["shiftError"].text() and not lab["diagonalSentence"].isEnabled()
    lab.type("shiftEdit", "3/2")
    assert lab["pointEdit"].text() == "-3/2" and not lab["shiftError"].isVisible()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "field", "meant"),
    [
        ("greater than", "Low", "(-1, inf)"),
        ("at least", "Low", "[-1, inf)"),
        ("less than", "High", "(-inf, -1)"),
        ("at most", "High", "(-inf, -1]"),
    ],
)
def test_one_side_of_a_number_is_counted_without_typing_inf(lab, kind, field, meant):
    lab.choose("intervalKind", kind)
    lab.type(f"interval{field}Edit", "-1")
    assert int(lab["intervalCount"].text()) == dense_count_in(lab.drawn_graph(), Interval.parse(meant))
    lab.choose("intervalKind", "between")
    assert "inf" not in lab["intervalLowEdit"].text() + lab["intervalHighEdit"].text()
    lab.keys(lab.tree, "Ctrl+Z")
    assert lab["intervalKind"].currentText() == "greater than"


def tip_of(widget):
    QToolTip.showText(QPoint(), "")
    middle = widget.rect().center()
    QApplication.sendEvent(widget, QHelpEvent(QEvent.Type.ToolTip, middle, widget.mapToGlobal(middle)))
    return QToolTip.text()


def test_each_term_explains_itself_where_it_appears_and_in_the_glossary(lab):
    labels = {each.text(): each for each in lab.window.findChildren(QLabel) if each.isVisible()}
    assert "0 zero" not in labels
    places = {
        "Cotree": labels["Cotree"], "Inertia": labels["zero"], "Congruent": lab["diagonalDock"],
        "Union": lab["paletteUnion"], "Join": lab["paletteJoin"], "Cograph": lab["summaryLabel"],
    }  # fmt: skip
    for term, widget in places.items():
        assert GLOSSARY[term] in tip_of(widget)
    lab.trigger("actionGlossary")
    assert all(meaning in lab["glossaryPage"].toPlainText() for meaning in GLOSSARY.values())
