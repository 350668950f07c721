"""The CCG parser on random lexicons: against NLTK's counts, and against the λ-calculus."""

import json
import os
import random
import re
from collections import defaultdict
from itertools import chain, count

import pytest

import engine
from benchmarks.ccg import LEXICON, RAISED, SENTENCE, nltk_count, nltk_parser, our_grammar

HUNT = os.environ.get("TAGWB_SEEDS")
SEEDS = range(*map(int, HUNT.split(":"))) if HUNT else range(60)
TAKES_A_MODIFIER = re.compile(r"[/\\]\((.+)[/\\]\1\)")
COMPOSITION = [">", "<", ">B", "<B", ">Bx", "<Bx"]


def spelt(category):
    if isinstance(category, str):
        return category
    return f"({spelt(category[0])}{category[1]}{spelt(category[2])})"


def random_words(chance, conjunctions=False):
    """The leaves of a random derivation of S, so that the sentence has at least one."""

    def argument():
        return chance.choice(["NP", "NP", "S", "N", ("S", "\\", "NP"), ("S", "/", "NP")])

    def leaves(category, words):
        if words == 1:
            return [spelt(category)]
        left = chance.randrange(1, words)
        if conjunctions and words > 2 and chance.random() < 0.25:
            left = min(left, words - 2)
            return [*leaves(category, left), "conj", *leaves(category, words - left - 1)]
        taken = category if chance.random() < 0.3 and len(spelt(category)) < 14 else argument()
        if chance.random() < 0.5:
            return leaves((category, "/", taken), left) + leaves(taken, words - left)
        return leaves(taken, left) + leaves((category, "\\", taken), words - left)

    categories = leaves("S", chance.randint(3, 7))
    return {
        f"w{chr(97 + n)}": [own, *chance.sample(categories, 1)] for n, own in enumerate(categories)
    }


def ours(write, lexicon, **settings):
    lines = [f"{key} = {json.dumps(value)}" for key, value in settings.items()]
    words = [f"'{word}' = {json.dumps(own)}" for word, own in lexicon.items()]
    return engine.load(write("\n".join(['formalism = "ccg"', *lines, "[lexicon]", *words])))


@pytest.mark.parametrize(("composes", "raised"), [(False, []), (True, []), (True, RAISED)])
def test_counts_equal_nltks(write, composes, raised):
    ambiguous = 0
    for seed in SEEDS:
        lexicon = random_words(random.Random(seed))
        rules = COMPOSITION if composes else COMPOSITION[:2]
        changes = [f"NP => {own}" for own in raised]
        grammar = ours(write, lexicon, rules=rules, changes=changes, normal_form=False)
        expected = nltk_count(nltk_parser(lexicon, composes, raised), list(lexicon))
        assert engine.parse(grammar, list(lexicon)).count == expected > 0, seed
        ambiguous += expected > 1
    assert ambiguous >= 3


def test_counts_equal_nltks_on_the_benchmarks_sentence():
    words = SENTENCE.split()
    expected = nltk_count(nltk_parser(LEXICON, True, RAISED), words)
    assert engine.parse(our_grammar(), words).count == expected > 10_000


def meaning(derivation):
    """Its λ-term in long normal form, worked out from the combinators' own definitions."""

    def reflected(category, text):
        if not category.parts:
            return lambda depth: text(depth)
        return lambda own: reflected(
            category.result, lambda d: f"({text(d)} {reified(category.argument, own, d)})"
        )

    def reified(category, value, depth):
        if not category.parts:
            return value(depth)
        body = value(reflected(category.argument, lambda _: f"x{depth}"))
        return f"λx{depth}.{reified(category.result, body, depth + 1)}"

    def composed(f, g, degree):
        return f(g) if degree == 0 else lambda x: composed(f, g(x), degree - 1)

    def conjoined(category, word, f, g):
        if not category.parts:
            return lambda depth: f"[{f(depth)} {word} {g(depth)}]"
        return lambda x: conjoined(category.result, word, f(x), g(x))

    def value(node):
        category, symbol = node.rule.conclusion.category, node.rule.symbol
        if not node.children:
            return reflected(category, lambda _: f"{node.i}:{category}")
        parts = [value(child) for child in node.children]
        if symbol in ("conj", "p"):
            return parts[node.rule.head]
        if symbol == "&":
            return conjoined(category, node.children[1].i, *parts)
        if symbol.endswith("T"):
            return lambda f: f(parts[0])
        degree = int(symbol[-1]) if symbol[-1].isdigit() else int("B" in symbol)
        return composed(*(parts if symbol[0] == ">" else parts[::-1]), degree)

    return value(derivation.nodes[0])(0)


def readings(grammar, words):
    found = defaultdict(list)
    result = engine.parse(grammar, words)
    for parse in result if result.count <= 300 else ():
        found[meaning(parse._own)].append(frozenset(parse.semantic))
    return found


@pytest.mark.parametrize("degree", [1, 2, 3])
@pytest.mark.parametrize("is_rich", [False, True])
def test_the_normal_form_keeps_every_reading(write, degree, is_rich):
    """Without raising and coordination, and within the degree, it keeps each just once."""
    removed = 0
    for seed in SEEDS:
        lexicon = random_words(random.Random(seed), conjunctions=is_rich)
        changes = [f"NP => {own}" for own in RAISED] * is_rich
        settings = {"rules": [*COMPOSITION, "&"], "degree": degree, "changes": changes}
        every = readings(ours(write, lexicon, normal_form=False, **settings), list(lexicon))
        normal = readings(ours(write, lexicon, **settings), list(lexicon))
        if not every:
            continue
        # Two composed modifiers have no one head for a third word to modify or to take.
        has_heads = not any(map(TAKES_A_MODIFIER.search, chain(*lexicon.values())))
        if has_heads:
            assert set().union(*normal.values()) == set().union(*every.values()), seed
        if not is_rich:
            assert normal.keys() == every.keys(), seed
            assert not has_heads or all(len(set(own)) == 1 for own in every.values()), seed
            assert degree > 1 or all(len(own) == 1 for own in normal.values()), seed
        removed += sum(map(len, every.values())) > sum(map(len, normal.values()))
    assert removed >= 10


def test_the_normal_form_attaches_each_mark_of_punctuation_once(write):
    for seed in SEEDS:
        chance, numbers = random.Random(seed), count()
        lexicon = random_words(chance, conjunctions=True)
        grammar = ours(write, lexicon | {",": [","]}, punctuation=[","])
        words = list(lexicon)
        plain = engine.parse(grammar, words).count
        while next(numbers) < 3:
            words.insert(chance.randint(0, len(words)), ",")
            assert engine.parse(grammar, words).count == plain, (seed, words)
