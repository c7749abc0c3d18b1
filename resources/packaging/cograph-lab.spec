# PyInstaller recipe: one folder with `cograph-gui` and `cograph`, and on macOS an .app. See docs/installing.md.
# The macOS part has never been run.
import platform
import py_compile
import re
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_submodules

root, work = Path(SPECPATH).parents[1], Path(workpath)
sys.path[:0] = [SPECPATH, str(root)]

from icons import draw_icon
from notices import gather_notices

from cograph_gui import __version__

UNUSED_MODULES = """
    IPython _wmi colorama hypothesis lxml matplotlib pandas playwright plotly pygments pytest scipy setuptools ssl
    sympy tkinter yaml
    PIL.AvifImagePlugin PIL.ImageCms PIL.ImageQt PIL.ImageTk PIL._avif PIL._imagingcms PIL._imagingft PIL._webp
    PySide6.QtNetwork numba.np.ufunc.omppool numba.np.ufunc.tbbpool numba.tests pydoc_data sqlite3
""".split()
UNUSED_FILES = re.compile(
    r"""(?ix)
    PySide6/(Qt/)?translations/ | opengl32sw
    | /plugins/(generic|egldeviceintegrations|networkinformation|tls)/
    | /plugins/imageformats/(?!(lib)?q(jpeg|svg)\.)
    | /plugins/platforms/(lib)?q(direct2d|eglfs|linuxfb|minimal|vkkhrdisplay|vnc)
    | Qt6(EglFS|Network)
    # Windows 10 and 11 have these themselves.
    | ^(api-ms-win-.*|ucrtbase|icuuc|mscms|bcryptprimitives)\.dll$
    """
)

# Much of the package is imported by name when first used, so all of it is listed. It goes in as source files,
# which numba needs for its cache, each with its bytecode, since a bundle never writes any.
modules, files = [], []
for source in sorted((root / "cograph_gui").rglob("*.py")):
    name = source.relative_to(root)
    if name.stem != "__main__":
        modules.append(".".join(name.with_suffix("").parts).removesuffix(".__init__"))
        kept = name.parent / "__pycache__" / f"{name.stem}.{sys.implementation.cache_tag}.pyc"
        unchecked = py_compile.PycInvalidationMode.UNCHECKED_HASH
        py_compile.compile(str(source), str(work / kept), str(name), doraise=True, invalidation_mode=unchecked)
        files.append((str(work / kept), str(kept.parent)))
for path in (root / "resources").iterdir():
    if path.is_dir() and path != Path(SPECPATH):
        files.append((str(path), f"cograph_gui/_resources/{path.name}"))
files.append((str(gather_notices(root / "pyproject.toml", work / "licences")), "licences"))

programs = {"cograph-gui": "cograph_gui.app", "cograph": "cograph_gui.cli"}
for name, module in programs.items():
    (work / f"{name}.py").write_text(f"from {module} import main\n\nraise SystemExit(main())\n")

analysis = Analysis(
    [str(work / f"{name}.py") for name in programs],
    pathex=[str(root)],
    datas=files,
    hiddenimports=modules + collect_submodules("flint", lambda module: ".test" not in module),
    excludes=UNUSED_MODULES,
    module_collection_mode={"cograph_gui": "py"},
)
archive, icon = PYZ(analysis.pure), None
if suffix := {"win32": ".ico", "darwin": ".icns"}.get(sys.platform):
    icon = str(draw_icon(root / "resources/icons/cograph-lab.svg", work / f"cograph-lab{suffix}"))

executables = [
    EXE(
        archive,
        [script for script in analysis.scripts if script[0] == name or script[0] not in programs],
        exclude_binaries=True,
        name=name,
        console=name == "cograph",
        icon=icon,
    )
    for name in programs
]
used = [each for each in analysis.binaries + analysis.datas if not UNUSED_FILES.search(Path(each[0]).as_posix())]
folder = COLLECT(*executables, used, name="cograph-lab")

if sys.platform == "darwin":

    def file_type(name, extensions, role, rank):
        return {
            "CFBundleTypeName": name,
            "CFBundleTypeExtensions": extensions.split(),
            "CFBundleTypeRole": role,
            "LSHandlerRank": rank,
        }

    BUNDLE(
        folder,
        name="Cograph Lab.app",
        icon=icon,
        bundle_identifier="cograph-lab",
        version=__version__,
        info_plist={
            "CFBundleExecutable": "cograph-gui",
            "LSBackgroundOnly": False,  # PyInstaller would set it, as one of the two programs has a console
            # pip chose the wheels for the system that builds, and newer wheels need a newer macOS.
            "LSMinimumSystemVersion": platform.mac_ver()[0].partition(".")[0] + ".0",
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                file_type("Cograph Lab document", "cograph", "Editor", "Owner"),
                file_type("Cograph Lab lesson", "lesson", "Editor", "Owner"),
                file_type("Graph", "g6 s6 graphml gexf gml", "Viewer", "Alternate"),
            ],
        },
    )
