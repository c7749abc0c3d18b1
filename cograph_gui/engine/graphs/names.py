"""Vertex names: the default ones, and keeping them distinct."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import count
from typing import overload

from cograph_gui.engine.graphs.immutable import Immutable


class NumberedNames(Immutable, Sequence[str]):
    """v1, v2, …, vn (or another prefix and start), without a string for each."""

    prefix: str
    numbers: range

    def __init__(self, length: int, prefix: str = "v", start: int = 1) -> None:
        vars(self).update(prefix=prefix, numbers=range(start, start + length))

    def __len__(self) -> int:
        return len(self.numbers)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[str, ...]: ...
    def __getitem__(self, index: int | slice) -> str | tuple[str, ...]:
        if isinstance(index, slice):
            return tuple([f"{self.prefix}{number}" for number in self.numbers[index]])
        return f"{self.prefix}{self.numbers[index]}"

    def __iter__(self) -> Iterator[str]:
        return (f"{self.prefix}{number}" for number in self.numbers)

    def __contains__(self, name: object) -> bool:
        digits = str(name)[len(self.prefix) :]
        if not (digits.isascii() and digits.isdigit() and len(digits) < 12):
            return False
        return int(digits) in self.numbers and name == f"{self.prefix}{int(digits)}"

    def index(self, name: str, start: int = 0, stop: int | None = None) -> int:
        """The vertex with this name, in constant time."""
        if name not in self:
            raise ValueError(name)
        return int(name[len(self.prefix) :]) - self.numbers.start


def are_default(names: Sequence[str]) -> bool:
    """Whether the names are v1, v2, … in order, so that an expression can leave them out."""
    if isinstance(names, NumberedNames):
        return names.prefix == "v" and names.numbers.start == 1
    return all(name == f"v{number}" for number, name in enumerate(names, 1))


def fresh_names(taken: Container[str]) -> Iterator[str]:
    """v1, v2, …, skipping names in use."""
    return (name for number in count(1) if (name := f"v{number}") not in taken)


def distinct(labels: Iterable[str]) -> tuple[str, ...]:
    """The labels, with (2), (3), … after repeats, so that two vertices with one label stay two."""
    names = list(labels)
    taken = set(names)
    if len(taken) < len(names):
        last: dict[str, int] = {}
        for position, label in enumerate(names):
            if label not in last:
                last[label] = 1
                continue
            while names[position] in taken:
                last[label] += 1
                names[position] = f"{label} ({last[label]})"
            taken.add(names[position])
    return tuple(names)
