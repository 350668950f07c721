"""What a selected thing is in each of the other views of a CCG parse."""

from engine.ccg.categories import Category
from engine.ccg.reading import CcgReading, Node
from engine.ccg.trace import CcgTrace
from engine.grammar.grammar import Grammar
from workbench.figures.selection import Selection
from workbench.figures.targets import (
    Attachment,
    CategoryNamed,
    ChartItem,
    Filled,
    Lemma,
    OrBranch,
    RuleNamed,
    Span,
    Target,
    Used,
    Word,
)


def lemmas_at(trace: CcgTrace, position: int) -> list[str]:
    """The keys of the lexicon that a word is found under."""
    entries = trace.run.grammar.lexicon.entries
    return [word for word in trace.run.sentence.spellings[position] if word in entries]


def spelling_of(grammar: Grammar, lemmas: list[str], category: Category) -> str | None:
    """How these words' entries, or else the defaults, write a category."""
    assert grammar.categorial is not None
    lexicon, categories = grammar.lexicon, grammar.categorial.categories
    lists = [*(lexicon.entries[lemma] for lemma in lemmas), *lexicon.defaults.values()]
    texts = (text for entries in lists for entry in entries for text in entry.trees)
    return next((text for text in texts if categories[text] == category), None)


def filler_of(reading: CcgReading, number: int) -> Node:
    """The step that completes a dependency."""
    return next(node for node in reading.nodes if reading.dependencies[number] in node.filled)


def parent_of(reading: CcgReading, number: int) -> Node:
    return next(node for node in reading.nodes if reading.nodes[number] in node.children)


def select(target: Target | None, trace: CcgTrace, reading: CcgReading | None) -> Selection:
    selection = Selection(target, set() if target is None else {target})
    _Resolver(selection, trace, reading).resolve(target)
    return selection


class _Resolver:
    def __init__(self, selection: Selection, trace: CcgTrace, reading: CcgReading | None) -> None:
        self._selection, self._lit = selection, selection.lit
        self._trace, self._reading = trace, reading
        self._nodes = reading.nodes if reading else []
        self._numbers = {self._item_of(node.step): n for n, node in enumerate(self._nodes)}

    def _item_of(self, step: int) -> int:
        return self._trace.chart.steps[step][1]

    def resolve(self, target: Target | None) -> None:
        selection, trace, reading = self._selection, self._trace, self._reading
        leaves = reading.leaves if reading else []
        match target:
            case Word(position):
                selection.span = Span(position, position + 1)
                self._lit.add(selection.span)
                self._come_from(position)
                self._steps([leaf for leaf in leaves if leaf.i == position])
            case Span(i, l):
                selection.span = target
                self._lit.update(map(Word, range(i, l)))
                self._lit.update(map(ChartItem, trace.by_span.get((i, l), ())))
                self._lit.update(
                    Used(n) for n, node in enumerate(self._nodes) if (node.i, node.l) == (i, l)
                )
            case Used(number):
                self._phrase(self._nodes[number].step)
            case ChartItem(item) if item in self._numbers:
                self._phrase(self._nodes[self._numbers[item]].step)
            case ChartItem(item):
                self._phrase(trace.chart.first_step(item))
            case OrBranch(branch):
                self._phrase(branch.steps[0])
            case Attachment(number) if reading:
                parent = parent_of(reading, number)
                self._steps([parent])
                self._lit.update((Word(parent.word), Word(self._nodes[number].word)))
            case Filled(number) if reading:
                dependency = reading.dependencies[number]
                self._steps([filler_of(reading, number)])
                self._lit.update((Word(dependency.functor), Word(dependency.argument)))
            case Lemma(name):
                self._steps([leaf for leaf in leaves if name in lemmas_at(trace, leaf.i)])
                selection.entry = target
            case CategoryNamed(name):
                wanted = trace.run.categorial.categories.get(name)
                self._steps([leaf for leaf in leaves if leaf.rule.conclusion.category == wanted])
            case RuleNamed(name):
                self._steps([node for node in self._nodes if trace.entry_of(node.step) == name])
                selection.entry = target

    def _steps(self, nodes: list[Node]) -> None:
        for node in nodes:
            self._step(node.step)

    def _phrase(self, step: int) -> None:
        """A step with its words and, if the parse takes it, the arcs that it makes."""
        self._step(step)
        i, _, _, l = self._trace.extent(self._item_of(step))
        self._lit.update(map(Word, range(i, l)))
        for node in (node for node in self._nodes if node.step == step):
            assert self._reading is not None
            self._lit.update(Filled(self._reading.dependencies.index(own)) for own in node.filled)
            if len(node.children) == 2:
                self._lit.add(Attachment(self._nodes.index(node.children[1 - node.rule.head])))

    def _step(self, step: int) -> None:
        selection, trace, item = self._selection, self._trace, self._item_of(step)
        i, _, _, l = trace.extent(item)
        selection.steps.add(step)
        self._lit.update((ChartItem(item), Span(i, l)))
        if item in self._numbers:
            self._lit.add(Used(self._numbers[item]))
        if selection.item is None:
            selection.item, selection.step = item, step
            selection.span = selection.span or Span(i, l)
        if name := trace.entry_of(step):
            self._lit.add(RuleNamed(name))
            selection.entry = selection.entry or RuleNamed(name)
        elif not trace.premises(step):
            self._lit.add(Word(i))
            self._come_from(i)
            category = trace.constituent(item).category
            if text := spelling_of(trace.run.grammar, lemmas_at(trace, i), category):
                self._lit.add(CategoryNamed(text))

    def _come_from(self, position: int) -> None:
        for lemma in map(Lemma, lemmas_at(self._trace, position)):
            self._lit.add(lemma)
            self._selection.entry = self._selection.entry or lemma
