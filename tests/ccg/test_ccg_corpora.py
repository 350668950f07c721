"""Reading CCGbank's and the PMB's notations, and measuring on them."""

import json

import pytest

import engine
from engine.ccg.categories import Reach
from engine.ccg.models.corpus import read_corpus
from engine.ccg.models.evaluation import compare, summary
from engine.formats.options import ReadOptions

AUTO = r"""ID=ours.1 PARSER=GOLD NUMPARSE=1
(<T S[dcl] 0 2> (<T S[dcl] 1 2> (<T NP 0 1> (<L N NNP NNP Smith N>) ) (<T S[dcl]\NP 0 2> (<L (S[dcl]\NP)/(S[to]\NP) VBD VBD tried (S[dcl]\NP_9)/(S[to]_10\NP_9:B)_10>) (<T S[to]\NP 0 2> (<L (S[to]\NP)/(S[b]\NP) TO TO to (S[to]\NP_17)/(S[b]_18\NP_17:B)_18>) (<L S[b]\NP VB VB leave S[b]\NP_23>) ) ) ) (<L . . . . .>) )
ID=ours.2 PARSER=GOLD NUMPARSE=1
(<T S[dcl] 1 2> (<T NP 0 2> (<T NP 1 2> (<L NP[nb]/N DT DT the NP[nb]_3/N_3>) (<L N NN NN dog N>) ) (<T NP[conj] 1 2> (<L conj CC CC and conj>) (<T NP 0 1> (<L N NNP NNP Miller N>) ) ) ) (<L S[dcl]\NP VBD VBD left S[dcl]\NP_7>) )
"""  # noqa: E501
PMB = r""":- op(601, xfx, (/)).
ccg(1,
 rp(s:dcl,
  ba(s:dcl,
   lx(np, n, t(n, 'Smith', [lemma:'smith', pos:'NNP'])),
   fa(s:dcl\np,
    t((s:dcl\np)/(s:to\np), 'tried', [pos:'VBD']),
    fa(s:to\np, t((s:to\np)/(s:b\np), 'to', [pos:'TO']), t(s:b\np, 'leave', [pos:'VB'])))),
  t(., '.', [pos:'.']))).

ccg(2,
 ba(s:dcl,
  ba(np,
   fa(np, t(np/n, 'the', [pos:'DT']), t(n, 'dog', [pos:'NN'])),
   conj(np\np, np, t(conj, 'and', [pos:'CC']), lx(np, n, t(n, 'Miller', [pos:'NNP'])))),
  t(s:dcl\np, 'left', [pos:'VBD']))).
"""


def read(path):
    return read_corpus([path], (), ReadOptions(), lambda *_: None)


def links(example):
    tokens = example.tokens
    return {(tokens[f], slot, tokens[a], reach) for f, slot, a, _, reach in example.links}


@pytest.mark.parametrize("text", [AUTO, PMB, AUTO.replace("\n", "\r\n"), "\ufeff" + PMB])
def test_both_notations_give_the_same_dependencies(write, text):
    """CCGbank's indices are its own; the PMB's come from our table."""
    control, conjoined = read(write(text, "corpus.txt")).examples
    assert links(control) == {
        ("tried", 1, "Smith", Reach.LOCAL),
        ("tried", 2, "to", Reach.LOCAL),
        ("to", 2, "leave", Reach.LOCAL),
        ("to", 1, "Smith", Reach.BOUNDED),
        ("leave", 1, "Smith", Reach.BOUNDED),
    }
    assert links(conjoined) == {
        ("the", 1, "dog", Reach.LOCAL),
        ("left", 1, "dog", Reach.LOCAL),
        ("left", 1, "Miller", Reach.LOCAL),
    }


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (AUTO.replace("(<L . . . . .>) )", ")"), 2),
        (AUTO.replace(r"S[b]\NP VB", r"S[b\NP VB"), 2),
        (PMB.replace("'tried'", "tried"), 7),
        (PMB.replace(r"fa(s:to\np,", r"fa(s:to\(np,"), 8),
    ],
)
def test_a_malformed_derivation_is_reported_by_line_and_the_next_is_read(write, text, line):
    corpus = read(write(text, "corpus.txt"))
    assert [problem.location.line for problem in corpus.problems] == [line]
    assert [example.tokens[-1] for example in corpus.examples] == ["left"]


