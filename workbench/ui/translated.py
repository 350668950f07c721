"""The target's side of the session: the chosen parse's translations, one of them, and one step."""

from dataclasses import dataclass

from engine.deduction.chart import Watch
from engine.errors import LimitError
from engine.tag.reading import Reading
from engine.transfer.lexicon import Transfer
from engine.transfer.run import TargetRun
from engine.transfer.trace import TargetTrace


@dataclass
class Translated:
    trace: TargetTrace | None = None
    reading: Reading | None = None
    index: int = 0
    """The translation asked for; `reading` follows in a moment."""
    position: int = 0
    failure: str = ""


def translate(
    transfer: Transfer | None, parse: Reading | None, watch: Watch, isomorphic: bool = False
) -> Translated:
    """A refusal here must not lose the parse, so it is kept as a message."""
    if transfer is None or parse is None:
        return Translated()
    try:
        run = TargetRun(transfer, parse, isomorphic, watch)
        trace = TargetTrace(run, watch)
        return Translated(trace, Reading(run, 0) if run.count else None, 0, trace.timeline.last)
    except LimitError as error:
        return Translated(failure=f"Not translated: {error}")
