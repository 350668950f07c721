"""How few words can fill each opening, if features are left aside."""

from math import inf

from engine.generation.effort import Effort
from engine.generation.rules import Rules
from engine.grammar.openings import Opening
from engine.grammar.trees import ElementaryTree


class Widths:
    """Both tables hold lower bounds, and infinity for what can never be finished."""

    def __init__(self, rules: Rules, start: Opening, effort: Effort) -> None:
        within: dict[ElementaryTree, list[Opening]] = {}
        for tree in rules.fewest:
            effort.report()
            within[tree] = list(filter(None, map(rules.openings.at, tree.nodes)))
        openings = [start, *(opening for own in within.values() for opening in own)]
        openings += [opening.inside for opening in openings if opening.inside]
        self.of_tree = dict.fromkeys(within, inf)
        """With all that its openings need."""
        self.of_opening = dict.fromkeys(openings, inf)
        """If it is to hold any words."""
        needed = {opening: 0 if opening.is_optional else inf for opening in self.of_opening}
        worded = dict.fromkeys(within, inf)
        is_changing = True
        while is_changing:
            for tree, own in within.items():
                effort.report()
                worded[tree] = self.of_tree[tree] = rules.fewest[tree] + sum(
                    map(needed.__getitem__, own)
                )
                if not worded[tree]:
                    can_speak = any(x.words for xs in rules.anchorings(tree) for x in xs)
                    below = min(map(self.of_opening.__getitem__, own), default=inf)
                    worded[tree] = 1 if can_speak else below
            is_changing = False
            for opening, before in self.of_opening.items():
                effort.report()
                least = min([needed[opening], *map(self.of_tree.__getitem__, opening.trees)])
                width = min(map(worded.__getitem__, opening.trees), default=inf)
                is_changing |= (least, width) != (needed[opening], before)
                needed[opening], self.of_opening[opening] = least, width
