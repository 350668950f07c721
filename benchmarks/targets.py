"""The speed and memory that the project holds itself to: `python -m benchmarks.targets`."""

import json
import random
from collections.abc import Iterator
from statistics import median, quantiles
from time import time

import engine
from benchmarks.measuring import (
    CASES,
    LONG_SENTENCE,
    XTAG,
    attachments,
    in_units,
    print_table,
    process,
    require_data,
    tagwb,
    timed,
    unit,
)

_RUNS = 5
_SENTENCES_TO_A_UNIT = 20

Row = tuple[str, float, str, float, str]
"""The work, its measure, that measure's unit, the most allowed, and a remark."""


def small_grammars() -> Iterator[Row]:
    half = random.Random(0).choices("ab", k=24)
    for work, file, sentence, count, most in (
        (
            "16 prepositional phrases, 52 words",
            "pp-attachment.tag",
            attachments(16),
            129_644_790,
            1,
        ),
        ("Copy language, 48 random words", "copy.tag", " ".join(half * 2), 1, 4),
        ("Copy language, (a b)²⁴", "copy.tag", "a b " * 24, 1, 4),
        ("Copy language, a⁴⁸", "copy.tag", "a " * 48, 1, 4),
    ):
        yield work, *_one_sentence(engine.load(CASES / file), sentence, count, most)


def _one_sentence(
    grammar: engine.Grammar, sentence: str, count: int, most: float
) -> tuple[float, str, float, str]:
    def parse() -> None:
        (record,) = engine.parse_all(grammar, [sentence], limit=0)
        assert record["count"] == count

    units, seconds = in_units(lambda: timed(parse), 2 * _RUNS + 1)
    return units, "U", most, f"{seconds * 1000:.0f} ms"


def xtag_sentences() -> Iterator[Row]:
    """Each run opens the grammar afresh, so it starts with nothing remembered."""
    sentences = (XTAG / "sentences" / "grammatical.txt").read_text().strip().split("\n")
    runs = []
    for _ in range(3):
        grammar, ratios, before = engine.load(XTAG), [], unit()
        for start in range(0, len(sentences), _SENTENCES_TO_A_UNIT):
            batch = sentences[start : start + _SENTENCES_TO_A_UNIT]
            times = [record["seconds"] for record in engine.parse_all(grammar, batch, limit=0)]
            after = unit()
            ratios += [2 * seconds / (before + after) for seconds in times]
            before = after
        runs.append(ratios)
    yield f"XTAG's {len(sentences)} sentences, median", median(map(median, runs)), "U", 1, ""
    yield "The same, 95th percentile", median(quantiles(run, n=20)[-1] for run in runs), "U", 5, ""


def long_sentence() -> Iterator[Row]:
    peaks = []

    def parse() -> float:
        run = tagwb("parse", XTAG, LONG_SENTENCE, "--json")
        peaks.append(run.megabytes)
        return float(json.loads(run.output)["seconds"])

    units, seconds = in_units(parse, _RUNS)
    yield "XTAG, the 23-word sentence, in a new process", units, "U", 70, f"{seconds:.1f} s"
    yield "The same, peak memory of the process", max(peaks), "MB", 400, ""


def starting() -> Iterator[Row]:
    opening = median(tagwb("parse", XTAG, "").seconds for _ in range(_RUNS))
    yield "Opening XTAG, whole process", opening, "s", 1.5, ""
    sentence = engine.load("english").examples[0]
    parsing = median(tagwb("parse", "english", sentence).seconds for _ in range(2 * _RUNS + 1))
    yield "`tagwb parse english`, whole process", parsing, "s", 0.4, ""

    def window_up() -> float:
        began = time()
        return (
            float(json.loads(process("-m", "benchmarks.window", "english").output)["up at"]) - began
        )

    yield (
        "The window up, with `english` parsed",
        median(window_up() for _ in range(_RUNS)),
        "s",
        1.5,
        "",
    )


def window() -> Iterator[Row]:
    runs = [
        json.loads(process("-m", "benchmarks.window", XTAG, LONG_SENTENCE).output) for _ in range(3)
    ]
    for key, work, most in (
        ("step", "One step on the 23-word sentence", 30),
        ("scrub", "One scrub on it", 30),
        ("stall", "The longest stall while it parses, or is replaced", 100),
        ("opening", "The longest stall while XTAG opens", 100),
        ("edit", "From an edit to XTAG to the new parse of a ten-word sentence, median", 300),
        ("worst edit", "The same, at worst", 300),
        ("search", "The slowest search of XTAG in the browser", 100),
    ):
        yield work, 1000 * median(run[key] for run in runs), "ms", most, ""


def main() -> None:
    require_data()
    units, rows = [], []
    for part in (small_grammars, xtag_sentences, long_sentence, starting, window):
        units.append(unit())
        for work, measure, name, most, remark in part():
            figure = f"{measure:.{2 if measure < 10 else 0}f} {name}" + f" ({remark})" * bool(
                remark
            )
            rows.append(
                [work, figure, f"{most} {name}", "met" if measure <= most else "**missed**"]
            )
    print_table(["Work", "Measured", "At most", ""], rows)
    print(f"U = {median(units) * 1000:.0f} ms")


if __name__ == "__main__":
    main()
