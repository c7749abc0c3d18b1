"""Running this program again as a child process that cannot outlive its parent.

The system ends the child, since a child in the middle of one long FLINT call cannot notice anything.
`multiprocessing` is not used: it would run the host program's main script again.
"""

from __future__ import annotations

import os
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, BinaryIO

_PARENT = "COGRAPH_LAB_PARENT"
_PR_SET_PDEATHSIG = 1


def _command(module: str) -> tuple[list[str], dict[str, str]]:
    """The command that runs a module of this very package, and what it needs in its environment."""
    if getattr(sys, "frozen", False):
        entry = getattr(sys.modules["__main__"], "main", None)
        if not getattr(entry, "__module__", "").startswith("cograph_gui."):
            raise OSError("This is the bundle of another program.")
        return [sys.executable], {}
    if not Path(sys.executable or "").name.lower().startswith(("python", "pypy")):
        raise OSError("Python is embedded in another program.")
    home, paths = str(Path(__file__).parents[2]), [os.path.abspath(path) for path in sys.path if path]
    paths = paths if home in paths else [home, *paths]
    return [sys.executable, "-P", "-m", module], {"PYTHONPATH": os.pathsep.join(paths)}


@contextmanager
def child(module: str, *arguments: str, **options: Any) -> Iterator[subprocess.Popen[bytes]]:
    """A process that ends with the block, or with this process. It must first call `follow_parent`.

    `options` are those of `Popen`. Raises `OSError` if no process can be started.
    """
    command, needed = _command(module)
    environment = os.environ | needed | {_PARENT: str(os.getpid())}
    process = subprocess.Popen([*command, *arguments], env=environment, **options)
    try:
        with ExitStack() as ties:
            if sys.platform != "linux":
                ties.enter_context((_in_a_job if sys.platform == "win32" else _guarded)(process.pid))
            yield process
    finally:
        process.kill()
        process.wait()


def in_background(idle: bool = False) -> dict[str, Any]:
    """Options for a child that has no console, and that a Ctrl+C meant for its parent does not reach."""
    flags = getattr(subprocess, "CREATE_NO_WINDOW", 0) | idle * getattr(subprocess, "IDLE_PRIORITY_CLASS", 0)
    return {"stderr": subprocess.DEVNULL, "creationflags": flags, "process_group": None if flags else 0}


def follow_parent(parent: int = 0) -> None:
    """On Linux the child itself asks to be killed when the thread that started it ends."""
    parent = int(os.environ.pop(_PARENT, parent))
    if sys.platform == "linux" and parent:
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL, 0, 0, 0)
        if os.getppid() != parent:  # it has ended already
            os._exit(1)


@contextmanager
def _guarded(pid: int) -> Iterator[None]:
    """A shell waits on a pipe from this process, which closes however this process ends."""
    command = ["/bin/sh", "-c", f"read line || kill -9 {pid}"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, **in_background()) as guard:
        try:
            yield
        finally:
            guard.kill()


@contextmanager
def _in_a_job(pid: int) -> Iterator[None]:
    """Windows kills the processes of a job when the job's last handle closes."""
    import ctypes

    kernel, handle = ctypes.WinDLL("kernel32"), ctypes.c_void_p  # type: ignore[attr-defined]
    kernel.CreateJobObjectW.restype = kernel.OpenProcess.restype = handle
    job = handle(kernel.CreateJobObjectW(None, None))
    process = handle(kernel.OpenProcess(0x0101, False, pid))  # PROCESS_SET_QUOTA and PROCESS_TERMINATE
    limits = (ctypes.c_uint32 * 36)()  # JOBOBJECT_EXTENDED_LIMIT_INFORMATION, as 64-bit Windows has it
    limits[4] = 0x2000  # LimitFlags: JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
    kernel.SetInformationJobObject(job, 9, limits, ctypes.sizeof(limits))
    kernel.AssignProcessToJobObject(job, process)
    kernel.CloseHandle(process)
    try:
        yield
    finally:
        kernel.CloseHandle(job)


def take_pipes() -> tuple[BinaryIO, BinaryIO]:
    """The pipes from and to the parent, with the null device put in their place as the standard streams.

    FLINT prints its complaints on standard output. And on Windows, importing numpy hangs while another
    thread reads standard input (numpy #24290).
    """
    incoming, outgoing, null = os.dup(0), os.dup(1), os.open(os.devnull, os.O_RDWR)
    os.dup2(null, 0)
    os.dup2(null, 1)
    if sys.platform == "win32":  # without a console, dup2 leaves the system's own record as it was
        import ctypes
        import msvcrt

        for number, stream in ((-10, 0), (-11, 1)):
            ctypes.windll.kernel32.SetStdHandle(number, ctypes.c_void_p(msvcrt.get_osfhandle(stream)))
    return open(incoming, "rb"), open(outgoing, "wb")
