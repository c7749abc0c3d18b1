"""A text that is one expression, or one on each line as cograph-generator writes them."""

from __future__ import annotations

import re
from itertools import islice

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.formats.notations.expression import ExpressionError, read_expression
from cograph_gui.formats.notations.expression_tokens import TYPED
from cograph_gui.formats.text.decoding import numbered_lines
from cograph_gui.formats.text.source import Source
from cograph_gui.formats.text.verdict import Foreign, Verdict

_SAMPLED_LINES, _SAMPLED_LENGTH = 40, 2000
_OWN_TOKENS = {"union", "join", "call", "family", "tilde", "complement", "symbolic"}
_TABLE_ROW = re.compile(r"\s*[-+.\deE]+[\s,;|]+[-+.\deE\s,;|]+|[^()]*[\w+*][;\t]\w.*")


def _is_like_one(line: str) -> bool:
    """Whether the line has an operator or a standard graph, and never two names in a row."""
    kinds = [match.lastgroup for match in TYPED.finditer(line, 0, _SAMPLED_LENGTH)]
    if _TABLE_ROW.fullmatch(line, 0, _SAMPLED_LENGTH) or ("comma" in kinds and "call" not in kinds):
        return False
    crowded = any(kinds[i : i + 2] == ["name", "name"] for i in range(len(kinds))) and " U " not in line
    return not crowded and (not _OWN_TOKENS.isdisjoint(kinds) or re.search("[01][²³⁴-⁹^]", line) is not None)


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
            if not like:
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
