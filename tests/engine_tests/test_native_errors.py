"""Each mistake in a native grammar is reported once, at the place marked ‸."""

import pytest
from examples import assert_one_problem, counts

import engine
from engine.formats.loading import read_grammar
from engine.formats.options import ReadOptions

TREE = "[initial]\nt = '(S V+)'\n"


@pytest.mark.parametrize(
    ("kind", "tree", "message"),
    [
        ("initial", "‸(S (VP V+)", "never closed"),
        ("initial", "(S V+)‸)", "the tree has ended"),
        ("initial", "‸", "expected a node"),
        ("initial", "(S ‸NP V+)", "the leaf NP needs a mark"),
        ("initial", "(S (‸V+ N!))", "has no children"),
        ("initial", "(S V+ ‸S*)", "an initial tree has no foot"),
        ("initial", "(S V+ ‸V+)", "one main anchor"),
        ("initial", "(S ‸P++)", "needs a main anchor"),
        ("initial", "(S V+‸1)", "only a site or a foot"),
        ("initial", "(S‸@XA V+)", "the constraints are"),
        ("initial", "(S@NA‸@OA V+)", "both demand and forbid"),
        ("initial", "(S@SA(t, ‸u) V+)", 'no tree or family called "u"'),
        ("initial", "(S V+ ‸N!@OA)", "nothing adjoins"),
        ("initial", "(S V+ ‸N![f=a][f=b])", "only top features"),
        ("initial", "(S V[f=a]‸+)", "in that order"),
        ("initial", "(S[f=a, ‸f=b] V+)", "given twice"),
        ("initial", "(S[f=a ‸g=b] V+)", "a comma"),
        ("initial", "(S[f‸] V+)", "expected ="),
        ("initial", "(S[f=a/‸] V+)", "another alternative"),
        ("initial", '(S V+ ‸"to)', "never closed"),
        ("initial", '(S V+ ‸"in to")', "no spaces"),
        ("initial", "(S V+ ‸“to”)", "straight double quotes"),
        ("initial", '‸"to"', "the root needs a label"),
        ("modifier", "(‸S V+)", "needs a foot"),
        ("modifier", "(S V+ ‸VP*)", "labelled VP but the root S"),
        ("predicative", "(S S* V+ ‸S*)", "at most one foot"),
    ],
)
def test_error_in_a_tree(write, kind, tree, message):
    assert_one_problem(write, f"[{kind}]\nt = '{tree}'\n", message)


