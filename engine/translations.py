"""What a translation gives its caller. Positions here count from 1, as in `results`."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import Any

from engine.limits import DEFAULT_LIMITS, Limits
from engine.results import Parse, Result
from engine.tag.reading import Reading
from engine.tag.run import Run
from engine.transfer.diagnosis import explain
from engine.transfer.lexicon import Transfer
from engine.transfer.run import TargetRun
from engine.transfer.surface import Manner, sentence, written
from engine.wording import counted


class Translation(Parse):
    """One target derivation. Its positions are those of its own `tokens`."""

    def __init__(self, run: TargetRun, index: int, manner: Manner) -> None:
        super().__init__(Reading(run, index))
        self._run, self._manner = run, manner

    def __repr__(self) -> str:
        return f"<Translation {self.text}>"

    @property
    def text(self) -> str:
        return sentence(written(self._reading, self._manner), self._manner)

    @property
    def tokens(self) -> list[str]:
        return list(self._reading.tokens)

    @property
    def alignment(self) -> list[tuple[int, int]]:
        """The main anchors that an entry pairs: a position in the source, and one in the target."""
        return sorted(
            (member.position + 1, use.position + 1)
            for use in self._reading.uses
            for member in self._run.roles[use.instance].predicate.members
            if member.position is not None and use.position is not None
        )

    def as_json(self) -> dict[str, Any]:
        alignment = [list(pair) for pair in self.alignment]
        return {
            "text": self.text,
            "tokens": self.tokens,
            **super().as_json(),
            "alignment": alignment,
        }


class Translations:
    """All the translations of one parse, packed. Index it or iterate over it."""

    def __init__(self, parsed: Run, run: TargetRun | None, manner: Manner) -> None:
        self.source = Result(parsed)
        self._run, self._manner = run, manner

    def __repr__(self) -> str:
        return f"<Translations of {' '.join(self.source.tokens)!r}: count {self.count}>"

    @property
    def count(self) -> int:
        return int(self._run.count) if self._run else 0

    @property
    def seconds(self) -> float:
        return self.source.seconds + (self._run.seconds if self._run else 0)

    @cached_property
    def explanation(self) -> str | None:
        """Why there is no translation, if there is none."""
        if self._run is not None:
            return None if self.count else explain(self._run)
        return self.source.explanation or f"It has only {counted(self.source.count, 'parse')}."

    def __bool__(self) -> bool:
        return self.count > 0

    def __getitem__(self, index: int) -> Translation:
        if self._run is None or not -self.count <= index < self.count:
            raise IndexError("there is no translation with that index")
        return Translation(self._run, index % self.count, self._manner)

    def __iter__(self) -> Iterator[Translation]:
        return (self[index] for index in range(self.count))

    def first(self, k: int) -> list[Translation]:
        return list(islice(self, min(max(k, 0), 2**62)))

    def as_json(self, limit: int = 10) -> dict[str, Any]:
        """What `tagwb translate --json` prints."""
        return {
            "tokens": self.source.tokens,
            "count": self.count,
            "seconds": round(self.seconds, 6),
            "explanation": self.explanation,
            "guessed": self.source.guessed,
            "translations": [translation.as_json() for translation in self.first(limit)],
        }


def translate(
    transfer: Transfer,
    sentence: str | Sequence[str],
    *,
    parse: int = 0,
    isomorphic: bool = False,
    start: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Translations:
    """Translate one parse of a sentence: the first, unless another is named."""
    if parse < 0:
        raise ValueError("parses are numbered from 0")
    parsed = Run(transfer.source, sentence, start, limits)
    run = TargetRun(transfer, Reading(parsed, parse), isomorphic) if parse < parsed.count else None
    return Translations(parsed, run, Manner.of(sentence, parsed.tokens))
