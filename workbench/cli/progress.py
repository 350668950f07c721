"""A progress bar on standard error, when that is a terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, Self


class Progress:
    def __init__(self, total: Callable[[], int | None], shown: bool) -> None:
        self._bar: Any = None
        if shown and sys.stderr.isatty():
            from tqdm import tqdm  # Slow to import.

            self._bar = tqdm(total=total(), unit=" sentences", leave=False, dynamic_ncols=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar is not None:
            self._bar.close()

    @contextmanager
    def step(self) -> Iterator[None]:
        """Count one sentence, keeping the bar out of the way of what is printed meanwhile."""
        if self._bar is None:
            yield
            return
        with self._bar.external_write_mode():
            yield
        self._bar.update()


class Stages:
    """A bar for each stage of long work, which calls it with its name, steps done and in all."""

    def __init__(self) -> None:
        self._bar: Any = None
        self._stage = ""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def __call__(self, stage: str, done: int, total: int) -> None:
        if stage != self._stage and sys.stderr.isatty():
            from tqdm import tqdm  # Slow to import.

            self.__exit__()
            self._bar = tqdm(desc=stage, total=total, leave=False, dynamic_ncols=True)
        self._stage = stage
        if self._bar is not None:
            self._bar.update(done - self._bar.n)
