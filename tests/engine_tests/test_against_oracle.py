"""The engine against a brute-force oracle, on random grammars.

Set TAGWB_SEEDS to a range such as `1000:5000` for a longer hunt.
"""

import math
import os
import random
from collections import Counter
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import pytest
from oracle.derivations import Enumerator, TooMany
from oracle.generator import Generator
from oracle.readings import Reading, read

import engine

USUAL_SEEDS = range(130)
HUNT = os.environ.get("TAGWB_SEEDS")
SEEDS = range(*map(int, HUNT.split(":"))) if HUNT else USUAL_SEEDS
EFFORT = 4_000
MOST_DERIVATIONS = 50
LARGEST_WITH_WORDLESS_TREES = 9
LIMITS = engine.Limits(chart=20_000)


class Case(NamedTuple):
    """The oracle's answer, which holds every derivation of at most `size` trees."""

    words: list
    readings: list
    derivations: list
    size: int
    complete: bool


def solve(grammar, words):
    enumerator = Enumerator(grammar, words, EFFORT)
    wordless = any(anchored.wordless for anchored in enumerator.anchored)
    largest = LARGEST_WITH_WORDLESS_TREES if wordless else len(words)
    derivations, size = [], 0
    while size < largest:
        try:
            more = enumerator.of_size(size + 1)
        except TooMany:
            break
        if len(derivations) + len(more) > MOST_DERIVATIONS:
            break
        derivations, size = derivations + more, size + 1
    readings = [read(derivation, grammar.start_features) for derivation in derivations]
    return Case(words, readings, derivations, size, complete=size == largest and not wordless)


def solved(seed):
    generator = Generator(seed)
    grammar = generator.grammar
    return grammar, generator.rearranged(), [solve(grammar, s) for s in generator.sentences()]


remembered = cache(solved)


def outline(trees, number=0):
    children = [
        (t["address"], outline(trees, n)) for n, t in enumerate(trees) if t["parent"] == number
    ]
    own = trees[number]
    return own["tree"], own["position"], tuple(sorted(children, key=lambda pair: pair[0]))


def atoms(value, path=()):
    if isinstance(value, dict):
        return [
            pair for feature in sorted(value) for pair in atoms(value[feature], (*path, feature))
        ]
    return [(path, (value,) if isinstance(value, str) else tuple(value))]


def as_reading(parse):
    trees = parse.derivation["trees"]
    return Reading(
        size=len(trees),
        derivation=outline(trees),
        derived=parse.derived,
        syntactic=sorted(map(tuple, parse.syntactic), key=repr),
        reversed=sorted(map(tuple, parse.reversed), key=repr),
        semantic=sorted(map(tuple, parse.semantic), key=repr),
        main=parse.main,
        scope=parse.scope,
        features=[(label, atoms(value)) for label, value in parse.features],
    )


def check_readings(result, case):
    expected = [reading for reading in case.readings if reading]
    if case.complete:
        assert result.count == len(expected)
    if result.count == math.inf:
        found = [as_reading(parse) for parse in result.first(len(expected) + 3)]
        assert all(one.size <= later.size for one, later in pairwise(found))
        assert math.inf in result.semantic_arcs().values()
    elif result.count <= 3 * MOST_DERIVATIONS:
        found = [as_reading(parse) for parse in result]
        assert len(found) == result.count
        assert result.semantic_arcs() == Counter(a for one in found for a in one.semantic)
    else:
        assert result.count >= len(expected)
        return
    small = [reading for reading in found if reading.size <= case.size]
    assert sorted(small, key=repr) == sorted(expected, key=repr)
    assert Counter(result.semantic_arcs()) >= Counter(a for one in found for a in one.semantic)
    assert (result.explanation is None) == bool(found)


def check_index_through(result, chooser):
    if not 0 < result.count <= MOST_DERIVATIONS:
        return
    ranking = result._run.ranking
    proofs = [[made.step for made in ranking.proof(n)] for n in range(result.count)]
    steps = range(len(result._run.chart.steps))
    for _ in range(5):
        wanted = {chooser.choice(chooser.choice([*proofs, steps])) for _ in range(2)}
        liked = set(chooser.choice(proofs))
        fitting = [n for n, proof in enumerate(proofs) if wanted <= set(proof)]
        index = ranking.index_through(wanted, liked)
        assert index in (fitting or [None])
        if fitting and all(len(set(proof)) == len(proof) for proof in proofs):
            shared = [len(liked.intersection(proof)) for proof in proofs]
            assert shared[index] == max(shared[n] for n in fitting)


