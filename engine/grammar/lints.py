"""Warnings that take the whole grammar to find, and are too slow to look for at every load.

usability   trees that cannot be finished or reached      rarities   what occurs only once
"""

from collections.abc import Callable, Iterator
from itertools import count

from engine.collector import without_cycle_collection
from engine.deduction.chart import Watch, unwatched
from engine.errors import Location, Problem
from engine.grammar.checks import unusable_trees
from engine.grammar.findings import Finding, key_of
from engine.grammar.fitting import Fitting
from engine.grammar.grammar import Grammar
from engine.grammar.openings import Openings
from engine.grammar.rarities import rarities
from engine.grammar.trees import ElementaryTree, Kind
from engine.grammar.usability import Usability
from engine.grammar.word_classes import WordClass, WordClasses, shared_part, word_classes
from engine.wording import listed, quoted

_MOST_APART = 10
_WATCH_EVERY = 16


def lints(
    grammar: Grammar, locate: Callable[[str, str], Location], watch: Watch = unwatched
) -> list[Problem]:
    """The warnings that `grammar.problems` lacks, in the order of the file.

    `locate` gives the place of a section and a key of the native format. A setting, such as
    `start`, is a section with the empty key.
    """
    kinds: dict[str, list[Finding]] = {}
    with without_cycle_collection():
        for finding in _of_either(grammar, watch):
            kinds.setdefault(finding.kind, []).append(finding)
    problems: list[Problem] = []
    for kind, found in kinds.items():
        if len(found) > _MOST_APART:
            names = listed([finding.name for finding in found], most=5)
            found = [found[0]._replace(message=f"{kind} ({len(found):,}): {names}")]
        for _, _, message, (section, key) in found:
            watch("check", len(problems))
            tree = key if section in [kind.value for kind in Kind] else None
            problems.append(Problem("warning", message, locate(section, key), tree, (section, key)))
    return sorted(problems, key=lambda problem: problem.location)


def _of_either(grammar: Grammar, watch: Watch) -> Iterator[Finding]:
    if grammar.categorial is None or any(own.severity == "error" for own in grammar.problems):
        return findings(grammar, watch)
    from engine.ccg import checks  # No other grammar needs them.

    return checks.findings(grammar, grammar.categorial)


def findings(grammar: Grammar, watch: Watch = unwatched) -> Iterator[Finding]:
    # What could not be read would make its neighbours look unused.
    if any(problem.severity == "error" for problem in grammar.problems):
        return
    steps = count()

    def step() -> None:
        if not (done := next(steps)) % _WATCH_EVERY:
            watch("check", done)

    classes = word_classes(grammar, step)
    selected = [t for t in grammar.trees.values() if not t.anchors or t in classes.of_tree]
    fitting = Fitting(grammar, classes.of_tree, selected, step)
    yield from _trees(grammar, classes, fitting, step)
    yield from _words(grammar, classes, fitting, step)
    yield from _families(grammar, classes)
    yield from _selective_nodes(grammar)
    yield from rarities(grammar, classes.lexicon, step)


def _trees(
    grammar: Grammar, classes: WordClasses, fitting: Fitting, step: Callable[[], None]
) -> Iterator[Finding]:
    # Loading has warned of these already, though perhaps of all in one warning.
    suspects = {problem.tree for problem in grammar.problems} - {None}
    known = {tree for tree, _ in unusable_trees(grammar)} if suspects else set()

    def never(kind: str, tree: ElementaryTree, why: str, is_brief: bool = False) -> list[Finding]:
        message = f"the tree {quoted(tree.name)} can never be used: {why}"
        name = tree.name if is_brief else f"{tree.name} ({why})"
        return [] if tree in known else [Finding(kind, name, message, key_of(tree))]

    anchored = []
    for tree in grammar.trees.values():
        own = classes.of_tree.get(tree, [])
        if tree.anchors and not own:
            why = "no entry or default selects it"
            yield from never("trees that no entry or default selects", tree, why, is_brief=True)
        elif own and (clash := _lexical_clash(fitting, tree, own)):
            why = f"it clashes with every word that selects it; with one, {clash}"
            yield from never("trees that clash with all their words", tree, why)
        else:
            anchored.append(tree)
    usability = Usability(grammar, fitting, step)
    for tree, why in usability.unfinished(anchored).items():
        yield from never("trees that can never be finished", tree, why)
    # With no start every tree is out of reach, which is not worth saying of each.
    if usability.can_start():
        for tree, why in usability.unreached().items():
            yield from never(f"trees that no derivation from {grammar.start} reaches", tree, why)
    elif grammar.trees and (why := usability.start_flaw()):
        key = ("start_features" if grammar.start_features else "start", "")
        yield Finding("starts", grammar.start, f"no sentence can be derived: {why}", key)


