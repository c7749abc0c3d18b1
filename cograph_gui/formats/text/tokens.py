"""A token stream that knows its place, for the formats with brackets."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.progress import STRIDE, report
from cograph_gui.formats.text.decoding import error_at, error_on


class Tokens:
    """Yields (group name, text) for each match of a pattern, leaving out the group called `skip`."""

    def __init__(self, pattern: re.Pattern[str], text: str) -> None:
        self.pattern, self.text = pattern, text
        self.start = self.end = self._count = 0

    def __iter__(self) -> Tokens:
        return self

    def __next__(self) -> tuple[str, str]:
        while match := self.pattern.search(self.text, self.end):
            self.start, self.end = match.span()
            self._count += 1
            if self._count % STRIDE == 0:
                report("Reading", self.end / len(self.text))
            if match.lastgroup != "skip":
                return match.lastgroup or "", match[0]
        raise StopIteration

    @contextmanager
    def located(self) -> Iterator[None]:
        """Give any error raised inside the line of the current token."""
        try:
            yield
        except CographError as error:
            raise error_at(self.text, self.start, str(error)) from None


class Lines:
    """Numbered lines, with the same service."""

    def __init__(self, lines: Iterator[tuple[int, str]]) -> None:
        self._lines = lines
        self.number = 1

    def __iter__(self) -> Iterator[str]:
        for number, line in self._lines:
            self.number = number
            yield line.strip()

    @contextmanager
    def located(self) -> Iterator[None]:
        try:
            yield
        except CographError as error:
            raise error_on(self.number, str(error)) from None
