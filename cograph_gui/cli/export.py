"""What `cograph export` writes."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.drawing.output.saving import save_figure
from cograph_gui.drawing.output.widths import parse_width
from cograph_gui.engine.errors import CographError
from cograph_gui.teaching.exercises import Heading
from cograph_gui.teaching.figure_export import export_figure, run_with_step
from cograph_gui.teaching.handouts import save_steps, why_sheet
from cograph_gui.teaching.traces.choice import trace_of
from cograph_gui.teaching.worksheet import ONE_OF_EACH, Plan, parse_counts, save_worksheet
from cograph_gui.teaching.worksheet_keys import new_key, parse_key


def _plan(options: Namespace) -> Plan:
    return Plan(
        options.versions,
        options.seed,
        options.difficulty,
        options.case,
        new_key() if options.key is None else parse_key(options.key),
        ONE_OF_EACH if options.exercises is None else parse_counts(options.exercises),
        Heading(options.course, options.date),
    )


def export_file(snapshot: Snapshot, options: Namespace) -> tuple[list[Path], list[str]]:
    """What `cograph export` does with a settled snapshot. Returns the files written, and notes on them."""
    path, what, step, plan = Path(options.out), options.what, options.step, _plan(options)
    width = None if options.width is None else parse_width(options.width)
    whole_pages = what == "worksheet" or (what == "steps" and (step is None or options.why))
    if snapshot.content.order == 0:
        raise CographError("The graph has no vertices, so there is nothing to draw.")
    if options.why and what != "steps":
        raise CographError("--why adds the derivations to the steps, so it needs --what steps.")
    if width and whole_pages:
        raise CographError("--width is for one figure. Handouts, slides and worksheets fit their own pages.")
    if what != "worksheet" and (options.exercises or options.course or options.date):
        raise CographError("--exercises, --course and --date need --what worksheet.")
    if not whole_pages:
        return [path], export_figure(snapshot, path, what, step, width)
    if what == "worksheet":
        return save_worksheet(plan, snapshot, path), []
    if step is None:
        save_steps(trace_of(snapshot), path, snapshot.positions, options.why)
    else:
        save_figure(why_sheet(run_with_step(snapshot, step), step), path)
    return [path], []
