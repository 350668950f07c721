"""Running `tagwb` as a user does."""

import io
import json
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

import pytest

from workbench.cli.main import main

ROOT = Path(__file__).parents[2]
FIXTURES = ROOT / "tests" / "fixtures"
SMALL = FIXTURES / "small.toml"
COMMAND = [sys.executable, "-m", "workbench"]


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def records(self):
        return [json.loads(line) for line in self.out.splitlines()]

    @property
    def counts(self):
        return [record["count"] for record in self.records]


def tagwb(*arguments, stdin=b""):
    out, err = io.StringIO(), io.StringIO()
    with (
        patch("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin))),
        redirect_stdout(out),
        redirect_stderr(err),
        pytest.raises(SystemExit) as ending,
    ):
        main([str(argument) for argument in arguments])
    return Outcome(ending.value.code, out.getvalue(), err.getvalue())


def tagwb_process(*arguments, **options):
    done = subprocess.run(
        [*COMMAND, *arguments], cwd=ROOT, capture_output=True, encoding="utf-8", **options
    )
    return Outcome(done.returncode, done.stdout, done.stderr)
