"""How translation grows with stacked predicates, and its time on the sample's suite.

`python -m benchmarks.translation`
"""

from importlib.resources import files
from math import log
from statistics import linear_regression, median

import engine
from benchmarks.measuring import print_table, timed, unit
from engine.formats.source import Source
from engine.formats.suite import read_pairs

_SAMPLE = "english-portuguese"
_RUNS = 5


def stack(predicates: int) -> str:
    """The bridge verb over raising verbs, so that it must cross them all to reach *voar*."""
    raising = [("be going to", "be able to")[n % 2] for n in range(predicates - 1)]
    return f"X is supposed to {' '.join(raising)} fly"


def by_depth(transfer: engine.Transfer) -> None:
    rows, points = [], []
    for n in (5, 10, 20, 30, 40, 50):
        runs = [engine.translate(transfer, stack(n)) for _ in range(3)]
        assert runs[0][0].text.startswith("É pressuposto que X vai ser capaz de")
        seconds = median(run.seconds - run.source.seconds for run in runs)
        parsing = median(run.source.seconds for run in runs)
        points.append((log(n), log(seconds)))
        rows.append([str(n), f"{seconds * 1000:.0f}", f"{parsing * 1000:.0f}"])
    print_table(["Stacked predicates", "Translating, ms", "Parsing, ms"], rows)
    slope = linear_regression(*zip(*points, strict=True)).slope
    last = linear_regression(*zip(*points[-3:], strict=True)).slope
    print(f"Translating grows as n^{slope:.1f}, and from 30 to 50 as n^{last:.1f}; at most n^4.\n")


def on_the_suite() -> None:
    """Each run opens the file afresh. A sentence's time takes in its parse and its first text."""
    text = (files("sample_grammars") / f"{_SAMPLE}.suite").read_text(encoding="utf-8")
    cases = [case for case in read_pairs(Source(_SAMPLE, text)) if case.grammatical]
    times: dict[tuple[int, int], list[float]] = {}
    for _ in range(_RUNS):
        transfer = engine.load_transfer(_SAMPLE)
        for lap in range(2):
            for n, case in enumerate(cases):
                own = transfer.reverse if case.reverse else transfer
                records = engine.translate_all(own, [case.sentence], limit=1)
                times.setdefault((lap, n), []).append(timed(records.__next__))
    rows = []
    for lap, name in enumerate(("Once through, from a fresh start", "Once more")):
        own_times = [1000 * median(times[lap, n]) for n in range(len(cases))]
        rows.append([name, f"{median(own_times):.0f}", f"{max(own_times):.0f}", "50"])
    print_table(
        [f"The suite's {len(cases)} sentences", "Median, ms", "Slowest, ms", "At most"], rows
    )


if __name__ == "__main__":
    on_the_suite()
    by_depth(engine.load_transfer(_SAMPLE))
    print(f"U = {unit() * 1000:.0f} ms")
