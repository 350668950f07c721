"""How much input the engine takes on before it refuses."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Limits:
    """The largest input accepted. Each has a command-line flag: `words` is `--max-words`."""

    words: int = 200
    """Tokens in a sentence."""
    chart: int = 3_000_000
    """Inferences in a chart, and again in its unified forest."""
    depth: int = 60
    """Levels in an elementary tree or a written feature structure."""
    megabytes: int = 100
    """Size of one file."""
    ranked: int = 10_000
    """Parses of one sentence that are put in order of score. The rest follow unsorted."""


DEFAULT_LIMITS = Limits()

# Elementary trees are read and drawn by recursion, so no setting of `depth` goes past this.
DEEPEST = 200
