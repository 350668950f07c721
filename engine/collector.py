"""Keeping Python's memory management out of the way."""

import gc
import time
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


def let_go(containers: Iterable[Bulk], rest: float = 0) -> None:
    """Empty large containers a piece at a time. Freed at once, they would halt every thread.

    After each piece it sleeps `rest` times as long as the piece took.
    """
    for container in containers:
        while len(container) > _PIECE:
            began = time.thread_time()
            if isinstance(container, list):
                del container[-_PIECE:]
            else:
                for _ in range(_PIECE):
                    container.popitem()
            if rest:
                time.sleep(rest * (time.thread_time() - began))
