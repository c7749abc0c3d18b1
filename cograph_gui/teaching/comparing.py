"""Two spectra side by side, and what is proved of the pair."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figure import CENTRE, LEFT, RIGHT, Figure, Label, Math, elided, fitting_style
from cograph_gui.drawing.figures.number_line import Marks, number_line, whole
from cograph_gui.drawing.theme import MARGIN
from cograph_gui.drawing.typeset.notation import subscripted, tex
from cograph_gui.engine.diagonalize.theorems import isomorphic
from cograph_gui.engine.graphs.cotree import Cotree
from cograph_gui.engine.limits import MAX_EXPANDED_ORDER, SURVEY_FROM
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.engine.spectra.spectrum import Spectrum
from cograph_gui.teaching.sentences import energy_phrase, verdict

_VERDICT_HEIGHT, _NAME_HEIGHT = 36, 26


class Comparison(NamedTuple):
    """Two spectra, and what is proved of the pair. A verdict of None was proved neither way."""

    spectra: tuple[Spectrum, Spectrum]
    cospectral: bool | None
    equienergetic: bool | None
    isomorphic: bool | None

    @property
    def sentence(self) -> str:
        """The three verdicts, in words."""
        return " · ".join(verdict(getattr(self, name), name) for name in self._fields[1:])


def compare(first: Snapshot, second: Snapshot, matrix: Matrix = Matrix.ADJACENCY) -> Comparison:
    """The spectra of two settled graphs, and whether they are cospectral, equienergetic and isomorphic."""
    subjects = first.subject, second.subject
    solvers = [Solver(subject, matrix) for subject in subjects]
    a, b = (solver.spectrum(survey_from=SURVEY_FROM) for solver in solvers)
    same: bool | None = False
    if isinstance(subjects[0], Cotree) and isinstance(subjects[1], Cotree):
        same = isomorphic(subjects[0], subjects[1])
    cospectral: bool | None = None
    fixes_edges = matrix == Matrix.ADJACENCY and not (first.weighted or second.weighted)
    if same or a.order != b.order or (fixes_edges and a.edges != b.edges):
        cospectral = same
    elif a.factors is not None and b.factors is not None:
        cospectral = a.factors == b.factors
    elif a.order <= MAX_EXPANDED_ORDER:
        cospectral = solvers[0].polynomial() == solvers[1].polynomial()
    if not (first.has_tree or second.has_tree) and cospectral:
        same = None
    return Comparison((a, b), cospectral, True if cospectral else _equienergetic(a, b), same)


def _equienergetic(a: Spectrum, b: Spectrum) -> bool | None:
    if a.energy[1] < b.energy[0] or b.energy[1] < a.energy[0]:
        return False
    if a.factors is None or b.factors is None:
        return None
    (rational_a, mixed_a), (rational_b, mixed_b) = a.energy_parts, b.energy_parts
    return (
        rational_a == rational_b if mixed_a == mixed_b else False if bool(mixed_a) != bool(mixed_b) else None
    )


def spectra_figure(found: Comparison, names: Sequence[str | None], width: float, height: float) -> Figure:
    """Both number lines, on one scale. A name of None stands for the complete graph."""
    figure, share = Figure(width, height), (height - 6) / 2
    for row, (name, spectrum) in enumerate(zip(names, found.spectra, strict=True)):
        top, heading = 6 + row * share, tex(f"K_{{{spectrum.order}}}")
        if name is not None:
            heading = subscripted(elided(name, "heading", width / 2)).formula
        line = number_line(spectrum, whole(*found.spectra), width, share - _NAME_HEIGHT, Marks())
        figure.add(Math(MARGIN, top + 13, heading, "heading", LEFT))
        figure.add(Label(width - MARGIN, top + 13, energy_phrase(spectrum), "body", RIGHT))
        figure.embed(line, 0, top + _NAME_HEIGHT)
    return figure


def verdicts(found: Comparison) -> str:
    """The sentence of verdicts, after the name of the matrix unless that is the adjacency matrix."""
    matrix = found.spectra[0].matrix
    return found.sentence if matrix == Matrix.ADJACENCY else f"{matrix.label} matrix: {found.sentence}"


def comparison_figure(found: Comparison, names: Sequence[str | None], width: float, height: float) -> Figure:
    """The number lines, with the verdicts under them."""
    figure, text = spectra_figure(found, names, width, height - _VERDICT_HEIGHT), verdicts(found)
    figure.height, style = height, fitting_style(text, width, 24, ("large", "name"))
    figure.add(Label(width / 2, height - _VERDICT_HEIGHT / 2, text, style, CENTRE))
    return figure
