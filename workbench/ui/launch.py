"""Starting the window, or saying what the machine lacks for it."""

import os
import signal
import sys
from contextlib import suppress
from pathlib import Path

from engine.errors import FileError, Location, TagError
from engine.formats.lesson import read_lesson
from engine.formats.loading import find, is_transfer
from engine.formats.options import ReadOptions
from workbench.lessons import find_lesson
from workbench.ui import display


def launch(
    grammar: str,
    options: ReadOptions,
    sentence: str | None,
    view: str | None,
    screenshot: Path | None,
) -> int:
    lesson = None
    with suppress(TagError):  # The window will say what is wrong with the file.
        lesson = find_lesson(grammar, options.limits)
    if lesson is None:
        path = find(grammar)
        with suppress(TagError):
            view = view or ("translation" if is_transfer(path, options) else None)
    elif sentence is not None or view is not None:
        raise FileError.at(Location(grammar), "a lesson has its own sentences and views")
    else:
        read_lesson(lesson, options.limits)  # With errors it would leave the window empty.
    if screenshot is not None:
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    if lack := display.missing_display():
        raise TagError(lack)
    try:
        from workbench.ui.screenshots import pose, settle
        from workbench.ui.settings import Settings
        from workbench.ui.window import Window
    except ImportError as error:
        raise TagError(display.advice([str(error)])) from None

    application = display.start_application()
    # A screenshot is the same on every machine, and leaves the user's layout alone.
    window = Window(Settings.of_user() if screenshot is None else Settings(None), options)
    if lesson:
        window.lesson.open(lesson)
    else:
        window.session.open(grammar, sentence)
    if view is not None:
        window.show_view(view)
    if screenshot is None:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        window.show()
        window.offer_recovery()
        return application.exec()

    pose(window)
    settle(window)
    is_saved = window.grab().save(str(screenshot), None if screenshot.suffix else "png")
    failure = window.session.failure
    window.close()
    if not is_saved:
        raise FileError.at(Location(str(screenshot)), "cannot write a picture there")
    if failure:
        print(failure, file=sys.stderr)
    return 2 if failure else 0
