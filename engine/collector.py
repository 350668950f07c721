"""Keeping Python's memory management out of the way."""

import gc
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

Bulk = list[Any] | dict[Any, Any]
_PIECE = 2_000


@contextmanager
def without_cycle_collection() -> Iterator[None]:
    """A chart or a large grammar is millions of small objects and no garbage.

    With the collector on, they are scanned again and again while they are being made.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def let_go(containers: Iterable[Bulk]) -> None:
    """Empty large containers a piece at a time. Freed at once, they would halt every thread."""
    for container in containers:
        while len(container) > _PIECE:
            if isinstance(container, list):
                del container[-_PIECE:]
            else:
                for _ in range(_PIECE):
                    container.popitem()
