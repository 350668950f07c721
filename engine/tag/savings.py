"""What a supertagger makes of one sentence, and how much of the parser's work it saves."""

from engine.collector import let_go, without_cycle_collection
from engine.deduction.chart import Chart, Watch
from engine.errors import LimitError
from engine.tag.filtering import Filter
from engine.tag.rules import TagChart, fill_chart
from engine.tag.run import Run

MOST_INFERENCES = 200_000
"""The chart without a filter is only a comparison, and is given up at this size."""


def filtered(run: Run, supertagger: str, watch: Watch) -> Filter | None:
    """The run's own filter if it is of that kind, or else that of another run."""
    if run.filter is None or run.filter.kind != supertagger:
        run = Run(run.grammar, run.typed, None, run.limits, watch, supertagger)
    return run.filter


def unfiltered_inferences(run: Run, watch: Watch) -> int | None:
    if run.filter is None:
        return len(run.chart.steps)
    chart: TagChart = Chart()
    try:
        with without_cycle_collection():
            instances = run.selector.instances(run.sentence)
            fill_chart(chart, run.sentence, instances, run.starts, MOST_INFERENCES, watch)
        return len(chart.steps)
    except LimitError:
        return None
    finally:
        let_go(chart.bulk())
