"""The linear passes that find a pruning sequence, check it, and arrange it as a tree.

Like `tree_passes`, each is a plain loop over buffers that the caller allocates, so the same source
runs in Python on a small graph and compiled on a large one.
"""

from __future__ import annotations

from cograph_gui.engine.compilation import Buffer
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, PENDANT, UNION

HASH_MASK = (1 << 62) - 1
"""Hashes are sums modulo 2⁶², so that adding two never overflows a signed word."""
_VERTEX_BITS = 24
_VERTEX_MASK = (1 << _VERTEX_BITS) - 1
_TAG_MASK = (1 << 38) - 1
_AHEAD = 32


def strip_pendants(codes: Buffer, around: Buffer, ks: Buffer, ls: Buffer) -> int:
    """Remove pendant vertices while there are any. Fills in the steps, and returns their number.

    `around` starts as zeros, and gets each vertex's degree · 2³² plus the exclusive or of its
    neighbours, which at degree one is the neighbour itself.
    """
    one = 1 << 32
    for code in codes:
        u, v = code >> 32, code & (one - 1)
        around[u] = (around[u] + one) ^ v
        around[v] = (around[v] + one) ^ u
    waiting = done = turn = 0
    for v in range(len(around)):
        ks[waiting] = v
        waiting += around[v] >> 32 == 1
    while turn < waiting:  # the steps overwrite the queue behind its head
        k = ks[turn]
        turn += 1
        if around[k] >> 32 == 1:
            l = around[k] - one
            around[k], around[l] = 0, (around[l] - one) ^ k
            ks[done], ls[done] = k, l
            done += 1
            ks[waiting] = l
            waiting += around[l] >> 32 == 1
    return done


def contract(
    weights: Buffer, hashes: Buffer, table: Buffer, listed: Buffer, ks: Buffer, ls: Buffer, relations: Buffer
) -> int:
    """Remove twins and pendants while there are any. Fills in the steps, and returns their number.

    A vertex's hash is the sum of its neighbours' random weights. Two contracted twins weigh their
    sum, so a step changes the hash of l alone, and no edge is read. Each vertex has three keys: its
    weight, its hash, and their sum. Two vertices share a key exactly when they are twins or one hangs
    from the other, so each in turn absorbs those it matches in `table`, and is then `listed` there.
    The table starts as zeros, and has more than three slots a vertex.
    """
    size, done = len(table), 0
    for first in range(len(weights)):
        if first % _AHEAD == 0:  # reading a batch of slots together overlaps their cache misses
            seen = 0
            for v in range(first, min(first + _AHEAD, len(weights))):
                for key in (weights[v], hashes[v], (weights[v] + hashes[v]) & HASH_MASK):
                    seen |= table[(key >> 31) * size >> 31]
            listed[first] = seen < 0  # never, but the reads must have a use
        v = first
        while hashes[v] and not listed[v]:
            keys = weights[v], hashes[v], (weights[v] + hashes[v]) & HASH_MASK
            k = l = relation = -1
            for key in keys:
                slot, tag = (key >> 31) * size >> 31, (key & _TAG_MASK) + 1
                while table[slot] and table[slot] >> _VERTEX_BITS != tag:
                    slot = slot + 1 if slot + 1 < size else 0
                u = table[slot] & _VERTEX_MASK
                if table[slot] and listed[u]:
                    if hashes[v] == weights[u]:
                        k, l, relation = v, u, PENDANT
                    elif hashes[u] == weights[v]:
                        k, l, relation = u, v, PENDANT
                    elif hashes[u] == hashes[v]:
                        k, l, relation = u, v, UNION
                    elif (weights[u] + hashes[u]) & HASH_MASK == keys[2]:
                        k, l, relation = u, v, JOIN
                    if k >= 0:
                        listed[u] = False
                        break
                table[slot] = tag << _VERTEX_BITS | v
            if k < 0:
                listed[v] = True
                break
            if relation != UNION:
                hashes[l] = (hashes[l] - weights[k]) & HASH_MASK
            if relation != PENDANT:
                weights[l] = (weights[l] + weights[k]) & HASH_MASK
            ks[done], ls[done], relations[done] = k, l, relation
            done += 1
            v = l
    return done


