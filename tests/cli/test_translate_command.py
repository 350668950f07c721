"""`tagwb translate`, and `check` and `test` on a transfer file."""

import pytest
from command_line import FIXTURES, SMALL, tagwb, tagwb_process

PAPER = FIXTURES / "paper"
TRANSFER = PAPER / "transfer-format-1.toml"
SUPPOSED = "X is supposed to be able to fly"
PRESSUPOSTO = "É pressuposto que X é capaz de voar"


def translate(*arguments, **options):
    return tagwb("translate", TRANSFER, *arguments, **options)


def texts(outcome):
    return [[one["text"] for one in record["translations"]] for record in outcome.records]


@pytest.fixture
def transfer_file(write):
    grammars = f"source = '{PAPER / 'english.toml'}'\ntarget = '{PAPER / 'portuguese.toml'}'\n"
    return lambda sections: write(grammars + sections, "pair.toml")


def test_text_gives_the_sentence_and_its_derivation():
    status, out, err = translate(SUPPOSED + ".")
    heading, sentence, *rest = out.splitlines()
    assert (status, err) == (0, "")
    assert heading.startswith(f"{SUPPOSED}: 1 translation (")
    assert sentence == f"  {PRESSUPOSTO}."
    assert "    ├─ β impersonal: pressuposto  adjoined at 0" in rest
    assert "    pressuposto ─0→ capaz" in rest


def test_text_lists_every_sentence_and_draws_the_first():
    out = translate("X like Y").out
    assert out.splitlines()[1:3] == ["  Y agrada a X", "  X ama Y"]
    assert out.count("Derivation") == 1


def test_json():
    outcome = translate("X often fly", "--json")
    (record,) = outcome.records
    (translation,) = record.pop("translations")
    assert outcome.status == 0
    assert record.pop("seconds") > 0
    assert record == {
        "tokens": ["X", "often", "fly"],
        "count": 1,
        "explanation": None,
        "guessed": [],
    }
    expected = {
        "text": "X frequentemente voa",
        "tokens": ["X", "frequentemente", "voa"],
        "derived": "(S (NP X) (VP (Adv frequentemente) (VP (V voa))))",
        "syntactic": [[3, "1", 1], [3, "2", 2]],
        "semantic": [[3, "0", 1], [2, "0", 3]],
        "main": 3,
        "scope": [1, 3, 2],
        "score": None,
        "alignment": [[1, 1], [2, 2], [3, 3]],
    }
    assert {key: translation[key] for key in expected} == expected


@pytest.mark.parametrize(
    ("sentence", "reason"),
    [("X sing", 'No transfer entry for "sing"'), ("X flies", "flies"), ("fly X", "")],
)
def test_no_translation(sentence, reason):
    outcome = translate(sentence, "--json")
    (record,) = outcome.records
    assert (outcome.status, record["count"], record["translations"]) == (1, 0, [])
    assert reason in record["explanation"]
    status, out, _ = translate(sentence)
    assert status == 1
    assert record["explanation"] in " ".join(out.split())


def test_reverse():
    assert texts(translate("Y agrada ao cão", "--reverse", "--json")) == [["The dog like Y"]]
    assert translate(SUPPOSED, "--reverse").status == 1


def test_isomorphic():
    status, out, _ = translate(SUPPOSED, "--isomorphic")
    assert status == 1
    assert "source's shape" in out
    assert translate("X is going to be able to fly", "--isomorphic").status == 0


def test_parse_counts_from_one():
    sentence = "X is going to swim across Y"
    found = [translate(sentence, "--parse", n, "--json") for n in (1, 2, 3)]
    assert [outcome.status for outcome in found] == [1, 0, 1]
    assert texts(found[1]) == [["X vai atravessar Y a nado"]]
    assert found[2].records[0]["explanation"] == "It has only 2 parses."
    assert translate(sentence, "--parse", 0).status == 2


@pytest.mark.parametrize(("limit", "shown"), [(0, []), (1, ["Y agrada a X"])])
def test_limit(limit, shown):
    outcome = translate("X like Y", "--limit", limit, "--json")
    assert (outcome.status, outcome.counts, texts(outcome)) == (0, [2], [shown])
    status, out, _ = translate("X like Y", "--limit", limit)
    assert status == 0
    assert "2 translations" in out
    assert "ama" not in out


def test_start():
    assert texts(translate("the dogs", "--start", "NP", "--json")) == [["os cães"]]


def test_tokenized_changes_nothing():
    assert translate("The dog fly.").status == 0
    assert translate("The dog fly.", "--tokenized").status == 1
    assert translate("X agrada ao cão", "--reverse", "--tokenized").status == 1
    assert translate("X agrada a o cão", "--reverse", "--tokenized").status == 0


def test_sentences_from_a_file_or_standard_input(write):
    lines = "X fly\nX sing\nX like Y\n"
    for outcome in (
        translate("--sentences", write(lines, "lines.txt"), "--json"),
        translate("--sentences", "-", "--json", stdin=lines.encode()),
    ):
        assert (outcome.status, outcome.counts) == (1, [1, 0, 2])


