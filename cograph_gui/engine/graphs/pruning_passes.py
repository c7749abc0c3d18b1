"""The linear passes that find a pruning sequence, check it, and arrange it as a tree.

Like `tree_passes`, each is a plain loop over buffers that the caller allocates, so the same source
runs in Python on a small graph and compiled on a large one.
"""

from __future__ import annotations

from cograph_gui.engine.compilation import Buffer, prefetch
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, PENDANT, UNION

HASH_MASK = (1 << 62) - 1
"""Hashes are sums modulo 2⁶², so that adding two never overflows a signed word."""
_LISTED = 1 << 62
_VERTEX_BITS = 24
_VERTEX_MASK = (1 << _VERTEX_BITS) - 1
_AHEAD = 16
"""How many turns of a loop pass between asking for memory and using it."""


def strip_pendants(codes: Buffer, around: Buffer, ks: Buffer, ls: Buffer) -> int:
    """Remove pendant vertices while there are any. Fills in the steps, and returns their number.

    `around` starts as zeros, and gets each vertex's degree · 2³² plus the exclusive or of its
    neighbours, which at degree one is the neighbour itself.
    """
    one = 1 << 32
    for edge in range(len(codes)):
        prefetch(around, codes[min(edge + 2 * _AHEAD, len(codes) - 1)] & (one - 1))
        u, v = codes[edge] >> 32, codes[edge] & (one - 1)
        around[u] = (around[u] + one) ^ v
        around[v] = (around[v] + one) ^ u
    waiting = done = turn = 0
    for v in range(len(around)):
        ks[waiting], ls[waiting] = v, around[v] & _VERTEX_MASK
        waiting += around[v] >> 32 == 1
    while turn < waiting:  # the steps overwrite the queue behind its head
        prefetch(around, ls[min(turn + 2 * _AHEAD, waiting - 1)])
        k, l = ks[turn], ls[turn]
        turn += 1
        if around[l]:  # or else l was pendant too, and has gone first
            around[k], around[l] = 0, (around[l] - one) ^ k
            ks[done], ls[done] = k, l
            done += 1
            ks[waiting], ls[waiting] = l, around[l] & _VERTEX_MASK
            waiting += around[l] >> 32 == 1
    return done


def restrict(codes: Buffer, places: Buffer, kept: Buffer) -> int:
    """Renumber the edges whose ends both have a place, which −1 is not. Returns how many are kept."""
    found = 0
    for edge in range(len(codes)):
        prefetch(places, codes[min(edge + 2 * _AHEAD, len(codes) - 1)] & _VERTEX_MASK)
        u, v = int(places[codes[edge] >> 32]), int(places[codes[edge] & _VERTEX_MASK])
        kept[found] = u << 32 | v
        found += u | v >= 0
    return found


def hash_neighbours(codes: Buffer, keys: Buffer) -> None:
    """Add each vertex's weight, at an even place of `keys`, to the hash after each neighbour's."""
    for edge in range(len(codes)):
        prefetch(keys, 2 * (codes[min(edge + 2 * _AHEAD, len(codes) - 1)] & _VERTEX_MASK))
        u, v = 2 * (codes[edge] >> 32), 2 * (codes[edge] & _VERTEX_MASK)
        keys[u + 1] = (keys[u + 1] + keys[v]) & HASH_MASK
        keys[v + 1] = (keys[v + 1] + keys[u]) & HASH_MASK


