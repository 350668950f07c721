"""What is being derived: the operations done and taken back, kept true to the session."""

from engine.by_hand.partial import Operation, Partial
from engine.by_hand.replaying import carried_over, counterparts, of_parse
from engine.tag.reading import Reading
from engine.tokens import Sentence
from engine.wording import counted
from workbench.figures.by_hand.alongside import colours_of, free_colour
from workbench.figures.by_hand.tray import Card
from workbench.figures.parses import ranks_of
from workbench.ui.changed import Changed
from workbench.ui.session import Session


class Board:
    def __init__(self, session: Session) -> None:
        self._session = session
        self.sentence: Sentence | None = None
        self.parse = Partial(session.grammar)
        """The chosen parse's operations; none if there is no parse with this grammar."""
        self.ranks: list[int] = []
        """The colour of each of its trees."""
        self._reading: Reading | None = None
        self._tokens: tuple[str, ...] = ()
        self._opened = (session.source, session.is_reversed)
        self.clear()
        session.changed.connect(self._forget)

    def show(self, line: Partial, step: int) -> None:
        """The operations of `line` after `step` can be redone."""
        self.line, self.now, self.notice = line, line.first(step), ""
        self._as_made = line, step
        """Edits start from this, so that undoing one brings back what it cost."""

    def do(self, operation: Operation) -> None:
        """Doing just what was taken back leaves the rest still to be redone."""
        step = len(self.now)
        is_redone = self.line.operations[step : step + 1] == (operation,)
        self.show(self.line if is_redone else self.now.then(operation), step + 1)

    def clear(self) -> None:
        self.show(Partial(self._session.grammar), 0)

    @property
    def agreed(self) -> int:
        """How many of the operations, from the first, belong to the chosen parse."""
        return len(counterparts(self.now, self.parse))

    def colours(self, partial: Partial) -> list[int]:
        return colours_of(partial, self.parse, self.ranks)

    def colour_for(self, card: Card) -> int:
        """The colour that a tree will have, as far as that is known before its site is."""
        taken = self.colours(self.now)
        if card.colour is None or card.colour in taken:
            return free_colour(card.anchored, taken, self.parse, self.ranks)
        return card.colour

    def _forget(self, changed: Changed) -> None:
        """Another grammar, unlike one that is edited or read again, starts with an empty board."""
        if Changed.FILES in changed:
            opened = (self._session.source, self._session.is_reversed)
            if Changed.GRAMMAR in changed and opened != self._opened:
                self.clear()
            self._opened = opened

    def catch_up(self) -> None:
        session, trace = self._session, self._session.tag_trace
        if self.line.grammar is not session.grammar:
            self._carry_over()
        is_fresh = trace is not None and trace.run.grammar is session.grammar
        self.sentence = trace.run.sentence if trace and is_fresh else None
        if self.sentence and self.sentence.tokens != self._tokens:
            self._tokens, self._reading = self.sentence.tokens, None
            self.show(self.line, 0)
        reading = session.tag_reading if is_fresh else None
        if reading is None:
            self._reading, self.parse, self.ranks = None, Partial(session.grammar), []
        elif reading is not self._reading:
            self._choose(reading)

    def _choose(self, reading: Reading) -> None:
        was_following = self._reading is not None and self.agreed == len(self.now)
        ranks = ranks_of(reading)
        self._reading, self.parse = reading, of_parse(reading)
        self.ranks = [ranks[use] for use in reading.uses]
        if was_following and self.agreed < len(self.now):
            self.show(self.line, self.agreed)

    def _carry_over(self) -> None:
        made, step = self._as_made
        self.line, reason = carried_over(made, self._session.grammar)
        self.now, lost = self.line.first(step), step - len(self.line)
        cost = f"The edited grammar takes back {counted(lost, 'operation')}: {reason}"
        self.notice = cost if lost > 0 else ""
