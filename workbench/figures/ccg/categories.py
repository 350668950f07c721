"""Categories and rules as the textbooks set them."""

import re
from typing import NamedTuple

from engine.ccg.categories import Category
from engine.ccg.grammar import Categorial
from engine.ccg.rules import Constituent, Inference, Kind
from workbench.figures.shapes import Colour, Figure, Font, Ink, row
from workbench.figures.typesetting import Typesetter

_PARTS = re.compile(r"\[([^\]]*)\]|_([^\W_]+(?::[BU])?)|([^\[_]+)")
_FEATURES = re.compile(r"\[([^\]]*)\]")
_DEGREES = str.maketrans("234&", "²³⁴Φ")

SCHEMAS = {
    ">": ("Forward application", "X/Y  Y  ⇒  X"),
    "<": ("Backward application", "Y  X\\Y  ⇒  X"),
    ">B": ("Forward composition", "X/Y  Y/Z  ⇒  X/Z"),
    "<B": ("Backward composition", "Y\\Z  X\\Y  ⇒  X\\Z"),
    ">Bx": ("Forward crossed composition", "X/Y  Y\\Z  ⇒  X\\Z"),
    "<Bx": ("Backward crossed composition", "Y/Z  X\\Y  ⇒  X/Z"),
    "&": ("Coordination", "X  conj  X  ⇒  X"),
}
"""The name and the schema of each rule that a grammar can switch on."""


class Detail(NamedTuple):
    """What is shown of a category, besides its atoms and their unnamed features such as dcl."""

    features: bool = True
    indices: bool = False


def symbol(written: str) -> str:
    return written.translate(_DEGREES)


def rule_title(rule: Inference) -> str:
    """Such as `Forward composition of degree 2`."""
    if rule.kind not in (Kind.APPLICATION, Kind.COMPOSITION):
        return str(rule.kind.value).capitalize()
    name = rule.symbol.rstrip("0123456789")
    degree = rule.symbol.removeprefix(name)
    return SCHEMAS[name][0] + f" of degree {degree}" * bool(degree)


def rule_labels(categorial: Categorial) -> dict[str, str]:
    """The rules that a grammar uses, by the names that it has for them."""
    chosen = {name: own[0] for name, own in SCHEMAS.items() if name in categorial.rules}
    labels = {name: f"{symbol(name)}  {title.lower()}" for name, title in chosen.items()}
    return labels | {own.text: own.text.replace("=>", "⇒") for own in categorial.changes}


def brief(category: Category | Constituent) -> str:
    """With the values of features, but not their names."""
    return _FEATURES.sub(lambda found: re.sub(r"[^\[,]*=", "", found[0]), str(category))


def plain(category: Category | Constituent) -> str:
    """With no named features at all."""
    return _FEATURES.sub(lambda found: _bracketed(found[1], False), str(category))


def _bracketed(features: str, are_named_shown: bool) -> str:
    kept = [own for own in features.split(",") if are_named_shown or not re.search("[=?]", own)]
    return f"[{','.join(kept)}]" * bool(kept)


def category_figure(
    typesetter: Typesetter,
    own: Category | Constituent,
    detail: Detail,
    colour: Colour = Ink.TEXT,
    font: Font = Font(14),  # noqa: B008 - A font is immutable.
) -> Figure:
    category = own.category if isinstance(own, Constituent) else own
    text = category.indexed() if detail.indices else str(category)
    if isinstance(own, Constituent) and own.is_conjunct:
        text = f"({text})[conj]" if category.parts else f"{text}[conj]"
    small = font._replace(size=max(font.size - 3, 10), bold=False)
    parts = []
    for features, index, rest in _PARTS.findall(text):
        if index:
            parts.append(typesetter.script(index, Ink.ACCENT))
        elif rest:
            parts.append(typesetter.text(rest, font, colour))
        elif shown := _bracketed(features, detail.features):
            parts.append(typesetter.text(shown, small, colour))
    return row(parts)
