"""Worksheets in seeded versions, and their answer keys, as pages or as LaTeX."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.figure import Figure
from cograph_gui.drawing.figures.graph_figure import still_graph, whole_graph
from cograph_gui.drawing.figures.tree_figure import still_tree, whole_tree
from cograph_gui.drawing.frames import Frame
from cograph_gui.drawing.layouts.graph_layout import draw_graph
from cograph_gui.drawing.output import painted_files, tikz
from cograph_gui.drawing.output.latex import PREAMBLE, written
from cograph_gui.drawing.output.saving import rendered
from cograph_gui.drawing.typeset.notation import joined
from cograph_gui.engine.diagonalize.rules import Case
from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.limits import MAX_OWN_ORDER, MAX_VERSIONS
from cograph_gui.engine.progress import report
from cograph_gui.host.disk import write_together
from cograph_gui.teaching.exercises import DIFFICULTIES, Exercise, Task, make_exercise
from cograph_gui.teaching.handouts import PAGE_HEIGHT, PAGE_MARGIN, PAGE_WIDTH, new_page
from cograph_gui.teaching.worksheet_keys import new_key

_NAME_LINE = "Name: ______________________________"
_TEXT_WIDTH = PAGE_WIDTH - 2 * PAGE_MARGIN

Version = tuple[int, list[Exercise]]


@dataclass(frozen=True)
class Plan:
    """What a set of worksheets is derived from.

    With a `seed`, they are Practice's exercises from that seed on. Otherwise they follow from the `key`,
    which only the answers show, so that a student cannot have Practice solve them.
    """

    versions: int = 1
    seed: int | None = None
    difficulty: int = 2
    case: str | None = None
    key: str = field(default_factory=new_key)

    @property
    def recipe(self) -> str:
        """What a teacher needs to set the same worksheets again."""
        origin = f"key {self.key}" if self.seed is None else f"first seed {self.seed}"
        case = f", with case {self.case}" if self.case else ""
        return f"Set from {origin}, difficulty {self.difficulty} ({DIFFICULTIES[self.difficulty - 1]}){case}."


def versions(plan: Plan, own: Snapshot | None = None) -> list[Version]:
    """Numbered versions, with one exercise of each kind.

    The teacher's `own` graph, if any, comes first in every version.
    """
    if not 1 <= plan.versions <= MAX_VERSIONS:
        raise LimitError(f"A worksheet comes in 1 to {MAX_VERSIONS} versions.")
    if own is not None and not 1 <= own.content.order <= MAX_OWN_ORDER:
        raise LimitError(f"A graph on a worksheet has 1 to {MAX_OWN_ORDER} vertices.")
    if own is not None and own.weighted:
        raise CographError(
            "The exercises on a worksheet are about graphs without weights. Drop the weights first."
        )
    first = [] if own is None else [Exercise(Task.STEPS if own.has_tree else Task.COGRAPH, own)]
    case, result = Case(plan.case) if plan.case else None, list[Version]()
    start = 1 if plan.seed is None else plan.seed
    for version in range(start, start + plan.versions):
        report("Setting exercises", len(result) / plan.versions)
        seed = f"{plan.key}/{version}" if plan.seed is None else version
        result.append((version, first + [make_exercise(task, seed, plan.difficulty, case) for task in Task]))
    return result


def exercise_figure(exercise: Exercise, width: float, height: float) -> Figure:
    if exercise.task is Task.COGRAPH:
        return still_graph(exercise.snapshot.content, exercise.snapshot.positions, width, height)
    return still_tree(Frame(exercise.tree), width, height)


def _figure(exercise: Exercise) -> Figure:
    snapshot, order = exercise.snapshot, exercise.snapshot.content.order
    if exercise.task is Task.COGRAPH:
        drawing = draw_graph(snapshot.content, snapshot.positions, every_edge=True)
        return whole_graph(drawing, 300, 150 + 8 * order).cropped()
    height = 80 + min(42 * max(exercise.tree.descent.depths), 400)
    return whole_tree(Frame(exercise.tree), 32 + 46 * order, height).cropped()


def _heading(version: int, answers: bool) -> str:
    return f"{'Answers' if answers else 'Eigenvalues of cographs'}, version {version}"


def pages(sheets: list[Version], answers: bool, recipe: str) -> list[Figure]:
    result: list[Figure] = []
    for version, exercises in sheets:
        y = float(PAGE_HEIGHT)
        for number, exercise in enumerate(exercises, 1):
            block = Figure(_TEXT_WIDTH, PAGE_HEIGHT)
            bottom = (
                block.paragraph(0, 0, _TEXT_WIDTH, joined(" ", (f"{number}.", exercise.prompt)), "body") + 6
            )
            if answers:
                bottom = block.paragraph(
                    20, bottom, _TEXT_WIDTH - 20, joined("\n", exercise.solution()), "name"
                )
            else:
                block.embed(picture := _figure(exercise), 12, bottom)
                bottom += picture.height
            if y + bottom > PAGE_HEIGHT - PAGE_MARGIN:
                result.append(new_page(_heading(version, answers), recipe if answers else _NAME_LINE))
                y = 112
            result[-1].embed(block, PAGE_MARGIN, y)
            y += bottom + 20
    return result


def latex(sheets: list[Version], answers: bool, recipe: str) -> str:
    figures, body = [], []
    subtitle = recipe if answers else "Name: \\rule{7cm}{0.4pt}"
    for version, exercises in sheets:
        body.append(f"\n\\section*{{{_heading(version, answers)}}}\n{subtitle}\n\\begin{{enumerate}}\n")
        for exercise in exercises:
            body.append(f"\\item {written(exercise.prompt)}\\par\\nopagebreak\n")
            if answers:
                body += [f"{written(line)}\\par\\smallskip\n" for line in exercise.solution()]
            else:
                figures.append(_figure(exercise))
                body.append(tikz.picture(figures[-1]))
        body.append("\\end{enumerate}\n\\clearpage\n")
    head = (
        f"\\documentclass[a4paper]{{article}}\n"
        f"{PREAMBLE}\\usepackage[margin=15mm]{{geometry}}\n\\pagestyle{{empty}}\n"
    )
    return "".join([head, tikz.definitions(figures), "\\begin{document}\n", *body, "\\end{document}\n"])


def key_path(path: Path) -> Path:
    return path.with_stem(f"{path.stem}-key")


def _file(sheets: list[Version], answers: bool, recipe: str, path: Path) -> bytes | str:
    if path.suffix.lower() == ".tex":
        return latex(sheets, answers, recipe)
    drawn = pages(sheets, answers, recipe)
    if path.suffix.lower() == ".pdf":
        return painted_files.to_pdf(drawn)
    strip = Figure(drawn[0].width, sum(page.height for page in drawn))
    for number, page in enumerate(drawn):
        strip.embed(page, 0, number * page.height)
    return rendered(strip, path)


def save_worksheet(plan: Plan, own: Snapshot | None, path: Path) -> list[Path]:
    """The answers go to a second file, NAME-key. New questions are never left beside old answers."""
    sheets, targets = versions(plan, own), {path: False, key_path(path): True}
    write_together({target: _file(sheets, answers, plan.recipe, path) for target, answers in targets.items()})
    return list(targets)
