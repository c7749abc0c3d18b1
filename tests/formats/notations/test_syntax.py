"""One syntax tree for graphs and families: named graphs, lettered counts, sizes, and any text at all."""

import random
import tracemalloc

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.named import FIXED
from cograph_gui.engine.graphs.pruning import pruning_of
from cograph_gui.engine.limits import Outgrown, capped
from cograph_gui.engine.parametric.theorem import prove
from cograph_gui.formats.notations import expression
from cograph_gui.formats.notations.expression import ExpressionError, read_expression
from cograph_gui.formats.notations.expression_graph import Builder
from cograph_gui.formats.notations.expression_syntax import typed_syntax
from cograph_gui.formats.notations.expression_writer import write_expression, write_roots
from cograph_gui.formats.notations.template import member, parameters_of, read_pattern
from cograph_gui.formats.reading import read_file, read_pasted, read_typed
from cograph_gui.teaching.lessons import read_lesson
from tests.oracle import DATA, cotree, edge_set

NAMED = {f"{name}()": getattr(nx, f"{name.lower()}_graph")() for name in FIXED} | {
    "Heawood": nx.heawood_graph(),
    " PETERSEN ": nx.petersen_graph(),
    "Petersen graph": nx.petersen_graph(),
    "dodecahedron": nx.dodecahedral_graph(),
    "cube(4)": nx.hypercube_graph(4),
    "Grid(3, 5)": nx.grid_2d_graph(3, 5),
    "grid(1,1)": nx.empty_graph(1),
    "star(9)": nx.star_graph(9),
    "wheel(6)": nx.wheel_graph(6),
    "wheel_graph(4)": nx.complete_graph(4),
    "path(5) + cycle(5)": nx.disjoint_union(nx.path_graph(5), nx.cycle_graph(5)),
    "~complete(3)": nx.empty_graph(3),
    "K1 join (K2 union K3)": nx.complement(
        nx.disjoint_union(nx.empty_graph(1), nx.complete_bipartite_graph(2, 3))
    ),
    "K2 UNION K1 Join K1": nx.Graph([(0, 1), (2, 3)]),
}


def as_networkx(content):
    graph = nx.empty_graph(content.order)
    graph.add_edges_from(content.edges())
    return graph


@pytest.mark.parametrize("text", NAMED)
def test_a_name_means_what_it_does_in_networkx(text):
    for read in (read_typed, read_pasted):
        snapshot = read(text).graph(0)
        assert nx.is_isomorphic(as_networkx(snapshot.content), NAMED[text]) and not snapshot.notes


def test_in_a_graph6_file_a_line_that_spells_a_name_is_still_graph6(tmp_path):
    (path := tmp_path / "one.g6").write_text("Heawood\n")
    assert edge_set(read_file(path).graph(0).content) == edge_set(nx.from_graph6_bytes(b"Heawood"))


def test_named_graphs_are_copied_complemented_and_joined():
    parts = [nx.complement(nx.petersen_graph())] * 2 + [nx.cycle_graph(5), nx.complement(nx.path_graph(6))]
    wanted = nx.disjoint_union_all([nx.empty_graph(1), *parts])
    wanted.add_edges_from((0, v) for v in range(1, 32))
    found = read_expression("hub * (2~Petersen() + C5 + grid(1,6)^c)").content
    assert found.names[0] == "hub" and set(found.edges()) == {tuple(sorted(e)) for e in wanted.edges}


def test_inside_an_expression_a_name_without_brackets_is_a_vertex_with_a_note():
    for text in ("K1 * Petersen", "a * Petersen"):
        snapshot = read_expression(text)
        assert snapshot.content.order == 2 and "write Petersen()" in snapshot.notes[0]


@pytest.mark.parametrize("text", ["star", "star(1,2)", "grid(5)", "Petersen(5,2)", "wheel(3)", "cube(0)"])
def test_a_name_with_the_wrong_sizes_is_refused(text):
    with pytest.raises(ExpressionError, match="Column 1"):
        read_typed(text)


@pytest.mark.parametrize(
    ("plain", "templates"),
    [
        ("K6", ["K2r", "K_2r", "K_{2r}", "K(2r)", "K₂ᵣ", r"K_{\frac{r(r+1)}{2}}", "G(r) = K{r²-r}"]),
        ("K{3,3}", ["Kr,r", "K_r,r", "Kr,3", "K3,r", "Kᵣ,ᵣ", "K(r, r)", "rK1 join rK1", "join(rK1,rK1)"]),
        (
            "3K2",
            ["r⋅K2", "r·K2", r"r \cdot K_2", "r K2", "𝑟𝐾2", r"r\,K_2", r"\frac{2r}{2}K_2", "rjoin(2K1)^c"],
        ),
        ("K{1,3} + K1", ["star(r) + hub", "K1,r union K1"]),
        ("K1 * C4", ["wheel(r+2)", "K1 * C{r+1}"]),
    ],
)
def test_a_count_with_letters_is_read_as_it_is_meant(plain, templates):
    for template in templates:
        found = member(template, 3)
        assert (found.kinds, found.arity) == (cotree(plain).kinds, cotree(plain).arity), template


