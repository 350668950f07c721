"""Where a tree may go next, and in plain words why it may not go elsewhere."""

from engine.by_hand.anchored import AnchoredTree
from engine.by_hand.features import Failure, Unification, feature_of
from engine.by_hand.partial import Operation, Partial, Place, Site
from engine.errors import LimitError
from engine.grammar.grammar import Grammar
from engine.grammar.trees import Kind, Mark
from engine.tag.attaching import misfit


def refusal(partial: Partial, operation: Operation) -> str:
    """Why this cannot be the next operation; nothing if it can."""
    return _structure(partial, operation) or _features(partial.then(operation))


def legal_sites(partial: Partial, guest: AnchoredTree) -> list[Site]:
    """In the order of the derived tree. An empty derivation has none: it has yet to start."""
    if not partial:
        return []
    reading = partial.reading
    shown = dict.fromkeys(Place(reading.operation[own.use], own.node) for own in reading.derived)
    sites = [site for place in shown for site in partial.sites[place]]
    return [site for site in sites if not refusal(partial, Operation(guest, site))]


def meant_site(partial: Partial, guest: AnchoredTree, shown: Place) -> Site:
    """Of the sites that show at one node, the first that is legal, or else the nearest miss."""
    is_initial = guest.tree.kind is Kind.INITIAL

    def distance(site: Site) -> tuple[bool, bool, bool, bool]:
        operation, node = Operation(guest, site), partial.node(site.place)
        return (
            bool(refusal(partial, operation)),
            bool(_structure(partial, operation)),
            is_initial != (node.mark is Mark.SITE),
            bool(misfit(partial.grammar, guest.tree, node)),
        )

    return min(partial.sites[shown], key=distance)


def why_nowhere(partial: Partial, guest: AnchoredTree) -> str:
    """Of a tree with no legal site: the nearest miss among the nodes with its label."""
    label, is_initial = guest.tree.root.label, guest.tree.kind is Kind.INITIAL
    operations = [
        Operation(guest, site)
        for sites in partial.sites.values()
        for site in sites
        if (node := partial.node(site.place)).label == label
        and is_initial == (node.mark is Mark.SITE)
    ]
    if not operations:
        return f"there is no {label}{'↓ site' if is_initial else ' node to adjoin at'}"
    return refusal(partial, min(operations, key=lambda own: bool(_structure(partial, own))))


def is_usable(grammar: Grammar, anchored: AnchoredTree) -> bool:
    """A word may select a tree that its own features rule out, as `sleeps` does a passive."""
    return not _features(Partial(grammar, (Operation(anchored, None),)))


def _structure(partial: Partial, operation: Operation) -> str:
    tree, site = operation.guest.tree, operation.site
    if site is None:
        if partial:
            return "the derivation has started, so a tree must go on one of its nodes"
        if tree.kind is not Kind.INITIAL:
            return f"{tree} is an auxiliary tree, and a derivation starts with an initial tree"
        return ""
    node = partial.node(site.place)
    if reason := misfit(partial.grammar, tree, node):
        if reason.endswith("marked NA"):
            return f"{reason}, so nothing may adjoin there"
        is_selective = node.constraint.allowed and reason.endswith(str(node.constraint))
        return f"{reason}, which leaves out {tree}" if is_selective else reason
    guests = [partial.trees[number] for number in partial.attached.get(site.place, ())]
    if not guests:
        return ""
    where, outermost = partial.name(site.place), guests[-1]
    if node.mark is Mark.SITE:
        return f"{where} is already filled, by {outermost.name}"
    if partial.grammar.adjunction == "single":
        return f"this grammar allows one adjunction at a node, and {where} has {outermost.name}"
    is_outermost = site.level == len(guests)
    if outermost.tree.kind is Kind.PREDICATIVE:
        if tree.kind is Kind.PREDICATIVE:
            return f"a node takes one predicative tree, and {where} has {outermost.name}"
        if is_outermost:
            return (
                f"a modifier goes inside a predicative tree, so at {where} below {outermost.name}"
            )
    elif tree.kind is Kind.PREDICATIVE and not is_outermost:
        return f"a predicative tree goes outside the modifiers, so above {outermost.name}"
    return ""


def _features(partial: Partial) -> str:
    try:
        failure = Unification(partial).failure
    except LimitError as error:
        return str(error)
    return "" if failure is None else _describe(partial, failure)


def _describe(partial: Partial, failure: Failure) -> str:
    joint, clash = failure
    if joint is None:
        return f"in {partial.trees[-1]}, {clash}"
    where = partial.name(joint.place)
    is_site = partial.node(joint.place).mark is Mark.SITE
    upper, lower = (
        f"at {where}" if is_site else f"at the top of {where}",
        f"at the bottom of {where}",
    )
    if joint.above is not None:
        upper = f"at the foot of {partial.trees[joint.above].name}"
    if joint.below is not None:
        lower = f"at the root of {partial.trees[joint.below].name}"
    elif joint.above is None:
        lower = "at its bottom, and nothing can adjoin there"
    return f"the feature {feature_of(clash)} is {clash.left} {upper}, but {clash.right} {lower}"
