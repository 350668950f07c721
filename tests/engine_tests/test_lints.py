"""The warnings that take the whole grammar to find."""

import os
from itertools import islice

import pytest
from oracle.generator import Generator

import engine
from engine.errors import Location
from engine.formats.loading import read_grammar
from engine.formats.options import ReadOptions
from engine.generation import at_random
from engine.grammar.lints import findings, lints

HUNT = os.environ.get("TAGWB_SEEDS")
SEEDS = range(*map(int, HUNT.split(":"))) if HUNT else range(150)


def locate(section, key):
    return Location(f"{section}.{key}")


@pytest.fixture
def warnings(grammar):
    """The messages for a grammar's text by key, leaving aside what is merely rare."""

    def warnings(text, rare=False):
        found = lints(grammar(text), locate)
        assert all(p.severity == "warning" and p.location == locate(*p.key) for p in found)
        return {p.key[1] or p.key[0]: p.message for p in found if ("once" in p.message) == rare}

    return warnings


def trees(initial, modifier=(), more=""):
    """Initial trees a, b, c… and modifiers m, n, o…"""
    lines = ["[initial]", *(f"{name} = '{t}'" for name, t in zip("abcd", initial, strict=False))]
    lines += ["[modifier]", *(f"{name} = '{t}'" for name, t in zip("mno", modifier, strict=False))]
    return "\n".join([*lines, more])


@pytest.mark.parametrize(
    ("initial", "modifier", "expected"),
    [
        (["(S ε)", "(S V+)"], [], {"b": "no entry or default selects it"}),
        (["(S ε)", "(X ε)"], [], {"b": "no derivation from S has a site X"}),
        (["(S ε)", "(S X!)", "X+"], [], {"b": "never used fit its site X↓0: α c", "c": "no entry"}),
        (["(S ε)", "(S X!)", "(X X!)"], [], {"b": "never used fit", "c": "never used fit"}),
        (["(S ε)", "(S X![f=a])", "(X[][f=b] ε)"], [], {"b": "both a and b", "c": "no derivation"}),
        (["(S X![f=a])", "(X[f=a] ε)", "(X[f=b] ε)"], [], {"c": "root fit no site X"}),
        (["(S ε)", "(S@OA[f=a] ε)"], ["(S[f=b] S*)"], {"b": "fit its OA node S; with β m"}),
        (["(S[][f=a] ε)"], ["(S@NA[f=b] S*[f=b])"], {"m": "foot fit no node S"}),
        (["(S[f=a] ε)"], ["(S@NA[f=b] S*[f=b])"], {"m": "root fit no node S"}),
        (["(S ε)", "(S[f=a][f=b] ε)"], ["(S@NA[f=?x] S*[f=?x])"], {"b": "to part them"}),
        (["(S ε)", "(S[f=a][f=b] ε)"], ["(S V+ S*)"], {"b": "nothing can adjoin", "m": "no entry"}),
        (["(X ε)"], [], {"start": "no initial tree has the start label S"}),
        # Adjunction parts top from bottom: at a site's filler, and by a stack of two.
        (["(S X![f=a])", "(X[][f=b] ε)"], ["(X@NA[f=a] X*[f=b])"], {}),
        (["(S[f=a][f=c] ε)"], ["(S@NA[f=a] S*[f=b])", "(S@NA[f=b] S*[f=c])"], {}),
    ],
)
def test_trees(warnings, initial, modifier, expected):
    found = warnings(trees(initial, modifier))
    assert found.keys() == expected.keys()
    assert all(expected[name] in found[name] for name in expected), found


def test_adjuncts_do_not_stack_in_single_adjunction(warnings):
    text = trees(["(S ε)", "(S[f=a][f=c] ε)"], ["(S@NA[f=a] S*[f=b])", "(S@NA[f=b] S*[f=c])"])
    assert list(warnings(f'adjunction = "single"\n{text}')) == ["b"]


def test_the_start_condition(warnings):
    found = warnings('start_features = "[f=a]"\n' + trees(["(S[][f=b] ε)"]))
    assert "fit the start condition; with α a" in found["start_features"]


def test_a_site_that_clashes_with_every_word(warnings):
    found = warnings(trees(["(S D!)", "(S D![f=b])", "D+"], more='[lexicon]\nthe = "c [f=a]"'))
    assert list(found) == ["b"]


def test_defaults_and_lemmas_without_forms_select_trees(warnings):
    more = '[defaults]\nN = "a"\n[lexicon]\ngo = {trees="b", pos="V"}\n[morphology]\nx = "x N"'
    assert warnings(trees(["(S N+)", "(S V+)"], more=more)) == {}


