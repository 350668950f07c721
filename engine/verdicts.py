"""Whether a case of a test suite holds."""

import unicodedata
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from engine.collector import without_cycle_collection
from engine.deduction.chart import Watch, unwatched
from engine.formats.suite import Case
from engine.grammar.grammar import Grammar
from engine.limits import Limits
from engine.tag.diagnosis import explain, unknown_positions
from engine.tag.reading import Reading
from engine.tag.run import Run
from engine.tag.saved import find_derivation
from engine.transfer.lexicon import Transfer
from engine.transfer.run import TargetRun
from engine.transfer.surface import Manner
from engine.translations import Translations
from engine.wording import counted

_MOST_SEARCHED = 200


class Verdict(NamedTuple):
    found: str
    """What the sentence gave, in a few words."""
    failure: str = ""


def judge(
    subject: Grammar | Transfer, case: Case, limits: Limits, watch: Watch = unwatched
) -> Verdict:
    with without_cycle_collection():  # The chart is gone again before anything scans it.
        if isinstance(subject, Grammar):
            parse = _with_ccg if subject.categorial else _with_tag
            return _of_parse(parse(subject, case.sentence, limits, watch), case)
        transfer = subject.reverse if case.reverse else subject
        parsed = Run(transfer.source, case.sentence, None, limits, watch)
        run = TargetRun(transfer, Reading(parsed, 0), False, watch) if parsed.count else None
        return _of_translation(
            Translations(parsed, run, Manner.of(case.sentence, parsed.tokens)), case
        )


def _miscount(case: Case, count: int | float, noun: str) -> str:
    if case.total is None or case.total == (str(count) if isinstance(count, int) else "infinite"):
        return ""
    if not case.total:
        return f"its saved count is missing: {case.sentence}"
    return f"should have a count of {case.total}, but has {counted(count, noun)}: {case.sentence}"


class _Parsed(NamedTuple):
    """What a verdict needs to know of a run, in either formalism."""

    parses: int | float
    has_unknown_word: bool
    explain: Callable[[], str]
    find: Callable[[str], object]


def _with_tag(grammar: Grammar, sentence: str, limits: Limits, watch: Watch) -> _Parsed:
    run = Run(grammar, sentence, None, limits, watch)
    is_unknown = not run.count and bool(unknown_positions(run))
    find = partial(find_derivation, run, watch=watch)
    return _Parsed(run.count, is_unknown, partial(explain, run, watch), find)


def _with_ccg(grammar: Grammar, sentence: str, limits: Limits, watch: Watch) -> _Parsed:
    from engine.ccg import diagnosis, saved  # No other grammar needs these.
    from engine.ccg.run import CcgRun

    run = CcgRun(grammar, sentence, None, limits, watch)
    find = partial(saved.find_derivation, run, watch=watch)
    return _Parsed(run.count, bool(run.unknown), partial(diagnosis.explain, run), find)


def _of_parse(run: _Parsed, case: Case) -> Verdict:
    failure = "unknown word" if run.has_unknown_word else "no parse"
    found = counted(run.parses, "parse") if run.parses else failure
    if run.parses and not case.grammatical:
        return Verdict(found, f"should not parse: {case.sentence}")
    if case.grammatical and not run.parses and case.total != "0":
        return Verdict(found, f"should parse: {case.sentence}\n  {run.explain()}")
    for saved in case.parses:
        if not saved:
            return Verdict(found, f"its saved parse is missing: {case.sentence}")
        if not run.find(saved):
            return Verdict(
                f"{found}, not the saved one",
                f"has lost its saved parse: {case.sentence}\n  {saved}",
            )
    return Verdict(found, _miscount(case, run.parses, "parse"))


def _of_translation(result: Translations, case: Case) -> Verdict:
    found = result[0].text if result else "no translation"
    failure = ""
    if case.parses:
        failure = f"a saved parse belongs in a grammar's suite: {case.sentence}"
    elif case.grammatical and not result:
        failure = f"should translate: {case.sentence}\n  {result.explanation}"
    elif case.translation is None:
        if result and not case.grammatical:
            failure = f"should not translate: {case.sentence}\n  It gives: {found}"
    elif case.grammatical:
        if _plain(found) != _plain(case.translation):
            failure = f"should give: {case.translation}\n  It gives: {found}"
    elif _plain(case.translation) in (_plain(own.text) for own in result.first(_MOST_SEARCHED)):
        failure = f"should not give: {case.translation}"
    return Verdict(found, failure or _miscount(case, result.count, "translation"))


def _plain(text: str) -> str:
    """Spaces, the style of apostrophes, the first capital and a final stop do not count."""
    text = " ".join(unicodedata.normalize("NFC", text).replace("’", "'").split()).removesuffix(".")
    return text[:1].lower() + text[1:]
