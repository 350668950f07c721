import sys
from pathlib import Path

import pytest

import engine

# The parser's oracle and examples are used here too.
sys.path.append(str(Path(__file__).parent.parent / "engine_tests"))

from translating import HEADER, TREES


@pytest.fixture
def pair(write):
    """Load a transfer file from its sections and two grammars. A bare lexicon gets `TREES`."""

    def pair(source, target, sections):
        for name, text in (("source.toml", source), ("target.toml", target)):
            write(text if "[initial]" in text else f"{TREES}[lexicon]\n{text}", name)
        return engine.load_transfer(write(HEADER + sections, "transfer.toml"))

    return pair
