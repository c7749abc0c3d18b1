"""Reading and writing files, with errors in the user's language."""

from __future__ import annotations

import glob
import os
import shutil
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.limits import MAX_FILE_BYTES

Stamp = tuple[int, int]
_ABANDONED_AFTER = 3600
"""Seconds without a byte written, after which a partial file is no longer anybody's."""
_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.3, 0.4)
"""Seconds between attempts to replace a file that another program holds."""
_OPEN_FILES_ARE_HELD = sys.platform == "win32"
TOO_LARGE = f"The file is too large: the limit is {MAX_FILE_BYTES >> 20} MiB, after decompression."


def read_stream(stream: BinaryIO) -> bytes:
    chunks, size = [], 0
    while chunk := stream.read(1 << 22):
        chunks.append(chunk)
        if (size := size + len(chunk)) > MAX_FILE_BYTES:
            raise LimitError(TOO_LARGE)
    return b"".join(chunks)


def standard_input() -> BinaryIO:
    """Standard input as bytes. A program that was started without a console has none."""
    if sys.stdin is None:
        raise CographError("There is no standard input to read.")
    return sys.stdin.buffer


@contextmanager
def read_errors(path: Path | str) -> Iterator[None]:
    """Turn a failure to open or read this file into an error that names it."""
    try:
        yield
    except FileNotFoundError:
        raise CographError(f"No such file: {path}") from None
    except OSError as error:
        raise CographError(f"Cannot read {path}: {error.strerror}.") from None


def read_bytes(path: Path) -> bytes:
    with read_errors(path):
        if path.stat().st_size > MAX_FILE_BYTES:
            raise LimitError(TOO_LARGE)
        with path.open("rb") as stream:
            return read_stream(stream)


def stamp_of(path: Path) -> Stamp | None:
    """What changes when a file is written; None if there is no file."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def is_read_only(path: Path) -> bool:
    """Whether the file is read-only. This must be checked, since renaming over it would succeed anyway."""
    try:
        return not path.stat().st_mode & 0o222 or not os.access(path, os.W_OK)
    except OSError:
        return False


def _sweep(target: Path) -> None:
    """Remove the partial files that killed processes left beside this one."""
    with suppress(OSError):
        for partial in target.parent.glob(f".{glob.escape(target.name[:100])}.{'[0-9a-f]' * 8}.tmp"):
            if time.time() - partial.stat().st_mtime > _ABANDONED_AFTER:
                partial.unlink()


def _sync(stream: BinaryIO) -> None:
    stream.flush()
    os.fsync(stream.fileno())


def _put_in_place(temporary: Path, target: Path) -> None:
    """Rename the new file over the old, retrying briefly.

    Windows refuses while either file is open elsewhere, as when a virus scanner reads it.
    """
    for pause in (*_PAUSES, None):
        try:
            os.replace(temporary, target)
            return
        except PermissionError as error:
            if not _OPEN_FILES_ARE_HELD:
                raise
            if pause is None:
                held = "another program is using it. Close it there and try again, or choose another name"
                raise PermissionError(error.errno, held) from None
            time.sleep(pause)


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Write beside the file and rename at the end, so that a failure leaves the old file whole."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.tmp")
    try:
        if target.exists() and not target.is_file():
            raise CographError(f"Cannot write {path}: it is not a regular file.")
        if is_read_only(target):
            raise CographError(f"Cannot write {path}: it is read-only.")
        _sweep(target)
        with temporary.open("xb") as stream:
            yield stream
            _sync(stream)
        if target.exists():
            shutil.copymode(target, temporary)
        _put_in_place(temporary, target)
    except OSError as error:
        raise CographError(f"Cannot write {path}: {error.strerror or error}.") from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def _encoded(data: str | bytes) -> bytes:
    return data.encode(errors="replace") if isinstance(data, str) else data


def write_file(path: Path, data: str | bytes) -> None:
    with replacing(path) as stream:
        stream.write(_encoded(data))


def write_together(files: Mapping[Path, str | bytes]) -> None:
    """Write files that belong together. None is replaced until all of them are on the disk."""
    with ExitStack() as renames:
        for path, data in files.items():
            stream = renames.enter_context(replacing(path))
            stream.write(_encoded(data))
            _sync(stream)


def write_document(path: Path, text: str) -> None:
    """Write something that this program must be able to open again."""
    if len(data := text.encode(errors="backslashreplace")) > MAX_FILE_BYTES:
        raise LimitError(f"The file would pass {MAX_FILE_BYTES >> 20} MiB, and could not be opened again.")
    write_file(path, data)
