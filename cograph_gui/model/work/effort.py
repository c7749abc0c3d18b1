"""Which work is small enough to do *on the spot*: on the GUI thread, without a job."""

from __future__ import annotations

import gc
import math
import sys
import threading
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar, cast

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.limits import (
    SMALL_GRAPH_ORDER,
    SMALL_NODES,
    SMALL_ORDER,
    SMALL_TEXT,
    Outgrown,
    capped,
)
from cograph_gui.engine.progress import Cancelled, watching

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.weighted import WeightedGraph

T = TypeVar("T")

NO_MEMORY = "There is not enough memory for this."
PREPARING = "Getting ready for a large graph"
"""The stage at which a worker loads compiled code."""
_BUDGET = 0.05
"""Seconds of the processor's time that a query may take on the spot."""
_SMALL_SPECTRUM = 30
"""The order up to which a polynomial is factored, and its roots isolated, in no single long call."""
_SMALL_DETERMINANT = 10_000
"""Bits, roughly, of a determinant with weights. At ten times as many, one call takes a tenth of a second."""


class Relay:
    """A function of the window's that a query may call with what it has found so far.

    Its arguments are copied from the worker, and it runs on the job's thread. If it raises, the query ends.
    """

    def __init__(self, function: Callable[..., object]) -> None:
        self._function = function

    def __call__(self, *arguments: Any) -> None:
        self._function(*arguments)


def is_small(*inputs: Snapshot | str) -> bool:
    """Whether work on these documents and texts may begin on the spot."""
    return all(len(each) <= SMALL_TEXT if isinstance(each, str) else _is_small(each) for each in inputs)


def _is_small(snapshot: Snapshot) -> bool:
    if (forest := snapshot.forest) is None:
        return snapshot.content.order <= SMALL_GRAPH_ORDER
    return forest.order <= SMALL_ORDER and len(forest.kinds) < SMALL_NODES


def has_small_matrix(snapshot: Snapshot) -> bool:
    """Whether it is small, and so are its weights once they have a common denominator."""
    if not (small := _is_small(snapshot)) or not snapshot.weighted:
        return small
    graph, common = cast("WeightedGraph", snapshot.content), 1
    for value in graph.values:
        common = math.lcm(common, int(value.q))
        if graph.order * (common.bit_length() + value.height_bits()) > _SMALL_DETERMINANT:
            return False
    return True


def has_small_spectrum(*graphs: Snapshot | int) -> bool:
    """Whether the spectra of these documents, or of plain graphs of these orders, may begin on the spot."""
    return all(
        each <= _SMALL_SPECTRUM
        if isinstance(each, int)
        else each.content.order <= _SMALL_SPECTRUM and has_small_matrix(each)
        for each in graphs
    )


def _one_time_costs() -> tuple[int, int]:
    return len(sys.modules), gc.get_stats()[-1]["collections"]


def within_budget(work: Callable[[], T]) -> T:
    """Do a query. Raises `Outgrown` once it has taken long, as a costly question about a small graph can,
    or before it builds a graph on which one call to FLINT could.

    The clock starts again after an import or a full collection, which say nothing about the query.
    """
    began, costs = time.thread_time(), _one_time_costs()

    def watch(_stage: str, _fraction: float) -> None:
        nonlocal began, costs
        if threading.get_ident() == thread and time.thread_time() > began + _BUDGET:
            if costs == _one_time_costs():
                raise Cancelled  # which, unlike `Outgrown`, no part of a query catches
            began, costs = time.thread_time(), _one_time_costs()

    thread = threading.get_ident()
    try:
        with watching(watch), capped(SMALL_GRAPH_ORDER):
            return work()
    except Cancelled:
        raise Outgrown from None


def on_the_spot(work: Callable[[], T]) -> T:
    """Do work whose inputs are small. Raises `Outgrown` if it turns out to build a graph that is not."""
    with capped(SMALL_ORDER):
        return work()
