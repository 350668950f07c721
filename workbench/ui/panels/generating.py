"""What else does the grammar allow? Its shortest sentences, or random ones."""

from collections.abc import Callable
from itertools import islice

from PySide6.QtWidgets import QListWidget, QPushButton, QSpinBox

from engine.deduction.chart import Watch
from engine.errors import LimitError
from workbench.figures.typesetting import isolated
from workbench.ui.changed import Changed
from workbench.ui.session import Session
from workbench.ui.views.base import View
from workbench.ui.widgets import ComboBox, Label, named, side_by_side, stacked

_PAGE = 25


class GeneratingPanel(View):
    depends_on = Changed.GRAMMAR

    def __init__(self, session: Session, star: Callable[[str], None]) -> None:
        super().__init__(session)
        self.order = named(ComboBox(), "Which sentences")
        self.order.addItems(["Shortest", "Random"])
        self.order.currentIndexChanged.connect(lambda _: self._generate(_PAGE))
        self.least = named(
            QSpinBox(maximum=50, prefix="≥ ", suffix=" words"),
            "Fewest words",
        )
        self.least.setKeyboardTracking(False)
        self.least.valueChanged.connect(lambda _: self._generate(_PAGE))
        self.sentences: list[str] = []
        self.list = named(QListWidget(), "Generated sentences")
        self.list.setWordWrap(True)
        self.list.currentRowChanged.connect(self._pick)
        self.note = Label(name="muted")
        self.note.setWordWrap(True)
        self.more, self.wrong = QPushButton("More"), QPushButton("Add as *")
        self.wrong.setEnabled(False)
        self.more.clicked.connect(lambda: self._generate(len(self.sentences) + _PAGE))
        self.wrong.setToolTip("Add it to the suite as a sentence that must fail")
        self.wrong.clicked.connect(lambda: star(self.sentences[self.list.currentRow()]))
        controls = side_by_side(self.order, self.least)
        stacked(
            self,
            controls,
            self.list,
            self.note,
            side_by_side(self.more, self.wrong),
            stretch=self.list,
        )

    def follow(self, changed: Changed) -> None:
        self._generate(_PAGE)

    def _generate(self, wanted: int) -> None:
        """The same sentences come first each time, so that an edit shows as a difference."""
        is_ccg = bool(self.session.grammar.categorial)
        self.order.setEnabled(not is_ccg)
        self.least.setEnabled(not is_ccg)
        if is_ccg:
            self.session.jobs.cancel("generate")
            self._show(([], "Sentences are generated only from a TAG."))
            return
        from engine.generation import at_random, shortest  # Slow to import.

        grammar, least = self.session.grammar, self.least.value()
        is_random = self.order.currentText() == "Random"

        def work(watch: Watch) -> tuple[list[str], str]:
            found: list[str] = []
            stream = (
                at_random(grammar, seed=0, least=least, most=least + 12, watch=watch)
                if is_random
                else shortest(grammar, least=least, watch=watch)
            )
            try:
                for sentence in islice(stream, wanted):
                    found.append(sentence)
            except LimitError as error:
                return found, str(error)
            if len(found) == wanted:
                return found, ""
            return found, "That is all." if found else "There are none."

        self.note.setText("Working…")
        self.note.show()
        self.session.jobs.start("generate", work, self._show, is_quiet=True)

    def _show(self, answer: tuple[list[str], str]) -> None:
        scrolled = self.list.verticalScrollBar().value()
        self.list.clear()
        self.sentences, note = answer
        self.list.addItems([isolated(sentence) or "ε" for sentence in self.sentences])
        self.list.verticalScrollBar().setValue(scrolled)
        self.note.setText(note)
        self.note.setVisible(bool(note))
        self.more.setEnabled(not note)
        self.wrong.setEnabled(False)

    def _pick(self, row: int) -> None:
        self.wrong.setEnabled(row >= 0)
        if row >= 0:
            self.session.put_sentence(self.sentences[row])
