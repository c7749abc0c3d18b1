r"""The words of an expression, in two grammars that share one parser.

`STORED` reads saved documents and lessons. It never changes: whatever is a name in it stays a name.
`typed_grammar` reads what people type, or copy from LaTeX or a PDF, and may grow. For a family, the same
words take counts with letters. The writer quotes every name that either grammar would read as something else.
"""

from __future__ import annotations

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from cograph_gui.engine.graphs.named import NAME, known

STORED = re.compile(
    r"""\s*(?:
      (?P<union>[+∪]) | (?P<join>[*⊗∨∇]) | (?P<open>\() | (?P<close>\)) | (?P<comma>,) | (?P<tilde>~)
    | (?P<call>(?i:union|join)|[UJ])\s*\(
    | (?P<family>[KPC]_?(?:[0-9]++(?!\w)|\{[^{}]*\}))
    | (?P<copies>[0-9]+) | (?P<name>[^\W\d]\w*+'*) | (?P<quoted>"(?:[^"\\]++|\\.)*+"|“[^”]*”)
    | (?P<other>\S) | (?P<end>\Z))""",
    re.VERBOSE,
)

_ALPHABETS = range(0x1D400, 0x1D6A4, 52)  # bold, italic and the other mathematical alphabets
_LETTER = "[KPC" + "".join(chr(a + ord(c) - ord("A")) for a in _ALPHABETS for c in "KPC") + "]"
_NUMBER = "[0-9₀-₉𝟎-𝟿]++"
_FONT = r"\\(?:math[a-z]{2,4}|text[a-z]{0,2}|operatorname)"
_BAR = r"\\(?:overline|widebar|bar)(?![a-zA-Z])"
_SMALL_C = rf"(?:[cC𝑐∁]|\\complement|{_FONT}\s*\{{[cC]\}}|\\[a-z]+\s[cC])"
_SUPER_C = rf"(?:ᶜ|∁|\^\s*(?:{_SMALL_C}|\{{\s*{_SMALL_C}\s*\}}))"
_SPACE = (
    r"(?:\s++|\\(?:[,;:! ]|q?quad|left|right|[bB]igg?[lr]?(?![a-z])|displaystyle)|[\u200b\u2061-\u2064])*+"
)
_TIGHT_U = rf"U(?=[0-9]*{_LETTER}_?{_NUMBER})"
_ENDS = rf"(?:(?![^\Wᶜ])|(?={_TIGHT_U}|U\())"
_HEAD = rf"""(?:{_LETTER}|(?:{_FONT}|{_BAR})\s*\{{\s*{_LETTER}\s*\}})(?:[\u0304\u0305¯]|{_SUPER_C})?"""
# In join(K3,4K1) the 4 counts copies, so a later size must not be followed by a graph.
_COPIED = rf"""(?:[(~¯·⋅"“]|{_BAR}|\\cdot|\\left|(?!(?:U|(?i:union|join))\s|{_TIGHT_U})[^\Wᶜ])"""
_SIZES = rf"""(?:[_\ ]?{_NUMBER}(?:,\ ?{_NUMBER}(?!\s*{_COPIED}))*{_ENDS}
    | _?\{{[^{{}}]*\}} | \([^()]*\))"""
_SYMBOLIC = rf"""{_HEAD}(?:_[a-z𝑎-𝑧]|[ₐ-ₜᵢ-ᵥⱼ𝑎-𝑧n])(?![^\Wᶜ]) | K[mrstpqk](?!\w)
    | [a-z𝑎-𝑧](?=[K𝐾]_?(?:{_NUMBER}(?![^\Wᶜ])|\{{)) | \([^()"]{{1,20}}\)(?=[K𝐾])"""


def _nested(inside: str, opener: str, closer: str) -> str:
    """A regular expression for brackets round `inside`, nested up to three deep."""
    pattern = inside
    for _ in range(3):
        pattern = rf"{opener}(?:{inside}|{pattern})++{closer}"
    return pattern


