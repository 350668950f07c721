"""`tagwb check` and `tagwb test`."""

from command_line import FIXTURES, SMALL, tagwb


def test_check_of_a_sound_grammar():
    assert tagwb("check", "counting") == (
        0,
        "counting: 2 trees, 0 lemmas; 0 errors, 0 warnings\n",
        "",
    )


def test_check_places_the_deeper_warnings(write):
    path = write("[initial]\nt = '(S V+)'\n  u = '(S N+)'\n[lexicon]\ngo = 't [mode=ind]'")
    status, out, err = tagwb("check", path)
    assert (status, out) == (0, "grammar: 2 trees, 1 lemma; 0 errors, 2 warnings\n")
    assert [line.split(": ")[0] for line in err.splitlines()] == [f"{path}:3:3", f"{path}:5:1"]


def test_check_of_another_format_warns_at_its_start():
    path = FIXTURES / "small.tag"
    status, _, err = tagwb("check", path)
    assert status == 0
    assert f'{path}:1:1: warning: the feature "mode" is used only once' in err


def test_check_of_a_transfer_file_covers_both_grammars(write):
    text = "[initial]\nt = '(S V+)'\nu = '(S N+)'\n[lexicon]\ngo = 't'"
    paths = [write(text, "a.toml"), write(text, "b.toml")]
    pair = write('source = "a.toml"\ntarget = "b.toml"\n[transfer]\ngo = "go"', "pair.toml")
    status, _, err = tagwb("check", pair)
    assert status == 0
    assert [line.split(": ")[0] for line in err.splitlines()] == [f"{p}:3:1" for p in paths]


def test_check_passes_with_a_warning(write):
    path = write("[initial]\nt = '(S NP! V+)'")
    status, out, err = tagwb("check", path)
    assert (status, out) == (0, "grammar: 1 tree, 0 lemmas; 0 errors, 1 warning\n")
    assert err.startswith(f'{path}:2:1: warning: the tree "t" can never be used')


def test_check_lists_every_error(write):
    path = write("[initial]\nt = '(S NP V+)'\n[lexicon]\ngo = 'u'")
    status, out, err = tagwb("check", path)
    assert status == 2
    assert "2 errors" in out
    assert [line.split(": ")[0] for line in err.splitlines()] == [f"{path}:2:9", f"{path}:4:7"]


def test_check_of_a_binary_file(write):
    path = write(bytes(range(255, 0, -1)))
    status, _, err = tagwb("check", path)
    assert status == 2
    assert err.startswith(f"{path}:1:")


def test_suite_that_passes():
    outcome = tagwb("test", FIXTURES / "grammar-format-1.toml", FIXTURES / "suite-format-1.suite")
    assert outcome == (0, "4 passed, 0 failed\n", "")


def test_suite_that_fails_both_ways(write):
    suite = write("Kim sleeps\ndogs sleeps\n*dogs sleep\n*sleeps\n", "s.suite")
    status, out, _ = tagwb("test", SMALL, suite)
    first, reason, second, total = out.splitlines()
    assert (status, total) == (1, "2 passed, 2 failed")
    assert first == f"{suite}:2:1: should parse: dogs sleeps"
    assert "num cannot be both" in reason
    assert second == f"{suite}:3:1: should not parse: dogs sleep"


def test_starred_sentence_past_a_limit_does_not_pass(write):
    suite = write("*Kim Kim Kim", "s.suite")
    status, out, err = tagwb("test", SMALL, suite, "--max-words", 2)
    assert (status, out) == (2, "0 passed, 1 failed\n")
    assert err.startswith(f"{suite}:1:1: the sentence has 3 words")


def test_missing_or_empty_suite_does_not_pass(write, tmp_path):
    for suite in (tmp_path / "absent.suite", write("# nothing\n", "empty.suite")):
        status, _, err = tagwb("test", SMALL, suite)
        assert status == 2
        assert err.startswith(f"{suite}:1:1: ")
