"""A run of Diagonalize to click through, in a notebook or a web browser. Qt is loaded only to draw it."""

from __future__ import annotations

import os
from fractions import Fraction
from html import escape
from pathlib import Path

from cograph_gui.api.inputs import GraphLike, subject
from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.limits import MAX_HANDOUT_ORDER
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import counted, rational
from cograph_gui.host.disk import write_file


class Playback:
    """What `playback` returns. A notebook shows it as a page with Back and Next, which `save` writes."""

    def __init__(self, snapshot: Snapshot, why: bool) -> None:
        self._snapshot, self._why, self._page = snapshot, why, ""

    def __repr__(self) -> str:
        vertices = counted(self._snapshot.content.order, "vertex", "vertices")
        return f"<Playback of {vertices} at x = {self._snapshot.x}>"

    def html(self) -> str:
        """The whole web page. Raises `CographError` if Qt, which measures the text, cannot be loaded."""
        from cograph_gui.host.qt_start import borrowed_application

        if not self._page:
            with borrowed_application(headless=True):
                from cograph_gui.teaching.sharing.web_pages import run_html
                from cograph_gui.teaching.traces.choice import trace_of

                self._page = run_html(trace_of(self._snapshot), why=self._why)
        return self._page

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the page as one file, which needs no server and no network."""
        write_file(Path(path), self.html())

    def _repr_html_(self) -> str:
        """The page in an iframe, so that it shares no style, script or key with the rest of the notebook."""
        return (
            '<iframe title="The steps of Diagonalize" sandbox="allow-scripts" width="100%" height="640" '
            f'style="border: 0; max-width: 900px" srcdoc="{escape(self.html())}"></iframe>'
        )


def playback(
    graph: GraphLike,
    x: int | float | Fraction | str = 0,
    matrix: str = "adjacency",
    *,
    any_graph: bool = False,
    weight: str | None = None,
    why: bool = False,
) -> Playback:
    """The run that `steps` lists, with a picture and sentences for each step.

    As the last line of a notebook's cell, it appears as a page to click through. With `why`, each case is
    derived where it first occurs. It takes what `steps` takes and raises what that raises; past 100 vertices
    it raises `LimitError`.

    >>> playback("2K2 * K3", x="1/2")
    <Playback of 7 vertices at x = 1/2>
    """
    content = subject(graph, any_graph, weight)
    if content.order > MAX_HANDOUT_ORDER:
        raise LimitError(
            f"A run is drawn for up to {MAX_HANDOUT_ORDER} vertices. `steps` lists a longer one."
        )
    if not content.order:
        raise CographError("The graph has no vertices, so there is nothing to draw.")
    snapshot = Snapshot(content, x=rational(x), matrix=Matrix.named(matrix)).settled()
    snapshot.graph_matrix()  # a graph that has no such matrix is refused now, and not when it is drawn
    return Playback(snapshot, why)
