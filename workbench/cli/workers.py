"""The processes behind `--jobs`."""

import signal
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager

from engine import TagError


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextmanager
def process_pool(jobs: int) -> Iterator[Executor]:
    pool = ProcessPoolExecutor(jobs, initializer=_leave_interrupts_to_the_parent)
    try:
        yield pool
    except BrokenExecutor:
        raise TagError(
            "tagwb: a worker process died, perhaps for want of memory; lower --jobs or --max-chart"
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)
