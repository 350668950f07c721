import pytest

from engine.by_hand.anchored import with_tree
from engine.by_hand.debts import debts
from engine.by_hand.legality import legal_sites, meant_site, refusal, why_nowhere
from engine.by_hand.offers import for_search
from engine.by_hand.partial import Operation, Partial, Place, Site
from engine.by_hand.replaying import carried_over
from engine.deduction.chart import unwatched
from engine.tag.derived import bracketed

GRAMMAR = """
format = 1
start_features = "[mode=ind]"
adjunction = "multiple"
[initial]
noun = '(NP[][?n] N+[?n])'
verb = '(S@NA[mode=?m] NP![num=?n] (VP[num=?n, mode=?m][?v] V+[?v]))'
choosy = '(S NP! (VP@SA(after) V+))'
needy = '(S NP! (VP@OA V+))'
[modifier]
before = '(VP@NA[?f] Adv+ VP*[?f])'
after = '(VP[][?f] VP*[?f] Adv+)'
[predicative]
raising = '(VP[][num=sg, mode=ind] V+ VP*[mode=base])'
[lexicon]
cat = [{ trees = "noun", features = "[num=sg]" }]
cats = [{ trees = "noun", features = "[num=pl]" }]
sheep = [{ trees = "noun", features = "[num=sg]" }, { trees = "noun", features = "[num=pl]" }]
sleeps = [{ trees = "verb", features = "[num=sg, mode=ind]" }]
sleep = [{ trees = "verb", features = "[num=pl, mode=ind]" }]
be = [{ trees = "verb", features = "[mode=base]" }]
picks = "choosy"
needs = "needy"
often = "before"
well = "after"
may = "raising"
"""
SUBJECT, VP = Place(0, 1), Place(0, 2)


def tree_of(grammar, word):
    ((_, (anchored,), _),) = for_search(grammar, word, 5, unwatched)
    return anchored


def derived(grammar, first, *steps):
    partial = Partial(grammar).then(Operation(tree_of(grammar, first), None))
    for word, *site in steps:
        operation = Operation(tree_of(grammar, word), Site(*site))
        assert refusal(partial, operation) == ""
        partial = partial.then(operation)
    return partial


def reason(partial, word, *site):
    return refusal(partial, Operation(tree_of(partial.grammar, word), Site(*site)))


def owed(partial):
    return [debt.text for debt in debts(partial)]


@pytest.fixture
def small(grammar):
    return grammar(GRAMMAR)


@pytest.mark.parametrize(
    ("before", "attempt", "expected"),
    [
        (["sleeps"], ("sleep", SUBJECT), "the root of α verb is S, and the node is NP"),
        (["sleeps"], ("cat", VP), "an initial tree, which substitutes"),
        (["sleeps"], ("often", SUBJECT), "nothing adjoins at a substitution site"),
        (["sleeps", ("cat", SUBJECT)], ("cats", SUBJECT), 'is already filled, by "cat"'),
        (["be", ("often", VP)], ("well", Place(1, 0)), "marked NA, so nothing may adjoin"),
        (["picks"], ("often", VP), "marked SA(after), which leaves out β before"),
        (["be", ("may", VP)], ("may", VP, 1), 'one predicative tree, and VP of "be" has "may"'),
        (["be", ("may", VP)], ("often", VP, 1), "a modifier goes inside a predicative tree"),
        (["be", ("often", VP)], ("may", VP, 0), "a predicative tree goes outside the modifiers"),
        (
            ["sleeps"],
            ("may", VP),
            'mode is base at the foot of "may", but ind at the bottom of VP of "sleeps"',
        ),
    ],
)
def test_an_illegal_site_says_why(small, before, attempt, expected):
    assert expected in reason(derived(small, *before), *attempt)


def test_single_adjunction_takes_one_tree_at_a_node(grammar):
    partial = derived(grammar(GRAMMAR.replace("multiple", "single")), "sleeps", ("well", VP))
    assert 'one adjunction at a node, and VP of "sleeps" has "well"' in reason(partial, "often", VP)
    assert legal_sites(partial, tree_of(partial.grammar, "often")) == [Site(Place(1, 0))]


