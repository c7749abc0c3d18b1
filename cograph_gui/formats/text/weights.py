"""Weights and signs as files spell them. A weight stays text until it is asked for, and is then exact."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache
from typing import TYPE_CHECKING

from cograph_gui.engine.limits import MAX_DIGITS
from cograph_gui.engine.numbers import Rational, decimal

if TYPE_CHECKING:
    from cograph_gui.engine.graphs.graph import Graph

WEIGHTS = ("weight", "weights", "w", "wt", "value", "cost", "length", "distance", "capacity", "strength")
"""What an edge's weight may be called, likeliest first."""

Attributes = tuple[tuple[str, str], ...]
"""The attributes of an edge that may be its weight, each with its name in lower case."""

_NO_WEIGHT = re.compile(
    r"(edge_?)?id|key|source|target|from|to|directed|type|name|[xyz]|time\w*|date|year|start|end|selected"
    r"|suid|\w*(colou?r|width|size)|(min)?len|constraint|label\w+|lp|pos"
)
_NAMES = (*WEIGHTS, "sign")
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
    named = cell.startswith("{") or cell.lower().lstrip("-") in ("nan", "inf")
    return named or number_in(plain_weight(cell)) is not None


def plain_weight(text: str) -> str:
    """The weight as a plain number, if it is written as a sign, a truth value or `Fraction(1, 3)`."""
    if text[:1].isdigit():
        return text.replace("//", "/")
    bare = text.strip(" '\"").lower()
    if wrapped := _WRAPPED.fullmatch(bare):
        return wrapped[1].strip("'\"").replace(",", "/")
    return _WORDS.get(bare, text.strip(" '\""))


@lru_cache(1000)
def _may_hold_weights(key: str) -> bool:
    return _NO_WEIGHT.fullmatch(key.lower()) is None


def weight_attributes(attributes: Mapping[str, object]) -> Attributes:
    """Those that are called a weight or a sign, or that hold numbers."""
    found = (
        (k.lower(), str(v)) for k in filter(_may_hold_weights, attributes) if (v := attributes[k]) is not None
    )
    return tuple([(key, text) for key, text in found if text and (key in _NAMES or _is_number(text))])


def _is_number(text: str) -> bool:
    return text.lower() not in _TRUTHS and number_in(plain_weight(text)) is not None


def attributes_in(written: str | Attributes) -> dict[str, str]:
    """A bare weight is the attribute `weight`, and networkx's `{'score': 2}` is taken apart."""
    if isinstance(written, str) and written.startswith("{"):
        written = weight_attributes(dict(_ATTRIBUTE.findall(written)))
    return {"weight": written or "1"} if isinstance(written, str) else dict(written)


def likeliest(names: Collection[str]) -> str:
    """Which of these attributes or columns of numbers holds the weights, if that is clear."""
    named = [name for name in _NAMES if name in names]
    return named[0] if named else next(iter(names)) if len(names) == 1 else ""


def weight_of(attributes: Mapping[str, str], name: str) -> str:
    """The number in the attribute of this name, or 1 if there is none, with any `sign` attribute applied."""
    weight = plain_weight(attributes.get(name, "1"))
    if name == "sign" or "sign" not in attributes:
        return weight
    if not (sign := number_in(written := plain_weight(attributes["sign"]))):
        return written
    return "-" + weight.lstrip("+-−") if sign < 0 else weight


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