def contract(keys: Buffer, table: Buffer, ks: Buffer, ls: Buffer, relations: Buffer) -> int:
    """Remove twins and pendants while there are any. Fills in the steps, and returns their number.

    `keys` has each vertex's random weight and then its hash, the sum of its neighbours' weights. Two
    contracted twins weigh their sum, so a step changes the keys of l alone, and no edge is read. With
    weight + hash as a third key, two vertices share a key exactly when they are twins or one hangs from
    the other. So each vertex in turn looks its keys up in `table`. Either it is listed there, which a
    bit of its weight notes, or it makes a step, whose l gets another turn after all the others.

    The table starts as zeros, with over three slots a vertex. A slot holds 7 bits of a key, and a vertex.
    """
    order, size = len(keys) // 2, len(table)

    def vertex_at(turn: int, done: int) -> int:
        turn = min(turn, order + done - 1)
        return turn if turn < order else ls[turn - order]

    def keys_of(v: int) -> tuple[int, int, int]:
        weight = keys[2 * v] & HASH_MASK
        return weight, keys[2 * v + 1], (weight + keys[2 * v + 1]) & HASH_MASK

    def home(key: int) -> int:
        return (key >> 31) * size >> 31

    def find(key: int) -> tuple[int, int]:
        """The listed vertex that has this key, or else −1 and a slot for it."""
        slot, spare = home(key), -1
        while table[slot]:
            if table[slot] >> _VERTEX_BITS == key & 127 | 128:
                u = table[slot] & _VERTEX_MASK
                if keys[2 * u] < _LISTED:
                    spare = slot
                elif key in keys_of(u):
                    return u, slot
            slot = slot + 1 if slot + 1 < size else 0
        return -1, slot if spare < 0 else spare

    turn = done = 0
    while turn < order + done:
        prefetch(keys, 2 * vertex_at(turn + 3 * _AHEAD // 2, done))
        for key in keys_of(vertex_at(turn + _AHEAD, done)):
            prefetch(table, home(key))
            prefetch(table, home(key) + 6)  # a search often runs on into the next line of the cache
        for key in keys_of(vertex_at(turn + _AHEAD // 2, done)):
            entry = table[home(key)]
            prefetch(keys, 2 * (entry & _VERTEX_MASK) * (entry >> _VERTEX_BITS == key & 127 | 128))
        v = vertex_at(turn, done)
        turn += 1
        weight, hashed, closed = keys_of(v)
        if not hashed:
            continue
        u = find(hashed)[0]
        if u < 0:
            u = find(weight)[0]
        if u < 0:
            u = find(closed)[0]
        if u < 0:
            for key in (weight, hashed, closed):
                table[find(key)[1]] = (key & 127 | 128) << _VERTEX_BITS | v
            keys[2 * v] += _LISTED
            continue
        keys[2 * u] -= _LISTED
        if hashed == keys[2 * u]:
            k, l, relation = v, u, PENDANT
        else:
            k, l = u, v
            relation = PENDANT if keys[2 * u + 1] == weight else UNION if keys[2 * u + 1] == hashed else JOIN
        if relation != UNION:
            keys[2 * l + 1] = (keys[2 * l + 1] - keys[2 * k]) & HASH_MASK
        if relation != PENDANT:
            keys[2 * l] = (keys[2 * l] + keys[2 * k]) & HASH_MASK
        ks[done], ls[done], relations[done] = k, l, relation
        done += 1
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
            far, near = min(step + 2 * _AHEAD, len(ks) - 1), min(step + _AHEAD, len(ks) - 1)
            for vertex in (ks[far], ls[far], rings[ks[near]], rings[ls[near]]):
                prefetch(rings, vertex)
            near = min(step + _AHEAD // 2, len(ks) - 1)
            prefetch(rings, rings[rings[ks[near]]])
            prefetch(rings, rings[rings[ls[near]]])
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


def weigh_steps(codes: Buffer, weights: Buffer, stems: Buffer, found: Buffer) -> None:
    """Note, for each vertex, the weight of its edge to the vertex that `stems` names."""
    for edge in range(len(codes)):
        ahead = codes[min(edge + 2 * _AHEAD, len(codes) - 1)] & _VERTEX_MASK
        prefetch(stems, ahead)
        prefetch(found, ahead)
        u, v = codes[edge] >> 32, codes[edge] & _VERTEX_MASK
        found[u] += weights[edge] * (stems[u] == v)
        found[v] += weights[edge] * (stems[v] == u)


def measure(
    ks: Buffer,
    ls: Buffer,
    relations: Buffer,
    weights: Buffer,
    top_weights: Buffer,
    tops: Buffer,
    closed: Buffer,
) -> None:
    """Size up the tree in which each step is a node above k's subtree and l's, and equal kinds merge.

    A node's *code* is 4 · children + kind, or for a leaf ~vertex. `tops` starts as zeros, and holds for
    each vertex the code of its top node (0 while that is the leaf) and the number of nodes below it.
    `closed` gets three numbers a step: the codes of k's and l's top nodes, or 0 for one that merges into
    the new node, and the number of nodes on l's side.

    Unless `weights` is empty, it has the weight of each vertex's step, and only equal weights merge.
    """
    for step in range(len(ks)):
        prefetch(tops, 2 * ks[min(step + _AHEAD, len(ks) - 1)])
        prefetch(tops, 2 * ls[min(step + _AHEAD, len(ks) - 1)])
        k, l, relation = ks[step], ls[step], relations[step]
        code, size, weight = int(relation), 0, weights[k] if len(weights) else 0
        for side, v in enumerate((k, l)):
            top = tops[2 * v]
            merges = top & 3 == relation and (relation != PENDANT or side == 1)
            if len(weights):
                merges, top_weights[v] = merges and top_weights[v] == weight, weight
            code += top - relation if merges else 4
            closed[3 * step + side] = 0 if merges else top if top else ~v
            closed[3 * step + 2] = tops[2 * v + 1] + (not merges)
            size += closed[3 * step + 2]
        tops[2 * l], tops[2 * l + 1] = code, size


def place(ks: Buffer, ls: Buffer, closed: Buffer, ends: Buffer, codes: Buffer) -> None:
    """Write the codes of the measured tree in post-order. `ends` comes with the place of each root."""
    for step in range(len(ks) - 1, -1, -1):
        prefetch(ends, ks[max(step - 2 * _AHEAD, 0)])
        prefetch(ends, ls[max(step - 2 * _AHEAD, 0)])
        prefetch(codes, ends[ls[max(step - _AHEAD, 0)]])
        k, l = ks[step], ls[step]
        ends[k] = ends[l] - closed[3 * step + 2]
        for side, v in enumerate((k, l)):
            if closed[3 * step + side]:
                ends[v] -= 1
                codes[ends[v]] = closed[3 * step + side]
