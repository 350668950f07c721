"""Orders that give variety first, and everything in the end."""

from collections import deque
from collections.abc import Iterable, Iterator
from math import gcd, inf
from random import Random
from typing import TypeVar

Item = TypeVar("Item")


def scattered(count: int, random: Random) -> Iterator[int]:
    """The numbers below `count` in a random order, which takes no memory."""
    if count < 2:
        return iter(range(count))
    first, stride = random.randrange(count), random.randrange(1, count)
    while gcd(stride, count) != 1:
        stride += 1
    return ((first + n * stride) % count for n in range(count))


def in_turn(sources: Iterable[Iterator[Item]], at_once: float = inf) -> Iterator[Item]:
    """One item from each source, and round again. Only so many sources are under way at once."""
    unopened = iter(sources)
    begun: deque[Iterator[Item]] = deque()
    while True:
        source = next(unopened, None) if len(begun) < at_once else None
        if source is None:
            if not begun:
                return
            source = begun.popleft()
        for item in source:
            begun.append(source)
            yield item
            break
