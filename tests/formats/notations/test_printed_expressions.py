"""Expressions as papers print them, and the stored grammar that must not follow them."""

import random

import networkx as nx
import pytest

from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.formats.notations.expression import parse_expression, parse_stored, read_expression
from cograph_gui.formats.notations.expression_writer import write_expression, write_roots
from cograph_gui.formats.reading import read_file, read_pasted, read_typed
from cograph_gui.teaching.lessons import read_lesson
from tests.oracle import DATA, cotree, edge_set, graph_by_definition

BARE = ("K₂", "K_n", "U", "K3ᶜ", "Kn", "𝐾2", "K2UK3", "nK1")


@pytest.mark.parametrize(
    ("plain", "printed"),
    [
        ("K2 + K3", [r"K_2 \cup K_3", "K2 U K3", "K2UK3", "K2 U (K3)", r"K_2\,\dot\cup\,K_{3}", "K₂ ⊔ K₃"]),
        ("K2 * 3K1", [r"K_2 \nabla 3K_1", "𝐾2 ∨ 3𝐾1", "K₂▽3K₁", r"$G = K_2\vee 3\cdot K_1$.", "K 2 ∨ 3K 1"]),
        (
            "K2 * 3K1",
            [r"\(K_2 \otimes \overline{K_3}\)", r"K_2\vee\bar{K}_3", r"K_2 \vee \bar K_3", "K2 ∨ K̄3"],
        ),
        ("K2 * 3K1", ["K_2 ∨ K_3^c", "K2 ∨ K3ᶜ", "K_2 ∨ K^{c}_{3}", r"\mathrm{K}_2 \vee K_3^{\mathrm{c}}"]),
        ("K{3,4}", ["K3,4", "K(3, 4)", "K₃,₄", "K_{3,4}", "(K3 + K4)ᶜ", r"\overline{K_3 \cup K_4}"]),
        ("K1 * (K2 + K1)", [r"K_1 \vee \left(K_2 \cup K_1\right)", r"K_1\vee\bigl[K_2\cup K_1\bigr]"]),
        ("K3 * 4K1", ["join(K3,4K1)", "J(K3,4 K1)", "J(K3,4(K1))"]),
        ("K{1,2} + K2", ["K1,2 U K2", "union(K1,2, K2)", r"K_{1,2}\cup K_2"]),
        ("2(~K3)", ["2K_3^c"]),
        ("3K1 * K2", ["0^3 1^2", "0³1²", "$0^{3}1^{2}$", "(0^3, 1^2)", "0^3 1 1"]),
        ("é * v_1", ["e\u0301 * v_{1}"]),
    ],
)
def test_printed_forms_mean_what_the_plain_one_does(plain, printed):
    for text in printed:
        assert read_typed(text).graph(0).cotree().same_as(cotree(plain)), text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *[(text, "Families") for text in ("K_n ∇ 3K_1", "Kₙ", "K_{n-1}", "nK_1", "(r+1)K2", "Kn", "K(m,n)")],
        (r"K_1 + (K_2 \cup K_3)", "often means join"),
        (r"K_2 \cup~K_3", "space in LaTeX"),
        (r"K_2 \times K_3", "Column 5.*times"),
        ("K2 ∨ K3c", "lost a sign"),
        ("(K2 + K3]", "does not match"),
        ("K_5 - e", "Column 5"),
        ("0^31^2", "Column"),
        ("$K_2", "Column 1"),
    ],
)
def test_what_is_not_one_definite_graph_is_refused(text, cause):
    with pytest.raises(CographError, match=cause):
        parse_expression(text)


def test_what_may_have_been_meant_otherwise_is_noted():
    assert "“S_4” was read as one vertex" in read_expression("K_1 ∨ S_4").notes[0]
    assert "If + means join" in read_expression("K1 + (K2 ∪ K3)").notes[0]
    assert read_expression('A * B + K2 * "S_4"').notes != () == read_expression("A * B ∪ c + d").notes


def test_a_threshold_string_past_the_limit_is_refused():
    with pytest.raises(LimitError):
        parse_expression("0^9000000 1^9000000")


@pytest.mark.parametrize("seed", range(40))
def test_complements_before_and_after_agree_with_networkx(seed):
    rng = random.Random(seed)

    def build(depth):
        if depth == 0:
            return f"K_{(size := rng.randint(1, 3))}", nx.complete_graph(size)
        (left, a), (right, b) = build(depth - 1), build(rng.randrange(depth))
        return rng.choice(
            [
                (f"({left} ∪ {right})", nx.disjoint_union(a, b)),
                (f"({left} ∪ {right})^c", nx.complement(nx.disjoint_union(a, b))),
                (rf"\overline{{{left}}}", nx.complement(a)),
                (f"(2({left})ᶜ)", nx.disjoint_union(nx.complement(a), nx.complement(a))),
            ]
        )

    text, graph = build(5)
    found = graph_by_definition(cotree(text))
    assert len(found) == len(graph)
    assert edge_set(found) == edge_set(nx.relabel_nodes(graph, lambda v: f"v{v + 1}"))


def test_bare_names_in_version_1_stay_vertices():
    document = read_file(DATA / "version-1-bare-names.cograph").graph(0)
    page = read_lesson(DATA / "version-1-bare-names.lesson").pages[0]
    for content in (document.content, page.snapshot.content):
        assert tuple(content.names) == BARE and content.edge_count == 6


@pytest.mark.parametrize("name", [*BARE, "K", "J", "ᶜ", "K3c", "Bg", "A_", "e\u0301", "0^3", "G = a", "a."])
@pytest.mark.parametrize("shape", ["K1", "K2", "K1 * (K1 + K1)"])
def test_what_is_written_reads_back_in_both_grammars(name, shape):
    tree = cotree(shape)
    tree = Cotree(tree.kinds, tree.arity, (name, "x", "y")[: tree.order])
    assert parse_stored(write_roots(tree)[0]).same_as(tree)
    for read in (read_typed, read_pasted):
        for plain in (False, True):
            assert read(write_expression(tree, plain)).graph(0).cotree().same_as(tree)
