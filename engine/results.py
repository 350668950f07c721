"""What a parse gives its caller. Positions here count from 1, as people count words."""

import math
import operator
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import count, islice
from typing import TYPE_CHECKING, Any, NamedTuple

from engine.deduction.chart import unwatched
from engine.grammar.features import Value, Variable
from engine.grammar.grammar import Grammar
from engine.limits import DEFAULT_LIMITS, Limits
from engine.tag.dependencies import Link
from engine.tag.derivation import Use
from engine.tag.derived import bracketed
from engine.tag.diagnosis import explain, guessed_positions
from engine.tag.filtering import size
from engine.tag.reading import Reading
from engine.tag.run import Run
from engine.tag.variables import Variables

if TYPE_CHECKING:
    from engine.ccg.reading import CcgReading
    from engine.ccg.run import CcgRun


class Arc(NamedTuple):
    """A dependency between two main anchors. A tree with no word has the position `None`."""

    head: int | None
    label: str
    dependent: int | None


def _position(position: int | None) -> int | None:
    return None if position is None else position + 1


def _arcs(links: list[Link]) -> list[Arc]:
    return [Arc(_position(h.position), label, _position(d.position)) for h, label, d in links]


class Parse:
    """One derivation of a sentence."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading

    def __repr__(self) -> str:
        return f"<Parse {self.derived}>"

    def _inside(self) -> "Reading | CcgReading":
        return self._reading

    @property
    def derived(self) -> str:
        return bracketed(self._reading.derived)

    @property
    def syntactic(self) -> list[Arc]:
        return _arcs(self._reading.dependencies.syntactic)

    @property
    def reversed(self) -> list[Arc]:
        return _arcs(self._reading.dependencies.reversed)

    @property
    def semantic(self) -> list[Arc]:
        return _arcs(self._reading.dependencies.semantic)

    @property
    def main(self) -> int | None:
        return _position(self._reading.dependencies.main.position)

    @property
    def scope(self) -> list[int | None]:
        return [_position(use.position) for use in self._reading.dependencies.scope_order()]

    @property
    def derivation(self) -> dict[str, Any]:
        """The derivation tree, flat so that no depth defeats a JSON reader."""
        return {"trees": [_use_as_json(use) for use in self._reading.uses]}

    @property
    def features(self) -> list[tuple[str, dict[str, Any]]]:
        """The label and resolved features of each bracket of `derived`, in order."""
        derived = self._reading.derived
        values = self._reading.resolution.of_derived(derived)
        pairs = zip(derived, [_plain(value, {}) for value in values], strict=True)
        return [(n.label, v if isinstance(v, dict) else {}) for n, v in pairs if not n.is_leaf]

    @property
    def score(self) -> float | None:
        """The natural logarithm of its probability, or `None` where no model ranks the parses."""
        return self._reading.score

    def as_json(self) -> dict[str, Any]:
        score = self.score
        return {
            "derived": self.derived,
            "syntactic": [list(arc) for arc in self.syntactic],
            "reversed": [list(arc) for arc in self.reversed],
            "semantic": [list(arc) for arc in self.semantic],
            "main": self.main,
            "scope": self.scope,
            "derivation": self.derivation,
            "score": "-infinite" if score == -math.inf else score and round(score, 6),
        }


def _use_as_json(use: Use) -> dict[str, Any]:
    return {
        "tree": use.tree.name,
        "kind": use.tree.kind.value,
        "position": _position(use.position),
        "lemma": None if use.position is None else use.lemma,
        "parent": use.host.number if use.host else None,
        "address": use.address if use.host else None,
    }


def _plain(value: Value | None, shared: dict[str, Any]) -> Any:
    """A shared value stands at every place that shares it, except inside itself."""
    if isinstance(value, Variable):
        if value.value is not None:
            shared[value.name] = _plain(value.value, shared)
        return shared.get(value.name)
    if isinstance(value, tuple):
        inner = {feature: _plain(child, shared) for feature, child in value}
        return {feature: child for feature, child in inner.items() if child is not None}
    return sorted(value) if isinstance(value, frozenset) else value


class Result:
    """All the parses of a sentence, packed. Index it or iterate over it."""

    def __init__(self, run: Run) -> None:
        self._run = run

    def __repr__(self) -> str:
        return f"<Result of {' '.join(self.tokens)!r}: count {self.count}>"

    def _inside(self) -> "Run | CcgRun":
        return self._run

    @property
    def tokens(self) -> list[str]:
        return list(self._run.sentence.tokens)

    @property
    def count(self) -> int | float:
        """The exact number of parses, or `math.inf`."""
        return self._run.count

    @property
    def guessed(self) -> list[int]:
        """The positions of words that the grammar does not list, and read by its defaults."""
        return [position + 1 for position in guessed_positions(self._run)]

    @property
    def seconds(self) -> float:
        return self._run.seconds

    @cached_property
    def explanation(self) -> str | None:
        """Why there is no parse, if there is none."""
        return None if self.count else explain(self._run)

    def __bool__(self) -> bool:
        return self.count > 0

    def __getitem__(self, index: int) -> Parse:
        total, index = self.count, operator.index(index)
        if index < 0 and isinstance(total, int):
            index += total
        if not 0 <= index < total:
            raise IndexError("there is no parse with that index")
        return self._parse(index)

    def _parse(self, index: int) -> Parse:
        return Parse(Reading(self._run, index))

    def __iter__(self) -> Iterator[Parse]:
        total = self.count
        return (self[n] for n in (range(total) if isinstance(total, int) else count()))

    def first(self, k: int) -> list[Parse]:
        return list(islice(self, min(max(k, 0), 2**62)))

    def semantic_arcs(self) -> dict[Arc, int | float]:
        """Every semantic arc of any parse, with the number of times that it occurs in them."""
        run = self._run
        arcs = Variables(run.forest, run.chart, run.instances, run.limits.chart, unwatched).arcs(
            unwatched
        )
        return {Arc(_position(h), label, _position(d)): n for (h, label, d), n in arcs.items()}

    def as_json(self, limit: int = 10) -> dict[str, Any]:
        """What `tagwb parse --json` prints."""
        return {
            "tokens": self.tokens,
            "count": self.count if isinstance(self.count, int) else "infinite",
            "seconds": round(self.seconds, 6),
            "explanation": self.explanation,
            "guessed": self.guessed,
            "supertags": self._supertags(),
            "parses": [parse.as_json() for parse in self.first(limit)],
        }

    def _supertags(self) -> dict[str, Any] | None:
        used = self._run.filter
        if used is None:
            return None
        sizes = {"offered": size(used.offered), "kept": size(used.kept)}
        return {"supertagger": used.kind, "rounds": len(used.rounds), **sizes}


def reading_of(parse: Parse) -> "Reading | CcgReading":
    """What figures are drawn from. Like `run_of`, it is no part of the API."""
    return parse._inside()


def run_of(result: Result) -> "Run | CcgRun":
    return result._inside()


def parse(
    grammar: Grammar,
    sentence: str | Sequence[str],
    *,
    start: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Result:
    """Parse a sentence as typed, or a list of tokens exactly as they are."""
    if grammar.categorial:
        from engine.ccg.results import CcgResult  # No other grammar needs these.
        from engine.ccg.run import CcgRun

        return CcgResult(CcgRun(grammar, sentence, start, limits))
    return Result(Run(grammar, sentence, start, limits))
