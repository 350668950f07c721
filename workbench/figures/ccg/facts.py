"""What the inspector says about a CCG and its parse."""

from engine.ccg.categories import Category, Reach
from engine.ccg.grammar import RULES, Categorial
from engine.ccg.reading import CcgReading, Node
from engine.ccg.signs import Dependency
from engine.ccg.trace import CcgTrace
from engine.deduction.branches import Branch
from engine.grammar.grammar import Grammar
from engine.wording import counted, duration, listed, logged
from workbench.figures import targets
from workbench.figures.ccg.categories import SCHEMAS, brief, rule_title, symbol
from workbench.figures.ccg.chart import OfCategories, history
from workbench.figures.ccg.dependencies import lacking, triple
from workbench.figures.ccg.selection import filler_of, lemmas_at, parent_of, spelling_of
from workbench.figures.facts import TIP, Facts, Links
from workbench.figures.items import covered_words

_REACHES = {
    Reach.LOCAL: "The functor takes its argument directly.",
    Reach.BOUNDED: "The argument is handed on within its clause, as by control or coordination.",
    Reach.UNBOUNDED: "The argument is handed on from any distance, as by a relative pronoun.",
}


def facts_about(
    target: targets.Target | None,
    grammar: Grammar,
    trace: CcgTrace | None,
    reading: CcgReading | None,
) -> Facts:
    categorial = grammar.categorial
    assert categorial is not None
    match target:
        case targets.Lemma(name):
            return _lemma(grammar, name)
        case targets.CategoryNamed(name) if name in categorial.categories:
            return _category(grammar, name, categorial.categories[name])
        case targets.RuleNamed(name):
            return _rule(categorial, name)
        case targets.Word(position) if trace:
            return _word(trace, reading, position)
        case targets.Span(i, l) if trace:
            items = trace.by_span.get((i, l), [])
            facts = Facts(trace.run.sentence.text(i, l), f"span {i}–{l}")
            facts.link(f"{counted(len(items), 'item')} in the finished chart", _items(trace, items))
            return facts
        case targets.ChartItem(number) if trace:
            return _item(trace, number)
        case targets.OrBranch(branch) if trace:
            return _branch(trace, branch)
        case targets.Used(number) if trace and reading:
            return _constituent(trace, reading, reading.nodes[number])
        case targets.Attachment(number) if reading:
            return _surface_arc(reading, number)
        case targets.Filled(number) if reading:
            return _dependency(reading, number)
    return _overview(grammar, categorial, trace)


def _overview(grammar: Grammar, categorial: Categorial, trace: CcgTrace | None) -> Facts:
    facts = Facts(grammar.name, f"CCG of {counted(len(grammar.lexicon.entries), 'word')}")
    facts.say("About", " ".join(grammar.description.split()))
    facts.say("Start category", ", ".join(grammar.starts))
    rules = [symbol(name) for name in RULES if name in categorial.rules]
    said = [" ".join(rules), counted(len(categorial.changes), "type change")]
    said += ["normal form" if categorial.is_normal_form else "all derivations"]
    facts.say("Rules", "; ".join(filter(None, said)))
    if trace is not None:
        run = trace.run
        facts.say("This sentence", f"{counted(run.count, 'parse')} in {duration(run.seconds)}")
        chart, kept = counted(len(run.chart.items), "item"), len(run.shared.order)
        facts.say("The two passes", f"1. Chart: {chart}\n2. Forest: {kept:,} of them")
        facts.say("Beam", "It has dropped items, so there may be more parses." * run.is_pruned)
    facts.say("Tip", TIP)
    return facts


def _lemma(grammar: Grammar, name: str) -> Facts:
    texts = [text for entry in grammar.lexicon.entries.get(name, ()) for text in entry.trees]
    facts = Facts(name, "word of the lexicon")
    facts.link("Categories", [(text, targets.CategoryNamed(text)) for text in texts])
    return facts


def _category(grammar: Grammar, name: str, category: Category) -> Facts:
    facts = Facts(name, "lexical category")
    facts.say("In full, with its indices", category.indexed())
    facts.say("Slots", "\n".join(f"{n}: {own.argument}" for n, own in category.slots()))
    entries = grammar.lexicon.entries
    words = [word for word, own in entries.items() if any(name in entry.trees for entry in own)]
    facts.link("Words", [(word, targets.Lemma(word)) for word in words])
    return facts


def _rule(categorial: Categorial, name: str) -> Facts:
    if name in SCHEMAS:
        title, schema = SCHEMAS[name]
        facts = Facts(title, f"rule {symbol(name)}" + ", off" * (name not in categorial.rules))
        facts.say("Schema", schema)
        if "B" in name and categorial.degree > 1:
            facts.say("Generalised", f"Up to degree {categorial.degree}")
        return facts
    is_raising = any(own.is_raising for own in categorial.changes if own.text == name)
    return Facts(name.replace("=>", "⇒"), "type raising" if is_raising else "type change")


