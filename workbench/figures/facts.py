"""What the inspector says about the selection."""

from dataclasses import dataclass, field
from typing import NamedTuple

from engine.deduction.branches import Branch
from engine.deduction.chart import NONE
from engine.grammar.features import Value
from engine.grammar.grammar import Grammar
from engine.grammar.trees import ElementaryTree, Mark
from engine.tag.derivation import Use
from engine.tag.parse_trace import ParseTrace
from engine.tag.reading import Reading
from engine.tag.trace import Fate, Trace
from engine.wording import counted, duration, listed, logged
from workbench.figures import targets
from workbench.figures.captions import step_caption
from workbench.figures.items import covered_words, item_text
from workbench.figures.matrices import Matrices
from workbench.figures.shapes import Figure, Font, Ink, column
from workbench.figures.typesetting import BODY, SMALL, Typesetter

_MOST_LINKS = 8
_MOST_READINGS = 3
TIP = "Click a word, node, item or arc. It lights up in every view."


Links = list[tuple[str, targets.Target]]


class _Matrix(NamedTuple):
    value: Value


@dataclass
class Facts:
    title: str
    kind: str
    rows: list[tuple[str, str | Links | _Matrix]] = field(default_factory=list)

    def say(self, heading: str, text: str) -> None:
        if text:
            self.rows.append((heading, text))

    def link(self, heading: str, links: Links) -> None:
        if links:
            rest: Links = [(f"and {len(links) - _MOST_LINKS:,} more", targets.Note())]
            self.rows.append((heading, links[:_MOST_LINKS] + rest * (len(links) > _MOST_LINKS)))

    def show(self, heading: str, value: Value) -> None:
        if value:
            self.rows.append((heading, _Matrix(value)))


def facts_figure(typesetter: Typesetter, facts: Facts, width: float) -> Figure:
    title = typesetter.paragraph(facts.title, width, Font(15, bold=True))
    blocks = [column([title, typesetter.paragraph(facts.kind, width, BODY, Ink.MUTED)], 1, False)]
    matrices = Matrices(typesetter)
    for heading, content in facts.rows:
        lines = [typesetter.paragraph(heading, width, SMALL, Ink.MUTED)]
        if isinstance(content, str):
            lines.append(typesetter.paragraph(content, width))
        elif isinstance(content, list):
            for text, target in content:
                ink = Ink.MUTED if target == targets.Note() else Ink.ACCENT
                lines.append(typesetter.paragraph(text, width, BODY, ink).standing_for(target))
        else:
            lines.append(matrices.draw(content.value))
        blocks.append(column(lines, 3, centred=False))
    return column(blocks, 11, centred=False)


def facts_about(
    target: targets.Target | None, grammar: Grammar, trace: Trace | None, reading: Reading | None
) -> Facts:
    match target:
        case targets.TreeNamed(name, _) if name not in grammar.trees:
            facts = Facts(name, "not a finished tree")
            facts.say("Problems", "\n".join(p.message for p in grammar.problems if p.tree == name))
            return facts
        case targets.TreeNamed(name, int(node)) if node < len(grammar.trees[name].nodes):
            return _written_node(grammar.trees[name], node)
        case targets.TreeNamed(name, _):
            return _tree(grammar, grammar.trees[name])
        case targets.Family(name) if name in grammar.families:
            facts = Facts(name, f"family of {counted(len(grammar.families[name]), 'tree')}")
            facts.link("Trees", [_tree_link(tree) for tree in grammar.expand([name])])
            return facts
        case targets.Lemma(name):
            return _lemma(grammar, name)
        case targets.Word(position) if isinstance(trace, ParseTrace):
            return _word(trace, reading, position)
        case targets.Span(i, l) if isinstance(trace, ParseTrace):
            return _span(trace, i, l)
        case targets.ChartItem(number) if trace:
            return _item(trace, number)
        case targets.OrBranch(branch) if trace:
            return _branch(trace, branch)
        case targets.Used(number, None) if reading:
            return _use(reading, reading.uses[number])
        case targets.Used(number, int(node)) if reading:
            return _resolved_node(reading, reading.uses[number], node)
        case targets.Attachment(number) if reading:
            return _attachment(reading, reading.uses[number])
    return _overview(grammar, trace)


def _overview(grammar: Grammar, trace: Trace | None) -> Facts:
    sizes = (
        f"{counted(len(grammar.trees), 'tree')}, {counted(len(grammar.lexicon.entries), 'lemma')}"
    )
    facts = Facts(grammar.name, sizes)
    facts.say("About", " ".join(grammar.description.split()))
    facts.say("Start label and adjunction", f"{', '.join(grammar.starts)}; {grammar.adjunction}")
    if trace is not None:
        run = trace.run
        facts.say("This sentence", f"{counted(run.count, 'parse')} in {duration(run.seconds)}")
        passes = [
            f"1. Chart: {counted(len(run.chart.items), 'item')}",
            f"2. Forest: {len(run.shared.order):,} of them",
            f"3. Features: {len(trace.nodes):,} left",
        ]
        facts.say("The three passes", "\n".join(passes))
    facts.say("Tip", TIP)
    return facts


