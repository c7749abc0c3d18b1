"""What the shipped lessons say is true, and is what their slides show."""

import re
from fractions import Fraction

import networkx as nx
import pytest

from cograph_gui.engine.diagonalize.graph_run import GraphRun
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.diagonalize.theorems import structure
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.graphs.graph import to_networkx
from cograph_gui.engine.numbers import Rational, decimal, parse_number
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.formats.notations.template import member
from cograph_gui.teaching.lessons import TEXT_VIEWS, is_display, read_lesson, shipped_lessons
from tests.any_graphs import core_order
from tests.oracle import dense_count, dense_count_in

LESSONS = [read_lesson(path) for path in shipped_lessons()]
PAGES = [page for lesson in LESSONS for page in lesson.pages]
PICTURED = [page for page in PAGES if page.view not in TEXT_VIEWS or "diagonal" in (page.show or ())]
NUMBER = re.compile(r"(?<![\w.])−?[0-9]+(?:[./][0-9]+)?(?!\w)")


class Facts:
    """What is true of a page's document."""

    def __init__(self, page):
        self.snapshot, self.graph, self.x = page.snapshot, to_networkx(page.snapshot.content), page.snapshot.x
        self.size = len(self.graph), self.graph.number_of_edges()
        self.spectrum = Solver(page.snapshot.subject).spectrum()
        self.values = [row.low for row in self.spectrum.rows]
        self.ends = page.snapshot.interval.low, page.snapshot.interval.high
        self.count = dense_count_in(self.graph, page.snapshot.interval)
        if not page.snapshot.p4:
            self.run, self.structure = (
                Run(matrix_of(page.snapshot.cotree()), self.x),
                structure(page.snapshot.cotree()),
            )
        else:
            self.run = GraphRun(matrix_of(page.snapshot.subject), self.x)
        self.steps = [self.run[index] for index in range(len(self.run))]
        self.step, self.wanted = self.steps[page.step - 1], page.until
        self.at_end = page.step == len(self.run) or "diagonal" in (page.show or ())
        self.repeated = [row.low for row in self.spectrum.rows for _ in range(row.multiplicity)]
        self.entry = self.graph.number_of_edges(*(self.run.names[v] for v in (self.step.k, self.step.l)))
        self.r = (self.size[0] - 4) // 3

    @property
    def shown_diagonal(self):
        assert self.at_end
        return self.run.diagonal

    @property
    def signs(self):
        """Those of the whole diagonal, which the page must be showing."""
        assert self.at_end
        return self.around(-self.x)

    def around(self, point):
        """Above, equal, below."""
        return dense_count(self.graph, point)[::-1]

    def eigenvalue(self, value):
        return value if self.around(value)[1] else None


