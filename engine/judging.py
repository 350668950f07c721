"""Whether a case of a test suite holds."""

import unicodedata

from engine.collector import without_cycle_collection
from engine.formats.suite import Case
from engine.grammar.grammar import Grammar
from engine.limits import Limits
from engine.results import parse
from engine.transfer.lexicon import Transfer
from engine.translations import translate

_MOST_SEARCHED = 200


def failure_of(subject: Grammar | Transfer, case: Case, limits: Limits) -> str | None:
    """What is wrong, if anything."""
    with without_cycle_collection():  # The chart is gone again before anything scans it.
        if isinstance(subject, Transfer):
            return _of_translation(subject.reverse if case.reverse else subject, case, limits)
        return _of_parse(subject, case, limits)


def _of_parse(grammar: Grammar, case: Case, limits: Limits) -> str | None:
    result = parse(grammar, case.sentence, limits=limits)
    if case.grammatical:
        return None if result else f"should parse: {case.sentence}\n  {result.explanation}"
    return f"should not parse: {case.sentence}" if result else None


def _of_translation(transfer: Transfer, case: Case, limits: Limits) -> str | None:
    result = translate(transfer, case.sentence, limits=limits)
    if case.grammatical and not result:
        return f"should translate: {case.sentence}\n  {result.explanation}"
    if case.translation is None:
        is_wrong = bool(result) and not case.grammatical
        return (
            f"should not translate: {case.sentence}\n  It gives: {result[0].text}"
            if is_wrong
            else None
        )
    expected = _plain(case.translation)
    if not case.grammatical:
        is_given = any(_plain(own.text) == expected for own in result.first(_MOST_SEARCHED))
        return f"should not give: {case.translation}" if is_given else None
    text = result[0].text
    return (
        None if _plain(text) == expected else f"should give: {case.translation}\n  It gives: {text}"
    )


def _plain(text: str) -> str:
    """Spaces, the style of apostrophes, the first capital and a final stop do not count."""
    text = " ".join(unicodedata.normalize("NFC", text).replace("’", "'").split()).removesuffix(".")
    return text[:1].lower() + text[1:]
