"""Why one tree does not attach at a node of another, in the order that it could have failed."""

from typing import NamedTuple

from engine.deduction.chart import NONE, Watch
from engine.grammar.grammar import Grammar
from engine.grammar.trees import ElementaryTree, Kind, Mark, Node
from engine.tag.closest import Closest, closest
from engine.tag.diagnosis import lack, stuck
from engine.tag.differences import About, Differences, Fact
from engine.tag.plan import GROWING, Phase
from engine.tag.rules import FINISH, MODIFY, PREDICATE, SUBSTITUTE, Item
from engine.tag.run import Run
from engine.wording import counted, listed, quoted

_MOST_SPANS = 3


class Anchored(NamedTuple):
    """A tree at the position of its word, counted from 0."""

    position: int | None
    tree: ElementaryTree


class Answer(NamedTuple):
    text: str
    parse: int | None = None
    """The first parse in which it does attach there."""
    closest: Closest | None = None


def candidates(run: Run) -> list[Anchored]:
    """Every tree that the sentence selects, whether or not it found room in the chart."""
    found = run.selector.candidates(run.sentence)
    return list(dict.fromkeys(Anchored(position, selection.tree) for position, selection in found))


def why_not(run: Run, guest: Anchored, host: Anchored, node: int, watch: Watch) -> Answer:
    if reason := _forbidden(run, guest, host, node) or _absent(run, guest) or _absent(run, host):
        return Answer(f"It cannot: {reason}.")
    finished, steps = _attachments(run, guest, host, node, watch)
    if not steps:
        return Answer(_apart(run, guest, host, node, finished))
    if run.shared.cyclic:
        return Answer(
            "It attaches there in the chart. With infinitely many parses, no more is known."
        )
    fact = Fact(About.SITE, (guest.position, guest.tree.name, host.position, host.tree.name, node))
    kept = Differences.of(run, run.forest, watch).decided(fact, True, watch)
    if kept.count:
        first = run.ranking.first_within(kept.in_base())
        return Answer(f"It does attach there, in {counted(kept.count, 'parse')}.", first)
    shared = Differences.of(run, run.shared, watch).decided(fact, True, watch)
    if not shared.count:
        words = _spans(run, [run.chart.steps[step][1] for step in steps])
        return Answer(
            f"It attaches there, making {host.tree.nodes[node].label} over {words}. But that is a "
            f"dead end: no {run.start} over all the words can be built on it."
        )
    near = closest(run, shared.forest, watch)
    return Answer(
        f"The trees fit together, but their features clash. {near.describe()}.", None, near
    )


def _forbidden(run: Run, guest: Anchored, host: Anchored, number: int) -> str:
    if guest.position is not None and guest.position == host.position:
        return "a word anchors only one tree at a time"
    return misfit(run.grammar, guest.tree, host.tree.nodes[number])


def misfit(grammar: Grammar, tree: ElementaryTree, node: Node) -> str:
    """Why a tree can never attach at a node, whatever the words and features; or nothing."""
    if tree.kind is Kind.INITIAL and node.mark is not Mark.SITE:
        return f"{tree} is an initial tree, which substitutes, and {node} is no substitution site"
    if tree.kind is not Kind.INITIAL and node.mark not in (Mark.INNER, Mark.ANCHOR, Mark.COANCHOR):
        return f"{tree} is an auxiliary tree, and nothing adjoins at a {node.mark.value}"
    if tree.root.label != node.label:
        return f"the root of {tree} is {tree.root.label}, and the node is {node.label}"
    allowed = node.constraint.allowed
    if (
        tree.kind is not Kind.INITIAL
        and allowed is not None
        and tree not in grammar.expand(allowed)
    ):
        return f"{node} is marked {node.constraint}"
    return ""


def _instances(run: Run, own: Anchored) -> set[int]:
    return {
        g for g, instance in enumerate(run.instances) if (instance.position, instance.tree) == own
    }


def _absent(run: Run, own: Anchored) -> str:
    if _instances(run, own):
        return ""
    selections = [s for p, s in run.selector.candidates(run.sentence) if (p, s.tree) == own]
    needs = lack(run, own.position or 0, selections[0]) if selections else ""
    return f"{_name(run, own)} needs {needs or 'words that the sentence lacks'}"


def _name(run: Run, own: Anchored) -> str:
    return f"{own.tree}" + (
        "" if own.position is None else f" for {quoted(run.tokens[own.position])}"
    )


def _attachments(
    run: Run, guest: Anchored, host: Anchored, node: int, watch: Watch
) -> tuple[set[int], list[int]]:
    """The finished trees that the guest is among, and the steps that attach those at the node."""
    guests, hosts, items = _instances(run, guest), _instances(run, host), run.chart.items
    finished, attaching = set(), []
    for step, (rule, item, left, right) in enumerate(run.chart.steps):
        if not step % 4096:
            watch("search", step)
        if rule is FINISH and items[left][0] in guests:
            finished.add(item)
        elif (
            rule in (SUBSTITUTE, MODIFY, PREDICATE)
            and items[item][0] in hosts
            and items[item][1].node == node
        ):
            attaching.append((step, left if right == NONE else right))
    return finished, [step for step, tree in attaching if tree in finished]


def _apart(run: Run, guest: Anchored, host: Anchored, node: int, finished: set[int]) -> str:
    """Both trees are in the chart, but never meet."""
    items, written = run.chart.items, host.tree.nodes[node]
    if not finished:
        return f"{_name(run, guest)} is never finished. {_furthest(run, guest)}".strip()
    hosts = _instances(run, host)
    made = f"{_name(run, guest)} covers {_spans(run, sorted(finished))}"
    if written.mark is Mark.SITE:
        return f"The words are in the wrong places: {made}, and {written} never stands there."
    opened = [n for n, item in enumerate(items) if item[0] in hosts and item[1].node == node]
    opened = [n for n in opened if items[n][1].phase in (Phase.BOTTOM, Phase.OBLIGED)]
    if not opened:
        return f"{written} of {_name(run, host)} is never reached. {_furthest(run, host)}".strip()
    return (
        f"The words are in the wrong places: {made}, but {written} covers {_spans(run, opened)}. "
        "The gap must be just what the node covers, and leave room for the rest of its tree."
    )


def _furthest(run: Run, own: Anchored) -> str:
    instances = _instances(run, own)
    waiting: list[Item] = [
        item for item in run.chart.items
        if item[0] in instances and (item[1].role == GROWING or item[1].phase is Phase.OBLIGED)
    ]  # fmt: skip
    if not waiting or own.position is None:
        return ""
    return stuck(run, own.position, max(waiting, key=lambda item: item[5] - item[2]))


def _spans(run: Run, items: list[int]) -> str:
    texts = sorted({" ".join(run.words(item, "__")) for item in items}, key=lambda t: (len(t), t))
    return listed([quoted(text) for text in texts], "or", _MOST_SPANS)
