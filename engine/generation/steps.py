"""One step of a top-down derivation: a tree goes into the leftmost opening.

Each opening of the new tree is settled at once. Either it gets no words, and only its features
remain, or it is kept and must get some. So a draft of n words has at most n openings, however many
wordless trees there are, and a cycle of them comes back to a draft that has been seen.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf
from random import Random

from engine.errors import LimitError
from engine.generation.drafts import Draft, Need, rewritten
from engine.generation.effort import Effort
from engine.generation.rules import Rule, Rules, Sign, ports
from engine.generation.turns import in_turn, scattered
from engine.generation.widths import Widths
from engine.grammar.frozen import Frozen, branch, freeze
from engine.grammar.grammar import Grammar
from engine.grammar.openings import Opening
from engine.grammar.trees import ElementaryTree
from engine.grammar.unification import Store, Term
from engine.grammar.word_classes import word_classes

_UNFILLED = Frozen((0, 0), (None,))
_MOST_SILENCES = 200
_CLASSES_AT_ONCE = 16
_CELLS_A_STEP = 64


class Steps:
    def __init__(self, grammar: Grammar, start: str | None, effort: Effort, random: Random) -> None:
        self._effort, self._random = effort, random
        classes = word_classes(grammar, effort.report)
        if start is not None:
            condition = grammar.start_features if start in grammar.starts else ()
            grammar = replace(grammar, start=start, other_starts=(), start_features=condition)
        self._rules = Rules(grammar, classes, effort)
        self._condition = grammar.start_features
        self._start = self._rules.openings.site(*grammar.starts)
        self._widths = Widths(self._rules, self._start, effort)
        self._faces: dict[ElementaryTree, Frozen | None] = {}
        self.was_cramped = False
        """Whether anything has been passed over for want of words."""
        self._silences = {o: [_UNFILLED] * o.is_optional for o in self._widths.of_opening}
        """For each opening, the tops and bottoms that it can have if it gets no words."""
        while sum(map(self._add_silences, self._silences)):
            pass

    def _add_silences(self, opening: Opening) -> bool:
        known = self._silences[opening]
        before = list(known)
        for tree in (tree for tree in opening.trees if not self._widths.of_tree[tree]):
            for number in range(len(self._rules.anchorings(tree))):
                rule, store = self._rules.rule(tree, number), Store()
                need = Need(opening, store.cell(), store.cell())
                needs = None if rule is None or rule.width else self._attach(store, need, rule)
                for settled, _, _ in () if needs is None else self._settle(store, needs, 0, 0):
                    silence = freeze(settled, need[1:])
                    self._effort.step(len(known) + len(silence.cells))
                    # One that demands more than another would allow no further sentence.
                    if not any(own.subsumes(silence) for own in known):
                        known[:] = [*(own for own in known if not silence.subsumes(own)), silence]
                    if len(known) > _MOST_SILENCES:
                        raise LimitError(
                            f"wordless trees such as {tree} keep making new feature structures"
                        )
        return known != before

    def first(self, length: int) -> Iterator[Draft]:
        store = Store()
        top = store.add(self._condition, {}) if self._condition else store.cell()
        for settled, kept, spare in self._settle(store, [Need(self._start, top, top)], length, 0):
            symbols = (self._start, Sign.CLOSE) if kept else ()
            yield Draft(symbols, freeze(settled, [top, top] * len(kept)), spare)

    def after(self, draft: Draft) -> Iterator[Draft]:
        """Every draft that one more tree makes of this, going round the trees and their words."""
        store = Store()
        top, bottom, *others = draft.features.paste(store)
        opening = next(symbol for symbol in draft.symbols if isinstance(symbol, Opening))
        need, room = Need(opening, top, bottom), draft.spare + self._widths.of_opening[opening]

        def by_rule(tree: ElementaryTree, number: int) -> Iterator[Draft]:
            rule, trial = self._rules.rule(tree, number), branch(store)
            needs = None if rule is None else self._attach(trial, need, rule)
            if rule is None or needs is None:
                return
            for settled, kept, spare in self._settle(trial, needs, room - rule.width, len(others)):
                if kept or rule.width:
                    symbols, terms = rewritten(draft.symbols, others, rule, needs, kept)
                    features = freeze(settled, terms)
                    self._effort.step(1 + len(features.cells) // _CELLS_A_STEP)
                    yield Draft(symbols, features, spare)

        def by_tree(tree: ElementaryTree) -> Iterator[Draft]:
            numbers = scattered(len(self._rules.anchorings(tree)), self._random)
            return in_turn((by_rule(tree, number) for number in numbers), _CLASSES_AT_ONCE)

        trees = (opening.trees[n] for n in scattered(len(opening.trees), self._random))
        return in_turn(
            by_tree(tree)
            for tree in trees
            if self._affords(room, self._widths.of_tree[tree]) and self._may_fit(store, need, tree)
        )

    def _affords(self, room: float, width: float) -> bool:
        self.was_cramped |= room < width < inf
        return width <= room

    def _may_fit(self, store: Store, need: Need, tree: ElementaryTree) -> bool:
        """A quick trial of the root alone, which spares one for each class of words."""
        if tree not in self._faces:
            bare, features = self._rules.bare(tree)
            self._faces[tree] = None if bare.clash else freeze(bare, ports(features))
        self._effort.step()
        face, trial = self._faces[tree], branch(store)
        return face is not None and self._meet(trial, need, *face.paste(trial))

    def _meet(self, store: Store, need: Need, root: Term, foot: Term) -> bool:
        is_innermost = need.opening.inside is None
        return store.unify(need.top, root) and (not is_innermost or store.unify(need.bottom, foot))

    def _attach(self, store: Store, need: Need, rule: Rule) -> list[Need] | None:
        """Unify a rule with an opening. Returns the rule's openings, and any within its foot."""
        self._effort.step(1 + len(rule.features.cells) // _CELLS_A_STEP)
        root, foot, *terms = rule.features.paste(store)
        if not self._meet(store, need, root, foot):
            return None
        openings = [symbol for symbol in rule.symbols if isinstance(symbol, Opening)]
        needs = list(map(Need, openings, terms[::2], terms[1::2]))
        inside = need.opening.inside
        return [*needs, Need(inside, foot, need.bottom)] if inside else needs

    def _settle(
        self, store: Store, needs: Sequence[Need], room: float, elsewhere: int
    ) -> Iterator[tuple[Store, tuple[int, ...], float]]:
        """Each way to keep some openings and silence the rest, with the words left to spare.

        Those that cannot be silent come first, as they leave no choice.
        """
        order = list(scattered(len(needs), self._random))
        order.sort(key=lambda n: bool(self._silences[needs[n].opening]))
        pending: list[tuple[int, Store, tuple[int, ...], float, Frozen | None]] = []
        if self._affords(room, 0):
            pending.append((0, store, (), room, None))
        while pending:
            done, store, kept, room, silence = pending.pop()
            self._effort.step()
            if silence is not None:
                store, (_, top, bottom) = branch(store), needs[order[done - 1]]
                above, below = (top, top) if silence is _UNFILLED else silence.paste(store)
                if not (store.unify(top, above) and store.unify(bottom, below)):
                    continue
            if done == len(needs):
                if kept or elsewhere or not room:
                    yield store, kept, room
                continue
            opening, mark = needs[order[done]].opening, len(pending)
            pending += [(done + 1, store, kept, room, own) for own in self._silences[opening]]
            if self._affords(room, width := self._widths.of_opening[opening]):
                # The more words there are to spend, the sooner keeping it is tried.
                rivals = len(needs) - done - 1 + 2 * len(kept) + elsewhere
                is_first = self._random.random() * (room + 2 * rivals) < room
                keeping = (done + 1, store, (*kept, order[done]), room - width, None)
                pending.insert(len(pending) if is_first else mark, keeping)
