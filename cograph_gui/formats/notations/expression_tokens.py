r"""The words of an expression, in two grammars that share one parser.

`STORED` reads saved documents and lessons. It never changes: whatever is a name in it stays a name.
`typed_grammar` reads what people type, or copy from LaTeX or a PDF, and may grow. The writer quotes every
name that either grammar would read as something else.
"""

from __future__ import annotations

import re
import unicodedata
from functools import cache
from typing import NamedTuple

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
_COPIED = rf"""(?:[(~¯·⋅"“]|{_BAR}|\\cdot|\\left|(?!U\s|{_TIGHT_U})[^\Wᶜ])"""
_SIZES = rf"""(?:[_\ ]?{_NUMBER}(?:,\ ?{_NUMBER}(?!\s*{_COPIED}))*{_ENDS}
    | _?\{{[^{{}}]*\}} | \([^()]*\))"""
_SYMBOLIC = rf"""{_HEAD}(?:_[a-z𝑎-𝑧]|[ₐ-ₜᵢ-ᵥⱼ𝑎-𝑧n])(?![^\Wᶜ]) | K[mrstpqk](?!\w)
    | [a-z𝑎-𝑧](?=[K𝐾]_?(?:{_NUMBER}(?![^\Wᶜ])|\{{)) | \([^()"]{{1,20}}\)(?=[K𝐾])"""

_TYPED = rf"""{_SPACE}(?:
      (?P<union>[+∪⋃⊔⊍⊎]|\\(?:dot\s*(?:\\cup|\{{\\cup\}})|(?:big)?(?:sq)?cup|uplus)(?![a-z])|(?<={_NUMBER[:-2]}){_TIGHT_U})
    | (?P<join>[*⊗∨∇∗⋁▽▿𝛁𝛻]|\\(?:(?:big)?(?:vee|otimes|triangledown)|lor|nabla|ast)(?![a-z]))
    | (?P<close>[)\]}}]|\\\}}) | (?P<comma>,)
    | (?P<call>(?i:union|join)|[UJ])\s*\(
    | (?P<family>{_HEAD}{_SIZES})
    | (?P<symbolic>{_SYMBOLIC})
    | (?P<open>[(\[{{]|\\\{{)
    | (?P<unclear>{_LETTER}(?:{_NUMBER}c|c{_NUMBER}|{_NUMBER}(?:{_LETTER}{_NUMBER})+)(?!\w))
    | (?P<complement>{_SUPER_C}(?![^\WU])|[\u0304\u0305])
    | (?P<name>[^\W\d]\w*+(?![\u0300-\u036f{{])'*)
    | (?P<spelled>[^\W\d][\w\u0300-\u036f]*+(?:(?<=_)\{{\w+\}})?'*)
    | (?P<copies>[0-9𝟎-𝟿]+)(?:\s*(?:[·⋅]|\\cdot(?![a-z])))?
    | (?P<tilde>[~¯]|{_BAR})
    | (?P<quoted>"(?:[^"\\]++|\\.)*+"|“[^”]*”)
    | (?P<other>\\[a-zA-Z]+|\S) | (?P<end>\Z))"""
_PLAINEST_NAME = re.compile("[a-z][0-9]*")


@cache
def typed_grammar() -> re.Pattern[str]:
    """Compiled on first use, since that is slow and the window can start without it."""
    return re.compile(_TYPED, re.VERBOSE)


_OPERATORS = ("union", "join", "tilde", "complement")
_OPENER = r"\$\$?|\\[(\[]|\\begin\{(?:equation|displaymath|math)\*?\}"
_LABEL = re.compile(rf"\s*({_OPENER})?\s*" r"(?:[^\W\d]\w*(?:\{\w+\})?'*\s*(?::?=|≅|\\cong)\s*(\$)?)?")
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
    """A standard graph such as K_{3,4}: its letter, its sizes as written, and whether it has a bar."""

    letter: str
    sizes: list[str]
    complemented: bool


_COMPLEMENTED = rf"{_BAR}|[\u0304\u0305¯]|{_SUPER_C}"


def family_of(token: str) -> Family:
    """Take a `family` token apart."""
    if token[1:].isdecimal() and token.isascii():
        return Family(token[0], [token[1:]], False)
    head = re.match(_HEAD, token, re.VERBOSE)
    assert head is not None
    letter = re.findall("[KPC]", unicodedata.normalize("NFKC", head[0]))[0]
    sizes = unicodedata.normalize("NFKC", token[head.end() :]).replace("\\,", "").strip("_ {}()").split(",")
    return Family(letter, [size.strip() for size in sizes], len(re.findall(_COMPLEMENTED, head[0])) == 1)


def is_bare_name(name: str) -> bool:
    """Whether both grammars read this, unquoted, as one vertex of that name."""
    if _PLAINEST_NAME.fullmatch(name):
        return True
    return name != "U" and all(
        (match := grammar.match(name)) is not None and match["name"] == name
        for grammar in (typed_grammar(), STORED)
    )
