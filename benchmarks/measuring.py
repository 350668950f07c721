"""The unit U, the inputs, and ways to time things on a machine whose speed drifts."""

import gc
import os
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import NamedTuple

import nltk  # type: ignore[import-untyped, import-not-found, unused-ignore]

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("TAGWB_DATA", ROOT.parent / "shared" / "data"))
CASES = DATA.parent / "cases"
XTAG = DATA / "xtag-english"
LONG_SENTENCE = (
    "the company said that it will continue to place a heavy burden on the people "
    "who work in the city for the government"
)

_TWIN = """
S -> NP VP
VP -> V NP | VP PP
NP -> 'John' | D N | NP PP
PP -> P NP
V -> 'saw'
D -> 'the'
N -> 'man' | 'telescope'
P -> 'with'
"""


def attachments(phrases: int) -> str:
    return "John saw the man" + " with the telescope" * phrases


def require_data() -> None:
    if not (XTAG.is_dir() and CASES.is_dir()):
        sys.exit("The benchmarks need other people's grammars: see docs/performance.md.")


def timed(work: Callable[[], object]) -> float:
    began = perf_counter()
    work()
    return perf_counter() - began


def unit() -> float:
    """U: NLTK's chart parser on the context-free twin of the attachment grammar, 52 words."""
    parser, words = nltk.ChartParser(nltk.CFG.fromstring(_TWIN)), attachments(16).split()
    gc.collect()
    gc.freeze()  # Or NLTK would pay for collecting among our grammars.
    seconds = median(timed(lambda: parser.chart_parse(words)) for _ in range(3))
    gc.unfreeze()
    return float(seconds)


def in_units(work: Callable[[], float], runs: int) -> tuple[float, float]:
    """The median of a time in U, each run against the U on either side of it, and in seconds."""
    units, times = [unit()], []
    for _ in range(runs):
        times.append(work())
        units.append(unit())
    return median(2 * t / (units[n] + units[n + 1]) for n, t in enumerate(times)), median(times)


class Process(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def process(*words: object) -> Process:
    """Run Python with these arguments. The memory is the process's peak resident size."""
    command = [sys.executable, "-m", "benchmarks.child", sys.executable, *map(str, words)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    if done.returncode:
        sys.exit(done.stderr)
    output, _, last = done.stdout.rstrip().rpartition("\n")
    seconds, megabytes = map(float, last.split())
    return Process(seconds, megabytes, output)


def tagwb(*words: object) -> Process:
    return process("-m", "workbench", *words)


def print_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    for row in (header, ["---"] * len(header), *rows):
        print(f"| {' | '.join(row)} |")
    print(flush=True)
