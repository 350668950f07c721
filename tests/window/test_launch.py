"""`tagwb open` in a process of its own, with and without what Qt needs."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtGui import QImage

from workbench.ui import display

ROOT = Path(__file__).parent.parent.parent
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")


def tagwb(*words, **settings):
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {name: value for name, value in os.environ.items() if name not in hidden}
    command = [sys.executable, "-m", "workbench", *map(str, words)]
    return subprocess.run(
        command, cwd=ROOT, env=environment | settings, capture_output=True, text=True, timeout=120
    )


def test_a_screenshot_needs_no_display_and_shows_the_view_asked_for(tmp_path):
    images = []
    for view in ("forest", "dependencies"):
        file = tmp_path / f"{view}.png"
        done = tagwb("open", "telescope", "--view", view, "--screenshot", file)
        assert done.returncode == 0 and "Traceback" not in done.stderr
        images.append(QImage(str(file)))
    assert (images[0].width(), images[0].height()) == (1280, 720)
    assert images[0].copy(220, 130, 800, 480) != images[1].copy(220, 130, 800, 480)


@on_linux
@pytest.mark.parametrize("settings", [{}, {"QT_QPA_PLATFORM": "xcb"}, {"QT_QPA_PLATFORM": "none"}])
def test_with_no_display_it_says_what_to_type(settings):
    done = tagwb(**settings)
    assert done.returncode == 2
    assert "--screenshot" in done.stderr and "Traceback" not in done.stderr


def test_a_missing_library_is_named_with_what_to_install():
    advice = display.advice(["libEGL.so.1: cannot open shared object file: No such file"])
    assert "libEGL.so.1" in advice and "apt install libegl1" in advice


def test_a_missing_grammar_or_folder_is_an_error(tmp_path):
    assert 'did you mean "english"' in tagwb("open", "englsh").stderr
    done = tagwb("open", "counting", "--screenshot", tmp_path / "absent" / "a.png")
    assert done.returncode == 2 and "cannot write" in done.stderr
