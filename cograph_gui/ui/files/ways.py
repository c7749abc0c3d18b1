"""The ways in which one input can be read."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from cograph_gui.formats.reading import Source


class Way(NamedTuple):
    """How to read an input. None leaves the choice to the program."""

    format: str | None = None
    encoding: str | None = None


Reader = Callable[[str | None, str | None], "Source"]
"""Reads one input, given the fields of a `Way`."""
