"""The census, of the cographs of an order or of any graphs."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from cograph_gui.api.inputs import content_of, warn
from cograph_gui.api.results import Cotree
from cograph_gui.engine.census.criteria import Filters
from cograph_gui.engine.census.extremes import Goal
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.spectra.spectrum import DEFAULT_PLACES

if TYPE_CHECKING:
    from cograph_gui.engine.census.lists import ListSearch, Packed
    from cograph_gui.engine.census.search import Search

Graphs: TypeAlias = int | Iterable[Any]
Texts: TypeAlias = str | Iterable[str]


class Extremal(NamedTuple):
    """The graphs that attain an extreme `value`.

    If `proved` is False, some of them have values too close to tell apart, but not proved equal.
    """

    graphs: tuple[Any, ...]
    value: str
    exact: str | None
    proved: bool


def _text(graph: object) -> str | None:
    if isinstance(graph, bytes):
        graph = graph.decode(errors="replace")
    return graph.strip() if isinstance(graph, str) else None


def _search(
    graphs: Graphs, where: Iterable[str], matrix: str, depth: int | None, inertia: Sequence[int] | str | None,
    multiplicity: Texts, interval: Texts,
) -> Search | ListSearch[tuple[int, Any]]:  # fmt: skip
    from cograph_gui.engine.census.lists import ListSearch, Stream
    from cograph_gui.engine.census.search import Search
    from cograph_gui.formats.notations.graph6 import as_bitsets, read_line
    from cograph_gui.formats.notations.graph6_line import is_graph6

    signs = inertia if inertia is None or isinstance(inertia, str) else ",".join(map(str, inertia))
    points, intervals = ([texts] if isinstance(texts, str) else texts for texts in (multiplicity, interval))
    filters = Filters.parse(where, depth, signs, points, intervals, matrix)
    if not isinstance(graphs, Iterable):
        return Search(operator.index(graphs), filters)
    if hasattr(graphs, "adjacency"):
        raise TypeError("Expected an order or an iterable of graphs. For one graph, pass [graph].")
    listed = graphs.splitlines() if isinstance(graphs, str | bytes) else graphs
    numbered = (item for item in enumerate(listed, 1) if _text(item[1]) != "")

    def read(item: tuple[int, Any]) -> Any:
        if (text := _text(item[1])) is None:
            return content_of(item[1])
        return read_line(text).content if is_graph6(text) else content_of(text)

    def pack(items: Sequence[tuple[int, Any]]) -> Iterator[Packed]:
        return as_bitsets([_text(graph) or "" for _, graph in items])

    chunks = iter(lambda: list(islice(numbered, 1024)), [])
    return ListSearch(
        Stream(chunks, read, lambda item, error: warn([f"Graph {item[0]}: {error}"]), pack), filters
    )


def census(
    order: Graphs, *where: str, matrix: str = "adjacency", depth: int | None = None,
    inertia: Sequence[int] | str | None = None, multiplicity: Texts = (), interval: Texts = (),
) -> Iterator[Any]:  # fmt: skip
    """The graphs that pass every filter, each decided exactly.

    Given a number, it goes through each cograph of that order, once up to isomorphism, and yields `Cotree`s.
    Given any iterable of graphs, such as an open graph6 file, it yields those of them that pass, in their
    order. A graph that cannot be read or decided is left out with a `CographWarning`.

    `where` names properties: "connected", "threshold", "integral", "borderenergetic" and "cospectral".
    `inertia` is (positive, zero, negative), and `depth` is that of the cotree. `multiplicity` and `interval`
    take one condition or several, in which n and m are the graph's numbers of vertices and edges.
    A filter that cannot be read raises `CographError`, and too large an order `LimitError`.

    >>> import networkx as nx
    >>> cycles = [nx.cycle_graph(n) for n in range(3, 13)]
    >>> [len(graph) for graph in census(cycles, "integral")]
    [3, 4, 6]
    >>> list(census(["P5", "C5", "K5"], matrix="laplacian", interval="[0, 2m/n) >= n/2"))
    ['P5', 'C5']
    """
    from cograph_gui.engine.census.search import Search

    if isinstance(search := _search(order, where, matrix, depth, inertia, multiplicity, interval), Search):
        return map(Cotree.of, search.graphs())
    return (graph for items in search.matches() for _, graph in items)


def cospectral_classes(
    order: Graphs, *where: str, matrix: str = "adjacency", depth: int | None = None,
    inertia: Sequence[int] | str | None = None, multiplicity: Texts = (), interval: Texts = (),
) -> Iterator[list[Any]]:  # fmt: skip
    """The graphs of `census` in classes of two or more that have one spectrum and are not all isomorphic.

    It takes and raises what `census` does, and keeps every graph that passes in memory.

    >>> list(cospectral_classes(["K{1,4}", "P5", "C4 + K1"]))
    [['K{1,4}', 'C4 + K1']]
    """
    from cograph_gui.engine.census.search import Search

    if isinstance(search := _search(order, where, matrix, depth, inertia, multiplicity, interval), Search):
        return ([Cotree.of(search.listing.graph(rank)) for rank in members] for members in search.classes())
    return ([graph for _, graph in members] for members in search.classes())


def extremal(
    order: Graphs, *where: str, max: str | None = None, min: str | None = None, matrix: str = "adjacency",
    depth: int | None = None, inertia: Sequence[int] | str | None = None, multiplicity: Texts = (),
    interval: Texts = (),
) -> Extremal | None:  # fmt: skip
    """The graphs of `census` with the greatest or the least value of a quantity; None if no graph has one.

    Give `max` or `min`, or it raises `CographError`. The quantity is "energy", "spread", "smallest-positive",
    "eigenvalue=2" (the second largest), "sum=3" (of the three largest), "multiplicity" (the greatest) or
    "distinct" (the number of distinct eigenvalues). It takes the filters that `census` does.

    >>> extremal(["P4", "C4", "K{1,3}"], max="sum=2")
    Extremal(graphs=('P4',), value='2.2360679775', exact='√5', proved=True)
    """
    from cograph_gui.engine.census.search import Search

    if (max is None) == (min is None):
        raise CographError('Give either max or min, as in max="energy".')
    goal = Goal.parse(str(min), -1) if max is None else Goal.parse(str(max), 1)
    if isinstance(search := _search(order, where, matrix, depth, inertia, multiplicity, interval), Search):
        if (found := search.extreme(goal)) is None:
            return None
        graphs = tuple(Cotree.of(search.listing.graph(rank)) for rank in found.ranks)
    elif listed := search.extreme(goal):
        graphs, found = tuple(graph for _, graph in listed[0]), listed[1]
    else:
        return None
    return Extremal(graphs, found.value.decimal(DEFAULT_PLACES), found.value.closed_form(), found.proved)
