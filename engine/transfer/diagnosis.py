"""Why a parse has no translation, in the order that the steps could have failed."""

from engine.deduction.chart import NONE, Watch, unwatched
from engine.grammar.trees import Kind
from engine.tag.diagnosis import explain_clash
from engine.tag.plan import GROWING, Phase
from engine.transfer.obstacles import Obstacle
from engine.transfer.predicates import Predicate, Turn
from engine.transfer.ranges import Applied, Modified
from engine.transfer.rules import BLOCKED, Item
from engine.transfer.run import TargetRun
from engine.transfer.turning import Target, Way
from engine.wording import listed, quoted

_MOST_REASONS = 3


def explain(run: TargetRun, watch: Watch = unwatched) -> str:
    if not run.mapping.root.ways:
        return _no_entry(run)
    if not run.shared.roots:
        shape = "No target derivation has the source's shape" * run.source.isomorphic
        return f"{shape or 'No target derivation has these dependencies'}: {_Unhosted(run).why()}."
    return explain_clash(run, watch)


def attempt(run: TargetRun, step: int) -> str:
    """A failed adjunction in words: `vai finds the VP of voar taken`."""
    why, _, host, adjunct = run.chart.steps[step]
    assert isinstance(why, Obstacle)
    host, adjunct = run.chart.items[host].g, run.chart.items[adjunct].g
    label = run.instances[adjunct].tree.root.label
    return f"{_name(run, adjunct)} {why.value.format(label=label, host=_name(run, host))}"


def _name(run: TargetRun, g: int) -> str:
    return run.word(g) or "ε"


def _no_entry(run: TargetRun) -> str:
    source, mapping = run.source, run.mapping
    lacking = [use for use in source.ranges if use not in mapping.matched]
    lacking = (
        lacking or [u for u, own in source.ranges.items() if not mapping.image[own[0]].ways][:1]
    )
    known = {
        term.name
        for entries in run.transfer.by_lemma.values()
        for entry in entries
        for term in entry.source.walk()
        if not term.is_variable
    }
    absent = list(dict.fromkeys(quoted(use.lemma) for use in lacking if use.lemma not in known))
    unfit = list(
        dict.fromkeys(f"{quoted(use.lemma)} in {use.tree}" for use in lacking if use.lemma in known)
    )
    sentences = [f"No transfer entry for {listed(absent, 'or', most=20)}."] * bool(absent)
    sentences += [f"No transfer entry fits {listed(unfit, 'or')}."] * bool(unfit)
    return " ".join(sentences)


