"""Work in the background. A new job cancels the one before it of the same name."""

import gc
import math
import sys
import threading
import time
import traceback
import weakref
from collections.abc import Callable
from typing import Any, TypeVar

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt, Signal

from engine.collector import Bulk, let_go
from engine.deduction.chart import Watch
from engine.errors import TagError

Answer = TypeVar("Answer")

# How long a job may keep the interpreter from the window. The default of 5 ms is paid on every
# call from Qt into Python, and one repaint makes hundreds.
_SWITCH_INTERVAL = 0.0001
_MANY_OBJECTS = 20_000
_REST = 4
_PATIENCE, _HUSH = 0.01, 0.08


class _Cancelled(Exception):
    pass


class _Job:
    def __init__(
        self,
        done: Callable[[Any], None],
        failed: Callable[[TagError], None],
        turn: Callable[[], bool] | None,
    ) -> None:
        self.done, self.failed = done, failed
        self.turn = turn
        """Whether a quiet job may go on."""
        self.is_cancelled = False
        self.progress = ("", 0)

    def watch(self, stage: str, done: int) -> None:
        while self.turn and not self.is_cancelled and not self.turn():
            time.sleep(_PATIENCE)
        if self.is_cancelled:
            raise _Cancelled
        self.progress = (stage, done)


def free_in_the_background(owner: object, bulk: list[Bulk]) -> None:
    """When the owner is gone, empty its containers on another thread, and not on the window's."""
    emptying = threading.Thread(target=let_go, args=(bulk, _REST), daemon=True)
    weakref.finalize(owner, emptying.start).atexit = False


class Jobs(QObject):
    changed = Signal()
    _ended = Signal(object, object)

    def __init__(self, parent: QObject, failed: Callable[[TagError], None]) -> None:
        super().__init__(parent)
        self._failed = failed
        self._latest: dict[str, _Job] = {}
        self._threads: dict[_Job, threading.Thread] = {}
        self._calm_from = 0.0
        self._is_closed = False
        self.changed.connect(self.hush)
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)
        sys.setswitchinterval(_SWITCH_INTERVAL)

    def start(
        self,
        name: str,
        work: Callable[[Watch], Answer],
        done: Callable[[Answer], None],
        failed: Callable[[TagError], None] | None = None,
        is_quiet: bool = False,
    ) -> None:
        """Run `work` on another thread, then `done` or `failed` on this one.

        A quiet job shows no progress, and pauses while any other kind runs.
        """
        if self._is_closed:  # A view's timer may still fire, and the job would outlive the window.
            return
        self._drop(name)
        job = self._latest[name] = _Job(
            done, failed or self._failed, self._is_calm if is_quiet else None
        )
        # The collector runs on whichever thread allocates, and must not destroy widgets there.
        gc.disable()
        self._threads[job] = threading.Thread(target=self._run, args=(job, work), daemon=True)
        self._threads[job].start()
        self.changed.emit()

    def hush(self) -> None:
        """The user is at work, so quiet jobs should leave the interpreter to the window."""
        self._calm_from = math.inf if self.running() else time.monotonic() + _HUSH

    def _is_calm(self) -> bool:
        return time.monotonic() >= self._calm_from

    def cancel(self, *names: str) -> None:
        if running := self._latest.keys() & names:
            for name in running:
                self._drop(name)
            self.changed.emit()

    def running(self, quiet: bool = False) -> dict[str, tuple[str, int]]:
        """The jobs of one kind that are under way, each with its stage and the work done in it."""
        return {name: job.progress for name, job in self._latest.items() if bool(job.turn) == quiet}

    def finish(self, name: str) -> None:
        """Wait for a job, and act on its answer now."""
        while job := self._latest.get(name):
            self._threads[job].join()
            QCoreApplication.sendPostedEvents(self, QEvent.Type.MetaCall)

    def close(self) -> None:
        self._is_closed = True
        self.cancel(*self._latest)
        for thread in self._threads.values():
            thread.join()
        self._threads.clear()
        gc.enable()

    def _drop(self, name: str) -> None:
        if job := self._latest.pop(name, None):
            job.is_cancelled = True

    def _run(self, job: _Job, work: Callable[[Watch], object]) -> None:
        outcome: object
        try:
            job.watch("", 0)
            outcome = work(job.watch)
        except _Cancelled:
            outcome = None
        except TagError as error:
            outcome = error.with_traceback(None)  # A traceback would keep the whole chart alive.
        except Exception as error:
            traceback.print_exc()
            outcome = TagError(f"Something went wrong inside TAG Workbench: {error!r}")
        self._ended.emit(job, [outcome])

    def _deliver(self, job: _Job, outcome: list[object]) -> None:
        self._threads.pop(job, None)
        if not self._threads:
            if gc.get_count()[0] > _MANY_OBJECTS:
                gc.freeze()  # Scanning a fresh chart would stall the window; counting frees it.
            gc.enable()
        if not job.is_cancelled:
            self._latest = {name: own for name, own in self._latest.items() if own is not job}
            answer = outcome.pop()
            if isinstance(answer, TagError):
                job.failed(answer)
            else:
                job.done(answer)
            self.changed.emit()
