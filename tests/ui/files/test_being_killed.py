"""The process is killed at seeded moments while three documents are edited and saved.

COGRAPH_KILLS sets how many moments are tried.
"""

import os
import random
import subprocess
import sys
import time

import pytest

from cograph_gui.formats.files import native
from tests.oracle import ROOT

ORDERS = {"small": 10, "medium": 400, "large": 4000}

VICTIM = """
import os, random, sys
from pathlib import Path
from PySide6.QtCore import QTimer
from cograph_gui.app import create_window
from cograph_gui.host.qt_start import application
from cograph_gui.model import autosave
from tests.ui.driver import Driver, click, press

def logged(file, unsaved, write=autosave._write):
    write(file, unsaved)
    os.write(1, f"{unsaved.title} {unsaved.snapshot.content.order}\\n".encode())

def gesture():
    if (kind := rng.randrange(8)) < 2:
        click(tabs, tabs.tabRect(rng.randrange(3)).center())
    else:
        press(lab.tree, "Ctrl+S" if kind == 2 else "V")

autosave._write, autosave.DELAY_MS = logged, 5
app, rng = application(), random.Random(sys.argv[1])
lab = Driver(create_window())
lab.window.show()
for name in sys.argv[2:]:
    lab.window.opener.open_path(Path(name))
    lab.settle()
lab.focus(lab.tree)
tabs = lab["documentTabs"]
timer = QTimer(interval=4, timeout=gesture)
timer.start()
app.exec()
"""


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(int(os.environ.get("COGRAPH_KILLS", "20"))))
def test_every_saved_file_is_whole_and_each_last_autosave_is_offered(launch, tmp_path, seed):
    files = [tmp_path / f"{name}.cograph" for name in ORDERS]
    for file, order in zip(files, ORDERS.values(), strict=True):
        tree = " + ".join(f"{file.stem}{i}" for i in range(order))
        file.write_text(f'{{"format": "cograph-lab", "version": 1, "tree": ["{tree}"]}}')
    command = [sys.executable, "-c", VICTIM, str(seed), *files]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE) as victim:
        log = [victim.stdout.readline()]
        time.sleep(random.Random(seed).uniform(0, 0.8))
        victim.kill()
        log += victim.stdout.readlines()
    finished = {title: int(order) for title, order in map(str.split, map(bytes.decode, log))}

    kept = {file.name: [native.read(file.read_text("utf-8")).content] for file in files}
    lab = launch()
    if lab["recoveryText"].isVisible():
        lab.press_text("Recover")
        assert not lab["recoveryText"].isVisible()
        for document in lab.session.documents:
            kept[document.title].append(document.snapshot.content)
    for file, order in zip(files, ORDERS.values(), strict=True):
        assert len(kept[file.name]) <= 2
        for content in kept[file.name]:
            assert set(content.names) >= {f"{file.stem}{i}" for i in range(order)}
        # Each edit adds a vertex. An autosave goes only once a save has kept as much.
        assert max(content.order for content in kept[file.name]) >= finished.get(file.name, order)
