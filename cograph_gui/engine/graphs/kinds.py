"""The kinds of node. They are plain integers, so that a cotree can keep them as bytes."""

from __future__ import annotations

LEAF, UNION, JOIN = 0, 1, 2
PENDANT, CORE = 3, 4
"""Two more kinds, which only the decomposition of a pruned graph has."""

SWAP_KINDS = bytes.maketrans(bytes([UNION, JOIN]), bytes([JOIN, UNION]))
KIND_NAME = {LEAF: "vertex", UNION: "union", JOIN: "join", PENDANT: "pendant", CORE: "core"}


def opposite(kind: int) -> int:
    """Union for join and join for union, as complementing a graph has it. A leaf stays a leaf."""
    return SWAP_KINDS[kind]
