"""Reading and writing files, with errors in the user's language."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.engine.limits import MAX_FILE_BYTES

TOO_LARGE = f"The file is too large: the limit is {MAX_FILE_BYTES >> 20} MiB, after decompression."


def read_stream(stream: BinaryIO) -> bytes:
    chunks, size = [], 0
    while chunk := stream.read(1 << 22):
        chunks.append(chunk)
        if (size := size + len(chunk)) > MAX_FILE_BYTES:
            raise LimitError(TOO_LARGE)
    return b"".join(chunks)


def read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size > MAX_FILE_BYTES:
            raise LimitError(TOO_LARGE)
        with path.open("rb") as stream:
            return read_stream(stream)
    except FileNotFoundError:
        raise CographError(f"No such file: {path}") from None
    except OSError as error:
        raise CographError(f"Cannot read {path}: {error.strerror}.") from None


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Write beside the file and rename at the end, so that a failure leaves the old file whole."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.tmp")
    try:
        if target.exists() and not target.is_file():
            raise CographError(f"Cannot write {path}: it is not a regular file.")
        with temporary.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except OSError as error:
        raise CographError(f"Cannot write {path}: {error.strerror or error}.") from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_file(path: Path, data: str | bytes) -> None:
    with replacing(path) as stream:
        stream.write(data.encode(errors="replace") if isinstance(data, str) else data)
