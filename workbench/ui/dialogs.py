"""The few questions that the window asks."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from workbench.figures.typesetting import isolated


def ask(parent: QWidget, text: str, *answers: str) -> str:
    """The first answer is the default, and the last is what Esc gives."""
    box = QMessageBox(QMessageBox.Icon.Question, "TAG Workbench", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(isolated(text))
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    chosen = box.clickedButton()
    box.deleteLater()
    return next((a for a, own in zip(answers, buttons, strict=True) if own is chosen), answers[-1])


def ask_for_new_file(parent: QWidget, title: str, suggestion: Path) -> Path | None:
    dialog = QFileDialog(parent, title, str(suggestion), f"*{suggestion.suffix}")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggestion.suffix)
    chosen = dialog.selectedFiles() if dialog.exec() else []
    dialog.deleteLater()
    return Path(chosen[0]) if chosen else None
