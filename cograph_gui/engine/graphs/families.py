"""Named families of graphs: cographs first, and then paths, cycles, wheels and trees."""

from __future__ import annotations

import random
import re
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.cotree import Cotree, Forest, flat
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, UNION
from cograph_gui.engine.graphs.names import NumberedNames
from cograph_gui.engine.limits import check_vertices, vertex_count
from cograph_gui.engine.progress import STRIDE, report

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph


def combine(kind: int, parts: Sequence[tuple[Cotree, int]]) -> Cotree:
    """The union or join of so many copies of each part."""
    check_vertices(sum(part.order * copies for part, copies in parts))
    kinds, arity = bytearray(), array("i")
    for part, copies in parts:
        kinds += part.kinds * copies
        arity += part.arity * copies
    arity.append(sum(copies for part, copies in parts if part.order))
    return Forest(bytes(kinds) + bytes([kind]), arity).normal


def _uniform(kind: int, order: int) -> Cotree:
    check_vertices(order)
    return flat(kind, order)


def multipartite(sizes: Sequence[int]) -> Cotree:
    """The complete multipartite graph: two vertices are adjacent exactly when their parts differ."""
    check_vertices(sum(sizes))
    return combine(JOIN, [(flat(UNION, size), 1) for size in sizes])


def turan(order: int, parts: int) -> Cotree:
    """The complete multipartite graph whose parts are as equal in size as they can be."""
    size, larger = divmod(order, parts)
    return combine(JOIN, [(_uniform(UNION, size + 1), larger), (flat(UNION, size), parts - larger)])


def complete_split(clique: int, independent: int) -> Cotree:
    """A clique joined to an independent set."""
    return combine(JOIN, [(_uniform(JOIN, clique), 1), (_uniform(UNION, independent), 1)])


def windmill(clique: int, blades: int) -> Cotree:
    """Copies of K(clique) that share one vertex."""
    return combine(JOIN, [(flat(JOIN, 1), 1), (combine(UNION, [(_uniform(JOIN, clique - 1), blades)]), 1)])


def border_family(r: int) -> Cotree:
    """G(r) = (r + 1)K2 ⊗ K(r + 2)."""
    return combine(JOIN, [(combine(UNION, [(flat(JOIN, 2), r + 1)]), 1), (_uniform(JOIN, r + 2), 1)])


def threshold(bits: str) -> Cotree:
    """Add a vertex for each digit: isolated for 0, adjacent to all before it for 1."""
    if not re.fullmatch(r"[01]+", bits):
        raise CographError(f"{excerpt(bits)} is not a string of 0s and 1s.")
    check_vertices(len(bits))
    kinds = bytearray(2 * len(bits) - 1)
    kinds[2::2] = bits[1:].encode().translate(bytes.maketrans(b"01", bytes([UNION, JOIN])))
    return Forest(bytes(kinds), array("i", [0]) + array("i", [0, 2]) * (len(bits) - 1)).normal


def random_cotree(order: int, seed: int) -> Cotree:
    """Split the vertices at a uniformly random place, and label each split ∪ or ⊗ by a coin."""
    check_vertices(order)
    draw = random.Random(seed).random
    kinds, sizes = bytearray(), [order]
    while sizes:
        size = sizes.pop()
        if size == 1:
            kinds.append(LEAF)
            continue
        if len(kinds) % STRIDE == 0:
            report("Growing", len(kinds) / (2 * order))
        left = 1 + int(draw() * (size - 1))
        kinds.append(UNION if draw() < 0.5 else JOIN)
        sizes += (left, size - left)
    kinds.reverse()
    return Forest(bytes(kinds), array("i", (2 if kind else 0 for kind in kinds))).normal


def ring(order: int, closed: bool, hubs: int = 0) -> Graph:
    """A path, or if `closed` a cycle. Joined to one hub, which comes first, a cycle is a wheel."""
    from cograph_gui.engine.graphs.compound import Compound
    from cograph_gui.engine.graphs.graph import Graph

    compound = Compound(complete_split(hubs, order), [hubs, order, closed])
    if order >= 4 + closed:
        return compound
    spokes = [(hub, hubs + i) for hub in range(hubs) for i in range(order)]
    rim = [(hubs + i, hubs + (i + 1) % order) for i in range(order - 1 + closed)]
    return Graph.from_pairs(compound.names, spokes + rim)


def random_tree(order: int, seed: int) -> Graph:
    """A tree in which each vertex after the first hangs from a uniformly random earlier one."""
    from cograph_gui.engine.graphs.graph import Graph

    check_vertices(order)
    draw = random.Random(seed).random
    return Graph.from_pairs(NumberedNames(order), ((int(draw() * new), new) for new in range(1, order)))


def _sizes(text: str) -> list[int]:
    if not re.fullmatch(r"[\s,;]*(?:[1-9][0-9]*+[\s,;]*)+", text):
        raise CographError(f"{excerpt(text)} is not a list of sizes. Write it like 2, 3, 3.")
    return [vertex_count(size) for size in re.findall(r"[0-9]+", text)]


@dataclass(frozen=True)
class Parameter:
    """A whole number of at least `least`, or text if the default is text."""

    label: str
    default: int | str
    least: int = 1


@dataclass(frozen=True)
class Family:
    """A named family, and how to build a member from the values of its parameters."""

    name: str
    parameters: tuple[Parameter, ...]
    build: Callable[..., Cotree | Graph]


FAMILIES = (
    Family("Complete", (Parameter("Vertices", 6),), lambda n: _uniform(JOIN, n)),
    Family("Empty", (Parameter("Vertices", 6),), lambda n: _uniform(UNION, n)),
    Family("Star", (Parameter("Leaves", 6),), lambda n: complete_split(1, n)),
    Family(
        "Complete multipartite",
        (Parameter("Part sizes", "2, 3, 3"),),
        lambda text: multipartite(_sizes(text)),
    ),
    Family("Turán", (Parameter("Vertices", 10), Parameter("Parts", 3)), turan),
    Family("Complete split", (Parameter("Clique", 3), Parameter("Independent set", 4)), complete_split),
    Family("Windmill", (Parameter("Clique size", 3, 2), Parameter("Blades", 4)), windmill),
    Family(
        "Threshold",
        (Parameter("Binary string", "0010110011"),),
        lambda bits: threshold("".join(bits.split())),
    ),
    Family("Random", (Parameter("Vertices", 12), Parameter("Seed", 1, 0)), random_cotree),
    Family("Borderenergetic G(r)", (Parameter("r", 2),), border_family),
    Family("Path", (Parameter("Vertices", 6),), lambda n: ring(n, closed=False)),
    Family("Cycle", (Parameter("Vertices", 5, 3),), lambda n: ring(n, closed=True)),
    Family("Wheel", (Parameter("Spokes", 6, 3),), lambda n: ring(n, closed=True, hubs=1)),
    Family("Random tree", (Parameter("Vertices", 12), Parameter("Seed", 1, 0)), random_tree),
)
