"""What the window is looking at: a grammar, a sentence, one parse, one selection, one step."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from engine.deduction.branches import Branch
from engine.deduction.chart import Watch
from engine.errors import TagError
from engine.formats.options import ReadOptions
from engine.tag.closest import Closest
from engine.tag.parse_trace import ParseTrace
from engine.tag.reading import Reading
from engine.transfer.lexicon import Transfer
from engine.transfer.surface import Manner, written
from engine.transfer.surface import sentence as spelt
from workbench.figures.portrayal import MaybeReading, MaybeTrace
from workbench.figures.selection import Selection, select, select_across
from workbench.figures.targets import InTarget, OfGrammar, OfParse, Target
from workbench.ui.analysis import Analysis, of_tag, traced
from workbench.ui.changed import Changed
from workbench.ui.open_files import OpenFiles
from workbench.ui.translated import Translated, translate

if TYPE_CHECKING:
    from engine.ccg.reading import CcgReading
    from engine.ccg.trace import CcgTrace

_NEW_TRACE = ~(
    Changed.GRAMMAR | Changed.FILES | Changed.DRAFT | Changed.PROBLEMS | Changed.SENTENCE
)
_NEW_SIDE = Changed.SIDE | Changed.POSITION


class Session(OpenFiles):
    def __init__(self, parent: QObject, options: ReadOptions) -> None:
        super().__init__(parent, options)
        self.sentence = ""
        self.trace: MaybeTrace = None
        self.reading: MaybeReading = None
        self.index = 0
        """The parse asked for; `reading` follows in a moment."""
        self.position = 0
        self.translated = Translated()
        self._is_on_target = False
        self.is_stale = False
        """Whether `trace` is of an earlier sentence or grammar."""
        self.exhibit: Closest | None = None
        """A derivation that fails, which the user has asked to see in place of the parse."""
        self._typing = self._after_typing(self.parse)

    @property
    def is_busy(self) -> bool:
        return self._typing.isActive() or self._editing.isActive() or bool(self.jobs.running())

    @property
    def is_idle(self) -> bool:
        """Whether the quiet jobs have ended too."""
        return not self.is_busy and not self.jobs.running(quiet=True)

    @property
    def tag_trace(self) -> ParseTrace | None:
        return self.trace if isinstance(self.trace, ParseTrace) else None

    @property
    def tag_reading(self) -> Reading | None:
        return of_tag(self.reading)

    @property
    def ccg_trace(self) -> "CcgTrace | None":
        return None if isinstance(self.trace, ParseTrace) else self.trace

    @property
    def ccg_reading(self) -> "CcgReading | None":
        return None if isinstance(self.reading, Reading) else self.reading

    def close(self) -> None:
        self._typing.stop()
        self._editing.stop()
        self.jobs.close()

    def _begin(self, sentence: str | None, is_same: bool) -> None:
        """Start afresh on a grammar: nothing parsed with the last one stays on show."""
        self.sentence = next(iter(self.examples), "") if sentence is None else sentence
        self.trace = self.reading = self.exhibit = None
        self.translated, kept = Translated(), self.selection.target
        self._select(kept if is_same and isinstance(kept, OfGrammar) else None)
        self.parse()
        self.changed.emit(~Changed(0))

    # The sentence

    def type(self, sentence: str) -> None:
        """Parse once the typing pauses."""
        if sentence != self.sentence:
            self.sentence, self.is_stale = sentence, True
            self._typing.start()
            self.jobs.cancel("parse")
            self.changed.emit(Changed.STATUS)

    def put_sentence(self, sentence: str) -> None:
        """As if the user had typed it."""
        self.sentence = sentence
        self.parse()
        self.changed.emit(Changed.SENTENCE)

    def parse(self) -> None:
        self._typing.stop()
        self.failure = ""
        if not self.sentence.strip():
            self.jobs.cancel("parse")
            self._show(None)
            return
        self.is_stale = True
        self.analyse("parse", self.sentence, self.transfer, self._show, self._refuse)

    def analyse(
        self,
        job: str,
        sentence: str,
        transfer: Transfer | None,
        done: Callable[[Analysis], None],
        failed: Callable[[TagError], None],
    ) -> None:
        """Parse a sentence in the background, as far as its first reading's translation."""
        grammar, limits = self.grammar, self.options.limits

        def work(watch: Watch) -> Analysis:
            trace = traced(grammar, sentence, limits, watch)
            reading = trace.reading(0) if trace.run.count else None
            return trace, reading, translate(transfer, of_tag(reading), watch)

        self.jobs.start(job, work, done, failed)

    def stop(self) -> None:
        self._typing.stop()
        self.jobs.cancel(*(set(self.jobs.running()) - {"edit"}))  # An edit must still be read.
        self.changed.emit(Changed.STATUS)

    def _refuse(self, error: TagError) -> None:
        self.failure = f"Not parsed: {error}"
        self._show(None)

    def _show(self, parsed: Analysis | None) -> None:
        self.jobs.cancel(
            *(set(self.jobs.running()) - {"open", "edit", "rename", "uses", "second sentence"})
        )
        self.trace, self.reading, self.translated = parsed or (None, None, Translated())
        self.index, self.is_stale, self.exhibit = 0, False, None
        self.position = self.trace.timeline.last if self.trace else 0
        target = self.selection.target
        self._select(target if isinstance(target, OfGrammar) else None)
        self.changed.emit(_NEW_TRACE)

    # The parse, and its translation

    def choose(self, index: int) -> None:
        if self.trace is not None and 0 <= index < self.trace.run.count:
            self.index = index
            self._choose_parse(lambda: index)

    def show_exhibit(self, closest: Closest) -> None:
        self.exhibit = closest
        self.changed.emit(Changed.READING)

    def choose_translation(self, index: int) -> None:
        trace = self.translated.trace
        if trace is not None and 0 <= index < trace.run.count:
            self.translated.index = index
            self._choose_translation(lambda: index)

    def choose_through(self, branch: Branch) -> None:
        """Choose the derivation that takes this branch and is otherwise most like this one."""
        reading = self.side.reading
        liked = {made.step for made in reading.proof} if reading else set()
        if reading is not None and not liked.issuperset(branch.steps):
            choose = self._choose_parse if self.side is self else self._choose_translation
            choose(lambda: reading.run.ranking.index_through(set(branch.steps), liked))

    def _choose_parse(self, find_index: Callable[[], int | None]) -> None:
        assert self.trace is not None
        trace, transfer = self.trace, self.transfer

        def work(watch: Watch) -> tuple[MaybeReading, Translated]:
            reading = None if (index := find_index()) is None else trace.reading(index)
            return reading, translate(transfer, of_tag(reading), watch)

        def done(answer: tuple[MaybeReading, Translated]) -> None:
            if answer[0] is not None:
                self.jobs.cancel("translation")
                self.reading, self.translated = answer
                self.exhibit = None
                self.index, target = answer[0].index, self.selection.target
                self._select(None if isinstance(target, OfParse | InTarget) else target)
                side = _NEW_SIDE if self._is_on_target else Changed(0)
                self.changed.emit(Changed.READING | Changed.TRANSLATION | Changed.SELECTION | side)

        self.jobs.start("reading", work, done)

    def _choose_translation(self, find_index: Callable[[], int | None]) -> None:
        translated = self.translated
        assert translated.trace is not None
        run = translated.trace.run

        def done(reading: Reading | None) -> None:
            if reading is not None:
                translated.reading, translated.index = reading, reading.index
                target = self.selection.target
                is_gone = isinstance(target, InTarget) and isinstance(target.inner, OfParse)
                self._select(None if is_gone else target)
                self.changed.emit(Changed.TRANSLATION | Changed.SELECTION)

        self.jobs.start(
            "translation", lambda _: None if (n := find_index()) is None else Reading(run, n), done
        )

    @property
    def manner(self) -> Manner:
        return Manner.of(self.sentence, self.trace.tokens if self.trace else ())

    @property
    def translation(self) -> str | None:
        reading, manner = self.translated.reading, self.manner
        return None if reading is None else spelt(written(reading, manner), manner)

    def reverse(self) -> None:
        """Swap the two languages, and translate the translation back."""
        if self.transfer is not None:
            self.is_reversed = not self.is_reversed
            self._use(self._subject)
            self._begin(self.translation, is_same=False)

    # The selection and the step

    @property
    def side(self) -> "Session | Translated":
        """Whose `trace`, `reading` and `position` the timeline and the forest follow."""
        return self.translated if self._is_on_target and self.translated.trace else self

    @property
    def own_selection(self) -> Selection:
        """The selection, as that side has it."""
        return self.selection if self.side is self else self.selection.in_target or Selection()

    def turn(self, to_target: bool) -> None:
        if to_target != self._is_on_target:
            self._is_on_target = to_target
            self.jobs.cancel("breakpoint")
            self.changed.emit(_NEW_SIDE)

    def select(self, target: Target | None) -> None:
        if target != self.selection.target:
            self._select(target)
            self.changed.emit(Changed.SELECTION)

    def _select(self, target: Target | None) -> None:
        there, trace = self.translated, self.tag_trace
        if self.ccg_trace is not None:
            from workbench.figures.ccg import selection

            self.selection = selection.select(target, self.ccg_trace, self.ccg_reading)
        elif there.trace is None:
            self.selection = select(target, trace, self.tag_reading)
        else:
            self.selection = select_across(
                target, trace, self.tag_reading, there.trace, there.reading
            )

    def go_to(self, position: int) -> None:
        side = self.side
        if side.trace is not None:
            position = min(max(position, 0), side.trace.timeline.last)
            if position != side.position:
                side.position = position
                self.changed.emit(Changed.POSITION)
