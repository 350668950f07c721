"""The Derive view: a tray of trees, the derived tree that they build, and its two readings."""

from PySide6.QtCore import QPoint, Signal
from PySide6.QtGui import QHideEvent, QTransform

from engine.by_hand.debts import Owed, debts
from engine.by_hand.partial import Operation, Partial
from engine.by_hand.replaying import next_operation
from engine.wording import counted
from workbench.figures.by_hand.alongside import GrowingDependencies, derivation_figure
from workbench.figures.by_hand.motion import Motion
from workbench.figures.by_hand.sketch import Key, Sketch, derived_sketch, lone_sketch
from workbench.figures.by_hand.tray import Card
from workbench.figures.shapes import Point
from workbench.ui.actions import action
from workbench.ui.by_hand.board import Board
from workbench.ui.by_hand.hand import Hand, Held
from workbench.ui.by_hand.stage import Stage
from workbench.ui.by_hand.status import Status
from workbench.ui.by_hand.tray import Tray
from workbench.ui.canvas import Canvas
from workbench.ui.changed import Changed
from workbench.ui.painting import TYPESETTER
from workbench.ui.session import Session
from workbench.ui.views.base import View
from workbench.ui.widgets import button, side_by_side, splitter, stacked

_EMPTY = "Drag an initial tree, α, here from the tray.\nA sentence starts from the root {}."
_NOT_FOR_CCG = (
    "Deriving by hand substitutes and adjoins trees, and a CCG has none. The Parses view shows its "
    "derivations, and the Chart steps through them. For trees, open the sample english."
)


