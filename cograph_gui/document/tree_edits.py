"""Edits of a draft cotree. Each returns a new forest, spliced from slices of the old one."""

from __future__ import annotations

from array import array
from collections.abc import Collection, Iterable
from typing import NamedTuple

from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.cotree import ROOT_ID, Forest, Key
from cograph_gui.engine.graphs.kinds import LEAF, SWAP_KINDS, UNION, opposite
from cograph_gui.engine.graphs.names import are_default, fresh_names
from cograph_gui.engine.limits import check_vertices


class Place(NamedTuple):
    """Among the children of `parent` (the roots for None): just before a sibling, just after it, or last."""

    parent: Key | None = None
    sibling: Key | None = None
    after: bool = False


LOOSE = Place()


def operator(kind: int) -> Forest:
    """A union or a join with no children yet."""
    return Forest(bytes([kind]), array("i", [0]))


def locate(forest: Forest, key: Key) -> int:
    """The node with this key, or an error that says it has gone."""
    if (node := forest.find(key)) is None:
        raise CographError("That node is no longer in the tree.")
    return node


def tops(forest: Forest, keys: Iterable[Key]) -> list[int]:
    """The nodes with these keys that lie under none of the others, from left to right."""
    found: list[int] = []
    for node in sorted((node for key in keys if (node := forest.find(key)) is not None), reverse=True):
        if not found or node not in forest.span(found[-1]):
            found.append(node)
    return found[::-1]


def extract(forest: Forest, nodes: Iterable[int]) -> Forest:
    """These subtrees side by side."""
    kinds, arity, ids, names = bytearray(), array("i"), array("i"), list[str]()
    for part in map(forest.subtree, nodes):
        kinds += part.kinds
        arity += part.arity
        ids += part.ids
        names += part.names
    return Forest(bytes(kinds), arity, tuple(names), ids)


def remove(forest: Forest, nodes: list[int]) -> Forest:
    """Without these subtrees, which must be disjoint and in order, as `tops` gives them."""
    kinds, arity, ids, names = bytearray(forest.kinds), forest.arity[:], forest.ids[:], list(forest.names)
    for node in nodes:
        if (parent := forest.links.parents[node]) >= 0:
            arity[parent] -= 1
    for node in reversed(nodes):
        span, under = slice(forest.span(node).start, node + 1), forest.vertices(node)
        del kinds[span], arity[span], ids[span], names[under.start : under.stop]
    return Forest(bytes(kinds), arity, tuple(names), ids)


def newcomer(forest: Forest, piece: Forest, keep_names: bool = False) -> Forest:
    """The piece with ids and names that the forest does not use."""
    check_vertices(forest.order + piece.order)
    taken = set(forest.names)
    own = set() if are_default(piece.names) or not keep_names else set(piece.names) - taken
    fresh, first = fresh_names(taken | own), max(forest.ids, default=0) + 1
    names = tuple([name if name in own else next(fresh) for name in piece.names])
    return Forest(piece.kinds, piece.arity, names, array("i", range(first, first + len(piece.kinds))))


def insert(forest: Forest, piece: Forest, place: Place) -> Forest:
    """With the piece's roots at a place. Its ids and names must be free, as `newcomer` makes them."""
    arity, at = forest.arity[:], len(forest.kinds)
    if place.parent is not None:
        at = locate(forest, place.parent)
        if forest.kinds[at] == LEAF:
            raise CographError("A vertex cannot have children. Drop on a ∪ or ⊗ node, or beside the vertex.")
        arity[at] += len(piece.links.roots)
    if place.sibling is not None:
        sibling = locate(forest, place.sibling)
        at = sibling + 1 if place.after else forest.span(sibling).start
    before, names = forest.links.ends[at - 1] if at else 0, tuple(forest.names)
    return Forest(
        forest.kinds[:at] + piece.kinds + forest.kinds[at:],
        arity[:at] + piece.arity + arity[at:],
        (*names[:before], *piece.names, *names[before:]),
        forest.ids[:at] + piece.ids + forest.ids[at:],
    )


