"""The wheel works away from the checkout."""

import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_the_wheel_runs_with_its_samples_outside_the_checkout(tmp_path):
    source = tmp_path / "source"
    for name in ("engine", "workbench", "sample_grammars"):
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    build = "from setuptools.build_meta import build_wheel; build_wheel('..')"
    subprocess.run([sys.executable, "-c", build], cwd=source, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("tag_workbench-*.whl")
    installed = tmp_path / "installed"
    zipfile.ZipFile(wheel).extractall(installed)
    modules = {
        p.relative_to(source)
        for top in ("engine", "workbench")
        for p in (source / top).rglob("*.py")
    }
    assert [module for module in modules if not (installed / module).exists()] == []

    program = (
        "import engine, sys; g = engine.load('english');"
        "print(g.files[0], engine.parse(g, 'John sleeps').count, 'PySide6' in sys.modules)"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=installed, capture_output=True, text=True
    )
    assert done.stdout.strip() == f"{installed / 'sample_grammars' / 'english.toml'} 1 False"
