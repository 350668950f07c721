"""Lexical selection: which trees the words of a sentence bring to the chart.

Pass 1 ignores features, so all the entries that give a word the same lemma, tree and further
anchors make one `Selection`, and one `Instance` at each place where the word stands. The entries
come apart again in pass 3.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import SILENT, Analysis, Description, Entry, Filler
from engine.grammar.trees import ElementaryTree, Kind, Mark, Node
from engine.tag.plan import Plan, Route, Slot, finished_slot
from engine.tokens import Sentence

NO_TREE = ""
"""The supertag of a further anchor or a fixed word, which belongs to another word's tree."""

_MOST_WORDS_REMEMBERED = 2_000

Plans: TypeAlias = dict[tuple[ElementaryTree, int | None, tuple[int, ...], Hashable], Plan]
"""By tree, head, silent anchors, and all else in the grammar that a plan depends on."""

_Listing: TypeAlias = tuple[tuple[str, ...], tuple[Filler, ...]]
"""An entry's trees and further anchors."""


class Choice(NamedTuple):
    """A lexical entry at an anchor. Derivations that differ in a choice are different."""

    lemma: str
    pos: str
    text: str
    """The features as written; equal texts mean equal features."""
    features: tuple[Description, ...]
    is_default: bool = False
    word: str = ""
    """The form, where no sentence gives it: in a translation."""


class Selection(NamedTuple):
    """A tree as a word selects it. `head` is the node that the word stands at."""

    tree: ElementaryTree
    head: int | None
    fillers: tuple[tuple[int, Filler], ...]
    choices: tuple[Choice, ...]

    @property
    def lemma(self) -> str:
        return self.tree.lemma or self.choices[0].lemma


class Kept(NamedTuple):
    """What a supertagger leaves a word: some trees, each in its likeliest part of speech."""

    trees: frozenset[str]
    parts_of_speech: Mapping[str, float]


class Instance(NamedTuple):
    """A selection at a position, counted from 0. A tree with no word has none."""

    selection: Selection
    position: int | None
    plan: Route
    further: dict[int, dict[int | None, tuple[Choice, ...]]]
    """For each further anchor, the choices at each position that can fill it; `None` if silent."""
    finished: tuple[Slot, ...]

    @property
    def tree(self) -> ElementaryTree:
        return self.selection.tree


Choices: TypeAlias = Callable[[Instance, Any], tuple[Choice, ...]]
"""The lexical entries that an item of an instance offers; none unless it is an anchor's."""


def lexical_choice(analysis: Analysis, features: tuple[Description, ...] = ()) -> Choice:
    features += analysis.features
    return Choice(analysis.lemma, analysis.pos, " ".join([f.text for f in features]), features)


