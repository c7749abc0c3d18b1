"""Any text made safe, and any formula written, for pdflatex with T1 fonts and no other package."""

import re
import unicodedata
from itertools import groupby

from cograph_gui.drawing.typeset.formula import (
    BLACKBOARD,
    Bold,
    Fenced,
    Formula,
    Fraction,
    Grid,
    Overline,
    Role,
    Root,
    Row,
    Scripts,
    Spelled,
    Symbol,
    flattened,
    formula_of,
    is_role,
    plain,
)

PREAMBLE = (
    "\\usepackage[T1]{fontenc}\n\\usepackage[utf8]{inputenc}\n\\usepackage{lmodern}\n\\usepackage{tikz}\n"
)

_MATH = {
    "−": "-", "∪": r"\cup", "⊗": r"\otimes", "≈": r"\approx", "≠": r"\neq", "≤": r"\leq", "≥": r"\geq",
    "∞": r"\infty", "·": r"\cdot", "×": r"\times", "√": r"\surd", "←": r"\leftarrow", "→": r"\rightarrow",
    "±": r"\pm", "∈": r"\in", "ᵀ": "^T", "₊": "_+", "₋": "_-", "²": "^2", "³": "^3",
    "∣": r"\mid", "⇒": r"\Rightarrow", "⇔": r"\Leftrightarrow",
    "⋯": r"\cdots", "⋮": r"\vdots", "⋱": r"\ddots",
    # \mathbb needs a package, so a document without it gets bold letters.
    **{
        double: rf"{{\ifdefined\mathbb\mathbb{{{letter}}}\else\mathbf{{{letter}}}\fi}}"
        for letter, double in BLACKBOARD.items()
    },
    **{chr(0x2080 + digit): f"_{digit}" for digit in range(10)},
    **{
        letter: "\\" + unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
        for letter in "αβγδεζηθικλμνξπρστυφχψω"
    },
    "Γ": r"\Gamma", "Δ": r"\Delta", "Θ": r"\Theta", "Λ": r"\Lambda",
    "Σ": r"\Sigma", "Φ": r"\Phi", "Ψ": r"\Psi", "Ω": r"\Omega",
}  # fmt: skip
_TEXT = {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "<": r"\textless{}",
    ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}", "`": r"\textasciigrave{}",
    "[": "{[}", "]": "{]}", "-": "-{}", "–": "--", "…": r"\ldots{}", "“": "``", "”": "''", "’": "'",
    **{character: "\\" + character for character in "#$%&_{}"},
    **{character: f"\\ensuremath{{{command}}}" for character, command in _MATH.items()},
}  # fmt: skip
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"


def escape(text: str) -> str:
    """A character that these fonts lack is shown by its code point."""

    def one(character: str) -> str:
        if character in _TEXT:
            return _TEXT[character]
        if character.isspace():
            return " "
        if " " <= character <= "~" or ("À" <= character <= "ž" and character not in _NOT_IN_T1):
            return character
        return f"{{[}}U+{ord(character):04X}{{]}}"

    return "".join(map(one, unicodedata.normalize("NFC", text)))


def written(text: str) -> str:
    """A sentence, with the mathematics of a `Text` between dollars."""
    return inline(formula_of(text))


def inline(formula: Formula) -> str:
    """A formula for running text: its words stay outside the dollars, where lines may break."""
    pieces = []
    for are_words, group in groupby(flattened(formula), lambda part: is_role(part, Role.WORDS)):
        row = Row(tuple(group))
        style = r"\displaystyle " if any(map(_is_tall, row.parts)) else ""
        pieces.append(escape(plain(row)) if are_words else f"${style}{in_math(row)}$")
    return "".join(pieces)


def _is_tall(formula: Formula) -> bool:
    match formula:
        case Fraction():
            return not formula.numeric
        case Scripts(base):
            return is_role(base, Role.SUM)
    return False


def in_math(formula: Formula) -> str:
    """A formula for TeX's math mode."""
    match formula:
        case Symbol(_, Role.SUM):
            return r"\sum"
        case Symbol(text, Role.WORDS):
            return rf"\mbox{{{escape(text)}}}"
        case Symbol(text, role):
            if role is Role.UPRIGHT and re.fullmatch("[A-Za-z]+", text):
                return rf"\mathrm{{{text}}}"
            source = "".join(map(_math_character, text)).strip()
            return f"{{{source}}}" if role is Role.UPRIGHT and "≈" in text else source
        case Row(parts):
            return " ".join(map(in_math, parts))
        case Spelled(body):
            return in_math(body)
        case Fraction(top, bottom):
            return rf"\frac{{{in_math(top)}}}{{{in_math(bottom)}}}"
        case Scripts(base, below, above):
            scripts = (f"{mark}{{{_in_script(s)}}}" for mark, s in (("_", below), ("^", above)) if s)
            bare = isinstance(base, Symbol | Fenced)
            return (in_math(base) if bare else f"{{{in_math(base)}}}") + "".join(scripts)
        case Root(body):
            return rf"\sqrt{{{in_math(body)}}}"
        case Fenced(left, body, right):
            inner = in_math(body)
            left, right = ("\\" * (side in "{}") + side for side in (left, right))
            tall = r"\frac" in inner or r"\begin" in inner
            return rf"\left{left}{inner}\right{right}" if tall else f"{left}{inner}{right}"
        case Overline(body):
            return rf"\overline{{{in_math(body)}}}"
        case Bold(body):
            return rf"\mbox{{\bfseries\boldmath {inline(body)}}}"
        case Grid(rows):
            # The braces keep a row that begins with [ or * from being read as an option of \\.
            lines = r" \\ ".join(" & ".join(f"{{{in_math(entry)}}}" for entry in row) for row in rows)
            return rf"\begin{{array}}{{@{{}}{'c' * len(rows[0])}@{{}}}}{lines}\end{{array}}"


def _in_script(script: Formula) -> str:
    return rf"\mbox{{\scriptsize {inline(script)}}}" if is_role(script, Role.WORDS) else in_math(script)


def _math_character(character: str) -> str:
    if character in _MATH and _MATH[character][0] not in "_^":
        return f"{_MATH[character]} "
    if re.fullmatch(r"[A-Za-z0-9+=<>()\[\].,;:!/|*]", character):
        return character
    spelled = {"…": r"\ldots ", "\u2009": r"\,{}", "\u2003": r"\quad ", "{": r"\{", "}": r"\}"}
    return spelled.get(character) or rf"\mbox{{{escape(character)}}}"
