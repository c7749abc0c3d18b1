"""Work that is put off until its result is read: a cached property without a lock, and a converted list."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class lazy(Generic[T]):
    """Python 3.11's `cached_property` locks all instances at once, so a worker would stall the window."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute
        self.__doc__ = compute.__doc__

    def __get__(self, instance: object, owner: type | None = None) -> T:
        if instance is None:
            return self  # type: ignore[return-value]
        return instance.__dict__.setdefault(self._compute.__name__, self._compute(instance))


class Converted(Sequence[T]):
    """A sequence whose items are converted one by one, each when it is first read."""

    def __init__(self, items: Sequence[Any], convert: Callable[[Any], T]) -> None:
        self._items, self._convert, self._done = items, convert, dict[int, T]()

    def __len__(self) -> int:
        return len(self._items)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(at := range(len(self._items))[index], range):
            return [self[each] for each in at]
        if at not in self._done:
            self._done[at] = self._convert(self._items[at])
        return self._done[at]
