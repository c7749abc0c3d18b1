"""A Python dict of neighbour lists, as Sage and networkx print it. Never evaluated."""

from __future__ import annotations

import re

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.formats.text.builder import GraphBuilder
from cograph_gui.formats.text.console import surrounding_notes
from cograph_gui.formats.text.tokens import Tokens
from cograph_gui.formats.text.verdict import Foreign, Verdict

_TOKEN = re.compile(
    r"""(?P<skip>\#.*|,) | (?P<open>[{\[(]) | (?P<close>[}\])]) | (?P<colon>:)
    | (?P<string>'(?:[^'\\\n]++|\\.)*+'|"(?:[^"\\\n]++|\\.)*+"|[‘“][^’”\n]*[’”]) (?=\s*+(?:[,:\])}\#]|\Z))
    | (?P<word>[\w.+\u0300-\u036f-]++) (?=\s*+(?:[,:\])}\#]|\Z)) | (?P<other>\S)""",
    re.VERBOSE,
)
_WRAPPER = r"[ \t]*+(?:\w++\s*:?=\s*)?(?:[\w.]++\(\s*)*+"
_OPENING = re.compile(rf"(?m)^{_WRAPPER}(\{{)\s*+(?:\#.*\s*+)*+[^{{}}\[\]:\n]++:\s*[\[{{(]")
_EMPTY = re.compile(rf"\s*+{_WRAPPER}(\{{)\s*\}}[)\s]*")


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
    if kind == "end" or (text in "'\"" and text not in tokens.text[tokens.end :]):
        raise CographError("the text ends before its brackets close: it is truncated.")
    found = excerpt(tokens.text[tokens.start : tokens.start + 20])
    raise CographError(f"expected a number or a quoted name, then “,”, but found {found}.")


def _skip_value(tokens: Tokens) -> bool:
    """Pass over an edge's label or attributes. Returns whether they said anything."""
    depth, said = 0, False
    for kind, text in tokens:
        depth += (kind == "open") - (kind == "close")
        said |= kind in ("word", "string") and text.strip("'\"") not in ("None", "1", "1.0", "weight")
        if depth <= 0:
            break
    return said


def read(text: str, verdict: Verdict) -> Snapshot:
    """The graph. Sage lists an edge from one end or from both, so only a digraph has directions to drop."""
    if (first := _OPENING.search(text, 0, 10_000) or _EMPTY.fullmatch(text)) is None:
        raise Foreign("There is no dict of neighbours here.")
    verdict.claim()
    tokens, builder = Tokens(_TOKEN, text), GraphBuilder(mutual=True)
    tokens.end = first.end(1)

    def take() -> tuple[str, str]:
        return next(tokens, ("end", ""))

    with tokens.located():
        while (token := take())[0] != "close":
            tail = builder.vertex(_name(tokens, *token))
            if take()[0] != "colon" or take()[0] != "open":
                raise CographError("expected a vertex, a colon and a list of its neighbours.")
            while (token := take())[0] != "close":
                if token[0] == "colon":
                    builder.weights += _skip_value(tokens)
                else:
                    builder.edge(tail, builder.vertex(_name(tokens, *token)), True)
    builder.notes += surrounding_notes(text, first.start(1), tokens.end)
    verdict.confirm()
    return builder.finish(one_sided="Di" not in text[: first.start(1)])
