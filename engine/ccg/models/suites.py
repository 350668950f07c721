"""The parses saved in a suite, as examples."""

import re
from collections.abc import Iterable

from engine.ccg.models.counts import Counts
from engine.ccg.models.events import Example
from engine.ccg.models.model import Model
from engine.ccg.run import CcgRun
from engine.ccg.saved import find_derivation
from engine.deduction.chart import unwatched
from engine.errors import LimitError, Problem
from engine.formats.suite import Case
from engine.grammar.grammar import Grammar
from engine.limits import Limits

_LEAF = re.compile(r"\(([^\s()]+) [^\s()]+\)")


def model_of(
    grammar: Grammar, cases: Iterable[Case], limits: Limits
) -> tuple[Model | None, list[Problem]]:
    examples, problems = saved_examples(grammar, cases, limits)
    return Model(Counts.of(examples)) if examples else None, problems


def saved_examples(
    grammar: Grammar, cases: Iterable[Case], limits: Limits
) -> tuple[list[Example], list[Problem]]:
    """With a warning for each saved parse that no longer fits."""
    examples, problems = [], []
    for case in cases:
        for saved in case.parses if case.grammatical else ():
            # With only the saved categories, even a treebank's grammar needs no beam.
            labels = [own.replace("{", "(").replace("}", ")") for own in _LEAF.findall(saved)]
            try:
                run = CcgRun(grammar, case.sentence, None, limits, supertags=labels)
                if found := find_derivation(run, saved, unwatched):
                    examples.append(Example.of(found, run.sentence.tags))
                    continue
                cause = "it is not among the sentence's parses"
            except LimitError as error:
                cause = str(error)
            message = f"nothing is learnt from this saved parse: {cause}"
            problems.append(Problem("warning", message, case.location))
    return examples, problems
