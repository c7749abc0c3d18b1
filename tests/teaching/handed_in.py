"""A student who works from the key's questions alone, with the paper's rules written out again."""

import json
from fractions import Fraction
from itertools import permutations

import networkx as nx


def graph_of(question):
    graph = nx.empty_graph(question["vertices"])
    graph.add_edges_from((question["vertices"][u], question["vertices"][v]) for u, v in question["edges"])
    return graph


def rule(adjacent, a, b):
    if adjacent:
        if a + b != 2:
            return "1a", a + b - 2, (a * b - 1) / (a + b - 2)
        return ("1b", 0, 1) if b == 1 else ("1c", -((1 - b) ** 2), 1)
    if a + b != 0:
        return "2a", a + b, a * b / (a + b)
    return ("2b", 0, 0) if b == 0 else ("2c", -b, b)


def run(question, choose=min, slip_at=None, carried=True):
    """The rows of a run. At step `slip_at` d(l) is one too large, and that is `carried` on or not."""
    graph, rows = graph_of(question), []
    values = dict.fromkeys(graph, Fraction(question["x"]))
    while len(graph) > 1:
        k, l = choose(
            [(u, v) for u, v in permutations(graph, 2) if set(graph[u]) - {v} == set(graph[v]) - {u}]
        )
        case, d_k, d_l = rule(graph.has_edge(k, l), values[k], values[l])
        written = d_l + (len(rows) + 1 == slip_at)
        values[l] = Fraction(written if carried else d_l)
        rows.append({"k": k, "l": l, "case": case, "d_k": str(d_k), "d_l": str(written)})
        graph.remove_nodes_from([k, l] if case[1] == "c" else [k])
    return rows


def expression(graph):
    if len(graph) == 1:
        return next(iter(graph))
    sign, split = (" * ", nx.complement(graph)) if nx.is_connected(graph) else (" + ", graph)
    return f"({sign.join(expression(graph.subgraph(part)) for part in nx.connected_components(split))})"


def reply(question, **how):
    if question["kind"] == "steps":
        return {"steps": run(question, **how)}
    if question["kind"] == "cograph":
        if question["path"]:
            return {"cograph": "no", **dict(zip("abcd", question["path"], strict=True))}
        return {"cograph": "yes", "cotree": expression(graph_of(question))}
    fields = ("positive", "zero", "negative") if question["kind"] == "inertia" else ("count",)
    return dict(zip(fields, map(str, question["counts"]), strict=True))


def answers(version, name="Ann", **how):
    replies = [reply(question, **how) for question in version["exercises"]]
    place = {"sheet": version["sheet"], "number": version["number"]}
    return {"format": "cograph-lab-answers", "version": 1, **place, "name": name, "answers": replies}


def versions_in(key):
    return json.loads(key.read_text("utf-8"))["versions"]
