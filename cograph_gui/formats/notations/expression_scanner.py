"""A compiled reader for long expressions of the regular kind that programs write.

It knows union, join, brackets, `union(…)` and `join(…)`; and either a name for every vertex, or else Kn and
nK1. Both grammars read these alike. It gives up at anything else, a fault included, and the parser in
`expression.py` then starts afresh, so every note and error comes from there.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

import numpy as np

from cograph_gui.engine.compilation import Buffer, compiler
from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.graphs.kinds import JOIN, UNION
from cograph_gui.engine.graphs.tree_passes import zeros
from cograph_gui.engine.limits import MAX_VERTICES, check_vertices
from cograph_gui.engine.progress import report

# A token is one of these marks, or stands for vertices. Then it is n for Kn, or for a name 1, and −n for nK1,
# always times `_VERTICES`.
_UNKNOWN, _BLANK, _WORD, _PLUS, _STAR, _COMMA, _CLOSE, _END, _OPEN, _OPEN_UNION, _OPEN_JOIN = range(11)
_VERTICES = 16

_ROLES = np.full(256, _UNKNOWN, np.int64)
_ROLES[list(b" \t\n")] = _BLANK
_ROLES[[byte for byte in range(128) if chr(byte).isalnum() or chr(byte) == "_"]] = _WORD
_ROLES[list(b"+*,)(")] = _PLUS, _STAR, _COMMA, _CLOSE, _OPEN

_QUOTE, _BACKSLASH, _SPACE, _NEWLINE, _ZERO, _ONE, _NINE, _K, _P, _C = b'"\\ \n019KPC'
_CUP, _TIMES, _UNION_CALL, _JOIN_CALL = (int.from_bytes(t.encode()) for t in ("∪", "⊗", "union", "join"))
_PADDING = bytes(3)
_FNV_PRIME = 0x100000001B3
_NAMES_AT_ONCE = 1 << 18
"""In bytes. The window's thread gets its turn between two such blocks."""


def scanned(text: str) -> Forest | None:
    """The tree exactly as written, or None if the text is not of the regular kind. O(length + vertices)."""
    return compiler.choose(lambda: _scanned(text), lambda: None, "scan", 1)


def _scanned(text: str) -> Forest | None:
    report("Reading", 0)
    data = np.frombuffer(text.encode(errors="surrogatepass") + _PADDING, np.uint8)
    tokens, letters = np.empty(len(data), np.int32), np.empty(len(data), np.uint8)
    hashes = np.empty(len(data), np.int64)
    length, order, named, written = compiler.compile(_tokenize)(data, tokens, letters, hashes)
    if not length or named not in (0, order) or _has_repeats(hashes[:named]):
        return None
    kinds, arity = bytearray(order + length), zeros(order + length)
    size = compiler.compile(_assemble)(tokens[:length], kinds, arity, np.empty((length, 4), np.int32))
    if not size:
        return None
    check_vertices(order)
    del kinds[size:], arity[size:]
    names = tuple(chain.from_iterable(_names(letters[:written].tobytes()))) if named else None
    return Forest(bytes(kinds), arity, names)


def _has_repeats(hashes: np.ndarray) -> bool:
    hashes.sort()
    return bool((hashes[1:] == hashes[:-1]).any())


def _names(letters: bytes) -> Iterator[list[str]]:
    start = 0
    while start < len(letters):
        report("Reading", start / len(letters))
        stop = letters.find(b"\n", min(start + _NAMES_AT_ONCE, len(letters) - 1))
        yield letters[start:stop].decode(errors="surrogatepass").split("\n")
        start = stop + 1


