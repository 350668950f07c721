"""What the window remembers between runs, as a versioned JSON file.

QSettings is not used, as it would unpickle a Python object that it found in the file.
"""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any, Self, TypeVar

from PySide6.QtCore import QByteArray, QIODevice, QSaveFile, QStandardPaths

FORMAT = 1
_MOST_RECENT = 8

Setting = TypeVar("Setting", str, list[Any], dict[str, Any])


class Settings:
    """With no path, nothing is read or kept. Keys from a later version are kept as they are."""

    def __init__(self, path: Path | None) -> None:
        self._path = path
        self._values: dict[str, Any] = {"format": FORMAT}
        try:
            stored = json.loads(path.read_bytes()) if path else {}
        except (OSError, ValueError, RecursionError):
            stored = {}  # The first run, or a damaged file: the defaults will do.
        if isinstance(stored, dict):
            self._values |= stored

    @classmethod
    def of_user(cls) -> Self:
        folder = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppConfigLocation)
        return cls(Path(folder) / "settings.json")

    @property
    def folder(self) -> Path | None:
        return self._path and self._path.parent

    def get(self, key: str, default: Setting) -> Setting:
        value = self._values.get(key)
        return value if isinstance(value, type(default)) else default

    def set(self, key: str, value: object) -> None:
        self._values[key] = value

    def get_state(self, key: str) -> QByteArray:
        """One of the opaque states that Qt's widgets save of themselves."""
        return QByteArray.fromBase64(self.get(key, "").encode("ascii", "ignore"))

    def set_state(self, key: str, state: QByteArray) -> None:
        self.set(key, bytes(state.toBase64().data()).decode("ascii"))

    @property
    def recent(self) -> list[str]:
        return [path for path in self.get("recent", []) if isinstance(path, str)]

    def add_recent(self, path: str) -> None:
        self.set("recent", list(dict.fromkeys([path, *self.recent]))[:_MOST_RECENT])

    def save(self) -> None:
        """Replace the file whole or not at all. A read-only home only loses the layout."""
        if self._path is None:
            return
        with suppress(OSError):
            self._path.parent.mkdir(parents=True, exist_ok=True)
        file = QSaveFile(str(self._path))
        if file.open(QIODevice.OpenModeFlag.WriteOnly):
            file.write(json.dumps(self._values, indent=2).encode())
            file.commit()
