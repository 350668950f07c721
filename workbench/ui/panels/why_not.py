"""Why not? Pick a word's tree and a node of another, and learn why it does not attach there."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QPushButton, QVBoxLayout

from engine.grammar.trees import Mark
from engine.tag.attaching import Anchored, Answer, candidates, why_not
from workbench.figures.typesetting import isolated
from workbench.ui.changed import Changed
from workbench.ui.session import Session
from workbench.ui.views.base import View
from workbench.ui.widgets import ComboBox, Label, named, side_by_side

_OF_CCG = "A CCG has no trees to attach. Its Chart lists all that each span of words can be."


def _combo(name: str) -> QComboBox:
    policy = ComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
    return named(
        ComboBox(sizeAdjustPolicy=policy, minimumContentsLength=5, maxVisibleItems=20), name
    )


def _fill(combo: QComboBox, texts: Sequence[str], usual: int = 0) -> None:
    """What was chosen stays chosen if it is still there, as it is after an edit."""
    with QSignalBlocker(combo):
        chosen, shown = combo.currentText(), [isolated(text) for text in texts]
        combo.clear()
        combo.addItems(shown)
        combo.setCurrentIndex(
            shown.index(chosen) if chosen in shown else min(usual, len(shown) - 1)
        )
        combo.view().setMinimumWidth(combo.view().sizeHintForColumn(0) + 24)


class WhyNotPanel(View):
    depends_on = Changed.TRACE

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.words = (_combo("Word that should attach"), _combo("Word that it should attach to"))
        self.trees = (_combo("Its tree"), _combo("That word's tree"))
        self.node = _combo("Node")
        self.answer = Label()
        self.answer.setWordWrap(True)
        self.answer.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.answer.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.show_it = QPushButton("Show it")
        self.show_it.clicked.connect(self._show_it)
        self._answer, self._pair = Answer(""), ("", "")
        self._by_word: dict[int | None, list[Anchored]] = {}
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.setSpacing(3)
        for side, title in enumerate(("Why does this word's tree", "not attach to this one")):
            layout.addWidget(Label(title, "muted"))
            layout.addWidget(self.words[side])
            layout.addWidget(self.trees[side])
        for widget in (Label("at this node?", "muted"), self.node):
            layout.addWidget(widget)
        layout.addSpacing(6)
        layout.addWidget(self.answer, 1)
        layout.addWidget(side_by_side(self.show_it, None))
        for combo in (*self.words, *self.trees, self.node):
            combo.currentIndexChanged.connect(lambda _: self._ask())

    def follow(self, changed: Changed) -> None:
        trace, self._by_word = self.session.tag_trace, {}
        for own in candidates(trace.run) if trace else ():
            self._by_word.setdefault(own.position, []).append(own)
        words = [
            "no word" if p is None or not trace else f"{p + 1}  {trace.tokens[p]}"
            for p in self._by_word
        ]
        for side, combo in enumerate(self.words):
            _fill(combo, words, side)
        for combo in (*self.words, *self.trees, self.node):
            combo.setEnabled(bool(words))
        self._ask()

    def _chosen(self, side: int) -> Anchored:
        """A word's trees start at the one that the chosen parse gives it."""
        session, options = (
            self.session,
            list(self._by_word.values())[self.words[side].currentIndex()],
        )
        reading = session.tag_reading or (
            session.tag_trace and session.tag_trace.closest and session.tag_trace.closest.reading
        )
        used = [(use.position, use.tree) for use in reading.uses] if reading else []
        _fill(
            self.trees[side],
            [str(own.tree) for own in options],
            next((n for n, own in enumerate(options) if own in used), 0),
        )
        return options[self.trees[side].currentIndex()]

    def _ask(self) -> None:
        trace = self.session.tag_trace
        if trace is None or not self._by_word:
            self.session.jobs.cancel("why not")
            for combo in (*self.trees, self.node):
                _fill(combo, [])
            self._show(
                Answer(_OF_CCG if self.session.grammar.categorial else "Type a sentence first.")
            )
            return
        guest, host = self._chosen(0), self._chosen(1)
        nodes = [
            n for n, node in enumerate(host.tree.nodes) if node.mark not in (Mark.WORD, Mark.EMPTY)
        ]
        likely = [
            rank for rank, n in enumerate(nodes)
            if host.tree.nodes[n].label == guest.tree.root.label
            and (host.tree.nodes[n].mark is Mark.SITE) == (guest.tree.foot is None)
        ]  # fmt: skip
        if (pair := (guest.tree.name, host.tree.name)) != self._pair:
            self._pair = pair
            _fill(self.node, [])
        _fill(
            self.node,
            [f"{host.tree.nodes[n]}  at {host.tree.addresses[n]}" for n in nodes],
            (*likely, 0)[0],
        )
        node, run = nodes[self.node.currentIndex()], trace.run
        self._show(Answer("Working…"))
        self.session.jobs.start(
            "why not", lambda watch: why_not(run, guest, host, node, watch), self._show
        )

    def _show(self, answer: Answer) -> None:
        self._answer = answer
        self.answer.setText(answer.text)
        self.show_it.setEnabled(answer.parse is not None or answer.closest is not None)

    def _show_it(self) -> None:
        if self._answer.closest is not None:
            self.session.show_exhibit(self._answer.closest)
        else:
            self.session.choose(self._answer.parse or 0)
        self.wanted.emit()
