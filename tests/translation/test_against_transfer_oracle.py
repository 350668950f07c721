"""The translator against a brute-force oracle, on random pairs of grammars.

Set TAGWB_SEEDS to a range such as `1000:5000` for a longer hunt.
"""

import os
from collections import Counter
from functools import cache
from itertools import islice
from typing import NamedTuple

import pytest
from oracle.derivations import TooMany
from oracle.readings import Copy, read
from test_against_oracle import as_reading, traits_of_derivation
from transfer_oracle.meanings import Source, lemma_of, meaning
from transfer_oracle.pairs import PairGenerator
from transfer_oracle.search import translations

import engine

# The later ones have what is rare: another foot, and modifiers that move or stay at a turn.
USUAL_SEEDS = (*range(64), 112, 197, 1300, 1301, 1384, 3101, 3305, 3452)
HUNT = os.environ.get("TAGWB_SEEDS")
SEEDS = range(*map(int, HUNT.split(":"))) if HUNT else USUAL_SEEDS
EFFORT = 2_500
MOST_PARSES = 60


class Case(NamedTuple):
    pair: object
    derivation: object
    source: object
    isomorphic: bool
    found: list


def solved(seed):
    generator, cases = PairGenerator(seed), []
    for pair in (generator.pair, generator.pair.reverse()):
        for derivation in generator.derivations(pair.source, 2):
            source = Source(derivation, pair.source.start_features)
            for isomorphic in (False, True):
                try:
                    found = list(translations(pair, source, isomorphic, EFFORT))
                except TooMany:
                    continue
                cases.append(Case(pair, derivation, source, isomorphic, found))
    return generator.pair, cases


remembered = cache(solved)


def index_of_parse(grammar, case):
    wanted = read(case.derivation, case.pair.source.start_features)
    parses = engine.parse(grammar, list(case.derivation.words))
    for index, parse in enumerate(islice(parses, MOST_PARSES)):
        if parse.derived == wanted.derived and as_reading(parse) == wanted:
            return index
    assert parses.count > MOST_PARSES
    return None


def check(result, case):
    """A reading has the derivation tree, the derived tree, the arcs and the resolved features."""
    expected = [(one.reading, list(one.derivation.words), one.alignment) for one in case.found]
    assert result.count == len(expected)
    found = [(as_reading(one), one.tokens, one.alignment) for one in result]
    assert sorted(found, key=repr) == sorted(expected, key=repr)
    if expected:
        assert result.explanation is None
    else:
        assert result.explanation.endswith(".") and len(result.explanation.split()) > 3


@pytest.mark.parametrize("seed", SEEDS)
def test_translator_agrees_with_oracle(seed, write):
    pair, cases = remembered(seed) if seed in USUAL_SEEDS else solved(seed)
    print(pair.source.toml(), pair.target.toml(), pair.toml(), sep="\n")
    write(pair.source.toml(), "source.toml")
    write(pair.target.toml(), "target.toml")
    forward = engine.load_transfer(write(pair.toml(), "transfer.toml"))
    for case in cases:
        transfer = forward if case.pair is pair else forward.reverse
        words, parse = list(case.derivation.words), index_of_parse(transfer.source, case)
        if parse is not None:
            print(case.pair.direction, words, f"{parse=}", f"isomorphic={case.isomorphic}")
            check(engine.translate(transfer, words, parse=parse, isomorphic=case.isomorphic), case)


def traits_of_translation(case, found):
    top, source = Copy(found.derivation), case.source.meaning
    target = meaning(top, lambda copy: found.predicates[copy.anchored])
    pairs = [(found.predicates[copy.anchored], copy) for copy in top.walk()]
    kinds = {(old.tree.kind, new.tree.kind) for old, new in pairs}
    turned = {copy: kind for copy, (kind, _) in found.turns.items() if kind}
    lemmas = [lemma_of(new.anchored) for _, new in pairs]
    entries = found.pairings.values()
    traits = {
        "a lemma twice": len(set(lemmas)) < len(lemmas),
        "links": any(entry.links for entry in entries),
        "condition read": any(any(entry.reads) for entry in entries),
        "condition imposed": any(any(entry.builds) for entry in entries),
        "initial to auxiliary": ("initial", "predicative") in kinds,
        "auxiliary to initial": ("predicative", "initial") in kinds,
        "another foot": any(
            old.foot
            and new.foot
            and not found.pairings[old].links
            and old.foot_argument != new.foot_argument
            for old, new in pairs
        ),
        "predicative tree in a modifier": any(
            modifier.variable is not modifier for _, new in pairs for modifier in new.modifiers
        ),
        "several modifiers": any(len(own) > 1 for own in target.modifiers.values()),
        "turns predicative": "predicative" in turned.values(),
        "turns into a modifier": "modifier" in turned.values(),
        "turns twice": len(turned) > 1,
        "modifiers move up": any(
            kind == "predicative" and len(target.modifiers[copy]) > len(source.modifiers[copy])
            for copy, kind in turned.items()
        ),
        "modifiers move down": any(
            kind == "modifier" and len(target.modifiers[copy]) < len(source.modifiers[copy])
            for copy, kind in turned.items()
        ),
        "modifiers stay": any(
            kind == "modifier" and target.modifiers[copy] for copy, kind in turned.items()
        ),
        "main moves": target.main is not source.main and not case.isomorphic,
        "features cross": any(
            feature.name for _, new in pairs for feature in new.anchored.features
        ),
        "sentence features": case.source.start_features(case.pair.sentence, {}),
    }
    own = {trait for trait, holds in traits.items() if holds}
    return own | traits_of_derivation(case.pair.target, found.derivation)


def traits_of_case(case):
    choices = {tuple(map(id, one.pairings.values())) for one in case.found}
    way = "isomorphic" if case.isomorphic else "semantic"
    traits = {
        f"{way}, {case.pair.direction}, {case.pair.target.adjunction}": case.found,
        f"{way}, none": not case.found,
        "many": len(case.found) > 10,
        "five trees": case.found and len(case.source.predicates) >= 5,
        "alternatives": len(choices) > 1,
    }
    own = {trait for trait, holds in traits.items() if holds}
    return own.union(*(traits_of_translation(case, one) for one in case.found[::3]))


def test_generator_reaches_every_kind_of_translation():
    cases = [case for _, own in map(remembered, USUAL_SEEDS) for case in own]
    reached = Counter(trait for case in cases for trait in traits_of_case(case))
    print(len(cases), reached)
    assert len(reached) == 51
    assert {trait for trait, times in reached.items() if times < 2} == set()
    assert reached["many"] >= 20
    assert 0.3 < sum(bool(case.found) for case in cases) / len(cases) < 0.8
