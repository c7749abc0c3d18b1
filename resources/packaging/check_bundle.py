"""Try a built bundle: `python check_bundle.py FOLDER`, where FOLDER holds `cograph` and `cograph-gui`.

Each job needs a library or a shipped file that the recipe could have left out.
"""

import json
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

_UNWANTED = {"matplotlib", "pandas", "playwright", "scipy", "sympy"}


def check(programs: Path, work: Path) -> None:
    def run(program: str, *arguments: str, status: int = 0) -> str:
        print(program, *arguments, flush=True)
        command = [programs / program, *arguments]
        done = subprocess.run(command, cwd=work, capture_output=True, encoding="utf-8", timeout=600)
        assert done.returncode == status, done.stderr
        assert "Warning" not in done.stderr and "Unexpected" not in done.stderr, done.stderr
        return done.stdout + done.stderr

    def counts(*arguments: str) -> list[int]:
        answer = json.loads(run("cograph", "count", *arguments, "--json"))
        return [answer[key] for key in ("below", "equal", "above")]

    assert not _UNWANTED & {path.name for path in programs.rglob("*")}
    assert counts("3K2 * K4", "--at", "-1") == [1, 6, 3]
    assert counts("Petersen", "--at", "1", "--any") == [4, 5, 1]  # networkx
    assert counts("200000K2", "--at", "1/3") == [200_000, 0, 200_000]  # numba, in a child process
    assert "√2" in run("cograph", "spectrum", "P3")  # FLINT
    for name in ("steps.gif", "steps.pdf", "worksheet.html"):
        run("cograph", "export", "K1 * 2K2", name, "--what", Path(name).stem)
        assert (work / name).stat().st_size > 1000
    with zipfile.ZipFile(work / "empty.xlsx", "w") as book:
        book.writestr("xl/workbook.xml", "")
    assert "damaged workbook" in run("cograph", "info", "empty.xlsx", status=1)  # python-calamine's verdict
    run("cograph", "convert", "K1 * 2K2", "bow tie.cograph")
    for source, picture in (("bow tie.cograph", "document.jpg"), ("200000K2", "worker.png")):
        run("cograph-gui", source, "--screenshot", picture)
        assert (work / picture).stat().st_size > 10_000


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        check(Path(sys.argv[1]).resolve(), Path(folder))
    print("The bundle works.")
