"""Parsing a sentence for the window, with either formalism. Only a CCG imports the CCG parser."""

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from engine.deduction.chart import Watch
from engine.grammar.grammar import Grammar
from engine.limits import Limits
from engine.tag.parse_trace import ParseTrace
from engine.tag.reading import Reading
from engine.tag.run import Run
from workbench.figures.portrayal import AnyTrace, MaybeReading
from workbench.ui.jobs import free_in_the_background
from workbench.ui.translated import Translated

if TYPE_CHECKING:
    from engine.ccg.run import CcgRun

Analysis = tuple[AnyTrace, MaybeReading, Translated]
_Run = TypeVar("_Run", bound="Run | CcgRun")


def traced(grammar: Grammar, sentence: str, limits: Limits, watch: Watch) -> AnyTrace:
    if grammar.categorial:
        from engine.ccg.run import CcgRun
        from engine.ccg.trace import CcgTrace

        return _indexed(CcgRun(grammar, sentence, None, limits, watch), CcgTrace, watch)
    return _indexed(Run(grammar, sentence, None, limits, watch), ParseTrace, watch)


def _indexed(run: _Run, index: Callable[[_Run, Watch], AnyTrace], watch: Watch) -> AnyTrace:
    bulk = run.bulk()
    free_in_the_background(run, bulk)
    trace = index(run, watch)
    bulk += trace.by_span.values()
    return trace


def of_tag(reading: MaybeReading) -> Reading | None:
    return reading if isinstance(reading, Reading) else None
