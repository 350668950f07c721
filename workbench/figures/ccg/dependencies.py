"""Surface dependencies against predicate-argument ones, and a TAG's semantic arcs beside them."""

from collections import Counter
from collections.abc import Collection, Hashable, Sequence

from engine.ccg.categories import Reach
from engine.ccg.reading import CcgReading
from engine.ccg.signs import Dependency
from engine.tag.reading import Reading
from engine.wording import listed
from workbench.figures.arcs import Arrow, arcs_around, graph, spacing
from workbench.figures.ccg.categories import plain
from workbench.figures.parses import sample
from workbench.figures.shapes import Dash, Figure, Font, Ink, boxed, column, flow, frame, row
from workbench.figures.targets import Attachment, Filled, Note, Target, Word
from workbench.figures.typesetting import BODY, SMALL, TINY, Typesetter

_LOOKS = {
    Reach.LOCAL: (Ink.TEXT, Dash.SOLID, 1.2),
    Reach.BOUNDED: (Ink.ACCENT, Dash.DASHED, 1.6),
    Reach.UNBOUNDED: (Ink.CURRENT, Dash.DOTTED, 2.4),
}
_LACKING = " ★"
_MARGIN = 84

Pair = frozenset[Hashable]
"""Two words that an arc joins, whichever way it points and whatever its label."""


def triple(reading: CcgReading, own: Dependency) -> str:
    return f"⟨{reading.tokens[own.functor]}, {own.slot}, {reading.tokens[own.argument]}⟩"


def lacking(reading: CcgReading) -> list[Dependency]:
    """The dependencies between words that no surface arc joins."""
    joined = {frozenset((arc.head, arc.dependent)) for arc in reading.surface}
    return [d for d in reading.dependencies if frozenset((d.functor, d.argument)) not in joined]


def _occurrences(tokens: Sequence[str]) -> list[Hashable]:
    """Each word as its n-th occurrence, since two grammars may split a sentence differently."""
    seen: Counter[str] = Counter()
    keys: list[Hashable] = []
    for word in map(str.casefold, tokens):
        seen[word] += 1
        keys.append((word, seen[word]))
    return keys


def _semantic_arcs(reading: Reading) -> list[tuple[int, str, int]]:
    return [
        (head.position, label, dependent.position)
        for head, label, dependent in reading.dependencies.semantic
        if head.position is not None and dependent.position is not None
    ]


def word_pairs(reading: Reading | CcgReading) -> set[Pair]:
    keys = _occurrences(reading.tokens)
    if isinstance(reading, Reading):
        return {frozenset((keys[a], keys[b])) for a, _, b in _semantic_arcs(reading)}
    return {frozenset((keys[d.functor], keys[d.argument])) for d in reading.dependencies}


def _between_words(reading: CcgReading, arrows: Sequence[Arrow]) -> list[Hashable]:
    """Arcs between words, which two sentences can share. The reach is no part of them."""
    words = [token.casefold() for token in reading.tokens]
    return [(words[own.tail], own.label.split()[0], words[own.tip]) for own in arrows]