def test_a_derivation_starts_with_an_initial_tree(small):
    assert "starts with an initial" in refusal(
        Partial(small), Operation(tree_of(small, "may"), None)
    )
    assert owed(derived(small, "cat")) == ["a new start from the root S, as this NP is no sentence"]
    assert why_nowhere(derived(small, "cat"), tree_of(small, "cats")) == "there is no NP↓ site"


def test_top_and_bottom_need_only_unify_in_the_end(small):
    partial = derived(small, "sleeps", ("cats", SUBJECT))
    assert owed(partial) == ['an adjunct at VP of "sleeps" (num is pl on top, sg below)']
    partial = derived(small, "be", ("cat", SUBJECT))
    assert owed(partial) == ["mode=ind for a sentence, where this has base"]
    assert owed(derived(small, "be", ("cat", SUBJECT), ("may", VP))) == []


def test_where_nothing_can_adjoin_they_unify_at_once(grammar):
    closed = grammar(GRAMMAR.replace("(VP[num=?n, mode", "(VP@NA[num=?n, mode"))
    assert reason(derived(closed, "sleeps"), "cats", SUBJECT) == (
        'the feature num is sg at NP↓0 of "sleeps", but pl at the root of "cats"'
    )


def test_open_sites_and_obligatory_adjunction_are_owed(small):
    partial = derived(small, "needs")
    assert owed(partial) == ['a tree for NP↓0 of "needs"', 'an adjunct at VP of "needs" (OA)']
    assert bracketed(partial.reading.derived) == "(S NP↓ (VP (V needs)))"
    assert owed(derived(small, "needs", ("well", VP), ("cat", SUBJECT))) == []


@pytest.mark.parametrize("verb", ["sleeps", "sleep"])
def test_a_word_keeps_all_its_entries_open(small, verb):
    assert owed(derived(small, verb, ("sheep", SUBJECT))) == []


def test_a_modifier_may_stack_on_either_side_or_on_another_s_root(small):
    partial, often = derived(small, "sleeps", ("well", VP)), tree_of(small, "often")
    sites = legal_sites(partial, often)
    assert sites == [Site(VP, 1), Site(Place(1, 0)), Site(VP, 0)]
    outside, on_root, inside = (partial.then(Operation(often, own)).reading for own in sites)
    assert bracketed(inside.derived) == "(S NP↓ (VP (VP (Adv often) (VP (V sleeps))) (Adv well)))"
    assert bracketed(outside.derived) == bracketed(on_root.derived) != bracketed(inside.derived)
    assert [own.uses[-1].host.word for own in (outside, on_root)] == ["sleeps", "well"]
    assert meant_site(partial, often, Place(1, 0)) == Site(VP, 1)


def test_entries_that_combine_in_too_many_ways_are_given_up(grammar):
    """Each word hands its value on or not; no choice of twenty can meet the start condition."""
    chain = grammar("""
        format = 1
        start_features = "[f=c]"
        [initial]
        link = '(S[f=?x] W+[up=?x, down=?y] S![f=?y])'
        end = '(S[f=?x] W+[up=?x])'
        [lexicon]
        w = [{ trees = "link", features = "[up=?v, down=?v, k=1]" },
             { trees = "link", features = "[up=?v, down=?v, k=2]" }]
        e = [{ trees = "end", features = "[up=a]" }]
    """)
    steps = [("w", Place(n, 2)) for n in range(20)]
    (debt,) = owed(derived(chain, "w", *steps, ("e", Place(20, 2))))
    assert "too many ways" in debt


def test_an_edit_keeps_as_much_as_it_allows(small, grammar):
    partial = derived(small, "sleeps", ("cat", SUBJECT), ("often", VP))
    edited = grammar(GRAMMAR.replace("Adv+ VP*[?f]", 'Adv+ "so" VP*[?f]'))
    kept, why = carried_over(partial, edited)
    assert (kept.reading.tokens, why) == (["cat", "often", "so", "sleeps"], "")
    assert kept.trees[2] == next(with_tree(edited, "often", "before"))
    kept, why = carried_over(partial, grammar(GRAMMAR.replace('often = "before"', "")))
    assert (len(kept), why) == (2, 'it has no β before for "often"')
