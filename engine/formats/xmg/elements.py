"""XML as elements that know where they stand.

A file is data and nothing more: its DOCTYPE is never fetched, and it may use no entities but the
five that XML builds in.
"""

import re
from collections.abc import Hashable
from dataclasses import dataclass, field
from pathlib import Path
from pyexpat import XML_PARAM_ENTITY_PARSING_ALWAYS, ErrorString, ExpatError, ParserCreate
from typing import NoReturn

from engine.errors import FileError, Location, Problem
from engine.formats.flaws import Flaws
from engine.formats.options import ReadOptions
from engine.formats.source import Source, decode, read_bytes

# Unicode is recognised without a declaration, and an editor that saves otherwise leaves it in.
_DECLARED = re.compile(
    rb"""\s*<\?xml\s[^>]{0,80}?encoding\s*=\s*["'](?!(?i:utf-?(?:8|16|32)))([\w.-]+)"""
)
_LATE_DECLARATION = re.compile(r"\s++<\?xml\s[^>]*>")
_ENTITY = re.compile(
    r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|<\?.*?(?:\?>|\Z)"
    r"|(?P<entity><!ENTITY|&(?!(?:amp|lt|gt|quot|apos);)[\w:.-]+;)",
    re.DOTALL,
)
# Features repeat endlessly, so equal ones are one element, which has the place of the first.
_SHARED = frozenset(["sym", "vAlt", "f", "fs", "equation", "filter"])
_NO_ENTITIES = "entities are never expanded; write the text itself"


@dataclass(slots=True, eq=False, repr=False)
class Element:
    tag: str
    location: Location
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["Element"] = field(default_factory=list)
    text: str = ""

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute, "")

    def require(self, attribute: str) -> str:
        return self.get(attribute) or self.fail(f"<{self.tag}> needs the attribute {attribute}")

    def each(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]

    def first(self, tag: str) -> "Element | None":
        return next((child for child in self.children if child.tag == tag), None)

    def fail(self, message: str) -> NoReturn:
        raise FileError.at(self.location, message)

    def expect_only(self, flaws: Flaws, *tags: str) -> None:
        """Report the children that mean nothing here."""
        for child in self.children:
            if child.tag not in tags:
                name = f"<{child.tag}> in <{self.tag}>"
                flaws.note("unknown elements, left aside", name, child.location)


def read_text(path: Path, options: ReadOptions, problems: list[Problem]) -> Source:
    """The encoding in an XML declaration goes before the caller's. A guess joins `problems`."""
    data = read_bytes(path, options.limits)
    if declared := _DECLARED.match(data):
        try:
            return decode(str(path), data, declared[1].decode())
        except FileError:
            if options.encoding is None:
                raise
    source = decode(str(path), data, options.encoding)
    problems += source.problems
    return source


def parse(source: Source) -> Element:
    """The root element. Nothing here recurses, so the depth is for its readers to limit."""
    _refuse_entities(source)
    parser = ParserCreate("utf-8")
    open_elements = [Element("", Location(source.name))]
    alike: dict[Hashable, Element] = {}

    def here() -> Location:
        return Location(source.name, parser.CurrentLineNumber, parser.CurrentColumnNumber + 1)

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag, here(), attributes)
        open_elements[-1].children.append(element)
        open_elements.append(element)

    def end(tag: str) -> None:
        element = open_elements.pop()
        if tag in _SHARED:
            key = (tag, *element.attributes.items(), *element.children)
            open_elements[-1].children[-1] = alike.setdefault(key, element)

    def text(characters: str) -> None:
        if not open_elements[-1].children:
            open_elements[-1].text += characters

    def skipped_entity(name: str, is_parameter: bool) -> None:
        raise FileError.at(here(), _NO_ENTITIES)

    parser.buffer_text = parser.specified_attributes = True
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = text
    # This has a DOCTYPE's `%name;` reported. With no handler to fetch it, nothing is fetched.
    parser.SetParamEntityParsing(XML_PARAM_ENTITY_PARSING_ALWAYS)
    parser.SkippedEntityHandler = skipped_entity
    # The declaration has served, and expat would refuse it after a blank line or a space.
    markup = source.text
    if late := _LATE_DECLARATION.match(markup):
        markup = re.sub(".", " ", late[0]) + markup[late.end() :]
    try:
        parser.Parse(markup.encode(errors="surrogatepass"), True)
    except ExpatError as error:
        inner = open_elements[-1]
        inside = f", inside the <{inner.tag}> of line {inner.location.line}" if inner.tag else ""
        raise FileError.at(
            Location(source.name, error.lineno, error.offset + 1),
            f"this is not sound XML: {ErrorString(error.code)}{inside}",
        ) from None
    return open_elements.pop().children[0]


def _refuse_entities(source: Source) -> None:
    """Under a DOCTYPE, expat would drop an unknown entity from an attribute without a word."""
    if "&" in source.text or "<!ENTITY" in source.text:
        for found in _ENTITY.finditer(source.text):
            if found["entity"]:
                raise FileError.at(source.at(found.start()), _NO_ENTITIES)
