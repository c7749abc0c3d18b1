"""F1, the search and the glossary."""

import re

import pytest
from PySide6.QtWidgets import QWidget

from cograph_gui.engine.matrices import MATRICES
from cograph_gui.teaching.glossary import GLOSSARY, terms_in
from cograph_gui.ui.shell.help_topics import TOPICS


def page(lab):
    return lab["helpPage"].toPlainText()


@pytest.mark.slow
def test_f1_opens_on_what_has_the_focus(lab):
    lab.trigger("actionPractice")
    places = {
        "expressionEdit": "Expressions", "graphView": "Graph", "intervalLowEdit": "Interval",
        "shiftEdit": "Diagonal", "matrixBox": "Inertia", "answerDk": "Practice",
    }  # fmt: skip
    for name, topic in places.items():
        lab.keys(lab[name], "F1")
        assert page(lab).split("\n")[0] == lab["helpTopics"].currentItem().text() == topic


@pytest.mark.slow
def test_the_search_finds_tasks_commands_and_terms(lab):
    lab.trigger("actionHelp")
    for query, expected in (
        ("how do I remove an edge?", "Click it, and press Delete"),
        ("normalized", GLOSSARY["Normalised Laplacian"]),
        ("randic", GLOSSARY["Randić matrix"]),
        ("larger", "View ▸ Larger text"),
        ("<b>zzz", "Nothing here mentions “<b>zzz”"),
    ):
        lab.type("helpSearch", query)
        assert expected in page(lab) and "Threshold graph" not in page(lab)
    lab.trigger("actionGesturesAndShortcuts")
    assert "Ctrl+S" in page(lab) and "drag from its ring" in page(lab)


@pytest.mark.slow
def test_every_widget_and_menu_entry_that_the_help_names_exists(lab):
    for name in (
        "Practice",
        "Families",
        "Census",
        "CompareDocuments",
        "Worksheets",
        "MarkAnswers",
        "StageRules",
        "Help",
    ):
        lab.trigger(f"action{name}")
    names = {name for topic in TOPICS.values() for name in topic.widgets.split()}
    assert names <= {each.objectName() for each in lab.window.findChildren(QWidget)}
    lab["helpTopics"].setCurrentRow(len(TOPICS) + 1)
    words = " ".join(how for topic in TOPICS.values() for _, how in topic.rows)
    paths = re.findall(r"(?:File|Edit|Graph|View|Learn|Explore) ▸ \w+(?: \w+)?", words)
    assert len(paths) > 10 and [path for path in paths if path not in page(lab)] == []


def test_the_glossary_is_sorted_and_explains_every_matrix():
    plain = [term.lower() for term in GLOSSARY if term.isascii()]
    assert plain == sorted(plain) and terms_in("by Sylvester's law") == ["Sylvester's law"]
    for matrix in MATRICES:
        assert terms_in(f"{matrix.label} matrix"), matrix
    assert terms_in("signless Laplacian") == ["Signless Laplacian"]
