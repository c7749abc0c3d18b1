from collections import defaultdict
from functools import cache

import networkx as nx
import numpy as np
import pytest
from networkx.algorithms.threshold import is_threshold_graph

from cograph_gui.engine.census import search
from cograph_gui.engine.census.criteria import Filters
from cograph_gui.engine.census.enumeration import Listing, cograph, cograph_count
from cograph_gui.engine.census.extremes import Goal
from cograph_gui.engine.census.search import Search
from cograph_gui.engine.errors import CographError, LimitError
from tests import oracle

MATRICES = [name for name in oracle.MATRICES if "999999" not in name]  # floats cannot part that one's ties


@pytest.fixture(params=["plain", "compiled"])
def either_way(request, monkeypatch):
    monkeypatch.setattr(search, "COMPILE_FROM_GRAPHS", 0 if request.param == "compiled" else 10**9)


@pytest.fixture
def compiled(monkeypatch):
    monkeypatch.setattr(search, "COMPILE_FROM_GRAPHS", 0)


def ranks(order, filters, part=(1, 1)):
    found = Search(order, filters, part)
    return [found.listing.place(rank) for batch in found.ranks() for rank in batch.tolist()]


@cache
def dense_spectra(order, matrix):
    """Falling eigenvalues in floats, for each cograph that has the matrix."""
    graphs = {rank: oracle.graph_by_definition(cograph(order, rank)) for rank in range(cograph_count(order))}
    return {
        rank: np.linalg.eigvalsh(oracle.symmetric_floats(graph, matrix))[::-1]
        for rank, graph in graphs.items()
        if nx.is_connected(graph) or not oracle.needs_connected(matrix)
    }


@pytest.mark.slow
@pytest.mark.parametrize("row", oracle.golden("census")[:9], ids=lambda row: f"n={row['n']}")
def test_the_golden_census_is_reproduced(row, either_way):
    columns = ("connected", "integral", "cospectral", "borderenergetic")
    found = {name: len(ranks(row["n"], Filters(frozenset([name])))) for name in columns}
    assert {"n": row["n"], "cographs": len(ranks(row["n"], Filters())), **found} == row


def test_no_cograph_comes_twice():
    def canonical(tree):
        return tree.fold(lambda _: "", lambda node, parts: f"{tree.kinds[node]}({','.join(sorted(parts))})")[
            0
        ]

    trees = list(Search(10, Filters()).graphs())
    assert len(set(map(canonical, trees))) == 4624
    assert all(tree.induced([True] * 10).same_as(tree) for tree in trees[::7])
    assert nx.number_of_nodes(oracle.graph_by_definition(cograph(24, cograph_count(24) - 1))) == 24


@pytest.mark.parametrize(
    "filters",
    [
        Filters.parse(["threshold", "connected"], depth=3),
        Filters.parse(["integral"], depth=3),
        Filters.parse(["borderenergetic"]),
        Filters.parse(inertia="2,2,4"),
        Filters.parse(multiplicities=["-2=1"], intervals=["[-1,1)=4"]),
        Filters.parse(intervals=["(1.41421356237309504880168872420,inf)=2"]),
        Filters.parse(intervals=["(0,0)=0"], depth=2),
        Filters.parse(intervals=["(-inf,-1]=5", "(1e99,inf)=0"]),
        Filters.parse(multiplicities=["(1+sqrt(17))/2=1"]),
        Filters.parse(intervals=["[-sqrt(2),sqrt(2))=6"]),
        Filters.parse(intervals=["(-sqrt(2),(1+sqrt(2))/2]=5", "(sqrt(999),inf)=0"]),
        Filters.parse(multiplicities=["4/3=1"], matrix="normalized"),
        Filters.parse(multiplicities=["1/3=1"], matrix="alpha=1/3"),
        Filters.parse(["threshold"], intervals=["[-2,0]=6"], matrix="eccentricity"),
    ],
)
def test_the_compiled_sieve_keeps_what_the_exact_filter_keeps(filters, compiled):
    expected = [rank for rank in range(cograph_count(8)) if filters.accept(cograph(8, rank))]
    assert ranks(8, filters) == expected and 0 < len(expected) < cograph_count(8)


@pytest.mark.slow
@pytest.mark.parametrize("matrix", MATRICES)
def test_each_matrix_finds_the_integral_borderenergetic_and_cospectral_graphs(matrix, either_way):
    spectra = dense_spectra(7, matrix)
    energies = {rank: np.abs(values - values.mean()).sum() for rank, values in spectra.items()}
    classes = defaultdict(list)
    for rank in spectra:
        classes[str(oracle.dense(oracle.graph_by_definition(cograph(7, rank)), matrix).charpoly())].append(
            rank
        )
    shared = [members for members in classes.values() if len(members) > 1]
    expected = {
        "integral": [
            rank for rank, values in spectra.items() if np.allclose(values, values.round(), 0, 1e-9)
        ],
        "borderenergetic": [rank for rank in spectra if rank and abs(energies[rank] - energies[0]) < 1e-9],
        "cospectral": sorted(rank for members in shared for rank in members),
    }
    assert {name: ranks(7, Filters.parse([name], matrix=matrix)) for name in expected} == expected
    assert list(Search(7, Filters.parse(matrix=matrix)).classes()) == shared


