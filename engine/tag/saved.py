"""A derivation written down for a test suite, and found again on the forest.

    (transitive 2 1=(name 1) 2.2=(noun 4 1=(determiner 3)))

Each tree has its name, its word's position, and the trees at each address, innermost first.
Lexical entries are left out, so that a saved parse outlives a change to a word's features.
"""

from collections.abc import Sequence
from functools import partial
from typing import TypeAlias

from engine.deduction.chart import Watch
from engine.deduction.ranking import Ranking
from engine.deduction.refinement import Computed, Refinement
from engine.formats.spelling import spell_name
from engine.grammar.trees import ElementaryTree
from engine.tag.derivation import Use
from engine.tag.reading import Reading
from engine.tag.rules import FINISH, MODIFY, PREDICATE, SUBSTITUTE
from engine.tag.run import Run

_Attached: TypeAlias = tuple[tuple[int, str], ...]
"""Nodes, each with the text of a tree that is attached there."""


def _spelt(tree: ElementaryTree, position: int | None, attached: _Attached) -> str:
    parts = [spell_name(tree.name), "ε" if position is None else str(position + 1)]
    parts += [
        f"{tree.addresses[node]}={text}" for node, text in sorted(attached, key=lambda own: own[0])
    ]
    return f"({' '.join(parts)})"


def spell_derivation(uses: Sequence[Use]) -> str:
    texts: dict[Use, str] = {}
    for use in reversed(uses):
        attached = tuple([(child.node, texts.pop(child)) for child in use.children])
        texts[use] = _spelt(use.tree, use.position, attached)
    return texts[uses[0]]


class _Spelling:
    """Spells derivations bottom-up, dropping any part that the saved text does not contain."""

    blank: _Attached = ()

    def __init__(self, run: Run, saved: str) -> None:
        self._run, self._saved = run, saved

    def axiom(self, step: int, choice: int) -> list[tuple[int, _Attached]]:
        return [(choice, ())]

    def transition(self, step: int) -> Computed[_Attached]:
        return Computed(partial(self._spell, step))

    def _spell(self, step: int, left: _Attached, right: _Attached) -> _Attached | None:
        rule, conclusion, premise, _ = self._run.chart.steps[step]
        g, slot, *_ = self._run.chart.items[premise if rule is FINISH else conclusion]
        instance = self._run.instances[g]
        if rule is FINISH:
            text = _spelt(instance.tree, instance.position, left)
            return ((0, text),) if text in self._saved else None
        if rule is SUBSTITUTE or rule is MODIFY or rule is PREDICATE:
            left, ((_, text),) = ((), left) if rule is SUBSTITUTE else (left, right)
            right = ((slot.node, text),)
            if f" {instance.tree.addresses[slot.node]}={text}" not in self._saved:
                return None
        both = left + right
        return both if all(self._saved.count(own[1]) >= both.count(own) for own in both) else None


def find_derivation(run: Run, saved: str, watch: Watch) -> Reading | None:
    """Of several that differ only in their lexical entries, any one."""
    saved = " ".join(saved.split())
    refinement = Refinement(run.forest, _Spelling(run, saved), run.limits.chart, watch)
    forest = refinement.forest(lambda state: state == ((0, saved),))
    if not forest.roots:
        return None
    return Reading(run, 0, Ranking(forest, lambda _: 0, lambda _: 1, int).proof(0))
