"""Which trees a word may anchor: those it was seen with, and those it may yet be seen with.

A word's chance of a new tree is estimated as Witten and Bell do, and shared out among the trees of
its tag by how many lemmas have each. It gets those whose share passes a threshold. They are always
the tag's first few, so a handful of families serves the whole lexicon.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from engine.formats.penn import ALL_BRACKETS, escaped, unescaped
from engine.grammar.lexicon import Analysis, Entry, Lexicon
from engine.learning.extraction.lemmas import lemmatize

_LEAST_CHANCE = 0.0005
"""Of a tree that a word has not been seen with."""
_LEAST_CHANCE_OF_TAG = 0.01
"""Of a tag that a form has not been seen with."""
_OFTEN = 10
"""A word seen so often is listed with a capital too, whether or not it began a sentence."""
_FAMILY_SIZES = (2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256)


class Anchoring(NamedTuple):
    form: str
    lemma: str
    tag: str
    tree: str


class _Families:
    """`NN_8` holds the eight trees that the most lemmas tagged NN have."""

    def __init__(self, trees_of: Mapping[tuple[str, str], Counter[str]]) -> None:
        lemmas: dict[str, Counter[str]] = defaultdict(Counter)
        for (_, tag), trees in trees_of.items():
            lemmas[tag].update(trees.keys())
        self._shares = {
            tag: [(tree, own[tree] / total) for tree in _ranked(own)]
            for tag, own in lemmas.items()
            if (total := own.total())
        }
        self._likely: dict[tuple[str, float], tuple[str, ...]] = {}
        self.members: dict[str, tuple[str, ...]] = {}

    def entry(self, tag: str, novelty: float, own: Counter[str]) -> Entry:
        """For a word with these trees of its own, and this chance of needing another."""
        if (tag, novelty) not in self._likely:
            shares = self._shares[tag]
            wanted = sum(share * novelty >= _LEAST_CHANCE for _, share in shares)
            size = max([size for size in _FAMILY_SIZES if size <= wanted], default=0)
            size = len(shares) if wanted == len(shares) <= _FAMILY_SIZES[-1] else size
            self._likely[tag, novelty] = tuple([tree for tree, _ in shares[:size]])
        likely = self._likely[tag, novelty]
        if all(tree in own for tree in likely):
            return Entry(tuple(_ranked(own)) or (self._shares[tag][0][0],), tag)
        family = f"{tag}_{len(likely)}"
        self.members[family] = likely
        return Entry((*(tree for tree in _ranked(own) if tree not in likely), family), tag)


def _ranked(counts: Counter[str]) -> list[str]:
    return sorted(counts, key=lambda name: (-counts[name], name))


def build_lexicon(counts: Counter[Anchoring]) -> tuple[Lexicon, dict[str, tuple[str, ...]]]:
    """The lexicon, and the families that it names."""
    trees_of: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    tags_of: dict[str, Counter[str]] = defaultdict(Counter)
    lemma_of = {}
    for (form, lemma, tag, tree), count in counts.items():
        trees_of[lemma, tag][tree] += count
        tags_of[form][tag] += count
        lemma_of[form, tag] = lemma
    families = _Families(trees_of)
    entries: dict[str, tuple[Entry, ...]] = {}
    for (lemma, tag), own in sorted(trees_of.items()):
        entry = families.entry(tag, _novelty(own), own)
        entries[lemma] = (*entries.get(lemma, ()), entry)
    open_tags = _open_tags(tags_of)
    defaults = {tag: (families.entry(tag, share, Counter()),) for tag, share in open_tags.items()}
    unknown = tuple([Analysis("", tag) for tag in open_tags])
    morphology = _morphology(tags_of, lemma_of, open_tags)
    lexicon = Lexicon(entries, morphology, {}, defaults, unknown)
    return lexicon, dict(sorted(families.members.items(), key=_by_tag_and_size))


def _by_tag_and_size(family: tuple[str, tuple[str, ...]]) -> tuple[str, int]:
    return family[0].rpartition("_")[0], len(family[1])


def _novelty(seen: Counter[str]) -> float:
    """The chance that the next one is new (Witten and Bell 1991)."""
    return len(seen) / (len(seen) + seen.total())


def _open_tags(tags_of: Mapping[str, Counter[str]]) -> dict[str, float]:
    """An unseen word's chance of each tag, going by the words that were seen least."""
    least = min(tags.total() for tags in tags_of.values())
    rare = Counter(tag for tags in tags_of.values() if tags.total() == least for tag in tags)
    shares = {tag: rare[tag] / rare.total() for tag in _ranked(rare)}
    return {tag: share for tag, share in shares.items() if share >= _LEAST_CHANCE}


def _morphology(
    tags_of: Mapping[str, Counter[str]],
    lemma_of: Mapping[tuple[str, str], str],
    open_tags: Mapping[str, float],
) -> dict[str, tuple[Analysis, ...]]:
    # How often a form that has one tag has another too: VBD and VBN, or NN and JJ.
    together: dict[str, Counter[str]] = defaultdict(Counter)
    for tags in tags_of.values():
        for tag in tags if tags.total() > 1 else ():
            together[tag].update(tags.keys())
    readings: dict[str, dict[str, str]] = {}
    for form, tags in tags_of.items():
        own = readings[form] = {tag: lemma_of[form, tag] for tag in _ranked(tags)}
        others = together[main := next(iter(own))]
        for tag in _ranked(others):
            is_likely = others[tag] / others[main] * _novelty(tags) >= _LEAST_CHANCE_OF_TAG
            if is_likely and tag in open_tags and tag not in own:
                own[tag] = lemmatize(form, tag)
    for form, own in list(readings.items()):
        for variant in _variants(form, tags_of):
            readings[variant] = own | readings.get(variant, {})
    return {
        form: tuple([Analysis(lemma, tag) for tag, lemma in own.items()])
        for form, own in sorted(readings.items())
    }


def _variants(form: str, tags_of: Mapping[str, Counter[str]]) -> list[str]:
    """Other spellings that read as this form does: `-LRB-`, and a capital at a sentence's start."""
    variants = [escaped(form), escaped(form, ALL_BRACKETS), unescaped(form, ALL_BRACKETS)]
    capitalised = form.capitalize()
    if form.islower() and (capitalised in tags_of or tags_of[form].total() >= _OFTEN):
        variants.append(capitalised)
    return [variant for variant in variants if variant != form]
