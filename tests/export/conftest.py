import json
import shutil
import subprocess

import pytest

from workbench.cli.main import main

_AWKWARD = """format = 1
[initial]
"t&1_%#" = '(S[f=a] N!0[agr=?x] (VP[agr=?x] V+))'
noun = '(N+)'
[modifier]
"<i>" = '(N@NA A+ N*)'
[lexicon]
"<b>" = ["noun"]
"a&b" = ["t&1_%#"]
"""


@pytest.fixture
def awkward(write):
    """A grammar and a sentence with these words, `<b>` and `a&b`."""

    def awkward(words):
        entries = "".join(f'{json.dumps(word)} = ["<i>"]\n' for word in words)
        return write(_AWKWARD + entries), " ".join([*words, "<b>", "a&b"])

    return awkward


@pytest.fixture
def draw(tmp_path, monkeypatch, capsys):
    """Run `tagwb draw` in a folder of its own. Gives the status, the output and the errors."""
    monkeypatch.chdir(tmp_path)

    def draw(*arguments):
        with pytest.raises(SystemExit) as ending:
            main(["draw", *map(str, arguments)])
        return (ending.value.code, *capsys.readouterr())

    return draw


@pytest.fixture
def tool(tmp_path):
    """Run another program, or skip where it is absent."""

    def tool(*command):
        if not shutil.which(command[0]):
            pytest.skip(f"{command[0]} is not installed")
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
        printed = done.stdout.decode(errors="replace")
        assert done.returncode == 0, printed[-2000:]
        return printed

    return tool
