"""F, the counts of training events, from which all five models are estimated."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from engine.ccg.models.events import Example, Expansion, Word
from engine.ccg.models.vocabulary import stand_in, usual_rarity
from engine.learning.counts import Row

COLUMNS = {
    "tops": ("category", "lexical category"),
    "expansions": Expansion._fields,
    "words": ("word", "part of speech", "lexical category"),
    "surface": ("parent", "head child", "other child", "head word", *Word._fields),
    "dependencies": (*Word._fields, "slot", *Word._fields, "slash", "reach"),
}


def surface_row(expansion: Expansion, head: Word, other: Word) -> Row:
    return expansion.parent, expansion.head, expansion.other, head.spelling, *other


class Counts(NamedTuple):
    tables: dict[str, Counter[Row]]
    sentences: int
    rare: int
    """A word that was seen at most this often is its part of speech, except in `words`."""

    @classmethod
    def of(cls, examples: Sequence[Example], rare: int | None = None) -> "Counts":
        frequency = Counter(token for example in examples for token in example.tokens)
        rare = usual_rarity(frequency.total()) if rare is None else rare
        tables = {name: Counter[Row]() for name in COLUMNS}
        for tokens, tags, categories, expansions, surface, links in examples:
            leaves = list(zip(tokens, tags, categories, strict=True))
            words = [Word(c, stand_in(w, tag, frequency[w] <= rare)) for w, tag, c in leaves]
            tables["tops"][expansions[0][:2]] += 1
            tables["expansions"].update(expansions)
            tables["words"].update(leaves)
            tables["surface"].update(surface_row(own, words[h], words[d]) for own, h, d in surface)
            tables["dependencies"].update(
                (*words[functor], str(slot), *words[argument], slash, reach.name.lower())
                for functor, slot, argument, slash, reach in links
            )
        return cls(tables, len(examples), rare)
