"""Marking a large class."""

import json
import random
import tempfile
from pathlib import Path

from cograph_gui.teaching.answer_files import key_text
from cograph_gui.teaching.worksheet import Plan, versions
from tests.benchmarks.measure import Row, child, seconds, times
from tests.teaching import handed_in


def rows():
    with tempfile.TemporaryDirectory() as name:
        key, folder, table = Path(name, "sheet-key.json"), Path(name, "class"), Path(name, "marks.csv")
        key.write_text(key_text(versions(Plan(500, 1, 3)), ""), "utf-8")
        folder.mkdir()
        for n, version in enumerate(handed_in.versions_in(key)):
            saved = handed_in.answers(version, f"Student {n}", choose=random.Random(n).choice, slip_at=n % 5)
            (folder / f"{n}.json").write_text(json.dumps(saved))
        one, every = (
            seconds(lambda path=path: child("-m", "cograph_gui.cli", "mark", key, path, "--csv", table), 3)
            for path in (folder / "0.json", folder)
        )
        assert len(table.read_text("utf-8-sig").splitlines()) == 501
    yield Row(
        "mark: 500 files of 500 hard versions, against one of them", every / one, "≤ 4", times(every, one)
    )
