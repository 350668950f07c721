"""Why so many, why not, and saved parses: against plain lists of the derivations."""

import random
from collections import Counter

import pytest

import engine
from engine.deduction.chart import unwatched
from engine.tag.attaching import Anchored, candidates, why_not
from engine.tag.differences import About, Differences, most_telling
from engine.tag.reading import Reading
from engine.tag.saved import find_derivation, spell_derivation

ENGLISH = engine.load("english")
WORDLESS = """
[initial]
top = '(S@NA X! X! Y!)'
a = '(X@NA ε)'
b = '(X@NA (Z@NA ε))'
y = '(Y Y+)'
[modifier]
left = '(Y@NA L+ Y*)'
right = '(Y@NA Y* R+)'
[lexicon]
l = "left"
r = "right"
y = ["y [f=1]", "y [f=2]"]
"""


def runs(grammar):
    yield engine.parse(ENGLISH, "John saw the man in the park on the hill with the telescope")._run
    yield engine.parse(ENGLISH, "Paul claims Mary seems to sleep in the park with the dog")._run
    yield engine.parse(grammar(WORDLESS), "l l y r")._run


def facts_of(reading):
    """Read from the derivation tree, with no help from the forest."""
    facts = {(About.TREE, (use.position, use.tree.name)) for use in reading.uses}
    for head, label, dependent in reading.dependencies.semantic:
        facts.add((About.ARC, (head.position, label, dependent.position)))
    for use in reading.uses[1:]:
        place = (use.host.position, use.host.tree.name, use.node)
        facts.add((About.SITE, (use.position, use.tree.name, *place)))
    return facts


@pytest.mark.parametrize("seed", range(8))
def test_narrowing_agrees_with_the_listed_parses_and_ends_at_one(grammar, seed):
    chance = random.Random(seed)
    for run in runs(grammar):
        left = {n: facts_of(Reading(run, n)) for n in range(run.count)}
        differences, is_listed = Differences.of(run, run.forest, unwatched), True
        assert len(left) >= 5
        while counts := differences.counts(unwatched):
            if is_listed:
                totals = Counter(fact for own in left.values() for fact in own)
                expected = {fact: n for fact, n in totals.items() if n < len(left)}
                assert {f: n for f, n in counts.items() if f.about <= About.SITE} == expected
            fact, is_accepted = (
                chance.choice(most_telling(counts, differences.count)),
                chance.random() < 0.5,
            )
            total, differences = (
                differences.count,
                differences.decided(fact, is_accepted, unwatched),
            )
            assert differences.count == (counts[fact] if is_accepted else total - counts[fact])
            first = run.ranking.first_within(differences.in_base())
            if is_listed := is_listed and fact.about <= About.SITE:
                left = {n: own for n, own in left.items() if (fact in own) == is_accepted}
                assert first == min(left)
            assert first in left
        # Two wordless trees that change places state the same facts.
        assert differences.count <= (1 if run.grammar is ENGLISH else 2)


def test_a_saved_derivation_is_found_just_where_it_is_a_parse(grammar):
    for run in runs(grammar):
        saved = {spell_derivation(Reading(run, n).uses) for n in range(run.count)}
        assert all(find_derivation(run, text, unwatched) for text in saved)
        words = [text.split() for text in sorted(saved)]
        chance = random.Random(0)
        for _ in range(40):
            mixed = [chance.choice(pair) for pair in zip(*chance.sample(words, 2), strict=False)]
            found = find_derivation(run, " ".join(mixed), unwatched)
            assert bool(found) == (" ".join(mixed) in saved)


def test_a_saved_derivation_is_found_in_an_infinite_forest(grammar):
    looping = grammar("[initial]\ns = '(S A+)'\n[modifier]\nm = '(S S* ε)'\n[lexicon]\na = 's'")
    run = engine.parse(looping, "a")._run
    assert find_derivation(run, "(s 1 0=(m ε 0=(m ε)) 0=(m ε))", unwatched)
    assert not find_derivation(run, "(s 1 1=(m ε))", unwatched)