# Counts with letters. A count stands before a graph, or after K, P or C; any other letter is a vertex.
_CALL = rf"(?:(?i:union|join)|[UJ]|{NAME})\("
_BRACED = _nested("[^{}]", r"\{", r"\}")
_GROUP = _nested(r"(?:[-−+*/^·⋅0-9a-z𝑎-𝑧²³ʳⁿ\s{}]|\\[dt]?frac|\\cdot)", r"\(", r"\)")
_FACTOR = rf"(?:[0-9]++|[a-z𝑎-𝑧]{{1,2}}(?:(?![a-z])|(?={_CALL}))|{_GROUP}|\\[dt]?frac(?:{_BRACED}){{2}})"
_POWER = rf"(?:\^(?:[0-9]++|[a-z𝑎-𝑧]|{_GROUP}|{_BRACED})|[⁰¹²³⁴-⁹ʳⁿ]++)"
_GRAPH = rf"""(?:{_CALL}|{_SPACE}(?:(?:[·⋅]|\\cdot(?![a-z])){_SPACE})?
    (?:{_LETTER}|[(\[{{~¯]|\\\{{|{_BAR}|{_FONT}|{NAME}\())"""
_COUNTED = rf"(?:{_FACTOR}{_POWER}?){{1,20}}(?:/[0-9]++)?(?={_GRAPH})|"
_BARE = "(?![0-9]+c)[0-9]*+[a-z𝑎-𝑧]"
_LETTERED = rf"""_?{_BRACED} | _?{_nested("[^()]", "[(]", "[)]")} | (?=[₀-₉₊₋,]*[ₐ-ₜᵢ-ᵥⱼ])[₀-₉₊₋ₐ-ₜᵢ-ᵥⱼ,]++
    | _?(?:{_BARE}|{_NUMBER})(?:(?:,{_BARE}|,\ ?{_NUMBER})(?!\s*{_COPIED}))*{_ENDS} |"""


@cache
def typed_grammar(parameters: bool = False) -> re.Pattern[str]:
    """Compiled on first use, since that is slow and the window can start without it."""
    sizes, counted = (_LETTERED, _COUNTED) if parameters else ("", "(?!)|")
    words = rf"""{_SPACE}(?:
      (?P<union>[+∪⋃⊔⊍⊎]|\\(?:dot\s*(?:\\cup|\{{\\cup\}})|(?:big)?(?:sq)?cup|uplus)(?![a-z])|(?<={_NUMBER[:-2]}){_TIGHT_U})
    | (?P<join>[*⊗∨∇∗⋁▽▿𝛁𝛻]|\\(?:(?:big)?(?:vee|otimes|triangledown)|lor|nabla|ast)(?![a-z]))
    | (?P<close>[)\]}}]|\\\}}) | (?P<comma>,)
    | (?P<call>(?i:union|join)|[UJ])\s*\(
    | (?P<family>{_HEAD}(?:{sizes}{_SIZES})|(?=\w++(?:\ [gG]raph)?\ ?\(){NAME}\ ?\((?:[^()]|\([^()]*\))*+\))
    | (?P<copies>{counted}[0-9𝟎-𝟿]+)(?:\s*(?:[·⋅]|\\cdot(?![a-z])))?
    | (?P<symbolic>{_SYMBOLIC})
    | (?P<open>[(\[{{]|\\\{{)
    | (?P<unclear>{_LETTER}(?:{_NUMBER}c|c{_NUMBER}|{_NUMBER}(?:{_LETTER}{_NUMBER})+)(?!\w))
    | (?P<complement>{_SUPER_C}(?![^\WU])|[\u0304\u0305])
    | (?P<name>[^\W\d]\w*+(?![\u0300-\u036f{{])'*)
    | (?P<spelled>[^\W\d][\w\u0300-\u036f]*+(?:(?<=_)\{{\w+\}})?'*)
    | (?P<tilde>[~¯]|{_BAR})
    | (?P<quoted>"(?:[^"\\]++|\\.)*+"|“[^”]*”)
    | (?P<other>\\[a-zA-Z]+|\S) | (?P<end>\Z))"""
    return re.compile(words, re.VERBOSE)


