"""Writing a file whole or not at all."""

import os
from contextlib import suppress
from pathlib import Path

from engine.errors import FileError, Location


def write_text(path: Path, text: str) -> None:
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        draft.write_text(text, encoding="utf-8", newline="\n")
        draft.replace(path)
    except OSError as error:
        reason = (error.strerror or str(error)).lower()
        raise FileError.at(Location(str(path)), f"cannot write it: {reason}") from None
    finally:
        with suppress(OSError):
            draft.unlink()
