"""Syntactic dependencies beside semantic ones, and the predicate variable that parts them."""

from collections.abc import Collection

from engine.grammar.trees import Kind
from engine.tag.dependencies import Change, Link
from engine.tag.derivation import Use
from engine.tag.reading import Reading
from workbench.figures.arcs import Arrow, arcs_around, graph
from workbench.figures.parses import sample
from workbench.figures.shapes import Dash, Figure, Font, Ink, boxed, column, flow, frame, row
from workbench.figures.targets import Attachment, Note, Target, Used, Word
from workbench.figures.typesetting import BODY, SMALL, TINY, Typesetter

_LOOKS = {
    Change.SAME: (Ink.TEXT, Dash.SOLID, 1.2, ""),
    Change.REVERSED: (Ink.ACCENT, Dash.DASHED, 1.5, " ⇄"),
    Change.REDIRECTED: (Ink.CURRENT, Dash.SOLID, 2.4, " ↪"),
}
_MOST_TRUNKS = 6

Triple = tuple[str, str, str]


def triple(link: Link) -> Triple:
    """An arc between lemmas, which two sentences can share."""
    return link.head.lemma, link.label, link.dependent.lemma


class DependencyFigures:
    """With `semantic` off, the lower arcs are the reversed reading of Schuler (1998)."""

    def __init__(
        self,
        typesetter: Typesetter,
        reading: Reading,
        semantic: bool,
        other: Reading | None = None,
        is_chosen: bool = True,
    ) -> None:
        self._set, self._reading, self._semantic = typesetter, reading, semantic
        self._other, self._is_chosen = other, is_chosen
        self._arcs = reading.dependencies
        tokens = reading.tokens
        wordless = [use for use in reading.uses if use.position is None]
        self._words = [*tokens, *(f"ε {use.tree.name}" for use in wordless)]
        self._place = {use: use.position or 0 for use in reading.uses}
        self._place |= {use: len(tokens) + n for n, use in enumerate(wordless)}
        self._name = "Semantic" if semantic else "Reversed"
        self._main = self._arcs.main if semantic else reading.uses[0]

    def _target(self, target: Target) -> Target:
        return target if self._is_chosen else Note()

    def _arrows(self, reading: str) -> list[Arrow]:
        links: list[Link] = getattr(self._arcs, reading)
        shared: Collection[Triple] = ()
        if self._other is not None:
            shared = set(map(triple, getattr(self._other.dependencies, reading)))
        arrows = []
        for n, link in enumerate(links):
            use = self._reading.uses[n + 1]
            change = self._arcs.change(n)
            if not self._semantic:
                change = Change.SAME if use.tree.kind is Kind.INITIAL else Change.REVERSED
            colour, dash, width, sign = _LOOKS[change]
            label = link.label + sign * (reading != "syntactic")
            tip = f"⟨{link.head.word}, {link.label}, {link.dependent.word}⟩: {change.value}"
            ends = self._place[link.head], self._place[link.dependent]
            target = self._target(Attachment(use.number))
            arrows.append(
                Arrow(*ends, label, colour, dash, width, target, tip, triple(link) in shared)
            )
        return arrows

    def _word(self, place: int, use: Use | None) -> Figure:
        font = Font(16, bold=use is self._main)
        text = self._set.text(self._words[place], font, Ink.TEXT if use else Ink.MUTED)
        is_token = place < len(self._reading.tokens)
        target = Used(use.number) if use and not is_token else Word(place)
        return text.standing_for(self._target(target), str(use.tree) if use else "", 3)

    def over_words(self) -> Figure:
        at = {place: use for use, place in self._place.items()}
        scope = {use: n for n, use in enumerate(self._arcs.scope_order(), 1)}
        words = []
        for place in range(len(self._words)):
            use = at.get(place)
            note = f"scope {scope[use]}" if use and self._semantic else ""
            note = (
                "main" + f" · {scope[use]}" * self._semantic if use and use is self._main else note
            )
            words.append(column([self._word(place, use), self._set.text(note, TINY, Ink.MUTED)], 1))
        lower = self._arrows(self._name.lower())
        arcs = arcs_around(self._set, words, self._arrows("syntactic"), lower)
        sides = column([self._set.heading("Syntactic"), self._set.heading(self._name)], 56, False)
        sides.baseline = sides.height / 2
        return row([sides, arcs], 22)

    def as_graphs(self) -> Figure:
        graphs = []
        for name in ("Syntactic", self._name):
            nodes = {
                place: boxed(self._word(place, use), frame(Ink.FAINT, Ink.PAPER, radius=6), 7, 3)
                for use, place in self._place.items()
            }
            drawn = graph(self._set, nodes, self._arrows(name.lower()))
            graphs.append(column([self._set.heading(name), drawn], 12))
        return row(graphs, 60, "top")

    def key(self) -> Figure:
        entries = [
            row(
                [sample(dash, ink, width), self._set.text(change.value + sign, SMALL, ink)],
                5,
                "middle",
            )
            for change, (ink, dash, width, sign) in _LOOKS.items()
            if self._semantic or change is not Change.REDIRECTED
        ]
        if self._other is not None:
            text = self._set.text("in both sentences ✓", SMALL, Ink.GOOD)
            entries.append(row([sample(Dash.SOLID, Ink.GOOD, 3.4), text], 5, "middle"))
        return row(entries, 22, "middle")

    def variables(self, width: float) -> Figure:
        """For each trunk that has adjuncts, the predicate variable on its way up."""
        trunks = [use for use in reversed(self._reading.uses) if self._arcs.history[use]]
        if not trunks or not self._semantic:
            return Figure()
        trunks.sort(key=lambda use: self._arcs.variable[use] is not use)
        lines = [self._set.heading("The predicate variable χ, up each trunk")]
        names = [self._set.text(use.word, BODY, Ink.MUTED) for use in trunks[-_MOST_TRUNKS:]]
        indent = max(name.width for name in names)
        for use, name in zip(trunks[-_MOST_TRUNKS:], names, strict=True):
            chain = [self._variable(use)]
            for adjunct, before, after in self._arcs.history[use]:
                node = use.tree.nodes[adjunct.node].label
                verb = "modifies" if after is before else "predicates"
                text = f"{adjunct.word} {verb} at {node}"
                step = self._set.text(f"— {text} →", SMALL, Ink.TEXT)
                step.standing_for(self._target(Attachment(adjunct.number)))
                chain.append(row([step, self._variable(after)], 6))
            name.width = indent
            lines.append(row([name, flow(chain, width - indent, 6, "baseline")], 12))
        if len(trunks) > _MOST_TRUNKS:
            rest = f"and {len(trunks) - _MOST_TRUNKS} more; select a word to see its own"
            lines.append(self._set.text(rest, SMALL, Ink.MUTED))
        return column(lines, 6, centred=False)

    def _variable(self, use: Use) -> Figure:
        text = self._set.text(f"χ = {use.word}", BODY)
        chip = boxed(text, frame(None, Ink.ACCENT, 0.12, 9), 7, 1.5)
        return chip.standing_for(self._target(Used(use.number)), margin=0)
