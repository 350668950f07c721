"""The target's chart: deduction over items ⟨tree, node, ⊤ or ⊥, i, j, χ⟩ (Schuler 1999, section 4).

It parses the scope line as a parser does the words. An item covers the positions from i to j,
and χ is its predicate variable. As the paper notes, not all of these are free: the tree fixes i,
and an item holds j as the scope range that it has reached, which also says what 𝒟 allows next.
That leaves O(n²) items and O(n³) inferences. There are no features here.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import permutations
from typing import NamedTuple, TypeAlias

from engine.deduction.chart import NONE, Chart, Watch
from engine.grammar.trees import ARGUMENTS, ElementaryTree, Kind, Mark
from engine.tag.plan import FINISHED_INITIAL, GROWING, ONLY_CHILD, OPEN, ROOT, Phase, Slot
from engine.tag.rules import (
    ANCHOR,
    CLOSE,
    COMBINE,
    FINISH,
    MODIFY,
    PREDICATE,
    PROJECT,
    SUBSTITUTE,
    Rule,
)
from engine.tag.selection import Choice, Instance
from engine.transfer.crossing import Carried
from engine.transfer.lexicon import Term
from engine.transfer.obstacles import Obstacle, fits, obstacle
from engine.transfer.predicates import Predicate, Turn
from engine.transfer.ranges import Applied, Arguments, Modified, Range
from engine.transfer.route import TargetRoute
from engine.transfer.selection import Realizer
from engine.transfer.turning import Target


class Item(NamedTuple):
    g: int
    """The instance; NONE where the item sums up finished trees."""
    slot: Slot
    range: Target
    variable: int = NONE
    """χ, by its scope position."""
    over: Target | None = None
    """Of finished predicative trees: the range under their foot. Of an obstacle: the adjunct's."""
    inserted: frozenset[Term] = frozenset()
    """The function words at this node so far."""


class Role(NamedTuple):
    """An instance in the dependencies: its predicate and range, and where its arguments go."""

    predicate: Predicate
    route: TargetRoute
    range: Target
    sites: dict[int, Target]
    foot: Target | None
    """Nothing, if it is initial or stands for a modifier."""

    @property
    def first(self) -> int:
        """An auxiliary tree's range leaves out its foot argument, which its host covers."""
        if self.foot is None:
            return self.range.i
        return min([self.predicate.position, *(site.i for site in self.sites.values())])


TargetChart: TypeAlias = Chart[Item, Rule | Obstacle]
BLOCKED = Slot(0, "", Mark.INNER, Phase.TOP)
"""The slot of an attempt that fails. The chart keeps those, so that they can be shown."""
BLOCKED.role, BLOCKED.number = NONE, NONE


def choices_of(instance: Instance, item: Item) -> tuple[Choice, ...]:
    """The `Choices` of a translation."""
    if item.slot is instance.plan.start:
        return instance.selection.choices
    return instance.further[item.slot.node][None]


