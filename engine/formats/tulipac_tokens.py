"""The tokens of a tulipac file."""

import re
from collections.abc import Collection
from typing import NamedTuple, NoReturn

from engine.errors import Location
from engine.formats.notation import shown
from engine.formats.source import Source
from engine.wording import quoted

_TOKEN = re.compile(
    r"""(?P<skip>\s+|//[^\n]*|/\*.*?\*/)
      | (?P<sign>\#include|(?:tree|family|word|lemma)\b)
      | (?P<name>\w+)
      | (?P<quoted>'[^'\n]*'|"[^"\n]*")
      | (?P<open>/\*.*|['"][^\n]*)
      | .""",
    re.VERBOSE | re.DOTALL,
)


class Token(NamedTuple):
    kind: str
    text: str
    source: Source
    offset: int

    @property
    def location(self) -> Location:
        return self.source.at(self.offset)


class Mistake(Exception):
    def __init__(self, token: Token, message: str) -> None:
        super().__init__(message)
        self.token = token
        self.message = message


class Tokens:
    def __init__(self, source: Source) -> None:
        self.index = 0
        self._tokens = [
            Token("name", found[0][1:-1].strip(), source, found.start())
            if found["quoted"]
            else Token(found.lastgroup or "sign", found[0], source, found.start())
            for found in _TOKEN.finditer(source.text)
            if not found["skip"]
        ]
        self._tokens.append(Token("end", "", source, len(source.text.rstrip())))

    @property
    def at_end(self) -> bool:
        return self.peek().kind == "end"

    def peek(self) -> Token:
        return self._tokens[self.index]

    def next_is(self, sign: str) -> bool:
        return self.peek()[:2] == ("sign", sign)

    def take(self, sign: str) -> bool:
        found = self.next_is(sign)
        self.index += found
        return found

    def expect(self, sign: str, what: str = "") -> None:
        if not self.take(sign):
            self.fail(what or quoted(sign))

    def name(self, what: str) -> Token:
        token = self.peek()
        if token.kind != "name" or not token.text:
            self.fail(what)
        self.index += 1
        return token

    def fail(self, expected: str) -> NoReturn:
        token = self.peek()
        if token.kind == "open":
            what = "comment" if token.text.startswith("/*") else "quote"
            raise Mistake(token, f"this {what} is never closed")
        found = "the end of the file" if self.at_end else shown(token.text)
        raise Mistake(token, f"expected {expected}, but found {found}")

    def recover(self, start: int, declarations: Collection[str]) -> None:
        """Go on to the next declaration after a faulty one that began at `start`."""
        in_lemma = self._tokens[start][:2] == ("sign", "lemma")
        self.index = max(self.index, start + 1)
        while not self.at_end:
            kind, text, _, _ = self.peek()
            in_lemma = in_lemma and text != "}"
            if kind == "sign" and text in declarations and not (in_lemma and text == "word"):
                return
            self.index += 1
