#!/usr/bin/env python3
"""Set up TAG Workbench in `.venv` beside this file, and run it.

python3 run.py                 open the window
python3 run.py WORDS...        run `tagwb WORDS...`
python3 run.py --tests [...]   run the tests; further words go to pytest
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def fail(message: str) -> None:
    print(f"run.py: {message}", file=sys.stderr)
    sys.exit(2)


def succeeds(*command: object) -> bool:
    """Run a set-up command, keeping standard input and output free for `tagwb`."""
    words = [str(word) for word in command]
    return subprocess.call(words, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=sys.stderr) == 0


def install(extra: str) -> None:
    """Install the project, unless this very set-up has been done before."""
    recipe = (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    digest = hashlib.sha256(recipe).hexdigest()
    stamps = [VENV / f"installed-{name}" for name in ("base", extra or "base")]
    if PYTHON.exists() and stamps[-1].exists() and stamps[-1].read_text() == digest:
        return
    print(f"Installing TAG Workbench in {VENV} (needed once)...", file=sys.stderr)
    is_usable = PYTHON.exists() and any(VENV.glob("*/pip*"))
    if not is_usable and not succeeds(sys.executable, "-m", "venv", "--clear", VENV):
        fail(
            "cannot make a virtual environment; on Debian or Ubuntu: sudo apt install python3-venv"
        )
    target = f".[{extra}]" if extra else "."
    if not succeeds(
        PYTHON, "-m", "pip", "install", "-q", "--disable-pip-version-check", "-e", target
    ):
        fail("pip could not install the project; its reasons are above")
    for stamp in stamps:
        stamp.write_text(digest)


def main() -> None:
    if sys.version_info < OLDEST_PYTHON:
        fail(f"TAG Workbench needs Python 3.11 or later, and this is {sys.version.split()[0]}")
    words = sys.argv[1:]
    if words[:1] == ["--tests"]:
        install("test")
        os.chdir(ROOT)
        command = [str(PYTHON), "-m", "pytest", "-n", "auto", "--maxprocesses=4", *words[1:]]
    else:
        install("")
        # -P keeps a folder called `engine` in the working directory from shadowing ours.
        command = [str(PYTHON), "-P", "-m", "workbench", *words]
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)


if __name__ == "__main__":
    main()
