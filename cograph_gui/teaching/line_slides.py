"""The number line as a slide that shows only the parts that its idea needs. It needs no widgets."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figure import CENTRE, LEFT, RIGHT, Figure, Math
from cograph_gui.drawing.figures.number_line import Former, Marks, number_line, whole
from cograph_gui.drawing.figures.value_list import Entry, value_list
from cograph_gui.drawing.theme import MARGIN
from cograph_gui.drawing.typeset.formula import Symbol, formula_of
from cograph_gui.drawing.typeset.notation import equals, joined, prose, tex
from cograph_gui.engine.counting.counts import Inertia
from cograph_gui.engine.limits import SURVEY_FROM
from cograph_gui.engine.matrices import Matrix
from cograph_gui.engine.numbers import counted, pretty, to_float
from cograph_gui.engine.spectra.solver import Solver
from cograph_gui.engine.spectra.spectrum import Eigenvalue, Spectrum
from cograph_gui.teaching.closed_forms import ClosedForms
from cograph_gui.teaching.interlacing import former
from cograph_gui.teaching.sentences import meaning, span, spectrum_sentence

LINE_PARTS = ("eigenvalues", "point", "shift", "interval", "gap", "values", "polynomial", "energy")
Parts = Collection[str]
_AT_EACH_END = 20


def gap_marks(snapshot: Snapshot) -> Marks:
    """What may be said of (−1, 0) for a settled snapshot: it is empty, or an eigenvalue there means a P4."""
    adjacency = snapshot.matrix == Matrix.ADJACENCY and not snapshot.weighted
    return Marks(gap=adjacency and snapshot.has_tree, p4=adjacency and not snapshot.has_tree)


def marks_of(snapshot: Snapshot, parts: Parts, signs: Inertia | None, before: Former | None) -> Marks:
    """What to mark on the number line for these `parts` of a slide.

    `signs` are those of the diagonal at the snapshot's x, if they are known.
    """
    pointed = "point" in parts or "shift" in parts
    return replace(
        gap_marks(snapshot) if "gap" in parts else Marks(),
        point=-snapshot.x if pointed else None,
        signs=signs if pointed else None,
        interval=snapshot.interval if "interval" in parts else None,
        eigenvalues="eigenvalues" in parts,
        shift=to_float(snapshot.x) if "shift" in parts else None,
        former=before,
        slide=len(parts) < len(LINE_PARTS),
    )


def counts_figure(marks: Marks, count: int | None, width: float) -> Figure:
    """What the point and the interval count, for above the line."""
    figure = Figure(width, 8 if marks.point is None and marks.interval is None else 40)
    if marks.interval is not None and count is not None:
        text = prose(f"{counted(count, 'eigenvalue')} in #span", span=span(marks.interval))
        figure.place(Math(width - MARGIN, 22, formula_of(text), "body", RIGHT))
    elif marks.point is not None and marks.slide:
        figure.place(Math(width - MARGIN, 22, tex("x #x", x=equals(-marks.point)), "heading", RIGHT))
    if marks.point is not None and marks.signs:
        signs = formula_of(meaning(marks.signs, -marks.point))
        figure.place(*(Math(MARGIN, 22, signs, style, LEFT) for style in ("body", "small name")))
    return figure


def _entry(forms: ClosedForms, value: Eigenvalue, places: int, side: int | None, named: bool) -> Entry:
    """One eigenvalue as it is listed under the line.

    It is called a root of its polynomial only if that polynomial is `named` on the slide.
    """
    formula, digits = forms.formula(value), "≈" + pretty(value.value(min(places, 4)).lstrip("≈"))
    notes = [f"×{value.multiplicity:,}"] if value.multiplicity > 1 or value.low == value.high else []
    if value.low != value.high and value.factor is not None and (named or formula is not None):
        notes.insert(0, forms.describe(value) if formula is None else digits)
    return Entry(formula or Symbol(digits), joined(", ", notes), side or 0)


def values_figure(spectrum: Spectrum, marks: Marks, parts: Parts, width: float, tall: bool) -> Figure:
    """The values, their polynomials and the energy, for below the line."""
    forms, room, figure = ClosedForms(spectrum), width - 2 * MARGIN, Figure(width, 0)
    if "values" in parts:
        rows, sides = range(len(spectrum.rows)), marks.sides(spectrum)
        ends = rows if len(rows) <= 2 * _AT_EACH_END else [*rows[:_AT_EACH_END], *rows[-_AT_EACH_END:]]
        entries = [
            _entry(forms, spectrum.rows[i], spectrum.places, sides[i], "polynomial" in parts) for i in ends
        ]
        listed = value_list(entries, len(rows), room, 2 + tall)
        figure.embed(listed, (width - listed.width) / 2, 0)
        figure.height = listed.height
    if "polynomial" in parts and (definitions := forms.definitions(3 if tall else 2)):
        text = joined(",   ", definitions)
        figure.height = figure.paragraph(width / 2, figure.height, room, text, "name", CENTRE)
    if "energy" in parts:
        sentence = spectrum_sentence(spectrum)
        figure.height = figure.paragraph(width / 2, figure.height + 2, room, sentence, "note", CENTRE)
    figure.height += 4
    return figure


def line_slide(
    snapshot: Snapshot,
    parts: Parts | None,
    before: Snapshot | None,
    width: float,
    height: float,
    towards: float = 0,
) -> Figure:
    """The number line as a slide, with these of the `LINE_PARTS`, or with all of them for None.

    The spectrum of the graph `before` is drawn faintly below it.

    At x = 0 the axis leaves room for a shift by `towards`, so that it stands still when that comes.
    """
    snapshot, parts = snapshot.settled(), LINE_PARTS if parts is None else parts
    solver, earlier = Solver(snapshot.subject, snapshot.matrix), None
    spectrum = solver.spectrum(survey_from=SURVEY_FROM)
    if before is not None:
        earlier = former(before, snapshot, Solver(before.subject, snapshot.matrix).spectrum())
    marks = marks_of(snapshot, parts, solver.count(-snapshot.x).signs, earlier)
    window = whole(
        spectrum,
        *([earlier.spectrum] if earlier else []),
        shift=marks.shift or towards,
        interval=marks.interval,
    )
    counts = counts_figure(marks, solver.count_in(snapshot.interval), width)
    values, figure = values_figure(spectrum, marks, parts, width, height > 400), Figure(width, height)
    line = number_line(spectrum, window, width, height - counts.height - values.height, marks)
    for part, top in ((counts, 0), (line, counts.height), (values, height - values.height)):
        figure.embed(part, 0, top)
    return figure
