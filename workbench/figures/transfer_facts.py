"""What the inspector says about a transfer file, and about the target's side of a translation."""

from engine.tag.reading import Reading
from engine.transfer.lexicon import Entry, Transfer
from engine.transfer.trace import TargetTrace
from engine.wording import counted, duration
from workbench.figures.facts import Facts, facts_about
from workbench.figures.targets import InTarget, Note, Target, Used


def pair_name(entry: Entry) -> str:
    return " → ".join(entry.written)


def pair_facts(transfer: Transfer, name: str) -> Facts:
    facts = Facts(name, f"transfer entry, {transfer.source.name} to {transfer.target.name}")
    for entry in (entry for entry in transfer.entries if pair_name(entry) == name):
        links = ", ".join(f"{source} becomes {target}" for source, target in entry.links)
        facts.say("Arguments", links or "They keep their numbers.")
        facts.say("Direction", "Both" if entry.only == "both" else "This one only")
    return facts


def overview(transfer: Transfer, trace: TargetTrace | None) -> Facts:
    pairs = counted(len(transfer.entries), "pair")
    facts = Facts(transfer.name, f"{transfer.source.name} to {transfer.target.name}, {pairs}")
    facts.say("About", " ".join(transfer.description.split()))
    if trace is not None:
        run = trace.run
        facts.say("This parse", f"{counted(run.count, 'translation')} in {duration(run.seconds)}")
        facts.say("The target's chart", counted(len(run.chart.items), "item"))
    facts.say("Tip", "Play the timeline to watch the target being built in scope order.")
    return facts


def target_facts(inner: Target, trace: TargetTrace, reading: Reading | None) -> Facts:
    facts = facts_about(inner, trace.run.grammar, trace, reading)
    facts.kind += f" ({trace.run.grammar.name})"
    for _, content in facts.rows:
        if isinstance(content, list):
            content[:] = [(text, own if own == Note() else InTarget(own)) for text, own in content]
    if isinstance(inner, Used) and reading is not None:
        members = trace.run.roles[reading.uses[inner.use].instance].predicate.members
        facts.link("Translates", [(member.word, Used(member.number)) for member in members])
        facts.say("Translates", "" if members else "Nothing: it is a function word.")
    return facts
