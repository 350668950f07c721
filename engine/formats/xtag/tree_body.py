"""One XTAG tree: its nodes, the features that its equations give them, its kind and arguments."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import chain, count
from typing import Any

from engine.formats.kinds import guess_kind, is_verbal
from engine.formats.xtag.equations import Equation, read_equations, solve
from engine.formats.xtag.lisp import Expression, string
from engine.formats.xtag.names import EPSILON, printable
from engine.grammar.features import Features, Variable
from engine.grammar.trees import (
    FREE,
    NA,
    OA,
    Constraint,
    ElementaryTree,
    Kind,
    Mark,
    Node,
    malformation,
)

_MARKS = {":substp": Mark.SITE, ":footp": Mark.FOOT, ":headp": Mark.COANCHOR}
_CONSTRAINTS = {"": FREE, "NA": NA, "OA": OA}
_SILENT_SUBJECT = "PRO"

Note = Callable[[str, str], None]


class Malformed(Exception):
    pass


@dataclass(slots=True)
class _Draft:
    """A node before its features and its argument number are known."""

    label: str
    subscript: str
    name: str
    number: int | None
    """Its subscript, if that is a number."""
    mark: Mark
    constraint: Constraint
    children: list["_Draft"] = field(default_factory=list)
    argument: int | None = None
    top: Features = ()
    bottom: Features = ()

    def node(self) -> Node:
        label, subscript = printable(self.label), printable(self.subscript)
        if self.mark is Mark.EMPTY:
            label, subscript = "ε", subscript or label.strip("ε")
        children = tuple([child.node() for child in self.children])
        return Node(
            label,
            self.mark,
            children,
            subscript,
            self.argument,
            self.constraint,
            self.top,
            self.bottom,
        )


def read_tree(
    name: str, header: dict[str, Expression], body: list[Expression], in_family: bool, note: Note
) -> ElementaryTree:
    drafts: list[_Draft] = []
    root = _draft(body, drafts, note)
    # The lexicon says which anchor is the main one; until it does, a verb is.
    anchors = [draft for draft in drafts if draft.mark is Mark.COANCHOR]
    for main in sorted(anchors, key=lambda anchor: not is_verbal(anchor.label))[:1]:
        main.mark = Mark.ANCHOR
    _solve(drafts, string(header.get(":unification-equations")) or "", note)
    _number_arguments(drafts)
    node = root.node()
    kind = guess_kind(node)
    # In a family, a numbered clausal foot is a complement whatever the anchor: *afraid that S*.
    is_complement = any(d.mark is Mark.FOOT and d.label == "S" and d.number for d in drafts)
    kind = Kind.PREDICATIVE if in_family and is_complement else kind
    if flaw := malformation(node, kind):
        raise Malformed(flaw[1])
    return ElementaryTree(
        name, kind, node, printable(string(header.get(":comments")) or "").strip()
    )


def _draft(form: Any, drafts: list[_Draft], note: Note) -> _Draft:
    try:
        (((first, *rest), *_), *options), *children = form
    except ValueError:
        first = None
    label = string(first) if first and isinstance(form[0][0][0], list) else None
    if label is None:
        raise Malformed('a node is (((("label" . "subscript")) …) children…)')
    label, subscript = label or EPSILON, string(rest[-1]) if rest else ""
    mark, written = None, ""
    for key, value in zip(options[::2], options[1::2], strict=False):
        if (key := str(key).lower()) == ":constraints":
            written = string(value) or ""
        elif key in _MARKS and value not in ("NIL", "nil"):
            mark = _MARKS[key]
    if mark is None:
        is_silent = label.startswith(EPSILON) or label == _SILENT_SUBJECT
        mark = Mark.INNER if children else Mark.EMPTY if is_silent else Mark.WORD
    elif children:
        raise Malformed(f"a {mark.value} has no children")
    if written not in _CONSTRAINTS:
        note("adjunction constraints that are neither NA nor OA, left aside", written)
    constraint = _CONSTRAINTS.get(written, FREE) if mark in (Mark.INNER, Mark.COANCHOR) else FREE
    name = f"{label}_{subscript}" if subscript else label
    is_numbered = subscript and subscript.isascii() and subscript.isdigit() and len(subscript) < 7
    number = int(subscript) if subscript and is_numbered else None
    draft = _Draft(label, subscript or "", name, number, mark, constraint)
    drafts.append(draft)
    draft.children = [_draft(child, drafts, note) for child in children]
    return draft


def _solve(drafts: list[_Draft], text: str, note: Note) -> None:
    equations: list[Equation] = []
    for line in filter(None, text.split("\n")):
        read = read_equations(line)
        if read is None:
            note("lines that are not equations, left aside", printable(line.strip()[:40]))
        else:
            equations += read
    named = {draft.name: draft for draft in reversed(drafts)}
    sites = [name for name, draft in named.items() if draft.mark is Mark.SITE]
    solver, clash = solve(equations, sites)
    # A node that the tree lacks can still link two real ones, so its equations have been solved.
    if missing := sorted({node or "no node" for node, _ in solver.sides if node not in named}):
        note("trees with equations about nodes that they lack", printable(", ".join(missing)))
    sides = [
        (draft.name, is_top)
        for draft in drafts
        for is_top in ((True,) if draft.mark is Mark.SITE else (True, False))
        if named[draft.name] is draft and (draft.name, is_top) in solver.sides
    ]
    for (name, is_top), features in solver.solution(sides).items():
        setattr(named[name], "top" if is_top else "bottom", features)
    if clash:  # The tree stays, to be looked at, with a root that says why it cannot be used.
        first, second = (Variable("contradiction", value) for value in (clash.left, clash.right))
        drafts[0].top = (("needs", first), ("and", second))


def _number_arguments(drafts: list[_Draft]) -> None:
    """A numeric subscript is the argument's number. A relative clause's foot takes its gap's."""
    used = {draft.number for draft in drafts}
    sites = [draft for draft in drafts if draft.mark is Mark.SITE]
    foot = next((draft for draft in drafts if draft.mark is Mark.FOOT), None)
    if foot is not None:
        gaps = [d.number for d in drafts if d.label == foot.label and _is_gap(d)]
        taken = {site.number for site in sites}
        foot.argument = next(n for n in _candidates(foot.number, gaps, taken) if n is not None)
        used.add(foot.argument)
    free = (number for number in count() if number not in used)
    for site in sites:
        site.argument = next(free) if site.number is None else site.number


def _candidates(
    own: int | None, gaps: list[int | None], taken: set[int | None]
) -> Iterator[int | None]:
    yield own
    yield from (number for number in chain(gaps, count()) if number not in taken)


def _is_gap(draft: _Draft) -> bool:
    return len(draft.children) == 1 and draft.children[0].label.startswith(EPSILON)
