"""One parse translated: transfer, the target's chart, and the parser's own passes 2 and 3."""

from collections.abc import Sequence
from functools import cached_property
from time import perf_counter
from typing import Any

from engine.collector import without_cycle_collection
from engine.deduction.chart import NONE, Chart, Watch, Way, unwatched
from engine.deduction.ranking import Ranking
from engine.grammar.trees import Mark
from engine.tag.derivation import Use
from engine.tag.derived import derive
from engine.tag.passes import Extent, Passes
from engine.tag.reading import Reading
from engine.tag.rules import ANCHOR, FINISH
from engine.tag.run import compiled_once
from engine.transfer.crossing import as_structures, from_sentence
from engine.transfer.lexicon import Transfer
from engine.transfer.mapping import Mapping, shape_of
from engine.transfer.numbering import ScopeLine
from engine.transfer.rules import Role, Rules, TargetChart, choices_of
from engine.transfer.selection import realizer_of
from engine.transfer.source import Source

_TREE, _SHAPE, _FUNCTION_WORD, _ALTERNATIVE, _ENTRY = (1 << bits for bits in range(20, 120, 20))


class TargetRun(Passes):
    chart: TargetChart

    def __init__(
        self, transfer: Transfer, reading: Reading, isomorphic: bool, watch: Watch = unwatched
    ) -> None:
        parsed = reading.run
        start = None if parsed.starts == transfer.source.starts else parsed.start
        super().__init__(transfer.target, start, parsed.limits)
        self.transfer, self.choices, self.chart = transfer, choices_of, Chart()
        realizer = realizer_of(transfer.target)
        dropped, inserted = transfer.function_words
        with without_cycle_collection():
            began = perf_counter()
            self.source = Source(reading, dropped, isomorphic)
            self.mapping = Mapping(transfer, self.source, realizer, watch)
            line = self.line = ScopeLine(self.source, self.mapping.image, self.mapping.root)
            self.tokens = [next(iter(lemmas), "·") or "ε" for lemmas in line.lemmas]
            carried = [self.mapping.carried[use] for use in line.uses]
            rules = Rules(self.chart, realizer, inserted, carried, isomorphic)
            goals = rules.fill(line.ranges, self.starts, self.limits.chart, watch)
            self.instances, self.roles = rules.instances, rules.roles
            self.conditions += as_structures(from_sentence(reading, transfer.sentence), self.start)
            self._share_and_unify(goals, compiled_once(transfer.target).unifier(), watch)
            self.seconds = perf_counter() - began

    def extent(self, item: int) -> Extent:
        g, slot, whole, variable, *_ = self.chart.items[item]
        if g == NONE:
            g = self.chart.items[self.chart.proofs[item][0][0]].g
        is_site = variable == NONE and slot.mark is Mark.SITE
        first = whole.i if is_site else self.roles[g].first
        return Extent(first, NONE, NONE, whole.j)

    def word(self, g: int) -> str:
        return self.roles[g].predicate.lemma

    def place_words(self, uses: Sequence[Use]) -> Sequence[str]:
        """The forms that the derivation chose, in the order of the derived tree's leaves."""
        forms: list[str] = []
        for use in uses:
            for node, written in enumerate(use.tree.nodes):
                choice = use.choices.get(node)
                form = written.label if written.mark is Mark.WORD else choice and choice.word
                if form:
                    use.words[node] = len(forms)
                    forms.append(form)
        leaves = [leaf for leaf in derive(uses[0], forms) if leaf.position is not None]
        tokens = [leaf.label for leaf in leaves]
        for position, leaf in enumerate(leaves):
            leaf.use.words[leaf.node] = position
        for use in uses:
            use.set_words(use.words, tokens)
        return tokens

    @cached_property
    def ranking(self) -> Ranking:
        # These functions must not refer to the run, or dropping it would leave a cycle to collect.
        steps, items, instances, roles = (
            self.chart.steps,
            self.chart.items,
            self.instances,
            self.roles,
        )
        item_of, refinement = self.forest.item_of, self.refinement

        def key(node: int) -> tuple[Any, ...]:
            g, slot, whole, variable, *_ = items[item_of[node]]
            state = refinement.state_of(node).sort_key() if refinement else ""
            return g, slot.number, whole.j, variable, state

        def cost(way: Way) -> int:
            rule, item, _, _ = steps[way[2]]
            g, slot, *_ = items[item]
            if rule is not ANCHOR:
                return 0
            is_start = slot is instances[g].plan.start
            return way[3] + (_cost(roles[g], instances[g].selection.head) if is_start else 0)

        return Ranking(self.forest, lambda step: steps[step][0] is FINISH, cost, key)


def _cost(role: Role, head: int | None) -> int:
    """Fewest entries, earliest alternatives, fewest function words, the source's word order."""
    predicate, tree = role.predicate, role.route.tree
    cost = _TREE * [selection.tree for selection in predicate.selections].index(tree)
    if not predicate.members:
        cost += _FUNCTION_WORD
    if predicate.preference is not None:
        cost += _ENTRY + _ALTERNATIVE * predicate.preference
    if predicate.shape is not None:
        pairs = zip(predicate.shape, shape_of(tree, head), strict=True)
        cost += _SHAPE * sum(source != target for source, target in pairs)
    return cost
