"""Computations behind the Race and parametric family windows."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping
from contextvars import copy_context
from functools import partial
from typing import NamedTuple

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.compilation import FIRST_TIME, compiler
from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.graphs.families import random_cotree
from cograph_gui.engine.limits import MAX_MEMBERS, SMALL_ORDER, SURVEY_FROM
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.parametric.pattern import NoTheorem
from cograph_gui.engine.parametric.theorem import Theorem, prove
from cograph_gui.engine.progress import report, watching
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.engine.spectra.spectrum import Spectrum
from cograph_gui.formats.notations.template import member, parameters_of, read_pattern

_DENSE_SECONDS = 1.0
_LARGEST_DENSE = 8000


class Member(NamedTuple):
    """A family's graph at one value of r, with its answers."""

    r: int
    graph: Snapshot
    inertia: Inertia
    spectrum: Spectrum


def family_members(
    template: str, first: int, last: int, matrix: Matrix = Matrix.ADJACENCY, fixed: Mapping[str, int] = {}
) -> list[Member]:
    """The members of a family in which one parameter, called r here, runs from `first` to `last`.

    The other parameters have their `fixed` values.
    """
    if last < first:
        raise CographError("The range ends before it begins.")
    if last - first >= MAX_MEMBERS:
        raise LimitError(f"The table holds up to {MAX_MEMBERS:,} members.")
    members = []
    for r in range(first, last + 1):
        share = (r - first) / (last - first + 1)
        report(f"Member {r}", share)
        subject = member(template, *(fixed.get(letter, r) for letter in parameters_of(template)))
        solver = Solver(subject, matrix)
        answers = solver.count(Rational(0)).signs, solver.spectrum(survey_from=SURVEY_FROM).warmed()
        members.append(Member(r, Snapshot(subject).settled(), *answers))
    return members


def family_theorem(template: str, start: int, matrix: Matrix = Matrix.ADJACENCY) -> Theorem | str:
    """What holds of a family for all values from a start, or why nothing is proved."""
    letters = "r"
    try:
        letters = ", ".join(parameters_of(template))
        return prove(read_pattern(template, start), start, matrix)
    except NoTheorem as error:
        return str(error)
    except CographError as error:
        return f"There is no theorem for every {letters}. {error}"


def _seconds(work: Callable[[], object], fewest: int = 1) -> float:
    """The best of a few runs, or of the fewest if they are slow."""
    times: list[float] = []
    while len(times) < fewest or (len(times) < 5 and sum(times) < 0.2):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def race(measured: Callable[[str, int, float], object], largest: int) -> None:
    """Time an exact count and `eigvalsh` on the same random cographs as n doubles, up to the `largest`.

    The count is the one that the window and `api.count` make, on a cotree that has never been counted.
    Neither pays for building its input. It starts above `SMALL_ORDER` and waits for the compiled count,
    since a switch to that on the way would make the time fall as n grows.
    """
    import numpy as np

    from cograph_gui.engine.graphs.graph import graph_of

    def count(tree: Cotree) -> object:
        def work() -> object:
            return Solver(Cotree(tree.kinds, tree.arity)).count(Rational(1, 3))

        return compiler.choose(work, work, "race", 1)

    def tell_of_waiting(stage: str, fraction: float) -> None:
        if stage == FIRST_TIME:
            outside.copy().run(report, stage, fraction)

    outside, order, dense_time = copy_context(), 1 << SMALL_ORDER.bit_length(), 0.0
    with watching(tell_of_waiting):
        _seconds(partial(count, random_cotree(order, order)), 3)  # the first runs load or compile the code
    while order <= largest:
        report(f"n = {order:,}", (order.bit_length() - 10) / 12)
        with watching(tell_of_waiting):
            tree = random_cotree(order, order)
            measured("exact count", order, _seconds(partial(count, tree), 3))
            if dense_time < _DENSE_SECONDS and order <= _LARGEST_DENSE:
                matrix = graph_of(tree).adjacency().astype(float)
                dense_time = _seconds(partial(np.linalg.eigvalsh, matrix))
                measured("eigvalsh", order, dense_time)
        order *= 2