def test_what_no_rule_gives_is_counted_by_cause(tagwb, write, tmp_path):
    corpus = write(AUTO.replace(r"<L S[dcl]\NP VBD", r"<L S[dcl]\PP VBD"), "corpus.auto")
    status, said, _ = tagwb("extract", corpus, "--out", tmp_path / "out")
    assert status == 0
    assert "1 rebuilt by the rules (50.00%)" in said
    assert "1 not, as no rule combines two categories" in said


def test_a_users_table_comes_before_ours(tagwb, write, tmp_path):
    table = write(r"coindexation = ['(S[dcl]\NP_i)/(S[to]\NP_i:U)']", "table.toml")
    corpus, out = write(PMB, "corpus.tags"), tmp_path / "out"
    assert tagwb("extract", corpus, "--out", out, "--rare", 0, "--coindexation", table)[0] == 0
    parse = engine.parse(engine.load(out / "grammar.toml"), "Smith tried to leave .")[0]
    assert dict(zip(parse.semantic, parse.reach, strict=True))[4, "1", 1] == "unbounded"


def test_precision_and_recall_by_kind(write):
    gold = read(write(PMB, "corpus.tags")).examples[0]
    kept = [own for own in gold.links if own.functor != 3]  # It misses "leave 1 Smith", bounded,
    wrong = kept[0]._replace(functor=3, slot=1, argument=4, reach=Reach.LOCAL)  # for a local one.
    tally = compare(gold, gold._replace(links=(*kept, wrong)))
    tally.update(compare(gold, None))
    figures = summary(tally)
    assert (figures["parsed"], figures["categories"]) == (1 / 2, 5 / 10)
    pairs = {kind: (s["precision"], s["recall"]) for kind, s in figures["labelled"].items()}
    assert pairs == {
        "all": (4 / 5, 4 / 10),
        "local": (3 / 4, 3 / 6),
        "bounded": (1, 1 / 4),
        "unbounded": (None, None),
    }


def test_cross_validation_never_trains_on_what_it_measures(tagwb, write):
    """Neither sentence has the other's categories, and a copy of each has them all."""
    for text, parsed in ((AUTO, 0), (AUTO * 2, 1)):
        status, said, _ = tagwb("evaluate", write(text, "corpus.auto"), "--folds", 2, "--json")
        models = json.loads(said)["models"]
        assert (status, list(models)) == (0, ["lexcat", "sd", "local", "leftargs", "all"])
        assert {own["labelled"]["all"]["recall"] for own in models.values()} == {parsed}


def test_train_writes_a_model_for_a_grammar_of_ones_own(tagwb, write, tmp_path):
    sentence = "John saw the man with the telescope"
    parses = list(engine.parse(engine.load("english-ccg", ranking="none"), sentence))
    for wanted in parses:
        suite = write(f"{sentence}\n#: parse {wanted.derived}\n", "mine.suite")
        assert tagwb("train", "english-ccg", suite, "--out", tmp_path / "model.json")[0] == 0
        ranked = engine.load("english-ccg", model=tmp_path / "model.json")
        assert engine.parse(ranked, sentence)[0].derived == wanted.derived
    assert len(parses) == 2


def test_the_pmb_is_rebuilt(data):
    corpus = read(data / "pmb" / "en.parse.tags")
    assert (corpus.read, corpus.problems) == (
        731,
        [],
    )  # 14 of the 717 texts have a second sentence.
    assert len(corpus.rebuilt) >= 0.98 * corpus.read
