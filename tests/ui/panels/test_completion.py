from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from cograph_gui.formats.reading import read_file
from tests.oracle import DATA
from tests.ui.driver import click, press, rows


def offers(lab, text):
    lab.type("expressionEdit", text, enter=False)
    popup = QApplication.activePopupWidget()
    return popup, [row[0].split()[0] for row in rows(popup)] if popup else []


def test_tab_completes_a_name_and_typing_replaces_its_sizes(lab):
    popup, names = offers(lab, "K1 * 2GR")
    assert names == ["grid(5,5)"]
    press(popup, "Tab")
    QTest.keyClicks(field := lab["expressionEdit"], "2,3")
    assert field.text() == "K1 * 2grid(2,3)" and not popup.isVisible()
    lab.keys(field, "Return")
    assert "13 vertices" in lab["summaryLabel"].text() and field.text() == "K1 * 2grid(2,3)"
    lab.type("expressionEdit", "DhC")  # a path, in graph6
    assert field.text() == ""


def test_an_offer_is_taken_with_the_arrows_or_the_mouse(lab):
    popup, names = offers(lab, "ho")
    assert names == ["Hoffman_Singleton()", "House()"]
    press(popup, "Down", "Down", "Return")
    assert lab["expressionEdit"].text() == "House()"
    popup, _ = offers(lab, "~pet")
    click(popup, popup.visualRect(popup.model().index(0, 0)).center())
    lab.keys(lab["expressionEdit"], "Return")
    assert "10 vertices · 30 edges" in lab["summaryLabel"].text()


def test_enter_and_escape_leave_the_typed_word_alone(lab):
    popup, _ = offers(lab, "a * pe")
    QTest.keyClick(popup, Qt.Key.Key_Escape)
    assert lab["expressionEdit"].text() == "a * pe" and not popup.isVisible()
    popup, _ = offers(lab, "a * st")
    press(popup, "Return")
    lab.settle()
    assert tuple(lab.session.snapshot.content.names) == ("a", "st") and not popup.isVisible()
    assert [offers(lab, text)[1] for text in ('"pe', r"K_1 \cu", "K2 * c")] == [[], [], []]


def test_invisible_names_are_shown_in_the_bar_and_can_be_entered_again(lab):
    saved = read_file(DATA / "version-1-invisible-tree.cograph").graph(0)
    lab.session.open(saved.warmed(), "Names")
    lab.settle()
    text = lab["expressionEdit"].text()
    assert r'"\u{FEFF}a"' in text
    lab.type("expressionEdit", f"{text} + z")
    assert tuple(lab.session.snapshot.content.names) == (*saved.content.names, "z")
