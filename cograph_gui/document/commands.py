"""The editing commands. Each takes a snapshot and the keys of the selection, and returns the result.

They are pure, so they can run on any thread, and whenever their turn comes.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from types import ModuleType
from typing import TYPE_CHECKING, NamedTuple

from cograph_gui.document import tree_edits
from cograph_gui.document.positions import free_place, within_reach
from cograph_gui.document.snapshot import Point, Snapshot
from cograph_gui.document.targets import Keys, names_in, nodes_in
from cograph_gui.document.tree_edits import LOOSE, Place, tops
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.cotree import Forest, Key, flat
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, UNION
from cograph_gui.engine.graphs.names import fresh_names
from cograph_gui.engine.limits import MAX_SELECTED
from cograph_gui.engine.numbers import Rational

if TYPE_CHECKING:
    from cograph_gui.document.graph_edits import Change
    from cograph_gui.engine.graphs.graph import Graph

NO_TREE = "This graph has no cotree to edit. Remove its induced P4 in the graph first, or use Repair."
NO_TREE_WITH_WEIGHTS = (
    "A graph with weights has no cotree to edit. Edit the graph, or use Graph ▸ Weights ▸ Drop the weights."
)
GONE = "What this was meant for is no longer in the graph."


class Edited(NamedTuple):
    """The new `content`; the keys to `select`, unless the selection stays; and positions to add or keep."""

    content: Forest | Graph
    select: Iterable[Key] | None = None
    placed: Mapping[str, Point] | None = None


def _graph_edits() -> ModuleType:
    """Loaded late, as it brings numpy."""
    from cograph_gui.document import graph_edits

    return graph_edits


def _tree(snapshot: Snapshot) -> Forest:
    if snapshot.forest is None:
        raise CographError(NO_TREE_WITH_WEIGHTS if snapshot.weighted else NO_TREE)
    return snapshot.forest


def vertices_under(snapshot: Snapshot, keys: Keys) -> list[str]:
    """The vertices among these keys, and those under the nodes among them."""
    if (forest := snapshot.forest) is None:
        return sorted(names_in(keys))
    return [name for node in tops(forest, keys) for name in forest.names_under(node)]


def part(snapshot: Snapshot, keys: Keys) -> Snapshot:
    """The subgraph that the keys induce, or with none the whole graph."""
    if not keys:
        return snapshot
    chosen, content = set(vertices_under(snapshot, keys)), snapshot.content
    if isinstance(content, Forest):
        return Snapshot(content.induced([name in chosen for name in content.names]))
    return Snapshot(_graph_edits().simplest(_graph_edits().without(content, set(content.names) - chosen)))


def place_at(snapshot: Snapshot, keys: Keys) -> Place:
    """Where a new piece goes: under the selected node, beside the selected vertex, or under the only root."""
    forest = snapshot.forest
    if forest and (nodes := tops(forest, keys)):
        last = nodes[-1]
        return (
            tree_edits.beside(forest, last, True) if forest.kinds[last] == LEAF else Place(forest.key(last))
        )
    if forest and len(forest.links.roots) == 1 and forest.kinds[-1] != LEAF:
        return Place(forest.ids[-1])
    return LOOSE


def place_now(snapshot: Snapshot, place: Place, anchor: Keys) -> Place:
    """Find a place again after other edits.

    `anchor` has the current key of its sibling, or else its parent.
    """
    if place == LOOSE or snapshot.forest is None:
        return place
    if not anchor or (node := snapshot.forest.find(key := next(iter(anchor)))) is None:
        raise CographError(GONE)
    return Place(key) if place.sibling is None else tree_edits.beside(snapshot.forest, node, place.after)


def add(snapshot: Snapshot, piece: Forest | Graph, place: Place, select: bool = False) -> Edited:
    """Put a piece at a place. An empty ∪ or ⊗ put on a vertex takes it as its first child."""
    if not isinstance(piece, Forest) or (not snapshot.has_tree and piece.order):
        return Edited(_graph_edits().disjoint_union(snapshot.content, piece))
    forest = _tree(snapshot)
    if piece.order == 0 and isinstance(place.parent, str):
        return Edited(tree_edits.wrap(forest, [place.parent], piece.kinds[-1])[0])
    new = tree_edits.newcomer(forest, piece, keep_names=True)
    return Edited(tree_edits.insert(forest, new, place), map(new.key, new.links.roots) if select else None)


def add_vertex(snapshot: Snapshot, point: Point) -> Edited:
    """Add an isolated vertex at a point of the drawing, or just beside another that stands there."""
    name, single = next(fresh_names(snapshot.content.names)), flat(UNION, 1)
    drawn = within_reach(snapshot.positions)
    placed = {**drawn, name: free_place(point, set(drawn.values()))}
    piece = Forest(single.kinds, single.arity, (name,))
    return Edited(_graph_edits().disjoint_union(snapshot.content, piece), placed=placed)


def move(snapshot: Snapshot, keys: Keys, place: Place) -> Edited:
    """Take these subtrees to another place."""
    if not tops(forest := _tree(snapshot), keys):
        raise CographError(GONE)
    return Edited(tree_edits.move(forest, keys, place))


def shift(snapshot: Snapshot, keys: Keys, by: int) -> Edited:
    """Move the leftmost selected node left (−1) or right (+1) among its siblings."""
    forest = _tree(snapshot)
    return Edited(tree_edits.shift(forest, forest.key(tops(forest, keys)[0]), by))


def delete(snapshot: Snapshot, keys: Keys) -> Edited:
    """Remove the selected subtrees."""
    if (forest := snapshot.forest) is None:
        return delete_vertices(snapshot, keys)
    return Edited(tree_edits.remove(forest, tops(forest, keys)))


def delete_vertices(snapshot: Snapshot, keys: Keys) -> Edited:
    """Delete vertices from the graph. The others keep their positions, and the cotree is rebuilt."""
    return Edited(_graph_edits().without(snapshot.content, set(vertices_under(snapshot, keys))))


def duplicate(snapshot: Snapshot, keys: Keys) -> Edited:
    """Put a copy beside each selected subtree, and select the copies."""
    if (forest := snapshot.forest) is None:
        return Edited(_graph_edits().disjoint_union(snapshot.content, part(snapshot, keys).content))
    copies = []
    for key in [forest.key(node) for node in tops(forest, keys)]:
        node = tree_edits.locate(forest, key)
        copy = tree_edits.newcomer(forest, forest.subtree(node))
        copies.append(copy.key(len(copy.kinds) - 1))
        forest = tree_edits.insert(forest, copy, tree_edits.beside(forest, node, True))
    return Edited(forest, copies)


def wrap(snapshot: Snapshot, keys: Keys, kind: int) -> Edited:
    """Put the selection under a new union or join, and select that."""
    forest, key = tree_edits.wrap(_tree(snapshot), keys, kind)
    return Edited(forest, [key])


def switch(snapshot: Snapshot, keys: Keys) -> Edited:
    """Swap union and join at these nodes."""
    if not keys:
        raise CographError(GONE)
    return Edited(tree_edits.switch(_tree(snapshot), keys))


def complement(snapshot: Snapshot, keys: Keys) -> Edited:
    """Complement the selected subtrees, or else the whole graph."""
    if (forest := snapshot.forest) is None:
        return Edited(_graph_edits().complement(snapshot.content))
    return Edited(tree_edits.complement(forest, tops(forest, nodes_in(keys))))


def add_twin(snapshot: Snapshot, keys: Keys, kind: int) -> Edited:
    """Give the selected vertex a duplicate (union) or a coduplicate (join)."""
    [name] = names_in(keys)
    if snapshot.forest is None:
        return Edited(_graph_edits().add_twin(snapshot.content, name, kind == JOIN))
    return Edited(tree_edits.add_twin(snapshot.forest, name, kind))


def tidy(snapshot: Snapshot, keys: Keys) -> Edited:
    """Replace the draft by its normal form."""
    return Edited(tree_edits.tidy(_tree(snapshot)))


def select_all(snapshot: Snapshot, keys: Keys, by_roots: bool) -> Edited:
    """Select every vertex, or the roots above them all."""
    forest = snapshot.forest
    if forest and (by_roots or forest.order > MAX_SELECTED):
        return Edited(forest, map(forest.key, forest.links.roots))
    return Edited(snapshot.content, snapshot.content.names)


def _require(snapshot: Snapshot, names: set[str]) -> None:
    if missing := names.difference(snapshot.content.names):
        raise CographError(f"The vertex {excerpt(min(missing))} is no longer in the graph.")


def change_edges(snapshot: Snapshot, changes: list[Change]) -> Edited:
    """Add and delete several edges."""
    _require(snapshot, {name for change in changes for name in change[:2]})
    return Edited(_graph_edits().changed(snapshot.content, changes))


def set_edge(snapshot: Snapshot, u: str, v: str, present: bool) -> Edited:
    """Add or delete one edge."""
    return change_edges(snapshot, [_graph_edits().Change(u, v, present)])


def weight_between(snapshot: Snapshot, u: str, v: str) -> Rational:
    """The weight of the edge u – v, which is 0 if there is none; or if u is v, its diagonal entry."""
    _require(snapshot, {u, v})
    if (forest := snapshot.forest) is None:
        return Rational(_graph_edits().entry(snapshot.content, u, v))
    above = -1 if u == v else forest.common_ancestor([tree_edits.locate(forest, name) for name in (u, v)])
    return Rational(int(above >= 0 and forest.kinds[above] == JOIN))


def set_weight(snapshot: Snapshot, u: str, v: str, weight: Rational) -> Edited:
    """Change what `weight_between` gives."""
    if weight == weight_between(snapshot, u, v):
        return Edited(snapshot.content)
    return Edited(_graph_edits().with_entry(snapshot.content, u, v, weight))


def drop_weights(snapshot: Snapshot, keys: Keys) -> Edited:
    """Give every edge the weight 1, and the diagonal 0."""
    return Edited(_graph_edits().unweighted(snapshot.content))


def use_weights(snapshot: Snapshot) -> Snapshot:
    """Start using the weights that were in the graph's file."""
    try:
        used = snapshot.with_weights()
    except CographError as error:
        raise CographError(f"The weights cannot be used, so the graph stays as it is. {error}") from None
    return used if used is snapshot else replace(used, content=_graph_edits().simplest(used.content)).warmed()


