"""Parsing or translating many sentences, here or on any `concurrent.futures.Executor`.

A grammar is large and a sentence small, so a task names its grammar by a key. A worker that has
not met the key says so, and that task is sent again with the grammar, which the worker keeps.
"""

import os
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from engine.collector import without_cycle_collection
from engine.errors import LimitError
from engine.grammar.grammar import Grammar
from engine.limits import DEFAULT_LIMITS, Limits
from engine.results import parse

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

    from engine.transfer.lexicon import Transfer

Record = dict[str, Any]

Subject: TypeAlias = "Grammar | Transfer"

_GRAMMARS_KEPT = 4
_received: dict[str, Subject] = {}


class _Task(NamedTuple):
    sentence: str | Sequence[str]
    limit: int
    options: dict[str, Any]
    """The keywords of `parse` or of `translate`."""

    def record(self, subject: Subject) -> Record:
        try:
            with without_cycle_collection():  # The chart is gone again before anything scans it.
                if isinstance(subject, Grammar):
                    return parse(subject, self.sentence, **self.options).as_json(self.limit)
                from engine.translations import translate

                return translate(subject, self.sentence, **self.options).as_json(self.limit)
        except LimitError as error:
            words = self.sentence.split() if isinstance(self.sentence, str) else self.sentence
            return {
                "tokens": list(words),
                "count": None,
                "seconds": 0.0,
                "explanation": str(error),
                "guessed": [],
                "parses" if isinstance(subject, Grammar) else "translations": [],
            }


def _work(task: _Task, key: str, ticket: int, grammar: "Subject | None") -> Record | None:
    """The ticket makes each call different, for executors that would reuse an earlier answer."""
    if grammar is not None:
        for old in list(_received)[:-_GRAMMARS_KEPT]:
            _received.pop(old, None)
        grammar = _received.setdefault(key, grammar)
    grammar = grammar or _received.get(key)
    return None if grammar is None else task.record(grammar)


def parse_all(
    grammar: Grammar,
    sentences: Iterable[str | Sequence[str]],
    *,
    limit: int = 10,
    start: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
    executor: "Executor | None" = None,
    ahead: int = 64,
) -> Iterator[Record]:
    """One `Result.as_json(limit)` for each sentence, in order, reading at most `ahead` in advance.

    A sentence past a limit does not stop the rest: its `count` is `None`.
    """
    tasks = (_Task(sentence, limit, {"start": start, "limits": limits}) for sentence in sentences)
    return _records(grammar, tasks, executor, ahead)


def translate_all(
    transfer: "Transfer",
    sentences: Iterable[str | Sequence[str]],
    *,
    limit: int = 10,
    parse: int = 0,
    isomorphic: bool = False,
    start: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
    executor: "Executor | None" = None,
    ahead: int = 64,
) -> Iterator[Record]:
    """One `Translations.as_json(limit)` for each sentence, as `parse_all` gives parses."""
    options = {"parse": parse, "isomorphic": isomorphic, "start": start, "limits": limits}
    return _records(transfer, (_Task(own, limit, options) for own in sentences), executor, ahead)


def _records(
    subject: Subject, tasks: Iterable[_Task], executor: "Executor | None", ahead: int
) -> Iterator[Record]:
    if executor is None:
        return (task.record(subject) for task in tasks)
    return _distributed(subject, tasks, executor, ahead)


def _distributed(
    grammar: Subject, tasks: Iterable[_Task], executor: "Executor", ahead: int
) -> Iterator[Record]:
    key, tickets = os.urandom(16).hex(), count()
    pending: deque[tuple[_Task, Future[Record | None]]] = deque()

    def submit(task: _Task, sent: "Subject | None" = None) -> "Future[Record | None]":
        return executor.submit(_work, task, key, next(tickets), sent)

    def oldest() -> Record:
        task, future = pending.popleft()
        while (record := future.result()) is None:
            future = submit(task, grammar)
            future.result()
            # One more worker has the grammar now, so the tasks that were turned down try again.
            for place, (other, earlier) in enumerate(list(pending)):
                if earlier.done() and earlier.result() is None:
                    pending[place] = (other, submit(other))
        return record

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
