"""Finding our own rule for each local tree of a corpus, so that it gets its dependencies."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import count
from typing import NamedTuple

from engine.ccg.categories import Category
from engine.ccg.grammar import HIGHEST_DEGREE, RULES, Categorial, Change
from engine.ccg.models.events import Example
from engine.ccg.models.trees import MARKS, PUNCTUATION, Tree
from engine.ccg.reading import Derivation, Node
from engine.ccg.rules import Inference, Kind, Rules
from engine.ccg.unification import may_unify
from engine.formats.ccg import coindexation_with, read_change
from engine.formats.ccg_writer import spell_category
from engine.formats.notation import NotationError

_LISTED = (Kind.CHANGE, Kind.RAISING)


class Unbuildable(Exception):
    """Its arguments are the cause, which many may share, and the local tree."""


class Rebuilt(NamedTuple):
    """An example, and what a grammar must have to derive it."""

    example: Example
    entries: tuple[str, ...]
    """Each word's category, as a lexicon would write it."""
    settings: frozenset[tuple[str, str]]
    """Such as ("rules", ">B") and ("changes", "N => NP")."""


class Rebuilder:
    """It has every general rule, outside the normal form, and the type changes of the `trees`."""

    def __init__(self, trees: Iterable[Tree], table: Sequence[Category] = ()) -> None:
        self._coindexation = coindexation_with(table)
        texts = {own.change() for tree in trees for own in tree.walk() if own.children}
        everything = Categorial(
            rules=frozenset(RULES),
            degree=HIGHEST_DEGREE,
            is_normal_form=False,
            changes=tuple(filter(None, map(self._change, sorted(filter(None, texts))))),
            conjunctions=MARKS,
            punctuation=PUNCTUATION,
        )
        self._rules = Rules(everything)
        self._word, self._label = cache(self._lexical), cache(str)

    def _change(self, text: str) -> Change | None:
        try:
            return read_change(text, {}, self._coindexation, MARKS)
        except NotationError:  # Its categories are too large for one rule.
            return None

    def _lexical(self, plain: Category, indexed: Category | None) -> tuple[Inference, str]:
        """The corpus's indices hold, and are written out where the table would give others."""
        usual = self._coindexation.lexical(plain)
        own = self._coindexation.lexical(indexed) if indexed else usual
        return self._rules.word(own), spell_category(indexed if indexed and own != usual else plain)

    def derivation(self, tree: Tree) -> Derivation:
        nodes, positions = list[Node](), count()

        def build(tree: Tree) -> Node:
            place = len(nodes)
            if tree.children:
                children = list(map(build, tree.children))
                rule = self._rule(tree, children)
                node = Node(rule, children[0].i, children[-1].l, children=children)
            else:
                at = next(positions)
                node = Node(self._word(tree.category, tree.indexed)[0], at, at + 1)
            nodes.insert(place, node)
            return node

        build(tree)
        return Derivation(nodes, tuple(own.word for own in tree.walk() if not own.children))

    def _rule(self, tree: Tree, children: list[Node]) -> Inference:
        """Features may differ from the corpus's, as they are passed on, but may not clash."""
        premises = [child.rule.conclusion for child in children]
        found = self._rules.binary(*premises) if premises[1:] else self._rules.unary(premises[0])
        allowed = [rule for rule in found if rule.kind not in _LISTED or tree.change()]
        fitting = [
            rule
            for rule in allowed
            if rule.conclusion.is_conjunct == tree.is_conjunct
            and may_unify(rule.conclusion.category, tree.category)
        ]
        if fitting:
            wanted = str(tree) if fitting[1:] else ""
            return min(fitting, key=lambda rule: self._label(rule.conclusion) != wanted)
        if len(children) == 1:
            cause = "a unary rule applies to a conjunct or to a changed type"
        elif allowed:
            cause = "the rules give another category"
        else:
            cause = "no rule combines two categories"
        raise Unbuildable(cause, f"{' '.join(map(str, tree.children))} => {tree}")

    def rebuilt(self, tree: Tree) -> Rebuilt:
        derivation, written = self.derivation(tree), list(tree.walk())
        leaves = [own for own in written if not own.children]
        settings = {("start", str(derivation.nodes[0].rule.conclusion.category))}
        for node, own in zip(derivation.nodes, written, strict=True):
            settings.update(_settings(node, own))
        return Rebuilt(
            Example.of(derivation, [leaf.tag for leaf in leaves], self._label),
            tuple([self._word(leaf.category, leaf.indexed)[1] for leaf in leaves]),
            frozenset(settings),
        )


def _settings(node: Node, tree: Tree) -> list[tuple[str, str]]:
    rule = node.rule
    if rule.kind in (Kind.APPLICATION, Kind.COMPOSITION, Kind.COORDINATION):
        name = rule.symbol.rstrip("0123456789")
        return [("rules", name), ("degree", rule.symbol.removeprefix(name) or "1")]
    settings = [("changes", tree.change() or "")] * (rule.kind in _LISTED)
    if len(node.children) == 2:
        mark = node.children[1 - rule.head].rule.conclusion.category.name
        conjoins = rule.kind is Kind.CONJUNCTION or mark not in PUNCTUATION
        settings += [("conjunctions" if conjoins else "punctuation", mark)] * (mark in MARKS)
    return settings
