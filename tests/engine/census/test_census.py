import networkx as nx
import pytest
from flint import fmpq

from cograph_gui.engine.census.criteria import Filters
from cograph_gui.engine.census.enumeration import cograph, cograph_count
from cograph_gui.engine.census.search import census, census_ranks
from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.numbers import Interval
from cograph_gui.engine.spectra.solver import Solver
from tests import oracle


def ranks(order, filters, part=(1, 1)):
    return [rank for batch in census_ranks(order, filters, part) for rank in batch]


@pytest.mark.parametrize("row", oracle.golden("census")[:9], ids=lambda row: f"n={row['n']}")
def test_the_golden_census_is_reproduced(row):
    columns = ("connected", "integral", "cospectral", "borderenergetic")
    found = {name: len(ranks(row["n"], Filters(frozenset([name])))) for name in columns}
    assert {"n": row["n"], "cographs": len(ranks(row["n"], Filters())), **found} == row


def test_no_cograph_comes_twice():
    def canonical(tree):
        return tree.fold(lambda _: "", lambda node, parts: f"{tree.kinds[node]}({','.join(sorted(parts))})")[
            0
        ]

    trees = list(census(10, Filters()))
    assert len(set(map(canonical, trees))) == 4624
    assert all(tree.induced([True] * 10).same_as(tree) for tree in trees[::7])
    assert nx.number_of_nodes(oracle.graph_by_definition(cograph(24, cograph_count(24) - 1))) == 24


@pytest.mark.parametrize(
    "filters",
    [
        Filters(frozenset(["threshold", "connected"])),
        Filters(frozenset(["integral"]), depth=3),
        Filters(frozenset(["borderenergetic"])),
        Filters(inertia=Inertia(2, 2, 4)),
        Filters(multiplicity=(fmpq(-2), 1), interval=(Interval.parse("[-1,1)"), 4)),
        Filters(interval=(Interval.parse("(1.41421356237309504880168872420,inf)"), 2)),
        Filters(interval=(Interval.parse("(0,0)"), 0), depth=2),
        Filters(interval=(Interval.parse("(-inf,-1]"), 5)),
    ],
)
def test_the_compiled_sieve_keeps_what_the_exact_filter_keeps(filters):
    expected = [rank for rank in range(cograph_count(8)) if filters.accept(Solver(cograph(8, rank)))]
    assert ranks(8, filters) == expected and 0 < len(expected) < cograph_count(8)


def test_parts_add_up_to_the_whole():
    filters = Filters(frozenset(["cospectral"]))
    assert [rank for i in (1, 2, 3) for rank in ranks(8, filters, (i, 3))] == ranks(8, filters)
