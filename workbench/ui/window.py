"""The window: a frame with menus, files to open, lessons and presentations."""

import os

from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QShowEvent

from engine.editing.project import NEW_GRAMMAR
from engine.errors import TagError
from engine.formats.loading import sample_names
from engine.formats.options import ReadOptions
from engine.wording import listed, quoted
from workbench.figures.targets import InTarget
from workbench.lessons import find_lesson
from workbench.ui import theme
from workbench.ui.canvas import Canvas
from workbench.ui.changed import Changed
from workbench.ui.frame import Frame
from workbench.ui.icon import window_icon
from workbench.ui.lecture.open_lesson import OpenLesson
from workbench.ui.lecture.panel import LessonPanel
from workbench.ui.lecture.presentation import Presentation
from workbench.ui.menus import build_menus
from workbench.ui.publishing.commands import Publishing
from workbench.ui.recovery import Recovery
from workbench.ui.settings import Settings


class Window(Frame):
    def __init__(self, settings: Settings, options: ReadOptions) -> None:
        super().__init__(settings, options)
        session = self.session
        self.setWindowIcon(window_icon())
        self.recovery = settings.folder and Recovery(self, session, settings.folder / "unsaved")
        self.lesson = OpenLesson(self)
        self.presentation = Presentation(self, self.lesson)
        self.lesson_panel = LessonPanel(self, self.lesson, self.presentation.action)
        self.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.lesson_panel)
        self.splitDockWidget(self.docks["Problems"], self.lesson_panel, Qt.Orientation.Vertical)
        self.publishing = Publishing(self)
        build_menus(self)
        self.setAcceptDrops(True)
        self._source = ""
        self._restore()
        self._recolour()
        self._show_lesson()
        self.lesson.changed.connect(self._show_lesson)
        self.presentation.ended.connect(self._show_lesson)
        session.document.saved.connect(self._show_title)
        session.changed.connect(self._update)
        self._update(~Changed(0))

    def showEvent(self, event: QShowEvent) -> None:
        if self.focusWidget() is None:  # Qt would pick the grammar chooser, where a key opens one.
            self.bar.sentence.setFocus()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.presentation.leave()
        if not (self.saving.may_discard() and self.lesson.may_discard()):
            event.ignore()
            return
        self.lesson.journey.cancel()
        self.saving.close()
        if self.recovery:
            self.recovery.close()
        self.session.close()
        self._remember()

    # What the menus ask for

    def open(self, name: str) -> None:
        """A grammar, a transfer file or a lesson."""
        try:
            path = find_lesson(name, self.session.options.limits)
        except TagError as error:
            self.session.refuse_file(error)
            return
        if path:
            self.lesson.open(path)
        else:
            self.lesson.journey.cancel()
            self.session.open(name)

    def save(self) -> None:
        """Someone who is writing a note means the lesson."""
        focus = self.focusWidget()
        if focus and self.lesson_panel.isAncestorOf(focus):
            self.lesson.save()
        else:
            self.saving.save()

    def new(self, text: str = NEW_GRAMMAR) -> None:
        self.session.new(text=text)
        if not self.session.source:
            self.show_view("grammar")
            self.bar.focus_sentence()

    def offer_recovery(self) -> None:
        if self.recovery and self.recovery.offer():
            self.show_view("grammar")

    def set_theme(self, name: str) -> None:
        self.settings.set("theme", name)
        self.setStyleSheet(theme.apply(name))
        self._recolour()

    def _recolour(self) -> None:
        self.bar.recolour()
        self.timeline.recolour()
        self.translation.recolour()
        self.lesson_panel.recolour()
        self.problems.fill()
        for canvas in self.findChildren(Canvas):
            canvas.viewport().update()

    # Following the session

    def _show_lesson(self) -> None:
        self.lesson_panel.setVisible(bool(self.lesson.stops) and not self.is_presenting)
        self._show_title()

    def _update(self, changed: Changed) -> None:
        session = self.session
        if Changed.FILES in changed:
            if session.transfer and self._source not in ("", session.source):
                self.show_view("translation")
            self._source = session.source
            if session.source and session.source not in sample_names():
                self.settings.add_recent(os.path.abspath(session.source))
        if Changed.TRACE in changed:
            trace = session.trace
            words = [quoted(trace.tokens[position]) for position in trace.guessed] if trace else []
            self.guesses.setText(
                f"Not in the lexicon, so guessed: {listed(words)}" if words else ""
            )
        if Changed.SELECTION in changed:
            there = session.selection.in_target
            steps = (session.selection.step, there.step if there else None)
            self.to_step.setEnabled(
                steps[isinstance(session.selection.target, InTarget)] is not None
            )
            self.to_tree.setEnabled(bool(session.selection.entry or session.selection.tree))
        if Changed.GRAMMAR in changed:
            self.to_tree.setText(
                "Show its ent&ry" if session.grammar.categorial else "Show its t&ree"
            )
        if changed & (Changed.DRAFT | Changed.FILES):
            self._show_title()
        # While a tree is half made there is always an error, so only opening brings up the list.
        if Changed.FILES in changed and not self.is_presenting:
            self.docks["Problems"].setVisible(any(p.severity == "error" for p in session.problems))

    def _show_title(self) -> None:
        session, document = self.session, self.session.document
        home = document.homes[document.main_role]
        name = (session.transfer or session.grammar).name if home.others else home.path.stem
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – TAG Workbench")
        self.setWindowModified(bool(document.unsaved()) or self.lesson.is_unsaved)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        files = [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]
        if files:
            self.open(files[0])
