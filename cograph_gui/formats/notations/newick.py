"""Cotrees in Newick form, with interior nodes labelled `series` (join) and `parallel`
(union) as tralda does.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.cotree import Cotree, Forest
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, UNION
from cograph_gui.engine.graphs.names import distinct, fresh_names
from cograph_gui.engine.limits import check_vertices
from cograph_gui.formats.text.spelling import composed, lookalike_notes
from cograph_gui.formats.text.tokens import Tokens

_TOKEN = re.compile(
    r"(?P<skip>\[[^\[\]]*\]|:[^(),;\[]*|(?m:^)#.*)|(?P<quoted>'(?:[^']|'')*+')|(?P<word>[^\s(),:;\[\]'][^(),:;\[\]\n]*)|(?P<mark>\S)"
)
_KINDS = dict.fromkeys(["series", "join", "j", "s", "1", "⊗", "*"], JOIN) | dict.fromkeys(
    ["parallel", "union", "u", "p", "0", "∪", "+"], UNION
)


def read(text: str) -> Snapshot:
    tokens, kinds, arity = Tokens(_TOKEN, text), bytearray(), array("i")
    labels: list[str] = []
    notes: list[str] = []
    open_counts: list[int] = []
    label, closed, ended = "", 0, False
    with tokens.located():
        for kind, word in tokens:
            if ended:
                raise CographError("there is more after the tree's “;”, and only one tree can be read.")
            if kind != "mark" and not label:
                label = word[1:-1].replace("''", "'") if kind == "quoted" else word.strip()
                if kind == "word" and " " in label and not notes:
                    notes.append(
                        f"{excerpt(label)} has a space and no quotation marks, and was read as one name."
                    )
            elif word == "(" and not (label or closed):
                open_counts.append(1)
            elif kind == "mark" and word in (",)" if open_counts else ";"):
                if closed and label.lower() not in _KINDS:
                    raise CographError(
                        f"each “)” needs the label series or parallel, and this one has {excerpt(label)}."
                    )
                kinds.append(_KINDS[label.lower()] if closed else LEAF)
                arity.append(closed)
                if not closed:
                    labels.append(composed(label))
                    check_vertices(len(labels))
                label, closed, ended = "", open_counts.pop() if word == ")" else 0, word == ";"
                if word == ",":
                    open_counts[-1] += 1
            else:
                raise CographError(f"{excerpt(word)} is out of place; check that the brackets match.")
        if not ended:
            raise CographError("the tree does not end in “;”: it is truncated.")
    fresh = fresh_names(set(labels))
    names = distinct(label or next(fresh) for label in labels)
    return Snapshot(Forest(bytes(kinds), arity, names), notes=(*notes, *lookalike_notes(names)))


def write(tree: Cotree) -> Iterator[str]:
    if tree.order == 0:
        raise CographError("Newick cannot express a graph with no vertices.")
    stack: list[int | str] = [";\n", len(tree.kinds) - 1]
    while stack:
        if isinstance(node := stack.pop(), str):
            yield node
        elif tree.kinds[node] == LEAF:
            name = str(tree.key(node))
            yield name if re.fullmatch(r"[^\W_]+", name) else "'" + name.replace("'", "''") + "'"
        else:
            stack.append(")series" if tree.kinds[node] == JOIN else ")parallel")
            for child in reversed(tree.children(node)):
                stack += [child, ","]
            stack[-1] = "("