def contract_frame(
    kinds: Buffer, arity: Buffer, in_pieces: Buffer, stack: Buffer, ks: Buffer, ls: Buffer, relations: Buffer
) -> int:
    """Remove the twins that a compound's frame shows. Fills in the steps, and returns their number.

    The stack holds the one vertex that each waiting subtree has come down to, or −1 if it holds a piece.
    """
    top = vertex = done = 0
    for node in range(len(kinds)):
        if kinds[node] == LEAF:
            stack[top] = -1 if in_pieces[vertex] else vertex
            top, vertex = top + 1, vertex + 1
            continue
        top -= arity[node]
        last, has_piece = -1, False
        for child in stack[top : top + arity[node]]:
            if child < 0:
                has_piece = True
                continue
            if last >= 0:
                ks[done], ls[done], relations[done] = last, child, kinds[node]
                done += 1
            last = child
        stack[top] = -1 if has_piece else last
        top += 1
    return done


def regrow(ks: Buffer, ls: Buffer, relations: Buffer, kept: Buffer, rings: Buffer, codes: Buffer) -> int:
    """List the edges of the graph that these steps take apart, leaving the edges `kept`.

    Returns their number, or −1 if `codes` has no room for them. `rings` starts as 0, 1, 2, … and
    links each vertex with the twins that it stands for.
    """
    found = 0
    for step in range(len(ks) + len(kept)):
        if step < len(ks):
            k, l, relation = int(ks[step]), int(ls[step]), int(relations[step])
        else:
            k, l, relation = kept[step - len(ks)] >> 32, kept[step - len(ks)] & 0xFFFFFFFF, PENDANT
        u, v = k, l
        while relation != UNION:
            if found == len(codes):
                return -1
            codes[found] = min(u, v) << 32 | max(u, v)
            found += 1
            v = rings[v]
            if v == l:
                u = rings[u]
                if u == k:
                    break
        if relation != PENDANT:
            rings[k], rings[l] = rings[l], rings[k]
    return found


def measure(
    ks: Buffer, ls: Buffer, relations: Buffer, tops: Buffer, sizes: Buffer, counts: Buffer, shifts: Buffer
) -> None:
    """Size up the tree in which each step is a node above k's subtree and l's, and equal kinds merge.

    For each vertex, `tops` gets the last step that it survived, from 1, and `sizes` the nodes below
    that. For each step, `counts` gets its number of children, or 0 if it merges into its parent, and
    `shifts` the nodes on k's side. All start as zeros.
    """
    for step in range(len(ks)):
        k, l, relation = ks[step], ls[step], relations[step]
        for v in (k, l):
            top = tops[v] - 1
            if top >= 0 and relations[top] == relation and (relation != PENDANT or v == l):
                counts[step] += counts[top]
                counts[top] = 0
            else:
                counts[step] += 1
                sizes[v] += 1
        shifts[step] = sizes[k]
        sizes[l] += sizes[k]
        tops[l] = step + 1


def place(
    ks: Buffer, ls: Buffer, relations: Buffer, counts: Buffer, shifts: Buffer, starts: Buffer, ends: Buffer,
    kinds: Buffer, arity: Buffer,
) -> None:  # fmt: skip
    """Write the measured tree in post-order.

    `starts` and `ends` come with the range of each root's subtree, and `starts` leaves with the place
    of every leaf.
    """
    for step in range(len(ks) - 1, -1, -1):
        k, l = ks[step], ls[step]
        if counts[step]:
            ends[l] -= 1
            kinds[ends[l]], arity[ends[l]] = relations[step], counts[step]
        starts[k] = starts[l]
        starts[l] += shifts[step]
        ends[k] = starts[l]
