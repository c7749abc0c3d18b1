import csv

import networkx as nx
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QSpinBox, QTextBrowser

import cograph_gui
from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.graphs.families import FAMILIES, random_cotree
from cograph_gui.model.exploring.studies import Member, race
from cograph_gui.teaching.examples import family_examples
from cograph_gui.ui.explore import parametric
from tests.asking import inertia, spectrum
from tests.oracle import dense_inertia
from tests.ui.driver import cell, click, double_click, rows, texts


@pytest.mark.slow
@pytest.mark.parametrize("index", range(len(FAMILIES)))
def test_each_family_previews_and_opens(lab, index):
    choose_family(lab, FAMILIES[index].name)
    summary = lab["familiesStatus"].text()
    lab.press("familyOpen")
    assert lab["summaryLabel"].text().split(" · ")[1:] == summary.split(" · ")[1:]
    assert lab.inertia == dense_inertia(lab.drawn_graph())
    assert lab.window.windowTitle().startswith(FAMILIES[index].name)


def choose_family(lab, title):
    lab.menu("Explore", "Families…")
    [item] = (items := lab["familyList"]).findItems(title, Qt.MatchFlag.MatchExactly)
    items.scrollToItem(item)
    click(items, items.visualItemRect(item).center())
    lab.settle()


def test_a_family_follows_its_parameter_live(lab):
    lab.keys(lab.tree, "Ctrl+G")
    [box] = [box for box in lab["families"].findChildren(QSpinBox) if box.isVisible()]
    lab.keys(box, "Up")
    assert lab["familiesStatus"].text() == "cograph · 7 vertices · 21 edges"


def test_a_parametric_family_fills_a_table_and_its_slider_drives_the_window(lab):
    choose_family(lab, "Type your own…")
    lab.type("templateEdit", "K{r,r+1}")
    assert rows(lab["memberTable"])[1][:6] == ["2", "5", "(1, 3, 1)", "≈4.8990", "no", "no"]
    lab.keys(lab["familySlider"], "Right", "Right")
    assert lab.inertia == (1, 5, 1) and len(lab.session.documents) == 1
    lab.type("templateEdit", "K{r-1}")
    assert "At r = 1" in lab["templateError"].text() and not lab["memberTable"].isEnabled()


@pytest.mark.slow
@pytest.mark.parametrize("example", family_examples(), ids=lambda example: example.template)
def test_a_shipped_family_is_proved_for_every_r_above_its_table(lab, example):
    choose_family(lab, example.title)
    theorem = lab["familyTheorem"]
    assert "proved for every r ≥ 1" in lab["familyVerdict"].text() and lab["familyVerdict"].isVisible()
    assert theorem.visibleRegion().boundingRect().height() >= theorem.figure().height
    lab.press("copyTheoremButton")
    assert QApplication.clipboard().text() == cograph_gui.family(example.template).latex


@pytest.mark.parametrize(
    ("template", "words"),
    [("K{2^r} * 2K1", "cannot be decided for every r"), ("K{20-r}", "no theorem for every r. At r = 20")],
)
def test_a_family_with_no_theorem_says_why_and_keeps_its_table(lab, template, words):
    choose_family(lab, "Type your own…")
    lab.type("templateEdit", template)
    assert words in lab["familyTheorem"].text() and not lab["copyTheoremButton"].isEnabled()
    assert len(rows(lab["memberTable"])) == 12 and lab["memberTable"].isEnabled()


def test_a_family_in_two_letters_is_studied_for_another_matrix(lab):
    choose_family(lab, "Two parameters, p and q")
    lab.choose("familyMatrix", "signless Laplacian matrix")
    found = cograph_gui.family("K{p} * (qK2 + K{p+q})", matrix="signless")
    assert lab["familyTheorem"].text() == found.statement and not lab["familyVerdict"].isVisible()
    lab.press("copyTheoremButton")
    assert QApplication.clipboard().text() == found.latex
    lab.choose("runningParameter", "q")
    lab.keys(lab["fixed_p"], "Up", "Up")
    assert [row[:3] for row in rows(lab["memberTable"])[:2]] == [
        ["1", "9", "(9, 0, 0)"],
        ["2", "12", "(12, 0, 0)"],
    ]
    assert lab["memberTable"].model().headerData(0, Qt.Orientation.Horizontal) == "q"
    lab.keys(lab["familySlider"], "Right")
    assert (lab.session.snapshot.content.order, lab.session.snapshot.matrix.name) == (12, "signless")
    lab.type("templateEdit", "K{n} * K1")
    assert not lab["runningParameter"].isVisible() and "n ≥ 1" in lab["familyTheorem"].text()


