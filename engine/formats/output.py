"""Writing a file whole or not at all."""

import errno
import os
import shutil
from contextlib import suppress
from pathlib import Path

from engine.errors import FileError, Location


def write_text(path: Path, text: str) -> None:
    write_bytes(path, text.encode())


def write_bytes(path: Path, data: bytes) -> None:
    """The old file stays until the new one is on the disk. A link and the permissions are kept."""
    real = Path(os.path.realpath(path))
    draft = real.with_name(f".{real.name}.{os.getpid()}.part")
    try:
        if real.exists() and not os.access(real, os.W_OK):
            raise PermissionError(errno.EACCES, "it is read-only")
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(real, draft)
        draft.replace(real)
    except OSError as error:
        reason = (error.strerror or str(error)).lower()
        raise FileError.at(Location(str(path)), f"cannot write it: {reason}") from None
    finally:
        with suppress(OSError):
            draft.unlink()


def relative(path: Path, folder: Path) -> str:
    """How a file in a folder names another."""
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # On another drive.
        return path.absolute().as_posix()
