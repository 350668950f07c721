"""`tagwb parse`."""

import os
import subprocess

import pytest
from command_line import COMMAND, FIXTURES, ROOT, SMALL, tagwb, tagwb_process

LINES = "Zoë sleeps.\n\nJohn saw Kim with dogs\ndogs sleeps\nKim sleeps\n"


def test_json_example_of_the_contract(write):
    path = write("""format = 1
        start = "S"
        adjunction = "multiple"
        [initial]
        noun = '(NP[][agr=?a] N+[agr=?a])'
        intransitive = '(S NP!0[agr=?a] (VP[agr=?a] V+))'
        [modifier]
        adverb = '(VP@NA Adv+ VP*0)'
        [predicative]
        raising = '(VP V+ "to" VP*0)'
        [lexicon]
        John = ["noun"]
        sleeps = ["intransitive"]
        often = ["adverb"]""")
    outcome = tagwb("parse", path, "John often sleeps", "--json")
    (record,) = outcome.records
    (parse,) = record.pop("parses")
    assert (outcome.status, outcome.err) == (0, "")
    assert isinstance(record.pop("seconds"), float)
    assert record == {
        "tokens": ["John", "often", "sleeps"],
        "count": 1,
        "explanation": None,
        "guessed": [],
        "supertags": None,
    }
    assert [(t["tree"], t["parent"], t["address"]) for t in parse.pop("derivation")["trees"]] == [
        ("intransitive", None, None),
        ("noun", 0, "1"),
        ("adverb", 0, "2"),
    ]
    assert parse == {
        "derived": "(S (NP (N John)) (VP (Adv often) (VP (V sleeps))))",
        "syntactic": [[3, "1", 1], [3, "2", 2]],
        "reversed": [[3, "0", 1], [2, "0", 3]],
        "semantic": [[3, "0", 1], [2, "0", 3]],
        "main": 3,
        "scope": [1, 3, 2],
        "score": None,
    }


def test_text_shows_the_tree_the_derivation_and_the_arcs():
    status, out, _ = tagwb("parse", SMALL, "Kim saw Kim")
    assert status == 0
    assert out.startswith("Kim saw Kim: 1 parse (")
    assert ["Kim", "saw", "Kim"] in [line.split() for line in out.splitlines()]
    assert "name: Kim(3)  substituted at 2.2" in out
    assert "saw ─0→ Kim(1)" in out


def test_text_of_a_derivation_200_words_deep(write):
    path = write("""initial = { more = '(S (A (B (C (D "m" S!)))))', end = '(S "x")' }""")
    status, out, _ = tagwb("parse", path, "m " * 199 + "x")
    assert status == 0
    assert "m(199) ─0→ x" in out


@pytest.mark.parametrize(("sentence", "why"), [("dogs sleeps", "clash"), ("wug sleeps", '"wug"')])
def test_no_parse_exits_with_1(sentence, why):
    outcome = tagwb("parse", SMALL, sentence, "--json")
    assert (outcome.status, outcome.counts, outcome.records[0]["parses"]) == (1, [0], [])
    assert why in outcome.records[0]["explanation"]
    assert why in tagwb("parse", SMALL, sentence).out


@pytest.mark.parametrize(
    ("options", "shown"), [([], 10), (["--limit", 0], 0), (["--limit", 99], 14)]
)
def test_limit(options, shown):
    (record,) = tagwb("parse", SMALL, "John saw Kim" + " with dogs" * 3, "--json", *options).records
    assert (record["count"], len(record["parses"])) == (14, shown)


def test_infinite_count(write):
    path = write("""initial.t = '(S "x")'\nmodifier.m = '(S@NA S* ε)'""")
    (record,) = tagwb("parse", path, "x", "--json").records
    assert (record["count"], record["parses"][1]["semantic"]) == ("infinite", [[None, "0", 1]])
    assert "infinitely many parses" in tagwb("parse", path, "x").out


def test_tokenized_start_and_kinds():
    assert tagwb("parse", SMALL, "Dogs sleep.").status == 0
    assert tagwb("parse", SMALL, "Dogs sleep.", "--tokenized").status == 1
    assert tagwb("parse", SMALL, "dogs", "--start", "NP").status == 0
    outcome = tagwb(
        "parse", FIXTURES / "small.tag", "Kim often eats", "--json", "--predicative=adv*"
    )
    assert outcome.records[0]["parses"][0]["main"] == 2


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_sentences_from_a_file_or_standard_input(write, codec):
    data = LINES.replace("\n", "\r\n").encode(codec)
    for source in (["--sentences", write(data, "s.txt")], ["--sentences", "-"], []):
        outcome = tagwb("parse", SMALL, "--json", *source, stdin=data)
        assert (outcome.status, outcome.counts, outcome.err) == (1, [1, 2, 0, 1], "")


