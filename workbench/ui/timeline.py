"""The one timeline: step, play, scrub, and run to a breakpoint."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QMenu, QSlider, QStyle, QToolButton, QWidget

from engine.deduction.timeline import Stage
from engine.deduction.trace import Breakpoint, ChartTrace
from engine.tag.rules import Rule
from workbench.figures.portrayal import portrayal_of
from workbench.figures.shapes import Ink
from workbench.figures.targets import RuleNamed, TreeNamed
from workbench.ui import theme
from workbench.ui.actions import action
from workbench.ui.changed import Changed
from workbench.ui.session import Session
from workbench.ui.widgets import (
    ComboBox,
    Label,
    OneLine,
    button,
    icon,
    menu_text,
    named,
    side_by_side,
    stacked,
)

_SPEEDS = (0.5, 1, 2, 5, 20, 100, 1_000, 10_000)
_USUAL_SPEED = 2
_FASTEST_TICKS = 20
_PASSES = {
    Stage.SCOPE: "Scope order",
    Stage.CHART: "Pass 1 Chart",
    Stage.FOREST: "Pass 2 Forest",
    Stage.FEATURES: "Pass 3 Features",
}


class _Scrubber(QSlider):
    """Jumps to where it is clicked, and marks where the passes meet."""

    marks: tuple[int, ...] = ()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            grip = self._grip()
            at = int(event.position().x()) - grip // 2
            self.setValue(
                QStyle.sliderValueFromPosition(0, self.maximum(), at, self.width() - grip)
            )
        super().mousePressEvent(event)

    def _grip(self) -> int:
        return self.style().pixelMetric(QStyle.PixelMetric.PM_SliderLength, None, self)

    def paintEvent(self, event: QPaintEvent) -> None:
        grip = self._grip()
        with QPainter(self) as painter:
            painter.setPen(theme.colour(Ink.MUTED))
            for mark in self.marks:
                x = grip // 2 + (self.width() - grip) * mark // max(self.maximum(), 1)
                painter.drawLine(x, 0, x, self.height())
        super().paintEvent(event)


class TimelineBar(QWidget):
    moved = Signal()
    """The user has moved along the timeline."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._breakpoint: Callable[[ChartTrace], Breakpoint] | None = None
        self.start = action(self, "&First step", "Alt+Home", lambda: self._move(0))
        self.back = action(
            self, "Step &back", "Alt+Left F9", lambda: self._move(session.side.position - 1)
        )
        self.play = action(self, "P&lay or pause", "F6 Ctrl+Space", self._play_or_pause)
        self.forward = action(
            self, "Step f&orward", "Alt+Right F10", lambda: self._move(session.side.position + 1)
        )
        self.end = action(self, "Last s&tep", "Alt+End", lambda: self._move(self.slider.maximum()))
        self.slower = action(self, "Slo&wer", "Alt+-", lambda: self._change_speed(-1))
        self.faster = action(self, "F&aster", "Alt+=", lambda: self._change_speed(1))
        self.again = action(self, "Run to the breakpoint a&gain", "F8", self._run_to_breakpoint)
        self.to_clash = action(
            self,
            "A feature &clash",
            "Ctrl+Shift+C",
            lambda: self._break("clash", lambda trace: trace.at_clash()),
        )
        self.to_tree = action(self, "The selected &tree", "Ctrl+Shift+T", self._break_at_tree)
        self.to_span = action(self, "The selected &span", "Ctrl+Shift+E", self._break_at_span)
        self.clear = action(
            self, "C&lear the breakpoint", "Shift+F8", lambda: self._break("", None)
        )
        self.to_rule: dict[str, QAction] = {}
        self.breakpoints = QMenu("&Run to", self)
        for group in ([self.again, self.clear], [self.to_clash, self.to_tree, self.to_span]):
            self.breakpoints.addActions(group)
            self.breakpoints.addSeparator()
        self._list_rules()
        self._run_to = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self._run_to.setMenu(self.breakpoints)

        self.slider = named(_Scrubber(Qt.Orientation.Horizontal), "Timeline")
        self.slider.valueChanged.connect(self._move)
        self.speed = named(ComboBox(), "Speed")
        self.speed.setToolTip("Steps in a second")
        self.speed.addItems([f"{speed:,g} / s" for speed in _SPEEDS])
        self.speed.setCurrentIndex(_SPEEDS.index(_USUAL_SPEED))
        self.speed.currentIndexChanged.connect(lambda _: self._change_speed(0))
        self.counter, self.caption = Label(name="muted"), OneLine()
        self._ticks = QTimer(self)
        self._ticks.timeout.connect(self._tick)
        self.transport = [self.start, self.back, self.play, self.forward, self.end]
        controls = [*map(button, self.transport), self.slider, self.speed, self._run_to]
        stacked(
            self,
            side_by_side(*controls, stretch=self.slider),
            side_by_side(self.counter, self.caption, stretch=self.caption),
        )
        session.changed.connect(self._update)
        self._update(~Changed(0))

    @property
    def is_playing(self) -> bool:
        return self._ticks.isActive()

    def recolour(self) -> None:
        names = ("start", "back", "pause" if self.is_playing else "play", "forward", "end")
        for own, name in zip(self.transport, names, strict=True):
            own.setIcon(icon(name))

    def _update(self, changed: Changed) -> None:
        session, trace = self._session, self._session.side.trace
        if Changed.GRAMMAR in changed and self._is_ccg != bool(session.grammar.categorial):
            self._list_rules()
            self._break("", None)
        if Changed.FILES in changed:
            self._break("", None)
        if Changed.SIDE in changed:
            self.pause()
            self.setEnabled(trace is not None)
            self.slider.marks = trace.timeline.borders if trace else ()
        if changed & (Changed.SELECTION | Changed.SIDE):
            self.to_tree.setEnabled(self._selected_entry() is not None)
            self.to_span.setEnabled(session.own_selection.span is not None)
        if Changed.POSITION in changed:
            last, position = trace.timeline.last if trace else 0, session.side.position
            with QSignalBlocker(self.slider):
                self.slider.setMaximum(last)
                self.slider.setValue(position)
            stage = _PASSES.get(trace.timeline[position].stage) if trace else None
            self.counter.setText(f"{f'{stage} · ' * bool(stage)}step {position:,} of {last:,}")
            self.caption.setText(portrayal_of(trace).caption(position) if trace else "")

    def _move(self, position: int) -> None:
        self.pause()
        self._session.go_to(position)
        self.moved.emit()

    # Playing

    def _play_or_pause(self) -> None:
        if self.is_playing:
            self.pause()
        elif self._session.side.trace is not None:
            self._move(self._session.side.position % self.slider.maximum())
            self._ticks.start()
            self._change_speed(0)
            self.recolour()

    def pause(self) -> None:
        if self.is_playing:
            self._ticks.stop()
            self.recolour()

    def _change_speed(self, by: int) -> None:
        self.speed.setCurrentIndex(min(max(self.speed.currentIndex() + by, 0), len(_SPEEDS) - 1))
        self._ticks.setInterval(int(1000 / min(_SPEEDS[self.speed.currentIndex()], _FASTEST_TICKS)))

    def _tick(self) -> None:
        session, trace = self._session, self._session.side.trace
        assert trace is not None
        stride = max(1, int(_SPEEDS[self.speed.currentIndex()] // _FASTEST_TICKS))
        ahead = range(
            session.side.position + 1, min(session.side.position + stride, trace.timeline.last) + 1
        )
        test = self._breakpoint(trace) if self._breakpoint else None
        hit = next((p for p in ahead if test(trace.timeline[p])), None) if test else None
        session.go_to(ahead.stop - 1 if hit is None else hit)
        if hit is not None or session.side.position == trace.timeline.last:
            self.pause()

    # Breakpoints

    def _list_rules(self) -> None:
        """The open grammar's formalism decides which there are."""
        self._is_ccg = bool(self._session.grammar.categorial)
        names, keys = [rule.value for rule in Rule], "AWEFJCNHSMP"
        if self._is_ccg:
            from engine.ccg.rules import Kind  # No other grammar needs it.

            names, keys = [kind.value for kind in Kind], "WACJFPRH"
        for old in self.to_rule.values():
            self.breakpoints.removeAction(old)
            old.deleteLater()
        self.to_rule = {
            name: action(
                self, name.capitalize(), f"Ctrl+Alt+{key}", partial(self._break_at_rule, name)
            )
            for name, key in zip(names, keys, strict=True)
        }
        self.breakpoints.addActions(list(self.to_rule.values()))
        self.to_clash.setEnabled(not self._is_ccg)
        self.to_tree.setText("The selected &rule" if self._is_ccg else "The selected &tree")

    def _break_at_rule(self, name: str) -> None:
        self._break(name, lambda trace: trace.at_rule(name))

    def _selected_entry(self) -> TreeNamed | RuleNamed | None:
        selection = self._session.own_selection
        return selection.entry if isinstance(selection.entry, RuleNamed) else selection.tree

    def _break_at_tree(self) -> None:
        if entry := self._selected_entry():
            self._break(entry.name, lambda trace: trace.at_entry(entry.name))

    def _break_at_span(self) -> None:
        span, shown = self._session.own_selection.span, self._session.side.trace
        if span and shown:
            name = f"span {span.i + shown.origin}–{span.l + shown.origin}"
            self._break(name, lambda trace: trace.at_span(span.i, span.l))

    def _break(self, name: str, test: Callable[[ChartTrace], Breakpoint] | None) -> None:
        self._breakpoint = test
        self._run_to.setText(f"Run to: {menu_text(name[:22])}  " if test else "Run to…  ")
        self.again.setEnabled(test is not None)
        self.clear.setEnabled(test is not None)
        self._run_to_breakpoint()

    def _run_to_breakpoint(self) -> None:
        trace, position = self._session.side.trace, self._session.side.position
        if trace is None or self._breakpoint is None:
            return

        def arrive(found: int | None) -> None:
            if found is None:
                self.caption.setText("No step of this sentence meets the breakpoint")
            else:
                self._move(found)

        search = partial(trace.timeline.next_where, position, self._breakpoint(trace))
        self._session.jobs.start("breakpoint", search, arrive)
