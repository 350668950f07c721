"""The sample grammars: their suites, their counts, and the arcs that the papers state."""

from functools import cache
from importlib.resources import files
from itertools import permutations, product

import pytest

import engine
from engine.formats.source import Source
from engine.formats.suite import read_pairs, read_suite

SAMPLES = ["copy", "counting", "dutch", "english", "jack", "portuguese", "telescope"]
CATALAN = [1, 2, 5, 14, 42, 132]

# Every other grammatical sentence of the English suite has exactly one parse.
AMBIGUOUS = {
    "John saw the man with the telescope": 2,
    "John saw a man with a telescope": 2,
    "John saw the man in the park on the hill with the telescope": 14,
    "John said Mary left yesterday": 2,
    "John thinks Mary left and Paul stayed": 2,
    "Mary knows that water is cold": 2,
    "The fact that John left surprised Mary": 2,
}

# So has every other one of the Portuguese suite. De may mark a possessor, a complement or a source.
AMBIGUOUS_IN_PORTUGUESE = {
    "João viu o homem com o telescópio",
    "João disse que Maria saiu ontem",
    "João começou a cantar",
    "João andou lentamente para o parque",
    "O livro de João caiu",
    "A mãe dela canta",
    "João tem medo do cachorro",
    "Não tenha medo do cachorro",
    "O menino que tem medo de cachorros saiu",
}

load = cache(engine.load)
load_transfer = cache(engine.load_transfer)


@cache
def parse(name, sentence):
    return engine.parse(load(name), sentence)


def suite(name):
    text = (files("sample_grammars") / f"{name}.suite").read_text(encoding="utf-8")
    assert text.startswith("# format = 1\n")
    return read_suite(Source(f"{name}.suite", text))


def grammatical(name):
    return [case.sentence for case in suite(name) if case.grammatical]


def only_parse(name, sentence):
    result = parse(name, sentence)
    assert result.count == 1
    return result[0]


def semantics(name, sentence):
    """The main predicate and the semantic arcs of an unambiguous sentence, by lemma."""
    only = only_parse(name, sentence)
    lemma = {use["position"]: use["lemma"] for use in only.derivation["trees"]}
    return lemma[only.main], {f"{lemma[h]} {label} {lemma[d]}" for h, label, d in only.semantic}


def translations(sentence, *, reverse=False, isomorphic=False):
    """The texts of the first few, without repeats."""
    transfer = load_transfer("english-portuguese")
    found = engine.translate(
        transfer.reverse if reverse else transfer, sentence, isomorphic=isomorphic
    )
    return list(dict.fromkeys(translation.text for translation in found.first(10)))


def hosts(sentence):
    """The lemma that each lemma's tree is attached to."""
    uses = only_parse("english", sentence).derivation["trees"]
    return {u["lemma"]: uses[u["parent"]]["lemma"] for u in uses if u["parent"] is not None}


@pytest.mark.parametrize("name", SAMPLES)
class TestEverySample:
    def test_loads_without_problems(self, name):
        assert load(name).problems == ()
        assert load(name).description

    def test_every_tree_has_a_comment(self, name):
        assert [tree.name for tree in load(name).trees.values() if not tree.comment] == []

    def test_examples_parse(self, name):
        assert load(name).examples
        assert [example for example in load(name).examples if not parse(name, example)] == []

    def test_suite_passes(self, name):
        assert [c for c in suite(name) if bool(parse(name, c.sentence)) != c.grammatical] == []

    def test_no_starred_sentence_has_an_unknown_word(self, name):
        starred = [case.sentence for case in suite(name) if not case.grammatical]
        words = {word for sentence in starred for word in parse(name, sentence).tokens}
        assert words
        assert [word for word in words if not load(name).knows(word)] == []

    def test_suite_uses_every_tree(self, name):
        parses = [p for sentence in grammatical(name) for p in parse(name, sentence)]
        used = {use["tree"] for p in parses for use in p.derivation["trees"]}
        assert used == set(load(name).trees)


def test_english_has_no_spurious_ambiguity():
    counts = {sentence: parse("english", sentence).count for sentence in grammatical("english")}
    assert {sentence: n for sentence, n in counts.items() if n != 1} == AMBIGUOUS


def test_portuguese_has_no_spurious_ambiguity():
    ambiguous = {s for s in grammatical("portuguese") if parse("portuguese", s).count != 1}
    assert ambiguous == AMBIGUOUS_IN_PORTUGUESE


@pytest.mark.parametrize("name", ["english", "telescope"])
def test_prepositional_phrases_give_the_catalan_numbers(name):
    sentences = ["John saw a man" + " with the telescope" * k for k in range(len(CATALAN))]
    assert [parse(name, sentence).count for sentence in sentences] == CATALAN


@pytest.mark.parametrize(
    "stack", [s for k in (1, 2, 3) for s in permutations(["supposed", "going", "able"], k)]
)
def test_raising_constructions_stack_in_any_order(stack):
    sentence = f"X is {' to be '.join(stack)} to fly"
    below = dict(zip(stack, [*stack[1:], "fly"], strict=True))
    arcs = {f"{higher} 0 {lower}" for higher, lower in below.items()}
    assert semantics("english", sentence) == (stack[0], arcs | {"fly 0 X"})
    assert hosts(sentence) == below | {"X": "fly"}


