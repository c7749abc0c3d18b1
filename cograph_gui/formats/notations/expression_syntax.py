"""The syntax tree of an expression, and its parser. The parser does not recurse, so any depth is allowed."""

from __future__ import annotations

import re
import unicodedata
from array import array
from typing import NamedTuple, NoReturn

from cograph_gui.engine.errors import CographError, excerpt
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, SWAP_KINDS, UNION
from cograph_gui.engine.graphs.named import SIZED, known
from cograph_gui.engine.limits import vertex_count
from cograph_gui.engine.progress import STRIDE, report
from cograph_gui.formats.notations import expression_tokens as tokens
from cograph_gui.formats.notations.expression_counts import Count

_ESCAPES = {"n": "\n", "r": "\r", "t": "\t"}
_CLOSERS = {"[": "]", "{": "}", "\\": "}"}
_LETTERS = {"complete": "K", "path": "P", "cycle": "C"}
_JOIN_SIGN = r"[*⊗∨∇∗⋁▽▿]|\\(?:big)?(?:vee|otimes|triangledown|lor|nabla|ast)|J\(|(?i:join)\b"
_VERTEX = r"(?!K$|k_?\d|[KPC][a-z]{1,2}$)(?:[A-Z]|[^\W\d_A-Z]_?\d*|[^\W\d_][^\W\d_A-Z]{2,}\d*)'*"
"""The bare names that a family may have: A, v1, hub. Any other, like S_r or W2r, was meant as a graph."""


class ExpressionError(CographError):
    """A fault in an expression, with the `offset` of the character at fault."""

    def __init__(self, message: str, offset: int) -> None:
        super().__init__(message)
        self.offset = offset


def fault(text: str, at: int, problem: str) -> ExpressionError:
    """The error for a problem at an offset of the text."""
    line, column = text.count("\n", 0, at) + 1, at - text.rfind("\n", 0, at)
    place = f"Line {line}, column {column}" if line > 1 else f"Column {column}"
    return ExpressionError(f"{place}: {problem}", at)


class Piece(NamedTuple):
    """A path P, a cycle C or a named graph, with its sizes and its offset in the text."""

    name: str
    sizes: tuple[int | Count, ...]
    at: int


class Syntax(NamedTuple):
    """A parsed expression. Copies are not written out, so it is no larger than its text.

    Only a family has `parameters`.

    In the `shape`, a node that is in `counts` is the union or join of that many copies of its one child:
    K5 is a join of 5 copies of a leaf. A node that is in `pieces` has no child. It is a union for the
    piece itself, and a join for its complement. `names` has the leaf of each named vertex.
    """

    text: str
    shape: Forest
    counts: dict[int, int | Count]
    pieces: dict[int, Piece]
    names: dict[str, int]
    parameters: tuple[str, ...]


def stored_syntax(text: str, pieces: bool) -> Syntax:
    """An expression in a saved document. Without `pieces`, words such as P6 and C5 are vertices."""
    return _Parser(text, tokens.STORED, pieces=pieces).parse(0, len(text))


def typed_syntax(text: str, parameters: bool = False) -> Syntax:
    """An expression as people type or print it. With `parameters`, its counts may have letters. O(length)."""
    parser = _Parser(text, tokens.typed_grammar(parameters), parameters)
    start, stop = tokens.formula_span(text)
    if runs := tokens.threshold_runs(text[start:stop]):
        return parser.threshold(runs)
    if known(word := text[start:stop].strip()):
        parser.family(word)
        return parser.finished()
    if "\\" in text and '"' not in text:
        if tie := re.search(r"\\[a-z]+~", text):
            parser.fail("~ is a space in LaTeX and a complement here. Take it out.", tie.end() - 1)
        if "\\cup" in text and (plus := doubtful_plus(text, parameters)):
            parser.fail("beside \\cup, + often means join. Write \\vee or \\cup.", plus)
    return parser.parse(start, stop)


