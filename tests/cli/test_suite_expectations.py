"""Counts and saved parses in a suite."""

import pytest

from workbench.cli.main import main

SENTENCE = "John saw a man with the telescope"


@pytest.fixture
def run(write, capsys):
    def run(lines):
        with pytest.raises(SystemExit) as stop:
            main(["test", "english", str(write(f"{SENTENCE}\n{lines}", "own.suite"))])
        return stop.value.code, "".join(capsys.readouterr())

    return run


def parse(tree, host):
    phrase = f"({tree} 5 2.2=(noun 7 1=(determiner 6)))"
    verb, noun = (f" {own}={phrase}" * (host == own) for own in "20")
    return f"#: parse (transitive 2 1=(name 1){verb} 2.2=(noun 4{noun} 1=(determiner 3)))"


@pytest.mark.parametrize(
    ("lines", "status", "message"),
    [
        ("#: count 2", 0, "1 passed"),
        ("#: count 3", 1, "should have a count of 3, but has 2 parses"),
        (f"{parse('verb_pp', '2')}\n# A comment.\n {parse('noun_pp', '0')} ", 0, "1 passed"),
        (parse("noun_pp", "2"), 1, "has lost its saved parse"),
        (parse("no_such_tree", "2"), 1, "has lost its saved parse"),
        ("#: parse", 1, "its saved parse is missing"),
        ("#: count", 1, "its saved count is missing"),
        ("#: count two", 2, "own.suite:2:1: a count is a number"),
        ("#: cuont 2", 2, "own.suite:2:1: expected"),
    ],
)
def test_expectations(run, lines, status, message):
    found, output = run(lines)
    assert found == status and message in output
