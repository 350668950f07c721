"""The tray of anchored trees, and its search box."""

from collections.abc import Hashable

from PySide6.QtCore import QPoint, QRect, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QWheelEvent
from PySide6.QtWidgets import QLineEdit

from engine.by_hand.offers import Offer, for_search, for_sentence
from engine.deduction.chart import Watch
from engine.wording import quoted
from workbench.figures.by_hand.tray import Card, More, tray_figure
from workbench.figures.shapes import Box, Figure, Ink, Spot
from workbench.ui.by_hand.board import Board
from workbench.ui.canvas import Canvas
from workbench.ui.painting import TYPESETTER, paint
from workbench.ui.session import Session
from workbench.ui.widgets import named

_FOR_EACH_WORD, _FOR_A_SEARCH = 3, 24
_MARGIN = 5
_Key = Qt.Key
_MOVES: dict[int, int] = {_Key.Key_Left: -1, _Key.Key_Right: 1}
_MOVES |= {_Key.Key_Home: -(10**6), _Key.Key_End: 10**6}
CHOOSING = (_Key.Key_Return, _Key.Key_Enter, _Key.Key_Space)


class Tray(Canvas):
    taken = Signal(object, object)
    """A card; and where on the screen it was pressed, or `None` if by a key."""

    def __init__(self, session: Session, board: Board) -> None:
        super().__init__("Tray of trees", largest=1.1, smallest=0.3, margin=_MARGIN)
        self._session, self._board = session, board
        self.cards: list[Card | More] = []
        self.areas: list[Spot] = []
        self.current = 0
        self.is_held = False
        """Whether the current card is."""
        self._offers: list[Offer] | None = None
        self._asked: Hashable = None
        self._most = _FOR_A_SEARCH
        self.search = named(QLineEdit(), "Find a word's trees")
        self.search.setPlaceholderText("Find any word's trees (Alt+W)")
        self.search.setToolTip("A word, then if you like a root label or part of a tree's name")
        self.search.setClearButtonEnabled(True)
        self.search.textChanged.connect(self._search)
        self.search.returnPressed.connect(self.setFocus)
        self.setDragMode(Canvas.DragMode.NoDrag)
        self.setAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)

    def scale_to_fit(self, figure: Figure) -> float:
        """It scrolls sideways, so only its height counts."""
        return (self.maximumViewportSize().height() - 2) / (figure.height + 2 * _MARGIN)

    # What it holds

    def _search(self) -> None:
        self._most, self.current = _FOR_A_SEARCH, 0
        self.refresh()

    def refresh(self) -> None:
        board, jobs, most = self._board, self._session.jobs, self._most
        grammar, sentence, query = board.now.grammar, board.sentence, self.search.text().strip()
        known = frozenset(board.parse.trees)

        def work(watch: Watch) -> list[Offer]:
            if query:
                return for_search(grammar, query, most, watch)
            return for_sentence(grammar, sentence, known, _FOR_EACH_WORD, watch) if sentence else []

        asked = (grammar, query, most if query else (sentence and sentence.spellings, known))
        is_cut_short = self._offers is None and "tray" not in jobs.running()
        if asked != self._asked or is_cut_short:
            self._asked, self._offers = asked, None
            jobs.start("tray", work, self._receive, lambda _: self._receive([]))
        self._draw()

    def _receive(self, offers: list[Offer]) -> None:
        self._offers = offers
        self._draw()

    def _draw(self) -> None:
        board, query, cards = self._board, self.search.text().strip(), self.cards
        self.cards = []
        if not query:
            used = board.colours(board.now)
            ranked = sorted(zip(board.ranks, board.parse.trees, strict=True))
            self.cards += [Card(own, rank, rank in used) for rank, own in ranked]
        for word, trees, has_more in self._offers or ():
            self.cards += [*map(Card, trees), *[More(word)] * has_more]
        if not self.cards:
            self.areas = []
            self.show_message("" if self._offers is None else self._why_empty(query))
        elif self.cards != cards:
            self.current = min(self.current, len(self.cards) - 1)
            figure, self.areas = tray_figure(TYPESETTER, self.cards)
            subject = (query, board.sentence and board.sentence.tokens)
            is_same, scrolled = subject == self._subject, self.horizontalScrollBar().value()
            self.show_figure(figure, subject)
            self.horizontalScrollBar().setValue(scrolled if is_same else 0)

    def _why_empty(self, query: str) -> str:
        if query:
            return f"No tree is found for {quoted(query)}."
        return (
            "Type a sentence above, or a word in the search box, and its trees are laid out here."
        )

    # Choosing a card

    def _take(self, pressed_at: QPoint | None) -> None:
        card = self.cards[self.current]
        if isinstance(card, Card):
            self.taken.emit(card, pressed_at)
        elif self.search.text().strip():
            self._most += _FOR_A_SEARCH
            self.refresh()
        else:
            self.search.setText(card.word)

    def _go_to(self, number: int) -> None:
        self.current, area = number, self.areas[number]
        self.ensureVisible(area.x, 0, area.width, 1, 30, 0)
        self.viewport().update()

    def reveal_newest(self) -> None:
        """Scroll to the card of the chosen parse that the last operation used."""
        newest = self._board.colours(self._board.now)[-1:]
        for number, card in enumerate(self.cards):
            if isinstance(card, Card) and card.colour in newest:
                self._go_to(number)

    def card_at(self, point: QPoint) -> int | None:
        at = self.mapToScene(point)
        return next((n for n, own in enumerate(self.areas) if own.holds(at.x(), at.y())), None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        number = self.card_at(event.position().toPoint())
        if number is not None and event.button() == Qt.MouseButton.LeftButton:
            self.current = number
            self._take(event.globalPosition().toPoint())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        is_on_card = self.card_at(event.position().toPoint()) is not None
        shapes = Qt.CursorShape
        self.viewport().setCursor(shapes.OpenHandCursor if is_on_card else shapes.ArrowCursor)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() or not event.angleDelta().y():
            super().wheelEvent(event)
        else:
            self._scroll_by(QPoint(-event.angleDelta().y(), 0))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.cards and event.key() in CHOOSING:
            self._take(None)
        elif self.cards and event.key() in _MOVES:
            self._go_to(min(max(self.current + _MOVES[event.key()], 0), len(self.cards) - 1))
        else:
            super().keyPressEvent(event)

    def drawForeground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        if self.areas and (self.hasFocus() or self.is_held):
            x, y, width, height = self.areas[self.current][:4]
            paint(painter, [(0, 0, Box(x, y, width, height, Ink.TEXT, None, 1, 10, 3.5))])
