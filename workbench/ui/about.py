"""The Help menu's two boxes."""

import PySide6
from PySide6.QtCore import QSize, Qt, qVersion
from PySide6.QtWidgets import QMessageBox, QWidget

_GUIDE = """Type a sentence, and it is parsed as you type.

Click a word, node, item or arc: it lights up in every view, and the inspector says where it came \
from. Drag a figure to pan it; Ctrl and the wheel zoom it.

The timeline replays the three passes in the Chart and the Forest. F10 and F9 step, F6 plays, and \
Run to… stops at a rule, a tree, a span or a feature clash.

In the Forest, + unfolds an item, a click on an oval chooses that reading, and a double click \
on it shows its single items.

Open a transfer file, such as the sample english-portuguese, and the Translation view builds the \
target derivation in scope order, under the same timeline.

Edit trees and entries in the Grammar view; the sentence is parsed again at once. Beside the \
inspector, Narrow finds one parse among many, Why not explains a missing one, and Generate lists \
what else the grammar allows.

Save the right parse of a few sentences in the suite, and parses are ranked by what they teach. \
The Parses view breaks a score into its factors, and Supertags shows which trees a tagger keeps.

A CCG, such as the sample english-ccg, has the same views. Its Dependencies view can lay a TAG's \
arcs for the same sentence beside its own.

F11 presents the view on the full screen. The Help menu has lessons, and the Lesson menu records \
your own.

A grammar is read again whenever another editor saves it. The menus show every shortcut."""
_PAPERS = (
    ("A. Joshi and B. Srinivas (1994)",
     "Complexity of Description of Primitives: Relevance to Local Statistical Computations"),
    ("W. Schuler (1998)", "Exploiting Semantic Dependencies in Parsing"),
    ("W. Schuler (1999)",
     "Preserving Semantic Dependencies in Synchronous Tree Adjoining Grammar"),
    ("J. Hockenmaier (2003)", "Parsing with Generative Models of Predicate-Argument Structure"),
)  # fmt: skip


def show_guide(window: QWidget) -> None:
    _box(window, "TAG Workbench", _GUIDE).show()


def show_about(window: QWidget) -> None:
    from importlib.metadata import version  # Slow to import.

    papers = "".join(f"<p>{authors}<br><i>{title}</i></p>" for authors, title in _PAPERS)
    box = _box(
        window,
        "About TAG Workbench",
        f"<h2>TAG Workbench {version('tag-workbench')}</h2>"
        "<p>Write, debug and teach Tree Adjoining Grammars.<br>"
        "Free software under the MIT licence.</p>"
        f"<p><b>It follows four papers</b></p>{papers}"
        f"<p>It uses Qt {qVersion()} and PySide {PySide6.__version__}, "
        "under the LGPL, version 3.</p>",
    )
    box.setIconPixmap(window.windowIcon().pixmap(QSize(64, 64), window.devicePixelRatioF()))
    box.show()


def _box(window: QWidget, title: str, text: str) -> QMessageBox:
    box = QMessageBox(QMessageBox.Icon.NoIcon, title, text, parent=window)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box
