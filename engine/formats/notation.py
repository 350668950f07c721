"""Reading the native notation of trees and features.

    tree      =  leaf  |  "(" node tree… ")"
    node      =  label [_subscript] [mark [number]] [@constraint] [top [bottom]]
    features  =  "[" feature "=" value, … "]"
    value     =  atom/atom/…  |  features  |  ?variable [= value]

It is read by hand, by recursive descent: each mistake gets a message of its own, and the command
line starts without building a parser first. `spelling` writes what this reads.
"""

import re
from collections.abc import Mapping
from typing import NoReturn

from engine.formats.spelling import ATOM, LABEL, NAME, SUBSCRIPT, spell_node_features
from engine.grammar.features import Features, Value, Variable, alternatives
from engine.grammar.lexicon import Description, NodeFeatures
from engine.grammar.trees import (
    ARGUMENTS,
    FREE,
    Constraint,
    Kind,
    Mark,
    Node,
    malformation,
    number_arguments,
)
from engine.limits import DEEPEST, Limits
from engine.wording import quoted, suggestion

_MARKS = {"!": Mark.SITE, "↓": Mark.SITE, "*": Mark.FOOT, "∗": Mark.FOOT}
_MARKS |= {"+": Mark.ANCHOR, "◇": Mark.ANCHOR, "++": Mark.COANCHOR, "◇◇": Mark.COANCHOR}
_MARK = re.compile(r"(\+\+|◇◇|[!↓*∗+◇])([0-9]*)")
_NAMES = re.compile(r'\([^()!↓*∗+◇"]*\)')
_SPACE = re.compile(r"\s*")
_BACKTICKED = re.compile(r"`((?:[^`\\]|\\.)*)`", re.DOTALL)
_WORD = re.compile(r'"((?:[^"\\]|\\.)*)"', re.DOTALL)
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)


class NotationError(Exception):
    """A mistake at an offset of the text being read. Its reader turns that into a location."""

    def __init__(self, offset: int, message: str) -> None:
        super().__init__(message)
        self.offset = offset
        self.message = message


