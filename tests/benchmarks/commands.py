"""Whole commands, start-up and parsing included, beside the last release.

python -m tests.benchmarks.commands [JOB ...] runs some of `JOBS` by themselves. The release comes from git,
and the list of graphs from nauty's geng.
"""

import compileall
import io
import json
import os
import random
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

from cograph_gui.document.snapshot import Snapshot
from cograph_gui.engine.graphs.families import random_cotree
from cograph_gui.formats.notations.expression_writer import write_expression
from cograph_gui.formats.writing import write_graphs
from tests.benchmarks.measure import Row, shapes, show, times
from tests.oracle import ROOT

RELEASE = "f87172f"
COGRAPH = "import sys; from cograph_gui.cli import main; sys.exit(main())"
WINDOW = """
import os, sys, time
from pathlib import Path
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QLabel, QMainWindow
from cograph_gui.app import main

def open_it():
    window = next(widget for widget in app.topLevelWidgets() if isinstance(widget, QMainWindow))
    labels = [window.findChild(QLabel, f"inertia{sign}") for sign in ("Positive", "Zero", "Negative")]
    start = time.perf_counter()

    def look():
        shown = [label.text().replace(",", "") for label in labels]
        if all(map(str.isdigit, shown)) and sum(map(int, shown)) == 10**6:
            print(*shown, flush=True)
            print(time.perf_counter() - start, file=sys.stderr, flush=True)
            os._exit(0)

    QTimer(window, interval=10, timeout=look).start()
    window.opener.open_path(Path(sys.argv[1]))

app = QApplication([])
QTimer.singleShot(500, open_it)
main(["K3", "--size", "1366x768"])
"""


class Run(NamedTuple):
    seconds: float
    processor: float
    output: Path


class Side:
    """One version of the program, with a numba cache of its own that starts empty."""

    def __init__(self, source, folder):
        self.source, self.folder = source, folder
        compileall.compile_dir(source / "cograph_gui", quiet=2)  # as installing does

    def run(self, script, arguments):
        home, output = self.folder / "home", self.folder / "output"
        shutil.rmtree(home, ignore_errors=True)
        self.folder.mkdir(exist_ok=True)
        environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ, "PYTHONPATH": str(self.source)}
        environment |= {"NUMBA_CACHE_DIR": str(self.folder / "numba"), "COGRAPH_LAB_HOME": str(home)}
        environment.pop("PYTHONUNBUFFERED", None)
        with output.open("wb") as file:
            start, used = time.perf_counter(), sum(os.times()[2:4])
            result = subprocess.run(
                [sys.executable, "-c", script, *map(str, arguments)],
                cwd=self.source,
                env=environment,
                stdout=file,
                stderr=subprocess.PIPE,
                timeout=900,
            )
            seconds, used = time.perf_counter() - start, sum(os.times()[2:4]) - used
        assert result.returncode == 0, result.stderr.decode()
        return Run(float(result.stderr.split()[-1]) if script is WINDOW else seconds, used, output)


class Bench:
    """The release and this checkout, which take turns."""

    def __init__(self, folder):
        self.folder = folder
        archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True)
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(folder / "release", filter="data")
        self.sides = Side(folder / "release", folder / "theirs"), Side(ROOT, folder / "ours")

    def compare(self, work, target, *arguments, script=COGRAPH, repeats=3, answer=str):
        """The medians' ratio. Both must give the same `answer` for each line that they print."""
        turns = [[side.run(script, arguments) for side in self.sides] for _ in range(repeats)]
        theirs, ours = ([*filter(None, map(answer, run.output.open(encoding="utf-8")))] for run in turns[-1])
        assert ours and ours == theirs, f"The answers differ: {work}"
        seconds, processor = ([median(turn[i][clock] for turn in turns) for i in (0, 1)] for clock in (0, 1))
        detail = f"{times(*seconds)}; processor {times(*processor)}"
        return Row(f"{work}: release / ours", seconds[0] / seconds[1], target, detail)

    def first_run(self, work, target, *arguments, **options):
        """The same with empty numba caches, which it leaves warm."""
        for side in self.sides:
            shutil.rmtree(side.folder / "numba", ignore_errors=True)
        return self.compare(f"{work}, first run", target, *arguments, repeats=1, **options)

    def millions(self):
        """Documents as the program saves them, and expressions with a name for each vertex."""
        for shape, tree in shapes(1_000_000).items():
            document, expression = self.folder / f"{shape}.cograph", self.folder / f"{shape}.txt"
            write_graphs([Snapshot(tree)], document)
            yield f"{shape} document", document
            expression.write_text(write_expression(tree, names=True), encoding="utf-8")
            yield f"{shape} expression", expression


