"""A text of graph6, sparse6 or digraph6 lines, or one such string as a program prints it."""

from __future__ import annotations

import re
from itertools import islice

from cograph_gui.engine.errors import CographError
from cograph_gui.formats.notations.graph6_line import HEADER, is_graph6
from cograph_gui.formats.text.decoding import Misfit, numbered_lines
from cograph_gui.formats.text.source import Source
from cograph_gui.formats.text.verdict import Foreign, Verdict

_SAMPLED_LINES = 40
_QUOTED = re.compile(
    r"""\s*(?:\w+\s*:?=\s*)?(?:(?:Graph|(?:\w+\.)?from_(?:graph|sparse)6_bytes)\(\s*)?
    b?['"‘“]((?:>>\w+<<)?[:&]?[?-~]++)['"’”]\s*\)?;?\s*""",
    re.VERBOSE,
)
_INCREMENT = re.compile(r"\s*;[?-~]*\s*")


def unquoted(text: str) -> str:
    """The graph6 string inside `'D~_'` or `Graph(b"D~_\\n")`. Any other text comes back as it is."""
    if quoted := _QUOTED.fullmatch(text):
        escaped = re.sub(r"\\(.)", lambda match: {"\\": "\\", "n": ""}.get(match[1], match[0]), quoted[1])
        return next(filter(is_graph6, (escaped, quoted[1])), text)
    return text


def read(text: str, verdict: Verdict) -> Source:
    """The list, none of whose graphs is parsed yet."""
    text = unquoted(text)
    sample = [line.strip() for _, line in islice(numbered_lines(text, ("#",)), _SAMPLED_LINES)]
    good = sum(map(is_graph6, sample))
    if good and sample[0].startswith(":"):
        good += sum(_INCREMENT.fullmatch(line) is not None for line in sample)
    if sample and (HEADER.match(sample[0]) or 2 * good > len(sample)):
        verdict.confirm()
    elif not good or 2 * good < len(sample):
        if not all(re.fullmatch(r"[:&;]?[?-~]+", line) for line in sample):
            verdict.veto(Foreign("There is no graph6 here."))
        verdict.loosen()
    lines = list(numbered_lines(text, ("#",)))
    if ">>" in text:
        lines = [row for row in lines if not HEADER.fullmatch(row[1].strip())]
    if not lines:
        raise CographError("There is no graph after the header.")
    if verdict.guessing and not good and not HEADER.match(sample[0]):
        _refuse(*lines[0])
    from cograph_gui.formats.notations.graph6 import read_line, without_increments

    title = "sparse6" if HEADER.sub("", lines[0][1]).lstrip().startswith(":") else "graph6"
    return Source("graph6", without_increments(lines) if ";" in text else lines, read_line, title)


def _refuse(number: int, line: str) -> None:
    """Raise the fault of a line that has only graph6's characters. A plain word is not even near."""
    if line.strip().isalpha() and line.strip()[1:].islower():
        raise Foreign("There is no graph6 here.")
    from cograph_gui.formats.notations.graph6 import read_line

    try:
        read_line(line)
    except CographError as error:
        raise Misfit(number, str(error), len(line) + 1) from None
