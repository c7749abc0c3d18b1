"""The census of a list, as whole commands. It needs nauty's geng and ranlabg on the path."""

import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.measure import Row, times
from tests.oracle import ROOT

LOOP = """
import sys, networkx as nx, numpy as np
found = 0
for line in open(sys.argv[1], "rb"):
    values = np.linalg.eigvalsh(nx.to_numpy_array(nx.from_graph6_bytes(line.strip())))
    found += np.abs(values - np.rint(values)).max() < 1e-8
print(found)
"""
BATCHED = """
import sys, numpy as np
sixes = np.fromfile(sys.argv[1], np.uint8).reshape(-1, 8)[:, 1:7] - 63
matrices = np.zeros((len(sixes), 9, 9))
matrices[:, *np.tril_indices(9, -1)] = np.unpackbits(sixes[:, :, None], axis=2)[:, :, 2:].reshape(-1, 36)
values = np.linalg.eigvalsh(matrices)
print((np.abs(values - np.rint(values)).max(axis=1) < 1e-8).sum())
"""


def nauty(name, *arguments):
    return subprocess.run(
        [shutil.which(name) or f"nauty-{name}", *arguments], capture_output=True, check=True
    ).stdout


def run(*arguments, repeats=3, prints=None):
    """The best time, and the most memory in kB."""
    found = []
    for _ in range(repeats):
        start = time.perf_counter()
        with subprocess.Popen(
            [sys.executable, *map(str, arguments)],
            cwd=ROOT,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        ) as process:
            output, usage = process.stdout.read(), os.wait4(process.pid, 0)[2]
        found.append((time.perf_counter() - start, usage.ru_maxrss))
        assert output and (prints is None or int(output) == prints)
    return min(found)


def rows():
    with tempfile.TemporaryDirectory() as folder:
        ordered, shuffled, tenfold = (
            Path(folder, f"{name}.g6") for name in ("ordered", "shuffled", "tenfold")
        )
        ordered.write_bytes(nauty("geng", "-cq", "9"))
        lines = nauty("ranlabg", "-q", "-S1", ordered).splitlines(keepends=True)
        shuffled.write_bytes(b"".join(random.Random(1).sample(lines, len(lines))))
        tenfold.write_bytes(10 * ordered.read_bytes())

        def census(path, *question, **options):
            return run(
                "-m",
                "cograph_gui.cli",
                "census",
                path,
                "--count",
                *(question or ("--where", "integral")),
                **options,
            )

        ours, memory = census(ordered, prints=24)
        loop, batched = (
            run("-c", LOOP, ordered, repeats=1, prints=24)[0],
            run("-c", BATCHED, ordered, prints=24)[0],
        )
        title = "integral graphs among 261,080 of order 9"
        yield Row(f"{title}: a networkx loop / ours", loop / ours, "≥ 5", times(loop, ours))
        yield Row(f"{title}: ours / batched eigvalsh", ours / batched, "≤ 3", times(ours, batched))
        other = census(shuffled, prints=24)[0]
        yield Row(
            "the same, shuffled and relabelled / in geng's order", other / ours, "≤ 1.3", times(other, ours)
        )
        more = census(tenfold, repeats=1, prints=240)[1]
        yield Row(
            "the same, memory on ten times the list",
            more / memory,
            "≤ 1.5",
            f"{more >> 10} MB / {memory >> 10} MB",
        )
        general = census(ordered, "--inertia", "4,1,4")[0]
        yield Row(
            "one inertia among the same: ours / batched eigvalsh",
            general / batched,
            "",
            times(general, batched),
        )
        other, ours = (run("-m", "cograph_gui.cli", "info", path)[0] for path in (shuffled, ordered))
        yield Row(
            "info on them, shuffled and relabelled / in geng's order",
            other / ours,
            "≤ 1.3",
            times(other, ours),
        )
