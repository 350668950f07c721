import os
from pathlib import Path

import pytest

import engine

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

ROOT = Path(__file__).parent.parent
DATA = Path(os.environ.get("TAGWB_DATA", ROOT.parent / "shared" / "data"))


@pytest.fixture(scope="session")
def data():
    """Other people's grammars, which are no part of the project."""
    if not DATA.is_dir():
        pytest.skip("the real grammars are absent; set TAGWB_DATA to their folder")
    return DATA


@pytest.fixture(scope="session")
def cases(data):
    """Peers' answers and the grammars that go with them."""
    if not (data.parent / "cases").is_dir():
        pytest.skip("the expected answers are absent from beside TAGWB_DATA")
    return data.parent / "cases"


@pytest.fixture
def write(tmp_path):
    def write(text, name="grammar.toml"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    return write


@pytest.fixture
def grammar(write):
    """Load a grammar from its text."""
    return lambda text, name="grammar.toml", **options: engine.load(write(text, name), **options)


def pytest_generate_tests(metafunc):
    """A test that takes `tag_sample` runs on each sample that is a TAG."""
    if "tag_sample" in metafunc.fixturenames:
        names = [name for name in engine.samples() if not name.endswith("-ccg")]
        metafunc.parametrize("tag_sample", names)
