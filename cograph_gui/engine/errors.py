"""The errors a user can cause. Their messages are written to be shown as they are."""

from collections.abc import Sequence


class CographError(ValueError):
    """Input that cannot be used. The message names the cause."""

    def __reduce__(self) -> tuple[object, ...]:
        """Pickled without its constructor, whose arguments vary, so that it can leave a worker process."""
        return _revived, (type(self), self.args), vars(self)


def _revived(kind: type[CographError], args: tuple[object, ...]) -> CographError:
    return kind.__new__(kind, *args)


class LimitError(CographError):
    """Input or work past a documented limit."""


class NotACographError(CographError):
    """The graph has an induced path on four vertices, given in path order as `p4`."""

    def __init__(self, p4: Sequence[str], opt_in: str = "") -> None:
        """`opt_in` is the flag or argument that would have got an answer all the same."""
        super().__init__(p4_sentence(p4) + (f" Or pass {opt_in} to answer for any graph." if opt_in else ""))
        self.p4 = tuple(p4)


def p4_sentence(p4: Sequence[str]) -> str:
    """Why this induced path rules out a cotree, and what to do about it."""
    path = " – ".join(p4)
    return f"Not a cograph: {path} is an induced path. Add or remove one edge among these four."


def excerpt(text: str, length: int = 30) -> str:
    """Quote a piece of the user's input, on one line and of bounded length."""
    shown = "".join(c if c.isprintable() else " " for c in text[:length])
    return f"“{shown}{'…' if len(text) > length else ''}”"
