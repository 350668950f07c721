"""One CCG derivation, with its surface and its predicate-argument dependencies."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from engine.ccg.rules import Constituent, Inference
from engine.ccg.run import CcgRun
from engine.ccg.signs import Dependency, Sign, combine, lexical_sign
from engine.deduction.chart import NONE
from engine.deduction.ranking import ProofStep
from engine.learning.estimates import Factor, logarithm


@dataclass(eq=False)
class Node:
    """A constituent over the words from i to l. Its heads are positions, from 0."""

    rule: Inference
    i: int
    l: int
    step: int = NONE
    """The step of the chart that made it, if it comes from one."""
    children: list["Node"] = field(default_factory=list)
    sign: Sign = field(default_factory=lambda: Sign((), ()))
    filled: list[Dependency] = field(default_factory=list)
    """The dependencies that this step completes."""
    word: int = 0
    """The one head that the derivation tree gives it: that of its head child."""


class SurfaceArc(NamedTuple):
    """From the head child's word to the other child's, labelled with that child's category."""

    head: int
    label: str
    dependent: int


class Derivation:
    """`nodes` are in preorder, and need only their rules, spans and children."""

    def __init__(self, nodes: list[Node], tokens: tuple[str, ...]) -> None:
        self.nodes, self.tokens = nodes, tokens
        for node in reversed(nodes):
            if node.children:
                signs = [child.sign for child in node.children]
                node.sign, node.filled = combine(node.rule.wiring, *signs)
                node.word = node.children[node.rule.head].word
            else:
                node.sign, node.word = lexical_sign(node.rule.conclusion.category, node.i), node.i

    @property
    def leaves(self) -> list[Node]:
        return [node for node in self.nodes if not node.children]

    @cached_property
    def dependencies(self) -> list[Dependency]:
        return sorted({dependency for node in self.nodes for dependency in node.filled})

    @cached_property
    def surface(self) -> list[SurfaceArc]:
        pairs = [(n, n.children[1 - n.rule.head]) for n in self.nodes if len(n.children) == 2]
        arcs = [SurfaceArc(n.word, str(other.rule.conclusion), other.word) for n, other in pairs]
        return sorted(arcs, key=lambda arc: arc.dependent)

    def bracketed(self) -> str:
        texts: dict[Node, str] = {}
        for node in reversed(self.nodes):
            below = [texts.pop(child) for child in node.children]
            texts[node] = bracket(node.rule.conclusion, below, self.tokens[node.i])
        return texts[self.nodes[0]]


def bracket(constituent: Constituent, children: list[str], word: str) -> str:
    """A category's round brackets are written as braces, so that the tree's own stand out."""
    label = str(constituent).replace("(", "{").replace(")", "}")
    word = "_".join(word.replace("(", "-LRB-").replace(")", "-RRB-").split())
    return f"({label} {' '.join(children) or word})"


class CcgReading(Derivation):
    def __init__(self, run: CcgRun, index: int, proof: list[ProofStep] | None = None) -> None:
        """A `proof` of its own need not be of the whole sentence."""
        self.run, self.index = run, index
        self.proof = proof or run.ranking.proof(index)
        nodes: list[Node] = []
        for step, _, parent in self.proof:
            rule, item, _, _ = run.chart.steps[step]
            nodes.append(Node(rule, run.chart.items[item].i, run.chart.items[item].l, step))
            if parent != NONE:
                nodes[parent].children.append(nodes[-1])
        super().__init__(nodes, run.tokens)

    @cached_property
    def factors(self) -> list[tuple[Node, str, Factor]]:
        """In the order of generation. There are none without a model, nor for a fragment."""
        run = self.run
        if run.learnt is None or run.chart.steps[self.nodes[0].step][1] not in run.forest.roots:
            return []
        return list(run.learnt.factors(self, run.sentence))

    @property
    def score(self) -> float | None:
        """The natural logarithm of its probability."""
        return logarithm(sum(own.score for _, _, own in self.factors)) if self.factors else None
