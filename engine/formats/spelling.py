"""Writing trees and features in the native notation, so that `notation` reads them back."""

import re

from engine.grammar.features import Features, Value, Variable
from engine.grammar.lexicon import NodeFeatures
from engine.grammar.trees import Mark, Node

# What may stand without backticks.
LABEL = re.compile(r'[^\s()\[\]"`_!↓*∗+◇@]+')
SUBSCRIPT = re.compile(r'[^\s()\[\]"`!↓*∗+◇@]+')
ATOM = re.compile(r'[^\s()\[\]"`=,/?]+')
NAME = re.compile(r'[^\s()\[\]"`,@]+')

_SIGNS = {Mark.SITE: "!", Mark.FOOT: "*", Mark.ANCHOR: "+", Mark.COANCHOR: "++"}


def spell_name(text: str, bare: re.Pattern[str] = NAME) -> str:
    needs_quotes = bare is LABEL and (text == "ε" or text[:1] in "“”„'‘’")
    if bare.fullmatch(text) and not needs_quotes:
        return text
    return "`" + re.sub(r"([`\\])", r"\\\1", text) + "`"


def spell_value(value: Value) -> str:
    if isinstance(value, str):
        return spell_name(value, ATOM)
    if isinstance(value, frozenset):
        return "/".join([spell_name(atom, ATOM) for atom in sorted(value)])
    if isinstance(value, Variable):
        held = "" if value.value is None else f"={spell_value(value.value)}"
        return f"?{spell_name(value.name, ATOM)}{held}"
    return f"[{', '.join([f'{spell_name(f, ATOM)}={spell_value(v)}' for f, v in value])}]"


def spell_features(features: Features) -> str:
    if not isinstance(features, Variable):
        return spell_value(features)
    rest = f", {spell_value(features.value)[1:]}" if features.value else "]"
    return f"[?{spell_name(features.name, ATOM)}{rest}"


def _top_and_bottom(top: Features, bottom: Features) -> str:
    if bottom:
        return spell_features(top) + spell_features(bottom)
    return spell_features(top) if top else ""


def spell_node_features(described: NodeFeatures) -> str:
    name, top, bottom = described
    if not name:
        return spell_features(top) + spell_features(bottom) if top else spell_features(bottom)
    label, _, subscript = name.partition("_")
    spelt = spell_name(label, LABEL) if label else ""
    spelt += f"_{spell_name(subscript, SUBSCRIPT)}" if subscript else ""
    return spelt + (_top_and_bottom(top, bottom) or "[]")


def spell_node(node: Node) -> str:
    """One node, without its children."""
    if node.mark is Mark.WORD:
        text = '"' + re.sub(r'(["\\])', r"\\\1", node.label) + '"'
    else:
        text = "ε" if node.mark is Mark.EMPTY else spell_name(node.label, LABEL)
    if node.subscript:
        text += f"_{spell_name(node.subscript, SUBSCRIPT)}"
    text += _SIGNS.get(node.mark, "") + ("" if node.argument is None else str(node.argument))
    allowed, obligatory = node.constraint.allowed, node.constraint.obligatory
    text += "@OA" if obligatory else ""
    if allowed is not None:
        text += f"@SA({', '.join(map(spell_name, allowed))})" if allowed else "@NA"
    return text + _top_and_bottom(node.top, node.bottom)


def spell_tree(node: Node, width: int | None = None, indent: int = 0) -> str:
    """A tree on one line or, where that would pass `width`, with a line for each child."""
    if not node.children:
        return spell_node(node)
    line = f"({spell_node(node)} {' '.join([spell_tree(child) for child in node.children])})"
    if width is None or indent + len(line) <= width:
        return line
    margin = "\n" + " " * (indent + 2)
    children = [margin + spell_tree(child, width, indent + 2) for child in node.children]
    return f"({spell_node(node)}{''.join(children)})"
