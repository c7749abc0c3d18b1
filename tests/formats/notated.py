"""Writers for every notation that people type, with random spacing. They share no code with the product.

Each takes names, edges as pairs of names, and a random generator.
"""

import json

import networkx as nx


def gap(rng):
    return rng.choice(["", " ", " ", "  "])


def space(rng):
    return rng.choice([" ", " ", "  "])


def comma(rng, items):
    return "".join(f",{gap(rng)}" * bool(i) + item for i, item in enumerate(items))


def quoted(name):
    return name if name.isdecimal() else repr(name)


def bracketed(rng, brackets, edges, spell=str):
    return comma(rng, [brackets[0] + gap(rng) + comma(rng, map(spell, e)) + brackets[1] for e in edges])


def linked(rng, link, edges):
    around = gap(rng)
    return [f"{u}{around}{link}{around}{v}" for u, v in edges]


def bits(names, edges):
    return [["01"[(u, v) in edges or (v, u) in edges] for v in names] for u in names]


def around(names, edges, u):
    return [v for v in names if (u, v) in edges or (v, u) in edges]


def lines(rng, rows, between=None):
    return "".join((between or space(rng)).join(map(str, row)) + "\n" for row in rows)


def graph(names, edges):
    result = nx.empty_graph(names)
    result.add_edges_from(edges)
    return result


def pandas(rng, rows, header, first=0):
    rows = [["", *header], *([str(i), *row] for i, row in enumerate(rows, first))]
    widths = [max(len(row[c]) for row in rows) for c in range(len(header) + 1)]
    return lines(rng, [[cell.rjust(w) for cell, w in zip(row, widths, strict=True)] for row in rows], "  ")


def alone(names, edges):
    return [(name,) for name in names if not around(names, edges, name)]