def _tree_link(tree: ElementaryTree, node: int | None = None) -> tuple[str, targets.Target]:
    return str(tree), targets.TreeNamed(tree.name, node)


def _use_link(use: Use, text: str = "") -> tuple[str, targets.Target]:
    return f"{use.word} ({use.tree}){text}", targets.Used(use.number)


def _item_link(trace: Trace, item: int) -> tuple[str, targets.Target]:
    return str(item_text(trace, item)), targets.ChartItem(item)


def _tree(grammar: Grammar, tree: ElementaryTree) -> Facts:
    facts = Facts(str(tree), f"{tree.kind.value} tree")
    facts.say(
        "Comment", "\n".join(" ".join(line.split()) for line in tree.comment.strip().split("\n"))
    )
    arguments = [node for node in tree.nodes if node.argument is not None]
    facts.say("Arguments", ", ".join(map(str, sorted(arguments, key=lambda n: n.argument or 0))))
    families = [name for name, members in grammar.families.items() if tree.name in members]
    facts.link("Families", [(name, targets.Family(name)) for name in families])
    names = {tree.name, *families}
    hosts = [
        own
        for own in grammar.trees.values()
        if any(names.intersection(n.constraint.allowed or ()) for n in own.selective)
    ]
    facts.link("Selected by an SA node of", [_tree_link(host) for host in hosts])
    facts.say("Problems", "\n".join(p.message for p in grammar.problems if p.tree == tree.name))
    return facts


def _node(tree: ElementaryTree, number: int) -> Facts:
    node = tree.nodes[number]
    facts = Facts(str(node), f"{node.mark.value} at address {tree.addresses[number]}")
    facts.say("Adjunction", str(node.constraint))
    return facts


def _written_node(tree: ElementaryTree, number: int) -> Facts:
    facts = _node(tree, number)
    facts.show("Top", tree.nodes[number].top)
    facts.show("Bottom", tree.nodes[number].bottom)
    facts.link("In the tree", [_tree_link(tree)])
    return facts


def _resolved_node(reading: Reading, use: Use, number: int) -> Facts:
    facts = _node(use.tree, number)
    facts.link("From", [_use_link(use)])
    facts.link(
        "Attached here, innermost first", [_use_link(u) for u in use.attached.get(number, ())]
    )
    top, bottom = reading.resolution.of_node(use, number)
    if top == bottom or use.tree.nodes[number].mark is Mark.SITE:
        facts.show("Features, resolved", top)
    else:
        facts.show("Top, resolved", top)
        facts.show("Bottom, resolved", bottom)
    return facts


def _lemma(grammar: Grammar, name: str) -> Facts:
    entries = grammar.lexicon.entries.get(name, ())
    facts = Facts(name or "ε", "lemma")
    facts.say("Forms", ", ".join(dict.fromkeys(form.word for e in entries for form in e.forms)))
    facts.say("Parts of speech", ", ".join(dict.fromkeys(e.pos for e in entries if e.pos)))
    names = dict.fromkeys(name for entry in entries for name in entry.trees)
    facts.link("Families", [(n, targets.Family(n)) for n in names if n in grammar.families])
    facts.link("Trees", [_tree_link(grammar.trees[n]) for n in names if n in grammar.trees])
    return facts


def _word(trace: ParseTrace, reading: Reading | None, position: int) -> Facts:
    run = trace.run
    facts = Facts(trace.tokens[position], f"word {position + 1} of {len(trace.tokens)}")
    if position in trace.guessed:
        facts.say("Guessed", "The grammar does not list this word, so it has the default entries.")
    if position in trace.unknown:
        facts.say("Unknown", "The grammar does not list this word.")
    for use in reading.uses if reading else ():
        for node in (node for node, own in use.words.items() if own == position):
            assert reading is not None
            facts.link(f"In this parse, the {use.tree.nodes[node].mark.value} of", [_use_link(use)])
            facts.show("Features, resolved", reading.resolution.of_node(use, node)[1])
            if node == use.head:
                facts.say("Predicate variable", _variable(reading, use))
    selections = run.selector.selections(
        run.sentence.spellings[position], run.sentence.tags[position]
    )
    lemmas = dict.fromkeys(choice.lemma for own in selections for choice in own.choices)
    facts.link(
        "Lemmas", [(n, targets.Lemma(n)) for n in lemmas if n in run.grammar.lexicon.entries]
    )
    trees = list(dict.fromkeys(selection.tree for selection in selections))
    facts.link(f"Selects {counted(len(trees), 'tree')}", [_tree_link(tree) for tree in trees])
    return facts


