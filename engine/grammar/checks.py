"""Warnings about trees and entries that are well formed but can never be used."""

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from dataclasses import replace

from engine.errors import Location, Problem
from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import Entry
from engine.grammar.tree_features import instantiate
from engine.grammar.trees import ElementaryTree, Kind, Mark
from engine.grammar.unification import Store
from engine.wording import listed, quoted


def with_problems(
    grammar: Grammar,
    problems: Iterable[Problem],
    locate: Callable[[str], Location],
    grouped: bool = False,
) -> Grammar:
    """The grammar with its reader's problems and these warnings, in the order of the file."""
    found = list(dict.fromkeys(problems))
    # A tree that could not be read would make its neighbours look unusable.
    has_errors = any(problem.severity == "error" for problem in found)
    unusable = [] if has_errors else [(t.name, why) for t, why in unusable_trees(grammar)]
    if grouped and len(unusable) > 1:
        names = listed([f"{name} ({why})" for name, why in unusable], most=5)
        message, first = (
            f"trees that can never be used ({len(unusable):,}): {names}",
            unusable[0][0],
        )
        found.append(Problem("warning", message, locate(first), first))
    else:
        found += [_warning(name, why, locate) for name, why in unusable]
    return replace(grammar, problems=tuple(sorted(found, key=lambda problem: problem.location)))


def _warning(name: str, why: str, locate: Callable[[str], Location]) -> Problem:
    return Problem(
        "warning", f"the tree {quoted(name)} can never be used: {why}", locate(name), name
    )


def unusable_warnings(
    grammar: Grammar, locate: Callable[[str], Location], names: Container[str]
) -> list[Problem]:
    return [_warning(tree.name, why, locate) for tree, why in unusable_trees(grammar, names)]


def unusable_trees(
    grammar: Grammar, names: Container[str] | None = None
) -> Iterator[tuple[ElementaryTree, str]]:
    trees = grammar.trees.values()
    initial = {tree.root.label for tree in trees if tree.kind is Kind.INITIAL}
    auxiliary = {tree.root.label for tree in trees if tree.kind is not Kind.INITIAL}
    hosts = {label for tree in trees for label in tree.open_labels}
    for tree in (tree for tree in trees if names is None or tree.name in names):
        if tree.kind is not Kind.INITIAL and tree.root.label not in hosts:
            yield tree, f"no tree has a node {tree.root.label} for it to adjoin at"
        elif reason := _misfit(grammar, tree, initial, auxiliary) or _clash(tree, auxiliary):
            yield tree, reason


def unusable_entry(entry: Entry, trees: Sequence[ElementaryTree]) -> str:
    """Why an entry can anchor none of its trees, if it cannot."""
    reason = ""
    for tree in trees:
        if anchored := entry.anchoring(tree):
            if not entry.features:
                return ""
            store = Store()
            features = instantiate(store, tree)
            # A tree that clashes by itself has a warning of its own.
            at = None if store.clash else features.describe(store, anchored[0], entry.features)
            if at is None:
                return ""
            reason = reason or f"in {tree}, at {tree.nodes[at]}, {store.clash}"
    lack = "exactly one anchor left for the word" if trees[0].anchors else "an anchor"
    return reason or f"{trees[0]} would need {lack}"


def _misfit(grammar: Grammar, tree: ElementaryTree, initial: set[str], auxiliary: set[str]) -> str:
    for node in tree.nodes:
        if node.mark is Mark.SITE and node.label not in initial:
            return f"no initial tree fits its site {node}"
        if node.constraint.obligatory:
            labels = auxiliary
            if node.constraint.allowed is not None:
                allowed = grammar.expand(node.constraint.allowed)
                labels = {other.root.label for other in allowed if other.kind is not Kind.INITIAL}
            if node.label not in labels:
                return f"no auxiliary tree fits its OA node {node}"
    return ""


def _clash(tree: ElementaryTree, auxiliary: set[str]) -> str:
    """Top and bottom may differ only where some tree could adjoin and part them."""
    if not tree.has_features:
        return ""
    store = Store()
    features = instantiate(store, tree)
    at = features.clash_at
    for number, node in enumerate(tree.nodes):
        is_closed = at is None and node.label not in auxiliary
        if is_closed and not store.unify(features.tops[number], features.bottoms[number]):
            at = number
    return "" if at is None else f"at {tree.nodes[at]}, {store.clash}"
