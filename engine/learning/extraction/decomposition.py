"""Cutting an analysed tree into elementary trees, one for each word (Xia 1999, Chiang 2000).

A word's tree is its spine, the phrases that it heads, with a site for each argument. An adjunct
gets a root and a foot besides, and an operator is a predicative tree over its complement's VP.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.grammar.trees import FREE, NA, ElementaryTree, Kind, Mark, Node
from engine.learning.extraction.constituents import ARGUMENT_ROLES, Constituent, Role
from engine.learning.extraction.frames import Frame
from engine.learning.extraction.names import tree_name
from engine.learning.extraction.shape import BASE, FLAT
from engine.tag.derivation import Use


@dataclass(eq=False, slots=True)
class _Draft:
    """A node of an elementary tree in the making, and the trees attached there."""

    label: str
    mark: Mark = Mark.INNER
    children: Sequence["_Draft"] = ()
    subscript: str = ""
    argument: int | None = None
    attached: list["_Piece"] = field(default_factory=list)

    @property
    def key(self) -> Hashable:
        return self.label, self.mark, len(self.children), self.subscript, self.argument


class _Piece(NamedTuple):
    kind: Kind
    root: _Draft
    position: int


@dataclass(slots=True)
class _Spine:
    node: _Draft
    """The highest node so far."""
    top: _Draft
    """Where the next adjunct goes: that node, or the root of the last operator over it."""
    frame: Frame
    sites: dict[Constituent, _Draft] = field(default_factory=dict)

    def numbered(self, modified: str = "") -> int:
        """Number the sites, and return the foot's number."""
        numbers, foot = self.frame.numbers(modified)
        for argument, site in self.sites.items():
            site.argument = numbers[argument]
        return foot


def decompose(top: Constituent, trees: dict[Hashable, ElementaryTree]) -> list[Use]:
    """The derivation in preorder, as yet without choices or words. New trees join `trees`."""
    uses: list[Use] = []
    pending: list[tuple[_Piece, Use | None, int]] = [(_initial(top), None, 0)]
    while pending:
        piece, host, at = pending.pop()
        drafts = _preorder(piece.root)
        tree = trees.get(key := (piece.kind.value, *[own.key for own in drafts]))
        if tree is None:
            root = _node(piece.root, is_closed=piece.kind is Kind.MODIFIER)
            tree = trees[key] = ElementaryTree(tree_name(root, piece.kind), piece.kind, root)
        use = Use(tree, tree.head, len(uses), piece.position, host=host, node=at, number=len(uses))
        uses.append(use)
        if host is not None:
            host.attached.setdefault(at, []).append(use)
        guests = [(own, use, n) for n, draft in enumerate(drafts) for own in draft.attached]
        pending += reversed(guests)
    return uses


def _preorder(root: _Draft) -> list[_Draft]:
    drafts, pending = [], [root]
    while pending:
        drafts.append(pending.pop())
        pending += reversed(drafts[-1].children)
    return drafts


def _node(draft: _Draft, is_closed: bool = False) -> Node:
    children = tuple([_node(child) for child in draft.children])
    constraint = NA if is_closed else FREE
    return Node(draft.label, draft.mark, children, draft.subscript, draft.argument, constraint)


def _initial(phrase: Constituent) -> _Piece:
    spine = _spine(phrase)
    spine.numbered()
    return _Piece(Kind.INITIAL, spine.node, spine.frame.word.position)


def _spine(phrase: Constituent) -> _Spine:
    if phrase.is_word:
        anchor = _Draft(phrase.word_class, Mark.ANCHOR)
        spine = _Spine(anchor, anchor, Frame(phrase))
    else:
        spine = _project(phrase)
    for adjunct in (*phrase.after, *reversed(phrase.before)):
        _adjoin(spine.top, adjunct, adjunct in phrase.before, root=FLAT)
    return spine


def _project(phrase: Constituent) -> _Spine:
    """Take the head's spine up through one more phrase."""
    head, children = phrase.head, phrase.children
    at = children.index(head)
    core = [child for child in children if child.role is not Role.ADJUNCT]
    adjuncts = [(own, False) for own in children[at + 1 :] if own.role is Role.ADJUNCT]
    adjuncts += [(own, True) for own in reversed(children[:at]) if own.role is Role.ADJUNCT]
    foot = FLAT
    if core[0].role is Role.OPERATOR:
        spine = _apply_operator(core[0], head)
    else:
        spine = _spine(head)
        if head.label == phrase.label and head.children and len(core) == 1 and adjuncts:
            # The treebank itself adjoins here: the first adjunct's root is this phrase.
            foot = FLAT if head.shape == FLAT or _is_base(head) else ""
        else:
            spine.node.subscript = head.shape or spine.node.subscript
            below = [spine.node if own is head else _site(own, spine) for own in core]
            spine.node = spine.top = _Draft(phrase.label, children=below)
            spine.frame.arguments += [own for own in core if own.role in ARGUMENT_ROLES]
    spine.frame.labels.append(phrase.label)
    spine.frame.gaps += phrase.gaps
    for adjunct, is_left in adjuncts:
        _adjoin(spine.top, adjunct, is_left, foot=foot)
        foot = FLAT
    return spine


def _is_base(phrase: Constituent) -> bool:
    return len(phrase.children) == 1 and phrase.children[0].shape == BASE


def _site(argument: Constituent, spine: _Spine) -> _Draft:
    """The governor holds a complement clause's SBAR, so that the clause has its usual tree."""
    is_wrapped = argument.label == "SBAR" and len(argument.children) == 1
    filler = argument.children[0] if is_wrapped else argument
    piece = _initial(filler)
    site = spine.sites[argument] = _Draft(piece.root.label, Mark.SITE, subscript=filler.shape)
    site.attached.append(piece)
    return _Draft("SBAR", children=[site]) if is_wrapped else site


def _apply_operator(verb: Constituent, complement: Constituent) -> _Spine:
    """`(VP Aux+ VP*)` or, for a raising verb, `(VP V+ (S VP*))`."""
    is_raising = complement.label != "VP"
    lower = complement.head if is_raising else complement
    spine = _spine(lower)
    spine.node.subscript = lower.shape or spine.node.subscript
    foot = _Draft("VP", Mark.FOOT, argument=0)
    below = _Draft(complement.label, children=[foot]) if is_raising else foot
    root = _Draft("VP", children=[_spine(verb).node, below])
    spine.top.attached.append(_Piece(Kind.PREDICATIVE, root, verb.position))
    spine.top = root
    return spine


def _adjoin(
    host: _Draft, adjunct: Constituent, is_left: bool, root: str = "", foot: str = ""
) -> None:
    """`root` and `foot` are the subscripts of those nodes."""
    spine = _spine(adjunct)
    own = list(spine.node.children) if adjunct.is_link else [spine.node]
    leaf = _Draft(host.label, Mark.FOOT, subscript=foot, argument=spine.numbered(host.label))
    tree = _Draft(host.label, children=[*own, leaf] if is_left else [leaf, *own], subscript=root)
    host.attached.append(_Piece(Kind.MODIFIER, tree, spine.frame.word.position))
