"""Whether the spectra of two graphs must interlace, decided by comparing the graphs.

Deleting a vertex deletes a row and its column of the adjacency or Seidel matrix. Deleting an edge of
positive weight subtracts a positive semidefinite matrix of rank one from the Laplacian or the signless
Laplacian. Either way the eigenvalues interlace. Nothing is claimed for any other change.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from cograph_gui.drawing.figures.number_line import Former
from cograph_gui.drawing.typeset.notation import name, prose
from cograph_gui.engine.spectra.spectrum import Spectrum

if TYPE_CHECKING:
    from cograph_gui.document.snapshot import Snapshot

_BY_VERTEX, _BY_EDGE = ("adjacency", "seidel"), ("laplacian", "signless")
_MEANING = {
    ("vertex", "deleted"): "each new eigenvalue lies between two old ones",
    ("vertex", "added"): "each old eigenvalue lies between two new ones",
    ("edge", "deleted"): "no eigenvalue rises, and none falls past the next old one",
    ("edge", "added"): "no eigenvalue falls, and none rises past the next old one",
}
_LONGEST_NAME = 10


def _entries(snapshot: Snapshot) -> dict[frozenset[str], Any]:
    """The weight of each edge and loop, by the names of its ends."""
    graph: Any = snapshot.subject
    names = list(graph.names)
    entries = graph.entries() if graph.weighted else ((u, v, 1) for u, v in graph.edges())
    return {frozenset((names[u], names[v])): weight for u, v, weight in entries}


def former(before: Snapshot, after: Snapshot, spectrum: Spectrum) -> Former | None:
    """The `spectrum` of the graph `before` an edit, and whether the new spectrum must interlace it.

    Returns None if the edit left the graph the same.

    Vertices are matched by name. O(n + m).
    """
    old, new = _entries(before), _entries(after)
    vertices = set(before.content.names) ^ set(after.content.names)
    pairs = [pair for pair in old.keys() | new.keys() if old.get(pair) != new.get(pair)]
    if not vertices and not pairs:
        return None
    if spectrum.matrix.name in _BY_VERTEX and len(vertices) == 1 and all(vertices <= pair for pair in pairs):
        return _interlaced(spectrum, "vertex", after.content.order > before.content.order, vertices)
    if spectrum.matrix.name in _BY_EDGE and not vertices and len(pairs) == 1:
        [pair] = pairs
        if len(pair) == 2 and (pair in old) != (pair in new) and (old | new)[pair] > 0:
            return _interlaced(spectrum, "edge", pair in new, set(pair))
    return Former(spectrum)


def _interlaced(spectrum: Spectrum, what: str, added: bool, names: set[str]) -> Former:
    verb = "added" if added else "deleted"
    if max(map(len, names)) > _LONGEST_NAME:
        edit = prose(f"One {what} {verb}")
    else:
        ends = dict(zip("uv", map(name, sorted(names)), strict=False))
        edit = prose(f"#u {verb}" if what == "vertex" else f"Edge #u–#v {verb}", **ends)
    return Former(
        spectrum,
        prose(f"#edit: {_MEANING[what, verb]}", edit=edit),
        prose("#edit: the spectra interlace", edit=edit),
    )