# The numbers of each page's text, in order.
STATED = {
    "Union and join": lambda f: f.size,
    "Reading adjacency": lambda f: f.size[1:],
    "The one obstacle": lambda f: f.size[1:],
    "Reading the signs": lambda f: [*f.shown_diagonal, *f.repeated, *f.around(0)[::2]],
    "Deriving case 1a": lambda f: [f.entry],
    "Deriving case 2a": lambda f: [f.entry],
    "An example of case 1a": lambda f: [f.x, f.step.d_k, f.step.d_l],
    "An example of case 1b": lambda f: [f.x, f.step.alpha, f.step.d_k, f.eigenvalue(-f.x)],
    "An example of case 1c": lambda f: f.step[3:7],
    "An example of case 2a": lambda f: [f.x, *f.step[5:7]],
    "Towards a zero pivot under a join": lambda f: [f.x, f.steps[1].d_l],
    "Towards a zero pivot under a union": lambda f: [f.x, f.steps[1].d_l],
    "Inside the gap, step by step": lambda f: (
        [-f.x, f.x, 0, 1] if all(0 < s.d_l < 1 for s in f.steps) else None
    ),
    "A pivot": lambda f: [f.x],
    "An example of case 2b": lambda f: [f.x, f.step.alpha, f.step.d_k, f.eigenvalue(-f.x)],
    "An example of case 2c": lambda f: f.step[3:5],
    "Nine vertices": lambda f: [*f.size, f.x],
    "Step by step": lambda f: {f.step.alpha, f.step.beta},
    "Its inertia": lambda f: [len(f.run), *f.around(0)],
    "Any pair will do": lambda f: f.signs,
    "Around minus one": lambda f: [f.x, f.signs[0], -f.x, *f.signs[1:]],
    "An interval, counted": lambda f: [f.around(-1)[0], f.ends[0], f.around(0)[0], f.ends[1], f.count],
    "The shift": lambda f: [f.x, -f.eigenvalue(-parse_number(f.wanted["x"]))],
    "As close as you like": lambda f: [*f.ends, f.count],
    "The values stay small": lambda f: [f.x, *sorted({0, 1, *(s.d_l.floor() for s in f.steps)})],
    "The formulas at work": lambda f: [
        *(value for _, value in f.structure.negative.terms),
        *(f.around(0)[2], f.eigenvalue(0), f.around(0)[1], f.eigenvalue(-1), f.around(-1)[1]),
    ],
    "The empty gap": lambda f: [*map(f.eigenvalue, f.ends)] if f.count == 0 else None,
    "A run inside the gap": lambda f: [-f.x, f.x] if f.signs[1] == 0 else None,
    "$P_4$ falls in": lambda f: [parse_number(decimal(f.values[1], 3)), f.count],
    "The energy of a complete graph": lambda f: [*f.values[::-1], f.around(-1)[1], f.spectrum.energy[0]],
    "The graph $G(r)$": lambda f: [1, 2, f.r],
    "What the formulas give": lambda f: [f.r, f.size[0], f.around(0)[2], f.around(-1)[1], f.eigenvalue(-1)],
    "The eigenvalue 1": lambda f: [f.x, f.signs[1], f.eigenvalue(-f.x)],
    "The least eigenvalue": lambda f: [f.x, f.values[0]] if f.step.d_l == f.signs[2] == 0 else None,
    "Borderenergetic": lambda f: [f.values[-1], f.spectrum.energy[0]],
    "An example of case 3a": lambda f: [f.x, f.step.beta, f.step.d_l],
    "An example of case 3b": lambda f: [f.step.alpha, f.step.d_k, f.step.d_l],
    "A core": lambda f: [core_order(f.graph)],
    "The inertia of $C_5$": lambda f: [f.x, *f.signs[::2]],
}


def titled(title):
    [page] = [page for page in PAGES if page.title == title]
    return page


def each(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.title)


@each(PICTURED)
def test_each_number_beside_a_picture_is_true_of_that_picture(page):
    truth = STATED.get(page.title, lambda _: [])(Facts(page))
    assert [parse_number(text) for text in NUMBER.findall(page.typeset()[1])] == list(truth)


@each([page for page in PICTURED if re.search(r"ase \d", page.title)])
def test_each_page_on_a_case_shows_that_case_with_a_neighbour_to_see_it_on(page):
    facts = Facts(page)
    assert page.step == page.last_step > 0 and page.title.endswith(f"case {facts.step.case}")
    gone = {facts.run.names[step.k] for step in facts.steps[: page.step]}
    assert set(facts.graph[facts.run.names[facts.step.l]]) - gone


@each(PAGES)
def test_a_slide_names_only_what_the_room_can_see(page):
    words = " ".join((*page.typeset()[:2], *(page.question.typeset()[::2] if page.question else ())))
    assert not re.search(r"(?i)palette|panel|hover|click|drag|select|press\b|button|your turn", words)
    snapshot = page.snapshot
    if snapshot.has_tree:  # in normal form, as the formulas take it
        assert snapshot.forest.kinds == snapshot.forest.normal.kinds
    else:
        assert page.view != "playback" or page.show == ("graph",)
    if page.view == "spectrum":
        assert page.show and not {"polynomial", "energy"}.intersection(page.show)


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.title)
def test_each_lesson_has_a_title_page_a_question_and_a_summary(lesson):
    assert (lesson.pages[0].view, lesson.pages[-1].title) == ("title", "Summary")
    assert 1 <= sum(page.question is not None for page in lesson.pages) <= 2