def test_an_interval_may_end_at_a_surd_that_is_an_eigenvalue(either_way):
    root, spectra = 2**0.5, dense_spectra(7, "adjacency")
    found = {}
    for brackets, margin in (("[]", 1e-9), ("()", -1e-9)):
        found[brackets] = ranks(7, Filters.parse(intervals=["{}-sqrt(2),sqrt(2){}=5".format(*brackets)]))
        assert found[brackets] == [
            r for r, values in spectra.items() if sum(abs(values) < root + margin) == 5
        ]
    assert found["[]"] != found["()"]


QUANTITIES = {
    "energy": lambda values: np.abs(values - values.mean()).sum(),
    "spread": lambda values: values[0] - values[-1],
    "smallest-positive": lambda values: min(values[values > 1e-9], default=None),
    "eigenvalue=2": lambda values: values[1],
    "eigenvalue=7": lambda values: values[6],
}


@pytest.mark.slow
@pytest.mark.parametrize("matrix", MATRICES)
def test_each_matrix_finds_every_extremal_graph(matrix, either_way):
    for name, quantity in QUANTITIES.items():
        values = {rank: quantity(spectrum) for rank, spectrum in dense_spectra(7, matrix).items()}
        values = {rank: value for rank, value in values.items() if value is not None}
        for side, choose in ((1, max), (-1, min)):
            best = choose(values.values())
            found = Search(7, Filters.parse(matrix=matrix)).extreme(Goal.parse(name, side))
            assert found.ranks == [rank for rank, value in values.items() if abs(value - best) < 1e-9], name
            assert found.proved and float(found.value.decimal(10)) == pytest.approx(best, abs=1e-9)


def test_values_that_floats_cannot_part_are_not_taken_for_a_tie(either_way):
    matrix = "alpha=999999/1000000"
    energies = {rank: QUANTITIES["energy"](values) for rank, values in dense_spectra(7, matrix).items()}
    close = [rank for rank, energy in energies.items() if energy > max(energies.values()) - 1e-9]
    found = Search(7, Filters.parse(matrix=matrix)).extreme(Goal.parse("energy", 1))
    assert found.proved and set(found.ranks) < set(close)


def test_a_goal_that_no_graph_can_attain(either_way):
    assert Search(5, Filters(depth=9)).extreme(Goal.parse("energy", 1)) is None
    assert Search(1, Filters()).extreme(Goal.parse("smallest-positive", 1)) is None
    with pytest.raises(CographError, match="no eigenvalue 6"):
        Search(5, Filters()).extreme(Goal.parse("eigenvalue=6", 1))
    with pytest.raises(CographError, match="not a quantity"):
        Goal.parse("eigenvalue=0", 1)


def test_parts_add_up_to_the_whole(either_way):
    filters = Filters(frozenset(["cospectral"]))
    assert [rank for i in (1, 2, 3) for rank in ranks(8, filters, (i, 3))] == ranks(8, filters)
    parts = [list(Search(8, Filters(), (i, 3)).classes()) for i in (1, 2, 3)]
    assert all(parts) and sorted(c for part in parts for c in part) == list(Search(8, Filters()).classes())


@pytest.mark.parametrize("order", range(1, 10))
def test_threshold_graphs_are_generated_as_the_whole_census_lists_and_splits_them(order):
    filters, total = Filters(frozenset(["threshold"])), cograph_count(order)
    trees = {rank: cograph(order, rank) for rank in range(total)}
    expected = [rank for rank, tree in trees.items() if is_threshold_graph(oracle.graph_by_definition(tree))]
    assert all(a.same_as(trees[b]) for a, b in zip(Search(order, filters).graphs(), expected, strict=True))
    for i in range(1, 6):
        share = range(total * (i - 1) // 5, total * i // 5)
        assert ranks(order, filters, (i, 5)) == [rank for rank in expected if rank in share]


@pytest.mark.slow
def test_past_the_last_order_of_all_cographs_threshold_graphs_are_split_evenly():
    assert cograph(24, Listing(24, True).place(2**23 - 5)).same_as(Listing(24, True).graph(2**23 - 5))
    assert {len(Listing(30, True).share(i, 64)) for i in range(1, 65)} == {2**23}
    found = Search(40, Filters.parse(["threshold"]), (2**27, 2**27))
    trees = [found.listing.graph(rank) for rank in range(2**39 - 2**12, 2**39)]
    best = max(np.abs(np.linalg.eigvalsh(nx.to_numpy_array(nx.Graph(t.edges())))).sum() for t in trees)
    assert float(found.extreme(Goal.parse("energy", 1)).value.decimal(10)) == pytest.approx(best, abs=1e-9)
    for order, where in ((25, []), (41, ["threshold"])):
        with pytest.raises(LimitError, match="orders 1 to 24"):
            Search(order, Filters.parse(where))
