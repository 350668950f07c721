"""One palette, in light and dark.

The series follows the hues of Okabe and Ito, which colour-blind readers can tell apart, made dark
or light enough to be read as text.
"""

from dataclasses import dataclass
from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from workbench.figures.shapes import Colour, Ink

THEMES = ("system", "light", "dark")


@dataclass(frozen=True, eq=False)
class Theme:
    inks: dict[Ink, str]
    series: tuple[str, ...]
    window: str
    lit: str
    """Behind whatever the selection lights up."""


LIGHT = Theme(
    {
        Ink.TEXT: "#1c2128",
        Ink.MUTED: "#626b78",
        Ink.FAINT: "#cdd3db",
        Ink.PAPER: "#ffffff",
        Ink.ACCENT: "#0068a8",
        Ink.CURRENT: "#c24f00",
        Ink.CLASH: "#b3264e",
        Ink.GOOD: "#007a59",
    },
    ("#0068a8", "#c24f00", "#007a59", "#a8477f", "#8a6a00", "#5b4fb5", "#3d4652"),
    window="#f2f4f7",
    lit="#f5c400",
)
DARK = Theme(
    {
        Ink.TEXT: "#e8ebf0",
        Ink.MUTED: "#9ba5b3",
        Ink.FAINT: "#444c58",
        Ink.PAPER: "#1b1f26",
        Ink.ACCENT: "#62b8ee",
        Ink.CURRENT: "#ffa24d",
        Ink.CLASH: "#ff859f",
        Ink.GOOD: "#45cfa5",
    },
    ("#62b8ee", "#ffa24d", "#45cfa5", "#e79ac6", "#e6d64f", "#b0a8ff", "#c5ccd6"),
    window="#262b34",
    lit="#d9b300",
)

_current = LIGHT


def colour(which: Colour, tint: float = 1) -> QColor:
    return _mixed(_current, which, round(tint * 100))


def wash(strength: float = 0.3) -> QColor:
    """The marker pen that lights up the selection."""
    lit = QColor(_current.lit)
    lit.setAlphaF(strength)
    return lit


@cache
def _mixed(theme: Theme, which: Colour, percent: int) -> QColor:
    tint = percent / 100
    name = theme.inks[which] if isinstance(which, Ink) else theme.series[which % len(theme.series)]
    ink, paper = QColor(name), QColor(theme.inks[Ink.PAPER])
    channels = ((c.red(), c.green(), c.blue()) for c in (ink, paper))
    return QColor(*(round(a * tint + b * (1 - tint)) for a, b in zip(*channels, strict=True)))


def apply(name: str) -> str:
    """Colour the application. Returns the style sheet for its window."""
    global _current
    is_system_dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    _current = DARK if name == "dark" or (name == "system" and is_system_dark) else LIGHT
    if QApplication.style().name() != "fusion":
        QApplication.setStyle("Fusion")
    window, role = QColor(_current.window), QPalette.ColorRole
    palette = QPalette(window, window)
    texts = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText, role.HighlightedText)
    for own in texts:
        palette.setColor(own, colour(Ink.TEXT))
        palette.setColor(QPalette.ColorGroup.Disabled, own, colour(Ink.MUTED, 0.7))
    palette.setColor(role.Base, colour(Ink.PAPER))
    palette.setColor(role.ToolTipBase, colour(Ink.PAPER))
    palette.setColor(role.PlaceholderText, colour(Ink.MUTED))
    palette.setColor(role.Highlight, colour(Ink.ACCENT, 0.35))
    QApplication.setPalette(palette)
    paper, faint, muted, accent = (
        _current.inks[i] for i in (Ink.PAPER, Ink.FAINT, Ink.MUTED, Ink.ACCENT)
    )
    return f"""
        QToolBar {{ border: none; padding: 4px 6px; spacing: 6px; }}
        QTabWidget::pane {{ border: 1px solid {faint}; background: {paper}; top: -1px; }}
        QTabBar::tab {{ padding: 6px 14px; border: none; color: {muted}; }}
        QTabBar::tab:selected {{ color: {accent}; border-bottom: 3px solid {accent}; }}
        QMainWindow > QTabBar::tab {{ padding: 5px 5px; }}
        QHeaderView::section {{ background: {_current.window}; color: {muted}; border: none;
                                padding: 2px 4px; }}
        QTableView, QListWidget, QPlainTextEdit, #framed {{ border: 1px solid {faint}; }}
        QSplitter::handle {{ background: {_current.window}; }}
        QCheckBox::indicator {{ border: 1px solid {muted}; border-radius: 2px;
                               background: {paper}; width: 12px; height: 12px; }}
        QCheckBox::indicator:disabled {{ border-color: {faint}; }}
        QSlider::groove {{ height: 4px; background: {faint}; border-radius: 2px; }}
        QSlider::sub-page:horizontal {{ background: {accent}; border-radius: 2px; }}
        QSlider::handle {{ background: {accent}; width: 14px; margin: -5px 0; border-radius: 7px; }}
        QLineEdit {{ border: 1px solid {faint}; border-radius: 3px; padding: 2px; }}
        QLineEdit:focus {{ border-color: {accent}; }}
        QComboBox QLineEdit {{ border: none; padding: 0; }}
        #section {{ border: none; padding: 3px 2px; text-align: left; font-weight: bold; }}
        #fault {{ color: {_current.inks[Ink.CLASH]}; }}
        #muted {{ color: {muted}; }}
        #banner {{ background: {colour(Ink.CLASH, 0.1).name()}; padding: 6px 10px;
                   border-left: 4px solid {_current.inks[Ink.CLASH]}; }}
    """