@pytest.mark.parametrize(
    ("sentence", "main", "arcs"),
    [
        (
            "That Paul has to stay surprised Mary",
            "surprise",
            "surprise 0 have, surprise 1 Mary, have 0 stay, stay 0 Paul",
        ),
        (
            "Paul claims Mary seems to adore hot dogs",
            "claim",
            "claim 0 Paul, claim 1 seem, seem 0 adore, adore 0 Mary, adore 1 dog, hot 0 dog",
        ),
        (
            "Paul claims Mary said Peter left",
            "claim",
            "claim 0 Paul, claim 1 say, say 0 Mary, say 1 leave, leave 0 Peter",
        ),
        (
            "The man who seems to sleep snores",
            "snore",
            "snore 0 man, man 0 the, sleep 0 man, seem 0 sleep",
        ),
        ("John often sleeps", "sleep", "sleep 0 John, often 0 sleep"),
        ("John tries to sleep", "try", "try 0 John, try 1 sleep, to 0 sleep"),
    ],
)
def test_english_semantic_arcs(sentence, main, arcs):
    assert semantics("english", sentence) == (main, set(arcs.split(", ")))


def test_a_bridge_verb_and_a_raising_verb_adjoin_to_the_same_tree():
    host = hosts("Paul claims Mary seems to adore hot dogs")
    assert host["claim"] == host["seem"] == "adore"


@pytest.mark.parametrize("noun", ["drawer", "door"])
def test_modifiers_and_main_predicates_share_their_arcs(noun):
    first, first_arcs = semantics("english", f"The damaged handle is attached to the {noun}")
    second, second_arcs = semantics("english", f"The handle attached to the {noun} is damaged")
    assert (first, second) == ("attach", "damage")
    assert {"damage 1 handle", "attach 1 handle", f"attach 2 {noun}"} <= first_arcs & second_arcs


@pytest.mark.parametrize(
    "sentence",
    [
        "John gave Mary a book",
        "John gave a book to Mary",
        "Mary was given a book by John",
        "A book was given to Mary by John",
        "Which book did John give Mary?",
        "The book which John gave to Mary is old",
    ],
)
def test_all_trees_of_a_verb_share_one_argument_frame(sentence):
    assert {"give 0 John", "give 1 book", "give 2 Mary"} <= semantics("english", sentence)[1]


class TestEnglishPortuguese:
    def test_loads_without_problems(self):
        assert load_transfer("english-portuguese").problems == ()

    def test_examples_translate(self):
        transfer = load_transfer("english-portuguese")
        english = [*transfer.examples, *load("english").examples]
        portuguese = [*transfer.reverse.examples, *load("portuguese").examples]
        assert [s for s in english if not translations(s)] == []
        assert [s for s in portuguese if not translations(s, reverse=True)] == []

    def test_suite_passes(self):
        name = "english-portuguese.suite"
        text = (files("sample_grammars") / name).read_text(encoding="utf-8")
        assert text.startswith("# format = 1\n")
        cases = read_pairs(Source(name, text))
        first = {c: translations(c.sentence, reverse=c.reverse)[:1] for c in cases}
        assert [c for c in cases if first[c] != [c.translation] * c.grammatical] == []

    def test_only_the_bridge_defeats_isomorphic_transfer(self):
        assert translations("X is supposed to be able to fly", isomorphic=True) == []
        assert translations("X is going to be able to fly", isomorphic=True) == [
            "X vai ser capaz de voar"
        ]

    @pytest.mark.parametrize(
        "stack", [s for k in (1, 2, 3, 4) for s in product(["going", "able"], repeat=k)]
    )
    def test_the_bridge_crosses_any_stack_of_raising_verbs(self, stack):
        finite = {"going": "vai", "able": "é capaz de"}
        infinitive = {"going": "ir", "able": "ser capaz de"}
        verbs = " ".join([finite[stack[0]], *(infinitive[verb] for verb in stack[1:])])
        english = f"X is supposed to be {' to be '.join(stack)} to fly"
        portuguese = f"É pressuposto que X {verbs} voar"
        assert translations(english) == [portuguese]
        assert translations(portuguese, reverse=True)[0] == english

    def test_alternatives_follow_the_first_translation(self):
        assert translations("Mary likes John") == ["Maria gosta de João", "João agrada a Maria"]
        assert translations("John probably sleeps")[:2] == [
            "É provável que João durma",
            "João provavelmente dorme",
        ]


def test_dutch_arcs_cross():
    _, arcs = semantics("dutch", "dat Jan Piet Marie Henk zag helpen leren zwemmen")
    subjects = {"zien 0 Jan", "helpen 0 Piet", "leren 0 Marie", "zwemmen 0 Henk"}
    assert arcs == subjects | {"zien 1 helpen", "helpen 1 leren", "leren 1 zwemmen"}


def test_dutch_is_unambiguous():
    assert {parse("dutch", sentence).count for sentence in grammatical("dutch")} == {1}


def strings(alphabet, longest):
    return ["".join(s) for n in range(longest + 1) for s in product(alphabet, repeat=n)]


def counts_above_zero(name, candidates):
    counts = {string: engine.parse(load(name), list(string)).count for string in candidates}
    return {string: n for string, n in counts.items() if n}


def test_counting_generates_its_language():
    runs = product(range(4), repeat=4)
    in_order = ["a" * i + "b" * j + "c" * k + "d" * l for i, j, k, l in runs]
    shuffled = ["".join(letters) for letters in set(permutations("aabbccdd"))]
    language = ["a" * n + "b" * n + "c" * n + "d" * n for n in range(4)]
    found = counts_above_zero("counting", strings("abcd", 5) + in_order + shuffled)
    assert found == dict.fromkeys(language, 1)


def test_copy_generates_its_language():
    assert counts_above_zero("copy", strings("ab", 8)) == {w + w: 1 for w in strings("ab", 4)}