def _variable(reading: Reading, use: Use) -> str:
    steps = reading.dependencies.history[use]
    return " → ".join(
        [use.word, *(step.after.word for step in steps if step.after is not step.before)]
    )


def _use(reading: Reading, use: Use) -> Facts:
    facts = Facts(use.word, f"{use.tree.kind.value} tree in this derivation")
    facts.link("Tree", [_tree_link(use.tree)])
    if use.head in use.choices:
        facts.say("Lexical entry", f"{use.lemma} {use.choices[use.head].text}".strip())
    if use.host:
        facts.link(f"By {use.operation} at {use.address} of", [_use_link(use.host)])
    facts.link("Attached to it", [_use_link(own, f" at {own.address}") for own in use.children])
    facts.say("Predicate variable", _variable(reading, use))
    facts.show("Root, resolved", reading.resolution.of_node(use, 0)[0])
    return facts


def _attachment(reading: Reading, use: Use) -> Facts:
    assert use.host is not None
    arcs, n = reading.dependencies, use.number - 1
    facts = Facts(
        f"{use.word} on {use.host.word}", f"{use.operation} at {use.host.tree.nodes[use.node]}"
    )
    for name, links in (
        ("Syntactic", arcs.syntactic),
        ("Reversed", arcs.reversed),
        ("Semantic", arcs.semantic),
    ):
        head, label, dependent = links[n]
        facts.say(name, f"⟨{head.word}, {label}, {dependent.word}⟩")
    reasons = {
        "same": "Same: a substitution keeps its direction.",
        "reversed": "Reversed: an auxiliary tree takes its host as the argument of its foot.",
        "redirected": f"Redirected: a predicative tree has made {arcs.semantic[n].dependent.word} "
        f"the predicate variable of {arcs.reversed[n].dependent.word}.",
    }
    facts.say("From syntax to semantics", reasons[arcs.change(n).value])
    facts.link("Trees", [_use_link(use), _use_link(use.host)])
    return facts


def _span(trace: ParseTrace, i: int, l: int) -> Facts:
    items = trace.by_span.get((i, l), [])
    facts = Facts(trace.run.sentence.text(i, l) or "No words", f"span {i}–{l}")
    facts.say("In the finished chart", counted(len(items), "item"))
    facts.link("Phrases", [_item_link(trace, item) for item in trace.phrases.get((i, l), ())])
    return facts


def _item(trace: Trace, item: int) -> Facts:
    chart = trace.chart
    facts = Facts(str(item_text(trace, item)), f"item {item + 1:,}: {trace.fate(item).value}")
    facts.say("Covers", covered_words(trace, item))
    step = chart.first_step(item)
    facts.say(f"Made at step {trace.timeline.position_of(step):,}", step_caption(trace, step))
    facts.link("From", [_item_link(trace, p) for p in chart.steps[step][2:] if p != NONE])
    totals = [counted(len(chart.proofs[item]), "inference")]
    if derivations := trace.count(item):
        totals.append(counted(derivations, "derivation"))
    facts.say("Proved by", listed(totals))
    if (score := trace.score(item)) is not None:
        facts.say("Best score", logged(score))
    facts.say("Clash", trace.clash(item) or "")
    for n, sides in enumerate(trace.interfaces(item, _MOST_READINGS), 1):
        which = f", reading {n} of {trace.readings(item)}" * (trace.readings(item) != 1)
        for name, value in zip(("Root's top", "Foot's bottom"), sides, strict=False):
            facts.show(name + which, value)
    return facts


def _branch(trace: Trace, branch: Branch) -> Facts:
    step = branch.steps[0]
    rule, item, *_ = trace.chart.steps[step]
    is_whole = len(branch.steps) > 1
    title = (
        item_text(trace, trace.witness(item, step)).owner if is_whole else rule.value.capitalize()
    )
    facts = Facts(title, f"{'whole tree' if is_whole else 'inference'}: {branch.fate.value}")
    facts.say(f"Step {trace.timeline.position_of(step):,}", step_caption(trace, step))
    if branch.fate is Fate.CLASHED:
        elsewhere = "These features unify here, but not with the trees above or below."
        facts.say("Clash", trace.clash_within(branch.steps) or elsewhere)
    if branch.derivations:
        facts.say("Stands for", counted(branch.derivations, "derivation"))
    if branch.score is not None:
        facts.say("Best score", logged(branch.score))
    facts.link("Proves", [_item_link(trace, item)])
    facts.link("From", [_item_link(trace, premise) for premise in branch.premises])
    return facts
