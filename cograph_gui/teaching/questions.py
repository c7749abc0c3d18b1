"""A question on a lesson's page, with what it takes to mark a reply. Data only."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from cograph_gui.drawing.typeset.notation import joined, number, prose
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.limits import MAX_STORED_DIGITS
from cograph_gui.engine.numbers import Rational, parse_number, typed
from cograph_gui.formats.files import native

LETTERS = "ABCDEF"
"""The letters that label a question's choices."""


@dataclass(frozen=True)
class Question:
    """With `choices`, the answer is the letter `right`; otherwise it is the `number`, if there is one.

    With neither it is an open question, which only its `reason` answers.
    """

    ask: str
    reason: str
    choices: tuple[str, ...] = ()
    right: str = ""
    number: Rational | None = None
    unread: str | None = None
    """In a draft, what was typed for the `number`, while that is no number."""

    def check_finished(self) -> None:
        """Raises `CographError` if a choice or the number is still to be written."""
        if self.unread is not None:
            parse_number(self.unread, MAX_STORED_DIGITS)
        for letter, choice in zip(LETTERS, self.choices, strict=False):
            if not choice.strip():
                raise CographError(f"choice {letter} is empty.")

    def is_right(self, reply: str) -> bool:
        """The reply is a choice's letter, or a number in any spelling. Other text is a `CographError`."""
        return reply == self.right if self.choices else parse_number(reply) == self.number

    def typeset(self) -> tuple[str, tuple[str, ...], str]:
        """The question, its choices, and the answer with its reason, as they are shown."""
        answer = prose(self.reason)
        if self.choices or self.number is not None:
            value = self.right if self.number is None else number(self.number)
            answer = joined(" ", (prose(r"$\textbf{Answer:}$ $\mathbf{#value}$.", value=value), answer))
        return prose(self.ask), tuple(map(prose, self.choices)), answer

    def to_data(self) -> dict[str, Any]:
        """As it is stored in a lesson."""
        data: dict[str, Any] = {"ask": self.ask}
        if self.choices:
            data |= {"choices": list(self.choices), "right": self.right}
        elif self.number is not None:
            data["number"] = typed(self.number)
        elif self.unread is not None:
            data["number"] = self.unread
        return data | {"reason": self.reason}


def number_question(ask: str, reason: str, answer: str) -> Question:
    """An `answer` that is no number is kept as it was typed."""
    try:
        return Question(ask, reason, number=parse_number(answer, MAX_STORED_DIGITS))
    except CographError:
        return Question(ask, reason, unread=answer)


def read_question(data: dict[str, Any]) -> Question:
    """The reverse of `Question.to_data`."""
    ask, reason = (native.entry(data, key, str, None) for key in ("ask", "reason"))
    if not data.keys() & {"choices", "right"}:
        if "number" not in data:
            return Question(ask, reason)
        return number_question(ask, reason, native.entry(data, "number", str, None))
    choices = tuple(native.entry(data, "choices", list, []))
    if not all(isinstance(choice, str) for choice in choices):  # in a draft they may be empty
        raise CographError("“choices” should be a list of texts.")
    if "number" in data or not 2 <= len(choices) <= len(LETTERS):
        raise CographError(f"a question has either 2 to {len(LETTERS)} “choices”, or a “number”.")
    if data.get("right") not in list(letters := LETTERS[: len(choices)]):
        raise CographError(f"“right” must be the letter of a choice: {', '.join(letters)}.")
    return Question(ask, reason, choices, data["right"])
