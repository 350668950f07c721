"""Measuring the models on held-out derivations (section 7).

A labelled dependency is right if its two words, the functor's category and the slot are. An
unlabelled one needs only the two words, in either order. A sentence that gets no parse, or is
refused at a limit, has all its categories wrong and all its dependencies missed.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from time import perf_counter
from typing import Any, TypeAlias

from engine.ccg.categories import Reach
from engine.ccg.models.events import Example
from engine.ccg.models.extraction import Table, extract
from engine.ccg.models.rebuilding import Rebuilt
from engine.ccg.reading import CcgReading
from engine.ccg.run import CcgRun
from engine.distribution import answers
from engine.errors import LimitError
from engine.grammar.grammar import Grammar
from engine.learning.evaluation import Bench
from engine.limits import Limits

MODELS = ("lexcat", "sd", "local", "leftargs", "all")
KINDS = ("all", *(reach.name.lower() for reach in Reach))
MEASURES = ("labelled", "unlabelled")

Tally: TypeAlias = Counter[Hashable]


def folds(
    corpus: Sequence[Rebuilt], number: int, table: Table, rare: int | None, limits: Limits
) -> Iterator[tuple[Grammar, list[Example]]]:
    """Each run of consecutive derivations, with the grammar and the model of all the others."""
    for fold in range(number):
        start, end = (len(corpus) * n // number for n in (fold, fold + 1))
        extraction = extract([*corpus[:start], *corpus[end:]], table, rare)
        yield extraction.grammar(limits), [own.example for own in corpus[start:end]]


def tallies(
    grammar: Grammar, held: Sequence[Example], models: Sequence[str], is_tagged: bool, bench: Bench
) -> Iterator[dict[str, Tally]]:
    """For each sentence, how each model did."""
    own = grammar.categorial
    assert own is not None and own.learnt is not None
    learnt = {name: own.learnt.model.ranked_by(name) for name in models}
    ranked = {n: replace(grammar, categorial=replace(own, learnt=learnt[n])) for n in models}
    tasks = (partial(_tried, gold, is_tagged, bench.limits) for gold in held)
    return answers(ranked, tasks, bench.executor, 64)


def _tried(
    gold: Example, is_tagged: bool, limits: Limits, grammars: dict[str, Grammar]
) -> dict[str, Tally]:
    found = {}
    for name, grammar in grammars.items():
        knows = grammar.lexicon.has_part_of_speech
        pairs = zip(gold.tokens, gold.tags, strict=True)
        tokens = [f"{word}/{tag}" if is_tagged and knows(tag) else word for word, tag in pairs]
        began, best, is_refused = perf_counter(), None, False
        try:
            run = CcgRun(grammar, tokens, None, limits)
            best = Example.of(CcgReading(run, 0), gold.tags) if run.count else None
        except LimitError:
            is_refused = True
        found[name] = compare(gold, best)
        found[name].update(refused=is_refused, microseconds=round((perf_counter() - began) * 1e6))
    return found


def compare(gold: Example, best: Example | None) -> Tally:
    """A dependency counts under the kind that its own derivation gives it."""
    tally: Tally = Counter({"sentences": 1, "words": len(gold.tokens)})
    if best:
        tally["parsed"] = 1
        tally["categories"] = sum(map(str.__eq__, gold.categories, best.categories))
    for measure in MEASURES:
        wanted, given = _dependencies(gold, measure), _dependencies(best, measure) if best else {}
        for side, own, other in (("recall", wanted, given), ("precision", given, wanted)):
            for dependency, reach in own.items():
                for kind in ("all", reach.name.lower()):
                    tally[measure, kind, side, "of"] += 1
                    tally[measure, kind, side] += dependency in other
    return tally


def _dependencies(example: Example, measure: str) -> dict[Hashable, Reach]:
    """One that holds in two ways has the shorter reach."""
    found: dict[Hashable, Reach] = {}
    for functor, slot, argument, _, reach in example.links:
        labelled = (functor, example.categories[functor], slot, argument)
        key = labelled if measure == "labelled" else frozenset([functor, argument])
        found[key] = min(reach, found.get(key, reach))
    return found


def summary(tally: Tally) -> dict[str, Any]:
    """A share of nothing is `None`."""

    def scores(measure: str, kind: str) -> dict[str, float | None]:
        given, wanted = (tally[measure, kind, side, "of"] for side in ("precision", "recall"))
        return {
            "precision": tally[measure, kind, "precision"] / given if given else None,
            "recall": tally[measure, kind, "recall"] / wanted if wanted else None,
            "given": given,
            "gold": wanted,
        }

    return {
        "sentences": tally["sentences"],
        "parsed": tally["parsed"] / tally["sentences"],
        "refused": tally["refused"],
        "categories": tally["categories"] / tally["words"],
        **{measure: {kind: scores(measure, kind) for kind in KINDS} for measure in MEASURES},
        "seconds": tally["microseconds"] / 1e6,
    }


def report(figures: dict[str, dict[str, Any]]) -> str:
    """Of each model's summary."""

    def share(value: float | None) -> str:
        return "–" if value is None else f"{100 * value:.1f}"

    lines = [f"{'':10}{'parsed':>8}{'categories':>12}{'seconds':>9}"]
    for name, own in figures.items():
        refused = f"  {own['refused']:,} refused at a limit" * bool(own["refused"])
        shares = f"{share(own['parsed']):>8}{share(own['categories']):>12}"
        lines.append(f"{name:10}{shares}{own['seconds']:9.1f}{refused}")
    for measure in MEASURES:
        gold = next(iter(figures.values()))[measure]
        titles = [f"{kind} ({gold[kind]['gold']:,})" for kind in KINDS]
        lines += ["", f"{measure.capitalize()} dependencies: precision and recall"]
        lines.append(" " * 8 + "".join(f"{title:>18}" for title in titles))
        for name, own in figures.items():
            pairs = [(share(s["precision"]), share(s["recall"])) for s in own[measure].values()]
            lines.append(f"{name:8}" + "".join(f"{p:>12}{r:>6}" for p, r in pairs))
    return "\n".join(lines)