class Rules:
    """With `isomorphic`, a predicative tree may stand for a modifier anywhere, on a trunk too."""

    def __init__(
        self,
        chart: TargetChart,
        realizer: Realizer,
        function_words: tuple[Term, ...],
        carried: list[Carried],
        isomorphic: bool,
    ) -> None:
        self.instances: list[Instance] = []
        self.roles: list[Role] = []
        self.infer, self.chart, self.items = chart.recorder(), chart, chart.items
        self.realizer, self.carried, self.isomorphic = realizer, carried, isomorphic
        self.function_words = [
            (term, selection)
            for term in function_words
            for selection in realizer.selections(term)
            if selection.tree.kind is Kind.MODIFIER and not selection.tree.sites
        ]
        # 𝒟, as what may adjoin over each range: a modifier's range, and the range that results.
        self.modified: dict[Target, list[tuple[Target, Target]]] = defaultdict(list)
        self.function_word_of: dict[Target, Term] = {}
        self.proposed: set[tuple[str, int]] = set()
        # The two sides of each join. Substitution and adjunction meet at a range.
        self.sites: dict[tuple[str, Target], list[tuple[int, Slot]]] = defaultdict(list)
        self.initials: dict[tuple[str, Target], list[int]] = defaultdict(list)
        self.grown: dict[tuple[int, Slot], list[int]] = defaultdict(list)
        self.leaves: dict[tuple[int, Slot], list[int]] = defaultdict(list)
        self.hosts: dict[tuple[Hashable, Target | int], list[int]] = defaultdict(list)
        self.auxiliaries: dict[tuple[Hashable, Target | int], list[tuple[int, Target | None]]]
        self.auxiliaries = defaultdict(list)
        # Trees that have just reached a range, and the finished trees that would adjoin over it.
        self.arrivals: dict[Target, list[int]] = defaultdict(list)
        self.candidates: dict[Target, dict[int, int]] = defaultdict(dict)

    def fill(
        self, ranges: list[Target], starts: Sequence[str], limit: int, watch: Watch
    ) -> list[int]:
        """Returns the goals ⟨α, 0, ⊤, 1, $, ω⟩ with a start label. The last range is 1 to $."""
        for whole in ranges:
            for way in whole.ways:
                if isinstance(way, Modified):
                    self.modified[way.modifier].append((way.host, whole))
                elif way.predicate.turn is Turn.NONE:
                    self.introduce(way, whole)
        by_role: dict[int, Callable[[int, Item], None]] = {
            OPEN: self.open_node,
            ONLY_CHILD: self.project,
            GROWING: self.growing,
            ROOT: self.root,
            FINISHED_INITIAL: self.finished_initial,
        }
        for number, item in self.chart.agenda(limit, watch):
            if item.slot is BLOCKED:
                continue
            if item.variable == NONE:
                self.leaf(number, item)
                continue
            by_role.get(item.slot.role, self.finished_auxiliary)(number, item)
            if self.chart.steps[self.chart.first_step(number)][0] in (ANCHOR, MODIFY, PREDICATE):
                self.arrived(number, item)
        return [goal for start in starts for goal in self.initials[start, ranges[-1]]]

    # Axioms

    def introduce(self, way: Applied[Predicate], whole: Target) -> None:
        """⊢ ⟨γφ, first(φ), i+1, φ⟩ for each tree γ mapped from the predicate φ at scope i."""
        predicate = way.predicate
        for selection in predicate.selections:
            tree = selection.tree
            for sites, foot in _placings(tree, way.arguments):
                if foot and self.isomorphic:
                    continue  # What the source substitutes must not become a host.
                instance = self.realizer.instance(
                    selection, predicate.term, predicate.carried, predicate.position
                )
                assert isinstance(instance.plan, TargetRoute)
                start = Item(len(self.instances), instance.plan.start, whole, predicate.position)
                self.instances.append(instance)
                self.roles.append(Role(predicate, instance.plan, whole, sites, foot))
                self.infer(ANCHOR, start, NONE, NONE)

    def propose_function_words(self, label: str, variable: int) -> None:
        """They cover no position, and get the features of the predicate that they would modify."""
        self.proposed.add((label, variable))
        for term, selection in self.function_words:
            tree = selection.tree
            if tree.root.label == label:
                word = Predicate(term, [selection], self.carried[variable], position=variable)
                nothing: Target = Range([], variable + 1, variable + 1)
                self.function_word_of[nothing] = term
                foot = tree.nodes[tree.foot or 0].argument or 0
                self.introduce(Applied(word, ((foot, None),)), nothing)

    # Substitution, if ⟨φ, arg(γ, η), ω⟩ ∈ 𝒟
    #
    #   ⟨αψ, 0, ⊤, first(ω), last(ω), ω⟩  ⊢  ⟨γφ, η, ⊤, –, –, –⟩

    def finished_initial(self, number: int, item: Item) -> None:
        meeting = (item.slot.label, item.range)
        self.initials[meeting].append(number)
        for g, site in self.sites.get(meeting, ()):
            self.infer(SUBSTITUTE, Item(g, site, item.range), number, NONE)

    def propose(self, g: int, leaf: Slot) -> None:
        role = self.roles[g]
        if leaf.mark is not Mark.SITE:
            self.infer(ANCHOR, Item(g, leaf, role.range), NONE, NONE)
            return
        argument = role.sites[leaf.node]
        self.sites[leaf.label, argument].append((g, leaf))
        for initial in self.initials.get((leaf.label, argument), ()):
            self.infer(SUBSTITUTE, Item(g, leaf, argument), initial, NONE)

    # Projection, which carries the range and χ along the tree's route

    def project(self, number: int, item: Item) -> None:
        self.infer(PROJECT, Item(item.g, item.slot.next, item.range, item.variable), number, NONE)

    def growing(self, number: int, item: Item) -> None:
        meeting = (item.g, item.slot.sibling)
        if meeting not in self.grown:
            self.propose(*meeting)
        self.grown[meeting].append(number)
        for leaf in self.leaves.get(meeting, ()):
            self.infer(COMBINE, item._replace(slot=item.slot.next), number, leaf)

    def leaf(self, number: int, item: Item) -> None:
        self.leaves[item.g, item.slot].append(number)
        for grown in self.grown[item.g, item.slot]:
            before = self.items[grown]
            self.infer(COMBINE, before._replace(slot=before.slot.next), grown, number)

    def root(self, number: int, item: Item) -> None:
        instance, foot = self.instances[item.g], self.roles[item.g].foot
        for summary in instance.finished:
            self.infer(FINISH, Item(NONE, summary, item.range, item.variable, foot), number, NONE)
        if instance.tree.foot is not None:
            for host, _ in [(foot, None)] if foot else self.modified.get(item.range, ()):
                if self.candidates[host].setdefault(item.g, number) == number:
                    for arrival in self.arrivals.get(host, ()):
                        self.check(arrival, number)

    # Adjunction, if ⟨ψ, arg(β, foot), χ⟩ ∈ 𝒟
    #
    #   null          ⟨γφ, η, ⊥, i, j, χ⟩                          ⊢ ⟨γφ, η, ⊤, i, j, χ⟩
    #   modifier      ⟨γφ, η, ⊥, i, j, χ⟩  ⟨βψ, 0, ⊤, j, k, ω⟩  ⊢ ⟨γφ, η, ⊥, i, k, χ⟩
    #   predicative   ⟨γφ, η, ⊥, i, j, χ⟩  ⟨βψ, 0, ⊤, j, k, ω⟩  ⊢ ⟨γφ, η, ⊤, i, k, ω⟩

    def open_node(self, number: int, item: Item) -> None:
        g, slot, whole, variable, _, _ = item
        if slot.phase is not Phase.OBLIGED:
            self.infer(CLOSE, Item(g, slot.next, whole, variable), number, NONE)
        if whole in self.function_word_of:
            return
        if (slot.label, variable) not in self.proposed:
            self.propose_function_words(slot.label, variable)
        for meeting in ((slot.adjuncts, whole), (slot.adjuncts, variable)):
            self.hosts[meeting].append(number)
            for auxiliary, result in self.auxiliaries.get(meeting, ()):
                self.adjoin(number, auxiliary, result)

    def finished_auxiliary(self, number: int, item: Item) -> None:
        joins: list[tuple[Target | int, Target | None]]
        if item.range in self.function_word_of:
            joins = [(item.variable, None)]
        else:
            joins = [(item.over, item.range)] if item.over else [*self.modified.get(item.range, ())]
        for under, result in joins:
            self.auxiliaries[item.slot.adjuncts, under].append((number, result))
            for host in self.hosts.get((item.slot.adjuncts, under), ()):
                self.adjoin(host, number, result)

    def adjoin(self, host: int, auxiliary: int, result: Target | None) -> None:
        """`result` is the range that the two cover together; none for a function word."""
        g, slot, whole, variable, _, inserted = self.items[host]
        adjunct = self.items[auxiliary]
        is_on_trunk = slot.node in self.roles[g].route.trunk
        if adjunct.slot.kind is Kind.PREDICATIVE:
            if result and fits(is_on_trunk, adjunct.over is not None, self.isomorphic):
                variable = adjunct.variable if is_on_trunk else variable
                self.infer(PREDICATE, Item(g, slot.next, result, variable), host, auxiliary)
            return
        if result is None:
            word = self.function_word_of[adjunct.range]
            if word in inserted:
                return
            inserted |= {word}
        if slot.modified.phase is Phase.TOP:
            inserted = frozenset()
        conclusion = Item(g, slot.modified, result or whole, variable, None, inserted)
        self.infer(MODIFY, conclusion, host, auxiliary)

    # Attempts that fail

    def arrived(self, number: int, item: Item) -> None:
        if not item.inserted:
            self.arrivals[item.range].append(number)
            for adjunct in self.candidates[item.range].values():
                self.check(number, adjunct)

    def check(self, host: int, adjunct: int) -> None:
        """Record why a tree cannot adjoin anywhere further along the host's route, if it cannot."""
        at, own = self.items[host], self.items[adjunct]
        takes_variable = self.roles[own.g].foot is not None
        why = obstacle(
            self.roles[at.g].route, at.slot, self.instances[own.g], takes_variable, self.isomorphic
        )
        if why is not None:
            self.infer(why, at._replace(slot=BLOCKED, over=own.range), host, adjunct)


def _placings(
    tree: ElementaryTree, arguments: Arguments[Predicate]
) -> Iterator[tuple[dict[int, Target], Target | None]]:
    """How a tree's sites and foot take the arguments. Only a repeated number leaves a choice."""
    nodes = sorted(tree.marked(*ARGUMENTS), key=lambda node: tree.nodes[node].argument or 0)
    ordered = sorted(arguments, key=lambda argument: argument[0])
    numbers = [number for number, _ in ordered]
    for placing in permutations(ordered) if len(set(numbers)) < len(numbers) else [ordered]:
        at = {node: argument for node, (_, argument) in zip(nodes, placing, strict=True)}
        foot = None if tree.foot is None else at.pop(tree.foot)
        sites = {node: argument for node, argument in at.items() if argument}
        is_usable = len(sites) == len(at) and not (foot and tree.kind is Kind.MODIFIER)
        if is_usable and [number for number, _ in placing] == numbers:
            yield sites, foot
