"""Short ways to ask the engine one question."""

from cograph_gui.engine.counting import fold_plan
from cograph_gui.engine.graph_matrix import matrix_of
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import Rational
from cograph_gui.engine.spectra.solver import Solver


def plan_of(tree, matrix=Matrix.ADJACENCY):
    return fold_plan.plan_of(matrix_of(tree, matrix))


def count(tree, point, matrix=Matrix.ADJACENCY):
    return Solver(tree, matrix).count(point)


def inertia(tree, matrix=Matrix.ADJACENCY):
    return count(tree, Rational(0), matrix).signs


def spectrum(tree, matrix=Matrix.ADJACENCY, places=10, survey_from=None):
    return Solver(tree, matrix).spectrum(places, survey_from)
