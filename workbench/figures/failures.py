"""A sentence with no parse: the derivation that comes closest, or the largest phrases found."""

from collections.abc import Sequence

from engine.grammar.trees import Mark
from engine.tag.closest import Closest
from engine.tag.origins import Origin
from engine.tag.reading import Reading
from workbench.figures.parses import ParseFigures
from workbench.figures.shapes import Figure, Font, Ink, boxed, column, flow, frame, row
from workbench.figures.targets import Attachment, Target, TreeNamed, Used, Word
from workbench.figures.typesetting import BODY, WORD, Typesetter

_WIDEST = 900


def _of_grammar(figure: Figure, reading: Reading) -> Figure:
    """It is no parse, so a click on it leads to the tree, which is what needs mending."""

    def change(target: Target) -> Target:
        if isinstance(target, Used | Attachment):
            return TreeNamed(reading.uses[target.use].tree.name, getattr(target, "node", None))
        return target

    return figure.retargeted(change)


def _place(reading: Reading, origin: Origin) -> int:
    """The node of the derived tree at which a value was written."""
    use, node = origin.use, origin.node
    while use is not None and use.tree.nodes[node].mark in (Mark.SITE, Mark.FOOT):
        is_site = use.tree.nodes[node].mark is Mark.SITE
        use, node = (use.attached[node][0], 0) if is_site else (use.host, use.node)
    own = [n for n, drawn in enumerate(reading.derived) if (drawn.use, drawn.node) == (use, node)]
    return own[-1 if origin.is_lexical else 0] if own else 0


def closest_figure(typesetter: Typesetter, closest: Closest) -> Figure:
    reading = closest.reading
    marks: dict[int, list[Figure]] = {}
    for origin in (origin for conflict in closest.conflicts for origin in conflict.origins):
        text = typesetter.text(
            f"✗ {'.'.join(origin.path)} = {origin.value}", Font(12, bold=True), Ink.CLASH
        )
        marks.setdefault(_place(reading, origin), []).append(
            boxed(text, frame(Ink.CLASH, Ink.CLASH, 0.08, 4), 4, 1)
        )
    figures = ParseFigures(typesetter, reading)
    derived = figures.derived(False, True, {node: column(own, 2) for node, own in marks.items()})
    trees = row(
        [
            column([typesetter.heading("The closest derivation"), figures.derivation()], 14),
            column([typesetter.heading("Its derived tree"), derived], 14),
        ],
        44,
        "top",
    )
    lines = "\n".join(conflict.describe(reading.tokens) for conflict in closest.conflicts)
    reason = typesetter.paragraph(lines, max(trees.width, 480), Font(14), Ink.CLASH)
    return column([_of_grammar(trees, reading), reason], 18)


def fragments_figure(
    typesetter: Typesetter, fragments: Sequence[Reading], tokens: Sequence[str]
) -> Figure:
    """The words that are in none of them stand between."""
    parts: dict[int, Figure] = {}
    covered: set[int] = set()
    for reading in fragments:
        words = [node.position for node in reading.derived if node.position is not None]
        covered.update(words)
        parts[words[0]] = _of_grammar(
            ParseFigures(typesetter, reading).derived(False, True), reading
        )
    for position, token in enumerate(tokens):
        if position not in covered:
            word = typesetter.text(token, WORD, Ink.CLASH).standing_for(Word(position))
            parts[position] = column([typesetter.text("?", BODY, Ink.CLASH), word], 6)
    for part in parts.values():
        part.baseline = part.height
    phrases = flow([parts[start] for start in sorted(parts)], _WIDEST, 30, "baseline")
    return column([typesetter.heading("The largest phrases found, features aside"), phrases], 16)
