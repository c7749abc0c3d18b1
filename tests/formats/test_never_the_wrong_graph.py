"""Whatever is typed or pasted gives the graph that was meant, a note, a choice or a refusal."""

import json
import os
import random
import re
from itertools import combinations

import pytest

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.graphs.graph import to_networkx
from cograph_gui.formats.detection import AmbiguousFormat
from cograph_gui.formats.reading import read_file, read_pasted, read_typed
from tests.formats.notated import EDGES_ONLY, FROM_ONE, FROM_ZERO, NOTATIONS
from tests.oracle import DATA, edge_set

TYPED = {
    f"{folder}/{name}": expected
    for folder in ("typed", "misread")
    for name, expected in json.loads((DATA / folder / "expected.json").read_text("utf-8")).items()
}
ROUNDS = int(os.environ.get("COGRAPH_READINGS", 40))
WORDS = ["ann", "bob", "Cyril", "Dora", "Émile", "Łódź", "north", "k_2x", "東京", "hub", "Zoë", "oak"]
PROSE = ["Here is the graph from my talk", "see also Table 2", "Thanks, and good luck!", "edges below:"]
STRAYS = ["foo", "???", "NA", "e.g.", "...", "*"]


@pytest.mark.slow
@pytest.mark.parametrize("way", ["file", "pasted", "typed"])
@pytest.mark.parametrize("name", TYPED)
def test_each_typed_sample_gives_what_is_expected(name, way):
    expected, path = TYPED[name], DATA / name
    read = {"file": lambda _: read_file(path), "pasted": read_pasted, "typed": read_typed}[way]
    try:
        graph = to_networkx((snapshot := read(path.read_text("utf-8")).graph(0)).content)
    except CographError:
        assert expected["must"] != "read"
        return
    assert expected["must"] != "refuse" and (snapshot.notes or not expected.get("note"))
    assert (len(graph), graph.number_of_edges()) == (expected["vertices"], expected["edges"])
    assert sorted(graph) == sorted(expected.get("names", graph))
    assert edge_set(graph) == set(map(frozenset, expected.get("pairs", graph.edges)))


def written(notation, rng):
    """A random graph with at least three edges, as text and as what reading it should give."""
    order = rng.randint(4, 9)
    if notation in FROM_ONE or notation in FROM_ZERO:
        names = [str(v + (notation in FROM_ONE)) for v in range(order)]
    else:
        pool = rng.choice([WORDS, "abcdefghijkl", [f"v{i}" for i in range(12)], list(map(str, range(12)))])
        names = rng.sample(list(pool), order)
    pairs = list(combinations(names, 2))
    edges = rng.sample(pairs, rng.randint(3, len(pairs)))
    if notation in EDGES_ONLY:
        names = [name for name in names if any(name in edge for edge in edges)]
    return NOTATIONS[notation](names, edges, rng), (set(names), set(map(frozenset, edges)))


def labelled(snapshot):
    graph = to_networkx(snapshot.content)
    return set(graph), edge_set(graph)


@pytest.mark.slow
@pytest.mark.parametrize("notation", NOTATIONS)
def test_random_graphs_read_back_in_every_notation(notation):
    rng, asked = random.Random(notation), 0
    for _ in range(ROUNDS):
        text, meant = written(notation, rng)
        try:
            assert labelled(read_pasted(text).graph(0)) == meant, text
        except AmbiguousFormat as choice:
            assert meant in [labelled(read_pasted(text, name).graph(0)) for name in choice.choices], text
            asked += 1
    assert asked <= ROUNDS // 10


def spoiled(text, rng):
    """With prose, or a stray token. After # it would be a comment, and in an empty cell a proper vertex."""
    if rng.random() < 0.5:
        at = rng.choice([0, len(text), *(match.end() for match in re.finditer("\n", text))])
        return f"{text[:at]}{chr(10) * (at == len(text))}{rng.choice(PROSE + STRAYS)}\n{text[at:]}"
    at = rng.choice(
        [0, len(text), *(match.start() for match in re.finditer(r"(?<=[^#\s])(?<![,;](?=\n))\s+", text))]
    )
    return f"{text[:at]} {rng.choice(STRAYS)} {text[at:]}"


def renamed(found, meant):
    """Whether a stray token only went into the label of one vertex, as it may where a label is any text."""
    new, old = found[0] - meant[0], meant[0] - found[0]
    if not len(new) == len(old) == 1:
        return False
    return {frozenset(min(old) if v in new else v for v in edge) for edge in found[1]} == meant[1]


@pytest.mark.slow
@pytest.mark.parametrize("notation", NOTATIONS)
def test_prose_or_a_stray_token_never_silently_gives_another_graph(notation):
    rng = random.Random(notation)
    for _ in range(3 * ROUNDS):
        text, meant = written(notation, rng)
        text = spoiled(text, rng)
        try:
            source = read_pasted(text)
            snapshots = [source.graph(index) for index in range(len(source))]
        except CographError:
            continue
        found = labelled(snapshots[0])
        assert found == meant or snapshots[0].notes or renamed(found, meant), text
