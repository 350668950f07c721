"""The parses saved in a suite, as examples.

They are read as written. A sentence is parsed again only where a word may be either of two lemmas.
"""

import re
from collections.abc import Iterable
from dataclasses import replace

from engine.deduction.chart import unwatched
from engine.errors import LimitError, Problem
from engine.formats.spelling import spell_name
from engine.formats.suite import Case
from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import SILENT
from engine.grammar.trees import ElementaryTree, Kind, Mark
from engine.learning.examples import Example
from engine.limits import Limits
from engine.tag.derivation import Use
from engine.tag.run import Run
from engine.tag.saved import find_derivation
from engine.tag.selection import Kept, Selector
from engine.tokens import Sentence, read_sentence
from engine.wording import quoted

_PART = re.compile(r" ?(?:([\d.]+)=)?\((`(?:[^`\\]|\\.)*`|[^\s()]+) (\d{1,9}|ε)| ?\)")


class _Misfit(Exception):
    """The grammar has changed since the parse was saved, or the line has."""


class _Doubt(Exception):
    """Only the features can tell which lemma a word is."""


def saved_examples(
    grammar: Grammar, cases: Iterable[Case], limits: Limits
) -> tuple[list[Example], list[Problem]]:
    """With a warning for each saved parse that no longer fits."""
    reader = _Reader(grammar, limits)
    examples, problems = [], []
    for case in cases:
        for saved in case.parses if case.grammatical else ():
            try:
                examples.append(reader.example(saved, case.sentence))
            except (_Misfit, LimitError) as misfit:
                message = f"nothing is learnt from this saved parse: {misfit}"
                problems.append(Problem("warning", message, case.location))
    return examples, problems


class _Reader:
    def __init__(self, grammar: Grammar, limits: Limits) -> None:
        self._grammar, self._limits = replace(grammar, learnt=None), limits
        self._trees = {spell_name(name): tree for name, tree in grammar.trees.items()}
        self._selector = Selector(grammar, {})

    def example(self, saved: str, text: str) -> Example:
        try:
            return self._as_written(saved, read_sentence(self._grammar, text, self._limits.words))
        except _Doubt:
            found = find_derivation(Run(self._grammar, text, None, self._limits), saved, unwatched)
        if found is None:
            raise _Misfit("it is not among the sentence's parses")
        return Example(found.tokens, found.uses)

    def _as_written(self, saved: str, ways: list[Sentence]) -> Example:
        """It is of the first way to take the sentence's contractions that it fits."""
        try:
            return Example(ways[0].tokens, self._uses(saved, ways[0]))
        except _Misfit:
            if len(ways) == 1:
                raise
        return self._as_written(saved, ways[1:])

    def _uses(self, saved: str, sentence: Sentence) -> list[Use]:
        uses: list[Use] = []
        open_uses: list[Use] = []
        at = 0
        while (part := _PART.match(saved, at)) and (open_uses or not at):
            at, (address, name, place) = part.end(), part.groups()
            if name is None:
                del open_uses[-1:]
                continue
            if name not in self._trees:
                raise _Misfit(f"there is no tree called {quoted(name)}")
            use = self._use(self._trees[name], None if place == "ε" else int(place) - 1, sentence)
            if open_uses:
                _attach(use, open_uses[-1], address)
            use.number = len(uses)
            uses.append(use)
            open_uses.append(use)
        if not uses or open_uses or at < len(saved) or uses[0].tree.kind is not Kind.INITIAL:
            raise _Misfit("it is not a whole derivation")
        for use in uses:
            if empty := [site for site in use.tree.sites if len(use.attached.get(site, ())) != 1]:
                raise _Misfit(f"{use.tree} needs one tree at {use.tree.nodes[empty[0]]}")
        return uses

    def _use(self, tree: ElementaryTree, position: int | None, sentence: Sentence) -> Use:
        if position is not None and not 0 <= position < len(sentence.tokens):
            raise _Misfit(f"the sentence has no word {position + 1}")
        spellings = (SILENT,) if position is None else sentence.spellings[position]
        tag = "" if position is None else sentence.tags[position]
        selections = self._selector.kept(spellings, tag, Kept(frozenset([tree.name]), {}))
        if not selections:
            raise _Misfit(f"{quoted(spellings[0] or 'ε')} does not select {tree}")
        if len({(own.lemma, own.head) for own in selections}) > 1:
            raise _Doubt
        _, head, _, choices = selections[0]
        use = Use(tree, head, 0, choices={head or 0: choices[0]} if choices else {})
        use.set_words({} if position is None else {head or 0: position}, sentence.tokens)
        return use


def _attach(use: Use, host: Use, address: str | None) -> None:
    if address not in host.tree.addresses:
        raise _Misfit(f"{host.tree} has no address {address or ''}".rstrip())
    use.host, use.node = host, host.tree.addresses.index(address)
    node = host.tree.nodes[use.node]
    fits = node.mark is Mark.SITE if use.tree.kind is Kind.INITIAL else node.takes_adjunction
    if not fits or node.label != use.tree.root.label:
        raise _Misfit(f"{use.tree} does not fit at {node} of {host.tree}")
    host.attached.setdefault(use.node, []).append(use)
