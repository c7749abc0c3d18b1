"""The selection that an edit applies to, remembered while the edit waits in the queue."""

from __future__ import annotations

from collections.abc import Iterable
from enum import Enum, auto

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.graphs.cotree import Forest, Key
from cograph_gui.engine.graphs.names import NumberedNames

Keys = frozenset[Key]


class Targets:
    """Nodes and vertices by their keys.

    Each choice that the user makes is a new object, so it never changes an edit already asked for.
    An edit that selects what it made writes into the object it was given, which the edits behind
    it share unless the user has chosen again. So quick gestures do what slow ones would.
    """

    def __init__(self, keys: Iterable[Key] = ()) -> None:
        self.keys: Keys = frozenset(keys)


def names_in(keys: Iterable[Key]) -> frozenset[str]:
    """The vertices among these keys."""
    return frozenset(key for key in keys if isinstance(key, str))


def nodes_in(keys: Iterable[Key]) -> frozenset[int]:
    """The unions and joins among these keys."""
    return frozenset(key for key in keys if isinstance(key, int))


def present(snapshot: Snapshot, keys: Keys) -> Keys:
    """Those of the keys that the snapshot holds."""
    names, nodes, known = names_in(keys), nodes_in(keys), snapshot.content.names
    if isinstance(known, NumberedNames) or len(names) < 3:
        names = frozenset(name for name in names if name in known)
    else:
        names = names.intersection(known)
    if nodes and snapshot.forest is not None:
        ids = snapshot.forest.ids
        return names | (
            {node for node in nodes if node in ids} if len(nodes) < 3 else nodes.intersection(ids)
        )
    return names


def carried(old: Forest | None, new: Forest | None, keys: Keys) -> Keys:
    """The same selection in a rebuilt tree. Node ids have changed, so a node is found by its vertices."""
    found: set[Key] = set(names_in(keys))
    if old is None or new is None or not nodes_in(keys):
        return frozenset(found)
    place = {name: vertex for vertex, name in enumerate(new.names)}
    for node in (old.find(key) for key in nodes_in(keys)):
        under = [] if node is None else [place[name] for name in old.names_under(node) if name in place]
        if len(under) > 1:
            above = new.common_ancestor([new.leaf(min(under)), new.leaf(max(under))])
            if above >= 0 and len(new.vertices(above)) == len(under):
                found.add(new.key(above))
    return frozenset(found)


class Need(Enum):
    """What a command needs of the document and the selection."""

    NOTHING = auto()
    SELECTION = auto()
    VERTICES = auto()
    ONE_VERTEX = auto()
    SEVERAL = auto()
    NODE = auto()
    SUBTREE = auto()
    TREE = auto()
    GRAPH = auto()
    POSITIONS = auto()
    P4 = auto()
    ENTRY = auto()
    WEIGHTS = auto()
    OFFER = auto()

    def met(self, snapshot: Snapshot, keys: Keys) -> bool:
        """Whether the command can be carried out on this selection."""
        match self:
            case Need.SELECTION:
                return bool(keys)
            case Need.VERTICES:
                return bool(keys) and snapshot.content.order > 0
            case Need.ONE_VERTEX:
                return len(keys) == 1 and not nodes_in(keys)
            case Need.SEVERAL:
                return len(keys) > 1 or bool(nodes_in(keys))
            case Need.NODE:
                return bool(nodes_in(keys))
            case Need.SUBTREE:
                return snapshot.has_tree and bool(keys)
            case Need.TREE:
                return snapshot.has_tree
            case Need.GRAPH:
                return snapshot.content.order > 0
            case Need.POSITIONS:
                return bool(snapshot.positions)
            case Need.P4:
                return bool(snapshot.p4)
            case Need.ENTRY:
                return len(keys) in (1, 2) and not nodes_in(keys)
            case Need.WEIGHTS:
                return snapshot.weighted
            case Need.OFFER:
                return snapshot.unused_weights
        return True
