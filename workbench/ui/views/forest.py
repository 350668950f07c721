"""The Forest view: the and/or graph, folded to what fits."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QPushButton

from engine.deduction.trace import Fate
from engine.tag.trace import Trace
from engine.transfer.trace import TargetTrace
from workbench.figures.forest import forest_figure
from workbench.figures.targets import ChartItem, InTarget, OrBranch, Target, Unfold, Used, Word
from workbench.figures.unfolding import PAGE, Unfolded, Wishes, unfold
from workbench.ui.canvas import Canvas
from workbench.ui.changed import Changed
from workbench.ui.painting import TYPESETTER
from workbench.ui.session import Session
from workbench.ui.views.base import View
from workbench.ui.widgets import ComboBox, OneLine, check_box, named, side_by_side, stacked


class ForestView(View):
    depends_on = Changed.SIDE | Changed.READING | Changed.TRANSLATION | Changed.POSITION

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.canvas = self.add_canvas(Canvas("Shared forest", largest=1.25))
        self.canvas.double_clicked.connect(self._toggle)
        self.whose = named(ComboBox(), "Forest of")
        self.whose.addItems(["Source", "Target"])
        self.whose.currentIndexChanged.connect(lambda _: session.turn(self.shows_target))
        self.single_items = check_box("Single &items", self._restart)
        self.clashes = check_box("Feature &clashes", self._rewish)
        self.dead_ends = check_box("&Dead ends", self._rewish)
        self.reset = QPushButton("Ref&old")
        self.reset.clicked.connect(self._restart)
        key = self._key = OneLine()
        key.setObjectName("muted")
        self.shown: Unfolded | None = None
        self._wishes = Wishes()
        self._held: tuple[Target, QPoint] | None = None
        controls = side_by_side(
            self.whose,
            self.single_items,
            self.clashes,
            self.dead_ends,
            self.reset,
            key,
            stretch=key,
        )
        stacked(self, controls, self.canvas, stretch=self.canvas)

    @property
    def shows_target(self) -> bool:
        return self.whose.currentIndex() == 1

    def follow(self, changed: Changed) -> None:
        transfer = self.session.transfer
        self.whose.setVisible(transfer is not None)
        for control in (self.single_items, self.clashes):
            control.setVisible(not self.session.grammar.categorial)
        trace = self.session.side.trace
        scores = " Signed numbers are best scores." * bool(trace and trace.run.best)
        self._key.setText(f"Boxes are “or”, ovals “and”.{scores or ' Click an oval to choose it.'}")
        if Changed.SIDE in changed and (
            not self.shown or self.shown.trace is not self.session.side.trace
        ):
            self.shown = None
            self._restart()
        elif changed & (Changed.READING | Changed.TRANSLATION):
            self._unfold()
        elif Changed.POSITION in changed:
            self._draw()

    def start_afresh(self) -> None:
        self._restart()

    def _restart(self) -> None:
        self._wishes, self._held = Wishes(items=self.single_items.isChecked()), None
        self._rewish()

    def _rewish(self) -> None:
        """With no parse, whatever explains that is shown unasked."""
        trace = self.session.side.trace
        has_no_goal = trace is not None and not trace.run.shared.roots
        wants_dead_ends = self.dead_ends.isChecked() or has_no_goal
        self._wish(clashes=self.clashes.isChecked(), dead_ends=PAGE * wants_dead_ends)

    def _wish(self, **changes: object) -> None:
        self._wishes = replace(self._wishes, **changes)  # type: ignore[arg-type]
        self._unfold()

    def _unfold(self) -> None:
        session = self.session
        if session.side.trace is None or (
            self.shows_target and session.transfer and session.side is session
        ):
            self.shown = None
            self.canvas.show_message(session.translated.failure or self.nothing_to_show())
        else:
            work = partial(unfold, session.side.trace, session.side.reading, self._wishes)
            session.jobs.start("forest", work, self._show)

    def _show(self, shown: Unfolded) -> None:
        self.shown = shown
        self._draw()
        if self._held is not None:
            self.canvas.keep_in_place(*self._held)
            self._held = None

    def _draw(self) -> None:
        shown = self.shown
        if shown is None or shown.trace is not self.session.side.trace:
            return
        if shown.roots:
            figure = forest_figure(TYPESETTER, shown, self.session.side.position)
            figure = figure.retargeted(self._outward) if self._is_target else figure
            self.canvas.show_figure(figure, (shown.trace.tokens, self._wishes.items))
        else:
            view = "Translation view" if self._is_target else "Chart"
            self.canvas.show_message(
                f"No tree could be finished. The {view} shows how far each got."
                if isinstance(shown.trace, Trace)
                else "No word of this sentence has a category."
            )

    def _hold(self, target: Target) -> None:
        """What was clicked should stay under the pointer when the layout changes."""
        target = self._outward(target)
        place = self.canvas.place_of(target)
        self._held = None if place is None else (target, place)

    @property
    def _is_target(self) -> bool:
        return self.shown is not None and isinstance(self.shown.trace, TargetTrace)

    def _outward(self, target: Target) -> Target:
        """The words under the target's forest are the scope line's: source predicates."""
        if self.shown is None or not isinstance(trace := self.shown.trace, TargetTrace):
            return target
        if isinstance(target, Word):
            return Used(trace.run.line.uses[target.position].number)
        return InTarget(target)

    def click(self, target: Target | None) -> None:
        clicked, target = target, target.inner if isinstance(target, InTarget) else target
        if self.shown is not None and self.shown.trace is not self.session.side.trace:
            return  # Its figure is about to be replaced.
        if isinstance(target, Unfold):
            self._set_branches(target.item, target.branches)
            return
        super().click(clicked)
        if isinstance(target, OrBranch) and target.branch.fate is Fate.KEPT and self.shown:
            # Choosing another reading leaves open what is open, so that nothing jumps away.
            showing = {item: len(own) for item, own in self.shown.branches.items() if own}
            self._wishes = replace(self._wishes, branches=showing | self._wishes.branches)
            self._hold(target)
            self.session.choose_through(target.branch)

    def _set_branches(self, item: int | None, branches: int) -> None:
        if item is None:
            self._wish(dead_ends=branches)
        elif self.shown is not None:
            self._hold(ChartItem(item))
            showing = {own: len(shown) for own, shown in self.shown.branches.items()}
            self._wish(branches=self._wishes.branches | showing | {item: branches})

    def _toggle(self, target: Target) -> None:
        shown, target = self.shown, target.inner if isinstance(target, InTarget) else target
        if shown is None:
            return
        if isinstance(target, ChartItem):
            self._set_branches(target.number, 0 if shown.branches.get(target.number) else PAGE)
        elif isinstance(target, OrBranch) and isinstance(shown.trace, Trace):
            item = shown.trace.chart.steps[target.branch.steps[0]][1]
            if shown.trace.instance(item) is None:
                self._hold(ChartItem(item))
                self._wish(detailed=self._wishes.detailed ^ {item})