def _tokenize(text: Buffer, tokens: Buffer, letters: Buffer, hashes: Buffer) -> tuple[int, int, int, int]:
    """Fill in the tokens of a padded text. Each name gets a hash, and a line of its own in `letters`.

    Returns the numbers of tokens, of vertices, of names and of bytes in `letters`; or zeros, to give up.
    """
    at = length = order = named = written = 0
    while at < len(text) - len(_PADDING):
        byte = text[at]
        token, size = _ROLES[byte], 0
        if byte >= 128:
            sign = 65536 * byte + 256 * text[at + 1] + text[at + 2]
            token, at = _PLUS if sign == _CUP else _STAR if sign == _TIMES else _UNKNOWN, at + 3
        elif byte == _K or _ZERO <= byte <= _NINE:
            at += byte == _K
            while _ZERO <= text[at] <= _NINE and size <= MAX_VERTICES:
                size, at = 10 * size + text[at] - _ZERO, at + 1
            token = size * _VERTICES
            if byte != _K:
                token, at = -token if text[at] == _K and text[at + 1] == _ONE else _UNKNOWN, at + 2
        elif byte == _QUOTE or (token == _WORD and byte != _P and byte != _C and text[at + 1] != _K):
            quoted, first, hashed, word = byte == _QUOTE, written, 0, 0
            at += quoted
            while _ROLES[text[at]] == _WORD or (quoted and text[at] >= _SPACE):
                if text[at] == _QUOTE or text[at] == _BACKSLASH:
                    break
                hashed, word = (hashed ^ text[at]) * _FNV_PRIME, 256 * word + text[at]
                letters[written], written, at = text[at], written + 1, at + 1
            if not quoted and _ROLES[text[at]] == _OPEN and written - first <= len("union"):
                token = _OPEN_UNION if word == _UNION_CALL else _OPEN_JOIN if word == _JOIN_CALL else _UNKNOWN
                written, at = first, at + 1
            elif not quoted or (text[at] == _QUOTE and written > first):
                letters[written], hashes[named] = _NEWLINE, hashed
                token, size, written, named, at = _VERTICES, 1, written + 1, named + 1, at + quoted
        else:
            at += 1
        order += size
        if token in (_UNKNOWN, _WORD) or order > MAX_VERTICES:  # P4, C5 and rK2 are no names
            return 0, 0, 0, 0
        tokens[length] = token
        length += token != _BLANK
    tokens[length] = _END
    return length + 1, order, named, written


def _assemble(tokens: Buffer, kinds: Buffer, arity: Buffer, frames: Buffer) -> int:
    """Fill in the interior nodes among the leaves that the buffers start as. Returns the length, or 0.

    A frame is an open bracket: its call kind, and how many arguments, terms and factors it has.
    """
    size = depth = call = arguments = terms = factors = 0
    wants_operand = True
    for token in tokens:
        if wants_operand != (token < 0 or token >= _OPEN):
            return 0
        if abs(token) >= _VERTICES:
            count = abs(token) // _VERTICES
            size, wants_operand = size + count, False
            if count > 1:
                kinds[size], arity[size], size = JOIN if token > 0 else UNION, count, size + 1
            continue
        if wants_operand:
            frame, depth = frames[depth], depth + 1
            frame[0], frame[1], frame[2], frame[3] = call, arguments, terms, factors
            call = UNION if token == _OPEN_UNION else JOIN if token == _OPEN_JOIN else 0
            arguments = terms = factors = 0
            continue
        factors, wants_operand = factors + 1, token != _CLOSE
        if token == _STAR:
            continue
        if factors > 1:
            kinds[size], arity[size], size = JOIN, factors, size + 1
        terms, factors = terms + 1, 0
        if token == _PLUS:
            continue
        if terms > 1:
            kinds[size], arity[size], size = UNION, terms, size + 1
        arguments, terms = arguments + 1, 0
        if token == _COMMA and call:
            continue
        if token != _CLOSE or not depth:
            return size if token == _END and not depth else 0
        if call:
            kinds[size], arity[size], size = call, arguments, size + 1
        frame, depth = frames[depth - 1], depth - 1
        call, arguments, terms, factors = frame[0], frame[1], frame[2], frame[3]
    return 0
