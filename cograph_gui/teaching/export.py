"""Saving figures and documents by file extension, with or without a window."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from cograph_gui.drawing import painter, tikz
from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.frames import Frame, frame_after
from cograph_gui.drawing.graph_figure import still_graph
from cograph_gui.drawing.matrix_figure import still_matrix
from cograph_gui.drawing.number_line import Marks, number_line, whole
from cograph_gui.drawing.tree_figure import still_tree
from cograph_gui.engine.congruence import Congruence
from cograph_gui.engine.errors import CographError
from cograph_gui.engine.run import Run
from cograph_gui.engine.solver import Solver
from cograph_gui.engine.spectrum import SURVEY_FROM
from cograph_gui.formats.files import write_file
from cograph_gui.formats.snapshot import Snapshot
from cograph_gui.teaching import step_documents, worksheet

FIGURE_FORMATS: dict[str, Callable[[Figure], bytes | str]] = {
    ".svg": painter.to_svg,
    ".pdf": lambda figure: painter.to_pdf([figure]),
    ".png": lambda figure: painter.to_png(figure, min(3, 16_000 / figure.height)),
    ".tex": tikz.document,
    ".tikz": tikz.fragment,
}
_STEP_FORMATS: dict[str, Callable[[Run], bytes | str]] = {
    ".pdf": lambda run: painter.to_pdf(step_documents.handout(run)),
    ".tex": step_documents.beamer,
    ".gif": step_documents.animated_gif,
}


def save_figure(figure: Figure, path: Path) -> None:
    if (suffix := path.suffix.lower()) not in FIGURE_FORMATS:
        raise CographError(
            f"A figure is saved as {', '.join(FIGURE_FORMATS)}, and {path.name} is none of these."
        )
    write_file(path, FIGURE_FORMATS[suffix](figure.cropped()))


def save_steps(run: Run, path: Path) -> None:
    if make := _STEP_FORMATS.get(path.suffix.lower()):
        write_file(path, make(run))
    else:
        save_figure(step_documents.contact_sheet(run), path)


def key_path(path: Path) -> Path:
    return path.with_stem(f"{path.stem}-key")


def save_worksheet(plan: worksheet.Plan, own: Snapshot | None, path: Path) -> list[Path]:
    """The answers go to a second file, NAME-key."""
    sheets, paths = worksheet.versions(plan, own), [path, key_path(path)]
    for target, key in zip(paths, (False, True), strict=True):
        if path.suffix.lower() == ".tex":
            write_file(target, worksheet.latex(sheets, key))
        elif path.suffix.lower() == ".pdf":
            write_file(target, painter.to_pdf(worksheet.pages(sheets, key)))
        else:
            pages = worksheet.pages(sheets, key)
            strip = Figure(pages[0].width, sum(page.height for page in pages))
            for number, page in enumerate(pages):
                strip.embed(page, 0, number * page.height)
            save_figure(strip, target)
    return paths


def _figure(snapshot: Snapshot, what: str, step: int | None) -> Figure:
    order = snapshot.content.order
    if what == "spectrum":
        found = Solver(snapshot.subject, snapshot.matrix).spectrum(survey_from=SURVEY_FROM)
        return number_line(found, whole(found), 760, 150, Marks(), True)
    frame = None
    if step is not None or what == "matrix":
        run = Run(snapshot.cotree(), snapshot.x)
        if not 0 <= (step := step or 0) <= len(run):
            raise CographError(f"There is no step {step}: this run has {len(run):,}.")
        if what == "matrix":
            congruence = Congruence(run)
            return still_matrix(congruence, *congruence.around_step(step))
        frame = frame_after(run, step)
    if what == "graph":
        side = min(900, 300 + 14 * order)
        return still_graph(snapshot.content, snapshot.positions, side, side, frame, snapshot.p4)
    tree = snapshot.cotree()
    return still_tree(
        frame or Frame(tree), min(1900, 200 + 44 * order), min(1400, 200 + 60 * max(tree.descent.depths))
    )


def export_file(
    snapshot: Snapshot, path: Path, what: str, step: int | None, plan: worksheet.Plan
) -> list[Path]:
    """What `cograph export` does with a settled snapshot. Returns the files written."""
    if snapshot.content.order == 0:
        raise CographError("The graph has no vertices, so there is nothing to draw.")
    if what == "worksheet":
        return save_worksheet(plan, snapshot, path)
    if what == "steps" and step is None:
        save_steps(Run(snapshot.cotree(), snapshot.x), path)
    else:
        save_figure(_figure(snapshot, what, step), path)
    return [path]
