"""The steps of a translation in plain words."""

from engine.deduction.timeline import Stage
from engine.grammar.trees import Mark
from engine.tag.rules import Rule
from engine.transfer.diagnosis import attempt
from engine.transfer.obstacles import Obstacle
from engine.transfer.trace import TargetTrace
from engine.wording import counted, listed
from workbench.figures.items import item_text, owner_of


def caption(trace: TargetTrace, position: int) -> str:
    """Nothing for passes 2 and 3, which are told as in a parse."""
    stage, _, step = trace.timeline[position]
    run = trace.run
    if stage is Stage.START:
        return f"Walk the dependencies from the main predicate, {run.source.main.word}"
    if stage is Stage.SCOPE:
        use, lemmas = run.line.uses[position - 1], run.line.lemmas[position - 1]
        names = listed([lemma or "ε" for lemma in lemmas], "or")
        return f"Scope {position}: {use.word} " + (
            f"becomes {names}" if lemmas else "has no translation of its own"
        )
    if stage is Stage.DONE:
        return counted(run.count, "translation") if run.count else "No translation"
    return step_caption(trace, step) if stage is Stage.CHART and step is not None else ""


def step_caption(trace: TargetTrace, step: int) -> str:
    run = trace.run
    rule, number, left, right = run.chart.steps[step]
    if isinstance(rule, Obstacle):
        return f"Dead end: {attempt(run, step)}"
    item, (i, _, _, j) = run.chart.items[number], run.extent(number)
    own = left if rule is Rule.FINISH else number
    node, owner, span = item_text(trace, own).node, owner_of(trace, own), f"{i + 1} to {j + 1}"
    name = run.word(run.chart.items[own].g)
    match rule:
        case Rule.ANCHOR if item.slot is run.instances[item.g].plan.start:
            role = run.roles[item.g]
            if not role.predicate.members:
                return f"Propose the function word {owner}, which covers no position"
            return f"Start {owner} over {span}" + ", leaving out its foot's argument" * bool(
                role.foot
            )
        case Rule.ANCHOR:
            return f"Choose the word at {node} of {owner}"
        case Rule.SUBSTITUTE:
            return f"Substitute {run.word(trace.adjunct_of(step))} at {node} of {owner}"
        case Rule.COMBINE if item.slot.mark is Mark.SITE:
            return step_caption(trace, run.chart.first_step(right))
        case Rule.COMBINE | Rule.PROJECT:
            return f"Go on to {node} in {owner}"
        case Rule.CLOSE:
            return f"Close {node} of {owner}: nothing more adjoins there"
        case Rule.FINISH:
            return f"{owner} is finished, over {span}"
        case _:
            before = run.chart.items[left].variable
            change = "is still" if item.variable == before else "becomes"
            return (
                f"Adjoin {run.word(trace.adjunct_of(step))} at {node} of {name}, which now covers "
                f"{span}; χ {change} {trace.tokens[item.variable]}"
            )
