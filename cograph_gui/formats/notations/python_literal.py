"""A Python dict of neighbour lists, or a list of pairs, as Sage and networkx print them. Never evaluated."""

from __future__ import annotations

import re

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.tokens import Tokens

_TOKEN = re.compile(
    r"""(?P<skip>\#.*|,) | (?P<open>[{\[(]) | (?P<close>[}\])]) | (?P<colon>:)
    | (?P<string>'(?:[^'\\\n]++|\\.)*+'|"(?:[^"\\\n]++|\\.)*+"|[‘“][^’”\n]*[’”])
    | (?P<word>[\w.+-]++(?!\()) | (?P<other>\S)""",
    re.VERBOSE,
)


def _name(tokens: Tokens, kind: str, text: str) -> str:
    if kind == "string":
        return re.sub(r"\\(.)", r"\1", text[1:-1])
    if kind == "word":
        return text
    if text == "(":
        parts: list[str] = []
        for kind, text in tokens:
            if text == ")":
                return f"({', '.join(parts)})"
            if kind not in ("word", "string"):
                break
            parts.append(text)
    if kind == "end" or text in "'\"":
        raise CographError("the text ends before its brackets close: it is truncated.")
    raise CographError(
        f"expected a number or a quoted name, but found {excerpt(tokens.text[tokens.start :][:20])}."
    )


def _skip_value(tokens: Tokens) -> bool:
    """Pass over an edge's label or attributes. Returns whether they said anything."""
    depth, said = 0, False
    for kind, text in tokens:
        depth += (kind == "open") - (kind == "close")
        said |= kind in ("word", "string") and text.strip("'\"") not in ("None", "1", "1.0", "weight")
        if depth <= 0:
            break
    return said


def read(text: str) -> Snapshot:
    tokens = Tokens(_TOKEN, text)
    first = re.search(r"(?m)^[^#\n{\[]*([{\[])", text)
    tokens.end = first.end() if first else len(text)
    pairs = first is not None and first[1] == "["
    builder = GraphBuilder(mutual=True)

    def take() -> tuple[str, str]:
        return next(tokens, ("end", ""))

    with tokens.located():
        while (token := take())[0] != "close":
            if pairs:
                if token[0] != "open":
                    _name(tokens, *token)
                    raise CographError("expected a pair such as (0, 1).")
                builder.edge(*(builder.vertex(_name(tokens, *take())) for _ in range(2)))  # type: ignore[arg-type]
                before = tokens.end
                if take()[0] != "close":
                    tokens.end = before
                    builder.weights += _skip_value(tokens)
                    take()
                continue
            tail = builder.vertex(_name(tokens, *token))
            if take()[0] != "colon" or take()[0] != "open":
                raise CographError("expected a vertex, a colon and a list of its neighbours.")
            while (token := take())[0] != "close":
                if token[0] == "colon":
                    builder.weights += _skip_value(tokens)
                else:
                    builder.edge(tail, builder.vertex(_name(tokens, *token)), True)
    snapshot = builder.finish()
    # Sage lists an undirected edge from one end or from both, so a one-sided entry is no direction.
    return Snapshot(
        snapshot.content, notes=tuple(n for n in snapshot.notes if "direction" not in n or "Di" in text[:40])
    )
