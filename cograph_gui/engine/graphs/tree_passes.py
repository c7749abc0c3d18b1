"""Linear passes over a post-order tree.

Each is a plain loop over buffers that the caller allocates, so the same source runs in Python on
a small tree and compiled on a large one (see `Compiler.for_size`).
"""

from __future__ import annotations

from array import array

from cograph_gui.engine.compilation import Buffer
from cograph_gui.engine.graphs.kinds import JOIN, LEAF


def zeros(length: int) -> array[int]:
    """A buffer of 32-bit integers for a pass to fill."""
    return array("i", [0]) * length


def link(
    kinds: Buffer, arity: Buffer, parents: Buffer, sizes: Buffer, leaves: Buffer, ends: Buffer, stack: Buffer
) -> int:
    """Fill in each node's parent, size and leaf range. The roots stay on the stack; returns their number."""
    top = seen = 0
    for node in range(len(kinds)):
        size = 1
        count = 1 if kinds[node] == LEAF else 0
        seen += count
        for _ in range(arity[node]):
            top -= 1
            child = stack[top]
            parents[child] = node
            size += sizes[child]
            count += leaves[child]
        parents[node] = -1
        sizes[node] = size
        leaves[node] = count
        ends[node] = seen
        stack[top] = node
        top += 1
    return top


def normalize(kinds: Buffer, arity: Buffer, ids: Buffer, stack: Buffer) -> int:
    """Rewrite a forest in place as its normal form, and return the new length.

    The buffers end in one spare union node, which adopts the roots.
    """
    top = 0
    last = len(kinds) - 1
    for node in range(last + 1):
        if kinds[node] == LEAF:
            stack[top] = node
            top += 1
            continue
        bottom = 0 if node == last else top - arity[node]
        alive = 0
        survivor = -1
        for slot in range(bottom, top):
            if stack[slot] >= 0:
                alive += 1
                survivor = stack[slot]
        if alive < 2:
            arity[node] = -1
        else:
            for slot in range(bottom, top):
                child = stack[slot]
                if child >= 0 and kinds[child] == kinds[node]:
                    alive += arity[child] - 1
                    arity[child] = -1
            arity[node] = alive
            survivor = node
        stack[bottom] = survivor
        top = bottom + 1
    length = 0
    for node in range(last + 1):
        if arity[node] >= 0:
            kinds[length] = kinds[node]
            arity[length] = arity[node]
            ids[length] = ids[node]
            length += 1
    return length


def number(ids: Buffer) -> None:
    """Fill in 0, 1, 2, …"""
    for node in range(len(ids)):
        ids[node] = node


def descend(kinds: Buffer, parents: Buffer, leaves: Buffer, depths: Buffer, outside: Buffer) -> int:
    """Fill in each node's depth and its number of neighbours outside itself. Returns the degree sum."""
    total = 0
    for node in range(len(kinds) - 1, -1, -1):
        parent = parents[node]
        if parent >= 0:
            depths[node] = depths[parent] + 1
            outside[node] = outside[parent]
            if kinds[parent] == JOIN:
                outside[node] += leaves[parent] - leaves[node]
        if kinds[node] == LEAF:
            total += outside[node]
    return total


def gather(
    kinds: Buffer, arity: Buffer, nodes: Buffer, twins: Buffer, branches: Buffer, stack: Buffer
) -> int:
    """List the interior nodes with their numbers of leaf and of interior children.

    Returns the most interior nodes that ever wait for their parent at once.
    """
    top = row = waiting = most = 0
    for node in range(len(kinds)):
        if kinds[node] == LEAF:
            stack[top] = 0
        else:
            inner = 0
            for _ in range(arity[node]):
                top -= 1
                inner += stack[top]
            nodes[row] = node
            twins[row] = arity[node] - inner
            branches[row] = inner
            row += 1
            waiting += 1 - inner
            most = max(most, waiting)
            stack[top] = 1
        top += 1
    return most


def weigh(kinds: Buffer, nodes: Buffer, edge: int, non_edge: int, diagonal: Buffer, offsets: Buffer) -> None:
    """Subtract each node's weight from its leaves' diagonal, and note its weight less its parent's."""
    for row in range(len(nodes)):
        own, above = (edge, non_edge) if kinds[nodes[row]] == JOIN else (non_edge, edge)
        diagonal[row] -= own
        offsets[row] = own - above if row < len(nodes) - 1 else own


def leaf_diagonal(
    kinds: Buffer, nodes: Buffer, leaves: Buffer, outside: Buffer, times: int, plus: int, values: Buffer
) -> None:
    """Fill in, for each of these interior nodes, times · degree + plus, for the degree its leaves share."""
    for row in range(len(nodes)):
        node = nodes[row]
        values[row] = times * (outside[node] + (leaves[node] - 1 if kinds[node] == JOIN else 0)) + plus
