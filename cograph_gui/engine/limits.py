"""Sizes past which input is refused, before memory is spent on it."""

from cograph_gui.engine.errors import LimitError

MAX_VERTICES = 10_000_000
MAX_EDGES = 20_000_000
MAX_FILE_BYTES = 256 * 2**20
MAX_DIGITS = 10_000


def check_vertices(count: int) -> None:
    if count > MAX_VERTICES:
        raise LimitError(f"Too many vertices: the limit is {MAX_VERTICES:,}.")


def check_edges(count: int) -> None:
    if count > MAX_EDGES:
        raise LimitError(f"Too many edges to list: the limit is {MAX_EDGES:,}.")


def vertex_count(digits: str) -> int:
    """Read a run of digits as a number of vertices, without converting an enormous one."""
    count = int(digits.lstrip("0")[:20] or "0")
    check_vertices(count)
    return count