class Selector:
    """Selects trees from one grammar, and remembers what does not depend on the sentence."""

    def __init__(self, grammar: Grammar, plans: Plans) -> None:
        self.grammar = grammar
        self._by_word: dict[tuple[tuple[str, ...], str], list[Selection]] = {}
        self._by_entries: dict[frozenset[_Listing], frozenset[str]] = {}
        self._plans = plans
        self._finished_slots: dict[tuple[Kind, Hashable], Slot] = {}
        self._finished_by_tree: dict[str, tuple[Slot, ...]] = {}
        self._unanchored: dict[str, list[Selection]] = {}
        self._selective: dict[str, set[frozenset[str]]] = {}
        for tree in sorted(grammar.trees.values(), key=lambda tree: tree.name):
            if not tree.anchors:
                selections = self._unanchored.setdefault(next(iter(tree.words), SILENT), [])
                selections.append(Selection(tree, tree.head, (), ()))
            for node in tree.selective:
                self._selective.setdefault(node.label, set()).add(self._allowed(node))
        self.wordless = self.selections((SILENT,))
        self._nullable = {s.tree.root.label for s in self.wordless if s.tree.kind is Kind.INITIAL}
        families = frozenset(grammar.families.items() if self._selective else ())
        lists = frozenset(allowed for own in self._selective.values() for allowed in own)
        self._setting = frozenset([grammar.adjunction, frozenset(self._nullable), families, lists])

    def selections(self, spellings: tuple[str, ...], tag: str = "") -> list[Selection]:
        """What a token selects under any of its spellings, in an order that no file decides."""
        selections = self._by_word.get((spellings, tag))
        if selections is None:
            if len(self._by_word) >= _MOST_WORDS_REMEMBERED:
                self._by_word = {}
            selections = self._anchored(self._readings(spellings, tag))
            selections += [s for word in spellings for s in self._unanchored.get(word, ())]
            self._by_word[spellings, tag] = selections
        return selections

    def _readings(self, spellings: tuple[str, ...], tag: str) -> list[tuple[Analysis, Entry]]:
        lexicon, word = self.grammar.lexicon, spellings[0]
        listed = [pair for spelling in spellings for pair in lexicon.listed(spelling)]
        if tag:
            return [p for p in listed if p[0].pos == tag] or list(lexicon.guessed(word, tag))
        if word == SILENT or word in self.grammar.fixed_words or lexicon.lists(word):
            return listed
        return listed + list(lexicon.guessed(word))

    def _anchored(
        self, readings: Iterable[tuple[Analysis, Entry]], only: frozenset[str] | None = None
    ) -> list[Selection]:
        grammar = self.grammar
        grouped: dict[tuple[str, int, tuple[tuple[int, Filler], ...], str], set[Choice]] = {}
        for analysis, entry in readings:
            choice = lexical_choice(analysis, entry.features)
            if any(entry is default for default in grammar.lexicon.defaults.get(entry.pos, ())):
                choice = choice._replace(is_default=True)
            names = entry.trees if only is None else only & self._listed([entry])
            for tree in grammar.expand(names):
                if anchored := entry.anchoring(tree):
                    grouped.setdefault((tree.name, *anchored, choice.lemma), set()).add(choice)
        return [
            Selection(grammar.trees[name], head, fillers, tuple(sorted(choices)))
            for (name, head, fillers, _), choices in sorted(grouped.items())
        ]

    def _listed(self, entries: Iterable[Entry]) -> frozenset[str]:
        """The names of the trees that these entries anchor. Many words share one answer."""
        key = frozenset([(entry.trees, entry.anchors) for entry in entries])
        names = self._by_entries.get(key)
        if names is None:
            if len(self._by_entries) >= _MOST_WORDS_REMEMBERED:
                self._by_entries = {}
            names = self._by_entries[key] = frozenset(
                tree.name
                for entry in (Entry(trees, anchors=anchors) for trees, anchors in key)
                for tree in self.grammar.expand(entry.trees)
                if entry.anchoring(tree)
            )
        return names

    def supertags(self, spellings: tuple[str, ...], tag: str) -> frozenset[str]:
        """The trees of `selections` by name, and `NO_TREE` if the word may be in another's."""
        grammar = self.grammar
        names = self._listed([entry for _, entry in self._readings(spellings, tag)])
        more = [own.tree.name for word in spellings for own in self._unanchored.get(word, ())]
        words = [*spellings, *(own for word in spellings for own in grammar.lexicon.lemmas(word))]
        if any(word in grammar.fixed_words or grammar.lexicon.has_filler(word) for word in words):
            more.append(NO_TREE)
        return names.union(more) if more else names

    def kept(self, spellings: tuple[str, ...], tag: str, kept: Kept) -> list[Selection]:
        """As `selections`, without making those that a supertagger has ruled out."""
        selections = self._anchored(self._readings(spellings, tag), kept.trees)
        if weights := kept.parts_of_speech:
            ranked = sorted(
                (own._replace(choices=(choice,)) for own in selections for choice in own.choices),
                key=lambda own: weights.get(own.choices[0].pos, 0),
            )
            selections = sorted({own.tree: own for own in ranked}.values(), key=_name)
        unanchored = [own for word in spellings for own in self._unanchored.get(word, ())]
        return selections + [own for own in unanchored if own.tree.name in kept.trees]

    def instances(self, sentence: Sentence, kept: Sequence[Kept] | None = None) -> list[Instance]:
        """Every selected tree whose words are all there, and which has room on both sides."""
        instances = []
        last = len(sentence.tokens) - 1
        for position, selection in self.candidates(sentence, kept):
            tree = selection.tree
            if tree.words and not all(word in sentence.positions for word in tree.words):
                continue
            further = {node: self.fill(filler, sentence) for node, filler in selection.fillers}
            if further and not all(further.values()):
                continue
            plan = self.plan(selection, position)
            start = plan.start
            if position is None or start.need_left <= position <= last - start.need_right:
                instances.append(Instance(selection, position, plan, further, self.finished(tree)))
        return instances

    def candidates(
        self, sentence: Sentence, kept: Sequence[Kept] | None = None
    ) -> Iterator[tuple[int | None, Selection]]:
        for position, word in enumerate(zip(sentence.spellings, sentence.tags, strict=True)):
            for selection in self.kept(*word, kept[position]) if kept else self.selections(*word):
                yield position, selection
        for selection in self.wordless:
            yield None, selection

    def fill(self, filler: Filler, sentence: Sentence) -> dict[int | None, tuple[Choice, ...]]:
        """Where in a sentence a further anchor can be filled, and with which entries."""
        places: dict[int | None, tuple[Choice, ...]] = {}
        if SILENT in filler.words:
            places[None] = (Choice(SILENT, filler.pos, "", ()),)
        for position in sorted({p for word in filler.words for p in self._places(word, sentence)}):
            readings = {
                lexical_choice(analysis)
                for spelling in sentence.spellings[position]
                for analysis in self.grammar.lexicon.fillings(spelling, filler)
                if not analysis.pos or sentence.tags[position] in ("", analysis.pos)
            }
            if readings:
                places[position] = tuple(sorted(readings))
        return places

    def _places(self, word: str, sentence: Sentence) -> list[int]:
        """The positions at which a word stands, as itself or as a form's lemma."""
        return [*sentence.positions.get(word, ()), *sentence.lemmas.get(word, ())]

    def plan(self, selection: Selection, position: int | None) -> Plan:
        tree, head, fillers, _ = selection
        silent = tuple([node for node, filler in fillers if SILENT in filler.words])
        if position is None and head is not None:
            silent += (head,)
        plan = self._plans.get((tree, head, silent, self._setting))
        if plan is None:
            multiple = self.grammar.adjunction == "multiple"
            plan = Plan(tree, head, silent, self._nullable, multiple, self.adjuncts)
            plan = self._plans.setdefault((tree, head, silent, self._setting), plan)
        return plan

    def _allowed(self, node: Node) -> frozenset[str]:
        return frozenset(tree.name for tree in self.grammar.expand(node.constraint.allowed or ()))

    def adjuncts(self, node: Node) -> Hashable:
        """The class of trees that may adjoin at a node: its label, with its SA list if any."""
        return (node.label, self._allowed(node)) if node.constraint.allowed else node.label

    def finished(self, tree: ElementaryTree) -> tuple[Slot, ...]:
        """The classes that a finished tree is summed up under."""
        slots = self._finished_by_tree.get(tree.name)
        if slots is None:
            label = tree.root.label
            classes: list[Hashable] = [label]
            if tree.kind is not Kind.INITIAL:
                lists = sorted(self._selective.get(label, ()), key=sorted)
                classes += [(label, allowed) for allowed in lists if tree.name in allowed]
            slots = tuple(self._summary(label, tree.kind, adjuncts) for adjuncts in classes)
            self._finished_by_tree[tree.name] = slots
        return slots

    def _summary(self, label: str, kind: Kind, adjuncts: Hashable) -> Slot:
        return self._finished_slots.setdefault(
            (kind, adjuncts), finished_slot(label, kind, adjuncts)
        )


def _name(selection: Selection) -> str:
    return selection.tree.name


def choices_at(
    instance: Instance, item: tuple[int, Slot, int, int, int, int]
) -> tuple[Choice, ...]:
    """The `Choices` of a parse."""
    _, slot, i, _, _, l = item
    if slot.mark not in (Mark.ANCHOR, Mark.COANCHOR):
        return ()
    if slot.node == instance.selection.head:
        return instance.selection.choices
    return instance.further[slot.node][i if l > i else None]
