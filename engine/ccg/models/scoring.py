"""A derivation's score, bottom-up (section 6).

A word is conditioned on words that are generated before it, and those may lie outside its
constituent. So its probability is *delayed* for as long as it can still enter a dependency: while
it is a head, or has an unfilled slot. A `State` holds all that the rest of the score depends on.
"""

from functools import cache
from typing import NamedTuple, TypeAlias

from engine.ccg.cky import Signature
from engine.ccg.models.events import LEAF, LEFT, RIGHT, UNARY, Expansion, Word, is_seen_by, slashes
from engine.ccg.models.model import Learnt
from engine.ccg.models.words import Condition
from engine.ccg.rules import Constituent, Inference
from engine.ccg.signs import Sign, combine, lexical_sign
from engine.tokens import Sentence

_Delayed: TypeAlias = tuple[int, frozenset[tuple[int, int, bool]]]
"""A word, and its conditions so far. Words are numbered by the scorer."""
_NO_SIGN = Sign((), ())


class State(NamedTuple):
    lexical: str
    """The category of the head word."""
    delayed: tuple[_Delayed, ...] = ()
    """In the order of generation."""
    sign: Sign = _NO_SIGN


class LexCat:
    """No word depends on another, so none is delayed. The other models refine this one."""

    def __init__(self, learnt: Learnt, sentence: Sentence) -> None:
        self._model, self._ranking, self._sentence = learnt.model, learnt.ranking, sentence
        self.weigh = learnt.model.structure.weigh
        self.label = cache(str)
        self.leaf = cache(self._leaf)
        self._words: list[Word] = []
        self._alone: list[int] = []

    def _as_word(self, position: int, category: str) -> tuple[Word, int, int]:
        """With the scores of P(w | c), and of the rest of a leaf."""
        vocabulary, sentence = self._model.vocabulary, self._sentence
        tag = sentence.tags[position]
        word, spelling = vocabulary.word(sentence.spellings[position], tag, category)
        rest = self.weigh(category, category, LEAF)[0] + (spelling.score if spelling else 0)
        return word, vocabulary.alone(word).score, rest

    def promise(self, position: int, constituent: Constituent) -> int:
        """A leaf's merit, which is quicker to find than its state."""
        category = self.label(constituent)
        return sum(self._as_word(position, category)[1:]) + self.weigh(category, category, LEAF)[1]

    def _leaf(self, position: int, constituent: Constituent) -> tuple[State, int]:
        word, alone, rest = self._as_word(position, self.label(constituent))
        self._words.append(word)
        self._alone.append(alone)
        state = self._lexical_state(len(self._words) - 1, constituent)
        return state, rest + (0 if state.delayed else alone)

    def _lexical_state(self, word: int, constituent: Constituent) -> State:
        return State(self._words[word].category)

    def local_tree(self, rule: Inference, *premises: Constituent) -> tuple[str, str, str, str]:
        """An expansion without its lexical categories."""
        parent, head = self.label(rule.conclusion), self.label(premises[rule.head])
        if len(premises) == 1:
            return parent, UNARY, head, ""
        return parent, RIGHT if rule.head else LEFT, head, self.label(premises[1 - rule.head])

    def step(
        self, rule: Inference, tree: tuple[str, str, str, str], *premises: State
    ) -> tuple[State, int]:
        """The conclusion's state, and what the inference adds to the score."""
        other = premises[1 - rule.head].lexical if len(premises) == 2 else ""
        expansion = Expansion(tree[0], premises[rule.head].lexical, *tree[1:], other)
        state, score = self._words_at(rule, expansion, premises)
        return state, score + self.weigh(*expansion)[0]

    def _words_at(
        self, rule: Inference, expansion: Expansion, premises: tuple[State, ...]
    ) -> tuple[State, int]:
        return premises[rule.head], 0

    def owed(self, state: State) -> int:
        """The score of the delayed words, if they should get no further condition."""
        return sum([self._alone[word] for word, _ in state.delayed])

    def top(self, constituent: Constituent, state: State) -> int:
        factors = self._model.structure.top(self.label(constituent), state.lexical)
        return sum(factor.score for _, factor in factors) + self.owed(state)

    def signature(self, state: State) -> Signature:
        heads = [self._words[word] for word, _ in state.delayed] or [Word(state.lexical, "")]
        return Signature((), 1, tuple(heads))


class SurfaceDependencies(LexCat):
    """Only the head word is delayed, until its constituent is a non-head child."""

    def _lexical_state(self, word: int, constituent: Constituent) -> State:
        return State(self._words[word].category, ((word, frozenset()),))

    def _words_at(
        self, rule: Inference, expansion: Expansion, premises: tuple[State, ...]
    ) -> tuple[State, int]:
        if len(premises) == 1:
            return premises[0], 0
        head, other = (self._words[premises[n].delayed[0][0]] for n in (rule.head, 1 - rule.head))
        return premises[rule.head], self._model.surface.factor(expansion, head, other).score


class PredicateArguments(LexCat):
    """Local, LeftArgs and All, which differ only in the dependencies that they see."""

    def __init__(self, learnt: Learnt, sentence: Sentence) -> None:
        super().__init__(learnt, sentence)
        self._dependent = learnt.model.dependent(learnt.ranking)
        self._slashes: dict[int, dict[int, str]] = {}
        self._generate = cache(self._score_of)

    def _lexical_state(self, word: int, constituent: Constituent) -> State:
        self._slashes[word] = slashes(constituent.category)
        sign = lexical_sign(constituent.category, word)
        return State(self._words[word].category, ((word, frozenset()),), sign)

    def _words_at(
        self, rule: Inference, expansion: Expansion, premises: tuple[State, ...]
    ) -> tuple[State, int]:
        (heads, unfilled), filled = combine(rule.wiring, *[own.sign for own in premises])
        in_order = premises[::-1] if rule.head else premises
        delayed = dict([pair for own in in_order for pair in own.delayed])
        order, ranking, slash = list(delayed), self._ranking, self._slashes
        for functor, slot, argument, reach in filled:
            if functor != argument and is_seen_by(ranking, slash[functor][slot], reach):
                is_functor = order.index(functor) > order.index(argument)
                later, earlier = (functor, argument) if is_functor else (argument, functor)
                delayed[later] |= {(earlier, slot, is_functor)}
        # A dependency's reach only grows, so one that is out of the model's sight stays so.
        waiting = [d for d in unfilled if is_seen_by(ranking, slash[d.functor][d.slot], d.reach)]
        live = {own.functor for own in waiting}.union(*heads)
        score = sum([self._generate(word, delayed.pop(word)) for word in order if word not in live])
        return State(expansion.lexical, tuple(delayed.items()), Sign(heads, tuple(waiting))), score

    def _score_of(self, word: int, conditions: frozenset[tuple[int, int, bool]]) -> int:
        given = [Condition(self._words[own[0]], *own[1:]) for own in conditions]
        return self._dependent.factor(self._words[word], given).score

    def owed(self, state: State) -> int:
        return sum([self._generate(*own) for own in state.delayed])

    def signature(self, state: State) -> Signature:
        words, heads = self._words, state.sign.heads[0]
        delayed = sorted([words[word] for word, _ in state.delayed if word not in heads])
        return Signature(tuple(delayed), len(heads), tuple([words[word] for word in heads[:2]]))


def scorer_for(learnt: Learnt, sentence: Sentence) -> LexCat:
    kinds = {"lexcat": LexCat, "sd": SurfaceDependencies}
    return kinds.get(learnt.ranking, PredicateArguments)(learnt, sentence)
