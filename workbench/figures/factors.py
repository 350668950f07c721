"""A score's factors in words, each with the counts behind it."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from engine.learning.estimates import Factor, logarithm
from engine.learning.events import Attaching, Choosing, Closing, Event, Top
from engine.tag.derivation import Use
from engine.tag.reading import Reading
from engine.wording import logged
from workbench.figures.portrayal import AnyReading, MaybeReading
from workbench.figures.targets import Attachment, OtherParse, Target, Used

HEADINGS = ("Event", "Estimate", "Counts", "Probability", "Score")


class FactorLine(NamedTuple):
    cells: tuple[str, ...]
    target: Target
    is_impossible: bool


def factor_lines(reading: AnyReading, other: MaybeReading) -> list[FactorLine]:
    """Beside another parse, only the factors in which the two differ."""
    if other is None:
        return _lines(reading, Counter(), "")
    own, theirs = (Counter(factor for *_, factor in _told(one)) for one in (reading, other))
    mine = _lines(reading, own & theirs, f"Parse {reading.index + 1:,}: ")
    others = _lines(other, own & theirs, f"Parse {other.index + 1:,}: ")
    others = [line._replace(target=OtherParse(other.index)) for line in others]
    return mine + others if reading.index < other.index else others + mine


def _lines(reading: AnyReading, left_out: Counter[Factor], prefix: str) -> list[FactorLine]:
    lines = []
    for text, target, factor in _told(reading):
        left_out[factor] -= 1
        if left_out[factor] < 0:
            cells = (
                prefix + text,
                factor.formula.format(*factor.terms),
                f"{factor.seen:,} / {factor.total:,}" * ("/" in factor.formula),
                f"{factor.probability:.3g}" + f" ^ {factor.power:g}" * (factor.power != 1),
                logged(logarithm(factor.score)),
            )
            lines.append(FactorLine(cells, target, not factor.probability))
    return lines


def _told(reading: AnyReading) -> list[tuple[str, Target, Factor]]:
    """Each factor after its event in words, and the part of the parse where that happens."""
    if not isinstance(reading, Reading):
        numbers = {node: number for number, node in enumerate(reading.nodes)}
        return [
            (f"{_phrase(reading.tokens[node.i : node.l])}: {text}", Used(numbers[node]), factor)
            for node, text, factor in reading.factors
        ]
    # Closings are many, and say the least.
    factors = sorted(reading.factors, key=lambda own: type(own[1]) is Closing)
    return [(*_described(use, event), factor) for use, event, factor in factors]


def _phrase(words: Sequence[str]) -> str:
    return " ".join(words) if len(words) < 3 else f"{words[0]} … {words[-1]}"


def _described(use: Use, event: Event) -> tuple[str, Target]:
    if isinstance(event, Top):
        return f"{use.word} is at the top", Used(use.number)
    if isinstance(event, Choosing):
        return f"{use.word} takes {use.tree}", Used(use.number)
    if isinstance(event, Attaching):
        assert use.host is not None
        verb = "substitutes into" if event.is_substitution else "adjoins to"
        return f"{use.word} {verb} {use.host.word}", Attachment(use.number)
    label = use.tree.nodes[event.node].label
    return f"{use.word} closes {label}", Used(use.number, event.node)
