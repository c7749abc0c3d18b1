"""Recognition one vertex at a time, after Corneil, Perl and Stewart. O(n + m), and it finds the P4.

For a new vertex x, a node is *full* if x is adjacent to all its leaves, *empty* if to none, and
*mixed* otherwise. The graph stays a cograph exactly when every mixed node with a mixed child has
all its other children full (at a join) or empty (at a union).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from cograph_gui.engine.graphs.kinds import JOIN, LEAF, UNION

P4 = tuple[int, int, int, int]


class GrowingCotree:
    """Nodes 0 … n − 1 are the vertices, and interior nodes follow. It starts with vertex 0 alone."""

    def __init__(self, order: int) -> None:
        self.kinds = [LEAF] * order
        self.parents = [-1] * order
        self.children: dict[int, set[int]] = {}
        self.root = 0

    def insert(self, x: int, neighbours: Sequence[int]) -> P4 | None:
        """Add x, given its earlier neighbours; or return an induced path through it, lower end first."""
        full: dict[int, list[int]] = {}
        rising = list(neighbours)
        for node in rising:
            parent = self.parents[node]
            full.setdefault(parent, []).append(node)
            if parent >= 0 and len(full[parent]) == len(self.children[parent]):
                rising.append(parent)
        if not neighbours or -1 in full:
            self._pair(self.root, x, JOIN if neighbours else UNION)
            return None
        mixed: dict[int, list[int]] = {n: [] for n in full if len(full[n]) < len(self.children[n])}
        rising = list(mixed)
        for node in rising:
            parent = self.parents[node]
            if parent >= 0:
                if parent not in mixed:
                    rising.append(parent)
                mixed.setdefault(parent, []).append(node)
        node = self.root
        while mixed[node]:
            allowed = len(self.children[node]) - 1 if self.kinds[node] == JOIN else 0
            if len(mixed[node]) > 1 or len(full.get(node, ())) != allowed:
                return self._path(x, set(neighbours), node, mixed[node][0])
            node = mixed[node][0]
        self._split(node, full[node], x)
        return None

    def _split(self, node: int, full: list[int], x: int) -> None:
        """Place x at the lowest mixed node, in time proportional to its full children."""
        kind = self.kinds[node]
        if kind == UNION:
            target = full[0] if len(full) == 1 else self._wrap(full[0], UNION)
            for child in full[1:]:
                self._move(child, target)
            self._pair(target, x, JOIN)
        elif len(self.children[node]) - len(full) == 1:
            self._pair(min(self.children[node].difference(full)), x, UNION)
        else:
            above = self._wrap(node, JOIN)
            for child in full:
                self._move(child, above)
            self._pair(node, x, UNION)

    def _pair(self, node: int, x: int, kind: int) -> None:
        self._move(x, node if self.kinds[node] == kind else self._wrap(node, kind))

    def _wrap(self, node: int, kind: int) -> int:
        new = len(self.kinds)
        self.kinds.append(kind)
        self.parents.append(-1)
        self.children[new] = set()
        if node == self.root:
            self.root = new
        else:
            self._move(new, self.parents[node])
        self._move(node, new)
        return new

    def _move(self, node: int, parent: int) -> None:
        if self.parents[node] >= 0:
            self.children[self.parents[node]].remove(node)
        self.parents[node] = parent
        self.children[parent].add(node)

    def _leaves(self, node: int) -> Iterator[int]:
        stack = [node]
        while stack:
            node = stack.pop()
            if self.kinds[node] == LEAF:
                yield node
            else:
                stack.extend(self.children[node])

    def _path(self, x: int, adjacent: set[int], node: int, child: int) -> P4:
        """Take a neighbour a and a stranger b from different branches of the child, and d from outside it."""
        join = self.kinds[node] == JOIN
        outside = (v for other in self.children[node] - {child} for v in self._leaves(other))
        d = next(v for v in outside if (v in adjacent) != join)
        near: dict[int, int] = {}
        far: dict[int, int] = {}
        for branch in self.children[child]:
            for v in self._leaves(branch):
                (near if v in adjacent else far)[branch] = v
        a, b = next((near[i], far[j]) for i in near for j in far if i != j)
        path = (x, a, d, b) if join else (d, x, a, b)
        return min(path, path[::-1])