def _word(trace: CcgTrace, reading: CcgReading | None, position: int) -> Facts:
    facts = Facts(trace.tokens[position], f"word {position + 1} of {len(trace.tokens)}")
    if position in trace.guessed:
        facts.say("Guessed", "The grammar does not list this word, so it has the defaults.")
    if position in trace.unknown:
        facts.say("Unknown", "The grammar does not list this word.")
    if reading is not None:
        facts.link("In this parse", _constituents(reading, [reading.leaves[position]]))
        own = [d for d in reading.dependencies if position in (d.functor, d.argument)]
        facts.link("Dependencies", _dependencies(reading, own))
    lemmas = lemmas_at(trace, position)
    texts = [spelling_of(trace.run.grammar, lemmas, own) for own in trace.run.categories[position]]
    facts.link("Its categories", [(text, targets.CategoryNamed(text)) for text in texts if text])
    return facts


def _items(trace: CcgTrace, items: list[int]) -> Links:
    portrayal = OfCategories(trace)
    return [(portrayal.item_text(item), targets.ChartItem(item)) for item in items]


def _constituents(reading: CcgReading, nodes: list[Node]) -> Links:
    return [
        (brief(node.rule.conclusion), targets.Used(reading.nodes.index(node))) for node in nodes
    ]


def _dependencies(reading: CcgReading, dependencies: list[Dependency]) -> Links:
    return [
        (
            f"{triple(reading, own)} {own.reach.name.lower()}",
            targets.Filled(reading.dependencies.index(own)),
        )
        for own in dependencies
    ]


def _made(facts: Facts, trace: CcgTrace, step: int) -> None:
    when = f"Made at step {trace.timeline.position_of(step):,}"
    facts.say(when, OfCategories(trace).step_caption(step))
    if name := trace.entry_of(step):
        facts.link(
            "Rule", [(SCHEMAS[name][1] if name in SCHEMAS else name, targets.RuleNamed(name))]
        )


def _item(trace: CcgTrace, item: int) -> Facts:
    own, step = trace.constituent(item), trace.chart.first_step(item)
    facts = Facts(str(own), f"item {item + 1:,}: {trace.fate(item).value}")
    facts.say("Covers", covered_words(trace, item))
    facts.say("The normal form knows it as", history(own))
    if signature := trace.run.chart.items[item].signature:
        facts.say("The model knows its heads", ", ".join(word for _, word in signature.first_heads))
        facts.say("Words still to be scored", ", ".join(word for _, word in signature.delayed))
    _made(facts, trace, step)
    facts.link("From", _items(trace, trace.premises(step)))
    totals = [counted(len(trace.chart.proofs[item]), "inference")]
    if derivations := trace.count(item):
        totals.append(counted(derivations, "derivation"))
    facts.say("Proved by", listed(totals))
    if score := trace.score(item):
        facts.say("Best score", logged(score))
    return facts


def _branch(trace: CcgTrace, branch: Branch) -> Facts:
    step = branch.steps[0]
    facts = Facts(rule_title(trace.inference(step)), f"inference: {branch.fate.value}")
    _made(facts, trace, step)
    if branch.derivations:
        facts.say("Stands for", counted(branch.derivations, "derivation"))
    if branch.score:
        facts.say("Best score", logged(branch.score))
    facts.link("Proves", _items(trace, [trace.chart.steps[step][1]]))
    facts.link("From", _items(trace, list(branch.premises)))
    return facts


def _constituent(trace: CcgTrace, reading: CcgReading, node: Node) -> Facts:
    own, tokens = node.rule.conclusion, reading.tokens
    facts = Facts(str(own), "constituent of this derivation")
    if (indexed := own.category.indexed()) != str(own.category):
        facts.say("With its indices", indexed)
    _made(facts, trace, node.step)
    facts.link("Headed by", [(tokens[head], targets.Word(head)) for head in node.sign.heads[0]])
    facts.link("Fills", _dependencies(reading, node.filled))
    waiting = [f"⟨{tokens[own.functor]}, {own.slot}, ?⟩" for own in node.sign.unfilled]
    facts.say("Still unfilled", "\n".join(waiting))
    facts.link("From", _constituents(reading, node.children))
    return facts


def _surface_arc(reading: CcgReading, number: int) -> Facts:
    child, parent, tokens = reading.nodes[number], parent_of(reading, number), reading.tokens
    facts = Facts(f"{tokens[child.word]} on {tokens[parent.word]}", "surface dependency")
    facts.link("The dependent's constituent", _constituents(reading, [child]))
    facts.link(f"{rule_title(parent.rule)} makes", _constituents(reading, [parent]))
    facts.link("That step fills", _dependencies(reading, parent.filled))
    return facts


def _dependency(reading: CcgReading, number: int) -> Facts:
    own, leaves = reading.dependencies[number], reading.leaves
    facts = Facts(triple(reading, own), f"{own.reach.name.lower()} dependency")
    facts.say("Reach", _REACHES[own.reach])
    facts.link(f"Slot {own.slot} of", _constituents(reading, [leaves[own.functor]]))
    facts.link("Is filled by the head", _constituents(reading, [leaves[own.argument]]))
    facts.link("In making", _constituents(reading, [filler_of(reading, number)]))
    is_lacking = own in lacking(reading)
    facts.say("On the surface", f"{'No' if is_lacking else 'An'} arc joins these two words.")
    return facts
