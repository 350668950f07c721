"""Exporting from the window: to a file, to the clipboard, and as slides."""

import atexit
import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtWidgets import QApplication, QDialog, QProgressDialog

from engine.errors import FileError, Location, TagError
from engine.formats.output import write_bytes
from engine.wording import counted, quoted
from workbench.figures.export.formats import suffix_of
from workbench.figures.export.latex import latex
from workbench.figures.export.slides import HEIGHT, WIDTH, Film, Slides
from workbench.figures.typesetting import isolated
from workbench.ui import dialogs
from workbench.ui.painting import TYPESETTER
from workbench.ui.publishing.choosing import FigureDialog, StepsDialog
from workbench.ui.publishing.exhibits import Exhibit, film, in_sight
from workbench.ui.publishing.printing import pdf_pages, sharp_image

if TYPE_CHECKING:
    from workbench.ui.window import Window

_MESSAGE_TIME = 8_000
_NO_FIGURE = "There is no figure in sight."


class Publisher:
    def __init__(self, window: "Window") -> None:
        self._window = window
        self._folder, self._suffix = Path(), ".pdf"

    def export(self) -> None:
        if not (exhibits := in_sight(self._window)):
            self._say(_NO_FIGURE)
            return
        dialog = FigureDialog(self._window, exhibits, self._suffix)
        for button, copy in ((dialog.copy, self.copy), (dialog.copy_latex, self.copy_latex)):
            button.clicked.connect(dialog.reject)
            button.clicked.connect(lambda _, copy=copy: copy(dialog.exhibit))
        self._ask(dialog, lambda: self._save(dialog.exhibit, dialog.suffix))

    def copy(self, exhibit: Exhibit | None = None) -> None:
        self._put(exhibit, "as a picture and as SVG", _as_picture)

    def copy_latex(self, exhibit: Exhibit | None = None) -> None:
        self._put(exhibit, "as LaTeX", _as_latex)

    def slides(self) -> None:
        if (own := film(self._window)) is None:
            self._say("Slides are made of the steps in the Chart, Forest or Translation view.")
            return
        dialog = StepsDialog(self._window, own.trace, self._window.session.side.position)
        title = self._window.session.sentence
        self._ask(dialog, lambda: self._save_slides(own, dialog.steps, title))

    def _put(self, exhibit: Exhibit | None, how: str, fill: Callable[[Exhibit], QMimeData]) -> None:
        def copy(own: Exhibit) -> None:
            QApplication.clipboard().setMimeData(fill(own))
            self._say(f"Copied {quoted(own.name)} {how}.")

        if chosen := exhibit or next(iter(in_sight(self._window)), None):
            self._attempt(partial(copy, chosen))
        else:
            self._say(_NO_FIGURE)

    def _save(self, exhibit: Exhibit, suffix: str) -> None:
        if path := self._ask_for_file(exhibit.name, suffix):
            self._suffix = suffix_of(path, exhibit.graph is not None)
            write_bytes(path, exhibit.encoded(self._suffix))
            self._say(f"Exported {quoted(exhibit.name)} to {path}")

    def _save_slides(self, own: Film, steps: range, title: str) -> None:
        if not (path := self._ask_for_file("slides", ".pdf")):
            return
        if path.suffix.lower() != ".pdf":
            raise FileError.at(Location(str(path)), "the name of slides must end in .pdf")
        progress = QProgressDialog("Making the slides…", "Cancel", 0, 2 * len(steps), self._window)
        progress.setWindowTitle("Export steps as slides")
        progress.setWindowModality(Qt.WindowModality.WindowModal)
        progress.setAutoReset(False)
        progress.show()

        def until_cancelled(done_before: int) -> Iterator[int]:
            for done, position in enumerate(steps, done_before):
                QApplication.processEvents()  # So that the window paints, and Cancel is heard.
                if progress.wasCanceled():
                    return
                progress.setValue(done)
                yield position

        slides = Slides(TYPESETTER, own)
        try:
            for position in until_cancelled(0):
                slides.draw(position)
            pages = (slides.page(position, title) for position in until_cancelled(len(steps)))
            data, is_cancelled = pdf_pages((WIDTH, HEIGHT), pages, title), progress.wasCanceled()
        finally:
            progress.hide()
            progress.deleteLater()
        if is_cancelled:
            self._say("Cancelled. No file was written.")
        else:
            write_bytes(path, data)
            self._say(f"Exported {counted(len(steps), 'slide')} to {path}")

    # Asking and telling

    def _ask(self, dialog: QDialog, then: Callable[[], None]) -> None:
        dialog.accepted.connect(partial(self._attempt, then))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _ask_for_file(self, name: str, suffix: str) -> Path | None:
        stem = "-".join(re.findall(r"\w+", name.lower()))[:60] or "figure"
        path = dialogs.ask_for_new_file(self._window, "Export", self._folder / f"{stem}{suffix}")
        self._folder = path.parent if path else self._folder
        return path

    def _attempt(self, work: Callable[[], None]) -> None:
        try:
            work()
        except TagError as error:
            dialogs.ask(self._window, f"Not exported: {error}", "OK")

    def _say(self, text: str) -> None:
        self._window.statusBar().showMessage(isolated(text), _MESSAGE_TIME)


@atexit.register
def _release_the_clipboard() -> None:
    """With no display, Qt would free what was copied after Python has gone, and crash."""
    if QApplication.instance() and QApplication.platformName() == "offscreen":
        QApplication.clipboard().clear()


def _as_picture(exhibit: Exhibit) -> QMimeData:
    data = QMimeData()
    data.setImageData(sharp_image(exhibit.figure))
    data.setData("image/svg+xml", exhibit.encoded(".svg"))
    return data


def _as_latex(exhibit: Exhibit) -> QMimeData:
    data = QMimeData()
    data.setText(latex(exhibit.figure, TYPESETTER.width).piece())
    return data
