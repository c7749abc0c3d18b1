"""Reading expressions such as `(a + b) * 2K3`. The parser keeps its own stack, so depth is free."""

from __future__ import annotations

import re
import unicodedata
from array import array
from collections.abc import Collection, Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING, NoReturn

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, LimitError, excerpt
from cograph_gui.engine.graphs.cotree import Cotree, Forest
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, SWAP_KINDS, UNION, opposite
from cograph_gui.engine.graphs.names import NumberedNames, fresh_names
from cograph_gui.engine.graphs.tree_passes import zeros
from cograph_gui.engine.limits import MAX_VERTICES, SCAN_FROM_LENGTH, check_vertices, vertex_count
from cograph_gui.engine.progress import STRIDE, report
from cograph_gui.formats.notations.expression_tokens import STORED, family_of, formula_span, typed_grammar
from cograph_gui.formats.notations.threshold_string import threshold_in

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph

_SMALL = {
    "P1": [(LEAF, 0)],
    "P2": [(LEAF, 0), (LEAF, 0), (JOIN, 2)],
    "P3": [(LEAF, 0), (LEAF, 0), (LEAF, 0), (UNION, 2), (JOIN, 2)],
    "C3": [(LEAF, 0), (LEAF, 0), (LEAF, 0), (JOIN, 3)],
    "C4": [(LEAF, 0), (LEAF, 0), (UNION, 2), (LEAF, 0), (LEAF, 0), (UNION, 2), (JOIN, 2)],
}
_PIECE = re.compile(r"P_?0*(?:[4-9]|[1-9][0-9]+)|C_?0*(?:[5-9]|[1-9][0-9]+)")
_ESCAPES = {"n": "\n", "r": "\r", "t": "\t"}
_CLOSERS = {"[": "]", "{": "}", "\\": "}"}
_JOIN_SIGN = re.compile(r"[*⊗∨∇∗⋁▽▿]|\\(?:big)?(?:vee|otimes|triangledown|lor|nabla|ast)|J\(|join\(")
_DOUBTED_NAMES = 20  # each is looked for in the whole text
_SMALL_K = re.compile(r"k_?[0-9₀-₉]+")
_LIKE_A_GRAPH = re.compile(rf"[A-Z](?:_?[0-9₀-₉]+|_[a-z]|[ₐ-ₜ])?ᶜ?|{_SMALL_K.pattern}")


class ExpressionError(CographError):
    """A fault in an expression, with the `offset` of the character at fault."""

    def __init__(self, message: str, offset: int) -> None:
        super().__init__(message)
        self.offset = offset


def parse_expression(text: str) -> Forest:
    """The tree of a typed cograph, exactly as written, before normalising. O(length + vertices)."""
    return _Parser(text, typed_grammar()).parse_typed()


def parse_stored(text: str) -> Forest:
    """The same for an expression in a saved document, whose grammar never changes."""
    return _Parser(text, STORED).parse(0, len(text))


def parse_stored_compound(text: str) -> Cotree | Graph:
    """The graph of a saved expression in which words such as P6 and C5 are paths and cycles."""
    parser = _Parser(text, STORED, takes_pieces=True)
    return parser.graph(parser.parse(0, len(text)))


def read_expression(text: str) -> Snapshot:
    """A typed expression in normal form, with notes on whatever its author may have meant otherwise."""
    parser = _Parser(text, typed_grammar(), takes_pieces=True)
    return Snapshot(parser.graph(parser.parse_typed()), notes=tuple(parser.doubts()))


