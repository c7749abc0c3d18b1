"""Which vertices of a graph that was read may be no vertices, but a heading or a word that slipped in."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np

from cograph_gui.formats.text.spelling import style_of

_SAMPLED_NAMES = 200
_COLUMN_NAMES = ("u v", "i j", "x y")


def strays(
    names: Sequence[str], tails: np.ndarray, heads: np.ndarray, ends: bool, only_unlike: bool
) -> list[str]:
    """A stray word comes once, so it has one edge at most. It is suspect if it breaks the names' system.

    Where they have none, and unless `only_unlike`, it is suspect if it is isolated or is another name with
    a word added. With `ends`, so is a first or last edge that touches no other, as a heading would.
    """
    degrees = np.bincount(np.concatenate([tails, heads]), minlength=len(names))
    rare = np.flatnonzero(degrees < 2).tolist()
    outer = [(int(tails[i]), int(heads[i])) for i in (0, -1) if ends and len(tails) > 1]
    apart = {v for edge in outer if degrees[edge[0]] == degrees[edge[1]] == 1 for v in edge}
    if ends and (numbers := _numbers_above_names(names, degrees)):
        return numbers
    if styles := _system(names, np.flatnonzero(degrees > 1)[:_SAMPLED_NAMES].tolist()):
        heading = apart & {0, 1} if " ".join(names[:2]).lower() in _COLUMN_NAMES else ()
        return [names[v] for v in rare if v in heading or style_of(names[v]) not in styles]
    if only_unlike:
        return []
    known = set(names) if any(" " in names[v] for v in rare) else ()

    def is_extended(name: str) -> bool:
        return name.rpartition(" ")[0].strip() in known or name.partition(" ")[2].strip() in known

    return [names[v] for v in rare if degrees[v] == 0 or v in apart or (known and is_extended(names[v]))]


def _numbers_above_names(names: Sequence[str], degrees: np.ndarray) -> list[str]:
    """One or two numbers that come first, among names that are none: sizes, or pandas' names of columns."""
    count = sum(name.isdecimal() for name in names[:_SAMPLED_NAMES])
    leading = count <= 2 and all(name.isdecimal() for name in names[:count]) and len(names) > 2 * count
    return list(names[:count]) if leading and (degrees[:count] == count - 1).all() else []


def _system(names: Sequence[str], frequent: list[int]) -> set[str | None]:
    """The styles of the names, if half of them have one, and all those that come more than once."""
    everyone = Counter(map(style_of, names[:_SAMPLED_NAMES]))
    styles = {style_of(names[v]) for v in frequent} | {
        s for s, n in everyone.items() if s is not None and n > 1
    }
    if None in styles or 2 * sum(everyone[style] for style in styles) < max(everyone.total(), 5):
        return set()
    return styles
