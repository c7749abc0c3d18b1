"""The Python API. It needs no Qt, except to draw. `count` says what a graph, a number and a matrix may be."""

from cograph_gui.api.families import family
from cograph_gui.api.graphs import core, cotree, expression, find_p4, is_cograph, read, to_networkx
from cograph_gui.api.inputs import CographWarning
from cograph_gui.api.notebook import Playback, playback
from cograph_gui.api.questions import (
    charpoly,
    count,
    count_interval,
    diagonal,
    eigenvectors,
    inertia,
    spectrum,
    steps,
)
from cograph_gui.api.results import Cotree, Eigenvalue, Eigenvector, Family, Spectrum, Step
from cograph_gui.api.searching import Extremal, census, cospectral_classes, extremal
from cograph_gui.api.symbolic import to_sympy
from cograph_gui.engine.counting.counts import Counts, Inertia
from cograph_gui.engine.errors import CographError, LimitError, NotACographError

__all__ = [
    "CographError", "CographWarning", "Cotree", "Counts", "Eigenvalue", "Eigenvector", "Extremal", "Family",
    "Inertia", "LimitError", "NotACographError", "Playback", "Spectrum", "Step", "census", "charpoly", "core",
    "cospectral_classes", "cotree", "count", "count_interval", "diagonal", "eigenvectors", "expression",
    "extremal", "family", "find_p4", "inertia", "is_cograph", "playback", "read", "spectrum",
    "steps", "to_networkx", "to_sympy",
]  # fmt: skip
