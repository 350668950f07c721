"""What a CCG parse gives its caller: the same as a TAG's, where that makes sense."""

from functools import cached_property
from typing import Any

from engine.ccg.diagnosis import explain
from engine.ccg.reading import CcgReading
from engine.ccg.run import CcgRun
from engine.errors import TagError
from engine.results import Arc, Parse, Result


class CcgParse(Parse):
    def __init__(self, reading: CcgReading) -> None:
        self._own = reading

    def _inside(self) -> CcgReading:
        return self._own

    @property
    def derived(self) -> str:
        return self._own.bracketed()

    @property
    def syntactic(self) -> list[Arc]:
        return [Arc(head + 1, label, dependent + 1) for head, label, dependent in self._own.surface]

    @property
    def reversed(self) -> list[Arc]:
        return []

    @property
    def semantic(self) -> list[Arc]:
        return [Arc(d.functor + 1, str(d.slot), d.argument + 1) for d in self._own.dependencies]

    @property
    def reach(self) -> list[str]:
        return [dependency.reach.name.lower() for dependency in self._own.dependencies]

    @property
    def categories(self) -> list[str]:
        return [str(leaf.rule.conclusion) for leaf in self._own.leaves]

    @property
    def main(self) -> int | None:
        return self._own.nodes[0].word + 1

    @property
    def scope(self) -> list[int | None]:
        return []

    @property
    def derivation(self) -> dict[str, Any]:
        nodes = self._own.nodes
        parents = {child: number for number, node in enumerate(nodes) for child in node.children}
        return {
            "constituents": [
                {
                    "category": str(node.rule.conclusion),
                    "rule": node.rule.symbol or None,
                    "span": [node.i + 1, node.l],
                    "parent": parents.get(node),
                }
                for node in nodes
            ]
        }

    @property
    def features(self) -> list[tuple[str, dict[str, Any]]]:
        conclusions = [node.rule.conclusion for node in self._own.nodes]
        return [(str(own), dict(sorted(own.category.spine()[-1].features))) for own in conclusions]

    @property
    def score(self) -> float | None:
        return self._own.score

    def as_json(self) -> dict[str, Any]:
        return super().as_json() | {"categories": self.categories, "reach": self.reach}


class CcgResult(Result):
    def __init__(self, run: CcgRun) -> None:
        self._own = run

    def _inside(self) -> CcgRun:
        return self._own

    @property
    def tokens(self) -> list[str]:
        return list(self._own.tokens)

    @property
    def count(self) -> int | float:
        return self._own.count

    @property
    def guessed(self) -> list[int]:
        return [position + 1 for position in self._own.guessed]

    @property
    def seconds(self) -> float:
        return self._own.seconds

    @cached_property
    def explanation(self) -> str | None:
        return None if self.count else explain(self._own)

    def _parse(self, index: int) -> Parse:
        return CcgParse(CcgReading(self._own, index))

    def semantic_arcs(self) -> dict[Arc, int | float]:
        raise TagError("the arcs of all parses at once are counted only for a TAG")

    def _supertags(self) -> None:
        return None