def threshold_runs(text: str) -> list[tuple[str, str]]:
    """Each bit and its power, if the text is a creation string such as `0^3 1^2`, `0³1²` or `0^{r+1} 1`.

    Bits with no power at all could be many things, and give nothing.
    """
    if not re.match(r"\s*\(?[01]", text) or not re.search("[⁰¹²³⁴-⁹ʳⁿ^]", text):
        return []
    run = rf"([01])({_POWER})?+"
    text = re.sub(r"\^\s+", "^", text)
    if not re.fullmatch(rf"\s*\(?(?:{run}(?:[\s,]|\\[,; ])*+)++\)?\s*", text):
        return []
    powers = ((bit, unicodedata.normalize("NFKC", power).lstrip("^")) for bit, power in re.findall(run, text))
    return [(bit, power[1:-1].strip() if "{" in power[:1] else power or "1") for bit, power in powers]


_PLAINEST_NAME = re.compile("[a-z][0-9]*")
_OPERATORS = ("union", "join", "tilde", "complement")
_OPENER = r"\$\$?|\\[(\[]|\\begin\{(?:equation|displaymath|math)\*?\}"
_NAMED = r"[^\W\d]\w*(?:\{[\w,]+\}|\([a-z](?:, ?[a-z])*\))?'*"
_LABEL = re.compile(rf"\s*({_OPENER})?\s*(?:{_NAMED}\s*(?::?=|≅|\\cong)\s*(\$)?)?")
_CLOSERS = {"\\(": "\\)", "\\[": "\\]"}


def formula_span(text: str) -> tuple[int, int]:
    """Where the expression lies inside what a paper puts round it, as in `$G = K_5$.`"""
    label = _LABEL.match(text)
    assert label is not None
    opener = label[1] or label[2] or ""
    closer = _CLOSERS.get(opener, opener.replace("begin", "end"))
    body = _unpunctuated(text, ".,;" if closer else ".")
    if not body.endswith(closer) or len(body) - len(closer) < label.end():
        return 0, len(text)
    return label.end(), len(_unpunctuated(body.removesuffix(closer), ".,;") if closer else body)


def _unpunctuated(text: str, marks: str) -> str:
    text = text.rstrip()
    return text[:-1].rstrip() if text.endswith(tuple(marks)) and text[-2:-1] != "\\" else text


def has_latex(text: str) -> bool:
    """Whether a backslash in the text begins an operator, and so does not separate folders."""
    return any("\\" in match[0] and match.lastgroup in _OPERATORS for match in typed_grammar().finditer(text))


class Family(NamedTuple):
    """A graph such as K_{3,4}: its letter or name, its sizes as written, and whether it has a bar."""

    letter: str
    sizes: list[str]
    complemented: bool


_COMPLEMENTED = rf"{_BAR}|[\u0304\u0305¯]|{_SUPER_C}"


def family_of(token: str) -> Family:
    """Take a `family` token apart."""
    if token[1:].isdecimal() and token.isascii():
        return Family(token[0], [token[1:]], False)
    if head := re.match(rf"{NAME}(?= ?\(|\Z)", token):
        letter = known(head[0]) or ""
    else:
        head = re.match(_HEAD, token, re.VERBOSE)
        assert head is not None
        letter = re.findall("[KPC]", unicodedata.normalize("NFKC", head[0]))[0]
    inside = token[head.end() :].replace("\\,", "").strip("_ ")
    inside = inside[1:-1] if inside.startswith(("{", "(")) else inside
    sizes = [size.strip("_ ") for size in inside.split(",")] if inside.strip() or len(letter) == 1 else []
    return Family(letter, sizes, len(re.findall(_COMPLEMENTED, head[0])) == 1)


def is_bare_name(name: str) -> bool:
    """Whether both grammars read this, unquoted, as one vertex of that name."""
    if _PLAINEST_NAME.fullmatch(name):
        return True
    return name != "U" and all(
        (match := grammar.match(name)) is not None and match["name"] == name
        for grammar in (typed_grammar(), STORED)
    )
