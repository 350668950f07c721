"""What can be drawn with no window, by the names that `tagwb draw` and notebooks have for it."""

from collections.abc import Sequence
from itertools import islice
from typing import TYPE_CHECKING

from engine.deduction.branches import BranchFinder
from engine.deduction.chart import unwatched
from engine.errors import TagError
from engine.grammar.grammar import Grammar, only_tag
from engine.tag.branches import Branches
from engine.tag.parse_trace import ParseTrace
from engine.tag.reading import Reading
from engine.tag.run import Run
from engine.wording import no_such
from workbench.figures.dependencies import DependencyFigures
from workbench.figures.forest import forest_figure
from workbench.figures.gallery import gallery, parse_gallery
from workbench.figures.parses import ParseFigures
from workbench.figures.portrayal import AnyReading, AnyTrace, MaybeReading
from workbench.figures.shapes import Figure, column
from workbench.figures.triangle import SpanTriangle
from workbench.figures.typesetting import Typesetter
from workbench.figures.unfolding import Wishes, unfold

if TYPE_CHECKING:
    from engine.ccg.reading import CcgReading
    from engine.ccg.run import CcgRun

OF_A_PARSE = ("derived", "derivation", "dependencies", "elementary")
OF_A_SENTENCE = ("forest", "chart")
_ROOM = (900, 600)
_MOST_UNFOLDED = 120
"""A forest with more nodes than this is drawn folded, as the window opens it."""


def trace_of(run: "Run | CcgRun") -> AnyTrace:
    if isinstance(run, Run):
        return ParseTrace(run, unwatched)
    from engine.ccg.trace import CcgTrace

    return CcgTrace(run, unwatched)


def parse_figure(typesetter: Typesetter, reading: AnyReading, what: str, features: bool) -> Figure:
    """`what` is one of `OF_A_PARSE`, or "" for all that the Parses view shows."""
    if not isinstance(reading, Reading):
        return _of_ccg(typesetter, reading, what, features)
    if what == "dependencies":
        arcs = DependencyFigures(typesetter, reading, semantic=True)
        return column([arcs.over_words(), arcs.key()], 14, centred=False)
    if what == "elementary":
        return parse_gallery(typesetter, reading, features, _ROOM)
    trees = ParseFigures(typesetter, reading)
    if what == "derivation":
        return trees.derivation()
    return (trees.derived if what == "derived" else trees.both)(features, baseline=True)


def _of_ccg(typesetter: Typesetter, reading: "CcgReading", what: str, features: bool) -> Figure:
    from workbench.figures.ccg import categories, dependencies, proofs
    from workbench.figures.export.ccg_tree import derived_tree

    if what == "elementary":
        raise TagError("a CCG has no elementary trees")
    if what == "dependencies":
        arcs = dependencies.CcgDependencyFigures(typesetter, reading)
        words = arcs.over_words()
        return column([words, arcs.key(max(words.width, 520))], 14, centred=False)
    draw = derived_tree if what == "derived" else proofs.parse_figure
    return draw(typesetter, reading, categories.Detail(features))


def sentence_figure(
    typesetter: Typesetter, trace: AnyTrace, reading: MaybeReading, what: str
) -> Figure:
    """`what` is one of `OF_A_SENTENCE`. The forest draws the parse `reading` heavy."""
    if what == "chart":
        return SpanTriangle(typesetter, trace).figure(len(trace.chart.items), None)
    shown = unfold(trace, reading, Wishes(branches=_all_branches(trace)), unwatched)
    return forest_figure(typesetter, shown, trace.timeline.last, on_paper=True)


def _all_branches(trace: AnyTrace) -> dict[int, int]:
    """How many branches each item has, or nothing if the forest is too large to show whole."""
    has_trees = isinstance(trace, ParseTrace)
    finder = (Branches if has_trees else BranchFinder)(trace, unwatched)
    counts: dict[int, int] = {}
    pending, room = list(trace.run.shared.roots), _MOST_UNFOLDED
    while pending and room >= 0:
        if (item := pending.pop()) not in counts:
            branches = list(islice(finder.of(item, has_trees, False), room))
            counts[item], room = len(branches), room - 1 - len(branches)
            pending += [premise for branch in branches for premise in branch.premises]
    return counts if room >= 0 else {}


def trees_figure(
    typesetter: Typesetter, grammar: Grammar, names: Sequence[str], features: bool
) -> Figure:
    """The elementary trees and the families that have these names."""
    known = [*only_tag(grammar, "has elementary trees").trees, *grammar.families]
    if unknown := [name for name in names if name not in known]:
        raise TagError(no_such("tree or family", unknown[0], known))
    trees = grammar.expand(names)
    if not trees:
        raise TagError("there are no trees to draw")
    return gallery(typesetter, trees, features, _ROOM)
