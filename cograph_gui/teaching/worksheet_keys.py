"""The secret from which a set of worksheets is derived, such as 7QFM-2XD9-TRB4."""

from __future__ import annotations

import secrets

from cograph_gui.engine.errors import CographError, excerpt

_ALPHABET = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"
"""None that look alike on paper. There are 31, a prime, so the last one catches any one slip or swap."""
_LENGTH = 12


def _checksum(letters: str) -> int:
    return sum(place * _ALPHABET.index(letter) for place, letter in enumerate(letters, 1)) % len(_ALPHABET)


def _grouped(letters: str) -> str:
    return "-".join(letters[start : start + 4] for start in range(0, _LENGTH, 4))


def new_key() -> str:
    """A key that nobody can guess."""
    start = "".join(secrets.choice(_ALPHABET) for _ in range(_LENGTH - 1))
    return _grouped(next(start + last for last in _ALPHABET if _checksum(start + last) == 0))


def parse_key(text: str) -> str:
    """A key as it was typed. A mistyped one is refused, since it would give other worksheets."""
    letters = "".join(letter for letter in text.upper() if letter.isalnum())
    if len(letters) != _LENGTH or not set(letters) <= set(_ALPHABET) or _checksum(letters):
        raise CographError(
            f"{excerpt(text)} is not the key of a worksheet. "
            f"Copy its {_LENGTH} letters and digits from the top of the answers."
        )
    return _grouped(letters)
