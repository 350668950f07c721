"""What the window is looking at: a grammar, a sentence, one parse, one selection, one step."""

import os
from collections.abc import Callable
from dataclasses import replace
from enum import Flag, auto

from PySide6.QtCore import QFileSystemWatcher, QObject, QTimer, Signal

from engine.deduction.chart import Watch
from engine.errors import FileError, Problem, TagError
from engine.formats.loading import read_grammar
from engine.formats.options import ReadOptions
from engine.grammar.grammar import Grammar
from engine.grammar.trees import Kind
from engine.results import Reading
from engine.tag.branches import Branch
from engine.tag.run import Run
from engine.tag.trace import Trace
from workbench.figures.selection import Selection, select
from workbench.figures.targets import Family, Lemma, OfGrammar, OfParse, Target, TreeNamed
from workbench.ui.jobs import Jobs, free_in_the_background

_TYPING_PAUSE_MS = 90
_SAVING_PAUSE_MS = 200


class Changed(Flag):
    GRAMMAR = auto()
    TRACE = auto()
    READING = auto()
    SELECTION = auto()
    POSITION = auto()
    STATUS = auto()


_NEW_TRACE = ~Changed.GRAMMAR


class Session(QObject):
    changed = Signal(Changed)

    def __init__(self, parent: QObject, options: ReadOptions) -> None:
        super().__init__(parent)
        self.options = options
        self.source = ""
        self.grammar = Grammar("")
        self.problems: tuple[Problem, ...] = ()
        self.sentence = ""
        self.trace: Trace | None = None
        self.reading: Reading | None = None
        self.index = 0
        """The parse asked for; `reading` follows in a moment."""
        self.selection = Selection()
        self.position = 0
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
        """Read a grammar. If it cannot be read at all, the one before it stays."""
        if options is None:
            options = ReadOptions(self.options.limits) if self.source else self.options

        def opened(grammar: Grammar) -> None:
            kept = self.selection.target if source == self.source else None
            self.source, self.options = source, options
            self.grammar, self.problems = grammar, grammar.problems
            self.sentence = next(iter(grammar.examples), "") if sentence is None else sentence
            self.trace = self.reading = None
            self.selection = select(kept if self._is_in_grammar(kept) else None, None, None)
            if watched := self._files.files():
                self._files.removePaths(watched)
            self._files.addPaths(
                [file for file in grammar.files if os.path.isfile(file)] or [source]
            )
            self.parse()
            self.changed.emit(~Changed(0))

        def refused(error: TagError) -> None:
            if isinstance(error, FileError):
                self.problems = (*error.problems, *self.grammar.problems)
            self._fail(error)

        self.jobs.start("open", lambda _: read_grammar(source, options), opened, refused)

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
        self.analyse("parse", self.sentence, self._show, self._refuse)

    def analyse(
        self,
        job: str,
        sentence: str,
        done: Callable[[tuple[Trace, Reading | None]], None],
        failed: Callable[[TagError], None],
    ) -> None:
        """Parse a sentence in the background, as far as its first reading."""
        grammar, limits = self.grammar, self.options.limits

        def work(watch: Watch) -> tuple[Trace, Reading | None]:
            run = Run(grammar, sentence, None, limits, watch)
            bulk = run.bulk()
            free_in_the_background(run, bulk)
            trace = Trace(run, watch)
            bulk += trace.by_span.values()
            return trace, Reading(run, 0) if run.count else None

        self.jobs.start(job, work, done, failed)

    def stop(self) -> None:
        self._typing.stop()
        self.jobs.cancel(*self.jobs.running())
        self.changed.emit(Changed.STATUS)

    def _refuse(self, error: TagError) -> None:
        self.failure = f"Not parsed: {error}"
        self._show(None)

    def _show(self, parsed: tuple[Trace, Reading | None] | None) -> None:
        self.jobs.cancel(*(set(self.jobs.running()) - {"open", "second sentence"}))
        self.trace, self.reading = parsed or (None, None)
        self.index, self.is_stale = 0, False
        self.position = self.trace.timeline.last if self.trace else 0
        target = self.selection.target
        self._select(target if isinstance(target, OfGrammar) else None)
        self.changed.emit(_NEW_TRACE)

    # The parse

    def choose(self, index: int) -> None:
        if self.trace is not None and 0 <= index < self.trace.run.count:
            run, self.index = self.trace.run, index
            self.jobs.start("reading", lambda _: Reading(run, index), self._read)

    def choose_through(self, branch: Branch) -> None:
        """Choose the parse that takes this branch and is otherwise most like the present one."""
        if self.reading is None:
            return
        run, liked = self.reading.run, {made.step for made in self.reading.proof}

        def work(watch: Watch) -> Reading | None:
            index = run.ranking.index_through(set(branch.steps), liked)
            return None if index is None else Reading(run, index)

        if not liked.issuperset(branch.steps):
            self.jobs.start("reading", work, self._read)

    def _read(self, reading: Reading | None) -> None:
        if reading is not None:
            self.reading, self.index = reading, reading.index
            target = self.selection.target
            self._select(None if isinstance(target, OfParse) else target)
            self.changed.emit(Changed.READING | Changed.SELECTION)

    # The selection and the step

    def select(self, target: Target | None) -> None:
        if target != self.selection.target:
            self._select(target)
            self.changed.emit(Changed.SELECTION)

    def _select(self, target: Target | None) -> None:
        self.selection = select(target, self.trace, self.reading)

    def go_to(self, position: int) -> None:
        if self.trace is not None:
            position = min(max(position, 0), self.trace.timeline.last)
            if position != self.position:
                self.position = position
                self.changed.emit(Changed.POSITION)