@pytest.mark.parametrize(
    ("sentence", "origins"),
    [
        ("the cats sleeps", 'agr: 3sg from "sleeps", pl from "cats"'),
        ("The dogs seems to sleep", 'agr: pl from "dogs", 3sg from "seems"'),
        ("him sleeps", 'case: acc from "him", nom required by α intransitive for "sleeps" at NP↓0'),
        ("John sleeping", 'mode: ing from "sleeping", imp/ind required of a whole sentence'),
        ("these cat sees he", 'num: sg from "cat", pl from "these"; case: nom from "he"'),
        ("John likes", 'Or, for "likes", α transitive needs NP↓1 after it.'),
    ],
)
def test_a_clash_names_where_each_value_came_from(sentence, origins):
    assert origins in engine.parse(ENGLISH, sentence).explanation


def test_alternatives_that_agree_two_by_two_are_all_named(grammar):
    trees = "[initial]\ns = '(S A![f=?x] B![f=?x] C+[f=?x])'\nA = 'A+'\nB = 'B+'\n"
    three = grammar(trees + "[lexicon]\na = 'A [f=1/2]'\nb = 'B [f=2/3]'\nc = 's [f=1/3]'")
    explanation = engine.parse(three, "a b c").explanation
    assert all(own in explanation for own in ('1/2 from "a"', '2/3 from "b"', '1/3 from "c"'))


@pytest.mark.parametrize(
    ("sentence", "guest", "host", "address", "answer"),
    [
        (
            "John saw Mary in Paris",
            (3, "verb_pp"),
            (1, "transitive"),
            "2",
            "does attach there, in 1 parse",
        ),
        (
            "John saw Mary in Paris",
            (3, "noun_pp"),
            (2, "name"),
            "0",
            'kind: name required by α name for "Mary"',
        ),
        (
            "John saw Mary in Paris",
            (3, "noun_pp"),
            (0, "name"),
            "0",
            "dead end",
        ),
        (
            "John saw Mary in Paris",
            (3, "verb_pp"),
            (1, "transitive"),
            "0",
            "is VP, and the node is S",
        ),
        ("John saw Mary in Paris", (0, "name"), (1, "transitive"), "2", "no substitution site"),
        ("John saw Mary in Paris", (4, "name"), (1, "transitive"), "1", "never stands there"),
        ("John saw Mary in Paris", (0, "name"), (1, "passive_by"), "1", 'needs "by"'),
        ("John saw Mary in Paris", (2, "name"), (3, "location"), "1", "features clash"),
        (
            "in Paris John sleeps",
            (0, "verb_pp"),
            (3, "intransitive"),
            "2",
            "is never finished",
        ),
        (
            "John often says Mary sleeps",
            (1, "adverb_before"),
            (4, "intransitive"),
            "2",
            "wrong places",
        ),
        ("John sleeps quickly in", (3, "verb_pp"), (1, "intransitive"), "2", "needs NP↓1 after it"),
        (
            "John often never sleeps",
            (1, "adverb_before"),
            (2, "adverb_before"),
            "0",
            "is marked NA",
        ),
    ],
)
def test_why_a_tree_does_not_attach(sentence, guest, host, address, answer):
    run = engine.parse(ENGLISH, sentence)._run
    guest, host = (Anchored(position, ENGLISH.trees[name]) for position, name in (guest, host))
    assert answer in why_not(run, guest, host, host.tree.addresses.index(address), unwatched).text


def test_it_is_said_to_attach_just_where_some_parse_has_it():
    run = engine.parse(ENGLISH, "John saw the man with Mary")._run
    sites = {
        f[1] for n in range(run.count) for f in facts_of(Reading(run, n)) if f[0] is About.SITE
    }
    names = {name for _, tree, _, host, _ in sites for name in (tree, host)} | {"location"}
    trees = [own for own in candidates(run) if own.tree.name in names]
    found = {
        (guest.position, guest.tree.name, host.position, host.tree.name, node)
        for guest in trees
        for host in trees
        for node in range(len(host.tree.nodes))
        if why_not(run, guest, host, node, unwatched).parse is not None
    }
    assert found == sites
