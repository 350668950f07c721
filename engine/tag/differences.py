"""What the parses of a sentence differ in, and narrowing them down by it.

The forest is split by each item's predicate variable and, for a finished tree, its instance.
Every inference then states definite *facts*, such as an arc or a word's tree. Inside times
outside counts say how many parses have each, and accepting or refusing one leaves another packed
forest. No parse is ever listed.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from enum import IntEnum
from typing import Any, NamedTuple

from engine.deduction.chart import NONE, WATCH_EVERY, Watch, Way
from engine.deduction.forest import Forest
from engine.deduction.narrowing import having, lacking
from engine.tag.rules import ANCHOR, FINISH, MODIFY, PREDICATE, SUBSTITUTE
from engine.tag.run import Run
from engine.tag.variables import Variables


class About(IntEnum):
    """From what a user is likeliest to know to what matters least."""

    ARC = 0
    TREE = 1
    SITE = 2
    ORDER = 3
    ENTRY = 4


class Fact(NamedTuple):
    about: About
    terms: tuple[Any, ...]
    """Positions count from 0, and are `None` for a tree with no word.

    ARC head, label, dependent       SITE  position, tree, host's position, host's tree, node
    TREE position, tree              ORDER position, and the span that its foot stands for
    ENTRY position, lemma, part of speech, features
    """

    @property
    def positions(self) -> list[int | None]:
        has_two = self.about in (About.ARC, About.SITE)
        return [self.terms[0], self.terms[2]] if has_two else [self.terms[0]]


class Differences:
    """Some of the derivations of a forest without cycles. Deciding on a fact gives fewer."""

    def __init__(self, run: Run, variables: Variables, forest: Forest) -> None:
        self._run, self._variables = run, variables
        self.forest = forest
        """Its `item_of` leads to the nodes of the split forest."""
        self.count = int(forest.count())

    @classmethod
    def of(cls, run: Run, forest: Forest, watch: Watch) -> "Differences":
        variables = Variables(forest, run.chart, run.instances, run.limits.chart, watch)
        split = variables.forest
        return cls(run, variables, Forest(split.ways, range(len(split.ways)), split.roots, watch))

    def facts(self, way: Way) -> Iterator[Fact]:
        run, (left, right, step, choice) = self._run, way
        rule, conclusion, premise, _ = run.chart.steps[step]
        item = run.chart.items[premise if rule is FINISH else conclusion]
        g, slot, i, _, _, l = item
        host = run.instances[g]
        if rule is FINISH:
            yield Fact(About.TREE, (host.position, host.tree.name))
        elif rule is ANCHOR:
            lemma, pos, text, *_ = run.choices(host, item)[choice]
            yield Fact(About.ENTRY, (i if l > i else None, lemma, pos, text))
        elif rule is SUBSTITUTE or rule is MODIFY or rule is PREDICATE:
            left, right = (
                NONE if node == NONE else self.forest.item_of[node] for node in (left, right)
            )
            guest = run.instances[self._variables.instance(left if right == NONE else right)]
            yield Fact(About.ARC, self._variables.arc(step, left, right) or ())
            place = (host.position, host.tree.name, slot.node)
            yield Fact(About.SITE, (guest.position, guest.tree.name, *place))
            if rule is not SUBSTITUTE:
                yield Fact(About.ORDER, (guest.position, *run.extent(premise)[::3]))

    def states(self, fact: Fact) -> Callable[[Way], bool]:
        return lambda way: fact in self.facts(way)

    def decided(self, fact: Fact, is_accepted: bool, watch: Watch) -> "Differences":
        narrow = having if is_accepted else lacking
        return Differences(
            self._run, self._variables, narrow(self.forest, self.states(fact), watch)
        )

    def counts(self, watch: Watch) -> dict[Fact, int]:
        """The facts that some derivations have and others lack, each with how many have it."""
        totals: Counter[Fact] = Counter()
        for way, times in self.forest.occurrences(watch):
            for fact in self.facts(way):
                totals[fact] += int(times)
        for fact in self._repeated(watch):
            totals[fact] = self.count - self.decided(fact, False, watch).count
        return {fact: count for fact, count in totals.items() if 0 < count < self.count}

    def _repeated(self, watch: Watch) -> list[Fact]:
        """Trees with no word can state one fact twice in a derivation, which would count twice."""
        if all(instance.position is not None for instance in self._run.instances):
            return []
        bits: dict[Fact, int] = {}
        below, twice = [0] * (len(self.forest.ways) + 1), 0
        for done, node in enumerate(self.forest.order):
            if not done % WATCH_EVERY:
                watch("arcs", done)
            for way in self.forest.ways[node]:
                wordless = (fact for fact in self.facts(way) if None in fact.positions)
                own = sum(bits.setdefault(fact, 1 << len(bits)) for fact in wordless)
                left, right = below[way[0]], below[way[1]]
                twice |= left & right | own & (left | right)
                below[node] |= left | right | own
        return [fact for fact, bit in bits.items() if bit & twice]

    def in_base(self) -> Forest:
        """The same derivations, with an `item_of` that leads to the forest that was split."""
        forest, split = self.forest, self._variables.forest
        return Forest(forest.ways, [split.item_of[node] for node in forest.item_of], forest.roots)


def most_telling(counts: dict[Fact, int], total: int) -> list[Fact]:
    """Arcs and trees, the evenest split first; the finer facts only when those have run out."""
    finest = max(About.TREE, min((fact.about for fact in counts), default=About.TREE))
    shown = [fact for fact in counts if fact.about <= finest]
    return sorted(shown, key=lambda f: (abs(2 * counts[f] - total), f.about, str(f.terms)))


def describe(fact: Fact, run: Run) -> str:
    tokens: Sequence[str] = run.tokens

    def word(position: int | None) -> str:
        if position is None:
            return "ε"
        return tokens[position] + f"({position + 1})" * (tokens.count(tokens[position]) > 1)

    trees = run.grammar.trees
    match fact:
        case (About.ARC, (head, label, dependent)):
            return f"{word(head)} ─{label}→ {word(dependent)}"
        case (About.TREE, (position, tree)):
            return f"{word(position)}: {trees[tree]}"
        case (About.SITE, (position, _, host, tree, node)):
            place = f"{trees[tree].nodes[node]} ({trees[tree].addresses[node]})"
            return f"{word(position)} at {place} of {word(host)}"
        case (About.ORDER, (position, i, l)):
            return f"{word(position)} around “{' '.join(tokens[i:l])}”"
    position, *entry = fact.terms
    return f"{word(position)}: {' '.join(filter(None, entry))}"
