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
    model: Path | None = None
    ranking: str | None = None
    supertagger: str | None = None
    """These three replace the grammar's settings of the same names."""
    exact: bool = False
