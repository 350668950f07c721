"""Remakes the manual's screenshots, without a display: `python -m docs.pictures`."""

import os
import re
import tempfile
from pathlib import Path

from PySide6.QtWidgets import QApplication

from engine.formats.options import ReadOptions
from workbench.ui.screenshots import pose, settle
from workbench.ui.settings import Settings
from workbench.ui.window import Window

DOCS = Path(__file__).parent
TELESCOPE = "John saw the man with the telescope"
SUPPOSED = "X is supposed to be able to fly"


def tutorial_grammar(folder: str) -> str:
    found = re.search(r"```toml\n(.*?)```", (DOCS / "tutorial.md").read_text("utf-8"), re.DOTALL)
    assert found is not None
    path = Path(folder, "mine.toml")
    path.write_text(found[1], "utf-8")
    return str(path)


def main(out: Path = DOCS / "pictures") -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    _application = QApplication.instance() or QApplication([])
    window = Window(Settings(None), ReadOptions())
    pose(window)
    with tempfile.TemporaryDirectory() as folder:
        for name, grammar, sentence, view, step in (
            ("dependencies", "english", "Paul claims Mary seems to adore hot dogs", "", None),
            ("parses", "english", TELESCOPE, "", None),
            ("chart", "telescope", "John saw a man with the telescope", "", 0.8),
            ("clash", tutorial_grammar(folder), "cats often purr", "parses", None),
            ("translation", "english-portuguese", SUPPOSED, "", None),
            ("ccg", "english-ccg", "the woman that Smith saw resigned", "parses", None),
        ):
            window.session.open(grammar, sentence)
            settle(window)
            window.show_view(view or name)
            if step is not None:
                window.session.go_to(round(step * len(window.session.trace.chart.steps)))
            settle(window)
            window.grab().save(str(out / f"{name}.png"))
        window.close()


if __name__ == "__main__":
    main()
