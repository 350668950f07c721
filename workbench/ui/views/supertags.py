"""The Supertags view: candidate trees under each word, the chosen path, and the work saved."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSignalBlocker

from engine.errors import TagError
from engine.grammar.grammar import SUPERTAGGERS
from engine.tag.filtering import Filter, size
from engine.tag.parse_trace import ParseTrace
from engine.tag.savings import MOST_INFERENCES, filtered, unfiltered_inferences
from engine.wording import counted
from workbench.figures.shapes import Figure
from workbench.figures.supertags import SupertagFigure
from workbench.ui.canvas import Canvas
from workbench.ui.changed import Changed
from workbench.ui.painting import TYPESETTER
from workbench.ui.session import Session
from workbench.ui.views.base import DetailSwitch, View
from workbench.ui.widgets import ComboBox, Label, check_box, named, side_by_side, stacked

_SMALLEST, _MARGINS = 0.85, 50
_PRESENTED = (1.2, 1.4, 1.6)
_NAMES = {"dependency": "Dependency model (1994)", "network": "Neural network"}
_NO_MODEL = (
    "These are the trees that the lexicon gives each word. A supertagger learns to choose among "
    "them from parses saved in the suite, or from Run ▸ Use a model."
)
_OF_CCG = "A CCG's supertags are its lexical categories. These are all that each word has."


class SupertagsView(View):
    depends_on = Changed.GRAMMAR | Changed.TRACE | Changed.READING

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.canvas = self.add_canvas(Canvas("Supertags", largest=1.3, smallest=_SMALLEST))
        self.canvas.resized.connect(self._draw)
        self.tagger = named(ComboBox(), "Supertagger")
        self.tagger.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
        self.tagger.currentIndexChanged.connect(lambda _: self._choose())
        self.filters = check_box("F&ilter the parser’s trees", self._choose)
        self.trees = DetailSwitch(self._draw, "Draw the &trees")
        self.summary = Label()
        self.summary.setWordWrap(True)
        self.summary.setContentsMargins(8, 0, 8, 0)
        self.tagged: Filter | None = None
        controls = side_by_side(self.tagger, self.filters, self.trees, None)
        stacked(self, controls, self.summary, self.canvas, stretch=self.canvas)
        self.backstage.append(self.summary)

    @property
    def remark(self) -> str:
        return "" if self.summary.text() == _NO_MODEL else self.summary.text()

    def _choose(self) -> None:
        learnt = self.session.grammar.learnt
        wanted = self.tagger.currentData() if self.filters.isChecked() else "none"
        if learnt and learnt.supertagger != wanted:
            self.session.use_model(supertagger=wanted)
        else:
            self._tag()

    def follow(self, changed: Changed) -> None:
        if Changed.GRAMMAR in changed:
            self._list_taggers()
        if Changed.TRACE in changed:
            self._tag()
        else:
            self._draw()

    def _list_taggers(self) -> None:
        learnt, before = self.session.grammar.learnt, self.tagger.currentData()
        kinds = [kind for kind in SUPERTAGGERS if learnt and learnt.model.has_tagger(kind)]
        own = learnt.supertagger if learnt else "none"
        with QSignalBlocker(self.tagger):
            self.tagger.clear()
            for kind in kinds:
                self.tagger.addItem(_NAMES.get(kind, kind.capitalize()), kind)
            shown = next((kind for kind in (own, before, *kinds[-1:]) if kind in kinds), None)
            self.tagger.setCurrentIndex(self.tagger.findData(shown))
        self.filters.setChecked(own in kinds)
        for control in (self.tagger, self.filters):
            control.setVisible(bool(kinds))
        self.trees.setVisible(not self.session.grammar.categorial)

    def _tag(self) -> None:
        trace, kind, jobs = self.session.tag_trace, self.tagger.currentData(), self.session.jobs
        jobs.cancel("supertags", "savings")
        self.tagged = None
        if trace and kind and trace.tokens:
            jobs.start("supertags", partial(filtered, trace.run, kind), self._show, self._refuse)
        else:
            self.summary.setText(_NO_MODEL if trace else _OF_CCG if self.session.trace else "")
            self._draw()

    def _refuse(self, error: TagError) -> None:
        self.summary.setText(f"Not tagged: {error}")
        self._draw()

    def _show(self, tagged: Filter | None) -> None:
        trace, self.tagged = self.session.tag_trace, tagged
        self._draw()
        if trace and tagged:
            self._say(tagged, "")
            work = partial(unfiltered_inferences, trace.run)
            self.session.jobs.start("savings", work, partial(self._compare, tagged), is_quiet=True)

    def _compare(self, tagged: Filter, inferences: int | None) -> None:
        whole = f"over {MOST_INFERENCES:,}" if inferences is None else f"{inferences:,}"
        self._say(tagged, f", against {whole} without the filter")

    def _say(self, tagged: Filter, comparison: str) -> None:
        *failed, last = tagged.rounds
        said = [tagged.tagging.note]
        if failed:
            sizes = ", then ".join(f"{own.trees:,}" for own in failed)
            said.append(f"With {sizes} trees there was no parse, so the filter widened.")
        work = counted(sum(own.inferences for own in tagged.rounds), "inference")
        said.append(
            f"It keeps {last.trees:,} of {counted(size(tagged.offered), 'tree')}, which give "
            f"{counted(last.parses, 'parse')} in {work}{comparison}."
        )
        self.summary.setText(" ".join(said).strip())

    def _draw(self) -> None:
        trace = self.session.trace
        if trace is None or not trace.tokens:
            self.canvas.show_message(self.nothing_to_show())
            return
        if isinstance(trace, ParseTrace):
            drawing = SupertagFigure(TYPESETTER, trace.run, self.session.tag_reading, self.tagged)

            def draw(trees: bool) -> Figure:
                return self._in_rows(partial(drawing.figure, with_trees=trees), _SMALLEST)

            figure = self.trees.figure(self.canvas, draw, _SMALLEST)
        else:
            from workbench.figures.ccg.lexicon import supertags_figure

            reading = self.session.ccg_reading
            figure = self._in_rows(partial(supertags_figure, TYPESETTER, trace, reading), 1)
        self.canvas.show_figure(figure, trace.tokens)

    def _in_rows(self, draw: Callable[[float], Figure], scale: float) -> Figure:
        """Rows that fill the width at this scale or, in a presentation, at a larger one."""
        room = self.canvas.width() - _MARGINS
        layouts = (draw(room / own) for own in (scale, *_PRESENTED * self.is_presenting))
        return max(layouts, key=lambda own: min(self.canvas.scale_to_fit(own), _PRESENTED[-1]))