def test_undecodable_line_is_placed_and_the_rest_parsed():
    outcome = tagwb("parse", SMALL, "--json", stdin=LINES.replace("Zoë", "Зоя").encode("cp1251"))
    assert (outcome.status, outcome.counts) == (2, [0, 2, 0, 1])
    assert outcome.err.startswith("<stdin>:1:1: this is neither UTF-8 nor Windows-1252")


def test_sentence_past_a_limit_is_placed_and_the_rest_parsed():
    outcome = tagwb("parse", SMALL, "--json", "--max-words", 4, stdin=LINES.encode())
    assert (outcome.status, outcome.counts) == (2, [1, None, 0, 1])
    assert outcome.err.startswith("<stdin>:3:1: the sentence has 5 words")


def test_penn_prints_one_line_a_sentence():
    outcome = tagwb("parse", SMALL, "--format", "penn", stdin=b"wug\nKim sleeps\n")
    assert outcome == (1, "()\n(S (NP (N Kim)) (VP (V sleeps)))\n", "")


def test_jobs_keep_the_order():
    alone = tagwb("parse", SMALL, "--format", "penn", stdin=LINES.encode() * 20)
    assert alone.out.count("\n") == 80
    assert tagwb_process("parse", SMALL, "--format=penn", "--jobs=2", input=LINES * 20) == alone


def test_output_is_utf_8_in_any_locale():
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    outcome = tagwb_process("parse", "counting", "a b c d", "--format=penn", env=environment)
    assert outcome == (0, "(S a (S b (S ε) c) d)\n", "")


@pytest.mark.skipif(os.name == "nt", reason="Windows reports a closed pipe differently")
def test_reader_that_stops_early_causes_no_traceback(write):
    command = [*COMMAND, "parse", SMALL, "--sentences", write(LINES * 500, "s.txt")]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as run:
        run.stdout.readline()
        run.stdout.close()
        assert (run.stderr.read(), run.wait()) == (b"", 141)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "Missing argument"),
        (["absent.toml", "x"], "absent.toml:1:1: there is no such file"),
        ([SMALL, "--sentences", "absent.txt"], "absent.txt:1:1: cannot read it"),
        ([SMALL, "--sentences", FIXTURES], "cannot read it"),
        ([SMALL, "--sentences", ""], "cannot read it"),
        ([SMALL, "x", "--sentences", "-"], "not both"),
        ([SMALL, "x", "--json", "--format", "penn"], "not both"),
        ([SMALL, "Kim", "sleeps"], "extra argument"),
        ([SMALL, "x", "--limit", "-1"], "--limit"),
        ([SMALL, "x", "--jobs", "0"], "--jobs"),
        ([SMALL, "x", "--encoding", "klingon"], "no text encoding"),
        ([SMALL, "x", "--modifier", "absent"], "no auxiliary tree"),
        ([SMALL, "Kim saw Kim", "--max-chart", "3"], "--max-chart"),
        ([SMALL, "x", "--max-depth", "2"], "--max-depth"),
    ],
)
def test_bad_call_exits_with_2(arguments, message):
    status, _, err = tagwb("parse", *arguments)
    assert status == 2
    assert message in err


@pytest.mark.skipif(os.name == "nt", reason="needs a POSIX shell")
@pytest.mark.parametrize("closing", ["<&-", ">&-", "2>&-"])
def test_closed_stream_causes_no_traceback(closing):
    command = ["sh", "-c", f'"$@" {closing}', "sh", *COMMAND, "parse", "counting"]
    done = subprocess.run(command, cwd=ROOT, input=b"a b c d", capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


def test_huge_limits_are_no_limits():
    huge = [f"--{name}={10**30}" for name in ("limit", "max-words", "max-chart", "max-megabytes")]
    assert tagwb("parse", SMALL, "--json", *huge, stdin=b"Kim sleeps").counts == [1]


def test_grammar_with_an_error_is_refused(write):
    path = write("[initial]\nt = '(S V+'\n")
    message = f'{path}:2:6: in the tree "t": this bracket is never closed\n'
    assert tagwb("parse", path, "x") == (2, "", message)
