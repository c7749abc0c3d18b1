"""Dense exact computation that shares no code with the engine, and the inputs to try it on."""

import json
import random
from fractions import Fraction
from itertools import combinations, pairwise
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from flint import fmpq, fmpq_mat, fmpq_poly
from hypothesis import strategies as st

from cograph_gui.engine.surds import Surd
from cograph_gui.formats.notations.expression import parse_expression

DATA = Path(__file__).parent / "data"
ROOT = Path(__file__).parent.parent
PUBLIC = ROOT.parent / "shared" / "public"
WORKED = "(((v1 + v2) * v3) + v4) * ((v5 * v6 * v7) + v8) * v9"
MATRICES = ["adjacency", "laplacian", "signless", "normalized", "seidel", "distance"]
MATRICES += ["distance-laplacian", "distance-signless", "randic", "eccentricity"]
MATRICES += ["alpha=1/3", "alpha=1", "alpha=-7/2", "alpha=999999/1000000"]

needs_public = pytest.mark.skipif(not PUBLIC.is_dir(), reason="../shared/public is absent")


def golden(name):
    return json.loads((DATA / f"{name}.json").read_text())


def cotree(expression):
    return parse_expression(expression).normal


def graph_by_definition(forest):
    """Unions and joins of networkx graphs, straight from the post-order arrays."""
    graph, stack, names = nx.Graph(), [], iter(forest.names)
    for kind, count in zip(forest.kinds, forest.arity, strict=True):
        if kind == 0:
            stack.append([next(names)])
            graph.add_node(stack[-1][0])
            continue
        parts = [stack.pop() for _ in range(count)]
        if kind == 2:
            graph.add_edges_from((u, v) for a, b in combinations(parts, 2) for u in a for v in b)
        stack.append([v for part in parts for v in part])
    return graph


def dense(graph, matrix="adjacency"):
    """By the textbook definitions. The normalised Laplacian and the Randić matrix come as similar ones."""
    matrix = str(matrix)
    distances = dict(nx.all_pairs_shortest_path_length(graph)) if needs_connected(matrix) else {}
    farthest = {u: max(row.values()) for u, row in distances.items()}

    def entry(u, v):
        edge, degree = int(graph.has_edge(u, v)), graph.degree(u) * (u == v)
        if distances:
            distance, transmission = distances[u][v], sum(distances[u].values()) if u == v else 0
            return {
                "distance": distance,
                "distance-laplacian": transmission - distance,
                "distance-signless": transmission + distance,
                "eccentricity": distance if distance == min(farthest[u], farthest[v]) else 0,
            }[matrix]
        if matrix.startswith("alpha="):
            alpha = fmpq(*Fraction(matrix[6:]).as_integer_ratio())
            return alpha * degree + (1 - alpha) * edge
        return {
            "adjacency": edge,
            "laplacian": degree - edge,
            "signless": degree + edge,
            "normalized": fmpq(degree - edge, graph.degree(u) or 1),
            "randic": fmpq(edge, graph.degree(u) or 1),
            "seidel": 0 if u == v else 1 - 2 * edge,
        }[matrix]

    return fmpq_mat(len(graph), len(graph), [entry(u, v) for u in graph for v in graph])


def needs_connected(matrix):
    return str(matrix).startswith(("distance", "eccentricity"))


def symmetric_floats(graph, matrix="adjacency"):
    """The symmetric matrix itself, for LAPACK."""
    entries = np.array([[float(a) for a in row] for row in dense(graph, matrix).tolist()])
    return np.sign(entries) * np.sqrt(entries * entries.T)


def dense_energy(graph, matrix="adjacency"):
    values = np.linalg.eigvalsh(symmetric_floats(graph, matrix))
    return np.abs(values - values.mean()).sum()


def polynomial_count(polynomial, point):
    """Descartes' rule of signs, which is exact when every root is real."""
    if isinstance(point, Surd):
        return surd_count(polynomial, point)
    point = Fraction(str(point))
    shifted = polynomial(fmpq_poly([fmpq(point.numerator, point.denominator), 1])).coeffs()
    equal = next(i for i, c in enumerate(shifted) if c != 0)
    above = sum(a != b for a, b in pairwise(c > 0 for c in shifted if c != 0))
    return polynomial.degree() - equal - above, equal, above


def surd_count(polynomial, point):
    """Descartes' rule again, after shifting by a + b√d. Each coefficient is a pair (u, v), for u + v√d."""
    shift, radicand = fmpq_poly([point.centre, 1]), point.radicand
    whole, root = fmpq_poly([]), fmpq_poly([])
    for c in reversed(polynomial.coeffs()):
        whole, root = whole * shift + root * point.times * radicand + c, root * shift + whole * point.times
    pairs = [(whole[i], root[i]) for i in range(polynomial.degree() + 1)]
    larger = [u if u * u > v * v * radicand else v for u, v in pairs]
    return polynomial_count(fmpq_poly(larger), 0)


def dense_count(graph, point, matrix="adjacency"):
    return polynomial_count(dense(graph, matrix).charpoly(), point)


def dense_inertia(graph):
    return dense_count(graph, 0)[::-1]


def dense_count_in(graph, interval, matrix="adjacency"):
    total = len(graph)
    if interval.low is not None:
        below, equal, _ = dense_count(graph, interval.low, matrix)
        total -= below + equal * (not interval.low_closed)
    if interval.high is not None:
        _, equal, above = dense_count(graph, interval.high, matrix)
        total -= above + equal * (not interval.high_closed)
    return max(total, 0)


def edge_set(graph):
    return {frozenset(edge) for edge in graph.edges()}


def is_induced_path(graph, p4):
    return len(set(p4)) == 4 and edge_set(graph.subgraph(p4)) == {frozenset(pair) for pair in pairwise(p4)}


def random_expression(order, seed):
    rng = random.Random(seed)
    parts = [f"v{i + 1}" for i in range(order)]
    while len(parts) > 1:
        at = rng.randrange(len(parts) - 1)
        width = rng.choice([2, 2, 3])
        parts[at : at + width] = ["(" + rng.choice([" + ", " * "]).join(parts[at : at + width]) + ")"]
    return parts[0]


def deep_expression(depth):
    """A threshold cotree whose kinds alternate at every level."""
    return "(" * depth + "K1" + "".join("*K1)" if level % 2 else "+K1)" for level in range(depth))


def cotrees(largest=12):
    return st.builds(random_expression, st.integers(1, largest), st.integers(0, 10**9)).map(cotree)


def surds():
    times = st.builds(fmpq, st.sampled_from([-3, -2, -1, 1, 2]), st.sampled_from([1, 1, 2, 3]))
    return st.builds(Surd, rationals(), times, st.sampled_from([2, 2, 3, 5, 17]))


def rationals():
    return st.builds(fmpq, st.integers(-8, 8), st.sampled_from([1, 1, 1, 2, 3]))
