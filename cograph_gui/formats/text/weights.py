"""Weights and signs as files spell them. A weight stays text until it is asked for, and is then exact."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from cograph_gui.engine.limits import MAX_DIGITS
from cograph_gui.engine.numbers import Rational, decimal

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph

WEIGHTS = ("weight", "weights", "w", "wt", "value", "cost", "length", "distance", "capacity", "strength")
"""What an edge's weight may be called, likeliest first."""

_ATTRIBUTES = frozenset([*WEIGHTS, "sign"])
_TRUTHS = {"true": "1", "yes": "1", "false": "0", "no": "0"}
_WORDS = (
    _TRUTHS | {"+": "1", "pos": "1", "positive": "1"} | dict.fromkeys(["-", "−", "neg", "negative"], "-1")
)
_ATTRIBUTE = re.compile(r"""['"]?(\w+)['"]?\s*:\s*([^,(){}]*(?:\([^()]*\))?)""")
_WRAPPED = re.compile(r"(?:\w+\.)?(?:fraction|rational|decimal|u?int\d*|float\d*)\((.*)\)")
_UNUSABLE = re.compile(r"(?i)[-+−]?(?:nan|inf|infinity|∞)|\(?[-+.\de]*[\d.]\*?[ij]\)?")


def number_in(text: object) -> float | None:
    """A weight or a coordinate, with a point or a comma; None if it is no finite number."""
    if (cell := str(text)) in ("0", "1"):
        return float(cell)
    cell = cell.strip().lower()
    try:
        top, _, bottom = _TRUTHS.get(cell, cell).replace(",", ".").replace("−", "-").partition("/")
        value = float(top) / float(bottom or 1)
    except (ValueError, ZeroDivisionError):
        return None
    if value == 0 and re.search("[1-9]", top.partition("e")[0]):
        return 5e-324  # too small for a float, but still an edge
    if math.isinf(value) and cell[-1].isdigit():
        return math.copysign(1e308, value)
    return value if math.isfinite(value) and "_" not in cell else None


def is_entry(cell: str) -> bool:
    """Whether it is meant as a number. NaN, infinity and 2+3j are, and get an error that says so."""
    return number_in(cell) is not None or _UNUSABLE.fullmatch(cell) is not None


def is_weight(cell: str) -> bool:
    """Whether it is meant as a weight or a sign, in any spelling."""
    return number_in(plain_weight(cell)) is not None or cell.lower().lstrip("-") in ("nan", "inf")


def plain_weight(text: str) -> str:
    """As a bare number, if it is a sign, a truth value, `Fraction(1, 3)` or networkx's `{'weight': 2}`."""
    if text[:1].isdigit():
        return text
    if text.startswith("{"):
        return plain_weight(weight_among(dict(_ATTRIBUTE.findall(text.lower()))) or "1")
    bare = text.strip(" '\"").lower()
    if wrapped := _WRAPPED.fullmatch(bare):
        return wrapped[1].strip("'\"").replace(",", "/")
    return _WORDS.get(bare, text.strip(" '\""))


def weight_among(attributes: Mapping[str, object]) -> str | None:
    """The weight that an edge's attributes give it. A sign beside a weight is that weight's sign."""
    if _ATTRIBUTES.isdisjoint(attributes):
        return None
    weight = next((str(attributes[key]) for key in WEIGHTS if attributes.get(key) not in (None, "")), None)
    if attributes.get("sign") in (None, ""):
        return weight
    sign = number_in(written := plain_weight(str(attributes["sign"])))
    if weight is None or not sign:
        return written
    return "-" + plain_weight(weight).lstrip("+-−") if sign < 0 else weight


def weight_text(value: Rational) -> str:
    """As a decimal if it has one, since other programs read those, and else as a fraction."""
    places = value.q.bit_length()
    if value.q == 1 or places > MAX_DIGITS // 2 or pow(10, places, int(value.q)):
        return str(value)
    return decimal(value, places).rstrip("0")


def weight_texts(graph: Graph) -> list[str]:
    """Each of the graph's distinct weights as text. There are none without weights."""
    return [weight_text(value) for value in getattr(graph, "values", ())]


def written_edges(graph: Graph) -> Iterator[tuple[int, int, str]]:
    """Each edge, and then each loop, with its weight as text. Without weights that text is empty."""
    from cograph_gui.engine.graphs.weighted import WeightedGraph

    if not isinstance(graph, WeightedGraph):
        yield from ((u, v, "") for u, v in graph.edges())
        return
    texts = weight_texts(graph)
    yield from ((u, v, texts[i]) for (u, v), i in zip(graph.edges(), graph.weights.tolist(), strict=True))
    yield from ((v, v, texts[i]) for v, i in enumerate(graph.loops.tolist()) if i)
