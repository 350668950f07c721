"""All the supertaggers learnt from one corpus, and their place in a model file."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from engine.deduction.chart import Watch, unwatched
from engine.learning.examples import TaggedWord
from engine.learning.supertagging.counts import Counts, damaged, field
from engine.learning.supertagging.dependency import DependencyTagger, training_candidates
from engine.learning.supertagging.dependency_table import (
    ArcCounts,
    DependencyTable,
    DirectionCounts,
    count_dependencies,
)
from engine.learning.supertagging.markov import Markov, TrigramCounts, count_trigrams
from engine.learning.supertagging.network.stored import StoredNetwork
from engine.learning.supertagging.tagging import Entry, Progress, Tagging, unreported
from engine.learning.supertagging.trigram import Trigram
from engine.learning.supertagging.unigram import Unigram, WordCounts, count_words

if TYPE_CHECKING:
    from engine.learning.supertagging.network.tagger import NetworkTagger

KINDS = ("unigram", "trigram", "dependency", "network")


class _Tables(NamedTuple):
    words: WordCounts
    supertags: TrigramCounts
    parts_of_speech: TrigramCounts
    directions: DirectionCounts
    arcs: ArcCounts


_COLUMNS: dict[str, list[type[str] | range]] = {
    "words": [str, str, str],
    "supertags": [str, str, str],
    "parts_of_speech": [str, str, str],
    "directions": [str, str, range(10_000), range(10_000)],
    "arcs": [str, str, str, range(-1_000_000, 1_000_001)],
}


class Supertaggers:
    """Each tagger indexes its data when it is first used. Threads may share one object."""

    def __init__(self, tables: _Tables, network: StoredNetwork | None) -> None:
        self._stored = network
        self._tables = tables

    @classmethod
    def train(
        cls,
        sentences: Iterable[Sequence[TaggedWord]],
        *,
        network: bool,
        progress: Progress = unreported,
    ) -> Self:
        corpus = [sentence for sentence in sentences if sentence]
        if not corpus:
            raise ValueError("there are no sentences to train the supertaggers on")
        progress("supertag counts", 0, 3)
        words = count_words(corpus)
        progress("supertag counts", 1, 3)
        supertags = count_trigrams([word.supertag for word in sentence] for sentence in corpus)
        parts = count_trigrams([word.pos for word in sentence] for sentence in corpus)
        progress("supertag counts", 2, 3)
        directions, arcs = count_dependencies(corpus, training_candidates(Unigram(words), corpus))
        progress("supertag counts", 3, 3)
        tables = _Tables(words, supertags, parts, directions, arcs)
        if not network:
            return cls(tables, None)
        # Here and below, numpy is imported only when it is needed, as it slows the start.
        from engine.learning.supertagging.network.training import train

        return cls(tables, train(corpus, progress))

    @property
    def kinds(self) -> tuple[str, ...]:
        return KINDS if self._stored else KINDS[:-1]

    def tag(
        self,
        kind: str,
        words: Sequence[str],
        candidates: Sequence[frozenset[str]],
        watch: Watch = unwatched,
    ) -> Tagging:
        """Choose among `candidates`, the trees that the lexicon gives each word."""
        if kind not in self.kinds:
            raise ValueError(f"there is no “{kind}” supertagger, only {', '.join(self.kinds)}")
        if len(words) != len(candidates):
            raise ValueError("each word needs one set of candidates")
        if not words:
            return Tagging([], [], [], [])
        if kind == "unigram":
            return self._unigram.tag(words, candidates, watch)
        if kind == "trigram":
            return self._trigram.tag(words, candidates, watch)
        if kind == "dependency":
            return self._dependency.tag(words, candidates, watch)
        return self._network.tag(words, candidates, watch)

    def entries(self, pos: str, supertag: str) -> list[Entry]:
        """The dependency model's rows for a supertag: left then right, likeliest first."""
        return self._dependency.table.entries(pos, supertag)

    @cached_property
    def _unigram(self) -> Unigram:
        return Unigram(self._tables.words)

    @cached_property
    def _trigram(self) -> Trigram:
        return Trigram(self._unigram, self._tables.supertags)

    @cached_property
    def _dependency(self) -> DependencyTagger:
        table = DependencyTable(self._tables.directions, self._tables.arcs)
        return DependencyTagger(self._unigram, Markov(self._tables.parts_of_speech), table)

    @cached_property
    def _network(self) -> "NetworkTagger":
        from engine.learning.supertagging.network.tagger import NetworkTagger

        assert self._stored is not None
        return NetworkTagger(self._stored, frozenset(self._tables.words.strings(2)))

    def __reduce__(self) -> tuple[object, ...]:
        """A worker process is sent the data alone, and makes its own indexes."""
        return type(self), (self._tables, self._stored)

    def as_json(self) -> dict[str, Any]:
        tables = {name: table.as_json() for name, table in self._tables._asdict().items()}
        return {**tables, "network": self._stored.as_json() if self._stored else None}

    @classmethod
    def from_json(cls, data: object) -> Self:
        """Raises ValueError, in plain words, unless all of the data are sound."""
        tables: list[Counts[Any]] = [
            Counts.from_json(field(data, name, "their data"), columns, f"the table “{name}”")
            for name, columns in _COLUMNS.items()
        ]
        if not tables[0]:
            damaged("the table “words”", "should not be empty")
        network = field(data, "network", "their data")
        return cls(_Tables(*tables), None if network is None else StoredNetwork.from_json(network))