# These have no way to show an isolated vertex.
EDGES_ONLY = {
    "dashes": lambda n, e, r: comma(r, linked(r, r.choice(["-", "--", "–"]), e)),
    "dashes on lines": lambda n, e, r: "\n".join(linked(r, "-", e)),
    "tuples": lambda n, e, r: bracketed(r, "()", e),
    "set of pairs": lambda n, e, r: "{" + bracketed(r, "{}", e) + "}",
    "list of lists": lambda n, e, r: "[" + bracketed(r, "[]", e, quoted) + "]",
    "networkx": lambda n, e, r: f">>> G.edges\nEdgeView([{bracketed(r, '()', e, quoted)}])",
    "Mathematica": lambda n, e, r: "Graph[{" + comma(r, linked(r, "<->", e)) + "}]",
    "bare Mathematica": lambda n, e, r: comma(r, linked(r, "<->", e)),
    "pandas": lambda n, e, r: pandas(r, e, ["source", "target"]),
    "R": lambda n, e, r: pandas(r, e, ["from", "to"], 1),
    "pandas CSV": lambda n, e, r: lines(r, [("", 0, 1), *((i, *edge) for i, edge in enumerate(e))], ","),
}
NAMED = {
    "edge list": lambda n, e, r: lines(r, e + alone(n, e)),
    "CSV": lambda n, e, r: lines(r, [("from", "to"), *e, *((*a, "") for a in alone(n, e))], r.choice(",;\t")),
    "V and E": lambda n, e, r: f"V ={gap(r)}{{{comma(r, n)}}}\nE{gap(r)}= {{{bracketed(r, '{}', e)}}}",
    "Sage V and E": lambda n, e, r: (
        f"Graph([[{comma(r, map(quoted, n))}], [{bracketed(r, '()', e, quoted)}]])"
    ),
    "Mathematica V and E": lambda n, e, r: f"Graph[{{{comma(r, n)}}}, {{{comma(r, linked(r, '<->', e))}}}]",
    "colons": lambda n, e, r: lines(r, [(f"{u}{gap(r)}:", *around(n, e, u)) for u in n]),
    "colons and commas": lambda n, e, r: lines(r, [(f"{u}:", comma(r, around(n, e, u))) for u in n]),
    "adjlist": lambda n, e, r: "\n".join(nx.generate_adjlist(graph(n, e))),
    "dict": lambda n, e, r: "sage: G.to_dictionary()\n" + repr({u: around(n, e, u) for u in n}),
    "named matrix": lambda n, e, r: lines(
        r, [["", *n], *([u, *row] for u, row in zip(n, bits(n, e), strict=True))], r.choice(",;\t")
    ),
    "adjacency data": lambda n, e, r: json.dumps(nx.adjacency_data(graph(n, e)), indent=1),
    "node-link": lambda n, e, r: json.dumps(nx.node_link_data(graph(n, e), edges="links"), indent=1),
    "Cytoscape": lambda n, e, r: json.dumps(nx.cytoscape_data(graph(n, e)), indent=1),
    "GraphML": lambda n, e, r: "\n".join(nx.generate_graphml(graph(n, e))),
    "GEXF": lambda n, e, r: "\n".join(nx.generate_gexf(graph(n, e))),
    "GML": lambda n, e, r: "\n".join(nx.generate_gml(graph(n, e))),
    "Pajek": lambda n, e, r: "\n".join(nx.generate_pajek(graph(n, e))),
    "DOT": lambda n, e, r: (
        "graph {\n" + lines(r, [(u, ";") for u in n] + [(u, "--", v, ";") for u, v in e]) + "}"
    ),
    "TGF": lambda n, e, r: lines(r, [*enumerate(n), "#", *((n.index(u), n.index(v)) for u, v in e)]),
}
# These number the vertices, from 1 or from 0.
FROM_ONE = {
    "matrix": lambda n, e, r: lines(r, bits(n, e)),
    "bits": lambda n, e, r: "\n".join(map("".join, bits(n, e))),
    "order and matrix": lambda n, e, r: lines(r, [[len(n)], *bits(n, e)]),
    "order and size": lambda n, e, r: lines(r, [(len(n), len(e)), *e]),
    "METIS": lambda n, e, r: lines(r, [(len(n), len(e)), *(around(n, e, u) for u in n)]),
    "R matrix": lambda n, e, r: lines(
        r,
        [
            ["    ", *(f"[,{u}]" for u in n)],
            *([f"[{u},]", *row] for u, row in zip(n, bits(n, e), strict=True)),
        ],
    ),
    "NumPy": lambda n, e, r: "array([" + bracketed(r, "[]", bits(n, e)).replace("],", "],\n") + "])",
    "Sage matrix": lambda n, e, r: "sage: G.am()\n" + "".join(f"[{' '.join(row)}]\n" for row in bits(n, e)),
    "LaTeX": lambda n, e, r: (
        "\\begin{pmatrix}\n" + " \\\\\n".join(map(" & ".join, bits(n, e))) + "\n\\end{pmatrix}"
    ),
    "DIMACS": lambda n, e, r: lines(r, [("p edge", len(n), len(e)), *(("e", *edge) for edge in e)]),
    "PACE": lambda n, e, r: lines(r, [("p tw", len(n), len(e)), *e]),
    "Matrix Market": lambda n, e, r: lines(
        r, [["%%MatrixMarket matrix coordinate pattern symmetric"], (len(n), len(n), len(e)), *e]
    ),
}
FROM_ZERO = {
    "showg": lambda n, e, r: (
        f"\nGraph 1, order {len(n)}.\n" + lines(r, [(u, ":", *around(n, e, u), ";") for u in n])
    ),
    "pandas matrix": lambda n, e, r: pandas(r, bits(n, e), n),
    "quoted graph6": lambda n, e, r: repr(nx.to_graph6_bytes(graph(n, e), header=r.random() < 0.5)),
    "sparse6": lambda n, e, r: nx.to_sparse6_bytes(nx.convert_node_labels_to_integers(graph(n, e))).decode(),
}
NOTATIONS = EDGES_ONLY | NAMED | FROM_ONE | FROM_ZERO
