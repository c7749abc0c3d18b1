"""What keeps a cotree from changing once it is built."""

from __future__ import annotations

from array import array
from typing import Any, NoReturn


def _refuse(self: object, *_: Any) -> NoReturn:
    raise TypeError("A cotree is immutable. Build another instead of changing it.")


class Immutable:
    """Its attributes are set once, through `vars(self)`, and can be neither replaced nor deleted."""

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"{type(self).__name__} is immutable, so {name!r} cannot be set.")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"{type(self).__name__} is immutable, so {name!r} cannot be deleted.")


class _FrozenArray(array):
    __setitem__ = __delitem__ = __iadd__ = __imul__ = _refuse
    append = extend = insert = pop = remove = reverse = clear = _refuse
    byteswap = frombytes = fromfile = fromlist = _refuse


def frozen(numbers: array[int]) -> array[int]:
    """A copy that refuses changes. Its slices and sums are ordinary arrays again."""
    return numbers if isinstance(numbers, _FrozenArray) else _FrozenArray("i", numbers)
