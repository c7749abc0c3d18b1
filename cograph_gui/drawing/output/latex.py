"""Any text, made safe for pdflatex with T1 fonts."""

import unicodedata

PREAMBLE = (
    "\\usepackage[T1]{fontenc}\n\\usepackage[utf8]{inputenc}\n\\usepackage{lmodern}\n\\usepackage{tikz}\n"
)

_MATH = {
    "−": "-", "∪": r"\cup", "⊗": r"\otimes", "≈": r"\approx", "≠": r"\neq", "≤": r"\leq", "≥": r"\geq",
    "∞": r"\infty", "·": r"\cdot", "×": r"\times", "√": r"\surd", "←": r"\leftarrow", "→": r"\rightarrow",
    "₊": "_+", "₋": "_-", "²": "^2", "³": "^3",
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
