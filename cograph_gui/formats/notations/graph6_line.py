"""Splitting, recognising and writing short graph6 lines, without loading numpy."""

import re
from collections.abc import Iterable

from cograph_gui.engine.graphs.named import known

_LINE = re.compile(r"(?:>>(?:di)?(?:graph|sparse)6<<)?([:&]?)(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*+)")
HEADER = re.compile(r">>(?:di)?(?:graph|sparse)6<<")


def split_line(line: str) -> tuple[str, int, str] | None:
    """The marker (none, : or &), the number of vertices and the rest."""
    if not (match := _LINE.fullmatch(line.strip())):
        return None
    order = 0
    for character in match[2][len(match[2]) // 4 :]:
        order = 64 * order + ord(character) - 63
    return match[1], order, match[3]


def body_length(marker: str, order: int) -> int:
    return ((order * order if marker == "&" else order * (order - 1) // 2) + 5) // 6


def is_graph6(line: str) -> bool:
    """Whether the line has the right length for graph6 of the order that it begins with.

    The word `Heawood` happens to pass this test, but is taken as the name of a graph.
    """
    parts = None if known(line.strip()) else split_line(line)
    return parts is not None and (parts[0] == ":" or len(parts[2]) == body_length(parts[0], parts[1]))


def small_graph6(order: int, edges: Iterable[tuple[int, int]]) -> str:
    """graph6 for at most 62 vertices, from edges u < v. At this size plain Python beats numpy."""
    body = [63] * body_length("", order)
    for u, v in edges:
        place = v * (v - 1) // 2 + u
        body[place // 6] += 32 >> place % 6
    return bytes([63 + order, *body]).decode()
