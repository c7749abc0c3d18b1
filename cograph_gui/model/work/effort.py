"""The one rule for what is small enough to do on the spot, without a thread or a process."""

from __future__ import annotations

import gc
import sys
import threading
import time
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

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

T = TypeVar("T")

NO_MEMORY = "There is not enough memory for this."
_BUDGET = 0.05
"""Seconds of the processor's time that a query may take on the spot."""
_SMALL_SPECTRUM = 30
"""The order up to which a polynomial is factored, and its roots isolated, in no single long call."""


class Relay(NamedTuple):
    """A function of the window's that a query may call with what it has found so far.

    Its arguments are copied from the worker, and it runs on the job's thread. If it raises, the query ends.
    """

    function: Callable[..., object]

    def __call__(self, *arguments: Any) -> None:
        self.function(*arguments)


def is_small(*inputs: Snapshot | str) -> bool:
    """Whether work on these documents and texts may begin on the spot."""
    return all(len(each) <= SMALL_TEXT if isinstance(each, str) else _is_small(each) for each in inputs)


def _is_small(snapshot: Snapshot) -> bool:
    if (forest := snapshot.forest) is None:
        return snapshot.content.order <= SMALL_GRAPH_ORDER
    return forest.order <= SMALL_ORDER and len(forest.kinds) < SMALL_NODES


def has_small_spectrum(*orders: int) -> bool:
    """Whether the spectra of graphs of these orders may begin on the spot."""
    return max(orders) <= _SMALL_SPECTRUM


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
