"""What a student has done in Practice: the results, and which graphs have come up."""

from __future__ import annotations

import json
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from cograph_gui.engine.numbers import counted
from cograph_gui.teaching.exercises import DIFFICULTIES, Exercise

_READY_AFTER = 3
"""Exercises in a row without help, after which a harder level is suggested."""
_LOOK_AHEAD, _REMEMBERED = 60, 500


class Result(NamedTuple):
    when: str
    task: str
    difficulty: str
    case: str
    number: int
    unaided: bool


def _shape(exercise: Exercise) -> int:
    """A hash of the exercise's graph that ignores vertex names, so that isomorphic graphs share it."""
    graph = exercise.snapshot.subject
    neighbours: list[list[int]] = [[] for _ in range(graph.order)]
    for u, v in graph.edges():
        neighbours[u].append(v)
        neighbours[v].append(u)
    marks = [0] * graph.order
    for _ in range(3):
        marks = [zlib.crc32(str(sorted(marks[v] for v in around)).encode()) for around in neighbours]
    return zlib.crc32(str(sorted(marks)).encode())


@dataclass
class PracticeRecord:
    results: list[Result] = field(default_factory=list)
    seen: list[int] = field(default_factory=list)
    """The `_shape` of each graph that has been set, the latest last."""

    @classmethod
    def read(cls, text: str) -> PracticeRecord:
        """Read a record that `text` wrote. Any other text gives an empty record."""
        try:
            results, seen = json.loads(text)
            return cls([Result(*each) for each in results], [int(each) for each in seen])
        except (ValueError, TypeError, OverflowError):
            return cls()

    def text(self) -> str:
        return json.dumps([self.results, self.seen])

    def note_set(self, exercise: Exercise) -> None:
        shape = _shape(exercise)
        self.seen = [*(each for each in self.seen[-_REMEMBERED:] if each != shape), shape]

    def fresh_number(self, first: int, make: Callable[[int], Exercise]) -> int:
        """The first exercise from this number on with a new graph.

        There are few small cotrees. Once they are used up, it is the one that was seen longest ago.
        """
        ages = {}
        for number in range(first, first + _LOOK_AHEAD):
            if (shape := _shape(make(number))) not in self.seen:
                return number
            ages[number] = self.seen.index(shape)
        return min(ages, key=ages.__getitem__)

    def score(self) -> str:
        if not self.results:
            return ""
        alone, level = sum(bool(each.unaided) for each in self.results), self.results[-1].difficulty
        text = f"{counted(len(self.results), 'exercise')} finished"
        text += f", {alone} without help." if alone else "."
        latest = [(each.difficulty, each.unaided) for each in self.results[-_READY_AFTER:]]
        if level in DIFFICULTIES[:-1] and latest == [(level, True)] * _READY_AFTER:
            text += f" You are ready for “{DIFFICULTIES[DIFFICULTIES.index(level) + 1]}”."
        return text

    def table(self) -> list[tuple[object, ...]]:
        return [
            ("finished", "exercise", "difficulty", "case", "number", "without help"),
            *((*each[:-1], "yes" if each.unaided else "no") for each in self.results),
        ]
