# PyInstaller recipe: one folder with `cograph-gui` and `cograph`. See installing.md.
import re
import shutil
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from PyInstaller.utils.hooks import collect_submodules

root = Path(SPECPATH).parent
package = root / "cograph_gui"
# Readers are imported by name when first used, so they have to be listed.
modules = [".".join(path.relative_to(root).with_suffix("").parts) for path in package.rglob("[!_]*.py")]

parts = []
for name, script, console in (("cograph-gui", "__main__.py", False), ("cograph", "cli/__main__.py", True)):
    analysis = Analysis(
        [str(package / script)],
        pathex=[str(root)],
        datas=[(str(root / "resources"), "cograph_gui/_resources")],
        hiddenimports=modules + collect_submodules("flint", lambda module: ".test" not in module),
        excludes=["matplotlib", "pandas", "scipy", "tkinter", "pytest"],
        module_collection_mode={"cograph_gui": "py"},  # numba keeps its cache by source file
    )
    program = EXE(PYZ(analysis.pure), analysis.scripts, exclude_binaries=True, name=name, console=console)
    parts += [program, analysis.binaries, analysis.datas]

COLLECT(*parts, name="cograph-lab")

# The folder carries the licence notices of Python, of PyInstaller's loader, and of every dependency.
notices = Path(DISTPATH) / "cograph-lab" / "licences"
notices.mkdir()
for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
    for text in Path(folder).glob("LICENSE*"):
        shutil.copy(text, notices / "Python.txt")


def needs(name):
    wanted = map(Requirement, metadata.requires(name) or ())
    return [each.name for each in wanted if not each.marker or each.marker.evaluate({"extra": ""})]


index, waiting = {}, needs("cograph-gui") + ["pyinstaller"]
while waiting:
    found = metadata.distribution(waiting.pop())
    if found.name in index:
        continue
    waiting += needs(found.name) if found.name != "pyinstaller" else []
    for file in found.files:
        if re.search(r"(?i)\.dist-info/(licenses/|licen[cs]e|copying|notice|metadata$)", file.as_posix()):
            target = notices.joinpath(found.name, *file.parts[1:])
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(file.locate(), target)
    terms = found.metadata["License-Expression"] or found.metadata["License"] or "see its folder"
    index[found.name] = f"{found.name} {found.version}: {terms.splitlines()[0]}"

# Qt's wheels name the LGPL without carrying its text, or that of the GPL on which it builds. FLINT's carry both.
for title, name in (("GNU LESSER GENERAL PUBLIC LICENSE", "LGPL-3.0.txt"), ("GNU GENERAL PUBLIC LICENSE", "GPL-3.0.txt")):
    texts = (file for file in notices.rglob("COPYING*") if re.match(rf"\s*{title}\s+Version 3", file.read_text("utf-8")))
    shutil.copy(next(texts), notices / name)
(notices / "README.txt").write_text(
    "This program includes the packages below, unchanged, and Python. Each one's notices are in its folder.\n"
    "Qt and PySide are used under the LGPL, version 3. Their libraries in _internal may be replaced, and\n"
    "their source is at https://download.qt.io.\n\n" + "\n".join(sorted(index.values(), key=str.lower)) + "\n",
    "utf-8",
)