def test_the_theorem_of_a_long_template_comes_back_from_the_worker_process(lab):
    choose_family(lab, "Type your own…")
    lab.type("templateEdit", template := "K{p} *" + " " * parametric._SHORT_TEMPLATE + "qK2")
    assert lab["familyTheorem"].text() in cograph_gui.family(template).statement
    assert "n = p + 2q vertices" in lab["familyTheorem"].text()


def test_a_family_of_wheels_has_a_table_and_a_slider_but_no_theorem(lab):
    choose_family(lab, "Type your own…")
    lab.type("templateEdit", "C{r+2} * K1")
    assert "cannot be decided" in lab["familyTheorem"].text()
    expected = [str(dense_inertia(nx.wheel_graph(r + 3))) for r in range(1, 13)]
    assert [row[2] for row in rows(lab["memberTable"])] == expected
    lab.keys(lab["familySlider"], "Right", "Right")
    assert str(lab.inertia) == expected[2] and "core of 6" in texts(lab.tree)


def test_the_theorem_follows_the_first_r_and_needs_no_table(lab):
    choose_family(lab, "Type your own…")
    lab.type("templateEdit", "K{r-1}")
    assert not lab["familyTheorem"].isVisible()
    lab.keys(lab["firstR"], "Up")
    assert "r ≥ 2" in lab["familyTheorem"].text() and "(0, 1, 0) at r = 2" in lab["familyTheorem"].text()
    lab.type("templateEdit", "K{10^9 r}")
    assert "Too many" in lab["templateError"].text() and "n = 1000000000r" in lab["familyTheorem"].text()


def test_g_r_stands_beside_k_n_in_one_click_on_aligned_lines(lab):
    lab.trigger("actionGRBesideKn")
    assert lab["comparisonVerdict"].text() == "not cospectral · equienergetic · not isomorphic"
    first, second = lab["borderComparison"].lines
    lab.keys(first, "-")
    assert first.stretch == second.stretch and "×9" in texts(second)


@pytest.mark.parametrize(
    ("other", "verdict"),
    [
        ("C4 + K1", "cospectral · equienergetic · not isomorphic"),
        ("(a + b + c + d) * e", "cospectral · equienergetic · isomorphic"),
        ("K5", "not cospectral · not equienergetic · not isomorphic"),
    ],
)
def test_two_documents_are_compared(lab, other, verdict):
    lab.type("expressionEdit", "K{1,4}")
    lab.trigger("actionNew")
    lab.trigger("actionCompareDocuments")
    assert "no vertices" in lab["compareStatus"].text()
    lab.type("expressionEdit", other)
    assert lab["comparisonVerdict"].text() == verdict


def test_the_census_shows_its_size_finds_opens_and_saves(lab, pick_file):
    lab.trigger("actionCensus")
    lab.keys(lab["censusOrder"], "Down")
    assert lab["censusSize"].text() == "180 cographs to examine"
    lab.press("whereBorderenergetic")
    lab.press("searchButton")
    assert [row[2:] for row in rows(lab["graphTable"])] == [["7", "17", "yes", "(2, 0, 5)"]]
    double_click(lab["graphTable"], cell(lab["graphTable"], 0))
    assert lab.inertia == (2, 0, 5)
    path = pick_file("found.csv")
    lab.press("saveListButton")
    assert [row["Edges"] for row in csv.DictReader(path.read_text("utf-8-sig").splitlines())] == ["17"]
    lab.type("filterInertia", "1, 2")
    assert "three counts" in lab["censusStatus"].text()


def test_the_census_shows_cospectral_graphs_in_their_classes(lab, pick_file):
    lab.trigger("actionCensus")
    lab.keys(lab["censusOrder"], "Down", "Down")
    lab.press("whereCospectral")
    lab.press("searchButton")
    assert [row[-1] for row in rows(lab["graphTable"])] == ["1", "1", "2", "2"]
    assert lab["censusStatus"].text().startswith("4 graphs in 2 classes")
    path = pick_file("found.csv")
    lab.press("saveListButton")
    assert [row["Class"] for row in csv.DictReader(path.read_text("utf-8-sig").splitlines())] == list("1122")
    lab.press("whereCospectral")
    lab.press("searchButton")
    assert len(rows(lab["graphTable"])) == 66 and lab["graphTable"].model().columnCount() == 6


def test_the_census_finds_the_extremal_graphs_of_any_matrix(lab):
    lab.trigger("actionCensus")
    lab.choose("filterMatrix", "Aα, with α =")
    lab.type("filterAlpha", "1/3", enter=False)
    lab.choose("filterShown", "greatest i-th eigenvalue")
    lab.press("searchButton")
    assert [row[1] for row in rows(lab["graphTable"])] == ["2K4"]  # 3-regular, in two pieces
    assert lab["censusStatus"].text() == "The greatest eigenvalue no. 2 is 3, attained by exactly 1 graph."