def count(bench, work="count on 1,000,000 vertices", script=COGRAPH):
    for number, (name, path) in enumerate(bench.millions()):
        arguments = [path] if script is WINDOW else ["count", path, "--at", "1/3"]
        if number == 0:
            yield bench.first_run(f"{work}, {name}", "≥ 1", *arguments, script=script)
        yield bench.compare(f"{work}, {name}", "≥ 4", *arguments, script=script)


def window(bench):
    return count(bench, "opening to inertia, 1,000,000", WINDOW)


def without_core(line):
    """The release did not give the core."""
    if line.startswith("{"):
        return {key: value for key, value in json.loads(line).items() if key not in ("core", "read_as")}
    return None if "Twins and pendant" in line else line


def edges(bench):
    """Each list is in random order. The cograph is dense, and the other graph is nearly all core."""
    draw, trees = random.Random(1), (random_cotree(2000, seed) for seed in range(1000))
    lists = {
        "a cograph": list(next(tree for tree in trees if abs(tree.edge_count - 1_570_000) < 5000).edges()),
        "sparse": [(draw.randrange(100_000), draw.randrange(100_000)) for _ in range(1_570_000)],
    }
    for name, pairs in lists.items():
        draw.shuffle(pairs)
        (path := bench.folder / "edges.txt").write_text("".join(f"{u} {v}\n" for u, v in pairs))
        work = f"info on 1,570,000 edges, {name}"
        yield bench.first_run(work, "≥ 1", "info", path, answer=without_core)
        yield bench.compare(work, "≥ 2.5", "info", path, answer=without_core)


def graph6(bench):
    """Neither side uses numba here, so one run is enough."""
    geng = shutil.which("nauty-geng") or shutil.which("geng")
    assert geng, "This needs nauty's geng."
    subprocess.run([geng, "-q", "9", path := bench.folder / "nine.g6"], check=True)
    for flags in ([], ["--json"]):
        work = " ".join(["info", *flags, "on all 274,668 graphs of order 9"])
        yield bench.compare(work, "≥ 10", "info", path, *flags, repeats=1, answer=without_core)


def spectrum(bench):
    def multiplicity(line):
        """Brackets may differ, and so may a last digit."""
        return line.partition("×")[2].split()[:1]

    write_graphs([Snapshot(random_cotree(100_000, 1))], path := bench.folder / "random.cograph")
    work = "spectrum, random, 100,000 vertices"
    yield bench.first_run(work, "≥ 1", "spectrum", path, answer=multiplicity)
    yield bench.compare(work, "≥ 2", "spectrum", path, repeats=1, answer=multiplicity)


def census(bench):
    arguments = "census 8 --where borderenergetic"
    yield bench.first_run(arguments, "≥ 10", *arguments.split())


JOBS = {job.__name__: job for job in (count, window, edges, graph6, spectrum, census)}


def rows(names=JOBS):
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder))
        for name in names:
            yield from JOBS[name](bench)


if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(JOBS):
        sys.exit(f"No job is called {unknown.pop()}. Choose from: {', '.join(JOBS)}.")
    sys.exit(show(rows(sys.argv[1:] or JOBS)) > 0)
