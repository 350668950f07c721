"""An `entry` of a grammar file, with its features still in a store.

XMG keeps a node's label among its features, as `cat`, and lets a lemma's filter bind any of them
through the entry's interface. So a schema is not yet a tree: it is copied and bound further, and
only then read out as one.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from engine.errors import Location
from engine.formats.flaws import Flaws
from engine.formats.notation import too_deep
from engine.formats.xmg.elements import Element
from engine.formats.xmg.names import EMPTY_PHON, Names
from engine.formats.xmg.values import BOTTOM, TOP, Scope, arcs_of, note_semantics
from engine.grammar.features import Value
from engine.grammar.lexicon import SILENT
from engine.grammar.trees import ANCHORS, ARGUMENTS, FREE, NA, Constraint, Kind, Mark
from engine.grammar.unification import Store, Term
from engine.wording import no_such, quoted

NODE_TYPES = {
    "std": (Mark.INNER, FREE),
    "nadj": (Mark.INNER, NA),
    "subst": (Mark.SITE, FREE),
    "foot": (Mark.FOOT, FREE),
    "anchor": (Mark.ANCHOR, FREE),
    "nadjanc": (Mark.ANCHOR, NA),
    "coanchor": (Mark.COANCHOR, FREE),
    "nadjcoanc": (Mark.COANCHOR, NA),
    "lex": (Mark.WORD, FREE),
    "flex": (Mark.WORD, FREE),
}
_PHON = ("phon", "phone")  # The second is a slip that real grammars have.


@dataclass(frozen=True, eq=False)
class Shape:
    """A node of a schema."""

    name: str
    mark: Mark
    cat: Term
    phon: Term
    top: Term
    bottom: Term
    constraint: Constraint = FREE
    argument: int | None = None
    children: tuple["Shape", ...] = ()


@dataclass(frozen=True, eq=False)
class Schema:
    name: str
    family: str
    location: Location
    kind: Kind | None
    shapes: tuple[Shape, ...]
    """Children before their parents, so the root is the last."""
    store: Store
    interface: Term

    @property
    def root(self) -> Shape:
        return self.shapes[-1]

    @property
    def anchor(self) -> Shape | None:
        """The main anchor. Of two, TuLiPA takes the last."""
        return next((shape for shape in self.shapes[::-1] if shape.mark is Mark.ANCHOR), None)

    def atom(self, term: Term) -> str | None:
        found = self.store.find(term)
        return found if isinstance(found, str) else None

    def word(self, shape: Shape) -> str | None:
        """What a node says when no lemma fills it: its `phon`, or else its `cat`."""
        phon = self.atom(shape.phon)
        if phon is None:
            return self.atom(shape.cat)
        return SILENT if phon == EMPTY_PHON else phon

    def bound(self, values: Iterable[tuple[Term, Value]]) -> "Schema | None":
        """A copy in which these terms have these values, if they can."""
        store = Store(dict(self.store.bindings), self.store.next_cell)
        for term, value in values:
            store.unify(term, store.add(value, {}))
        return None if store.clash else replace(self, store=store)


def read_schema(entry: Element, deepest: int, flaws: Flaws) -> Schema | None:
    """None for an entry that is left aside, with a flaw to say so."""
    entry.expect_only(flaws, "family", "trace", "tree", "interface", "frame", "semantics")
    for tag, what in (("frame", "frames"), ("semantics", "the trees' formulas")):
        if (semantics := entry.first(tag)) and semantics.children:
            note_semantics(flaws, what, semantics.location)
    tree, family = entry.first("tree"), entry.first("family")
    name = entry.get("name") or (tree and tree.get("id")) or "tree"
    root = tree and tree.first("node")
    if tree is None or root is None:
        flaws.note("entries with no tree, left aside", name, entry.location)
        return None
    tree.expect_only(flaws, "node")
    reader = _NodeReader(name, deepest, flaws)
    reader.shape(root, 1)
    interface = reader.scope.structure(*entry.each("interface"))
    store, shapes = reader.scope.store, reader.shapes
    if store.clash:
        flaws.note(
            "trees whose features clash, left aside", f"{name} ({store.clash})", root.location
        )
        return None
    if sum(shape.mark is Mark.ANCHOR for shape in shapes) > 1:
        flaws.note("trees with several anchors, of which the last is the main", name, root.location)
    family_name = family.text.strip() if family else ""
    return Schema(name, family_name, entry.location, _kind(entry), tuple(shapes), store, interface)


class _NodeReader:
    def __init__(self, tree: str, deepest: int, flaws: Flaws) -> None:
        self.scope = Scope(deepest, flaws)
        self.shapes: list[Shape] = []
        self._tree, self._deepest, self._flaws = tree, deepest, flaws
        self._anchor_names = Names()

    def shape(self, node: Element, depth: int) -> Shape:
        if depth > self._deepest:
            node.fail(too_deep(self._deepest))
        node.expect_only(self._flaws, "narg", "node")
        mark, constraint = self._type(node)
        below = node.each("node")
        if below and mark in (Mark.ANCHOR, Mark.FOOT):
            self._note("trees with nodes under an anchor or a foot, which are left aside", node)
            below = []
        elif below and mark is not Mark.INNER:
            self._note("trees with nodes under a site or a word, read as an inner node", node)
            mark = Mark.INNER
        name = node.get("name")
        if mark in ANCHORS:
            name = self._anchor_names.fresh(name or "word")
        constraint = _constraint(node, constraint)
        cat, phon, top, bottom = self._features(node, mark, constraint)
        children = [self.shape(child, depth + 1) for child in below]
        if mark is Mark.INNER and not children:
            cell = self.scope.store.cell
            children = [Shape("", Mark.WORD, SILENT, phon, cell(), cell())]
            self.shapes += children
        argument = _argument(node) if mark in ARGUMENTS else None
        shape = Shape(name, mark, cat, phon, top, bottom, constraint, argument, tuple(children))
        self.shapes.append(shape)
        return shape

    def _type(self, node: Element) -> tuple[Mark, Constraint]:
        written = node.get("type") or "std"
        if written not in NODE_TYPES:
            self._flaws.note("unknown node types, read as std", written, node.location)
        return NODE_TYPES.get(written, NODE_TYPES["std"])

    def _features(
        self, node: Element, mark: Mark, constraint: Constraint
    ) -> tuple[Term, Term, Term, Term]:
        """A node's `cat`, `phon`, top and bottom."""
        store = self.scope.store
        outer = arcs_of(store, self.scope.structure(*node.each("narg")))
        has_two_sides = TOP in outer or BOTTOM in outer
        top, bottom = (outer.pop(side, store.cell()) for side in (TOP, BOTTOM))
        levels = [outer.copy(), arcs_of(store, top), arcs_of(store, bottom)]

        def lookup(*features: str) -> Term:
            return next((own[f] for own in levels for f in features if f in own), store.cell())

        for feature in ("cat", *_PHON) if mark is Mark.WORD else ("cat",):
            outer.pop(feature, None)
        # An outer feature goes to each side that lacks it. One side is enough if none can part.
        can_part = mark in (Mark.INNER, *ANCHORS) and constraint != NA
        for side in (top, bottom) if has_two_sides or can_part else (top,):
            own = arcs_of(store, side)
            store.unify(
                side, store.cell(tuple([arc for arc in outer.items() if arc[0] not in own]))
            )
        if mark is Mark.SITE:
            store.unify(top, bottom)
            bottom = store.cell()
        return lookup("cat"), lookup(*_PHON), top, bottom

    def _note(self, kind: str, node: Element) -> None:
        self._flaws.note(kind, self._tree, node.location)


# What the writer adds to XMG


def _kind(entry: Element) -> Kind | None:
    kinds, written = {kind.value: kind for kind in Kind}, entry.get("tagwb-kind")
    if written and written not in kinds:
        entry.fail(no_such("kind of tree", written, kinds))
    return kinds.get(written)


def _argument(node: Element) -> int | None:
    written = node.get("tagwb-argument")
    if written and not (written.isdecimal() and len(written) <= 6):
        node.fail(f"{quoted(written)} is not an argument number")
    return int(written) if written else None


def _constraint(node: Element, of_type: Constraint) -> Constraint:
    allowed = tuple(node.get("tagwb-allowed").split()) or None
    return NA if of_type == NA else Constraint(allowed, node.get("tagwb-obligatory") == "yes")
