"""Scope ranges: the stretches of the scope line that a derivation can cover.

In scope order a predicate follows its arguments and precedes its modifiers. So a predicate with
its arguments is a range, and each further modifier makes a longer one:

    John sleep often probably     ⟨probably, 0, sleep⟩ ⟨often, 0, sleep⟩ ⟨sleep, 0, John⟩
    ────
    ──────────                    Applied(sleep, 0: John)
    ────────────────              Modified(the range above, often)
    ─────────────────────────     Modified(the range above, probably)

The ranges so hold the paper's set of dependencies 𝒟, and its order of modifiers. A source range
is made in one way. A target range has a way for each alternative that transfer offers, which
keeps alternatives packed even where they differ in shape.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Generic, TypeAlias, TypeVar

P = TypeVar("P")
Node = TypeVar("Node")


@dataclass(eq=False)
class Range(Generic[P]):
    ways: list["Applied[P] | Modified[P]"] = field(default_factory=list)
    i: int = 0
    j: int = 0
    """The paper's first and last: it runs from position i up to j."""

    def parts(self) -> list["Range[P]"]:
        return [part for way in self.ways for part in way.parts()]


Arguments: TypeAlias = tuple[tuple[int, Range[P] | None], ...]
"""By number. A modifier's host is `None`: scope order does not walk the arc back to it."""


@dataclass(frozen=True, eq=False)
class Applied(Generic[P]):
    predicate: P
    arguments: Arguments[P]

    def parts(self) -> list[Range[P]]:
        return [argument for _, argument in self.arguments if argument]


@dataclass(frozen=True)
class Modified(Generic[P]):
    host: Range[P]
    modifier: Range[P]

    def parts(self) -> list[Range[P]]:
        return [self.host, self.modifier]


def bottom_up(root: Node, parts: Callable[[Node], list[Node]]) -> Iterator[Node]:
    """Everything under a root once, parts first and left to right."""
    seen = set()
    pending = [(root, False)]
    while pending:
        node, is_due = pending.pop()
        if is_due:
            yield node
        elif node not in seen:
            seen.add(node)
            pending.append((node, True))
            pending += [(part, False) for part in reversed(parts(node))]
