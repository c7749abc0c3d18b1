"""What the functions of the API return, and how each shows itself in a notebook."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from html import escape
from typing import TYPE_CHECKING, Any, NamedTuple

from cograph_gui.engine.diagonalize.theorems import isomorphic
from cograph_gui.engine.graphs import cotree as engine
from cograph_gui.engine.graphs.graph import to_networkx
from cograph_gui.engine.numbers import Rational, pretty

if TYPE_CHECKING:
    import networkx as nx
    import numpy as np

_ROWS_SHOWN = 40


def fraction(value: Rational) -> Fraction:
    return Fraction(int(value.p), int(value.q))


class Cotree(engine.Cotree):
    """A cograph, as its cotree in normal form. It is immutable, and a notebook draws it.

    Two cotrees are equal if they are the same graph: the same vertex names, and the same edges between
    them. The order of children does not matter. `is_isomorphic` disregards the names too.

    >>> from cograph_gui import cotree
    >>> cotree("a * (b + c)") == cotree("(c + b) * a"), cotree("a * (b + c)") == cotree("b * (a + c)")
    (True, False)
    >>> cotree("a * (b + c)").is_isomorphic(cotree("b * (a + c)"))
    True
    """

    _nodes: Mapping[str, Hashable] = {}

    @classmethod
    def of(cls, tree: engine.Cotree, nodes: Mapping[str, Hashable] | None = None) -> Cotree:
        """The engine's tree with the tables that it has built, and the caller's node for each name."""
        if isinstance(tree, Cotree):
            return tree
        vars(own := cls.__new__(cls)).update(vars(tree), _nodes=nodes or {})
        return own

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, engine.Cotree):
            return NotImplemented
        shapes: dict[object, int] = {}

        def shape(tree: engine.Cotree) -> list[int]:
            return tree.fold(
                lambda vertex: shapes.setdefault(tree.names[vertex], len(shapes)),
                lambda node, children: shapes.setdefault((tree.kinds[node], *sorted(children)), len(shapes)),
            )

        return self is other or (len(self.kinds) == len(other.kinds) and shape(self) == shape(other))

    def __hash__(self) -> int:
        return hash((self.order, self.edge_count, len(self.kinds), sum(self.descent.depths)))

    def is_isomorphic(self, other: Cotree) -> bool:
        """Whether the two are one graph, up to the names of their vertices."""
        return isomorphic(self, other)

    def to_networkx(self) -> nx.Graph:
        """The graph, with the nodes of the networkx graph that it was made from, or else its names."""
        return to_networkx(self, [self._nodes.get(name, name) for name in self.names])

    def _repr_svg_(self) -> str | None:
        """The picture. Only this loads Qt, which needs no display for it."""
        from cograph_gui.host.qt_start import borrowed_application

        if not self.order:
            return None
        with borrowed_application(headless=True):
            from cograph_gui.drawing.figures.tree_figure import whole_tree
            from cograph_gui.drawing.frames import Frame
            from cograph_gui.drawing.output.painted_files import to_svg

            width, height = min(900, 200 + 44 * self.order), min(600, 160 + 60 * max(self.descent.depths))
            return to_svg(whole_tree(Frame(self), width, height).cropped()).decode()


class Step(NamedTuple):
    """One step of Diagonalize: the case, the siblings k and l, and their values before and after."""

    case: str
    k: Hashable
    l: Hashable
    alpha: Fraction
    beta: Fraction
    d_k: Fraction
    d_l: Fraction


class Eigenvalue(NamedTuple):
    """`multiplicity` eigenvalues in [low, high], all of which round to `value`. `float` gives the middle.

    `exact` is a closed form, if one is known. Without one, several eigenvalues are not proved to be equal.
    """

    value: str
    multiplicity: int
    exact: str | None
    low: Fraction
    high: Fraction

    def __float__(self) -> float:
        return float((self.low + self.high) / 2)


class Eigenvector(NamedTuple):
    """Its `eigenvalue`, and its entry at every vertex: Fractions if it is `exact`, and otherwise floats."""

    eigenvalue: Eigenvalue
    entries: dict[Hashable, Fraction | float]
    exact: bool


@dataclass(frozen=True)
class Spectrum:
    """The distinct `eigenvalues`, ascending. `numpy.asarray` gives all n as floats, with their repeats.

    `energy` holds bounds on Σ|λ − t/n|, with t the trace: for the adjacency matrix, Σ|λ|.
    `borderenergetic` and `integral` are None if they are proved neither way.
    """

    eigenvalues: tuple[Eigenvalue, ...]
    energy: tuple[Fraction, Fraction]
    borderenergetic: bool | None
    integral: bool | None

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> np.ndarray:
        import numpy as np

        values = np.array([float(row) for row in self.eigenvalues], dtype)
        return np.repeat(values, [row.multiplicity for row in self.eigenvalues])

    def _repr_html_(self) -> str:
        def line(tag: str, *cells: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

        rows, half = self.eigenvalues, _ROWS_SHOWN // 2
        proved = all(row.exact or row.multiplicity == 1 for row in rows)
        shown = rows if len(rows) <= _ROWS_SHOWN else rows[:half] + rows[-half:]
        lines = [
            line("td", pretty(r.value), f"{r.multiplicity:,}", pretty(r.exact or "")[:200]) for r in shown
        ]
        if len(shown) < len(rows):
            lines.insert(half, line("td", f"{len(rows) - len(shown):,} more", "…", "…"))
        head = line("th", "eigenvalue", "multiplicity" if proved else "count", "exact form")
        return f"<table><thead>{head}</thead><tbody>{''.join(lines)}</tbody></table>"


@dataclass(frozen=True)
class Family:
    """What is proved of a family. The first five fields and `parameters` are the keys of `cograph family`."""

    order: str
    factors: list[dict[str, str]]
    inertia: dict[str, Any] | None
    energy: str | None
    borderenergetic: bool | None
    first_failure: int | None
    statement: str = field(repr=False)
    latex: str = field(repr=False)
    parameters: list[str] = field(default_factory=list)
