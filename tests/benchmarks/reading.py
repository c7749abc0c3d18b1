"""Recognition against tralda, and how reading grows with the size of a file."""

import json
import random
from functools import partial

import networkx as nx
from tralda.cograph import to_cotree

import cograph_gui
from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.graphs.families import random_cotree, threshold
from cograph_gui.engine.graphs.graph import Graph
from cograph_gui.formats.reading import read_data
from cograph_gui.formats.writing import to_text
from tests.benchmarks.measure import Row, peak_bytes, seconds, tenfold, times


def recognition(shape, tree):
    place = random.Random(1).sample(range(tree.order), tree.order)
    graph = nx.empty_graph(tree.order)
    graph.add_edges_from((place[u], place[v]) for u, v in tree.edges())
    assert cograph_gui.cotree(graph).edge_count == graph.number_of_edges()
    theirs, ours = seconds(partial(to_cotree, graph), 3), seconds(partial(cograph_gui.cotree, graph), 3)
    return Row(
        f"recognition, n = 2,000, {tree.edge_count:,} edges, {shape}: tralda / ours",
        theirs / ours,
        "≥ 3",
        times(theirs, ours),
    )


def files(scale):
    order = 2000 * scale
    sparse, square = (
        nx.gnm_random_graph(order, 5 * order, 1),
        nx.gnp_random_graph(int(200 * scale**0.5), 0.3, 1),
    )
    wide, dense = (Snapshot(Graph.from_pairs([f"n{v:06}" for v in g], g.edges)) for g in (sparse, square))
    edges = [(u + 1, v + 1) for u, v in sparse.edges]
    pairs = "".join(f"{u:6} {v:6}\n" for u, v in edges)
    return {
        **{
            name: to_text(wide, name)
            for name in ("sparse6", "graphml", "gml", "dot", "edges", "csv", "mtx", "cograph")
        },
        **{name: to_text(dense, name) for name in ("graph6", "matrix", "latex")},
        **{name: to_text(Snapshot(random_cotree(5 * order, 1)), name) for name in ("newick", "expression")},
        "gexf": "\n".join(nx.generate_gexf(sparse)),
        "json": json.dumps(nx.node_link_data(sparse, edges="links")),
        "dict": repr(nx.to_dict_of_lists(sparse)),
        "pairs": repr(edges),
        "neighbours": "".join(f"{v}: {' '.join(map(str, sparse[v]))}\n" for v in sparse),
        "sized": f"{order} {len(edges)}\n{pairs}",
        "pajek": f"*Vertices {order}\n*Edges\n{pairs}",
        "pace": f"p tw {order} {len(edges)}\n{pairs}",
        "tgf": "".join(f"{v + 1}\n" for v in sparse) + f"#\n{pairs}",
    }


def growth(name, *texts):
    """Scaled to a file exactly ten times larger."""
    jobs = [partial(lambda data: read_data(data).graph(0), text.encode()) for text in texts]
    scale = 10 * len(texts[0]) / len(texts[1])
    large, (low, high) = seconds(jobs[1], 1), map(peak_bytes, jobs)
    time, memory = scale * tenfold(*jobs), scale * high / low
    return Row(
        f"reading ten times more {name}: the worse of time and memory",
        max(time, memory),
        "≤ 13",
        f"{time:.1f}, {memory:.1f}; {len(texts[1]) / large / 1e6:.1f} MB/s",
    )


def rows():
    trees = (random_cotree(2000, seed) for seed in range(1000))
    yield recognition("random", next(tree for tree in trees if abs(tree.edge_count - 900_000) < 30_000))
    yield recognition("deep", threshold("".join(random.Random(1).choices("01", (55, 45), k=2000))))
    small, large = files(1), files(10)
    for name in small:
        yield growth(name, small[name], large[name])
