"""All that has been learnt for one CCG, and the factors of a derivation's probability."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from engine.ccg.models.counts import Counts
from engine.ccg.models.events import Example, Word, generated, is_seen_by
from engine.ccg.models.structure import Structure
from engine.ccg.models.vocabulary import Vocabulary
from engine.ccg.models.words import Condition, DependentWords, SurfaceWords
from engine.learning.estimates import Factor
from engine.tokens import Sentence
from engine.wording import listed

if TYPE_CHECKING:
    from engine.ccg.reading import Derivation, Node


class Model:
    """Its tables of estimates are worked out when they are first needed."""

    def __init__(self, counts: Counts) -> None:
        self.counts = counts
        self._dependent: dict[str, DependentWords] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        """A worker process is sent the counts, and makes its own estimates."""
        return Model, (self.counts,)

    @cached_property
    def categories(self) -> frozenset[str]:
        return frozenset(category for _, _, category in self.counts.tables["words"])

    @cached_property
    def structure(self) -> Structure:
        return Structure(self.counts.tables["tops"], self.counts.tables["expansions"])

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.counts.tables["words"], self.counts.rare)

    @cached_property
    def surface(self) -> SurfaceWords:
        return SurfaceWords(self.counts.tables["surface"], self.vocabulary)

    def dependent(self, ranking: str) -> DependentWords:
        if ranking not in self._dependent:
            table = self.counts.tables["dependencies"]
            self._dependent[ranking] = DependentWords(table, self.vocabulary, ranking)
        return self._dependent[ranking]

    def ranked_by(self, ranking: str) -> "Learnt":
        return Learnt(self, ranking)


class Learnt(NamedTuple):
    """A model, and which of its five forms ranks a grammar's parses."""

    model: Model
    ranking: str

    @property
    def sentences(self) -> int:
        return self.model.counts.sentences

    def factors(
        self, derivation: "Derivation", sentence: Sentence
    ) -> Iterator[tuple["Node", str, Factor]]:
        """In the order of generation: each with its node, and its event in a few words."""
        example, structure = Example.of(derivation, sentence.tags), self.model.structure
        leaves = zip(sentence.spellings, sentence.tags, example.categories, strict=True)
        words, spellings = zip(*(self.model.vocabulary.word(*own) for own in leaves), strict=True)
        for said, factor in structure.top(*example.expansions[0][:2]):
            yield derivation.nodes[0], said, factor
        before: set[int] = set()
        for node, expansion in zip(generated(derivation), example.expansions, strict=True):
            for said, factor in structure.factors(expansion):
                yield node, said, factor
            if not node.children:
                yield node, *self._word(node.i, example, words, before)
                if spellings[node.i]:
                    said = f"{words[node.i].spelling} is spelt “{example.tokens[node.i]}”"
                    yield node, said, spellings[node.i]
                before.add(node.i)

    def _word(
        self, at: int, example: Example, words: Sequence[Word], before: set[int]
    ) -> tuple[str, Factor]:
        model, tokens, said = self.model, example.tokens, f"“{example.tokens[at]}”"
        if self.ranking == "sd":
            for expansion, head, other in example.surface:
                if other == at:
                    factor = model.surface.factor(expansion, words[head], words[at])
                    return f"{said} under “{tokens[head]}”", factor
        if self.ranking in ("sd", "lexcat"):
            return said, model.vocabulary.alone(words[at])
        seen = {own[:3] for own in example.links if is_seen_by(self.ranking, own.slash, own.reach)}
        conditions, roles = [], []
        for functor, slot, argument in sorted(seen):
            if argument == at and functor in before:
                conditions.append(Condition(words[functor], slot, False))
                roles.append(f"as argument {slot} of “{tokens[functor]}”")
            elif functor == at and argument in before:
                conditions.append(Condition(words[argument], slot, True))
                roles.append(f"with “{tokens[argument]}” as argument {slot}")
        said += f" {listed(roles)}" if roles else ""
        return said, model.dependent(self.ranking).factor(words[at], conditions)
