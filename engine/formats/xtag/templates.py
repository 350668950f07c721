"""Templates: `@name` for the morphology's tags and `#name` for the lexicon's entries."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from engine.formats.flaws import Flaws
from engine.formats.source import Source
from engine.formats.spelling import spell_name
from engine.formats.xtag.equations import OWN_ANCHOR, Equation, Place, Solver, read_equations
from engine.formats.xtag.names import printable
from engine.grammar.lexicon import Description, NodeFeatures

_COMMENT = re.compile(r";[^\n]*")
# A definition ends at `!` or, where that is left out, at the next line that opens one.
_ENDED = re.compile(r"([@#][^\s!]+)((?:[^!\n]|\n(?![@#]))*)")
_CONTINUED = re.compile(r",\s*\n(?=@)")
_DEEPEST_USE = 50


class _Definition(NamedTuple):
    items: list[str]
    source: Source
    offset: int


def read_templates(sources: Iterable[Source], flaws: Flaws) -> dict[str, Description]:
    """By name as written. In the native format `@3sg` keeps its name, and `#N_wh-` is `@#N_wh-`."""
    definitions: dict[str, _Definition] = {}
    for source in sources:
        text = _COMMENT.sub(lambda comment: " " * len(comment[0]), source.text)
        text = _CONTINUED.sub(lambda gap: ",".ljust(len(gap[0])), text)
        for found in _ENDED.finditer(text):
            name, items = (
                printable(found[1]),
                [" ".join(item.split()) for item in found[2].split(",")],
            )
            if name in definitions and definitions[name].items != items:
                flaws.note(
                    "templates defined twice, of which the last holds",
                    name,
                    source.at(found.start()),
                )
            definitions[name] = _Definition(items, source, found.start())
        if stray := re.search(r"[^\s!]+", _ENDED.sub(lambda own: " " * len(own[0]), text)):
            flaws.note("text outside any template, left aside", stray[0], source.at(stray.start()))
    solved = {name: _Solution(name, definitions, flaws).description() for name in definitions}
    return {name: description for name, description in solved.items() if description}


class _Solution:
    def __init__(self, name: str, definitions: dict[str, _Definition], flaws: Flaws) -> None:
        self._name, self._definitions, self._flaws = name, definitions, flaws
        self._uses = 0

    def description(self) -> Description | None:
        solver = Solver()
        self._apply(self._name, solver, Place(OWN_ANCHOR, ()))
        if solver.store.clash:
            self._note("templates that contradict themselves, left aside", self._name)
            return None
        features = solver.solution(list(solver.sides))
        nodes = [
            NodeFeatures(node, features.get((node, True), ()), features.get((node, False), ()))
            for node in dict.fromkeys(node for node, _ in features)
        ]
        return Description(f"@{spell_name(self._name.removeprefix('@'))}", tuple(nodes))

    def _apply(self, name: str, solver: Solver, under: Place) -> None:
        """State a template's equations. Paths with no node are taken from `under`."""
        self._uses += 1
        if name not in self._definitions or self._uses > _DEEPEST_USE:
            self._note("templates that use an undefined template or themselves", self._name)
            return

        def placed(place: Place) -> Place:
            return (
                place if place.side != OWN_ANCHOR else under._replace(path=under.path + place.path)
            )

        for item in filter(None, self._definitions[name].items):
            if item[0] in "@#" and "=" not in item:
                for other in item.split():
                    self._apply(other, solver, under)
            elif (equations := read_equations(item)) is None:
                self._note("lines that are not equations, left aside", f"in {name}")
            else:
                for left, right in equations:
                    if isinstance(right, str) and right.startswith("@"):
                        self._apply(right, solver, placed(left))
                    else:
                        solver.add(
                            Equation(
                                placed(left), placed(right) if isinstance(right, Place) else right
                            )
                        )

    def _note(self, kind: str, name: str) -> None:
        _, source, offset = self._definitions[self._name]
        self._flaws.note(kind, name, source.at(offset))
