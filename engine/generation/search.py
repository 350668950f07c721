"""Every pattern of one length: a sentence with a class of words at each position.

Depth-first search would finish one construction before it tried another, and breadth-first search
would be slow to finish any. So the search goes level by level, and from each new draft makes one
short dive for a pattern. The drafts that a dive leaves half explored wait for their level's turn.
"""

from collections.abc import Iterator
from typing import TypeAlias

from engine.generation.drafts import Draft
from engine.generation.effort import Effort
from engine.generation.rules import Words
from engine.generation.steps import Steps
from engine.generation.turns import in_turn

Pattern: TypeAlias = list[Words]

_STEPS_A_WORD = 200
_DRAFTS_AT_ONCE = 32


def patterns(steps: Steps, length: int, effort: Effort) -> Iterator[Pattern | None]:
    """Yields `None` after a dive that found nothing, so that the caller can turn elsewhere."""
    seen: set[int] = set()
    waiting: dict[int, list[Draft]] = {}

    def unseen(drafts: Iterator[Draft]) -> Iterator[Draft]:
        for draft in drafts:
            # Drafts are large and many. That two have the same 64 bits is too unlikely to matter.
            if (digest := hash(draft)) not in seen:
                seen.add(digest)
                yield draft

    def dive(draft: Draft, depth: int) -> Pattern | None:
        path: list[tuple[Draft, Iterator[Draft]]] = []
        deadline = effort.done + _STEPS_A_WORD * length
        while draft.features.terms:
            path.append((draft, unseen(steps.after(draft))))
            following = None
            while path and effort.done < deadline and not (following := next(path[-1][1], None)):
                path.pop()
            if following is None:
                break
            draft = following
        for level, (passed, _) in enumerate(path, depth):
            waiting.setdefault(level, []).append(passed)
        return None if draft.features.terms else [s for s in draft.symbols if isinstance(s, Words)]

    depth, drafts = 0, steps.first(length)
    while True:
        for draft in unseen(drafts):
            yield dive(draft, depth)
        if depth not in waiting:
            return
        depth, drafts = depth + 1, in_turn(map(steps.after, waiting.pop(depth)), _DRAFTS_AT_ONCE)
