"""The best parses of random grammars, against scoring each parse by the papers' formulas.

The formulas are written out again here, in fractions, from a parse's JSON and the oracle's trees.
"""

import math
import os
import random
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import pairwise

import pytest
from oracle.generator import Generator
from oracle.readings import address

import engine
from engine.deduction.chart import unwatched
from engine.tag.differences import Differences
from engine.tag.reading import Reading
from engine.tag.saved import spell_derivation

HUNT = os.environ.get("TAGWB_SEEDS")
SEEDS = range(*map(int, HUNT.split(":"))) if HUNT else range(70)
LIMITS = engine.Limits(chart=20_000)
MOST = 40


def events(grammar, parse, ranking):
    """Each event as what is counted above the line, and below it."""
    trees = {tree.name: tree for tree in grammar.trees}
    uses, dependencies = parse._reading.uses, parse._reading.dependencies
    if ranking == "syntactic":
        for use in uses:
            place = (use.host.lemma, use.host.tree.name, use.address) if use.host else "MAIN"
            yield (place, use.lemma, use.tree.name), place
    else:
        main = dependencies.main if ranking == "semantic" else uses[0]
        yield ("MAIN", 0, main.lemma), ("MAIN", 0, "·")
        for use, (p, a, c) in zip(uses[1:], getattr(dependencies, ranking), strict=True):
            is_site = trees[use.tree.name].kind == "initial"
            yield (p.lemma, a, c.lemma), (p.lemma, a, "·") if is_site else ("·", "·", c.lemma)
        for use in uses:
            yield (use.lemma, use.tree.name), (use.lemma, "·")
    for use in uses:
        for path, node in trees[use.tree.name].root.walk():
            kinds = [trees[u.tree.name].kind for u in use.children if u.address == address(path)]
            is_closed = "predicative" in kinds or (kinds and grammar.adjunction == "single")
            if node.kind in ("inner", "anchor") and not node.forbidden and not is_closed:
                place = (use.lemma, use.tree.name, address(path))
                if ranking == "syntactic":
                    yield (place, "ε"), place
                else:
                    yield ("NULL", 0, use.lemma), ("·", "·", use.lemma)


def frequencies(grammar, parses, ranking):
    counts = Counter()
    for parse in parses:
        for event, given in events(grammar, parse, ranking):
            counts[event] += 1
            is_arc = ranking != "syntactic" and len(event) == 3
            counts.update([(*event[:2], "·"), ("·", "·", event[2])] if is_arc else [given])
    return counts


def probability(grammar, parse, ranking, counts):
    return math.prod(
        Fraction(counts[event], counts[given] or 1)
        for event, given in events(grammar, parse, ranking)
    )


def identity(parse):
    return tuple(parse._reading.proof)


@pytest.fixture(scope="module")
def corpora(tmp_path_factory):
    """Random grammars, each with a suite that saves some parses of its sentences."""
    made = []
    for seed in SEEDS:
        generator, chance = Generator(seed), random.Random(seed)
        path = tmp_path_factory.mktemp("ranking") / "grammar.toml"
        path.write_text(generator.grammar.toml(), encoding="utf-8")
        plain, results = engine.load(path), []
        for words in generator.sentences():
            try:
                results.append(engine.parse(plain, words, limits=LIMITS))
            except engine.LimitError:
                continue
        results = [result for result in results if 0 < result.count <= MOST and result.tokens]
        saved = [(r, r[chance.randrange(r.count)]) for r in results for _ in range(4)]
        # A saved parse does not say which lemma a word is, where it may be two.
        lemmas = {(u.word, u.tree, u.lemma) for r in results for p in r for u in p._reading.uses}
        is_ambiguous = any(result.count > 1 for result in results)
        if is_ambiguous and len(lemmas) == len({own[:2] for own in lemmas}):
            lines = [
                f"{' '.join(r.tokens)}\n#: parse {spell_derivation(p._reading.uses)}\n"
                for r, p in saved
            ]
            path.with_suffix(".suite").write_text("".join(lines), encoding="utf-8")
            made.append((generator.grammar, path, results, [parse for _, parse in saved]))
    return made


@cache
def ranked(path, **options):
    return engine.load(path, model=path.with_suffix(".suite"), **options)


@pytest.mark.parametrize("ranking", ["semantic", "reversed", "syntactic"])
def test_the_exact_models_rank_as_their_formulas_do(corpora, ranking):
    reordered = 0
    for grammar, path, results, training in corpora:
        counts, loaded = (
            frequencies(grammar, training, ranking),
            ranked(path, ranking=ranking, exact=True),
        )
        for plain in results:
            found = list(engine.parse(loaded, plain.tokens))
            assert sorted(map(identity, found)) == sorted(map(identity, plain))
            expected = [probability(grammar, parse, ranking, counts) for parse in found]
            assert [math.exp(parse.score) for parse in found] == pytest.approx(expected, 1e-7, 0)
            assert expected == sorted(expected, reverse=True)
            reordered += list(map(identity, found)) != list(map(identity, plain))
    assert reordered >= 10


@pytest.mark.parametrize("ranking", ["semantic", "reversed", "syntactic", "combined"])
def test_the_smoothed_models_give_every_parse_a_score_and_ties_their_old_order(corpora, ranking):
    for _, path, results, _ in corpora:
        loaded = ranked(path, ranking=ranking)
        for plain in results:
            place = {identity(parse): n for n, parse in enumerate(plain)}
            found = [(-p.score, place[identity(p)]) for p in engine.parse(loaded, plain.tokens)]
            assert all(one < later for one, later in pairwise(found))
            assert all(0 <= cost < math.inf for cost, _ in found)
            assert len(found) == plain.count


def test_past_the_limit_the_rest_follow_in_their_old_order(corpora):
    for _, path, results, _ in corpora:
        for plain in results:
            best = list(map(identity, engine.parse(ranked(path), plain.tokens).first(3)))
            found = engine.parse(ranked(path), plain.tokens, limits=engine.Limits(ranked=3))
            rest = [own for own in map(identity, plain) if own not in best]
            assert list(map(identity, found)) == best + rest


@pytest.mark.parametrize("most", [2, 1000])
def test_narrowing_and_choosing_a_branch_find_their_parse_in_the_new_order(corpora, most):
    checked = 0
    for _, path, results, _ in corpora:
        for plain in results:
            result = engine.parse(ranked(path), plain.tokens, limits=engine.Limits(ranked=most))
            run, parses = result._run, list(result)
            for parse in parses[-2:]:
                steps = {made.step for made in parse._reading.proof}
                index = run.ranking.index_through(steps, ())
                assert {made.step for made in Reading(run, index).proof} >= steps
            differences = Differences.of(run, run.forest, unwatched)
            for fact in list(differences.counts(unwatched))[:1]:
                sides = [differences.decided(fact, side, unwatched) for side in (True, False)]
                firsts = [run.ranking.first_within(side.in_base()) for side in sides]
                assert min(firsts) == 0 < max(firsts) <= (result.count - 1)
                if most > MOST:
                    assert max(firsts) <= sides[firsts.index(0)].count
                checked += 1
    assert checked >= 10
