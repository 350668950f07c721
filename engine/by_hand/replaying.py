"""Doing again by hand what a parse did, or what was done before the grammar was edited."""

from engine.by_hand.anchored import AnchoredTree, with_tree
from engine.by_hand.legality import refusal
from engine.by_hand.partial import Operation, Partial, Place, Site
from engine.grammar.grammar import Grammar
from engine.tag.derivation import Use
from engine.tag.reading import Reading


def of_parse(reading: Reading) -> Partial:
    """Operation n brings in `reading.uses[n]`: hosts come first, and inner adjuncts."""
    operations = []
    for use in reading.uses:
        site = None
        if use.host is not None:
            site = Site(Place(use.host.number, use.node), use.host.attached[use.node].index(use))
        operations.append(Operation(_anchored(reading, use), site))
    return Partial(reading.run.grammar, tuple(operations))


def _anchored(reading: Reading, use: Use) -> AnchoredTree:
    instance = reading.run.instances[use.instance]
    entries = {node: own[use.words.get(node)] for node, own in instance.further.items()}
    if use.head is not None and use.tree.anchors:
        entries[use.head] = instance.selection.choices
    words = tuple([(node, reading.tokens[at]) for node, at in sorted(use.words.items())])
    return AnchoredTree(use.tree, use.head, instance.selection.lemma, words, entries)


def counterparts(partial: Partial, whole: Partial) -> list[int]:
    """Which operation of `whole` each of these is, for as long as they all belong to it."""
    found: list[int] = []
    for count, (guest, site) in enumerate(partial.operations):
        candidates = [0] if whole else []
        if site is not None:
            there = whole.attached.get(Place(found[site.place.host], site.place.node), [])
            here = [there.index(found[n]) for n in partial.attached[site.place] if n < count]
            bounds = [-1, *here, len(there)]
            candidates = there[bounds[site.level] + 1 : bounds[site.level + 1]]
        match = next((number for number in candidates if whole.trees[number] == guest), None)
        if match is None:
            break
        found.append(match)
    return found


def next_operation(partial: Partial, whole: Partial) -> Operation | None:
    """The first operation of `whole` that a part of it lacks and can take now."""
    done = {there: here for here, there in enumerate(counterparts(partial, whole))}
    for number, (guest, site) in enumerate(whole.operations):
        if number in done or (site is not None and site.place.host not in done):
            continue
        if site is not None:
            inner = whole.attached[site.place][: site.level]
            site = Site(Place(done[site.place.host], site.place.node), len(done.keys() & inner))
        if not refusal(partial, Operation(guest, site)):
            return Operation(guest, site)
    return None


def carried_over(old: Partial, grammar: Grammar) -> tuple[Partial, str]:
    """As much of a derivation as an edited grammar allows, and why it allows no more."""
    new = Partial(grammar)
    for guest, site in old.operations:
        ways = with_tree(grammar, guest.word, guest.tree.name)
        same = (own for own in ways if _outline(own) == _outline(guest))
        if (anchored := next(same, None)) is None:
            return new, f"it has no {guest}"
        if site is not None:
            host, node = site.place
            address, addresses = (
                old.trees[host].tree.addresses[node],
                new.trees[host].tree.addresses,
            )
            if address not in addresses:
                return new, f"{old.name(site.place)} is gone"
            site = Site(Place(host, addresses.index(address)), site.level)
        if reason := refusal(new, Operation(anchored, site)):
            return new, reason
        new = new.then(Operation(anchored, site))
    return new, ""


def _outline(own: AnchoredTree) -> tuple[str, list[tuple[str | None, bool]]]:
    """What an edit to its tree's shape or features leaves the same."""
    words = dict(own.words)
    return own.lemma, [(words.get(anchor), anchor == own.head) for anchor in own.tree.anchors]
