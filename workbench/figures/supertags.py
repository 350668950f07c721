"""Each word's candidate trees, the path that a supertagger takes through them, and its arcs."""

from collections.abc import Sequence

from engine.tag.filtering import Filter
from engine.tag.reading import Reading
from engine.tag.run import Run
from engine.tag.selection import NO_TREE
from workbench.figures.arcs import Arrow, arcs_around
from workbench.figures.elementary import elementary_tree
from workbench.figures.shapes import Box, Dash, Figure, Font, Ink, boxed, column, flow, frame, row
from workbench.figures.targets import Note, Target, TreeNamed, Word
from workbench.figures.typesetting import SMALL, TINY, WORD, Typesetter

MOST_LISTED = 8
_NARROWEST, _WIDEST = 64, 170


class SupertagFigure:
    """Without a `tagged`, it shows the lexicon's candidates and the parse's choice among them."""

    def __init__(
        self, typesetter: Typesetter, run: Run, reading: Reading | None, tagged: Filter | None
    ) -> None:
        self._set, self._run, self._tagged = typesetter, run, tagged
        self._sentence = tagged.sentence if tagged else run.sentence
        is_same = reading is not None and tuple(reading.tokens) == self._sentence.tokens
        uses = reading.uses if reading and is_same else []
        self._used = {position: NO_TREE for use in uses for position in use.words.values()}
        self._used |= {use.position: use.tree.name for use in uses if use.position is not None}

    def figure(self, width: float, with_trees: bool) -> Figure:
        """Without arcs to hold them in one line, the words break into rows of this width."""
        places = range(len(self._sentence.tokens))
        heads = [self._head(position, with_trees) for position in places]
        height = max(head.height for head in heads)
        words = []
        for position, head in zip(places, heads, strict=True):
            head.height = height
            words.append(column([head, self._candidates(position)], 8))
        arrows = self._arrows()
        line = arcs_around(self._set, words, arrows, ()) if arrows else flow(words, width, 14)
        whole = column([self._key(), line], 12, centred=False)
        whole.focus = (0, 0)
        return whole

    def _chosen(self, position: int) -> str | None:
        return self._tagged.tagging.best[position] if self._tagged else self._used.get(position)

    def _head(self, position: int, with_tree: bool) -> Figure:
        token = self._sentence.tokens[position]
        parts = [self._set.text(token, WORD._replace(size=17)).standing_for(Word(position))]
        tree = self._run.grammar.trees.get(self._chosen(position) or "")
        if tree and with_tree:
            words = {} if tree.head is None else {tree.head: token}
            parts.append(elementary_tree(self._set, tree, words=words))
        return column(parts, 10)

    def _candidates(self, position: int) -> Figure:
        sentence, tagged = self._sentence, self._tagged
        offered = self._run.selector.supertags(
            sentence.spellings[position], sentence.tags[position]
        )
        weights = tagged.tagging.weights[position] if tagged else {}
        needed = {self._chosen(position), self._used.get(position)}

        def rank(name: str) -> tuple[float, str]:
            return -weights.get(name, name in needed and not tagged), name

        names = sorted(offered, key=rank)
        listed = [name for n, name in enumerate(names) if n < MOST_LISTED or name in needed]
        texts = [self._name(position, name) for name in listed]
        width = max([_NARROWEST, *(text.width for text in texts)])
        lines = [
            self._candidate(position, name, text, width, weights.get(name))
            for name, text in zip(listed, texts, strict=True)
        ]
        rest = f"and {len(names) - len(listed):,} more" if names else "no tree"
        lines += [self._set.text(rest, TINY, Ink.MUTED)] * (len(names) > len(listed) or not names)
        return column(lines, 3)

    def _is_kept(self, position: int, name: str) -> bool:
        return self._tagged is None or name in self._tagged.kept[position]

    def _name(self, position: int, name: str) -> Figure:
        tree = self._run.grammar.trees.get(name)
        text = "✓ " * (self._used.get(position) == name) + str(tree or "in another’s tree")
        font = Font(11, bold=name == self._chosen(position))
        ink = Ink.TEXT if self._is_kept(position, name) else Ink.MUTED
        return self._set.paragraph(text, _WIDEST, font, ink)

    def _candidate(
        self, position: int, name: str, text: Figure, width: float, weight: float | None
    ) -> Figure:
        text.width = width
        lines = [text]
        if weight is not None:
            share = self._set.text(_percentage(weight), TINY, Ink.MUTED)
            room = width - 34
            bar = Figure(room, 4).add(Box(0, 0, room, 4, None, Ink.MUTED, 0.15))
            bar.add(Box(0, 0, room * weight, 4, None, Ink.ACCENT))
            lines.append(row([bar, share], 4, "middle"))
        look = candidate_frame(name == self._chosen(position), self._is_kept(position, name))
        target: Target = TreeNamed(name) if name in self._run.grammar.trees else Note()
        return boxed(column(lines, 1, centred=False), look, 4, 2).standing_for(target, margin=0)

    def _arrows(self) -> Sequence[Arrow]:
        if self._tagged is None:
            return []
        tagging = self._tagged.tagging
        return [
            Arrow(
                tail,
                tip,
                f"{entry.ordinal:+}".replace("-", "−"),
                Ink.ACCENT,
                Dash.SOLID,
                1.3,
                Note(),
                f"({entry.pos}, {entry.supertag}) has dependents ({', '.join(entry.directions)})"
                f"\n{entry.dependent} at {entry.ordinal:+}: probability {entry.probability:.3g}",
            )
            for (tail, tip), entry in zip(tagging.arcs, tagging.entries, strict=True)
        ]

    def _key(self) -> Figure:
        keys = [self._set.text("✓ in this parse", SMALL, Ink.MUTED)] * bool(self._used)
        if self._tagged:
            keys += [
                boxed(self._set.text(text, SMALL, Ink.MUTED), candidate_frame(*look), 4, 1)
                for text, *look in (
                    ("the best path", True, True),
                    ("also kept", False, True),
                    ("filtered out", False, False),
                )
            ]
        if self._tagged and self._tagged.tagging.arcs:
            text = "−1 is the first word to the left that may have that tree"
            keys.append(self._set.text(text, SMALL, Ink.MUTED))
        return row(keys, 12, "middle")


def candidate_frame(is_chosen: bool, is_kept: bool) -> Box:
    if is_chosen:
        return frame(Ink.ACCENT, Ink.ACCENT, 0.12, 4, 1.8)
    return (
        frame(Ink.MUTED, radius=4)
        if is_kept
        else frame(Ink.MUTED, radius=4, line=0.6, dash=Dash.DOTTED)
    )


def _percentage(weight: float) -> str:
    return "<0.1%" if weight < 0.001 else f"{weight:.{0 if weight >= 0.01 else 1}%}"