def test_the_census_takes_the_number_of_eigenvalues_in_a_sum(lab):
    lab.trigger("actionCensus")
    lab["censusOrder"].setValue(6)
    lab.choose("filterShown", "greatest sum of the i largest eigenvalues")
    lab.keys(lab["filterIndex"], "Up")
    assert lab["filterIndex"].isVisible()
    lab.press("searchButton")
    assert lab["censusStatus"].text().startswith("The greatest sum of the 3 largest eigenvalues is")


def test_rows_that_only_count_eigenvalues_are_not_headed_as_multiplicities(lab, monkeypatch):
    def heading():
        return lab["spectrumTable"].model().headerData(1, Qt.Orientation.Horizontal)

    lab.keys(lab.tree, "Ctrl+2")
    assert heading() == "times" and lab["spectrumTable"].columnWidth(0) == 126
    monkeypatch.setattr("cograph_gui.model.analysis.SURVEY_FROM", 1)
    lab.session.open(Snapshot(random_cotree(400, 1)), "Surveyed")
    lab.settle()
    assert heading() == "count"


def test_only_threshold_graphs_are_offered_past_the_last_order(lab):
    lab.trigger("actionCensus")
    lab["censusOrder"].setValue(30)
    lab.press("searchButton")
    assert "only threshold graphs" in lab["censusSize"].text() and "1 to 24" in lab["censusStatus"].text()
    lab.press("whereThreshold")
    assert lab["censusSize"].text() == "536,870,912 threshold graphs to examine"


def test_a_list_is_asked_the_same_questions_as_the_census(launch, tmp_path):
    (path := tmp_path / "list.g6").write_bytes(
        b"".join(nx.to_graph6_bytes(graph, header=False) for graph in nx.graph_atlas_g() if len(graph) == 5)
    )
    lab = launch(path)
    lab.choose("filterShown", "cospectral classes")
    lab.press("searchButton")
    assert [(row[3], row[-1]) for row in rows(lab["graphTable"])] == [("4", "1")] * 2
    lab.choose("filterMatrix", "distance")
    lab.choose("filterShown", "greatest spread")
    lab.press("searchButton")
    assert [row[3:5] for row in rows(lab["graphTable"])] == [["4", "no"]]  # the path


@pytest.mark.slow
def test_a_long_census_streams_and_can_be_cancelled(lab, qtbot):
    lab.trigger("actionCensus")
    lab["censusOrder"].setValue(22)
    lab["filterDepth"].setValue(3)
    click(lab["searchButton"])
    qtbot.waitUntil(
        lambda: lab["graphTable"].model().rowCount() > 0 and lab["cancelButton"].isVisible(), timeout=120_000
    )
    lab.press("cancelButton")
    assert "incomplete" in lab["censusStatus"].text()


def test_the_race_plots_both_contestants(lab, monkeypatch):
    monkeypatch.setattr("cograph_gui.ui.teaching.race._LARGEST_TREE", 1100)
    lab.trigger("actionRace")
    lab.press("raceStart")
    assert [[order for order, _ in line] for line in lab["race"].times.values()] == [[512, 1024]] * 2
    assert lab["raceStatus"].text().startswith("At 1,024 vertices")


def test_the_race_counts_in_one_way_throughout_so_that_its_curve_does_not_fall(monkeypatch):
    monkeypatch.setattr("cograph_gui.engine.counting.counts.count_by_fractions", pytest.fail)
    orders = set()
    race(lambda name, order, seconds: orders.add(order), 1024)
    assert orders == {512, 1024}


def test_help_lists_gestures_and_the_real_shortcuts(lab):
    lab.menu("Help", "Gestures and shortcuts")
    text = " ".join(page.toPlainText() for page in lab["help"].findChildren(QTextBrowser))
    assert all(words in text for words in ("rubber band", "Shift+D", "Add coduplicate", "F5"))


def test_a_surveyed_member_shows_no_more_digits_of_its_energy_than_are_proved():
    tree = random_cotree(400, 1)
    surveyed, whole = (
        parametric._row(Member(1, Snapshot(tree), inertia(tree), spectrum(tree, survey_from=size)))[3].text
        for size in (1, None)
    )
    places = len(surveyed.partition(".")[2])
    assert places < 4 and abs(float(surveyed[1:]) - float(whole[1:])) < 0.05 * float(whole[1:])
