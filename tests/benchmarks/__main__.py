"""python -m tests.benchmarks [GROUP ...] measures the speed and memory targets.

It exits 1 if one is missed.
"""

import os
import sys
import tempfile
from importlib import import_module

from tests.benchmarks.measure import show

GROUPS = (
    "commands",
    "counts",
    "pruning",
    "cores",
    "spectra",
    "reading",
    "census",
    "marks",
    "lists",
    "window",
)


def main():
    if unknown := set(sys.argv[1:]) - set(GROUPS):
        return f"No group is called {unknown.pop()}. Choose from: {', '.join(GROUPS)}."
    missed = 0
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(
            COGRAPH_LAB_HOME=folder, QT_QPA_PLATFORM=os.environ.get("QT_QPA_PLATFORM", "offscreen")
        )
        for group in sys.argv[1:] or GROUPS:
            missed += show(import_module(f"tests.benchmarks.{group}").rows())
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
