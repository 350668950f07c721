"""Telling modifier from predicative trees in formats that do not mark the difference.

A predicative tree is one whose anchor takes the foot as its complement: an auxiliary, a raising
verb, a bridge verb or a complementizer. So it is such an anchor in a tree that adjoins to a clause
or a verb phrase. A relative clause has a verbal anchor too, but adjoins to a nominal, and is a
modifier; so is an adverbial clause, whose verb heads a clause of its own beside the foot.
"""

import re
from dataclasses import replace
from fnmatch import fnmatchcase

from engine.errors import FileError, Location
from engine.formats.options import ReadOptions
from engine.grammar.grammar import Grammar
from engine.grammar.trees import ElementaryTree, Kind, Node
from engine.wording import no_such

_VERB = re.compile(r"v|vb[a-z]?|v(erb|aux|fin|inf|mod)|aux.*|modal|md|infl|cop", re.IGNORECASE)
_CLAUSE = re.compile(r"(s|sbar|ip|cp|tp)['0-9]*", re.IGNORECASE)
_CLAUSAL = re.compile(r"(s|sbar|v|vp|vn|ip|cp|tp|i|c|t|auxp)['0-9]*", re.IGNORECASE)


def guess_kind(root: Node) -> Kind:
    tree = ElementaryTree("", Kind.MODIFIER, root)
    if tree.foot is None:
        return Kind.INITIAL
    verbs = [anchor for anchor in tree.anchors if _takes_clause(tree.nodes[anchor].label)]
    if not verbs or not _CLAUSAL.fullmatch(root.label):
        return Kind.MODIFIER
    beside_foot = set(tree.trunk(verbs[0])) - set(tree.trunk(tree.foot))
    is_own_clause = any(_CLAUSE.fullmatch(tree.nodes[node].label) for node in beside_foot)
    return Kind.MODIFIER if is_own_clause else Kind.PREDICATIVE


def _takes_clause(label: str) -> bool:
    return is_verbal(label) or label.lower() in ("comp", "c")


def is_verbal(label: str) -> bool:
    return _VERB.fullmatch(label) is not None


def override_kinds(grammar: Grammar, options: ReadOptions) -> Grammar:
    """Give the auxiliary trees that the caller names, by tree, family or pattern, their kind.

    Argument numbers stay as they were read.
    """
    if not options.modifier and not options.predicative:
        return grammar
    trees = dict(grammar.trees)
    auxiliary = [name for name, tree in trees.items() if tree.kind is not Kind.INITIAL]
    wishes = [(pattern, Kind.MODIFIER) for pattern in options.modifier]
    wishes += [(pattern, Kind.PREDICATIVE) for pattern in options.predicative]
    for pattern, kind in wishes:
        exact = (pattern, *grammar.families.get(pattern, ()))
        names = [name for name in auxiliary if name in exact or fnmatchcase(name, pattern)]
        if not names:
            raise FileError.at(
                Location(grammar.files[0]), no_such("auxiliary tree", pattern, auxiliary)
            )
        for name in names:
            trees[name] = replace(trees[name], kind=kind)
    return replace(grammar, trees=trees)
