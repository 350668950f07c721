"""What the example tests share."""

from pathlib import Path

import engine
from engine.formats.loading import read_grammar
from engine.formats.options import ReadOptions

FIXTURES = Path(__file__).parent.parent / "fixtures"
HERE = "‸"


def fixture(name, **options):
    return engine.load(FIXTURES / name, **options)


def counts(grammar, *sentences):
    return [engine.parse(grammar, sentence).count for sentence in sentences]


def only_parse(grammar, sentence):
    (parse,) = engine.parse(grammar, sentence)
    return parse


def assert_one_problem(write, marked, message, name="grammar.toml", severity="error"):
    """The text has exactly one problem, at the place that `HERE` marks."""
    before = marked[: marked.index(HERE)].split("\n")
    path = write(marked.replace(HERE, ""), name)
    (problem,) = read_grammar(path, ReadOptions()).problems
    assert message in problem.message
    assert problem.location == (str(path), len(before), len(before[-1]) + 1)
    assert problem.severity == severity
