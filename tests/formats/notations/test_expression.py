import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.formats.notations.expression import parse_expression
from cograph_gui.formats.notations.expression_writer import write_expression, write_roots
from tests.oracle import WORKED, cotree, cotrees, graph_by_definition


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("K_5", nx.complete_graph(5)),
        ("K{3,4}", nx.complete_bipartite_graph(3, 4)),
        ("K_{2,2,2}", nx.octahedral_graph()),
        ("~3K2", nx.octahedral_graph()),
        ("P3", nx.path_graph(3)),
        ("C4", nx.cycle_graph(4)),
        ("J(U(a,a),a)", nx.path_graph(3)),
        ("a ∪ b ∇ c", nx.disjoint_union(nx.empty_graph(1), nx.path_graph(2))),
        ("2(K1 * 3K1)", nx.disjoint_union(nx.star_graph(3), nx.star_graph(3))),
        ("~(x + ~join(y, z))", nx.complete_graph(3)),
    ],
)
def test_each_notation_means_its_graph(text, graph):
    assert nx.is_isomorphic(graph_by_definition(cotree(text)), graph)


def test_unnamed_vertices_skip_names_in_use():
    assert cotree('K2 + v1 * "New York"').names == ("v2", "v3", "v1", "New York")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(a + b", "Column 1: this bracket is never closed"),
        ("a + b)", "Column 6"),
        ("a + * b", "Column 5: expected a vertex"),
        ("a b", "Column 3: expected \\+"),
        ("a + b + a", "Column 9: the name “a” is used twice"),
        ("2(x * y)", "used twice"),
        ("K2 + P4", "Column 6: P4 is not a cograph"),
        ("C5", "not a cograph"),
        ("K0", "at least 1"),
        ('"x', "never closed"),
        ("a +\n $", "Line 2, column 2"),
        ("  ", "empty"),
    ],
)
def test_an_error_points_at_its_column(text, message):
    with pytest.raises(CographError, match=message):
        parse_expression(text)


@pytest.mark.parametrize(
    "text", ["K99999999999", "9999(9999K9999)", "K{9000000,9000000}", "9999999(9999999U())"]
)
def test_sizes_past_the_limit_are_refused(text):
    with pytest.raises(LimitError, match="10,000,000"):
        parse_expression(text)


@given(cotrees(40), st.booleans(), st.sampled_from([None, True, False]))
def test_what_is_written_reads_back(tree, plain, names):
    assert cotree(write_expression(tree, plain, names)).same_as(tree)


@pytest.mark.slow
@given(
    st.lists(
        st.text(min_size=1) | st.sampled_from(["K5", "U", "join", "a", "K_2'"]),
        min_size=2,
        max_size=2,
        unique=True,
    )
)
def test_any_name_survives(names):
    tree = cotree("K2")
    assert cotree(write_expression(Cotree(tree.kinds, tree.arity, names))).names == tuple(names)


def test_the_echo_uses_symbols_and_abbreviates_large_graphs():
    assert write_expression(cotree(WORKED)) == "((v1 ∪ v2) ⊗ v3 ∪ v4) ⊗ (v5 ⊗ v6 ⊗ v7 ∪ v8) ⊗ v9"
    assert write_expression(cotree("11K2 * K12")) == "11K2 ⊗ K12"


@pytest.mark.parametrize("text", ["join(a) + union() + (b + c)", "(K20 * K20) * join(2K1, join())"])
def test_a_draft_is_written_node_for_node(text):
    draft = parse_expression(text)
    assert parse_expression(write_roots(draft)[0]).same_as(draft)