class _Parser:
    def __init__(self, text: str, grammar: re.Pattern[str], takes_pieces: bool = False) -> None:
        self.text, self.grammar, self.takes_pieces = text, grammar, takes_pieces
        # The start, size and closedness of each path and cycle that is not a cograph: see `Compound`.
        self.pieces = array("i")
        self.at = 0
        self.kinds = bytearray()
        self.arity = array("i")
        self.leaves = 0
        self.named: dict[str, int] = {}
        self.given_names: Collection[str] = self.named  # or the scanner's, which needs no dict
        self.all_a = True
        self.repeated: tuple[str, int] | None = None
        self.mentions = 0
        # One open bracket: where it stands, its call kind, and how many arguments, terms and factors it has.
        self.opened = self.call = self.arguments = self.terms = self.factors = 0
        self.flip = False
        self.frames = array("q")
        # Prefixes that wait for their operand: copies (0 for ~), and the nodes, leaves and names before it.
        self.prefixes = array("q")
        self.own_prefixes = 0
        # The first node of the latest operand, and the ranges of nodes that a ᶜ after them complements.
        self.first = 0
        self.complemented: list[tuple[int, int]] = []

    def fail(self, problem: str, at: int | None = None) -> NoReturn:
        at = self.at if at is None else at
        line = self.text.count("\n", 0, at) + 1
        column = at - self.text.rfind("\n", 0, at)
        place = f"Line {line}, column {column}" if line > 1 else f"Column {column}"
        raise ExpressionError(f"{place}: {problem}", at)

    def parse_typed(self) -> Forest:
        start, stop = formula_span(self.text)
        if (tree := threshold_in(self.text[start:stop])) is not None:
            return tree
        if "\\" in self.text and '"' not in self.text:
            if tie := re.search(r"\\[a-z]+~", self.text):
                self.fail("~ is a space in LaTeX and a complement here. Take it out.", tie.end() - 1)
            if "\\cup" in self.text and self.plus_may_be_join():
                self.fail("beside \\cup, + often means join. Write \\vee or \\cup.", self.text.index("+"))
        return self.parse(start, stop)

    def graph(self, tree: Forest) -> Cotree | Graph:
        if not self.pieces:
            return tree.normal
        from cograph_gui.engine.graphs.compound import Compound

        return Compound(tree.normal, self.pieces)

    def plus_may_be_join(self) -> bool:
        return "+" in re.sub(r"_\{[^{}]*\}", "", self.text) and not _JOIN_SIGN.search(self.text)

    def doubts(self) -> Iterator[str]:
        if "∪" in self.text and "(" in self.text and '"' not in self.text and self.plus_may_be_join():
            yield "Both + and ∪ were read as union. If + means join, write ∨."
        if (
            self.mentions < self.leaves
            and list(self.given_names) == ["e"]
            and re.search(r"\+\s*e\b", self.text)
        ):
            yield "“e” was read as one more vertex, and not as an edge."
        lower_case = all(map(_SMALL_K.fullmatch, self.given_names))
        if self.mentions < self.leaves or "\\" in self.text or self.leaves == 1 or lower_case:
            for name in islice(filter(_LIKE_A_GRAPH.fullmatch, self.given_names), _DOUBTED_NAMES):
                if f'"{name}"' not in self.text and (len(name) > 1 or self.leaves > 1):
                    yield f"{excerpt(name)} was read as one vertex. Only K, P and C name graphs."
                    return

    def parse(self, start: int, stop: int) -> Forest:
        if not self.text.strip():
            raise ExpressionError("The expression is empty. Try K3 * 2K1.", 0)
        if stop - start >= SCAN_FROM_LENGTH and (tree := self.scan(start, stop)) is not None:
            return tree
        wants_operand = True
        for number, match in enumerate(self.grammar.finditer(self.text, start, stop)):
            token = match.lastgroup or "end"
            self.at = match.start(token)
            if number % STRIDE == 0:
                report("Reading", self.at / len(self.text))
            wants_operand = (
                self.operand(token, match[token]) if wants_operand else self.operator(token, match[token])
            )
            if token == "end":
                break
        self.apply_complements(0)
        return Forest(bytes(self.kinds), self.arity, self.names())

    def scan(self, start: int, stop: int) -> Forest | None:
        """The compiled reader's tree, if the text suits it. Leaves what `doubts` needs."""
        from cograph_gui.formats.notations.expression_scanner import scanned

        if (tree := scanned(self.text[start:stop])) is not None:
            self.given_names = () if isinstance(tree.names, NumberedNames) else tree.names
            self.leaves, self.mentions = tree.order, len(self.given_names)
        return tree

    def operand(self, token: str, text: str) -> bool:
        """Take a token where a graph must begin. Returns whether one is still awaited."""
        self.first = len(self.kinds)
        if token == "name":
            self.vertex(text)
        elif token == "spelled":
            self.vertex(unicodedata.normalize("NFC", text.replace("{", "").replace("}", "")))
        elif token == "quoted":
            if len(text) == 2:
                self.fail("a name cannot be empty.")
            escaped = re.sub(r"\\(.)", lambda m: _ESCAPES.get(m[1], m[1]), text[1:-1])
            self.vertex(escaped if text[0] == '"' else text[1:-1])
        elif token == "family" and text == "K1":  # most of a large saved document
            self.add_leaves(1)
            self.emit(LEAF, 0)
        elif (
            token == "family" and self.grammar is STORED and not self.takes_pieces and _PIECE.fullmatch(text)
        ):
            self.vertex(text)
        elif token == "family":
            self.family(text)
        elif token in ("open", "call"):
            self.enter(0 if token == "open" else UNION if text[0] in "Uu" else JOIN)
            return True
        elif token in ("tilde", "copies"):
            copies = 0 if token == "tilde" else self.size(unicodedata.normalize("NFKC", text))
            self.flip ^= token == "tilde"
            self.prefixes.extend((copies, len(self.kinds), self.leaves, self.mentions))
            self.own_prefixes += 1
            return True
        elif (
            token == "close"
            and self.call
            and not (self.arguments or self.terms or self.factors or self.own_prefixes)
        ):
            self.emit(self.call, 0)
            self.leave(text)
        elif token == "symbolic":
            self.symbolic(text)
        elif token == "unclear":
            self.fail(
                f'{excerpt(text)} has lost a sign. Write K3^c or K2 * K3, or quote it as a name: "{text}".'
            )
        elif token == "end":
            self.fail("the expression ends where a vertex or “(” should follow.")
        elif text == '"':
            self.fail("this quotation mark is never closed.")
        else:
            self.fail(f"expected a vertex or “(”, but found {excerpt(text)}.")
        return False

    def operator(self, token: str, text: str) -> bool:
        """Take a token that follows a graph. Returns whether another graph must begin."""
        if token == "complement":
            self.complemented.append((self.first, len(self.kinds)))
            return False
        self.finish_operand()
        if token == "join":
            return True
        # K2 U K3, as ∪ comes out of some PDFs. At the start of a line, U( begins the next graph of a list.
        if text == "U" and self.grammar is not STORED and not self.starts_line():
            self.end_term()
            if token == "call":
                self.first = len(self.kinds)
                self.enter(0)
            return True
        if token not in ("union", "comma", "close", "end"):
            self.fail(f"expected + (union) or * (join) before {excerpt(text)}.")
        self.end_term()
        if token == "union":
            return True
        if self.terms > 1:
            self.emit(UNION, self.terms)
        self.terms = 0
        self.arguments += 1
        if token == "comma":
            if not self.call:
                self.fail("a comma belongs inside union(…) or join(…).")
            return True
        if token == "end":
            if self.frames:
                self.fail("this bracket is never closed.", self.opened)
            return False
        if not self.frames:
            self.fail(f"this {excerpt(text)} has no “(” before it.")
        if self.call:
            self.emit(self.call, self.arguments)
        self.leave(text)
        return False

    def starts_line(self) -> bool:
        return self.text[max(self.at - 80, 0) : self.at].rstrip(" \t").endswith("\n")

    def end_term(self) -> None:
        if self.factors > 1:
            self.emit(JOIN, self.factors)
        self.factors = 0
        self.terms += 1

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

    def apply_complements(self, first: int) -> None:
        """Swap kinds in the waiting ranges from this node on. Nested ones cancel: a node swaps once."""
        bounds: list[int] = []
        while self.complemented and self.complemented[-1][0] >= first:
            bounds += self.complemented.pop()
        bounds.sort()
        for start, stop in zip(bounds[::2], bounds[1::2], strict=True):
            self.kinds[start:stop] = self.kinds[start:stop].translate(SWAP_KINDS)

    def finish_operand(self) -> None:
        for _ in range(self.own_prefixes):
            copies, nodes, leaves, mentions = self.prefixes[-4:]
            del self.prefixes[-4:]
            if copies == 0:
                self.flip = not self.flip
            elif copies > 1:
                if self.mentions > mentions and self.repeated is None:
                    self.repeated = next(reversed(self.named)), self.at
                self.add_leaves((copies - 1) * (width := self.leaves - leaves))
                self.copy_pieces(leaves, width, copies)
                if copies * (len(self.kinds) - nodes) > 4 * MAX_VERTICES:
                    raise LimitError(f"Too many nodes: the limit is {MAX_VERTICES:,} vertices.")
                self.apply_complements(nodes)
                self.kinds += self.kinds[nodes:] * (copies - 1)
                self.arity += self.arity[nodes:] * (copies - 1)
                self.mentions += (copies - 1) * (self.mentions - mentions)
                self.emit(UNION, copies)
        self.own_prefixes = 0
        self.factors += 1

    def copy_pieces(self, first: int, width: int, copies: int) -> None:
        """Repeat the pieces among the `width` vertices from `first` on."""
        own = len(self.pieces)
        while own and self.pieces[own - 3] >= first:
            own -= 3
        if starts := self.pieces[own::3]:
            self.pieces += self.pieces[own:] * (copies - 1)
            self.pieces[own::3] = array("i", (s + i * width for i in range(copies) for s in starts))

    def emit(self, kind: int, children: int) -> None:
        self.kinds.append(opposite(kind) if self.flip else kind)
        self.arity.append(children)

    def add_leaves(self, count: int) -> None:
        self.leaves += count
        check_vertices(self.leaves)

    def size(self, digits: str) -> int:
        if not (digits.isascii() and digits.isdigit()):
            if any(map(str.isalpha, digits)):
                self.symbolic(digits)
            self.fail(f"expected a whole number, but found {excerpt(digits)}.")
        count = vertex_count(digits)
        if count == 0:
            self.fail("a size or a number of copies must be at least 1.")
        return count

    def symbolic(self, text: str) -> NoReturn:
        self.fail(
            f"{excerpt(text)} has a letter for a size. Write a number, or see Explore ▸ Families for a whole "
            "family in r. A vertex of this name needs quotation marks."
        )

    def vertex(self, name: str) -> None:
        if name in self.named and self.repeated is None:
            self.repeated = name, self.at
        self.all_a &= name == "a"
        self.named[name] = self.leaves
        self.mentions += 1
        self.add_leaves(1)
        self.emit(LEAF, 0)

    def family(self, text: str) -> None:
        letter, written, complemented = family_of(text)
        self.flip ^= complemented
        self.standard_graph(letter, [self.size(size) for size in written])
        self.flip ^= complemented

    def standard_graph(self, letter: str, sizes: list[int]) -> None:
        self.add_leaves(sum(sizes))
        if letter == "K":
            for size in sizes:
                self.kinds += bytes(size)
                self.arity += zeros(size)
                if size > 1:
                    self.emit(JOIN if len(sizes) == 1 else UNION, size)
            if len(sizes) > 1:
                self.emit(JOIN, len(sizes))
        elif len(sizes) > 1:
            self.fail(f"{letter} takes one number.")
        elif shape := _SMALL.get(f"{letter}{sizes[0]}"):
            for kind, children in shape:
                self.emit(kind, children)
        elif sizes[0] < 3:
            self.fail("a cycle needs at least 3 vertices.")
        elif self.takes_pieces:
            self.pieces.extend((self.leaves - sizes[0], sizes[0], letter == "C"))
            self.kinds += bytes(sizes[0])
            self.arity += zeros(sizes[0])
            self.emit(UNION, sizes[0])
        else:
            self.fail(f"{letter}{sizes[0]} is not a cograph: four vertices in a row are an induced path.")

    def names(self) -> Sequence[str]:
        if self.repeated and not (self.all_a and self.mentions == self.leaves):
            self.fail(f"the name {excerpt(self.repeated[0])} is used twice.", self.repeated[1])
        if self.repeated or not self.named:
            return NumberedNames(self.leaves)
        if len(self.named) == self.leaves:
            return tuple(self.named)
        by_leaf = {leaf: name for name, leaf in self.named.items()}
        fresh = fresh_names(self.named)
        return tuple([by_leaf.get(leaf) or next(fresh) for leaf in range(self.leaves)])
