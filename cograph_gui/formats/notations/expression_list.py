"""A text that is one expression, or one on each line as cograph-generator writes them."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import islice

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import excerpt
from cograph_gui.formats.notations.expression import ExpressionError, parse_stored, read_expression
from cograph_gui.formats.notations.expression_tokens import STORED, is_bare_name, typed_grammar
from cograph_gui.formats.text.decoding import numbered_lines
from cograph_gui.formats.text.source import Source
from cograph_gui.formats.text.verdict import Foreign, Verdict

_SAMPLED_LINES, _SAMPLED_LENGTH = 40, 2000
_OWN_TOKENS = {"union", "join", "call", "family", "tilde", "complement", "symbolic"}
_TABLE_ROW = re.compile(r"\s*[-+.\deE]+[\s,;|]+[-+.\deE\s,;|]+|[^()]*[\w+*][;\t]\w.*")
_QUOTED = re.compile(r'"(?:[^"\\]++|\\.)*+"')
_AS_EXPORTED = re.compile(rf"(?:[\w'()]++| [+*] |{_QUOTED.pattern})++\s*")
_MAY_BE_DOUBTFUL = re.compile(r"[KPC](?:_?[^\W0-9]|\d+[cKPCU]|(?<=[a-z]K))")  # spares most ASCII a pass
_LESS_SOMETHING = re.compile(r"\s*[-−–]")


def _is_like_one(line: str) -> bool:
    """Whether the line has an operator or a standard graph, and never two names in a row."""
    kinds = [match.lastgroup for match in typed_grammar().finditer(line, 0, _SAMPLED_LENGTH)]
    if _TABLE_ROW.fullmatch(_QUOTED.sub("x", line[:_SAMPLED_LENGTH])) or (
        "comma" in kinds and "call" not in kinds
    ):
        return False
    crowded = any(kinds[i : i + 2] == ["name", "name"] for i in range(len(kinds))) and " U " not in line
    has_power = re.search("[01][²³⁴-⁹^]", line[:_SAMPLED_LENGTH]) is not None
    return not crowded and (has_power or not _OWN_TOKENS.isdisjoint(kinds))


def _begins_as_one(line: str) -> bool:
    """Whether the line begins as `K_{m,n}` or `K5 - e` does, which no list of edges is meant to."""
    first = typed_grammar().match(line)
    assert first is not None
    if first.lastgroup == "symbolic":
        return line[first.end() : first.end() + 1] in ("", ",", " ")
    return (
        first.lastgroup == "family"
        and "K" in first[0]
        and ("{" in first[0] or _LESS_SOMETHING.match(line, first.end()) is not None)
    )


def read_exported(text: str) -> Snapshot | None:
    """An `.expr` file with a word such as K₂, which earlier releases wrote unquoted as a vertex's name.

    Beside other names it is taken for a name, and else for a graph. None if there is no such word.
    """
    if (text.isascii() and not _MAY_BE_DOUBTFUL.search(text)) or not _AS_EXPORTED.fullmatch(text):
        return None
    names = [match["name"] or match["quoted"] for match in STORED.finditer(text)]
    doubtful = [name for name in names if name and name[0] != '"' and name != "U" and not is_bare_name(name)]
    if not doubtful:
        return None
    word = excerpt(doubtful[0])
    try:
        if len(doubtful) < sum(map(bool, names)):
            note = f"{word} was read as one vertex, like the other names. For a graph, write K2 or ~K2."
            return Snapshot(parse_stored(text).normal, notes=(note,))
        snapshot = read_expression(text)
    except ExpressionError:
        return None
    note = f"{word} was read as a graph. A vertex of this name needs quotation marks."
    return replace(snapshot, notes=(*snapshot.notes, note))


def read(text: str, verdict: Verdict) -> Snapshot | Source:
    """The graph, or the list."""
    sample = [line for _, line in islice(numbered_lines(text, ("#",)), _SAMPLED_LINES)]
    like = [line for line in sample if _is_like_one(line)]
    if not like and (len(sample) != 1 or _TABLE_ROW.fullmatch(sample[0], 0, _SAMPLED_LENGTH)):
        verdict.veto(Foreign("There is no expression here."))
    text = re.sub(r"(?m)^[ \t]*#.*", "", text) if "#" in text else text
    try:
        snapshot = read_expression(text)
    except ExpressionError as error:
        whole_lines = sum(len(line) > _SAMPLED_LENGTH or _parses(line) for line in like)
        if len(sample) < 2 or (
            2 * whole_lines <= len(sample) and (verdict.guessing or not _parses(sample[0]))
        ):
            if len(sample) == 1 and _begins_as_one(sample[0]):
                verdict.claim()
            elif not like:
                verdict.veto(Foreign(str(error)))
            elif len(sample) == 1 and re.search(r"[∪∨∇⊗▽]|\\(?:cup|vee|nabla|otimes)", sample[0]):
                verdict.claim()
            raise
        if whole_lines == len(sample) and "(" in sample[0]:
            verdict.confirm()
        return Source("expression", list(numbered_lines(text)), read_expression)
    verdict.confirm()
    return snapshot


def _parses(line: str) -> bool:
    try:
        read_expression(line)
    except ExpressionError:
        return False
    return True
