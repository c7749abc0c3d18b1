"""An eigenvector as it is shown: its entries, its colours, and why it is one."""

from __future__ import annotations

from typing import TYPE_CHECKING

from cograph_gui.drawing.frames import Colouring
from cograph_gui.drawing.typeset.notation import name, number, prose
from cograph_gui.engine.numbers import pretty, short, to_float
from cograph_gui.engine.spectra.eigenvectors import Origin
from cograph_gui.engine.surds import Real, quadratic_root

if TYPE_CHECKING:
    from cograph_gui.engine.spectra.eigenvectors import Eigenspace, Eigenvector

PLACES = 4
"""An approximate entry is shown to this many places, and one that rounds to 0 there is not coloured."""


def shown_value(entry: Real | float) -> float:
    """The float that decides an entry's colour."""
    return round(entry, PLACES) if isinstance(entry, float) else to_float(entry)


def entry_text(entry: Real | float, width: int, places: int = PLACES) -> str:
    """In full with its sign, or else rounded and marked ≈."""
    value = shown_value(entry)
    if isinstance(entry, float):
        digits = f"{entry:.{places if round(entry, places) else PLACES}f}"
        return pretty(f"≈{digits}") if value else "≈0"
    text = short(entry, width)
    return f"+{text}" if value > 0 and text[0] != "≈" else text


def colouring(vector: Eigenvector) -> Colouring:
    """Each entry as a share of the largest, and in a few characters."""
    values = {vertex: shown_value(entry) for vertex, entry in vector.entries.items()}
    largest = max(map(abs, values.values()))
    return Colouring(
        {vertex: value / largest for vertex, value in values.items()},
        {vertex: entry_text(entry, 5, 2) for vertex, entry in vector.entries.items()},
    )


def heading(space: Eigenspace) -> str:
    """The eigenvalue, in closed form if it has a short one."""
    value = space.value
    if value.low == value.high:
        return prose("$λ = #value$", value=number(value.low, 24))
    if value.factor is not None and value.factor.degree() == 2:
        root = quadratic_root(value.factor, value.root == 1)
        if short(root)[0] != "≈":
            return prose("$λ = #value$", value=number(root))
    return prose("$λ$ ≈ #digits", digits=pretty(value.value(6).lstrip("≈")))


def reason(space: Eigenspace, vector: Eigenvector) -> str:
    """Whether it is exact, and for twins, why it is an eigenvector."""
    vertices = [
        name(vertex if len(vertex) <= 20 else f"{vertex[:19]}…") for vertex in list(vector.entries)[:2]
    ]
    match vector.origin:
        case Origin.APPROXIMATE:
            return "Approximate, and scaled to length 1."
        case Origin.SOLVED:
            return "Exact. Any multiple of it is an eigenvector too."
        case Origin.ISOLATED:
            return prose("Exact. #u has no neighbours, so the matrix sends this vector to 0.", u=vertices[0])
    kind = "adjacent twins" if vector.origin is Origin.CODUPLICATES else "twins, not adjacent"
    found = sum(other.origin in (Origin.DUPLICATES, Origin.CODUPLICATES) for other in space.vectors)
    total = len(space.vectors)
    share = f" Twins give {found:,} of the {total:,} vectors." if found < total else ""
    if found == total > 1:
        share = " Twins give the whole basis."
    return prose(
        f"Exact. #u and #v are {kind}: any other vertex sees both or neither, so +1 and −1 cancel.{share}",
        u=vertices[0],
        v=vertices[1],
    )
