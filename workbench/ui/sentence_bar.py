"""The bar at the top: which grammar, which sentence, how many parses, and which of them."""

import os

from PySide6.QtCore import QRegularExpression, QSignalBlocker, QSize, Qt, QTimer
from PySide6.QtGui import QRegularExpressionValidator
from PySide6.QtWidgets import QLineEdit, QProgressBar, QSizePolicy, QToolBar, QToolButton

from engine.formats.loading import sample_names
from engine.wording import counted, duration, logged
from workbench.figures.typesetting import big_number
from workbench.ui.actions import action
from workbench.ui.changed import Changed
from workbench.ui.session import Session
from workbench.ui.widgets import ComboBox, Label, icon, named, tooltip

_PATIENCE_MS = 150
_LONG_SENTENCE = 80


class SentenceBar(QToolBar):
    def __init__(self, session: Session) -> None:
        super().__init__("Sentence", movable=False)
        self.setObjectName("sentence bar")
        self.toggleViewAction().setVisible(False)
        self._session = session
        self.grammars = named(ComboBox(minimumContentsLength=15), "Grammar")
        self.grammars.setSizeAdjustPolicy(
            ComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.grammars.setPlaceholderText("untitled")
        self.grammars.activated.connect(lambda row: session.open(self.grammars.itemData(row)))
        self.examples = named(ComboBox(editable=True, maxVisibleItems=24), "Sentence")
        self.examples.setSizeAdjustPolicy(self.grammars.sizeAdjustPolicy())
        self.examples.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.examples.setInsertPolicy(ComboBox.InsertPolicy.NoInsert)
        self.sentence = QLineEdit(placeholderText="Type a sentence")
        self.sentence.setAcceptDrops(False)  # A dropped file is for the window to open.
        self.examples.setLineEdit(self.sentence)
        self.examples.setCompleter(None)  # type: ignore[arg-type]
        font = self.examples.font()
        font.setPointSizeF(font.pointSizeF() * 1.25)
        self.examples.setFont(font)
        self.sentence.textChanged.connect(session.type)
        self.sentence.returnPressed.connect(session.parse)
        self.status = Label()
        self.status.setMinimumWidth(150)
        self.status.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.number = named(QLineEdit(alignment=Qt.AlignmentFlag.AlignRight), "Parse number")
        self.number.setValidator(QRegularExpressionValidator(QRegularExpression("[0-9,]{0,400}")))
        self.number.editingFinished.connect(self._go_to_number)
        self.total = Label()
        self.score = named(Label(), "Score")
        self.score.setToolTip("This parse's score: the natural logarithm of its probability")
        self.previous = action(
            self, "&Previous parse", "Ctrl+[", lambda: session.choose(session.index - 1)
        )
        self.next = action(self, "&Next parse", "Ctrl+]", lambda: session.choose(session.index + 1))
        self.stop = action(self, "&Stop", "Ctrl+.", session.stop)

        for widget in (self.grammars, self.examples, self.status):
            self.addWidget(widget)
        progress = QProgressBar(maximum=0, textVisible=False)
        progress.setMaximumWidth(70)
        self._progress = self.addWidget(progress)
        stop_button = QToolButton()
        stop_button.setDefaultAction(self.stop)
        self._stop_button = self.addWidget(stop_button)
        self.addAction(self.previous)
        self.addWidget(self.number)
        self.addWidget(self.total)
        self.addAction(self.next)
        self.addWidget(self.score)
        self.setIconSize(QSize(16, 16))
        # Most parses end before anyone could read a progress bar, so it waits a moment.
        self._ticks = QTimer(self, interval=_PATIENCE_MS)
        self._ticks.timeout.connect(self._show_progress)
        session.changed.connect(self._update)
        self._update(~Changed(0))

    def recolour(self) -> None:
        self.previous.setIcon(icon("back"))
        self.next.setIcon(icon("forward"))

    def focus_sentence(self) -> None:
        self.sentence.setFocus()
        self.sentence.selectAll()

    def _update(self, changed: Changed) -> None:
        session = self._session
        if Changed.FILES in changed:
            self._list_grammars()
        listed = tuple(map(self.examples.itemText, range(self.examples.count())))
        if Changed.SENTENCE in changed or (
            Changed.GRAMMAR in changed and listed != session.examples
        ):
            is_example = Changed.FILES in changed and self.sentence.text() != session.sentence
            with QSignalBlocker(self.sentence):
                self.examples.clear()
                self.examples.addItems(session.examples)
                self.examples.setCurrentIndex(self.examples.findText(session.sentence))
                if self.sentence.text() != session.sentence:
                    self.sentence.setText(session.sentence)
                if len(session.sentence) > _LONG_SENTENCE:
                    self.sentence.setCursorPosition(0)
                if is_example and self.window().focusWidget() is self.examples:
                    length = len(session.sentence)
                    self.sentence.setSelection(length, -length)  # So that typing replaces it.
        if changed & (Changed.STATUS | Changed.READING):
            self._show_count()
            self.stop.setEnabled(session.is_busy)
            if not session.is_busy:
                self._ticks.stop()
                self._progress.setVisible(False)
                self._stop_button.setVisible(False)
                self._show_result()
                self.grammars.setCurrentIndex(self.grammars.findData(session.source))
            elif not self._ticks.isActive():
                self._ticks.start()

    def _list_grammars(self) -> None:
        session = self._session
        if not self.grammars.count():
            for name in sample_names():
                self.grammars.addItem(name, name)
        if session.source and self.grammars.findData(session.source) < 0:
            self.grammars.insertItem(
                0, os.path.basename(session.source.rstrip("/")), session.source
            )
        self.grammars.setCurrentIndex(self.grammars.findData(session.source))
        self.grammars.setToolTip(
            tooltip("\n".join((session.transfer or session.grammar).files[:3]))
        )

    def _show_result(self) -> None:
        trace = self._session.trace
        self.status.setToolTip("")
        if self._session.is_stale:
            self.status.setText("stopped · Enter parses")
        elif trace is None:
            self.status.setText("")
        else:
            count = trace.run.count
            parses = f"{big_number(count)} parse{'s' * (count != 1)}" if count else "no parse"
            ccg = self._session.ccg_trace
            parses = "≥ " * bool(ccg and ccg.run.is_pruned) + parses
            self.status.setText(f"{parses} · {duration(trace.run.seconds)}")
            self.status.setToolTip(counted(count, "parse"))

    def _show_count(self) -> None:
        session = self._session
        count = session.trace.run.count if session.trace else 0
        if not self.number.isModified():
            self.number.setText(f"{session.index + 1:,}" if count else "")
        self.number.setEnabled(count > 1)
        self.total.setText(f"/ {big_number(count)}")
        self.number.setFixedWidth(self.fontMetrics().horizontalAdvance(self.total.text()) + 16)
        score = session.reading.score if session.reading else None
        self.score.setText("" if score is None else f"{logged(score)} ")
        self.previous.setEnabled(session.index > 0)
        self.next.setEnabled(session.index + 1 < count)

    def _show_progress(self) -> None:
        if running := self._session.jobs.running():
            stage, done = running.get("parse", ("", 0))
            doing = "opening…" if "open" in running else "working…"
            self.status.setText(f"{stage}: {done:,}…" if stage else doing)
            self._progress.setVisible(True)
            self._stop_button.setVisible(True)

    def _go_to_number(self) -> None:
        digits, trace = self.number.text().replace(",", ""), self._session.trace
        is_new = self.number.isModified()
        self.number.setModified(False)
        if is_new and digits and trace:
            self._session.choose(int(min(max(int(digits), 1), trace.run.count)) - 1)
        self._show_count()