class Notation:
    """A cursor over one string of notation."""

    def __init__(self, text: str, limits: Limits) -> None:
        self.text = text
        self.at = 0
        self.mentions: list[tuple[str, int]] = []
        """The names in SA lists, with their offsets, for the caller to check."""
        self._deepest = min(limits.depth, DEEPEST)
        self._offsets: dict[int, int] = {}
        self._is_sketch = False

    # Whole strings

    def tree(self, kind: Kind) -> Node:
        root = self._subtree(1)
        self._end("the tree has ended")
        if flaw := malformation(root, kind):
            raise NotationError(self._offsets[id(flaw[0])], flaw[1])
        return number_arguments(root, kind)

    def sketch(self) -> Node:
        """A tree as far as it has got: it may lack its foot, and its leaves their marks."""
        self._is_sketch = True
        root = self._subtree(1)
        self._end("the tree has ended")
        return root

    def only_features(self) -> Features:
        self.skip_space()
        features = self._features(1)
        self._end("the features have ended")
        return features

    def descriptions(self, templates: Mapping[str, Description]) -> tuple[Description, ...]:
        """`@template`, `[features]` for the anchor's bottom, and `Node[top][bottom]`, mixed."""
        found: list[Description] = []
        written: list[NodeFeatures] = []
        while self.skip_space():
            start = self.at
            if self._take("@"):
                name = self.name(NAME, "a template's name")
                if name not in templates:
                    hint = suggestion(name, templates)
                    raise NotationError(start, f"there is no template {quoted(name)}{hint}")
                found.append(templates[name])
            elif self._next_is("["):
                first, second = self._features(1), None
                if self._next_is("["):
                    second = self._features(1)
                written.append(
                    NodeFeatures("", *(((), first) if second is None else (first, second)))
                )
            else:
                label = (
                    "" if self._next_is("_") else self.name(LABEL, "features, @template or a node")
                )
                subscript = self._subscript()
                if not self._next_is("["):
                    self._fail(f"expected features in brackets after {label}")
                name = f"{label}_{subscript}" if subscript else label
                # No space may part top from bottom here: after one, brackets are the anchor's.
                top = self._features(1)
                written.append(
                    NodeFeatures(name, top, self._features(1) if self._next_is("[") else ())
                )
        if written:
            found.append(Description(" ".join(map(spell_node_features, written)), tuple(written)))
        return tuple(found)

    # Trees

    def _subtree(self, depth: int) -> Node:
        self.skip_space()
        self._check_depth(depth)
        opened = self.at
        if not self._take("("):
            return self._node(depth, None)
        self.skip_space()
        return self._node(depth, opened)

    def _node(self, depth: int, opened: int | None) -> Node:
        start = self.at
        label, mark = self._label()
        subscript = self._subscript()
        argument = None
        if mark is Mark.INNER and (sign := _MARK.match(self.text, self.at)):
            mark, self.at = _MARKS[sign[1]], sign.end()
            if sign[2] and mark not in ARGUMENTS:
                raise NotationError(sign.start(2), "only a site or a foot has an argument number")
            if len(sign[2]) > 6:
                raise NotationError(sign.start(2), "this argument number is too large")
            argument = int(sign[2]) if sign[2] else None
        constraint = self._constraint()
        top, bottom = self._top_and_bottom()
        if self.text[self.at : self.at + 1] in tuple("@_!↓*∗+◇[]"):
            self._fail(
                "a node is label, _subscript, mark, @constraint, [top], [bottom], in that order"
            )
        children: list[Node] = []
        if opened is not None:
            while self.skip_space() and not self._next_is(")"):
                children.append(self._subtree(depth + 1))
            if not self._take(")"):
                raise NotationError(opened, "this bracket is never closed")
        if children and mark is not Mark.INNER:
            raise NotationError(start, f"a {mark.value} has no children")
        if not children and mark is Mark.INNER and not self._is_sketch:
            raise NotationError(
                start,
                f"the leaf {label} needs a mark: {label}! for substitution, {label}* for a foot, "
                f'{label}+ for the anchor, or "{label}" for a fixed word',
            )
        node = Node(label, mark, tuple(children), subscript, argument, constraint, top, bottom)
        self._offsets[id(node)] = start
        return node

    def _label(self) -> tuple[str, Mark]:
        start = self.at
        if self._next_is('"'):
            word = self._quoted(_WORD)
            if word != "".join(word.split()):
                raise NotationError(start, "a fixed word has no spaces; give each word its quotes")
            return (word, Mark.WORD) if word else ("ε", Mark.EMPTY)
        label = self.name(LABEL, "a node")
        if not label:
            raise NotationError(start, "a label cannot be empty")
        if (
            label[0] in "“”„'‘’"
            and self.text[start] != "`"
            and label[-1] in "“”'‘’"
            and len(label) > 2
        ):
            raise NotationError(
                start, f'a fixed word takes straight double quotes: "{label[1:-1]}"'
            )
        return label, Mark.EMPTY if self.text[start : self.at] == "ε" else Mark.INNER

    def _subscript(self) -> str:
        return self.name(SUBSCRIPT, "a subscript") if self._take("_") else ""

    def _constraint(self) -> Constraint:
        allowed: tuple[str, ...] | None = None
        obligatory = False
        while self._take("@"):
            start = self.at
            word = self.text[start : start + 2]
            if word not in ("NA", "OA", "SA") or self.text[start + 2 : start + 3].isalnum():
                raise NotationError(start - 1, "the constraints are @NA, @OA and @SA(name, …)")
            self.at += 2
            obligatory |= word == "OA"
            # `S@OA(NP! V+)` could be a child without a space before it, so look for names only.
            if word == "SA" or (word == "OA" and _NAMES.match(self.text, self.at)):
                allowed = self._names()
            elif word == "NA":
                allowed = ()
            if obligatory and allowed == ():
                raise NotationError(start - 1, "a node cannot both demand and forbid adjunction")
        return Constraint(allowed, obligatory) if obligatory or allowed is not None else FREE

    def _names(self) -> tuple[str, ...]:
        self._expect("(", "( and the trees that may adjoin")
        names: list[str] = []
        while self.skip_space() and not self._next_is(")"):
            start = self.at
            names.append(self.name(NAME, "a tree's name or )"))
            self.mentions.append((names[-1], start))
            self.skip_space()
            self._take(",")
        self._expect(")", ")")
        return tuple(names)

    # Features

    def _top_and_bottom(self) -> tuple[Features, Features]:
        sides: list[Features] = [(), ()]
        for side in range(2):
            before = self.at
            self.skip_space()
            if not self._next_is("["):
                self.at = before
                break
            sides[side] = self._features(1)
        return sides[0], sides[1]

    def _features(self, depth: int) -> Features:
        self._check_depth(depth)
        opened = self.at
        self._expect("[", "[")
        pairs: dict[str, Value] = {}
        whole = None
        while self.skip_space() and not self._next_is("]"):
            start = self.at
            if whole is None and self._take("?"):
                whole = self.name(ATOM, "a variable's name")
            else:
                feature = self.name(ATOM, "a feature or ]")
                if feature in pairs:
                    raise NotationError(start, f"the feature {feature} is given twice")
                self.skip_space()
                self._expect("=", f"= and a value after the feature {feature}")
                pairs[feature] = self._value(depth)
            if self.skip_space() and not self._next_is("]"):
                self._expect(",", "a comma or ]")
        if not self._take("]"):
            raise NotationError(opened, "this bracket is never closed")
        structure = tuple(pairs.items())
        return structure if whole is None else Variable(whole, structure or None)

    def _value(self, depth: int) -> Value:
        self._check_depth(depth)
        self.skip_space()
        if self._next_is("["):
            return self._features(depth + 1)
        if self._take("?"):
            name = self.name(ATOM, "a variable's name")
            self.skip_space()
            return Variable(name, self._value(depth + 1) if self._take("=") else None)
        atoms = [self.name(ATOM, "a value")]
        while self.skip_space() and self._take("/"):
            self.skip_space()
            atoms.append(self.name(ATOM, "another alternative"))
        return alternatives(atoms)

    # The cursor

    def name(self, bare: re.Pattern[str], what: str) -> str:
        """A bare name, or any text in backticks."""
        if found := bare.match(self.text, self.at):
            self.at = found.end()
            return found[0]
        if not self._next_is("`"):
            self._fail(f"expected {what}")
        return self._quoted(_BACKTICKED)

    def _quoted(self, pattern: re.Pattern[str]) -> str:
        found = pattern.match(self.text, self.at)
        if found is None:
            raise NotationError(self.at, "this quote is never closed")
        self.at = found.end()
        return _ESCAPE.sub(r"\1", found[1])

    def skip_space(self) -> bool:
        """Returns whether anything is left."""
        if self.text[self.at : self.at + 1].isspace() and (
            space := _SPACE.match(self.text, self.at)
        ):
            self.at = space.end()
        return self.at < len(self.text)

    def _next_is(self, sign: str) -> bool:
        return self.text.startswith(sign, self.at)

    def _take(self, sign: str) -> bool:
        found = self.text.startswith(sign, self.at)
        self.at += found
        return found

    def _expect(self, sign: str, what: str) -> None:
        if not self._take(sign):
            self._fail(f"expected {what}")

    def _end(self, message: str) -> None:
        if self.skip_space():
            self._fail(message)

    def _check_depth(self, depth: int) -> None:
        if depth > self._deepest:
            raise NotationError(self.at, too_deep(self._deepest))

    def _fail(self, message: str) -> NoReturn:
        found = self.text[self.at : self.at + 1]
        raise NotationError(self.at, f"{message}, but found {shown(found) if found else 'the end'}")


def shown(text: str) -> str:
    """What was found, in quotes, or by its number if it cannot be seen."""
    if len(text) == 1 and not text.isprintable() and text not in "\t\n":
        return f"an invisible character, U+{ord(text):04X}"
    return quoted(text)


def too_deep(limit: int) -> str:
    advice = "; raise it with --max-depth" if limit < DEEPEST else ""
    return f"this is nested past the limit of {limit} levels{advice}"
