"""Reading expressions such as `(a + b) * 2K3`. The parser keeps its own stack, so depth is free."""

from __future__ import annotations

import re
from array import array
from collections.abc import Sequence
from typing import NoReturn

from cograph_gui.engine.errors import CographError, LimitError, excerpt
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.graphs.kinds import JOIN, LEAF, UNION, opposite
from cograph_gui.engine.graphs.names import NumberedNames, fresh_names
from cograph_gui.engine.graphs.tree_passes import zeros
from cograph_gui.engine.limits import MAX_VERTICES, check_vertices, vertex_count
from cograph_gui.engine.progress import STRIDE, report

_TOKEN = re.compile(
    r"""\s*(?:
      (?P<union>[+∪]) | (?P<join>[*⊗∨∇]) | (?P<open>\() | (?P<close>\)) | (?P<comma>,) | (?P<tilde>~)
    | (?P<call>(?i:union|join)|[UJ])\s*\(
    | (?P<family>[KPC]_?(?:[0-9]++(?!\w)|\{[^{}]*\}))
    | (?P<copies>[0-9]+) | (?P<name>[^\W\d]\w*+'*) | (?P<quoted>"(?:[^"\\]++|\\.)*+"|“[^”]*”)
    | (?P<other>\S) | (?P<end>\Z))""",
    re.VERBOSE,
)
_SMALL = {
    "P1": [(LEAF, 0)],
    "P2": [(LEAF, 0), (LEAF, 0), (JOIN, 2)],
    "P3": [(LEAF, 0), (LEAF, 0), (LEAF, 0), (UNION, 2), (JOIN, 2)],
    "C3": [(LEAF, 0), (LEAF, 0), (LEAF, 0), (JOIN, 3)],
    "C4": [(LEAF, 0), (LEAF, 0), (UNION, 2), (LEAF, 0), (LEAF, 0), (UNION, 2), (JOIN, 2)],
}
_ESCAPES = {"n": "\n", "r": "\r", "t": "\t"}


class ExpressionError(CographError):
    """A fault in an expression, with the `offset` of the character at fault."""

    def __init__(self, message: str, offset: int) -> None:
        super().__init__(message)
        self.offset = offset


