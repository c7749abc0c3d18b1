"""Worksheets for printing: what can be chosen, and that the printed key applies."""

import math
import re
from fractions import Fraction
from itertools import product

import pytest

from cograph_gui.cli import main
from cograph_gui.drawing.figure import Disc, Lines, Operator
from cograph_gui.formats.reading import read_argument
from cograph_gui.teaching import worksheet_paper
from cograph_gui.teaching.answer_files import question_of
from cograph_gui.teaching.exercise_figures import answer_figure, question_figure
from cograph_gui.teaching.exercises import Heading, Task
from cograph_gui.teaching.handouts import PAGE_HEIGHT, PAGE_WIDTH
from cograph_gui.teaching.worksheet import Plan, parse_counts, versions
from tests.teaching import handed_in

pytestmark = pytest.mark.usefixtures("qapp")


def exercises(**choices):
    return [exercise for _, version in versions(Plan(**choices)) for exercise in version]


def words_on(page):
    return " ".join(label.text for label in page.labels())


def test_more_exercises_of_a_kind_are_new_ones_and_leave_the_first_as_it_was():
    usual = [question_of(each) for each in exercises(seed=5)]
    chosen = [question_of(each) for each in exercises(seed=5, counts=parse_counts("cograph, Steps=5"))]
    assert [each["kind"] for each in chosen] == ["steps"] * 5 + ["cograph"]
    assert (chosen[0], chosen[-1]) == (usual[0], usual[-1]) and len(set(map(repr, chosen))) == 6


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--exercises stairs", "not a kind of exercise"),
        ("--exercises steps=6", "up to 5"),
        ("--exercises inertia --case 1c", "none is chosen"),
        ("--course " + "x" * 101, "100 characters"),
        ("--width 9cm", "one figure"),
    ],
)
def test_a_choice_that_cannot_be_met_is_refused(tmp_path, capsys, options, words):
    assert main(["export", "K2", str(tmp_path / "a.pdf"), "--what", "worksheet", *options.split()]) == 1
    assert words in capsys.readouterr().err and not list(tmp_path.glob("a*"))


def deepest_leftmost_pair(graph, left_to_right):
    """The stated order of pairs, on the cotree that the remaining graph has."""
    found, waiting = [], [(graph, 0)]
    for part, depth in waiting:
        split = handed_in.nx.complement(part) if handed_in.nx.is_connected(part) else part
        children = list(handed_in.nx.connected_components(split))
        waiting += [(part.subgraph(child), depth + 1) for child in children if len(child) > 1]
        found.append((-depth, sorted(map(left_to_right.index, part))))
    return tuple(left_to_right[place] for place in min(found)[1][:2])


@pytest.mark.parametrize(("difficulty", "case"), [(3, None), (2, "1c"), (3, "2c")])
def test_the_stated_order_of_pairs_on_the_drawn_tree_gives_the_printed_key(difficulty, case):
    for exercise in exercises(versions=20, seed=1, difficulty=difficulty, case=case, counts=(1, 0, 0, 0)):
        drawn = [label.text for label in sorted(question_figure(exercise).labels(), key=lambda a: a.x)]
        graph = handed_in.graph_of(question := question_of(exercise))
        values = dict.fromkeys(graph, Fraction(question["x"]))
        for line in exercise.solution()[:-2]:
            k, l = deepest_leftmost_pair(graph, drawn)
            rule, d_k, values[l] = handed_in.rule(graph.has_edge(k, l), values[k], Fraction(values[l]))
            assert line == f"Case {rule}: d({k}) = {d_k}, d({l}) = {values[l]}.".replace("-", "−")
            graph.remove_nodes_from([k, l][: 1 + (rule[1] == "c")])


def test_long_names_stand_from_left_to_right_too():
    own = read_argument("(Alexandra + Bartholomew + Cassandra) * (Demetrius + Evangeline) * Ferdinand").graph(
        0
    )
    [(_, [exercise])] = versions(Plan(counts=(0, 0, 0, 0)), own)
    places = [label.x for label in sorted(question_figure(exercise).labels(), key=lambda label: label.text)]
    assert len(places) == 6 and places == sorted(set(places))


def points_along(line):
    x1, y1, x2, y2, *bend = line
    bx, by = bend or ((x1 + x2) / 2, (y1 + y2) / 2)
    weights = [((1 - t) ** 2, 2 * t * (1 - t), t * t) for t in (i / 40 for i in range(41))]
    return [(a * x1 + b * bx + c * x2, a * y1 + b * by + c * y2) for a, b, c in weights]


@pytest.mark.parametrize("difficulty", [1, 2, 3])
def test_no_edge_passes_through_a_vertex_that_it_does_not_end_at(difficulty):
    for exercise in exercises(versions=12, seed=1, difficulty=difficulty):
        for figure in filter(None, (question_figure(exercise), answer_figure(exercise))):
            edges = [points_along(line) for s in figure.shapes if isinstance(s, Lines) for line in s.lines]
            for points, disc in product(edges, (s for s in figure.shapes if isinstance(s, Disc | Operator))):
                away = [math.dist(point, disc[:2]) for point in points]
                assert min(away) >= disc.radius or min(away[0], away[-1]) <= disc.radius + 1


def test_the_key_draws_the_cotree_of_a_cograph():
    cographs = [
        e for e in exercises(versions=8, seed=1) if e.task is Task.COGRAPH and "Yes" in e.solution()[0]
    ]
    assert cographs
    for exercise in cographs:
        [page] = worksheet_paper.pages([(1, [exercise])], Heading(), "recipe")
        assert sum(isinstance(shape, Disc | Operator) for shape in page.shapes) == len(exercise.tree.kinds)


def test_every_page_has_the_heading_and_holds_all_that_is_on_it():
    heading = Heading("MATH 340 & more: " + "Spectral graph theory " * 3, "Due 12 March")
    sheets = versions(Plan(2, 1, 3, counts=(3, 2, 2, 5)))
    pages = worksheet_paper.pages(sheets, heading)
    for page in pages:
        assert re.search("Version [12] MATH 340 & more.* Due 12 March Name:", words_on(page))
        assert (page.width, page.height) == (PAGE_WIDTH, PAGE_HEIGHT)
        assert all(page.shows(label.rect) for label in page.labels())
    assert " ".join(map(words_on, pages)).count("step k l case d(k) d(l)") == 6
