"""Above the views: why the sentence has no parse, or why something could not be done."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton

from engine.wording import quoted
from workbench.figures.typesetting import isolated
from workbench.ui.changed import Changed
from workbench.ui.session import Session
from workbench.ui.widgets import Label, menu_text, tooltip

_LONGEST = 420


def is_faulty_entry(session: Session, unknown: str) -> bool:
    """Whether a word is unknown only because its entry has an error."""
    return any(own.key == ("lexicon", unknown) for own in session.problems)


class Banner(QFrame):
    word_wanted = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setObjectName("banner")
        self._session, self._word = session, ""
        self._label = Label()
        self._label.setWordWrap(True)
        self._label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.add_word = QPushButton()
        self.add_word.clicked.connect(lambda: self.word_wanted.emit(self._word))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._label, 1)
        layout.addWidget(self.add_word)
        self.hide()
        session.changed.connect(self._update)

    def text(self) -> str:
        return self._label.text()

    def _update(self, changed: Changed) -> None:
        session, trace = self._session, self._session.trace
        if Changed.STATUS in changed:
            text = session.failure or (trace.explanation if trace else None) or ""
            self._label.setText(text[:_LONGEST] + "…" * (len(text) > _LONGEST))
            self._label.setToolTip(tooltip(text[:4000]) if len(text) > _LONGEST else "")
            has_unknown = trace and trace.unknown and not session.failure
            self._word = trace.tokens[trace.unknown[0]] if trace and has_unknown else ""
            word, is_listed = quoted(self._word, 20), is_faulty_entry(session, self._word)
            offer = f"Mend the entry for {word}" if is_listed else f"Add {word} to the lexicon"
            self.add_word.setText(isolated(menu_text(offer)))
            self.add_word.setVisible(bool(self._word))
            self.setVisible(bool(text))
            self.setEnabled(bool(session.failure) or not session.is_stale)
