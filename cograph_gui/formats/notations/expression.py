"""Reading expressions such as `(a + b) * 2K3`: from text to a syntax tree, and from that to a graph."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from itertools import islice
from typing import TYPE_CHECKING

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import excerpt
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.graphs.named import FIXED, known
from cograph_gui.engine.graphs.names import NumberedNames
from cograph_gui.engine.limits import MAX_VERTICES, SCAN_FROM_LENGTH
from cograph_gui.formats.notations.expression_graph import Builder, small_cograph
from cograph_gui.formats.notations.expression_syntax import (
    ExpressionError,
    Syntax,
    doubtful_plus,
    fault,
    stored_syntax,
    typed_syntax,
)
from cograph_gui.formats.notations.expression_tokens import formula_span

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph

__all__ = ["ExpressionError", "parse_expression", "parse_stored", "parse_stored_compound", "read_expression"]

_DOUBTED_NAMES = 20  # each is looked for in the whole text
_SMALL_K = re.compile(r"k_?[0-9₀-₉]+")
_LIKE_A_GRAPH = re.compile(
    rf"[A-Z](?:_?[0-9₀-₉]+[a-z]?|_[a-z]|[ₐ-ₜ])?ᶜ?|{_SMALL_K.pattern}|(?ai:{'|'.join(FIXED)})"
)


def parse_expression(text: str) -> Forest:
    """The tree of a typed cograph, exactly as written, before normalising. O(length + vertices)."""
    return _scanned(text, *formula_span(text)) or _cograph(typed_syntax(text))


def parse_stored(text: str) -> Forest:
    """The same for an expression in a saved document, whose grammar never changes."""
    return _scanned(text, 0, len(text)) or _cograph(stored_syntax(text, pieces=False))


def parse_stored_compound(text: str) -> Forest | Graph:
    """The graph of a saved expression in which words such as P6 and C5 are paths and cycles."""
    builder = Builder(stored_syntax(text, pieces=True))
    builder.check(most_core=MAX_VERTICES)  # whatever was saved must open
    return builder.graph()


def read_expression(text: str) -> Snapshot:
    """A typed expression in normal form, with notes on whatever its author may have meant otherwise."""
    if tree := _scanned(text, *formula_span(text)):
        given = () if isinstance(tree.names, NumberedNames) else tree.names
        return Snapshot(tree.normal, notes=tuple(_doubts(text, given, tree.order)))
    builder = Builder(syntax := typed_syntax(text))
    builder.check()
    graph = builder.graph()
    return Snapshot(graph, notes=tuple(_doubts(text, syntax.names, graph.order)))


def _scanned(text: str, start: int, stop: int) -> Forest | None:
    """The tree from `expression_scanner`, or None if the text is too short or too irregular for that."""
    if stop - start < SCAN_FROM_LENGTH:
        return None
    from cograph_gui.formats.notations.expression_scanner import scanned

    return scanned(text[start:stop])


def _cograph(syntax: Syntax) -> Forest:
    builder = Builder(syntax)
    builder.check()
    for node, (name, sizes) in builder.pieces.items():
        if not small_cograph(name, sizes, 0):
            word = f"{name}{sizes[0]}" if name in "PC" else "this"
            raise fault(syntax.text, syntax.pieces[node].at, f"{word} is not a cograph.")
    return builder.tree()


def _doubts(text: str, names: Collection[str], order: int) -> Iterator[str]:
    if "∪" in text and "(" in text and '"' not in text and doubtful_plus(text):
        yield "Both + and ∪ were read as union. If + means join, write ∨."
    if len(names) == 1 < order and "e" in names and re.search(r"\+\s*e\b", text):
        yield "“e” was read as one more vertex, and not as an edge."
    few = len(names) <= _DOUBTED_NAMES
    suspect = len(names) < order or "\\" in text or order == 1 or all(map(_SMALL_K.fullmatch, names))
    for name in islice(filter(_LIKE_A_GRAPH.fullmatch, names if suspect or few else ()), _DOUBTED_NAMES):
        if f'"{name}"' not in text and (known(name) or (suspect and (len(name) > 1 or order > 1))):
            advice = f"For the graph, write {name}()." if known(name) else "Only K, P and C name graphs."
            yield f"{excerpt(name)} was read as one vertex. {advice}"
            return
