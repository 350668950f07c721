"""Reading the conditions and the terms of a transfer file.

condition  =  tree…  Node=word/word…  lexical features
term       =  head {"+" head | "+" "(" term ")"}
head       =  ?variable  |  lemma ["{" condition "}"] ["(" number "=" (term | "*"), … ")"]
"""

import re

from engine.formats.notation import Notation, NotationError
from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import SILENT
from engine.limits import Limits
from engine.transfer.lexicon import Condition, Term
from engine.wording import no_such, quoted

_LEMMA = re.compile(r"[^\s(){}`,=+*]+")
_NAME = re.compile(r'[^\s()\[\]{}"`,@=/]+')
_NUMBER = re.compile(r"[0-9]{1,6}")
_CONDITION = re.compile(r"\{((?:[^`{}]|`(?:[^`\\]|\\.)*`)*)\}")


class TransferNotation(Notation):
    """A cursor over one side of an entry, whose names are those of that side's grammar."""

    def __init__(self, notation: Notation, grammar: Grammar, limits: Limits) -> None:
        super().__init__(notation.text, limits)
        self._grammar = grammar
        self.lemmas: list[tuple[Term, int]] = []
        """The terms that are lemmas, with their offsets, for the caller to check."""

    def condition(self) -> Condition:
        grammar = self._grammar
        names: list[str] = []
        anchors: list[tuple[str, tuple[str, ...]]] = []
        while self.skip_space() and not self._next_is("[") and not self._next_is("@"):
            start = self.at
            name = self.name(_NAME, "a tree, an anchor's word or features")
            if self._next_is("["):
                self.at = start
                break
            if self._take("="):
                words = [self.name(_NAME, "a word")]
                while self._take("/"):
                    words.append(self.name(_NAME, "another word"))
                anchors.append((name, tuple(SILENT if word == "ε" else word for word in words)))
            elif name in grammar.trees or name in grammar.families:
                names.append(name)
            else:
                known = [*grammar.trees, *grammar.families]
                raise NotationError(
                    start, no_such(f"tree or family in {grammar.name}", name, known)
                )
        trees = frozenset(tree.name for tree in grammar.expand(names)) if names else None
        return Condition(trees, tuple(anchors), self.descriptions(grammar.lexicon.templates))

    def group(self) -> Term:
        term = self._term(1)
        self._end("the term has ended")
        if not self.lemmas:
            raise NotationError(0, "each side of a group needs a lemma")
        variables = [inner.name for inner in term.walk() if inner.is_variable]
        if twice := next((name for name in variables if variables.count(name) > 1), None):
            raise NotationError(self.text.rindex(f"?{twice}"), f"?{twice} stands here twice")
        return term

    def function_word(self) -> Term:
        term = self._head(1)
        self._end("a function word is a lemma, with a condition in braces if need be")
        if term.is_variable or term.arguments:
            raise NotationError(0, "a function word is a lemma, and has no arguments")
        return term

    def _term(self, depth: int) -> Term:
        term = self._head(depth)
        modifiers: list[Term] = []
        while self.skip_space() and self._take("+"):
            self._check_depth(depth + len(modifiers))
            self.skip_space()
            start = self.at
            if self._take("("):
                modifier = self._term(depth + 1)
                self.skip_space()
                self._expect(")", ")")
            else:
                modifier = self._head(depth + 1)
            if modifier.is_variable:
                raise NotationError(start, "a modifier is a lemma, not a variable")
            modifiers.append(modifier if _has_foot(modifier) else self._with_foot(modifier, start))
        return term._replace(modifiers=tuple(modifiers))

    def _with_foot(self, modifier: Term, start: int) -> Term:
        if 0 in dict(modifier.arguments):
            message = f"say which argument of {quoted(modifier.name)} is its foot, as in 1=*"
            raise NotationError(start, message)
        return modifier._replace(arguments=((0, None), *modifier.arguments))

    def _head(self, depth: int) -> Term:
        self._check_depth(depth)
        self.skip_space()
        start = self.at
        name = self.name(_LEMMA, "a lemma or a variable")
        if self.text[start] == "?" and len(name) > 1:
            return Term(name[1:], is_variable=True)
        term = Term(name, condition=self._in_braces() if self._next_is("{") else Condition())
        self.lemmas.append((term, start))
        arguments: dict[int, Term | None] = {}
        if self._take("("):
            while self.skip_space() and not self._next_is(")"):
                at = self.at
                number = self.name(_NUMBER, "an argument's number")
                if not _NUMBER.fullmatch(number) or int(number) in arguments:
                    raise NotationError(at, "each argument needs a number of its own")
                self.skip_space()
                self._expect("=", f"= after the argument's number {number}")
                self.skip_space()
                arguments[int(number)] = None if self._take("*") else self._term(depth + 1)
                if self.skip_space() and not self._next_is(")"):
                    self._expect(",", "a comma or )")
            self._expect(")", ")")
        return term._replace(arguments=tuple(arguments.items()))

    def _in_braces(self) -> Condition:
        braces = _CONDITION.match(self.text, self.at)
        if braces is None:
            raise NotationError(self.at, "this brace is never closed")
        whole = self.text
        self.text, self.at = whole[: braces.end(1)], braces.start(1)
        condition = self.condition()
        self.text, self.at = whole, braces.end()
        return condition


def _has_foot(term: Term) -> bool:
    return any(inner is None or _has_foot(inner) for _, inner in term.arguments)
