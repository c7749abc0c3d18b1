"""What the window and a worker process say to each other, and how jobs and results are pickled."""

from __future__ import annotations

import io
import pickle
import struct
from array import array
from collections.abc import Callable, Sequence
from enum import IntEnum
from functools import cached_property
from typing import Any, BinaryIO, overload

import cloudpickle
from flint import fmpz_poly

from cograph_gui.engine.graphs.cotree import Forest
from cograph_gui.engine.numbers import Rational

OUT_OF_MEMORY = 12
"""The exit status of a worker that ran out of memory."""
_HEADER = struct.Struct("<BQ")
_BLOCK = 1024
_PACKED_FROM = 20_000
"""This many rationals or names take a noticeable time to send one by one."""


class Kind(IntEnum):
    """The kinds of message. The first four go to the worker, and the others come back from it."""

    KEEP = 0
    FORGET = 1
    JOB = 2
    STOP = 3
    PROGRESS = 4
    CALL = 5
    RESULT = 6
    ERROR = 7


Piece = bytes | memoryview
Message = tuple[Kind, Sequence[Piece]]
"""A kind and a body. The body is in pieces, since joining a large one would block other threads."""


def send(pipe: BinaryIO, kind: Kind, pieces: Sequence[Piece] = ()) -> None:
    """Write one message."""
    pipe.write(_HEADER.pack(kind, sum(map(len, pieces))))
    pipe.writelines(pieces)
    pipe.flush()


def receive(pipe: BinaryIO) -> tuple[Kind, bytes] | None:
    """The next message, or None once the other process has ended."""
    if len(header := pipe.read(_HEADER.size)) < _HEADER.size:
        return None
    kind, length = _HEADER.unpack(header)
    return (Kind(kind), body) if len(body := pipe.read(length)) == length else None


class PackedRationals(Sequence[Rational]):
    """A long list of rationals, kept as text. Only those that are looked at become objects.

    A trace has seven for each vertex, and a table shows a dozen.
    """

    def __init__(self, values: list[Rational], check: Callable[[], object]) -> None:
        self._length = len(values)
        self._blocks: list[bytes] = []
        self._open: tuple[int, list[str]] = -1, []
        for start in range(0, len(values), _BLOCK):
            check()
            block = values[start : start + _BLOCK]
            texts = {key: str(value) for key, value in dict(zip(map(id, block), block, strict=True)).items()}
            self._blocks.append(" ".join(map(texts.__getitem__, map(id, block))).encode())

    def __len__(self) -> int:
        return self._length

    @overload
    def __getitem__(self, index: int) -> Rational: ...
    @overload
    def __getitem__(self, index: slice) -> list[Rational]: ...
    def __getitem__(self, index: int | slice) -> Rational | list[Rational]:
        if isinstance(index, slice):
            return [self[each] for each in range(self._length)[index]]
        number, place = divmod(range(self._length)[index], _BLOCK)
        if (opened := self._open)[0] != number:
            opened = self._open = number, self._blocks[number].decode().split()
        return Rational(opened[1][place])


class _PackedNames:
    """A long tuple of strings, joined in blocks. A `Packer` would otherwise be asked about each string."""

    def __init__(self, names: tuple[str, ...], check: Callable[[], object]) -> None:
        self._blocks: list[str | tuple[str, ...]] = []
        for start in range(0, len(names), _BLOCK):
            check()
            joined = "\0".join(block := names[start : start + _BLOCK])
            self._blocks.append(joined if joined.count("\0") == len(block) - 1 else block)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The tuple again."""
        names: list[str] = []
        for block in self._blocks:
            names += block.split("\0") if isinstance(block, str) else block
        return tuple(names)


def is_kept(value: object) -> bool:
    """Whether an object is sent to a worker only once and kept there: a graph, or anything with a `memo`."""
    return isinstance(value, Forest) or hasattr(type(value), "memo")


class Packer(cloudpickle.Pickler):
    """Pickles functions too. An object for which `name_of` gives a name is sent as just that name.

    `check` is called now and then, and may raise to stop. Graphs go without the tables that are `left_out`.
    """

    def __init__(
        self,
        name_of: Callable[[Any], object],
        check: Callable[[], object] = bool,
        left_out: Sequence[str] = (),
    ) -> None:
        super().__init__(self, pickle.HIGHEST_PROTOCOL)
        self._name_of, self._check, self._left_out = name_of, check, ("memo", *left_out)
        self._pieces: list[Piece] = []
        self._packed: dict[int, tuple[object, object]] = {}

    def pack(self, value: object) -> list[Piece]:
        """The body of a message. A packer is used once."""
        try:
            self.dump(value)
            return self._pieces
        finally:  # it is its own file, so only the collector frees it, and must not find a graph in it
            self.clear_memo()
            self.__dict__.clear()

    def write(self, piece: bytes | pickle.PickleBuffer) -> None:
        """Take the next piece of the pickle."""
        self._check()
        self._pieces.append(piece.raw() if isinstance(piece, pickle.PickleBuffer) else piece)

    def persistent_id(self, value: Any) -> object:
        """The name of an object, a long list of rationals or tuple of strings packed, or else None."""
        if type(value) is not list and (name := self._name_of(value)) is not None:
            return name
        if type(value) not in (list, tuple) or len(value) < _PACKED_FROM:
            return None
        if id(value) not in self._packed:
            entry, packing = (Rational, PackedRationals) if type(value) is list else (str, _PackedNames)
            if set(map(type, value)) != {entry}:
                return None
            self._packed[id(value)] = value, packing(value, self._check)
        return self._packed[id(value)][1]

    def reducer_override(self, value: Any) -> Any:
        """FLINT's polynomials cannot pickle themselves. A graph's `memo` stays where it was worked out."""
        if type(value) is fmpz_poly:
            return fmpz_poly, (value.coeffs(),)
        if isinstance(value, array):  # its own way would first copy it
            return type(value), (value.typecode, pickle.PickleBuffer(value))
        if is_kept(value):
            state = vars(value).copy()
            for name in self._left_out:
                state.pop(name, None)
            return object.__new__, (type(value),), state
        return super().reducer_override(value)


class _Reader:
    """Unpickling asks for 64 kB at a time, and other threads get their turn whenever Python code runs."""

    def __init__(self, body: bytes, check: Callable[[], object]) -> None:
        self._stream, self._check = io.BytesIO(body), check
        self.readline, self.readinto = self._stream.readline, self._stream.readinto

    def read(self, size: int) -> bytes:
        self._check()
        return self._stream.read(size)


class Unpacker(pickle.Unpickler):
    """Loads what a `Packer` packed. `named` gives the object for a name."""

    def __init__(
        self, body: bytes, named: Callable[[Any], object], check: Callable[[], object] = bool
    ) -> None:
        super().__init__(_Reader(body, check))
        self._named = named

    def persistent_load(self, name: Any) -> object:
        """The object that was sent as this name."""
        if isinstance(name, _PackedNames):
            return name.names
        return name if isinstance(name, PackedRationals) else self._named(name)
