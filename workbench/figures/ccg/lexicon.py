"""Lexical categories: those that each word of a sentence has, and a word's own in full."""

from collections.abc import Sequence

from engine.ccg.categories import Category
from engine.ccg.reading import CcgReading
from engine.ccg.trace import CcgTrace
from engine.grammar.grammar import Grammar
from workbench.figures.ccg.categories import Detail, brief, category_figure
from workbench.figures.ccg.selection import lemmas_at, spelling_of
from workbench.figures.shapes import Figure, Font, Ink, boxed, column, flow, row
from workbench.figures.supertags import MOST_LISTED, candidate_frame
from workbench.figures.targets import CategoryNamed, Note, Used, Word
from workbench.figures.typesetting import BODY, SMALL, TINY, WORD, Typesetter

_MOST_DRAWN = 30
_INDEXED = Detail(indices=True)


def supertags_figure(
    typesetter: Typesetter, trace: CcgTrace, reading: CcgReading | None, width: float
) -> Figure:
    """The words break into rows of this width."""
    leaves = {
        node.i: n for n, node in enumerate(reading.nodes if reading else ()) if not node.children
    }

    def candidates(position: int) -> Figure:
        used = reading.nodes[leaves[position]].rule.conclusion.category if reading else None
        offered = trace.run.categories[position]
        listed = [own for n, own in enumerate(offered) if n < MOST_LISTED or own == used]
        texts = [
            row(
                [
                    typesetter.text("✓ " * (own == used), BODY),
                    category_figure(typesetter, own, _INDEXED, font=Font(13, bold=own == used)),
                ]
            )
            for own in listed
        ]
        widest = max((text.width for text in texts), default=0)
        word = typesetter.text(trace.tokens[position], WORD._replace(size=17))
        lines = [word.standing_for(Word(position))]
        for own, text in zip(listed, texts, strict=True):
            text.width = widest
            name = spelling_of(trace.run.grammar, lemmas_at(trace, position), own)
            target = (
                Used(leaves[position]) if own == used else CategoryNamed(name) if name else Note()
            )
            box = boxed(text, candidate_frame(own == used, True), 5, 3)
            lines.append(box.standing_for(target, margin=0))
        if len(offered) > len(listed) or not offered:
            rest = f"and {len(offered) - len(listed):,} more" if offered else "no category"
            lines.append(typesetter.text(rest, TINY, Ink.MUTED))
        return column(lines, 4)

    key = [typesetter.text("✓ in this parse", SMALL, Ink.MUTED)] * bool(reading)
    words = flow(list(map(candidates, range(len(trace.tokens)))), width, 16)
    whole = column([*key, words], 12, centred=False)
    whole.focus = (0, 0)
    return whole


def entries_figure(
    typesetter: Typesetter, grammar: Grammar, title: str, texts: Sequence[str], width: float
) -> Figure:
    """What the texts of the lexicon come to: abbreviations spelt out, and indices supplied."""
    assert grammar.categorial is not None
    categories = grammar.categorial.categories
    blocks = [
        _entry(typesetter, categories[text]).standing_for(CategoryNamed(text), margin=4)
        for text in texts[:_MOST_DRAWN]
    ]
    if len(texts) > _MOST_DRAWN:
        blocks.append(typesetter.text(f"and {len(texts) - _MOST_DRAWN:,} more", BODY, Ink.MUTED))
    heading = typesetter.text(title, WORD._replace(size=17))
    return row([heading, flow(blocks, width - heading.width, 30)], 24, "top")


def _entry(typesetter: Typesetter, category: Category) -> Figure:
    slots = [f"{number}: {brief(own.argument)}" for number, own in category.slots()]
    lines = [category_figure(typesetter, category, _INDEXED, font=Font(16))]
    lines += [typesetter.text("slots  " + ",  ".join(slots), SMALL, Ink.MUTED)] * bool(slots)
    return column(lines, 3, centred=False)
