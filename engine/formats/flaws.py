"""Flaws in other people's grammars, gathered into one warning for each kind.

A real grammar can repeat a flaw hundreds of times. Each kind is reported at its first place, with
a count and the first few names.
"""

from collections.abc import Callable

from engine.errors import Location, Problem
from engine.wording import listed


class Flaws:
    def __init__(self) -> None:
        self._kinds: dict[str, tuple[Location, dict[str, None]]] = {}

    def note(self, kind: str, name: str, where: Location | Callable[[], Location]) -> None:
        """`kind` is a plural phrase that says what is wrong and what was done about it."""
        if kind not in self._kinds:
            self._kinds[kind] = (where() if callable(where) else where, {})
        self._kinds[kind][1][name] = None

    def problems(self) -> list[Problem]:
        return [
            Problem("warning", f"{kind} ({len(names):,}): {listed(list(names), most=5)}", location)
            for kind, (location, names) in self._kinds.items()
        ]