def test_forms_and_entries_that_fit_none_of_their_trees(warnings):
    more = """[lexicon]
        go = { trees = "a", forms = { go = "[f=a]", gone = "[f=b]" } }
        be = [{ trees = "a", forms = { is = "[f=b]" } }, { trees = "b", forms = { is = "[f=b]" } }]
        do = { trees = ["a", "b"], forms = { do = "[f=a]", done = "[f=b]" } }
        see = { trees = "a", pos = "V" }
        [morphology]
        see = "see V [f=a]"
        seen = 'see V [f=b]'"""
    found = warnings(trees(["(S V+[f=a])", "(S V+[f=b])"], more=more))
    assert found.keys() == {"go", "be", "seen"}
    assert found["go"].startswith('the form "gone" of "go" clashes with every one of its trees')
    assert found["be"].startswith('an entry of "be"')


def test_families(warnings):
    more = """[families]
        part = ["a"]
        whole = ["part", "b"]
        allowed = ["m"]
        idle = ["a", "m"]
        [lexicon]
        go = 'whole'"""
    found = warnings(trees(["(S V+)", "(S@SA(allowed) V+)"], ["(S S*)"], more))
    assert found == {"idle": 'nothing uses the family "idle"'}


def test_what_occurs_once(warnings):
    more = """[templates]
        past = "[tense=past]"
        odd = "[nume=sing]"
        [lexicon]
        ran = "a @past [numb=sing]"
        sat = "a @past [numb=sing]"
        ate = "a [numb=singg, wh=+]"
        is = 'a @odd [wh=-]'"""
    assert warnings(trees(["(S[numb=?n] V+[numb=?m])"], more=more), rare=True) == {
        "a": "the variable ?m occurs only once in α a, so it links nothing",
        "odd": 'the feature "nume" is used only once (did you mean "numb"?)',
        "ate": 'the value "singg" of numb is used only once (did you mean "sing"?)',
    }


def test_values_that_only_name_things_or_pass_by_a_variable_are_not_rare(warnings):
    more = "[lexicon]\n" + "\n".join(f'{word} = "a [pred={word}]"' for word in "uvwxyz")
    assert warnings(trees(["(S V+)"], more=more), rare=True) == {}
    assert warnings(trees(["(S[f=?x][f=a] (X[g=?x][g=a] ε))"]), rare=True) == {}


def test_many_of_a_kind_make_one_warning(grammar):
    text = trees(["(S ε)"]).replace("[modifier]", "".join(f"t{n} = 'V+'\n" for n in range(11)))
    (problem,) = lints(grammar(text), locate)
    assert problem.message.startswith("trees that no entry or default selects (11): t0, t1")
    assert (problem.tree, problem.key) == ("t0", ("initial", "t0"))


def test_nothing_is_repeated_or_added_to_errors(write):
    sound = trees(["(S V+@NA[f=a])", "(S X!)"])
    for lexicon, count in (('go = "a [f=a]"\ngone = "a [f=b]"\nbeen = "a [f=b]"', 3), ("x = 1", 1)):
        loaded = read_grammar(write(f"{sound}[lexicon]\n{lexicon}"), ReadOptions())
        assert (len(loaded.problems), lints(loaded, locate)) == (count, [])


@pytest.mark.parametrize("name", engine.samples())
def test_every_tree_of_a_sample_is_of_use(name):
    assert [f for f in findings(engine.load(name)) if "never be used" in f.message] == []


def test_xtag(data):
    messages = [problem.message for problem in lints(engine.load(data / "xtag-english"), locate)]
    assert 'the tree "PNP" can never be used: no entry or default selects it' in messages
    assert len(messages) < 30


def test_the_watch_can_stop_it():
    def watch(stage, done):
        assert stage == "check"
        if done > 500:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        lints(engine.load("english"), locate, watch)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_parse_uses_a_tree_that_is_called_unusable(grammar, seed):
    generator = Generator(seed)
    loaded = grammar(generator.grammar.toml())
    found = list(findings(loaded))
    unusable = {f.key[1] for f in found if "never be used" in f.message}
    if any("no sentence" in f.message for f in found):
        unusable = set(loaded.trees)
    used = set()
    if unusable:
        generated = [text.split() for text in islice(at_random(loaded, seed=0, most=5), 10)]
        for words in generator.sentences() + generated:
            for parse in engine.parse(loaded, words).first(20):
                used |= {use["tree"] for use in parse.derivation["trees"]}
    assert not unusable & used


@pytest.mark.parametrize(("listed", "is_idle"), [("a", True), ("n", True), ("a, m", False)])
def test_an_sa_list_of_which_nothing_can_adjoin(warnings, listed, is_idle):
    text = trees([f'(S (VP@SA({listed}) "v") (VP "w"))'], ['(VP "x" VP*)', '(S "y" S*)'])
    message = "no tree in the SA list of VP in α a can adjoin there"
    assert warnings(text) == ({"a": message} if is_idle else {})
