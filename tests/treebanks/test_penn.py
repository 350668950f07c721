import pytest

from engine.errors import LimitError, Problem
from engine.formats import penn
from engine.formats.options import ReadOptions
from engine.formats.penn import Tree
from engine.limits import Limits

TEXT = "(S (NP (NNS Dogs)) (VP (VBP bark)))"
DOGS = Tree("S", (Tree("NP", (Tree("NNS", (), "Dogs"),)), Tree("VP", (Tree("VBP", (), "bark"),))))


@pytest.fixture
def read(write):
    return lambda text, **options: list(penn.read(write(text, "t.ptb"), ReadOptions(**options)))


@pytest.mark.parametrize(
    ("text", "wrapper"),
    [
        (TEXT, "*"),
        (f"( {TEXT} )", "( * )"),
        (f"({TEXT})", "( * )"),
        (f"(ROOT {TEXT})", "(ROOT *)"),
        ("(TOP\n  (S\n    (NP (NNS Dogs))\n\n    (VP (VBP bark))))", "(TOP *)"),
        ("(S\n(NP\n(NNS Dogs))\n(VP\n(VBP bark)))", "*"),
        ("(\n(S (NP (NNS Dogs))\n(VP (VBP bark)))\n)", "( * )"),
        (f"*x* a heading (with a bracket\n# id 1\n{TEXT}", "*"),
    ],
)
def test_layouts(read, text, wrapper):
    assert [own[:2] for own in read(f"{text}\n{text}\n")] == [(DOGS, wrapper)] * 2


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16"])
def test_encodings_and_line_ends(read, codec):
    found = read(f"{TEXT}\r\n(NN café)\r\n".encode(codec))
    assert [own.tree for own in found] == [DOGS, Tree("NN", (), "café")]


@pytest.mark.parametrize("wrapper", ["*", "( * )", "(ROOT *)"])
@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ("(S (NP (NNS Dogs)) (VP (VBP bark))", "closing brackets"),
        ("(S (NP (NNS Dogs))) (VP (VBP bark)))", "closes nothing"),
        ("(S (NP (NNS Dogs) cats))", '"cats" has no tag'),
        ("(S (NP (NNS Dogs (NNS cats))))", '"Dogs" has phrases beside it'),
        ("(S (NP) (VP (VBP bark)))", '"NP" needs a word'),
        ("(S () (VP (VBP bark)))", "empty"),
        ("(S (NP (NNS Dogs)) ((VBP bark)))", "no label"),
    ],
)
def test_a_malformed_tree_costs_only_itself(read, wrapper, bad, message):
    lines = [wrapper.replace("*", text) for text in (TEXT, bad, TEXT, TEXT)]
    first, problem, *rest = read("\n".join(lines))
    assert (problem.severity, problem.location.line) == ("error", 2)
    assert message in problem.message
    assert [own.tree for own in (first, *rest)] == [DOGS] * 3


def test_a_lost_bracket_and_a_spare_one_do_not_cancel(read):
    found = read("\n".join([TEXT[:-1], TEXT, TEXT + ")", TEXT]))
    assert [isinstance(own, Problem) for own in found] == [True, False, True, False]


def test_the_column_is_the_mistake_s(read):
    (problem,) = read("( (S\n    (NP (NNS Dogs) cats)) )")
    assert problem.location[1:] == (2, 20)


def test_a_word_with_a_space_is_read_with_a_warning(read):
    warning, found = read("(NP (NNP New York))")
    assert warning.severity == "warning"
    assert found.tree.leaves() == [Tree("NNP", (), "New_York")]


def test_limits(read):
    deep, good = read("(X " * 100_000 + "a" + ")" * 100_000 + f"\n{TEXT}")
    assert "--max-depth" in deep.message
    assert good.tree == DOGS
    with pytest.raises(LimitError):
        read(TEXT * 40_000, limits=Limits(megabytes=1))


def test_normalising_and_spelling(read):
    (found,) = read(
        "( (S=2 (NP-SBJ-1=3 (-NONE- *)) (PRN-1 (-LRB- -LRB-) (NN f-LRB-x-RRB-) (SYM -LSB-))) )"
    )
    tree = penn.normalised(found.tree)
    assert [leaf.word for leaf in tree.leaves()] == ["(", "f(x)", "-LSB-"]
    spelt = "( (S (PRN (-LRB- -LRB-) (NN f-LRB-x-RRB-) (SYM -LSB-))) )"
    assert penn.spell(tree, found.wrapper) == spelt