def beside(forest: Forest, node: int, after: bool) -> Place:
    """The place just before or just after a node, among its siblings."""
    parent = forest.links.parents[node]
    return Place(forest.key(parent) if parent >= 0 else None, forest.key(node), after)


def refusal(forest: Forest, keys: Collection[Key], place: Place) -> str:
    """Why these subtrees cannot go there, or "" if they can."""
    if isinstance(place.parent, str):
        return "A vertex cannot have children. Drop on a ∪ or ⊗ node, or beside the vertex."
    target = None if place.parent is None else forest.find(place.parent)
    if target is not None and any(target in forest.span(node) for node in tops(forest, keys)):
        return "A subtree cannot go inside itself."
    return ""


def move(forest: Forest, keys: Collection[Key], place: Place) -> Forest:
    """With these subtrees taken to another place."""
    if reason := refusal(forest, keys, place):
        raise CographError(reason)
    if place.sibling in keys:
        return forest
    nodes = tops(forest, keys)
    return insert(remove(forest, nodes), extract(forest, nodes), place)


def wrap(forest: Forest, keys: Collection[Key], kind: int) -> tuple[Forest, Key]:
    """Put the subtrees under a new node, which hangs from their common ancestor. Returns its key too."""
    nodes = tops(forest, keys)
    above, first = forest.common_ancestor(nodes), nodes[0]
    while len(nodes) > 1 and forest.links.parents[first] != above:
        first = forest.links.parents[first]
    node = newcomer(forest, operator(kind))
    return move(insert(forest, node, beside(forest, first, False)), keys, Place(node.ids[0])), node.ids[0]


def switch(forest: Forest, keys: Iterable[Key]) -> Forest:
    """With these unions made joins, and these joins unions."""
    kinds = bytearray(forest.kinds)
    for node in (locate(forest, key) for key in keys if isinstance(key, int)):
        kinds[node] = opposite(kinds[node])
    return Forest(bytes(kinds), forest.arity, forest.names, forest.ids)


def complement(forest: Forest, nodes: list[int]) -> Forest:
    """Swap the kinds under these nodes, or with none, complement the whole graph."""
    if not nodes and len(forest.links.roots) > 1:
        forest, _ = wrap(forest, [forest.key(root) for root in forest.links.roots], UNION)
    kinds = bytearray(forest.kinds)
    for span in map(forest.span, nodes or forest.links.roots):
        kinds[span.start : span.stop] = kinds[span.start : span.stop].translate(SWAP_KINDS)
    return Forest(bytes(kinds), forest.arity, forest.names, forest.ids)


def add_twin(forest: Forest, name: str, kind: int) -> Forest:
    """A duplicate (union) or coduplicate (join) of a vertex."""
    parent = forest.links.parents[locate(forest, name)]
    if (forest.kinds[parent] if parent >= 0 else UNION) != kind:
        forest, _ = wrap(forest, [name], kind)
    twin = newcomer(forest, Forest(bytes([LEAF]), array("i", [0])))
    return insert(forest, twin, beside(forest, locate(forest, name), True))


def shift(forest: Forest, key: Key, by: int) -> Forest:
    """Move a node one place left (−1) or right (+1) among its siblings."""
    node = locate(forest, key)
    siblings = forest.children(forest.links.parents[node])
    index = siblings.index(node) + by
    return (
        move(forest, [key], beside(forest, siblings[index], by > 0)) if 0 <= index < len(siblings) else forest
    )


def tidy(forest: Forest) -> Forest:
    """The normal form, as a draft that can be edited further."""
    tree = forest.normal
    if ROOT_ID not in tree.ids[-1:]:
        return tree
    return type(tree)(tree.kinds, tree.arity, tree.names, tree.ids[:-1] + array("i", [max(tree.ids) + 1]))


def renamed(names: Iterable[str], old: str, new: str) -> tuple[str, ...]:
    """The names with one replaced by another, which must be free and not empty."""
    names = tuple(names)
    if not new:
        raise CographError("A vertex needs a name.")
    if new != old and new in names:
        raise CographError(f"There is already a vertex called {excerpt(new)}.")
    return tuple([new if name == old else name for name in names])
