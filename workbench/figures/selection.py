"""One selection: what a selected thing is in each of the other views."""

from dataclasses import dataclass, field

from engine.tag.derivation import Use
from engine.tag.parse_trace import ParseTrace
from engine.tag.reading import Reading
from engine.tag.trace import Trace
from engine.transfer.trace import TargetTrace
from workbench.figures.targets import (
    Attachment,
    ChartItem,
    Family,
    InTarget,
    Lemma,
    OrBranch,
    Pair,
    RuleNamed,
    Span,
    Target,
    TreeNamed,
    Used,
    Word,
)


@dataclass
class Selection:
    target: Target | None = None
    lit: set[Target] = field(default_factory=set)
    tree: TreeNamed | None = None
    """The elementary tree that it belongs to."""
    entry: Lemma | RuleNamed | None = None
    """In a CCG, the word or the rule that it comes from."""
    item: int | None = None
    """The chart item that best stands for it."""
    step: int | None = None
    """The step of the chart that made it."""
    steps: set[int] = field(default_factory=set)
    span: Span | None = None
    in_target: "Selection | None" = None
    """What it is in the translation."""

    def lights(self, target: Target) -> bool:
        if isinstance(target, InTarget):
            return self.in_target is not None and self.in_target.lights(target.inner)
        if isinstance(target, OrBranch) and target != self.target:
            made = self.steps.intersection(target.branch.steps)
            return bool(made) and (len(self.steps) == 1 or len(made) == len(target.branch.steps))
        return target in self.lit


def select(target: Target | None, trace: Trace | None, reading: Reading | None) -> Selection:
    selection = Selection(target, set() if target is None else {target})
    if isinstance(target, TreeNamed):
        selection.tree = target
        selection.lit.add(TreeNamed(target.name))
    if trace is not None:
        _Resolver(selection, trace, reading).resolve(target)
    return selection


def select_across(
    target: Target | None,
    source: Trace | None,
    parse: Reading | None,
    trace: TargetTrace,
    translation: Reading | None,
) -> Selection:
    """A selection on either side of a translation also lights its counterparts on the other."""
    selection = select(target, source, parse)
    inner = target.inner if isinstance(target, InTarget) else None
    there = selection.in_target = select(inner, trace, translation)
    lit_here, lit_there = set(selection.lit), set(there.lit)
    for use in translation.uses if translation and source else ():
        for member in trace.run.roles[use.instance].predicate.members:
            if Used(member.number) in lit_here:
                _Resolver(there, trace, translation).resolve(Used(use.number))
            if Used(use.number) in lit_there:
                selection.lit |= select(Used(member.number), source, parse).lit
    return selection


class _Resolver:
    def __init__(self, selection: Selection, trace: Trace, reading: Reading | None) -> None:
        self._selection, self._lit = selection, selection.lit
        self._trace, self._chart, self._reading = trace, trace.chart, reading
        self._uses = reading.uses if reading else []

    def resolve(self, target: Target | None) -> None:
        selection, uses = self._selection, self._uses
        match target:
            case Word(position):
                selection.span = Span(position, position + 1)
                self._lit.add(selection.span)
                for use in uses:
                    for node in (n for n, p in use.words.items() if p == position):
                        self._use(use, node)
                        selection.steps.update(use.steps)
            case Span(i, l) if isinstance(self._trace, ParseTrace):
                selection.span = target
                self._lit.update(map(Word, range(i, l)))
                self._lit.update(map(ChartItem, self._trace.by_span.get((i, l), ())))
            case Used(number, node):
                self._use(uses[number], node)
            case Attachment(number):
                self._attachment(uses[number])
            case ChartItem(number):
                self._item(number, self._chart.first_step(number))
            case OrBranch(branch):
                self._item(self._chart.steps[branch.steps[0]][1], branch.steps[0])
                selection.step, selection.steps = max(branch.steps), set(branch.steps)
            case TreeNamed(name, node):
                for use in (use for use in uses if use.tree.name == name):
                    # Just after an edit, the parse still has the tree as it was.
                    self._use(use, node if (node or 0) < len(use.tree.nodes) else None)
            case Lemma(name):
                for use in (use for use in uses if use.lemma == name):
                    self._use(use, None)
            case Pair(name):
                lemma = name.partition(" → ")[0].partition("{")[0]
                self.resolve(Lemma(lemma))
            case Family(name):
                members = self._trace.run.grammar.families.get(name, ())
                for use in (use for use in uses if use.tree.name in members):
                    self._use(use, None)

    def _light_use(self, use: Use, node: int | None) -> None:
        nodes = range(len(use.tree.nodes)) if node is None else [node]
        self._lit.update(Used(use.number, own) for own in (None, *nodes))
        self._lit.update(
            Word(p) for n, p in use.words.items() if node in (None, n) or n == use.head
        )
        if node is not None and use.tree.foot != node:
            # A site has become the root of the tree that fills it.
            self._lit.update(
                Used(o.number, 0) for o in use.attached.get(node, ()) if o.tree.foot is None
            )

    def _use(self, use: Use, node: int | None) -> None:
        self._light_use(use, node)
        steps = use.steps
        if node is not None:
            steps = [
                s for s in steps[1:] if self._chart.items[self._chart.steps[s][1]][1].node == node
            ] or steps  # A translation passes by the nodes at which nothing can happen.
        self._selection.steps.update(steps)
        self._lit.update(ChartItem(self._chart.steps[step][1]) for step in steps)
        self._made_by(steps[0])
        self._belongs_to(use.tree.name, node)

    def _attachment(self, use: Use) -> None:
        assert use.host is not None
        self._use(use, None)
        self._light_use(use.host, use.node)
        self._lit.add(ChartItem(self._chart.steps[use.attachment][1]))
        self._selection.step = use.attachment
        assert self._reading is not None
        if (
            p := self._reading.dependencies.semantic[use.number - 1].dependent.position
        ) is not None:
            self._lit.add(Word(p))

    def _item(self, item: int, step: int) -> None:
        trace = self._trace
        self._made_by(step)
        self._lit.add(ChartItem(item))
        self._selection.steps.add(step)
        is_whole = trace.instance(item) is None
        owners = [u for u in self._uses if any(self._chart.steps[s][1] == item for s in u.steps)]
        if is_whole and owners and isinstance(self._selection.target, ChartItem):
            step = owners[0].steps[0]
            self._selection.steps = {step}
        g = self._chart.items[trace.witness(item, step)][0]
        instance = trace.run.instances[g]
        node = None if is_whole else self._chart.items[item][1].node
        self._belongs_to(instance.tree.name, node)
        if instance.position is not None:
            self._lit.add(Word(instance.position))
            place = (instance.tree, instance.position)
            owners = [
                u for u in self._uses if (u.tree, trace.run.instances[u.instance].position) == place
            ]
        for use in owners:
            self._light_use(use, node)

    def _made_by(self, step: int) -> None:
        selection = self._selection
        item = self._chart.steps[step][1]
        i, _, _, l = self._trace.run.extent(item)
        self._lit.add(Span(i, l))
        if selection.item is None:
            selection.item, selection.step = item, step
            selection.span = selection.span or Span(i, l)

    def _belongs_to(self, name: str, node: int | None) -> None:
        self._selection.tree = self._selection.tree or TreeNamed(name, node)
        self._lit.update((TreeNamed(name), TreeNamed(name, node)))
