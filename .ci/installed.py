"""Run from an installed wheel, away from the checkout: opens every sample and every lesson."""

import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import engine

tagwb = Path(sys.executable).with_name("tagwb")
assert "site-packages" in engine.__file__, engine.__file__


def run(*words):
    print("tagwb", *words, flush=True)
    subprocess.run([tagwb, *map(str, words)], check=True, stdout=subprocess.DEVNULL)


def shipped(package):
    found = sorted(own for own in Path(str(files(package))).iterdir() if own.suffix == ".toml")
    assert found, f"the wheel has nothing in {package}"
    return found


for sample in shipped("sample_grammars"):
    run("open", sample.stem, "--screenshot", "window.png")
for lesson in shipped("workbench.lessons"):
    run("open", lesson, "--screenshot", "window.png")
run("draw", "english", "John sleeps", "--what", "derived", "--out", "tree.pdf")
