"""What `cograph mark` does."""

from __future__ import annotations

import json
from argparse import Namespace
from pathlib import Path

from cograph_gui.cli.terminal import Terminal
from cograph_gui.engine.errors import CographError
from cograph_gui.host.disk import write_file


def mark(options: Namespace, terminal: Terminal) -> None:
    from cograph_gui.teaching.gradebook import mark_files

    table = Path(options.csv) if options.csv else None
    if table and table.suffix.lower() in (".json", ".html"):  # as when `--csv *.json` takes the first file
        raise CographError(
            f"The marks would replace {table.name}. After --csv, name a file such as marks.csv."
        )
    book = mark_files(Path(options.key), [Path(each) for each in options.answers], [table] if table else [])
    if table and book.marked:  # first, so that a closed pipe cannot lose it
        write_file(table, book.csv())
    for each in book.marked:
        if options.json:
            fields = {key: getattr(each, key) for key in ("file", "name", "version", "score", "out_of")}
            parts = [{"score": s.marks, "out_of": s.out_of, "step": s.step or None, "slip": s.slip or None}
                     for s in each.scores]  # fmt: skip
            terminal.say(json.dumps(fields | {"exercises": parts, "notes": [each.note] * bool(each.note)}))
        else:
            title = f"{each.file}: {each.name or '(no name)'}, version {each.version}"
            terminal.say("\n  ".join([f"{title}: {each.score} of {each.out_of}", *each.slips]))
    for each in book.marked:
        if each.note:
            terminal.note(f"{each.file} was marked. {each.note}")
    for file, reason in book.refused:
        terminal.fail(f"{file} was not marked. {reason}")
    if table and not book.marked:
        terminal.fail(f"No file was marked, so {table.name} was not written.")
