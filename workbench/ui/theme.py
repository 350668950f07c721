"""The palette as Qt's colours, and the window's style."""

from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from workbench.figures.palette import DARK, LIGHT, Theme
from workbench.figures.shapes import Colour, Ink

THEMES = ("system", "light", "dark")

_current = LIGHT


def colour(which: Colour, tint: float = 1) -> QColor:
    return _mixed(_current, which, round(tint * 100))


def printed(which: Colour, tint: float = 1) -> QColor:
    """A colour for white paper, whatever the window's theme."""
    return _mixed(LIGHT, which, round(tint * 100))


def wash(strength: float = 0.3) -> QColor:
    """The marker pen that lights up the selection."""
    lit = QColor(_current.lit)
    lit.setAlphaF(strength)
    return lit


@cache
def _mixed(theme: Theme, which: Colour, percent: int) -> QColor:
    return QColor(theme.code(which, percent / 100))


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
        QMenu {{ border: 1px solid {faint}; }}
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
