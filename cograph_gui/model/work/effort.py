"""The one rule for what is small enough to do on the spot, without a thread."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.limits import SMALL_GRAPH_ORDER, SMALL_NODES, SMALL_ORDER, SMALL_TEXT, capped

T = TypeVar("T")


def is_small(*inputs: Snapshot | str) -> bool:
    """Whether work on these documents and texts may begin on the spot."""
    return all(len(each) <= SMALL_TEXT if isinstance(each, str) else _is_small(each) for each in inputs)


def _is_small(snapshot: Snapshot) -> bool:
    if (forest := snapshot.forest) is None:
        return snapshot.content.order <= SMALL_GRAPH_ORDER
    return forest.order <= SMALL_ORDER and len(forest.kinds) < SMALL_NODES


def on_the_spot(work: Callable[[], T]) -> T:
    """Do work whose inputs are small. Raises `Outgrown` if it turns out to build a graph that is not."""
    with capped(SMALL_ORDER):
        return work()