class _Unhosted:
    """Goes down from the whole sentence to the first range that no tree could cover."""

    def __init__(self, run: TargetRun) -> None:
        self._run = run
        self._finished: dict[Target, set[str]] = {}
        """The root labels of the finished trees that cover each range on their own, if initial."""
        self._reached: dict[Target, list[Item]] = {}
        """The items of trees that cover each range on their own, and can fill their sites."""
        self._furthest: dict[int, Item] = {}
        self._attempts: dict[tuple[Target, Predicate], list[int]] = {}
        for item, proofs in zip(run.chart.items, run.chart.proofs, strict=True):
            if item.slot is BLOCKED:
                for _, adjunct, step, _ in proofs:
                    predicate = run.roles[run.chart.items[adjunct].g].predicate
                    self._attempts.setdefault((item.range, predicate), []).append(step)
            elif item.g == NONE:
                if item.over is None:
                    labels = self._finished.setdefault(item.range, set())
                    labels.update([item.slot.label] * (item.slot.kind is Kind.INITIAL))
            elif item.variable != NONE:
                earlier = self._furthest.get(item.g, item)
                self._furthest[item.g] = max(earlier, item, key=lambda own: own.slot.number)
        for item in run.chart.items:
            if item.slot is not BLOCKED and NONE not in (item.g, item.variable):
                role = run.roles[item.g]
                if role.foot is None and all(own in self._finished for own in role.sites.values()):
                    self._reached.setdefault(item.range, []).append(item)

    def why(self) -> str:
        run, whole = self._run, self._run.mapping.root
        if labels := sorted(self._finished.get(whole, ())):
            return f"they make a whole {listed(labels, 'or')}, but the start label is {run.start}"
        tried = self._tried()
        while True:
            ways = tried[whole]
            lacking = [self._lacking(way) for way in ways]
            if ways and all(lacking):
                whole = lacking[0][0]
                continue
            ready = [way for way, parts in zip(ways, lacking, strict=True) if not parts]
            reasons = dict.fromkeys(reason for way in ready for reason in self._reasons(whole, way))
            return "; ".join(list(reasons)[:_MOST_REASONS]) or "a modifier has no host"

    def _tried(self) -> dict[Target, list[Way]]:
        """Each range's ways, less those that hold a predicate as it was before it turned."""
        tried: dict[Target, list[Way]] = {}
        for whole in self._run.line.ranges:
            tried[whole] = [
                way
                for way in whole.ways
                if (isinstance(way, Modified) or way.predicate.turn is Turn.NONE)
                and all(tried[part] for part in way.parts())
            ]
        return tried

    def _lacking(self, way: Way) -> list[Target]:
        """A host need not be finished: the adjunct may be the one that an OA node waits for."""
        hosts = [way.host] if isinstance(way, Modified) else self._feet(way)
        return [
            p for p in way.parts() if p not in (self._reached if p in hosts else self._finished)
        ]

    def _instances(self, way: Applied[Predicate]) -> list[int]:
        return [g for g, role in enumerate(self._run.roles) if role.predicate is way.predicate]

    def _feet(self, way: Applied[Predicate]) -> list[Target | None]:
        return [self._run.roles[g].foot for g in self._instances(way)]

    def _reasons(self, whole: Target, way: Way) -> list[str]:
        if items := self._reached.get(whole):
            return [self._stuck(max(items, key=lambda item: item.slot.number))]
        if isinstance(way, Modified):
            adjuncts = {self._run.roles[item.g].predicate for item in self._reached[way.modifier]}
            return self._blocked(way.host, adjuncts)
        instances = self._instances(way)
        if not instances:
            return [self._no_tree(way)]
        blocked = [
            r for foot in self._feet(way) if foot for r in self._blocked(foot, {way.predicate})
        ]
        return blocked or [self._stuck(self._furthest[g]) for g in instances]

    def _blocked(self, host: Target, adjuncts: set[Predicate]) -> list[str]:
        run, reasons = self._run, []
        for (under, adjunct), steps in self._attempts.items():
            if under is host and adjunct in adjuncts:
                attempts = listed(list(dict.fromkeys(attempt(run, step) for step in steps)))
                reasons.append(f"no site can host {self._arc(steps[0])}, as {attempts}")
        unfinished = max(self._reached.get(host, ()), key=lambda i: i.slot.number, default=None)
        is_stuck = host not in self._finished and unfinished is not None
        return reasons or ([self._stuck(unfinished)] if is_stuck and unfinished else [])

    def _arc(self, step: int) -> str:
        run = self._run
        host, adjunct = (run.chart.items[premise] for premise in run.chart.steps[step][2:])
        tree = run.instances[adjunct.g].tree
        under = _name(run, host.g) if run.source.isomorphic else run.tokens[host.variable]
        return f"⟨{_name(run, adjunct.g)}, {tree.nodes[tree.foot or 0].argument}, {under}⟩"

    def _stuck(self, item: Item) -> str:
        run, slot = self._run, item.slot
        tree, name = run.instances[item.g].tree, _name(run, item.g)
        if slot.role == GROWING and (argument := run.roles[item.g].sites.get(slot.sibling.node)):
            if argument not in self._finished and argument in self._reached:
                return self._stuck(max(self._reached[argument], key=lambda own: own.slot.number))
            site, filler = tree.nodes[slot.sibling.node], self._head(argument)
            found = listed(sorted(self._finished.get(argument, ())), "or") or "only a modifier"
            return (
                f"no site can host ⟨{name}, {site.argument}, {filler}⟩, as {tree} needs "
                f"{site.label} there and {filler} makes {found}"
            )
        if slot.phase is Phase.OBLIGED:
            return f"a tree must adjoin at {tree.nodes[slot.node]} in {tree} for {name}"
        return f"{tree} for {name} cannot cover all that depends on it"

    def _head(self, whole: Target) -> str:
        while isinstance(way := whole.ways[0], Modified):
            whole = way.host
        return way.predicate.lemma

    def _no_tree(self, way: Applied[Predicate]) -> str:
        predicate = way.predicate
        numbers = [str(number) for number in sorted(number for number, _ in way.arguments)]
        frame = f"just the argument{'s' * (len(numbers) > 1)} {listed(numbers)}"
        lack = f"{quoted(predicate.lemma)} has no tree with {frame if numbers else 'no arguments'}"
        foot = next((number for number, argument in way.arguments if argument is None), None)
        if predicate.selections and foot is not None:
            return f"{lack} whose foot is {foot}"
        if predicate.selections and self._run.source.isomorphic:
            return f"{lack} that is initial"
        only_modifiers = all(s.tree.kind is Kind.MODIFIER for s in predicate.selections)
        return lack + " that is not a modifier" * (bool(predicate.selections) and only_modifiers)
