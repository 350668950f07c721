"""What a window needs from the machine. Qt aborts when it is missing; this explains instead."""

import ctypes
import importlib.util
import os
import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PySide6.QtCore import QCoreApplication

_WITHOUT_A_WINDOW = """Without a window you can still type:
  tagwb parse english "John sleeps"
  tagwb open english --screenshot window.png
(From a checkout, write `python3 run.py` for `tagwb`.)"""

_DEBIAN = (
    "libegl1 libgl1 libglib2.0-0 libdbus-1-3 libfontconfig1 libxkbcommon-x11-0 libxcb-cursor0 "
    "libxcb-icccm4 libxcb-keysyms1 libxcb-shape0"
)
_FEDORA = "mesa-libEGL mesa-libGL libxkbcommon-x11 xcb-util-cursor xcb-util-wm xcb-util-keysyms"


def missing_display() -> str | None:
    if sys.platform in ("win32", "darwin"):
        return None
    if any(os.environ.get(name) for name in ("QT_QPA_PLATFORM", "DISPLAY", "WAYLAND_DISPLAY")):
        return None
    return (
        "tagwb: there is no display to open a window on: neither DISPLAY nor WAYLAND_DISPLAY is "
        f"set.\nRun it from a desktop, over `ssh -X`, or under `xvfb-run`.\n{_WITHOUT_A_WINDOW}"
    )


def advice(messages: list[str]) -> str:
    """What to install or type, given what Qt or the loader complained of."""
    said = "\n".join(messages)
    if "No module named" in said:
        return "tagwb: the window needs Qt: pip install PySide6-Essentials"
    if library := re.search(r"(lib[\w.+-]+\.so[\d.]*): ", f"{said}\n{_plugin_failure()}"):
        return (
            f"tagwb: Qt needs the system library {library[1]}. Install it with\n"
            f"  sudo apt install {_DEBIAN}\nor\n  sudo dnf install {_FEDORA}\n{_WITHOUT_A_WINDOW}"
        )
    settings = [f"{n}={os.environ[n]}" for n in ("QT_QPA_PLATFORM", "DISPLAY") if n in os.environ]
    return (
        f"tagwb: Qt cannot open a window ({', '.join(settings) or 'no display is set'}): "
        f"{messages[0].strip()}\nRun it from a desktop, over `ssh -X`, or under `xvfb-run`, and "
        f"check those settings.\n{_WITHOUT_A_WINDOW}"
    )


def _plugin_failure() -> str:
    """Qt does not say which library its X11 plugin lacks, but the loader does."""
    package = importlib.util.find_spec("PySide6")
    if package and package.origin and "xcb" in (os.environ.get("QT_QPA_PLATFORM") or "xcb"):
        plugin = Path(package.origin).parent / "Qt/plugins/platforms/libqxcb.so"
        try:
            if plugin.exists():
                ctypes.CDLL(str(plugin))
        except OSError as error:
            return str(error)
    return ""


def _without_chatter(kind: object, context: object, message: str) -> None:
    """Qt's offscreen plugin remarks on each thing that it does not do."""
    if not message.startswith("This plugin does not support"):
        print(message, file=sys.stderr)


def start_application() -> "QCoreApplication":
    """Start Qt, turning a fatal message of its own into advice and exit status 2."""
    from PySide6.QtCore import QtMsgType, qInstallMessageHandler
    from PySide6.QtWidgets import QApplication

    messages: list[str] = []

    def handle(kind: QtMsgType, context: object, message: str) -> None:
        messages.append(message)
        if kind == QtMsgType.QtFatalMsg:
            print(advice(messages), file=sys.stderr, flush=True)
            os._exit(2)

    previous = qInstallMessageHandler(handle)
    application = QApplication.instance() or QApplication(["tagwb"])
    is_offscreen = os.environ.get("QT_QPA_PLATFORM") == "offscreen"
    qInstallMessageHandler(_without_chatter if is_offscreen and previous is None else previous)
    application.setApplicationName("tag-workbench")
    return application
