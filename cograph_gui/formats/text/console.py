"""What a console or a program puts round a graph: prompts, an assignment, a call."""

from __future__ import annotations

import re

from cograph_gui.engine.errors import excerpt

_INPUT = r"sage:(?![^\n]*\n\w+:[ \w,]*$)|>>>|>>|(?:gap|julia|octave:\d+)?>|In ?\[\d+\]:=?|i\d+ :"
_INPUT += r"|\$(?= [a-z][^$\\\n]*$)"  # a shell's, which no later dollar closes
_PROMPT = re.compile(
    rf"[ \t]*(?:({_INPUT})|(\.\.\.\.?:|\.\.\.)|Out ?\[\d+\](?://\w+)?[:=]|o\d+ =)(?: |$)", re.M
)
_FIRST_PROMPT = re.compile(rf"\s*+(?=[a-z]*[>:]|\$|In|Out|[io]\d)(?:{_PROMPT.pattern})", re.M)
_KEEPS_THE_GRAPH = re.compile(
    r"(?i)(?:\w+\.)*(?:(?:simple|multi|adjacency)?(?:di)?graph|(?:as)?array|(?:as)?matrix|mat|tensor|list|set|dict"
    r"|\w*edge(?:data)?view|adjacencyview|add_edges(?:_from)?|from_(?:edgelist|dict_of_\w+|numpy_\w+))"
)
_FACTOR = re.compile(
    r"(?:[\d.)]\s*\*|\\[dt]?frac[^=]*|\\cdot|(?:[=$]|^) *(?:-|[\d./]+))(?:\s|\\left|[\w.]*\()*\Z"
    r"|\de[-+]\d+ \*"
)
_CALL = re.compile(r"([\w.]++)\s*[(\[]")
_SILENT_LINE = re.compile(r"(?m)^[ \t]*(?:#|\\setcounter|from [\w.]+ import |import \w).*")
_LABEL = re.compile(r"(?<![\w{}])[\w{}]++(?:\(\w\))?\s*+(?::?=|<-)")
_BEFORE = re.compile(r"(?:[\s$(\[]|\\\[|[\w.]++\s*[(\[]|(?:ZZ|QQ|\d+),)*+")
_AFTER = re.compile(r"""(?:[\s$;,.)\]]|\\\]|\\right|\w+\s*=\s*[\w.'"]+|\#.*)*+""")


def without_prompts(text: str) -> str:
    """A console's output if it shows any, or else what was typed. Every line keeps its number."""
    if not _FIRST_PROMPT.match(text):
        return text
    typed, shown, depth = [], [], 0
    for line in text.split("\n"):
        prompt = _PROMPT.match(line)
        line = line[prompt.end() :] if prompt else line
        is_input = depth > 0 or bool(prompt and (prompt[1] or prompt[2]))
        if is_input:
            depth += sum(map(line.count, "([{")) - sum(map(line.count, ")]}"))
        typed.append(line if is_input else "")
        shown.append("" if is_input else line)
    return "\n".join(shown if any(map(str.strip, shown)) else typed)


def keeps_the_graph(call: str) -> bool:
    """Whether this function only wraps its argument, as `nx.Graph` does and `nx.complement` does not."""
    return _KEEPS_THE_GRAPH.fullmatch(call) is not None


def factor_refusal(before: str, after: str = "") -> str:
    """If the matrix is multiplied by a factor, as in `2 * [[…]]`, the reason why its weights are refused."""
    if _FACTOR.search(before[-80:]) or re.match(r"[\s)]*[*/]\s*[\d.]", after):
        return "A factor stands beside the matrix. Multiply it into the entries."
    return ""


def passed_over(line: int, text: str) -> str:
    """The note for text that is no part of the graph."""
    return (
        f"Line {line}, {excerpt(' '.join(text[:200].split()))}, is no part of the graph and was passed over."
    )


def surrounding_notes(text: str, start: int, stop: int) -> list[str]:
    """Notes on what stands before and after the graph, unless it is an assignment or a wrapping call."""
    before, notes = _SILENT_LINE.sub("", text[:start]), []
    code = _LABEL.sub("", before.replace("\\left", ""))
    if not (_BEFORE.fullmatch(code) and all(map(keeps_the_graph, _CALL.findall(code)))):
        line = before.count("\n", 0, len(before) - len(before.lstrip())) + 1
        notes.append(passed_over(line, before.strip()))
    if (after := _AFTER.match(text, stop)) and after.end() < len(text):
        notes.append(passed_over(text.count("\n", 0, after.end()) + 1, text[after.end() :]))
    return notes
