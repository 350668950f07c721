"""The small notation inside `.lex` and `.mph` files, read as the XML that it stands for.

[pos = v; num = sg | pl]      [cat:v pers:3]      features; the second as Jeni writes them
Subj -> top.case = nom                            an equation; with no side it is the bottom
Prep -> for/p                                     a co-anchor
"""

import re
from typing import NoReturn

from engine.errors import FileError
from engine.formats.notation import too_deep
from engine.formats.source import Source
from engine.formats.xmg.elements import Element
from engine.formats.xmg.values import BOTTOM, TOP
from engine.wording import quoted

_SPACE = re.compile(r"\s*")
_SEPARATORS = re.compile(r"[\s;,]*")
_NAME = re.compile(r"(?:(?!->)[^\s\[\]=:;,|/])+")
_ATOM = re.compile(r"(?:(?!->)[^\s\[\]=;,|/])+")
_WORDS = re.compile(r"((?:(?!->).)+?)/[ \t]*([^\s/;,]+)(?![^\s;,])|(\S+)(?!\S|\s*->)")


class Cursor:
    """Reads one stretch of a file: a field of a record, or the features on a line."""

    def __init__(self, source: Source, start: int, end: int, deepest: int) -> None:
        self._source, self._at, self._end, self._deepest = source, start, end, deepest

    def structures(self) -> list[Element]:
        found = []
        while self._has_more():
            found.append(self._structure(1))
        return found

    def equations(self) -> list[Element]:
        found = []
        while self._has_more():
            equation = self._about_node("equation")
            side, _, rest = (path := self._match(_NAME, "a feature")[0]).partition(".")
            has_side = side in (TOP, BOTTOM) and rest
            equation.attributes["type"] = side if has_side else BOTTOM
            equation.children.append(self._feature(rest if has_side else path, 1))
            found.append(equation)
        return found

    def coanchors(self) -> list[Element]:
        found = []
        while self._has_more():
            coanchor = self._about_node("coanchor")
            words, category, bare_word = self._match(_WORDS, "word/category").groups("")
            coanchor.attributes["cat"] = category
            choices = (words or bare_word).split("|")
            coanchor.children += [Element("lex", coanchor.location, text=w) for w in choices]
            found.append(coanchor)
        return found

    def _about_node(self, tag: str) -> Element:
        element = self._element(tag)
        element.attributes["node_id"] = self._match(_NAME, "a node's name")[0]
        if not self._take("->"):
            self._fail("->")
        return element

    def _structure(self, depth: int) -> Element:
        structure = self._element("fs")
        if not self._take("["):
            self._fail("features in brackets")
        while self._has_more() and not self._next_is("]"):
            structure.children.append(self._feature(self._match(_NAME, "a feature or ]")[0], depth))
        if not self._take("]"):
            structure.fail("this bracket is never closed")
        return structure

    def _feature(self, path: str, depth: int) -> Element:
        """`agr.num = sg` is short for `agr = [num = sg]`."""
        name, _, rest = path.partition(".")
        feature = self._element("f", name=name)
        if depth > self._deepest:
            feature.fail(too_deep(self._deepest))
        if not rest and not self._take("=") and not self._take(":"):
            self._fail(f"= and a value after the feature {name}")
        feature.children.append(self._feature(rest, depth + 1) if rest else self._value(depth))
        return feature

    def _value(self, depth: int) -> Element:
        if self._next_is("["):
            return self._structure(depth + 1)
        choices = self._element("vAlt")
        while not choices.children or self._take("|") or self._take("/"):
            atom = self._match(_ATOM, "a value")[0]
            is_variable = atom[0] == "?" and len(atom) > 1
            choices.children.append(
                self._element("sym", **{"varname" if is_variable else "value": atom})
            )
        return choices

    def _element(self, tag: str, **attributes: str) -> Element:
        return Element(tag, self._source.at(self._at), attributes)

    def _has_more(self) -> bool:
        self._skip(_SEPARATORS)
        return self._at < self._end

    def _skip(self, pattern: re.Pattern[str]) -> None:
        if found := pattern.match(self._source.text, self._at, self._end):
            self._at = found.end()

    def _next_is(self, sign: str) -> bool:
        self._skip(_SPACE)
        return self._source.text.startswith(sign, self._at, self._end)

    def _take(self, sign: str) -> bool:
        found = self._next_is(sign)
        self._at += len(sign) * found
        return found

    def _match(self, pattern: re.Pattern[str], what: str) -> re.Match[str]:
        self._skip(_SPACE)
        found = pattern.match(self._source.text, self._at, self._end) or self._fail(what)
        self._at = found.end()
        return found

    def _fail(self, what: str) -> NoReturn:
        text = self._source.text
        rest = text[self._at : self._end].split(maxsplit=1)
        at = self._at if rest else len(text[: self._end].rstrip())
        found = quoted(rest[0]) if rest else "nothing"
        raise FileError.at(self._source.at(at), f"expected {what}, but found {found}")
