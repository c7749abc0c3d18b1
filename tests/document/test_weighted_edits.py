"""Random edits of a weighted graph, against the same edits of a dictionary of its entries."""

import random
from fractions import Fraction

import pytest

from cograph_gui.document import commands
from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.graphs.cotree import flat
from cograph_gui.engine.graphs.kinds import JOIN, UNION
from cograph_gui.engine.numbers import rational


def entries_of(snapshot):
    content = snapshot.content
    found = content.entries() if content.weighted else ((u, v, 1) for u, v in content.edges())
    return {frozenset((content.names[u], content.names[v])): Fraction(str(w)) for u, v, w in found}


def edit(rng, snapshot, entries):
    """A command's result, and the entries that it should have."""
    names = list(snapshot.content.names)
    u, v, roll = rng.choice(names), rng.choice(names), rng.randrange(8)
    if roll == 0 and len(names) > 2:
        return commands.delete(snapshot, frozenset([u])), {e: w for e, w in entries.items() if u not in e}
    if roll == 1:
        new = f"n{rng.random()}"
        moved = {frozenset(new if end == u else end for end in e): w for e, w in entries.items()}
        return commands.rename(snapshot, u, new), moved
    if roll == 2:
        edited = commands.add_twin(snapshot, frozenset([u]), kind := rng.choice([UNION, JOIN]))
        [twin] = set(edited.content.names) - set(names)
        row = {e - {u} | {twin}: w for e, w in entries.items() if u in e}
        return edited, entries | row | {frozenset((u, twin)): int(kind == JOIN)}
    if roll == 3 and u != v:
        edge, present = frozenset((u, v)), rng.random() < 0.6
        return commands.set_edge(snapshot, u, v, present), entries | {edge: present and entries.get(edge, 1)}
    weight = rng.choice([Fraction(0), Fraction(1), Fraction(-1), Fraction(1, 10), Fraction(-3, 2)])
    assert commands.weight_between(snapshot, u, v) == rational(entries.get(frozenset((u, v)), 0))
    return commands.set_weight(snapshot, u, v, rational(weight)), entries | {frozenset((u, v)): weight}


@pytest.mark.parametrize("seed", range(20))
def test_edits_change_only_the_entries_that_they_are_meant_for(seed):
    rng, snapshot = random.Random(seed), Snapshot(flat(JOIN, 3))
    for _ in range(40):
        edited, wanted = edit(rng, snapshot, entries_of(snapshot))
        snapshot = commands.replaced(snapshot, edited.content, {})
        wanted = {edge: weight for edge, weight in wanted.items() if weight}
        assert entries_of(snapshot) == wanted
        assert snapshot.weighted == any(len(edge) == 1 or weight != 1 for edge, weight in wanted.items())
        assert not (snapshot.weighted and (snapshot.p4 or snapshot.has_tree))
