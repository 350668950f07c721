"""Path equations, as in `NP_0.t:<agr num> = VP.b:<agr num>` or `<mode> = ind/imp`."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from engine.errors import FileError, Location
from engine.grammar.features import Features, Value, alternatives
from engine.grammar.unification import Clash, Store, Term

_PLACE = r"(?:([^\s:<>=,]+?)(?:\.([tb]))?\s*:\s*)?<([^<>]*)>"
_ATOMS = r"([^\s/<>=,:]+(?:\s*/\s*[^\s/<>=,:]+)*)"
_EQUATION = re.compile(rf"\s*{_PLACE}\s*=\s*(?:{_PLACE}|{_ATOMS})\s*,?")
_LONGEST_PATH = 40


Side = tuple[str, bool]
"""A node's name, and whether its top is meant. No name is the word's own anchor."""

OWN_ANCHOR: Side = ("", False)


class Place(NamedTuple):
    side: Side
    path: tuple[str, ...]


class Equation(NamedTuple):
    left: Place
    right: Place | str | frozenset[str]


def _place(node: str | None, side: str | None, path: str) -> Place:
    # A node without `.t` or `.b` means its top, as in XTAG's own feature checker.
    return Place((node, side != "b") if node else OWN_ANCHOR, tuple(path.split()))


@lru_cache(maxsize=8192)
def read_equations(line: str) -> tuple[Equation, ...] | None:
    """The equations of one line, or `None` if it holds anything else."""
    equations = []
    line, at = line.strip(), 0
    while at < len(line):
        found = _EQUATION.match(line, at)
        if found is None or len(found[0].split()) > 2 * _LONGEST_PATH:
            return None
        atoms, at = found[7], found.end()
        right = (
            alternatives(map(str.strip, atoms.split("/")))
            if atoms
            else _place(*found.group(4, 5, 6))
        )
        equations.append(Equation(_place(*found.group(1, 2, 3)), right))
    return tuple(equations)


class Solver:
    """Collects equations, and gives back the feature structures that satisfy them."""

    def __init__(self) -> None:
        self.store = Store()
        self.sides: dict[Side, Term] = {}
        """The top and the bottom of each node mentioned so far."""
        self._terms: dict[Place, Term] = {}

    def add(self, equation: Equation) -> None:
        left, right = equation
        # Most equations give a new path its value, and then there is nothing to unify.
        if not isinstance(right, Place):
            self._equate(left, right if isinstance(right, str) else self.store.cell(right))
        elif left in self._terms:
            self._equate(right, self._terms[left])
        else:
            self._equate(left, self._equate(right, None))

    def _equate(self, place: Place, value: Term | None) -> Term:
        """The term at a place, which is unified with a value if there is one."""
        term = self._terms.get(place)
        if term is None:
            side, path = place
            term = self.sides.get(side)
            if term is None:
                term = self.sides[side] = self.store.cell()
            for feature in path[:-1]:
                term = self.store.follow(term, feature)
            term = self._terms[place] = self.store.follow(term, path[-1], value) if path else term
        if value is not None and value != term:
            self.store.unify(term, value)
        return term

    def solution(self, sides: Sequence[Side]) -> dict[Side, Features]:
        values = self.store.read([self.sides[side] for side in sides])
        return dict(zip(sides, map(_as_features, values), strict=True))


def solve(equations: Sequence[Equation], sites: Sequence[str] = ()) -> tuple[Solver, Clash | None]:
    """Solve all the equations or, if one clashes, those before it."""
    solver = Solver()
    for site in sites:  # It has only a top, whichever side an equation names.
        solver.sides[site, True] = solver.sides[site, False] = solver.store.cell()
    for number, equation in enumerate(equations):
        solver.add(equation)
        if solver.store.clash:
            return solve(equations[:number], sites)[0], solver.store.clash
    return solver, None


def _as_features(value: Value) -> Features:
    return () if isinstance(value, str | frozenset) else value


def start_condition(text: str, location: Location) -> Features:
    equations = read_equations(" ".join(text.split()))
    if equations is None:
        raise FileError.at(location, "the start condition must be equations, as in <mode> = ind")
    solver, clash = solve(equations)
    if clash:
        raise FileError.at(location, f"in the start condition, {clash}")
    return next(iter(solver.solution(list(solver.sides)).values()), ())
