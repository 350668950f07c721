"""Taking down what the window shows as a stop, and bringing a stop back."""

import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from engine.deduction.chart import WATCH_EVERY, Watch
from engine.deduction.trace import ChartTrace
from engine.editing.homes import is_sample
from engine.errors import TagError
from engine.formats.lesson import Setting, Stop
from engine.formats.loading import find
from engine.wording import counted, quoted
from workbench.figures.portrayal import portrayal_of
from workbench.figures.targets import Family, Lemma, Target, TreeNamed, Word
from workbench.ui.lecture.steps import OfTimeline, Steps, steps_in
from workbench.ui.lecture.switches import read_switches, set_switches

if TYPE_CHECKING:
    from workbench.ui.frame import Frame

_NAMED: dict[str, type[TreeNamed | Family | Lemma]] = {
    "tree": TreeNamed,
    "family": Family,
    "lemma": Lemma,
}
_LONGEST_STILL_MS = 1500
_JOB = "stop"


def stop_here(frame: "Frame") -> Stop:
    session, steps = frame.session, steps_in(frame)
    midway = steps if steps and steps.step != steps.steps else None
    return Stop(
        _name_of(session.source),
        session.sentence,
        frame.view_name,
        midway.step if midway else None,
        midway.caption if midway else "",
        parse=session.index + 1,
        translation=session.translated.index + 1,
        reverse=session.is_reversed,
        ranking=session.options.ranking,
        filter=session.options.supertagger,
        select=_selected(session.selection.target),
        switches=read_switches(frame),
    )


def _name_of(source: str) -> str:
    """The same for every way to name one grammar."""
    with suppress(TagError):
        if is_sample(path := find(source)):
            return path.stem
    return os.path.abspath(source)


def _selected(target: Target | None) -> dict[str, Setting]:
    if isinstance(target, Word):
        return {"word": target.position + 1}
    return {key: target.name for key, kind in _NAMED.items() if isinstance(target, kind)}


class Journey(QObject):
    """Goes to a stop by stages, each once the background work of the one before has ended."""

    ended = Signal()

    def __init__(self, frame: "Frame") -> None:
        super().__init__(frame)
        self._frame, self._session = frame, frame.session
        self._stages: Iterator[None] | None = None
        self.faults: list[str] = []
        """How the picture differs from what the stop asks for."""
        self._next = QTimer(self, singleShot=True, interval=0)
        self._next.timeout.connect(self._advance)
        # The room should not see the stages, unless they take so long that it would wonder.
        self._still = QTimer(self, singleShot=True, interval=_LONGEST_STILL_MS)
        self._still.timeout.connect(self._paint_again)
        frame.session.changed.connect(lambda _: self._next.start() if self._stages else None)

    @property
    def is_under_way(self) -> bool:
        return self._stages is not None

    def start(self, stop: Stop) -> bool:
        """Returns false if the user would rather keep unsaved edits to another grammar."""
        session = self._session
        self.cancel()
        if not self._has_open(stop):
            session.open(stop.grammar, stop.sentence)
            if "open" not in session.jobs.running():
                return False
        self.faults, self._stages = [], self._travel(stop)
        self._frame.centre.setUpdatesEnabled(False)
        self._still.start()
        self._next.start()
        return True

    def cancel(self) -> None:
        if self._stages is not None:
            self._stages = None
            self._session.jobs.cancel("open", _JOB)
            self._paint_again()

    def _paint_again(self) -> None:
        self._still.stop()
        self._frame.centre.setUpdatesEnabled(True)

    def _advance(self) -> None:
        while self._stages is not None and not self._session.is_busy:
            try:
                next(self._stages)
            except StopIteration:
                self._stages = None
                self._paint_again()
                self.ended.emit()

    def _has_open(self, stop: Stop) -> bool:
        source = self._session.source
        return bool(source) and _name_of(source) == _name_of(stop.grammar)

    def _travel(self, stop: Stop) -> Iterator[None]:
        frame, session = self._frame, self._session
        if not self._has_open(stop):
            self.faults.append("Its grammar could not be opened.")
            return
        frame.timeline.pause()
        if stop.reverse != session.is_reversed:
            session.reverse()
            if session.transfer is None:
                self.faults.append("Only a transfer file can be reversed.")
        if (stop.ranking, stop.filter) != (session.options.ranking, session.options.supertagger):
            session.use_model(ranking=stop.ranking, supertagger=stop.filter)
        if stop.sentence != session.sentence or session.is_stale or session.failure:
            session.put_sentence(stop.sentence)
        yield
        if self._has("parse", stop.parse, session.trace) and stop.parse != session.index + 1:
            session.choose(stop.parse - 1)
        yield
        own = session.translated
        if self._has("translation", stop.translation, own.trace) and (
            stop.translation != own.index + 1
        ):
            session.choose_translation(stop.translation - 1)
        session.select(None)
        frame.show_view(stop.view)
        frame.view.start_afresh()
        yield
        target = self._target(stop.select)
        session.select(target)
        set_switches(frame, stop.switches)
        yield
        if steps := steps_in(frame):
            self._step(steps, stop)
        elif stop.step is not None or stop.caption:
            self.faults.append("This view has no steps here.")
        yield
        frame.view.redraw()
        yield
        for canvas in frame.view.canvases:
            canvas.refit()

    def _has(self, what: str, number: int, trace: ChartTrace | None) -> bool:
        count = trace.run.count if trace else 0
        if number > max(count, 1):
            self.faults.append(f"It asks for {what} {number:,} of {counted(count, what)}.")
        return number <= count

    def _target(self, select: Mapping[str, Setting]) -> Target | None:
        grammar, trace = self._session.grammar, self._session.trace
        known = {
            "tree": grammar.trees,
            "family": grammar.families,
            "lemma": grammar.lexicon.entries,
        }
        for key, value in select.items():
            if isinstance(value, str) and value in known[key]:
                return _NAMED[key](value)
            if isinstance(value, int) and trace and value <= len(trace.tokens):
                return Word(value - 1)
            self.faults.append(f"There is no {key} {quoted(str(value))} to select.")
        return None

    def _step(self, steps: Steps, stop: Stop) -> None:
        """Go to the step with the stop's caption that is nearest to its number."""
        number = steps.steps if stop.step is None else min(stop.step, steps.steps)

        def arrive(found: int | None) -> None:
            step = number if found is None else found
            if not isinstance(steps, OfTimeline):
                steps.go_to(step - 1)  # So that the last operation is seen to happen.
            steps.go_to(step)
            if found is None:
                self.faults.append(f"No step now says {quoted(stop.caption)}.")

        def says(step: int) -> bool:
            steps.go_to(step)
            return stop.caption in steps.caption

        if not stop.caption:
            arrive(number)
            if (stop.step or 0) > number:
                self.faults.append(f"It asks for step {stop.step:,} of {number:,}.")
        elif isinstance(steps, OfTimeline):
            self._session.jobs.start(
                _JOB, partial(_find, steps.trace, stop.caption, number), arrive
            )
        else:
            arrive(next(filter(says, _outwards(number, steps.steps)), None))


def _outwards(middle: int, last: int) -> Iterator[int]:
    yield middle
    for distance in range(1, max(middle, last - middle) + 1):
        yield from (own for own in (middle + distance, middle - distance) if 0 <= own <= last)


def _find(trace: ChartTrace, words: str, near: int, watch: Watch) -> int | None:
    portrayal = portrayal_of(trace)
    for tried, step in enumerate(_outwards(near, trace.timeline.last)):
        if not tried % WATCH_EVERY:
            watch("search", tried)
        if words in portrayal.caption(step):
            return step
    return None
