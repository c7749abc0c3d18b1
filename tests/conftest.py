import os

import pytest
from hypothesis import HealthCheck, settings

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the window does when it is the command

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_configure(config):
    """A fault in compiled code must fail a test, and not hide behind the plain code."""
    config.addinivalue_line("filterwarnings", "error::cograph_gui.engine.compilation.NumbaWarning")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Settings, autosaves and the log go to a folder of this test's own."""
    folder = tmp_path / "home"
    monkeypatch.setenv("COGRAPH_LAB_HOME", str(folder))
    return folder
