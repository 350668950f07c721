"""Generation, against brute force and against the parser."""

import os
from itertools import islice, product

import pytest
from oracle.derivations import FOOT, Enumerator, TooMany
from oracle.generator import Generator
from oracle.readings import read

import engine
from engine.generation import at_random, effort, shortest

HUNT = os.environ.get("TAGWB_SEEDS")
SEEDS = range(*map(int, HUNT.split(":"))) if HUNT else range(90)
LONGEST = 3


def first(sentences, number=20):
    return list(islice(sentences, number))


class EveryDerivation(Enumerator):
    def _fits(self, words):
        self.effort -= 1
        if self.effort < 0:
            raise TooMany
        return len(words) - words.count(FOOT) <= LONGEST


def brute_force(model):
    """The yields of the derivations of up to three trees, and whether there can be no others."""
    enumerator, yields = EveryDerivation(model, (), 5_000), set()
    try:
        for size in range(1, LONGEST + 1):
            for derivation in enumerator._initial(model.start, size):
                if read(derivation, model.start_features):
                    yields.add(" ".join(derivation.words))
    except TooMany:
        return yields, False
    return yields, not any(anchored.wordless for anchored in enumerator.anchored)


@pytest.mark.parametrize("seed", SEEDS)
def test_random_grammars(grammar, seed):
    generator = Generator(seed)
    loaded = grammar(generator.grammar.toml())
    found = list(shortest(loaded, most=LONGEST))
    yields, is_complete = brute_force(generator.grammar)
    if not is_complete:
        # Wordless trees make derivations of any size, so the parser has to supply the rest.
        strings = [s for n in range(LONGEST + 1) for s in product(generator.words, repeat=n)]
        yields |= {" ".join(words) for words in strings if engine.parse(loaded, words).count}
    assert sorted(found) == sorted(yields)
    assert found == sorted(found, key=lambda text: len(text.split()))
    assert sorted(at_random(loaded, seed=seed, most=LONGEST)) == sorted(found)


def test_what_a_sample_generates_parses(tag_sample):
    loaded = engine.load(tag_sample)
    found = first(shortest(loaded, least=3), 10) + first(at_random(loaded, seed=1, most=8), 10)
    assert found
    assert [text for text in found if not engine.parse(loaded, text).count] == []


def test_what_xtag_generates_parses(data):
    xtag = engine.load(data / "xtag-english")
    found = first(shortest(xtag), 5) + first(at_random(xtag, seed=1, most=6), 15)
    assert len(found) == 20
    assert [text for text in found if not engine.parse(xtag, text).count] == []


def test_determiners_agree():
    phrases = set(shortest(engine.load("english"), start="NP", least=2, most=2))
    assert {"these cats", "this cat", "an apple"} <= phrases
    assert not {"these cat", "this cats", "a apple"} & phrases


TWO_FRAMES = """
[initial]
name = 'NP+'
intransitive = '(S NP! V+)'
inverted = '(S V+ NP!)'
[lexicon]
Kim = "name"
Lee = "name"
Sam = "name"
runs = "intransitive"
sings = "intransitive"
says = "inverted"
"""


def test_constructions_come_before_other_words_and_a_finite_language_ends(grammar):
    found = list(shortest(grammar(TWO_FRAMES)))
    assert sorted(text.startswith("says") for text in found[:2]) == [False, True]
    assert len(found) == len(set(found)) == 9
    assert list(shortest(grammar(TWO_FRAMES), least=3)) == []


def test_a_seed_decides_the_order():
    loaded = engine.load("telescope")
    one, again, other = (first(at_random(loaded, seed=n, least=4, most=9)) for n in (1, 1, 2))
    assert one == again != other
    assert {len(text.split()) for text in one} <= set(range(4, 10))


def test_the_start_condition_holds_only_for_the_usual_label(grammar):
    loaded = grammar("""start_features = "[f=a]"
        [initial]
        a = '(S[f=a] "a")'
        b = '(S[f=b] "b")'
        c = '(X[f=b] "c")'""")
    assert list(shortest(loaded)) == list(shortest(loaded, start="S")) == ["a"]
    assert list(shortest(loaded, start="X")) == ["c"]
    assert list(shortest(loaded, start="Y")) == []


def test_contractions_are_put_together(grammar):
    loaded = grammar("""[initial]
        article = '(S "de" (Det "o"))'
        clitic = '(S "de" (Cl "o"))'
        [contractions]
        do = 'de o/Det'""")
    assert sorted(shortest(loaded)) == ["de o", "do"]


@pytest.mark.parametrize(
    ("trees", "language"),
    [
        ("", []),
        ("a = '(S S! \"a\")'", []),
        ("a = '(S S!)'\nb = '(S \"b\")'", ["b"]),
        ("a = '(S S! S!)'\nb = '(S ε)'", [""]),
        ("a = '(S \"a\")'\n[modifier]\nm = '(S ε S*)'", ["a"]),
        ("a = '(S[f=a][f=b] \"a\")'", []),
        ("a = '(S[f=a] \"a\")'\nb = '(S[f=a] S![f=b] \"b\")'\nc = '(S[f=b] S![f=b] \"c\")'", ["a"]),
    ],
)
def test_cycles_and_empty_languages_end(grammar, trees, language):
    loaded = grammar(f"[initial]\n{trees}")
    assert list(shortest(loaded)) == list(at_random(loaded, seed=0)) == language


def test_ambiguity_does_not_hold_it_up(grammar):
    loaded = grammar("[initial]\na = '(S S! S!)'\nb = '(S ε)'\nc = '(S \"a\")'")
    assert first(shortest(loaded), 25) == [" ".join("a" * n) for n in range(25)]


def test_a_derivation_deeper_than_the_stack(grammar):
    loaded = grammar("[initial]\na = '(S \"a\" S!)'\nb = '(S \"a\")'")
    assert next(shortest(loaded, least=1_200)).count("a") == 1_200


@pytest.mark.parametrize(
    "trees",
    [
        "a = '(S[f=?x] \"a\" S![f=?x])'\nb = '(S[f=b] \"b\")'",
        "a = '(S[f=?x] S![f=[g=?x]])'\nb = '(S[f=[g=a]] \"b\")'",
        "a = '(S X!)'\nb = '(X[f=[g=?x]] X![f=?x])'\nc = '(X[f=a] ε)'",
    ],
)
def test_a_fruitless_search_gives_up(grammar, monkeypatch, trees):
    monkeypatch.setattr(effort, "PATIENCE", 3_000)
    with pytest.raises(engine.LimitError, match="gave up after 3,000 steps"):
        list(shortest(grammar(f'start_features = "[f=a]"\n[initial]\n{trees}')))


def test_the_watch_can_stop_it():
    def watch(stage, done):
        assert stage == "generate"
        if done > 500:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        list(shortest(engine.load("copy"), watch=watch))