def _lexical_clash(fitting: Fitting, tree: ElementaryTree, classes: list[WordClass]) -> str:
    """How a tree clashes with the first of these classes, if it does with them all."""
    if fitting.copy(tree)[0].clash:
        return ""  # That is the tree's own fault, and it has a warning for it.
    if all(fitting.anchored(tree, words).clash for words in classes):
        return str(fitting.anchored(tree, classes[0]).clash)
    return ""


def _words(
    grammar: Grammar, classes: WordClasses, fitting: Fitting, step: Callable[[], None]
) -> Iterator[Finding]:
    """Some forms of a lemma may well miss one of its entries, but none should miss them all."""
    clashes: dict[WordClass, str] = {}
    for words in classes:
        trees = (tree for tree in grammar.expand(words.entry.trees) if words.entry.anchoring(tree))
        for tree in trees if words.features else ():
            if not (clash := _lexical_clash(fitting, tree, [words])):
                clashes.pop(words, None)
                break
            clashes.setdefault(words, f"in {tree}, {clash}")
    if not clashes:
        return
    usable: set[object] = set()
    suspects = {lemma for words in clashes for _, lemma in words.members}
    for words in (words for words in classes if words not in clashes):
        for word, lemma in words.members:
            step()
            if lemma in suspects:
                usable.update([(word, lemma), (lemma, words.entry)])
    known = {problem.key for problem in grammar.problems}
    lexicon = classes.lexicon
    found: dict[str, Finding] = {}
    for words, why in clashes.items():
        for word, lemma in words.members:
            step()
            is_listed = words.entry in map(shared_part, lexicon.entries.get(lemma, ()))
            if is_listed and (lemma, words.entry) not in usable:
                kind, name, key = "entries", lemma, ("lexicon", lemma)
                what = f"an entry of {quoted(lemma)}"
            elif (word, lemma) not in usable:
                kind, name, what = "forms", word, f"the form {quoted(word)} of {quoted(lemma)}"
                key = ("morphology", word) if word in lexicon.morphology else ("lexicon", lemma)
            else:
                continue
            if ("lexicon", lemma) not in known:
                message = f"{what} clashes with every one of its trees: {why}"
                kind = f"{kind} that clash with every one of their trees"
                found.setdefault(what, Finding(kind, f"{name} ({why})", message, key))
    yield from found.values()


def _selective_nodes(grammar: Grammar) -> Iterator[Finding]:
    """An obligatory node always has an opening, and loading has warned if nothing fits it."""
    openings = Openings(grammar, grammar.trees.values())
    for tree in grammar.trees.values():
        for node in tree.selective:
            if openings.at(node) is None:
                name = f"{node} in {tree}"
                message = f"no tree in the SA list of {name} can adjoin there"
                yield Finding("SA lists of which no tree can adjoin", name, message, key_of(tree))


def _families(grammar: Grammar, classes: WordClasses) -> Iterator[Finding]:
    used = {name for words in classes for name in words.entry.trees}
    nodes = (node for tree in grammar.trees.values() for node in tree.nodes)
    used.update(name for node in nodes for name in node.constraint.allowed or ())
    # A family within a later one has been read as its trees, so it is known only by them.
    later: list[set[str]] = []
    unused = []
    for name, members in reversed(list(grammar.families.items())):
        if name in used:
            later.append(set(members))
        elif not members or not any(other.issuperset(members) for other in later):
            unused.append(name)
    for name in reversed(unused):
        message = f"nothing uses the family {quoted(name)}"
        yield Finding("families that nothing uses", name, message, ("families", name))
