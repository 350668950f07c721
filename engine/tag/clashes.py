"""Where pass 3 turned an inference down, and why."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.deduction.chart import NONE
from engine.grammar.trees import Mark
from engine.grammar.unification import Clash
from engine.tag.features import Failure, start_clash
from engine.tag.passes import Passes
from engine.tag.rules import CLOSE, MODIFY, PREDICATE
from engine.wording import quoted


class FeatureClash(NamedTuple):
    item: int
    step: int
    message: str


def fails(run: Passes, step: int) -> bool:
    """Whether an inference of the shared forest clashes for every reading of its premises."""
    if run.refinement is None:
        return False
    _, _, left, right = run.chart.steps[step]
    if left == NONE:
        return not run.features.axiom(step, 0)
    lefts, rights = run.refinement.parts[left], run.refinement.parts[right]
    table = run.features.transition(step)
    return bool(lefts and rights) and all(table[a, b] is None for a in lefts for b in rights)


def clashes_of(run: Passes, step: int) -> Iterator[FeatureClash]:
    """The clashes of one inference of the shared forest, each once."""
    if run.refinement is None:
        return
    _, item, left, right = run.chart.steps[step]
    if left == NONE:
        outcomes = (outcome for _, outcome in run.features.leaves(step))
    else:
        lefts, rights = run.refinement.parts[left], run.refinement.parts[right]
        outcomes = (run.features.outcome(step, a, b) for a in lefts for b in rights)
    seen = set()
    for outcome in outcomes:
        if isinstance(outcome, Failure) and outcome not in seen:
            seen.add(outcome)
            yield FeatureClash(item, step, describe(run, step, outcome))


def start_clashes(run: Passes) -> list[str]:
    """Why trees that cover the whole sentence do not meet the start condition."""
    if run.refinement is None:
        return []
    states = [state for goal in run.shared.roots for state in run.refinement.parts[goal]]
    found = {start_clash(state, run.conditions) for state in states}
    return sorted(describe_start(clash) for clash in found if clash)


def describe_start(clash: Clash) -> str:
    return f"a whole sentence needs {'.'.join(clash.path)}={clash.left}, but this has {clash.right}"


def describe(run: Passes, step: int, failure: Failure) -> str:
    rule, item, left, _ = run.chart.steps[step]
    g = run.chart.items[item][0]
    tree, word = run.instances[g].tree, run.word(g)
    node = tree.nodes[failure.node]
    where = f"{tree} for {quoted(word)}" if word else f"{tree}"
    cause = ""
    if left == NONE and node.mark in (Mark.ANCHOR, Mark.COANCHOR):
        cause = " with the word's own features"
    elif rule is CLOSE:
        cause = " between top and bottom"
    elif rule is MODIFY or rule is PREDICATE:
        words = " ".join(run.words(run.chart.steps[step][3], "…")).strip("… ")
        cause = f" when {quoted(words)} adjoins" if words else " when a wordless tree adjoins"
    return f"in {where}, at {node}{cause}: {failure.clash}"
