"""The licence notices that a bundle must carry: of Python, of PyInstaller's loader and of each dependency."""

import re
import shutil
import sys
import sysconfig
import tomllib
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement

_NOTICE = re.compile(r"(?i)\.dist-info/(licenses/|licen[cs]e|copying|notice|metadata$)")
_GNU = {"LGPL-3.0.txt": "GNU LESSER GENERAL PUBLIC LICENSE", "GPL-3.0.txt": "GNU GENERAL PUBLIC LICENSE"}
_INTRODUCTION = """\
This program includes the packages below, unchanged, and Python. Each one's notices are in its folder.
Qt and PySide are used under the LGPL, version 3. Their libraries, in the folder PySide6, may be replaced,
and their source is at https://download.qt.io.
"""


def _needed_here(requirements: Iterable[str] | None) -> list[str]:
    wanted = map(Requirement, requirements or ())
    return [each.name for each in wanted if not each.marker or each.marker.evaluate({"extra": ""})]


def gather_notices(pyproject: Path, notices: Path) -> Path:
    """Fill the folder `notices` afresh, and return it."""
    shutil.rmtree(notices, ignore_errors=True)
    notices.mkdir(parents=True)
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        for text in Path(folder).glob("LICENSE*"):
            shutil.copy(text, notices / "Python.txt")

    dependencies = tomllib.loads(pyproject.read_text("utf-8"))["project"]["dependencies"]
    index, waiting = {}, [*_needed_here(dependencies), "pyinstaller"]
    while waiting:
        found = metadata.distribution(waiting.pop())
        if found.name in index:
            continue
        waiting += _needed_here(found.requires) if found.name != "pyinstaller" else []
        for file in found.files:
            if _NOTICE.search(file.as_posix()):
                target = notices.joinpath(found.name, *file.parts[1:])
                target.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(file.locate(), target)
        terms = found.metadata.get("License-Expression") or found.metadata.get("License") or "see its folder"
        index[found.name] = f"{found.name} {found.version}: {terms.splitlines()[0]}"

    # Qt's wheels name the LGPL without its text, or that of the GPL on which it builds. FLINT's carry both.
    texts = [file.read_text("utf-8") for file in notices.rglob("COPYING*") if file.is_file()]
    for name, title in _GNU.items():
        text = next(text for text in texts if re.match(rf"\s*{title}\s+Version 3", text))
        (notices / name).write_text(text, "utf-8")
    lines = [_INTRODUCTION, *sorted(index.values(), key=str.lower), ""]
    (notices / "README.txt").write_text("\n".join(lines), "utf-8")
    return notices
