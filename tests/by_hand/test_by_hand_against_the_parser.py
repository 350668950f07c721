"""What the parser derives can be derived by hand, and the other way round.

Set TAGWB_SEEDS to a range such as `1000:5000` for a longer hunt.
"""

import os
import random
from itertools import islice
from pathlib import Path

import pytest

import engine
from engine.by_hand.anchored import anchored_by, wordless
from engine.by_hand.debts import debts
from engine.by_hand.legality import is_usable, legal_sites, refusal
from engine.by_hand.partial import Operation, Partial, Place, Site
from engine.by_hand.replaying import carried_over, counterparts, next_operation, of_parse
from engine.results import Parse
from engine.tokens import read_sentence

HUNT = os.environ.get("TAGWB_SEEDS")
SEEDS = range(*map(int, HUNT.split(":"))) if HUNT else range(24)
LIMITS = engine.Limits(chart=50_000)
MOST_PARSES = 300


@pytest.fixture
def random_grammars(grammar, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parent.parent / "engine_tests")
    from oracle.generator import Generator

    return ((own, grammar(own.grammar.toml())) for own in map(Generator, SEEDS))


def outcome(parse):
    return {key: value for key, value in parse.as_json().items() if key != "score"}


def outcome_by_hand(partial):
    reading = partial.reading
    reading.score = None
    return outcome(Parse(reading))


def parsed(grammar, sentence):
    try:
        return engine.parse(grammar, sentence, limits=LIMITS)
    except engine.LimitError:
        return None


def rebuilt(whole, chance):
    """In any order that has a host before its guests, and an inner adjunct before an outer."""
    partial, done = Partial(whole.grammar).then(whole.operations[0]), {0: 0}
    assert not refusal(Partial(whole.grammar), whole.operations[0])
    while len(done) < len(whole):
        ready = [
            (number, guest, site)
            for number, (guest, site) in enumerate(whole.operations)
            if number not in done
            and done.keys() >= {site.place.host, *whole.attached[site.place][: site.level]}
        ]
        number, guest, ((host, node), level) = chance.choice(ready)
        site = Site(Place(done[host], node), level)
        assert site in legal_sites(partial, guest), refusal(partial, Operation(guest, site))
        done[number], partial = len(partial), partial.then(Operation(guest, site))
    return partial


def check_rebuilding(parse, chance):
    whole = of_parse(parse._reading)
    partial = rebuilt(whole, chance)
    assert debts(partial) == []
    assert outcome_by_hand(partial) == outcome(parse)
    assert carried_over(partial, partial.grammar)[1] == ""
    played = partial.first(chance.randrange(len(partial)))
    assert len(counterparts(played, whole)) == len(played)
    while operation := next_operation(played, whole):
        played = played.then(operation)
    assert outcome_by_hand(played) == outcome(parse)


def trees_of(grammar, words):
    sentence = read_sentence(grammar, words, 200)[0]
    found = [anchored_by(grammar, sentence, n, within=True) for n in range(len(sentence.tokens))]
    trees = dict.fromkeys(own for some in (*found, wordless(grammar, sentence)) for own in some)
    return [own for own in trees if is_usable(grammar, own)]


def wander(partial, trees, chance, more):
    """Every stage of a random derivation that leans towards paying its debts."""
    most = len(partial) + more
    while len(partial) <= most:
        yield partial
        owed = {debt.place for debt in debts(partial)} - {None} if chance.random() < 0.8 else ()
        moves = (
            Operation(guest, site)
            for guest in chance.sample(trees, len(trees))
            for site in sorted(legal_sites(partial, guest), key=lambda _: chance.random())
            if not owed or site.place in owed
        )
        if (operation := next(moves, None)) is None:
            return
        partial = partial.then(operation)


def check_wandering(start, trees, chance, more):
    """Returns how many complete derivations the parser confirmed."""
    confirmed = 0
    for partial in wander(start, trees, chance, more):
        if debts(partial):
            continue
        result = parsed(partial.grammar, partial.reading.tokens)
        if result is not None:
            assert result.count
            if result.count <= MOST_PARSES:
                assert outcome_by_hand(partial) in map(outcome, result)
                confirmed += 1
    return confirmed


def test_each_parse_of_the_examples_can_be_rebuilt(tag_sample):
    grammar, chance = engine.load(tag_sample), random.Random(1)
    grammar = getattr(grammar, "source", grammar)
    parses = [parse for example in grammar.examples for parse in engine.parse(grammar, example)]
    assert parses
    for parse in parses:
        check_rebuilding(parse, chance)


def test_each_parse_of_a_random_grammar_can_be_rebuilt(random_grammars):
    checked = 0
    for generator, grammar in random_grammars:
        for words in generator.sentences():
            for parse in islice(parsed(grammar, words) or (), 4):
                check_rebuilding(parse, generator.random)
                checked += 1
    assert checked > 3 * len(SEEDS)


def test_complete_derivations_in_the_samples_are_parses(tag_sample):
    grammar, chance = engine.load(tag_sample), random.Random(2)
    grammar = getattr(grammar, "source", grammar)
    confirmed = 0
    for example in chance.choices(grammar.examples, k=8):
        whole = of_parse(engine.parse(grammar, example)[0]._reading)
        start = whole.first(chance.randint(1, len(whole) - 1))
        confirmed += check_wandering(start, trees_of(grammar, example), chance, 4)
    assert confirmed > 2


def test_complete_derivations_in_random_grammars_are_parses(random_grammars):
    confirmed = 0
    for generator, grammar in random_grammars:
        trees = trees_of(grammar, list(generator.words))
        starts = [Operation(own, None) for own in trees if own.tree.root.label == "S"]
        starts = [own for own in starts if not refusal(Partial(grammar), own)]
        for start in generator.random.choices(starts, k=3) if starts else ():
            confirmed += check_wandering(Partial(grammar, (start,)), trees, generator.random, 3)
    assert confirmed > len(SEEDS)


def test_parses_with_xtag_can_be_rebuilt(data):
    grammar, chance = engine.load(data / "xtag-english"), random.Random(3)
    for sentence in ("Who do you think Mary saw", "John picked the book up"):
        parses = engine.parse(grammar, sentence).first(2)
        assert parses
        for parse in parses:
            check_rebuilding(parse, chance)
