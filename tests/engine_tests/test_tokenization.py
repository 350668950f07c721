"""Sentences as people type them."""

import json

import pytest
from examples import assert_one_problem, counts

import engine


@pytest.fixture
def knowing(grammar):
    def knowing(words, more=""):
        entries = "\n".join(f"{json.dumps(word)} = 't'" for word in words.split())
        return grammar(f"{more}\n[initial]\nt = '(S W+)'\n[lexicon]\n{entries}")

    return knowing


@pytest.mark.parametrize(
    ("known", "typed", "tokens"),
    [
        ("the dog", "  the \t dog\u00a0\n", "the dog"),
        ("the dog", "The dog.", "the dog"),
        ("the dog", "THE DOG?!", "the dog"),
        ("the dog", "the dog ...", "the dog"),
        ("the dog", "“The dog.”", "the dog"),
        ("the dog", "\ufeffthe\u200b dog", "the dog"),
        ("the dog .", "The dog.", "the dog ."),
        ("the dog", "the, (dog)", "the , ( dog )"),
        ("Dr. Kim", "Dr. Kim.", "Dr. Kim"),
        ("Dr.", "“Dr.”", "Dr."),
        ("Kim", "kim", "kim"),
        ("Kim 's dog", "Kim’s dog", "Kim 's dog"),
        ("Kim ’s", "Kim's", "Kim ’s"),
        ("'s", "Robin's", "Robin 's"),
        ("does n't", "Doesn't", "does n't"),
        ("doesn't does n't", "doesn’t", "doesn't"),
        ("can not 't", "can't", "can not"),
        ("will wo not", "Won't", "will not"),
        ("can not n 't", "ca n't", "can not"),
        ("does not", "does n’t", "does not"),
        ("can not", "Cannot", "can not"),
        ("can not cannot", "cannot", "cannot"),
        ("can ca n't", "can't", "ca n't"),
        ("can n't", "can't", "can n't"),
        ("could n't 've", "couldn't've", "could n't 've"),
        ("dogs ' food", "dogs' food", "dogs ' food"),
        ("l' eau", "L’eau", "l' eau"),
        ("qué", "¿Qué?", "qué"),
        ("café", "cafe\u0301", "café"),
        ("cafe\u0301", "café", "cafe\u0301"),
        ("树", "树。", "树"),
        ("and/or", "and/or", "and/or"),
        ("dog", "?!", ""),
    ],
)
def test_tokens(knowing, known, typed, tokens):
    assert engine.parse(knowing(known), typed).tokens == tokens.split()


def test_first_capital_may_or_may_not_count(knowing):
    assert counts(knowing("Bill bill"), "Bill", "bill", ["Bill"]) == [2, 1, 1]


def test_inner_capital_is_a_name_where_names_can_be_guessed(knowing):
    assert engine.parse(knowing("bill", "defaults.N = 't'"), "Bill Bill").tokens == ["bill", "Bill"]


def test_list_of_tokens_is_left_alone(knowing):
    assert engine.parse(knowing("the dog"), ["The", "dog."]).tokens == ["The", "dog."]
    with pytest.raises(ValueError, match="cannot be empty"):
        engine.parse(knowing("dog"), [""])


@pytest.mark.parametrize("known", ["café", "cafe\u0301"])
def test_a_token_may_have_either_kind_of_accent(knowing, known):
    assert counts(knowing(known), ["café"], ["cafe\u0301"]) == [1, 1]


CONTRACTING = """
[initial]
phrase = '(S P+ Det! N!)'
clause = '(S N! Cl! V+)'
Det = 'Det+'
N = 'N+'
Cl = 'Cl+'
[lexicon]
em = "phrase"
viu = "clause"
os = "Det"
nos = "Cl"
parques = "N"
Ana = "N"
[contractions]
nos = "em os/Det"
"""


@pytest.mark.parametrize(
    ("typed", "tokens", "count"),
    [
        ("Nos parques.", "em os parques", 1),
        ("em os parques", "em os parques", 1),
        ("Ana nos viu", "Ana nos viu", 1),
        ("parques nos", "parques em os", 0),
        (["nos", "parques"], "nos parques", 0),
    ],
)
def test_a_contraction_is_taken_apart_unless_only_the_word_parses(grammar, typed, tokens, count):
    result = engine.parse(grammar(CONTRACTING), typed)
    assert (result.tokens, result.count) == (tokens.split(), count)


def test_a_contraction_of_one_word_is_an_error(write):
    assert_one_problem(write, '[contractions]\ndo = ‸"de"', "one word for two or more")
