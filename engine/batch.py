"""Parsing, tagging or translating many sentences. One that is refused does not lose the rest."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeAlias

from engine.deduction.chart import unwatched
from engine.distribution import answers
from engine.errors import LimitError
from engine.grammar.grammar import Grammar
from engine.limits import DEFAULT_LIMITS, Limits
from engine.results import parse
from engine.tag.derived import bracketed, derive
from engine.tag.filtering import tagged
from engine.tag.reading import Reading
from engine.tag.run import Run, compiled_once
from engine.tokens import read_sentence

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from engine.transfer.lexicon import Transfer

Record = dict[str, Any]
Subject: TypeAlias = "Grammar | Transfer"
Typed: TypeAlias = str | Sequence[str]


def _refusal(sentence: Typed, error: LimitError, **empty: Any) -> Record:
    words = sentence.split() if isinstance(sentence, str) else list(sentence)
    record = {"tokens": words, "count": None, "seconds": 0.0, "explanation": str(error)}
    return record | {"guessed": []} | empty


def parsed(sentence: Typed, grammar: Grammar, *, limit: int, **options: Any) -> Record:
    try:
        return parse(grammar, sentence, **options).as_json(limit)
    except LimitError as error:
        return _refusal(sentence, error, supertags=None, parses=[])


def translated(sentence: Typed, transfer: "Transfer", *, limit: int, **options: Any) -> Record:
    from engine.translations import translate

    try:
        return translate(transfer, sentence, **options).as_json(limit)
    except LimitError as error:
        return _refusal(sentence, error, translations=[])


def spelt(
    sentence: Typed, grammar: Grammar, *, style: str, limit: int, start: str | None, limits: Limits
) -> Record:
    """The best parse as `text`, in the style "penn" or "conllu"."""
    if grammar.categorial:
        parses = (own := parsed(sentence, grammar, limit=1, start=start, limits=limits))["parses"]
        return own | {"text": parses[0]["derived"] if parses else "()"}
    try:
        run = Run(grammar, sentence, start, limits)
        record: Record = {"tokens": run.tokens, "count": run.count}
        uses = Reading(run, 0).uses if run.count else []
    except LimitError as error:
        record, uses = _refusal(sentence, error), []
    tokens = record["tokens"]
    if style == "conllu":
        from engine.formats.conllu_writer import spell
        from engine.learning.examples import Example

        return record | {"text": spell(Example(tokens, uses))}
    if uses and grammar.treebank:
        from engine.learning.extraction.shape import spell_shape

        return record | {"text": spell_shape(grammar, uses, tokens)}
    return record | {"text": bracketed(derive(uses[0], tokens)) if uses else "()"}


def supertagged(
    sentence: Typed, grammar: Grammar, *, kind: str, limit: int, start: str | None, limits: Limits
) -> Record:
    """With each word's `limit` likeliest trees."""
    try:
        words = read_sentence(grammar, sentence, limits.words)[0]
    except LimitError as error:
        return _refusal(sentence, error, supertags=[], candidates=[], arcs=[])
    found = tagged(compiled_once(grammar).selector, words, kind, unwatched)
    assert found is not None
    tagging = found.tagging
    return {
        "tokens": list(words.tokens),
        "explanation": tagging.note or None,
        "supertags": [tree or None for tree in tagging.best],
        "candidates": [
            [[tree or None, round(weight, 6)] for tree, weight in islice(own.items(), limit)]
            for own in tagging.weights
        ],
        "arcs": [[tail + 1, tip + 1] for tail, tip in tagging.arcs],
    }


def records(
    work: Callable[..., Record],
    subject: Subject,
    sentences: Iterable[Typed],
    executor: "Executor | None",
    ahead: int,
    **options: Any,
) -> Iterator[Record]:
    """`work` is one of the functions above, and `options` are its keywords."""
    if isinstance(sentences, str):
        raise TypeError("a batch is a list of sentences, and this is one string")
    return answers(subject, (partial(work, own, **options) for own in sentences), executor, ahead)


def parse_all(
    grammar: Grammar,
    sentences: Iterable[Typed],
    *,
    limit: int = 10,
    start: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
    executor: "Executor | None" = None,
    ahead: int = 64,
) -> Iterator[Record]:
    """One `Result.as_json(limit)` for each sentence, in order, reading at most `ahead` in advance.

    A sentence past a limit does not stop the rest: its `count` is `None`.
    """
    options = {"limit": limit, "start": start, "limits": limits}
    return records(parsed, grammar, sentences, executor, ahead, **options)


def translate_all(
    transfer: "Transfer",
    sentences: Iterable[Typed],
    *,
    limit: int = 10,
    parse: int = 0,
    isomorphic: bool = False,
    start: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
    executor: "Executor | None" = None,
    ahead: int = 64,
) -> Iterator[Record]:
    """One `Translations.as_json(limit)` for each sentence, as `parse_all` gives parses."""
    options = {"parse": parse, "isomorphic": isomorphic, "start": start, "limits": limits}
    return records(translated, transfer, sentences, executor, ahead, limit=limit, **options)