def test_sentence_past_a_limit_does_not_stop_the_rest(write):
    path = write(f"{SUPPOSED}\nX fly\n", "lines.txt")
    outcome = translate("--sentences", path, "--json", "--max-words", 3)
    assert (outcome.status, outcome.counts, texts(outcome)) == (2, [None, 1], [[], ["X voa"]])
    assert outcome.err.startswith(f"{path}:1:1: the sentence has 8 words")


def test_jobs_give_the_same_records_in_order(write):
    path = write(f"{PRESSUPOSTO}\nX ama Y\nos cães voa\nX morre\n" * 3, "lines.txt")
    arguments = ("translate", TRANSFER, "--reverse", "--sentences", path, "--json")
    one, two = tagwb(*arguments), tagwb_process(*arguments, "--jobs", "2")
    assert (two.status, two.err, two.counts) == (1, "", [4, 0, 1, 1] * 3)
    assert [r | {"seconds": 0} for r in two.records] == [r | {"seconds": 0} for r in one.records]


def test_faulty_transfer_file_is_refused(transfer_file):
    path = transfer_file('[transfer]\nfly = "voa"')
    status, out, err = tagwb("translate", path, "X fly")
    assert (status, out) == (2, "")
    assert err == f'{path}:4:7: "voa" is only a form; write its lemma, "voar"\n'


@pytest.mark.parametrize("grammar", [SMALL, FIXTURES / "small.tag", "telescope"])
def test_grammar_in_place_of_a_transfer_file(grammar):
    status, out, err = tagwb("translate", grammar, "Kim sleeps")
    assert (status, out, len(err.splitlines())) == (2, "", 1)
    assert "transfer file" in err


def test_transfer_file_in_place_of_a_grammar(tmp_path):
    for command, argument in (("parse", "X fly"), ("convert", tmp_path / "out.toml")):
        status, out, err = tagwb(command, TRANSFER, argument)
        assert (status, out, len(err.splitlines())) == (2, "", 1)
        assert err.startswith(f"{TRANSFER}:")
        assert "transfer file" in err


def test_absent_transfer_file_or_a_folder(tmp_path):
    for path in (tmp_path / "absent.toml", tmp_path):
        status, _, err = tagwb("translate", path, "X fly")
        assert status == 2
        assert err.startswith(f"{path}:1:1: ")


def test_check_of_a_sound_transfer_file():
    status, out, _ = tagwb("check", TRANSFER)
    assert status == 0
    assert out.startswith("transfer-format-1: 21 pairs; 0 errors, ")


def test_check_lists_every_error_of_a_transfer_file(transfer_file):
    path = transfer_file('[transfer]\nfli = "voar"\nX = "X"\nY = 1')
    status, out, err = tagwb("check", path)
    assert status == 2
    assert out.startswith("pair: 1 pair; 2 errors, ")
    errors = [line for line in err.splitlines() if ": warning: " not in line]
    assert [line.split(": ")[0] for line in errors] == [f"{path}:4:1", f"{path}:6:5"]


def test_suite_of_pairs_that_passes(write):
    lines = [
        "# format = 1",
        f"{SUPPOSED} => {PRESSUPOSTO}",
        "The dog fly. <=> o  cão voa",
        "X like Y <= Y agrada a X",
        "X swim",
        "* X sing",
        "* the dogs fly => o cão voa",
        "* X sing => X voa",
    ]
    suite = write("\n".join(lines), "pairs.suite")
    assert tagwb("test", TRANSFER, suite) == (0, "8 passed, 0 failed\n", "")


@pytest.mark.parametrize(
    ("line", "report"),
    [
        ("X like Y => X ama Y", ["should give: X ama Y", "It gives: Y agrada a X"]),
        ("X swim <= X voa", ["should give: X swim", "It gives: X fly"]),
        ("X sing => X voa", ["should translate: X sing", 'No transfer entry for "sing".']),
        ("X sing", ["should translate: X sing", 'No transfer entry for "sing".']),
        ("* X fly", ["should not translate: X fly", "It gives: X voa"]),
        ("* X like Y => X ama Y", ["should not give: X ama Y"]),
    ],
)
def test_pair_that_fails(write, line, report):
    suite = write(f"X fly\n{line}\n", "pairs.suite")
    status, out, _ = tagwb("test", TRANSFER, suite)
    assert (status, out) == (1, f"{suite}:2:1: " + "\n  ".join(report) + "\n1 passed, 1 failed\n")


@pytest.mark.parametrize("line", ["X fly =>", "<= X voa", "X fly => X voa => X fly"])
def test_faulty_pair(write, line):
    suite = write(f"X fly\n{line}\n", "pairs.suite")
    status, out, err = tagwb("test", TRANSFER, suite)
    assert (status, out) == (2, "")
    assert err.startswith(f"{suite}:2:1: a pair is")
