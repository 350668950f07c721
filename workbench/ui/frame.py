"""The frame: the sentence on top, the views in the middle, and the panels around them."""

from typing import cast

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import (
    QDockWidget,
    QMainWindow,
    QSplitter,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from engine.deduction.timeline import Stage
from engine.editing.project import TRANSFER
from engine.editing.sheets import GRAMMAR_SHEETS, TRANSFER_SHEETS
from engine.errors import Problem
from engine.formats.options import ReadOptions
from workbench.figures.targets import InTarget, TreeNamed
from workbench.ui import theme
from workbench.ui.actions import action
from workbench.ui.banner import Banner
from workbench.ui.browser import Browser
from workbench.ui.by_hand.view import DeriveView
from workbench.ui.canvas import Canvas
from workbench.ui.chores import Chores
from workbench.ui.editing.suite_commands import SuiteCommands
from workbench.ui.inspector import Inspector
from workbench.ui.panels.generating import GeneratingPanel
from workbench.ui.panels.narrowing import NarrowingPanel
from workbench.ui.panels.why_not import WhyNotPanel
from workbench.ui.problems import ProblemList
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


class Frame(QMainWindow):
    def __init__(self, settings: Settings, options: ReadOptions) -> None:
        super().__init__()
        self.settings = settings
        self.setStyleSheet(theme.apply(settings.get("theme", theme.THEMES[0])))
        self.session = session = Session(self, options)
        self.bar = SentenceBar(session)
        self.addToolBar(self.bar)
        self.saving = Saving(self, session)
        self.chores = Chores(session)
        self.chores.suite_changed.connect(self._count_failures)
        self.suite_commands = SuiteCommands(self, session)
        self.grammar = GrammarView(session)
        self.forest = ForestView(session)
        self.parses = ParsesView(session)
        self.dependencies = DependenciesView(session)
        self.supertags = SupertagsView(session)
        self.derive = DeriveView(session)
        self.translation = TranslationView(session, self._show_target_forest)
        self.views: dict[str, View] = {
            "grammar": self.grammar,
            "chart": ChartView(session),
            "forest": self.forest,
            "parses": self.parses,
            "dependencies": self.dependencies,
            "translation": self.translation,
            "supertags": self.supertags,
            "suite": SuiteView(session, self.chores, self.suite_commands),
            "derive": self.derive,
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
        self.centre = centre = stacked(
            QWidget(), self.banner, self.tabs, self.timeline, stretch=self.tabs
        )
        self.setCentralWidget(centre)
        self.column = cast(QVBoxLayout, centre.layout())
        self.to_step = action(self, "&Go to its step", "Ctrl+G", self._go_to_step)
        self.to_tree = action(self, "Show its t&ree", "Ctrl+T", self._go_to_tree)
        self._add_panels()
        self.is_presenting = False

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
            room = self.screen().availableSize() - QSize(0, 40)  # For the title bar.
            self.resize(room.boundedTo(QSize(1360, 820)))
        self.restoreState(settings.get_state("panels"))
        for splitter in self.findChildren(QSplitter):
            splitter.restoreState(settings.get_state(f"splitter {splitter.objectName()}"))
        self.docks["Problems"].hide()
        self.show_view(settings.get("view", "parses"))

    def _remember(self) -> None:
        settings = self.settings
        settings.set_state("geometry", self.saveGeometry())
        settings.set_state("panels", self.saveState())
        for splitter in self.findChildren(QSplitter):
            settings.set_state(f"splitter {splitter.objectName()}", splitter.saveState())
        settings.set("view", self.view_name)
        settings.save()

    @property
    def view(self) -> View:
        return list(self.views.values())[self.tabs.currentIndex()]

    @property
    def view_name(self) -> str:
        return list(self.views)[self.tabs.currentIndex()]

    def toggle_panel(self, name: str) -> None:
        """A panel that is behind another's tab comes to the front."""
        dock = self.docks[name]
        dock.setVisible(dock.visibleRegion().isEmpty())
        dock.raise_()
        if dock.isVisible() and (panel := dock.widget()) and panel.focusProxy():
            panel.setFocus()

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

    def set_presenting(self, on: bool) -> None:
        self.is_presenting = on
        self.column.setSpacing(0 if on else 2)
        self.tabs.setDocumentMode(on)
        for view in self.views.values():
            view.set_presenting(on)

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
