r"""Reading categories, such as `(S[dcl]\NP_i)/(S[to]\NP_i:B)`, and rules, such as `N => NP`."""

import re
from collections.abc import Mapping

from engine.ccg.categories import Category, Features, Reach, functor
from engine.formats.notation import NotationError
from engine.wording import quoted

_ATOM = re.compile(r"(?:(?!=>)[^\s()\[\]/\\_])+")
_FEATURE = re.compile(r"\s*(?:\?(\w+)|(?:([^\s,=\[\]?]+)\s*=\s*)?([^\s,=\[\]?]+))\s*")
_INDEX = re.compile(r"_([^\W_]+)(?::([BU]))?")
_SPACE = re.compile(r"\s*")
_REACHES = {None: Reach.LOCAL, "B": Reach.BOUNDED, "U": Reach.UNBOUNDED}

MOST_ATOMS = 60
"""Categories are walked by recursion, and no grammar's comes near this."""


def read_category(text: str, names: Mapping[str, Category] = {}) -> Category:
    """`names` are abbreviations. Slashes group to the left."""
    reader = _Reader(text, names)
    category = reader.category()
    reader.end()
    return category


def read_rule(text: str, names: Mapping[str, Category] = {}) -> tuple[list[Category], Category]:
    """One or two categories, `=>`, and what they become. The two sides share their indices."""
    reader = _Reader(text, names)
    inputs = [reader.category()]
    if not reader.takes("=>"):
        if reader.is_at_end:
            raise NotationError(reader.at, "a rule needs => and a result, as in N => NP")
        inputs.append(reader.category())
        if not reader.takes("=>"):
            raise NotationError(reader.at, "expected => after one or two categories")
    result = reader.category()
    reader.end()
    return inputs, result


class _Reader:
    def __init__(self, text: str, names: Mapping[str, Category]) -> None:
        self._text, self._names, self.at = text, names, 0
        self._variables: dict[object, int] = {}
        self._atoms = 0

    def takes(self, sign: str) -> bool:
        self._match(_SPACE)
        found = self._text.startswith(sign, self.at)
        self.at += len(sign) * found
        return found

    @property
    def is_at_end(self) -> bool:
        return not self._text[self.at :].strip()

    def end(self) -> None:
        if not self.is_at_end:
            self._match(_SPACE)
            raise NotationError(self.at, f"expected / or \\, not {quoted(self._text[self.at])}")

    def _match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = pattern.match(self._text, self.at)
        self.at = found.end() if found else self.at
        return found

    def _variable(self, name: object) -> int:
        return self._variables.setdefault(name, len(self._variables) + 1)

    def category(self, depth: int = 0) -> Category:
        category = self._part(depth)
        while slash := next(filter(self.takes, "/\\"), None):
            category = functor(category, slash, self._part(depth))
        return category

    def _part(self, depth: int) -> Category:
        if max(depth, self._atoms) >= MOST_ATOMS:
            raise NotationError(self.at, f"a category has at most {MOST_ATOMS} parts")
        if self.takes("("):
            opened = self.at - 1
            part = self.category(depth + 1)
            if not self.takes(")"):
                raise NotationError(opened, "this bracket is never closed")
        else:
            part = self._atom()
        if index := self._match(_INDEX):
            return part._replace(head=self._variable(index[1]), reach=_REACHES[index[2]])
        if self._text.startswith("_", self.at):
            raise NotationError(self.at, "an index is a letter or a number, as in NP_i or NP_i:U")
        return part

    def _atom(self) -> Category:
        start, name = self.at, self._match(_ATOM)
        if name is None:
            raise NotationError(start, r"expected a category, such as NP or S\NP")
        if name[0] in self._names:
            if self._text.startswith("[", self.at):
                raise NotationError(self.at, f"{quoted(name[0])} is an abbreviation, not an atom")
            return self._apart(self._names[name[0]], start)
        self._atoms += 1
        if not self._text.startswith("[", self.at):
            return Category(name[0])
        features, share = self._features()
        return Category(name[0], (), features, share=share)

    def _apart(self, node: Category, place: int) -> Category:
        """Each use of an abbreviation has variables of its own."""
        self._atoms += not node.parts
        return node._replace(
            parts=tuple([self._apart(part, place) for part in node.parts]),
            head=node.head and self._variable((place, node.head)),
            share=node.share and self._variable((place, "?", node.share)),
        )

    def _features(self) -> tuple[Features, int]:
        features: dict[str, str] = {}
        share, self.at = 0, self.at + 1
        while True:
            start, found = self.at, self._match(_FEATURE)
            if found is None:
                raise NotationError(start, "expected a feature, such as dcl, num=sg or ?a")
            variable, name, value = found.groups("")
            if name in features and not variable:
                what = f"{quoted(name)} has" if name else "without a name there can be only"
                raise NotationError(start, f"{what} one value; name the others, as in num=sg")
            if variable:
                share = self._variable(f"?{variable}")
            else:
                features[name] = value
            if self.takes("]"):
                return frozenset(features.items()), share
            if not self.takes(","):
                raise NotationError(self.at, "expected a comma or ] after this feature")