@pytest.mark.parametrize(
    "template",
    ["S_r", "Sr", "W2r", "S_{r}", "K1 * S4", "kr_2", "k2 * Kr", "r * K2", "rK1 + r²", "Krr", "rPetersen",
     "K3c", "K{sqrt(r)}", "K{ln(r)}", "K{x}", "join(Kr,a)", "Kr * Heawood"],
)  # fmt: skip
def test_nothing_that_was_meant_as_more_becomes_one_vertex_of_a_family(template):
    with pytest.raises(ExpressionError):
        member(template, 3)


@pytest.mark.parametrize(
    "text",
    ["2000000(C5)", "2000000~P5", "K1 * 2000000P4", "1000(1000Petersen())", "grid(3000,3000)", "cube(23)",
     "cube(9999999)", "K9000000 + K9000000", "K1 * 5000000K2", "C9000000", "0^9000000 1^9000000"],
)  # fmt: skip
def test_a_graph_past_a_limit_is_refused_before_any_of_it_is_built(text):
    read_expression("K1")
    tracemalloc.start()
    try:
        with pytest.raises(LimitError):
            read_expression(text)
        assert tracemalloc.get_traced_memory()[1] < 1_000_000
    finally:
        tracemalloc.stop()


def test_the_core_that_the_sizes_promise_is_there():
    draw = random.Random(1)
    atoms = ["K1", "K2", "P3", "P4", "P5", "C4", "C5", "U()", "grid(1,5)", "grid(2,3)", "Bull()", "House()"]
    for _ in range(150):
        a, b = (draw.choice(["", "~", "2"]) + draw.choice(atoms) for _ in range(2))
        builder = Builder(typed_syntax(text := f"{draw.choice(['', '~'])}({a} {draw.choice('+*')} {b})"))
        snapshot = read_expression(text).settled()
        builder.check(most_core=0 if snapshot.has_tree else len(pruning_of(snapshot.content).core))


def test_a_saved_expression_is_not_held_to_the_limit_for_typed_ones(monkeypatch):
    monkeypatch.setattr(Builder.check, "__defaults__", (9,))
    assert expression.parse_stored_compound("2C5").order == 10
    with pytest.raises(LimitError, match="core of 10 vertices"):
        read_expression("2C5")


def test_depth_is_free():
    text = "~(" * 5000 + "rK1" + " + K1)" * 5000
    assert member(text, 2).order == read_expression(text.replace("r", "2")).content.order == 5002


PIECES = r"""
K2 K_3 K{2,3} K2,3 K( K{ P3 P4 C5 C2 2 0 99999999 a a e "x" "\u{D800}" "\u{110000}" " “ ( ( ) ) + + * * ~ ^c ᶜ
^ U U( J( join( join union , \cup \vee \overline{ \frac{ } { [ ] \ $ = . K₂ K̄3 ² ₊ ⋅ / - 0^2 1^ 0^r r r p Kr
K{r+1} K{p,q} (r+1) 2r r^ (r-1) K{r/0} K{-r} K{()} K{r**2} K{2^-1} Kᵣ 𝐾 𝟐 Petersen Petersen() grid( cube(r)
star( wheel(r) ſtar(2) _ '
"""
WORDS = [*PIECES.split(), *" \n\0\ud800\u0301"]


def some_member(text):
    return member(text, *[2] * len(parameters_of(text)))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_any_text_gives_a_graph_or_a_clean_error(seed):
    draw, accepted = random.Random(seed), 0
    readers = [read_expression, expression.parse_expression, expression.parse_stored_compound]
    for _ in range(2500):
        text = "".join(draw.choices(WORDS, k=draw.randint(1, 6)))
        for read in (*readers, some_member, lambda text: prove(read_pattern(text, 1), 1)):
            try:
                with capped(10_000):
                    accepted += read(text) is not None
            except (CographError, Outgrown) as error:
                assert 0 <= getattr(error, "offset", 0) <= len(text), text
    assert accepted > 300


ODD = [
    "\ufeff",
    "\x01",
    "a\x1a",
    "\r\n",
    "\u2028",
    "\ud800",
    r"\u{41}",
    "Petersen",
    "heawood",
    "star",
    "union",
]


@given(
    st.lists(st.text(min_size=1) | st.sampled_from(ODD), min_size=1, max_size=2, unique=True), st.booleans()
)
def test_the_writer_round_trips_any_name(names, plain):
    shape = cotree(f"K{len(names)}")
    tree = Cotree(shape.kinds, shape.arity, names)
    assert expression.parse_stored(write_roots(tree)[0]).same_as(tree)
    for read in (read_typed, read_pasted):
        snapshot = read(write_expression(tree, plain)).graph(0)
        assert snapshot.cotree().same_as(tree)


def test_what_the_first_release_saved_with_invisible_names_opens_whole():
    names = ("a", "\ufeffa", "\ufeff", "b\x01c", "\x01")
    files = [read_file(DATA / f"version-1-invisible-{kind}.cograph").graph(0) for kind in ("tree", "graph")]
    pages = [page.snapshot for page in read_lesson(DATA / "version-1-invisible.lesson").pages]
    for snapshot, edges in zip(files + pages, (3, 4, 3, 4), strict=True):
        assert tuple(snapshot.content.names) == tuple(snapshot.positions) == names
        assert len(edge_set(snapshot.content)) == edges