@pytest.mark.parametrize(
    "text",
    [
        '[initial]\nt = "(S \\"to\\" ‸X V+)"',
        '[initial]\nt = "(S\\t\\u03b5\\n\\U000003b5 ‸X V+)"',
        "[initial]\nt = '(树 `a\\\\b`! ‸X V+)'",
        "[initial]\nt = '''(S V+\n  ‸X)'''",
        "[initial]\nt = '''\n(S\n  V+ ‸X)'''",
        '[initial]\nt = """\n(S "to"\n  V+ ‸X)"""',
        '[initial]\nt = """(S \\\n\n    V+ ‸X)"""',
        '[initial]\nt = """(S V+ \\\n    ‸X)"""',
        '[initial]\nt = """\\\n    ‸X"""',
        "[initial]\r\nt = '''\r\n(S\r\n  V+ ‸X)'''\r\n",
        "initial.t = '(S ‸X V+)'",
        "initial = { s = 'V+', t = '(S ‸X V+)' }",
        "[ 'initial' ]  # t = '['\n\"\\u0074.é\" = '(S ‸X V+)'",
        "description = '''\n[initial]\nt = 1'''\n[initial]\n\tt = '(S ‸X V+)'",
    ],
)
def test_place_in_every_style_of_string_and_key(write, text):
    assert_one_problem(write, text, "the leaf X needs a mark")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format = ‸'1'", "a version number"),
        ("start =‸\u00a0'S'", "invisible character here, U+00A0"),
        ("start = ‸1", "must be text"),
        ("start = ‸S", "needs straight quotes"),
        ("start = ‸'S\n[initial]\n", "never closed"),
        ("start = 'S'\n‸start = 'T'", '"start" is defined twice'),
        ("start = 'S'\n  ‸start = 'T'", '"start" is defined twice'),
        ("[initial]\n‸[initial]", "defined twice"),
        ("adjunction = ‸'many'", '"multiple" or "single"'),
        ("start_features = '‸mode=ind'", "expected ["),
        ("examples = ['a', ‸2]", "must be text"),
        ("[‸lexicom]", 'did you mean "lexicon"'),
        ("lexicon = ‸[]", "must be a table"),
        ("unknown = ‸['N']", "part of speech in [defaults]"),
        (TREE + "[modifier]\n‸t = '(S A+ S*)'", "defined twice"),
        (TREE + "[comments]\n‸u = 'note'", 'no tree called "u"'),
        (TREE + "[families]\n‸t = []", "already names a tree"),
        (TREE + "[families]\nf = ['t', ‸'g']\ng = ['t']", 'earlier family called "g"'),
        (TREE + "[templates]\na = '‸@b'\nb = '[f=a]'", 'no template "b"'),
        (TREE + "[lexicon]\ngo = [\n  't',  # one\n  't ‸@x',\n]", 'no template "x"'),
        (TREE + "[lexicon]\ngo = ' ‸u'", 'no tree or family called "u"'),
        (TREE + "[lexicon]\ngo = ‸'t NP[f=a]'", 'called "NP"'),
        (TREE + "[lexicon]\ngo = ‸{ pos = 'V' }", "needs trees"),
        (TREE + "[lexicon]\ngo = { trees = 't', ‸form = {} }", 'did you mean "forms"'),
        (TREE + "[lexicon]\ngo = { trees = 't', anchors = { P = ‸'up' } }", 'anchor called "P"'),
        (TREE + "[lexicon]\ngo = { trees = 't', forms = ‸'verb: go' }", "no paradigm"),
        (TREE + "[[lexicon.go]]\ntrees = 't'\n[[lexicon.go]]\ntrees = ‸'u'", 'called "u"'),
        (TREE + "[lexicon]\n‸'go on' = 't'", "several words"),
        (TREE + "[lexicon]\nZo‸ë = 't'", "needs double quotes"),
        (TREE + "[paradigms]\nv = ['', '']\n[lexicon.go]\ntrees = 't'\nforms = ‸'v: go'", "not 1"),
        (TREE + "[morphology]\nwent = 'go‸'", "a part of speech"),
    ],
)
def test_error_in_a_setting_or_section(write, text, message):
    assert_one_problem(write, text, message)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[initial]\n‸t = '(S NP! V+)'", "no initial tree fits its site"),
        ("[initial]\n‸t = '(S@OA V+)'", "no auxiliary tree fits its OA node"),
        ("[initial]\n‸t = '(S[f=a][f=b] V+)'", "f cannot be both a and b"),
        ("[initial]\n‸t = '(S[f=?x=a] V+[f=?x=b])'", "cannot be both"),
        (TREE + "[modifier]\n‸m = '(X@NA A+ X*)'", "for it to adjoin at"),
        ("[initial]\nt = '(S V+ P++)'\n[lexicon]\ngo = ‸'t'", "exactly one anchor"),
        ("[initial]\nt = '(S V+[f=a])'\n[lexicon]\nbe = 't'\ngo = ‸'t V[f=b]'", "both b and a"),
    ],
)
def test_warning(write, text, message):
    assert_one_problem(write, text, message, severity="warning")


def test_no_warning_where_something_can_avoid_the_clash(grammar):
    loaded = grammar("""initial = { s = '(S[f=a][f=b] V+[][g=a])', t = '(S V+)' }
        modifier.m = '(S A+ S*)'
        lexicon.go = { trees = ["s", "t"], features = "[g=b]" }""")
    assert loaded.problems == ()


def test_later_format_is_refused(grammar):
    with pytest.raises(engine.FileError, match=r"toml:1:10: this file has format 2; upgrade"):
        grammar("format = 2\nnovelty = true")


def test_every_error_is_listed_and_the_rest_still_works(write):
    path = write(TREE + "u = '(S'\nv = oops\n[lexicon]\ngo = 't'\nbe = 'w'\n")
    with pytest.raises(engine.FileError) as refusal:
        engine.load(path)
    assert [problem.location.line for problem in refusal.value.problems] == [3, 4, 7]
    assert counts(read_grammar(path, ReadOptions()), "go") == [1]


@pytest.mark.parametrize("text", ["start = []", 'start = " "', 'formalism = "ccg"\nstart = []'])
def test_an_empty_start_is_an_error(grammar, text):
    with pytest.raises(engine.FileError, match="start needs a"):
        grammar(text)
