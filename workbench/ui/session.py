"""What the window is looking at: a grammar, a sentence, one parse, one selection, one step."""

import os
from collections.abc import Callable
from dataclasses import replace
from enum import Flag, auto

from PySide6.QtCore import QFileSystemWatcher, QObject, QTimer, Signal

from engine.deduction.chart import Watch
from engine.errors import FileError, Problem, TagError
from engine.formats.loading import find, is_transfer, read_grammar
from engine.formats.options import ReadOptions
from engine.formats.transfer import read_transfer
from engine.grammar.grammar import Grammar
from engine.grammar.trees import Kind
from engine.results import Reading
from engine.tag.branches import Branch
from engine.tag.parse_trace import ParseTrace
from engine.tag.run import Run
from engine.transfer.lexicon import Transfer
from engine.transfer.surface import Manner, written
from engine.transfer.surface import sentence as spelt
from workbench.figures.selection import Selection, select, select_across
from workbench.figures.targets import Family, InTarget, Lemma, OfGrammar, OfParse, Target, TreeNamed
from workbench.ui.jobs import Jobs, free_in_the_background
from workbench.ui.translated import Translated, translate

_TYPING_PAUSE_MS = 90
_SAVING_PAUSE_MS = 200


class Changed(Flag):
    GRAMMAR = auto()
    TRACE = auto()
    READING = auto()
    SELECTION = auto()
    POSITION = auto()
    STATUS = auto()
    TRANSLATION = auto()
    """The target's trace, or the translation chosen from it."""
    SIDE = auto()
    """Which trace the timeline and the forest follow."""


_NEW_TRACE = ~Changed.GRAMMAR
_NEW_SIDE = Changed.SIDE | Changed.POSITION

Analysis = tuple[ParseTrace, Reading | None, Translated]


