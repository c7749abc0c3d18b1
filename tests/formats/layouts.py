"""Writers for the layouts of tables, and for their look-alikes. They share no code with the product.

Each takes names, edges as pairs of names, and a random generator.
"""

import json
from itertools import combinations

from tests.formats.notated import alone, around, bits, lines


def weight(rng):
    return rng.choice(["1", "2", "-1", "3", "0.5", "12"])


def weighed(n, e, r):
    weights = {frozenset(edge): weight(r) for edge in e}
    return [[weights.get(frozenset((u, v)), "0") for v in n] for u in n]


def weighed_lists(n, e, r, spell):
    return [
        (u, [spell.format(v, w) for v, w in zip(n, row, strict=True) if w != "0"])
        for u, row in zip(n, weighed(n, e, r), strict=True)
    ]


def framed(n, rows, corner=""):
    return [[corner, *n], *([u, *row] for u, row in zip(n, rows, strict=True))]


def long_form(n, rows):
    return [(u, v, cell) for u, row in zip(n, rows, strict=True) for v, cell in zip(n, row, strict=True)]


def markdown(rng, rows):
    rule = [rng.choice(["---", ":--:", "-", ":-", "--:"])] * len(rows[0])
    return "".join(f"| {' | '.join(row)} |\n" for row in [rows[0], rule, *rows[1:]])


def later(n, e, u):
    return [v for v in around(n, e, u) if n.index(v) > n.index(u)]


def lone(n, e):
    return [(*name, "") for name in alone(n, e)]


# Each gives rows of cells, which may have any delimiter, a title, and empty rows between them.
NAMED_ROWS = {
    "edges": lambda n, e, r: [("Source", "Target"), *e, *lone(n, e)],
    "signs": lambda n, e, r: [("from", "to", "sign"), *((*x, r.choice("+-")) for x in e), *lone(n, e)],
    "Gephi": lambda n, e, r: [
        ("Id", "Source", "Target", "Type", "Weight"),
        *((i, *edge, "Undirected", weight(r)) for i, edge in enumerate(e)),
        *((99, v, v, "Undirected", 1) for (v,) in alone(n, e)),
    ],
    "melted": lambda n, e, r: [("Var1", "Var2", "value"), *long_form(n, bits(n, e))],
    "melted weights": lambda n, e, r: [("row", "col", "score"), *long_form(n, weighed(n, e, r))],
    "all pairs": lambda n, e, r: [
        ("from", "to", "linked"),
        *((u, v, str(v in around(n, e, u)).upper()) for u, v in combinations(n, 2)),
    ],
    "named matrix": lambda n, e, r: framed(n, bits(n, e), "name"),
    "named weights": lambda n, e, r: framed(n, weighed(n, e, r), "name"),
    "remarks": lambda n, e, r: [
        [*row, "seen" if i else "Remarks"] for i, row in enumerate(framed(n, bits(n, e), "name"))
    ],
}
NUMBERED_ROWS = {
    "bare matrix": lambda n, e, r: bits(n, e),
    "bare weights": lambda n, e, r: weighed(n, e, r),
    "order and weights": lambda n, e, r: [[len(n)], *weighed(n, e, r)],
    "one case": lambda n, e, r: [[1], (len(n), len(e)), *e],
    "end mark": lambda n, e, r: [(len(n), len(e)), *e, r.choice([(0, 0), (-1, -1), (-1,), (0,), ("END",)])],
    "sizes and weights": lambda n, e, r: [(len(n), len(e)), *((*edge, weight(r)) for edge in e)],
}
NAMED_TEXTS = {
    "commas": lambda n, e, r: lines(r, [(f"{u}:", ", ".join(around(n, e, u))) for u in n]),
    "later neighbours": lambda n, e, r: lines(r, [(f"{u}:", ", ".join(later(n, e, u))) for u in n]),
    "nothing": lambda n, e, r: lines(
        r, [(f"{u}:", ", ".join(around(n, e, u)) or r.choice(["none", "-", "∅", "{}", "(none)"])) for u in n]
    ),
    "arrows": lambda n, e, r: lines(r, [(u, "->", ", ".join(around(n, e, u))) for u in n]),
    "counted lists": lambda n, e, r: lines(r, [(u, len(around(n, e, u)), *around(n, e, u)) for u in n]),
    "Markdown matrix": lambda n, e, r: markdown(r, framed(n, bits(n, e))),
    "pandas matrix": lambda n, e, r: json.dumps(
        {u: dict(zip(n, map(int, row), strict=True)) for u, row in zip(n, bits(n, e), strict=True)}
    ),
    "dict of weights": lambda n, e, r: repr({u: [(v, r.randint(20, 30)) for v in later(n, e, u)] for u in n}),
    "bare long form": lambda n, e, r: lines(r, long_form(n, bits(n, e))),
}
NUMBERED_TEXTS = {
    "end marks": lambda n, e, r: lines(r, [(u, ":", *around(n, e, u), 0) for u in n]),
    "lists by place": lambda n, e, r: repr([[int(v) for v in around(n, e, u)] for u in n]),
}
EDGE_TEXTS = {
    "bare edges": lambda n, e, r: lines(r, e, r.choice(" ,;\t")),
    "bare weighted edges": lambda n, e, r: lines(r, [(*edge, weight(r)) for edge in e], r.choice(" ,;\t")),
    "Markdown": lambda n, e, r: markdown(r, [r.choice([("From", "To"), ("Person", "Friend")]), *e]),
    "edges and end mark": lambda n, e, r: lines(r, [*e, r.choice([(-1, -1), ("END",)])]),
}
# These may be refused, but must never give another graph.
DOUBTFUL = {
    "weights in brackets": lambda n, e, r: lines(
        r, [(f"{u}:", ", ".join(row)) for u, row in weighed_lists(n, e, r, r.choice(["{}({})", "({}, {})"]))]
    ),
    "weights after names": lambda n, e, r: lines(
        r,
        [
            (f"{u}:", ", ".join(row))
            for u, row in weighed_lists(n, e, r, r.choice(["{} {}", "{}:{}", "{}={}"]))
        ],
    ),
    "weights in cells": lambda n, e, r: lines(
        r, [(u, *row) for u, row in weighed_lists(n, e, r, "{},{}")], "\t"
    ),
    "count of edges": lambda n, e, r: lines(r, [[len(e)], *e]),
    "dict of columns": lambda n, e, r: json.dumps(
        dict(zip(r.choice([("source", "target"), ("from", "to")]), zip(*e, strict=True), strict=True))
    ),
    "incidence": lambda n, e, r: lines(
        r, [["", *(f"e{i}" for i in range(len(e)))], *([u, *(int(u in x) for x in e)] for u in n)], ","
    ),
    "multiline": lambda n, e, r: "".join(
        f"{u} {len(later(n, e, u))}\n" + "".join(f"{v} {{}}\n" for v in later(n, e, u)) for u in n
    ),
}
