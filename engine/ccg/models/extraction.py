"""The grammar that a corpus implies: the rules that it uses, and its words' categories."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from engine.ccg.categories import Category
from engine.ccg.grammar import RANKINGS, RULES
from engine.ccg.models import file as model_file
from engine.ccg.models.counts import Counts
from engine.ccg.models.model import Model
from engine.ccg.models.rebuilding import Rebuilt
from engine.ccg.models.vocabulary import PAPERS_RARITY
from engine.errors import FileError
from engine.formats import native
from engine.formats.ccg import table_entry
from engine.formats.ccg_writer import spell_grammar
from engine.formats.loading import refuse_errors
from engine.formats.notation import NotationError
from engine.formats.options import ReadOptions
from engine.formats.output import write_text
from engine.formats.source import Source, read_source
from engine.formats.toml_values import Values
from engine.grammar.grammar import Grammar
from engine.limits import Limits
from engine.wording import counted

GRAMMAR, MODEL = "grammar.toml", "model.json"
_BEAM = 10_000
_EXAMPLES = 5
_UNTAGGED = "X"


class Table(NamedTuple):
    """A user's entries for the table of coindexation, as written and as read."""

    texts: tuple[str, ...] = ()
    entries: tuple[Category, ...] = ()


def read_table(path: Path, options: ReadOptions) -> Table:
    """The `coindexation` of a TOML file, which may be a whole grammar."""
    values = Values(read_source(path, options.limits, options.encoding), options.limits)
    if "coindexation" not in values.toml.data:
        message = "expected a list such as coindexation = ['NP_i/N_i']"
        raise FileError.at(values.toml.key_at(()), message)
    entries = {}
    for place, text in values.texts(("coindexation",), values.toml.data["coindexation"]):
        try:
            entries[text] = table_entry(text, {})
        except NotationError as error:
            values.error(place, error.message, error.offset)
    if errors := [problem for problem in values.problems if problem.severity == "error"]:
        raise FileError(errors)
    return Table(tuple(entries), tuple(entries.values()))


class Extraction(NamedTuple):
    text: str
    """Of the grammar's file."""
    model: Model

    def grammar(self, limits: Limits) -> Grammar:
        """As it would be read from its folder."""
        read = refuse_errors(native.read_text(Source(GRAMMAR, self.text), limits))
        assert read.categorial is not None
        learnt = self.model.ranked_by(read.ranking)
        return replace(read, categorial=replace(read.categorial, learnt=learnt))

    def write(self, folder: Path) -> None:
        """The grammar comes last, so that it never links a model that is not there."""
        folder.mkdir(parents=True, exist_ok=True)
        model_file.write(self.model, folder / MODEL)
        write_text(folder / GRAMMAR, self.text)


def extract(corpus: Sequence[Rebuilt], table: Table, rare: int | None = None) -> Extraction:
    counts = Counts.of([own.example for own in corpus], rare)
    used: dict[str, Counter[str]] = defaultdict(Counter)
    for own in corpus:
        for setting, value in own.settings:
            used[setting][value] += 1
    short = (" ".join(own.example.tokens) for own in corpus if 5 <= len(own.entries) <= 12)
    settings = {
        "description": f"Extracted from {counted(len(corpus), 'derivation')}.",
        "start": _commonest_first(used["start"]),
        "rules": [rule for rule in RULES if rule in used["rules"]],
        "degree": max(map(int, used["degree"]), default=1),
        "normal_form": True,
        **{own: _commonest_first(used[own]) for own in ("changes", "conjunctions", "punctuation")},
        **({"coindexation": list(table.texts)} if table.texts else {}),
        "model": MODEL,
        "ranking": RANKINGS[0],
        "beam": _BEAM,
        "examples": [text for text, _ in zip(short, range(_EXAMPLES), strict=False)],
    }
    return Extraction(spell_grammar(settings, *_lexicon(corpus, counts.rare)), Model(counts))


def _lexicon(
    corpus: Sequence[Rebuilt], rare: int
) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    """The words' categories, and those of each part of speech, which rare words have instead.

    In a small corpus a word may be listed and yet, by the paper's measure, rare. It has both.
    """
    of_word: dict[str, Counter[str]] = defaultdict(Counter)
    leaves = Counter[tuple[str, str, str]]()
    for own in corpus:
        leaves.update(zip(own.example.tokens, own.example.tags, own.entries, strict=True))
    for (word, _, entry), count in leaves.items():
        of_word[word][entry] += count
    of_tag: dict[str, Counter[str]] = defaultdict(Counter)
    of_seldom: dict[str, Counter[str]] = defaultdict(Counter)
    tags: dict[str, set[str]] = defaultdict(set)
    for (word, tag, entry), count in leaves.items():
        of_tag[tag][entry] += count
        if of_word[word].total() <= max(rare, PAPERS_RARITY):
            of_seldom[tag][entry] += count
            tags[word].add(tag)
    defaults = {tag: _commonest_first(of_seldom[tag] or of_tag[tag]) for tag in sorted(of_tag)}
    lexicon = {}
    for word, seen in sorted(of_word.items()):
        if seen.total() > rare or "" in tags[word]:
            others = [entry for tag in sorted(tags[word] - {""}) for entry in defaults[tag]]
            lexicon[word] = list(dict.fromkeys([*_commonest_first(seen), *others]))
    return lexicon, {tag or _UNTAGGED: own for tag, own in defaults.items()}


def _commonest_first(counts: Counter[str]) -> list[str]:
    return sorted(counts, key=lambda text: (-counts[text], text))
