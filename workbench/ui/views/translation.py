"""The Translation view: the target derivation being built in scope order, and what comes of it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QPushButton

from workbench.figures.shapes import Figure, Ink
from workbench.figures.translation import TranslationFigures
from workbench.figures.typesetting import BODY, big_number
from workbench.ui.actions import action
from workbench.ui.canvas import Canvas
from workbench.ui.changed import Changed
from workbench.ui.painting import TYPESETTER
from workbench.ui.session import Session
from workbench.ui.translated import Translated, translate
from workbench.ui.views.base import DetailSwitch, View
from workbench.ui.widgets import Label, button, check_box, icon, menu_text, side_by_side, stacked

_SAMPLE = "english-portuguese"
_LEGIBLE = 0.68


class TranslationView(View):
    depends_on = Changed.TRANSLATION | Changed.POSITION

    def __init__(self, session: Session, show_forest: Callable[[], None]) -> None:
        super().__init__(session)
        self.canvas = self.add_canvas(Canvas("Translation", largest=1.25))
        self.swap = action(self, "Re&verse the translation", "Ctrl+Shift+R", session.reverse)
        self.previous = action(self, "Previous translatio&n", "Ctrl+Alt+[", partial(self._page, -1))
        self.next = action(self, "Ne&xt translation", "Ctrl+Alt+]", partial(self._page, 1))
        self.direction = QPushButton()
        self.direction.setToolTip("Swap the languages, and translate back")
        self.direction.clicked.connect(self.swap.trigger)
        self.sample = QPushButton(f"Open {_SAMPLE}")
        self.sample.clicked.connect(self._open_sample)
        self.steps = DetailSwitch(self._draw, "&Steps")
        self.steps.setToolTip("Keep the steps beside the result")
        self.dead_ends = check_box("&Dead ends", self._restart, checked=True)
        self.isomorphic = check_box("&Isomorphic", self._ask_for_foil)
        self.isomorphic.setToolTip("Lay isomorphic transfer, the paper's foil, beside it")
        self.forest = QPushButton("Target f&orest")
        self.forest.clicked.connect(lambda: show_forest())
        self.number = Label()
        self._figures: TranslationFigures | None = None
        self._foil: Figure | None = None
        self._controls = side_by_side(
            self.direction, self.steps, self.dead_ends, self.isomorphic, self.forest, None,
            button(self.previous), self.number, button(self.next),
        )  # fmt: skip
        self._offer = side_by_side(self.sample, None)
        stacked(self, self._controls, self._offer, self.canvas, stretch=self.canvas)
        session.changed.connect(self._enable)

    @property
    def shows_target(self) -> bool:
        return True

    def recolour(self) -> None:
        self.previous.setIcon(icon("back"))
        self.next.setIcon(icon("forward"))

    def _open_sample(self) -> None:
        is_english = self.session.source == _SAMPLE.partition("-")[0]
        self.session.open(_SAMPLE, self.session.sentence if is_english else None)

    def _page(self, by: int) -> None:
        self.session.choose_translation(self.session.translated.index + by)

    def _enable(self, changed: Changed) -> None:
        """The menus have these actions too, so they follow the session while the view is hidden."""
        if Changed.TRANSLATION in changed:
            translated = self.session.translated
            count = translated.trace.run.count if translated.trace else 0
            self.swap.setEnabled(self.session.transfer is not None)
            self.previous.setEnabled(translated.index > 0)
            self.next.setEnabled(translated.index + 1 < count)
            self.number.setText(
                f"{translated.index + 1:,} / {big_number(count)}" if count else "none"
            )

    def follow(self, changed: Changed) -> None:
        transfer = self.session.transfer
        self._controls.setVisible(transfer is not None)
        self._offer.setVisible(transfer is None)
        if transfer is not None:
            self.direction.setText(menu_text(f"{transfer.source.name} → {transfer.target.name}  ⇄"))
        if Changed.READING in changed:
            self._ask_for_foil()
        elif Changed.TRANSLATION in changed:
            self._restart()
        else:
            self._draw()

    def _ask_for_foil(self) -> None:
        session, self._foil = self.session, None
        session.jobs.cancel("isomorphic")
        if self.isomorphic.isChecked() and session.reading and session.transfer:
            work = partial(translate, session.transfer, session.tag_reading, isomorphic=True)
            session.jobs.start("isomorphic", work, partial(self._show_foil, session.translated))
        self._restart()

    def _show_foil(self, beside: Translated, foil: Translated) -> None:
        if beside is self.session.translated:
            figures = self._figures_of(foil, dead_ends=True)
            self._foil = (
                figures.as_foil()
                if figures
                else TYPESETTER.paragraph(foil.failure, 400, BODY, Ink.CLASH)
            )
            self._draw()

    def _figures_of(self, own: Translated, dead_ends: bool) -> TranslationFigures | None:
        if own.trace is None:
            return None
        return TranslationFigures(
            TYPESETTER, own.trace, own.reading, self.session.manner, dead_ends
        )

    def _restart(self) -> None:
        self._figures = self._figures_of(self.session.translated, self.dead_ends.isChecked())
        self._draw()

    def _draw(self) -> None:
        session, figures = self.session, self._figures
        translated = session.translated
        if session.transfer is None:
            self.canvas.show_message(
                "Transfer is between TAGs, so a CCG translates nothing. Try the sample above."
                if session.grammar.categorial
                else "Open a transfer file to translate with it, or try the sample above."
            )
        elif figures is None or translated.trace is None:
            self.canvas.show_message(translated.failure or self.nothing_to_show())
        else:
            is_done = translated.position >= translated.trace.timeline.last
            self.steps.setEnabled(
                self._foil is not None or (is_done and translated.reading is not None)
            )
            draw = partial(figures.whole, translated.position, self._foil, self.canvas.scale_to_fit)
            figure = (
                self.steps.figure(self.canvas, draw, _LEGIBLE)
                if self.steps.isEnabled()
                else draw(True)
            )
            self.canvas.show_figure(figure, (translated.trace.tokens, is_done, self._foil is None))
            if not is_done and figure.focus:
                self.canvas.reveal(*figure.focus)