def summary(result):
    return result.count, [(parse.as_json(), parse.features) for parse in result.first(6)]


@pytest.mark.parametrize("seed", SEEDS)
def test_engine_agrees_with_oracle(seed, grammar):
    model, rearranged, cases = remembered(seed) if seed in USUAL_SEEDS else solved(seed)
    print(model.toml())
    loaded, other = grammar(model.toml()), grammar(rearranged.toml(), "rearranged.toml")
    for case in cases:
        print(case.words)
        try:
            result = engine.parse(loaded, case.words, limits=LIMITS)
            check_readings(result, case)
        except engine.LimitError:
            assert not case.complete, "only wordless trees or wild ambiguity may reach a limit"
            continue
        check_index_through(result, random.Random(seed))
        assert summary(engine.parse(other, case.words)) == summary(result)


def traits_of_derivation(grammar, derivation):
    anchored, tree = derivation.anchored, derivation.anchored.tree
    nodes = dict(tree.root.walk())
    main = anchored.main or ()
    adjoined = [(p, child) for p, child in derivation.attached if nodes[p].kind != "site"]
    off_trunk = [path for path, _ in adjoined if main and path != main[: len(path)]]
    further = [path for path in anchored.words if path != main]
    constrained = [
        p for p, n in nodes.items() if n.name in {c.name for c in anchored.features} - {""}
    ]
    traits = {
        tree.kind: True,
        "wrapping": "*" in derivation.words[1:-1],
        "three children": any(len(node.children) > 2 for node in nodes.values()),
        "stacked adjuncts": len({path for path, _ in adjoined}) < len(adjoined),
        "adjunction off the trunk": off_trunk,
        "further anchor": further,
        "silent further anchor": any(anchored.words[path] == "ε" for path in further),
        "inflected further anchor": any(anchored.bottoms[path] for path in further),
        "silent main anchor": anchored.lemma == "",
        "inflected main anchor": anchored.bottoms.get(main),
        "fixed word": tree.nodes("word"),
        "empty leaf": tree.nodes("empty"),
        "no anchor": not anchored.words,
        "wordless": anchored.wordless,
        "NA": any(node.forbidden for node in nodes.values()),
        "OA": any(nodes[p].obligatory and not nodes[p].allowed for p, _ in adjoined),
        "SA": any(nodes[p].allowed and not nodes[p].obligatory for p, _ in adjoined),
        "OA with a list": any(nodes[p].allowed and nodes[p].obligatory for p, _ in adjoined),
        "family": any(tree.name in members for members in grammar.families.values()),
        "entry constrains the trunk": any(p == main[: len(p)] for p in constrained),
        "entry constrains off the trunk": any(p != main[: len(p)] for p in constrained),
        "shared top": any(not isinstance(node.top, dict) for node in nodes.values()),
    }
    found = {trait for trait, holds in traits.items() if holds}
    return found.union(*(traits_of_derivation(grammar, c) for _, c in derivation.attached))


def traits_of_case(grammar, case):
    good = [reading for reading in case.readings if reading]
    values = [pair for one in good for _, pairs in one.features for pair in pairs]
    traits = {
        f"ambiguous, {grammar.adjunction}": case.complete and len(good) > 1,
        "ambiguous with features": len(good) > 1 and values,
        "ambiguous without features": len(good) > 1 and not values,
        "some clash": 0 < len(good) < len(case.readings),
        "all clash": case.complete and case.readings and not good,
        "no derivation": case.complete and not case.readings,
        "larger and larger": len({one.size for one in good if one.size > len(case.words)}) > 2,
        "redirected arc": any(one.semantic != one.reversed for one in good),
        "start features": grammar.start_features and good,
        "nested features": any(len(path) > 1 for path, _ in values),
        "alternatives": any(len(choices) > 1 for _, choices in values),
    }
    found = {trait for trait, holds in traits.items() if holds}
    unified = [d for d, reading in zip(case.derivations, case.readings, strict=True) if reading]
    return found.union(*(traits_of_derivation(grammar, derivation) for derivation in unified))


def test_generator_reaches_every_kind_of_case():
    cases = [(g, case) for g, _, own in map(remembered, USUAL_SEEDS) for case in own]
    reached = Counter(trait for grammar, case in cases for trait in traits_of_case(grammar, case))
    print(len(cases), reached)
    assert len(reached) == 36
    assert {trait for trait, times in reached.items() if times < 5} == set()
    for trait in ("ambiguous, multiple", "ambiguous, single", "all clash", "no derivation"):
        assert reached[trait] >= 15
    assert sum(case.complete for _, case in cases) > 0.6 * len(cases)
