import pytest
from treebank_samples import tree

from engine.learning.brackets import Brackets, compare

GOLD = tree("(S (NP-SBJ (D a) (N b)) (VP (V c) (PRT (RP d)) (NP (-NONE- *)) (NP (N e))) (. .))")


@pytest.mark.parametrize(
    ("found", "counts"),
    [
        ("(S (NP (D a) (N b)) (VP (V c) (ADVP (RB d)) (NP (N e))) (. .))", (5, 5, 5)),
        # The gold tag makes the last word punctuation, wherever it hangs.
        ("(S (NP (D a) (N b)) (VP (V c) (PRT (RP d)) (NP (N e) (X (N .)))))", (5, 5, 5)),
        ("(S (NP (NP (D a) (N b))) (VP (V c) (PP (P d) (NP (N e)))) (. .))", (4, 5, 6)),
        ("(TOP (NP (D a)) (X (N b) (V c) (P d) (N e) (. .)))", (0, 5, 2)),
    ],
)
def test_counts_worked_out_by_hand(found, counts):
    assert compare(GOLD, tree(found)) == Brackets(*counts)


def test_a_sentence_without_a_parse_lowers_the_recall():
    total = compare(GOLD, GOLD) + compare(GOLD, None)
    assert (total.precision, total.recall, total.f1) == (1, 0.5, pytest.approx(2 / 3))
    assert Brackets().f1 == 0


def test_other_words_are_refused():
    with pytest.raises(ValueError, match="numbers of words"):
        compare(GOLD, tree("(S (N a))"))
