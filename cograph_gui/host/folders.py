"""Where the shipped files are, and where the user's own state goes."""

import os
import sys
from pathlib import Path


def resource(*parts: str) -> Path:
    """A wheel carries `resources/` inside the package; a checkout has it beside the package."""
    package = Path(__file__).parents[1]
    inside = package / "_resources"
    return (inside if inside.is_dir() else package.parent / "resources").joinpath(*parts)


def state_folder() -> Path:
    """Settings, autosaves and the log."""
    if chosen := os.environ.get("COGRAPH_LAB_HOME"):
        return Path(chosen)
    usual = {"win32": "AppData/Local", "darwin": "Library/Application Support"}.get(
        sys.platform, ".local/state"
    )
    return Path(os.environ.get("XDG_STATE_HOME") or Path.home() / usual) / "cograph-lab"
