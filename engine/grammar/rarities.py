"""Features, values and variables that occur only once, and so are likely to be misspelt.

One occurrence can unify with nothing. What is counted is use: a template or a paradigm that serves
several words is not once, however often it is spelt out.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from engine.grammar.features import Features, Value, Variable
from engine.grammar.findings import Finding, Key, key_of
from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import Description, Lexicon
from engine.wording import quoted, suggestion

_OPEN_ENDED = 5
"""A feature with this many values that occur once, and few others, just names things."""
_SIGNS = {"+", "-"}


def rarities(grammar: Grammar, lexicon: Lexicon, step: Callable[[], None]) -> Iterator[Finding]:
    tally = _Tally()
    for tree in grammar.trees.values():
        step()
        sides = [side for node in tree.nodes for side in (node.top, node.bottom) if side]
        for name, count in tally.add(sides, key_of(tree)).items():
            if count == 1:
                message = f"the variable ?{name} occurs only once in {tree}, so it links nothing"
                kind = "variables that occur only once in their tree"
                yield Finding(kind, f"?{name} in {tree.name}", message, key_of(tree))
    tally.add([grammar.start_features], ("start_features", ""))
    for description, (key, uses) in _descriptions(lexicon, step).items():
        step()
        tally.add([side for part in description.nodes for side in part[1:]], key, uses)
    yield from tally.lone_features(step)
    yield from tally.lone_values(step)


@lru_cache(maxsize=4)
def features_of_trees(grammar: Grammar) -> frozenset[str]:
    nodes = [node for tree in grammar.trees.values() for node in tree.nodes]
    return _names([grammar.start_features, *(side for n in nodes for side in (n.top, n.bottom))])


@lru_cache(maxsize=4)
def features_of_words(grammar: Grammar) -> frozenset[str]:
    """Apart from the trees', as it must read the whole lexicon."""
    descriptions = _descriptions(grammar.lexicon, lambda: None)
    return _names(side for own in descriptions for part in own.nodes for side in part[1:])


def _names(sides: Iterable[Features]) -> frozenset[str]:
    tally = _Tally()
    tally.add(set(sides), ("", ""))
    return frozenset(tally.features)


def _descriptions(lexicon: Lexicon, step: Callable[[], None]) -> dict[Description, tuple[Key, int]]:
    """Each piece of lexical features, where it is written, and how often it is used."""
    places = {own: ("templates", name) for name, own in lexicon.templates.items()}
    uses: Counter[Description] = Counter()

    def note(descriptions: Iterable[Description], key: Key) -> None:
        step()
        for description in descriptions:
            uses[description] += 1
            places.setdefault(description, key)

    for section, table in (("lexicon", lexicon.entries), ("defaults", lexicon.defaults)):
        for name, entries in table.items():
            for entry in entries:
                inflections = [own for form in entry.forms for own in form.features]
                note([*entry.features, *inflections], (section, name))
    for word, analyses in lexicon.morphology.items():
        note([own for analysis in analyses for own in analysis.features], ("morphology", word))
    note([own for guess in lexicon.unknown for own in guess.features], ("unknown", ""))
    return {own: (key, uses[own] or 1) for own, key in places.items()}


class _Tally:
    def __init__(self) -> None:
        self.features: Counter[str] = Counter()
        self._values: dict[str, Counter[str]] = {}
        self._places: dict[object, Key] = {}
        self._linked: dict[str, set[str]] = {}
        """The features that share a variable with each, and so may be given its values."""

    def add(self, sides: Iterable[Features], key: Key, uses: int = 1) -> dict[str, int]:
        """Count what one scope of variables holds. Returns how often it has each variable."""
        bearers: dict[str, list[str]] = {}
        pending: list[tuple[str, Value]] = [("", side) for side in sides]
        for feature, value in pending:
            if isinstance(value, tuple):
                pending += value
                for inner, _ in value:
                    self.features[inner] += uses
                    self._places.setdefault(inner, key)
            elif isinstance(value, Variable):
                bearers.setdefault(value.name, []).append(feature)
                pending += [] if value.value is None else [(feature, value.value)]
            else:
                if feature not in self._values:
                    self._values[feature] = Counter()
                for atom in [value] if isinstance(value, str) else sorted(value):
                    self._values[feature][atom] += uses
                    self._places.setdefault((feature, atom), key)
        for features in bearers.values():
            for feature in features:
                self._linked.setdefault(feature, set()).update(features)
        return {name: len(features) for name, features in bearers.items()}

    def lone_features(self, step: Callable[[], None]) -> Iterator[Finding]:
        for feature in [feature for feature, count in self.features.items() if count == 1]:
            step()
            hint = suggestion(feature, (other for other in self.features if other != feature))
            message = f"the feature {quoted(feature)} is used only once{hint}"
            yield Finding("features used only once", feature + hint, message, self._places[feature])

    def lone_values(self, step: Callable[[], None]) -> Iterator[Finding]:
        for feature, own in self._values.items():
            if self.features[feature] == 1:
                continue
            values: Counter[str] = Counter()
            for other in sorted({feature, *self._linked.get(feature, ())}):
                values.update(self._values.get(other, {}))
            lone = [atom for atom in own if values[atom] == 1 and atom not in _SIGNS]
            if len(lone) >= _OPEN_ENDED and 2 * len(lone) > len(values):
                continue
            for atom in lone:
                step()
                hint = suggestion(atom, (other for other in values if other != atom))
                message = f"the value {quoted(atom)} of {feature} is used only once{hint}"
                key = self._places[feature, atom]
                yield Finding("values used only once", f"{feature}={atom}{hint}", message, key)