@each([page for page in PAGES if "in turn" in (page.show or ())])
def test_no_press_ends_in_the_middle_of_a_sentence(page):
    texts, turns = page.paragraphs(), page.turns()
    for text, turn, following in zip(texts, turns, turns[1:], strict=False):
        assert turn == following or is_display(text) or text.endswith(".")
    assert turns[-1] == page.presses > 0


@each([page for page in PAGES if page.view == "playback" and page.last_step])
def test_no_vertex_whose_value_is_worked_out_is_called_d(page):
    run = Facts(page).run
    assert "d" not in {run.names[v] for index in range(page.last_step) for v in run[index][1:3]}


def test_pages_that_speak_of_the_same_graph_have_it():
    example, other = (Facts(titled(title)) for title in ("Nine vertices", "Any pair will do"))
    assert nx.utils.graphs_equal(example.graph, other.graph)
    assert len({frozenset(zip(f.run.names, f.run.diagonal, strict=True)) for f in (example, other)}) == 2
    page = titled("Interlacing")
    assert nx.utils.graphs_equal(to_networkx(page.before.content), example.graph)
    example.graph.remove_node("v9")
    assert nx.utils.graphs_equal(Facts(page).graph, example.graph)


def pivoted(alpha, beta):
    """The value that stays under a join, as the determinant over the pivot."""
    return Fraction(alpha * beta - 1, alpha + beta - 2)


def test_the_answers_that_can_be_worked_out_are_right():
    def chosen(title):
        question = titled(f"Question: {title}").question
        return question.choices["ABCDEF".index(question.right)] if question.choices else question.number

    def facts(title):
        return Facts(titled(f"Question: {title}"))

    assert chosen("read the cotree") == "Only ${}$".format(*facts("read the cotree").graph["a"])
    house = facts("find the path")
    assert [chosen("find the path")] == [
        choice
        for choice in titled("Question: find the path").question.choices
        if nx.is_isomorphic(house.graph.subgraph(choice), nx.path_graph(4))
    ]
    assert chosen("read it off") == facts("read it off").around(0)[2]
    assert chosen("use the rule") == Rational(*pivoted(2, 3).as_integer_ratio())
    assert Facts(titled("Nine vertices")).around(chosen("another point"))[1] == 2
    assert chosen("delete a vertex") == dense_count(nx.complete_graph(5), Rational(-1))[1]
    assert chosen("a larger member") == sum(abs(value) * times for value, times in spectrum_of_g(5).items())
    cores = [core_order(graph) for graph in (nx.path_graph(6), nx.cycle_graph(4), nx.cycle_graph(6))]
    assert chosen("which has a core?") == "The cycle $C_6$" and cores.index(6) == 2 and max(cores[:2]) <= 1


def spectrum_of_g(r):
    """As the last pages on G(r) state it."""
    return {-(r + 1): 1, -1: 2 * r + 2, 1: r, 2 * r + 3: 1}


@pytest.mark.parametrize("r", [1, 2, 5])
def test_the_argument_for_every_r_has_the_values_of_a_real_run(r):
    tree = member("(r+1)K2 * K{r+2}", r)
    graph = to_networkx(tree)
    assert {value: dense_count(graph, Rational(value))[1] for value in spectrum_of_g(r)} == spectrum_of_g(r)
    run = Run(matrix_of(tree), Rational(r + 1))
    assert (run[0].d_l, run[2 * r].d_l) == (Rational(r + 2, 2), Rational(r + 2, 2 * r + 2))
    clique = Run(matrix_of(member("K{r+2}", r)), Rational(r + 1))
    assert clique[r].d_l == Rational(2 * r + 2, r + 2) and run[len(run) - 1].d_l == 0
