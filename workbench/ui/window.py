"""The frame: the sentence on top, the views in the middle, and the panels around them."""

import os

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QSplitter, QTabWidget, QToolButton, QWidget

from engine.deduction.timeline import Stage
from engine.editing.project import NEW_GRAMMAR, TRANSFER
from engine.editing.sheets import GRAMMAR_SHEETS, TRANSFER_SHEETS
from engine.errors import Problem
from engine.formats.loading import sample_names
from engine.formats.options import ReadOptions
from engine.wording import listed, quoted
from workbench.figures.targets import InTarget, TreeNamed
from workbench.ui import theme
from workbench.ui.actions import action
from workbench.ui.banner import Banner
from workbench.ui.browser import Browser
from workbench.ui.by_hand.view import DeriveView
from workbench.ui.canvas import Canvas
from workbench.ui.changed import Changed
from workbench.ui.chores import Chores
from workbench.ui.editing.suite_commands import SuiteCommands
from workbench.ui.inspector import Inspector
from workbench.ui.menus import build_menus
from workbench.ui.panels.generating import GeneratingPanel
from workbench.ui.panels.narrowing import NarrowingPanel
from workbench.ui.panels.why_not import WhyNotPanel
from workbench.ui.problems import ProblemList
from workbench.ui.publishing.commands import Publishing
from workbench.ui.recovery import Recovery
from workbench.ui.saving import Saving
from workbench.ui.sentence_bar import SentenceBar
from workbench.ui.session import Session
from workbench.ui.settings import Settings
from workbench.ui.timeline import TimelineBar
from workbench.ui.views.base import View
from workbench.ui.views.chart import ChartView
from workbench.ui.views.dependencies import DependenciesView
from workbench.ui.views.forest import ForestView
from workbench.ui.views.grammar import GrammarView
from workbench.ui.views.parses import ParsesView
from workbench.ui.views.suite import SuiteView
from workbench.ui.views.supertags import SupertagsView
from workbench.ui.views.translation import TranslationView
from workbench.ui.widgets import OneLine, stacked

_RIGHT_WIDTH = 268


