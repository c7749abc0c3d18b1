# PyInstaller recipe: one folder with `cograph-gui` and `cograph`. See installing.md.
from pathlib import Path

from PyInstaller.utils.hooks import collect_submodules

root = Path(SPECPATH).parent
package = root / "cograph_gui"
# Readers and tool windows are imported by name when first used, so they have to be listed.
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
