"""Grammars as plain data, and their text in the native format.

A feature value is a set of atoms, a dict, or a `Var`.
"""

import json
from dataclasses import dataclass, field
from itertools import count, product
from typing import NamedTuple

SILENT = "ε"


class Var(NamedTuple):
    name: str
    value: object = None


@dataclass(eq=False)
class Node:
    kind: str  # inner, site, foot, anchor, word or empty
    label: str = ""
    children: list = field(default_factory=list)
    name: str = ""
    mark: str = ""
    number: int | None = None
    forbidden: bool = False
    obligatory: bool = False
    allowed: tuple = ()
    top: object = field(default_factory=dict)
    bottom: object = field(default_factory=dict)

    def walk(self, path=()):
        """Each node with its path, parents first and from the left."""
        yield path, self
        for n, child in enumerate(self.children, 1):
            yield from child.walk((*path, n))


@dataclass(eq=False)
class Tree:
    name: str
    kind: str  # initial, modifier or predicative
    root: Node

    def nodes(self, kind):
        return [(path, node) for path, node in self.root.walk() if node.kind == kind]

    def arguments(self):
        """The argument number of each site and foot, by path."""
        slots = [(path, n) for path, n in self.root.walk() if n.kind in ("site", "foot")]
        numbers = {path: n.number for path, n in slots if n.number is not None}
        for path, node in slots:
            if self.kind == "modifier" and node.kind == "foot" and 0 not in numbers.values():
                numbers.setdefault(path, 0)
        for path, _ in slots:
            numbers.setdefault(path, next(n for n in count() if n not in numbers.values()))
        return numbers


class Constraint(NamedTuple):
    """Lexical features for the node of this name, or for the word's own anchor if it is empty."""

    name: str
    top: object
    bottom: object


@dataclass(eq=False)
class Entry:
    lemma: str
    trees: str
    features: tuple = ()
    forms: dict | None = None  # form -> its readings, each the bottom of its anchor
    anchors: dict = field(default_factory=dict)  # node name -> alternatives


@dataclass(eq=False)
class Anchored:
    """A tree with a word at every anchor."""

    tree: Tree
    lemma: str | None = None
    main: tuple | None = None
    words: dict = field(default_factory=dict)  # path -> word
    bottoms: dict = field(default_factory=dict)  # path -> that form's features
    features: tuple = ()

    @property
    def wordless(self):
        return not self.tree.nodes("word") and set(self.words.values()) <= {SILENT}


@dataclass
class Grammar:
    trees: list
    families: dict
    entries: list
    start: str
    start_features: object
    adjunction: str

    def named(self, name):
        return [t for t in self.trees if t.name in self.families.get(name, [name])]

    def anchored(self):
        found = [Anchored(tree) for tree in self.trees if not tree.nodes("anchor")]
        for entry in dict.fromkeys(self.entries):
            for tree in self.named(entry.trees):
                found += self._anchor(tree, entry)
        return found

    def _anchor(self, tree, entry):
        anchors = tree.nodes("anchor")
        (main,) = [path for path, node in anchors if node.name not in entry.anchors]
        choices = {main: _readings(entry)}
        for path, node in anchors:
            if path != main:
                choices[path] = [r for word in entry.anchors[node.name] for r in self._forms(word)]
        for chosen in product(*choices.values()):
            words = {path: word for path, (word, _) in zip(choices, chosen, strict=True)}
            bottoms = {path: bottom for path, (_, bottom) in zip(choices, chosen, strict=True)}
            yield Anchored(tree, entry.lemma, main, words, bottoms, entry.features)

    def _forms(self, word):
        inflected = [e for e in self.entries if e.lemma == word and e.forms]
        return _readings(inflected[0]) if inflected else [(word, {})]

    def toml(self):
        lines = [f'start = "{self.start}"', f'adjunction = "{self.adjunction}"']
        if self.start_features:
            lines.append(f"start_features = '{_features(self.start_features)}'")
        for kind in ("initial", "modifier", "predicative"):
            lines.append(f"[{kind}]")
            lines += [f"{t.name} = '{_node(t.root)}'" for t in self.trees if t.kind == kind]
        lines.append("[families]")
        lines += [f"{name} = {json.dumps(trees)}" for name, trees in self.families.items()]
        lines.append("[lexicon]")
        for lemma in dict.fromkeys(entry.lemma for entry in self.entries):
            entries = [_entry(entry) for entry in self.entries if entry.lemma == lemma]
            lines.append(f'"{lemma}" = [{", ".join(entries)}]')
        return "\n".join(lines) + "\n"


def _readings(entry):
    forms = entry.forms or {entry.lemma or SILENT: [{}]}
    return [(form, bottom) for form, bottoms in forms.items() for bottom in bottoms]


def _pairs(structure):
    return [f"{feature}={_value(value)}" for feature, value in structure.items()]


def _value(value):
    if isinstance(value, Var):
        return f"?{value.name}" + ("" if value.value is None else f"={_value(value.value)}")
    return _features(value) if isinstance(value, dict) else "/".join(sorted(value))


def _features(features):
    if isinstance(features, Var):
        return f"[{', '.join([f'?{features.name}', *_pairs(features.value or {})])}]"
    return f"[{', '.join(_pairs(features))}]"


def _both(top, bottom):
    if bottom:
        return _features(top) + _features(bottom)
    return _features(top) if top else ""


def _node(node):
    if node.kind in ("word", "empty"):
        return f'"{node.label}"' if node.label else "ε"
    text = node.label + (f"_{node.name}" if node.name else "") + node.mark
    text += "" if node.number is None else str(node.number)
    if node.allowed:
        text += f"@{'OA' if node.obligatory else 'SA'}({', '.join(node.allowed)})"
    elif node.obligatory or node.forbidden:
        text += "@OA" if node.obligatory else "@NA"
    text += _both(node.top, node.bottom)
    return f"({text} {' '.join(map(_node, node.children))})" if node.children else text


def _constraint(constraint):
    name, top, bottom = constraint
    if name:
        return f"_{name}{_both(top, bottom)}"
    return (_features(top) if top else "") + _features(bottom)


def _entry(entry):
    features = " ".join(map(_constraint, entry.features))
    if not entry.forms and not entry.anchors:
        return json.dumps(f"{entry.trees} {features}".strip())
    keys = {"trees": json.dumps(entry.trees)}
    if features:
        keys["features"] = json.dumps(features)
    if entry.forms:
        keys["forms"] = _table({f: list(map(_features, rs)) for f, rs in entry.forms.items()})
    if entry.anchors:
        keys["anchors"] = _table({f"_{name}": words for name, words in entry.anchors.items()})
    return "{ " + ", ".join(f"{key} = {value}" for key, value in keys.items()) + " }"


def _table(lists):
    pairs = (f"{key} = {json.dumps(items, ensure_ascii=False)}" for key, items in lists.items())
    return "{ " + ", ".join(pairs) + " }"
