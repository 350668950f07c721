"""CCG parsing beside NLTK's, with composition and type raising: `python -m benchmarks.ccg`.

Both fill a chart and count its derivations. Neither lists them, and each run starts afresh.
"""

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from statistics import median
from typing import Any
from unittest.mock import patch

from nltk.ccg import api, chart, combinator, lexicon  # type: ignore[import-untyped, unused-ignore]

import engine
from benchmarks.measuring import print_table, timed
from engine.formats import native
from engine.formats.source import Source

SENTENCE = "John saw the old man with the telescope in the park on the green hill"
_PREPOSITION = ["(NP\\NP)/NP", "((S\\NP)\\(S\\NP))/NP"]
LEXICON = {
    "John": ["NP"],
    "saw": ["(S\\NP)/NP"],
    "the": ["NP/N"],
    **{word: ["N/N"] for word in ("old", "green")},
    **{word: ["N"] for word in ("man", "telescope", "park", "hill")},
    **dict.fromkeys(("with", "in", "on"), _PREPOSITION),
}
# A noun phrase as a subject, a modified noun, an object, and a preposition's object.
RAISED = ["S/(S\\NP)", "NP/(NP\\NP)", "(S\\NP)\\((S\\NP)/NP)", "(NP\\NP)\\((NP\\NP)/NP)"]
_RUNS = 9


def our_grammar() -> engine.Grammar:
    settings = {
        "formalism": "ccg",
        "rules": [">", "<", ">B", "<B", ">Bx", "<Bx"],
        "changes": [f"NP => {own}" for own in RAISED],
        "normal_form": False,
    }
    own, words = ([f"{k} = {json.dumps(v)}" for k, v in t.items()] for t in (settings, LEXICON))
    return native.read_text(Source("", "\n".join([*own, "[lexicon]", *words])), engine.Limits())


class _Raising:
    """Raises every NP to the types listed. NLTK's own rule asks the neighbour for a type."""

    def __init__(self, types: Sequence[Any]) -> None:
        self._types = types

    def apply(self, own: Any, grammar: Any, *edges: Any) -> Iterator[Any]:
        for edge in (
            edge for edge in edges if edge.categ().is_primitive() and edge.categ().categ() == "NP"
        ):
            for raised in self._types:
                own.insert(chart.CCGEdge(edge.span(), raised, combinator.ForwardT), (edge,))
        yield from ()


def nltk_parser(
    words: Mapping[str, Sequence[str]], composes: bool, raised: Sequence[str] | None
) -> Any:
    """With no list of `raised` types, it has NLTK's own type raising."""
    entries = [f"{word} => {own}" for word, owns in words.items() for own in dict.fromkeys(owns)]
    entries += [f"raised => {own}" for own in raised or ()]
    known = lexicon.fromstring("\n".join([":- S, NP, N", *entries]))
    rules = [*chart.ApplicationRuleSet]
    # These two take in the crossed rules.
    both = (combinator.ForwardComposition, combinator.BackwardComposition)
    rules += map(chart.BinaryCombinatorRule, both * composes)
    if raised is None:
        rules += chart.TypeRaiseRuleSet
    elif raised:
        rules.append(_Raising([token.categ() for token in known.categories("raised")]))
    return chart.CCGChartParser(known, rules)


def nltk_count(parser: Any, words: Sequence[str]) -> int:
    """NLTK lets X/Y stand for X\\Y inside an argument, which is put right here."""
    loosely = api.FunctionalCategory.can_unify

    def strictly(one: Any, other: Any) -> Any:
        is_opposed = other.is_function() and one.dir().is_forward() != other.dir().is_forward()
        return None if is_opposed else loosely(one, other)

    with (
        patch.object(chart.CCGChart, "parses", lambda own, start: own),
        patch.object(api.FunctionalCategory, "can_unify", strictly),
    ):
        filled = parser.parse(words)

    @cache
    def derivations(edge: Any) -> int:
        total = 0
        for children in filled.child_pointer_lists(edge):
            product = 1
            for child in children:
                product *= derivations(child)
            total += product
        return total

    goals = [edge for edge in filled.select(span=(0, len(words))) if str(edge.categ()) == "S"]
    return sum(map(derivations, goals))


def _one_run(words: list[str]) -> list[tuple[float, int | float]]:
    same, own = nltk_parser(LEXICON, True, RAISED), nltk_parser(LEXICON, True, None)
    ours = our_grammar()
    works: list[Callable[[], int | float]] = [
        lambda: nltk_count(same, words),
        lambda: nltk_count(own, words),
        lambda: engine.parse(ours, words).count,
        lambda: engine.parse(ours, words).count,
    ]
    times = list(map(timed, works))
    return [(seconds, work()) for seconds, work in zip(times, works, strict=True)]


def main() -> None:
    words = SENTENCE.split()
    runs = [_one_run(words) for _ in range(_RUNS)]
    names = (
        "NLTK, with the same rules",
        "NLTK, with its own type raising",
        "Ours, on a grammar's first sentence",
        "Ours, once it remembers which categories combine",
    )
    rows = []
    for n, name in enumerate(names):
        seconds = median(run[n][0] for run in runs)
        ratio = median(run[0][0] / run[n][0] for run in runs)
        rows.append([name, f"{runs[0][n][1]:,}", f"{1000 * seconds:.1f}", f"{ratio:.1f}"])
    print_table([f"{len(words)} words", "Derivations", "ms", "Times as fast"], rows)


if __name__ == "__main__":
    main()
