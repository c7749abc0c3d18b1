import json
import re
from pathlib import Path

import pytest

from cograph_gui.engine.diagonalize.graph_run import GraphRun
from cograph_gui.engine.diagonalize.run import Run
from cograph_gui.engine.diagonalize.theorems import structure
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.graphs.graph import to_networkx
from cograph_gui.engine.numbers import decimal, parse_number
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.formats.notations.template import member
from cograph_gui.teaching.examples import family_examples
from cograph_gui.teaching.lessons import read_lesson, shipped_lessons, write_lesson
from tests.any_graphs import core_order
from tests.oracle import dense_count, dense_count_in

DATA = Path(__file__).parents[1] / "data"
PAGES = [page for path in shipped_lessons() for page in read_lesson(path).pages]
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
        self.step = self.run[page.step - 1]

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
    "Twins cancel": lambda f: [f.step.d_k],
    "Reading the signs": lambda f: [*f.run.diagonal, *f.around(0)[::2]],
    "Case 1a": lambda f: [f.step.d_k, f.step.d_l],
    "Case 1b": lambda f: [f.step.alpha, f.step.d_k, f.eigenvalue(-f.x)],
    "Case 1c": lambda f: f.step[3:],
    "Case 2a": lambda f: f.step[5:],
    "Case 2b": lambda f: [f.step.alpha, f.step.d_k],
    "Nine vertices": lambda f: [*f.size, f.x],
    "Its inertia": lambda f: [len(f.run), *f.around(0)],
    "Around minus one": lambda f: [f.x, f.around(-1)[0], -f.x, *f.around(-1)[1:]],
    "Two counts make an interval": lambda f: [f.around(-1)[0], f.ends[0], f.around(0)[0], f.ends[1], f.count],
    "Halving": lambda f: [*f.ends, f.count],
    "As close as you like": lambda f: [*f.ends, f.count],
    "Negative eigenvalues": lambda f: [*(value for _, value in f.structure.negative.terms), f.around(0)[2]],
    "Zero and minus one": lambda f: [f.eigenvalue(0), f.eigenvalue(-1), f.around(0)[1], f.around(-1)[1]],
    "The empty gap": lambda f: [*f.ends, f.count],
    "$P_4$ falls in": lambda f: [parse_number(decimal(f.values[1], 3)), f.count],
    "The energy of a complete graph": lambda f: [*f.values[::-1], f.around(-1)[1], f.spectrum.energy[0]],
    "The graph $G(r)$": lambda f: [f.size[0], f.around(0)[2], f.around(-1)[1], f.eigenvalue(-1)],
    "Two more runs": lambda f: [f.x, f.around(-f.x)[1]],
    "Borderenergetic": lambda f: [*f.values, f.spectrum.energy[0]],
    "Case 3a": lambda f: [f.step.beta, f.step.d_l],
    "Case 3b": lambda f: [f.step.alpha, f.step.d_k, f.step.d_l],
    "A core": lambda f: [core_order(f.graph)],
    "The inertia of $C_5$": lambda f: [f.x, *f.around(0)[::2]],
}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.title)
def test_each_number_that_a_lesson_states_is_true(page):
    truth = STATED.get(page.title, lambda _: [])(Facts(page))
    assert [parse_number(text) for text in NUMBER.findall(page.typeset()[1])] == list(truth)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if page.title.startswith("Case")], ids=lambda page: page.title
)
def test_each_page_on_a_case_shows_that_case(page):
    step = Facts(page).run[(page.step or page.until["step"]) - 1]
    assert page.title == f"Case {step.case}"


def test_a_lesson_is_written_back_as_it_was_read(tmp_path):
    lesson = read_lesson(shipped_lessons()[0])
    write_lesson(lesson, tmp_path / "copy.lesson")
    again = read_lesson(tmp_path / "copy.lesson")
    assert [(p.text, p.until, p.snapshot.content.edge_count) for p in again.pages] == [
        (p.text, p.until, p.snapshot.content.edge_count) for p in lesson.pages
    ]


def test_a_dollar_in_a_version_1_lesson_stays_a_dollar_when_it_is_saved_again(tmp_path):
    data, words = json.loads((DATA / "version-1.lesson").read_bytes()), r"$5, $x_1$ and \$"
    data["pages"][0] |= {"title": words, "text": words, "task": words}
    (path := tmp_path / "old.lesson").write_text(json.dumps(data))
    for _ in range(2):
        assert read_lesson(path).pages[0].typeset() == (words, words, f"Your turn: {words}")
        write_lesson(read_lesson(path), path)


def test_the_sample_of_version_2_opens_whole():
    first, second = read_lesson(DATA / "version-2.lesson").pages
    assert first.typeset() == ("Sample of K₃", "Sample text: λ₃ > 3/2, for $5.", "Your turn: Set x = 1.")
    assert (first.view, first.eigenvalue, first.until, second.view) == ("bisection", 3, {"x": "1"}, "rules")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"until": {"run": "rm"}}, "cannot wait for"),
        ({"view": "web"}, "view"),
        ({"document": {"tree": ["a +"]}}, "Page 1"),
        ({"text": 3}, "text"),
        ({"text": "It costs $5."}, "Page 1: A . opens a formula"),
        ({"task": r"$\input{notes}$"}, "Page 1: .*not among the commands"),
        ({"eigenvalue": 5}, "eigenvalue"),
    ],
)
def test_a_damaged_lesson_names_its_page_and_cause(tmp_path, change, cause):
    data = json.loads(shipped_lessons()[0].read_bytes())
    data["pages"][0] |= change
    (tmp_path / "bad.lesson").write_text(json.dumps(data))
    with pytest.raises(CographError, match=cause):
        read_lesson(tmp_path / "bad.lesson")


@pytest.mark.parametrize("family", family_examples(), ids=lambda family: family.template)
def test_each_shipped_family_has_depth_three_and_is_borderenergetic_up_to_50(family):
    for r in range(1, 51):
        tree = member(family.template, r)
        assert Solver(tree).spectrum().borderenergetic is True and structure(tree).depth == 3
