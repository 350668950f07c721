"""Keeping only the derivations of a forest that make some inference, or that do not.

The result is again a packed forest. Its `item_of` continues the old one's. There are no cycles.
"""

from collections.abc import Callable

from engine.deduction.chart import NONE, WATCH_EVERY, Watch, Way
from engine.deduction.forest import Forest


def having(forest: Forest, test: Callable[[Way], bool], watch: Watch) -> Forest:
    return _split(forest, test, True, watch)


def lacking(forest: Forest, test: Callable[[Way], bool], watch: Watch) -> Forest:
    return _split(forest, test, False, watch)


def _split(forest: Forest, test: Callable[[Way], bool], is_wanted: bool, watch: Watch) -> Forest:
    """Each node becomes two: its proofs without such an inference, and those with one."""
    ways: list[list[Way]] = []
    item_of: list[int] = []
    parts: dict[int, dict[bool, int]] = {NONE: {False: NONE}}
    for done, node in enumerate(forest.order):
        if not done % WATCH_EVERY:
            watch("narrowing", done)
        found: dict[bool, list[Way]] = {}
        for way in forest.ways[node]:
            passes = test(way)
            for a, left in parts[way[0]].items():
                for b, right in parts[way[1]].items():
                    if is_wanted or not passes:
                        found.setdefault(passes or a or b, []).append((left, right, *way[2:]))
        parts[node] = {has: len(ways) + n for n, has in enumerate(found)}
        ways += found.values()
        item_of += [forest.item_of[node]] * len(found)
    roots = [parts[root][is_wanted] for root in forest.roots if is_wanted in parts[root]]
    return Forest(ways, item_of, roots, watch)