class Session(QObject):
    changed = Signal(Changed)

    def __init__(self, parent: QObject, options: ReadOptions) -> None:
        super().__init__(parent)
        self.options = options
        self.source = ""
        self.grammar = Grammar("")
        self.transfer: Transfer | None = None
        """If a transfer file is open, `grammar` is the one that it now translates from."""
        self.is_reversed = False
        self.problems: tuple[Problem, ...] = ()
        self.sentence = ""
        self.trace: ParseTrace | None = None
        self.reading: Reading | None = None
        self.index = 0
        """The parse asked for; `reading` follows in a moment."""
        self.selection = Selection()
        self.position = 0
        self.translated = Translated()
        self._is_on_target = False
        self.failure = ""
        """Why the last thing asked for could not be done."""
        self.is_stale = False
        """Whether `trace` is of an earlier sentence or grammar."""
        self.jobs = Jobs(self, self._fail)
        self.jobs.changed.connect(lambda: self.changed.emit(Changed.STATUS))
        self._typing = self._timer(_TYPING_PAUSE_MS, self.parse)
        self._saving = self._timer(_SAVING_PAUSE_MS, self.reload)
        self._files = QFileSystemWatcher(self)
        self._files.fileChanged.connect(lambda _: self._saving.start())

    def _timer(self, milliseconds: int, action: Callable[[], None]) -> QTimer:
        timer = QTimer(self, singleShot=True, interval=milliseconds)
        timer.timeout.connect(action)
        return timer

    @property
    def is_busy(self) -> bool:
        return self._typing.isActive() or bool(self.jobs.running())

    def close(self) -> None:
        self._typing.stop()
        self._saving.stop()
        self._files.blockSignals(True)
        self.jobs.close()

    def _fail(self, error: TagError) -> None:
        self.failure = str(error)
        self.changed.emit(Changed.STATUS)

    # The grammar

    def open(
        self, source: str, sentence: str | None = None, options: ReadOptions | None = None
    ) -> None:
        """Read a grammar or a transfer file. If it cannot be read at all, the one before stays."""
        if options is None:
            options = ReadOptions(self.options.limits) if self.source else self.options

        def read(watch: Watch) -> Grammar | Transfer:
            reader = read_transfer if is_transfer(find(source), options) else read_grammar
            return reader(source, options)

        def opened(subject: Grammar | Transfer) -> None:
            is_same = source == self.source
            self.is_reversed &= is_same
            if isinstance(subject, Transfer) and self.is_reversed:
                subject = subject.reverse
            self.source, self.options = source, options
            if watched := self._files.files():
                self._files.removePaths(watched)
            self._files.addPaths(
                [file for file in subject.files if os.path.isfile(file)] or [source]
            )
            self._use(subject, sentence, self.selection.target if is_same else None)

        def refused(error: TagError) -> None:
            if isinstance(error, FileError):
                self.problems = (*error.problems, *self.grammar.problems)
            self._fail(error)

        self.jobs.start("open", read, opened, refused)

    def _use(self, subject: Grammar | Transfer, sentence: str | None, kept: Target | None) -> None:
        self.transfer = subject if isinstance(subject, Transfer) else None
        self.grammar = subject.source if isinstance(subject, Transfer) else subject
        self.problems = subject.problems
        self.sentence = next(iter(self.examples), "") if sentence is None else sentence
        self.trace = self.reading = None
        self.translated = Translated()
        self.selection = select(kept if self._is_in_grammar(kept) else None, None, None)
        self.parse()
        self.changed.emit(~Changed(0))

    @property
    def examples(self) -> tuple[str, ...]:
        return (self.transfer.examples if self.transfer else ()) or self.grammar.examples

    def reload(self) -> None:
        if self.source:
            self.open(self.source, self.sentence, self.options)

    def set_kind(self, tree: str, kind: Kind) -> None:
        """Treat an auxiliary tree as this kind for as long as the grammar is open."""
        options = self.options
        modifier = (*(n for n in options.modifier if n != tree), *[tree] * (kind is Kind.MODIFIER))
        predicative = tuple(name for name in options.predicative if name != tree)
        predicative += (tree,) * (kind is Kind.PREDICATIVE)
        self.open(
            self.source, self.sentence, replace(options, modifier=modifier, predicative=predicative)
        )

    def _is_in_grammar(self, target: Target | None) -> bool:
        grammar = self.grammar
        if isinstance(target, TreeNamed):
            tree = grammar.trees.get(target.name)
            return tree is not None and (target.node or 0) < len(tree.nodes)
        if isinstance(target, Family):
            return target.name in grammar.families
        return isinstance(target, Lemma) and target.name in grammar.lexicon.entries

    # The sentence

    def type(self, sentence: str) -> None:
        """Parse once the typing pauses."""
        if sentence != self.sentence:
            self.sentence, self.is_stale = sentence, True
            self._typing.start()
            self.jobs.cancel("parse")
            self.changed.emit(Changed.STATUS)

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
            run = Run(grammar, sentence, None, limits, watch)
            bulk = run.bulk()
            free_in_the_background(run, bulk)
            trace = ParseTrace(run, watch)
            bulk += trace.by_span.values()
            reading = Reading(run, 0) if run.count else None
            return trace, reading, translate(transfer, reading, watch)

        self.jobs.start(job, work, done, failed)

    def stop(self) -> None:
        self._typing.stop()
        self.jobs.cancel(*self.jobs.running())
        self.changed.emit(Changed.STATUS)

    def _refuse(self, error: TagError) -> None:
        self.failure = f"Not parsed: {error}"
        self._show(None)

    def _show(self, parsed: Analysis | None) -> None:
        self.jobs.cancel(*(set(self.jobs.running()) - {"open", "second sentence"}))
        self.trace, self.reading, self.translated = parsed or (None, None, Translated())
        self.index, self.is_stale = 0, False
        self.position = self.trace.timeline.last if self.trace else 0
        target = self.selection.target
        self._select(target if isinstance(target, OfGrammar) else None)
        self.changed.emit(_NEW_TRACE)

    # The parse, and its translation

    def choose(self, index: int) -> None:
        if self.trace is not None and 0 <= index < self.trace.run.count:
            self.index = index
            self._choose_parse(lambda: index)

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
        run, transfer = self.trace.run, self.transfer

        def work(watch: Watch) -> tuple[Reading | None, Translated]:
            reading = None if (index := find_index()) is None else Reading(run, index)
            return reading, translate(transfer, reading, watch)

        def done(answer: tuple[Reading | None, Translated]) -> None:
            if answer[0] is not None:
                self.jobs.cancel("translation")
                self.reading, self.translated = answer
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
            self._use(self.transfer.reverse, self.translation, None)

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
        there = self.translated
        if there.trace is None:
            self.selection = select(target, self.trace, self.reading)
        else:
            self.selection = select_across(
                target, self.trace, self.reading, there.trace, there.reading
            )

    def go_to(self, position: int) -> None:
        side = self.side
        if side.trace is not None:
            position = min(max(position, 0), side.trace.timeline.last)
            if position != side.position:
                side.position = position
                self.changed.emit(Changed.POSITION)
