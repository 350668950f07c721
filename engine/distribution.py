"""Many small tasks about one large subject, here or on any `concurrent.futures.Executor`.

A grammar is large and a sentence small, so a task names its subject by a key. A worker that has
not met the key says so, and that task is sent again with the subject, which the worker keeps.
"""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import count
from typing import TYPE_CHECKING, Any, TypeVar

from engine.collector import without_cycle_collection

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Subject = TypeVar("Subject")
Answer = TypeVar("Answer")

_SUBJECTS_KEPT = 4
_received: dict[str, Any] = {}


def answers(
    subject: Subject,
    tasks: Iterable[Callable[[Subject], Answer]],
    executor: "Executor | None",
    ahead: int,
) -> Iterator[Answer]:
    """In order, taking at most `ahead` tasks in advance. No answer may be `None`."""
    if executor is None:
        return (_do(task, subject) for task in tasks)
    return _distributed(subject, tasks, executor, ahead)


def _do(task: Callable[[Subject], Answer], subject: Subject) -> Answer:
    with without_cycle_collection():  # The chart is gone again before anything scans it.
        return task(subject)


def _work(task: Callable[[Any], Answer], key: str, ticket: int, subject: Any) -> Answer | None:
    """The ticket makes each call different, for executors that would reuse an earlier answer."""
    if subject is not None:
        for old in list(_received)[:-_SUBJECTS_KEPT]:
            _received.pop(old, None)
        subject = _received.setdefault(key, subject)
    subject = subject or _received.get(key)
    return None if subject is None else _do(task, subject)


def _distributed(
    subject: Subject,
    tasks: Iterable[Callable[[Subject], Answer]],
    executor: "Executor",
    ahead: int,
) -> Iterator[Answer]:
    key, tickets = os.urandom(16).hex(), count()
    pending: deque[tuple[Callable[[Subject], Answer], Future[Answer | None]]] = deque()

    def submit(task: Callable[[Subject], Answer], sent: Any = None) -> "Future[Answer | None]":
        return executor.submit(_work, task, key, next(tickets), sent)

    def oldest() -> Answer:
        task, future = pending.popleft()
        while (answer := future.result()) is None:
            future = submit(task, subject)
            future.result()
            # One more worker has the subject now, so the tasks that were turned down try again.
            for place, (other, earlier) in enumerate(list(pending)):
                if earlier.done() and earlier.result() is None:
                    pending[place] = (other, submit(other))
        return answer

    try:
        for task in tasks:
            pending.append((task, submit(task)))
            while pending and (len(pending) >= ahead or pending[0][1].done()):
                yield oldest()
        while pending:
            yield oldest()
    finally:
        for _, future in pending:
            future.cancel()
        _received.pop(key, None)
