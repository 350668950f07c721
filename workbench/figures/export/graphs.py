"""Forests and dependencies as bare graphs, for programs that lay them out or compute with them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeAlias

from engine.deduction.chart import NONE
from engine.deduction.trace import ChartTrace
from engine.errors import LimitError
from engine.tag.reading import Reading
from workbench.figures.portrayal import AnyReading, portrayal_of

if TYPE_CHECKING:
    from engine.ccg.reading import CcgReading

MOST_NODES = 50_000

Attributes: TypeAlias = dict[str, str | int | bool]


@dataclass
class Graph:
    """Directed, and two nodes may have several edges. Every node has a `label` and a `kind`."""

    name: str
    nodes: dict[str, Attributes] = field(default_factory=dict)
    edges: list[tuple[str, str, Attributes]] = field(default_factory=list)


def forest_graph(trace: ChartTrace) -> Graph:
    """The whole forest after unification, so that its derivations are exactly the parses."""
    forest, portrayal = trace.run.forest, portrayal_of(trace)
    size = sum(1 + len(forest.ways[node]) for node in forest.order)
    if size > MOST_NODES:
        raise LimitError(
            f"this forest has {size:,} nodes, and DOT and GraphML take {MOST_NODES:,} at most"
        )
    graph, roots = Graph("forest"), set(forest.roots)
    names = {node: f"item{n}" for n, node in enumerate(reversed(forest.order), 1)}
    for node, name in names.items():
        item = forest.item_of[node]
        i, j, k, l = (place + trace.origin for place in trace.extent(item))
        gap = {} if trace.extent(item)[1] == NONE else {"j": j, "k": k}
        label = portrayal.item_text(item)
        graph.nodes[name] = {"label": label, "kind": "item", "goal": node in roots}
        graph.nodes[name] |= {"i": i, **gap, "l": l}
        for n, (left, right, step, _) in enumerate(forest.ways[node], 1):
            way = f"{name}_{n}"
            graph.nodes[way] = {"label": trace.rule_name(step), "kind": "inference"}
            graph.edges.append((name, way, {"kind": "or"}))
            premises = [own for own in (left, right) if own != NONE]
            premises.sort(key=lambda own: trace.extent(forest.item_of[own]))
            graph.edges += [(way, names[own], {"kind": "and"}) for own in premises]
    return graph


def dependency_graph(readings: Sequence[AnyReading], lower: str = "semantic") -> Graph:
    """Each parse has words of its own. `lower` is the reading of a TAG's beside the syntactic."""
    graph = Graph("dependencies")
    for reading in readings:
        parse = reading.index + 1
        others, main, arcs = (
            _of_tag(reading, lower) if isinstance(reading, Reading) else _of_ccg(reading)
        )
        names = [f"parse{parse}_{n + 1}" for n in range(len(reading.tokens) + len(others))]
        for place, label in enumerate([*reading.tokens, *others]):
            own: Attributes = {
                "label": label,
                "kind": "tree",
                "parse": parse,
                "main": place == main,
            }
            if place < len(reading.tokens):
                own |= {"kind": "word", "position": place + 1}
            graph.nodes[names[place]] = own
        graph.edges += [
            (names[head], names[dependent], {"label": label, "kind": kind})
            for kind, head, label, dependent in arcs
        ]
    return graph


_Arcs: TypeAlias = tuple[list[str], int, list[tuple[str, int, str, int]]]
"""Nodes that follow the words, the main node, and arcs as kind, head, label and dependent."""


def _of_tag(reading: Reading, lower: str) -> _Arcs:
    wordless = [use for use in reading.uses if use.position is None]
    place = {use: use.position or 0 for use in reading.uses}
    place |= {use: n for n, use in enumerate(wordless, len(reading.tokens))}
    arcs = [
        (kind, place[head], label, place[dependent])
        for kind in ("syntactic", lower)
        for head, label, dependent in getattr(reading.dependencies, kind)
    ]
    main = reading.dependencies.main if lower == "semantic" else reading.uses[0]
    return [f"ε {use.tree.name}" for use in wordless], place[main], arcs


def _of_ccg(reading: "CcgReading") -> _Arcs:
    arcs = [("syntactic", head, label, dependent) for head, label, dependent in reading.surface]
    arcs += [("semantic", own.functor, str(own.slot), own.argument) for own in reading.dependencies]
    return [], reading.nodes[0].word, arcs
