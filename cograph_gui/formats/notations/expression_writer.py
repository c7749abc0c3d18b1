"""Writing cotrees as expressions that read back as the same tree."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import groupby, islice
from typing import TYPE_CHECKING

from cograph_gui.engine.graphs.cotree import Cotree, Forest
from cograph_gui.engine.graphs.kinds import JOIN, KIND_NAME, LEAF, UNION
from cograph_gui.engine.graphs.named import known
from cograph_gui.engine.graphs.names import are_default
from cograph_gui.engine.limits import MAX_DEFAULT_NAMES_WRITTEN, MAX_ROWS_WITH_COPIES
from cograph_gui.engine.progress import STRIDE, report
from cograph_gui.formats.notations.expression_tokens import is_bare_name
from cograph_gui.formats.notations.graph6_line import is_graph6

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.compound import Compound
    from cograph_gui.engine.graphs.graph import Graph

_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"})
_SYMBOLS = {UNION: " ∪ ", JOIN: " ⊗ "}
_ASCII = {UNION: " + ", JOIN: " * "}


def quote(name: str, stored: bool = False) -> str:
    """A name as an expression spells it. Unless it is `stored`, an invisible character becomes \\u{FEFF}."""
    if is_bare_name(name) and not known(name):
        return name
    text = name.translate(_ESCAPES)
    if not (stored or text.isprintable()):
        text = "".join(c if c.isprintable() else f"\\u{{{ord(c):X}}}" for c in text)
    return f'"{text}"'


def write_expression(tree: Cotree, plain: bool = False, names: bool | None = None) -> str:
    """The expression, with + and * if `plain`. By default a large tree leaves out the names v1, v2, …"""
    if tree.order == 0:
        return ""
    if tree.order == 1 and names is not False and is_graph6(tree.names[0]):
        return f"union({quote(tree.names[0])})"  # alone, even in quotation marks, it would be read as graph6
    if names is None:
        names = tree.order <= MAX_DEFAULT_NAMES_WRITTEN or not are_default(tree.names)
    symbols = _ASCII if plain else _SYMBOLS
    if not names and len(tree.kinds) - tree.order <= MAX_ROWS_WITH_COPIES:
        return _with_copies(tree, symbols)
    return _joined(_pieces(tree, len(tree.kinds) - 1, symbols, names))


def as_compound(content: Forest | Graph) -> Compound | None:
    """The graph itself, if it was built from paths and cycles and so has an expression without a cotree."""
    if isinstance(content, Forest):
        return None
    from cograph_gui.engine.graphs.compound import Compound

    return content if isinstance(content, Compound) else None


def write_compound(graph: Compound, plain: bool = False, stored: bool = False) -> str:
    """The expression of a graph with paths or cycles in it. Their vertices get their names back when read."""
    tree, words = graph.outline()
    symbols, names = _ASCII if plain else _SYMBOLS, not are_default(graph.names)
    if not names and len(tree.kinds) - tree.order <= MAX_ROWS_WITH_COPIES:
        return _with_copies(tree, symbols, words)
    return _joined(_pieces(tree, len(tree.kinds) - 1, symbols, names, stored, words))


def write_roots(forest: Forest) -> list[str]:
    """One expression a root, keeping every node of a draft, even an empty one."""
    names = forest.order <= MAX_DEFAULT_NAMES_WRITTEN or not are_default(forest.names)
    return [_joined(_pieces(forest, root, _ASCII, names, stored=True)) for root in forest.links.roots]


def _joined(pieces: Iterator[str]) -> str:
    """In blocks, since joining millions at once would stall the window."""
    return "".join(iter(lambda: "".join(islice(pieces, STRIDE)), ""))


def _unnamed(kind: int, count: int) -> str:
    return f"K{count}" if kind == JOIN or count == 1 else f"{count}K1"


def _pieces(
    tree: Forest,
    root: int,
    symbols: dict[int, str],
    names: bool,
    stored: bool = False,
    words: Mapping[int, str] = {},
) -> Iterator[str]:
    """`words` has the text of leaves that are more than a vertex. A `stored` draft keeps its brackets."""
    kinds, arity = tree.kinds, tree.arity
    parents, sizes, _, ends, _ = tree.links
    stack: list[int | str] = [root]
    while stack:
        node = stack.pop()
        if isinstance(node, str):
            yield node
            continue
        if node % STRIDE == 0:
            report("Writing", ends[node] / max(tree.order, 1))
        kind = kinds[node]
        if kind == LEAF:
            yield words.get(ends[node] - 1) or (quote(tree.names[ends[node] - 1], stored) if names else "K1")
        elif arity[node] < 2:
            yield f"{KIND_NAME[kind]}("
            stack += [")", *tree.children(node)]
        elif not (names or words) and sizes[node] == arity[node] + 1 == len(tree.vertices(node)) + 1:
            yield _unnamed(kind, arity[node])
        else:
            if (
                node != root
                and arity[parents[node]] > 1
                and ((stored and not words) or kinds[parents[node]] == JOIN)
            ):
                yield "("
                stack.append(")")
            for child in reversed(tree.children(node)):
                stack += [child, symbols[kind]]
            stack.pop()


def _with_copies(tree: Cotree, symbols: dict[int, str], words: Mapping[int, str] = {}) -> str:
    """A nameless expression in which equal neighbours are counted: 3K2 ⊗ K4."""

    def interior(node: int, children: list[str]) -> str:
        kind, parts = tree.kinds[node], []
        for text, run in groupby(children):
            count = sum(1 for _ in run)
            if text == "K1":
                parts.append(_unnamed(kind, count))
            elif kind == JOIN:
                parts += [text if re.fullmatch(r"\d+K\d+|\d*~?[PC]\d+", text) else f"({text})"] * count
            else:
                parts.append(
                    text if count == 1 else f"{count}{text}" if " " not in text else f"{count}({text})"
                )
        return symbols[kind].join(parts)

    return tree.fold(lambda vertex: words.get(vertex, "K1"), interior)[0]
