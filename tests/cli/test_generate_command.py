"""`tagwb generate`."""

import subprocess
import sys

import pytest
from command_line import ROOT, tagwb


def lines(*arguments):
    status, out, err = tagwb("generate", *arguments)
    assert (status, err) == (0, "")
    return out.splitlines()


def test_shortest_first():
    assert lines("counting", "--limit", 3) == ["", "a b c d", "a a b b c c d d"]
    assert len(lines("telescope")) == 20


def test_bounds_on_the_length():
    assert lines("counting", "--min-words", 1, "--max-words", 7) == ["a b c d"]
    found = lines("telescope", "--random", "--min-words", 5, "--max-words", 6)
    assert {len(line.split()) for line in found} <= {5, 6}
    assert len(set(found)) == 20


def test_long_sentences_at_random():
    assert len(lines("copy", "--random", "--min-words", 30, "--limit", 1)[0].split()) >= 30


def test_a_seed_decides_the_sentences():
    first = lines("telescope", "--random", "--seed", 1)
    assert first == lines("telescope", "--seed", 1) != lines("telescope", "--seed", 2)


def test_another_start_label():
    assert lines("telescope", "--start", "NP", "--limit", 1) == ["John"]


@pytest.mark.parametrize("order", [[], ["--random"]])
def test_no_sentence(order):
    outcome = tagwb("generate", "counting", "--min-words", 1, "--max-words", 3, *order)
    assert outcome == (1, "", "counting has no sentence of 1 to 3 words\n")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--start", "Np"], 'did you mean "NP"'),
        (["--min-words", 9, "--max-words", 8], "more than --max-words"),
        (["--limit", 0], "--limit"),
    ],
)
def test_bad_calls(arguments, message):
    status, out, err = tagwb("generate", "telescope", *arguments)
    assert (status, out) == (2, "")
    assert message in err


def test_other_commands_import_neither_generation_nor_the_checks():
    code = "import sys, workbench.cli.main; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert not {"engine.generation", "engine.grammar.lints"} & set(modules)
