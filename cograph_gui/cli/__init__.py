"""The `cograph` command."""

from __future__ import annotations

import sys
from collections.abc import Sequence

__all__ = ["main"]


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status. Given `arguments`, it leaves the process as it was."""
    try:
        from cograph_gui.cli.running import run  # only now, so that Ctrl+C is caught while it loads

        return run(arguments)
    except KeyboardInterrupt:
        if sys.stderr:
            print("cograph: Stopped.", file=sys.stderr)
        return 130
