"""Compiled code is never the wrong code, and a change in numba costs only time. Each test is a process."""

import shutil

import pytest

from tests.host.test_guest import python
from tests.oracle import ROOT

CALL = """
import sys
sys.path.insert(0, sys.argv[1])
from cograph_gui.engine.compilation import compiler
from cograph_gui.engine import answer
{}
print(compiler.compile(answer.answer)())
"""


@pytest.fixture
def release(tmp_path):
    """A copy of the engine, with a compiled function whose answer comes from another file."""
    engine = tmp_path / "cograph_gui" / "engine"
    shutil.copytree(ROOT / "cograph_gui" / "engine", engine, ignore=shutil.ignore_patterns("__py*"))
    (engine.parent / "__init__.py").touch()
    (engine / "answer.py").write_text("from .constant import VALUE\ndef answer(): return VALUE\n")
    return engine / "constant.py"


def answer(release, setup=""):
    folder = release.parents[2]
    environment = {"NUMBA_CACHE_DIR": str(folder / "kept"), "PYTHONDONTWRITEBYTECODE": "1"}
    return int(python(CALL.format(setup), folder, **environment)[0])


@pytest.mark.slow
def test_old_code_is_not_loaded_for_new_source_after_a_failed_write(release):
    full_disk = "from numba.core.caching import IndexDataCacheFile as F; F._save_data = lambda *_: 1 / 0"
    release.write_text("VALUE = 1")
    assert answer(release) == 1
    release.write_text("VALUE = 2")
    assert (answer(release, full_disk), answer(release)) == (2, 2)


@pytest.mark.slow
def test_a_process_that_outlasts_an_upgrade_does_not_keep_its_code_for_the_new_source(release):
    release.write_text("VALUE = 1")
    upgrade = f"import time; time.sleep(0.05); open({str(release)!r}, 'w').write('VALUE = 2')"
    assert (answer(release, upgrade), answer(release)) == (1, 2)


@pytest.mark.slow
@pytest.mark.parametrize("gone", ["FunctionCache", "IndexDataCacheFile"])
def test_without_a_private_part_of_numba_code_is_compiled_all_the_same(release, gone):
    release.write_text("VALUE = 1")
    assert answer(release, f"import numba.core.ccallback; del numba.core.caching.{gone}") == 1


@pytest.mark.parametrize(
    "breakage", ["sys.modules['numba'] = None", "import numba.extending; del numba.extending.intrinsic"]
)
def test_if_numba_fails_large_jobs_run_in_plain_python(breakage):
    code = f"""
import sys
{breakage}
from cograph_gui.engine import limits
limits.COMPILE_FROM_NODES = limits.COMPILE_AFTER_ROWS = limits.COMPILE_PRUNING_FROM = 10
limits.SCAN_FROM_LENGTH = limits.COMPILE_SPECTRUM_FROM = limits.COMPILE_FROM_GRAPHS = 10
import cograph_gui as lab
assert lab.inertia("K2 + " * 400 + "K1") == (400, 1, 400)
assert lab.inertia("P1001", any_graph=True) == (500, 1, 500)
assert len(list(lab.census(4, "integral"))) == 6  # 4K1, K2 + 2K1, 2K2, K3 + K1, C4 and K4
"""
    assert python(code)[1].count(b"numba failed") == 1