def connect(snapshot: Snapshot, keys: Keys, joined: bool) -> Edited:
    """Add, or delete, every edge among the selected vertices."""
    return change_edges(snapshot, _graph_edits().among(vertices_under(snapshot, keys), joined))


def rename(snapshot: Snapshot, old: str, new: str) -> Edited:
    """Rename a vertex, which keeps its position."""
    content = snapshot.content
    if old not in content.names:
        raise CographError(f"The vertex {excerpt(old)} is no longer in the graph.")
    names = tree_edits.renamed(content.names, old, new)
    placed = {new: snapshot.positions[old]} if old in snapshot.positions else None
    if isinstance(content, Forest):
        return Edited(type(content)(content.kinds, content.arity, names, content.ids), placed=placed)
    return Edited(_graph_edits().renamed(content, names), placed=placed)


def replaced(snapshot: Snapshot, content: Forest | Graph, positions: Mapping[str, Point]) -> Snapshot:
    """The snapshot with this content, ready to be drawn; or the snapshot itself if that changes nothing."""
    old = snapshot.content
    if content is old:
        return snapshot
    content = _graph_edits().simplest(content) if content.weighted else content
    after = replace(snapshot, content=content, offer=None).warmed()
    new = after.content
    if isinstance(old, Forest) == isinstance(new, Forest) and old.same_as(new):  # type: ignore[arg-type]
        return snapshot
    names = set(new.names) if positions else ()
    return replace(after, positions={name: at for name, at in positions.items() if name in names})