class CcgDependencyFigures:
    """Arcs are lit if the `other` sentence has them or, with none, if the `tag` parse does."""

    def __init__(
        self,
        typesetter: Typesetter,
        reading: CcgReading,
        other: CcgReading | None = None,
        tag: Reading | None = None,
        is_chosen: bool = True,
    ) -> None:
        self._set, self._reading, self._other, self._tag = typesetter, reading, other, tag
        self._is_chosen = is_chosen
        self._above, self._below = self._surface(), self._deep()
        if other is not None:
            theirs = CcgDependencyFigures(typesetter, other)
            self._above = self._lit(self._above, _between_words(other, theirs._above))
            self._below = self._lit(self._below, _between_words(other, theirs._below))
        elif tag is not None:
            self._below = _lit_pairs(self._below, reading.tokens, word_pairs(tag))

    def _target(self, target: Target) -> Target:
        return target if self._is_chosen else Note()

    def _lit(self, arrows: list[Arrow], theirs: Collection[Hashable]) -> list[Arrow]:
        pairs = zip(arrows, _between_words(self._reading, arrows), strict=True)
        return [arrow._replace(is_shared=arc in theirs) for arrow, arc in pairs]

    def _surface(self) -> list[Arrow]:
        nodes, tokens = self._reading.nodes, self._reading.tokens
        numbers = {node: number for number, node in enumerate(nodes)}
        arrows = []
        for node in (node for node in nodes if len(node.children) == 2):
            child = node.children[1 - node.rule.head]
            label, target = plain(child.rule.conclusion), self._target(Attachment(numbers[child]))
            tip = f"⟨{tokens[node.word]}, {child.rule.conclusion}, {tokens[child.word]}⟩"
            arrows.append(Arrow(node.word, child.word, label, *_LOOKS[Reach.LOCAL], target, tip))
        return arrows

    def _deep(self) -> list[Arrow]:
        lacks, arrows = set(lacking(self._reading)), []
        for number, own in enumerate(self._reading.dependencies):
            functor, slot, argument, reach = own
            name = reach.name.lower()
            label = str(slot) + f" {name}" * bool(reach) + _LACKING * (own in lacks)
            tip = f"{triple(self._reading, own)}: {name}"
            target = self._target(Filled(number))
            arrows.append(Arrow(functor, argument, label, *_LOOKS[reach], target, tip))
        return [arrow for arrow in arrows if arrow.tail != arrow.tip]

    def _word(self, position: int) -> Figure:
        font = Font(16, bold=position == self._reading.nodes[0].word)
        text = self._set.text(self._reading.tokens[position], font)
        return text.standing_for(self._target(Word(position)), margin=3)

    def _titled(self, figure: Figure, *titles: str) -> Figure:
        sides = column(
            [
                self._set.paragraph(own, _MARGIN, SMALL._replace(bold=True), Ink.MUTED)
                for own in titles
            ],
            44,
            False,
        )
        sides.width, sides.baseline = _MARGIN, sides.height / 2
        return row([sides, figure], 8)

    def over_words(self, tag_name: str = "") -> Figure:
        words = [
            column([self._word(n), self._set.text(plain(leaf.rule.conclusion), TINY, Ink.MUTED)], 1)
            for n, leaf in enumerate(self._reading.leaves)
        ]
        centres = spacing(self._set, words, self._above, self._below)
        arcs = arcs_around(self._set, words, self._above, self._below, centres)
        figure = self._titled(arcs, "Surface", "Predicate– argument")
        if self._tag is None:
            return figure
        tokens = self._tag.tokens
        is_alike = tuple(tokens) == tuple(self._reading.tokens)
        words = [self._set.text(token, Font(16)) for token in tokens]
        arcs = arcs_around(self._set, words, (), self._of_tag(), centres if is_alike else None)
        return column([figure, self._titled(arcs, f"TAG: {tag_name}")], 0, centred=False)

    def _of_tag(self) -> list[Arrow]:
        assert self._tag is not None
        tokens = self._tag.tokens
        arrows = [
            Arrow(a, b, label, *_LOOKS[Reach.LOCAL], Note(), f"⟨{tokens[a]}, {label}, {tokens[b]}⟩")
            for a, label, b in _semantic_arcs(self._tag)
        ]
        return _lit_pairs(arrows, tokens, word_pairs(self._reading))

    def as_graphs(self, tag_name: str = "") -> Figure:
        """There is room for two, so a TAG's takes the place of the surface."""

        def drawn(name: str, words: Sequence[Figure], arrows: list[Arrow]) -> Figure:
            box = frame(Ink.FAINT, Ink.PAPER, radius=6)
            nodes = {place: boxed(word, box, 7, 3) for place, word in enumerate(words)}
            return column([self._set.heading(name), graph(self._set, nodes, arrows)], 12)

        words = list(map(self._word, range(len(self._reading.tokens))))
        deep = drawn("Predicate–argument", words, self._below)
        if self._tag is None:
            return row([drawn("Surface", words, self._above), deep], 44, "top")
        words = [self._set.text(token, Font(16)) for token in self._tag.tokens]
        return row([deep, drawn(f"TAG: {tag_name}", words, self._of_tag())], 44, "top")

    def key(self, width: float) -> Figure:
        looks = [(reach.name.lower(), *look) for reach, look in _LOOKS.items()]
        shared = ["in both sentences"] * bool(self._other) + ["joined by both grammars"] * bool(
            self._tag
        )
        if shared:
            looks.append((f"{'; '.join(shared)} ✓", Ink.GOOD, Dash.SOLID, 3.4))
        entries = [
            row([sample(dash, ink, line), self._set.text(name, SMALL, ink)], 5, "middle")
            for name, ink, dash, line in looks
        ]
        entries.append(self._set.text(f"{_LACKING} no surface arc joins these words", SMALL))
        return flow(entries, width, 18, "middle")

    def summary(self, width: float) -> Figure:
        lacks = [triple(self._reading, own) for own in lacking(self._reading)]
        text = (
            f"The surface arcs lack {listed(list(dict.fromkeys(lacks)), most=8)}."
            if lacks
            else "A surface arc joins the words of every predicate–argument arc."
        )
        return self._set.paragraph(text, width, BODY, Ink.MUTED)


def _lit_pairs(arrows: list[Arrow], tokens: Sequence[str], theirs: set[Pair]) -> list[Arrow]:
    keys = _occurrences(tokens)
    return [
        own._replace(is_shared=frozenset((keys[own.tail], keys[own.tip])) in theirs)
        for own in arrows
    ]
