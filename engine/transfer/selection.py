"""Lexical selection backwards: from a lemma to its trees, and the forms that anchor them."""

from collections.abc import Iterable
from functools import lru_cache

from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import SILENT, Analysis, Description, Filler
from engine.grammar.trees import ARGUMENTS
from engine.tag.run import compiled_once
from engine.tag.selection import Choice, Instance, Selection, lexical_choice
from engine.transfer.crossing import Carried, as_lexical
from engine.transfer.lexicon import Term
from engine.transfer.route import TargetRoute

_REMEMBERED = 4_000


class Realizer:
    """Selects trees from one target grammar, and remembers what no sentence changes."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._selector = compiled_once(grammar).selector
        self._routes: dict[tuple[str, int | None], TargetRoute] = {}
        self._of_lemma = lru_cache(_REMEMBERED)(self._all_selections)
        self._of_filler = lru_cache(_REMEMBERED)(self._fillings)
        self._with = lru_cache(_REMEMBERED)(_with_features)

    def selections(self, term: Term, arguments: Iterable[int] | None = None) -> list[Selection]:
        """The trees that meet a term's condition and, if they are given, have these arguments."""
        trees, anchors, _ = term.condition
        frame = None if arguments is None else sorted(arguments)
        found: dict[Selection, None] = {}
        for selection, own in self._of_lemma(term.name):
            if frame in (None, own) and (trees is None or selection.tree.name in trees):
                fillers = dict(selection.fillers)
                for name, words in anchors:
                    node = selection.tree.named.get(name, -1)
                    filler = fillers.get(node, Filler(name, ()))
                    fillers[node] = filler._replace(words=self._narrowed(filler, words))
                if all(filler.words for filler in fillers.values()):
                    found[selection._replace(fillers=tuple(fillers.items()))] = None
        return list(found)

    def _narrowed(self, filler: Filler, words: tuple[str, ...]) -> tuple[str, ...]:
        forms = {choice.word for choice in self._of_filler(filler)}
        return tuple([word for word in words if word in filler.words or word in forms])

    def instance(
        self, selection: Selection, term: Term, carried: Carried, position: int
    ) -> Instance:
        tree, head, fillers, choices = selection
        route = self._routes.get((tree.name, head))
        if route is None:
            multiple = self._grammar.adjunction == "multiple"
            route = TargetRoute(tree, head, multiple, self._selector.adjuncts)
            route = self._routes.setdefault((tree.name, head), route)

        def given(node: int) -> tuple[Description, ...]:
            imposed = term.condition.features if node == (head or 0) else ()
            return imposed + as_lexical(carried, tree.nodes[node].label)

        further: dict[int, dict[int | None, tuple[Choice, ...]]] = {
            node: {None: self._with(self._of_filler(filler), given(node))}
            for node, filler in fillers
        }
        selection = selection._replace(choices=self._with(choices, given(head or 0)))
        return Instance(selection, position, route, further, self._selector.finished(tree))

    def _all_selections(self, lemma: str) -> list[tuple[Selection, list[int]]]:
        """Each with its argument numbers, in the order that the lemma's entries list them."""
        grammar, lexicon = self._grammar, self._grammar.lexicon
        words = lexicon.spellings(lemma)
        readings = [(w, a, e) for w in words for a, e in lexicon.listed(w) if a.lemma == lemma]
        if not readings and lemma != SILENT and not grammar.knows(lemma):
            readings = [(lemma, analysis, entry) for analysis, entry in lexicon.guessed(lemma)]
        by_entry = {id(e): (e, list[Choice]()) for e in lexicon.entries.get(lemma, ())}
        for word, analysis, entry in readings:
            choice = lexical_choice(analysis, entry.features)._replace(word=word)
            by_entry.setdefault(id(entry), (entry, []))[1].append(choice)
        grouped: dict[Selection, dict[Choice, None]] = {}
        for entry, choices in by_entry.values():
            for tree in grammar.expand(entry.trees) if choices else ():
                if anchored := entry.anchoring(tree):
                    grouped.setdefault(Selection(tree, *anchored, ()), {}).update(
                        dict.fromkeys(choices)
                    )
        # A tree with no anchor gets one choice too, to hold the features that transfer gives it.
        for tree in sorted((t for t in grammar.trees.values() if t.lemma == lemma), key=str):
            grouped[Selection(tree, tree.head, (), ())] = {Choice(lemma, "", "", ()): None}
        return [
            (
                selection._replace(choices=tuple(choices)),
                sorted(n.argument or 0 for n in selection.tree.nodes if n.mark in ARGUMENTS),
            )
            for selection, choices in grouped.items()
        ]

    def _fillings(self, filler: Filler) -> tuple[Choice, ...]:
        lexicon = self._grammar.lexicon
        choices: list[Choice] = []
        for listed in filler.words:
            words = [listed] if filler.literal or listed == SILENT else lexicon.spellings(listed)
            if len(words) > 1 and not lexicon.lists(listed):
                words.remove(listed)  # It is the name of a lemma, and none of its forms.
            for word in words:
                readings = lexicon.fillings(word, filler) if word else [Analysis(word, filler.pos)]
                choices += [lexical_choice(reading)._replace(word=word) for reading in readings]
        return tuple(dict.fromkeys(choices))


def _with_features(
    choices: tuple[Choice, ...], given: tuple[Description, ...]
) -> tuple[Choice, ...]:
    text = "".join([f" {description.text}" for description in given])
    return tuple([c._replace(text=c.text + text, features=c.features + given) for c in choices])


realizer_of = lru_cache(maxsize=4)(Realizer)
