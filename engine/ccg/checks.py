"""What in a CCG can never be used, or looks like a slip."""

from collections import Counter
from collections.abc import Iterator

from engine.ccg.categories import Category
from engine.ccg.grammar import Categorial
from engine.ccg.unification import may_unify
from engine.grammar.findings import Finding
from engine.grammar.grammar import Grammar
from engine.wording import quoted, suggestion


def findings(grammar: Grammar, categorial: Categorial) -> Iterator[Finding]:
    lexicon = grammar.lexicon
    lexical = [
        ((section, word), categorial.categories[entry.trees[0]])
        for section, entries in (("lexicon", lexicon.entries), ("defaults", lexicon.defaults))
        for word, own in entries.items()
        for entry in own
    ]
    results = [rule.functor.spine()[rule.premises] for rule in categorial.changes]
    # Whatever a constituent's category is, its innermost result is that of one of these.
    made = {own.spine()[-1].bare() for own in (*(own for _, own in lexical), *results)}
    atoms = Counter(node.name for _, own in lexical for node in own.walk() if not node.parts)
    marks = categorial.conjunctions | categorial.punctuation

    def lack(wanted: Category) -> str:
        atom = wanted.spine()[-1].bare()
        if any(may_unify(atom, own) for own in made):
            return ""
        hint = suggestion(str(atom), {str(own) for own in made})
        return f"no word or rule makes {atom}{hint}"

    taken = {own.spine()[-1].name for own in categorial.starts} | marks
    for category in (*(own for _, own in lexical), *(r.functor for r in categorial.changes)):
        taken |= {node.argument.spine()[-1].name for node in category.walk() if node.parts}
    for key, category in lexical:
        name = f"{quoted(key[1])} as {category}"
        whys = [why for _, slot in category.slots() if (why := lack(slot.argument))]
        if (result := category.spine()[-1].name) not in taken:
            whys.append(f"nothing takes {result}{suggestion(result, set(atoms) - {result})}")
        for why in whys[:1]:
            yield Finding("entries never used", key[1], f"{name} can never be used: {why}", key)
    for rule in categorial.changes:
        for why in filter(None, (lack(s.argument) for s in rule.functor.spine()[: rule.premises])):
            message = f"the rule {rule.text} can never be used: {why}"
            yield Finding("rules never used", rule.text, message, ("changes", ""))
    if lexical and all(map(lack, categorial.starts)):
        for start in categorial.starts[:1]:
            yield Finding(
                "starts", str(start), f"no sentence can be derived: {lack(start)}", ("start", "")
            )
