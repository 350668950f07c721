"""Writing XML text: elements, features and trees."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import count

from engine.formats.xmg.names import EMPTY_PHON
from engine.formats.xmg.schemas import NODE_TYPES
from engine.formats.xmg.values import BOTTOM, TOP
from engine.formats.xmg.variants import Variant
from engine.grammar.features import Features, Structure, Value, Variable
from engine.grammar.trees import ANCHORS, FREE, NA, Mark, Node

_TYPES = {meaning: name for name, meaning in reversed(NODE_TYPES.items())}
_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
    | {space: f"&#{ord(space)};" for space in "\t\n\r"}
)
FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
"""The characters that XML 1.0 cannot hold in any spelling."""
_CONTROL_PICTURES = 0x2400


def escaped(text: str) -> str:
    return text.translate(_ESCAPES)


def element(tag: str, attributes: Mapping[str, str] | None = None, content: str = "") -> str:
    """Empty attributes are left out."""
    pairs = "".join([f' {key}="{escaped(own)}"' for key, own in (attributes or {}).items() if own])
    return f"<{tag}{pairs}>{content}</{tag}>" if content else f"<{tag}{pairs}/>"


def block(parts: Iterable[str]) -> str:
    """Content with each part on lines of its own, indented."""
    lines = "".join([f"\n{part}" for part in parts]).replace("\n", "\n  ")
    return lines and f"{lines}\n"


def document(root: str) -> str:
    """A control character becomes its picture, as in ␂."""

    def picture(found: re.Match[str]) -> str:
        return chr(_CONTROL_PICTURES + ord(found[0])) if found[0] < " " else "\ufffd"

    return f'<?xml version="1.0" encoding="UTF-8"?>\n{FORBIDDEN.sub(picture, root)}\n'


class FeatureMarkup:
    """Writes the features of one entry.

    Every structure and every set of alternatives gets a `coref`, since TuLiPA takes all that lack
    one to be the same.
    """

    def __init__(self) -> None:
        self._unshared = (f"@A{number}" for number in count(1))

    def structure(self, features: Features) -> str:
        """Always an `fs`, as a whole top or bottom must be."""
        if isinstance(features, Variable):
            held = features.value if isinstance(features.value, tuple) else ()
            return self._fs(held, f"@V{features.name}")
        return self._fs(features, next(self._unshared))

    def node(self, own: Structure, top: Features, bottom: Features) -> str:
        content = [self._feature(*arc) for arc in own]
        for name, side in ((TOP, top), (BOTTOM, bottom)):
            content += [element("f", {"name": name}, self.structure(side))] if side else []
        return element("narg", {}, element("fs", {"coref": next(self._unshared)}, "".join(content)))

    def _fs(self, structure: Structure, coref: str) -> str:
        return element("fs", {"coref": coref}, "".join([self._feature(*a) for a in structure]))

    def _feature(self, name: str, value: Value) -> str:
        return element("f", {"name": name}, self._value(value))

    def _value(self, value: Value, coref: str = "") -> str:
        if isinstance(value, str):
            return f'<sym value="{escaped(value)}"/>'
        if isinstance(value, Variable):
            if value.value is None:
                return element("sym", {"varname": f"@V{value.name}"})
            return self._value(value.value, f"@V{value.name}")
        coref = coref or next(self._unshared)
        if isinstance(value, frozenset):
            return element("vAlt", {"coref": coref}, "".join(map(self._value, sorted(value))))
        # An empty `fs` would be a mere variable, and unify with an atom.
        return self._fs(value or (("any", Variable(next(self._unshared)[1:])),), coref)


class TreeMarkup:
    """Writes one variant. `rename` gives the written trees for the names in an SA list."""

    def __init__(
        self,
        variant: Variant,
        sides: Sequence[tuple[Features, Features]],
        rename: Callable[[Sequence[str]], Iterator[str]],
    ) -> None:
        self._variant, self._sides, self._rename = variant, sides, rename
        self._fixed = {fixed.node: fixed.word for fixed in variant.fixed}
        self._features = FeatureMarkup()

    def node(self, number: int) -> str:
        node, name = self._variant.tree.nodes[number], self._variant.node_name(number)
        if node.mark in (Mark.WORD, Mark.EMPTY):
            return self._word(
                node.label if node.mark is Mark.WORD else "", name, *self._sides[number]
            )
        content = [self._features.node((("cat", node.label),), *self._sides[number])]
        content += [self.node(child) for child in self._variant.tree.children[number]]
        if number in self._fixed:
            content.append(self._word(self._fixed[number]))
        attributes = {
            "type": self._type(node, number),
            "name": name,
            "tagwb-argument": "" if node.argument is None else str(node.argument),
            "tagwb-allowed": " ".join(self._rename(node.constraint.allowed or ())),
            "tagwb-obligatory": "yes" if node.constraint.obligatory else "",
        }
        return element("node", attributes, block(content))

    def _type(self, node: Node, number: int) -> str:
        mark = node.mark
        if number in self._fixed:
            mark = Mark.INNER
        elif mark in ANCHORS:
            mark = Mark.ANCHOR if number == self._variant.head else Mark.COANCHOR
        return _TYPES.get((mark, NA if node.constraint == NA else FREE)) or _TYPES[mark, FREE]

    def _word(self, word: str, name: str = "", top: Features = (), bottom: Features = ()) -> str:
        own = ("cat", word) if word else ("phon", EMPTY_PHON)
        return element(
            "node", {"type": "lex", "name": name}, self._features.node((own,), top, bottom)
        )