def doubtful_plus(text: str, parameters: bool = False) -> int:
    """The offset of a + between graphs, if no other sign stands for join; or else 0."""
    if "+" not in text or re.search(_JOIN_SIGN, text):
        return 0
    words = tokens.typed_grammar(parameters).finditer(text)
    return next((word.end() - 1 for word in words if word["union"] == "+"), 0)


class _Parser:
    def __init__(
        self, text: str, grammar: re.Pattern[str], parameters: bool = False, pieces: bool = True
    ) -> None:
        self.text, self.grammar, self.typed = text, grammar, grammar is not tokens.STORED
        self.takes_parameters, self.takes_pieces = parameters, pieces
        self.kinds, self.arity = bytearray(), array("i")
        self.counts: dict[int, int | Count] = {}
        self.pieces: dict[int, Piece] = {}
        self.names: dict[str, int] = {}
        self.letters: set[str] = set()
        self.bare: dict[str, int] = {}  # in a family, the offset of each name without quotation marks
        self.repeated: tuple[str, int] | None = None
        self.at = self.leaves = self.mentions = 0
        # One open bracket: where it stands, its call kind, and how many arguments, terms and factors it has.
        self.opened = self.call = self.arguments = self.terms = self.factors = 0
        self.frames = array("q")
        # Prefixes that wait for their operand: the copies (None for ~), and the names before it.
        self.prefixes: list[tuple[int | Count | None, int]] = []
        self.own_prefixes = 0
        # The first node of the latest operand, and both ends of each range of nodes that is complemented.
        self.first = 0
        self.complemented: list[int] = []

    def fail(self, problem: str, at: int | None = None) -> NoReturn:
        raise fault(self.text, self.at if at is None else at, problem)

    def parse(self, start: int, stop: int) -> Syntax:
        if not self.text.strip():
            raise ExpressionError("The expression is empty. Try K3 * 2K1.", 0)
        wants_operand = True
        for number, match in enumerate(self.grammar.finditer(self.text, start, stop)):
            token = match.lastgroup or "end"
            self.at = match.start(token)
            if number % STRIDE == 0:
                report("Reading", self.at / len(self.text))
            wants_operand = (self.operand if wants_operand else self.operator)(token, match[token])
            if token == "end":
                break
        return self.finished()

    def threshold(self, runs: list[tuple[str, str]]) -> Syntax:
        for bit, power in runs:
            if power.strip("0"):
                self.vertices(kind := JOIN if bit == "1" else UNION, self.count(power))
                self.emit(kind, min(self.leaves, 2))
        if not self.leaves:
            raise CographError("The threshold string has no vertices.")
        return self.finished()

    def finished(self) -> Syntax:
        bounds = sorted(self.complemented)  # nested complements cancel, so a node swaps at most once
        for start, stop in zip(bounds[::2], bounds[1::2], strict=True):
            self.kinds[start:stop] = self.kinds[start:stop].translate(SWAP_KINDS)
        for name, at in self.bare.items():
            is_count = name.rstrip("0123456789") in (*self.letters, "r")
            if is_count or known(name) or not re.fullmatch(_VERTEX, name):
                self.fail(
                    f"{excerpt(name)} would be one vertex. Write graphs like K{{2r}}, rK2, star(r) or "
                    "Petersen(). A vertex of this name needs quotation marks.",
                    at,
                )
        if self.repeated and (list(self.names) != ["a"] or self.mentions < self.leaves or self.pieces):
            self.fail(f"the name {excerpt(self.repeated[0])} is used twice.", self.repeated[1])
        shape, names = Forest(bytes(self.kinds), self.arity), {} if self.repeated else self.names
        return Syntax(self.text, shape, self.counts, self.pieces, names, tuple(sorted(self.letters)))

    def operand(self, token: str, text: str) -> bool:
        """Take a token where a graph must begin. Returns whether one is still awaited."""
        self.first = len(self.kinds)
        if token in ("name", "spelled"):
            if token == "spelled":
                text = unicodedata.normalize("NFC", text.replace("{", "").replace("}", ""))
            if self.takes_parameters:
                self.bare[unicodedata.normalize("NFKC", text)] = self.at
            self.vertex(text)
        elif token == "quoted":
            self.vertex(self.unquoted(text))
        elif token == "family" and text == "K1":  # most of a large expression without names
            self.vertices(JOIN, 1)
        elif token == "family":
            self.family(text)
        elif token in ("open", "call"):
            self.enter(0 if token == "open" else UNION if text[0] in "Uu" else JOIN)
            return True
        elif token in ("tilde", "copies"):
            self.prefixes.append((None if token == "tilde" else self.count(text), self.mentions))
            self.own_prefixes += 1
            return True
        elif (
            token == "close"
            and self.call
            and not (self.arguments or self.terms or self.factors or self.own_prefixes)
        ):
            self.emit(self.call, 0)
            self.leave(text)
        else:
            self.unexpected(token, text)
        return False

    def unexpected(self, token: str, text: str) -> NoReturn:
        if token == "symbolic" and not self.takes_parameters:
            self.fail(
                f"{excerpt(text)} has a letter for a size. Write a number, or see Explore ▸ Families for a "
                "whole family. A vertex of this name needs quotation marks."
            )
        if token == "unclear":
            self.fail(
                f'{excerpt(text)} has lost a sign. Write K3^c or K2 * K3, or quote it as a name: "{text}".'
            )
        if token == "end":
            self.fail("the expression ends where a vertex or “(” should follow.")
        if text == '"':
            self.fail("this quotation mark is never closed.")
        self.fail(f"expected a vertex or “(”, but found {excerpt(text)}.")

    def operator(self, token: str, text: str) -> bool:
        """Take a token that follows a graph. Returns whether another graph must begin."""
        if token == "complement":
            self.complemented += self.first, len(self.kinds)
            return False
        self.finish_operand()
        if token in ("name", "call") and self.is_infix(text):
            self.end_operand("union" if text[0] in "Uu" else "join", text)
            return token == "name" or self.operand("open", "(")
        if token not in ("join", "union", "comma", "close", "end"):
            self.fail(f"expected + (union) or * (join) before {excerpt(text)}.")
        return self.end_operand(token, text)

    def is_infix(self, word: str) -> bool:
        """As in `K1 join K2`, or `K2 U K3`. At the start of a line, it begins the next graph of a list."""
        starts_line = self.text[max(self.at - 80, 0) : self.at].rstrip(" \t").endswith("\n")
        return self.typed and not starts_line and (word == "U" or word.lower() in ("union", "join"))

    def end_operand(self, token: str, text: str) -> bool:
        if token == "join":
            return True
        if self.factors > 1:
            self.emit(JOIN, self.factors)
        self.factors, self.terms = 0, self.terms + 1
        if token == "union":
            return True
        if self.terms > 1:
            self.emit(UNION, self.terms)
        self.terms, self.arguments = 0, self.arguments + 1
        if token == "comma" and not self.call:
            self.fail("a comma belongs inside union(…) or join(…).")
        if token == "end" and self.frames:
            self.fail("this bracket is never closed.", self.opened)
        if token == "close":
            if not self.frames:
                self.fail(f"this {excerpt(text)} has no “(” before it.")
            if self.call:
                self.emit(self.call, self.arguments)
            self.leave(text)
        return token == "comma"

    def enter(self, call: int) -> None:
        frame = self.opened, self.call, self.arguments, self.terms, self.factors, self.own_prefixes
        self.frames.extend((self.first, *frame))
        self.opened, self.call = self.at, call
        self.arguments = self.terms = self.factors = self.own_prefixes = 0

    def leave(self, bracket: str) -> None:
        if bracket[-1] != _CLOSERS.get(self.text[self.opened], ")"):
            self.fail(f"{excerpt(bracket)} does not match the bracket that is open.")
        self.first = self.frames[-7]
        self.opened, self.call, self.arguments, self.terms, self.factors, self.own_prefixes = self.frames[-6:]
        del self.frames[-7:]

    def finish_operand(self) -> None:
        for _ in range(self.own_prefixes):
            copies, mentions = self.prefixes.pop()
            if copies is None:
                self.complemented += self.first, len(self.kinds)
                continue
            self.repeat(UNION, copies)
            if copies != 1 and self.mentions > mentions and self.repeated is None:
                self.repeated = next(reversed(self.names)), self.at
        self.own_prefixes = 0
        self.factors += 1

    def emit(self, kind: int, children: int) -> None:
        self.kinds.append(kind)
        self.arity.append(children)

    def repeat(self, kind: int, copies: int | Count) -> None:
        if copies != 1:
            self.counts[len(self.kinds)] = copies
            self.emit(kind, 1)

    def vertices(self, kind: int, count: int | Count) -> None:
        self.leaves += 1
        self.emit(LEAF, 0)
        self.repeat(kind, count)

    def vertex(self, name: str) -> None:
        if name in self.names and self.repeated is None:
            self.repeated = name, self.at
        self.names[name] = self.leaves
        self.mentions += 1
        self.leaves += 1
        self.emit(LEAF, 0)

    def unquoted(self, text: str) -> str:
        def unescaped(match: re.Match[str]) -> str:
            return chr(int(match[2], 16)) if match[2] and self.typed else _ESCAPES.get(match[1], match[1])

        if len(text) == 2:
            self.fail("a name cannot be empty.")
        if text[0] != '"' or "\\" not in text:
            return text[1:-1]
        return re.sub(r"\\(u\{((?:10|[0-9A-F])?[0-9A-F]{1,4})\}|.)", unescaped, text[1:-1])

    def count(self, text: str) -> int | Count:
        plain = text.isascii() or re.search("[⁰¹²³⁴-⁹]", text)  # 2² must not become 22
        digits = text if plain else unicodedata.normalize("NFKC", text)
        if digits.isascii() and digits.isdigit():
            if not digits.strip("0"):
                self.fail("a size or a number of copies must be at least 1.")
            if len(digits) < 8 or not self.takes_parameters:
                return int(digits) if len(digits) < 8 else vertex_count(digits)
        if not self.takes_parameters:
            if any(map(str.isalpha, digits)):
                self.unexpected("symbolic", digits)
            self.fail(f"expected a whole number, but found {excerpt(digits)}.")
        try:
            count = Count(text)
        except CographError as error:
            self.fail(str(error))
        self.letters |= count.letters
        return count

    def family(self, text: str) -> None:
        if not self.takes_pieces and re.fullmatch(r"P_?0*([4-9]|[1-9]\d+)|C_?0*([5-9]|[1-9]\d+)", text):
            self.vertex(text)
            return
        name, written, complemented = tokens.family_of(text)
        if self.call and self.takes_parameters and re.search(r",[a-qs-z]$", text):
            self.fail(f"{excerpt(text)} may be one graph or two. Write K{{p,q}}, or a space after the comma.")
        sizes, example = [self.count(size) for size in written], SIZED.get(name, ("",))[0]
        if len(name) > 1 and len(sizes) != (wanted := example.count(",") + bool(example)):
            takes = ("no number", f"one number, as in {example}", f"two numbers, as in {example}")[wanted]
            self.fail(f"{excerpt(text.partition('(')[0])} takes {takes}.")
        if name in "PC" and len(sizes) > 1:
            self.fail(f"{name} takes one number.")
        name, sizes = ("K", [1, *sizes]) if name == "star" else (_LETTERS.get(name, name), sizes)
        if name == "K":
            for size in sizes:
                self.vertices(JOIN if len(sizes) == 1 else UNION, size)
            if len(sizes) > 1:
                self.emit(JOIN, len(sizes))
        elif name == "wheel":
            self.vertices(JOIN, 1)
            self.piece("C", [sizes[0] - 1 if isinstance(sizes[0], int) else self.count(f"{written[0]} - 1")])
            self.emit(JOIN, 2)
        else:
            self.piece(name, sizes)
        self.complemented += (self.first, len(self.kinds)) * complemented

    def piece(self, name: str, sizes: list[int | Count]) -> None:
        self.pieces[len(self.kinds)] = Piece(name, tuple(sizes), self.at)
        self.emit(UNION, 0)
