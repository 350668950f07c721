"""What a caller may say about how a grammar is to be read."""

from dataclasses import dataclass
from pathlib import Path

from engine.limits import DEFAULT_LIMITS, Limits


@dataclass(frozen=True)
class ReadOptions:
    limits: Limits = DEFAULT_LIMITS
    encoding: str | None = None
    modifier: tuple[str, ...] = ()
    predicative: tuple[str, ...] = ()
    """Names or patterns of auxiliary trees whose kind the caller decides."""
    lemmas: Path | None = None
    morph: Path | None = None
