"""Graphs that an expression calls by name, such as `Petersen()` and `grid(5,5)`. They are networkx's."""

from __future__ import annotations

import re
from math import prod
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import numpy as np

SIZED = {
    "complete": ("complete(5)", "K5"),
    "cube": ("cube(3)", "the hypercube of dimension 3"),
    "cycle": ("cycle(5)", "C5"),
    "grid": ("grid(5,5)", "5 rows of 5 vertices"),
    "path": ("path(6)", "P6"),
    "star": ("star(9)", "a centre and 9 leaves"),
    "wheel": ("wheel(6)", "a hub and C5, 6 vertices in all"),
}
"""The named graphs that take sizes, each with an example and a description of it."""

FIXED = {
    "Bull": 5, "Chvatal": 12, "Desargues": 20, "Diamond": 4, "Dodecahedral": 20, "Frucht": 12, "Heawood": 14,
    "Hoffman_Singleton": 50, "House": 5, "Icosahedral": 12, "Moebius_Kantor": 16, "Octahedral": 6,
    "Pappus": 18, "Petersen": 10, "Tetrahedral": 4, "Tutte": 46,
}  # fmt: skip
"""The named graphs that take no size, each with its number of vertices."""

_ORDERS = {name.lower(): order for name, order in FIXED.items()}
_SPELLINGS = "|".join([*SIZED, *_ORDERS]).replace("_", "_?").replace("hedral", "hedr(?:al|on)")
NAME = rf"(?ai:(?:{_SPELLINGS}|hypercube)(?:[_\ ]?graph)?)"
"""A regular expression for any of them, in any letter case, also as networkx's `petersen_graph`."""
_KEYS = {name.replace("_", ""): name for name in (*SIZED, *_ORDERS)} | {"hypercube": "cube"}


def known(word: str) -> str | None:
    """The standard lower-case name of the graph that this word spells, or None if it names none."""
    if len(word) > 30 or not word.isascii():
        return None
    bare = re.sub(r"[_ ]?graph$", "", word.lower()).replace("hedron", "hedral")
    return bare if bare in _ORDERS else _KEYS.get(bare)


def spelled_out(text: str) -> str:
    """`cube(3)` if the whole text is the word cube, which commonly means that graph; else the text."""
    return "cube(3)" if text.strip().lower() == "cube" else text


def order_of(name: str, sizes: tuple[int, ...]) -> int:
    """The number of vertices of a cube, a grid or a fixed graph, without building it."""
    return 2 ** min(sizes[0], 64) if name == "cube" else _ORDERS.get(name, 1) * prod(sizes)


def edges_of(name: str, sizes: tuple[int, ...]) -> np.ndarray:
    """Its edges, one to a row. Cubes and grids may be large, so numpy lists them, in networkx's order."""
    import numpy as np

    if not sizes:
        import networkx as nx

        return np.array(getattr(nx, f"{name}_graph")().edges)
    places = np.arange(order_of(name, sizes)).reshape((2,) * sizes[0] if name == "cube" else sizes)
    lines = [np.moveaxis(places, axis, 0) for axis in range(places.ndim)]
    return np.concatenate([np.stack([line[:-1].ravel(), line[1:].ravel()], 1) for line in lines])