class DeriveView(View):
    depends_on = Changed.GRAMMAR | Changed.TRACE | Changed.READING
    canvas: Stage
    stepped = Signal()

    def __init__(self, session: Session) -> None:
        self.board = Board(session)
        super().__init__(session)
        self.canvas = Stage()
        self.derivation = Canvas("Derivation tree", largest=1.1, smallest=0.5, margin=8)
        self.dependencies = Canvas("Dependencies", largest=1.1, smallest=0.5, margin=6)
        for canvas in (self.canvas, self.derivation, self.dependencies):
            self.add_canvas(canvas)
        self.tray, self.status = Tray(session, self.board), Status()
        self._drawn: tuple[Partial, list[int]] | None = None
        self.sketch = Sketch([], [])
        self.take_back = action(self, "Take back", "Alt+B", lambda: self._move(-1))
        self.redo = action(self, "Redo", "Alt+O", lambda: self._move(1))
        self.restart = action(self, "Start again", "Alt+S", lambda: self._move(-self.step))
        self.next = action(self, "Next step of the chosen parse", "Alt+N", self._play)
        commands = [self.take_back, self.redo, self.restart, self.next]
        self.addActions(commands)
        self.addAction(action(self, "Find a word's trees", "Alt+W", self._go_to_search))
        self.addAction(action(self, "Go to the tray", "Alt+T", self.tray.setFocus))
        search = self.tray.search
        self._controls = side_by_side(search, *map(button, commands), stretch=search)
        self._beside = splitter("derive beside", True, (self.derivation, 4), (self.dependencies, 3))
        figures = splitter("derive figures", False, (self.canvas, 6), (self._beside, 5))
        self._whole = splitter("derive tray", True, (self.tray, 3), (figures, 8))
        stacked(self, self._controls, self._whole, self.status, stretch=self._whole)
        self.hand = Hand(self, self.canvas, self.tray)
        self.tray.taken.connect(self._take)
        self.hand.said.connect(self._say)
        self.hand.dropped.connect(self._do)
        self.tray.search.textChanged.connect(self.hand.cancel)

    # Stepping through the chosen parse

    @property
    def step(self) -> int:
        """The operations done so far."""
        self.board.catch_up()
        return len(self.board.now)

    @property
    def steps(self) -> int:
        """How many the chosen parse takes; 0 if there is none."""
        self.board.catch_up()
        return len(self.board.parse)

    @property
    def caption(self) -> str:
        self.board.catch_up()
        return self.board.now.caption

    def go_to(self, step: int) -> None:
        """Show the chosen parse's derivation after so many operations."""
        step = min(max(step, 0), self.steps)
        self.board.show(self.board.parse, step)
        self._show()
        self.tray.reveal_newest()

    def set_presenting(self, on: bool) -> None:
        super().set_presenting(on)
        self.hand.put_down()
        self.status.set_presenting(on)
        if on:
            self.tray.search.clear()
        # A screen is wide and a tree is tall, so on a screen the derived tree gets all the height.
        home, shares = (self._beside, [5, 8, 6]) if on else (self._whole, [3, 8])
        if self.tray.parent() is not home:
            home.insertWidget(0, self.tray)
            home.setSizes([share * 100 for share in shares])

    def start_afresh(self) -> None:
        self.tray.search.clear()
        self.board.clear()
        self._show(is_moving=False)

    # Operations

    def _take(self, card: Card, pressed_at: QPoint | None) -> None:
        board, tree = self.board, card.anchored
        alone = lone_sketch(TYPESETTER, tree, len(board.now), board.colour_for(card))
        self.hand.take(Held(tree, alone, board.now, self.sketch), pressed_at)

    def _do(self, operation: Operation, dropped_at: Point | None) -> None:
        self.board.do(operation)
        self._show(dropped_at=dropped_at)

    def _move(self, by: int) -> None:
        self.board.show(self.board.line, self.step + by)
        self._show()

    def _play(self) -> None:
        """Go on from what the user has done, as far as that belongs to the parse."""
        board, agreed = self.board, self.board.agreed
        astray = len(board.now) - agreed
        if not astray and (operation := next_operation(board.now, board.parse)):
            self._do(operation, None)
            self.tray.reveal_newest()
            return
        # With nothing astray, an outer adjunct came too soon, and keeps an inner one out.
        self._move(-(astray or 1))
        self._say(f"Took back {counted(astray or 1, 'operation')} to follow the chosen parse")

    def _go_to_search(self) -> None:
        self.tray.search.setFocus()
        self.tray.search.selectAll()

    # Showing it

    def follow(self, changed: Changed) -> None:
        self.board.catch_up()
        if Changed.FILES in changed and not self.board.line:
            self.tray.search.clear()
        self._show(is_moving=False)

    def hideEvent(self, event: QHideEvent) -> None:
        self.hand.put_down()

    def _say(self, text: str = "", is_fault: bool = False) -> None:
        board = self.board
        if text:
            self.status.say(text, is_fault)
        else:
            self.status.say(board.notice or board.now.caption, bool(board.notice))

    def _show(self, is_moving: bool = True, dropped_at: Point | None = None) -> None:
        board, now, is_tag = self.board, self.board.now, not self.session.grammar.categorial
        for part in (self._controls, self.tray, self._beside, self.status):
            part.setVisible(is_tag)
        self.take_back.setEnabled(bool(now))
        self.restart.setEnabled(bool(now))
        self.redo.setEnabled(len(now) < len(board.line))
        self.next.setEnabled(board.agreed < max(len(board.parse), len(now)) and bool(board.parse))
        self.hand.put_down()
        self._say()
        if is_tag and self.isVisible():
            self.tray.refresh()
        drawn, self._drawn = self._drawn, (now, board.colours(now))
        if drawn != self._drawn:
            before, camera = self.sketch, self.canvas.viewportTransform()
            self._draw(*self._drawn)
            if drawn and is_moving and self.isVisible():
                self._animate(drawn[0], before, camera, dropped_at)
        self.status.judge(board)
        self.stepped.emit()

    def _draw(self, now: Partial, colours: list[int]) -> None:
        self.status.owed = debts(now)
        parted = [
            own.place for own in self.status.owed if own.owed is Owed.UNIFICATION and own.place
        ]
        self.sketch = derived_sketch(TYPESETTER, now, colours, parted)
        self.canvas.stop()
        if not now:
            grammar = now.grammar
            self.canvas.show_message(
                _NOT_FOR_CCG if grammar.categorial else _EMPTY.format(grammar.start)
            )
            self.derivation.show_message("The derivation tree grows here,")
            self.dependencies.show_message("and the dependencies here.")
            return
        subject = now.trees[0]
        self.canvas.show_figure(self.sketch.figure, subject)
        self.canvas.reveal(*self.sketch.figure.focus or (0, 0))
        self.derivation.show_figure(derivation_figure(TYPESETTER, now, colours), subject)
        arcs = GrowingDependencies(TYPESETTER, now, colours).figure()
        self.dependencies.show_figure(arcs, subject)

    def _animate(
        self, was: Partial, before: Sketch, camera: QTransform, dropped_at: Point | None
    ) -> None:
        """Only a single operation moves, done or taken back."""
        now, after = self.board.now, self.sketch
        is_forward = len(now) > len(was)
        (less, small), (more, large) = [(was, before), (now, after)][:: 1 if is_forward else -1]
        if not now or len(more) != len(less) + 1 or more.first(len(less)) != less:
            return
        guest, site = more.operations[-1]
        alone = lone_sketch(TYPESETTER, guest, len(less), self.board.colours(more)[-1])
        displaced = Key(less.shown_at(site)) if site else None
        self.canvas.play(Motion(small, alone, large, displaced, dropped_at), camera, is_forward)
