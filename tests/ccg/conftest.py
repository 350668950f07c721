import pytest

from workbench.cli.main import main


@pytest.fixture
def tagwb(capsys):
    def run(*words):
        with pytest.raises(SystemExit) as ending:
            main(list(map(str, words)))
        return ending.value.code, *capsys.readouterr()

    return run