class Window(QMainWindow):
    def __init__(self, settings: Settings, options: ReadOptions) -> None:
        super().__init__()
        self.settings = settings
        self.setStyleSheet(theme.apply(settings.get("theme", theme.THEMES[0])))
        self.session = session = Session(self, options)
        self.bar = SentenceBar(session)
        self.addToolBar(self.bar)
        self.saving = Saving(self, session)
        self.recovery = settings.folder and Recovery(self, session, settings.folder / "unsaved")
        self.chores = Chores(session)
        self.chores.suite_changed.connect(self._count_failures)
        session.document.saved.connect(self._show_title)
        self.suite_commands = SuiteCommands(self, session)
        self.grammar = GrammarView(session)
        self.forest = ForestView(session)
        self.translation = TranslationView(session, self._show_target_forest)
        self.views: dict[str, View] = {
            "grammar": self.grammar,
            "chart": ChartView(session),
            "forest": self.forest,
            "parses": ParsesView(session),
            "dependencies": DependenciesView(session),
            "translation": self.translation,
            "supertags": SupertagsView(session),
            "suite": SuiteView(session, self.chores, self.suite_commands),
            "derive": DeriveView(session),
        }
        self.tabs = QTabWidget()
        for name, view in self.views.items():
            self.tabs.addTab(view, name.capitalize())
        self.tabs.currentChanged.connect(lambda _: session.turn(self.view.shows_target))
        self.grammar.wanted.connect(lambda: self.show_view("grammar"))
        self.banner = Banner(session)
        self.banner.word_wanted.connect(self.grammar.add_word)
        self.timeline = TimelineBar(session)
        self.timeline.moved.connect(self._show_steps)
        self.setCentralWidget(
            stacked(QWidget(), self.banner, self.tabs, self.timeline, stretch=self.tabs)
        )
        self.to_step = action(self, "&Go to its step", "Ctrl+G", self._go_to_step)
        self.to_tree = action(self, "Show its t&ree", "Ctrl+T", self._go_to_tree)
        self._add_panels()
        self.publishing = Publishing(self)
        build_menus(self)
        self.setAcceptDrops(True)
        self._hidden_for_lecture: list[QDockWidget] | None = None
        self._source = ""
        self._restore()
        self._recolour()
        session.changed.connect(self._update)
        self._update(~Changed(0))
        self.bar.sentence.setFocus()

    def _add_panels(self) -> None:
        session = self.session
        self.browser = Browser(session)
        self.inspector = Inspector(session, self.to_step, self.to_tree)
        self.narrowing = NarrowingPanel(session, self.suite_commands.save_parse)
        self.why_not = WhyNotPanel(session)
        self.generating = GeneratingPanel(session, self.suite_commands.star)
        self.problems = ProblemList(session)
        self.inspector.setMinimumWidth(_RIGHT_WIDTH)  # Room for the tabs that it shares.
        self.docks: dict[str, QDockWidget] = {}
        areas = Qt.DockWidgetArea
        for title, panel, area in (
            ("Browser", self.browser, areas.LeftDockWidgetArea),
            ("Inspector", self.inspector, areas.RightDockWidgetArea),
            ("Narrow", self.narrowing, areas.RightDockWidgetArea),
            ("Why not", self.why_not, areas.RightDockWidgetArea),
            ("Generate", self.generating, areas.RightDockWidgetArea),
            ("Problems", self.problems, areas.BottomDockWidgetArea),
        ):
            dock = self.docks[title] = QDockWidget(title, self)
            dock.setObjectName(title)
            dock.setWidget(panel)
            self.addDockWidget(area, dock)
            if panel in (self.narrowing, self.why_not, self.generating):
                self.tabifyDockWidget(self.docks["Inspector"], dock)
                panel.hide()
                # A panel behind another's tab counts as visible, and would work for nobody.
                dock.visibilityChanged.connect(panel.setVisible)
        self.docks["Inspector"].raise_()
        self.resizeDocks([self.docks["Browser"]], [186], Qt.Orientation.Horizontal)
        self.resizeDocks([self.docks["Problems"]], [110], Qt.Orientation.Vertical)
        self.why_not.wanted.connect(lambda: self.show_view("parses"))
        self.problem_count = QToolButton(autoRaise=True)
        self.problem_count.clicked.connect(self.docks["Problems"].toggleViewAction().trigger)
        self.statusBar().addWidget(self.problem_count)
        self.guesses = OneLine()
        self.statusBar().addWidget(self.guesses, 1)
        self.statusBar().setSizeGripEnabled(False)
        self.browser.picked.connect(lambda: self.show_view("grammar"))
        self.problems.picked.connect(self._go_to_problem)
        self.problems.listed.connect(self._count_problems)

    def _restore(self) -> None:
        settings = self.settings
        if not self.restoreGeometry(settings.get_state("geometry")):
            self.resize(self.screen().availableSize().boundedTo(QSize(1360, 820)))
        self.restoreState(settings.get_state("panels"))
        for splitter in self.findChildren(QSplitter):
            splitter.restoreState(settings.get_state(f"splitter {splitter.objectName()}"))
        self.docks["Problems"].hide()
        self.show_view(settings.get("view", "parses"))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.saving.may_discard():
            event.ignore()
            return
        self.saving.close()
        if self.recovery:
            self.recovery.close()
        self.session.close()
        if self._hidden_for_lecture is not None:
            self.toggle_lecture()
        settings = self.settings
        settings.set_state("geometry", self.saveGeometry())
        settings.set_state("panels", self.saveState())
        for splitter in self.findChildren(QSplitter):
            settings.set_state(f"splitter {splitter.objectName()}", splitter.saveState())
        settings.set("view", list(self.views)[self.tabs.currentIndex()])
        settings.save()

    # What the menus ask for

    @property
    def view(self) -> View:
        return list(self.views.values())[self.tabs.currentIndex()]

    def new(self, text: str = NEW_GRAMMAR) -> None:
        self.session.new(text=text)
        if not self.session.source:
            self.show_view("grammar")

    def offer_recovery(self) -> None:
        if self.recovery and self.recovery.offer():
            self.show_view("grammar")

    def toggle_panel(self, name: str) -> None:
        """A panel that is behind another's tab comes to the front."""
        dock = self.docks[name]
        dock.setVisible(dock.visibleRegion().isEmpty())
        dock.raise_()

    def _show_target_forest(self) -> None:
        self.forest.whose.setCurrentIndex(1)
        self.show_view("forest")

    def show_view(self, name: str) -> None:
        self.tabs.setCurrentWidget(self.views.get(name, self.views["parses"]))

    def canvas(self) -> Canvas:
        """The canvas that zooming applies to: the one last clicked, if it is in sight."""
        focused = self.focusWidget()
        if isinstance(focused, Canvas) and focused.isVisible():
            return focused
        return self.view.canvas

    def search(self) -> None:
        self.docks["Browser"].show()
        self.browser.focus_search()

    def set_theme(self, name: str) -> None:
        self.settings.set("theme", name)
        self.setStyleSheet(theme.apply(name))
        self._recolour()

    def _recolour(self) -> None:
        self.bar.recolour()
        self.timeline.recolour()
        self.translation.recolour()
        self.problems.fill()
        for canvas in self.findChildren(Canvas):
            canvas.viewport().update()

    def toggle_lecture(self) -> None:
        """Give the whole screen to the figures, or take it back."""
        hidden = self._hidden_for_lecture
        self._hidden_for_lecture = (
            [d for d in self.docks.values() if d.isVisible()] if hidden is None else None
        )
        for dock in self.docks.values():
            dock.setVisible(dock in (hidden or ()))
        self.setWindowState(self.windowState() ^ Qt.WindowState.WindowFullScreen)

    def _go_to_step(self) -> None:
        selection = self.session.selection
        there = selection.in_target if isinstance(selection.target, InTarget) else None
        if (step := (there or selection).step) is not None:
            self.show_view("translation" if there else "chart")
            if trace := self.session.side.trace:
                self.session.go_to(trace.timeline.position_of(step))

    def _go_to_tree(self) -> None:
        selection = self.session.selection
        self.session.select(selection.entry or selection.tree)
        self.show_view("grammar")

    # Following the session

    def _show_steps(self) -> None:
        """Not every view follows the timeline, so moving along it brings up one that does."""
        trace = self.session.trace
        if (
            trace
            and self.session.side is self.session
            and self.view not in (self.views["chart"], self.forest)
        ):
            stage = trace.timeline[self.session.position].stage
            self.show_view("chart" if stage in (Stage.START, Stage.CHART) else "forest")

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
        if Changed.FILES in changed:
            self.docks["Problems"].setVisible(any(p.severity == "error" for p in session.problems))

    def _show_title(self) -> None:
        session, document = self.session, self.session.document
        home = document.homes[document.main_role]
        name = (session.transfer or session.grammar).name if home.others else home.path.stem
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – TAG Workbench")
        self.setWindowModified(bool(document.unsaved()))

    def _count_problems(self) -> None:
        self.problem_count.setText(f"Problems ({len(self.problems.problems):,})")

    def _count_failures(self) -> None:
        failed = sum(bool(own.now and own.now.failure) for own in self.chores.outcomes)
        self.tabs.setTabText(
            list(self.views).index("suite"), "Suite" + f" ✗{failed:,}" * bool(failed)
        )

    def _go_to_problem(self, problem: Problem) -> None:
        session = self.session
        homes = session.document.homes
        role = next(
            (r for r, home in homes.items() if str(home.path) == problem.location.file),
            session.role,
        )
        if role not in (session.role, TRANSFER):
            session.reverse()
        section, key = ("", "", *problem.key)[-2:]
        sheets = [
            own
            for own in (TRANSFER_SHEETS if role == TRANSFER else GRAMMAR_SHEETS)
            if own.section == section
        ]
        if session.grammar.categorial:
            self.show_view("grammar")
            self.grammar.ccg.go_to(section, key)
        elif session.draft.tree(name := problem.tree or key) and (problem.tree or not sheets):
            session.select(TreeNamed(name))
            self.show_view("grammar")
        elif key and sheets:
            self.grammar.show_sheet(sheets[0]).go_to(key)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        files = [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]
        if files:
            self.session.open(files[0])
