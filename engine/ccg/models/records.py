"""What the readers of CCG corpora share: a malformed derivation is reported, and loses no other."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise

from engine.ccg.models.trees import Tree, Written
from engine.errors import Problem
from engine.formats.notation import NotationError
from engine.formats.source import Source
from engine.limits import DEEPEST
from engine.wording import quoted

_SPACE = re.compile(r"\s*")


class Cursor:
    """A place in one derivation's stretch of a file."""

    def __init__(self, text: str, start: int, end: int) -> None:
        self._text, self.at, self._end = text, start, end

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """White space before it is passed over."""
        space = _SPACE.match(self._text, self.at, self._end)
        found = pattern.match(self._text, space.end() if space else self.at, self._end)
        self.at = found.end() if found else self.at
        return found

    def need(self, pattern: re.Pattern[str], what: str) -> re.Match[str]:
        if found := self.take(pattern):
            return found
        raise self._unexpected(what)

    def finish(self) -> None:
        if self._text[self.at : self._end].strip():
            raise self._unexpected("the end of the derivation")

    def _unexpected(self, what: str) -> NotationError:
        rest = self._text[self.at : self._end].lstrip()
        if not rest:
            return NotationError(self.at, f"the derivation breaks off; expected {what}")
        found = quoted(rest.split("\n", 1)[0][:24])
        return NotationError(self._end - len(rest), f"expected {what}, not {found}")

    def check_depth(self, depth: int) -> None:
        if depth > DEEPEST:
            raise NotationError(self.at, f"a derivation has at most {DEEPEST} levels")


def derivations(
    source: Source, starts: Iterable[int], read: Callable[[Cursor], Tree], problems: list[Problem]
) -> Iterator[Written]:
    """Each stretch runs from one of the `starts` to the next."""
    for start, end in pairwise([*starts, len(source.text)]):
        cursor = Cursor(source.text, start, end)
        try:
            tree = read(cursor)
        except NotationError as error:
            problems.append(Problem("error", error.message, source.at(error.offset)))
            continue
        yield Written(tree, source.at(start))
        try:
            cursor.finish()
        except NotationError as error:  # Perhaps another, whose opening is damaged.
            problems.append(Problem("error", error.message, source.at(error.offset)))