def parse_expression(text: str) -> Forest:
    """The tree exactly as written, before normalising. O(length + vertices)."""
    return _Parser(text).parse()


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.at = 0
        self.kinds = bytearray()
        self.arity = array("i")
        self.leaves = 0
        self.named: dict[str, int] = {}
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

    def fail(self, problem: str, at: int | None = None) -> NoReturn:
        at = self.at if at is None else at
        line = self.text.count("\n", 0, at) + 1
        column = at - self.text.rfind("\n", 0, at)
        place = f"Line {line}, column {column}" if line > 1 else f"Column {column}"
        raise ExpressionError(f"{place}: {problem}", at)

    def parse(self) -> Forest:
        if not self.text.strip():
            raise ExpressionError("The expression is empty. Try K3 * 2K1.", 0)
        wants_operand = True
        for number, match in enumerate(_TOKEN.finditer(self.text)):
            token = match.lastgroup or "end"
            self.at = match.start(token)
            if number % STRIDE == 0:
                report("Reading", self.at / len(self.text))
            wants_operand = (
                self.operand(token, match[token]) if wants_operand else self.operator(token, match[token])
            )
            if token == "end":
                break
        return Forest(bytes(self.kinds), self.arity, self.names())

    def operand(self, token: str, text: str) -> bool:
        """Take a token where a graph must begin. Returns whether one is still awaited."""
        if token == "name":
            self.vertex(text)
        elif token == "quoted":
            if len(text) == 2:
                self.fail("a name cannot be empty.")
            escaped = re.sub(r"\\(.)", lambda m: _ESCAPES.get(m[1], m[1]), text[1:-1])
            self.vertex(escaped if text[0] == '"' else text[1:-1])
        elif token == "family" and text == "K1":  # most of a large saved document
            self.add_leaves(1)
            self.emit(LEAF, 0)
        elif token == "family":
            self.family(text)
        elif token in ("open", "call"):
            frame = self.opened, self.call, self.arguments, self.terms, self.factors, self.own_prefixes
            self.frames.extend(frame)
            self.opened = self.at
            self.call = 0 if token == "open" else UNION if text[0] in "Uu" else JOIN
            self.arguments = self.terms = self.factors = self.own_prefixes = 0
            return True
        elif token in ("tilde", "copies"):
            copies = 0 if token == "tilde" else self.size(text)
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
            self.leave()
        elif token == "end":
            self.fail("the expression ends where a vertex or “(” should follow.")
        elif text == '"':
            self.fail("this quotation mark is never closed.")
        else:
            self.fail(f"expected a vertex or “(”, but found {excerpt(text)}.")
        self.finish_operand()
        return False

    def operator(self, token: str, text: str) -> bool:
        if token == "join":
            return True
        if token not in ("union", "comma", "close", "end"):
            self.fail(f"expected + (union) or * (join) before {excerpt(text)}.")
        if self.factors > 1:
            self.emit(JOIN, self.factors)
        self.factors = 0
        self.terms += 1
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
            self.fail("this “)” has no “(” before it.")
        if self.call:
            self.emit(self.call, self.arguments)
        self.leave()
        self.finish_operand()
        return False

    def leave(self) -> None:
        self.opened, self.call, self.arguments, self.terms, self.factors, self.own_prefixes = self.frames[-6:]
        del self.frames[-6:]

    def finish_operand(self) -> None:
        for _ in range(self.own_prefixes):
            copies, nodes, leaves, mentions = self.prefixes[-4:]
            del self.prefixes[-4:]
            if copies == 0:
                self.flip = not self.flip
            elif copies > 1:
                if self.mentions > mentions and self.repeated is None:
                    self.repeated = next(reversed(self.named)), self.at
                self.add_leaves((copies - 1) * (self.leaves - leaves))
                if copies * (len(self.kinds) - nodes) > 4 * MAX_VERTICES:
                    raise LimitError(f"Too many nodes: the limit is {MAX_VERTICES:,} vertices.")
                self.kinds += self.kinds[nodes:] * (copies - 1)
                self.arity += self.arity[nodes:] * (copies - 1)
                self.mentions += (copies - 1) * (self.mentions - mentions)
                self.emit(UNION, copies)
        self.own_prefixes = 0
        self.factors += 1

    def emit(self, kind: int, children: int) -> None:
        self.kinds.append(opposite(kind) if self.flip else kind)
        self.arity.append(children)

    def add_leaves(self, count: int) -> None:
        self.leaves += count
        check_vertices(self.leaves)

    def size(self, digits: str) -> int:
        if not (digits.isascii() and digits.isdigit()):
            self.fail(f"expected a whole number, but found {excerpt(digits)}.")
        count = vertex_count(digits)
        if count == 0:
            self.fail("a size or a number of copies must be at least 1.")
        return count

    def vertex(self, name: str) -> None:
        if name in self.named and self.repeated is None:
            self.repeated = name, self.at
        self.all_a &= name == "a"
        self.named[name] = self.leaves
        self.mentions += 1
        self.add_leaves(1)
        self.emit(LEAF, 0)

    def family(self, text: str) -> None:
        sizes = [self.size(part.strip()) for part in text[1:].strip("_{}").split(",")]
        self.add_leaves(sum(sizes))
        if text[0] == "K":
            for size in sizes:
                self.kinds += bytes(size)
                self.arity += zeros(size)
                if size > 1:
                    self.emit(JOIN if len(sizes) == 1 else UNION, size)
            if len(sizes) > 1:
                self.emit(JOIN, len(sizes))
        elif len(sizes) > 1:
            self.fail(f"{text[0]} takes one number.")
        elif shape := _SMALL.get(f"{text[0]}{sizes[0]}"):
            for kind, children in shape:
                self.emit(kind, children)
        elif sizes[0] < 3:
            self.fail("a cycle needs at least 3 vertices.")
        else:
            self.fail(f"{text[0]}{sizes[0]} is not a cograph: four vertices in a row are an induced path.")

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
